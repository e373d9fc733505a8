"""Turbulent flow: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-mean-velocity-defect",
        title="The mean velocity of the log law",
        topic="turbulent",
        section="log-law",
        statement=r"""
        Take turbulent flow in a pipe to obey the defect law $u = u_{max} + (u_*/\kappa) \ln(y/R)$
        all the way from the wall to the axis. How far does the mean velocity fall short of the
        greatest? Keep $\kappa$ as a symbol.
        """,
        symbols=[
            Symbol("y", "distance from the wall", "m", below="R"),
            Symbol("R", "pipe radius", "m"),
            Symbol("u", "velocity at y", "m/s", of="y"),
            Symbol("u_max", "centreline velocity", "m/s"),
            Symbol("u_star", "shear velocity", "m/s"),
            Symbol("kappa", "von Kármán's constant"),
            Symbol("Q", "discharge", "m**3/s"),
            Symbol("V", "mean velocity", "m/s"),
        ],
        steps=[
            WholeDerivation(
                "V",
                r"mean velocity $V$, in terms of $u_{max}$, $u_*$ and $\kappa$",
                given=["u = u_max + u_star/kappa*ln(y/R)"],
                laws=["Q = integrate(u*2*pi*(R - y), (y, 0, R))", "V = Q/(pi*R^2)"],
                milestones=[
                    Milestone(
                        "the discharge as an integral",
                        "Q = integrate(u*2*pi*(R - y), (y, 0, R))",
                        "A thin ring at the distance $y$ from the wall has the radius $R - y$.",
                    ),
                    Milestone(
                        "the discharge",
                        """
                        integrate((R - y)*ln(y/R), (y, 0, R)) = -R^2 + R^2/4
                        Q = pi*R^2*u_max - 3*pi*R^2*u_star/(2*kappa)
                        """,
                        r"Integrate the logarithm by parts. At the wall, $y \ln y$ tends to zero.",
                        points=2,
                    ),
                    Milestone(
                        "the mean velocity",
                        "V = Q/(pi*R^2) = u_max - 3*u_star/(2*kappa)",
                        "The mean velocity is the discharge over the area of the section.",
                    ),
                ],
            )
        ],
    ),
]
