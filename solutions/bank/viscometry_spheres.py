"""Measuring viscosity: falling spheres and rising bubbles."""

from collections.abc import Sequence

from pipeflow_grading.declare import (
    Given,
    Misprint,
    Mistake,
    Number,
    Problem,
    Sketch,
    Step,
)

TOPIC = "viscometry"

DENSITY = Step(
    "rho",
    "density of the oil",
    "S * rho_water",
    "kg/m**3",
    "Specific gravity is density over that of water.",
)
STOKES_RANGE = (
    "Stokes' law holds only in creeping flow, below about 0.2, so test the result "
    "with the liquid's density."
)
BALANCE = (
    r"At a steady speed the drag $3\pi\mu Ud$ equals the weight less the buoyancy, "
    r"$(\rho_s - \rho_f)\,g\,\pi d^3/6$."
)


def falling_sphere(
    id: str,
    source: str,
    title: str,
    givens: Sequence[Given],
    misprint: Misprint | None = None,
    erratum: str = "",
) -> Problem:
    by_gravity = any(given.name == "S_s" for given in givens)
    measure, stem = ("specific gravity", "S") if by_gravity else ("density", r"\rho")
    densities = [
        Step("rho_s", "density of the sphere", "S_s * rho_water", "kg/m**3", DENSITY.why),
        Step(
            "rho_f",
            "density of the liquid",
            "S_f * rho_water",
            "kg/m**3",
            "The liquid's density sets the buoyancy.",
        ),
    ]
    return Problem(
        id=id,
        source=source,
        title=title,
        erratum=erratum,
        topic=TOPIC,
        section="falling-sphere",
        sketch=Sketch("viscometry_setups.falling_sphere"),
        statement=f"""
        A sphere of diameter $d$ and {measure} ${stem}_s$ sinks at a steady speed through a liquid
        of {measure} ${stem}_f$. It passes between two marks a distance $s$ apart in the time given.
        Use Stokes' law, with no correction for the walls of the jar or for inertia.
        """,
        givens=givens,
        steps=[
            Number(
                "U",
                "speed of the sphere",
                "s / time",
                "m/s",
                "The speed is steady between the marks, so it is distance over time.",
                points=1,
            ),
            *(densities if by_gravity else []),
            Number(
                "mu",
                "dynamic viscosity",
                "g * d**2 * (rho_s - rho_f) / (18 * U)",
                "poise",
                BALANCE,
                misprint=misprint,
            ),
            Number(
                "Re",
                "Reynolds number of the motion, based on $d$",
                "rho_f * U * d / mu",
                "",
                STOKES_RANGE,
            ),
        ],
        conditions=["Re < 0.2"],
        mistakes=[
            Mistake(
                "buoyancy left out",
                "balancing the drag against the whole weight, with no buoyancy",
                {"rho_f": "0"},
                only="mu",
            ),
            Mistake(
                "sphere's density in Re",
                "putting the sphere's density into the Reynolds number, which describes the liquid",
                {"rho_f": "rho_s"},
                only="Re",
            ),
        ],
    )


PROBLEMS = [
    falling_sphere(
        "falling-sphere",
        "textbook 9.28",
        "Timing a steel ball",
        [
            Given("d", "sphere diameter", "2 mm", (1.5, 3.5, 0.5)),
            Given("s", "distance between the marks", "150 mm", (100, 250, 25)),
            Given("time", "time between the marks", "20 s", (12, 36, 2)),
            Given("rho_s", "density of the sphere", "7500 kg/m**3", (7500, 8000, 100)),
            Given("rho_f", "density of the liquid", "900 kg/m**3", (860, 980, 20)),
        ],
    ),
    falling_sphere(
        "falling-sphere-2",
        "textbook exercise B15",
        "A ball that falls rather fast",
        [
            Given("d", "sphere diameter", "3 mm", (2, 3.5, 0.5)),
            Given("s", "distance between the marks", "100 mm", (80, 160, 20)),
            Given("time", "time between the marks", "1.5 s", (2, 8, 0.5)),
            Given("rho_s", "density of the sphere", "7000 kg/m**3", (7000, 8000, 100)),
            Given("rho_f", "density of the liquid", "800 kg/m**3", (800, 940, 20)),
        ],
        Misprint(45.61, "It is ten times what Stokes' law gives with the source's own data."),
        "The Reynolds number is 0.35, a little past the range of Stokes' law, so the viscosity "
        "found is about 6% too high.",
    ),
    falling_sphere(
        "falling-sphere-3",
        "textbook 9.31",
        "A small shot in castor oil",
        [
            Given("d", "sphere diameter", "1 mm", (0.8, 1.6, 0.1)),
            Given("s", "distance between the marks", "335 mm", (250, 400, 10)),
            Given("time", "time between the marks", "100 s", (50, 130, 5)),
            Given("S_s", "specific gravity of the sphere", "7.0", (7, 8, 0.1)),
            Given("S_f", "specific gravity of the liquid", "0.96", (0.94, 0.97, 0.01)),
        ],
        erratum="The distance is stated as 335 m, but the working uses 335 mm.",
    ),
    Problem(
        id="rising-bubble",
        source="textbook 9.29",
        title="A rising bubble",
        topic=TOPIC,
        section="falling-sphere",
        statement="""
        A gas bubble of diameter $d$ rises at the steady speed $U$ through a wide tank of oil of
        specific gravity $S$. Neglect the weight of the gas. Impurities hold the bubble's surface
        still, so treat it as a rigid sphere that obeys Stokes' law.
        """,
        givens=[
            Given("S", "specific gravity", "0.8", (0.8, 0.95, 0.01)),
            Given("d", "bubble diameter", "10 mm", (5, 12, 1)),
            Given("U", "speed of rise", "1.2 cm/s", (0.6, 2, 0.1)),
        ],
        steps=[
            DENSITY,
            Number(
                "mu",
                "dynamic viscosity",
                "rho * g * d**2 / (18 * U)",
                "poise",
                r"With no weight, the buoyancy $\rho g\,\pi d^3/6$ alone balances the drag "
                r"$3\pi\mu Ud$.",
            ),
        ],
        conditions=["rho * U * d / mu < 0.2"],
        mistakes=[
            Mistake(
                "clean bubble",
                "using the drag of a clean bubble, which is two thirds of a rigid sphere's",
                {"mu": "1.5 * mu"},
            ),
            Mistake(
                "water's density for the oil's",
                "using the density of water for the oil",
                {"S": "1"},
            ),
        ],
    ),
    Problem(
        id="sand-grain",
        source="textbook 9.32",
        title="How fast does sand settle?",
        topic=TOPIC,
        section="falling-sphere",
        statement=r"""
        A grain of fine sand, of specific gravity $S$, settles through still water of viscosity
        $\mu$. Treat it as a sphere of diameter $d$ that obeys Stokes' law.
        """,
        givens=[
            Given("d", "grain diameter", "0.06 mm", (0.03, 0.065, 0.005)),
            Given("S", "specific gravity", "2.65", (2.5, 2.8, 0.05)),
            Given("mu", "dynamic viscosity", "0.001 Pa*s", (0.0009, 0.0015, 0.0001)),
        ],
        steps=[
            Step("rho_s", "density of the grain", "S * rho_water", "kg/m**3", DENSITY.why),
            Number(
                "U",
                "steady settling velocity",
                "g * d**2 * (rho_s - rho_water) / (18 * mu)",
                "m/s",
                BALANCE,
            ),
            Number(
                "Re",
                "Reynolds number of the motion, based on $d$",
                "rho_water * U * d / mu",
                "",
                STOKES_RANGE,
            ),
        ],
        conditions=["Re < 0.2"],
        mistakes=[
            Mistake(
                "buoyancy left out",
                "balancing the drag against the whole weight, with no buoyancy",
                {"U": "g * d**2 * rho_s / (18 * mu)"},
            ),
            Mistake(
                "sphere's density in Re",
                "putting the grain's density into the Reynolds number, which describes the water",
                {"Re": "Re * S"},
            ),
        ],
    ),
]
