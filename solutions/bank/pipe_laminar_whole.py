"""Laminar pipe flow: whole derivations, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Sketch, Symbol, WholeDerivation

TOPIC = "pipe-laminar"
CYLINDER = Sketch(
    "derivation_setups.fluid_cylinder",
    "A cylinder of fluid of radius r and length L on the axis of a pipe of radius R.",
)

PIPE = [
    Symbol("r", "distance from the axis", "m", below="R"),
    Symbol("R", "pipe radius", "m"),
    Symbol("D", "pipe diameter", "m", equals="2*R"),
    Symbol("mu", "dynamic viscosity", "Pa*s"),
    Symbol("u", "velocity at r", "m/s", of="r"),
    Symbol("u_max", "centreline velocity", "m/s"),
]
LENGTH = Symbol("L", "length of pipe", "m")
GRADIENT = Symbol("G", "fall of pressure per unit length", "Pa/m")
DROP = Symbol("dp", "fall of pressure in the length L", "Pa", equals="G*L")
DENSITY = Symbol("rho", "density", "kg/m**3")
GRAVITY = Symbol("g", "acceleration of gravity", "m/s**2")
SHEAR = Symbol("tau", "shear stress at r", "Pa", of="r")
WALL_SHEAR = Symbol("tau_0", "wall shear stress", "Pa")
MEAN = Symbol("V", "mean velocity", "m/s")
DISCHARGE = Symbol("Q", "discharge", "m**3/s")
HEAD_LOSS = Symbol("h_f", "head lost to friction in the length L", "m")

WALL_AND_AXIS = ["u(R) = 0", "u_max = u(0)", "tau_0 = tau(R)"]
NEWTON = "tau = -mu*du/dr"
RINGS = "Q = integrate(2*pi*r*u, (r, 0, R))"
BALANCE = (
    "Nothing accelerates, so the net push of the pressure on the ends of a cylinder of liquid "
    "equals the drag on its side."
)
VISCOUS_LAW = "Use Newton's law of viscosity. The velocity falls as $r$ grows, hence a minus sign."
NO_SLIP = "Integrate once. The liquid sticks to the wall, and that fixes the constant."
ADD_RINGS = r"The velocity is the same all round a thin ring, whose area is $2 \pi r\,dr$."
OVER_AREA = "The mean velocity is the discharge over the area of the section."

DISCHARGE_FOUND = Milestone(
    "the discharge",
    [RINGS, "Q = pi*G/(2*mu)*(R^4/2 - R^4/4) = pi*G*R^4/(8*mu)"],
    ADD_RINGS,
    points=2,
)
MEAN_FOUND = Milestone("the mean velocity", "V = Q/(pi*R^2) = G*R^2/(8*mu)", OVER_AREA)
PARABOLA = ["u = G*(R^2 - r^2)/(4*mu)", "u_max = u(0)", "V = G*R^2/(8*mu)", "Q = pi*R^2*V"]

PROBLEMS = [
    Problem(
        id="derive-hagen-poiseuille",
        title="Hagen-Poiseuille, from first principles",
        topic=TOPIC,
        section="pipe-head-loss",
        source="textbook A5; textbook A6; textbook A16",
        sketch=CYLINDER,
        statement=r"""
        A Newtonian liquid is in steady, fully developed laminar flow along a horizontal pipe.
        Start from the forces on the liquid, and find the head that it loses in a length $L$. Count
        $\tau$ as positive when it holds back the liquid nearer the axis.
        """,
        symbols=[
            *(*PIPE, LENGTH, GRADIENT, DROP, DENSITY, GRAVITY),
            *(SHEAR, WALL_SHEAR, DISCHARGE, MEAN, HEAD_LOSS),
        ],
        steps=[
            WholeDerivation(
                "h_f",
                r"head loss $h_f$, in terms of $V$, $D$, $L$, $\mu$, $\rho$ and $g$",
                given=WALL_AND_AXIS,
                laws=["tau = G*r/2", NEWTON, RINGS, "V = Q/(pi*R^2)", "h_f = G*L/(rho*g)"],
                milestones=[
                    Milestone(
                        "the shear stress", ["G*L*pi*r^2 = tau*2*pi*r*L", "tau = G*r/2"], BALANCE
                    ),
                    Milestone(
                        "the slope of the profile", [NEWTON, "du/dr = -G*r/(2*mu)"], VISCOUS_LAW
                    ),
                    Milestone(
                        "the velocity profile",
                        ["u = C - G*r^2/(4*mu)", "C = G*R^2/(4*mu)", "u = G*(R^2 - r^2)/(4*mu)"],
                        NO_SLIP,
                        points=2,
                    ),
                    DISCHARGE_FOUND,
                    MEAN_FOUND,
                    Milestone(
                        "the head loss",
                        ["G = 32*mu*V/D^2", "h_f = G*L/(rho*g) = 32*mu*V*L/(rho*g*D^2)"],
                        r"A fall of pressure over $\rho g$ is a head. The mean velocity removes "
                        "$G$.",
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-pipe-profiles",
        title="Stress and velocity in a pipe, from first principles",
        topic=TOPIC,
        section="pipe-profile",
        source="textbook A3; textbook A19",
        sketch=CYLINDER,
        statement=r"""
        The pressure falls by $\Delta p$ in a length $L$ of horizontal pipe, in which the flow is
        steady, laminar and fully developed. Count $\tau$ as positive when it holds back the liquid
        nearer the axis.
        """,
        symbols=[
            *(*PIPE, LENGTH, SHEAR, WALL_SHEAR),
            Symbol("dp", "fall of pressure in the length L", "Pa"),
        ],
        steps=[
            WholeDerivation(
                "u",
                r"shear stress $\tau$ and the velocity $u$, in terms of $\Delta p$, $L$, $R$, $r$ "
                r"and $\mu$",
                given=WALL_AND_AXIS,
                laws=["tau = dp*r/(2*L)", NEWTON],
                milestones=[
                    Milestone(
                        "the shear stress",
                        ["dp*pi*r^2 = tau*2*pi*r*L", "tau = dp*r/(2*L)"],
                        BALANCE,
                        asked=True,
                    ),
                    Milestone(
                        "the slope of the profile",
                        [NEWTON, "du/dr = -dp*r/(2*mu*L)"],
                        VISCOUS_LAW,
                        points=2,
                    ),
                    Milestone(
                        "the velocity profile",
                        """
                        u = C - dp*r^2/(4*mu*L)
                        C = dp*R^2/(4*mu*L)
                        u = dp*(R^2 - r^2)/(4*mu*L)
                        """,
                        NO_SLIP,
                        points=2,
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-profile-from-head-loss",
        title="From a head loss to the profile",
        topic=TOPIC,
        section="pipe-profile",
        source="exam script Q1a",
        sketch=CYLINDER,
        statement=r"""
        A liquid loses the head $h_f$ in a length $L$ of horizontal pipe. The flow is steady,
        laminar and fully developed. Count $\tau$ as positive when it holds back the liquid nearer
        the axis.
        """,
        symbols=[*PIPE, LENGTH, HEAD_LOSS, DENSITY, GRAVITY, SHEAR, WALL_SHEAR],
        steps=[
            WholeDerivation(
                "u",
                r"velocity profile $u$, in terms of $h_f$, $L$, $R$, $r$, $\rho$, $g$ and $\mu$",
                given=WALL_AND_AXIS,
                laws=["tau = rho*g*h_f*r/(2*L)", NEWTON],
                milestones=[
                    Milestone(
                        "the shear stress",
                        ["rho*g*h_f*pi*r^2 = tau*2*pi*r*L", "tau = rho*g*h_f*r/(2*L)"],
                        rf"The lost head is a fall of pressure $\rho g h_f$. {BALANCE}",
                        points=2,
                    ),
                    Milestone(
                        "the slope of the profile",
                        [NEWTON, "du/dr = -rho*g*h_f*r/(2*mu*L)"],
                        VISCOUS_LAW,
                    ),
                    Milestone(
                        "the velocity profile",
                        """
                        u = C - rho*g*h_f*r^2/(4*mu*L)
                        C = rho*g*h_f*R^2/(4*mu*L)
                        u = rho*g*h_f*(R^2 - r^2)/(4*mu*L)
                        """,
                        NO_SLIP,
                        points=2,
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-pipe-peak-and-mean",
        title="Peak and mean in a pipe",
        topic=TOPIC,
        section="pipe-discharge",
        source="textbook A4",
        statement=r"""
        Laminar flow in a pipe has the profile $u = G (R^2 - r^2)/(4\mu)$. How does its greatest
        velocity compare with its mean?
        """,
        symbols=[*PIPE, GRADIENT, DISCHARGE, MEAN],
        steps=[
            WholeDerivation(
                "u_max",
                "centreline velocity $u_{max}$, in terms of $V$",
                given=PARABOLA[:1],
                laws=[RINGS, "V = Q/(pi*R^2)", "u_max = u(0)"],
                milestones=[
                    DISCHARGE_FOUND,
                    MEAN_FOUND,
                    Milestone(
                        "the ratio of peak to mean",
                        ["u_max = u(0) = G*R^2/(4*mu)", "u_max = 2*V"],
                        "The velocity peaks on the axis. Compare it there with the mean.",
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-laminar-friction-factor",
        title="The friction factor of laminar flow",
        topic=TOPIC,
        section="friction-factor",
        source="textbook A13",
        statement=r"""
        Laminar flow in a pipe has the profile $u = G (R^2 - r^2)/(4\mu)$. Fanning's friction factor
        $f$ is the wall shear stress over $\rho V^2/2$, so that $h_f = 4 f (L/D) V^2/2g$.
        """,
        symbols=[
            *(*PIPE, LENGTH, GRADIENT, DROP, DENSITY, GRAVITY),
            *(SHEAR, WALL_SHEAR, DISCHARGE, MEAN, HEAD_LOSS),
            Symbol("Re", "Reynolds number", equals="rho*V*2*R/mu"),
            Symbol("f", "Fanning friction factor"),
        ],
        steps=[
            WholeDerivation(
                "f",
                "Fanning friction factor $f$, in terms of $Re$",
                given=[
                    PARABOLA[0],
                    "u_max = u(0)",
                    "tau = G*r/2",
                    "tau_0 = G*R/2",
                    "h_f = G*L/(rho*g)",
                ],
                laws=[RINGS, "V = Q/(pi*R^2)", "f = tau_0/(rho*V^2/2)"],
                milestones=[
                    DISCHARGE_FOUND,
                    MEAN_FOUND,
                    Milestone(
                        "the friction factor",
                        """
                        tau_0 = G*R/2 = 8*mu*V/D
                        f = tau_0/(rho*V^2/2) = 16*mu/(rho*V*D)
                        f = 16/Re
                        """,
                        "The wall stress balances the fall of pressure. Write it in terms of $V$, "
                        "and divide by the dynamic pressure.",
                        points=2,
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-correction-factors",
        title="The momentum and energy factors of laminar flow",
        topic=TOPIC,
        section="correction-factors",
        source="textbook 9.13; textbook A10",
        statement=r"""
        Fully developed laminar flow in a pipe carries more momentum, and more kinetic energy, than
        a uniform flow at its mean velocity would. The two ratios, true to uniform, are the
        momentum factor $\beta$ and the kinetic energy factor $\alpha$. You may quote the velocity
        profile and its mean.
        """,
        symbols=[
            *(*PIPE, GRADIENT, DENSITY, DISCHARGE, MEAN),
            Symbol("M", "momentum that passes a section in unit time", "N"),
            Symbol("K", "kinetic energy that passes a section in unit time", "W"),
            Symbol("beta", "momentum factor"),
            Symbol("alpha", "kinetic energy factor"),
        ],
        steps=[
            WholeDerivation(
                "beta",
                r"momentum factor $\beta$, as a number",
                given=PARABOLA,
                laws=["M = integrate(rho*u^2*2*pi*r, (r, 0, R))", "beta = M/(rho*pi*R^2*V^2)"],
                milestones=[
                    Milestone(
                        "the flow of momentum",
                        """
                        u = 2*V*(1 - r^2/R^2)
                        M = integrate(rho*u^2*2*pi*r, (r, 0, R))
                        M = 8*pi*rho*V^2*R^2*(1/2 - 2/4 + 1/6) = 4*pi*rho*V^2*R^2/3
                        """,
                        r"A ring passes the mass $\rho u\,2 \pi r\,dr$ in unit time, and each unit "
                        "of mass carries the momentum $u$.",
                        points=2,
                    ),
                    Milestone(
                        "the momentum factor",
                        "beta = M/(rho*pi*R^2*V^2) = 4/3",
                        r"A uniform flow over the area $A$ would carry $\rho A V^2$.",
                    ),
                ],
            ),
            WholeDerivation(
                "alpha",
                r"kinetic energy factor $\alpha$, as a number",
                given=PARABOLA,
                laws=["K = integrate(rho*u^3*pi*r, (r, 0, R))", "alpha = K/(rho*pi*R^2*V^3/2)"],
                milestones=[
                    Milestone(
                        "the flow of kinetic energy",
                        """
                        u = 2*V*(1 - r^2/R^2)
                        K = integrate(rho*u^3/2*2*pi*r, (r, 0, R))
                        K = 8*pi*rho*V^3*R^2*(1/2 - 3/4 + 3/6 - 1/8) = pi*rho*V^3*R^2
                        """,
                        r"A ring passes the mass $\rho u\,2 \pi r\,dr$ in unit time, and each unit "
                        "of mass carries the energy $u^2/2$.",
                        points=2,
                    ),
                    Milestone(
                        "the kinetic energy factor",
                        "alpha = K/(rho*pi*R^2*V^3/2) = 2",
                        r"A uniform flow over the area $A$ would carry $\rho A V^3/2$.",
                    ),
                ],
            ),
        ],
    ),
]
