"""Unsteady flow: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-hammer-by-energy",
        title="Water hammer from the stored energy",
        topic="unsteady",
        section="wave-speed",
        statement=r"""
        A liquid flows at a velocity $V$ in a pipe whose wall is thin, elastic and free of axial
        stress. It is stopped rapidly, and all of its kinetic energy goes into squeezing the liquid
        and stretching the wall. A unit volume of the liquid then stores $\Delta p^2/2K$, and a unit
        volume of the wall stores $\sigma^2/2E$.
        """,
        symbols=[
            Symbol("V", "velocity before the closure", "m/s"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("K", "bulk modulus of the liquid", "Pa"),
            Symbol("E", "Young's modulus of the wall", "Pa"),
            Symbol("D", "pipe diameter", "m"),
            Symbol("t", "thickness of the wall", "m"),
            Symbol("w", "volume of wall for each unit volume of liquid"),
            Symbol("sigma", "rise in hoop stress", "Pa"),
            Symbol("dp", "rise in pressure", "Pa"),
        ],
        steps=[
            WholeDerivation(
                "dp",
                r"rise in pressure $\Delta p$, in terms of $V$, $\rho$, $K$, $E$, $D$ and $t$",
                given=[],
                laws=[
                    "2*sigma*t = dp*D",
                    "w = 4*t/D",
                    "rho*V^2/2 = dp^2/(2*K) + w*sigma^2/(2*E)",
                ],
                milestones=[
                    Milestone(
                        "the hoop stress",
                        "sigma = dp*D/(2*t)",
                        "Cut the pipe in half. Two walls hold the extra pressure on the diameter.",
                    ),
                    Milestone(
                        "the balance of energy",
                        """
                        w = pi*D*t/(pi*D^2/4) = 4*t/D
                        rho*V^2/2 = dp^2/(2*K) + w*sigma^2/(2*E)
                        """,
                        "For a unit volume of liquid, the kinetic energy equals what the liquid "
                        "and its share of the wall store.",
                        points=2,
                    ),
                    Milestone(
                        "the rise in pressure",
                        """
                        rho*V^2 = dp^2*(1/K + D/(E*t))
                        dp = V*sqrt(rho/(1/K + D/(E*t)))
                        """,
                        "Put in the stress and solve. This is Joukowsky's rise, with the wave "
                        "speed of an elastic pipe.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
