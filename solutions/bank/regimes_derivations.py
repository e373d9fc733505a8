"""Viscosity: derivations."""

from pipeflow_grading.declare import Equation, Expression, Mistake, Need, Problem, Sketch, Symbol

PROBLEMS = [
    Problem(
        id="plate-between-oils",
        title="A plate between two oils",
        topic="regimes",
        section="viscosity",
        sketch=Sketch(
            "derivation_setups.plate_between_oils",
            "A thin plate is drawn at U between two walls t apart, at the height y above the lower "
            "one.",
        ),
        statement=r"""
        A thin, flat plate is drawn at the steady speed $U$ between two fixed walls a distance $t$
        apart. It stays parallel to them, at the height $y$ above the lower wall, and each of its
        faces has the area $A$. The oil below it has the viscosity $\mu_1$, and the oil above it
        $\mu_2$. The velocity varies linearly across each film. Where should the plate run to make
        the drag least?
        """,
        symbols=[
            Symbol("y", "height of the plate above the lower wall", "m", below="t"),
            Symbol("t", "distance between the walls", "m"),
            Symbol("A", "area of one face", "m**2"),
            Symbol("U", "speed of the plate", "m/s"),
            Symbol("mu_1", "viscosity below the plate", "Pa*s"),
            Symbol("mu_2", "viscosity above the plate", "Pa*s"),
            Symbol("F", "force that draws the plate", "N"),
            Symbol("y_best", "height for the least drag", "m"),
        ],
        steps=[
            Expression(
                "F",
                r"force that draws the plate, in terms of $A$, $U$, $\mu_1$, $\mu_2$, $y$ and $t$",
                "A*U*(mu_1/y + mu_2/(t - y))",
                "N",
                follows="A*mu_1*U/y + A*mu_2*U/(t - y)",
                why="Each film has its own stress, its viscosity times the plate's speed over its "
                "thickness. Both hold the plate back.",
                mistakes=[
                    Mistake("one face only", "counting the lower face only", "A*U*mu_1/y"),
                    Mistake(
                        "oils swapped",
                        "putting each oil on the other's side",
                        "A*U*(mu_2/y + mu_1/(t - y))",
                    ),
                    Mistake(
                        "drags subtracted",
                        "letting the two drags oppose each other",
                        "A*U*(mu_1/y - mu_2/(t - y))",
                    ),
                ],
            ),
            Equation(
                "condition",
                r"equation that $y$ satisfies when the force is least, in terms of $\mu_1$, "
                r"$\mu_2$, $y$ and $t$",
                "mu_1/y**2 = mu_2/(t - y)**2",
                follows="diff(answer.F, y) = 0",
                why="The force grows without limit near either wall, so it is least where its "
                "slope is zero.",
                mistakes=[
                    Mistake(
                        "equal stresses",
                        "making the two stresses equal, which does not make their sum least",
                        "mu_1/y = mu_2/(t - y)",
                    )
                ],
            ),
            Expression(
                "y_best",
                r"height for the least drag, in terms of $t$, $\mu_1$ and $\mu_2$",
                "t*sqrt(mu_1)/(sqrt(mu_1) + sqrt(mu_2))",
                "m",
                follows="solve(answer.condition, y)",
                why="Both films have a positive thickness, so take the positive square root of "
                "each side. The plate keeps further from the wall on the side of the more viscous "
                "oil.",
                needs=[
                    Need(
                        "subs(answer.y_best, mu_2, mu_1) = t/2",
                        "y = t/2 when the two oils are the same",
                    )
                ],
                mistakes=[
                    Mistake(
                        "root outside the gap",
                        "keeping the root that lies outside the walls",
                        "t*sqrt(mu_1)/(sqrt(mu_1) - sqrt(mu_2))",
                    )
                ],
            ),
            Expression(
                "F_least",
                r"least force, in terms of $A$, $U$, $t$, $\mu_1$ and $\mu_2$",
                "A*U*(sqrt(mu_1) + sqrt(mu_2))**2/t",
                "N",
                follows="subs(answer.F, y, answer.y_best)",
                why="Put the best height back into the force.",
                needs=[
                    Need(
                        "subs(answer.F_least, mu_2, mu_1) = 4*mu_1*A*U/t",
                        "the check that two equal oils give the drag of a central plate",
                    )
                ],
                mistakes=[
                    Mistake(
                        "plate in the middle",
                        "putting the plate half-way between the walls",
                        "2*A*U*(mu_1 + mu_2)/t",
                    )
                ],
            ),
        ],
    ),
]
