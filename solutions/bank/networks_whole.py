"""Networks: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-parallel-resistance",
        title="One resistance for a loop of two pipes",
        topic="networks",
        section="network-laws",
        statement=r"""
        Two pipes join the same two junctions. A pipe of resistance $r$ that carries $Q$ loses the
        head $r Q^2$. One pipe is to replace the pair, and lose the same head at the same total
        discharge.
        """,
        symbols=[
            Symbol("r_1", "resistance of the first pipe", "s**2/m**5"),
            Symbol("r_2", "resistance of the second pipe", "s**2/m**5"),
            Symbol("r_e", "resistance of the one pipe", "s**2/m**5"),
            Symbol("Q_1", "discharge in the first pipe", "m**3/s"),
            Symbol("Q_2", "discharge in the second pipe", "m**3/s"),
            Symbol("Q", "total discharge", "m**3/s"),
            Symbol("h_f", "head lost between the junctions", "m"),
        ],
        steps=[
            WholeDerivation(
                "r_e",
                "resistance $r_e$, in terms of $r_1$ and $r_2$",
                given=["h_f = r_1*Q_1^2"],
                laws=["r_1*Q_1^2 = r_2*Q_2^2", "Q = Q_1 + Q_2", "h_f = r_e*Q^2"],
                milestones=[
                    Milestone(
                        "the flow in each pipe",
                        ["Q_1 = sqrt(h_f/r_1)", "Q_2 = sqrt(h_f/r_2)"],
                        "No head is lost round a loop, so both pipes lose the same head.",
                    ),
                    Milestone(
                        "the total discharge",
                        "Q = Q_1 + Q_2 = sqrt(h_f)*(1/sqrt(r_1) + 1/sqrt(r_2))",
                        "What enters a junction leaves it.",
                    ),
                    Milestone(
                        "the resistance",
                        "r_e = h_f/Q^2 = r_1*r_2/(sqrt(r_1) + sqrt(r_2))^2",
                        "The one pipe loses that head at that discharge.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
