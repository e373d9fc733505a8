"""Turbulent flow: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Problem, Sketch, Symbol

PROBLEMS = [
    Problem(
        id="wide-channel",
        title="The log law in a wide channel",
        topic="turbulent",
        section="log-law",
        sketch=Sketch(
            "derivation_setups.wide_channel",
            "Water of depth H flows over a rough bed, with y measured up from the bed.",
        ),
        statement=r"""
        Water of depth $H$ is in steady, uniform, turbulent flow down a very wide channel, whose bed
        falls by the small amount $S$ in each unit of length. At the height $y$ above the bed the
        velocity is $u = (u_*/\kappa) \ln(y/y_0)$, where $u_* = \sqrt{\tau_0/\rho}$ is written
        `u_star`. The length $y_0$ is so small that you should use this law all the way from $y = 0$
        to the surface. Keep $\kappa$ as a symbol.
        """,
        symbols=[
            Symbol("y", "height above the bed", "m", below="H"),
            Symbol("H", "depth of the water", "m"),
            Symbol("y_0", "height at which the law gives no velocity", "m", below="H/20"),
            Symbol("u_star", "shear velocity", "m/s"),
            Symbol("kappa", "von Karman's constant"),
            Symbol("S", "slope of the bed"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("V", "mean velocity", "m/s"),
            Symbol("tau_0", "shear stress on the bed", "Pa"),
        ],
        steps=[
            Expression(
                "V",
                r"mean velocity over the depth, in terms of $u_*$, $\kappa$, $H$ and $y_0$",
                "u_star*(log(H/y_0) - 1)/kappa",
                "m/s",
                follows="integrate(u_star/kappa*log(y/y_0), (y, 0, H))/H",
                why="Every layer has the same width, so average over $y$. Integrate by parts; "
                r"$y \ln y$ goes to zero at the bed.",
                mistakes=[
                    Mistake(
                        "surface for mean velocity",
                        "giving the velocity at the surface",
                        "u_star*log(H/y_0)/kappa",
                    ),
                    Mistake(
                        "pipe weighting in a channel",
                        "weighting the layers as the rings of a round pipe",
                        "u_star*(log(H/y_0) - 3/2)/kappa",
                    ),
                ],
                points=2,
            ),
            Expression(
                "y_V",
                "height above the bed at which $u$ equals the mean, in terms of $H$",
                "H*exp(-1)",
                "m",
                follows="solve(Eq(u_star/kappa*log(y/y_0), answer.V), y)",
                why="Set the profile equal to its mean. The roughness cancels, which is why river "
                "gaugers can measure at one fraction of the depth in any river.",
                mistakes=[
                    Mistake(
                        "depth for height",
                        "measuring down from the surface, not up from the bed",
                        "H*(1 - exp(-1))",
                    )
                ],
            ),
            Expression(
                "tau_0",
                r"shear stress on the bed, in terms of $\rho$, $g$, $H$ and $S$",
                "rho*g*H*S",
                "Pa",
                follows="rho*g*H*S",
                why="The water over a unit area of bed does not accelerate, so the bed's drag "
                "equals the part of its weight that acts down the slope.",
                mistakes=[
                    Mistake(
                        "pipe balance in a channel",
                        "using the balance for a round pipe, with the depth as its radius",
                        "rho*g*H*S/2",
                    )
                ],
            ),
            Expression(
                "C",
                r"Chezy coefficient in $V = C \sqrt{H S}$, in terms of $g$, $\kappa$, $H$ and "
                "$y_0$",
                "sqrt(g)*(log(H/y_0) - 1)/kappa",
                "m**0.5/s",
                follows="subs(answer.V, u_star, sqrt(answer.tau_0/rho))/sqrt(H*S)",
                why="The stress on the bed gives the shear velocity. The slope then cancels, and "
                "leaves a coefficient that grows slowly with depth.",
            ),
        ],
    ),
]
