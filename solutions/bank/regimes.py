"""The Reynolds number, the regime that it predicts, and the entrance length."""

from pipeflow_grading.declare import (
    Choice,
    Given,
    Mistake,
    Number,
    Option,
    Problem,
    Sketch,
    Step,
)

TOPIC = "regimes"

MEAN_VELOCITY = "4 * Q / (pi * D**2)"
CONTINUITY = "The mean velocity is the discharge over the area of the bore."
PIPE_LENGTH = "A pipe's Reynolds number uses the mean velocity and the diameter."
AS_WATER = Mistake(
    "water's density for the oil's", "using the density of water for the oil", {"S": "1"}
)


def regime(lower: int, upper: int, why: str) -> Choice:
    return Choice(
        "regime",
        "What kind of flow should you expect?",
        [
            Option(
                "Laminar",
                f"Here the flow is sure to be laminar only below Re = {lower}.",
                right=f"Re < {lower}",
            ),
            Option(
                "Transitional",
                f"Here transition lies between Re = {lower} and {upper}.",
                right=f"{lower} < Re < {upper}",
            ),
            Option(
                "Turbulent",
                f"Here the flow counts as turbulent only above Re = {upper}.",
                right=f"Re > {upper}",
            ),
        ],
        why,
    )


PROBLEMS = [
    Problem(
        id="laminar-friction-factor",
        source="exam guide example 7.2",
        title="A friction factor from the Reynolds number",
        topic=TOPIC,
        section="friction-factor",
        erratum="The flow is said to be in a channel, but 64/Re holds only for a circular pipe.",
        statement=r"""
        A liquid is in steady, fully developed flow through a circular pipe, at the Reynolds number
        given. The Darcy factor $f$ is defined by $h_f = f\,(L/D)\,V^2/2g$.
        """,
        givens=[Given("Re", "Reynolds number", "1500", (400, 1900, 20))],
        steps=[
            Number(
                "f_darcy",
                "Darcy friction factor",
                "64 / Re",
                "",
                "Below 2000 the flow is laminar, and the factor depends on the Reynolds number "
                "alone. The 64 belongs to a circular section; other shapes have other numbers.",
            ),
        ],
        conditions=["Re < 2000"],
    ),
    Problem(
        id="which-regime",
        title="Laminar or turbulent?",
        topic=TOPIC,
        section="reynolds",
        sections={"regime": "transition", "Q_c": "transition"},
        statement=r"""
        Oil of specific gravity $S$ and viscosity $\mu$ is pumped at a discharge $Q$ through a pipe
        of diameter $D$. Take pipe flow to be laminar below a Reynolds number of 2000, and turbulent
        above 4000.
        """,
        givens=[
            Given("S", "specific gravity", "0.86", (0.82, 0.92, 0.01)),
            Given("mu", "dynamic viscosity", "18 cP", (8, 36, 2)),
            Given("Q", "discharge", "180 L/min", (80, 320, 10)),
            Given("D", "pipe diameter", "60 mm", (50, 90, 5)),
        ],
        steps=[
            Number("V", "mean velocity", MEAN_VELOCITY, "m/s", CONTINUITY),
            Step(
                "rho",
                "density",
                "S * rho_water",
                "kg/m**3",
                "Specific gravity is density over that of water.",
            ),
            Number("Re", "Reynolds number", "rho * V * D / mu", "", PIPE_LENGTH),
            regime(
                2000,
                4000,
                "Compare the Reynolds number with both limits. Between them the flow may be of "
                "either kind, or flicker from one to the other.",
            ),
            Number(
                "Q_c",
                "greatest discharge at which this flow is sure to be laminar",
                "2000 * Q / Re",
                "L/min",
                "With the same oil and pipe, the Reynolds number is in proportion to the "
                "discharge.",
                also=["2000 * mu * Q / (rho * V * D)"],
            ),
        ],
        # Clear of the bands in which other books' limits would give another answer.
        conditions=["Re < 1700 or 2500 < Re < 3400 or Re > 4500"],
        mistakes=[
            AS_WATER,
            Mistake(
                "upper limit for lower",
                "using 4000, above which the flow is turbulent; it may stop being laminar at half "
                "that",
                {"Q_c": "2 * Q_c"},
            ),
        ],
    ),
    Problem(
        id="water-model",
        title="A water model of an oil line",
        topic=TOPIC,
        section="reynolds",
        statement=r"""
        Oil of density $\rho$ and viscosity $\mu$ will pass at a mean velocity $V$ through a valve
        in a pipe of diameter $D$. A scale model of it, in a pipe of diameter $D_m$, is tested
        with water of viscosity $\mu_m$. The water's speed is set so that the two flows have the
        same pattern, and the pressure drop across the model is then $\Delta p_m$. In flows of the
        same pattern, $\Delta p/\rho V^2$ is the same.
        """,
        givens=[
            Given("rho", "density of the oil", "870 kg/m**3", (840, 920, 10)),
            Given("mu", "viscosity of the oil", "35 cP", (20, 50, 5)),
            Given("V", "mean velocity of the oil", "2 m/s", (1.2, 2.6, 0.2)),
            Given("D", "pipe diameter", "400 mm", (300, 600, 50)),
            Given("D_m", "diameter of the model", "50 mm", (30, 60, 5)),
            Given("mu_m", "viscosity of the water", "1.1 cP", (0.9, 1.3, 0.1)),
            Given("dp_m", "pressure drop in the model", "300 Pa", (150, 600, 25)),
        ],
        steps=[
            Number("Re", "Reynolds number of the oil", "rho * V * D / mu", "", PIPE_LENGTH),
            Number(
                "V_m",
                "mean velocity needed in the model",
                "Re * mu_m / (rho_water * D_m)",
                "m/s",
                "Two flows of the same shape have the same pattern if inertia and viscous force "
                "are in the same ratio: that is, if their Reynolds numbers are equal.",
            ),
            Number(
                "dp",
                "pressure drop across the real valve",
                "dp_m * rho * V**2 / (rho_water * V_m**2)",
                "kPa",
                r"Pressure differences scale with $\rho V^2$, each flow with its own density and "
                "velocity.",
            ),
        ],
        conditions=["0.5 < 2 * dp_m / (rho_water * V_m**2) < 8"],
        mistakes=[
            Mistake(
                "one density for both",
                "using the same density for the oil and the water",
                {"rho": "rho_water"},
            ),
            Mistake(
                "velocity scaled with size",
                "scaling the velocity with the model, in place of matching the Reynolds number",
                {"V_m": "V * D_m / D"},
            ),
            Mistake(
                "square left out",
                "scaling the pressure with the velocity, not its square",
                {"dp": "dp * V_m / V"},
            ),
        ],
    ),
    Problem(
        id="entrance-length",
        title="Where to put the first gauge",
        topic=TOPIC,
        section="entrance",
        sections={"Re_1": "reynolds", "Re_2": "reynolds"},
        sketch=Sketch("regimes_setups.entrance"),
        statement=r"""
        Water of kinematic viscosity $\nu$ runs from a tank into a tube of diameter $D$. The rig is
        used at a small discharge $Q_1$ and at a large one, $Q_2$. Take the entrance length as
        $0.05\,\mathrm{Re}\,D$ in laminar flow, and as $40D$ in turbulent flow.
        """,
        givens=[
            Given("nu", "kinematic viscosity", "1.1 cSt", (0.9, 1.3, 0.1)),
            Given("D", "tube diameter", "16 mm", (10, 24, 1)),
            Given("Q_1", "small discharge", "1.2 L/min", (0.4, 1.8, 0.1)),
            Given("Q_2", "large discharge", "15 L/min", (10, 24, 1)),
        ],
        steps=[
            Step(
                "V_1", "mean velocity of the slow run", "4 * Q_1 / (pi * D**2)", "m/s", CONTINUITY
            ),
            Number(
                "Re_1",
                "Reynolds number at $Q_1$",
                "V_1 * D / nu",
                "",
                "It is below 2000, so the slow run is laminar.",
            ),
            Number(
                "L_1",
                "entrance length at $Q_1$",
                "0.05 * Re_1 * D",
                "m",
                "Viscosity alone must carry the wall's effect to the axis, and the faster the "
                "water, the further it travels meanwhile.",
            ),
            Number(
                "Re_2",
                "Reynolds number at $Q_2$",
                "Re_1 * Q_2 / Q_1",
                "",
                "It grows with the discharge. It is above 4000, so the fast run is turbulent.",
            ),
            Number(
                "L_2",
                "entrance length at $Q_2$",
                "40 * D",
                "m",
                "Eddies mix the flow far faster than viscosity can, so the faster run may well "
                "settle in the shorter length.",
                points=1,
            ),
        ],
        conditions=["400 < Re_1 < 1900", "Re_2 > 6000"],
        mistakes=[
            Mistake(
                "laminar rule in turbulent flow",
                "using the laminar rule for a turbulent flow",
                {"L_2": "0.05 * Re_2 * D"},
            ),
            Mistake(
                "turbulent rule in laminar flow",
                "using the turbulent rule for a laminar flow",
                {"L_1": "40 * D"},
            ),
        ],
    ),
    Problem(
        id="shallow-flume",
        title="A shallow flume",
        topic=TOPIC,
        section="transition",
        sketch=Sketch("regimes_setups.flume"),
        statement=r"""
        Water of kinematic viscosity $\nu$ runs at a discharge $Q$ and a depth $y$ along an open,
        rectangular flume of width $b$. In an open channel the Reynolds number is based on the
        hydraulic mean depth, which is the area of the flow over the wetted perimeter. The flow is
        laminar below 500 and turbulent above 2000.
        """,
        givens=[
            Given("nu", "kinematic viscosity", "1.1 cSt", (0.9, 1.3, 0.1)),
            Given("Q", "discharge", "12 L/min", (2, 30, 1)),
            Given("y", "depth", "25 mm", (15, 40, 5)),
            Given("b", "width", "100 mm", (80, 160, 10)),
        ],
        steps=[
            Step(
                "A",
                "area of the flow",
                "b * y",
                "m**2",
                "Only the part of the flume that holds water counts.",
            ),
            Number(
                "m",
                "hydraulic mean depth",
                "A / (b + 2 * y)",
                "mm",
                "The bed and both sides drag on the water. The free surface does not, so it is no "
                "part of the wetted perimeter.",
            ),
            Step(
                "V",
                "mean velocity",
                "Q / A",
                "m/s",
                "The mean velocity is the discharge over the area.",
            ),
            Number(
                "Re",
                "Reynolds number",
                "V * m / nu",
                "",
                "A pipe's hydraulic mean depth is $D/4$, which is why the lower limit here is a "
                "quarter of 2000.",
            ),
            regime(
                500,
                2000,
                "Each shape has its own length in the Reynolds number, and so its own limits.",
            ),
        ],
        conditions=["Re < 450 or 600 < Re < 1800 or Re > 2300"],
        mistakes=[
            Mistake(
                "free surface counted",
                "counting the free surface in the wetted perimeter",
                {"m": "A / (2 * b + 2 * y)"},
            ),
            Mistake(
                "depth for hydraulic mean depth",
                "using the depth itself, which leaves out the sides",
                {"m": "y"},
            ),
            Mistake(
                "hydraulic diameter for mean depth",
                "using four times the area over the perimeter, to which these limits do not belong",
                {"m": "4 * m"},
            ),
        ],
    ),
]
