"""Pumps and systems: the energy equation with a machine in the line, and cavitation."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "pumps"

SPEED = Step(
    "V", "mean velocity", "4 * Q / (pi * D**2)", "m/s", "It is the discharge over the area."
)
FACTOR = Given("f_darcy", "Darcy friction factor", "0.022", (0.018, 0.026, 0.001))
LOST = Number(
    "h_L",
    "head lost in the pipe and its fittings",
    "(f_darcy * L / D + K) * V**2 / (2 * g)",
    "m",
    "Friction and the fittings each take so many velocity heads.",
)
NO_FITTINGS = Mistake("fittings left out", "counting pipe friction alone", {"K": "0"})

PROBLEMS = [
    Problem(
        id="pump-on-test",
        title="A pump on the test bed",
        topic=TOPIC,
        section="machines",
        statement=r"""
        A pump delivers water at a discharge $Q$ while its shaft takes the power $P_s$. A gauge on
        the inlet pipe, of diameter $D_1$, shows a pressure $p_s$ *below* that of the atmosphere. A
        gauge on the outlet pipe, of diameter $D_2$, is the height $z$ above the first and shows the
        gauge pressure $p_2$. Take the kinetic energy factor as 1.
        """,
        givens=[
            Given("Q", "discharge", "36 L/s", (30, 44, 1)),
            Given("D_1", "inlet diameter", "150 mm", (140, 160, 10)),
            Given("D_2", "outlet diameter", "80 mm", (75, 90, 5)),
            Given("p_s", "suction at the inlet", "30 kPa", (24, 40, 2)),
            Given("p_2", "gauge pressure at the outlet", "160 kPa", (130, 190, 5)),
            Given("z", "height between the gauges", "0.5 m", (0.3, 0.7, 0.1)),
            Given("P_s", "shaft power", "10.5 kW", (8, 14, 0.5)),
        ],
        steps=[
            Step("V_1", "inlet velocity", "4 * Q / (pi * D_1**2)", "m/s", SPEED.why),
            Step("V_2", "outlet velocity", "4 * Q / (pi * D_2**2)", "m/s", SPEED.why),
            Number(
                "h_p",
                "head that the pump adds",
                "(p_2 + p_s) / (rho_water * g) + (V_2**2 - V_1**2) / (2 * g) + z",
                "m",
                "It is the rise in total head. The inlet's gauge pressure is $-p_s$.",
                points=3,
            ),
            Number(
                "P",
                "power given to the water",
                "rho_water * g * Q * h_p",
                "kW",
                "Head is energy for each newton of water.",
            ),
            Number("eta", "efficiency, as a fraction", "P / P_s", "", "It is output over input."),
        ],
        conditions=["0.62 < eta < 0.84"],
        mistakes=[
            Mistake("suction's sign lost", "taking the suction as above zero", {"p_s": "-p_s"}),
            Mistake("velocity heads left out", "leaving out the velocity heads", {"V_2": "V_1"}),
        ],
    ),
    Problem(
        id="power-to-lift",
        title="Power for a rising main",
        topic=TOPIC,
        section="machines",
        sketch=Sketch("pumps.rising_main"),
        statement=r"""
        A pump of efficiency $\eta$ raises water at a discharge $Q$ from one open tank to another,
        whose surface is higher by $H_s$. The pipe has diameter $D$, total length $L$ and a Darcy
        friction factor $f_\mathrm{darcy}$. The loss coefficients, with those of the entrance and
        the exit, add up to $K$.
        """,
        givens=[
            Given("Q", "discharge", "40 L/s", (30, 55, 1)),
            Given("H_s", "static lift", "18 m", (12, 26, 1)),
            Given("D", "pipe diameter", "150 mm", (140, 180, 10)),
            Given("L", "length of the pipe", "240 m", (160, 320, 20)),
            FACTOR,
            Given("K", "sum of the loss coefficients", "8", (6, 11, 0.5)),
            Given("eta", "efficiency of the pump", "0.72", (0.64, 0.8, 0.02)),
        ],
        steps=[
            SPEED,
            LOST,
            Number(
                "h_p",
                "head that the pump must add",
                "H_s + h_L",
                "m",
                "Both surfaces are at rest and open to the air, which leaves the lift and losses.",
            ),
            Number(
                "P_s",
                "shaft power",
                "rho_water * g * Q * h_p / eta",
                "kW",
                "The shaft must supply more than the water receives.",
            ),
        ],
        mistakes=[
            NO_FITTINGS,
            Mistake("efficiency upside down", "multiplying by the efficiency", {"eta": "1 / eta"}),
        ],
    ),
    Problem(
        id="hillside-turbine",
        title="A turbine below a lake",
        topic=TOPIC,
        section="machines",
        statement=r"""
        Water runs at a discharge $Q$ from a lake, through a turbine of efficiency $\eta$, to a
        river whose surface is lower by $H$. The pipe has diameter $D$, length $L$ and a Darcy
        friction factor $f_\mathrm{darcy}$. The loss coefficients, with those of the entrance and
        the exit, add up to $K$.
        """,
        givens=[
            Given("Q", "discharge", "400 L/s", (340, 480, 10)),
            Given("H", "difference of the levels", "70 m", (55, 90, 5)),
            Given("D", "pipe diameter", "400 mm", (375, 450, 25)),
            Given("L", "length of the pipe", "350 m", (250, 450, 25)),
            FACTOR,
            Given("K", "sum of the loss coefficients", "3", (2.5, 4, 0.5)),
            Given("eta", "efficiency of the turbine", "0.85", (0.8, 0.9, 0.01)),
        ],
        steps=[
            SPEED,
            LOST,
            Number(
                "h_t",
                "head that the turbine takes",
                "H - h_L",
                "m",
                "The turbine has what the pipe leaves of the fall.",
            ),
            Number(
                "P_s",
                "shaft power",
                "eta * rho_water * g * Q * h_t",
                "kW",
                "A turbine's shaft gives out less than the water gives up.",
            ),
        ],
        mistakes=[
            Mistake("losses added", "adding the losses, as for a pump", {"h_t": "H + h_L"}),
            Mistake("efficiency upside down", "dividing by the efficiency", {"eta": "1 / eta"}),
        ],
    ),
    Problem(
        id="highest-pump",
        title="How high may the pump stand?",
        topic=TOPIC,
        section="cavitation",
        sketch=Sketch("pumps.suction"),
        statement=r"""
        A pump draws warm water, of density 1000 kg/m³ and vapour pressure $p_v$, at a discharge $Q$
        from a sump that is open to the atmospheric pressure $p_a$. The suction pipe has diameter
        $D$, length $L$ and a Darcy friction factor $f_\mathrm{darcy}$. Its loss coefficients, with
        the entrance, add up to $K$. The maker requires a net positive suction head $h_R$. Allow no
        margin.
        """,
        givens=[
            Given("Q", "discharge", "18 L/s", (14, 21, 1)),
            Given("D", "pipe diameter", "100 mm"),
            Given("L", "length of the pipe", "9 m", (7, 12, 1)),
            FACTOR,
            Given("K", "sum of the loss coefficients", "3.5", (2.5, 4.5, 0.5)),
            Given("p_a", "atmospheric pressure", "99 kPa", (94, 102, 1)),
            Given("p_v", "vapour pressure", "7.4 kPa", (5.6, 9.6, 0.2)),
            Given("h_R", "net positive suction head required", "3.2 m", (2.4, 3.8, 0.2)),
        ],
        steps=[
            SPEED,
            LOST,
            Number(
                "z_s",
                "greatest height of the pump's inlet above the sump's surface",
                "(p_a - p_v) / (rho_water * g) - h_L - h_R",
                "m",
                "Set the head available equal to the head required. The inlet's velocity head is "
                "part of both, so it is not taken off.",
                points=3,
            ),
        ],
        mistakes=[
            NO_FITTINGS,
            Mistake("vapour pressure left out", "letting the pressure fall to zero", {"p_v": "0"}),
            Mistake(
                "velocity head taken off",
                "taking off the inlet's velocity head, which is part of the suction head",
                {"z_s": "z_s - V**2 / (2 * g)"},
            ),
        ],
    ),
    Problem(
        id="boiling-feed-tank",
        title="Pumping from a boiling tank",
        topic=TOPIC,
        section="cavitation",
        statement=r"""
        A closed tank holds water at its boiling point, so the pressure on the surface is the vapour
        pressure. A pump's inlet is the depth $z$ below that surface, and draws a discharge $Q$
        through a pipe of diameter $D$, length $L$ and Darcy friction factor $f_\mathrm{darcy}$. The
        loss coefficients, with the entrance, add up to $K$. The maker requires a net positive
        suction head $h_R$.
        """,
        givens=[
            Given("z", "depth of the inlet", "4.5 m", (3.5, 5.5, 0.1)),
            Given("Q", "discharge", "10 L/s", (8, 12, 0.5)),
            Given("D", "pipe diameter", "80 mm"),
            Given("L", "length of the pipe", "10 m", (8, 13, 1)),
            FACTOR,
            Given("K", "sum of the loss coefficients", "3", (2, 4, 0.5)),
            Given("h_R", "net positive suction head required", "4 m", (2, 4.6, 0.2)),
        ],
        steps=[
            SPEED,
            LOST,
            Number(
                "h_A",
                "net positive suction head available",
                "z - h_L",
                "m",
                "The pressure on the surface and the vapour pressure cancel, leaving the depth.",
            ),
            Choice(
                "verdict",
                "Does the pump have the suction head that it requires?",
                [
                    Option("Yes", "Less is available than is required.", right="h_A > h_R"),
                    Option("No", "More is available than is required.", right="h_A <= h_R"),
                ],
                "The head available must exceed the head required.",
            ),
        ],
        conditions=["abs(h_A - h_R) > 0.3"],
        mistakes=[
            NO_FITTINGS,
            Mistake(
                "atmosphere added",
                "adding an atmosphere, although the surface is at the vapour pressure",
                {"h_A": 'h_A + Q_("10.3 m")'},
            ),
        ],
    ),
    Problem(
        id="pumping-brine",
        title="A denser liquid",
        topic=TOPIC,
        section="affinity",
        statement="""
        A centrifugal pump that has been moving water is put to a brine 20% denser, at the same
        speed and the same discharge. Both liquids are thin enough for viscosity not to matter.
        """,
        steps=[
            Choice(
                "change",
                "What happens to the head that it adds, and to its shaft power?",
                [
                    Option("The head is unchanged, and the power rises by 20%", right=True),
                    Option(
                        "The head falls by a sixth, and the power is unchanged",
                        "That would keep the rise in pressure. An impeller gives the same "
                        "velocities to any thin liquid, so it keeps the head.",
                    ),
                    Option(
                        "Both rise by 20%",
                        "The rise in pressure is 20% greater, but head is that rise over ρg.",
                    ),
                    Option(
                        "Neither changes",
                        "Each second 20% more weight is given the same head, which takes power.",
                    ),
                ],
                r"Head is set by the speed of the blades, and power is $\rho g Q h_p/\eta$.",
            )
        ],
    ),
]
