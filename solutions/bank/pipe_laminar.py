"""Laminar pipe flow: profiles and shear stress."""

from pipeflow_grading.declare import Given, Misprint, Mistake, Number, Problem, Sketch, Step

TOPIC = "pipe-laminar"
PROFILE = Sketch("pipe_setups.profile")

DENSITY = Step(
    "rho", "density", "S * rho_water", "kg/m**3", "Specific gravity is density over that of water."
)
RADIUS = Step("R", "pipe radius", "D / 2", "m", "The formulas for the profile use the radius.")
FROM_AXIS = Step(
    "r",
    "radius of the point",
    "R - y",
    "m",
    "The distance $y$ is from the wall, and the formulas measure from the axis.",
)
POINT_VELOCITY = Number(
    "u",
    "velocity at the distance $y$ from the wall",
    "u_max * (1 - r**2 / R**2)",
    "m/s",
    "The profile is a parabola that falls from $u_{max}$ on the axis to zero at the wall.",
)
HALF_THE_PEAK = "The mean of a paraboloid over its circular base is half its height."
REYNOLDS = Number(
    "Re",
    "Reynolds number",
    "rho * V * D / mu",
    "",
    "A pipe's Reynolds number uses the mean velocity and the diameter.",
)
NO_SQUARE = Mistake(
    "straight-line profile",
    "leaving out the squares in the parabolic profile",
    {"u": "u_max * (1 - r / R)"},
)
NO_HALF = "leaving the 2 out of the force balance, in which the wall stress is G R / 2"


def parabolic_profile(id: str, source: str, title: str, D: str, u_max: str, y: Given) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="pipe-profile",
        sections={"V": "pipe-discharge", "r_mean": "pipe-discharge"},
        sketch=PROFILE,
        statement="""
        Oil is in steady, fully developed laminar flow through a pipe of diameter $D$.
        A probe on the axis reads the velocity $u_{max}$.
        """,
        givens=[
            Given("D", "pipe diameter", D, (100, 250, 10)),
            Given("u_max", "centreline velocity", u_max, (0.6, 2.4, 0.1)),
            y,
        ],
        steps=[
            Number("V", "mean velocity", "u_max / 2", "m/s", HALF_THE_PEAK),
            RADIUS,
            Number(
                "r_mean",
                "radius at which the local velocity equals the mean",
                "R / sqrt(2)",
                "mm",
                "Setting $u_{max}(1 - r^2/R^2) = u_{max}/2$ gives $r^2 = R^2/2$.",
                also=["R * sqrt(1 - V / u_max)"],
            ),
            FROM_AXIS,
            POINT_VELOCITY,
        ],
        conditions=["y < 0.8 * R"],
        mistakes=[
            NO_SQUARE,
            Mistake(
                "plate ratio in a pipe",
                "taking the mean as 2/3 of the peak, which holds between plates",
                {"V": "2 * u_max / 3"},
            ),
            Mistake(
                "wall distance for radius",
                "measuring from the wall, not the axis",
                {"r_mean": "R - r_mean"},
            ),
        ],
    )


def wall_shear_given(
    id: str,
    source: str,
    title: str,
    mu: str,
    S: str,
    tau_0: str,
    misprint: Misprint | None = None,
    erratum: str = "",
) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        erratum=erratum,
        topic=TOPIC,
        section="pipe-shear",
        sections={"V": "pipe-discharge", "Re": "reynolds"},
        statement=r"""
        A syrup of viscosity $\mu$ and specific gravity $S$ is in steady laminar flow through a
        horizontal pipe of diameter $D$. A flush-mounted gauge reads the wall shear stress $\tau_0$.
        Take $x$ in the direction of flow.
        """,
        givens=[
            Given("mu", "dynamic viscosity", mu, (0.5, 1.2, 0.05)),
            Given("S", "specific gravity", S, (1.15, 1.4, 0.05)),
            Given("D", "pipe diameter", "100 mm", (60, 140, 10)),
            Given("tau_0", "wall shear stress", tau_0, (80, 220, 5)),
        ],
        steps=[
            RADIUS,
            Number(
                "dpdx",
                "pressure gradient, with its sign",
                "-2 * tau_0 / R",
                "Pa/m",
                "Pressure on the ends of the fluid balances the drag of the wall, and it falls "
                "along the flow.",
                misprint=misprint,
            ),
            Number(
                "V",
                "mean velocity",
                "-dpdx * R**2 / (8 * mu)",
                "m/s",
                "Integrating the parabolic profile over the section gives the mean velocity.",
                also=["abs(dpdx) * R**2 / (8 * mu)"],
            ),
            DENSITY,
            REYNOLDS,
        ],
        conditions=["Re < 1900", "V < 4"],
        mistakes=[Mistake("force balance off by 2", NO_HALF, {"dpdx": "dpdx / 2"})],
    )


def shear_inside(
    id: str, source: str, title: str, D: str, f: str, tau: str, place: Given
) -> Problem:
    from_wall = place.name == "y"
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="pipe-shear",
        sections={"Re": "reynolds"},
        sketch=PROFILE,
        erratum="The fluid is called water, which cannot give this stress at this Reynolds number.",
        statement=rf"""
        A liquid is in steady laminar flow through a pipe of diameter $D$, with a Fanning friction
        factor $f_\mathrm{{fanning}}$. At a distance ${place.name}$ from the
        {"wall" if from_wall else "axis"} the shear stress is $\tau$.
        """,
        givens=[
            Given("D", "pipe diameter", D, (120, 260, 10)),
            Given("f_fanning", "Fanning friction factor", f, (0.02, 0.08, 0.002)),
            place,
            Given("tau", "shear stress there", tau, (0.005, 0.02, 0.001)),
        ],
        steps=[
            Number(
                "Re",
                "Reynolds number",
                "16 / f_fanning",
                "",
                "In laminar flow the Fanning factor is 16/Re; it is Darcy's that is 64/Re.",
            ),
            RADIUS,
            *([FROM_AXIS] if from_wall else []),
            Number(
                "tau_0",
                "wall shear stress",
                "tau * R / r",
                "Pa",
                "The force balance makes the stress grow in proportion to the radius.",
            ),
        ],
        conditions=["0.2 * R < r < 0.85 * R"],
        mistakes=[
            Mistake(
                "ratio upside down", "scaling the stress by r/R, not R/r", {"tau_0": "tau * r / R"}
            )
        ],
    )


PROBLEMS = [
    Problem(
        id="velocity-at-radius",
        source="exam guide Q4",
        title="The velocity part-way to the wall",
        topic=TOPIC,
        section="pipe-profile",
        statement="A thick oil is in steady laminar flow, at a mean velocity $V$, through a pipe "
        "of radius $R$.",
        givens=[
            Given("V", "mean velocity", "5 m/s", (1, 5, 0.2)),
            Given("R", "pipe radius", "10 cm", (6, 14, 1)),
            Given("r", "distance from the axis", "5 cm", (2, 10, 0.5)),
        ],
        steps=[
            Step("u_max", "centreline velocity", "2 * V", "m/s", HALF_THE_PEAK),
            Number(
                "u",
                "velocity at the distance $r$ from the axis",
                POINT_VELOCITY.formula,
                "m/s",
                POINT_VELOCITY.why,
            ),
        ],
        conditions=["0.3 * R < r < 0.9 * R"],
        mistakes=[NO_SQUARE],
    ),
    parabolic_profile(
        "parabolic-profile",
        "textbook 9.3",
        "Reading a parabolic profile",
        "200 mm",
        "1.5 m/s",
        Given("y", "distance from the wall", "4 cm", (1.5, 5, 0.5)),
    ),
    parabolic_profile(
        "parabolic-profile-2",
        "textbook exercise B2",
        "A probe on the axis",
        "100 mm",
        "2 m/s",
        Given("y", "distance from the wall", "30 mm", (15, 50, 5)),
    ),
    Problem(
        id="wall-shear-from-drop",
        source="exam guide example 7.7",
        title="Wall stress from two gauges",
        topic=TOPIC,
        section="pipe-shear",
        statement=r"""
        A liquid flows steadily through a horizontal pipe of diameter $D$. Between two gauges a
        length $L$ apart the pressure falls by $\Delta p$.
        """,
        givens=[
            Given("D", "pipe diameter", "30 cm", (10, 40, 2)),
            Given("dp", "pressure drop", "60 kPa", (20, 90, 5)),
            Given("L", "length", "15 m", (10, 40, 1)),
        ],
        steps=[
            Number(
                "tau_0",
                "wall shear stress",
                "dp * D / (4 * L)",
                "Pa",
                r"The push $\Delta p\,\pi D^2/4$ on the ends balances the drag $\tau_0\,\pi D L$ "
                r"of the wall.",
            )
        ],
    ),
    Problem(
        id="shear-halfway",
        source="exam guide example 7.4",
        title="Shear stress halfway to the wall",
        topic=TOPIC,
        section="pipe-shear",
        erratum="None of the printed options is right, and with a density like water's the flow "
        "would be turbulent.",
        statement=r"""
        A fluid of viscosity $\mu$ flows through a pipe of diameter $D$ with a velocity $u_{max}$ on
        the axis. Take the flow to be steady and laminar.
        """,
        givens=[
            Given("D", "pipe diameter", "4 cm", (1, 4, 0.5)),
            Given("mu", "dynamic viscosity", "1.6 cP", (20, 90, 2)),
            Given("u_max", "centreline velocity", "2 m/s", (0.6, 2.4, 0.2)),
        ],
        steps=[
            RADIUS,
            Number(
                "tau_0",
                "wall shear stress",
                "2 * mu * u_max / R",
                "Pa",
                "The parabola's slope at the wall is $2u_{max}/R$, and stress is viscosity times "
                "slope.",
            ),
            Number(
                "tau_mid",
                "shear stress halfway between the axis and the wall",
                "tau_0 / 2",
                "Pa",
                "The stress rises in a straight line from zero on the axis.",
            ),
        ],
        conditions=["rho_water * u_max / 2 * D / mu < 1900"],
    ),
    shear_inside(
        "shear-from-axis",
        "textbook 9.23",
        "From an inner stress to the wall's",
        "200 mm",
        "0.04",
        "0.00981 N/cm**2",
        Given("r", "distance from the axis", "40 mm", (20, 70, 5)),
    ),
    shear_inside(
        "shear-from-wall",
        "textbook exercise B11",
        "A stress measured near the wall",
        "150 mm",
        "0.05",
        "0.01962 N/cm**2",
        Given("y", "distance from the wall", "40 mm", (20, 60, 5)),
    ),
    wall_shear_given(
        "wall-shear-given", "textbook 9.5", "A gauge in the wall", "0.7 Pa*s", "1.3", "196.2 Pa"
    ),
    wall_shear_given(
        "wall-shear-given-2",
        "textbook exercise B3",
        "A thinner syrup",
        "0.5 Pa*s",
        "1.2",
        "147.15 Pa",
        Misprint(
            -64746,
            "It is 11 times what the force balance gives, and the source's own velocity does not "
            "follow from it.",
        ),
        "The viscosity is stated as 0.5 poise, which would make the flow turbulent; the printed "
        "velocity needs 0.5 Pa s.",
    ),
    Problem(
        id="centreline-given",
        source="textbook exercise B21",
        title="Everything from the centreline velocity",
        topic=TOPIC,
        section="pipe-profile",
        sections={"dpdx": "pipe-shear", "tau_0": "pipe-shear", "Re": "reynolds"},
        sketch=PROFILE,
        statement=r"""
        Oil of specific gravity $S$ and viscosity $\mu$ is in steady laminar flow through a
        horizontal pipe of diameter $D$. Its velocity on the axis is $u_{max}$. Take $x$ in the
        direction of flow.
        """,
        givens=[
            Given("S", "specific gravity", "0.9", (0.84, 0.94, 0.01)),
            Given("mu", "dynamic viscosity", "10 poise", (4, 14, 0.5)),
            Given("D", "pipe diameter", "110 mm", (80, 160, 5)),
            Given("u_max", "centreline velocity", "2 m/s", (1, 3, 0.1)),
            Given("y", "distance from the wall", "30 mm", (10, 35, 1)),
        ],
        steps=[
            RADIUS,
            Number(
                "dpdx",
                "pressure gradient, with its sign",
                "-4 * mu * u_max / R**2",
                "Pa/m",
                r"On the axis the profile gives $u_{max} = G R^2/4\mu$, where $G = "
                r"-\mathrm{d}p/\mathrm{d}x$.",
            ),
            Number(
                "tau_0",
                "wall shear stress",
                "-dpdx * R / 2",
                "Pa",
                "The wall's drag balances the pressure force on the whole section.",
                also=["abs(dpdx) * R / 2"],
            ),
            Step(
                "V",
                "mean velocity",
                "u_max / 2",
                "m/s",
                HALF_THE_PEAK,
                also=["abs(dpdx) * R**2 / (8 * mu)", "tau_0 * D / (8 * mu)"],
            ),
            DENSITY,
            REYNOLDS,
            FROM_AXIS,
            POINT_VELOCITY,
        ],
        conditions=["Re < 1900", "y < 0.7 * R"],
        mistakes=[
            NO_SQUARE,
            Mistake("force balance off by 2", NO_HALF, {"tau_0": "2 * tau_0"}),
            Mistake(
                "centreline for mean velocity",
                "using the centreline velocity in the formula for the mean",
                {"dpdx": "2 * dpdx"},
            ),
        ],
    ),
    Problem(
        id="light-oil-slow",
        source="exam script Q2",
        title="A trickle of light oil",
        topic=TOPIC,
        section="friction-factor",
        sections={
            "Re": "reynolds",
            "u_max": "pipe-discharge",
            "u": "pipe-profile",
            "u_wall": "pipe-profile",
        },
        sketch=PROFILE,
        statement=r"""
        A light oil of specific gravity $S$ and kinematic viscosity $\nu$ flows steadily, at a
        discharge $Q$, through a long pipe of diameter $D$.
        """,
        givens=[
            Given("S", "specific gravity", "0.7", (0.7, 0.86, 0.02)),
            Given("nu", "kinematic viscosity", "1.8e-5 m**2/s", (1.2e-5, 3e-5, 2e-6)),
            Given("D", "pipe diameter", "150 mm", (100, 200, 10)),
            Given("Q", "discharge", "0.5 L/s", (0.3, 1.5, 0.1)),
            Given("y", "distance from the wall", "10 mm", (8, 24, 2)),
        ],
        steps=[
            Step(
                "V",
                "mean velocity",
                "4 * Q / (pi * D**2)",
                "m/s",
                "The mean velocity is the discharge over the area.",
            ),
            Number(
                "Re",
                "Reynolds number",
                "V * D / nu",
                "",
                "It is well under 2000, so the laminar results apply.",
            ),
            Number(
                "u_max", "maximum velocity", "2 * V", "m/s", HALF_THE_PEAK, also=["2 * Re * nu / D"]
            ),
            RADIUS,
            FROM_AXIS,
            POINT_VELOCITY,
            Number(
                "u_wall",
                "velocity at the wall",
                "u_max * (1 - R**2 / R**2)",
                "m/s",
                "A viscous fluid does not slip on a solid wall.",
                points=1,
            ),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "64 / Re",
                "",
                "In laminar flow the factor depends on the Reynolds number alone.",
            ),
            DENSITY,
            Number(
                "tau_0",
                "wall shear stress",
                "f_darcy * rho * V**2 / 8",
                "Pa",
                "The Darcy factor is defined with the mean velocity, not the centreline's.",
                also=[
                    "8 * rho * nu * V / D",
                    "2 * rho * nu * u_max / R",
                    "f_darcy * rho * (u_max / 2)**2 / 8",
                ],
                misprint=Misprint(
                    0.074,
                    "It is about 4 times too large, because it puts the centreline velocity into "
                    "τ₀ = f ρ V²/8, where V is the mean velocity.",
                ),
            ),
        ],
        conditions=["Re < 1900"],
        mistakes=[NO_SQUARE],
    ),
]
