"""Flow between fixed plates: profile, discharge and shear."""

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

TOPIC = "plates"
FIXED = Sketch("plates_setups.fixed")
LAMINAR = "rho_water * V * t / mu < 950"

TWO_THIRDS = "Every strip of the gap has the same area, and a parabola's mean is 2/3 of its height."
MEAN_FROM_PEAK = "2 * u_max / 3"
MEAN_FROM_GRADIENT = "abs(dpdx) * t**2 / (12 * mu)"
GRADIENT_FROM_PEAK = Number(
    "dpdx",
    "pressure gradient, with its sign",
    "-8 * mu * u_max / t**2",
    "Pa/m",
    r"At mid-gap the profile $u = G(ty - y^2)/2\mu$ gives $u_{max} = Gt^2/8\mu$. The pressure "
    "falls along the flow, and its gradient is $-G$.",
)
TWO_PLATES = "The pressure pushes on the whole gap, and the two plates share the job of holding it."
PER_WIDTH = "Each metre of width offers the flow an area of $t$ times one metre."
DISCHARGE = "The discharge is the mean velocity times the area $bt$ of the section."

PIPE_RATIO = Mistake(
    "pipe ratio between plates",
    "taking the mean as half the peak, which holds in a pipe; between plates it is 2/3",
    {"V": "u_max / 2"},
)
HALF_GAP = Mistake(
    "half-gap for gap",
    "using half the gap in a formula that is written for the whole gap",
    {"t": "t / 2"},
)
ONE_PLATE = Mistake(
    "one plate only",
    "letting one plate take the whole pressure force, which the two share",
    {"tau_0": "2 * tau_0"},
)
PEAK_AS_MEAN = Mistake(
    "centreline for mean velocity",
    "putting the mid-gap velocity into the formula for the mean",
    {"dpdx": "1.5 * dpdx"},
)


def midway(id: str, source: str, title: str, mu: str, b: str, u_max: str) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="plates-discharge",
        sketch=FIXED,
        statement=r"""
        Oil of viscosity $\mu$ is in steady, fully developed laminar flow between two fixed,
        horizontal plates of width $b$, a gap $t$ apart. Midway between them it moves at $u_{max}$.
        Ignore the edges of the plates, and take $x$ in the direction of flow.
        """,
        givens=[
            Given("mu", "dynamic viscosity", mu, (0.02, 0.08, 0.005)),
            Given("b", "width", b, (0.6, 2.4, 0.2)),
            Given("t", "gap", "10 mm", (6, 16, 1)),
            Given("u_max", "maximum velocity", u_max, (1.2, 2.8, 0.1)),
        ],
        steps=[
            GRADIENT_FROM_PEAK,
            Number(
                "V", "mean velocity", MEAN_FROM_PEAK, "m/s", TWO_THIRDS, also=[MEAN_FROM_GRADIENT]
            ),
            Number(
                "Q",
                "discharge",
                "V * b * t",
                "m**3/s",
                DISCHARGE,
                also=["abs(dpdx) * b * t**3 / (12 * mu)"],
            ),
        ],
        conditions=[LAMINAR],
        mistakes=[PIPE_RATIO, HALF_GAP, PEAK_AS_MEAN],
    )


def wall_shear(id: str, source: str, title: str, mu: str, t: str, u_max: str) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="plates-discharge",
        sketch=FIXED,
        statement=r"""
        A thick oil of viscosity $\mu$ is in steady, fully developed laminar flow between two wide,
        fixed, horizontal plates a gap $t$ apart. Its greatest velocity is $u_{max}$. Take $x$ in
        the direction of flow.
        """,
        givens=[
            Given("mu", "dynamic viscosity", mu, (1.5, 3, 0.1)),
            Given("t", "gap", t, (60, 160, 10)),
            Given("u_max", "maximum velocity", u_max, (1.2, 2.6, 0.1)),
        ],
        steps=[
            GRADIENT_FROM_PEAK,
            Number(
                "tau_0",
                "size of the shear stress on each plate",
                "-dpdx * t / 2",
                "Pa",
                TWO_PLATES,
                also=["abs(dpdx) * t / 2"],
            ),
            Step(
                "V",
                "mean velocity",
                MEAN_FROM_PEAK,
                "m/s",
                TWO_THIRDS,
                also=[MEAN_FROM_GRADIENT, "tau_0 * t / (6 * mu)"],
            ),
            Number("q", "discharge per unit width", "V * t", "m**2/s", PER_WIDTH),
        ],
        conditions=[LAMINAR],
        mistakes=[PIPE_RATIO, HALF_GAP, PEAK_AS_MEAN, ONE_PLATE],
    )


def from_drop(id: str, source: str, title: str, values: Sequence[str], dp: Given) -> Problem:
    mu, t, L, b = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="plates-discharge",
        sketch=FIXED,
        statement=r"""
        Oil of viscosity $\mu$ is in steady, fully developed laminar flow between two fixed,
        horizontal plates a gap $t$ apart. The pressure falls by $\Delta p$ in a length $L$. The
        plates are very wide: consider a width $b$ of the flow, far from their edges.
        """,
        givens=[
            Given("mu", "dynamic viscosity", mu, (6, 14, 0.5)),
            Given("t", "gap", t, (20, 60, 5)),
            dp,
            Given("L", "length", L, (0.8, 2, 0.1)),
            Given("b", "width", b, (200, 800, 50)),
        ],
        steps=[
            Step(
                "G",
                "fall in pressure per unit length",
                "dp / L",
                "Pa/m",
                "In fully developed flow the pressure falls at a steady rate.",
            ),
            Number(
                "V",
                "mean velocity",
                "G * t**2 / (12 * mu)",
                "m/s",
                r"Averaging the profile $u = G(ty - y^2)/2\mu$ over the gap gives the mean.",
            ),
            Number("Q", "discharge in the width $b$", "V * b * t", "L/s", DISCHARGE),
        ],
        conditions=[LAMINAR],
        mistakes=[
            HALF_GAP,
            Mistake(
                "pipe formula between plates",
                "using the pipe's 32 where plates have 12",
                {"V": "V * 12 / 32"},
            ),
            Mistake(
                "drop for gradient",
                "using the pressure drop without dividing it by the length",
                {"G": "dp"},
            ),
        ],
    )


def narrow_gap(id: str, source: str, title: str, t: str, V: str) -> Problem:
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="plates-discharge",
        sketch=FIXED,
        statement=r"""
        Water of viscosity $\mu$ flows at a mean velocity $V$ between two wide, fixed, horizontal
        plates a gap $t$ apart. The flow is steady, laminar and fully developed. Take $x$ in the
        direction of flow.
        """,
        givens=[
            Given("t", "gap", t, (1, 2.6, 0.1)),
            Given("V", "mean velocity", V, (0.1, 0.45, 0.05)),
            Given("mu", "dynamic viscosity", "0.01 poise", (0.008, 0.013, 0.001)),
        ],
        steps=[
            Number("u_max", "maximum velocity", "3 * V / 2", "m/s", TWO_THIRDS),
            Number(
                "dpdx",
                "pressure gradient, with its sign",
                "-12 * mu * V / t**2",
                "Pa/m",
                r"The mean of the profile is $V = Gt^2/12\mu$. The pressure falls along the flow, "
                "and its gradient is $-G$.",
                also=["-8 * mu * u_max / t**2"],
            ),
            Number(
                "tau_0",
                "size of the shear stress on each plate",
                "-dpdx * t / 2",
                "Pa",
                TWO_PLATES,
                also=["abs(dpdx) * t / 2", "4 * mu * u_max / t"],
            ),
        ],
        conditions=[LAMINAR],
        mistakes=[
            Mistake(PIPE_RATIO.name, PIPE_RATIO.cause, {"u_max": "2 * V"}),
            Mistake(
                "pipe formula between plates",
                "using the pipe's 32 where plates have 12",
                {"dpdx": "dpdx * 32 / 12"},
            ),
            HALF_GAP,
            ONE_PLATE,
        ],
    )


PROBLEMS = [
    Problem(
        id="plates-unit-discharge",
        source="exam guide Q7",
        title="Discharge from one velocity",
        topic=TOPIC,
        section="plates-discharge",
        statement="""
        A thick oil is in steady, fully developed laminar flow between two wide, fixed plates a gap
        $t$ apart. Its greatest velocity is $u_{max}$.
        """,
        givens=[
            Given("t", "gap", "10 cm", (4, 14, 1)),
            Given("u_max", "maximum velocity", "2 m/s", (0.8, 2.6, 0.1)),
        ],
        steps=[
            Step("V", "mean velocity", MEAN_FROM_PEAK, "m/s", TWO_THIRDS),
            Number("q", "discharge per unit width", "V * t", "m**2/s", PER_WIDTH),
        ],
        mistakes=[PIPE_RATIO],
    ),
    midway(
        "plates-midway",
        "textbook 9.7; lecture notes",
        "A probe at mid-gap",
        "0.02 Pa*s",
        "1 m",
        "2 m/s",
    ),
    midway(
        "plates-midway-2",
        "textbook exercise B17",
        "Light oil in a slot",
        "0.02 Pa*s",
        "1 m",
        "2.5 m/s",
    ),
    midway(
        "plates-midway-3",
        "textbook exercise B18",
        "Oil in a wide slot",
        "0.03 Pa*s",
        "2 m",
        "2 m/s",
    ),
    wall_shear(
        "plates-wall-shear",
        "textbook 9.8",
        "The drag on the plates",
        "2.4525 Pa*s",
        "100 mm",
        "2 m/s",
    ),
    wall_shear(
        "plates-wall-shear-2",
        "textbook exercise B4",
        "Gradient, stress and discharge",
        "1.962 Pa*s",
        "80 mm",
        "1.5 m/s",
    ),
    wall_shear(
        "plates-wall-shear-3",
        "textbook exercise B22",
        "Thick oil in a deep gap",
        "2.5 Pa*s",
        "150 mm",
        "2 m/s",
    ),
    narrow_gap("narrow-gap-water", "textbook 9.10", "Water in a narrow gap", "1.6 mm", "0.2 m/s"),
    narrow_gap(
        "narrow-gap-water-2", "textbook exercise B5", "A cooling-water slot", "2 mm", "0.4 m/s"
    ),
    from_drop(
        "plates-from-drop",
        "textbook 9.9",
        "Flow from a pressure drop",
        ["10 poise", "50 mm", "1.2 m", "200 mm"],
        Given("dp", "pressure drop", "0.3 N/cm**2", (0.2, 0.6, 0.05)),
    ),
    from_drop(
        "plates-from-drop-2",
        "exam guide Q15",
        "Two gauges on a slot",
        ["8 poise", "30 mm", "1 m", "500 mm"],
        Given("dp", "pressure drop", "3000 Pa", (2000, 6000, 250)),
    ),
    Problem(
        id="plates-full-survey",
        source="lecture handout problem 3",
        title="Everything from one probe",
        topic=TOPIC,
        section="plates-profile",
        sketch=FIXED,
        statement=r"""
        Oil of viscosity $\mu$ is in steady, fully developed laminar flow between two wide, fixed,
        horizontal plates a gap $t$ apart. A probe at mid-gap reads $u_{max}$. Heights are measured
        up from the lower plate.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "2.453 Pa*s", (1.5, 3, 0.1)),
            Given("t", "gap", "0.1 m", (0.06, 0.14, 0.01)),
            Given("u_max", "maximum velocity", "1.5 m/s", (1, 2.4, 0.1)),
            Given("L", "length", "20 m", (10, 30, 2)),
            Given("y", "distance from a plate", "0.02 m", (0.01, 0.04, 0.005)),
        ],
        steps=[
            Step("V", "mean velocity", MEAN_FROM_PEAK, "m/s", TWO_THIRDS),
            Number(
                "q",
                "discharge per unit width",
                "V * t",
                "m**2/s",
                PER_WIDTH,
                misprint=Misprint(
                    0.3,
                    "The handout's own working finds a third of that; the value in its summary is "
                    "a slip of the pen.",
                ),
            ),
            Number(
                "tau_0",
                "size of the shear stress on each plate",
                "4 * mu * u_max / t",
                "Pa",
                "The parabola leaves the plate with the slope $4u_{max}/t$, and stress is "
                "viscosity times slope.",
                also=["6 * mu * q / t**2"],
            ),
            Number(
                "dp",
                "pressure drop over the length $L$",
                "2 * tau_0 * L / t",
                "kPa",
                r"For each unit of width, the push $\Delta p\,t$ balances the drag $\tau_0 L$ of "
                "each of the two plates.",
                also=["12 * mu * q * L / t**3"],
            ),
            Number(
                "dudy",
                "velocity gradient at the lower plate",
                "tau_0 / mu",
                "1/s",
                "Newton's law of viscosity links the stress to the slope of the profile.",
                also=["dp * t / (2 * mu * L)", "6 * q / t**2"],
            ),
            Number(
                "u",
                "velocity at the height $y$",
                "4 * u_max * y * (t - y) / t**2",
                "m/s",
                "The profile is the parabola that is zero at both plates and $u_{max}$ midway.",
                also=[
                    "dp * y * (t - y) / (2 * mu * L)",
                    "tau_0 * y * (t - y) / (mu * t)",
                    "dudy * y * (t - y) / t",
                    "6 * q * y * (t - y) / t**3",
                ],
            ),
        ],
        conditions=[LAMINAR, "y < 0.4 * t"],
        mistakes=[
            PIPE_RATIO,
            Mistake(
                "one plate only",
                "counting the drag of one plate, when there are two",
                {"dp": "dp / 2"},
            ),
            Mistake(
                "straight-line profile",
                "drawing a straight line from the plate to the peak, in place of the parabola",
                {"tau_0": "2 * mu * u_max / t", "u": "2 * u_max * y / t"},
            ),
        ],
    ),
    Problem(
        id="two-factors-explained",
        source="textbook A9",
        title="What the mean velocity hides",
        topic=TOPIC,
        section="plates-discharge",
        statement="""
        The energy and momentum equations are usually written with the mean velocity $V$, although
        the velocity $u$ varies across the section. Two factors put this right.
        """,
        steps=[
            Written(
                "explanation",
                r"Define the kinetic energy factor $\alpha$ and the momentum factor $\beta$, and "
                "say where each is used. Explain why neither can be less than 1. Give their "
                "values for laminar flow between fixed plates and in a pipe, and say why they "
                "are often left out in turbulent flow. About 150 words will do.",
                r"The factor $\alpha$ is the kinetic energy that really crosses a section each "
                r"second, divided by what would cross if all the fluid moved at $V$: $\alpha = "
                r"\frac{1}{A}\int (u/V)^3\,dA$. It multiplies $V^2/2g$ in the energy equation. "
                r"The factor $\beta$ is the same ratio for momentum, $\beta = \frac{1}{A}\int "
                r"(u/V)^2\,dA$, and multiplies $\rho QV$ in the momentum equation. Squaring or "
                "cubing gains more from the fast fluid than it loses from the slow, so both "
                r"exceed 1 unless the profile is uniform, and $\alpha$ is the larger. In laminar "
                r"flow between fixed plates $\alpha = 54/35$ and $\beta = 6/5$. In a pipe, where "
                "more of the area is near the wall, they are 2 and 4/3. A turbulent profile is "
                r"nearly flat, so $\alpha$ is only about 1.05 and $\beta$ about 1.02, and taking "
                "both as 1 costs little.",
                [
                    (
                        1,
                        "Alpha as true over mean-velocity flux of kinetic energy, or the mean of "
                        "(u/V)^3.",
                    ),
                    (
                        1,
                        "Beta as true over mean-velocity flux of momentum, or the mean of (u/V)^2.",
                    ),
                    (
                        1,
                        "Alpha goes with the velocity head, and beta with the momentum flux (half "
                        "each).",
                    ),
                    (1, "Powers weight the fast fluid most, so only a uniform profile gives 1."),
                    (1, "54/35 and 6/5 for plates; 2 and 4/3 for a pipe (half for each pair)."),
                    (
                        1,
                        "A turbulent profile is nearly uniform, so both are within a few per cent "
                        "of 1.",
                    ),
                ],
            ),
        ],
    ),
]
