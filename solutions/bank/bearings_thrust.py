"""Foot-step and collar bearings, and the dash-pot as a damper."""

from collections.abc import Sequence

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step

TOPIC = "bearings"

ASSUME = """
        Take the film to be laminar, with a velocity that varies linearly across it, and count no
        other friction.

        `given.N` carries its unit, so `given.N.to("rad/s")` is the angular velocity.
"""
OMEGA = Step(
    "omega",
    "angular velocity",
    "N",
    "rad/s",
    r"A revolution is $2\pi$ radians and a minute is 60 s, so multiply the rpm by $2\pi/60$.",
)
RINGS = (
    r"A ring of radius $r$ feels the stress $\mu\omega r/t$ on the area $2\pi r\,dr$, "
    "with the lever arm $r$."
)
NO_SWIRL = "rho_water * omega * t**2 / mu < 1"  # too thin a film for the oil to be flung outwards
SPEED_MISTAKES = [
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
]


def power(fourth_powers: str) -> Number:
    return Number(
        "P",
        "power lost to friction",
        "T * omega",
        "W",
        "Power is torque times angular velocity. All of it turns to heat in the oil.",
        # This route carries on a mistake in the angular velocity, which is not asked for.
        also=[f"2 * t * T**2 / (pi * mu * ({fourth_powers}))"],
    )


def footstep(id: str, source: str, title: str, givens: Sequence[Given], *more: Number) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="thrust",
        sketch=Sketch("bearings_setups.footstep"),
        statement=r"""
        The flat foot of an upright shaft is a disc of diameter $D$. It turns at the speed $N$ above
        a fixed plate, on a film of oil of thickness $t$ and viscosity $\mu$."""
        + ASSUME,
        givens=givens,
        steps=[
            OMEGA,
            Step(
                "R",
                "radius of the disc",
                "D / 2",
                "m",
                "The rings run from the axis out to the rim.",
            ),
            Number(
                "T",
                "torque needed to turn the shaft",
                "pi * mu * omega * R**4 / (2 * t)",
                "N*m",
                RINGS + " Integrate from 0 to $R$.",
            ),
            *more,
        ],
        conditions=[NO_SWIRL, "t < 0.015 * D"],
        mistakes=[
            *SPEED_MISTAKES,
            Mistake(
                "rim stress everywhere",
                "putting the rim's stress and lever arm on the whole face, when both shrink "
                "towards the axis",
                {"T": "2 * T"},
            ),
            Mistake(
                "mid-radius for the integral",
                "using the stress and lever arm at half the radius, in place of integrating over "
                "rings",
                {"T": "T / 2"},
            ),
        ],
    )


def collar(id: str, source: str, title: str, givens: Sequence[Given]) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="thrust",
        sketch=Sketch("bearings_setups.collar"),
        statement=r"""
        A collar on a shaft turns at the speed $N$. One of its faces, a ring of outer diameter $D_2$
        and inner diameter $D_1$, bears on a fixed seat through a film of oil of thickness $t$ and
        viscosity $\mu$."""
        + ASSUME,
        givens=givens,
        steps=[
            OMEGA,
            Step("R_1", "inner radius", "D_1 / 2", "m", "The film starts at the inner radius."),
            Step("R_2", "outer radius", "D_2 / 2", "m", "It ends at the outer radius."),
            Number(
                "T",
                "torque needed to turn the collar",
                "pi * mu * omega * (R_2**4 - R_1**4) / (2 * t)",
                "N*m",
                RINGS + " Integrate from $R_1$ to $R_2$, and do not use an average radius.",
            ),
            power("R_2**4 - R_1**4"),
        ],
        # The ranges keep D_1 off D_2 / 2, where taking D_1 for a radius would make everything zero.
        conditions=[NO_SWIRL, "0.5 * D_2 <= D_1 < 0.8 * D_2"],
        mistakes=[
            *SPEED_MISTAKES,
            Mistake("hole left out", "treating the collar as a full disc", {"R_1": "0"}),
            Mistake(
                "difference raised to the power",
                "using (R₂ − R₁)⁴ in place of R₂⁴ − R₁⁴",
                {"T": "pi * mu * omega * (R_2 - R_1)**4 / (2 * t)"},
            ),
        ],
    )


PROBLEMS = [
    footstep(
        "footstep-torque",
        "textbook 9.19",
        "A foot-step bearing",
        [
            Given("D", "shaft diameter", "100 mm", (70, 150, 10)),
            Given("N", "speed of rotation", "750 rpm", (400, 1000, 50)),
            Given("t", "film thickness", "0.5 mm", (0.2, 0.7, 0.05)),
            Given("mu", "dynamic viscosity", "1.5 poise", (0.8, 2, 0.1)),
        ],
    ),
    footstep(
        "footstep-torque-2",
        "textbook exercise B9",
        "The foot of a spindle",
        [
            Given("D", "shaft diameter", "8 cm", (6, 12, 0.5)),
            Given("N", "speed of rotation", "800 rpm", (500, 1100, 50)),
            Given("t", "film thickness", "0.075 cm", (0.03, 0.08, 0.005)),
            Given("mu", "dynamic viscosity", "1.2 poise", (0.8, 1.8, 0.1)),
        ],
    ),
    footstep(
        "disc-power",
        "textbook 9.20",
        "Power to spin a disc",
        [
            Given("D", "disc diameter", "200 mm", (140, 260, 10)),
            Given("N", "speed of rotation", "1000 rpm", (600, 1200, 50)),
            Given("t", "film thickness", "0.4 mm", (0.25, 0.6, 0.05)),
            Given("mu", "dynamic viscosity", "1.05 poise", (0.7, 1.4, 0.05)),
        ],
        power("R**4"),
    ),
    collar(
        "collar-power",
        "textbook 9.21",
        "A collar bearing",
        [
            Given("D_2", "outer diameter", "150 mm", (130, 190, 20)),
            Given("D_1", "inner diameter", "100 mm", (80, 130, 10)),
            Given("t", "film thickness", "0.25 mm", (0.15, 0.4, 0.05)),
            Given("N", "speed of rotation", "300 rpm", (200, 500, 25)),
            Given("mu", "dynamic viscosity", "0.91 poise", (0.6, 1.3, 0.05)),
        ],
    ),
    collar(
        "collar-torque",
        "textbook 9.22",
        "A narrow thrust collar",
        [
            Given("D_2", "outer diameter", "200 mm", (180, 230, 10)),
            Given("D_1", "inner diameter", "150 mm", (120, 180, 10)),
            Given("t", "film thickness", "0.25 mm", (0.15, 0.4, 0.05)),
            Given("N", "speed of rotation", "250 rpm", (150, 450, 25)),
            Given("mu", "dynamic viscosity", "0.9 poise", (0.6, 1.3, 0.05)),
        ],
    ),
    collar(
        "collar-power-2",
        "textbook exercise B10",
        "A broad thrust collar",
        [
            Given("D_2", "outer diameter", "20 cm", (16, 24, 2)),
            Given("D_1", "inner diameter", "10 cm", (9.5, 14.5, 1)),
            Given("t", "film thickness", "0.03 cm", (0.02, 0.04, 0.005)),
            Given("N", "speed of rotation", "250 rpm", (150, 450, 25)),
            Given("mu", "dynamic viscosity", "0.9 poise", (0.6, 1.3, 0.05)),
        ],
    ),
    Problem(
        id="shaft-in-a-cup",
        title="Side and foot together",
        topic=TOPIC,
        section="thrust",
        sections={"T_side": "journal"},
        sketch=Sketch("bearings_setups.cup"),
        statement=r"""
        An upright shaft of diameter $D$ turns at the speed $N$, centred in a fixed cup. Oil of
        viscosity $\mu$ wets a length $L$ of its side, where the radial clearance is $t$, and lies
        in a film of thickness $h$ under its flat foot. Take both films to be laminar and thin, with
        a velocity that varies linearly across each, and ignore the corner where they meet.
        The cup can shed no more than the power $P_{max}$ as heat.

        `given.N` carries its unit, so `given.N.to("rad/s")` is the angular velocity.
        """,
        givens=[
            Given("D", "shaft diameter", "120 mm", (90, 160, 10)),
            Given("N", "speed of rotation", "450 rpm", (300, 700, 50)),
            Given("L", "wetted length", "80 mm", (60, 120, 10)),
            Given("t", "radial clearance", "0.2 mm", (0.15, 0.3, 0.05)),
            Given("h", "film thickness under the foot", "0.08 mm", (0.05, 0.12, 0.01)),
            Given("mu", "dynamic viscosity", "70 cP", (40, 120, 5)),
            Given("P_max", "power that the cup can shed as heat", "60 W", (40, 150, 10)),
        ],
        steps=[
            OMEGA,
            Step(
                "R",
                "radius of the shaft",
                "D / 2",
                "m",
                "Both torques are written with the radius.",
            ),
            Number(
                "T_side",
                "torque on the side of the shaft",
                "2 * pi * mu * omega * R**3 * L / t",
                "N*m",
                r"The side is a journal bearing: the stress $\mu\omega R/t$ acts on the area "
                r"$2\pi RL$, with the lever arm $R$.",
            ),
            Number(
                "T_foot",
                "torque on the foot",
                "pi * mu * omega * R**4 / (2 * h)",
                "N*m",
                "The foot is a foot-step bearing, with its own film: integrate the stress "
                r"$\mu\omega r/h$ over rings from 0 to $R$.",
                also=["T_side * R * t / (4 * L * h)"],
            ),
            Number(
                "P",
                "power lost in the two films together",
                "(T_side + T_foot) * omega",
                "W",
                "Both torques resist the same rotation, so they add.",
                also=["(T_side + T_foot) * T_side * t / (2 * pi * mu * R**3 * L)"],
            ),
            Number(
                "N_max",
                "speed at which the loss would equal $P_{max}$, with the same viscosity",
                "N * sqrt(P_max / P)",
                "rpm",
                "The torque is in proportion to the speed, so the power goes as its square.",
                also=["sqrt(P_max * omega / (T_side + T_foot))"],
            ),
        ],
        conditions=[
            "t < 0.004 * D",
            "rho_water * omega * R * t / mu < 41 * sqrt(R / t)",
            "0.25 < P_max / P < 4",
        ],
        mistakes=[
            *SPEED_MISTAKES,
            Mistake(
                "wrong film", "using the side's clearance for the film under the foot", {"h": "t"}
            ),
            Mistake(
                "rim stress everywhere",
                "putting the rim's stress and lever arm on the whole foot, when both shrink "
                "towards the axis",
                {"T_foot": "2 * T_foot"},
            ),
            Mistake(
                "power in proportion to speed",
                "holding the torque fixed, when it too grows with the speed",
                {"N_max": "N * P_max / P"},
            ),
        ],
    ),
    Problem(
        id="dashpot-damper",
        title="A dash-pot as a damper",
        topic=TOPIC,
        section="dashpot",
        sketch=Sketch("bearings_setups.dashpot"),
        statement=r"""
        A piston of diameter $D$ and length $L$ is pushed at the steady speed $V$ into a cylinder of
        oil of viscosity $\mu$, which is closed at the bottom. The oil escapes through the radial
        clearance $t$. Use the thin-gap theory: the clearance is a slit of width $\pi D$ between
        fixed plates, the flow in it is laminar, and only the pressure resists the piston. Ignore
        the weight of the oil and the area of the rod.
        """,
        givens=[
            Given("D", "piston diameter", "60 mm", (50, 100, 5)),
            Given("L", "length of the piston", "50 mm", (30, 80, 5)),
            Given("t", "radial clearance", "0.25 mm", (0.15, 0.4, 0.05)),
            Given("mu", "dynamic viscosity", "1.2 poise", (0.6, 2, 0.1)),
            Given("V", "speed of the piston", "8 mm/s", (3, 12, 1)),
        ],
        steps=[
            Step(
                "Q",
                "rate at which oil is displaced",
                "V * pi * D**2 / 4",
                "m**3/s",
                "The piston sweeps out its own area, and that oil has only one way to go.",
            ),
            Number(
                "U",
                "oil's mean velocity in the clearance",
                "Q / (pi * D * t)",
                "m/s",
                "The ring is far smaller than the piston's face, so the oil moves far faster than "
                "the piston.",
            ),
            Number(
                "dp",
                "difference in pressure across the piston",
                "12 * mu * U * L / t**2",
                "kPa",
                "This is the pressure that drives a mean velocity $U$ between fixed plates.",
            ),
            Number(
                "F",
                "force with which the oil resists the piston",
                "dp * pi * D**2 / 4",
                "N",
                "The pressure acts on the piston's face. The force is in proportion to the speed, "
                "which is what makes a good damper.",
            ),
        ],
        conditions=["t < 0.005 * D", "rho_water * U * t / mu < 950", "dp < 3e6"],
        mistakes=[
            Mistake(
                "piston speed for oil speed",
                "taking the oil in the clearance to move only as fast as the piston",
                {"U": "V"},
            ),
            Mistake(
                "pipe formula between plates",
                "using the pipe's 32 where plates have 12",
                {"dp": "dp * 32 / 12"},
            ),
            Mistake(
                "film shear for pressure",
                "finding only the drag of a sliding film, as if the cylinder were open at both "
                "ends",
                {"F": "mu * V * pi * D * L / t"},
            ),
        ],
    ),
]
