"""The explorer's plot: a flow beside the classic one."""

from typing import Any

import numpy as np

from pipeflow_nb.plots import BLUE, GREY, INK, OIL, RED, Picture, new_panels, picture

_EDGES: dict[str, dict[str, Any]] = {
    "fixed": {"color": INK, "lw": 3},
    "moving": {"color": INK, "lw": 3},
    "slipping": {"color": INK, "lw": 3},
    "free": {"color": BLUE, "lw": 1, "ls": ":"},
}


def beside_classic(flow: Any, classic: Any) -> Picture:
    """Velocity and shear stress across the section, with the classic flow's as dashed lines."""
    case, x = flow.case, flow.nodes()
    whole_pipe = case.geometry == "pipe"

    def across(values: np.ndarray, parity: int = 1) -> np.ndarray:
        return np.concatenate([parity * values[::-1], values]) if whole_pipe else values

    figure, (left, right) = new_panels(widths=(3, 2), height=3.9, gap=0.35)
    height = 1000 * across(x, -1)
    known = f"classic, μ = {classic.viscosity():.3g} Pa s"
    for each, name, line, colours in (
        (flow, "this flow", "-", (BLUE, RED)),
        (classic, known, "--", (GREY, GREY)),
    ):
        left.plot(across(each.velocity(x)), height, line, color=colours[0], label=name)
        right.plot(across(each.stress(x)), height, line, color=colours[1])

    walls = [case.walls[1]] * 2 if whole_pipe else case.walls
    names = ["wall"] * 2 if whole_pipe else case.shape.end_names
    margin = 0.11 * (height[-1] - height[0])
    for axes in (left, right):
        axes.set_ylim(height[0] - margin, height[-1] + margin)
        axes.axvline(0, color=GREY, lw=0.8)
        for level, wall in zip(height[[0, -1]], walls, strict=True):
            axes.axhline(level, zorder=1.5, **_EDGES[wall])
        if plug := flow.plug():
            start = -plug[1] if whole_pipe else plug[0]
            axes.axhspan(1000 * start, 1000 * plug[1], color=OIL, lw=0, zorder=0, label="plug")
    for place, wall, name in zip((0.045, 0.955), walls, names, strict=True):
        left.text(
            1, place, f"{wall} {name}", ha="right", va="center", size=11, transform=left.transAxes
        )

    position = "radius r" if case.shape.round else "height y"
    left.set(
        xlabel="velocity u (m/s)", ylabel=f"{'from the axis' if whole_pipe else position} (mm)"
    )
    right.set_xlabel("shear stress τ (Pa)")
    right.tick_params(labelleft=False)
    left.legend(loc="lower left", bbox_to_anchor=(-0.02, 0.99), ncols=3, frameon=False)
    return picture(
        figure,
        f"{case.title}. The velocity and the shear stress are plotted across the section, beside "
        "those of a Newtonian fluid that sticks to walls at rest.",
    )
