"""Other sections: the hydraulic diameter, and laminar flow in ducts."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Step

TOPIC = "unsteady"
CHART = 0.04  # a careful reading of the Moody chart passes

MEAN_DEPTH = Mistake(
    "mean depth for hydraulic diameter",
    "using the area over the perimeter, which is a quarter of the hydraulic diameter",
    {"D_h": "D_h / 4"},
)
AREA_FROM_DIAMETER = Mistake(
    "area from the hydraulic diameter",
    "finding the velocity from a circle of the hydraulic diameter, not from the true area",
    {"V": "Q / (pi * D_h**2 / 4)"},
)
TRUE_AREA = Step("V", "mean velocity", "Q / A", "m/s", "Divide the discharge by the true area.")

PROBLEMS = [
    Problem(
        id="ventilation-duct",
        title="A ventilation duct",
        topic=TOPIC,
        section="hydraulic-diameter",
        sections={"f_darcy": "moody"},
        statement=r"""
        A level duct of rectangular section, with sides $a$ and $b$, length $L$ and roughness height
        $k$, carries a discharge $Q$ of air of density $\rho$ and kinematic viscosity $\nu$. Treat
        it as a pipe of its hydraulic diameter. Take the Darcy friction factor from the Colebrook
        equation or the Moody chart.
        """,
        givens=[
            Given("a", "long side", "500 mm", (450, 700, 50)),
            Given("b", "short side", "250 mm", (150, 300, 25)),
            Given("L", "length", "40 m", (20, 60, 5)),
            Given("Q", "discharge", "0.9 m**3/s", (0.5, 1.5, 0.1)),
            Given("k", "roughness height", "0.15 mm"),
            Given("rho", "density", "1.2 kg/m**3"),
            Given("nu", "kinematic viscosity", "15 cSt"),
        ],
        steps=[
            Step("A", "area of the section", "a * b", "m**2", "The air fills the rectangle."),
            Step("P", "wetted perimeter", "2 * (a + b)", "m", "All four walls drag on the air."),
            Number(
                "D_h",
                "hydraulic diameter",
                "4 * A / P",
                "mm",
                "A round pipe of this bore has the same ratio of area to perimeter.",
            ),
            TRUE_AREA,
            Number(
                "Re", "Reynolds number", "V * D_h / nu", "", "Base it on the hydraulic diameter."
            ),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "colebrook(Re, k / D_h)",
                "",
                "The flow is turbulent, so a round pipe's factor is a fair guess.",
                tolerance=CHART,
            ),
            Number(
                "dp",
                "pressure drop",
                "f_darcy * (L / D_h) * rho * V**2 / 2",
                "Pa",
                "This is the Darcy-Weisbach equation, written as a pressure.",
                tolerance=CHART,
            ),
        ],
        conditions=["3 < V < 12"],
        mistakes=[MEAN_DEPTH, AREA_FROM_DIAMETER],
    ),
    Problem(
        id="double-pipe-cooler",
        title="The annulus of a cooler",
        topic=TOPIC,
        section="hydraulic-diameter",
        sections={"h_f": "moody"},
        statement=r"""
        Water of kinematic viscosity $\nu$ flows at a discharge $Q$ between a tube of outside
        diameter $D_1$ and a shell of bore $D_2$, for a length $L$. Both walls are smooth. Treat the
        annulus as a pipe of its hydraulic diameter, and use Blasius' law for the Darcy factor.
        """,
        givens=[
            Given("D_1", "outside diameter of the tube", "50 mm", (40, 60, 5)),
            Given("D_2", "bore of the shell", "80 mm", (20, 40, 5), above="D_1"),
            Given("L", "length", "6 m", (4, 12, 1)),
            Given("Q", "discharge", "4 L/s", (2, 6, 0.5)),
            Given("nu", "kinematic viscosity", "1 cSt", (0.8, 1.3, 0.1)),
        ],
        steps=[
            Step("A", "area of the section", "pi * (D_2**2 - D_1**2) / 4", "m**2", "It is a ring."),
            Step("P", "wetted perimeter", "pi * (D_2 + D_1)", "m", "Both walls drag on the water."),
            Number(
                "D_h",
                "hydraulic diameter",
                "4 * A / P",
                "mm",
                "For an annulus this comes to the difference of the diameters.",
            ),
            TRUE_AREA,
            Number(
                "Re", "Reynolds number", "V * D_h / nu", "", "Base it on the hydraulic diameter."
            ),
            Step("f", "Darcy friction factor", "0.316 / Re**0.25", "", "Blasius' law holds here."),
            Number(
                "h_f",
                "head lost to friction",
                "f * L * V**2 / (2 * g * D_h)",
                "m",
                "This is the Darcy-Weisbach equation, with the hydraulic diameter.",
            ),
        ],
        conditions=["8000 < Re < 90000"],
        mistakes=[
            MEAN_DEPTH,
            AREA_FROM_DIAMETER,
            Mistake("inner wall left out", "wetting only the shell", {"P": "pi * D_2"}),
        ],
    ),
    Problem(
        id="triangular-passage",
        title="A passage in an oil cooler",
        topic=TOPIC,
        section="laminar-ducts",
        sections={"D_h": "hydraulic-diameter"},
        statement=r"""
        Oil of density $\rho$ and viscosity $\mu$ flows at a mean velocity $V$ along a level passage
        of length $L$, whose section is an equilateral triangle of side $s$. Take the flow as fully
        developed, and base the Reynolds number on the hydraulic diameter.
        """,
        givens=[
            Given("s", "side of the triangle", "6 mm", (4, 9, 0.5)),
            Given("L", "length", "0.8 m", (0.5, 1.2, 0.1)),
            Given("V", "mean velocity", "0.6 m/s", (0.3, 1.2, 0.1)),
            Given("rho", "density", "870 kg/m**3", (850, 900, 10)),
            Given("mu", "dynamic viscosity", "40 cP", (25, 80, 5)),
        ],
        steps=[
            Step(
                "A",
                "area of the section",
                "sqrt(3) * s**2 / 4",
                "mm**2",
                "Take half of base times height.",
            ),
            Number(
                "D_h",
                "hydraulic diameter",
                "4 * A / (3 * s)",
                "mm",
                "It is four times the area, over the three wetted sides.",
            ),
            Number("Re", "Reynolds number", "rho * V * D_h / mu", "", "The flow is laminar."),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "160 / (3 * Re)",
                "",
                "In laminar flow each section has its own constant. The triangle's is 53.3.",
            ),
            Number(
                "dp",
                "pressure drop",
                "f_darcy * (L / D_h) * rho * V**2 / 2",
                "kPa",
                "This is the Darcy-Weisbach equation, written as a pressure.",
            ),
        ],
        conditions=["0.05 * Re * D_h < L / 10"],
        mistakes=[
            MEAN_DEPTH,
            Mistake("round pipe's constant", "using a round pipe's 64/Re", {"f_darcy": "64 / Re"}),
        ],
    ),
    Problem(
        id="square-channel",
        title="A square channel in a chip",
        topic=TOPIC,
        section="laminar-ducts",
        statement=r"""
        A pressure drop $\Delta p$ drives water of viscosity $\mu$ along a level channel of length
        $L$, whose section is a square of side $a$. Assume developed laminar flow, and then check
        it with the Reynolds number on the hydraulic diameter.
        """,
        givens=[
            Given("a", "side of the square", "0.3 mm", (0.2, 0.4, 0.02)),
            Given("L", "length", "80 mm", (60, 120, 10)),
            Given("dp", "pressure drop", "6 kPa", (4, 10, 1)),
            Given("mu", "dynamic viscosity", "1 cP", (0.9, 1.3, 0.1)),
        ],
        steps=[
            Step(
                "D_h", "hydraulic diameter", "4 * a**2 / (4 * a)", "mm", "It is the square's side."
            ),
            Number(
                "V",
                "mean velocity",
                "2 * dp * D_h**2 / (56.9 * mu * L)",
                "m/s",
                "Put a Darcy factor of 56.9/Re into the Darcy-Weisbach equation, and solve.",
            ),
            Number("Q", "discharge", "V * a**2", "mL/min", "Multiply by the square's true area."),
            Number(
                "Re",
                "Reynolds number",
                "rho_water * V * D_h / mu",
                "",
                "It is laminar, as assumed.",
            ),
        ],
        conditions=["0.05 * Re * D_h < L / 10"],
        mistakes=[
            Mistake("round pipe's constant", "using a round pipe's 64/Re", {"V": "V * 56.9 / 64"}),
            Mistake(
                "area from the hydraulic diameter",
                "using a circle of the hydraulic diameter for the area",
                {"Q": "Q * pi / 4"},
            ),
        ],
    ),
    Problem(
        id="slit-as-a-pipe",
        title="Treating a slit as a pipe",
        topic=TOPIC,
        section="laminar-ducts",
        statement=r"""
        Oil is in laminar flow between two wide, fixed plates. An engineer finds the head loss from
        the hydraulic diameter, with a Darcy factor of $64/Re$ on that diameter.
        """,
        steps=[
            Choice(
                "error",
                "How does the result compare with the true loss?",
                [
                    Option("It is two thirds of the true loss", right=True),
                    Option(
                        "It is exact",
                        "The hydraulic diameter makes the force balance exact, but not the factor.",
                    ),
                    Option(
                        "It is one and a half times the true loss",
                        "A slit's constant is larger than a pipe's, so 64 gives too little.",
                    ),
                    Option(
                        "It is a quarter of the true loss",
                        "A factor of four lies between Darcy and Fanning, not between sections.",
                    ),
                ],
                "A slit's Darcy factor is $96/Re$ on its hydraulic diameter, and 64 is two thirds "
                "of 96.",
            )
        ],
    ),
]
