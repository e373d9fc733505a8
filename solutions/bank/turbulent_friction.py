"""Turbulent flow: Darcy-Weisbach, Chezy and the friction laws that need no iteration."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "turbulent"

AREA = Step("A", "area of the section", "pi * D**2 / 4", "m**2", "The flow fills the pipe.")
CONTINUITY = "The mean velocity is the discharge over the area."
MEAN_VELOCITY = Step("V", "mean velocity", "Q / A", "m/s", CONTINUITY)

PROBLEMS = [
    Problem(
        id="handbook-factor",
        title="A factor from a handbook",
        topic=TOPIC,
        section="darcy",
        sections={"tau_0": "friction-factor", "P": "power"},
        statement=r"""
        Water flows at a discharge $Q$ through a main of diameter $D$ and length $L$. A handbook
        gives its Fanning friction factor, $f_\mathrm{fanning}$. Count only the friction of the
        wall.
        """,
        givens=[
            Given("D", "pipe diameter", "250 mm", (200, 400, 25)),
            Given("L", "length", "1.2 km", (0.6, 2.5, 0.1)),
            Given("Q", "discharge", "70 L/s", (40, 180, 5)),
            Given("f_fanning", "Fanning friction factor", "0.0055", (0.004, 0.0075, 0.0005)),
        ],
        steps=[
            AREA,
            Number("V", "mean velocity", "Q / A", "m/s", CONTINUITY, points=1),
            Number(
                "h_f",
                "head lost to friction",
                "4 * f_fanning * L * V**2 / (2 * g * D)",
                "m",
                "The Darcy-Weisbach equation needs the Darcy factor, which is four times "
                "Fanning's.",
            ),
            Number(
                "tau_0",
                "wall shear stress",
                "f_fanning * rho_water * V**2 / 2",
                "Pa",
                "The Fanning factor is the wall stress over the dynamic pressure of the mean flow.",
                also=["rho_water * g * h_f * D / (4 * L)"],
            ),
            Number(
                "P",
                "power lost to friction",
                "rho_water * g * Q * h_f",
                "kW",
                "Head is energy per unit weight, so multiply it by the weight that passes each "
                "second.",
                also=["tau_0 * pi * D * L * V", "rho_water * g * A * V * h_f"],
            ),
        ],
        conditions=["0.9 < V < 2.4"],
    ),
    Problem(
        id="box-culvert",
        title="A box culvert running full",
        topic=TOPIC,
        section="chezy",
        sketch=Sketch("turbulent_setups.culvert"),
        statement=r"""
        A rectangular culvert of width $b$, height $a$ and length $L$ runs full, so that the water
        wets its roof as well. Friction takes the head $h_f$ along it, and its Chezy coefficient is
        $C$. A Darcy factor for such a duct is based on its hydraulic diameter, which is four times
        its hydraulic mean depth.
        """,
        givens=[
            Given("b", "width", "1.5 m", (1.2, 2.4, 0.1)),
            Given("a", "height", "0.9 m", (0.6, 1.2, 0.1)),
            Given("L", "length", "80 m", (40, 120, 10)),
            Given("h_f", "head lost to friction", "0.4 m", (0.2, 0.7, 0.05)),
            Given("C", "Chezy coefficient", "55 m**0.5/s", (46, 70, 2)),
        ],
        steps=[
            Number(
                "m",
                "hydraulic mean depth",
                "b * a / (2 * (b + a))",
                "m",
                "Pressure pushes on the area and the wall drags on the wetted perimeter, so their "
                "ratio is the length that matters.",
            ),
            Step("i", "hydraulic gradient", "h_f / L", "", "This is the head lost in each metre."),
            Number(
                "V",
                "mean velocity",
                "C * sqrt(m * i)",
                "m/s",
                "Chezy's formula is the force balance, with a wall stress that goes as the square "
                "of the velocity.",
            ),
            Number(
                "Q",
                "discharge",
                "V * b * a",
                "m**3/s",
                "Discharge is mean velocity times area.",
                points=1,
            ),
            Number(
                "f_darcy",
                "Darcy friction factor that gives the same loss",
                "8 * g / C**2",
                "",
                "Write the Darcy-Weisbach equation with $4m$ for the diameter, and it is Chezy's "
                "formula.",
                also=["8 * g * m * i / V**2"],
            ),
        ],
        conditions=["1 < V < 3", "b > a"],
        mistakes=[
            Mistake(
                "roof left out",
                "leaving the roof out of the wetted perimeter",
                {"m": "b * a / (b + 2 * a)"},
            ),
            Mistake(
                "hydraulic diameter for mean depth",
                "using 4A/P, where the hydraulic mean depth is A/P",
                {"m": "4 * m"},
            ),
            Mistake(
                "head for gradient",
                "using the whole head loss, not the loss in each metre",
                {"i": "h_f"},
            ),
        ],
    ),
    Problem(
        id="warm-and-cold-oil",
        title="One oil line, cold and warm",
        topic=TOPIC,
        section="moody",
        sections={"Re_1": "reynolds", "Re_2": "reynolds", "h_1": "friction-factor"},
        statement=r"""
        A smooth line of diameter $D$ and length $L$ carries oil at a discharge $Q$. The oil's
        kinematic viscosity is $\nu_1$ when it is cold, and $\nu_2$ when it is heated. Where the
        flow is turbulent, take the Darcy friction factor from Blasius' law,
        $0.316 \, \mathrm{Re}^{-1/4}$. Give heads as heights of the oil.
        """,
        givens=[
            Given("D", "pipe diameter", "150 mm", (120, 200, 10)),
            Given("L", "length", "2 km", (1, 4, 0.5)),
            Given("Q", "discharge", "20 L/s", (14, 32, 2)),
            Given("nu_1", "kinematic viscosity when cold", "2 stokes", (1.5, 3, 0.1)),
            Given("nu_2", "kinematic viscosity when heated", "0.15 stokes", (0.1, 0.26, 0.02)),
        ],
        steps=[
            AREA,
            Number("V", "mean velocity", "Q / A", "m/s", CONTINUITY, points=1),
            Number(
                "Re_1",
                "Reynolds number of the cold oil",
                "V * D / nu_1",
                "",
                "The regime decides which friction law to use, so find it first.",
                points=1,
            ),
            Step(
                "f_1",
                "Darcy factor of the cold oil",
                "64 / Re_1",
                "",
                "Below 2000 the flow is laminar.",
            ),
            Number(
                "h_1",
                "head lost by the cold oil",
                "f_1 * L * V**2 / (2 * g * D)",
                "m",
                "The Darcy-Weisbach equation holds in any regime.",
                also=["32 * nu_1 * V * L / (g * D**2)"],
            ),
            Number(
                "Re_2",
                "Reynolds number of the heated oil",
                "V * D / nu_2",
                "",
                "Only the viscosity has changed.",
                also=["Re_1 * nu_1 / nu_2"],
                points=1,
            ),
            Step(
                "f_2",
                "Darcy factor of the heated oil",
                "0.316 / Re_2**0.25",
                "",
                "Above 4000 the flow is turbulent.",
            ),
            Number(
                "h_2",
                "head lost by the heated oil",
                "f_2 * L * V**2 / (2 * g * D)",
                "m",
                "Heating helps, but by much less than the fall in viscosity, because eddies now "
                "carry the stress.",
                also=["h_1 * f_2 / f_1"],
            ),
        ],
        conditions=["Re_1 < 1000", "Re_2 > 5000", "0.7 < V < 1.8"],
        mistakes=[
            Mistake(
                "turbulent law in laminar flow",
                "using Blasius' law in a laminar flow",
                {"f_1": "0.316 / Re_1**0.25"},
            ),
            Mistake(
                "laminar law in turbulent flow",
                "using 64/Re in a turbulent flow",
                {"f_2": "64 / Re_2"},
            ),
        ],
    ),
    Problem(
        id="rock-tunnel",
        title="An unlined rock tunnel",
        topic=TOPIC,
        section="moody",
        sections={"h_f": "darcy", "k_plus": "rough-walls"},
        statement=r"""
        A round tunnel of diameter $D$, radius $R$ and length $L$ runs full, and carries water of
        kinematic viscosity $\nu$ at a discharge $Q$. The bare rock has the roughness height $k$.
        Take the Darcy friction factor from the rough-pipe law,
        $1/\sqrt{f_\mathrm{darcy}} = 2 \log_{10}(R/k) + 1.74$.
        """,
        givens=[
            Given("D", "tunnel diameter", "3 m", (2.5, 5, 0.5)),
            Given("L", "length", "2.5 km", (1.5, 6, 0.5)),
            Given("Q", "discharge", "12 m**3/s", (8, 30, 1)),
            Given("k", "roughness height", "60 mm", (40, 120, 10)),
            Given("nu", "kinematic viscosity", "1.3 cSt", (1, 1.5, 0.1)),
        ],
        steps=[
            Step("R", "tunnel radius", "D / 2", "m", "This form of the law takes the radius."),
            Number(
                "f_darcy",
                "Darcy friction factor",
                "1 / (2 * log10(R / k) + 1.74)**2",
                "",
                "On a fully rough wall the drag is pressure on the bumps, so viscosity does not "
                "enter.",
            ),
            AREA,
            MEAN_VELOCITY,
            Number(
                "h_f",
                "head lost to friction",
                "f_darcy * L * V**2 / (2 * g * D)",
                "m",
                "This is the Darcy-Weisbach equation.",
            ),
            Step(
                "u_star",
                "shear velocity",
                "V * sqrt(f_darcy / 8)",
                "m/s",
                r"This follows from $\tau_0 = f_{darcy} \rho V^2/8$.",
                also=["sqrt(g * h_f * D / (4 * L))"],
            ),
            Number(
                "k_plus",
                r"roughness Reynolds number $u_* k/\nu$",
                "u_star * k / nu",
                "",
                "This is far above 70, so it was right to use the rough-pipe law.",
            ),
            Choice(
                "doubled",
                "The discharge is doubled. What happens to the head loss?",
                [
                    Option(
                        "It doubles",
                        "The loss is in proportion to the discharge only in laminar flow.",
                    ),
                    Option(
                        "It grows about 3.4 times",
                        "That is Blasius' law for a smooth pipe, whose factor falls as Re rises. "
                        "Here the factor stays the same.",
                    ),
                    Option("It grows 4 times", right=True),
                    Option(
                        "It stays the same",
                        "The friction factor stays the same, but the loss also goes as V².",
                    ),
                ],
                "The factor does not depend on the Reynolds number here, so the loss goes exactly "
                "as $V^2$.",
            ),
        ],
        conditions=["1 < V < 2.5", "k_plus > 200", "k < 0.035 * D"],
        mistakes=[
            Mistake(
                "root not squared",
                "stopping at the square root of the friction factor",
                {"f_darcy": "sqrt(f_darcy)"},
            )
        ],
    ),
]
