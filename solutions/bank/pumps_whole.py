"""Pumps and systems: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-pump-station",
        title="The discharge of a pumping station",
        topic="pumps",
        section="pumps-together",
        statement=r"""
        A station has $n$ like pumps in parallel. Each passes the discharge $q$, and adds the head
        $h_p = H_0 - B q^2$. Together they lift water through $H_s$ between open tanks, along one
        pipe of length $L$, diameter $D$ and Darcy friction factor $f$. Neglect minor losses.
        """,
        symbols=[
            Symbol("H_s", "static lift", "m"),
            Symbol("H_0", "shut-off head", "m", above="H_s"),
            Symbol("B", "constant of the pump curve", "s**2/m**5"),
            Symbol("n", "number of pumps"),
            Symbol("L", "length of the pipe", "m"),
            Symbol("D", "pipe diameter", "m"),
            Symbol("f", "Darcy friction factor"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("q", "discharge of one pump", "m**3/s"),
            Symbol("V", "mean velocity in the pipe", "m/s"),
            Symbol("h_f", "head lost to friction", "m"),
            Symbol("h_p", "head that each pump adds", "m"),
            Symbol("Q", "discharge of the pipe", "m**3/s"),
        ],
        steps=[
            WholeDerivation(
                "Q",
                "discharge $Q$ of the pipe, in terms of $H_0$, $H_s$, $B$, $n$, $f$, $L$, $D$ and "
                "$g$",
                given=["h_p = H_0 - B*q^2"],
                laws=["Q = n*q", "Q = V*pi*D^2/4", "h_f = f*L*V^2/(2*g*D)", "h_p = H_s + h_f"],
                milestones=[
                    Milestone(
                        "the curve of the station",
                        """
                        q = Q/n
                        h_p = H_0 - B*Q^2/n^2
                        """,
                        "Pumps in parallel share the discharge, and work across the same head.",
                    ),
                    Milestone(
                        "the system curve",
                        """
                        V = 4*Q/(pi*D^2)
                        h_f = f*L*V^2/(2*g*D)
                        h_p = H_s + 8*f*L*Q^2/(pi^2*g*D^5)
                        """,
                        "The pumps must supply the lift and the friction.",
                        points=2,
                    ),
                    Milestone(
                        "the discharge",
                        "Q = sqrt((H_0 - H_s)/(B/n^2 + 8*f*L/(pi^2*g*D^5)))",
                        "The station runs where the two curves cross.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
