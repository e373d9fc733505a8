"""Laminar pipe flow: pressure drop, head loss and power."""

from collections.abc import Sequence

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "pipe-laminar"

DENSITY = Step(
    "rho", "density", "S * rho_water", "kg/m**3", "Specific gravity is density over that of water."
)
AREA = Step(
    "A",
    "area of the section",
    "pi * D**2 / 4",
    "m**2",
    "The flow fills the pipe's circular section.",
)
CONTINUITY = "The mean velocity is the discharge over the area."
MEAN_VELOCITY = Step("V", "mean velocity", "Q / A", "m/s", CONTINUITY)
CHECK_LAMINAR = "The laminar formulas hold only if this is below 2000, so find it first."
REYNOLDS = Number("Re", "Reynolds number", "rho * V * D / mu", "", CHECK_LAMINAR)
REYNOLDS_FROM_NU = Number("Re", "Reynolds number", "V * D / nu", "", CHECK_LAMINAR)
POISEUILLE = "In laminar flow the Hagen-Poiseuille law gives the loss."
HEAD_LOSS = Number(
    "h_f",
    "head lost to friction",
    "32 * mu * V * L / (rho * g * D**2)",
    "m",
    POISEUILLE,
    also=["64 / Re * L / D * V**2 / (2 * g)"],
)
BY_FRICTION_FACTOR = "64 / Re * L / D * rho * V**2 / 2"


def fanning_in(name: str) -> Mistake:
    cause = "putting the Fanning factor 16/Re into the Darcy-Weisbach formula, which needs 64/Re"
    return Mistake("Fanning for Darcy", cause, {name: f"{name} / 4"})


def pressure_drop(*also: str) -> Number:
    return Number(
        "dp",
        "pressure drop over the length $L$",
        "32 * mu * V * L / D**2",
        "N/cm**2",
        POISEUILLE,
        also=also,
    )


def oil_collected(
    id: str, source: str, title: str, values: Sequence[str], ask: str, steps: Sequence[Step]
) -> Problem:
    mu, S, D, L, M, time = values
    return Problem(
        id=id,
        source=source,
        title=title,
        topic=TOPIC,
        section="pipe-head-loss",
        sections={step.name: "reynolds" for step in steps if step is REYNOLDS},
        statement=rf"""
        Crude oil of viscosity $\mu$ and specific gravity $S$ flows steadily through a horizontal
        pipe of diameter $D$. A tank at the outlet collects a mass $M$ in the time given. {ask}
        """,
        givens=[
            Given("mu", "dynamic viscosity", mu, (0.7, 1.6, 0.05)),
            Given("S", "specific gravity", S, (0.8, 0.94, 0.01)),
            Given("D", "pipe diameter", D, (60, 130, 5)),
            Given("L", "length", L, (8, 25, 1)),
            Given("M", "mass collected", M, (40, 150, 5)),
            Given("time", "time to collect it", time, (15, 45, 5)),
        ],
        steps=[
            DENSITY,
            Step(
                "Q",
                "discharge",
                "M / (rho * time)",
                "m**3/s",
                "Dividing the mass by the density gives the volume collected.",
            ),
            AREA,
            *steps,
        ],
        conditions=["rho * V * D / mu < 1900", "0.2 < V < 2.5"],
        mistakes=[
            fanning_in("dp"),
            Mistake(
                "water's density for the oil's",
                "using the density of water for the oil",
                {"S": "1"},
            ),
        ],
    )


PROBLEMS = [
    oil_collected(
        "crude-oil-collected",
        "textbook 9.1; lecture notes",
        "Crude oil, weighed at the outlet",
        ["0.97 poise", "0.9", "100 mm", "10 m", "100 kg", "30 s"],
        "Two gauges stand a length $L$ apart, far from the inlet.",
        [
            Number("V", "mean velocity", "Q / A", "m/s", CONTINUITY),
            REYNOLDS,
            pressure_drop(BY_FRICTION_FACTOR),
        ],
    ),
    oil_collected(
        "crude-oil-collected-2",
        "textbook exercise B1",
        "A pressure drop from a weighing",
        ["0.9 poise", "0.8", "80 mm", "15 m", "50 kg", "15 s"],
        "The flow is laminar and fully developed over a length $L$.",
        [MEAN_VELOCITY, pressure_drop()],
    ),
    Problem(
        id="oil-line-wall-shear",
        source="textbook 9.2",
        title="Pressure drop and wall stress in an oil line",
        topic=TOPIC,
        section="pipe-head-loss",
        sections={"Re": "reynolds", "tau_0": "pipe-shear"},
        statement=r"""
        Oil of viscosity $\mu$ and specific gravity $S$ is pumped at a discharge $Q$ through a
        horizontal line of diameter $D$ and length $L$.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "0.1 Pa*s", (0.08, 0.2, 0.01)),
            Given("S", "specific gravity", "0.9", (0.84, 0.94, 0.01)),
            Given("D", "pipe diameter", "50 mm", (40, 80, 5)),
            Given("L", "length", "300 m", (150, 450, 25)),
            Given("Q", "discharge", "3.5 L/s", (2, 6, 0.25)),
        ],
        steps=[
            DENSITY,
            AREA,
            MEAN_VELOCITY,
            REYNOLDS,
            pressure_drop(BY_FRICTION_FACTOR),
            Number(
                "tau_0",
                "wall shear stress",
                "dp * D / (4 * L)",
                "Pa",
                "The drag of the wall balances the pressure force on the ends of the oil.",
                also=["8 * rho * V**2 / Re"],
            ),
        ],
        conditions=["Re < 1900", "V < 2.5"],
        mistakes=[fanning_in("dp")],
    ),
    Problem(
        id="oil-head-loss",
        source="exam guide Q16",
        title="Head loss at a known velocity",
        topic=TOPIC,
        section="pipe-head-loss",
        sections={"Re": "reynolds"},
        statement=r"""
        Oil of density $\rho$ and viscosity $\mu$ moves at a mean velocity $V$ through a pipe of
        diameter $D$ and length $L$. Give heads as heights of this oil.
        """,
        givens=[
            Given("V", "mean velocity", "1 m/s", (0.5, 1.5, 0.1)),
            Given("L", "length", "45 m", (30, 120, 5)),
            Given("D", "pipe diameter", "150 mm", (80, 180, 10)),
            Given("rho", "density", "869 kg/m**3", (840, 920, 5)),
            Given("mu", "dynamic viscosity", "0.0814 Pa*s", (0.07, 0.16, 0.005)),
        ],
        steps=[REYNOLDS, HEAD_LOSS],
        conditions=["Re < 1900"],
        mistakes=[fanning_in("h_f")],
    ),
    Problem(
        id="vertical-pipe",
        source="textbook 9.4",
        title="Which way does it flow?",
        topic=TOPIC,
        section="slope",
        sections={"Re": "reynolds", "Q": "pipe-head-loss"},
        sketch=Sketch("pipe_setups.vertical"),
        statement=r"""
        Oil of viscosity $\mu$ and specific gravity $S$ is in steady laminar flow through a vertical
        pipe of diameter $D$. Gauge B is a height $L$ above gauge A, and they read $p_B$ and $p_A$.
        Give heads as heights of this oil, and the head loss and discharge as positive numbers.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "1.5 poise", (1, 2.5, 0.1)),
            Given("S", "specific gravity", "0.9", (0.84, 0.94, 0.01)),
            Given("D", "pipe diameter", "20 mm", (16, 30, 1)),
            Given("L", "height between the gauges", "20 m", (12, 30, 1)),
            Given("p_A", "pressure at A", "58.86 N/cm**2", (20, 60, 1)),
            Given("p_B", "pressure at B", "19.62 N/cm**2", (10, 30, 1)),
        ],
        steps=[
            DENSITY,
            Step(
                "dh",
                "fall in piezometric head from A to B",
                "(p_A - p_B) / (rho * g) - L",
                "m",
                r"Flow follows the piezometric head $p/\rho g + z$, not the pressure alone.",
            ),
            Choice(
                "direction",
                "Which way does the oil flow?",
                [
                    Option(
                        "Upward, from A to B",
                        "A has the higher pressure, but it is the sum p/ρg + z that decides, and "
                        "that is greater at B.",
                        right="dh > 0",
                    ),
                    Option(
                        "Downward, from B to A",
                        "B is higher up, but it is the sum p/ρg + z that decides, and that is "
                        "greater at A.",
                        right="dh < 0",
                    ),
                    Option("It is at rest", "At rest, p/ρg + z would be the same at both gauges."),
                ],
                "The oil moves from the higher piezometric head to the lower.",
            ),
            Number(
                "h_f",
                "head lost to friction between the gauges",
                "abs(dh)",
                "m",
                "The velocity head is the same at both gauges, so friction takes the whole "
                "difference.",
            ),
            Step(
                "V",
                "mean velocity",
                "rho * g * h_f * D**2 / (32 * mu * L)",
                "m/s",
                "Turn the Hagen-Poiseuille law round to find the velocity.",
            ),
            Number(
                "Re",
                "Reynolds number",
                "rho * V * D / mu",
                "",
                "This is below 2000, so it was right to treat the flow as laminar.",
            ),
            AREA,
            Number(
                "Q",
                "discharge",
                "V * A",
                "L/s",
                "Discharge is mean velocity times area.",
                also=["Re * mu * A / (rho * D)"],
            ),
        ],
        conditions=["Re < 1900", "h_f > 0.45 * L", "p_A > p_B"],
        mistakes=[
            Mistake(
                "height left out",
                "using the pressures alone, without the gauges' heights",
                {"dh": "dh + L"},
            ),
            Mistake(
                "height added",
                "adding the gauges' height difference where it should be taken away",
                {"dh": "dh + 2 * L"},
            ),
        ],
    ),
    Problem(
        id="glycerine-power",
        source="textbook 9.6",
        title="Power for a glycerine line",
        topic=TOPIC,
        section="power",
        sections={"Re": "reynolds"},
        statement=r"""
        Glycerine of dynamic viscosity $\mu$ and kinematic viscosity $\nu$ is pumped at a discharge
        $Q$ through a horizontal line of diameter $D$ and length $L$.
        """,
        givens=[
            Given("mu", "dynamic viscosity", "8 poise", (6, 12, 0.5)),
            Given("nu", "kinematic viscosity", "6 stokes", (4.6, 9.6, 0.2)),
            Given("D", "pipe diameter", "100 mm", (90, 160, 10)),
            Given("L", "length", "1 km", (0.4, 1.4, 0.1)),
            Given("Q", "discharge", "10 L/s", (5, 14, 1)),
        ],
        steps=[
            AREA,
            MEAN_VELOCITY,
            REYNOLDS_FROM_NU,
            Step(
                "dp",
                "pressure drop",
                "32 * mu * V * L / D**2",
                "Pa",
                POISEUILLE,
                also=["64 / Re * L / D * mu / nu * V**2 / 2"],
            ),
            Number(
                "P",
                "power needed to overcome friction",
                "Q * dp",
                "W",
                "Each unit of volume that passes gives up an energy equal to the pressure drop.",
            ),
        ],
        conditions=["Re < 1900", "1230 < mu / nu < 1340"],
        mistakes=[fanning_in("dp")],
    ),
    Problem(
        id="tanker-line-power",
        source="exam guide Q12",
        title="Power for a tanker terminal's line",
        topic=TOPIC,
        section="power",
        statement=r"""
        Oil of viscosity $\mu$ travels from a tanker to a refinery through a level line of diameter
        $D$ and length $L$. The flow is laminar, at a mean velocity $V$.
        """,
        givens=[
            Given("D", "pipe diameter", "20 cm", (15, 30, 1)),
            Given("L", "length", "30 km", (10, 40, 2)),
            Given("V", "mean velocity", "0.318 m/s", (0.2, 0.6, 0.02)),
            Given("mu", "dynamic viscosity", "0.1 Pa*s", (0.08, 0.2, 0.01)),
        ],
        steps=[
            Step("dp", "pressure drop", "32 * mu * V * L / D**2", "Pa", POISEUILLE),
            AREA,
            Number(
                "P",
                "power needed to overcome friction",
                "dp * A * V",
                "W",
                "Power is the pressure force times the mean velocity. The diameter cancels.",
            ),
        ],
        conditions=["rho_water * V * D / mu < 1900"],
        mistakes=[fanning_in("dp")],
    ),
    Problem(
        id="heavy-liquid-power",
        source="textbook exercise B20",
        title="Pumping a heavy fuel by the tonne",
        topic=TOPIC,
        section="power",
        sections={"Re": "reynolds", "h_f": "pipe-head-loss"},
        statement=r"""
        A heavy fuel of density $\rho$ and kinematic viscosity $\nu$ is pumped at a mass rate
        $\dot m$ through a horizontal pipe of diameter $D$ and length $L$. Give heads as heights of
        the fuel.
        """,
        givens=[
            Given("D", "pipe diameter", "15 cm", (12, 20, 1)),
            Given("L", "length", "300 m", (150, 500, 25)),
            Given("m_dot", "mass flow rate", "20 tonne/hour", (12, 36, 2)),
            Given("rho", "density", "910 kg/m**3", (900, 980, 10)),
            Given("nu", "kinematic viscosity", "0.002 m**2/s", (0.001, 0.003, 0.0002)),
        ],
        steps=[
            Step(
                "Q",
                "discharge",
                "m_dot / rho",
                "m**3/s",
                "A tonne is 1000 kg and an hour 3600 s; density turns mass into volume.",
            ),
            AREA,
            MEAN_VELOCITY,
            REYNOLDS_FROM_NU,
            Step(
                "f_darcy",
                "Darcy friction factor",
                "64 / Re",
                "",
                "In laminar flow the factor depends on the Reynolds number alone.",
            ),
            Number(
                "h_f",
                "head lost to friction",
                "f_darcy * L / D * V**2 / (2 * g)",
                "m",
                "The Darcy-Weisbach formula holds in any regime.",
            ),
            Number(
                "P",
                "power needed to overcome friction",
                "m_dot * g * h_f",
                "W",
                "Head is energy per unit weight, so multiply it by the weight that passes each "
                "second.",
            ),
        ],
        conditions=["Re < 1900"],
    ),
    Problem(
        id="uphill-oil-line",
        source="textbook 9.24",
        title="Pumping oil uphill",
        topic=TOPIC,
        section="power",
        sections={"Re": "reynolds", "h_f": "pipe-head-loss"},
        sketch=Sketch("pipe_setups.uphill"),
        statement=r"""
        Oil of specific gravity $S$ and viscosity $\mu$ is pumped at a discharge $Q$ through a line
        of diameter $D$ and length $L$. The line climbs steadily: its slope is the rise for each
        metre of pipe. The oil is at the same pressure before the pump and at the far end. Neglect
        the velocity head, and give heads as heights of this oil.
        """,
        givens=[
            Given("D", "pipe diameter", "20 cm", (16, 26, 1)),
            Given("L", "length", "10 km", (5, 14, 1)),
            Given("slope", "rise per unit length", "0.005", (0.003, 0.01, 0.001)),
            Given("S", "specific gravity", "0.9", (0.84, 0.94, 0.01)),
            Given("mu", "dynamic viscosity", "1.5 poise", (1, 2.2, 0.1)),
            Given("Q", "discharge", "20 L/s", (12, 30, 1)),
        ],
        steps=[
            DENSITY,
            AREA,
            MEAN_VELOCITY,
            REYNOLDS,
            HEAD_LOSS,
            Step("dz", "rise of the line", "slope * L", "m", "The pump must lift the oil as well."),
            Number(
                "P",
                "power that the pump gives to the oil",
                "rho * g * Q * (h_f + dz)",
                "W",
                "Power is the weight that passes each second, times the whole head supplied.",
            ),
        ],
        conditions=["Re < 1900", "0.25 < dz / h_f < 3"],
        mistakes=[
            fanning_in("h_f"),
            Mistake("lift left out", "counting friction but not the lift", {"dz": "0"}),
        ],
    ),
]
