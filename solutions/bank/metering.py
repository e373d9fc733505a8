"""Measuring flow: manometers, Pitot tubes, and the pipe-friction experiment."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "metering"

PROBLEMS = [
    Problem(
        id="u-tube-under-oil",
        title="A U-tube on an oil line",
        topic=TOPIC,
        section="manometers",
        statement=r"""
        A U-tube joins two tappings on a level pipe that carries oil of density $\rho$. The oil
        fills both leads, down to a gauge liquid of density $\rho_m$, whose two surfaces differ in
        level by $x$.
        """,
        givens=[
            Given("rho", "density of the oil", "860 kg/m**3", (820, 920, 10)),
            Given("rho_m", "gauge liquid's density", "2950 kg/m**3"),
            Given("x", "reading", "240 mm", (120, 400, 10)),
        ],
        steps=[
            Number(
                "dp",
                "pressure difference between the tappings",
                "(rho_m - rho) * g * x",
                "kPa",
                "A column of the gauge liquid on one side faces a column of oil on the other.",
            ),
            Number(
                "h",
                "difference of head, in metres of the oil",
                "dp / (rho * g)",
                "m",
                "A head is a height of the liquid that flows.",
                also=["(rho_m / rho - 1) * x"],
            ),
        ],
        mistakes=[
            Mistake(
                "liquid in the leads left out",
                "forgetting the oil above the gauge liquid",
                {"dp": "rho_m * g * x"},
            ),
            Mistake("head of water", "giving the head in water", {"h": "dp / (rho_water * g)"}),
        ],
    ),
    Problem(
        id="sloping-gauge",
        title="A sloping gauge",
        topic=TOPIC,
        section="manometers",
        statement=r"""
        A draught gauge has a well of plan area $A$, joined to a tube of cross-section $a$ that
        slopes at $\theta$ to the horizontal. It holds spirit of density $\rho_m$. Raising the air
        pressure on the well drives the spirit a distance $s$ along the tube. Allow for the fall of
        the level in the well, and neglect the weight of the air.
        """,
        givens=[
            Given("A", "plan area of the well", "900 mm**2", (700, 1000, 50)),
            Given("a", "cross-section of the tube", "20 mm**2", (18, 28, 2)),
            Given("theta", "slope of the tube", "12 deg", (8, 15, 1)),
            Given("rho_m", "density of the spirit", "790 kg/m**3"),
            Given("s", "movement along the tube", "150 mm", (80, 220, 10)),
        ],
        steps=[
            Number(
                "x",
                "difference in level between the two surfaces",
                "s * (sin(theta) + a / A)",
                "mm",
                "One surface rises up the slope, and the other falls to supply that volume.",
            ),
            Number("dp", "rise in pressure", "rho_m * g * x", "Pa", "Only the height counts."),
        ],
        mistakes=[Mistake("well left out", "taking the well's level as fixed", {"a": "0"})],
    ),
    Problem(
        id="pitot-in-air",
        title="The speed in a wind tunnel",
        topic=TOPIC,
        section="pitot",
        statement=r"""
        A Pitot-static tube faces a stream of air of density $\rho$. Its two leads go to a U-tube of
        water, which reads $x$. Take the air as incompressible.
        """,
        givens=[
            Given("rho", "density of the air", "1.2 kg/m**3", (1.1, 1.26, 0.02)),
            Given("x", "reading", "45 mm", (20, 90, 1)),
        ],
        steps=[
            Number(
                "dp",
                "stagnation pressure less the static pressure",
                "(rho_water - rho) * g * x",
                "Pa",
                "The column of water sets the pressure. The air above it hardly counts.",
            ),
            Number(
                "u",
                "speed of the air",
                "sqrt(2 * dp / rho)",
                "m/s",
                "It is the air that is brought to rest, so its density belongs here.",
            ),
        ],
        mistakes=[
            Mistake(
                "gauge liquid's density",
                "using the water's density for the stream's",
                {"u": "sqrt(2 * dp / rho_water)"},
            )
        ],
    ),
    Problem(
        id="pitot-on-the-axis",
        title="A discharge from one Pitot reading",
        topic=TOPIC,
        section="pitot",
        sketch=Sketch("meters.pitot"),
        statement=r"""
        A Pitot tube is on the axis of a water main of diameter $D$. Water stands higher in it, by
        $h$, than in a piezometer on the wall. The flow is turbulent and fully developed, with a
        mean velocity that is 49/60 of the velocity on the axis.
        """,
        givens=[
            Given("D", "pipe diameter", "200 mm", (150, 300, 25)),
            Given("h", "difference of the columns", "120 mm", (60, 240, 5)),
        ],
        steps=[
            Number(
                "u_max",
                "centreline velocity",
                "sqrt(2 * g * h)",
                "m/s",
                "The extra height is the velocity head at the tube's mouth.",
            ),
            Step("V", "mean velocity", "49 / 60 * u_max", "m/s", "The axis is the fastest place."),
            Number("Q", "discharge", "V * pi * D**2 / 4", "L/s", "It is mean velocity times area."),
        ],
    ),
    Problem(
        id="one-friction-run",
        title="One run of the friction experiment",
        topic=TOPIC,
        section="laboratory",
        sketch=Sketch("meters.rig"),
        statement=r"""
        In one run, a volume $W$ of water of kinematic viscosity $\nu$ is collected in the time $t$.
        Piezometers a length $L$ apart, on a tube of diameter $D$, differ by $h_f$.
        """,
        givens=[
            Given("W", "volume collected", "6 L", (4, 8, 0.5)),
            Given("t", "time", "42 s", (30, 55, 1)),
            Given("D", "tube diameter", "10 mm"),
            Given("L", "length between the piezometers", "1.5 m"),
            Given("h_f", "head lost to friction", "690 mm", (350, 1100, 10)),
            Given("nu", "kinematic viscosity", "1.05 cSt", (0.95, 1.15, 0.05)),
        ],
        steps=[
            Number(
                "V",
                "mean velocity",
                "4 * W / (t * pi * D**2)",
                "m/s",
                "The discharge is the volume over the time.",
            ),
            Number("Re", "Reynolds number", "V * D / nu", "", "It places the run on the chart."),
            Number(
                "f_darcy",
                "Darcy friction factor that the run measures",
                "2 * g * D * h_f / (L * V**2)",
                "",
                "Turn the Darcy-Weisbach equation round. No law of friction is assumed.",
            ),
        ],
        conditions=["1 < f_darcy / colebrook(Re, 0) < 1.3"],
    ),
    Problem(
        id="error-bar",
        title="The length of an error bar",
        topic=TOPIC,
        section="uncertainty",
        statement=r"""
        A Darcy friction factor is worked out from a volume $W$ collected in a time $t$, and the
        head loss $h_f$ along a length of tube of bore $D$. These four have independent standard
        uncertainties $e_W$, $e_t$, $e_h$ and $e_D$. That of the length is negligible.
        """,
        givens=[
            Given("W", "volume collected", "500 mL", (400, 600, 50)),
            Given("e_W", "uncertainty of the volume", "5 mL", (4, 6, 1)),
            Given("t", "time", "20 s", (15, 30, 1)),
            Given("e_t", "uncertainty of the time", "0.2 s"),
            Given("h_f", "head loss", "80 mm", (50, 110, 5)),
            Given("e_h", "uncertainty of the head loss", "2 mm"),
            Given("D", "bore", "6 mm", (5, 8, 0.5)),
            Given("e_D", "uncertainty of the bore", "0.05 mm"),
        ],
        steps=[
            Number(
                "s_Q",
                "relative uncertainty of the discharge, as a fraction",
                "sqrt((e_W / W)**2 + (e_t / t)**2)",
                "",
                "Independent relative uncertainties add as squares.",
            ),
            Number(
                "s_f",
                "relative uncertainty of the friction factor, as a fraction",
                "sqrt((5 * e_D / D)**2 + (2 * s_Q)**2 + (e_h / h_f)**2)",
                "",
                "In the things measured, $f$ goes as $h_f D^5/Q^2$. Each power multiplies its "
                "relative uncertainty.",
                points=3,
            ),
        ],
        mistakes=[
            Mistake(
                "uncertainties added",
                "adding the uncertainties, which gives the worst case",
                {"s_Q": "e_W / W + e_t / t", "s_f": "5 * e_D / D + 2 * s_Q + e_h / h_f"},
            ),
            Mistake(
                "powers left out",
                "giving each reading the same weight, whatever its power",
                {"s_f": "sqrt((e_D / D)**2 + s_Q**2 + (e_h / h_f)**2)"},
            ),
            Mistake(
                "bore counted once",
                "counting the bore in L/D alone, though the velocity depends on it too",
                {"s_f": "sqrt((e_D / D)**2 + (2 * s_Q)**2 + (e_h / h_f)**2)"},
            ),
        ],
    ),
    Problem(
        id="points-all-high",
        title="Every point is too high",
        topic=TOPIC,
        section="uncertainty",
        statement="""
        In a pipe-friction experiment the discharge is found by collecting water. The measured
        Darcy factors show little scatter, but all of them, laminar and turbulent, lie 8% to 10%
        above the lines for a smooth pipe.
        """,
        steps=[
            Choice(
                "cause",
                "Which cause would explain that?",
                [
                    Option("The bore is about 2% less than the value used", right=True),
                    Option(
                        "The wall is rough",
                        "Roughness would raise only the turbulent points, not the laminar ones.",
                    ),
                    Option(
                        "The stopwatch was stopped sometimes early and sometimes late",
                        "That would scatter the points to both sides of the lines.",
                    ),
                    Option(
                        "The bore is about 8% less than the value used",
                        "The bore enters as a fourth or fifth power, so the points would be about "
                        "40% high.",
                    ),
                ],
                "An error that is common to every run moves all the points one way. The measured "
                r"$f$ goes as $D^5$, and $f\,\mathrm{Re}$ as $D^4$.",
            )
        ],
    ),
]
