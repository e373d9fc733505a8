"""Networks: resistance, continuity at junctions, and the loss round a loop."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step, Table

TOPIC = "networks"

PROBLEMS = [
    Problem(
        id="junction-continuity",
        title="Two meters tell all",
        topic=TOPIC,
        section="network-laws",
        sketch=Sketch("networks_setups.metered_grid"),
        statement=r"""
        Water enters this network at A, at the rate $Q_0$, and is drawn off at each of the other
        five junctions. The draw-offs at B, C, E and F are known, and meters read the flows in pipes
        AB and BC. A flow is positive in the direction of its arrow, which is from the first letter
        of the pipe's name to the second.
        """,
        givens=[
            Given("Q_0", "inflow at A", "120 L/s", (100, 150, 5)),
            Given("q_B", "draw-off at B", "20 L/s", (12, 28, 2)),
            Given("q_C", "draw-off at C", "25 L/s", (15, 30, 1)),
            Given("q_E", "draw-off at E", "30 L/s", (16, 32, 2)),
            Given("q_F", "draw-off at F", "15 L/s", (10, 20, 1)),
            Given("Q_AB", "flow in AB", "55 L/s", (45, 80, 1)),
            Given("Q_BC", "flow in BC", "43 L/s", (32, 50, 1)),
        ],
        steps=[
            Number(
                "q_D",
                "draw-off at D",
                "Q_0 - q_B - q_C - q_E - q_F",
                "L/s",
                "The network as a whole stores nothing, so all that enters is drawn off.",
            ),
            Step(
                "Q_AF",
                "flow in AF",
                "Q_0 - Q_AB",
                "L/s",
                "Work at a junction that has only one unknown flow. A is one.",
            ),
            Step(
                "Q_BE",
                "flow in BE",
                "Q_AB - Q_BC - q_B",
                "L/s",
                "B is another. A negative result means that the water runs against the arrow.",
            ),
            Step(
                "Q_CD",
                "flow in CD",
                "Q_BC - q_C",
                "L/s",
                "What reaches C and is not drawn off goes on to D.",
            ),
            Step("Q_FE", "flow in FE", "Q_AF - q_F", "L/s", "Now F has only one unknown."),
            Step(
                "Q_ED",
                "flow in ED",
                "Q_FE + Q_BE - q_E",
                "L/s",
                "So has E. Keep the sign of the flow in BE.",
                also=["q_D - Q_CD"],
            ),
            Table(
                "flows",
                "flow in each of the other pipes, with its sign",
                {pipe: f"Q_{pipe}" for pipe in ("AF", "BE", "CD", "FE", "ED")},
                "L/s",
                "Junction D is left over as a check. Continuity leaves one flow free for each "
                "loop, which is why two meters were enough.",
                points=5,
            ),
        ],
        conditions=["q_D > 0.015", "abs(Q_BE) > 0.0035", "Q_CD > 0.0045", "Q_ED > 0.0045"],
        mistakes=[
            Mistake(
                "draw-off left out",
                "leaving a junction's draw-off out of its balance",
                {f"q_{junction}": "0"},
                only=f"Q_{pipe}",
            )
            for junction, pipe in (("B", "BE"), ("C", "CD"), ("F", "FE"), ("E", "ED"))
        ],
    ),
    Problem(
        id="pipe-resistance",
        title="A pipe as a resistance",
        topic=TOPIC,
        section="network-laws",
        statement=r"""
        A pipe of diameter $D$ and length $L$ joins junctions A and B of a water network. Its Darcy
        friction factor $f_\mathrm{darcy}$ is constant, so that its loss can be written
        $h_f = r Q |Q|$, with $Q$ positive from A to B. By day it carries $Q_{day}$. At night the
        heads at its ends are $H_A$ and $H_B$. Neglect minor losses.
        """,
        givens=[
            Given("D", "pipe diameter", "200 mm", (150, 300, 25)),
            Given("L", "length", "600 m", (300, 900, 50)),
            Given("f_darcy", "Darcy friction factor", "0.022", (0.018, 0.028, 0.001)),
            Given("Q_day", "flow by day", "45 L/s", (20, 100, 5)),
            Given("H_A", "head at A at night", "42 m", (35, 55, 1)),
            Given("H_B", "head at B at night", "44.5 m", (1.5, 4, 0.5), above="H_A"),
        ],
        steps=[
            Number(
                "r",
                "resistance of the pipe",
                "8 * f_darcy * L / (pi**2 * g * D**5)",
                "s**2/m**5",
                r"Put $V = 4Q/\pi D^2$ into the Darcy-Weisbach equation, and gather all but $Q^2$.",
            ),
            Number(
                "h_f",
                "head lost by day",
                "r * Q_day**2",
                "m",
                "A resistance in SI units needs the flow in cubic metres a second.",
            ),
            Number(
                "Q_night",
                "flow at night, with its sign",
                "-sqrt((H_B - H_A) / r)",
                "L/s",
                "Water runs from the higher head to the lower, which is now from B to A. Writing "
                "$Q|Q|$ for $Q^2$ is what keeps track of that.",
                also=["-Q_day * sqrt((H_B - H_A) / h_f)"],
            ),
        ],
        conditions=["0.8 < 4 * Q_day / (pi * D**2) < 2"],
    ),
    Problem(
        id="branching-main",
        title="A main with two branches",
        topic=TOPIC,
        section="network-laws",
        sketch=Sketch("networks_setups.branches"),
        statement=r"""
        A reservoir A, whose surface is at the level $z_A$, feeds a junction J. Pipes lead on from J
        to the villages B and C. Water is drawn off at J, B and C at the rates given. Each pipe
        loses the head $r Q^2$. The pipe at C is at the level $z_C$. Neglect velocity heads and
        minor losses.
        """,
        givens=[
            Given("z_A", "level of the reservoir", "85 m", (75, 100, 1)),
            Given("z_C", "level of the pipe at C", "40 m", (35, 55, 1)),
            Given("q_J", "draw-off at J", "15 L/s", (10, 24, 2)),
            Given("q_B", "draw-off at B", "30 L/s", (20, 40, 2)),
            Given("q_C", "draw-off at C", "20 L/s", (14, 26, 2)),
            Given("r_AJ", "resistance of AJ", "1800 s**2/m**5", (1200, 2400, 100)),
            Given("r_JB", "resistance of JB", "6000 s**2/m**5", (4000, 9000, 500)),
            Given("r_JC", "resistance of JC", "16000 s**2/m**5", (10000, 22000, 1000)),
        ],
        steps=[
            Number(
                "Q_AJ",
                "flow in AJ",
                "q_J + q_B + q_C",
                "L/s",
                "With no loop, continuity alone gives every flow: a pipe carries all that is "
                "drawn off beyond it.",
                points=1,
            ),
            Number(
                "h_AJ",
                "head lost between A and J",
                "r_AJ * Q_AJ**2",
                "m",
                "A resistance in SI units needs the flow in cubic metres a second.",
            ),
            Number(
                "h_AB",
                "head lost between A and B",
                "h_AJ + r_JB * q_B**2",
                "m",
                "Losses add along the path that the water takes.",
            ),
            Step(
                "H_C",
                "head at C",
                "z_A - h_AJ - r_JC * q_C**2",
                "m",
                "The water that reaches C has been through AJ and JC, but not JB.",
                also=["z_A - h_AB + r_JB * q_B**2 - r_JC * q_C**2"],
            ),
            Number(
                "p_C",
                "gauge pressure at C",
                "rho_water * g * (H_C - z_C)",
                "kPa",
                "Head is level plus pressure head, so take the level away.",
            ),
        ],
        conditions=["1.5e5 < p_C < 4.5e5"],
        mistakes=[
            Mistake("draw-off left out", "leaving out the draw-off at J", {"q_J": "0"}),
            Mistake(
                "level left out", "treating the whole head at C as pressure head", {"z_C": "0"}
            ),
            Mistake(
                "other branch counted",
                "counting the loss in JB on the way to C",
                {"H_C": "H_C - r_JB * q_B**2"},
            ),
        ],
    ),
    Problem(
        id="unmetered-pipe",
        title="The pipe with no meter",
        topic=TOPIC,
        section="network-laws",
        sketch=Sketch("networks_setups.ring"),
        statement=r"""
        A ring main is fed at A, and water is drawn off at B, C and D. Meters read the true flows in
        AB, BC and AD, but DC has none. Each pipe loses the head $r Q |Q|$. Flows and losses are
        positive in the direction of the arrow, which is from the first letter of the pipe's name to
        the second.
        """,
        givens=[
            Given("Q_AB", "flow in AB", "50 L/s", (42, 60, 2)),
            Given("Q_BC", "flow in BC", "30 L/s", (22, 36, 2)),
            Given("Q_AD", "flow in AD", "45 L/s", (36, 54, 2)),
            Given("r_AB", "resistance of AB", "1200 s**2/m**5", (800, 1600, 100)),
            Given("r_BC", "resistance of BC", "3000 s**2/m**5", (2000, 4000, 250)),
            Given("r_AD", "resistance of AD", "1000 s**2/m**5", (700, 1400, 100)),
            Given("r_DC", "resistance of DC", "8000 s**2/m**5", (5000, 12000, 500)),
        ],
        steps=[
            Step(
                "h_AC",
                "head lost from A to C by way of B",
                "r_AB * Q_AB**2 + r_BC * Q_BC**2",
                "m",
                "Losses add along a path.",
            ),
            Step(
                "h_AD",
                "head lost in AD",
                "r_AD * Q_AD**2",
                "m",
                "The other path to C starts with this pipe.",
            ),
            Number(
                "h_DC",
                "head lost in DC",
                "h_AC - h_AD",
                "m",
                "C has only one head, so both paths to it lose the same. That is the loop law.",
                points=3,
            ),
            Number(
                "Q_DC",
                "flow in DC",
                "sqrt(h_DC / r_DC)",
                "L/s",
                "The loss is positive, so the water runs with the arrow.",
                also=["h_DC / sqrt(r_DC * abs(h_DC))"],
            ),
            Number(
                "q_D",
                "draw-off at D",
                "Q_AD - Q_DC",
                "L/s",
                "What reaches D and does not go on to C is drawn off.",
                points=1,
            ),
        ],
        conditions=["h_DC > 0.4 * h_AC", "q_D > 0.0125"],
        mistakes=[
            Mistake(
                "directions ignored",
                "adding the loss in AD, though that pipe runs the other way round the loop",
                {"h_AD": "-h_AD"},
            )
        ],
    ),
]
