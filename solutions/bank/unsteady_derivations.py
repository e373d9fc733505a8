"""Unsteady flow: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Problem, Sketch, Symbol

PROBLEMS = [
    Problem(
        id="surge-tank",
        title="The swing of a surge tank",
        topic="unsteady",
        section="closure",
        sketch=Sketch("unsteady.surge_tank"),
        statement=r"""
        A level tunnel of length $L$ and area $A$ leads from a large reservoir to a valve. Just
        before the valve stands an open tank of area $A_s$. Water is flowing at $V_0$ when the valve
        shuts at once, and from then on it can only enter the tank. At a later moment the velocity
        towards the tank is $V$, and the tank's surface is a height $z$ above the reservoir's.

        Treat the water in the tunnel as a rigid column. Leave out friction, velocity heads and the
        inertia of the water in the tank, so that $z = 0$ at the start.
        """,
        symbols=[
            Symbol("z", "height of the tank's surface above the reservoir's", "m"),
            Symbol("V", "velocity in the tunnel", "m/s", below="V_0"),
            Symbol("V_0", "velocity when the valve shuts", "m/s"),
            Symbol("L", "length of the tunnel", "m"),
            Symbol("A", "area of the tunnel", "m**2"),
            Symbol("A_s", "area of the tank", "m**2"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
        ],
        steps=[
            Expression(
                "a",
                "acceleration $dV/dt$ of the column, in terms of $g$, $z$ and $L$",
                "-g*z/L",
                "m/s**2",
                follows="-g*z*A/(A*L)",
                why="The extra head in the tank pushes back on the whole mass in the tunnel. The "
                "density cancels.",
            ),
            Expression(
                "w",
                "rate $dz/dt$ at which the surface rises, in terms of $V$, $A$ and $A_s$",
                "A*V/A_s",
                "m/s",
                follows="V*(A/A_s)",
                why="All that the tunnel delivers goes into the tank.",
            ),
            Expression(
                "omega",
                r"angular frequency $\omega$ of the swing, in terms of $g$, $L$, $A$ and $A_s$",
                "sqrt(g*A/(L*A_s))",
                "1/s",
                follows="sqrt(-diff(answer.w, V)*answer.a/z)",
                why=r"Differentiate the rate of rise, and compare with $d^2z/dt^2 = -\omega^2 z$.",
                mistakes=[
                    Mistake("areas left out", "giving the tank the area of the tunnel", "sqrt(g/L)")
                ],
                points=2,
            ),
            Expression(
                "z_max",
                "greatest height of the surface, in terms of $V_0$, $g$, $L$, $A$ and $A_s$",
                "V_0*sqrt(L*A/(g*A_s))",
                "m",
                follows="subs(answer.w, V, V_0)/answer.omega",
                why=r"The surface moves as $z_{max} \sin \omega t$, and starts at the rate that "
                "$V_0$ gives it.",
                mistakes=[
                    Mistake(
                        "velocity head for surge",
                        "using Bernoulli's equation, which is for steady flow",
                        "V_0**2/(2*g)",
                    )
                ],
                points=2,
            ),
        ],
    ),
]
