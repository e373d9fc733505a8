"""The notebook cells for a flow that is solved as one linear equation."""

from typing import Any

import sympy as sp

from pipeflow_nb.symbolic.explorer.collocation import linear_parts, sources
from pipeflow_nb.symbolic.explorer.notebook import Cell, code, opening
from pipeflow_nb.symbolic.explorer.symbols import SLOPE, L, g, rho, tau, time, u


def linear_cells(
    flow: Any, given: list[sp.Expr], solution: Any, frequency: Any = 0, from_rest: bool = False
) -> list[Cell]:
    """`given` has the sources; if there is a `frequency`, their complex amplitudes."""
    case, shape, x = flow.case, flow.case.shape, code(flow.case.shape.x)
    factors = linear_parts(case.force)[1]
    drag = factors.get(u(shape.x), sp.S.Zero) - sp.I * frequency * rho
    carried, viscosity = factors.get(SLOPE(shape.x), sp.S.Zero), case.layers[0].law.viscosity
    weight = code(shape.x**shape.power)
    shear = f"speed.diff({x})" + f" - speed / {x}" * shape.turning
    fields = {u: "speed", SLOPE: f"speed.diff({x})", tau: f"{'-' * shape.round}stress(speed)"}
    walls = [
        " + ".join(
            f"({code(k)}) * ({fields[f.func]}).subs({x}, {code(f.args[0])})"
            for f, k in linear_parts(wall.lhs - wall.rhs)[1].items()
        )
        + f" + ({code(rest)})" * (rest != 0)
        for wall, rest in zip(case.conditions, given[1:], strict=True)
    ]
    words = (
        "**Force balance.** The drive, the forces that depend on $u$, and the shear add to zero."
    )
    if frequency:
        words += " Here $u$ is the complex amplitude, and the inertia is one of those forces."
    cells = [
        *opening({*case.symbols, shape.x, L, rho, g, time}, flow.values),
        (
            words if not from_rest else f"{words[:-5]}the inertia; in steady flow, to zero.",
            f"drive = sp.S({code(given[0])})\n"
            f"drag, carried = sp.S({code(drag)}), sp.S({code(carried)})\n"
            f"viscosity = {code(viscosity)}\n\n\ndef stress(speed):\n"
            f"    return viscosity * ({shear})\n\n\n"
            f"def forces(speed):\n    shear = ({weight} * stress(speed)).diff({x}) / {weight}\n"
            f"    return drive + drag * speed + carried * speed.diff({x}) + shear",
        ),
        ("", f"ode = sp.Eq(sp.expand(forces(u({x}))), 0)\node"),
        (
            "Each wall condition makes one of these zero.",
            f"def walls(speed):\n    return [{', '.join(walls)}]",
        ),
    ]
    cells += _numeric(flow, from_rest) if solution is None else _closed(flow, solution)
    if frequency:
        mean = _mean_discharge(flow)
        total = (
            f"{mean:.12g} + " * bool(mean)
            + f"sp.re((discharge * sp.exp(sp.I * {code(frequency)} * time)).subs(values).n())"
        )
    else:
        total = "sp.re(sp.S(discharge).subs(values).n())"
    moment = f"values[time] = {flow.values[time]:.12g}\n" if frequency else ""
    head = code(sources(case)[0] * L / (rho * g))
    found = f'{moment}head_loss = sp.S({head})\nfound = {{"discharge": {total}}}\nfound'
    return [*cells, ("**Head loss**, and the discharge in SI units.", found)]


def _mean_discharge(flow: Any) -> float:
    """The discharge averaged over a cycle."""
    half = float((sp.pi / flow.frequency).subs(flow.values))
    first, second = (flow.discharge_at(moment).magnitude for moment in (0.0, half))
    return 0.0 if abs(first + second) < 1e-9 * abs(first) else (first + second) / 2


def _closed(flow: Any, solution: Any) -> list[Cell]:
    shape, x = flow.case.shape, code(flow.case.shape.x)
    modes = code([solution.in_full(mode) for mode in solution.modes])
    middle = sum(flow.numeric.ends) / 2
    return [
        (
            "**Velocity profile.** Add the free solutions to a particular one. What is left of the "
            "equation should be zero.",
            f"modes = [sp.S(mode) for mode in {modes}]\n"
            f"constants = sp.symbols(f'C_:{{len(modes)}}')\n"
            f"general = {code(solution.in_full(solution.particular))} + sum(c * mode for c, "
            f"mode in zip(constants, modes))\n"
            f"forces(general).subs(values | dict.fromkeys(constants, 1) | "
            f"{{{x}: {middle:.6g}}}).n(chop=True)",
        ),
        (
            "The wall conditions fix the constants.",
            "matrix, right = sp.linear_eq_to_matrix(walls(general)[-len(modes):], constants)\n"
            "profile = general.subs(zip(constants, matrix.LUsolve(right)))\nprofile",
        ),
        (
            "**Discharge.** Add up the layers.",
            f"discharge = sp.Integral({code(shape.perimeter)} * profile, ({x}, "
            f"{code(shape.ends[0])}, {code(shape.ends[1])}))\n"
            f"layers = sp.lambdify({x}, discharge.function.subs(values), 'mpmath')\n"
            "discharge = sp.S(mp.quad(layers, discharge.subs(values).limits[0][1:], maxdegree=4))",
        ),
    ]


def _numeric(flow: Any, from_rest: bool) -> list[Cell]:
    shape, x = flow.case.shape, code(flow.case.shape.x)
    first, last = map(code, shape.ends)
    cells = [
        (
            "**Velocity profile.** Write it as a sum of polynomials, and meet the equation at as "
            "many places, less two for the walls.",
            f"near, far = (float(sp.S(end).subs(values)) for end in ({first}, {last}))\n"
            f"count = {30 if from_rest else min(len(flow.numeric.x), 60)}\n"
            "modes = [np.polynomial.Chebyshev.basis(degree, [near, far]) for degree in "
            "range(count)]\n"
            "places = near + (far - near) * (1 - np.cos(np.linspace(0, np.pi, count)[1:-1])) / 2",
        ),
        (
            "",
            f"def applied(formula, mode, at):\n    names = sp.symbols('u_:3')\n"
            f"    plain = formula.subs([(u({x}).diff({x}, k), names[k]) for k in (2, 1, "
            f"0)]).subs(values)\n"
            f"    numbers = [mode.deriv(k)(at) for k in range(3)]\n"
            f"    return sp.lambdify([{x}, *names], plain, 'numpy')(at, *numbers) + 0j * at",
        ),
        (
            "",
            "def column(mode):\n"
            f"    local = sum(mode.deriv(k)(near) * ({x} - near) ** k for k in (0, 1))\n"
            f"    rise = [mode.deriv(k)(far) - local.diff({x}, k).subs({x}, far) for k in (0, 1)]\n"
            f"    s_ = ({x} - near) / (far - near)  # a cubic that matches the mode at both walls\n"
            "    local += rise[0] * s_**2 * (3 - 2 * s_) + rise[1] * (far - near) * s_**2 * "
            "(s_ - 1)\n"
            "    ends = [complex(sp.S(each).subs(values)) for each in walls(local)]\n"
            "    return np.append(applied(ode.lhs, mode, places), ends)",
        ),
        (
            "",
            "load = column(0 * modes[0])\n"
            "matrix = np.transpose([column(mode) - load for mode in modes])\n"
            "shares = np.linalg.solve(matrix, -load)",
        ),
    ]
    if from_rest:
        cells.append(
            (
                "That is the steady flow. To follow the start, step on from rest with the inertia "
                "added.",
                f"elapsed, steps = {flow.values[time]:.12g}, 2**16\n"
                "heights = np.transpose([np.append(mode(places), [0, 0]) for mode in modes])\n"
                "inertia = values[rho] * heights * steps / max(elapsed, 1e-30)\n"
                "one_step = np.linalg.solve(inertia - matrix, inertia)\n"
                "shares = shares - np.linalg.matrix_power(one_step, steps) @ shares",
            )
        )
    width = "2 * np.pi * np.polynomial.Chebyshev.identity([near, far]) * " if shape.round else ""
    total = (
        f"profile = np.polynomial.Chebyshev(shares, [near, far])\n"
        f"discharge = sp.S(complex(({width}profile).integ(lbnd=near)(far)))"
    )
    return [*cells, ("**Discharge.** Add up the layers.", total)]
