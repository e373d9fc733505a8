"""Pipelines: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Problem, Sketch, Symbol

PROBLEMS = [
    Problem(
        id="greatest-power",
        title="The greatest power from a pipeline",
        topic="pipelines",
        section="long-pipes",
        sketch=Sketch(
            "derivation_setups.penstock",
            "A pipe of length L and diameter D leads from a reservoir to a turbine H below its "
            "surface.",
        ),
        statement=r"""
        A pipe of length $L$ and diameter $D$ leads from a reservoir to a turbine, which is the
        height $H$ below the water surface. The turbine's gate sets the mean velocity $V$ in the
        pipe, and the turbine receives all the head that pipe friction has not taken. Leave out
        minor losses, and take the Darcy friction factor $f$ as constant. Which setting brings the
        most power to the turbine?
        """,
        symbols=[
            Symbol("V", "mean velocity", "m/s", below="sqrt(2*g*D*H/(f*L))"),
            Symbol("H", "height of the surface above the turbine", "m"),
            Symbol("L", "length of the pipe", "m"),
            Symbol("D", "pipe diameter", "m"),
            Symbol("f", "Darcy friction factor"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("h_f", "head lost to friction", "m"),
            Symbol("V_best", "velocity that gives the most power", "m/s"),
        ],
        steps=[
            Expression(
                "h_f",
                "head lost to friction, in terms of $f$, $L$, $D$, $V$ and $g$",
                "f*L*V**2/(2*g*D)",
                "m",
                follows="f*(L/D)*V**2/(2*g)",
                why="This is the Darcy-Weisbach equation.",
            ),
            Expression(
                "P",
                r"power that reaches the turbine, in terms of $V$, $H$, $f$, $L$, $D$, $\rho$ and "
                "$g$",
                "rho*g*pi*D**2*V*(H - f*L*V**2/(2*g*D))/4",
                "W",
                follows="rho*g*(pi*D**2/4)*V*(H - answer.h_f)",
                why="Power is the weight of water that arrives in unit time, times the head that "
                "it still has.",
                mistakes=[
                    Mistake(
                        "friction left out",
                        "giving the turbine the whole head",
                        "rho*g*pi*D**2*V*H/4",
                    ),
                    Mistake(
                        "lost power for delivered power",
                        "finding the power that friction takes",
                        "rho*g*pi*D**2*V*answer.h_f/4",
                    ),
                ],
            ),
            Expression(
                "V_best",
                "velocity that gives the most power, in terms of $H$, $f$, $L$, $D$ and $g$",
                "sqrt(2*g*D*H/(3*f*L))",
                "m/s",
                follows="solve(Eq(diff(answer.P, V), 0), V)",
                why="There is no power with the gate shut, and none when friction takes the whole "
                "head. Between them it peaks where its slope is zero.",
                mistakes=[
                    Mistake(
                        "greatest flow for greatest power",
                        "letting friction take the whole head, which leaves no power",
                        "sqrt(2*g*D*H/(f*L))",
                    ),
                    Mistake(
                        "half the head lost",
                        "losing half the head, which is best only when the loss is in proportion "
                        "to V",
                        "sqrt(g*D*H/(f*L))",
                    ),
                ],
                points=2,
            ),
            Expression(
                "efficiency",
                "fraction of the head $H$ that reaches the turbine at that velocity",
                "2/3",
                follows="1 - subs(answer.h_f, V, answer.V_best)/H",
                why="Put the best velocity into the head loss. Every property of the pipe cancels.",
                mistakes=[
                    Mistake(
                        "lost share for delivered share",
                        "giving the fraction that friction takes",
                        "1/3",
                    )
                ],
            ),
        ],
    ),
]
