"""Parallel plates and Couette flow: concept questions."""

from pipeflow_grading.declare import Choice, Option, Problem

FIXED = (
    "A pressure gradient drives a Newtonian oil in steady, fully developed laminar flow between "
    "two wide, fixed, parallel plates"
)


def concept(
    id: str, source: str, title: str, section: str, statement: str, question: Choice
) -> Problem:
    return Problem(
        id=id,
        source=f"exam guide {source}",
        title=title,
        topic="plates",
        section=section,
        statement=statement,
        steps=[question],
    )


PROBLEMS = [
    concept(
        "plates-profile-form",
        "Q20",
        "Which profile?",
        "plates-profile",
        FIXED
        + r", a gap $t$ apart. The viscosity is $\mu$, $G = -dp/dx$, and $y$ is measured from "
        "one plate.",
        Choice(
            "profile",
            "What is the velocity at $y$?",
            [
                Option(r"$G (t y - y^2)/(2 \mu)$", right=True),
                Option(
                    r"$G (t y - y^2)/(4 \mu)$",
                    "The 4 belongs to a round pipe. Between plates μ u'' = -G, and integrating "
                    "twice gives a 2.",
                ),
                Option(
                    r"$G (t^2 - y^2)/(2 \mu)$",
                    "That is not zero at y = 0, where the oil must stick to the plate.",
                ),
                Option(
                    r"$G (y^2 - t y)/(2 \mu)$",
                    "That is negative in the gap, so the oil would flow towards the higher "
                    "pressure.",
                ),
            ],
            r"Integrate $\mu \, d^2u/dy^2 = -G$ twice, and make $u$ zero at $y = 0$ and at "
            "$y = t$.",
        ),
    ),
    concept(
        "plates-peak-over-mean",
        "Q2",
        "Peak and mean in a slit",
        "plates-discharge",
        f"{FIXED}.",
        Choice(
            "ratio",
            "What is the greatest velocity, divided by the mean velocity?",
            [
                Option("3/2", right=True),
                Option(
                    "2",
                    "That is the ratio in a round pipe. Between plates the slow layers hold no "
                    "more area than the fast ones.",
                ),
                Option(
                    "2/3", "That is the mean over the greatest. The greatest cannot be the smaller."
                ),
                Option(
                    "6/5",
                    "That is the momentum correction factor of this flow, not its ratio of "
                    "velocities.",
                ),
            ],
            "The area under a parabola is two thirds of the rectangle round it.",
        ),
    ),
    concept(
        "plates-shear-shape",
        "Q3",
        "The stress across a slit",
        "plates-discharge",
        f"{FIXED}.",
        Choice(
            "shape",
            "How does the size of the shear stress vary across the gap?",
            [
                Option("Zero at the mid-plane, rising linearly to each plate", right=True),
                Option(
                    "Zero at each plate, rising linearly to the mid-plane",
                    "The velocity is zero at the plates, but its gradient, which makes the "
                    "stress, is steepest there.",
                ),
                Option(
                    "Zero at the mid-plane, rising as a parabola to each plate",
                    "The velocity is the parabola. The stress follows its slope, which is a "
                    "straight line.",
                ),
                Option(
                    "The same all across the gap",
                    "That is so when a sliding plate drives the oil, with no pressure gradient.",
                ),
            ],
            r"The force balance gives $\tau = G (t/2 - y)$. By symmetry, neither half of the oil "
            "drags on the other.",
        ),
    ),
    concept(
        "what-couette-flow-is",
        "Q5",
        "What Couette flow is",
        "couette",
        "A report on a machine says that the oil in one of its gaps is in plane Couette flow.",
        Choice(
            "meaning",
            "What does that tell you about the gap?",
            [
                Option("One wall slides along, and the other is fixed", right=True),
                Option(
                    "Both walls are fixed, and pressure drives the oil",
                    "That is plane Poiseuille flow.",
                ),
                Option(
                    "The walls move towards each other, and squeeze the oil out",
                    "That is a squeeze film. In Couette flow the gap stays the same.",
                ),
                Option(
                    "Both walls slide along together, at one velocity",
                    "Then the oil would ride along as a block, with nothing to shear it.",
                ),
            ],
            "In Couette flow a wall that moves in its own plane drags the fluid with it. A "
            "pressure gradient may act as well.",
        ),
    ),
    concept(
        "name-the-flow",
        "Q11",
        "Name that flow",
        "couette",
        "A flat slide moves steadily over a fixed, parallel bed, on a thin film of oil. The "
        "pressure is the same all along the film.",
        Choice(
            "flow",
            "What is the flow in the film called?",
            [
                Option("Couette flow", right=True),
                Option(
                    "Plane Poiseuille flow",
                    "That is driven by a pressure gradient, between fixed plates.",
                ),
                Option(
                    "Hagen-Poiseuille flow",
                    "That is driven by a pressure gradient, in a round pipe.",
                ),
                Option(
                    "Plug flow",
                    "In plug flow all the fluid has one velocity. Here it goes from rest at the "
                    "bed to the speed of the slide.",
                ),
            ],
            "One wall is fixed and the other drags the oil along. With no pressure gradient the "
            "profile is a straight line.",
        ),
    ),
    concept(
        "when-the-balance-holds",
        "Q19",
        "When the balance holds",
        "couette",
        "Oil is in steady, fully developed laminar flow between wide, horizontal, parallel "
        "plates. Either plate may slide steadily along $x$, the direction of flow, and $y$ is "
        r"measured across the gap. The shear stress is $\tau = \mu \, du/dy$.",
        Choice(
            "holds",
            r"When is $d\tau/dy = dp/dx$ true?",
            [
                Option("Whether neither plate, one plate or both plates move", right=True),
                Option(
                    "Only when both plates are fixed",
                    "The balance is made on an element inside the oil, which knows nothing of how "
                    "the plates move.",
                ),
                Option(
                    "Only when just one plate moves",
                    "A moving plate changes a boundary condition. The equation is the same with "
                    "it or without it.",
                ),
                Option(
                    "Only when the pressure gradient is zero",
                    "Then both sides are zero and the stress is uniform, but that is just one "
                    "case of it.",
                ),
            ],
            "It says that the forces on an element that does not accelerate add up to zero. The "
            "plates enter only afterwards, as boundary conditions.",
        ),
    ),
]
