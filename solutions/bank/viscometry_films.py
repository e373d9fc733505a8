"""Measuring viscosity in a thin film: rotating cylinders, dash-pots and a sliding cylinder."""

from collections.abc import Sequence

from pipeflow_grading.declare import Given, Misprint, Mistake, Number, Problem, Sketch, Step

TOPIC = "viscometry"


def rotating_cylinder(
    id: str, source: str, title: str, values: Sequence[str], misprint: Misprint | None = None
) -> Problem:
    D_1, D_2, depth, h, N, T = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="rotating-cylinder",
        sketch=Sketch("viscometry_setups.rotating_cylinder"),
        statement="""
        A cup of inside diameter $D_2$ turns at the speed $N$ round a fixed cylinder of diameter
        $D_1$, whose flat end is a height $h$ above the cup's floor. Liquid fills the cup to the
        depth given, measured from its floor. The torque on the fixed cylinder, side and end
        together, is $T$.

        In each gap, take the velocity to vary linearly from zero on the fixed cylinder to the
        speed of the cup's own surface. Let the stress act on the fixed cylinder's surface.

        `given.N` carries its unit, so `given.N.to("rad/s")` is the angular velocity.
        """,
        givens=[
            Given("D_1", "diameter of the fixed cylinder", D_1, (18, 26, 1)),
            Given("D_2", "inside diameter of the cup", D_2, (0.4, 0.6, 0.1), above="D_1"),
            Given("depth", "depth of liquid", depth, (20, 40, 2)),
            Given("h", "clearance under the end", h, (0.2, 0.6, 0.1)),
            Given("N", "speed of rotation", N, (100, 300, 20)),
            Given("T", "torque", T, (3, 7, 0.2)),
        ],
        steps=[
            Step(
                "omega",
                "angular velocity",
                "N",
                "rad/s",
                r"A revolution is $2\pi$ radians and a minute is 60 s, so multiply the rpm by "
                r"$2\pi/60$.",
            ),
            Step(
                "t",
                "radial clearance",
                "(D_2 - D_1) / 2",
                "mm",
                "The side gap is half the difference of the diameters.",
            ),
            Step(
                "H",
                "wetted height",
                "depth - h",
                "m",
                "The side of the fixed cylinder starts a height $h$ above the floor.",
            ),
            Step(
                "K_side",
                r"side's torque per unit of $\mu\omega$",
                "pi * D_1**2 * D_2 * H / (4 * t)",
                "m**3",
                r"The cup's wall moves at $\omega D_2/2$, so the stress is $\mu\omega D_2/2t$. It "
                r"acts on the area $\pi D_1 H$, with the lever arm $D_1/2$.",
            ),
            Step(
                "K_end",
                r"end's torque per unit of $\mu\omega$",
                "pi * D_1**4 / (32 * h)",
                "m**3",
                r"The end is a foot-step bearing: integrate the stress $\mu\omega r/h$ over rings.",
            ),
            Number(
                "mu",
                "dynamic viscosity",
                "T / (omega * (K_side + K_end))",
                "poise",
                "The liquid drags the side and the end the same way, so their torques add.",
                misprint=misprint,
                points=3,
            ),
            Number(
                "T_end",
                "part of the torque that acts on the flat end",
                "mu * omega * K_end",
                "N*m",
                "It is a small share, but leaving it out would make the viscosity too high by as "
                "much.",
                also=["T - mu * omega * K_side"],
            ),
        ],
        conditions=[
            "t < 0.015 * D_1",
            "rho_water * omega * D_2 * h / (2 * mu) < 950",
            "K_end > 0.03 * K_side",
        ],
        mistakes=[
            Mistake(
                "end torque subtracted",
                "taking the end's term away from the side's, when the two add",
                {"K_end": "-K_end"},
                only="mu",
            ),
            Mistake(
                "end torque left out",
                "giving the whole torque to the side",
                {"K_end": "0"},
                only="mu",
            ),
            Mistake(
                "wrong film",
                "using the side gap for the film under the end",
                {"h": "t"},
                only="K_end",
            ),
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
        ],
    )


def dashpot(
    id: str, source: str, title: str, values: Sequence[str], misprint: Misprint | None = None
) -> Problem:
    s, time_1, time_2, W_extra, D, L, t = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="dashpot",
        sketch=Sketch("bearings_setups.dashpot"),
        statement=r"""
        The piston of a dash-pot has the diameter $D$, the length $L$ and the radial clearance $t$.
        Under its own weight it sinks steadily through a distance $s$ in $\mathrm{time}_1$. With a
        load $W_\mathrm{extra}$ added above the oil, it takes $\mathrm{time}_2$.

        Use the thin-gap theory: the displaced oil escapes in laminar flow through a slit of width
        $\pi D$ between fixed plates, and only the pressure that this needs holds the piston up.
        """,
        givens=[
            Given("s", "distance", s, (4, 6, 0.5)),
            Given("time_1", "time without the load", time_1, (90, 120, 5)),
            Given("time_2", "time with the load", time_2, (56, 72, 2)),
            Given("W_extra", "added load", W_extra, (3, 8, 0.5)),
            Given("D", "piston diameter", D, (7, 10, 0.5)),
            Given("L", "length of the piston", L, (8, 15, 1)),
            Given("t", "radial clearance", t, (0.08, 0.15, 0.01)),
        ],
        steps=[
            Number(
                "W",
                "weight of the piston, net of buoyancy",
                "W_extra * time_2 / (time_1 - time_2)",
                "N",
                r"In laminar flow the speed is in proportion to the load, so $W\,\mathrm{time}_1 "
                r"= (W + W_\mathrm{extra})\,\mathrm{time}_2$.",
                tolerance=0.03,
            ),  # by way of the two speeds, rounding is magnified in their difference
            Step(
                "V",
                "speed of the piston alone",
                "s / time_1",
                "m/s",
                "Pair the piston's own weight with the time that it took alone.",
            ),
            Number(
                "mu",
                "dynamic viscosity",
                "4 * W * t**3 / (3 * pi * L * D**3 * V)",
                "poise",
                r"The pressure $4W/\pi D^2$ drives the oil through the slit at $U = VD/4t$, and "
                r"must equal $12\mu UL/t^2$.",
                also=["4 * (W + W_extra) * t**3 * time_2 / (3 * pi * L * D**3 * s)"],
                misprint=misprint,
            ),
        ],
        conditions=["t < 0.02 * D", "rho_water * V * D / (4 * mu) < 950", "W > 5"],
        mistakes=[
            Mistake(
                "loaded weight for the piston's",
                "finding the weight of the piston and the load together",
                {"W": "W + W_extra"},
            ),
            Mistake(
                "runs mixed",
                "pairing the piston's own weight with the time of the loaded run",
                {"V": "s / time_2"},
            ),
            Mistake(
                "film shear for pressure",
                "balancing the weight against the drag of a sliding film, as if the cylinder were "
                "open at both ends",
                {"mu": "W * t / (pi * D * L * V)"},
            ),
        ],
    )


PROBLEMS = [
    rotating_cylinder(
        "rotating-cylinder",
        "textbook 9.30",
        "A rotating-cylinder viscometer",
        ["20 cm", "20.5 cm", "30 cm", "0.5 cm", "400 rpm", "5.886 N*m"],
        Misprint(
            1.9286,
            "The source's formula adds the end's term to the side's, but its arithmetic subtracts "
            "it.",
        ),
    ),
    rotating_cylinder(
        "rotating-cylinder-2",
        "textbook exercise B16",
        "Torque on a cylinder in a turning cup",
        ["25 cm", "25.5 cm", "40 cm", "0.6 cm", "300 rpm", "4.905 N*m"],
    ),
    dashpot(
        "dashpot",
        "textbook 9.25",
        "The two-weight test",
        ["5 cm", "100 s", "86 s", "1.36 N", "7.5 cm", "10 cm", "0.12 cm"],
    ),
    dashpot(
        "dashpot-2",
        "textbook exercise B12",
        "A piston of unknown weight",
        ["4.5 cm", "80 s", "70 s", "1.5 N", "10 cm", "15 cm", "0.15 cm"],
        Misprint(
            0.177, "That number is the viscosity in Pa s, labelled as poise; 1 Pa s is 10 poise."
        ),
    ),
    Problem(
        id="sliding-cylinder",
        source="textbook exercise B19",
        title="A cylinder sliding down a pipe",
        topic=TOPIC,
        section="viscosity",
        sketch=Sketch("viscometry_setups.sliding_cylinder"),
        statement="""
        A cylinder of diameter $D$, length $L$ and weight $W$ slides at the steady speed $V$ down a
        vertical pipe of inside diameter $D_b$. Both ends of the pipe are open to the air. The
        cylinder is centred, and a film of liquid fills the clearance round it. Take the velocity to
        vary linearly across the film, and let the stress act on the cylinder's own surface.
        """,
        givens=[
            Given("D", "cylinder diameter", "100 mm", (70, 120, 5)),
            Given("L", "length", "0.15 m", (0.1, 0.2, 0.01)),
            Given("W", "weight", "10 N", (8, 24, 1)),
            Given("D_b", "inside diameter of the pipe", "104 mm", (0.4, 1.6, 0.2), above="D"),
            Given("V", "speed", "0.45 m/s", (0.2, 0.6, 0.05)),
        ],
        steps=[
            Step(
                "t",
                "radial clearance",
                "(D_b - D) / 2",
                "mm",
                "The film lies on both sides of the cylinder, so it is half as thick as the "
                "diameters' difference.",
            ),
            Step(
                "tau",
                "shear stress",
                "W / (pi * D * L)",
                "Pa",
                "The pipe is open, so no pressure builds up below. The drag on the side carries "
                "the whole weight.",
            ),
            Number(
                "mu",
                "dynamic viscosity",
                "tau * t / V",
                "poise",
                "Viscosity is the stress divided by the slope $V/t$ of the profile.",
                misprint=Misprint(
                    0.00503,
                    "It comes from the formula for a closed dash-pot. A liquid that thin would "
                    "have a Reynolds number near 20,000 in the gap, where that laminar formula "
                    "cannot hold.",
                ),
            ),
        ],
        conditions=["t < 0.021 * D", "rho_water * V * t / mu < 950"],
        mistakes=[
            Mistake(
                "dash-pot formula in an open pipe",
                "using the dash-pot formula, which needs a closed end to force the liquid through "
                "the gap",
                {"mu": "4 * W * t**3 / (3 * pi * L * D**3 * V)"},
            ),
            Mistake(
                "end area for wetted area",
                "spreading the weight over the cylinder's end, not its wetted side",
                {"tau": "4 * W / (pi * D**2)"},
            ),
        ],
    ),
]
