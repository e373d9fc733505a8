"""Journal bearings."""

from collections.abc import Sequence

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step

TOPIC = "bearings"
JOURNAL = Sketch("bearings_setups.journal")

ASSUME = """
        The shaft is centred, and oil fills the clearance. Take the film to be laminar and so thin
        that its velocity varies linearly across it. Base its speed and area on the shaft's own
        diameter, and ignore the ends of the bearing.

        `given.N` carries its unit, so `given.N.to("rad/s")` is the angular velocity.
"""
OMEGA = Step(
    "omega",
    "angular velocity",
    "N",
    "rad/s",
    r"A revolution is $2\pi$ radians and a minute is 60 s, so multiply the rpm by $2\pi/60$.",
)
SURFACE_SPEED = Step(
    "U",
    "speed of the shaft's surface",
    "omega * D / 2",
    "m/s",
    "The oil on the shaft moves with it, and the oil on the sleeve is at rest.",
)
AREA = Step(
    "A",
    "wetted area of the shaft",
    "pi * D * L",
    "m**2",
    "Unrolled, the film is a flat sheet as long as the shaft's circumference.",
)
CLEARANCE = Step(
    "t",
    "radial clearance",
    "(D_b - D) / 2",
    "mm",
    "The film lies on both sides of the shaft, so it is half as thick as the diameters' "
    "difference.",
)
STRESS = Step(
    "tau",
    "shear stress on the shaft",
    "mu * U / t",
    "Pa",
    "The velocity falls from $U$ to zero across the film, and stress is viscosity times slope.",
)
TORQUE = Step(
    "T",
    "torque needed to turn the shaft",
    "tau * A * D / 2",
    "N*m",
    "The drag is the stress times the area, and its lever arm is the shaft's radius.",
)
POWER = Number(
    "P",
    "power lost in the film",
    "T * omega",
    "W",
    "Power is torque times angular velocity. All of it turns to heat in the oil.",
    # The second route carries on a mistake in the angular velocity, which is not asked for.
    also=["tau * A * U", "4 * t * T**2 / (pi * mu * D**3 * L)"],
)

CONDITIONS = [
    "t < 0.006 * D",  # the exact torque of a curved film is then within the tolerance
    "rho_water * U * t / mu < 41 * sqrt(D / (2 * t))",  # no Taylor vortices
    "T * omega < 1500",
]
MISTAKES = [
    Mistake(
        "rpm converted twice",
        "multiplying by 2π/60 a speed whose unit had already seen to that",
        {"omega": "omega * 2 * pi / 60"},
    ),
    Mistake(
        "2π counted twice",
        "multiplying by 2π a speed whose unit had already seen to that",
        {"omega": "omega * 2 * pi"},
    ),
    Mistake(
        "end area for wetted area",
        "using the shaft's cross-section in place of its wetted surface, πDL",
        {"A": "pi * D**2 / 4"},
    ),
    Mistake(
        "projected area for wetted area",
        "using the area DL in place of the wetted surface, πDL",
        {"A": "D * L"},
    ),
]


def asked(step: Step) -> Number:
    return Number(step.name, step.label, step.formula, step.unit, step.why, also=step.also)


def journal(
    id: str, source: str, title: str, givens: Sequence[Given], steps: Sequence[Step]
) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="journal",
        sketch=JOURNAL,
        statement=r"""
        A shaft of diameter $D$ turns at the speed $N$ in a fixed sleeve of length $L$. The radial
        clearance is $t$, and the oil has the viscosity $\mu$."""
        + ASSUME,
        givens=givens,
        steps=[OMEGA, SURFACE_SPEED, AREA, *steps],
        conditions=CONDITIONS,
        mistakes=MISTAKES,
    )


def in_a_bore(
    id: str, source: str, title: str, givens: Sequence[Given], erratum: str = ""
) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        erratum=erratum,
        topic=TOPIC,
        section="journal",
        sketch=Sketch("bearings_setups.journal_in_bore"),
        statement=r"""
        A shaft of diameter $D$ turns at the speed $N$ in a fixed sleeve of inside diameter $D_b$
        and length $L$. The oil has the viscosity $\mu$."""
        + ASSUME,
        givens=givens,
        steps=[CLEARANCE, OMEGA, SURFACE_SPEED, STRESS, AREA, asked(TORQUE), POWER],
        conditions=CONDITIONS,
        mistakes=MISTAKES,
    )


def viscosity_from_power(
    id: str, source: str, title: str, values: Sequence[str], erratum: str = ""
) -> Problem:
    D, L, t, N, P = values
    return Problem(
        id=id,
        source=source,
        title=title,
        erratum=erratum,
        topic=TOPIC,
        section="journal",
        sketch=JOURNAL,
        statement="""
        A shaft of diameter $D$ turns at the speed $N$ in a fixed sleeve of length $L$, with a
        radial clearance $t$. Friction in the oil absorbs the power $P$."""
        + ASSUME,
        givens=[
            Given("D", "shaft diameter", D, (100, 180, 10)),
            Given("L", "length", L, (180, 320, 20)),
            Given("t", "radial clearance", t, (0.025, 0.07, 0.005)),
            Given("N", "speed of rotation", N, (30, 70, 5)),
            Given("P", "power absorbed", P, (120, 300, 10)),
        ],
        steps=[
            OMEGA,
            Number(
                "T",
                "torque on the shaft",
                "P / omega",
                "N*m",
                "Power is torque times angular velocity, so work back from the power.",
            ),
            AREA,
            Step(
                "tau",
                STRESS.label,
                "2 * T / (A * D)",
                "Pa",
                "Dividing the torque by the radius gives the drag, which is spread over the "
                "wetted area.",
            ),
            SURFACE_SPEED,
            Number(
                "mu",
                "dynamic viscosity of the oil",
                "tau * t / U",
                "poise",
                "Viscosity is the stress divided by the slope $U/t$ of the profile.",
                also=["4 * t * T**2 / (pi * D**3 * L * P)"],
            ),
        ],
        conditions=[*CONDITIONS, "0.1 < mu < 3"],
        mistakes=MISTAKES,
    )


PROBLEMS = [
    journal(
        "journal-torque",
        "textbook 9.17",
        "The torque on a journal",
        [
            Given("D", "shaft diameter", "75 mm", (50, 100, 5)),
            Given("N", "speed of rotation", "1200 rpm", (600, 1500, 50)),
            Given("L", "length", "100 mm", (70, 140, 10)),
            Given("t", "radial clearance", "0.1 mm", (0.06, 0.16, 0.01)),
            Given("mu", "dynamic viscosity", "0.96 poise", (0.5, 1.3, 0.05)),
        ],
        [asked(STRESS), asked(TORQUE)],
    ),
    journal(
        "journal-light-oil",
        "textbook 9.15",
        "A slow shaft in light oil",
        [
            Given("D", "shaft diameter", "100 mm", (80, 140, 10)),
            Given("N", "speed of rotation", "60 rpm", (40, 120, 10)),
            Given("L", "length", "200 mm", (140, 260, 20)),
            Given("t", "radial clearance", "0.5 mm", (0.2, 0.6, 0.05)),
            Given("mu", "dynamic viscosity", "4 cP", (3, 9, 0.5)),
        ],
        [STRESS, TORQUE, POWER],
    ),
    journal(
        "journal-sleeve",
        "textbook 9.16",
        "A large shaft in a short sleeve",
        [
            Given("D", "shaft diameter", "0.35 m", (0.25, 0.45, 0.05)),
            Given("N", "speed of rotation", "200 rpm", (120, 300, 20)),
            Given("L", "length", "100 mm", (80, 160, 10)),
            Given("t", "radial clearance", "2 mm", (1, 2.4, 0.2)),
            Given("mu", "dynamic viscosity", "8 poise", (4, 10, 0.5)),
        ],
        [STRESS, TORQUE, POWER],
    ),
    in_a_bore(
        "journal-bore",
        "textbook 9.14",
        "A shaft and its bore",
        [
            Given("D", "shaft diameter", "50 mm", (40, 80, 5)),
            Given("D_b", "inside diameter of the sleeve", "50.15 mm", (0.1, 0.24, 0.02), above="D"),
            Given("L", "length", "100 mm", (60, 130, 10)),
            Given("mu", "dynamic viscosity", "0.9 poise", (0.5, 1.3, 0.05)),
            Given("N", "speed of rotation", "600 rpm", (400, 1000, 50)),
        ],
        "The speed is stated as 60 rpm, but the working and the printed answers use 600.",
    ),
    in_a_bore(
        "journal-bore-2",
        "textbook exercise B7",
        "Power lost in a close fit",
        [
            Given("D", "shaft diameter", "10 cm", (8, 14, 0.5)),
            Given(
                "D_b", "inside diameter of the sleeve", "10.02 cm", (0.02, 0.05, 0.01), above="D"
            ),
            Given("L", "length", "20 cm", (14, 26, 1)),
            Given("mu", "dynamic viscosity", "0.8 poise", (0.5, 1.2, 0.05)),
            Given("N", "speed of rotation", "500 rpm", (300, 800, 50)),
        ],
    ),
    viscosity_from_power(
        "journal-viscosity",
        "textbook 9.18",
        "A bearing as a viscometer",
        ["100 mm", "200 mm", "0.025 mm", "30 rpm", "183.94 W"],
        "The question asks for the velocity of the oil, and means its viscosity.",
    ),
    viscosity_from_power(
        "journal-viscosity-2",
        "textbook exercise B8",
        "Which oil is in the bearing?",
        ["150 mm", "300 mm", "0.04 mm", "40 rpm", "220.725 W"],
    ),
]
