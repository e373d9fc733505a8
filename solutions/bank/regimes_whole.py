"""Viscosity and flow regimes: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-two-layer-drag",
        title="A plate on two layers of liquid",
        topic="regimes",
        section="viscosity",
        statement=r"""
        Two liquids that do not mix lie one on the other, on a fixed floor. A flat plate rests on
        the upper one, and is drawn along at a steady speed. The pressure is the same everywhere
        along the flow, and the velocity varies linearly across each layer.
        """,
        symbols=[
            Symbol("t_1", "thickness of the lower layer", "m"),
            Symbol("t_2", "thickness of the upper layer", "m"),
            Symbol("mu_1", "viscosity of the lower layer", "Pa*s"),
            Symbol("mu_2", "viscosity of the upper layer", "Pa*s"),
            Symbol("A", "area of the plate", "m**2"),
            Symbol("U", "speed of the plate", "m/s"),
            Symbol("u_i", "speed of the interface", "m/s"),
            Symbol("tau", "shear stress on the plate", "Pa"),
            Symbol("F", "force that draws the plate", "N"),
        ],
        steps=[
            WholeDerivation(
                "F",
                r"force $F$, in terms of $A$, $U$, $t_1$, $t_2$, $\mu_1$ and $\mu_2$",
                laws=["tau = mu_2*(U - u_i)/t_2", "mu_1*u_i/t_1 = mu_2*(U - u_i)/t_2", "F = tau*A"],
                milestones=[
                    Milestone(
                        "the speed of the interface",
                        [
                            "mu_1*u_i/t_1 = mu_2*(U - u_i)/t_2",
                            "u_i = U*mu_2*t_1/(mu_1*t_2 + mu_2*t_1)",
                        ],
                        "Nothing accelerates, so Newton's law of viscosity must give the same "
                        "stress in both layers.",
                        points=2,
                    ),
                    Milestone(
                        "the shear stress",
                        "tau = mu_1*u_i/t_1 = U/(t_1/mu_1 + t_2/mu_2)",
                        "Put the speed of the interface into the stress of either layer.",
                    ),
                    Milestone(
                        "the force",
                        "F = tau*A = A*U/(t_1/mu_1 + t_2/mu_2)",
                        "The stress acts on the whole of the plate's lower face.",
                    ),
                ],
            )
        ],
    ),
]
