"""Pipelines: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Sketch, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-enlargement-loss",
        title="The loss at a sudden enlargement",
        topic="pipelines",
        section="minor-losses",
        sketch=Sketch("pipelines_setups.enlargement"),
        statement=r"""
        A horizontal pipe widens suddenly. Section 1 is just before the step, and section 2 is where
        the flow fills the pipe again. Take the velocity as uniform at each, and the pressure on the
        face of the step as $p_1$. Neglect friction at the wall.
        """,
        symbols=[
            Symbol("A_1", "area at section 1", "m**2"),
            Symbol("A_2", "area at section 2", "m**2"),
            Symbol("V_1", "velocity at section 1", "m/s"),
            Symbol("V_2", "velocity at section 2", "m/s"),
            Symbol("p_1", "pressure at section 1", "Pa"),
            Symbol("p_2", "pressure at section 2", "Pa"),
            Symbol("Q", "discharge", "m**3/s"),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("h_L", "head lost", "m"),
        ],
        steps=[
            WholeDerivation(
                "h_L",
                "head lost $h_L$, in terms of $V_1$, $V_2$ and $g$",
                given=["Q = A_1*V_1"],
                laws=[
                    "A_1*V_1 = A_2*V_2",
                    "(p_1 - p_2)*A_2 = rho*Q*(V_2 - V_1)",
                    "h_L = (p_1 - p_2)/(rho*g) + (V_1^2 - V_2^2)/(2*g)",
                ],
                milestones=[
                    Milestone(
                        "the change of pressure",
                        """
                        (p_1 - p_2)*A_2 = rho*Q*(V_2 - V_1)
                        Q = A_2*V_2
                        p_1 - p_2 = rho*V_2*(V_2 - V_1)
                        """,
                        "The net force on the liquid between the sections is its gain of momentum "
                        "in unit time. Both pressures act on the larger area.",
                        points=2,
                    ),
                    Milestone(
                        "the balance of energy",
                        "h_L = (p_1 - p_2)/(rho*g) + (V_1^2 - V_2^2)/(2*g)",
                        "The loss is the total head at section 1 less that at section 2.",
                    ),
                    Milestone(
                        "the head lost",
                        "h_L = V_2*(V_2 - V_1)/g + (V_1^2 - V_2^2)/(2*g) = (V_1 - V_2)^2/(2*g)",
                        "Put in the change of pressure, and the terms make a square.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
