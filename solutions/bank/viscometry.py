"""Measuring viscosity: the capillary tube, and the methods compared."""

from collections.abc import Sequence

from pipeflow_grading.declare import (
    Given,
    Misprint,
    Mistake,
    Number,
    Problem,
    Sketch,
    Step,
    Written,
)

TOPIC = "viscometry"
CAPILLARY = Sketch("viscometry_setups.capillary")

DENSITY = Step(
    "rho",
    "density of the oil",
    "S * rho_water",
    "kg/m**3",
    "Specific gravity is density over that of water.",
)
HEAD_AS_OIL = (
    "The head is a height of water, but the source multiplies it by the density of the oil."
)


def capillary_viscosity(
    id: str, source: str, title: str, values: Sequence[str], printed: float
) -> Problem:
    S, D, L, h, M, time = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="capillary",
        sketch=CAPILLARY,
        statement="""
        Oil of specific gravity $S$ is in steady, fully developed laminar flow through a horizontal
        tube of diameter $D$. Between two tappings a length $L$ apart, the pressure falls by as much
        as that of a height $h$ of **water**. A mass $M$ of the oil is collected in the time given.
        """,
        givens=[
            Given("S", "specific gravity", S, (0.8, 0.92, 0.01)),
            Given("D", "tube diameter", D, (30, 55, 5)),
            Given("L", "length", L, (1.2, 2.6, 0.2)),
            Given("h", "head of water", h, (0.25, 0.7, 0.05)),
            Given("M", "mass collected", M, (30, 70, 5)),
            Given("time", "time to collect it", time, (80, 150, 10)),
        ],
        steps=[
            DENSITY,
            Number(
                "Q",
                "discharge",
                "M / (rho * time)",
                "L/s",
                "Dividing the mass by the oil's density gives the volume collected.",
            ),
            Step(
                "dp",
                "pressure drop",
                "rho_water * g * h",
                "Pa",
                "The head is a height of water, so it is water's density that turns it into a "
                "pressure.",
            ),
            Number(
                "mu",
                "dynamic viscosity",
                "pi * dp * D**4 / (128 * Q * L)",
                "poise",
                "Turn the Hagen-Poiseuille law round. The bore enters to the fourth power, so it "
                "needs the most careful measuring.",
                misprint=Misprint(printed, HEAD_AS_OIL),
            ),
        ],
        conditions=["4 * rho * Q / (pi * D * mu) < 500"],
        mistakes=[
            Mistake(
                "head of water as head of oil",
                "turning the head into a pressure with the oil's density, when it is a height of "
                "water",
                {"dp": "rho * g * h"},
            ),
            Mistake(
                "water's density for the oil's",
                "using the density of water for the oil",
                {"S": "1"},
            ),
        ],
    )


def capillary_flow(id: str, source: str, title: str, values: Sequence[str]) -> Problem:
    D, L, dp, mu = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="capillary",
        sketch=CAPILLARY,
        statement=r"""
        A liquid of viscosity $\mu$ is in steady, fully developed laminar flow through a horizontal
        capillary of diameter $D$. Between two tappings a length $L$ apart, the pressure falls by
        $\Delta p$.
        """,
        givens=[
            Given("D", "tube diameter", D, (1.5, 4, 0.5)),
            Given("L", "length", L, (100, 250, 10)),
            Given("dp", "pressure drop", dp, (0.4, 0.9, 0.05)),
            Given("mu", "dynamic viscosity", mu, (0.15, 0.45, 0.05)),
        ],
        steps=[
            Number(
                "Q",
                "discharge",
                "pi * dp * D**4 / (128 * mu * L)",
                "cm**3/s",
                "This is the Hagen-Poiseuille law, written with the diameter. With the radius, "
                "the 128 would be an 8.",
            ),
        ],
        conditions=["4 * rho_water * Q / (pi * D * mu) < 500"],
        mistakes=[
            Mistake(
                "centreline for mean velocity",
                "multiplying the area by the velocity on the axis, which is twice the mean",
                {"Q": "2 * Q"},
            )
        ],
    )


PROBLEMS = [
    capillary_flow(
        "capillary-flow",
        "textbook 9.27",
        "Flow through a capillary",
        ["2 mm", "100 mm", "0.6867 N/cm**2", "0.25 poise"],
    ),
    capillary_flow(
        "capillary-flow-2",
        "textbook exercise B14",
        "A wider capillary",
        ["4 mm", "150 mm", "0.7848 N/cm**2", "0.2 poise"],
    ),
    capillary_viscosity(
        "capillary-viscosity",
        "textbook 9.26",
        "Viscosity from a tube and a balance",
        ["0.9", "50 mm", "2 m", "0.5 m", "60 kg", "100 s"],
        5.075,
    ),
    capillary_viscosity(
        "capillary-viscosity-2",
        "textbook exercise B13",
        "A head of water across a tube of oil",
        ["0.8", "40 mm", "1.5 m", "0.3 m", "40 kg", "120 s"],
        2.36,
    ),
    Problem(
        id="capillary-bench-test",
        title="A capillary on the bench",
        topic=TOPIC,
        section="capillary",
        sections={"Re": "reynolds", "L_e": "entrance"},
        sketch=Sketch("viscometry_setups.constant_head"),
        statement=r"""
        Oil of density $\rho$ drains to the air through a horizontal capillary of diameter $D$ and
        length $L$. It comes from an open tank whose surface is kept a height $H$ above the tube.
        The volume given is collected in the time given. Assume that the flow is laminar and that
        friction in fully developed flow takes the whole head. Then test those assumptions.
        """,
        givens=[
            Given("rho", "density", "880 kg/m**3", (840, 920, 10)),
            Given("D", "tube diameter", "2.4 mm", (1.8, 3, 0.1)),
            Given("L", "length", "500 mm", (400, 700, 50)),
            Given("H", "height of the surface", "350 mm", (250, 500, 25)),
            Given("volume", "volume collected", "90 mL", (70, 120, 10)),
            Given("time", "time to collect it", "130 s", (80, 160, 10)),
        ],
        steps=[
            Step(
                "Q",
                "discharge",
                "volume / time",
                "m**3/s",
                "The head is constant, so the discharge is too.",
            ),
            Step(
                "dp",
                "pressure drop",
                "rho * g * H",
                "Pa",
                "The column in the tank is oil, so use the oil's density.",
            ),
            Number(
                "mu",
                "dynamic viscosity",
                "pi * dp * D**4 / (128 * Q * L)",
                "cP",
                "Turn the Hagen-Poiseuille law round.",
            ),
            Step(
                "V",
                "mean velocity",
                "4 * Q / (pi * D**2)",
                "m/s",
                "The mean velocity is the discharge over the area.",
                also=["dp * D**2 / (32 * mu * L)"],
            ),
            Number(
                "Re",
                "Reynolds number",
                "rho * V * D / mu",
                "",
                "It is far below 2000, so the flow is laminar, as assumed.",
            ),
            Number(
                "L_e",
                r"entrance length, taken as $0.05\,\mathrm{Re}\,D$",
                "0.05 * Re * D",
                "mm",
                "It is a tiny part of the tube, so it was fair to treat all of the flow as fully "
                "developed.",
            ),
        ],
        conditions=["Re > 25", "L_e < 0.015 * L"],
        mistakes=[
            Mistake(
                "water's density for the oil's",
                "turning the head into a pressure with water's density, when the column is oil",
                {"dp": "rho_water * g * H"},
            ),
        ],
    ),
    Problem(
        id="viscometers-compared",
        source="textbook A15",
        title="Choosing a viscometer",
        topic=TOPIC,
        section="capillary",
        statement="A laboratory wants to measure the viscosity of a range of oils.",
        steps=[
            Written(
                "explanation",
                "Name four kinds of viscometer. For any two of them, say what is measured, how "
                "the viscosity follows from the readings, and one condition that must hold for "
                "the result to be trusted. What must be controlled with all four? About 200 words "
                "will do.",
                "The four usual kinds are the capillary tube, the falling sphere, the rotating "
                "cylinder and the efflux cup (Saybolt, Redwood or Engler). **Capillary tube:** "
                "measure the discharge $Q$ and the pressure drop along a tube of known bore and "
                r"length. Then $\mu = \pi\,\Delta p\,D^4/128QL$. The flow must be laminar, and "
                "the tube long beside its entrance length. **Falling sphere:** time a small ball "
                "between two marks to get its steady speed $U$. Drag balances weight less "
                r"buoyancy, so $\mu = gd^2(\rho_s - \rho_f)/18U$. The Reynolds number must be "
                "below about 0.2, and the walls far away. **Rotating cylinder:** turn the outer "
                "cylinder at a known speed, and measure the torque on the inner. The torque "
                "gives the stress, the speed and gap give the velocity gradient, and their ratio "
                r"is $\mu$. The gap must be thin and laminar, and the end face allowed for. "
                "**Efflux cup:** time a standard volume as it drains through a short tube. A "
                r"calibration $\nu = At - B/t$ gives the kinematic viscosity, within the range "
                "for which it was made. With every kind, the temperature must be held steady and "
                "recorded.",
                [
                    (1, "Four kinds named (half for three). A dash-pot counts as one."),
                    (1, "What is measured, for each of two instruments (half each)."),
                    (2, "The right law or formula from readings to viscosity (one each)."),
                    (1, "A true condition of validity for each (half each)."),
                    (1, "Temperature."),
                ],
            ),
        ],
    ),
]
