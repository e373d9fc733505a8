"""Measuring flow: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Sketch, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-venturi",
        title="From a U-tube's reading to the discharge",
        topic="metering",
        section="meters",
        sketch=Sketch("meters.venturi"),
        statement=r"""
        A liquid of density $\rho$ flows without loss through a level Venturi meter. Section 1 is
        the inlet and section 2 the throat; take the velocity as uniform at each. A U-tube between
        them holds a gauge liquid of density $\rho_m$ and reads $x$. The flowing liquid fills its
        leads.
        """,
        symbols=[
            Symbol("A_2", "area of the throat", "m**2"),
            Symbol("A_1", "area of the inlet", "m**2", above="A_2"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("rho_m", "gauge liquid's density", "kg/m**3", above="rho"),
            Symbol("x", "reading", "m"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("V_1", "velocity at the inlet", "m/s"),
            Symbol("V_2", "velocity at the throat", "m/s"),
            Symbol("p_2", "pressure at the throat", "Pa"),
            Symbol("p_1", "pressure at the inlet", "Pa"),
            Symbol("Q", "discharge", "m**3/s"),
        ],
        steps=[
            WholeDerivation(
                "Q",
                r"discharge $Q$, in terms of $A_1$, $A_2$, $\rho$, $\rho_m$, $g$ and $x$",
                given=["Q = A_1*V_1"],
                laws=[
                    "A_1*V_1 = A_2*V_2",
                    "p_1 + rho*V_1^2/2 = p_2 + rho*V_2^2/2",
                    "p_1 - p_2 = (rho_m - rho)*g*x",
                ],
                milestones=[
                    Milestone(
                        "the balance in the U-tube",
                        "p_1 - p_2 = (rho_m - rho)*g*x",
                        "A column of the gauge liquid faces a column of the flowing one.",
                    ),
                    Milestone(
                        "the fall in pressure that the flow needs",
                        """
                        p_1 - p_2 = rho*(V_2^2 - V_1^2)/2
                        V_2 = Q/A_2
                        p_1 - p_2 = rho*Q^2*(1/A_2^2 - 1/A_1^2)/2
                        """,
                        "Use Bernoulli's equation, with both velocities from continuity.",
                        points=2,
                    ),
                    Milestone(
                        "the discharge",
                        "Q = A_1*A_2*sqrt(2*g*x*(rho_m - rho)/(rho*(A_1^2 - A_2^2)))",
                        "The two differences of pressure are the same one.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
