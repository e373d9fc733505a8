"""Viscosity and flow regimes: concept questions."""

from pipeflow_grading.declare import Choice, Option, Problem

TOPIC = "regimes"

TERMINAL = Option(
    "The terminal velocity",
    "That is the steady speed of a falling body. It says nothing of the regime in a pipe.",
)
SHEAR = Option(
    "The shear velocity",
    "That is √(τ₀/ρ), a measure of the wall stress. Every flow has one, in either regime.",
)

PROBLEMS = [
    Problem(
        id="what-marks-laminar-flow",
        source="exam guide Q8",
        title="What makes a flow laminar?",
        topic=TOPIC,
        section="reynolds",
        statement="You are shown a film of a liquid that flows along a glass pipe.",
        steps=[
            Choice(
                "sign",
                "Which observation would show that the flow is laminar?",
                [
                    Option("The liquid slides along in layers that do not mix", right=True),
                    Option(
                        "The velocity is the same all across the pipe",
                        "The liquid sticks to the wall in either regime, and it is the turbulent "
                        "profile that is the flatter.",
                    ),
                    Option(
                        "The discharge does not change with time",
                        "A turbulent flow can have a steady discharge too. Its eddies average out.",
                    ),
                    Option(
                        "The liquid loses no head along the pipe",
                        "Laminar flow does lose head: viscosity drags each layer on the next.",
                    ),
                ],
                "In laminar flow viscosity damps every disturbance, so a thread of dye stays a "
                "thread.",
            )
        ],
    ),
    Problem(
        id="critical-velocities",
        source="exam guide Q1",
        title="Going up and coming down",
        topic=TOPIC,
        section="transition",
        erratum="The key is “none of these”. The velocity at which laminar flow ends is the "
        "critical velocity, of which there are two: an upper and a lower.",
        statement="""
        Water from a still tank flows through a glass pipe, with a thread of dye on its axis. The
        valve is opened very slowly until the flow is turbulent, and is then closed just as slowly.
        """,
        steps=[
            Choice(
                "opening",
                "As the valve opens, what is the name of the velocity at which the thread breaks "
                "up?",
                [
                    Option("The upper critical velocity", right=True),
                    Option(
                        "The lower critical velocity",
                        "An undisturbed flow stays laminar past the lower critical velocity. That "
                        "one is met on the way down.",
                    ),
                    TERMINAL,
                    SHEAR,
                ],
                "Laminar flow lasts until some disturbance upsets it, so this velocity depends on "
                "how quiet the apparatus is.",
            ),
            Choice(
                "closing",
                "As the valve closes, what is the name of the velocity at which the thread forms "
                "again?",
                [
                    Option(
                        "The upper critical velocity",
                        "Turbulence, once started, lasts below the velocity at which it began. "
                        "The upper critical velocity is met on the way up.",
                    ),
                    Option("The lower critical velocity", right=True),
                    TERMINAL,
                    SHEAR,
                ],
                "Below this velocity every disturbance dies away. It is much the same in any "
                "apparatus, so it is the one used in design.",
            ),
        ],
    ),
]
