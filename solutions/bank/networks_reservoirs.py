"""Networks: three reservoirs joined at one junction."""

from pipeflow_grading.declare import (
    Choice,
    Given,
    Mistake,
    Number,
    Option,
    Problem,
    Repeat,
    Sketch,
    Step,
    Table,
)

TOPIC = "networks"
SKETCH = Sketch("networks_setups.three_reservoirs")


def resistance(pipe: str, why: str = "") -> Step:
    formula = f"8 * f_darcy * L_{pipe} / (pi**2 * g * D_{pipe}**5)"
    return Step(f"r_{pipe}", f"resistance of {pipe}'s pipe", formula, "s**2/m**5", why)


def trial_inflow(pipe: str, why: str = "") -> Step:
    formula = f"(z_{pipe} - H_try) / sqrt(r_{pipe} * abs(z_{pipe} - H_try))"
    return Step(f"q_{pipe}", f"trial flow from {pipe} towards J", formula, "L/s", why)


PROBLEMS = [
    Problem(
        id="third-reservoir-level",
        title="The level of the third reservoir",
        topic=TOPIC,
        section="three-reservoirs",
        sketch=SKETCH,
        statement=r"""
        Pipes from three reservoirs A, B and C meet at a junction J, where nothing is drawn off.
        Each pipe loses the head $r Q^2$ in the direction of its flow. The surfaces of A and B are
        at the levels $z_A$ and $z_B$, and a meter shows that A supplies the flow $Q_A$. Neglect
        velocity heads and minor losses, and measure heads from the same datum as the levels.
        """,
        givens=[
            Given("z_A", "level of A", "40 m", (34, 46, 1)),
            Given("z_B", "level of B", "22 m", (18, 32, 1)),
            Given("Q_A", "flow out of A", "100 L/s", (80, 130, 5)),
            Given("r_A", "resistance of A's pipe", "1100 s**2/m**5", (800, 1600, 100)),
            Given("r_B", "resistance of B's pipe", "5000 s**2/m**5", (3500, 7000, 500)),
            Given("r_C", "resistance of C's pipe", "4000 s**2/m**5", (2000, 5000, 250)),
        ],
        steps=[
            Number(
                "H_J",
                "head at J",
                "z_A - r_A * Q_A**2",
                "m",
                "One flow is known, so start at its reservoir and follow it down. No trials are "
                "needed.",
            ),
            Number(
                "Q_B",
                "flow into B",
                "sqrt((H_J - z_B) / r_B)",
                "L/s",
                "The head at J is above B's surface, so B fills.",
                also=["(H_J - z_B) / sqrt(r_B * abs(H_J - z_B))"],
            ),
            Number("Q_C", "flow into C", "Q_A - Q_B", "L/s", "C takes what B does not.", points=1),
            Number(
                "z_C",
                "level of C's surface",
                "H_J - r_C * Q_C**2",
                "m",
                "Follow that flow on from J. Its head has fallen to C's level when it arrives.",
            ),
        ],
        conditions=["H_J - z_B > 4", "Q_C > 0.045", "8 < z_C < z_B - 4"],
        mistakes=[
            Mistake(
                "flow direction reversed", "taking B to feed the junction", {"Q_C": "Q_A + Q_B"}
            ),
            Mistake(
                "loss added",
                "adding the loss to the head, which falls along the flow",
                {"z_C": "H_J + r_C * Q_C**2"},
            ),
            Mistake(
                "reservoir for junction head",
                "driving B's pipe with A's level, not the head at J",
                {"H_J": "z_A"},
                only="Q_B",
            ),
        ],
    ),
    Problem(
        id="three-reservoirs",
        title="Three reservoirs",
        topic=TOPIC,
        section="three-reservoirs",
        sections={"resistances": "network-laws"},
        sketch=SKETCH,
        statement=r"""
        Three reservoirs A, B and C have their surfaces at the levels $z_A$, $z_B$ and $z_C$. A pipe
        from each meets the others at a junction J, where nothing is drawn off. All three pipes have
        the Darcy friction factor $f_\mathrm{darcy}$. Neglect velocity heads and minor losses.
        Measure the head at J from the same datum as the levels, and find it to the nearest 0.1 m or
        better.
        """,
        givens=[
            Given("z_A", "level of A", "50 m", (44, 60, 2)),
            Given("z_B", "level of B", "28 m", (22, 40, 2)),
            Given("z_C", "level of C", "10 m", (6, 14, 2)),
            Given("L_A", "length of A's pipe", "1200 m", (1000, 2000, 100)),
            Given("L_B", "length of B's pipe", "900 m", (600, 1200, 100)),
            Given("L_C", "length of C's pipe", "1500 m", (1200, 2200, 100)),
            Given("D_A", "diameter of A's pipe", "300 mm", (200, 300, 25)),
            Given("D_B", "diameter of B's pipe", "200 mm", (175, 225, 25)),
            Given("D_C", "diameter of C's pipe", "225 mm", (200, 300, 25)),
            Given("f_darcy", "Darcy friction factor", "0.022", (0.02, 0.026, 0.002)),
        ],
        steps=[
            resistance(
                "A",
                r"Put $V = 4Q/\pi D^2$ into the Darcy-Weisbach equation, and gather all but $Q^2$.",
            ),
            resistance("B"),
            resistance("C"),
            Table(
                "resistances",
                "resistance $r$ of each reservoir's pipe, where $h_f = r Q^2$",
                {pipe: f"r_{pipe}" for pipe in "ABC"},
                "s**2/m**5",
                points=3,
            ),
            Step(
                "q_in",
                "flow from A if J were at B's level",
                "sqrt((z_A - z_B) / r_A)",
                "L/s",
                "First try J at the level of B, so that B's pipe carries nothing.",
            ),
            Step(
                "q_out",
                "flow to C in that case",
                "sqrt((z_B - z_C) / r_C)",
                "L/s",
                "If A then brings more than C takes, the true head at J is higher. If less, it is "
                "lower.",
            ),
            Repeat(
                {"H_try": "z_B + (z_A - z_C) * (q_in - q_out) / (4 * (q_in + q_out))"},
                [
                    trial_inflow(
                        "A",
                        "Each flow follows from the fall in head along its pipe. Count it as "
                        "positive towards J.",
                    ),
                    trial_inflow("B"),
                    trial_inflow("C"),
                    Step(
                        "S",
                        "fall in the net inflow for each metre of head",
                        "(1 / (r_A * abs(q_A)) + 1 / (r_B * abs(q_B)) + 1 / (r_C * abs(q_C))) / 2",
                        "m**2/s",
                        "Raising the head at J cuts each inflow, at the rate $1/(2 r |Q|)$.",
                    ),
                    Step(
                        "H_try",
                        "better head at J",
                        "H_try + (q_A + q_B + q_C) / S",
                        "m",
                        "Move the head by enough to cancel the surplus. Interpolating between two "
                        "trials does as well.",
                    ),
                ],
                "Guess a head on that side of B's level, and improve it until the flows at J "
                "balance.",
            ),
            Number(
                "H_J",
                "head at J",
                "H_try",
                "m",
                "At this head, as much water leaves J as reaches it.",
                points=3,
                tolerance=0.01,
            ),
            Choice(
                "direction",
                "Which way does the water flow in B's pipe?",
                [
                    Option(
                        "From J into B",
                        "Water runs into B only if the head at J is above B's surface, and here "
                        "it is below.",
                        right="H_J > z_B",
                    ),
                    Option(
                        "From B towards J",
                        "Water runs out of B only if the head at J is below B's surface, and here "
                        "it is above.",
                        right="H_J < z_B",
                    ),
                    Option(
                        "It is at rest",
                        "That needs the head at J to be exactly B's level, and the other two "
                        "flows do not balance there.",
                    ),
                ],
                "The highest reservoir always drains and the lowest always fills. The middle one "
                "depends on the head at J.",
            ),
            Step(
                "Q_A",
                "flow in A's pipe",
                "sqrt((z_A - H_J) / r_A)",
                "L/s",
                "Each flow follows from the fall in head along its pipe.",
            ),
            Step(
                "Q_B",
                "flow in B's pipe",
                "sqrt(abs(H_J - z_B) / r_B)",
                "L/s",
                also=["abs(Q_A - sqrt((H_J - z_C) / r_C))"],
            ),
            Step(
                "Q_C",
                "flow in C's pipe",
                "sqrt((H_J - z_C) / r_C)",
                "L/s",
                also=["Q_A - (H_J - z_B) / sqrt(r_B * abs(H_J - z_B))"],
            ),
            Table(
                "flows",
                "size of the flow in each reservoir's pipe, as a positive number",
                {pipe: f"Q_{pipe}" for pipe in "ABC"},
                "L/s",
                "As a check, the largest flow is the sum of the other two.",
                points=3,
            ),
        ],
        conditions=[
            "min(z_A - H_J, abs(H_J - z_B), H_J - z_C) > 4",
            "Q_B > 0.25 * max(Q_A, Q_C)",
            "H_J > 15",
        ],
    ),
]
