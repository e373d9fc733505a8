"""Laminar pipe flow: derivations."""

from pipeflow_grading.declare import Equation, Expression, Mistake, Need, Problem, Sketch, Symbol

TOPIC = "pipe-laminar"
CYLINDER = Sketch(
    "derivation_setups.fluid_cylinder",
    "A cylinder of fluid of radius r and length L on the axis of a pipe of radius R.",
)

RADIUS = Symbol("R", "pipe radius", "m")
DIAMETER = Symbol("D", "pipe diameter", "m", equals="2*R")
FROM_AXIS = Symbol("r", "distance from the axis", "m", below="R")
LENGTH = Symbol("L", "length of pipe", "m")
VISCOSITY = Symbol("mu", "dynamic viscosity", "Pa*s")
DENSITY = Symbol("rho", "density", "kg/m**3")
GRAVITY = Symbol("g", "acceleration of gravity", "m/s**2")
SHEAR = Symbol("tau", "shear stress at r", "Pa", above="")
VELOCITY = Symbol("u", "velocity at r", "m/s", of="r")
PEAK = Symbol("u_max", "centreline velocity", "m/s")
MEAN = Symbol("V", "mean velocity", "m/s")
DISCHARGE = Symbol("Q", "discharge", "m**3/s")
HEAD_LOSS = Symbol("h_f", "head lost to friction", "m")

NO_SLIP = [
    Need("answer.ode", "the differential equation"),
    Need("u(R) = 0", "the no-slip condition u(R) = 0"),
]
VISCOUS_LAW = (
    r"The velocity falls as $r$ grows, so Newton's law of viscosity reads $\tau = -\mu\,du/dr$."
)
RINGS = r"The velocity is the same all round a thin ring, whose area is $2 \pi r\,dr$."
MEAN_OF_DISCHARGE = "The mean velocity is the discharge over the area of the section."
NO_RING = "adding up the velocity along a radius, without weighting each ring by its own radius"

PROBLEMS = [
    Problem(
        id="hagen-poiseuille",
        title="The Hagen-Poiseuille law",
        topic=TOPIC,
        section="pipe-shear",
        sections={
            **dict.fromkeys(["ode", "u"], "pipe-profile"),
            **dict.fromkeys(["Q", "V"], "pipe-discharge"),
            "h_f": "pipe-head-loss",
        },
        source="textbook A5; textbook A6; textbook A16",
        sketch=CYLINDER,
        statement=r"""
        A Newtonian liquid is in steady, fully developed laminar flow along a horizontal pipe of
        radius $R$. The pressure falls by $G = -dp/dx$ in each unit of length. Start from the forces
        on a cylinder of liquid of radius $r$ and length $L$, and derive the head that is lost.
        Count the shear stress $\tau$ as positive when it holds the cylinder back.
        """,
        symbols=[
            FROM_AXIS,
            RADIUS,
            DIAMETER,
            LENGTH,
            Symbol("G", "fall of pressure per unit length", "Pa/m"),
            VISCOSITY,
            DENSITY,
            GRAVITY,
            SHEAR,
            VELOCITY,
            DISCHARGE,
            MEAN,
        ],
        steps=[
            Expression(
                "tau",
                "shear stress on the side of the cylinder, in terms of $G$ and $r$",
                "G*r/2",
                "Pa",
                follows="solve(Eq(G*L*pi*r**2, tau*2*pi*r*L), tau)",
                why="Nothing accelerates, so the net push of the pressure on the two ends equals "
                "the drag on the curved side.",
                mistakes=[
                    Mistake(
                        "wall stress for local stress",
                        "balancing the whole pipe, which gives the stress at the wall only",
                        "G*R/2",
                    )
                ],
            ),
            Equation(
                "ode",
                r"first-order differential equation for $u(r)$, in terms of $G$, $r$ and $\mu$",
                "diff(u(r), r) = -G*r/(2*mu)",
                follows="-mu*diff(u(r), r) = answer.tau",
                why=VISCOUS_LAW,
            ),
            Expression(
                "u",
                r"velocity profile, in terms of $G$, $R$, $r$ and $\mu$",
                "G*(R**2 - r**2)/(4*mu)",
                "m/s",
                needs=NO_SLIP,
                why="Integrate once. The liquid sticks to the wall, and that fixes the constant.",
                mistakes=[
                    Mistake(
                        "constant of integration left out",
                        "leaving out the constant of integration",
                        "-G*r**2/(4*mu)",
                    )
                ],
            ),
            Expression(
                "Q",
                r"discharge, in terms of $G$, $R$ and $\mu$",
                "pi*G*R**4/(8*mu)",
                "m**3/s",
                follows="integrate(answer.u*2*pi*r, (r, 0, R))",
                why=RINGS,
                mistakes=[
                    Mistake(
                        "centreline for mean velocity",
                        "multiplying the area by the centreline velocity, not the mean",
                        "pi*R**2*subs(answer.u, r, 0)",
                    ),
                    Mistake("rings not weighted", NO_RING, "pi*R*integrate(answer.u, (r, 0, R))"),
                ],
            ),
            Expression(
                "V",
                r"mean velocity, in terms of $G$, $R$ and $\mu$",
                "G*R**2/(8*mu)",
                "m/s",
                follows="answer.Q/(pi*R**2)",
                why=MEAN_OF_DISCHARGE,
                mistakes=[
                    Mistake(
                        "centreline for mean velocity",
                        "giving the centreline velocity for the mean",
                        "subs(answer.u, r, 0)",
                    )
                ],
            ),
            Expression(
                "h_f",
                r"head lost in the length $L$, in terms of $V$, $D$, $L$, $\mu$, $\rho$ and $g$",
                "32*mu*V*L/(rho*g*D**2)",
                "m",
                follows="subs(subs(G*L/(rho*g), G, solve(Eq(V, answer.V), G)), R, D/2)",
                why=r"The pressure falls by $GL$, and dividing by $\rho g$ makes that a head. The "
                "mean velocity then removes $G$.",
            ),
        ],
    ),
    Problem(
        id="pipe-profiles",
        title="Stress and velocity across a pipe",
        topic=TOPIC,
        section="pipe-profile",
        sections=dict.fromkeys(["tau", "tau_0"], "pipe-shear"),
        source="textbook A3; textbook A19",
        sketch=CYLINDER,
        statement=r"""
        Two gauges a distance $L$ apart on a horizontal pipe of radius $R$ differ by $\Delta p$,
        written `dp`. The flow is steady, laminar and fully developed. Find how the shear stress and
        the velocity vary across the section. Count $\tau$ as positive when it holds back the liquid
        nearer the axis.
        """,
        symbols=[
            FROM_AXIS,
            RADIUS,
            DIAMETER,
            LENGTH,
            Symbol("dp", "fall of pressure between the gauges", "Pa"),
            VISCOSITY,
            SHEAR,
            Symbol("tau_0", "wall shear stress", "Pa"),
            VELOCITY,
        ],
        steps=[
            Expression(
                "tau",
                r"shear stress at $r$, in terms of $\Delta p$, $L$ and $r$",
                "dp*r/(2*L)",
                "Pa",
                follows="solve(Eq(dp*pi*r**2, tau*2*pi*r*L), tau)",
                why="Take a cylinder of liquid that reaches from one gauge to the other. The "
                "pressure pushes on its ends, and the shear drags on its side.",
            ),
            Expression(
                "tau_0",
                r"wall shear stress, in terms of $\Delta p$, $L$ and $R$",
                "dp*R/(2*L)",
                "Pa",
                follows="subs(answer.tau, r, R)",
                why="The stress grows steadily from the axis, so it is greatest at the wall.",
            ),
            Equation(
                "ode",
                r"first-order differential equation for $u(r)$, in terms of $\Delta p$, $L$, $r$ "
                r"and $\mu$",
                "diff(u(r), r) = -dp*r/(2*mu*L)",
                follows="-mu*diff(u(r), r) = answer.tau",
                why=VISCOUS_LAW,
            ),
            Expression(
                "u",
                r"velocity profile, in terms of $\Delta p$, $L$, $R$, $r$ and $\mu$",
                "dp*(R**2 - r**2)/(4*mu*L)",
                "m/s",
                needs=NO_SLIP,
                why="Integrate once, and choose the constant so that the liquid at the wall is "
                "still.",
            ),
            Expression(
                "u_max",
                r"greatest velocity, in terms of $\tau_0$, $R$ and $\mu$",
                "tau_0*R/(2*mu)",
                "m/s",
                follows="subs(subs(answer.u, r, 0), dp, solve(Eq(tau_0, answer.tau_0), dp))",
                why="The velocity peaks on the axis, where there is no shear. The wall stress then "
                "stands in for the fall of pressure.",
            ),
        ],
    ),
    Problem(
        id="pipe-peak-and-mean",
        title="The mean of a paraboloid",
        topic=TOPIC,
        section="pipe-discharge",
        source="textbook A4",
        statement=r"""
        In laminar flow through a pipe of radius $R$ the velocity at a distance $r$ from the axis is
        $u = u_{max}(1 - r^2/R^2)$. Find the mean velocity by integration, and then the place where
        a single probe would read it.
        """,
        symbols=[FROM_AXIS, RADIUS, DIAMETER, PEAK, DISCHARGE, MEAN],
        steps=[
            Expression(
                "Q",
                "discharge, in terms of $u_{max}$ and $R$",
                "pi*R**2*u_max/2",
                "m**3/s",
                follows="integrate(u_max*(1 - r**2/R**2)*2*pi*r, (r, 0, R))",
                why=RINGS,
                mistakes=[
                    Mistake(
                        "centreline for mean velocity",
                        "multiplying the area by the centreline velocity",
                        "pi*R**2*u_max",
                    ),
                    Mistake("rings not weighted", NO_RING, "2*pi*R**2*u_max/3"),
                ],
            ),
            Expression(
                "V",
                "mean velocity, in terms of $u_{max}$",
                "u_max/2",
                "m/s",
                follows="answer.Q/(pi*R**2)",
                why=MEAN_OF_DISCHARGE,
            ),
            Expression(
                "r_V",
                "distance from the axis at which $u$ equals the mean, in terms of $R$",
                "R/sqrt(2)",
                "m",
                follows="solve(Eq(u_max*(1 - r**2/R**2), answer.V), r)",
                why="Set the profile equal to the mean velocity, and keep the root that lies in "
                "the pipe.",
                mistakes=[
                    Mistake(
                        "wall distance for radius",
                        "measuring from the wall, not the axis",
                        "R - R/sqrt(2)",
                    )
                ],
            ),
        ],
    ),
    Problem(
        id="profile-from-head-loss",
        title="The profile from a measured head loss",
        topic=TOPIC,
        section="pipe-profile",
        sections={"tau": "pipe-shear"},
        source="exam script Q1a",
        sketch=CYLINDER,
        statement=r"""
        A liquid of density $\rho$ loses the head $h_f$ in a length $L$ of horizontal pipe of radius
        $R$. The flow is steady, laminar and fully developed. Derive the velocity profile from the
        head loss. Count $\tau$ as positive when it holds back the liquid nearer the axis.
        """,
        symbols=[
            FROM_AXIS,
            RADIUS,
            DIAMETER,
            LENGTH,
            HEAD_LOSS,
            VISCOSITY,
            DENSITY,
            GRAVITY,
            SHEAR,
            VELOCITY,
        ],
        steps=[
            Expression(
                "tau",
                r"shear stress at $r$, in terms of $h_f$, $L$, $r$, $\rho$ and $g$",
                "rho*g*h_f*r/(2*L)",
                "Pa",
                follows="solve(Eq(rho*g*h_f*pi*r**2, tau*2*pi*r*L), tau)",
                why=r"The lost head is a fall of pressure $\rho g h_f$. It pushes on the end of a "
                "cylinder of liquid, against the drag on its side.",
            ),
            Equation(
                "ode",
                "first-order differential equation for $u(r)$, in terms of $h_f$, $L$, $r$, "
                r"$\rho$, $g$ and $\mu$",
                "diff(u(r), r) = -rho*g*h_f*r/(2*mu*L)",
                follows="-mu*diff(u(r), r) = answer.tau",
                why=VISCOUS_LAW,
            ),
            Expression(
                "u",
                r"velocity profile, in terms of $h_f$, $L$, $R$, $r$, $\rho$, $g$ and $\mu$",
                "rho*g*h_f*(R**2 - r**2)/(4*mu*L)",
                "m/s",
                needs=NO_SLIP,
                why="Integrate once. There is no slip at the wall, and that fixes the constant.",
            ),
            Expression(
                "u_max",
                r"centreline velocity, in terms of $h_f$, $L$, $D$, $\rho$, $g$ and $\mu$",
                "rho*g*h_f*D**2/(16*mu*L)",
                "m/s",
                follows="subs(subs(answer.u, r, 0), R, D/2)",
                why="The axis is at $r = 0$, and the radius is half the diameter.",
            ),
        ],
    ),
    Problem(
        id="laminar-friction-factors",
        title="The two friction factors of laminar flow",
        topic=TOPIC,
        section="friction-factor",
        source="textbook A13",
        statement=r"""
        Laminar flow at the mean velocity $V$ loses the pressure $32 \mu V L / D^2$ in a length $L$
        of pipe. Fanning's friction factor is the wall shear stress over $\rho V^2/2$. Darcy's is
        defined by $h_f = f_{darcy} (L/D) V^2/2g$. Find each in terms of $Re = \rho V D/\mu$.
        """,
        symbols=[
            Symbol("D", "pipe diameter", "m"),
            LENGTH,
            MEAN,
            VISCOSITY,
            DENSITY,
            GRAVITY,
            Symbol("Re", "Reynolds number", equals="rho*V*D/mu"),
            Symbol("tau_0", "wall shear stress", "Pa"),
            HEAD_LOSS,
        ],
        steps=[
            Expression(
                "tau_0",
                r"wall shear stress, in terms of $\mu$, $V$ and $D$",
                "8*mu*V/D",
                "Pa",
                follows="solve(Eq(32*mu*V*L/D**2*pi*D**2/4, tau_0*pi*D*L), tau_0)",
                why="The fall of pressure acts on the section of the pipe, and the wall stress on "
                "the wetted wall. The two forces balance.",
            ),
            Expression(
                "f_fanning",
                "Fanning friction factor, in terms of $Re$",
                "16/Re",
                follows="subs(answer.tau_0/(rho*V**2/2), mu, rho*V*D/Re)",
                why="Divide the wall stress by the dynamic pressure, and write the viscosity in "
                "terms of the Reynolds number.",
                mistakes=[
                    Mistake(
                        "Darcy for Fanning",
                        "giving the Darcy factor, which is four times Fanning's",
                        "64/Re",
                    )
                ],
            ),
            Expression(
                "h_f",
                r"head loss, in terms of $\mu$, $V$, $L$, $D$, $\rho$ and $g$",
                "32*mu*V*L/(rho*g*D**2)",
                "m",
                follows="32*mu*V*L/D**2/(rho*g)",
                why=r"A pressure divided by $\rho g$ is a head.",
            ),
            Expression(
                "f_darcy",
                "Darcy friction factor, in terms of $Re$",
                "64/Re",
                follows="subs(answer.h_f/(L/D*V**2/(2*g)), mu, rho*V*D/Re)",
                why="Divide the head loss by the velocity head and by the length in diameters.",
                mistakes=[
                    Mistake(
                        "Fanning for Darcy",
                        "giving the Fanning factor, which is a quarter of Darcy's",
                        "16/Re",
                    )
                ],
            ),
        ],
    ),
    Problem(
        id="pipe-correction-factors",
        title="Momentum and energy factors of a pipe",
        topic=TOPIC,
        section="correction-factors",
        source="textbook 9.13; textbook A10",
        statement=r"""
        Laminar flow in a pipe of radius $R$ has the profile $u = 2V(1 - r^2/R^2)$, where $V$ is the
        mean velocity. It carries more momentum and more kinetic energy than a uniform flow at $V$
        would. The two ratios, true to uniform, are the momentum factor $\beta$ and the kinetic
        energy factor $\alpha$.
        """,
        symbols=[
            FROM_AXIS,
            RADIUS,
            DIAMETER,
            MEAN,
            DENSITY,
            Symbol("M", "momentum that passes a section in unit time", "N"),
            Symbol("K", "kinetic energy that passes a section in unit time", "W"),
        ],
        steps=[
            Expression(
                "M",
                r"momentum that passes a section in unit time, in terms of $\rho$, $V$ and $R$",
                "4*pi*rho*V**2*R**2/3",
                "N",
                follows="integrate(rho*(2*V*(1 - r**2/R**2))**2*2*pi*r, (r, 0, R))",
                why=r"A ring passes the mass $\rho u\,2 \pi r\,dr$ in unit time, and each unit of "
                "mass carries the momentum $u$.",
                mistakes=[
                    Mistake(
                        "uniform profile", "giving every ring the mean velocity", "pi*rho*V**2*R**2"
                    )
                ],
            ),
            Expression(
                "beta",
                r"momentum factor $\beta$",
                "4/3",
                follows="answer.M/(rho*pi*R**2*V**2)",
                why=r"A uniform flow would carry the momentum $\rho A V^2$ through the area $A$.",
                mistakes=[
                    Mistake(
                        "the two factors swapped",
                        "cubing the velocity, which belongs to the energy factor",
                        "2",
                    )
                ],
            ),
            Expression(
                "K",
                r"kinetic energy that passes a section in unit time, in terms of $\rho$, $V$ and "
                "$R$",
                "pi*rho*V**3*R**2",
                "W",
                follows="integrate(rho*(2*V*(1 - r**2/R**2))**3/2*2*pi*r, (r, 0, R))",
                why="The same ring passes the same mass, and each unit of mass carries the energy "
                "$u^2/2$.",
                mistakes=[
                    Mistake(
                        "uniform profile",
                        "giving every ring the mean velocity",
                        "pi*rho*V**3*R**2/2",
                    ),
                    Mistake(
                        "half left out",
                        "leaving the half out of the kinetic energy",
                        "2*pi*rho*V**3*R**2",
                    ),
                ],
            ),
            Expression(
                "alpha",
                r"kinetic energy factor $\alpha$",
                "2",
                follows="answer.K/(rho*pi*R**2*V**3/2)",
                why=r"A uniform flow would carry the energy $\rho A V^3/2$ through the area $A$.",
                mistakes=[
                    Mistake(
                        "the two factors swapped",
                        "squaring the velocity, which belongs to the momentum factor",
                        "4/3",
                    )
                ],
            ),
        ],
    ),
    Problem(
        id="tapering-pipe",
        title="A tapering pipe",
        topic=TOPIC,
        section="pipe-discharge",
        sketch=Sketch(
            "derivation_setups.tapering_pipe",
            "A pipe of length L whose radius narrows from R_1 to R_2, and is a at the distance x.",
        ),
        statement=r"""
        A horizontal pipe of length $L$ narrows steadily from the radius $R_1$ at its inlet to $R_2$
        at its outlet, so that its wall is a straight-sided cone. It carries the discharge $Q$ of a
        viscous oil. The taper is so gentle, and the flow so slow, that each short length behaves
        as a uniform pipe in laminar flow, and changes of velocity head can be left out.
        """,
        symbols=[
            Symbol("x", "distance from the inlet", "m", below="L"),
            LENGTH,
            Symbol("R_1", "inlet radius", "m"),
            Symbol("R_2", "outlet radius", "m", below="R_1"),
            DISCHARGE,
            VISCOSITY,
            Symbol("a", "radius at x", "m"),
            Symbol("G", "fall of pressure per unit length at x", "Pa/m"),
            Symbol("dp", "fall of pressure from inlet to outlet", "Pa"),
            Symbol("R_e", "radius of the equivalent uniform pipe", "m"),
        ],
        steps=[
            Expression(
                "a",
                "radius at the distance $x$ from the inlet, in terms of $x$, $L$, $R_1$ and $R_2$",
                "R_1 - (R_1 - R_2)*x/L",
                "m",
                follows="R_1 + (R_2 - R_1)*x/L",
                why="The radius changes in proportion to the distance along the pipe.",
                needs=[
                    Need("subs(answer.a, x, 0) = R_1", "a = R_1 at the inlet"),
                    Need("subs(answer.a, x, L) = R_2", "a = R_2 at the outlet"),
                ],
                mistakes=[
                    Mistake("ends swapped", "measuring x from the outlet", "R_2 + (R_1 - R_2)*x/L")
                ],
            ),
            Expression(
                "G",
                r"local gradient $G = -dp/dx$, in terms of $Q$, $\mu$, $x$, $L$, $R_1$ and $R_2$",
                "8*mu*Q/(pi*(R_1 - (R_1 - R_2)*x/L)**4)",
                "Pa/m",
                follows="solve(Eq(Q, pi*G*answer.a**4/(8*mu)), G)",
                why="The same discharge passes every section, and each obeys the Hagen-Poiseuille "
                "law with its own radius.",
            ),
            Expression(
                "dp",
                r"fall of pressure from inlet to outlet, in terms of $Q$, $\mu$, $L$, $R_1$ and "
                "$R_2$",
                "8*mu*Q*L*(R_1**2 + R_1*R_2 + R_2**2)/(3*pi*R_1**3*R_2**3)",
                "Pa",
                follows="integrate(subs(answer.G, x, L*(a - R_1)/(R_2 - R_1))*L/(R_2 - R_1), "
                "(a, R_1, R_2))",
                why=r"Add up the falls of pressure $G\,dx$ in all the short lengths. The integral "
                r"is simplest over the radius $a$, with $dx = L\,da/(R_2 - R_1)$.",
                needs=[
                    Need(
                        "subs(answer.dp, R_2, R_1) = 8*mu*Q*L/(pi*R_1**4)",
                        "the check that R_2 = R_1 gives a uniform pipe",
                    )
                ],
                mistakes=[
                    Mistake(
                        "mean radius",
                        "treating the pipe as uniform at its mean radius",
                        "8*mu*Q*L/(pi*((R_1 + R_2)/2)**4)",
                    )
                ],
                points=2,
            ),
            Expression(
                "R_e",
                "radius of the uniform pipe of length $L$ that loses the same pressure at the same "
                "discharge, in terms of $R_1$ and $R_2$",
                "(3*R_1**3*R_2**3/(R_1**2 + R_1*R_2 + R_2**2))**(1/4)",
                "m",
                follows="(8*mu*Q*L/(pi*answer.dp))**(1/4)",
                why="Solve the Hagen-Poiseuille law for the radius, and put in the tapering pipe's "
                "fall of pressure.",
                needs=[
                    Need("subs(answer.R_e, R_2, R_1) = R_1", "R_e = R_1 when there is no taper")
                ],
                mistakes=[
                    Mistake("mean radius", "taking the mean of the two radii", "(R_1 + R_2)/2")
                ],
            ),
        ],
    ),
]
