"""Pumps and systems: operating points, pumps together, and the affinity laws."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Repeat, Sketch, Step

TOPIC = "pumps"

CURVE = [
    Given("H_0", "shut-off head", "42 m", (38, 48, 1)),
    Given("B", "constant of the pump curve", "9000 s**2/m**5", (7000, 12000, 500)),
]
LIFT = Given("H_s", "static lift", "16 m", (12, 20, 1))
RESISTANCE = Given("r", "resistance of the line", "12000 s**2/m**5", (9000, 16000, 500))
MEET = "The pump runs where the head that it gives is the head that the system needs."
ONE_PUMP = Number("Q_1", "discharge with one pump", "sqrt((H_0 - H_s) / (B + r))", "L/s", MEET)
NO_LIFT = Mistake("lift left out", "leaving the static lift out of the system curve", {"H_s": "0"})
FLAT = Mistake("constant pump head", "letting the pump keep its shut-off head", {"B": "0"})

PROBLEMS = [
    Problem(
        id="operating-point",
        title="Where the pump will run",
        topic=TOPIC,
        section="operating-point",
        sketch=Sketch("pumps.rising_main"),
        statement=r"""
        A pump's curve has the form $h_p = H_0 - B Q^2$, and its maker quotes the head $H_1$ at the
        discharge $Q_1$. It lifts water through $H_s$ between open tanks, along a pipe of diameter
        $D$, length $L$ and Darcy friction factor $f_\mathrm{darcy}$. Neglect minor losses.
        """,
        givens=[
            Given("H_1", "quoted head", "28 m", (24, 32, 1)),
            Given("H_0", "shut-off head", "42 m", (12, 17, 1), above="H_1"),
            Given("Q_1", "quoted discharge", "45 L/s", (42, 54, 2)),
            LIFT,
            Given("D", "pipe diameter", "150 mm", (140, 160, 10)),
            Given("L", "length of the pipe", "700 m", (550, 900, 50)),
            Given("f_darcy", "Darcy friction factor", "0.021", (0.019, 0.025, 0.001)),
        ],
        steps=[
            Number(
                "B",
                "constant of the pump curve",
                "(H_0 - H_1) / Q_1**2",
                "s**2/m**5",
                "The curve passes through the quoted point.",
            ),
            Number(
                "r",
                "resistance of the pipe, in $h_f = r Q^2$",
                "8 * f_darcy * L / (pi**2 * g * D**5)",
                "s**2/m**5",
                "This is the Darcy-Weisbach equation, written for the discharge.",
            ),
            Number("Q", "discharge", "sqrt((H_0 - H_s) / (B + r))", "L/s", MEET),
            Number(
                "h_p",
                "head that the pump adds",
                "H_0 - B * Q**2",
                "m",
                "Either curve gives it, since they cross here.",
                also=["H_s + r * Q**2"],
            ),
        ],
        conditions=["Q < 0.85 * Q_1"],
        mistakes=[NO_LIFT],
    ),
    Problem(
        id="operating-point-by-moody",
        title="An operating point, with friction unknown",
        topic=TOPIC,
        section="operating-point",
        statement=r"""
        A pump with the curve $h_p = H_0 - B Q^2$ lifts water of kinematic viscosity $\nu$ through
        $H_s$ between open tanks. The pipe has diameter $D$, length $L$ and roughness $k$. Neglect
        minor losses, and take the friction factor from Colebrook's equation or the Moody chart.
        """,
        givens=[
            *CURVE,
            LIFT,
            Given("D", "pipe diameter", "125 mm", (100, 150, 25)),
            Given("L", "length of the pipe", "500 m", (400, 700, 50)),
            Given("k", "roughness height", "0.5 mm", (0.4, 0.9, 0.1)),
            Given("nu", "kinematic viscosity", "1.1 cSt", (1, 1.3, 0.1)),
        ],
        steps=[
            Repeat(
                {"f": "0.02"},
                [
                    Step(
                        "Q_trial",
                        "trial discharge",
                        "sqrt((H_0 - H_s) / (B + 8 * f * L / (pi**2 * g * D**5)))",
                        "L/s",
                        MEET,
                    ),
                    Step("Re", "Reynolds number", "4 * Q_trial / (pi * D * nu)", "", "Find Re."),
                    Step("f", "next Darcy factor", "colebrook(Re, k / D)", "", "Improve $f$."),
                ],
                "The friction factor depends on the discharge, so guess it and go round again.",
            ),
            Number("f_darcy", "Darcy friction factor", "f", "", "It has settled.", tolerance=0.04),
            Number(
                "Q",
                "discharge",
                "sqrt((H_0 - H_s) / (B + 8 * f_darcy * L / (pi**2 * g * D**5)))",
                "L/s",
                MEET,
                points=3,
            ),
        ],
        mistakes=[NO_LIFT],
    ),
    Problem(
        id="throttle-or-slow",
        title="Close a valve, or slow the pump?",
        topic=TOPIC,
        section="affinity",
        sections={"h_v": "operating-point", "P_v": "machines"},
        statement=r"""
        At the speed $N_1$ a water pump has the curve $h_p = H_0 - B Q^2$. Its system needs the head
        $H_s + r Q^2$. The discharge is to be cut to $Q$, either by closing a valve part of the way
        or by slowing the pump with the valve open.
        """,
        givens=[
            *CURVE,
            LIFT,
            RESISTANCE,
            Given("N_1", "full speed", "1450 rpm"),
            Given("Q", "discharge wanted", "22 L/s", (18, 26, 1)),
        ],
        steps=[
            Step("h_n", "head needed", "H_s + r * Q**2", "m", "This is the system curve."),
            Number(
                "h_v",
                "head that the valve must take, at full speed",
                "H_0 - B * Q**2 - h_n",
                "m",
                "The valve takes the gap between the two curves.",
            ),
            Number(
                "P_v",
                "power that the water loses in the valve",
                "rho_water * g * Q * h_v",
                "kW",
                "All of it becomes heat.",
            ),
            Number(
                "N_2",
                "speed that gives the same discharge with the valve open",
                "N_1 * sqrt((h_n + B * Q**2) / H_0)",
                "rpm",
                "By the affinity laws the shut-off head goes as the square of the speed, and $B$ "
                "does not change.",
                also=["N_1 * sqrt(1 - h_v / H_0)"],
                points=3,
            ),
        ],
        conditions=["h_v > 10"],
        mistakes=[
            Mistake(
                "speed in proportion to discharge",
                "scaling the speed with the discharge, which holds only with no static lift",
                {"N_2": "N_1 * Q / sqrt((H_0 - H_s) / (B + r))"},
            )
        ],
    ),
    Problem(
        id="second-pump-beside",
        title="A second pump in parallel",
        topic=TOPIC,
        section="pumps-together",
        statement=r"""
        Each of two like pumps has the curve $h_p = H_0 - B Q^2$, where $Q$ is its own discharge.
        They stand in parallel, and feed a line that needs the head $H_s + r Q^2$, where $Q$ is the
        line's discharge.
        """,
        givens=[*CURVE, LIFT, RESISTANCE],
        steps=[
            ONE_PUMP,
            Number(
                "Q_2",
                "discharge of the line with both pumps",
                "sqrt((H_0 - H_s) / (B / 4 + r))",
                "L/s",
                "Each pump passes half of it, so together they give $H_0 - B (Q/2)^2$.",
                also=["Q_1 * sqrt((B + r) / (B / 4 + r))"],
                points=3,
            ),
            Number(
                "h_p",
                "head that each pump then adds",
                "H_s + r * Q_2**2",
                "m",
                "Pumps in parallel work across the same head, which is the system's.",
                also=["H_0 - B * Q_2**2 / 4"],
            ),
        ],
        mistakes=[
            NO_LIFT,
            Mistake("discharge doubled", "doubling one pump's discharge", {"Q_2": "2 * Q_1"}),
            Mistake(
                "series for parallel",
                "adding the heads, as for pumps in series",
                {"Q_2": "sqrt((2 * H_0 - H_s) / (2 * B + r))"},
            ),
        ],
    ),
    Problem(
        id="lift-too-high",
        title="A lift that one pump cannot reach",
        topic=TOPIC,
        section="pumps-together",
        statement=r"""
        A water line needs the head $H_s + r Q^2$, and its lift $H_s$ is above the shut-off head of
        a pump whose curve is $h_p = H_0 - B Q^2$. So two such pumps are put in series. Each then
        runs at the efficiency $\eta$.
        """,
        givens=[
            *CURVE,
            Given("H_s", "static lift", "52 m", (6, 14, 1), above="H_0"),
            RESISTANCE,
            Given("eta", "efficiency of each pump", "0.74", (0.66, 0.8, 0.02)),
        ],
        steps=[
            Number(
                "Q",
                "discharge",
                "sqrt((2 * H_0 - H_s) / (2 * B + r))",
                "L/s",
                "The same discharge passes through both pumps, and their heads add.",
                points=3,
            ),
            Number(
                "h_p",
                "head that each pump adds",
                "H_0 - B * Q**2",
                "m",
                "Each is on its own curve, and gives half of the system's head.",
                also=["(H_s + r * Q**2) / 2"],
            ),
            Number(
                "P_s",
                "shaft power of the two together",
                "2 * rho_water * g * Q * h_p / eta",
                "kW",
                "The shafts must supply more than the water receives.",
            ),
        ],
        mistakes=[
            FLAT,
            Mistake(
                "only the shut-off head doubled",
                "doubling the shut-off head, but not the fall of the curve",
                {"Q": "sqrt((2 * H_0 - H_s) / (B + r))"},
            ),
        ],
    ),
    Problem(
        id="model-pump",
        title="From a model to the full size",
        topic=TOPIC,
        section="affinity",
        statement=r"""
        At its best efficiency, a model pump with an impeller of diameter $D_1$ turns at $N_1$,
        delivers $Q_1$ against the head $h_1$, and takes the shaft power $P_1$. A pump of the same
        shape has an impeller of diameter $D_2$ and turns at $N_2$, in the same liquid. Find its
        duty at its own best efficiency, which you may take to be the model's.
        """,
        givens=[
            Given("D_1", "size of the model's impeller", "160 mm", (140, 180, 10)),
            Given("N_1", "speed of the model", "2900 rpm"),
            Given("Q_1", "model's discharge", "15 L/s", (12, 18, 1)),
            Given("h_1", "model's head", "30 m", (24, 36, 1)),
            Given("P_1", "model's shaft power", "6 kW", (4, 8, 0.2)),
            Given("D_2", "size of the large impeller", "420 mm", (380, 520, 20)),
            Given("N_2", "speed of the large pump", "1450 rpm"),
        ],
        steps=[
            Number(
                "Q_2",
                "large pump's discharge",
                "Q_1 * (N_2 / N_1) * (D_2 / D_1)**3",
                "L/s",
                "Velocities go as $N D$, and areas as $D^2$.",
            ),
            Number(
                "h_2",
                "large pump's head",
                "h_1 * (N_2 / N_1)**2 * (D_2 / D_1)**2",
                "m",
                "Head goes as the square of the velocities.",
            ),
            Number(
                "P_2",
                "large pump's shaft power",
                "P_1 * (Q_2 / Q_1) * (h_2 / h_1)",
                "kW",
                "At one efficiency, power goes as discharge times head.",
                also=["P_1 * (N_2 / N_1)**3 * (D_2 / D_1)**5"],
            ),
        ],
        conditions=["0.66 < rho_water * g * Q_1 * h_1 / P_1 < 0.8"],
    ),
]
