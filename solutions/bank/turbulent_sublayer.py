"""Turbulent flow: the viscous sublayer, and whether a wall is smooth or rough."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "turbulent"

# Books draw the lines at 2.9, 4 or 5, and at 70 or 100. These walls are classed alike by all.
RULES_AGREE = "k_plus < 2.7 or 5.5 < k_plus < 65 or k_plus > 108"
SHEAR_VELOCITY = Number(
    "u_star",
    "shear velocity",
    "sqrt(tau_0 / rho_water)",
    "m/s",
    "Stress over density is a velocity squared. Its root sets the scale of the flow near the wall.",
)
SUBLAYER = Number(
    "delta",
    "thickness of the viscous sublayer",
    "11.6 * nu / u_star",
    "mm",
    "The sublayer ends where its straight profile meets the log law. The harder the flow drags on "
    "the wall, the thinner it is.",
)


def wall_class(measure: str, smooth: float, rough: float) -> Choice:
    return Choice(
        "wall",
        "How does the wall behave in this flow?",
        [
            Option(
                "Hydraulically smooth",
                "A wall is smooth only while its bumps lie deep inside the viscous sublayer. "
                "These are too tall for that.",
                right=f"{measure} < {smooth}",
            ),
            Option(
                "Transitional",
                "A wall is transitional when its bumps and the sublayer are of much the same "
                "height. Here one is far greater than the other.",
                right=f"{smooth} <= {measure} <= {rough}",
            ),
            Option(
                "Fully rough",
                "A wall is fully rough only when its bumps are many times as tall as the "
                "sublayer. These are not.",
                right=f"{measure} > {rough}",
            ),
        ],
        "What counts is the height of the bumps beside the thickness of the sublayer, so one pipe "
        "can be smooth in a slow flow and rough in a fast one.",
    )


PROBLEMS = [
    Problem(
        id="boundary-type",
        source="turbulence notes 3-40; lecture notes",
        title="Smooth, rough or in between?",
        topic=TOPIC,
        section="rough-walls",
        erratum="The viscosity is printed as 0.1 stokes, which is not water's and would make the "
        "wall smooth. The printed answer needs 0.01 stokes.",
        statement=r"""
        Water of kinematic viscosity $\nu$ is in turbulent flow over a wall of roughness height $k$,
        and drags on it with the stress $\tau_0$. Call a wall smooth if its roughness Reynolds
        number $k^+ = u_* k/\nu$ is below 2.9, fully rough if it is above 70, and transitional in
        between.
        """,
        givens=[
            Given("k", "roughness height", "0.15 mm", (0.05, 2.5, 0.05)),
            Given("tau_0", "wall shear stress", "4.9 Pa", (1, 12, 0.5)),
            Given("nu", "kinematic viscosity", "0.01 stokes", (0.008, 0.014, 0.001)),
        ],
        steps=[
            SHEAR_VELOCITY,
            Number(
                "k_plus",
                "roughness Reynolds number",
                "u_star * k / nu",
                "",
                r"This measures the bumps in the wall's own unit of length, $\nu/u_*$.",
            ),
            wall_class("k_plus", 2.9, 70),
        ],
        conditions=[RULES_AGREE],
        mistakes=[
            Mistake(
                "sublayer ratio for roughness Reynolds number",
                "giving k/δ, which is 11.6 times smaller",
                {"k_plus": "k_plus / 11.6"},
            )
        ],
    ),
    Problem(
        id="sublayer-in-a-main",
        title="The sublayer in a water main",
        topic=TOPIC,
        section="rough-walls",
        sections={"tau_0": "darcy", "u_star": "log-law"},
        sketch=Sketch("turbulent_setups.standpipes"),
        statement=r"""
        Water of kinematic viscosity $\nu$ is in turbulent flow through a main of diameter $D$ and
        roughness height $k$. The levels in two standpipes, a length $L$ apart, differ by $h_f$.
        Take the viscous sublayer to be $\delta = 11.6 \, \nu/u_*$ thick. Call the wall smooth if
        $k/\delta$ is below 0.25, fully rough if it is above 6, and transitional in between.
        """,
        givens=[
            Given("D", "pipe diameter", "250 mm", (150, 400, 25)),
            Given("L", "length between the standpipes", "200 m", (100, 300, 20)),
            Given("h_f", "head lost to friction", "1.8 m", (0.6, 3, 0.1)),
            Given("k", "roughness height", "0.4 mm", (0.02, 2.5, 0.02)),
            Given("nu", "kinematic viscosity", "0.012 stokes", (0.009, 0.014, 0.001)),
        ],
        steps=[
            Number(
                "tau_0",
                "wall shear stress",
                "rho_water * g * h_f * D / (4 * L)",
                "Pa",
                r"In any regime the drag $\tau_0 \pi D L$ of the wall balances the push "
                r"$\rho g h_f \pi D^2/4$ on the ends of the water.",
            ),
            SHEAR_VELOCITY,
            SUBLAYER,
            Step("k_plus", "roughness Reynolds number", "u_star * k / nu", ""),
            Step(
                "ratio",
                "height of the bumps in sublayers",
                "k / delta",
                "",
                "Compare the bumps with the sublayer, in the same unit.",
            ),
            wall_class("ratio", 0.25, 6),
        ],
        conditions=[RULES_AGREE, "0.04 < u_star < 0.14"],
    ),
    Problem(
        id="smooth-enough",
        title="How smooth is smooth enough?",
        topic=TOPIC,
        section="rough-walls",
        sections={"f_darcy": "moody", "u_star": "friction-factor"},
        statement=r"""
        Cooling water of kinematic viscosity $\nu$ is to flow at a mean velocity $V$ through a tube
        of diameter $D$. The tube must be hydraulically smooth, which here means that its roughness
        is at most a quarter of the sublayer's thickness $\delta = 11.6 \, \nu/u_*$. Take the Darcy
        friction factor from Blasius' law, $f_\mathrm{darcy} = 0.316 \, \mathrm{Re}^{-1/4}$.
        """,
        givens=[
            Given("D", "pipe diameter", "25 mm", (16, 40, 1)),
            Given("V", "mean velocity", "1.8 m/s", (1, 2.6, 0.1)),
            Given("nu", "kinematic viscosity", "0.8 cSt", (0.6, 1.2, 0.1)),
        ],
        steps=[
            Step(
                "Re",
                "Reynolds number",
                "V * D / nu",
                "",
                "Blasius' law is good from 4000 to about 100 000, so check this first.",
            ),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "0.316 / Re**0.25",
                "",
                "On a smooth wall the factor depends on the Reynolds number alone.",
            ),
            Number(
                "u_star",
                "shear velocity",
                "V * sqrt(f_darcy / 8)",
                "m/s",
                r"Put $\tau_0 = f_{darcy} \rho V^2/8$ into $u_* = \sqrt{\tau_0/\rho}$, and the "
                "density cancels.",
            ),
            SUBLAYER,
            Number(
                "k_max",
                "greatest roughness height allowed",
                "delta / 4",
                "mm",
                "Bumps this small are drowned in the sublayer. Polishing them further would save "
                "no friction.",
                also=["2.9 * nu / u_star"],
                points=1,
            ),
        ],
        conditions=["1e4 < Re < 1e5"],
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
