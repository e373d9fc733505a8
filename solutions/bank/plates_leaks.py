"""Leaks through cracks and clearances."""

from collections.abc import Sequence

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "plates"
PLUNGER = Sketch("plates_setups.plunger")

SLIT = "dp * t**2 / (12 * mu * L)"
UNROLLED = Step(
    "b",
    "width of the unrolled ring",
    "pi * D",
    "m",
    "The ring is so thin that it can be cut and laid flat, as a slit as wide as its circumference.",
)
PIPE_FORMULA = Mistake(
    "pipe formula between plates", "using the pipe's 32 where plates have 12", {"V": "V * 12 / 32"}
)
NO_PI = Mistake(
    "diameter for circumference", "taking the width of the unrolled ring as D, not πD", {"b": "D"}
)


def wall_crack(
    id: str, source: str, title: str, values: Sequence[str], dp: Given, unit: str
) -> Problem:
    b, t, L = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="leaks",
        sketch=Sketch("plates_setups.crack"),
        erratum="The laminar estimate is given as the answer, but its own Reynolds number is "
        "nearly four times the limit for plates.",
        statement=r"""
        Water of viscosity $\mu$ leaks through a level crack, of width $b$ and height $t$, in a wall
        of thickness $L$. The pressure is higher by $\Delta p$ on one side than on the other. First
        estimate the leak as fully developed laminar flow between wide, fixed plates, with all of
        $\Delta p$ spent on friction. Then test that estimate.
        """,
        givens=[
            Given("b", "width of the crack", b, (40, 90, 5)),
            Given("t", "gap", t, (0.3, 3, 0.1)),
            Given("L", "thickness of the wall", L, (100, 200, 10)),
            dp,
            Given("mu", "dynamic viscosity", "0.01 poise", (0.009, 0.013, 0.001)),
        ],
        steps=[
            Number(
                "V",
                "mean velocity by the laminar estimate",
                SLIT,
                "m/s",
                "The crack is a pair of plates, along which the pressure falls at the rate "
                r"$\Delta p/L$.",
            ),
            Number(
                "Q",
                "discharge by the laminar estimate",
                "V * b * t",
                unit,
                "The discharge is the mean velocity times the area of the opening.",
            ),
            Number(
                "Re",
                "Reynolds number of that flow, based on the gap $t$",
                "rho_water * V * t / mu",
                "",
                "An estimate that assumes laminar flow must be tested with its own velocity.",
                also=["rho_water * Q / (b * mu)"],
            ),
            Choice(
                "trust",
                "Can the estimate be trusted?",
                [
                    Option(
                        "Yes: the flow is laminar, as it assumed",
                        "Between plates the flow is sure to be laminar only below Re = 1000.",
                        right="Re < 1000",
                    ),
                    Option(
                        "No: the real leak is smaller",
                        "The Reynolds number is well below 1000, so the assumption holds.",
                        right="Re > 1000",
                    ),
                    Option(
                        "No: the real leak is larger",
                        "Turbulence and the entrance both add to the loss. Neither can let more "
                        "water through than the laminar formula does.",
                    ),
                ],
                "Between plates the laminar limit is a Reynolds number of 1000. Above it, eddies "
                "and the effort of getting the water moving both use up pressure, so less gets "
                "through than the formula says.",
            ),
        ],
        conditions=["Re > 2400 or Re * t < 0.5 * L"],
        mistakes=[PIPE_FORMULA],
    )


PROBLEMS = [
    wall_crack(
        "wall-crack",
        "textbook 9.11",
        "A crack in a wall",
        ["40 mm", "2.5 mm", "100 mm"],
        Given("dp", "pressure difference", "0.02943 N/cm**2", (0.02, 0.04, 0.002)),
        "L/s",
    ),
    wall_crack(
        "wall-crack-2",
        "textbook exercise B6",
        "A leaking tank wall",
        ["50 mm", "3 mm", "150 mm"],
        Given("dp", "pressure difference", "245.25 Pa", (200, 400, 20)),
        "cm**3/s",
    ),
    Problem(
        id="plunger-leak",
        source="textbook 9.12",
        title="A plunger with no seal",
        topic=TOPIC,
        section="leaks",
        sketch=PLUNGER,
        statement=r"""
        A plunger of diameter $D$ is at rest, centred in its bore, with a radial clearance $t$ over
        a length $L$. The difference in pressure between its ends is that of a height $h$ of water.
        Water of viscosity $\mu$ leaks past it. Treat the clearance as a slit in which the flow is
        laminar and fully developed.
        """,
        givens=[
            Given("t", "radial clearance", "0.1 mm", (0.06, 0.16, 0.01)),
            Given("L", "length", "300 mm", (150, 400, 25)),
            Given("D", "plunger diameter", "100 mm", (60, 160, 10)),
            Given("h", "head across the plunger", "9 m", (6, 20, 1)),
            Given("mu", "dynamic viscosity", "0.0127 poise", (0.009, 0.014, 0.001)),
        ],
        steps=[
            Step(
                "dp",
                "pressure difference",
                "rho_water * g * h",
                "kPa",
                "A head becomes a pressure when it is multiplied by the liquid's weight per unit "
                "volume.",
            ),
            Number(
                "V",
                "mean velocity in the clearance",
                SLIT,
                "m/s",
                "The plunger and the bore are two fixed plates, a gap $t$ apart.",
            ),
            UNROLLED,
            Number(
                "Q",
                "rate of leakage",
                "V * b * t",
                "L/s",
                "The water passes through the thin ring, not through the plunger's whole section.",
            ),
        ],
        conditions=["rho_water * V * t / mu < 950", "t < 0.005 * D"],
        mistakes=[
            PIPE_FORMULA,
            NO_PI,
            Mistake(
                "head for pressure",
                "using the head in metres as if it were a pressure in pascals",
                {"dp": "h"},
            ),
            Mistake(
                "whole section for the ring",
                "multiplying by the area of the plunger, not that of the ring round it",
                {"Q": "V * pi * D**2 / 4"},
            ),
        ],
    ),
    Problem(
        id="spool-clearance",
        title="How close must the fit be?",
        topic=TOPIC,
        section="leaks",
        sketch=PLUNGER,
        statement=r"""
        In a hydraulic valve, a plunger of diameter $D$ and length $L$ holds back a pressure
        difference $\Delta p$ with no seal. It is at rest and centred in its bore. The oil has the
        viscosity $\mu$ throughout, and the leak may be no more than $Q$. Treat the clearance as a
        slit in which the flow is laminar and fully developed.

        The valve is made with the greatest clearance allowed. In service, wear adds $w$ to the
        radial clearance.
        """,
        givens=[
            Given("D", "plunger diameter", "20 mm", (14, 32, 2)),
            Given("L", "length", "15 mm", (10, 24, 2)),
            Given("dp", "pressure difference", "140 bar", (80, 210, 10)),
            Given("mu", "dynamic viscosity", "30 cP", (20, 50, 5)),
            Given("Q", "greatest leak allowed", "12 mL/min", (8, 30, 2)),
            Given("w", "wear", "0.003 mm", (0.002, 0.006, 0.001)),
        ],
        steps=[
            UNROLLED,
            Number(
                "t",
                "greatest radial clearance allowed",
                "(12 * mu * L * Q / (b * dp))**(1 / 3)",
                "mm",
                r"A slit passes $Q = b\,\Delta p\,t^3/12\mu L$. Solve this for the gap.",
            ),
            Number(
                "Q_worn",
                "leak after the wear",
                "Q * ((t + w) / t)**3",
                "mL/min",
                "Nothing else has changed, so the leak grows as the cube of the clearance.",
                also=["b * dp * (t + w)**3 / (12 * mu * L)"],
            ),
        ],
        conditions=["rho_water * Q / (b * mu) < 950", "t < 0.005 * D"],
        mistakes=[
            NO_PI,
            Mistake(
                "leak in proportion to the gap",
                "scaling the leak with the area alone, when the velocity grows too",
                {"Q_worn": "Q * (t + w) / t"},
            ),
            Mistake(
                "square for cube",
                "scaling the leak with the velocity alone, when the area grows too",
                {"Q_worn": "Q * ((t + w) / t)**2"},
            ),
        ],
    ),
]
