"""Bearings and dash-pots: whole derivations, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Sketch, Symbol, WholeDerivation

TOPIC = "bearings"

VISCOSITY = Symbol("mu", "dynamic viscosity", "Pa*s")
CLEARANCE = Symbol("t", "radial clearance", "m")
TURNING = [
    Symbol("R", "shaft radius", "m"),
    Symbol("D", "shaft diameter", "m", equals="2*R"),
    Symbol("omega", "angular speed", "rad/s"),
    VISCOSITY,
    Symbol("T", "torque", "N*m"),
    Symbol("P", "power absorbed", "W"),
]
POWER_OF_TORQUE = "Power is torque times angular speed."

PROBLEMS = [
    Problem(
        id="derive-journal-power",
        title="A journal bearing, from first principles",
        topic=TOPIC,
        section="journal",
        source="textbook A11",
        sketch=Sketch(
            "derivation_setups.journal",
            "A shaft of diameter D turns in a sleeve of length L, with an oil film of thickness t.",
        ),
        statement="""
        A shaft turns in a fixed, concentric sleeve. Oil fills the clearance, which is so small
        beside the shaft's diameter that the velocity varies linearly across it.
        """,
        symbols=[
            *(*TURNING, CLEARANCE),
            Symbol("L", "length of the sleeve", "m"),
            Symbol("tau", "shear stress in the oil", "Pa"),
        ],
        steps=[
            WholeDerivation(
                "P",
                r"power absorbed $P$, in terms of $\mu$, $\omega$, $D$, $L$ and $t$",
                laws=["tau = mu*omega*R/t", "T = tau*pi*D*L*R", "P = T*omega"],
                milestones=[
                    Milestone(
                        "the shear stress",
                        ["U = omega*D/2", "tau = mu*U/t = mu*omega*D/(2*t)"],
                        "The velocity falls from that of the shaft's surface to zero across the "
                        "film.",
                    ),
                    Milestone(
                        "the torque",
                        ["F = tau*pi*D*L", "T = F*D/2 = pi*mu*omega*D^3*L/(4*t)"],
                        "The stress is the same all over the wetted surface, and acts at the "
                        "shaft's radius.",
                        points=2,
                    ),
                    Milestone(
                        "the power", "P = T*omega = pi*mu*omega^2*D^3*L/(4*t)", POWER_OF_TORQUE
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-footstep-power",
        title="A foot-step bearing, from first principles",
        topic=TOPIC,
        section="thrust",
        source="textbook A12",
        sketch=Sketch(
            "derivation_setups.footstep",
            "The flat end of an upright shaft of radius R turns on an oil film of thickness t.",
        ),
        statement="""
        The flat end of an upright shaft turns above a fixed plate. Between them is a thin film of
        oil, across which the velocity varies linearly.
        """,
        symbols=[
            Symbol("r", "distance from the axis", "m", below="R"),
            *TURNING,
            Symbol("t", "thickness of the film", "m"),
            Symbol("tau", "shear stress at r", "Pa", of="r"),
        ],
        steps=[
            WholeDerivation(
                "P",
                r"power absorbed $P$, in terms of $\mu$, $\omega$, $R$ and $t$",
                laws=[
                    "tau = mu*omega*r/t",
                    "T = integrate(tau*2*pi*r^2, (r, 0, R))",
                    "P = T*omega",
                ],
                milestones=[
                    Milestone(
                        "the shear stress",
                        "tau = mu*omega*r/t",
                        r"The surface at the radius $r$ slides at $\omega r$, and the velocity "
                        "falls evenly to zero across the film.",
                    ),
                    Milestone(
                        "the torque",
                        """
                        T = integrate(tau*2*pi*r*r, (r, 0, R))
                        T = 2*pi*mu*omega/t*R^4/4 = pi*mu*omega*R^4/(2*t)
                        """,
                        r"A ring of area $2 \pi r\,dr$ feels the local stress, at the arm $r$.",
                        points=2,
                    ),
                    Milestone(
                        "the power", "P = T*omega = pi*mu*omega^2*R^4/(2*t)", POWER_OF_TORQUE
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-dashpot-viscosity",
        title="A dash-pot, from first principles",
        topic=TOPIC,
        section="dashpot",
        source="textbook A14",
        sketch=Sketch(
            "derivation_setups.dashpot",
            "A piston of diameter D and length L sinks at V under the load W, and oil rises "
            "through the clearance t.",
        ),
        statement=r"""
        A loaded piston sinks steadily in a closed-bottomed cylinder of oil, which escapes upwards
        through the clearance. Take $t$ as so small beside $D$ that the clearance is a slit between
        fixed plates, of width $\pi D$, and that pressure alone carries the load. You may quote the
        law of laminar flow in a slit.
        """,
        symbols=[
            Symbol("D", "piston diameter", "m"),
            Symbol("L", "length of the piston", "m"),
            CLEARANCE,
            Symbol("W", "net load", "N"),
            Symbol("V", "speed of the piston", "m/s"),
            VISCOSITY,
            Symbol("dp", "difference of pressure across the piston", "Pa"),
            Symbol("Q", "discharge through the clearance", "m**3/s"),
            Symbol("U", "mean velocity in the clearance", "m/s"),
        ],
        steps=[
            WholeDerivation(
                "mu",
                r"viscosity $\mu$, in terms of $W$, $V$, $D$, $L$ and $t$",
                given=["Q = U*pi*D*t"],
                laws=["dp = W/(pi*D^2/4)", "Q = V*pi*D^2/4", "dp = 12*mu*U*L/t^2"],
                milestones=[
                    Milestone(
                        "the difference of pressure",
                        "dp = W/(pi*D^2/4) = 4*W/(pi*D^2)",
                        "The piston does not accelerate, so the pressure on its face balances the "
                        "load.",
                    ),
                    Milestone(
                        "the flow in the clearance",
                        ["V*pi*D^2/4 = U*pi*D*t", "U = V*D/(4*t)"],
                        "All the oil that the piston displaces goes up through the thin ring round "
                        "it.",
                    ),
                    Milestone(
                        "the law of the slit",
                        "dp = 12*mu*U*L/t^2",
                        "The oil loses that pressure in laminar flow between fixed plates.",
                    ),
                    Milestone(
                        "the viscosity",
                        ["4*W/(pi*D^2) = 3*mu*V*D*L/t^3", "mu = 4*W*t^3/(3*pi*L*D^3*V)"],
                        "Set the two forms of the pressure equal.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
]
