"""Bearings and dash-pots: derivations."""

from pipeflow_grading.declare import Expression, Mistake, Need, Problem, Sketch, Symbol

TOPIC = "bearings"

VISCOSITY = Symbol("mu", "dynamic viscosity", "Pa*s")
SPEED = Symbol("omega", "angular speed", "rad/s")
CLEARANCE = Symbol("t", "radial clearance", "m")
FILM = Symbol("t", "thickness of the film", "m")
FROM_AXIS = Symbol("r", "distance from the axis", "m", below="R")
SHEAR = Symbol("tau", "shear stress in the film", "Pa")
TORQUE = Symbol("T", "torque", "N*m")

POWER_OF_TORQUE = "Power is torque times angular speed."
LOCAL_SHEAR = (
    r"The surface at the radius $r$ slides at $\omega r$, and the velocity falls evenly to zero "
    "across the film."
)
RIM_SPEED = Mistake(
    "rim speed everywhere", "giving every ring the speed of the rim", "mu*omega*R/t"
)

PROBLEMS = [
    Problem(
        id="journal-torque-derived",
        title="Torque and power of a journal bearing",
        topic=TOPIC,
        section="journal",
        source="textbook A11",
        sketch=Sketch(
            "derivation_setups.journal",
            "A shaft of diameter D turns in a sleeve of length L, with an oil film of thickness t.",
        ),
        statement=r"""
        A shaft of diameter $D$ turns at the angular speed $\omega$ in a fixed, concentric sleeve of
        length $L$. Oil fills the radial clearance $t$, which is so small beside $D$ that the
        velocity varies linearly across it. Derive the power that the oil absorbs.
        """,
        symbols=[
            Symbol("D", "shaft diameter", "m"),
            Symbol("L", "length of the sleeve", "m"),
            CLEARANCE,
            SPEED,
            VISCOSITY,
            SHEAR,
            Symbol("F", "shear force on the shaft's surface", "N"),
            TORQUE,
        ],
        steps=[
            Expression(
                "tau",
                r"shear stress in the oil, in terms of $\mu$, $\omega$, $D$ and $t$",
                "mu*omega*D/(2*t)",
                "Pa",
                follows="mu*(omega*D/2)/t",
                why=r"The shaft's surface moves at $\omega$ times its radius, and the velocity "
                "falls to zero across the film.",
            ),
            Expression(
                "F",
                r"shear force summed round the shaft's surface, in terms of $\mu$, $\omega$, $D$, "
                "$L$ and $t$",
                "pi*mu*omega*D**2*L/(2*t)",
                "N",
                follows="answer.tau*pi*D*L",
                why="The stress is the same all over the wetted surface, a cylinder.",
            ),
            Expression(
                "T",
                r"torque, in terms of $\mu$, $\omega$, $D$, $L$ and $t$",
                "pi*mu*omega*D**3*L/(4*t)",
                "N*m",
                follows="answer.F*D/2",
                why="Every part of the force acts along the surface, at the shaft's radius from "
                "the axis.",
                mistakes=[
                    Mistake(
                        "diameter for radius", "taking the diameter as the lever arm", "answer.F*D"
                    )
                ],
            ),
            Expression(
                "P",
                r"power absorbed, in terms of $\mu$, $\omega$, $D$, $L$ and $t$",
                "pi*mu*omega**2*D**3*L/(4*t)",
                "W",
                follows="answer.T*omega",
                why=POWER_OF_TORQUE,
            ),
        ],
    ),
    Problem(
        id="footstep-torque-derived",
        title="Torque and power of a foot-step bearing",
        topic=TOPIC,
        section="thrust",
        source="textbook A12",
        sketch=Sketch(
            "derivation_setups.footstep",
            "The flat end of an upright shaft of radius R turns on an oil film of thickness t.",
        ),
        statement=r"""
        The flat end of an upright shaft of radius $R$ turns at the angular speed $\omega$ above a
        fixed plate. Between them is a thin film of oil, of thickness $t$. Derive the power that the
        film absorbs.
        """,
        symbols=[
            FROM_AXIS,
            Symbol("R", "shaft radius", "m"),
            FILM,
            SPEED,
            VISCOSITY,
            SHEAR,
            TORQUE,
        ],
        steps=[
            Expression(
                "tau",
                r"shear stress at the distance $r$ from the axis, in terms of $\mu$, $\omega$, $r$ "
                "and $t$",
                "mu*omega*r/t",
                "Pa",
                follows="mu*omega*r/t",
                why=LOCAL_SHEAR,
                mistakes=[RIM_SPEED],
            ),
            Expression(
                "T",
                r"torque, in terms of $\mu$, $\omega$, $R$ and $t$",
                "pi*mu*omega*R**4/(2*t)",
                "N*m",
                follows="integrate(answer.tau*2*pi*r*r, (r, 0, R))",
                why=r"A ring of area $2 \pi r\,dr$ feels the local stress, at the lever arm $r$.",
                mistakes=[
                    Mistake(
                        "lever arm left out",
                        "adding up the forces without their lever arms",
                        "integrate(answer.tau*2*pi*r, (r, 0, R))",
                    )
                ],
                points=2,
            ),
            Expression(
                "P",
                r"power absorbed, in terms of $\mu$, $\omega$, $R$ and $t$",
                "pi*mu*omega**2*R**4/(2*t)",
                "W",
                follows="answer.T*omega",
                why=POWER_OF_TORQUE,
            ),
        ],
    ),
    Problem(
        id="dashpot-derived",
        title="Viscosity from a dash-pot",
        topic=TOPIC,
        section="dashpot",
        source="textbook A14",
        sketch=Sketch(
            "derivation_setups.dashpot",
            "A piston of diameter D and length L sinks at V under the load W, and oil rises "
            "through the clearance t.",
        ),
        statement=r"""
        A piston of diameter $D$ and length $L$ sinks at the steady speed $V$ under the net load
        $W$, in a closed-bottomed cylinder of oil. The oil escapes upwards through the radial
        clearance $t$. Take $t$ as so small beside $D$ that the clearance is a slit between fixed
        plates, of width $\pi D$, and that pressure alone carries the load.
        """,
        symbols=[
            Symbol("D", "piston diameter", "m"),
            Symbol("L", "length of the piston", "m"),
            CLEARANCE,
            Symbol("W", "net load", "N"),
            Symbol("V", "speed of the piston", "m/s"),
            VISCOSITY,
            Symbol("dp", "difference of pressure across the piston", "Pa"),
            Symbol("U", "mean velocity in the clearance", "m/s"),
        ],
        steps=[
            Expression(
                "dp",
                "difference of pressure across the piston, in terms of $W$ and $D$",
                "4*W/(pi*D**2)",
                "Pa",
                follows="W/(pi*D**2/4)",
                why="The piston does not accelerate, so the pressure on its face balances the "
                "load.",
            ),
            Expression(
                "U",
                "mean velocity of the oil in the clearance, in terms of $V$, $D$ and $t$",
                "V*D/(4*t)",
                "m/s",
                follows="solve(Eq(V*pi*D**2/4, U*pi*D*t), U)",
                why="All the oil that the piston displaces goes up through the thin ring round it.",
                mistakes=[
                    Mistake(
                        "piston speed for oil speed",
                        "taking the oil to move only as fast as the piston",
                        "V",
                    )
                ],
            ),
            Expression(
                "mu",
                "viscosity, in terms of $W$, $V$, $D$, $L$ and $t$",
                "4*W*t**3/(3*pi*L*D**3*V)",
                "Pa*s",
                follows="solve(Eq(answer.dp, 12*mu*answer.U*L/t**2), mu)",
                why="Flow at the mean velocity $U$ between fixed plates needs the fall of "
                r"pressure $12 \mu U L/t^2$.",
                mistakes=[
                    Mistake(
                        "piston speed for oil speed",
                        "putting the piston's speed into the formula for the slit",
                        "answer.dp*t**2/(12*V*L)",
                    )
                ],
                points=2,
            ),
        ],
    ),
    Problem(
        id="conical-pivot",
        title="A conical pivot",
        topic=TOPIC,
        section="thrust",
        sketch=Sketch(
            "derivation_setups.conical_pivot",
            "A cone of greatest radius R and half-angle theta turns in a matching seat, on a film "
            "of thickness t.",
        ),
        statement=r"""
        An upright shaft ends in a cone of greatest radius $R$, whose surface makes the angle
        $\theta$ with the axis. It turns at the angular speed $\omega$ in a fixed seat of the same
        shape. Oil fills the thin gap, whose thickness, measured at right angles to the surface, is
        $t$ everywhere. Derive the power that the oil absorbs.
        """,
        symbols=[
            FROM_AXIS,
            Symbol("R", "greatest radius of the cone", "m"),
            Symbol("theta", "half-angle of the cone", "rad", below="pi/2"),
            FILM,
            SPEED,
            VISCOSITY,
            SHEAR,
            Symbol("dA_dr", "area of the cone's surface per unit of r", "m"),
            TORQUE,
        ],
        steps=[
            Expression(
                "tau",
                r"shear stress on the cone at the distance $r$ from the axis, in terms of $\mu$, "
                r"$\omega$, $r$ and $t$",
                "mu*omega*r/t",
                "Pa",
                follows="mu*omega*r/t",
                why=LOCAL_SHEAR,
                mistakes=[RIM_SPEED],
            ),
            Expression(
                "dA_dr",
                "area of the cone's surface between $r$ and $r + dr$, divided by $dr$, in terms "
                r"of $r$ and $\theta$",
                "2*pi*r/sin(theta)",
                "m",
                follows="2*pi*r/sin(theta)",
                why="The band is a ring whose width lies along the slope. Moving $ds$ along the "
                r"slope moves $ds \sin\theta$ away from the axis.",
                needs=[
                    Need(
                        "subs(answer.dA_dr, theta, pi/2) = 2*pi*r",
                        "the check that theta = 90 degrees gives a flat ring",
                    )
                ],
                mistakes=[
                    Mistake("slope left out", "taking the band as a flat ring", "2*pi*r"),
                    Mistake(
                        "cosine for sine",
                        "measuring the angle from the horizontal, not from the axis",
                        "2*pi*r/cos(theta)",
                    ),
                ],
            ),
            Expression(
                "T",
                r"torque, in terms of $\mu$, $\omega$, $R$, $t$ and $\theta$",
                "pi*mu*omega*R**4/(2*t*sin(theta))",
                "N*m",
                follows="integrate(answer.tau*answer.dA_dr*r, (r, 0, R))",
                why="Each band gives its stress times its area times its distance from the axis.",
                needs=[
                    Need(
                        "subs(answer.T, theta, pi/2) = pi*mu*omega*R**4/(2*t)",
                        "the check that theta = 90 degrees gives a flat foot-step",
                    )
                ],
                mistakes=[
                    Mistake(
                        "lever arm left out",
                        "adding up the forces without their lever arms",
                        "integrate(answer.tau*answer.dA_dr, (r, 0, R))",
                    )
                ],
                points=2,
            ),
            Expression(
                "P",
                r"power absorbed, in terms of $\mu$, $\omega$, $R$, $t$ and $\theta$",
                "pi*mu*omega**2*R**4/(2*t*sin(theta))",
                "W",
                follows="answer.T*omega",
                why=POWER_OF_TORQUE,
            ),
        ],
    ),
]
