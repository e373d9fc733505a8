"""Time looped networks of about 100, 1,000 and 10,000 pipes, beside EPANET run through wntr.

Each time is the least of three, and covers describing the network as well as solving it.
"""

import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from pipeflow_nb.flow import Network

VISCOSITY = 1.1e-5 * 0.3048**2  # EPANET's own water
ROUGHNESS = 1e-4
LEVELS = {"north": 80.0, "south": 76.0}

Pipes = dict[str, tuple[str, str, float, float]]
Flows = dict[str, float]


def street_grid(side: int) -> tuple[Flows, Pipes]:
    """The demands and pipes of a square town that draws about 200 L/s, fed from two corners."""
    rng = np.random.default_rng(side)
    places = [(i, j) for i in range(side) for j in range(side)]
    demands = {f"{i}-{j}": rng.uniform(0, 0.4 / side**2) for i, j in places}
    ends = [(f"{i}-{j}", f"{i + 1}-{j}") for i, j in places if i + 1 < side]
    ends += [(f"{i}-{j}", f"{i}-{j + 1}") for i, j in places if j + 1 < side]
    ends += [("north", "0-0"), ("south", f"{side - 1}-{side - 1}")]
    return demands, {
        f"p{number}": (start, end, rng.uniform(50, 400), float(rng.choice([0.15, 0.2, 0.3])))
        for number, (start, end) in enumerate(ends)
    }


def ours(demands: Flows, pipes: Pipes) -> Flows:
    net = Network(kinematic_viscosity=VISCOSITY)
    for name, level in LEVELS.items():
        net.add_reservoir(name, level)
    for name, demand in demands.items():
        net.add_junction(name, demand)
    for name, pipe in pipes.items():
        net.add_pipe(name, *pipe, ROUGHNESS)
    return net.solve().flows.si()


def epanet(demands: Flows, pipes: Pipes) -> Flows:
    import wntr

    model = wntr.network.WaterNetworkModel()
    model.options.hydraulic.headloss = "D-W"
    model.options.hydraulic.inpfile_units = "LPS"
    for name, level in LEVELS.items():
        model.add_reservoir(name, base_head=level)
    for name, demand in demands.items():
        model.add_junction(name, base_demand=demand)
    for name, pipe in pipes.items():
        model.add_pipe(name, *pipe, ROUGHNESS)
    with tempfile.TemporaryDirectory() as folder:
        results = wntr.sim.EpanetSimulator(model).run_sim(str(Path(folder, "net")))
    return results.link["flowrate"].iloc[0].to_dict()


def timed(solve: Callable[[], Flows]) -> tuple[float, Flows]:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        flows = solve()
        times.append(time.perf_counter() - start)
    return min(times), flows


def main() -> None:
    warnings.simplefilter("ignore")  # some pipes of a large town are always in transition
    print(" pipes  pipeflow (s)  wntr + EPANET (s)  ratio  worst difference (% of largest flow)")
    for side in (8, 23, 71):
        plan = street_grid(side)
        (mine, flows), (theirs, peer) = (timed(partial(each, *plan)) for each in (ours, epanet))
        worst = max(abs(flows[name] - peer[name]) for name in peer) / max(map(abs, peer.values()))
        print(f"{len(flows):6} {mine:13.3f} {theirs:18.3f} {mine / theirs:6.2f} {100 * worst:9.2f}")


if __name__ == "__main__":
    main()
