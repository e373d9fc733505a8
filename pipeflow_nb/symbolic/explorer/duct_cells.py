"""The notebook cells for a duct."""

from typing import Any

import numpy as np

from pipeflow_nb.symbolic.explorer.notebook import Cell, code, opening
from pipeflow_nb.symbolic.explorer.sections import y, z
from pipeflow_nb.symbolic.explorer.symbols import TERMS, L, R, g, m, rate, rho, stress


def duct_cells(flow: Any) -> list[Cell]:
    """The exact answer put to the test, or else the same flow by finite elements."""
    duct, case = flow.numeric, flow.case
    symbols = {*case.symbols, y, z, L, rho, g, stress, rate} - {R}
    symbols |= {flow.symbols[name] for name in flow.values.names}
    sizes = (
        {each: value for each, value in duct.exact.sizes.items() if each != TERMS}
        if duct.exact
        else {}
    )
    cells = opening({*symbols, *sizes}, flow.values)
    law = case.layers[0].law
    more = "".join(f"values[{code(each)}] = {value:.12g}\n" for each, value in sizes.items())
    viscosity = "viscosity" if law.viscosity is not None else "sp.Function('eta')(y, z)"
    cells.append(
        (
            "**Force balance.** The shear on the four faces of a thin rod holds back the drive.",
            f"{more}drive = "
            f"sp.S({code(case.force)})\n"
            + (f"viscosity = {code(law.viscosity)}\n" if law.viscosity is not None else "")
            + f"ode = sp.Eq(sum(({viscosity} * u(y, z).diff(way)).diff(way) for way in (y, z)), "
            f"-drive)\node",
        )
    )
    cells += _exact(flow) if duct.exact else _by_elements(flow)
    found = (
        "head_loss = drive * L / (rho * g)\n"
        'found = {"discharge": discharge.subs(values).n(), "head_loss": '
        "head_loss.subs(values)}\nfound"
    )
    return [*cells, ("**Head loss** over the length $L$, and the numbers, in SI units.", found)]


def _exact(flow: Any) -> list[Cell]:
    exact, (across, up) = flow.numeric.exact, flow.numeric.samples[0][100]
    count = f'm, {code(TERMS)} = sp.Symbol("m"), 12\n' if exact.profile.has(m) else ""
    return [
        (
            f"**Velocity profile.** {exact.words}",
            f"{count}profile = drive / viscosity * ({code(exact.profile)})\nprofile",
        ),
        (
            "Put it back into the equation. At any point, nothing should be left.",
            "left = (ode.lhs - ode.rhs).subs(u(y, z), profile).doit(deep=True)\n"
            f"left.subs(values | {{y: {across:.6g}, z: {up:.6g}}}).n(chop=1e-6)",
        ),
        (
            "**Discharge.** This is the integral of the profile over the section.",
            f"discharge = drive / viscosity * ({code(exact.discharge)})\ndischarge",
        ),
    ]


def _by_elements(flow: Any) -> list[Cell]:
    duct, law = flow.numeric, flow.case.layers[0].law
    loops = [np.round(loop[:: max(len(loop) // 120, 1)], 9).tolist() for loop in duct.loops]
    walls = "".join(f"    {loop},\n" for loop in loops)
    if law.viscosity is not None:
        solve = "profile = elements.solve(float(viscosity.subs(values)), float(drive.subs(values)))"
    else:
        solve = (
            f"curve = FlowCurve(law_of({code(law.equation)}), y, values)\n"
            "profile = elements.solve_for(curve, float(drive.subs(values)))"
        )
    imports = "from pipeflow_nb.symbolic.explorer.elements import Elements\n"
    imports += "from pipeflow_nb.symbolic.explorer.laws import FlowCurve, law_of\n" * (
        law.viscosity is None
    )
    return [
        (
            "**No closed form was found.** These are the corners of the walls, in metres.",
            f"walls = [\n{walls}]",
        ),
        (
            "**Velocity profile**, by finite elements. `elements.mesh` and `elements.basis` "
            "are scikit-fem's.",
            f"{imports}\nelements = Elements([np.array(wall) for wall in walls], fineness=9)\n"
            f"{solve}",
        ),
        ("**Discharge.**", "discharge = sp.Float(elements.discharge(profile))\ndischarge"),
    ]
