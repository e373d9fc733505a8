"""The explorer's plots: each kind of flow beside the classic one."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.tri import Triangulation

from pipeflow_nb.plots import (
    BLUE,
    GREY,
    INK,
    OIL,
    PALETTE,
    RED,
    SOLID,
    WATER,
    Picture,
    new_panels,
    picture,
)

_SOLID: dict[str, Any] = {"color": INK, "lw": 3}
_OPEN: dict[str, Any] = {"color": BLUE, "lw": 1, "ls": ":"}
_CLASSIC: dict[str, Any] = {"color": GREY, "ls": "--"}
_ABOVE: dict[str, Any] = {"loc": "lower left", "bbox_to_anchor": (-0.02, 0.99), "frameon": False}
_TIGHT: dict[str, Any] = {"columnspacing": 1.0, "handlelength": 1.5, "handletextpad": 0.4}


def beside_classic(flow: Any, classic: Any) -> Picture:
    """Velocity and shear stress across the section, with the classic flow's as dashed lines."""
    x = flow.nodes()
    found = flow.velocity(x), flow.stress(x)
    return profiles(flow.case, x, found, classic, flow.plugs(), flow.field.edges[1:-1])


def profiles(
    case: Any, x: Any, found: Any, classic: Any, plugs: Any = (), edges: Any = ()
) -> Picture:
    """The same, given the velocity and the stress at `x`, the plugs and the edges of the layers."""
    figure, (left, right) = new_panels(widths=(3, 2), height=3.9, gap=0.35)
    height = _section(case, x, left, right)
    known = f"classic, μ = {classic.viscosity():.3g} Pa s"
    left.plot(_across(case, found[0]), height, color=BLUE, label="this flow")
    right.plot(_across(case, found[1]), height, color=RED)
    left.plot(_across(case, classic.velocity(x)), height, label=known, **_CLASSIC)
    right.plot(_across(case, classic.stress(x)), height, **_CLASSIC)
    for side in (1000, -1000) if case.shape.has_axis else (1000,):
        for axes in (left, right):
            for place, (start, stop) in enumerate(plugs):
                name = None if place or side < 0 else "plug"
                axes.axhspan(side * start, side * stop, color=OIL, lw=0, zorder=0, label=name)
            for place, edge in enumerate(edges):
                name = None if place or side < 0 else "interface"
                axes.axhline(side * edge, color=INK, lw=0.9, ls="-.", label=name)
    right.set_xlabel("shear stress τ (Pa)")
    right.tick_params(labelleft=False)
    left.legend(ncols=4, **_ABOVE, **_TIGHT)
    return picture(
        figure,
        f"{case.title}. The velocity and the shear stress are plotted across the section, beside "
        "those of a Newtonian fluid that does not slip.",
    )


def _across(case: Any, values: Any, parity: int = 1) -> Any:
    return np.concatenate([parity * values[::-1], values]) if case.shape.has_axis else values


def _section(case: Any, x: Any, *panels: Any) -> Any:
    """Draw the walls on each panel, and name them on the first. Gives the heights in mm."""
    height, ends = 1000 * _across(case, x, -1), (1, 1) if case.shape.has_axis else (0, 1)
    margin = 0.11 * (height[-1] - height[0])
    for axes in panels:
        axes.set_ylim(height[0] - margin, height[-1] + margin)
        axes.axvline(0, color=GREY, lw=0.8)
        for level, end in zip(height[[0, -1]], ends, strict=True):
            axes.axhline(level, zorder=1.5, **(_SOLID if end in case.solid_ends else _OPEN))
    first = panels[0]
    for place, end in zip((0.045, 0.955), ends, strict=True):
        first.text(
            1,
            place,
            case.wall_name(end),
            ha="right",
            va="center",
            size=11,
            transform=first.transAxes,
            parse_math=False,
        )
    position = (
        "from the axis" if case.shape.has_axis else "radius r" if case.shape.power else "height y"
    )
    first.set(xlabel="velocity u (m/s)", ylabel=f"{position} (mm)")
    return height


def in_time(
    case: Any,
    x: Any,
    moments: Mapping[float, Any],
    classic: Any,
    times: Any,
    discharges: Any,
    instant: Any,
) -> Picture:
    """Profiles at a few moments, and the discharge through time, beside a fluid with no inertia."""
    figure, (left, right) = new_panels(widths=(3, 2), height=3.9, gap=1.0)
    height = _section(case, x, left)
    scale, unit = (1000, "ms") if times[-1] < 1 else (1, "s")
    for colour, (moment, speeds) in zip(PALETTE, moments.items(), strict=False):
        left.plot(_across(case, speeds), height, color=colour, label=f"{scale * moment:.3g} {unit}")
        right.plot(
            scale * moment, 1e6 * np.interp(moment, times, discharges), "o", color=colour, zorder=3
        )
    left.plot(_across(case, classic), height, label="no inertia", **_CLASSIC)
    right.plot(scale * times, 1e6 * discharges, color=INK)
    right.plot(scale * times, 1e6 * instant, **_CLASSIC)
    flow = "discharge Q (mL/s)" if case.shape.round else "discharge q (mm²/s)"
    right.set(xlabel=f"time ({unit})", ylabel=flow)
    left.legend(ncols=5, **_ABOVE, **_TIGHT)
    return picture(
        figure,
        f"{case.title}. The velocity profile at four moments, and the discharge against time, "
        "beside those of a fluid that follows the drive at once.",
    )


def along_taper(title: str, shape: Any, taper: Any) -> Picture:
    """The passage with a few of its profiles, and the pressure beside that of an even passage."""
    figure, (left, right) = new_panels(height=3.6)
    length = taper.x[-1]
    scale, unit = (1000, "mm") if length < 1 else (1, "m")
    flows = {place: taper.flow_at(place) for place in length * np.array([0.02, 0.4, 0.78])}
    fastest = max(np.abs(flow.velocity(flow.nodes())).max() for flow in flows.values()) or 1.0
    floor, wall = 1000 * next(iter(flows.values())).ends[0], 1000 * taper.size(taper.x)
    left.fill_between(scale * taper.x, floor, wall, color=WATER, lw=0)
    left.fill_between(scale * taper.x, wall, 1.08 * wall.max(), color=SOLID, lw=0)
    left.plot(scale * taper.x, wall, color=INK)
    for place, flow in flows.items():
        x = flow.nodes()
        left.plot([scale * place] * 2, 1000 * x[[0, -1]], color=GREY, lw=0.8)
        left.plot(scale * (place + 0.2 * length * flow.velocity(x) / fastest), 1000 * x, color=BLUE)
    across = "radius r" if shape.round else "height y"
    left.set(
        xlabel=f"along the flow, x ({unit})",
        ylabel=f"{across} (mm)",
        ylim=(floor, 1.08 * wall.max()),
    )
    left.set_title("Velocity profiles")
    left.grid(False)
    right.plot(scale * taper.x, taper.pressure(taper.x) / 1000, color=RED, label="this flow")
    right.plot([0, scale * length], [taper.force * length / 1000, 0], label="no taper", **_CLASSIC)
    right.set(xlabel=f"along the flow, x ({unit})", ylabel="pressure (kPa)")
    right.legend(ncols=2, **_ABOVE, **_TIGHT)
    return picture(
        figure,
        f"{title}. The passage is drawn with three velocity profiles, and the pressure along it is "
        "plotted beside the straight line of a passage that does not taper.",
    )


def over_section(title: str, duct: Any, line: Any, offsets: Any, speeds: Any) -> Picture:
    """Contours of velocity, and the profile on a line beside that of the hydraulic diameter."""
    figure, (left, right) = new_panels(widths=(3, 2), height=3.7)
    points, values, triangles = duct.samples
    mesh = Triangulation(1000 * points[:, 0], 1000 * points[:, 1], triangles)
    left.tricontourf(mesh, np.abs(values), levels=9, cmap="Blues")
    for loop in duct.loops:
        left.plot(*(1000 * np.append(loop, loop[:1], axis=0).T), color=INK, lw=2, clip_on=False)
    left.plot(*(1000 * line[[0, -1]].T), color=RED, lw=1.4)
    left.set(xlabel="y (mm)", ylabel="z (mm)", aspect="equal", title="Velocity: darker is faster")
    left.grid(False)
    radii = np.linspace(-1, 1, 81) * duct.diameter / 2
    right.plot(speeds, 1000 * offsets, color=RED, label="on the line")
    right.plot(duct.pipe.velocity(np.abs(radii)), 1000 * radii, label="pipe, $D_h$", **_CLASSIC)
    right.set(xlabel="velocity u (m/s)", ylabel="from the peak (mm)")
    right.legend(ncols=2, loc="lower right", bbox_to_anchor=(1.08, 0.99), frameon=False, **_TIGHT)
    return picture(
        figure,
        f"{title}. Contours of the velocity over the section, and its profile through the peak "
        "beside that of a round pipe with the same hydraulic diameter.",
    )
