"""Measuring flow: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Problem, Symbol

PROBLEMS = [
    Problem(
        id="float-meter",
        title="A float in a tapered tube",
        topic="metering",
        section="meters",
        statement=r"""
        A liquid of density $\rho$ flows up a tapered glass tube, and holds a float at rest. The
        float has volume $W$, density $\rho_f$ and greatest diameter $d$. Level with its rim the
        tube's bore is $d + c z$, where $z$ is the height on the scale. The stream speeds up,
        without loss or contraction, into the ring round the rim. Take the fall in piezometric
        pressure $p + \rho g z$ to act on the float's whole plan area. Neglect the velocity of
        approach and viscous drag, but do not take the ring as thin.
        """,
        symbols=[
            Symbol("rho", "density of the liquid", "kg/m**3"),
            Symbol("rho_f", "density of the float", "kg/m**3", above="rho"),
            Symbol("W", "volume of the float", "m**3"),
            Symbol("d", "diameter of the float", "m"),
            Symbol("c", "taper of the tube"),
            Symbol("z", "height on the scale", "m"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("dp", "fall in piezometric pressure", "Pa"),
            Symbol("V", "velocity in the ring", "m/s"),
        ],
        steps=[
            Expression(
                "dp",
                r"fall in piezometric pressure, in terms of $\rho_f$, $\rho$, $g$, $W$ and $d$",
                "4*(rho_f - rho)*g*W/(pi*d**2)",
                "Pa",
                follows="solve(Eq(dp*pi*d**2/4 + rho*g*W, rho_f*g*W), dp)",
                why="This pressure and the buoyancy together carry the float's weight.",
                mistakes=[
                    Mistake("buoyancy left out", "leaving out buoyancy", "4*rho_f*g*W/(pi*d**2)")
                ],
            ),
            Expression(
                "V",
                r"velocity in the ring, in terms of $\rho_f$, $\rho$, $g$, $W$ and $d$",
                "sqrt(8*(rho_f - rho)*g*W/(pi*rho*d**2))",
                "m/s",
                follows="sqrt(2*answer.dp/rho)",
                why="Use Bernoulli's equation. The velocity is the same at every height.",
            ),
            Expression(
                "A",
                "area of the ring, in terms of $d$, $c$ and $z$",
                "pi*c*z*(2*d + c*z)/4",
                "m**2",
                follows="pi*((d + c*z)**2 - d**2)/4",
                why="Take the float's plan area from the tube's.",
                mistakes=[Mistake("thin ring", "taking the ring as thin", "pi*d*c*z/2")],
            ),
            Expression(
                "Q",
                r"discharge, in terms of $z$, $c$, $d$, $\rho_f$, $\rho$, $g$ and $W$",
                "c*z*(2*d + c*z)*sqrt(pi*(rho_f - rho)*g*W/(2*rho))/d",
                "m**3/s",
                follows="answer.A*answer.V",
                why="This meter keeps its pressure difference and changes its area, so its scale "
                "is nearly even.",
            ),
        ],
    ),
]
