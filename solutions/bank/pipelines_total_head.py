"""Pipelines: the energy line, the hydraulic gradient line, and the siphon."""

from pipeflow_grading.declare import (
    Choice,
    Given,
    Mistake,
    Number,
    Option,
    Problem,
    Sketch,
    Step,
    Table,
)

TOPIC = "pipelines"

DARCY = Given("f_darcy", "Darcy friction factor", "0.024", (0.02, 0.028, 0.001))

PROBLEMS = [
    Problem(
        id="energy-lines",
        title="Energy and gradient lines",
        topic=TOPIC,
        section="energy-lines",
        sketch=Sketch("pipelines_setups.stepped"),
        statement=r"""
        A large open tank drains through a horizontal line, whose axis is a depth $H$ below the
        water surface. Pipe 1 widens suddenly into pipe 2, which ends in the open air. Both have the
        Darcy friction factor $f_\mathrm{darcy}$, and the entrance has a loss coefficient of 0.5.
        Point A is just past the entrance and its loss, B is just before the enlargement, and C is
        just past the enlargement and its loss. Measure heads from the axis, use gauge pressures,
        and take the velocity as uniform across each pipe.
        """,
        givens=[
            Given("H", "depth of the axis below the surface", "6 m", (4, 9, 0.5)),
            Given("D_1", "diameter of pipe 1", "100 mm", (80, 120, 10)),
            Given("D_2", "diameter of pipe 2", "160 mm", (50, 80, 10), above="D_1"),
            Given("L_1", "length of pipe 1", "12 m", (8, 18, 1)),
            Given("L_2", "length of pipe 2", "140 m", (100, 220, 10)),
            DARCY,
        ],
        steps=[
            Number(
                "n",
                "ratio $V_2/V_1$ of the mean velocities",
                "(D_1 / D_2)**2",
                "",
                "One discharge passes through both pipes, so the velocity goes as $1/D^2$.",
                points=1,
            ),
            Step(
                "K",
                "number of pipe 1's velocity heads used",
                "0.5 + f_darcy * L_1 / D_1 + (1 - n)**2 + (f_darcy * L_2 / D_2 + 1) * n**2",
                "",
                "In order, these are the entrance, pipe 1, the enlargement, pipe 2 and the jet.",
            ),
            Number(
                "V_1",
                "mean velocity in pipe 1",
                "sqrt(2 * g * H / K)",
                "m/s",
                "Together they use up the whole head.",
                points=3,
            ),
            Step(
                "h_v1",
                "velocity head in pipe 1",
                "V_1**2 / (2 * g)",
                "m",
                "Every loss is a multiple of this.",
            ),
            Step(
                "E_A",
                "total head at A",
                "H - 0.5 * h_v1",
                "m",
                "The energy line starts at the water surface, and steps down at the entrance.",
                also=["(K - 0.5) * h_v1"],
            ),
            Step(
                "E_B",
                "total head at B",
                "E_A - f_darcy * L_1 * h_v1 / D_1",
                "m",
                "It slopes down along pipe 1.",
                also=["((1 - n)**2 + (f_darcy * L_2 / D_2 + 1) * n**2) * h_v1"],
            ),
            Step(
                "E_C",
                "total head at C",
                "E_B - (1 - n)**2 * h_v1",
                "m",
                "It steps down by $(V_1 - V_2)^2/2g$ at the enlargement.",
                also=["(f_darcy * L_2 / D_2 + 1) * n**2 * h_v1"],
            ),
            Table(
                "energy",
                "height of the total energy line at A, B and C",
                {"A": "E_A", "B": "E_B", "C": "E_C"},
                "m",
                "With no pump, the energy line can only fall.",
                points=3,
            ),
            Step(
                "h_A",
                "piezometric head at A",
                "E_A - h_v1",
                "m",
                "The gradient line is one velocity head below the energy line.",
            ),
            Step(
                "h_B",
                "piezometric head at B",
                "E_B - h_v1",
                "m",
                "Along one pipe the two lines are parallel.",
            ),
            Step(
                "h_C",
                "piezometric head at C",
                "E_C - n**2 * h_v1",
                "m",
                "The water is slower in pipe 2, so the lines are closer together.",
                also=["f_darcy * L_2 * n**2 * h_v1 / D_2"],
            ),
            Table(
                "gradient",
                "height of the hydraulic gradient line at A, B and C",
                {"A": "h_A", "B": "h_B", "C": "h_C"},
                "m",
                "Water in a standpipe would stand at these heights. The line rises at the "
                "enlargement, where velocity head turns into pressure.",
                points=3,
            ),
            Choice(
                "outlet",
                "Where are the two lines at the outlet?",
                [
                    Option(
                        "Both are on the axis",
                        "The jet still moves, so it still has a velocity head.",
                    ),
                    Option(
                        "The gradient line is on the axis, and the energy line is above it",
                        right=True,
                    ),
                    Option(
                        "The energy line is on the axis, and the gradient line is below it",
                        "That would put the jet below atmospheric pressure.",
                    ),
                    Option(
                        "Both are above the axis",
                        "A gradient line above the axis means a gauge pressure, and a free jet "
                        "has none.",
                    ),
                ],
                "A free jet is at atmospheric pressure, and carries its velocity head away with "
                "it.",
            ),
        ],
        conditions=["V_1 < 5", "h_B > 0.3 * H", "E_C < 0.955 * E_B"],
        mistakes=[
            Mistake(
                "one velocity throughout", "using the velocity of pipe 1 in both pipes", {"n": "1"}
            ),
            Mistake(
                "minor losses left out",
                "counting wall friction only",
                {"K": "f_darcy * (L_1 / D_1 + n**2 * L_2 / D_2)"},
            ),
            Mistake(
                "entrance loss left out",
                "starting the energy line in the pipe at the level of the surface",
                {"E_A": "H"},
            ),
            Mistake(
                "enlargement loss left out",
                "leaving out the loss at the enlargement",
                {"E_C": "E_B"},
            ),
            Mistake(
                "wrong pipe's velocity head",
                "taking away the velocity head of pipe 1 at a point in pipe 2",
                {"h_C": "E_C - h_v1"},
            ),
        ],
    ),
    Problem(
        id="siphon",
        title="A siphon over an embankment",
        topic=TOPIC,
        section="energy-lines",
        sketch=Sketch("pipelines_setups.siphon"),
        statement=r"""
        A siphon of diameter $D$ and total length $L$ runs full between two large reservoirs, whose
        levels differ by $H$. Its summit S is a length $L_1$ along the pipe from the inlet, and a
        height $z$ above the upper water surface. The Darcy friction factor is $f_\mathrm{darcy}$.
        Take loss coefficients of 0.5 at the entrance and 1 at the exit, and none at the bends. Air
        comes out of the water, and breaks the siphon, if the pressure head falls more than
        $h_{max}$ below atmospheric.
        """,
        givens=[
            Given("D", "pipe diameter", "200 mm", (150, 250, 25)),
            Given("L", "total length", "90 m", (60, 130, 10)),
            Given("L_1", "length from the inlet to the summit", "30 m", (20, 40, 2)),
            Given("H", "difference of the levels", "6 m", (4, 8, 0.5)),
            Given("z", "height of the summit above the upper surface", "2.5 m", (1.5, 4, 0.25)),
            DARCY,
            Given("h_max", "greatest suction head allowed", "7.5 m", (7, 8, 0.25)),
        ],
        steps=[
            Step(
                "K",
                "number of velocity heads lost",
                "0.5 + f_darcy * L / D + 1",
                "",
                "From one surface to the other, the water meets the entrance, the wall and the "
                "exit.",
            ),
            Number(
                "V",
                "mean velocity",
                "sqrt(2 * g * H / K)",
                "m/s",
                "The difference in level drives the flow. The height of the summit does not "
                "enter, so long as the pipe runs full.",
            ),
            Step(
                "h_v", "velocity head", "V**2 / (2 * g)", "m", "Every loss is a multiple of this."
            ),
            Step(
                "drop",
                "fall of the gradient line from the upper surface to S",
                "(1 + 0.5 + f_darcy * L_1 / D) * h_v",
                "m",
                "By the summit the water has gained a velocity head, and lost head at the "
                "entrance and along $L_1$.",
                also=["H - f_darcy * (L - L_1) * h_v / D"],
            ),
            Number(
                "h_S",
                "gauge pressure head at S, which is negative if below atmospheric",
                "-z - drop",
                "m",
                "The pressure head is the height of the gradient line above the pipe, and here "
                "the pipe is the higher.",
                points=3,
            ),
            Number(
                "z_max",
                "greatest height of the summit above the upper surface, for the same lengths of "
                "pipe",
                "z + h_max + h_S",
                "m",
                "Raising the summit changes neither the flow nor the gradient line, so it can "
                "rise by all the suction that is still to spare.",
                also=["h_max - drop", "z + h_max - abs(h_S)"],
            ),
        ],
        conditions=["h_S > 0.5 - h_max", "L > 2.2 * L_1", "V < 4"],
        mistakes=[
            Mistake("minor losses left out", "counting wall friction only", {"K": "K - 1.5"}),
            Mistake(
                "velocity head left out",
                "leaving out the velocity head at the summit",
                {"drop": "drop - h_v"},
            ),
            Mistake(
                "whole length to the summit",
                "counting the friction of the whole pipe before the summit",
                {"L_1": "L"},
            ),
            Mistake(
                "still water",
                "treating the water as still, with no velocity head or loss",
                {"drop": "0"},
            ),
            Mistake(
                "absolute for gauge pressure",
                "giving the absolute pressure head",
                {"h_S": "h_S + 10.3"},
            ),
        ],
    ),
]
