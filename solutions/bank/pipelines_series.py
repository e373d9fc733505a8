"""Pipelines: pipes in series and in parallel."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step

TOPIC = "pipelines"

SAME_DISCHARGE = "One discharge passes through every pipe, so the velocity goes as $1/D^2$."


def resistance(pipe: int, why: str) -> Step:
    formula = f"8 * f_{pipe} * L_{pipe} / (pi**2 * g * D_{pipe}**5)"
    return Step(f"r_{pipe}", f"resistance of pipe {pipe}", formula, "s**2/m**5", why)


PROBLEMS = [
    Problem(
        id="three-pipes-in-series",
        source="lecture notes",
        title="Three pipes in series",
        topic=TOPIC,
        section="series-parallel",
        sketch=Sketch("pipelines_setups.series"),
        statement=r"""
        Water flows between two large open tanks, whose levels differ by $H$, through pipes 1, 2 and
        3 in turn. Their friction factors $f_1$, $f_2$ and $f_3$ are Fanning factors. The entrance
        loses $0.5 \, V_1^2/2g$, the contraction into pipe 2 loses $0.5 \, V_2^2/2g$, the
        enlargement into pipe 3 is sudden, and the exit loses $V_3^2/2g$.
        """,
        givens=[
            Given("H", "difference of the levels", "12 m", (6, 16, 1)),
            Given("L_1", "length of pipe 1", "300 m", (150, 350, 25)),
            Given("L_2", "length of pipe 2", "170 m", (60, 180, 10)),
            Given("L_3", "length of pipe 3", "210 m", (150, 300, 10)),
            Given("D_1", "diameter of pipe 1", "300 mm", (275, 325, 25)),
            Given("D_2", "diameter of pipe 2", "200 mm", (175, 225, 25)),
            Given("D_3", "diameter of pipe 3", "400 mm", (350, 450, 25)),
            Given("f_1", "Fanning factor of pipe 1", "0.005", (0.0046, 0.0054, 0.0002)),
            Given("f_2", "Fanning factor of pipe 2", "0.0052", (0.005, 0.0058, 0.0002)),
            Given("f_3", "Fanning factor of pipe 3", "0.0048", (0.0044, 0.005, 0.0002)),
        ],
        steps=[
            Step("n_2", "ratio $V_2/V_1$", "(D_1 / D_2)**2", "", SAME_DISCHARGE),
            Step(
                "n_3",
                "ratio $V_3/V_1$",
                "(D_1 / D_3)**2",
                "",
                "With these ratios, every loss can be counted in velocity heads of pipe 1.",
            ),
            Number(
                "K_f",
                "friction loss of all three pipes, as a multiple of $V_1^2/2g$",
                "4 * f_1 * L_1 / D_1 + 4 * f_2 * L_2 * n_2**2 / D_2 + 4 * f_3 * L_3 * n_3**2 / D_3",
                "",
                "Losses in series add. Each Fanning factor is multiplied by 4.",
            ),
            Number(
                "K_m",
                "sum of the minor losses, as a multiple of $V_1^2/2g$",
                "0.5 + 0.5 * n_2**2 + (n_2 - n_3)**2 + n_3**2",
                "",
                "These are the entrance, the contraction, the enlargement and the exit.",
            ),
            Step(
                "A_1",
                "area of pipe 1",
                "pi * D_1**2 / 4",
                "m**2",
                "The velocity in pipe 1 goes with its area.",
            ),
            Number(
                "Q",
                "discharge, with the minor losses counted",
                "A_1 * sqrt(2 * g * H / (K_f + K_m))",
                "L/s",
                "Together the losses use up the difference in level.",
                points=2,
            ),
            Number(
                "Q_friction_only",
                "discharge if the minor losses are neglected",
                "A_1 * sqrt(2 * g * H / K_f)",
                "L/s",
                "In pipes this long, dropping the minor losses changes the discharge by only a "
                "few per cent.",
                also=["Q * sqrt((K_f + K_m) / K_f)"],
            ),
        ],
        conditions=["Q_friction_only > 1.025 * Q", "n_2 * Q / A_1 < 4"],
        mistakes=[
            Mistake(
                "one velocity throughout",
                "using the velocity of pipe 1 in all three pipes",
                {"n_2": "1", "n_3": "1"},
            ),
            Mistake(
                "diameter ratio for area ratio",
                "scaling the velocities by the diameters, not by the areas",
                {"n_2": "sqrt(n_2)", "n_3": "sqrt(n_3)"},
            ),
        ],
    ),
    Problem(
        id="equivalent-pipe",
        title="One pipe in place of three",
        topic=TOPIC,
        section="series-parallel",
        statement=r"""
        A main is made of three pipes in series. It is to be replaced by one pipe of the same total
        length, which must lose the same head at the same discharge. All four pipes have the Darcy
        friction factor $f_\mathrm{darcy}$. Neglect minor losses.
        """,
        givens=[
            Given("L_1", "length of pipe 1", "900 m", (600, 1200, 100)),
            Given("L_2", "length of pipe 2", "600 m", (400, 800, 100)),
            Given("L_3", "length of pipe 3", "300 m", (200, 500, 50)),
            Given("D_1", "diameter of pipe 1", "450 mm", (400, 500, 50)),
            Given("D_2", "diameter of pipe 2", "350 mm", (300, 350, 50)),
            Given("D_3", "diameter of pipe 3", "250 mm", (200, 250, 25)),
            Given("f_darcy", "Darcy friction factor", "0.02", (0.018, 0.026, 0.002)),
            Given("H", "head available", "12 m", (6, 18, 1)),
        ],
        steps=[
            Step(
                "L", "total length", "L_1 + L_2 + L_3", "m", "The new pipe follows the same route."
            ),
            Step(
                "S",
                "sum of $L/D^5$",
                "L_1 / D_1**5 + L_2 / D_2**5 + L_3 / D_3**5",
                "1/m**4",
                "At one discharge and one factor, each pipe loses head in proportion to $L/D^5$, "
                "and the losses add.",
            ),
            Number(
                "D_e",
                "diameter of the equivalent pipe",
                "(L / S)**(1 / 5)",
                "mm",
                "The new pipe needs the same $L/D^5$. The fifth power lets the narrowest pipe "
                "rule, however short it is.",
                points=3,
            ),
            Number(
                "Q",
                "discharge when friction takes the head $H$",
                "pi * D_e**2 / 4 * sqrt(2 * g * D_e * H / (f_darcy * L))",
                "L/s",
                "Use the Darcy-Weisbach equation on the one equivalent pipe.",
                also=["sqrt(pi**2 * g * H / (8 * f_darcy * S))"],
            ),
        ],
        conditions=["4 * Q / (pi * D_3**2) < 3.2"],
        mistakes=[
            Mistake(
                "diameters averaged",
                "averaging the diameters over the length",
                {"D_e": "(L_1 * D_1 + L_2 * D_2 + L_3 * D_3) / L"},
            )
        ],
    ),
    Problem(
        id="parallel-pipes",
        title="How a flow divides",
        topic=TOPIC,
        section="series-parallel",
        sketch=Sketch("pipelines_setups.parallel"),
        statement=r"""
        A water main that carries the discharge $Q$ divides at A into pipes 1 and 2, which meet
        again at B. Their friction factors $f_1$ and $f_2$ are Darcy factors. Neglect minor losses.
        """,
        givens=[
            Given("Q", "total discharge", "150 L/s", (90, 220, 10)),
            Given("L_1", "length of pipe 1", "800 m", (500, 900, 50)),
            Given("L_2", "length of pipe 2", "1000 m", (800, 1400, 50)),
            Given("D_1", "diameter of pipe 1", "300 mm", (275, 350, 25)),
            Given("D_2", "diameter of pipe 2", "200 mm", (175, 250, 25)),
            Given("f_1", "Darcy factor of pipe 1", "0.02", (0.017, 0.022, 0.001)),
            Given("f_2", "Darcy factor of pipe 2", "0.024", (0.021, 0.027, 0.001)),
        ],
        steps=[
            resistance(
                1, r"With $V = 4Q/\pi D^2$, the Darcy-Weisbach equation becomes $h_f = r Q^2$."
            ),
            resistance(2, "The narrower pipe resists far more, because of the fifth power."),
            Step(
                "n",
                "ratio $Q_1/Q_2$",
                "sqrt(r_2 / r_1)",
                "",
                "There is one head at A and one at B, so both pipes lose the same: "
                "$r_1 Q_1^2 = r_2 Q_2^2$.",
            ),
            Number(
                "Q_1",
                "discharge in pipe 1",
                "Q * n / (1 + n)",
                "L/s",
                "The two discharges are in that ratio, and add up to the whole.",
                points=3,
            ),
            Number(
                "Q_2",
                "discharge in pipe 2",
                "Q - Q_1",
                "L/s",
                "Pipe 2 carries the rest.",
                also=["Q_1 / n", "Q / (1 + n)"],
                points=1,
            ),
            Number(
                "h_f",
                "head lost between A and B",
                "r_1 * Q_1**2",
                "m",
                "Either pipe gives it. Working out both is a check on the split.",
                also=["r_2 * Q_2**2"],
            ),
        ],
        conditions=["1 < 4 * Q_1 / (pi * D_1**2) < 2.5", "1.8 < n < 4"],
        mistakes=[
            Mistake(
                "equal velocities",
                "sharing the flow by area, as if both pipes had one velocity",
                {"n": "(D_1 / D_2)**2"},
            ),
            Mistake(
                "root left out", "sharing the flow as if the loss went as Q, not Q²", {"n": "n**2"}
            ),
            Mistake(
                "ratio upside down",
                "giving the greater flow to the pipe that resists more",
                {"n": "1 / n"},
            ),
            Mistake(
                "parallel losses added",
                "adding the two pipes' losses, though the water goes through only one",
                {"h_f": "2 * h_f"},
            ),
        ],
    ),
    Problem(
        id="twinned-main",
        source="lecture handout problem 4",
        title="Doubling half of a main",
        topic=TOPIC,
        section="series-parallel",
        sketch=Sketch("pipelines_setups.twinned"),
        erratum="The head is printed as 7.2 m, but every printed answer needs 72 m.",
        statement=r"""
        A reservoir drains through a pipe of diameter $D$ and length $L$, which ends in the open air
        a height $H$ below the water surface. To get more water, an equal pipe is laid beside its
        second half, and ends in the air at the same level. The Darcy friction factor is
        $f_\mathrm{darcy}$ throughout. Count an entrance loss coefficient of 0.5 and the velocity
        head at the outlet, but no loss at the fork.
        """,
        givens=[
            Given("D", "pipe diameter", "0.3 m", (0.2, 0.4, 0.05)),
            Given("L", "length", "2340 m", (1600, 3600, 100)),
            Given("H", "height of the surface above the outlet", "72 m", (30, 80, 2)),
            Given("f_darcy", "Darcy friction factor", "0.02", (0.018, 0.026, 0.002)),
        ],
        steps=[
            Step(
                "A", "area of one pipe", "pi * D**2 / 4", "m**2", "All the pipes are of one size."
            ),
            Step(
                "K_1",
                "number of velocity heads used by the single pipe",
                "0.5 + f_darcy * L / D + 1",
                "",
                "The head pays for the entrance, the wall and the jet.",
            ),
            Number(
                "Q_1",
                "discharge of the single pipe",
                "A * sqrt(2 * g * H / K_1)",
                "m**3/s",
                r"Solve $H = K_1 V^2/2g$ for the velocity.",
            ),
            Step(
                "K_half",
                "friction of half the length",
                "f_darcy * L / (2 * D)",
                "",
                "The first half still carries all the water.",
            ),
            Step(
                "K_2",
                "number of the first half's velocity heads now used",
                "0.5 + K_half + (K_half + 1) / 4",
                "",
                "Follow the water down one branch only. It moves at half the speed there, so that "
                "branch's friction and jet take a quarter as much.",
            ),
            Number(
                "Q_2",
                "total discharge once the second half is doubled",
                "A * sqrt(2 * g * H / K_2)",
                "m**3/s",
                "The same head now drives more water through the first half.",
                also=["Q_1 * sqrt(K_1 / K_2)"],
                points=3,
            ),
            Number(
                "gain",
                "increase in discharge",
                "Q_2 - Q_1",
                "m**3/s",
                "Half as much pipe again buys only about a quarter more water.",
                points=1,
            ),
        ],
        conditions=["1.2 < Q_2 / A < 4"],
        mistakes=[
            Mistake(
                "parallel losses added",
                "adding the losses of both branches, though the water goes through only one",
                {"K_2": "0.5 + K_half + (K_half + 1) / 2"},
            ),
            Mistake(
                "one branch for the whole",
                "giving the discharge of one branch only",
                {"Q_2": "Q_2 / 2"},
            ),
        ],
    ),
]
