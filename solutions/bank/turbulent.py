"""Turbulent flow near a wall: mixing length and velocity profiles."""

from pipeflow_grading.declare import Given, Misprint, Mistake, Number, Problem, Sketch, Step

TOPIC = "turbulent"

RADIUS = Step("R", "pipe radius", "D / 2", "m", "The axis is half a diameter from the wall.")
AREA = Step("A", "area of the section", "pi * D**2 / 4", "m**2", "The water fills the pipe.")
WALL_STRESS = Number(
    "tau_0",
    "wall shear stress",
    "rho_water * u_star**2",
    "Pa",
    r"The shear velocity is the wall stress in disguise: $u_* = \sqrt{\tau_0/\rho}$.",
)
LAMINAR_MEAN = Mistake(
    "laminar mean velocity",
    "taking half the centreline velocity, which is the mean of a laminar profile only",
    {"V": "u_max / 2"},
)

PROBLEMS = [
    Problem(
        id="mixing-length",
        title="Eddies against viscosity",
        topic=TOPIC,
        section="reynolds-stress",
        statement=r"""
        Water of viscosity $\mu$ is in turbulent flow along a wall. At a distance $y$ from the wall,
        well outside the viscous sublayer, the time-averaged velocity has the gradient
        $\mathrm{d}u/\mathrm{d}y$. Use Prandtl's mixing length, with von Kármán's constant
        $\kappa = 0.4$.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "1.1 cP", (0.8, 1.4, 0.1)),
            Given("y", "distance from the wall", "12 mm", (6, 20, 1)),
            Given("dudy", "velocity gradient", "15 1/s", (8, 30, 1)),
        ],
        steps=[
            Number(
                "l_m",
                "mixing length",
                "0.4 * y",
                "mm",
                r"The wall limits the size of an eddy, so the mixing length is $\kappa y$.",
                points=1,
            ),
            Number(
                "tau_t",
                "turbulent (Reynolds) shear stress at $y$",
                "rho_water * l_m**2 * dudy**2",
                "Pa",
                r"Each of the two fluctuations is about $l_m \, du/dy$, and the stress is the "
                "density times their product.",
            ),
            Number(
                "tau_v",
                "viscous shear stress at $y$",
                "mu * dudy",
                "Pa",
                "Newton's law still acts on the mean gradient, but out here it carries very "
                "little of the load.",
            ),
        ],
        conditions=["tau_t > 30 * tau_v", "tau_t < 25"],
        mistakes=[
            Mistake(
                "kappa left out", "taking the whole distance y as the mixing length", {"l_m": "y"}
            ),
            Mistake(
                "gradient not squared",
                "not squaring the velocity gradient",
                {"tau_t": "tau_t / dudy"},
            ),
        ],
    ),
    Problem(
        id="velocity-defect",
        source="turbulence notes 3-47",
        title="Wall stress from two Pitot readings",
        topic=TOPIC,
        section="log-law",
        sketch=Sketch("turbulent_setups.traverse"),
        erratum="Only the working is printed, so the data are read from it. They imply a Darcy "
        "factor of 0.27, several times that of any real water pipe.",
        statement=r"""
        Water is in fully developed turbulent flow through a pipe of diameter $D$ and radius $R$. A
        Pitot tube finds the velocity $u_{max}$ on the axis, and $u$ at a distance $y$ from the
        wall. Use the velocity defect law, $(u_{max} - u)/u_* = 5.75 \log_{10}(R/y)$.
        """,
        givens=[
            Given("D", "pipe diameter", "100 mm", (100, 250, 10)),
            Given("u_max", "centreline velocity", "2 m/s", (1.6, 3.6, 0.1)),
            Given("u", "velocity at y", "1.5 m/s", (-0.7, -0.25, 0.05), above="u_max"),
            Given("y", "distance from the wall", "20 mm", (10, 30, 5)),
        ],
        steps=[
            RADIUS,
            Number(
                "u_star",
                "shear velocity",
                "(u_max - u) / (5.75 * log10(R / y))",
                "m/s",
                "The wall's own constant cancels between two readings, so you need not know "
                "whether it is smooth or rough.",
            ),
            WALL_STRESS,
        ],
        conditions=["0.037 < u_star / u_max < 0.065", "y < 0.42 * R"],
    ),
    Problem(
        id="seventh-power-gauging",
        title="A discharge from one reading",
        topic=TOPIC,
        section="log-law",
        sketch=Sketch("turbulent_setups.traverse"),
        statement=r"""
        Water is in turbulent flow through a smooth pipe of diameter $D$ and radius $R$. A probe at
        a distance $y$ from the wall reads the velocity $u$. Take the profile to be
        $u = u_{max} (y/R)^{1/7}$ all the way from the wall to the axis.
        """,
        givens=[
            Given("D", "pipe diameter", "100 mm", (80, 150, 10)),
            Given("y", "distance from the wall", "20 mm", (15, 30, 1)),
            Given("u", "velocity at y", "1.1 m/s", (0.7, 1.6, 0.05)),
        ],
        steps=[
            RADIUS,
            Number(
                "u_max",
                "centreline velocity",
                "u * (R / y)**(1 / 7)",
                "m/s",
                "One point fixes the scale of the whole profile.",
            ),
            Number(
                "V",
                "mean velocity",
                "49 * u_max / 60",
                "m/s",
                r"Add up rings of area $2 \pi (R - y) \, dy$. With $s = y/R$, the mean is "
                r"$u_{max}$ times $2 \int_0^1 s^{1/7} (1 - s) \, ds = 49/60$.",
            ),
            AREA,
            Number("Q", "discharge", "V * A", "L/s", "Discharge is mean velocity times area."),
        ],
        conditions=["0.32 * R < y < 0.6 * R", "V * D / 1e-6 < 2e5"],
        mistakes=[
            LAMINAR_MEAN,
            Mistake(
                "mean along a radius",
                "averaging along a radius, though the rings near the wall hold more area than "
                "those near the axis",
                {"V": "7 * u_max / 8"},
            ),
        ],
    ),
    Problem(
        id="rough-pipe-profile",
        title="The profile in a rough pipe",
        topic=TOPIC,
        section="rough-walls",
        sections={"tau_0": "log-law", "f_darcy": "friction-factor"},
        sketch=Sketch("turbulent_setups.rough_traverse"),
        statement=r"""
        Water flows through a concrete pipe of diameter $D$, whose wall is fully rough with the
        roughness height $k$. At a distance $y$ from the wall the velocity is $u$. Take the
        rough-wall law $u/u_* = 5.75 \log_{10}(y/k) + 8.5$ to hold as far as the axis. Its mean over
        the section is $3.75 \, u_*$ below its peak.
        """,
        givens=[
            Given("D", "pipe diameter", "400 mm", (300, 600, 50)),
            Given("k", "roughness height", "3 mm", (1.5, 5, 0.5)),
            Given("y", "distance from the wall", "25 mm", (15, 40, 5)),
            Given("u", "velocity at y", "1.8 m/s", (1.2, 2.4, 0.1)),
        ],
        steps=[
            Number(
                "u_star",
                "shear velocity",
                "u / (5.75 * log10(y / k) + 8.5)",
                "m/s",
                "The roughness is known, so the shear velocity is the law's only unknown, and one "
                "reading fixes it.",
            ),
            WALL_STRESS,
            RADIUS,
            Number(
                "u_max",
                "centreline velocity",
                "u_star * (5.75 * log10(R / k) + 8.5)",
                "m/s",
                "On the axis the distance from the wall is the radius.",
                also=[
                    "u + 5.75 * u_star * log10(R / y)",
                    "u * (5.75 * log10(R / k) + 8.5) / (5.75 * log10(y / k) + 8.5)",
                ],
            ),
            Number(
                "V",
                "mean velocity",
                "u_max - 3.75 * u_star",
                "m/s",
                "Eddies share momentum across the pipe, so the mean is much nearer the peak than "
                "in laminar flow.",
                also=["u_star * (5.75 * log10(R / k) + 4.75)"],
            ),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "8 * (u_star / V)**2",
                "",
                r"In any regime $\tau_0 = f_{darcy} \rho V^2/8$, and $\tau_0/\rho$ is $u_*^2$.",
                also=["8 * tau_0 / (rho_water * V**2)"],
            ),
        ],
        conditions=["u_star * k / 1e-6 > 120", "y > 5 * k", "R > 35 * k", "V < 3"],
        mistakes=[LAMINAR_MEAN],
    ),
    Problem(
        id="roughness-from-traverse",
        title="Roughness without touching the wall",
        topic=TOPIC,
        section="rough-walls",
        sketch=Sketch("turbulent_setups.two_probes"),
        statement=r"""
        Water flows through a large, fully rough pipe. Two probes, at the distances $y_1$ and $y_2$
        from the wall, read the velocities $u_1$ and $u_2$. Both are where the rough-wall law
        $u/u_* = 5.75 \log_{10}(y/k) + 8.5$ holds. The roughness is sensitive to rounding, so keep
        four figures.
        """,
        givens=[
            Given("y_1", "nearer probe's distance from the wall", "20 mm", (15, 30, 5)),
            Given("y_2", "farther probe's distance from the wall", "80 mm", (60, 120, 10)),
            Given("u_1", "velocity at the nearer probe", "2 m/s", (1.5, 2.6, 0.1)),
            Given("u_2", "velocity at the farther probe", "2.5 m/s", (0.3, 0.7, 0.05), above="u_1"),
        ],
        steps=[
            Number(
                "u_star",
                "shear velocity",
                "(u_2 - u_1) / (5.75 * log10(y_2 / y_1))",
                "m/s",
                "Write the law at both probes and subtract: the unknown roughness cancels.",
            ),
            WALL_STRESS,
            Number(
                "k",
                "roughness height",
                "y_1 / 10**((u_1 / u_star - 8.5) / 5.75)",
                "mm",
                "Now go back to the law at either probe, and undo the logarithm.",
                also=["y_2 / 10**((u_2 / u_star - 8.5) / 5.75)"],
                tolerance=0.05,
            ),
        ],
        conditions=["u_star * k / 1e-6 > 120", "y_1 > 5 * k"],
        mistakes=[
            Mistake(
                "exp for a power of ten",
                "undoing log10 with exp, where a power of 10 belongs",
                {"k": "y_1 / exp((u_1 / u_star - 8.5) / 5.75)"},
            )
        ],
    ),
    Problem(
        id="smooth-pipe-survey",
        source="turbulence notes 3-41",
        title="A smooth pipe, from wall to axis",
        topic=TOPIC,
        section="rough-walls",
        sections={
            "Re": "reynolds",
            "f_fanning": "moody",
            "h_f": "darcy",
            "tau_0": "friction-factor",
            "tau": "pipe-shear",
        },
        sketch=Sketch("turbulent_setups.traverse"),
        statement=r"""
        Water of kinematic viscosity $\nu$ flows at a discharge $Q$ through a smooth pipe of
        diameter $D$ and length $L$. Take the Fanning friction factor from Blasius' law,
        $f_\mathrm{fanning} = 0.0791 \, \mathrm{Re}^{-1/4}$. At a distance $y$ from the wall, take
        $u/u_* = 5.75 \log_{10}(u_* y/\nu) + 5.55$, as far as the axis. The viscous sublayer ends
        where $u_* y/\nu = 11.6$.
        """,
        givens=[
            Given("D", "pipe diameter", "80 mm", (70, 110, 5)),
            Given("L", "length", "800 m", (300, 1000, 50)),
            Given("Q", "discharge", "0.48 m**3/min", (0.24, 0.6, 0.03)),
            Given("nu", "kinematic viscosity", "0.015 stokes", (0.01, 0.016, 0.001)),
            Given("y", "distance from the wall", "30 mm", (10, 40, 5)),
        ],
        steps=[
            AREA,
            Number(
                "V",
                "mean velocity",
                "Q / A",
                "m/s",
                "The mean velocity is the discharge over the area.",
                points=1,
            ),
            Number(
                "Re",
                "Reynolds number",
                "V * D / nu",
                "",
                "Blasius' law is good from 4000 to about 100 000, so check this first.",
            ),
            Number(
                "f_fanning",
                "Fanning friction factor",
                "0.0791 / Re**0.25",
                "",
                "On a smooth wall the factor depends on the Reynolds number alone.",
            ),
            Number(
                "h_f",
                "head lost to friction",
                "4 * f_fanning * L * V**2 / (2 * g * D)",
                "m",
                "The Darcy-Weisbach equation needs the Darcy factor, which is four times "
                "Fanning's.",
                misprint=Misprint(
                    23.42,
                    "It is a slip in arithmetic: the source's own factor and velocity give 23.9 m.",
                ),
            ),
            Number(
                "tau_0",
                "wall shear stress",
                "f_fanning * rho_water * V**2 / 2",
                "Pa",
                "The Fanning factor is the wall stress over the dynamic pressure of the mean flow.",
                also=["rho_water * g * h_f * D / (4 * L)"],
            ),
            Number(
                "u_star",
                "shear velocity",
                "sqrt(tau_0 / rho_water)",
                "m/s",
                "The wall stress sets the scale of every velocity near the wall.",
                also=["V * sqrt(f_fanning / 2)", "sqrt(g * h_f * D / (4 * L))"],
                points=1,
            ),
            RADIUS,
            Number(
                "u_max",
                "centreline velocity",
                "u_star * (5.75 * log10(u_star * R / nu) + 5.55)",
                "m/s",
                "On the axis the distance from the wall is the radius.",
            ),
            Number(
                "u",
                "velocity at the distance $y$",
                "u_star * (5.75 * log10(u_star * y / nu) + 5.55)",
                "m/s",
                "The same law holds at any point outside the sublayer.",
                also=["u_max - 5.75 * u_star * log10(R / y)"],
            ),
            Number(
                "tau",
                "total shear stress at the distance $y$",
                "tau_0 * (1 - y / R)",
                "Pa",
                "The force balance does not care about the regime: the stress still falls in a "
                "straight line from the wall to zero on the axis.",
            ),
            Number(
                "delta",
                "thickness of the viscous sublayer",
                "11.6 * nu / u_star",
                "mm",
                "This is where the sublayer's straight profile meets the log law.",
            ),
        ],
        conditions=["2e4 < Re < 1e5", "y < 0.8 * R"],
        mistakes=[
            Mistake(
                "mean for shear velocity",
                "using the mean velocity where the shear velocity belongs",
                {"u_star": "V"},
                only="delta",
            )
        ],
    ),
]
