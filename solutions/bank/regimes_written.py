"""Viscosity and flow regimes: questions answered in words."""

from pipeflow_grading.declare import Problem, Written

TOPIC = "regimes"

PROBLEMS = [
    Problem(
        id="viscosity-defined",
        source="textbook A1",
        title="Four definitions",
        topic=TOPIC,
        section="viscosity",
        statement="Oil flows in layers along a pipe. Four terms are needed to say what resists it "
        "and what drives it.",
        steps=[
            Written(
                "explanation",
                "Define velocity gradient, dynamic viscosity, kinematic viscosity and pressure "
                "gradient. Give the SI unit of each, and say in which direction each of the two "
                "gradients is taken. About 100 words will do.",
                "The **velocity gradient** $du/dy$ is the rate at which the velocity changes "
                "with distance *across* the flow, in 1/s. It says how fast the layers slide over "
                r"one another. The **dynamic viscosity** $\mu$ is the shear stress needed for "
                r"each unit of velocity gradient, $\tau = \mu\,du/dy$, in Pa s. The **kinematic "
                r"viscosity** $\nu = \mu/\rho$ is the dynamic viscosity divided by the density, "
                "in m²/s. It says how fast motion spreads from layer to layer. The **pressure "
                "gradient** $dp/dx$ is the rate at which the pressure changes with distance "
                "*along* the flow, in Pa/m. In a level pipe it is negative, since the pressure "
                "must fall to overcome friction.",
                [
                    (1, "Velocity gradient as change of velocity with distance across the flow."),
                    (
                        1,
                        "Dynamic viscosity as shear stress over velocity gradient; half for "
                        "'resistance to flow' alone.",
                    ),
                    (1, "Kinematic viscosity as dynamic viscosity over density."),
                    (1, "Pressure gradient as change of pressure with distance along the flow."),
                    (1, "All four units: 1/s, Pa s, m^2/s, Pa/m (half for three)."),
                ],
            ),
        ],
    ),
    Problem(
        id="viscous-flow-explained",
        source="textbook A2",
        title="What makes a flow viscous?",
        topic=TOPIC,
        section="reynolds",
        statement="Every real fluid has viscosity, yet only some flows are called viscous, or "
        "laminar.",
        steps=[
            Written(
                "explanation",
                "Describe such a flow: how the fluid moves, what happens at a wall, and what "
                "causes the shear stress. Say when it occurs, and how its head loss depends on "
                "the velocity. Give one example. About 100 words will do.",
                "In viscous, or laminar, flow the fluid moves in smooth layers that slide over "
                "one another without mixing. The layer at a wall does not slip, so the velocity "
                "varies across the flow. The shear stress between layers comes from viscosity "
                r"alone, $\tau = \mu\,du/dy$, with no help from eddies. This happens when viscous "
                "forces are strong enough, beside inertia, to damp out disturbances: that is, at "
                "a low Reynolds number, below about 2000 in a pipe. Low speeds, narrow passages "
                "and thick fluids all favour it. The head loss is then in proportion to the "
                "velocity. The oil film in a bearing is an example.",
                [
                    (1, "Orderly layers that slide without mixing."),
                    (
                        1,
                        "No slip at the wall, and stress from viscosity and the velocity gradient "
                        "(half each).",
                    ),
                    (1, "A low Reynolds number, or viscous forces that outweigh inertia."),
                    (1, "Loss in proportion to velocity, and a sound example (half each)."),
                ],
            ),
        ],
    ),
    Problem(
        id="reynolds-experiment",
        source="textbook A18",
        title="Reynolds' experiment",
        topic=TOPIC,
        section="reynolds",
        statement="In 1883 Osborne Reynolds showed that water can flow along a tube in two quite "
        "different ways.",
        steps=[
            Written(
                "explanation",
                "Describe his apparatus, and what he saw as he raised the speed. What decides "
                "which kind of flow occurs? How would measurements of head loss show the change "
                "in a pipe that you cannot see into? About 150 words will do.",
                "Water ran from a large, still tank through a bell mouth into a glass tube, with "
                "a valve at the far end to set the speed. A fine jet fed dye into the mouth. At "
                "low speeds the dye stayed in one straight thread: the water moved in layers "
                "that did not mix, which is laminar flow. At a higher speed the thread wavered "
                "and broke up in bursts, in transition. Faster still, eddies spread the dye over "
                "the whole tube: the flow was turbulent. The change depends not on speed alone "
                r"but on $\mathrm{Re} = \rho VD/\mu$, the ratio of inertia to viscous force. "
                "Ordinary pipe flow is laminar below about 2000 and turbulent above about 4000. "
                "On a log-log plot of head loss against velocity, laminar flow gives a line of "
                "slope 1. The loss jumps in transition, and then follows a line of slope 1.72 to "
                "2.",
                [
                    (
                        1,
                        "Tank, transparent tube, dye jet and a valve to set the speed (half for "
                        "any three).",
                    ),
                    (1, "A straight, unmixed thread at low speed, named as laminar."),
                    (
                        1,
                        "Wavering, then mixing across the tube, named as transition and "
                        "turbulence (half each).",
                    ),
                    (
                        1,
                        "The Reynolds number decides, with its formula or as inertia over viscous "
                        "force.",
                    ),
                    (
                        1,
                        "Loss goes as V in laminar flow, and as about V^1.72 to V^2 in turbulent "
                        "(half each).",
                    ),
                ],
            ),
        ],
    ),
    Problem(
        id="critical-reynolds-explained",
        source="exam script Q1b",
        title="The critical Reynolds number",
        topic=TOPIC,
        section="transition",
        statement="One laboratory keeps a pipe flow laminar at a Reynolds number of 10,000. "
        "Another finds turbulence at 3000. Neither has made a mistake.",
        steps=[
            Written(
                "explanation",
                "Say what is meant by a critical Reynolds number. Distinguish the upper from the "
                "lower, with typical values for a pipe, and so explain the two findings. Which is "
                "used in design, and why? About 120 words will do.",
                r"A critical Reynolds number is the value of $\rho VD/\mu$ at which a flow "
                "changes between laminar and turbulent. The **upper** one is where laminar flow "
                "breaks down as the speed is raised. It takes a disturbance to start turbulence, "
                "so this value depends on the rig: 2700 to 4000 in ordinary pipework, but 12,000 "
                "or more with still water, a smooth inlet and no vibration. The **lower** one is "
                "where turbulence dies away as the speed is reduced. It is about 2000 in any "
                "pipe, because below it viscosity damps out every disturbance. Between the two, "
                "either kind of flow can exist. The first laboratory has a very quiet rig and "
                "the second an ordinary one. Design uses the lower value, as it alone is "
                "repeatable and guarantees laminar flow.",
                [
                    (1, "The Reynolds number at which the regime changes."),
                    (
                        1,
                        "Upper: laminar to turbulent as speed rises; 2700 to 4000, or far more if "
                        "quiet.",
                    ),
                    (
                        1,
                        "Lower: turbulent to laminar as speed falls; about 2000 (accept up to "
                        "2300).",
                    ),
                    (1, "The findings differ because the upper value depends on disturbances."),
                    (
                        1,
                        "Design uses the lower, because it is repeatable or guarantees laminar "
                        "flow.",
                    ),
                ],
            ),
        ],
    ),
]
