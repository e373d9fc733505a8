"""Pipelines: one pipe, from end to end."""

from pipeflow_grading.declare import Choice, Given, Mistake, Number, Option, Problem, Sketch, Step

TOPIC = "pipelines"

AREA = Step("A", "area of the section", "pi * D**2 / 4", "m**2", "The water fills the pipe.")
DISCHARGE = Number(
    "Q", "discharge", "V * A", "L/s", "Discharge is mean velocity times area.", points=1
)
CONTINUITY = "The mean velocity is the discharge over the area."
DARCY = Given("f_darcy", "Darcy friction factor", "0.022", (0.018, 0.028, 0.001))

PROBLEMS = [
    Problem(
        id="darcy-and-chezy",
        source="lecture notes",
        title="Three estimates of one loss",
        topic=TOPIC,
        section="moody",
        sections={"Re": "reynolds", "h_darcy": "darcy", "h_chezy": "chezy"},
        erratum="Blasius' law is used at Re = 900 000, far beyond its limit of about 100 000. The "
        "Colebrook equation for a smooth wall gives 0.91 m, not 0.78 m.",
        statement=r"""
        Water of kinematic viscosity $\nu$ flows at a mean velocity $V$ through a main of diameter
        $D$ and length $L$. Three engineers estimate the head lost to friction. The first uses the
        Darcy-Weisbach equation with Blasius' law for the Fanning factor,
        $f_\mathrm{fanning} = 0.079 \, \mathrm{Re}^{-1/4}$, without checking its range. The second
        uses Chezy's formula with the coefficient $C$. The third takes the Darcy factor from the
        Colebrook equation, for a smooth wall.
        """,
        givens=[
            Given("D", "pipe diameter", "300 mm", (250, 500, 25)),
            Given("L", "length", "50 m", (40, 150, 10)),
            Given("V", "mean velocity", "3 m/s", (2, 3.2, 0.1)),
            Given("nu", "kinematic viscosity", "0.01 stokes", (0.009, 0.013, 0.001)),
            Given("C", "Chezy coefficient", "60 m**0.5/s", (52, 68, 2)),
        ],
        steps=[
            Number("Re", "Reynolds number", "V * D / nu", "", "Both friction laws need this."),
            Step(
                "f_fanning",
                "Fanning factor by Blasius' law",
                "0.079 / Re**0.25",
                "",
                "This law was fitted to smooth pipes, up to a Reynolds number of about 100 000.",
            ),
            Number(
                "h_darcy",
                "head loss by Darcy-Weisbach with Blasius' law",
                "4 * f_fanning * L * V**2 / (2 * g * D)",
                "m",
                "The Darcy-Weisbach equation needs the Darcy factor, which is four times "
                "Fanning's.",
            ),
            Step(
                "m",
                "hydraulic mean depth",
                "D / 4",
                "m",
                "This is the area over the wetted perimeter.",
            ),
            Number(
                "h_chezy",
                "head loss by Chezy's formula",
                "L * V**2 / (C**2 * m)",
                "m",
                r"Solve $V = C \sqrt{m i}$ for the loss per unit length $i$. This $C$ describes a "
                "fairly rough wall, so it gives the largest loss.",
            ),
            Step(
                "f_darcy",
                "Darcy factor by the Colebrook equation",
                "colebrook(Re, 0)",
                "",
                "A smooth wall has no roughness. This is the lowest curve of the Moody chart.",
            ),
            Number(
                "h_colebrook",
                "head loss by Darcy-Weisbach with the Colebrook equation",
                "f_darcy * L * V**2 / (2 * g * D)",
                "m",
                "No wall can lose less than a smooth one does.",
                also=["h_darcy * f_darcy / (4 * f_fanning)"],
            ),
            Choice(
                "trust",
                "The main really is smooth. Which estimate should you trust?",
                [
                    Option(
                        "The one from Blasius' law",
                        "Blasius' law holds up to Re of about 100 000. Beyond that it gives too "
                        "small a loss.",
                    ),
                    Option(
                        "The one from Chezy's formula",
                        "This Chezy coefficient amounts to a much larger friction factor than a "
                        "smooth wall has.",
                    ),
                    Option("The one from the Colebrook equation", right=True),
                ],
                "A fitted law is good only where it was fitted. The Colebrook equation comes from "
                "the log law, and follows the measurements to the highest Reynolds numbers.",
            ),
        ],
        conditions=["Re > 5e5"],
        mistakes=[
            Mistake(
                "diameter for hydraulic mean depth",
                "using D where the hydraulic mean depth D/4 belongs",
                {"m": "D"},
            )
        ],
    ),
    Problem(
        id="sloping-main",
        source="lecture handout problem 1",
        title="A main that runs downhill",
        topic=TOPIC,
        section="long-pipes",
        sketch=Sketch("pipelines_setups.sloping"),
        statement=r"""
        A water main of diameter $D$ and length $L$ runs downhill, at the first slope for half its
        length and at the second for the rest. Each slope is the fall in a metre of pipe. The
        pressure is $p_1$ at the top and $p_2$ at the bottom, and the Darcy friction factor is
        $f_\mathrm{darcy}$. Neglect minor losses.
        """,
        givens=[
            Given("D", "pipe diameter", "0.225 m", (0.15, 0.35, 0.025)),
            Given("L", "length", "1580 m", (1000, 2400, 100)),
            Given("slope_1", "slope of the upper half", "0.005", (0.002, 0.006, 0.001)),
            Given("slope_2", "slope of the lower half", "0.01", (0.008, 0.014, 0.001)),
            Given("p_1", "pressure at the top", "107.91 kPa", (100, 180, 5)),
            Given("p_2", "pressure at the bottom", "53.955 kPa", (40, 80, 5)),
            Given("f_darcy", "Darcy friction factor", "0.032", (0.022, 0.036, 0.002)),
        ],
        steps=[
            Step(
                "dz",
                "fall of the main",
                "(slope_1 + slope_2) * L / 2",
                "m",
                "Each slope acts over half the length.",
            ),
            Step(
                "h_f",
                "head lost to friction",
                "(p_1 - p_2) / (rho_water * g) + dz",
                "m",
                "The velocity head is the same at both ends, so friction takes the fall in "
                "pressure head and the fall in level together.",
            ),
            Number(
                "V",
                "mean velocity",
                "sqrt(2 * g * D * h_f / (f_darcy * L))",
                "m/s",
                "Turn the Darcy-Weisbach equation round.",
                points=3,
            ),
            AREA,
            DISCHARGE,
        ],
        conditions=["0.7 < V < 2.2"],
        mistakes=[
            Mistake(
                "height left out",
                "using the pressures alone, without the fall of the main",
                {"dz": "0"},
            ),
            Mistake(
                "pressures left out",
                "using the fall of the main alone, without the pressures",
                {"h_f": "dz"},
            ),
            Mistake(
                "slopes over the whole length",
                "letting each slope act over the whole length",
                {"dz": "2 * dz"},
            ),
        ],
    ),
    Problem(
        id="two-tanks",
        title="A pipe between two tanks",
        topic=TOPIC,
        section="long-pipes",
        sketch=Sketch("pipelines_setups.two_tanks"),
        statement=r"""
        A pipe of diameter $D$ and length $L$ joins two large open tanks of water, whose levels
        differ by $H$. Its Darcy friction factor is $f_\mathrm{darcy}$. The square-edged entrance
        has a loss coefficient of 0.5, and the submerged exit has one of 1.
        """,
        givens=[
            Given("H", "difference of the levels", "3 m", (1.5, 5, 0.25)),
            Given("D", "pipe diameter", "200 mm", (150, 300, 25)),
            Given("L", "length", "60 m", (30, 90, 5)),
            DARCY,
        ],
        steps=[
            Step(
                "K",
                "number of velocity heads lost",
                "0.5 + f_darcy * L / D + 1",
                "",
                "Follow the water from one surface to the other: it meets the entrance, the wall "
                "and the exit.",
            ),
            Number(
                "V",
                "mean velocity",
                "sqrt(2 * g * H / K)",
                "m/s",
                "Both surfaces are still and at atmospheric pressure, so the losses use up the "
                "whole difference in level.",
            ),
            AREA,
            DISCHARGE,
            Number(
                "h_f",
                "head lost to wall friction alone",
                "f_darcy * L * V**2 / (2 * g * D)",
                "m",
                "The rest of the head goes at the two ends.",
                also=["H - 1.5 * V**2 / (2 * g)"],
            ),
            Number(
                "L_long",
                "length at which the entrance and exit together would take only 5% of $H$, with "
                "the same diameter and factor",
                "(1.5 / 0.05 - 1.5) * D / f_darcy",
                "m",
                "The ends take the share $1.5/(1.5 + fL/D)$, whatever the velocity. This is why a "
                "pipe of over a thousand diameters is called long, and its minor losses are "
                "dropped.",
            ),
        ],
        conditions=["1.5 < V < 3.5", "f_darcy * L / D < 8"],
        mistakes=[
            Mistake("minor losses left out", "counting wall friction only", {"K": "K - 1.5"}),
            Mistake(
                "exit loss left out",
                "leaving out the velocity head lost at the exit",
                {"K": "K - 1"},
            ),
            Mistake(
                "exit counted twice", "counting the velocity head at the exit twice", {"K": "K + 1"}
            ),
            Mistake(
                "share of friction for share of head",
                "making the ends' loss 5% of the wall friction, not of the whole head",
                {"L_long": "30 * D / f_darcy"},
            ),
        ],
    ),
    Problem(
        id="tank-to-air",
        title="The head behind a free outlet",
        topic=TOPIC,
        section="long-pipes",
        sketch=Sketch("pipelines_setups.to_air"),
        statement=r"""
        A large open tank must deliver water at a discharge $Q$ through a pipe of diameter $D$ and
        length $L$, which ends in the open air. The Darcy friction factor is $f_\mathrm{darcy}$, and
        the entrance has a loss coefficient of 0.5. Take the velocity of the jet as uniform.
        """,
        givens=[
            Given("Q", "discharge", "20 L/s", (10, 45, 1)),
            Given("D", "pipe diameter", "100 mm", (80, 150, 10)),
            Given("L", "length", "30 m", (15, 50, 5)),
            DARCY,
        ],
        steps=[
            AREA,
            Number("V", "mean velocity", "Q / A", "m/s", CONTINUITY, points=1),
            Number(
                "h_f",
                "head lost to wall friction",
                "f_darcy * L * V**2 / (2 * g * D)",
                "m",
                "This is the Darcy-Weisbach equation.",
            ),
            Number(
                "H",
                "height of the water surface above the outlet",
                "h_f + (0.5 + 1) * V**2 / (2 * g)",
                "m",
                "The head pays for the wall, for the entrance, and for the velocity head that the "
                "jet carries away.",
                also=["(1.5 + f_darcy * L / D) * V**2 / (2 * g)"],
            ),
        ],
        conditions=["1.5 < V < 3.5"],
        mistakes=[
            Mistake(
                "jet's velocity head left out",
                "leaving out the velocity head of the jet",
                {"H": "H - V**2 / (2 * g)"},
            ),
            Mistake(
                "entrance loss left out",
                "leaving out the loss at the entrance",
                {"H": "H - 0.5 * V**2 / (2 * g)"},
            ),
            Mistake(
                "exit counted twice",
                "adding an exit loss as well as the jet's velocity head",
                {"H": "H + V**2 / (2 * g)"},
            ),
        ],
    ),
    Problem(
        id="rising-main",
        title="A pump for a hilltop reservoir",
        topic=TOPIC,
        section="long-pipes",
        sections={"P": "power"},
        sketch=Sketch("pipelines_setups.pumped"),
        statement=r"""
        A pump lifts water at a discharge $Q$ between two large open reservoirs, whose levels differ
        by $z$. The pipe has the diameter $D$, the total length $L$ and the Darcy friction factor
        $f_\mathrm{darcy}$. The loss coefficients of its entrance, valves, bends and exit add up to
        $K$. The pump gives the water the fraction $\eta$ of the power at its shaft.
        """,
        givens=[
            Given("Q", "discharge", "55 L/s", (30, 90, 5)),
            Given("z", "difference of the levels", "20 m", (10, 30, 1)),
            Given("D", "pipe diameter", "200 mm", (150, 250, 25)),
            Given("L", "length", "450 m", (250, 800, 50)),
            DARCY,
            Given("K", "sum of the loss coefficients", "9", (6, 12, 0.5)),
            Given("eta", "efficiency of the pump", "0.75", (0.66, 0.82, 0.02)),
        ],
        steps=[
            AREA,
            Step("V", "mean velocity", "Q / A", "m/s", CONTINUITY),
            Number(
                "h_L",
                "whole head lost in the pipe and its fittings",
                "(f_darcy * L / D + K) * V**2 / (2 * g)",
                "m",
                "One velocity runs through them all, so add their numbers of velocity heads.",
            ),
            Number(
                "H_p",
                "head that the pump must add",
                "z + h_L",
                "m",
                "The pump raises the energy line by enough to cover the lift and every loss.",
            ),
            Number(
                "P",
                "power at the pump's shaft",
                "rho_water * g * Q * H_p / eta",
                "kW",
                "The water gains its weight per second times the head. The shaft must give more "
                "than that.",
            ),
        ],
        conditions=["1.2 < V < 2.4"],
        mistakes=[
            Mistake("minor losses left out", "counting wall friction only", {"K": "0"}),
            Mistake("lift left out", "counting the losses but not the lift", {"z": "0"}),
            Mistake("efficiency left out", "giving the power that reaches the water", {"eta": "1"}),
            Mistake(
                "efficiency upside down",
                "multiplying by the efficiency, not dividing",
                {"eta": "1 / eta"},
            ),
        ],
    ),
]
