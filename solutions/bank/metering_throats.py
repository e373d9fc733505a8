"""Measuring flow: Venturi, nozzle and orifice meters."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "metering"

PIPE = Given("D", "pipe diameter", "150 mm", (140, 170, 10))
THROAT = Given("d", "throat diameter", "100 mm", (90, 120, 5))
VENTURI = Given("C_d", "discharge coefficient", "0.98", (0.97, 0.99, 0.01))
RATIO = Step("beta", "ratio of the bores", "d / D", "", "It sets the velocity of approach.")
METER_LAW = "Bernoulli's equation and continuity give the ideal discharge, and $C_d$ corrects it."
FROM_HEAD = Number(
    "Q",
    "discharge",
    "C_d * pi * d**2 / 4 * sqrt(2 * g * h / (1 - beta**4))",
    "L/s",
    METER_LAW,
    points=3,
)
NO_APPROACH = Mistake(
    "approach velocity left out", "taking the water in the pipe as at rest", {"beta": "0"}
)
WIDE_THROAT = "0.62 < d / D < 0.75"

PROBLEMS = [
    Problem(
        id="venturi-with-mercury",
        title="A Venturi meter",
        topic=TOPIC,
        section="meters",
        sections={"h": "manometers"},
        sketch=Sketch("meters.venturi"),
        statement=r"""
        A Venturi meter with a throat of diameter $d$ and a discharge coefficient $C_d$ is set in a
        water main of diameter $D$. A U-tube of mercury, of density $\rho_m$, joins its inlet and
        its throat, and reads $x$. Water fills the leads.
        """,
        givens=[
            PIPE,
            THROAT,
            VENTURI,
            Given("rho_m", "mercury's density", "13600 kg/m**3"),
            Given("x", "reading", "120 mm", (80, 220, 10)),
        ],
        steps=[
            Number(
                "h",
                "fall in piezometric head, in metres of water",
                "(rho_m / rho_water - 1) * x",
                "m",
                "A column of mercury on one side faces a column of water on the other.",
            ),
            RATIO,
            FROM_HEAD,
        ],
        conditions=[WIDE_THROAT],
        mistakes=[
            NO_APPROACH,
            Mistake("reading for head", "taking the reading as a head of water", {"h": "x"}),
            Mistake(
                "liquid in the leads left out",
                "forgetting the water above the mercury",
                {"h": "rho_m / rho_water * x"},
            ),
        ],
    ),
    Problem(
        id="upright-venturi",
        title="A Venturi meter on end",
        topic=TOPIC,
        section="meters",
        statement=r"""
        Oil of density $\rho$ flows up a vertical pipe of diameter $D$, through a Venturi meter with
        a throat of diameter $d$ and a discharge coefficient $C_d$. The throat is the height $z$
        above the inlet. Pressure gauges, each level with its own tapping, differ by $\Delta p$.
        """,
        givens=[
            PIPE,
            THROAT,
            VENTURI,
            Given("rho", "density", "850 kg/m**3", (800, 900, 10)),
            Given("z", "height of the throat above the inlet", "300 mm", (250, 400, 25)),
            Given("dp", "pressure difference", "12 kPa", (9, 16, 0.5)),
        ],
        steps=[
            Number(
                "h",
                "fall in piezometric head, in metres of the oil",
                "dp / (rho * g) - z",
                "m",
                "Part of the fall in pressure only lifts the oil.",
            ),
            RATIO,
            FROM_HEAD,
        ],
        conditions=[WIDE_THROAT],
        mistakes=[
            NO_APPROACH,
            Mistake("height left out", "treating the meter as level", {"z": "0"}),
            Mistake("height added", "taking the throat as below the inlet", {"z": "-z"}),
        ],
    ),
    Problem(
        id="cost-of-an-orifice",
        title="What an orifice plate costs to run",
        topic=TOPIC,
        section="permanent-loss",
        sections={"Q": "meters"},
        sketch=Sketch("meters.orifice"),
        statement=r"""
        An orifice of diameter $d$, in a level water main of diameter $D$, shows the pressure
        difference $\Delta p$. Its discharge coefficient $C_d$ does not include the velocity of
        approach. Take the loss to be that of the jet as it spreads to fill the pipe.
        """,
        givens=[
            PIPE,
            Given("d", "orifice diameter", "100 mm", (90, 120, 5)),
            Given("C_d", "discharge coefficient", "0.61", (0.6, 0.62, 0.01)),
            Given("dp", "pressure difference", "30 kPa", (18, 48, 2)),
        ],
        steps=[
            RATIO,
            Number(
                "Q",
                "discharge",
                "C_d * pi * d**2 / 4 * sqrt(2 * dp / (rho_water * (1 - beta**4)))",
                "L/s",
                METER_LAW,
            ),
            Step("V", "mean velocity", "4 * Q / (pi * D**2)", "m/s", "This is in the pipe."),
            Step(
                "V_j",
                "velocity of the jet",
                "sqrt(V**2 + 2 * dp / rho_water)",
                "m/s",
                "Nothing is lost on the way into the jet, so Bernoulli's equation holds.",
            ),
            Number(
                "p_L",
                "pressure that is lost for good",
                "rho_water * (V_j - V)**2 / 2",
                "kPa",
                "The jet spreads as in a sudden enlargement.",
                also=[
                    "dp * (sqrt(1 - beta**4 * (1 - C_d**2)) - C_d * beta**2)"
                    " / (sqrt(1 - beta**4 * (1 - C_d**2)) + C_d * beta**2)"
                ],
                tolerance=0.03,
                points=3,
            ),
            Number("P", "power lost", "Q * p_L", "W", "It is discharge times pressure lost."),
        ],
        conditions=[WIDE_THROAT],
        mistakes=[
            Mistake("no recovery", "taking the whole difference as lost", {"p_L": "dp"}),
            Mistake("coefficient left out", "using the ideal discharge", {"C_d": "1"}),
        ],
    ),
    Problem(
        id="calibrating-a-nozzle",
        title="Calibrating a nozzle",
        topic=TOPIC,
        section="meters",
        statement=r"""
        A home-made nozzle of diameter $d$, with a poorly rounded entry, is set in a level pipe of
        diameter $D$. While it shows a steady pressure difference $\Delta p$, a mass $m$ of water
        runs into a weighing tank in the time $t$.
        """,
        givens=[
            Given("D", "pipe diameter", "60 mm"),
            Given("d", "throat diameter", "40 mm", (38, 44, 2)),
            Given("dp", "pressure difference", "14 kPa", (10, 20, 0.5)),
            Given("m", "mass collected", "400 kg", (300, 500, 50)),
            Given("t", "time", "62 s", (35, 90, 1)),
        ],
        steps=[
            Number("Q", "discharge", "m / (rho_water * t)", "L/s", "Turn the mass into a volume."),
            RATIO,
            Number(
                "Q_ideal",
                "discharge that Bernoulli's equation and continuity predict",
                "pi * d**2 / 4 * sqrt(2 * dp / (rho_water * (1 - beta**4)))",
                "L/s",
                "The water already has some speed in the pipe.",
            ),
            Number(
                "C_d",
                "discharge coefficient",
                "Q / Q_ideal",
                "",
                "It is the true discharge over the ideal one.",
            ),
        ],
        conditions=["0.7 < C_d < 0.96"],
        mistakes=[NO_APPROACH],
    ),
    Problem(
        id="sizing-a-throat",
        title="Choosing a throat",
        topic=TOPIC,
        section="meters",
        statement=r"""
        A level Venturi meter, with a discharge coefficient $C_d$, is to go in a water main of
        diameter $D$. At the greatest discharge $Q$ it should just reach the top of its gauge's
        scale, $\Delta p$. The gauge cannot be trusted below $\Delta p_0$. Take $C_d$ as constant.
        """,
        givens=[
            Given("D", "pipe diameter", "200 mm", (180, 220, 10)),
            VENTURI,
            Given("Q", "discharge", "100 L/s", (80, 120, 5)),
            Given("dp", "pressure difference at full scale", "20 kPa", (16, 26, 2)),
            Given("dp_0", "least trusted reading", "1 kPa", (0.6, 1.4, 0.2)),
        ],
        steps=[
            Step(
                "V",
                "ideal velocity in the pipe",
                "4 * Q / (C_d * pi * D**2)",
                "m/s",
                "Bernoulli's equation applies to the ideal discharge, $Q/C_d$.",
            ),
            Number(
                "d",
                "throat diameter",
                "D / (1 + 2 * dp / (rho_water * V**2))**0.25",
                "mm",
                "The fall in pressure fixes the throat's velocity, and continuity its area.",
                points=3,
            ),
            Number(
                "Q_min",
                "least discharge that can be measured",
                "Q * sqrt(dp_0 / dp)",
                "L/s",
                "The reading goes as the square of the discharge.",
            ),
        ],
        conditions=["0.66 < d / D < 0.75"],
        mistakes=[
            Mistake(
                "approach velocity left out",
                "taking the water in the pipe as at rest",
                {"d": "D / (2 * dp / (rho_water * V**2))**0.25"},
            )
        ],
    ),
    Problem(
        id="tilting-the-meter",
        title="Tilting the meter",
        topic=TOPIC,
        section="manometers",
        statement="""
        A level Venturi meter has a mercury U-tube across it, with water filling the leads. The pipe
        is then tilted so that the water runs uphill, at the same discharge. The U-tube stays
        upright.
        """,
        steps=[
            Choice(
                "reading",
                "What happens to the U-tube's reading?",
                [
                    Option("It does not change", right=True),
                    Option(
                        "It rises, since the pressure at the throat is now lower",
                        "That pressure is lower, but its lead now holds a taller column of water, "
                        "which makes up the difference.",
                    ),
                    Option(
                        "It falls, since the water slows as it climbs",
                        "Continuity fixes the velocities, and neither the discharge nor the bores "
                        "have changed.",
                    ),
                    Option(
                        "It depends on how far the U-tube is below the pipe",
                        "Lowering the U-tube adds the same column of water to both sides.",
                    ),
                ],
                "A U-tube with full leads reads the difference of piezometric head, and that is "
                "what the change of velocity sets.",
            )
        ],
    ),
]
