"""Couette flow: one plate moves, with or without a pressure gradient."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "plates"
COUETTE = Sketch("plates_setups.couette")

SETTING = r"""
        Oil of viscosity $\mu$ fills the gap $t$ between two wide, horizontal plates. The lower one
        is fixed, and the upper slides at the steady speed $U$. The flow is laminar and fully
        developed. Take $x$ in the direction of the plate's motion, and $y$ up from the fixed plate.
"""
SIGNED_STRESS = r"""
        Give each shear stress as $\tau = \mu\,du/dy$, with its sign.
"""
VISCOSITY = Given("mu", "dynamic viscosity", "0.4 Pa*s", (0.2, 0.8, 0.05))
GAP = Given("t", "gap", "8 mm", (5, 12, 1))
SPEED = Given("U", "speed of the plate", "1.2 m/s", (0.6, 2, 0.1))

FROM_GRADIENT = r"The stress is $\tau = \mu U/t + G(t/2 - y)$, where $G = -dp/dx$."
TWO_FLOWS = (
    "The equation is linear, so the flow dragged by the plate and the flow driven by "
    "the pressure add."
)
DRAG_FLOW = Step(
    "q_drag",
    "discharge that the plate alone would drag",
    "U * t / 2",
    "m**2/s",
    "The plate alone gives a straight profile, whose mean is half the plate's speed.",
)
DRAG_STRESS = Step(
    "tau_drag",
    "stress that the plate alone would cause",
    "mu * U / t",
    "Pa",
    "The plate alone gives the same slope, $U/t$, at every height.",
)
PLUG = (
    "letting all the oil move at the plate's speed, when the plate drags it at half that on average"
)
PLUG_FLOW = Mistake("plate speed for mean velocity", PLUG, {"q_drag": "U * t"})
LAMINAR = "rho_water * U * t / mu < 300"  # leaves room for the flow that the pressure drives

PROBLEMS = [
    Problem(
        id="couette-plain",
        title="A plate drags the oil",
        topic=TOPIC,
        section="couette",
        sketch=COUETTE,
        statement=SETTING + "        The pressure is the same everywhere along the gap.",
        givens=[
            VISCOSITY,
            GAP,
            SPEED,
            Given("y", "height above the fixed plate", "3 mm", (1, 9, 0.5)),
        ],
        steps=[
            Number(
                "u",
                "velocity at the height $y$",
                "U * y / t",
                "m/s",
                "With no pressure gradient the stress is the same at every height, so the profile "
                "is a straight line from 0 to $U$.",
            ),
            Number(
                "tau",
                "size of the shear stress at that height",
                "mu * U / t",
                "Pa",
                "Stress is viscosity times slope, and a straight line has one slope.",
                also=["mu * u / y"],
            ),
            Number(
                "q",
                "discharge per unit width",
                "U * t / 2",
                "m**2/s",
                "The discharge is the area under the profile, which is a triangle.",
            ),
        ],
        conditions=[LAMINAR, "0.15 * t < y < 0.85 * t"],
        mistakes=[
            Mistake(
                "height from the wrong plate", "measuring from the moving plate", {"y": "t - y"}
            ),
            Mistake("plate speed for mean velocity", PLUG, {"q": "U * t"}),
            Mistake(
                "height for gap",
                "dividing the plate's speed by the height y, not by the gap",
                {"tau": "mu * U / y"},
            ),
        ],
    ),
    Problem(
        id="couette-favourable",
        title="Plate and pressure pull together",
        topic=TOPIC,
        section="couette",
        sketch=COUETTE,
        statement=SETTING
        + r"        The pressure **falls** by $\Delta p$ in each length $L$ along $x$."
        + SIGNED_STRESS,
        givens=[
            VISCOSITY,
            GAP,
            SPEED,
            Given("dp", "pressure drop", "90 kPa", (40, 160, 5)),
            Given("L", "length", "2 m", (1.5, 3, 0.5)),
        ],
        steps=[
            Step(
                "G",
                "fall in pressure per unit length",
                "dp / L",
                "Pa/m",
                "The pressure falls the way the plate moves, so $G = -dp/dx$ is positive.",
            ),
            DRAG_FLOW,
            Number(
                "q",
                "discharge per unit width",
                "q_drag + G * t**3 / (12 * mu)",
                "m**2/s",
                TWO_FLOWS,
            ),
            DRAG_STRESS,
            Number(
                "tau_fixed",
                "shear stress at the fixed plate",
                "tau_drag + G * t / 2",
                "Pa",
                FROM_GRADIENT + " Put $y = 0$.",
                also=["6 * mu * q / t**2 - 2 * tau_drag"],
            ),
            Number(
                "tau_moving",
                "shear stress at the moving plate",
                "tau_fixed - G * t",
                "Pa",
                "The stress falls by $G$ for each unit of height. It ends negative: the oil just "
                "under the plate outruns it, and pulls it along.",
                also=["2 * tau_drag - tau_fixed"],
            ),
            Number(
                "y_peak",
                "height at which the oil is fastest",
                "tau_fixed / G",
                "mm",
                "The velocity is greatest where its slope, and so the stress, has fallen to zero.",
                also=["t * tau_fixed / (tau_fixed - tau_moving)", "t + tau_moving / G"],
            ),
            Number(
                "u_peak",
                "greatest velocity",
                "U * y_peak / t + G * y_peak * (t - y_peak) / (2 * mu)",
                "m/s",
                "Put that height into the profile: the plate's straight line plus the pressure's "
                "parabola.",
                also=["tau_fixed * y_peak / (2 * mu)"],
            ),
        ],
        conditions=[LAMINAR, "2.2 < G * t**2 / (2 * mu * U) < 4.5"],
        mistakes=[
            PLUG_FLOW,
            Mistake(
                "gradient's sign reversed",
                "letting the pressure oppose the plate, when a falling pressure helps it",
                {"G": "-G"},
            ),
            Mistake(
                "drop for gradient",
                "using the pressure drop without dividing it by the length",
                {"G": "dp"},
            ),
            Mistake(
                "plate's motion left out", "using the results for two fixed plates", {"U": "0"}
            ),
            Mistake(
                "peak at mid-gap",
                "putting the peak at mid-gap, where it lies only if both plates are fixed",
                {"y_peak": "t / 2"},
            ),
        ],
    ),
    Problem(
        id="couette-adverse",
        title="Dragging oil against the pressure",
        topic=TOPIC,
        section="couette",
        sketch=COUETTE,
        statement=SETTING
        + r"        The pressure **rises** by $\Delta p$ in each length $L$ along $x$."
        + SIGNED_STRESS,
        givens=[
            VISCOSITY,
            GAP,
            SPEED,
            Given("dp", "pressure rise", "48 kPa", (10, 70, 2)),
            Given("L", "length", "2 m", (1.5, 3, 0.5)),
        ],
        steps=[
            Step(
                "G",
                "fall in pressure per unit length",
                "-dp / L",
                "Pa/m",
                "The pressure rises the way the plate moves, so $G = -dp/dx$ is negative.",
            ),
            DRAG_FLOW,
            Number(
                "q",
                "net discharge per unit width, along $x$",
                "q_drag + G * t**3 / (12 * mu)",
                "m**2/s",
                TWO_FLOWS + " Here the second runs backwards.",
            ),
            DRAG_STRESS,
            Number(
                "tau_fixed",
                "shear stress at the fixed plate",
                "tau_drag + G * t / 2",
                "Pa",
                FROM_GRADIENT + " Put $y = 0$.",
                also=["6 * mu * q / t**2 - 2 * tau_drag"],
            ),
            Number(
                "tau_moving",
                "shear stress at the moving plate",
                "tau_fixed - G * t",
                "Pa",
                "The stress grows with height, so the plate must pull harder than it would with "
                "no gradient.",
                also=["2 * tau_drag - tau_fixed"],
            ),
            Choice(
                "backflow",
                "Does any of the oil move backwards?",
                [
                    Option(
                        "Yes, next to the fixed plate",
                        "The stress at the fixed plate is positive, so the velocity rises from "
                        "zero there and is forward everywhere.",
                        right="tau_fixed < 0",
                    ),
                    Option(
                        "No, it all moves forwards",
                        "The net flow is forward, but the stress at the fixed plate is negative: "
                        "the velocity dips below zero there.",
                        right="tau_fixed > 0",
                    ),
                    Option(
                        "Yes, next to the moving plate",
                        "The oil there sticks to the plate, and moves forward with it.",
                    ),
                ],
                "The velocity is zero on the fixed plate. If its slope there is negative, the oil "
                "just above must be moving backwards.",
            ),
        ],
        conditions=[
            LAMINAR,
            "0.3 < -G * t**2 / (2 * mu * U) < 0.6 or 1.5 < -G * t**2 / (2 * mu * U) < 2",
        ],
        mistakes=[
            PLUG_FLOW,
            Mistake(
                "gradient's sign reversed",
                "letting the pressure help the plate, when a rising pressure opposes it",
                {"G": "-G"},
            ),
            Mistake(
                "drop for gradient",
                "using the change in pressure without dividing it by the length",
                {"G": "-dp"},
            ),
            Mistake("pressure left out", "counting the plate's drag alone", {"G": "0"}),
        ],
    ),
    Problem(
        id="couette-backflow-onset",
        title="On the brink of backflow",
        topic=TOPIC,
        section="couette",
        sketch=COUETTE,
        statement=SETTING
        + "        A valve downstream is slowly closed, until some oil is about to run backwards.",
        givens=[VISCOSITY, GAP, SPEED],
        steps=[
            Number(
                "dpdx",
                "pressure gradient at that moment, with its sign",
                "2 * mu * U / t**2",
                "kPa/m",
                r"Backflow starts at the fixed plate, when the stress there, $\mu U/t - "
                r"(t/2)\,dp/dx$, has fallen to zero. The pressure must rise along $x$.",
            ),
            DRAG_FLOW,
            Number(
                "q",
                "discharge per unit width at that moment",
                "q_drag - dpdx * t**3 / (12 * mu)",
                "m**2/s",
                TWO_FLOWS + " The pressure sends back a third of what the plate drags.",
                also=["q_drag - abs(dpdx) * t**3 / (12 * mu)"],
            ),
            Number(
                "tau_moving",
                "size of the shear stress on the moving plate",
                "mu * U / t + dpdx * t / 2",
                "Pa",
                "The fixed plate feels nothing, so the moving plate alone holds the pressure. Its "
                "stress is twice that of plain Couette flow.",
                also=["abs(dpdx) * t", "mu * U / t + abs(dpdx) * t / 2"],
            ),
        ],
        conditions=[LAMINAR],
        mistakes=[
            PLUG_FLOW,
            Mistake(
                "no net flow for onset",
                "finding the gradient that stops the net flow; backflow starts well before that",
                {"dpdx": "3 * dpdx"},
            ),
            Mistake(
                "pressure left out",
                "counting the plate's drag alone",
                {"q": "q_drag", "tau_moving": "mu * U / t"},
            ),
        ],
    ),
    Problem(
        id="couette-no-net-flow",
        title="A belt over a closed pocket",
        topic=TOPIC,
        section="couette",
        sketch=Sketch("plates_setups.pocket"),
        statement=r"""
        A belt runs at the speed $U$ across the top of a shallow, level pocket of depth $t$, which
        is full of oil of viscosity $\mu$. The pocket has the length $L$ and the width $b$. Its ends
        are closed, so no oil enters or leaves. Treat the flow as laminar and fully developed over
        the whole length and width. Take $y$ up from the floor.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "0.3 Pa*s", (0.15, 0.6, 0.05)),
            Given("t", "depth of the pocket", "3 mm", (1.5, 5, 0.5)),
            Given("U", "speed of the belt", "1.8 m/s", (0.8, 2.6, 0.1)),
            Given("L", "length", "400 mm", (300, 600, 50)),
            Given("b", "width", "250 mm", (150, 300, 25)),
        ],
        steps=[
            Number(
                "dp",
                "rise in pressure along the pocket, in the direction that the belt moves",
                "6 * mu * U * L / t**2",
                "kPa",
                "No net flow crosses any section. So the pressure builds up until it sends back, "
                r"as $\Delta p\,t^3/12\mu L$, all of the $Ut/2$ that the belt drags.",
            ),
            Step(
                "dpdx",
                "pressure gradient",
                "dp / L",
                "Pa/m",
                "The pressure rises at a steady rate.",
            ),
            Number(
                "y_still",
                "height above the floor at which the flow changes direction",
                "t - 2 * mu * U / (dpdx * t)",
                "mm",
                r"Set $u = Uy/t - (dp/dx)\,y(t - y)/2\mu$ to zero, and divide by $y$. The oil "
                "runs backwards in the lower two thirds of the depth.",
            ),
            Step(
                "tau",
                "shear stress on the belt",
                "mu * U / t + dpdx * t / 2",
                "Pa",
                "The return flow steepens the profile at the belt, to four times the slope $U/t$.",
                also=["mu * U / t + abs(dpdx) * t / 2"],
            ),
            Number(
                "F",
                "size of the oil's drag on the belt",
                "tau * L * b",
                "N",
                "The stress acts on the area of belt that covers the pocket.",
            ),
        ],
        conditions=[LAMINAR, "L > 50 * t"],
        mistakes=[
            Mistake(
                "onset for no net flow",
                "using the gradient at which backflow begins; it takes three times that to stop "
                "the net flow",
                {"dp": "dp / 3"},
            ),
            Mistake("plate speed for mean velocity", PLUG, {"dp": "2 * dp"}),
            Mistake(
                "height from the wrong plate",
                "measuring from the belt, or finding where the backflow is fastest",
                {"y_still": "t - y_still"},
            ),
            Mistake(
                "pressure left out",
                "using the stress of plain Couette flow, without the return flow",
                {"tau": "mu * U / t"},
            ),
            Mistake(
                "stress on the wrong plate",
                "using the stress on the floor, not on the belt",
                {"tau": "dpdx * t / 2 - mu * U / t"},
            ),
        ],
    ),
]
