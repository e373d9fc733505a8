"""Small networks to work by hand, seeded random ones, and the same solved by EPANET."""

import warnings

import numpy as np

from pipeflow_nb.flow import Network

EPANET_VISCOSITY = 1.1e-5 * 0.3048**2  # EPANET's own water, 1.1e-5 ft^2/s


def with_resistances(pipes, demands, **levels):
    """A network whose pipes are each named for the two nodes that they join."""
    net = Network()
    for name, head in levels.items():
        net.add_reservoir(name, head)
    for name, demand in demands.items():
        net.add_junction(name, demand)
    for name, r in pipes.items():
        net.add_pipe(name, *name, resistance=r)
    return net


def two_loops():
    pipes = {"AB": 1000, "BE": 3000, "DE": 2000, "AD": 1500, "BC": 2000, "CF": 4000, "EF": 2500}
    return with_resistances(
        pipes, {"A": -0.1, "B": 0.01, "C": 0.03, "D": 0.01, "E": 0.02, "F": 0.03}
    )


def random_plan(seed, side=5, demand=0.004):
    """A street grid with some streets missing, some doubled, dead ends and 1 to 4 reservoirs."""
    rng = np.random.default_rng(seed)
    grid = {(i, j): f"J{i}-{j}" for i in range(side) for j in range(side)}
    junctions = {name: rng.choice([0, 1, 1, 1]) * rng.uniform(0, demand) for name in grid.values()}
    ends = []
    for (i, j), name in grid.items():
        behind = [grid[at] for at in ((i - 1, j), (i, j - 1)) if at in grid]
        if len(behind) == 2 and rng.random() < 0.2:
            behind.pop(rng.integers(2))
        ends += [(name, other) for other in behind]
    ends += [ends[rng.integers(len(ends))]]
    for spur in range(2):
        ends.append((f"spur{spur}", str(rng.choice(list(grid.values())))))
        junctions[f"spur{spur}"] = spur * demand / 10
    reservoirs = {f"R{n}": 60 + rng.uniform(0, 2000 * demand) for n in range(rng.integers(1, 5))}
    ends += [(name, str(rng.choice(list(grid.values())))) for name in reservoirs]
    pipes = {
        f"p{number}": (
            *(pair if rng.random() < 0.5 else pair[::-1]),
            rng.uniform(50, 800),
            rng.choice([0.08, 0.1, 0.15, 0.2, 0.3]),
            rng.choice([2e-6, 5e-5, 2.6e-4, 1e-3]),
            rng.choice([0, 0, 0, 5.0]),
        )
        for number, pair in enumerate(ends)
    }
    return reservoirs, junctions, pipes


def build(plan, pumps=()):
    reservoirs, junctions, pipes = plan
    net = Network(kinematic_viscosity=EPANET_VISCOSITY)
    for name, head in reservoirs.items():
        net.add_reservoir(name, head=head)
    for name, demand in junctions.items():
        net.add_junction(name, demand=demand)
    for name, (*description, k) in pipes.items():
        net.add_pipe(name, *description, minor_k=k)
    for pump in pumps:
        net.add_pump(*pump)
    return net


def epanet(plan, folder, pumps=()):
    """The flows and heads that EPANET finds, in SI."""
    with np.printoptions():  # importing wntr changes how arrays print, which would upset doctests
        import wntr

    reservoirs, junctions, pipes = plan
    model = wntr.network.WaterNetworkModel()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # wntr notes that the roughness is not converted
        model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.inpfile_units = "LPS"
    model.options.hydraulic.accuracy = 1e-6
    for name, head in reservoirs.items():
        model.add_reservoir(name, base_head=head)
    for name, demand in junctions.items():
        model.add_junction(name, base_demand=demand)
    for name, (start, end, length, diameter, roughness, k) in pipes.items():
        model.add_pipe(name, start, end, length, diameter, roughness, minor_loss=k)
    for name, start, end, curve in pumps:
        model.add_curve(name, "HEAD", curve)
        model.add_pump(name, start, end, "HEAD", name)
    results = wntr.sim.EpanetSimulator(model).run_sim(file_prefix=str(folder / "net"))
    return results.link["flowrate"].iloc[0].to_dict(), results.node["head"].iloc[0].to_dict()
