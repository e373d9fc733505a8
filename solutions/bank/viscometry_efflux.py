"""Efflux viscometers: Saybolt, Redwood and Engler."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Step

TOPIC = "viscometry"

GRAVITY = Given("S", "specific gravity", "0.88", (0.84, 0.93, 0.01))
DENSITY = Step(
    "rho", "density", "S * rho_water", "kg/m**3", "Specific gravity is density over that of water."
)
DYNAMIC = Number(
    "mu",
    "dynamic viscosity",
    "rho * nu",
    "cP",
    r"The oil drains under its own weight, so the cup measures $\mu/\rho$. The density must come "
    "from another test.",
)
AS_STOKES = Mistake(
    "centistokes read as stokes",
    "reading the formula's result as stokes, when it is in centistokes",
    {"nu": "100 * nu"},
)
AS_WATER = Mistake(
    "water's density for the oil's", "using the density of water for the oil", {"S": "1"}
)
NO_SECOND_TERM = "leaving out the second term, which allows for the kinetic energy of the jet"

PROBLEMS = [
    Problem(
        id="saybolt-to-redwood",
        title="Saybolt seconds and Redwood seconds",
        topic=TOPIC,
        section="efflux",
        statement=r"""
        An oil of specific gravity $S$ takes the time $t_S$ to fill the flask of a Saybolt Universal
        viscometer. A buyer quotes oils by the time $t_R$ in a Redwood No. 1 viscometer, at the same
        temperature. With times in seconds and $\nu$ in centistokes, use the calibrations

        $$\nu = 0.226\,t_S - \frac{195}{t_S} \qquad \nu = 0.26\,t_R - \frac{179}{t_R}$$

        They take plain numbers: `given.t_S.m_as("s")` is the time without its unit.
        """,
        givens=[Given("t_S", "Saybolt time", "64 s", (45, 95, 1)), GRAVITY],
        steps=[
            Number(
                "nu",
                "kinematic viscosity",
                "t_S * Q_('0.226 cSt/s') - Q_('195 cSt*s') / t_S",
                "cSt",
                "The first term is Poiseuille's law for the short tube. The second allows for the "
                "head spent on speeding up the jet.",
            ),
            DENSITY,
            DYNAMIC,
            Step(
                "A",
                "first Redwood constant",
                "Q_('0.26 cSt/s')",
                "m**2/s**2",
                r"Write the Redwood calibration as $\nu = At_R - B/t_R$.",
            ),
            Step(
                "B",
                "second Redwood constant",
                "Q_('179 cSt*s')",
                "cSt*s",
                r"Multiplying through by $t_R$ gives the quadratic $At_R^2 - \nu t_R - B = 0$.",
            ),
            Number(
                "t_R",
                "Redwood time",
                "(nu + sqrt(nu**2 + 4 * A * B)) / (2 * A)",
                "s",
                "The viscosity is the same in both cups. Only the positive root can be a time.",
            ),
        ],
        mistakes=[
            AS_STOKES,
            AS_WATER,
            Mistake("second term left out", NO_SECOND_TERM, {"nu": "t_S * Q_('0.226 cSt/s')"}),
            Mistake("second term left out", NO_SECOND_TERM, {"B": "0"}),
        ],
    ),
    Problem(
        id="engler-degrees",
        title="Degrees Engler",
        topic=TOPIC,
        section="efflux",
        statement=r"""
        In an Engler viscometer, 200 mL of an oil of specific gravity $S$ runs out in the time
        $t_\mathrm{oil}$. The same volume of water at 20 °C takes $t_\mathrm{water}$. The oil's
        reading $E$, in degrees Engler, compares the two. With $\nu$ in centistokes, use the
        calibration

        $$\nu = 7.32\,E - \frac{6.31}{E}$$
        """,
        givens=[
            Given("t_oil", "time for the oil", "130 s", (90, 220, 5)),
            Given("t_water", "time for water", "51 s", (50, 52, 0.5)),
            GRAVITY,
        ],
        steps=[
            Number(
                "E",
                "reading in degrees Engler, as a plain number",
                "t_oil / t_water",
                "",
                "The Engler scale is a ratio of times, on which water reads 1.",
                points=1,
            ),
            Number(
                "nu",
                "kinematic viscosity",
                "E * Q_('7.32 cSt') - Q_('6.31 cSt') / E",
                "cSt",
                "As a check, $E = 1$ gives water's 1.01 cSt. The oil is far more than $E$ times "
                "as viscous, because water's time is set mostly by its inertia.",
            ),
            DENSITY,
            DYNAMIC,
        ],
        mistakes=[
            AS_STOKES,
            AS_WATER,
            Mistake("ratio upside down", "dividing the water's time by the oil's", {"E": "1 / E"}),
            Mistake("second term left out", NO_SECOND_TERM, {"nu": "E * Q_('7.32 cSt')"}),
        ],
    ),
    Problem(
        id="redwood-calibration",
        title="Calibrating a Redwood cup",
        topic=TOPIC,
        section="efflux",
        statement=r"""
        A Redwood viscometer obeys $\nu = At - B/t$, where $t$ is the time to fill its flask. Two
        reference oils, of kinematic viscosities $\nu_1$ and $\nu_2$, take the times $t_1$ and
        $t_2$. An unknown oil then takes $t_3$. Give $A$ and $B$ with their units, such as `cSt/s`
        and `cSt*s`. Carry five figures until you have both, because $B$ is a small difference of
        large numbers.
        """,
        givens=[
            Given("nu_1", "viscosity of the first oil", "6.6 cSt", (6, 7.2, 0.1)),
            Given("t_1", "time for the first oil", "42 s", (40, 44, 1)),
            Given("nu_2", "viscosity of the second oil", "48.5 cSt", (46, 51, 0.5)),
            Given("t_2", "time for the second oil", "190 s", (180, 200, 2)),
            Given("t_3", "time for the unknown oil", "75 s", (56, 96, 2)),
        ],
        steps=[
            Number(
                "A",
                "first constant",
                "(nu_2 * t_2 - nu_1 * t_1) / (t_2**2 - t_1**2)",
                "cSt/s",
                r"Each oil gives one equation, $\nu t = At^2 - B$. Subtracting them removes $B$.",
            ),
            Number(
                "B",
                "second constant",
                "A * t_1**2 - nu_1 * t_1",
                "cSt*s",
                "Put $A$ back into the equation of the thinner oil. The other would do, but it "
                "magnifies any rounding far more.",
                also=["A * t_2**2 - nu_2 * t_2"],
            ),
            Number(
                "nu_3",
                "kinematic viscosity of the unknown oil",
                "A * t_3 - B / t_3",
                "cSt",
                "Its time lies between those of the reference oils, so the calibration can be "
                "trusted.",
            ),
        ],
        conditions=["0.24e-6 < A < 0.28e-6", "150e-6 < B < 210e-6"],
        mistakes=[
            Mistake("second term left out", NO_SECOND_TERM, {"nu_3": "A * t_3"}),
            Mistake(
                "second term added",
                "adding B/t, which the calibration takes away",
                {"nu_3": "A * t_3 + B / t_3"},
            ),
            Mistake(
                "straight-line calibration",
                "taking A as the slope of a straight line through the two points",
                {"A": "(nu_2 - nu_1) / (t_2 - t_1)"},
            ),
        ],
    ),
    Problem(
        id="saybolt-rule-tested",
        title="Testing a textbook's Saybolt rule",
        topic=TOPIC,
        section="efflux",
        statement=r"""
        A textbook turns a Saybolt Universal time $t$, in seconds, into a kinematic viscosity by the
        rule $\nu = 0.24\,t - 190/t$, and says that the result is in stokes. Water, whose kinematic
        viscosity is about $10^{-6}$ m²/s, would take about 30 s.

        An oil of specific gravity $S$ takes the time $t$ given. For times this long, the standard
        conversion is one centistokes for every 4.632 s. The time without its unit is
        `given.t.m_as("s")`.
        """,
        givens=[Given("t", "Saybolt time", "500 s", (350, 900, 10)), GRAVITY],
        steps=[
            Choice(
                "scale",
                "Try the rule on water. In what unit is its result really?",
                [
                    Option("Centistokes", right=True),
                    Option(
                        "Stokes", "The rule gives about 0.9 for water, and water has 0.01 stokes."
                    ),
                    Option(
                        "Square metres per second",
                        "The rule gives about 0.9 for water, which is a million times its value "
                        "in SI.",
                    ),
                    Option(
                        "Poise",
                        "That is a unit of dynamic viscosity. A cup that drains under gravity "
                        "measures the kinematic.",
                    ),
                ],
                "At 30 s the rule gives about 0.9, and water has about one centistokes. The "
                "textbook's unit is 100 times too large.",
            ),
            Number(
                "nu_rule",
                "oil's kinematic viscosity by the rule, read in its true unit",
                "t * Q_('0.24 cSt/s') - Q_('190 cSt*s') / t",
                "cSt",
                "At so long a time the jet is slow, and the second term hardly counts.",
            ),
            Number(
                "nu",
                "oil's kinematic viscosity by the standard conversion",
                "t * Q_('1 cSt') / Q_('4.632 s')",
                "cSt",
                "Even in the right unit, the rule is about 11% above this. Use the standard.",
            ),
            DENSITY,
            Number(
                "mu",
                "dynamic viscosity, from the standard conversion",
                DYNAMIC.formula,
                "cP",
                DYNAMIC.why,
            ),
        ],
        mistakes=[
            Mistake(
                AS_STOKES.name,
                "believing the textbook that the rule gives stokes",
                {"nu_rule": "100 * nu_rule"},
            ),
            AS_WATER,
        ],
    ),
]
