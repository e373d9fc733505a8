"""Pipelines: minor losses, one at a time."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step

TOPIC = "pipelines"

UPSTREAM = "The mean velocity is the discharge over the area."
DOWNSTREAM = "The same discharge passes through both sections."
CONTRACTION = Given("C_c", "coefficient of contraction", "0.62", (0.6, 0.68, 0.01))
JET_SPREADS = (
    "A converging flow loses almost nothing. The loss comes after the vena contracta, where the "
    "jet spreads out again as in a sudden enlargement."
)

PROBLEMS = [
    Problem(
        id="sudden-enlargement",
        title="A sudden enlargement",
        topic=TOPIC,
        section="minor-losses",
        sketch=Sketch("pipelines_setups.enlargement"),
        statement=r"""
        A horizontal pipe widens suddenly from the diameter $D_1$ to $D_2$, and carries water at a
        discharge $Q$. Section 1 is just before the step, where the gauge pressure is $p_1$, and
        section 2 is where the flow fills the pipe again. Take the velocity as uniform at each, and
        neglect wall friction between them.
        """,
        givens=[
            Given("D_1", "upstream diameter", "150 mm", (100, 200, 10)),
            Given("D_2", "downstream diameter", "280 mm", (80, 200, 10), above="D_1"),
            Given("Q", "discharge", "70 L/s", (30, 120, 5)),
            Given("p_1", "gauge pressure at section 1", "8 kPa", (5, 12, 0.5)),
        ],
        steps=[
            Number(
                "V_1",
                "mean velocity at section 1",
                "4 * Q / (pi * D_1**2)",
                "m/s",
                UPSTREAM,
                points=1,
            ),
            Number(
                "V_2",
                "mean velocity at section 2",
                "V_1 * (D_1 / D_2)**2",
                "m/s",
                DOWNSTREAM,
                also=["4 * Q / (pi * D_2**2)"],
                points=1,
            ),
            Number(
                "h_L",
                "head lost",
                "(V_1 - V_2)**2 / (2 * g)",
                "m",
                "The momentum balance shows that the eddies take the velocity head of the "
                "difference of the velocities.",
                also=[
                    "(1 - (D_1 / D_2)**2)**2 * V_1**2 / (2 * g)",
                    "((D_2 / D_1)**2 - 1)**2 * V_2**2 / (2 * g)",
                ],
            ),
            Number(
                "p_2",
                "gauge pressure at section 2",
                "p_1 + rho_water * (V_1**2 - V_2**2) / 2 - rho_water * g * h_L",
                "kPa",
                "The water slows, so its pressure rises, but by less than Bernoulli's equation "
                "says: the loss comes out of the gain.",
                also=["p_1 + rho_water * V_2 * (V_1 - V_2)"],
            ),
        ],
        conditions=["2 < V_1 < 5", "1.55 < D_2 / D_1 < 2.2", "p_2 > 1.2 * p_1"],
        mistakes=[
            Mistake(
                "difference of squares",
                "using V₁² - V₂², where the loss has (V₁ - V₂)²",
                {"h_L": "(V_1**2 - V_2**2) / (2 * g)"},
            ),
            Mistake(
                "loss left out", "using Bernoulli's equation with no loss", {"h_L": "0"}, only="p_2"
            ),
            Mistake(
                "loss on the wrong side",
                "adding the loss to the rise in pressure",
                {"h_L": "-h_L"},
                only="p_2",
            ),
            Mistake(
                "diameter ratio for area ratio",
                "scaling the velocity by the diameters, not by the areas",
                {"V_2": "V_1 * D_1 / D_2"},
            ),
        ],
    ),
    Problem(
        id="sudden-contraction",
        title="A sudden contraction",
        topic=TOPIC,
        section="minor-losses",
        sketch=Sketch("pipelines_setups.contraction"),
        statement=r"""
        A horizontal pipe narrows suddenly from the diameter $D_1$ to $D_2$, and carries water at a
        discharge $Q$. At the vena contracta the jet's area is $C_c$ times that of the narrow pipe.
        Work the loss out from $C_c$, and do not assume a loss coefficient. Take the velocity as
        uniform at sections 1 and 2, and neglect wall friction between them.
        """,
        givens=[
            Given("D_2", "downstream diameter", "100 mm", (80, 150, 10)),
            Given("D_1", "upstream diameter", "200 mm", (80, 150, 10), above="D_2"),
            Given("Q", "discharge", "30 L/s", (15, 70, 5)),
            CONTRACTION,
        ],
        steps=[
            Number(
                "V_2",
                "mean velocity at section 2",
                "4 * Q / (pi * D_2**2)",
                "m/s",
                UPSTREAM,
                points=1,
            ),
            Number(
                "V_c",
                "velocity at the vena contracta",
                "V_2 / C_c",
                "m/s",
                "The whole discharge passes through the narrowed jet.",
                points=1,
            ),
            Number(
                "h_L",
                "head lost",
                "(V_c - V_2)**2 / (2 * g)",
                "m",
                JET_SPREADS,
                also=["(1 / C_c - 1)**2 * V_2**2 / (2 * g)"],
            ),
            Step(
                "V_1",
                "mean velocity at section 1",
                "V_2 * (D_2 / D_1)**2",
                "m/s",
                DOWNSTREAM,
                also=["4 * Q / (pi * D_1**2)"],
            ),
            Number(
                "dp",
                "fall in pressure, $p_1 - p_2$",
                "rho_water * (V_2**2 - V_1**2) / 2 + rho_water * g * h_L",
                "kPa",
                "The pressure must both speed the water up and pay for the loss.",
            ),
        ],
        conditions=["2 < V_2 < 5", "1.7 < D_1 / D_2 < 2.3"],
        mistakes=[
            Mistake(
                "stock coefficient",
                "using the rule-of-thumb coefficient 0.5 when C_c is known",
                {"h_L": "0.5 * V_2**2 / (2 * g)"},
            ),
            Mistake(
                "enlargement formula",
                "using the two pipes' velocities, as for an enlargement",
                {"h_L": "(V_2 * (1 - (D_2 / D_1)**2))**2 / (2 * g)"},
            ),
            Mistake(
                "loss left out", "using Bernoulli's equation with no loss", {"h_L": "0"}, only="dp"
            ),
            Mistake(
                "speeding up left out",
                "counting the loss but not the gain in velocity head",
                {"dp": "rho_water * g * h_L"},
            ),
        ],
    ),
    Problem(
        id="disc-in-a-pipe",
        title="An obstruction",
        topic=TOPIC,
        section="minor-losses",
        sketch=Sketch("pipelines_setups.obstruction"),
        statement=r"""
        Water flows at a mean velocity $V$ in a pipe of diameter $D$. A thin disc of diameter $d$ is
        held on the axis, square to the flow. Just beyond it, the stream contracts to $C_c$ times
        the area of the ring that the disc leaves open.
        """,
        givens=[
            Given("d", "disc diameter", "140 mm", (100, 200, 10)),
            Given("D", "pipe diameter", "200 mm", (50, 110, 10), above="d"),
            Given("V", "mean velocity", "1.5 m/s", (1, 2.4, 0.1)),
            CONTRACTION,
        ],
        steps=[
            Step(
                "A",
                "area of the pipe",
                "pi * D**2 / 4",
                "m**2",
                "Away from the disc the water fills the pipe.",
            ),
            Step(
                "a",
                "area of the disc",
                "pi * d**2 / 4",
                "m**2",
                "This much of the section is blocked.",
            ),
            Number(
                "V_c",
                "velocity at the vena contracta",
                "V * A / (C_c * (A - a))",
                "m/s",
                "The whole discharge passes through the contracted ring.",
            ),
            Number("h_L", "head lost", "(V_c - V)**2 / (2 * g)", "m", JET_SPREADS),
            Number(
                "K",
                "loss coefficient, on the velocity head of the pipe",
                "2 * g * h_L / V**2",
                "",
                "The velocity cancels: a loss coefficient belongs to the shape alone.",
                also=["(V_c / V - 1)**2"],
            ),
        ],
        conditions=["0.55 < d / D < 0.74"],
        mistakes=[
            Mistake(
                "contraction left out", "letting the stream fill the whole open ring", {"C_c": "1"}
            ),
            Mistake(
                "difference of squares",
                "subtracting the squares of the velocities, where the loss has the square of "
                "their difference",
                {"h_L": "(V_c**2 - V**2) / (2 * g)"},
            ),
        ],
    ),
    Problem(
        id="plant-room-fittings",
        title="When minor losses are not minor",
        topic=TOPIC,
        section="minor-losses",
        sections={"h_f": "darcy"},
        statement=r"""
        Water flows at a discharge $Q$ through pipework of diameter $D$, with a Darcy friction
        factor $f_\mathrm{darcy}$. One stretch has straight pipe of total length $L$, $n$ elbows
        that each have the loss coefficient $K_e$, and one globe valve with the loss coefficient
        $K_v$. The stretch has no entrance or exit.
        """,
        givens=[
            Given("D", "pipe diameter", "80 mm", (50, 100, 5)),
            Given("L", "length of straight pipe", "30 m", (15, 45, 5)),
            Given("Q", "discharge", "10 L/s", (4, 16, 1)),
            Given("f_darcy", "Darcy friction factor", "0.022", (0.02, 0.028, 0.001)),
            Given("n", "number of elbows", "6", (4, 9, 1)),
            Given("K_e", "loss coefficient of one elbow", "0.9", (0.6, 0.9, 0.1)),
            Given("K_v", "loss coefficient of the valve", "7", (6, 10, 0.5)),
        ],
        steps=[
            Step("V", "mean velocity", "4 * Q / (pi * D**2)", "m/s", UPSTREAM),
            Number(
                "h_f",
                "head lost to friction in the straight pipe",
                "f_darcy * L * V**2 / (2 * g * D)",
                "m",
                "This is the Darcy-Weisbach equation.",
            ),
            Step(
                "K",
                "sum of the loss coefficients",
                "n * K_e + K_v",
                "",
                "Every fitting has the same velocity through it, so their coefficients add.",
            ),
            Number(
                "h_m",
                "head lost in all the fittings together",
                "K * V**2 / (2 * g)",
                "m",
                "A loss coefficient counts velocity heads.",
                also=["h_f * K * D / (f_darcy * L)"],
            ),
            Number(
                "L_e",
                "length of straight pipe that loses as much as the fittings do",
                "K * D / f_darcy",
                "m",
                "Set $f L_e/D$ equal to $K$. In short pipework the fittings can matter more than "
                "the pipe.",
                also=["L * h_m / h_f", "2 * g * D * h_m / (f_darcy * V**2)"],
            ),
        ],
        conditions=["1.2 < V < 2.8"],
        mistakes=[
            Mistake("one elbow counted", "counting only one elbow", {"n": "1"}),
            Mistake(
                "entrance and exit added",
                "adding an entrance and an exit that this stretch does not have",
                {"K": "K + 1.5"},
            ),
            Mistake(
                "pipe length added",
                "adding the length of the straight pipe itself",
                {"L_e": "L_e + L"},
            ),
        ],
    ),
]
