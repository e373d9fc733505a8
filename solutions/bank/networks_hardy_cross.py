"""Networks: one step of the Hardy Cross method."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step, Table

TOPIC = "networks"

ARROWS = """A flow is positive in the direction of its arrow, which is from the first letter of
        the pipe's name to the second. Losses round a loop, and corrections, are positive
        clockwise."""
CORRECTION = (
    "A small flow added all round the loop keeps continuity. This one cancels the imbalance, to "
    "first order."
)
NO_TWO = "leaving out the 2 that comes from differentiating r Q²"
NO_SIGNS = "adding all the losses round the loop, whichever way each pipe runs"
ALL_ADDED = "adding the clockwise correction to a pipe whose arrow runs anticlockwise"


def resistance(pipe: str, value: int, vary: tuple[int, int, int]) -> Given:
    return Given(f"r_{pipe}", f"resistance of {pipe}", f"{value} s**2/m**5", vary)


def trial(pipe: str, value: int, vary: tuple[int, int, int]) -> Given:
    return Given(f"Q_{pipe}", f"trial flow in {pipe}", f"{value} L/s", vary)


def corrected(pipe: str, change: str, why: str) -> Step:
    return Step(f"Q_{pipe}_new", f"new flow in {pipe}", f"Q_{pipe} {change}", "L/s", why)


def new_flows(pipes: str, why: str) -> Table:
    entries = {pipe: f"Q_{pipe}_new" for pipe in pipes.split()}
    label = "flow in each pipe after this one step, with its sign"
    return Table("flows", label, entries, "L/s", why, points=len(entries))


PROBLEMS = [
    Problem(
        id="hardy-cross-step",
        title="One Hardy Cross step",
        topic=TOPIC,
        section="hardy-cross",
        sketch=Sketch("networks_setups.ring"),
        statement=rf"""
        A ring main is fed at A, and water is drawn off at B, C and D. Each pipe loses the head
        $r Q |Q|$. The trial flows already satisfy continuity. Make one Hardy Cross correction, and
        no more. {ARROWS}
        """,
        givens=[
            trial("AB", 60, (50, 70, 5)),
            trial("BC", 40, (30, 45, 5)),
            trial("AD", 40, (35, 50, 5)),
            trial("DC", 15, (10, 25, 5)),
            resistance("AB", 1500, (1000, 2000, 100)),
            resistance("BC", 3000, (2000, 4000, 250)),
            resistance("AD", 1200, (800, 1600, 100)),
            resistance("DC", 4000, (2500, 5000, 250)),
        ],
        steps=[
            Step(
                "h_cw",
                "loss in the pipes that run clockwise",
                "r_AB * Q_AB**2 + r_BC * Q_BC**2",
                "m",
                "AB and BC run clockwise. Put the flows in cubic metres a second.",
            ),
            Step(
                "h_acw",
                "loss in the pipes that run anticlockwise",
                "r_AD * Q_AD**2 + r_DC * Q_DC**2",
                "m",
                "AD and DC run the other way.",
            ),
            Number(
                "h_loop",
                "net clockwise head loss round the loop at the trial flows",
                "h_cw - h_acw",
                "m",
                "The true flows would make this zero. It is positive, so too much water goes "
                "clockwise.",
            ),
            Number(
                "S",
                r"sum of $2 r |Q|$ round the loop",
                "2 * (r_AB * Q_AB + r_BC * Q_BC + r_AD * Q_AD + r_DC * Q_DC)",
                "s/m**2",
                "This is how fast the imbalance grows with a clockwise flow. Every pipe adds to "
                "it, whichever way it runs.",
            ),
            Number("dQ", "correction, with its sign", "-h_loop / S", "L/s", CORRECTION),
            corrected("AB", "+ dQ", "A pipe whose arrow runs clockwise gains the correction."),
            corrected("BC", "+ dQ", ""),
            corrected("AD", "- dQ", "A pipe whose arrow runs anticlockwise loses it."),
            corrected("DC", "- dQ", ""),
            new_flows("AB BC AD DC", "Each junction still balances, and the loop is nearer to it."),
        ],
        conditions=["h_cw > 2 * h_acw", "Q_AB - Q_BC > 0.009", "Q_AD - Q_DC > 0.009"],
        mistakes=[
            Mistake("directions ignored", NO_SIGNS, {"h_acw": "-h_acw"}),
            Mistake("exponent left out", NO_TWO, {"S": "S / 2"}),
            Mistake(
                "signs in the denominator",
                "giving the anticlockwise pipes a minus sign in the sum of 2 r |Q|",
                {"S": "S - 4 * (r_AD * Q_AD + r_DC * Q_DC)"},
            ),
            *(
                Mistake(
                    "correction against the arrow", ALL_ADDED, {"dQ": "-dQ"}, only=f"Q_{pipe}_new"
                )
                for pipe in ("AD", "DC")
            ),
        ],
    ),
    Problem(
        id="hardy-cross-exponent",
        title="A step with another exponent",
        topic=TOPIC,
        section="hardy-cross",
        sketch=Sketch("networks_setups.triangle"),
        statement=rf"""
        Water engineers often use the Hazen-Williams formula, in which a pipe's loss goes as
        $Q^{{1.85}}$. For this loop a designer has chosen trial flows that satisfy continuity, and
        has found by that formula the head that each pipe then loses along its arrow. Make one Hardy
        Cross correction, and no more. {ARROWS}
        """,
        givens=[
            trial("AB", 50, (45, 65, 5)),
            trial("BC", 20, (15, 30, 5)),
            trial("AC", 30, (25, 40, 5)),
            Given("h_AB", "trial loss in AB", "6.4 m", (5, 8, 0.2)),
            Given("h_BC", "trial loss in BC", "3.1 m", (2, 4, 0.1)),
            Given("h_AC", "trial loss in AC", "3.8 m", (2.4, 4.4, 0.2)),
        ],
        steps=[
            Number(
                "h_loop",
                "net clockwise head loss round the loop at the trial flows",
                "h_AB + h_BC - h_AC",
                "m",
                "AB and BC run clockwise, and AC runs the other way.",
                points=1,
            ),
            Step(
                "S",
                "sum of $n |h/Q|$",
                "1.85 * (h_AB / Q_AB + h_BC / Q_BC + h_AC / Q_AC)",
                "s/m**2",
                "If $h = r Q^n$ then $dh/dQ = n h/Q$, so you never need the resistances.",
            ),
            Number("dQ", "correction, with its sign", "-h_loop / S", "L/s", CORRECTION, points=3),
            corrected("AB", "+ dQ", "A pipe whose arrow runs clockwise gains the correction."),
            corrected("BC", "+ dQ", ""),
            corrected("AC", "- dQ", "A pipe whose arrow runs anticlockwise loses it."),
            new_flows("AB BC AC", "Each junction still balances, and the loop is nearer to it."),
        ],
        conditions=["Q_BC_new > 0.008"],
        mistakes=[
            Mistake("directions ignored", NO_SIGNS, {"h_loop": "h_AB + h_BC + h_AC"}),
            Mistake(
                "exponent left out",
                "leaving the exponent out of the sum below the line",
                {"S": "S / 1.85"},
            ),
            Mistake(
                "exponent of 2",
                "using the exponent 2, where this formula has 1.85",
                {"S": "2 * S / 1.85"},
            ),
            Mistake("correction against the arrow", ALL_ADDED, {"dQ": "-dQ"}, only="Q_AC_new"),
        ],
    ),
    Problem(
        id="hardy-cross-shared-pipe",
        title="A pipe that two loops share",
        topic=TOPIC,
        section="hardy-cross",
        sketch=Sketch("networks_setups.two_loops"),
        statement=rf"""
        This network is fed at A, and water is drawn off at B, C and D. Each pipe loses the head
        $r Q |Q|$, and the trial flows already satisfy continuity. Make one Hardy Cross step: find
        the corrections of both loops from the trial flows, and only then apply them together.
        {ARROWS}
        """,
        givens=[
            trial("AB", 70, (60, 80, 5)),
            trial("AC", 40, (35, 50, 5)),
            trial("BC", 30, (25, 35, 5)),
            trial("BD", 20, (15, 25, 5)),
            trial("CD", 45, (40, 55, 5)),
            resistance("AB", 1200, (900, 1500, 100)),
            resistance("AC", 1500, (1000, 1800, 100)),
            resistance("BC", 2000, (1500, 3000, 250)),
            resistance("BD", 3500, (2500, 4500, 250)),
            resistance("CD", 1500, (1200, 2200, 100)),
        ],
        steps=[
            Step(
                "h_I",
                "net clockwise loss round loop I",
                "r_AB * Q_AB**2 + r_BC * Q_BC**2 - r_AC * Q_AC**2",
                "m",
                "Clockwise round loop I is A, B, C: with the arrows of AB and BC, and against "
                "that of AC.",
            ),
            Step(
                "S_I",
                "sum of $2 r |Q|$ round it",
                "2 * (r_AB * Q_AB + r_BC * Q_BC + r_AC * Q_AC)",
                "s/m**2",
                "Every pipe adds to this sum, whichever way it runs.",
            ),
            Number("dQ_I", "correction of loop I, with its sign", "-h_I / S_I", "L/s", CORRECTION),
            Step(
                "h_II",
                "net clockwise loss round loop II",
                "r_BD * Q_BD**2 - r_CD * Q_CD**2 - r_BC * Q_BC**2",
                "m",
                "Clockwise round loop II is B, D, C. The shared pipe BC now counts against the "
                "loop.",
            ),
            Step(
                "S_II",
                "sum of $2 r |Q|$ round it",
                "2 * (r_BD * Q_BD + r_CD * Q_CD + r_BC * Q_BC)",
                "s/m**2",
                "The shared pipe is in both loops' sums.",
            ),
            Number(
                "dQ_II",
                "correction of loop II, with its sign",
                "-h_II / S_II",
                "L/s",
                "Too much water goes anticlockwise here, so the correction is positive.",
            ),
            corrected(
                "AB",
                "+ dQ_I",
                "A pipe whose arrow runs clockwise round its loop gains the correction.",
            ),
            corrected("AC", "- dQ_I", "A pipe whose arrow runs anticlockwise loses it."),
            corrected(
                "BC",
                "+ dQ_I - dQ_II",
                "The shared pipe takes both corrections, with opposite signs.",
            ),
            corrected("BD", "+ dQ_II", ""),
            corrected("CD", "- dQ_II", ""),
            new_flows(
                "AB AC BC BD CD",
                "Each loop's correction upsets the other through BC, which is why the method must "
                "be repeated.",
            ),
        ],
        conditions=[
            "dQ_I < -0.006 and dQ_II > 0.005",
            "Q_BC_new > 0.007",
            "Q_AB - Q_BC - Q_BD > 0.009",
            "Q_AC + Q_BC - Q_CD > 0.009",
        ],
        mistakes=[
            Mistake("exponent left out", NO_TWO, {"S_I": "S_I / 2", "S_II": "S_II / 2"}),
            Mistake(
                "directions ignored",
                NO_SIGNS,
                {"h_I": "h_I + 2 * r_AC * Q_AC**2", "h_II": "2 * r_BD * Q_BD**2 - h_II"},
            ),
            Mistake(
                "shared pipe's sign kept",
                "counting BC as clockwise in loop II, as it is in loop I",
                {"h_II": "h_II + 2 * r_BC * Q_BC**2"},
            ),
            *(
                Mistake(
                    "shared pipe corrected once",
                    "giving the shared pipe only one loop's correction",
                    {name: "0"},
                    only="Q_BC_new",
                )
                for name in ("dQ_I", "dQ_II")
            ),
            *(
                Mistake(
                    "correction against the arrow",
                    ALL_ADDED,
                    {name: f"-{name}"},
                    only=f"Q_{pipe}_new",
                )
                for name, pipe in (("dQ_I", "AC"), ("dQ_II", "BC"), ("dQ_II", "CD"))
            ),
        ],
    ),
]
