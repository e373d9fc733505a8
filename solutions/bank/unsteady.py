"""Unsteady flow: starting from rest, and water hammer."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Step

TOPIC = "unsteady"

BULK_MODULUS = Given("K", "bulk modulus of the water", "2.2 GPa")
MEAN_VELOCITY = Step(
    "V", "mean velocity", "Q / (pi * D**2 / 4)", "m/s", "It is the discharge over the area."
)
ROUND_TRIP = Number(
    "T_r",
    "time for a wave's round trip",
    "2 * L / c",
    "s",
    "The wave runs to the reservoir, and the relief runs back.",
)
ONE_WAY = Mistake("one way only", "timing the wave's journey one way only", {"T_r": "L / c"})

PROBLEMS = [
    Problem(
        id="oil-from-rest",
        title="Starting an oil line",
        topic=TOPIC,
        section="start-up",
        sections={"V_final": "pipe-discharge"},
        statement=r"""
        Oil of specific gravity $S$ and kinematic viscosity $\nu$ is at rest in a long, level pipe
        of diameter $D$ and length $L$. A pressure drop $\Delta p$ is applied at once, and held. The
        flow stays laminar, and the oil may be taken as incompressible.
        """,
        givens=[
            Given("D", "pipe diameter", "50 mm", (40, 60, 5)),
            Given("L", "length", "30 m", (20, 40, 5)),
            Given("dp", "pressure drop", "25 kPa", (15, 40, 5)),
            Given("S", "specific gravity", "0.88", (0.85, 0.92, 0.01)),
            Given("nu", "kinematic viscosity", "80 cSt", (60, 120, 10)),
            Given("t", "time since the start", "1.5 s", (1, 2.5, 0.25)),
        ],
        steps=[
            Step("R", "pipe radius", "D / 2", "m", "The start-up is written in the radius."),
            Step(
                "mu", "dynamic viscosity", "S * rho_water * nu", "Pa*s", "Multiply by the density."
            ),
            Number(
                "V_final",
                "mean velocity once the flow is steady",
                "dp * R**2 / (8 * mu * L)",
                "m/s",
                "In the end it obeys the Hagen-Poiseuille law.",
            ),
            Number(
                "t_99",
                "time to come within 1% of that velocity",
                "0.789 * R**2 / nu",
                "s",
                "The wall's drag must spread to the axis, whatever the pressure drop.",
            ),
            Number(
                "V",
                "mean velocity at the time $t$",
                "V_final * (1 - 32 / 2.405**4 * exp(-2.405**2 * nu * t / R**2))",
                "m/s",
                "By now only the slowest part of the transient is left.",
            ),
        ],
        conditions=["0.12 < nu * t / R**2 < 0.35", "V_final * D / nu < 1000"],
        mistakes=[
            Mistake(
                "friction left out",
                "letting the oil keep its first acceleration",
                {"V": "dp * t / (S * rho_water * L)"},
            )
        ],
    ),
    Problem(
        id="waiting-for-steady-flow",
        title="A rig that must settle quickly",
        topic=TOPIC,
        section="start-up",
        sections={"V": "transition"},
        statement=r"""
        A test rig starts a laminar flow from rest in a long tube, under a constant pressure
        gradient. The liquid has a kinematic viscosity $\nu$. The flow must be within 1% of its
        final value after a time $t$, and its Reynolds number must never pass $Re$.
        """,
        givens=[
            Given("nu", "kinematic viscosity", "4 cSt", (2, 12, 1)),
            Given("t", "time allowed", "5 s", (2, 10, 0.5)),
            Given("Re", "greatest Reynolds number", "1500", (1000, 1800, 200)),
        ],
        steps=[
            Number(
                "D",
                "largest diameter that will do",
                "2 * sqrt(nu * t / 0.789)",
                "mm",
                r"The flow takes a time of $0.789\,R^2/\nu$ to start. Solve for the radius.",
            ),
            Number(
                "V",
                "greatest mean velocity in a tube of that size",
                "Re * nu / D",
                "m/s",
                "The velocity climbs to its final value without overshooting it.",
            ),
        ],
    ),
    Problem(
        id="hammer-in-a-fuel-line",
        title="Slamming a fuel line",
        topic=TOPIC,
        section="water-hammer",
        sections={"c": "wave-speed"},
        statement=r"""
        Fuel of specific gravity $S$ and bulk modulus $K$ flows at a mean velocity $V$ in a pipe so
        thick that it may be taken as rigid. A valve stops the flow at once.
        """,
        givens=[
            Given("S", "specific gravity", "0.82", (0.74, 0.86, 0.02)),
            Given("K", "bulk modulus", "1.4 GPa", (1.1, 1.6, 0.1)),
            Given("V", "mean velocity", "2.5 m/s", (1.5, 4, 0.25)),
        ],
        steps=[
            Step("rho", "density", "S * rho_water", "kg/m**3", "Scale the density of water."),
            Number(
                "c",
                "speed of the wave",
                "sqrt(K / rho)",
                "m/s",
                "In a rigid pipe it is the speed of sound in the liquid.",
            ),
            Number("dp", "pressure rise", "rho * c * V", "MPa", "This is Joukowsky's equation."),
            Number(
                "h",
                "rise as a head of the fuel",
                "dp / (rho * g)",
                "m",
                "Divide by the weight of a unit volume of the fuel.",
                also=["c * V / g"],
            ),
        ],
        mistakes=[
            Mistake(
                "dynamic pressure for hammer",
                "using Bernoulli's equation, which is for steady flow",
                {"dp": "rho * V**2 / 2"},
            )
        ],
    ),
    Problem(
        id="hammer-in-a-steel-main",
        title="Water hammer in a steel main",
        topic=TOPIC,
        section="wave-speed",
        sections={"dp": "water-hammer"},
        statement=r"""
        Water of bulk modulus $K$ flows at a discharge $Q$ in a steel main of diameter $D$, whose
        thin wall has a thickness $e$ and Young's modulus $E$. Expansion joints keep it free of
        axial stress. The pressure at the valve is $p$, gauge, until the valve shuts rapidly.
        """,
        givens=[
            Given("D", "pipe diameter", "600 mm", (450, 800, 50)),
            Given("e", "wall thickness", "8 mm", (7, 12, 1)),
            Given("Q", "discharge", "0.4 m**3/s", (0.25, 0.7, 0.05)),
            Given("p", "working pressure", "600 kPa", (400, 900, 50)),
            Given("E", "Young's modulus", "200 GPa"),
            BULK_MODULUS,
        ],
        steps=[
            Number(
                "c",
                "speed of the wave",
                "sqrt(K / rho_water / (1 + K * D / (E * e)))",
                "m/s",
                "The wall's stretching slows the wave below the speed of sound.",
            ),
            MEAN_VELOCITY,
            Number(
                "dp", "pressure rise", "rho_water * c * V", "MPa", "This is Joukowsky's equation."
            ),
            Number(
                "sigma",
                "hoop stress just after the valve has shut",
                "(p + dp) * D / (2 * e)",
                "MPa",
                "The wall holds the working pressure as well as the rise.",
            ),
        ],
        conditions=["0.9 < V < 2.5", "sigma < 1.6e8"],
        mistakes=[
            Mistake("rigid pipe", "treating the pipe as rigid", {"c": "sqrt(K / rho_water)"}),
            Mistake("working pressure left out", "counting only the rise", {"p": "0"}),
        ],
    ),
    Problem(
        id="part-closure",
        title="Throttling suddenly",
        topic=TOPIC,
        section="water-hammer",
        statement=r"""
        Water flows at a discharge $Q$ in a main of diameter $D$, in which pressure waves travel at
        a speed $c$. A valve at its end is moved suddenly, so that only $Q_2$ still passes.
        """,
        givens=[
            Given("D", "pipe diameter", "300 mm", (250, 350, 25)),
            Given("Q", "first discharge", "140 L/s", (120, 180, 10)),
            Given("Q_2", "second discharge", "50 L/s", (20, 55, 5)),
            Given("c", "speed of the wave", "1100 m/s", (950, 1250, 50)),
        ],
        steps=[
            Number(
                "dV",
                "velocity that is lost",
                "(Q - Q_2) / (pi * D**2 / 4)",
                "m/s",
                "Only the change in velocity matters to the momentum balance.",
            ),
            Number(
                "dp",
                "pressure rise just upstream of the valve",
                "rho_water * c * dV",
                "kPa",
                "This is Joukowsky's equation, for the velocity that is lost.",
            ),
        ],
        mistakes=[Mistake("whole flow stopped", "stopping the whole flow", {"Q_2": "0"})],
    ),
    Problem(
        id="rapid-or-slow",
        title="Rapid or slow?",
        topic=TOPIC,
        section="closure",
        statement=r"""
        Water flows from a reservoir at a mean velocity $V$ along a main of length $L$, in which
        pressure waves travel at a speed $c$. A valve at the far end brings the velocity there to
        zero at a steady rate, in a time $t_c$. Leave out friction, and allow for the waves.
        """,
        givens=[
            Given("L", "length", "2400 m", (1200, 3600, 200)),
            Given("V", "mean velocity", "1.4 m/s", (0.8, 2, 0.2)),
            Given("c", "speed of the wave", "1100 m/s", (950, 1250, 50)),
            Given("t_c", "closing time", "8 s", (2, 10, 1)),
        ],
        steps=[
            ROUND_TRIP,
            Choice(
                "kind",
                "Is the closure rapid or slow?",
                [
                    Option(
                        "Rapid",
                        "Relief returns from the reservoir while the valve is still closing.",
                        right="t_c <= T_r",
                    ),
                    Option(
                        "Slow",
                        "The valve is shut before any relief returns from the reservoir.",
                        right="t_c > T_r",
                    ),
                ],
                "A closure is rapid if it is over within one round trip of the wave.",
            ),
            Number(
                "dp",
                "greatest rise in pressure at the valve",
                "rho_water * c * V * min(1, T_r / t_c)",
                "kPa",
                "The pressure climbs until the valve is shut or the relief arrives, whichever is "
                "first.",
            ),
        ],
        conditions=["abs(t_c / T_r - 1) > 0.15"],
        mistakes=[
            ONE_WAY,
            Mistake(
                "rigid column",
                "treating the water as a rigid column, which leaves out the waves",
                {"dp": "rho_water * L * V / t_c"},
            ),
        ],
    ),
    Problem(
        id="safe-closing-time",
        title="How slowly must it shut?",
        topic=TOPIC,
        section="closure",
        statement=r"""
        A main of diameter $D$ and length $L$ carries a discharge $Q$ of water from a reservoir.
        Pressure waves travel in it at a speed $c$. A valve at the far end will cut the flow at a
        steady rate, and the peak of the pressure there may be at most $\Delta p$ above its steady
        value. Leave out friction, and allow for the waves.
        """,
        givens=[
            Given("D", "pipe diameter", "400 mm", (350, 450, 25)),
            Given("L", "length", "1500 m", (800, 2500, 100)),
            Given("Q", "discharge", "200 L/s", (160, 260, 20)),
            Given("c", "speed of the wave", "1150 m/s", (1000, 1250, 50)),
            Given("dp", "rise allowed", "400 kPa", (250, 500, 50)),
        ],
        steps=[
            MEAN_VELOCITY,
            Number(
                "dp_J",
                "rise that a rapid closure would cause",
                "rho_water * c * V",
                "kPa",
                "Joukowsky's rise is more than is allowed, so the closure must be slow.",
            ),
            ROUND_TRIP,
            Number(
                "t_c",
                "shortest closing time",
                "T_r * dp_J / dp",
                "s",
                "The peak is the share of Joukowsky's rise that builds up in one round trip.",
                also=["2 * rho_water * L * V / dp"],
            ),
        ],
        conditions=["dp_J > 2 * dp"],
        mistakes=[
            ONE_WAY,
            Mistake(
                "rigid column",
                "treating the water as a rigid column, which gives the mean rise and not the peak",
                {"t_c": "rho_water * L * V / dp"},
            ),
        ],
    ),
    Problem(
        id="listening-to-a-pipe",
        title="A pipe's stiffness from its ringing",
        topic=TOPIC,
        section="wave-speed",
        sections={"c": "closure"},
        statement=r"""
        A plastic pipe of diameter $D$, wall thickness $e$ and length $L$ leads water of bulk
        modulus $K$ from a reservoir to a valve. After a gentle flow is stopped, the pressure at the
        valve swings above and below its steady value, and repeats itself with a period $T$. Take
        the wall as thin, elastic and free of axial stress.
        """,
        givens=[
            Given("D", "pipe diameter", "200 mm", (180, 260, 20)),
            Given("e", "wall thickness", "7 mm", (5, 8, 0.5)),
            Given("L", "length", "250 m", (200, 300, 10)),
            Given("T", "period of the swing", "3.2 s", (2.6, 4, 0.1)),
            BULK_MODULUS,
        ],
        steps=[
            Number(
                "c",
                "speed of the wave",
                "4 * L / T",
                "m/s",
                "The pressure is high for one round trip and low for the next.",
            ),
            Number(
                "E",
                "Young's modulus of the plastic",
                "K * D / (e * (K / (rho_water * c**2) - 1))",
                "GPa",
                "Solve the formula for the wave speed in an elastic pipe for $E$.",
            ),
        ],
        conditions=["2.4e9 < E < 4e9", "D > 25 * e"],
        mistakes=[
            Mistake("one round trip", "taking the period for one round trip", {"c": "2 * L / T"})
        ],
    ),
]
