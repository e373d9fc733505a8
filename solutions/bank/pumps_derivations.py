"""Pumps and systems: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Problem, Symbol

PROBLEMS = [
    Problem(
        id="filling-a-tower",
        title="The time to fill a water tower",
        topic="pumps",
        section="operating-point",
        statement=r"""
        A pump with the curve $h_p = H_0 - B Q^2$ draws from a lake, and feeds the bottom of an open
        tank of plan area $A$ through a line that loses the head $r Q^2$. The tank's surface is the
        height $z$ above the lake's. It rises so slowly that the flow is steady at each instant. How
        long does it take to rise from the lake's level to the height $H$, which is below $H_0$?
        """,
        symbols=[
            Symbol("H_0", "shut-off head", "m"),
            Symbol("H", "final height of the surface", "m", below="H_0"),
            Symbol("z", "present height of the surface", "m", below="H_0"),
            Symbol("B", "constant of the pump curve", "s**2/m**5"),
            Symbol("r", "resistance of the line", "s**2/m**5"),
            Symbol("A", "plan area of the tank", "m**2"),
            Symbol("Q", "discharge", "m**3/s"),
        ],
        steps=[
            Expression(
                "Q",
                "discharge, in terms of $H_0$, $z$, $B$ and $r$",
                "sqrt((H_0 - z)/(B + r))",
                "m**3/s",
                follows="solve(Eq(H_0 - B*Q**2, z + r*Q**2), Q)",
                why="At each instant the pump is at its operating point, with $z$ as the lift.",
                mistakes=[
                    Mistake(
                        "constant pump head",
                        "letting the pump keep its shut-off head",
                        "sqrt((H_0 - z)/r)",
                    )
                ],
            ),
            Expression(
                "rise",
                "speed at which the surface rises, in terms of $H_0$, $z$, $B$, $r$ and $A$",
                "sqrt((H_0 - z)/(B + r))/A",
                "m/s",
                follows="answer.Q/A",
                why="All that the pump delivers stays in the tank.",
            ),
            Expression(
                "T",
                "time to fill, in terms of $H_0$, $H$, $B$, $r$ and $A$",
                "2*A*sqrt(B + r)*(sqrt(H_0) - sqrt(H_0 - H))",
                "s",
                follows="integrate(1/answer.rise, (z, 0, H))",
                why="Each step $dz$ takes a time of $dz$ over the speed of rise. Add them up.",
                mistakes=[
                    Mistake(
                        "first discharge kept",
                        "keeping the discharge that the pump starts with",
                        "H/subs(answer.rise, z, 0)",
                    ),
                    Mistake(
                        "last discharge kept",
                        "using the discharge that the pump ends with",
                        "H/subs(answer.rise, z, H)",
                    ),
                ],
                points=3,
            ),
        ],
    ),
]
