"""Turbulent flow: the Moody chart, and the three classic pipe problems."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Repeat, Sketch, Step

TOPIC = "turbulent"

# A careful reading of the chart passes, as do Haaland's and Swamee and Jain's formulas.
CHART = 0.04
ANY_METHOD = """Take the Darcy friction factor from the Colebrook equation or the Moody chart: a
        careful reading of the chart is close enough."""

ROUGHNESS = Given("k", "roughness height", "0.6 mm", (0.3, 1.5, 0.1))
VISCOSITY = Given("nu", "kinematic viscosity", "1.1 cSt", (0.9, 1.4, 0.1))
AREA = Step("A", "area of the section", "pi * D**2 / 4", "m**2", "The water fills the pipe.")
MEAN_VELOCITY = Step(
    "V", "mean velocity", "Q / A", "m/s", "The mean velocity is the discharge over the area."
)
RELATIVE_ROUGHNESS = Step(
    "eps",
    "relative roughness",
    "k / D",
    "",
    "This picks the curve on the chart. Put both lengths in the same unit.",
)

AS_SMOOTH = Mistake("roughness left out", "treating the pipe as smooth", {"k": "0"})


def first_guess(name: str, formula: str) -> Mistake:
    cause = "keeping a first guess of 0.02 for the factor, without correcting it"
    return Mistake("first guess kept", cause, {name: formula})


PROBLEMS = [
    Problem(
        id="moody-head-loss",
        title="The first pipe problem: find the head loss",
        topic=TOPIC,
        section="three-problems",
        sections={"Re": "reynolds", "f_darcy": "moody"},
        statement=rf"""
        Water of kinematic viscosity $\nu$ flows at a discharge $Q$ through an iron main of diameter
        $D$, length $L$ and roughness height $k$. {ANY_METHOD}
        """,
        givens=[
            Given("D", "pipe diameter", "200 mm", (150, 350, 25)),
            Given("L", "length", "800 m", (400, 1500, 50)),
            Given("Q", "discharge", "50 L/s", (20, 150, 5)),
            ROUGHNESS,
            VISCOSITY,
        ],
        steps=[
            AREA,
            MEAN_VELOCITY,
            Number(
                "Re",
                "Reynolds number",
                "V * D / nu",
                "",
                "The discharge is known, so the place on the chart is known too, and no iteration "
                "is needed.",
            ),
            RELATIVE_ROUGHNESS,
            Number(
                "f_darcy",
                "Darcy friction factor",
                "colebrook(Re, eps)",
                "",
                "Follow the curve of this relative roughness to this Reynolds number. The "
                "Colebrook equation is what draws that curve.",
                tolerance=CHART,
            ),
            Number(
                "h_f",
                "head lost to friction",
                "f_darcy * L * V**2 / (2 * g * D)",
                "m",
                "This is the Darcy-Weisbach equation.",
                also=["f_darcy * L * (Re * nu / D)**2 / (2 * g * D)"],
                tolerance=CHART,
            ),
        ],
        conditions=["0.9 < V < 2.5"],
        mistakes=[
            AS_SMOOTH,
            Mistake(
                "laminar law in turbulent flow",
                "using 64/Re in a turbulent flow",
                {"f_darcy": "64 / Re"},
            ),
            Mistake(
                "Blasius on a rough wall",
                "using Blasius' law, which is for smooth pipes only",
                {"f_darcy": "0.316 / Re**0.25"},
            ),
        ],
    ),
    Problem(
        id="moody-discharge",
        title="The second pipe problem: find the discharge",
        topic=TOPIC,
        section="three-problems",
        statement=rf"""
        Water of kinematic viscosity $\nu$ runs by gravity through a main of diameter $D$, length
        $L$ and roughness height $k$. The head $h_f$ is available, and wall friction takes all of
        it. {ANY_METHOD}
        """,
        givens=[
            Given("D", "pipe diameter", "150 mm", (100, 250, 25)),
            Given("L", "length", "900 m", (500, 2000, 100)),
            Given("h_f", "head lost to friction", "12 m", (6, 30, 1)),
            ROUGHNESS,
            VISCOSITY,
        ],
        steps=[
            RELATIVE_ROUGHNESS,
            Repeat(
                {"f_try": "0.02"},
                [
                    Step(
                        "V_try",
                        "trial velocity",
                        "sqrt(2 * g * D * h_f / (f_try * L))",
                        "m/s",
                        "Turn the Darcy-Weisbach equation round.",
                    ),
                    Step(
                        "Re_try",
                        "trial Reynolds number",
                        "V_try * D / nu",
                        "",
                        "That velocity gives a place on the chart.",
                    ),
                    Step(
                        "f_try",
                        "better factor",
                        "colebrook(Re_try, eps)",
                        "",
                        "Read a better factor there.",
                    ),
                ],
                "The factor needs the velocity and the velocity needs the factor, so guess the "
                "factor and improve it.",
            ),
            Number(
                "f_darcy",
                "Darcy friction factor of the flow",
                "f_try",
                "",
                "The factor changes so slowly with the flow that two or three passes settle it.",
                tolerance=CHART,
            ),
            Number(
                "V",
                "mean velocity",
                "sqrt(2 * g * D * h_f / (f_darcy * L))",
                "m/s",
                "With the settled factor, this velocity uses up exactly the head available.",
                tolerance=0.025,
            ),
            AREA,
            Number(
                "Q",
                "discharge",
                "V * A",
                "L/s",
                "Discharge is mean velocity times area.",
                tolerance=0.025,
            ),
        ],
        conditions=["0.8 < V < 2.5"],
        mistakes=[AS_SMOOTH, first_guess("f_darcy", "0.02")],
    ),
    Problem(
        id="moody-diameter",
        title="The third pipe problem: find the diameter",
        topic=TOPIC,
        section="three-problems",
        statement=rf"""
        A new main of length $L$ must carry water of kinematic viscosity $\nu$ at a discharge $Q$,
        and lose the head $h_f$ to wall friction. Design it for the roughness height $k$ that it
        will have when it is old. {ANY_METHOD} Do not round the diameter to a stock size.
        """,
        givens=[
            Given("Q", "discharge", "40 L/s", (20, 90, 5)),
            Given("L", "length", "1.5 km", (0.8, 3, 0.1)),
            Given("h_f", "head lost to friction", "18 m", (8, 30, 1)),
            Given("k", "roughness height", "1.5 mm", (1, 3, 0.25)),
            VISCOSITY,
        ],
        steps=[
            Step(
                "B",
                "constant in $D^5 = B f$",
                "8 * L * Q**2 / (pi**2 * g * h_f)",
                "m**5",
                r"With $V = 4Q/\pi D^2$, the Darcy-Weisbach equation becomes $D^5 = B f_{darcy}$, "
                "where $B$ holds all that is known.",
            ),
            Repeat(
                {"f_try": "0.02"},
                [
                    Step(
                        "D_try",
                        "trial bore",
                        "(B * f_try)**(1 / 5)",
                        "m",
                        "The fifth root forgives a poor guess.",
                    ),
                    Step(
                        "Re_try",
                        "trial Reynolds number",
                        "4 * Q / (pi * D_try * nu)",
                        "",
                        r"This is $VD/\nu$, written with the discharge.",
                    ),
                    Step(
                        "f_try",
                        "better factor",
                        "colebrook(Re_try, k / D_try)",
                        "",
                        "The relative roughness changes with each trial too.",
                    ),
                ],
                "Both the Reynolds number and the relative roughness need the diameter, so guess "
                "the factor and improve it.",
            ),
            Number(
                "D",
                "pipe diameter",
                "(B * f_try)**(1 / 5)",
                "mm",
                "Two or three passes settle it. This bore loses exactly the head allowed, and a "
                "designer would order the next size up.",
                points=3,
            ),
            Number(
                "f_darcy",
                "Darcy friction factor of that pipe",
                "colebrook(4 * Q / (pi * D * nu), k / D)",
                "",
                "As a check, this bore gives back the factor that it was found from.",
                also=["D**5 / B"],
                tolerance=CHART,
            ),
            Number(
                "V",
                "mean velocity",
                "4 * Q / (pi * D**2)",
                "m/s",
                "Check that the design is sensible: water mains run at about 1 to 2 m/s.",
                also=["sqrt(2 * g * D * h_f / (f_darcy * L))"],
                points=1,
                tolerance=0.025,
            ),
        ],
        conditions=["0.8 < V < 2.2"],
        mistakes=[
            AS_SMOOTH,
            first_guess("D", "(B * 0.02)**(1 / 5)"),
            Mistake(
                "Fanning for Darcy",
                "using the Fanning factor where Darcy's, four times it, belongs",
                {"f_try": "f_try / 4"},
            ),
        ],
    ),
    Problem(
        id="aged-main",
        title="The roughness of an old main",
        topic=TOPIC,
        section="moody",
        sections={"Re": "reynolds", "f_darcy": "darcy"},
        sketch=Sketch("turbulent_setups.standpipes"),
        statement=r"""
        An old main of diameter $D$ carries water of kinematic viscosity $\nu$ at a discharge $Q$.
        The levels in two standpipes, a length $L$ apart, differ by $h_f$. The chart is too coarse
        to give the roughness, so use the Colebrook equation for the Darcy factor $f$:
        $1/\sqrt{f} = -2 \log_{10}\left(k/(3.7 D) + 2.51/(\mathrm{Re} \sqrt{f})\right)$.
        """,
        givens=[
            Given("D", "pipe diameter", "250 mm", (150, 300, 25)),
            Given("L", "length between the standpipes", "300 m", (150, 400, 50)),
            Given("Q", "discharge", "60 L/s", (20, 100, 5)),
            Given("h_f", "head lost to friction", "2.9 m", (1.5, 4.5, 0.1)),
            VISCOSITY,
        ],
        steps=[
            AREA,
            MEAN_VELOCITY,
            Number(
                "Re",
                "Reynolds number",
                "V * D / nu",
                "",
                "The Colebrook equation needs this, and holds only above 4000.",
            ),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "2 * g * D * h_f / (L * V**2)",
                "",
                "The loss is measured, so the Darcy-Weisbach equation gives the factor directly.",
                also=["2 * g * D**3 * h_f / (L * (Re * nu)**2)"],
            ),
            Number(
                "k",
                "roughness height",
                "3.7 * D * (10**(-1 / (2 * sqrt(f_darcy))) - 2.51 / (Re * sqrt(f_darcy)))",
                "mm",
                "With the factor known, no iteration is needed. An error of 1% in the factor "
                "moves the roughness by 3 or 4%, so such a figure is always rough.",
                tolerance=0.06,
            ),
        ],
        conditions=["0.8 < V < 2.2", "0.0006 < k < 0.004"],
    ),
]
