"""Networks: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Need, Problem, Sketch, Symbol

PROBLEMS = [
    Problem(
        id="uniform-draw-off",
        title="A main with uniform draw-off",
        topic="networks",
        section="network-laws",
        sketch=Sketch(
            "derivation_setups.draw_off",
            "A main of length L takes in Q_0 and gives off q in each unit of its length.",
        ),
        statement=r"""
        A water main of length $L$ and diameter $D$ takes in the discharge $Q_0$. So many houses
        draw from it that it gives off the same discharge $q$ in each unit of its length, and
        whatever is left flows out at the far end. Take the Darcy friction factor $f$ as constant,
        and count only the head lost to friction.
        """,
        symbols=[
            Symbol("x", "distance from the inlet", "m", below="L"),
            Symbol("L", "length of the main", "m"),
            Symbol("D", "pipe diameter", "m"),
            Symbol("Q_0", "discharge at the inlet", "m**3/s"),
            Symbol("q", "draw-off per unit length", "m**2/s", below="Q_0/L"),
            Symbol("f", "Darcy friction factor"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("Q", "discharge at x", "m**3/s"),
            Symbol("S", "head lost per unit length at x"),
        ],
        steps=[
            Expression(
                "Q",
                "discharge at the distance $x$ from the inlet, in terms of $Q_0$, $q$ and $x$",
                "Q_0 - q*x",
                "m**3/s",
                follows="solve(Eq(Q_0, Q + q*x), Q)",
                why="What enters either passes the section at $x$ or has been drawn off before it.",
                needs=[Need("subs(answer.Q, x, 0) = Q_0", "Q = Q_0 at the inlet")],
                mistakes=[
                    Mistake("draw-off added", "adding the draw-off to the flow", "Q_0 + q*x")
                ],
            ),
            Expression(
                "S",
                "head lost per unit length at $x$, in terms of $Q_0$, $q$, $x$, $f$, $D$ and $g$",
                "8*f*(Q_0 - q*x)**2/(pi**2*g*D**5)",
                follows="f/D*(answer.Q/(pi*D**2/4))**2/(2*g)",
                why="Apply the Darcy-Weisbach equation to a short length, with the local mean "
                "velocity.",
            ),
            Expression(
                "h_f",
                "head lost in the whole main, in terms of $Q_0$, $q$, $L$, $f$, $D$ and $g$",
                "8*f*L*(Q_0**2 - Q_0*q*L + q**2*L**2/3)/(pi**2*g*D**5)",
                "m",
                follows="integrate(answer.S, (x, 0, L))",
                why="Add up the losses in all the short lengths.",
                needs=[
                    Need(
                        "subs(answer.h_f, q, 0) = 8*f*L*Q_0**2/(pi**2*g*D**5)",
                        "the Darcy-Weisbach equation when q = 0",
                    )
                ],
                mistakes=[
                    Mistake(
                        "mean discharge",
                        "using the mean discharge, though the loss goes as its square",
                        "L*subs(answer.S, x, L/2)",
                    )
                ],
                points=2,
            ),
            Expression(
                "ratio",
                "head loss when all of $Q_0$ is drawn off on the way, as a fraction of the loss "
                "when none is",
                "1/3",
                follows="subs(answer.h_f, q, Q_0/L)/subs(answer.h_f, q, 0)",
                why="Nothing leaves the far end when $qL = Q_0$. Compare that with $q = 0$.",
                mistakes=[
                    Mistake(
                        "mean discharge",
                        "using the mean discharge, though the loss goes as its square",
                        "1/4",
                    ),
                    Mistake(
                        "loss in proportion to discharge",
                        "taking the loss as in proportion to the discharge",
                        "1/2",
                    ),
                ],
            ),
        ],
    ),
]
