"""Critical velocities, and the laws of friction on either side of them."""

from pipeflow_grading.declare import (
    Choice,
    Given,
    Mistake,
    Number,
    Option,
    Problem,
    Step,
    Table,
)

TOPIC = "regimes"


PROBLEMS = [
    Problem(
        id="laminar-speed-limit",
        source="exam guide example 7.5",
        title="A speed limit for laminar flow",
        topic=TOPIC,
        section="transition",
        statement=r"""
        Water of viscosity $\mu$ flows through a tube of diameter $D$. Take the lower critical
        Reynolds number as 2000.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "0.01 poise", (0.006, 0.015, 0.001)),
            Given("D", "tube diameter", "6 mm", (4, 20, 1)),
        ],
        steps=[
            Step(
                "nu",
                "kinematic viscosity",
                "mu / rho_water",
                "m**2/s",
                "The fluid enters the Reynolds number only through viscosity over density.",
            ),
            Number(
                "V",
                "greatest mean velocity at which the flow is sure to be laminar",
                "2000 * nu / D",
                "m/s",
                r"Set $VD/\nu$ equal to the critical value. Below it, viscosity damps out any "
                "disturbance.",
            ),
        ],
        mistakes=[
            Mistake(
                "density left out",
                "using the dynamic viscosity where the kinematic belongs",
                {"nu": "mu"},
            ),
            Mistake(
                "upper limit for lower",
                "using 4000, above which the flow is turbulent; it may stop being laminar at half "
                "that",
                {"V": "2 * V"},
            ),
        ],
    ),
    Problem(
        id="laminar-all-year",
        title="Laminar in summer too",
        topic=TOPIC,
        section="transition",
        statement=r"""
        A pipe is to carry a fuel oil at a discharge $Q$. The oil's kinematic viscosity is
        $\nu_\mathrm{cold}$ in winter and $\nu_\mathrm{warm}$ in summer. A flow meter in the pipe
        needs the Reynolds number to be no more than 2000 all year.
        """,
        givens=[
            Given("Q", "discharge", "4 L/s", (2, 8, 0.5)),
            Given("nu_cold", "kinematic viscosity in winter", "90 cSt", (70, 140, 5)),
            Given("nu_warm", "kinematic viscosity in summer", "32 cSt", (24, 46, 2)),
        ],
        steps=[
            Number(
                "D",
                "limiting diameter of the pipe",
                "4 * Q / (2000 * pi * nu_warm)",
                "mm",
                r"With $V = 4Q/\pi D^2$, the Reynolds number is $4Q/\pi D\nu$. It is highest in "
                "summer, when the oil is thinnest.",
            ),
            Choice(
                "side",
                "Which other pipes would do?",
                [
                    Option("Any wider pipe", right=True),
                    Option(
                        "Any narrower pipe",
                        "That would be so at a fixed velocity. At a fixed discharge, halving the "
                        "bore makes the velocity four times as great, and doubles Re.",
                    ),
                    Option(
                        "Any pipe that is smooth enough",
                        "Roughness does not enter the Reynolds number.",
                    ),
                ],
                "At a fixed discharge, the velocity falls faster than the diameter grows.",
            ),
            Number(
                "Re_cold",
                "Reynolds number in winter, in the limiting pipe",
                "4 * Q / (pi * D * nu_cold)",
                "",
                "Only the viscosity has changed, so the Reynolds number falls in the same ratio "
                "as the viscosity rises.",
            ),
        ],
        mistakes=[
            Mistake(
                "wrong season",
                "sizing the pipe for winter, when the thin summer oil sets the limit",
                {"nu_warm": "nu_cold"},
                only="D",
            )
        ],
    ),
    Problem(
        id="loss-exponent",
        title="The regime from two gauge readings",
        topic=TOPIC,
        section="transition",
        statement=r"""
        A steel pipe loses the head $h_1$ at the mean velocity $V_1$, and $h_2$ at $V_2$. Assume
        that one law, $h_f = kV^n$, holds for these runs and up to the velocity $V_3$.
        """,
        givens=[
            Given("V_1", "first velocity", "0.6 m/s", (0.5, 0.7, 0.05)),
            Given("h_1", "first head loss", "0.25 m", (0.2, 0.4, 0.01)),
            Given("V_2", "second velocity", "1.5 m/s", (1.4, 1.8, 0.1)),
            Given("h_2", "second head loss", "1.35 m", (1, 2.4, 0.05)),
            Given("V_3", "third velocity", "2.2 m/s", (2.1, 2.6, 0.1)),
        ],
        steps=[
            Number(
                "n",
                "exponent",
                "log(h_2 / h_1) / log(V_2 / V_1)",
                "",
                "On log scales the law is a straight line, and $n$ is its slope. Any base of "
                "logarithm will do.",
            ),
            Choice(
                "regime",
                "What kind of flow is it?",
                [
                    Option(
                        "Laminar",
                        "In laminar flow the loss is in proportion to the velocity. This loss "
                        "grows much faster.",
                        right="n < 1.35",
                    ),
                    Option(
                        "Turbulent",
                        "In turbulent flow the exponent lies between 1.72 and 2. This loss grows "
                        "only as fast as the velocity.",
                        right="n > 1.35",
                    ),
                    Option(
                        "It cannot be told without the viscosity",
                        "The Reynolds number needs the viscosity, but the exponent tells the "
                        "regimes apart without it.",
                    ),
                ],
                "The exponent is 1 in laminar flow, and from 1.72 to 2 in turbulent flow.",
            ),
            Number(
                "h_3",
                "head loss at $V_3$",
                "h_2 * (V_3 / V_2)**n",
                "m",
                "Scale from the nearer run. The constant $k$ cancels.",
                also=["h_1 * (V_3 / V_1)**n"],
            ),
        ],
        conditions=["1.74 < n < 1.9"],
        mistakes=[
            Mistake(
                "slope without logarithms",
                "dividing the two ratios, in place of their logarithms",
                {"n": "(h_2 / h_1) / (V_2 / V_1)"},
            ),
            Mistake(
                "square law assumed",
                "using the square of the velocity, not the measured power",
                {"h_3": "h_2 * (V_3 / V_2)**2"},
            ),
        ],
    ),
    Problem(
        id="four-speed-limits",
        title="One water, four speed limits",
        topic=TOPIC,
        section="transition",
        statement=r"""
        Water of kinematic viscosity $\nu$ flows in four places. Each has its own length in the
        Reynolds number, and its own limit for laminar flow.

        | Place | Length in Re | Laminar below |
        | :-- | :-- | --: |
        | a pipe | its diameter $D$ | 2000 |
        | a slot between wide plates | the gap $t$ | 1000 |
        | a very wide sheet of rainwater, of depth $y$ | area over wetted perimeter | 500 |
        | a bed of sand | the grain diameter $d$ | 1 |

        In each, the velocity is the discharge over the whole section, grains included.
        """,
        givens=[
            Given("nu", "kinematic viscosity", "1.2 cSt", (0.9, 1.5, 0.1)),
            Given("D", "pipe diameter", "25 mm", (15, 50, 5)),
            Given("t", "gap", "3 mm", (2, 6, 0.5)),
            Given("y", "depth of the sheet", "4 mm", (2, 6, 0.5)),
            Given("d", "grain diameter", "0.5 mm", (0.2, 1, 0.1)),
        ],
        steps=[
            Step(
                "V_pipe",
                "limit in the pipe",
                "2000 * nu / D",
                "m/s",
                r"In each place, set $V \times \mathrm{length}/\nu$ equal to the limit.",
            ),
            Step(
                "V_slot",
                "limit in the slot",
                "1000 * nu / t",
                "m/s",
                "A narrow gap keeps the flow laminar to a higher speed, although its limit is "
                "lower.",
            ),
            Step(
                "V_sheet",
                "limit in the sheet",
                "500 * nu / y",
                "m/s",
                "A very wide sheet wets only its bed, so its area over its wetted perimeter is "
                "its depth.",
            ),
            Step(
                "V_sand",
                "limit in the sand",
                "nu / d",
                "m/s",
                "In winding pores, inertia matters as soon as the Reynolds number reaches 1.",
            ),
            Table(
                "limits",
                "greatest velocity at which each flow is sure to be laminar",
                {"pipe": "V_pipe", "slot": "V_slot", "sheet": "V_sheet", "sand": "V_sand"},
                "m/s",
                "A Reynolds number means nothing until you say which length is in it.",
            ),
        ],
        mistakes=[
            Mistake(
                "pipe's limit elsewhere",
                "using the pipe's limit of 2000 for another shape",
                {"V_slot": "2 * V_slot", "V_sheet": "4 * V_sheet", "V_sand": "2000 * V_sand"},
            ),
            Mistake(
                "free surface counted",
                "counting the free surface in the wetted perimeter",
                {"y": "y / 2"},
            ),
        ],
    ),
]
