"""Flow between plates: derivations."""

from pipeflow_grading.declare import Equation, Expression, Mistake, Need, Problem, Sketch, Symbol

TOPIC = "plates"
SLAB = Sketch(
    "derivation_setups.fixed_plates",
    "Two fixed plates a gap t apart, with y measured up from the lower one.",
)

HEIGHT = Symbol("y", "distance from the lower plate", "m", below="t")
GAP = Symbol("t", "gap between the plates", "m")
GRADIENT = Symbol("G", "fall of pressure per unit length", "Pa/m")
VISCOSITY = Symbol("mu", "dynamic viscosity", "Pa*s")
MEAN = Symbol("V", "mean velocity", "m/s")
PER_WIDTH = Symbol("q", "discharge per unit width", "m**2/s")

PROBLEMS = [
    Problem(
        id="plates-profile",
        title="The profile between fixed plates",
        topic=TOPIC,
        section="plates-profile",
        source="textbook A7; textbook A17",
        sketch=SLAB,
        statement=r"""
        A Newtonian liquid is in steady, fully developed laminar flow between two wide, fixed,
        horizontal plates a gap $t$ apart. The pressure falls by $G = -dp/dx$ in each unit of
        length. Measure $y$ up from the lower plate, and count the shear stress $\tau(y)$ as
        positive when the liquid above pulls the liquid below forwards.
        """,
        symbols=[
            HEIGHT,
            GAP,
            GRADIENT,
            VISCOSITY,
            Symbol("tau", "shear stress at y", "Pa", of="y", above=""),
            Symbol("u", "velocity at y", "m/s", of="y"),
        ],
        steps=[
            Equation(
                "balance",
                r"balance of forces on a thin layer, as a differential equation for $\tau(y)$ in "
                "terms of $G$",
                "diff(tau(y), y) = -G",
                follows="G + diff(tau(y), y) = 0",
                why="On a layer $dx$ long and $dy$ thick the pressure gives the net push "
                r"$G\,dx\,dy$, and the shear on its two faces the net pull $d\tau\,dx$. They add "
                "up to nothing.",
            ),
            Equation(
                "ode",
                r"second-order differential equation for $u(y)$, in terms of $G$ and $\mu$",
                "mu*diff(u(y), y, 2) = -G",
                follows="subs(answer.balance, tau, mu*diff(u(y), y))",
                why=r"Put Newton's law of viscosity, $\tau = \mu\,du/dy$, into the balance.",
            ),
            Expression(
                "u",
                r"velocity profile, in terms of $G$, $t$, $y$ and $\mu$",
                "G*(t*y - y**2)/(2*mu)",
                "m/s",
                needs=[
                    Need("answer.ode", "the differential equation"),
                    Need("u(0) = 0", "the lower plate's condition u(0) = 0"),
                    Need("u(t) = 0", "the upper plate's condition u(t) = 0"),
                ],
                why="Integrate twice. The liquid sticks to both plates, which fixes both "
                "constants.",
                mistakes=[
                    Mistake(
                        "origin on the mid-plane",
                        "measuring y from the mid-plane, not from the lower plate",
                        "G*(t**2/4 - y**2)/(2*mu)",
                    )
                ],
            ),
            Expression(
                "tau",
                "shear stress, in terms of $G$, $t$ and $y$",
                "G*(t/2 - y)",
                "Pa",
                follows="mu*diff(answer.u, y)",
                why="The stress is the viscosity times the slope of the profile. It changes sign "
                "at the mid-plane.",
            ),
        ],
    ),
    Problem(
        id="plates-peak-and-mean",
        title="Peak and mean between plates",
        topic=TOPIC,
        section="plates-discharge",
        source="textbook A7",
        sketch=SLAB,
        statement=r"""
        Between fixed plates a gap $t$ apart, the velocity at the height $y$ above the lower plate
        is $u = G (t y - y^2)/(2\mu)$. Find how the greatest velocity compares with the mean.
        """,
        symbols=[
            HEIGHT,
            GAP,
            GRADIENT,
            VISCOSITY,
            Symbol("u_max", "greatest velocity", "m/s"),
            PER_WIDTH,
            MEAN,
        ],
        steps=[
            Expression(
                "u_max",
                r"greatest velocity, in terms of $G$, $t$ and $\mu$",
                "G*t**2/(8*mu)",
                "m/s",
                follows="subs(G*(t*y - y**2)/(2*mu), y, t/2)",
                why="The profile is symmetric, so it peaks half-way between the plates.",
            ),
            Expression(
                "q",
                r"discharge per unit width, in terms of $G$, $t$ and $\mu$",
                "G*t**3/(12*mu)",
                "m**2/s",
                follows="integrate(G*(t*y - y**2)/(2*mu), (y, 0, t))",
                why=r"A layer of thickness $dy$ and unit width carries $u\,dy$.",
                mistakes=[
                    Mistake(
                        "centreline for mean velocity",
                        "multiplying the gap by the greatest velocity, not the mean",
                        "answer.u_max*t",
                    )
                ],
            ),
            Expression(
                "V",
                r"mean velocity, in terms of $G$, $t$ and $\mu$",
                "G*t**2/(12*mu)",
                "m/s",
                follows="answer.q/t",
                why="A unit width of the gap has the area $t$.",
                mistakes=[
                    Mistake(
                        "pipe ratio between plates",
                        "halving the peak, which holds in a round pipe only",
                        "answer.u_max/2",
                    )
                ],
            ),
            Expression(
                "ratio",
                "ratio of the greatest velocity to the mean",
                "3/2",
                follows="answer.u_max/answer.V",
                why="Every symbol cancels. The ratio is less than a pipe's, where the slow rings "
                "near the wall have the most area.",
                mistakes=[
                    Mistake("pipe ratio between plates", "quoting the ratio for a round pipe", "2"),
                    Mistake("ratio upside down", "dividing the mean by the peak", "2/3"),
                ],
            ),
        ],
    ),
    Problem(
        id="plates-head-loss",
        title="Head lost between plates",
        topic=TOPIC,
        section="plates-discharge",
        source="textbook A8",
        sketch=SLAB,
        statement=r"""
        Between fixed horizontal plates a gap $t$ apart, the velocity at the height $y$ above the
        lower plate is $u = G (t y - y^2)/(2\mu)$, where $G = -dp/dx$. An engineer knows the mean
        velocity $V$ and not $G$. Find the head loss and the wall stress in terms of $V$.
        """,
        symbols=[
            HEIGHT,
            GAP,
            Symbol("L", "length along the flow", "m"),
            GRADIENT,
            VISCOSITY,
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            MEAN,
            Symbol("dp", "fall of pressure in the length L", "Pa"),
        ],
        steps=[
            Expression(
                "V",
                r"mean velocity, in terms of $G$, $t$ and $\mu$",
                "G*t**2/(12*mu)",
                "m/s",
                follows="integrate(G*(t*y - y**2)/(2*mu), (y, 0, t))/t",
                why="Average the profile across the gap.",
                mistakes=[
                    Mistake(
                        "centreline for mean velocity",
                        "giving the velocity on the mid-plane for the mean",
                        "G*t**2/(8*mu)",
                    )
                ],
            ),
            Expression(
                "dp",
                r"fall of pressure in a length $L$, in terms of $V$, $t$, $L$ and $\mu$",
                "12*mu*V*L/t**2",
                "Pa",
                follows="L*solve(Eq(V, answer.V), G)",
                why="The gradient is the same all along, so the pressure falls by $GL$.",
                mistakes=[
                    Mistake(
                        "pipe formula between plates",
                        "using the formula for a round pipe",
                        "32*mu*V*L/t**2",
                    )
                ],
            ),
            Expression(
                "h_f",
                r"head lost in that length, in terms of $V$, $t$, $L$, $\mu$, $\rho$ and $g$",
                "12*mu*V*L/(rho*g*t**2)",
                "m",
                follows="answer.dp/(rho*g)",
                why="Neither the level nor the velocity head changes, so the lost head is the fall "
                "of pressure head.",
            ),
            Expression(
                "tau_0",
                r"size of the shear stress on each plate, in terms of $V$, $t$ and $\mu$",
                "6*mu*V/t",
                "Pa",
                follows="answer.dp*t/(2*L)",
                why="For each unit of width the fall of pressure pushes on the area $t$, and two "
                "plates, each of area $L$, hold the liquid back.",
                mistakes=[
                    Mistake(
                        "one face only", "letting one plate take the whole force", "answer.dp*t/L"
                    )
                ],
            ),
        ],
    ),
    Problem(
        id="radial-flow",
        title="Radial flow between discs",
        topic=TOPIC,
        section="plates-discharge",
        sketch=Sketch(
            "derivation_setups.radial_flow",
            "Two discs of radius R_2 a gap t apart, fed through a central hole of radius R_1.",
        ),
        statement=r"""
        Oil is pumped at the rate $Q$ into the narrow gap $t$ between two fixed, parallel discs. It
        enters at the radius $R_1$, spreads evenly outwards, and leaves at the rim, of radius $R_2$,
        at zero gauge pressure. The flow is so slow that inertia can be left out, and near any
        radius $r$ it is the laminar flow between fixed plates.
        """,
        symbols=[
            Symbol("r", "distance from the axis of the discs", "m", above="R_1", below="R_2"),
            Symbol("R_1", "radius of the inlet", "m", below="R_2"),
            Symbol("R_2", "radius of the rim", "m"),
            Symbol("t", "gap between the discs", "m"),
            Symbol("Q", "discharge", "m**3/s"),
            VISCOSITY,
            Symbol("V", "mean velocity at r", "m/s"),
            Symbol("p", "gauge pressure at r", "Pa", of="r"),
        ],
        steps=[
            Expression(
                "V",
                "mean velocity at the radius $r$, in terms of $Q$, $r$ and $t$",
                "Q/(2*pi*r*t)",
                "m/s",
                follows="solve(Eq(Q, V*2*pi*r*t), V)",
                why="All the oil crosses a cylindrical band of radius $r$ and height $t$.",
                mistakes=[
                    Mistake(
                        "disc area for band area",
                        "dividing by the area of a disc, not of the band that the oil crosses",
                        "Q/(pi*r**2)",
                    )
                ],
            ),
            Equation(
                "ode",
                "first-order differential equation for $p(r)$, in terms of $Q$, $r$, $t$ and "
                r"$\mu$",
                "diff(p(r), r) = -6*mu*Q/(pi*r*t**3)",
                follows="-diff(p(r), r) = 12*mu*answer.V/t**2",
                why=r"Between fixed plates the pressure falls by $12 \mu V/t^2$ in each unit of "
                "length. Here $V$ changes with $r$.",
                mistakes=[
                    Mistake(
                        "pipe formula between plates",
                        "using the formula for a round pipe",
                        "-diff(p(r), r) = 32*mu*answer.V/t**2",
                    )
                ],
            ),
            Expression(
                "p",
                r"gauge pressure at $r$, in terms of $Q$, $r$, $R_2$, $t$ and $\mu$",
                "6*mu*Q*log(R_2/r)/(pi*t**3)",
                "Pa",
                needs=[
                    Need("answer.ode", "the differential equation"),
                    Need("p(R_2) = 0", "the condition at the rim, p(R_2) = 0"),
                ],
                why="The integral of $1/r$ is a logarithm. The pressure at the rim fixes the "
                "constant.",
            ),
            Expression(
                "F",
                "force of the oil on one disc between $R_1$ and $R_2$, in terms of $Q$, $R_1$, "
                r"$R_2$, $t$ and $\mu$",
                "3*mu*Q*(R_2**2 - R_1**2 - 2*R_1**2*log(R_2/R_1))/t**3",
                "N",
                follows="integrate(answer.p*2*pi*r, (r, R_1, R_2))",
                why=r"The gauge pressure is the same all round a ring of area $2 \pi r\,dr$. "
                "Integrate by parts.",
                needs=[Need("subs(answer.F, R_1, R_2) = 0", "F = 0 when R_1 = R_2")],
                mistakes=[
                    Mistake(
                        "inlet counted too",
                        "adding the force on the inlet, inside R_1",
                        "3*mu*Q*(R_2**2 - R_1**2)/t**3",
                    )
                ],
                points=2,
            ),
        ],
    ),
]
