"""Newton's law of viscosity, and kinematic viscosity."""

from pipeflow_grading.declare import Given, Mistake, Number, Problem, Sketch, Step

TOPIC = "regimes"

NEWTON = "Newton's law of viscosity: the stress is the viscosity times the velocity gradient."
STRAIGHT = "The oil sticks to both surfaces, and its profile is a straight line between them."
LAMINAR = "rho_water * U * t / mu < 300"

PROBLEMS = [
    Problem(
        id="sliding-plate",
        title="Pulling a plate over oil",
        topic=TOPIC,
        section="viscosity",
        sketch=Sketch("regimes_setups.sliding_plate"),
        statement=r"""
        A flat plate of length $L$ and width $b$ is pulled at the steady speed $U$ over a level,
        fixed floor. Between them is a film of oil of thickness $t$ and viscosity $\mu$. The
        velocity varies linearly across the film, and nothing else resists the plate.
        """,
        givens=[
            Given("L", "length", "600 mm", (400, 900, 50)),
            Given("b", "width", "400 mm", (200, 500, 50)),
            Given("U", "speed of the plate", "0.6 m/s", (0.3, 1.5, 0.1)),
            Given("t", "film thickness", "0.4 mm", (0.2, 0.8, 0.05)),
            Given("mu", "dynamic viscosity", "1.4 poise", (0.6, 2.4, 0.1)),
        ],
        steps=[
            Number(
                "dudy",
                "size of the velocity gradient in the film",
                "U / t",
                "1/s",
                STRAIGHT,
                points=1,
            ),
            Number("tau", "size of the shear stress on the plate", "mu * dudy", "Pa", NEWTON),
            Number(
                "F",
                "force that pulls the plate",
                "tau * L * b",
                "N",
                "At a steady speed the pull equals the drag: the stress times the one wetted face.",
                also=["mu * dudy * L * b"],
            ),
            Number(
                "P",
                "power needed",
                "F * U",
                "W",
                "Power is force times speed. It all turns to heat in the film.",
                points=1,
                also=["tau * L * b * U"],
            ),
        ],
        conditions=[LAMINAR],
        mistakes=[
            Mistake(
                "both faces counted",
                "counting both faces of the plate, when only one touches the oil",
                {"F": "2 * F"},
            ),
            Mistake(
                "mean speed for plate speed",
                "using the oil's mean speed, half the plate's, as the change in velocity across "
                "the film",
                {"dudy": "dudy / 2"},
            ),
        ],
    ),
    Problem(
        id="two-viscosities",
        title="Dynamic and kinematic viscosity",
        topic=TOPIC,
        section="viscosity",
        statement=r"""
        A sample of a Newtonian oil has the mass $M$ and the volume given. In a shear test at the
        same temperature, a velocity gradient $du/dy$ sets up the stress $\tau$.
        """,
        givens=[
            Given("M", "mass of the sample", "220 g", (205, 235, 1)),
            Given("volume", "volume of the sample", "250 mL"),
            Given("dudy", "velocity gradient", "150 1/s", (80, 300, 10)),
            Given("tau", "shear stress", "24 Pa", (10, 45, 1)),
        ],
        steps=[
            Number("mu", "dynamic viscosity", "tau / dudy", "Pa*s", NEWTON),
            Number(
                "rho",
                "density",
                "M / volume",
                "kg/m**3",
                "Density is mass over volume; a gram in each millilitre is 1000 kg/m³.",
                points=1,
            ),
            Number(
                "nu",
                "kinematic viscosity",
                "mu / rho",
                "stokes",
                "Kinematic viscosity sets the friction against the inertia that it has to move. "
                "One stokes is 1 cm²/s.",
            ),
        ],
        mistakes=[
            Mistake(
                "water's density for the oil's",
                "using the density of water for the oil",
                {"nu": "mu / rho_water"},
            ),
            Mistake(
                "specific weight for density",
                "dividing by the weight of a unit volume, not its mass",
                {"nu": "nu / g"},
            ),
            Mistake(
                "stokes read as m²/s",
                "mixing up stokes and m²/s, which differ by a factor of 10,000",
                {"nu": "nu * 1e4"},
            ),
            Mistake(
                "stokes read as m²/s",
                "mixing up stokes and m²/s, which differ by a factor of 10,000",
                {"nu": "nu / 1e4"},
            ),
        ],
    ),
    Problem(
        id="block-on-a-ramp",
        title="Viscosity from a sliding block",
        topic=TOPIC,
        section="viscosity",
        sketch=Sketch("regimes_setups.ramp"),
        statement=r"""
        A block of mass $M$ slides at the steady speed $U$ down a ramp that makes the angle $\theta$
        with the horizontal. Its base, of area $A$, rides on a film of oil of thickness $t$. The
        velocity varies linearly across the film, and nothing else resists the block.
        """,
        givens=[
            Given("M", "mass of the block", "12 kg", (6, 20, 1)),
            Given("theta", "angle of the ramp", "25 deg", (10, 35, 5)),
            Given("A", "area of the base", "900 cm**2", (500, 1200, 50)),
            Given("t", "film thickness", "0.15 mm", (0.1, 0.3, 0.05)),
            Given("U", "speed of the block", "0.4 m/s", (0.2, 0.8, 0.05)),
        ],
        steps=[
            Step(
                "F",
                "drag of the film",
                "M * g * sin(theta)",
                "N",
                "The block does not accelerate, so the drag equals the part of its weight that "
                "acts down the slope.",
            ),
            Number(
                "tau",
                "size of the shear stress on the base",
                "F / A",
                "Pa",
                "The drag is spread evenly over the base.",
            ),
            Number(
                "mu",
                "dynamic viscosity",
                "tau * t / U",
                "poise",
                STRAIGHT + " Divide the stress by its slope, $U/t$.",
            ),
        ],
        conditions=[LAMINAR],
        mistakes=[
            Mistake(
                "cosine for sine",
                "using the part of the weight that presses on the ramp, not the part along it",
                {"F": "M * g * cos(theta)"},
            ),
            Mistake("whole weight", "setting the drag equal to the whole weight", {"F": "M * g"}),
        ],
    ),
    Problem(
        id="curved-profile",
        title="Stress under a curved profile",
        topic=TOPIC,
        section="viscosity",
        sketch=Sketch("regimes_setups.curved_profile"),
        statement=r"""
        Oil of kinematic viscosity $\nu$ and specific gravity $S$ runs in a layer of thickness $H$
        over a fixed plate. At a distance $y$ from the plate its velocity is

        $$u = U\left(\frac{2y}{H} - \frac{y^2}{H^2}\right)$$

        where $U$ is the velocity at the free surface. Give each stress as $\tau = \mu\,du/dy$.
        """,
        givens=[
            Given("nu", "kinematic viscosity", "4 stokes", (3, 8, 0.5)),
            Given("S", "specific gravity", "0.9", (0.85, 0.94, 0.01)),
            Given("H", "thickness of the layer", "12 mm", (10, 20, 1)),
            Given("U", "velocity at the surface", "0.5 m/s", (0.2, 0.7, 0.05)),
            Given("y", "height above the plate", "4 mm", (2, 12, 1)),
        ],
        steps=[
            Number(
                "mu",
                "dynamic viscosity",
                "S * rho_water * nu",
                "Pa*s",
                "Stress needs the dynamic viscosity, which is the kinematic times the density.",
            ),
            Number(
                "tau_0",
                "shear stress at the plate",
                "2 * mu * U / H",
                "Pa",
                "Differentiate the profile: $du/dy = (2U/H)(1 - y/H)$. The oil at the plate is at "
                "rest, but its gradient is the steepest.",
            ),
            Number(
                "tau",
                "shear stress at the distance $y$",
                "tau_0 * (1 - y / H)",
                "Pa",
                "The stress follows the local slope, not the velocity. It falls to zero at the "
                "surface, where the oil is fastest.",
                also=["2 * mu * U * (H - y) / H**2"],
            ),
        ],
        # The last asks that a slope could drive this flow.
        conditions=["U * H / nu < 300", "0.2 * H < y < 0.8 * H", "2 * nu * U < g * H**2"],
        mistakes=[
            Mistake(
                "water's density for the oil's",
                "using the density of water for the oil",
                {"S": "1"},
            ),
            Mistake(
                "straight-line profile",
                "using U/H as the gradient, which holds only for a straight profile",
                {"tau_0": "mu * U / H"},
            ),
            Mistake(
                "velocity over distance for gradient",
                "using u/y in place of the local slope du/dy",
                {"tau": "mu * U * (2 - y / H) / H"},
            ),
            Mistake("depth for height", "measuring y down from the surface", {"y": "H - y"}),
        ],
    ),
]
