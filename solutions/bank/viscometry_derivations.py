"""Measuring viscosity: derivations."""

from pipeflow_grading.declare import Equation, Expression, Mistake, Need, Problem, Sketch, Symbol

PROBLEMS = [
    Problem(
        id="falling-head",
        title="A falling-head viscometer",
        topic="viscometry",
        section="capillary",
        sketch=Sketch(
            "derivation_setups.falling_head",
            "A tank of area A drains through a level capillary of length L; the surface falls from "
            "h_0 to h_1.",
        ),
        statement=r"""
        An open tank of plan area $A$ drains to the air through a horizontal capillary of radius $R$
        and length $L$. At the time $t$ the surface stands at the height $h(t)$ above the capillary.
        It starts at $h_0$, and takes the time $T$ to fall to $h_1$. The level falls so slowly that
        the flow is steady and laminar at each instant, and friction in the capillary takes the
        whole head.
        """,
        symbols=[
            Symbol("t", "time from the start", "s", below="T"),
            Symbol("h", "height of the surface at t", "m", of="t"),
            Symbol("h_0", "height at the start", "m"),
            Symbol("h_1", "height at the time T", "m", below="h_0"),
            Symbol("T", "time of the fall", "s"),
            Symbol("A", "plan area of the tank", "m**2"),
            Symbol("R", "radius of the capillary", "m"),
            Symbol("L", "length of the capillary", "m"),
            Symbol("mu", "dynamic viscosity", "Pa*s"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("Q", "discharge at t", "m**3/s"),
        ],
        steps=[
            Expression(
                "Q",
                r"discharge at the time $t$, in terms of $h(t)$, $R$, $L$, $\mu$, $\rho$ and $g$",
                "pi*rho*g*h(t)*R**4/(8*mu*L)",
                "m**3/s",
                follows="pi*(rho*g*h(t)/L)*R**4/(8*mu)",
                why=r"The head gives the pressure $\rho g h$, all of which is spent along the "
                "capillary. The Hagen-Poiseuille law does the rest.",
                mistakes=[
                    Mistake(
                        "head held constant",
                        "using the starting head at every time",
                        "pi*rho*g*h_0*R**4/(8*mu*L)",
                    )
                ],
            ),
            Equation(
                "ode",
                r"differential equation for $h(t)$, in terms of $A$, $R$, $L$, $\mu$, $\rho$ and "
                "$g$",
                "A*diff(h(t), t) = -pi*rho*g*h(t)*R**4/(8*mu*L)",
                follows="-A*diff(h(t), t) = answer.Q",
                why="The tank loses volume exactly as fast as the capillary carries it away.",
            ),
            Expression(
                "h",
                r"height of the surface, in terms of $t$, $h_0$, $A$, $R$, $L$, $\mu$, $\rho$ and "
                "$g$",
                "h_0*exp(-pi*rho*g*R**4*t/(8*mu*L*A))",
                "m",
                needs=[
                    Need("answer.ode", "the differential equation"),
                    Need("h(0) = h_0", "the starting condition h(0) = h_0"),
                ],
                why="The level falls at a rate in proportion to itself. Separate the variables, "
                "and start from $h_0$.",
                mistakes=[
                    Mistake(
                        "head held constant",
                        "keeping the starting discharge as the level falls",
                        "h_0*(1 - pi*rho*g*R**4*t/(8*mu*L*A))",
                    )
                ],
            ),
            Expression(
                "mu",
                r"viscosity, in terms of $T$, $h_0$, $h_1$, $A$, $R$, $L$, $\rho$ and $g$",
                "pi*rho*g*R**4*T/(8*L*A*log(h_0/h_1))",
                "Pa*s",
                follows="solve(Eq(subs(answer.h, t, T), h_1), mu)",
                why="The height is $h_1$ at the time $T$. Take logarithms, and solve for the "
                "viscosity.",
                mistakes=[
                    Mistake(
                        "mean head",
                        "treating the flow as steady under the mean head, which holds only for a "
                        "small fall",
                        "pi*rho*g*R**4*T*(h_0 + h_1)/(16*L*A*(h_0 - h_1))",
                    )
                ],
            ),
        ],
    ),
]
