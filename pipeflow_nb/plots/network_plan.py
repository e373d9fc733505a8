"""A plan of any network, with its flows and heads if it has been solved.

Points are complex numbers, in inches on the page.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from scipy import sparse
from scipy.sparse.csgraph import shortest_path

from pipeflow_nb.plots import sketch
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.style import BLUE, GREY, INK, RED, WATER, WIDTH, new_sketch
from pipeflow_nb.units.columns import column
from pipeflow_nb.units.errors import some_of

# The elements of a flow.Network, which this layer may not import.
Node: TypeAlias = Any
Link: TypeAlias = Any


_MARGIN = 1.3 + 1j
_TALLEST = 5.0
# The length that a typical pipe needs for names and flows to fit, and for everything to fit.
_ROOM_FOR_FLOWS, _ROOM_FOR_ALL = 0.6, 1.3


def draw_network(
    nodes: Sequence[Node],
    links: Sequence[Link],
    flows: Mapping[str, float] | None = None,
    heads: Mapping[str, float] | None = None,
) -> Picture:
    """Draw the network, from flows and heads in SI. A crowded one has fewer labels."""
    index = {node.name: number for number, node in enumerate(nodes)}
    ends = np.array([(index[link.start], index[link.end]) for link in links], int).reshape(-1, 2)
    points, height = _onto_page(layout(nodes, ends), ends)
    figure, axes = new_sketch((0, WIDTH), (0, height))
    curves = _curves(points, ends)
    room = np.median(abs(curves[:, -1] - curves[:, 0])) if links else np.inf
    labelled = bool(room >= _ROOM_FOR_ALL and np.bincount(ends.ravel(), minlength=1).max() <= 4)
    Q = np.array([flows[link.name] if flows else 1.0 for link in links])
    _pipes(axes, curves, Q, solved=bool(flows), scale=float(np.clip(room, 0.5, 1)))
    _markers(axes, nodes, points, labelled)
    _pumps(axes, curves[[link.curve is not None for link in links]], labelled)
    texts = column(list(1000 * abs(Q)), 3) if flows else [_size(link) for link in links]
    if labelled:
        for link, curve, text in zip(links, curves, texts, strict=True):
            clear = 0.28 if link.curve else 0.2
            _label_pipe(axes, curve, link.name, text, BLUE if flows else GREY, clear=clear)
        levels = column([heads[node.name] for node in nodes], 3) if heads else [""] * len(nodes)
        for number, node in enumerate(nodes):
            ways = [*curves[ends[:, 0] == number, 1], *curves[ends[:, 1] == number, -2]]
            outward = _widest_gap(np.array(ways) - points[number], points[number] - points.mean())
            _label_node(axes, node, points[number], outward, levels[number])
    elif room >= _ROOM_FOR_FLOWS:
        for link, curve, text in zip(links, curves, texts, strict=True):
            _label_pipe(
                axes, curve, "", text if flows else link.name, BLUE if flows else GREY, 0.75
            )
        for node, at in zip(nodes, points, strict=True):
            _tag_node(axes, node, at)

    alt = f"A plan of {len(links)} pipes that join {some_of(list(index))}."
    note = "arrows show the positive direction"
    if flows:
        note = "flows in L/s" if room >= _ROOM_FOR_FLOWS else "thicker pipes carry more"
        most = int(np.argmax(abs(Q)))
        alt += f" The largest flow is {texts[most]} litres a second, in {links[most].name}."
    axes.text(WIDTH - 0.05, 0.06, note, ha="right", size=10, color=BLUE if flows else GREY)
    return picture(figure, alt)


def layout(nodes: Sequence[Node], ends: np.ndarray) -> np.ndarray:
    """Where each node goes. Those with no position are spread so that pipes are about as long."""
    pinned = np.array([node.position is not None for node in nodes])
    given = np.array([complex(*node.position) for node in nodes if node.position])
    if pinned.all():
        return given
    count = len(nodes)
    joined = sparse.coo_matrix((np.ones(len(ends)), tuple(ends.T)), (count, count))
    hops = shortest_path(joined.tocsr(), directed=False, unweighted=True)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    # Classical scaling finds the rough shape; the jitter parts nodes that it cannot tell apart.
    centring = np.eye(count) - 1 / count
    values, vectors = np.linalg.eigh(-centring @ hops**2 @ centring / 2)
    plane = vectors * np.sqrt(abs(values))
    points = plane[:, -1] + 1j * plane[:, -min(2, count)] + 0.1 * np.exp(2.4j * np.arange(count))
    points = _relax(points, hops, np.zeros(count, bool))
    if len(set(given)) < 2:
        return _square_up(points, ends)
    fits = [np.polyfit(side[pinned], given, 1) for side in (points, points.conj())]
    moved = [np.polyval(fit, side) for fit, side in zip(fits, (points, points.conj()), strict=True)]
    best = int(np.argmin([abs(each[pinned] - given).sum() for each in moved]))
    moved[best][pinned] = given
    return _relax(moved[best], hops * abs(fits[best][0]), pinned)


def _relax(points: np.ndarray, wanted: np.ndarray, pinned: np.ndarray) -> np.ndarray:
    """Stress majorisation: move each node towards the wanted distance from every other."""
    weights = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    if not weights.any():
        return points
    for _ in range(min(200, 20_000 // len(points))):
        apart = points[:, None] - points
        targets = points + wanted * apart / np.maximum(abs(apart), 1e-12)
        best = (weights * targets).sum(1) / weights.sum(1)
        points = np.where(pinned, points, (points + best) / 2)
    return points


def _square_up(points: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Turn the plan so that its pipes run across and down, from a first node at the top left."""
    pipes = points[ends[:, 1]] - points[ends[:, 0]]
    points = (points - points.mean()) * np.exp(-1j * np.angle((pipes**4).sum()) / 4)
    if np.ptp(points.imag) > 1.01 * np.ptp(points.real):
        points = points * 1j
    across, up = np.copysign(1, [-points[0].real, points[0].imag])
    return across * points.real + 1j * up * points.imag


def _onto_page(points: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, float]:
    across, up = np.ptp(points.real), np.ptp(points.imag)
    typical = np.median(abs(points[ends[:, 1]] - points[ends[:, 0]])) if len(ends) else 0
    limits = ((WIDTH - 2 * _MARGIN.real, across), (_TALLEST, up), (2.4, typical))
    scale = min((room / size for room, size in limits if size), default=1)
    height = up * scale + 2 * _MARGIN.imag
    centre = complex(points.real.min() + across / 2, points.imag.min() + up / 2)
    return (points - centre) * scale + complex(WIDTH, height) / 2, height


def _curves(points: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Points along each pipe. Pipes that join the same two nodes bow apart."""
    together = defaultdict(list)
    for number, pair in enumerate(ends):
        together[frozenset(pair)].append(number)
    bows = np.zeros(len(ends))
    for numbers in together.values():
        bows[numbers] = 0.3 * (np.arange(len(numbers)) - (len(numbers) - 1) / 2)
    bows *= np.sign(ends[:, 0] - ends[:, 1])
    t = np.linspace(0, 1, 21)
    start, end = points[ends[:, :1]], points[ends[:, 1:]]
    return start + (end - start) * (t + 4j * bows[:, None] * t * (1 - t))


def _pairs(points: np.ndarray) -> list[np.ndarray]:
    return list(np.stack([points.real, points.imag], axis=-1))


def _pipes(axes: Axes, curves: np.ndarray, Q: np.ndarray, solved: bool, scale: float) -> None:
    share = abs(Q) / (abs(Q).max(initial=0) or 1)
    moving, colour = share > 1e-6, BLUE if solved else GREY
    widths = scale * (1.2 + 3.6 * share) if solved else 2 * scale
    colours = [colour if flowing else GREY for flowing in moving]
    axes.add_collection(LineCollection(_pairs(curves), linewidths=widths, colors=colours))
    size = 1 + 0.4 * share if solved else 1
    along = np.sign(Q) * size * np.exp(1j * np.angle(curves[:, -1] - curves[:, 0]))
    head = scale * np.array([0.1, -0.08 + 0.07j, -0.08 - 0.07j])
    arrows = (curves[:, 10, None] + along[:, None] * head)[moving]
    axes.add_collection(PolyCollection(_pairs(arrows), color=colour, lw=0, zorder=3))


def _pumps(axes: Axes, curves: np.ndarray, labelled: bool) -> None:
    """A ring round the arrow of each pump."""
    at = curves[:, 10]
    axes.plot(at.real, at.imag, "o", mfc="white", mec=INK, ms=20 if labelled else 13, zorder=2.5)


def _markers(axes: Axes, nodes: Sequence[Node], points: np.ndarray, labelled: bool) -> None:
    tanks = np.array([node.head is not None for node in nodes])
    for chosen, marker, fill, size in ((~tanks, "o", "white", 3), (tanks, "s", WATER, 9)):
        at = points[chosen]
        axes.plot(
            at.real, at.imag, marker, mfc=fill, mec=INK, ms=21 if labelled else size, zorder=6
        )


def _write(axes: Axes, at: complex, text: str, **style: Any) -> None:
    style = {"ha": "center", "va": "center", "zorder": 7, **style}
    axes.text(at.real, at.imag, text, parse_math=False, **style)


def _size(link: Link) -> str:
    if link.curve:
        return "pump"
    if link.conduit:
        return f"{link.conduit.length:g} m × {1000 * link.conduit.diameter:g} mm"
    return f"r = {link.resistance:g}"


def _label_pipe(
    axes: Axes,
    curve: np.ndarray,
    name: str,
    text: str,
    colour: str,
    scale: float = 1,
    clear: float = 0.2,
) -> None:
    turn = (np.angle(curve[-1] - curve[0], deg=True) + 80) % 180 - 80
    for words, side, ink, size in ((name, 1, INK, 10), (text, -1, colour, 11)):
        at = curve[10] + side * scale * clear * 1j * np.exp(1j * np.radians(turn))
        _write(axes, at, words, color=ink, size=scale * size, rotation=turn)


def _widest_gap(ways: np.ndarray, outward: complex) -> complex:
    """The direction from a node that is clearest of its pipes, and if several are, outward."""
    if not ways.size:
        return 1j
    angles = np.sort(np.angle(ways))
    gaps = np.diff(angles, append=angles[0] + 2 * np.pi)
    middles = np.exp(1j * (angles + gaps / 2))
    return middles[np.argmax(gaps + 0.1 * np.cos(np.angle(middles) - np.angle(outward)))]


def _tag_node(axes: Axes, node: Node, at: complex) -> None:
    """The name alone, in a box over the node."""
    shape, fill = ("round", "white") if node.head is None else ("square", WATER)
    box = {"boxstyle": f"{shape},pad=0.2", "fc": fill, "ec": INK, "lw": 0.8}
    _write(axes, at, node.name, bbox=box, size=8, zorder=8)


def _label_node(axes: Axes, node: Node, at: complex, outward: complex, head: str) -> None:
    inside = len(node.name) <= 2
    _write(axes, at, node.name if inside else "", size=10.5, va="center_baseline")
    lines = [] if inside else [node.name]
    if node.head is not None:
        lines.append(f"level {node.head:.4g} m")
    elif head:
        lines.append(f"head {head} m")
    reach = 0.24
    if node.demand:
        reach = 0.46
        near, far = (at + outward * distance for distance in (0.16, reach - 0.04))
        start, end = (near, far) if node.demand > 0 else (far, near)
        sketch.arrow(axes, (start.real, start.imag), (end.real, end.imag), colour=RED, width=1.5)
        lines.append(f"{1000 * abs(node.demand):.4g} L/s {'out' if node.demand > 0 else 'in'}")
    spot = at + outward * reach
    ha = ("right", "center", "left")[np.digitize(outward.real, (-0.25, 0.25))]
    va = ("top", "center", "bottom")[np.digitize(outward.imag, (-0.4, 0.4))]
    text = "\n".join(lines).replace("head -", "head −")
    _write(axes, spot, text, size=10.5, ha=ha, va=va)
