"""Laminar pipe flow: concept questions."""

from pipeflow_grading.declare import Choice, Option, Problem

STEADY = "A Newtonian liquid is in steady, fully developed laminar flow through a round pipe"


def concept(
    id: str, source: str, title: str, section: str, statement: str, question: Choice
) -> Problem:
    return Problem(
        id=id,
        source=f"exam guide {source}",
        title=title,
        topic="pipe-laminar",
        section=section,
        statement=statement,
        steps=[question],
    )


PROBLEMS = [
    concept(
        "pipe-profile-shape",
        "Q10",
        "The shape of the profile",
        "pipe-profile",
        f"{STEADY}.",
        Choice(
            "shape",
            "How does the velocity vary along a diameter?",
            [
                Option("As a parabola, greatest on the axis", right=True),
                Option(
                    "As a parabola, greatest at the wall",
                    "The liquid sticks to the wall, so it is at rest there. It is the shear "
                    "stress that is greatest at the wall.",
                ),
                Option(
                    "In straight lines, from the wall to a point on the axis",
                    "Straight lines would mean the same shear stress at every radius, but the "
                    "stress grows from the axis outwards.",
                ),
                Option(
                    "Hardly at all, except in a thin layer at the wall",
                    "That is the turbulent profile, which eddies flatten.",
                ),
            ],
            "The stress, and so the velocity gradient, grows in proportion to the radius. One "
            "integration gives a parabola.",
        ),
    ),
    concept(
        "pipe-shear-shape",
        "example 7.6",
        "The stress under a parabola",
        "pipe-shear",
        f"{STEADY}, so its velocity profile is a parabola.",
        Choice(
            "shape",
            "How does the size of the shear stress vary from the axis to the wall?",
            [
                Option("It rises from zero in a straight line", right=True),
                Option(
                    "It rises from zero along a parabola",
                    "The stress follows the slope of the velocity profile, and the slope of a "
                    "parabola is a straight line.",
                ),
                Option(
                    "It falls to zero in a straight line",
                    "The liquid is fastest on the axis, but stress comes from the velocity's "
                    "gradient, which is zero there.",
                ),
                Option(
                    "It is the same everywhere",
                    "A uniform stress goes with a straight velocity profile, as under a sliding "
                    "plate.",
                ),
            ],
            "The push on a cylinder of liquid goes as $r^2$ and its side area as $r$, so "
            r"$\tau = G r/2$.",
        ),
    ),
    concept(
        "pipe-mean-over-peak",
        "Q6",
        "Mean and peak in a pipe",
        "pipe-discharge",
        f"{STEADY}.",
        Choice(
            "ratio",
            "What fraction of the centreline velocity is the mean velocity?",
            [
                Option("1/2", right=True),
                Option(
                    "2/3",
                    "That is the mean of a parabola along a line, as between plates. In a pipe "
                    "the slow outer rings hold more of the area.",
                ),
                Option(
                    "About 0.82",
                    "That is the fraction for a turbulent profile, which is much flatter.",
                ),
                Option(
                    "About 0.71",
                    "0.71 R is the radius at which the liquid moves at the mean velocity. It is "
                    "not a ratio of velocities.",
                ),
            ],
            "The discharge is the volume under a paraboloid, which is half that of the cylinder "
            "round it.",
        ),
    ),
    concept(
        "where-the-mean-is",
        "example 7.3",
        "Where to read the mean",
        "pipe-discharge",
        f"{STEADY} of radius $R$. You have one small probe.",
        Choice(
            "radius",
            "At what distance from the axis does the probe read the mean velocity?",
            [
                Option("$0.707 R$", right=True),
                Option(
                    "$0.5 R$",
                    "The profile is not a straight line. Halfway out, the liquid still has three "
                    "quarters of the peak velocity.",
                ),
                Option(
                    "$0.293 R$", "That is the point's distance from the wall, not from the axis."
                ),
                Option(
                    "$0.577 R$",
                    "That is R/√3, which belongs to flow between plates, where the mean is two "
                    "thirds of the peak.",
                ),
            ],
            r"The mean is half the peak, so $1 - r^2/R^2 = 1/2$ and $r = R/\sqrt{2}$.",
        ),
    ),
    concept(
        "density-and-pressure-drop",
        "Q18",
        "A denser liquid",
        "pipe-head-loss",
        f"{STEADY} that lies level. It is replaced by one that is 20% denser, with the same "
        "dynamic viscosity and the same discharge. The flow stays laminar.",
        Choice(
            "change",
            "What happens to the pressure drop along the pipe?",
            [
                Option("It stays the same", right=True),
                Option(
                    "It is multiplied by 1.2",
                    "The ρ in Δp = f (L/D) ρV²/2 is cancelled by the one in f = 64/Re.",
                ),
                Option(
                    "It is divided by 1.2",
                    "The head loss Δp/ρg and the friction factor fall like that, but the pressure "
                    "drop does not.",
                ),
                Option(
                    "It is multiplied by about 1.15",
                    "That is what Blasius' law gives for turbulent flow, where inertia matters.",
                ),
            ],
            r"Nothing accelerates, so inertia plays no part: $\Delta p = 32 \mu V L/D^2$ has no "
            "density in it.",
        ),
    ),
    concept(
        "governing-equations",
        "Q9",
        "The equations behind it all",
        "navier-stokes",
        "You want the velocity at every point of a viscous, incompressible Newtonian liquid, in "
        "laminar flow through a passage of any shape.",
        Choice(
            "equations",
            "What must you solve, together with continuity?",
            [
                Option("The Navier-Stokes equations", right=True),
                Option(
                    "Euler's equations",
                    "Those are the momentum equations with viscosity left out, so they cannot "
                    "make the liquid stick to a wall.",
                ),
                Option(
                    "Bernoulli's equation",
                    "That holds along a streamline of a flow with no friction. It cannot give a "
                    "viscous profile.",
                ),
                Option(
                    "The Hagen-Poiseuille equation",
                    "That is one solution, for a straight round pipe. It does not govern other "
                    "shapes.",
                ),
            ],
            "They are Newton's second law for a fluid element, with pressure, weight and viscous "
            "stress as the forces. The pipe's parabola is one of their few exact solutions.",
        ),
    ),
    concept(
        "laminar-darcy-factor",
        "example 7.1",
        "The laminar Darcy factor",
        "friction-factor",
        f"{STEADY}. Its head loss is written $h_f = f L V^2/(2 g D)$, so that $f$ is the Darcy"
        " factor. The Reynolds number is based on the diameter.",
        Choice(
            "factor",
            "What is $f$?",
            [
                Option(r"$64/\mathrm{Re}$", right=True),
                Option(
                    r"$16/\mathrm{Re}$",
                    "That is the Fanning factor, which needs 4f in the head loss.",
                ),
                Option(
                    r"$32/\mathrm{Re}$",
                    "The Hagen-Poiseuille law has a 32, but the 2 in V²/2g doubles it.",
                ),
                Option(
                    r"$0.316/\mathrm{Re}^{1/4}$",
                    "That is Blasius' law, for turbulent flow in a smooth pipe.",
                ),
            ],
            r"Set $f L V^2/(2 g D)$ equal to the Hagen-Poiseuille loss $32 \mu V L/(\rho g D^2)$, "
            "and solve for $f$.",
        ),
    ),
    concept(
        "stress-from-fanning",
        "Q14",
        "Wall stress from the Fanning factor",
        "friction-factor",
        r"A liquid of density $\rho$ flows through a pipe at a mean velocity $V$. Its head loss is "
        "$h_f = 4 f L V^2/(2 g D)$, so that $f$ is the Fanning factor.",
        Choice(
            "stress",
            "What is the shear stress at the wall?",
            [
                Option(r"$f \rho V^2/2$", right=True),
                Option(
                    r"$f \rho V^2/8$",
                    "That is the form for the Darcy factor, which is four times Fanning's.",
                ),
                Option(
                    r"$2 f \rho V^2$",
                    "That is the pressure drop over a length of one diameter. The wall stress is "
                    "a quarter of it.",
                ),
                Option(
                    r"$f V^2/(2 g)$",
                    "That is a length. A stress needs the density, and has no g in it.",
                ),
            ],
            r"The force balance gives $\tau_0 = \rho g h_f D/(4 L)$. So the Fanning factor is the "
            "wall stress over the dynamic pressure.",
        ),
    ),
    concept(
        "roughness-in-laminar-flow",
        "Q17",
        "A rougher pipe",
        "friction-factor",
        "Two pipes of the same bore and length carry the same oil at a Reynolds number of 1500. "
        "One is drawn tube. The other is cast iron, a hundred times as rough, though its bumps "
        "are still tiny beside the bore.",
        Choice(
            "loss",
            "How does the iron pipe's head loss compare with the tube's?",
            [
                Option("It is the same", right=True),
                Option(
                    "It is greater, in proportion to the roughness",
                    "No friction law is in proportion to the roughness, and the laminar one does "
                    "not contain it at all.",
                ),
                Option(
                    "It is greater, by as much as the Colebrook equation says",
                    "The Colebrook equation is for turbulent flow, and at Re = 1500 this flow is "
                    "laminar.",
                ),
                Option(
                    "It is less, because the bumps trap a film of oil",
                    "The oil at the wall is at rest in both pipes, so there is no slip for a film "
                    "to give.",
                ),
            ],
            "The flow is laminar, so the oil creeps round the bumps and sheds no eddies. The "
            r"Darcy factor is $64/\mathrm{Re}$ for both.",
        ),
    ),
    concept(
        "least-stable-point",
        "Q13",
        "Where laminar flow is least stable",
        "stability",
        STEADY + r" of radius $R$. At a distance $y$ from the wall, its tendency to break down is "
        r"measured by $\rho y^2 (du/dy)/\mu$.",
        Choice(
            "place",
            "How far from the wall is this greatest?",
            [
                Option("$2R/3$", right=True),
                Option("$R/3$", "That is the point's distance from the axis, not from the wall."),
                Option(
                    "At the wall itself",
                    "The gradient is steepest there, but y is zero: the wall leaves a disturbance "
                    "no room.",
                ),
                Option(
                    "$R$, on the axis",
                    "There is most room there, but the velocity gradient is zero.",
                ),
            ],
            "The gradient goes as $R - y$, so the measure goes as $y^2 (R - y)$. Its slope "
            "$2Ry - 3y^2$ is zero at $y = 2R/3$.",
        ),
    ),
]
