"""Measuring viscosity: a whole derivation, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Sketch, Symbol, WholeDerivation

PROBLEMS = [
    Problem(
        id="derive-cup-viscometer",
        title="The formula of a rotating-cup viscometer",
        topic="viscometry",
        section="rotating-cylinder",
        sketch=Sketch("viscometry_setups.rotating_cylinder"),
        statement=r"""
        A cup turns round a fixed cylinder, which liquid wets on its flat end and up its side to the
        height $H$. Both gaps are thin: the velocity varies linearly across each, and beside the
        cylinder you may take the cup's radius to be the cylinder's.
        """,
        symbols=[
            Symbol("r", "distance from the axis", "m", below="R"),
            Symbol("R", "radius of the cylinder", "m"),
            Symbol("H", "wetted height of the cylinder", "m"),
            Symbol("t", "gap at the side", "m"),
            Symbol("h", "gap below the end", "m"),
            Symbol("omega", "angular speed of the cup", "rad/s"),
            Symbol("mu", "dynamic viscosity", "Pa*s"),
            Symbol("T_s", "torque on the side", "N*m"),
            Symbol("T_e", "torque on the end", "N*m"),
            Symbol("T", "whole torque on the cylinder", "N*m"),
            Symbol("tau_e", "shear stress on the end, at r", "Pa", of="r"),
        ],
        steps=[
            WholeDerivation(
                "mu",
                r"viscosity $\mu$, in terms of $T$, $\omega$, $R$, $H$, $t$ and $h$",
                given=["tau_e = mu*omega*r/h", "T = T_s + T_e"],
                laws=[
                    "T_s = mu*omega*R/t*2*pi*R*H*R",
                    "T_e = integrate(tau_e*2*pi*r^2, (r, 0, R))",
                ],
                milestones=[
                    Milestone(
                        "the torque on the side",
                        ["tau_s = mu*omega*R/t", "T_s = tau_s*2*pi*R*H*R = 2*pi*mu*omega*R^3*H/t"],
                        "The stress is the same all over the side, and acts at the radius $R$.",
                    ),
                    Milestone(
                        "the torque on the end",
                        """
                        tau_e = mu*omega*r/h
                        T_e = integrate(tau_e*2*pi*r*r, (r, 0, R)) = pi*mu*omega*R^4/(2*h)
                        """,
                        "On the end the stress grows with the radius, so add up the torques on "
                        "thin rings.",
                        points=2,
                    ),
                    Milestone(
                        "the viscosity",
                        """
                        T = T_s + T_e = pi*mu*omega*R^3*(2*H/t + R/(2*h))
                        mu = 2*T*t*h/(pi*omega*R^3*(4*H*h + R*t))
                        """,
                        "The instrument reads the sum of the two torques.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
