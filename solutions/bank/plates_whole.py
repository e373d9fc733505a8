"""Flow between plates: whole derivations, by the student's own route."""

from pipeflow_grading.declare import Milestone, Problem, Sketch, Symbol, WholeDerivation

TOPIC = "plates"
SLAB = Sketch(
    "derivation_setups.fixed_plates",
    "Two fixed plates a gap t apart, with y measured up from the lower one.",
)

GAP = [
    Symbol("y", "distance from the lower plate", "m", below="t"),
    Symbol("t", "gap between the plates", "m"),
    Symbol("L", "length along the flow", "m"),
    Symbol("G", "fall of pressure per unit length", "Pa/m"),
    Symbol("dp", "fall of pressure in the length L", "Pa", equals="G*L"),
    Symbol("mu", "dynamic viscosity", "Pa*s"),
    Symbol("u", "velocity at y", "m/s", of="y"),
    Symbol("u_max", "greatest velocity", "m/s"),
]
SHEAR = Symbol("tau", "shear stress at y", "Pa", of="y", above="")
PER_WIDTH = Symbol("q", "discharge per unit width", "m**2/s")
MEAN = Symbol("V", "mean velocity", "m/s")

SETTING = r"""
A Newtonian liquid is in steady, fully developed laminar flow between two wide, fixed, horizontal
plates. Count the shear stress $\tau$ as positive when the liquid above pulls the liquid below
forwards. Start from the forces on the liquid.
"""
WALLS = ["u(0) = 0", "u(t) = 0", "u_max = u(t/2)"]
FORCES = ["dtau/dy = -G", "tau = mu*du/dy"]
LAYERS = ["q = integrate(u, (y, 0, t))", "V = q/t"]

TO_THE_PROFILE = [
    Milestone(
        "the balance of forces",
        "dtau/dy = -G",
        "On a thin layer, the net push of the pressure and the net pull of the shear add up to "
        "nothing.",
    ),
    Milestone(
        "the equation for the velocity",
        ["tau = mu*du/dy", "mu*d^2u/dy^2 = -G"],
        "Put Newton's law of viscosity into the balance.",
    ),
    Milestone(
        "the velocity profile",
        """
        u = -G*y^2/(2*mu) + C_1*y + C_2
        C_2 = 0
        C_1 = G*t/(2*mu)
        u = G*(t*y - y^2)/(2*mu)
        """,
        "Integrate twice. The liquid sticks to both plates, which fixes both constants.",
        points=2,
    ),
]
TO_THE_MEAN = [
    Milestone(
        "the discharge",
        [LAYERS[0], "q = G/(2*mu)*(t^3/2 - t^3/3) = G*t^3/(12*mu)"],
        r"Add up the flows $u\,dy$ in all the layers.",
        points=2,
    ),
    Milestone(
        "the mean velocity",
        "V = q/t = G*t^2/(12*mu)",
        "The mean velocity is the discharge over the gap.",
    ),
]

PROBLEMS = [
    Problem(
        id="derive-plates-profile",
        title="The profile between plates, from first principles",
        topic=TOPIC,
        section="plates-profile",
        source="textbook A7; textbook A17",
        sketch=SLAB,
        statement=SETTING,
        symbols=[*GAP, SHEAR],
        steps=[
            WholeDerivation(
                "u",
                r"velocity profile $u$, in terms of $G$, $t$, $y$ and $\mu$",
                given=WALLS,
                laws=FORCES,
                milestones=TO_THE_PROFILE,
            )
        ],
    ),
    Problem(
        id="derive-plates-peak-and-mean",
        title="Peak and mean in a slit",
        topic=TOPIC,
        section="plates-discharge",
        source="textbook A7",
        sketch=SLAB,
        statement=r"""
        Laminar flow between fixed plates has the profile $u = G (t y - y^2)/(2\mu)$. How does its
        greatest velocity compare with its mean?
        """,
        symbols=[*GAP, PER_WIDTH, MEAN],
        steps=[
            WholeDerivation(
                "u_max",
                "greatest velocity $u_{max}$, in terms of $V$",
                given=["u = G*(t*y - y^2)/(2*mu)"],
                laws=[*LAYERS, "u_max = u(t/2)"],
                milestones=[
                    *TO_THE_MEAN,
                    Milestone(
                        "the ratio of peak to mean",
                        ["u_max = u(t/2) = G*t^2/(8*mu)", "u_max = 3*V/2"],
                        "The velocity peaks midway between the plates. Compare it there with the "
                        "mean.",
                    ),
                ],
            )
        ],
    ),
    Problem(
        id="derive-plates-head-loss",
        title="Head loss between plates, from first principles",
        topic=TOPIC,
        section="plates-discharge",
        source="textbook A8",
        sketch=SLAB,
        statement=SETTING,
        symbols=[
            *(*GAP, SHEAR, PER_WIDTH, MEAN),
            Symbol("rho", "density", "kg/m**3"),
            Symbol("g", "acceleration of gravity", "m/s**2"),
            Symbol("h_f", "head lost to friction in the length L", "m"),
        ],
        steps=[
            WholeDerivation(
                "h_f",
                r"head loss $h_f$, in terms of $V$, $t$, $L$, $\mu$, $\rho$ and $g$",
                given=WALLS,
                laws=[*FORCES, *LAYERS, "h_f = G*L/(rho*g)"],
                milestones=[
                    *TO_THE_PROFILE,
                    *TO_THE_MEAN,
                    Milestone(
                        "the head loss",
                        ["G = 12*mu*V/t^2", "h_f = G*L/(rho*g) = 12*mu*V*L/(rho*g*t^2)"],
                        r"A fall of pressure over $\rho g$ is a head. The mean velocity removes "
                        "$G$.",
                    ),
                ],
            )
        ],
    ),
]
