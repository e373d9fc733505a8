"""Draw each slider's figure at a grid of settings, so that a page can move it with no kernel.

This runs inside the kernel that executes a chapter for the HTML book.
"""

import base64
import io
import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from IPython import get_ipython
from PIL import Image

from pipeflow_nb.plots import Menu, Slider, Sliders
from pipeflow_nb.plots.pictures import Bundle

MOST_FRAMES = 64  # for one figure
MOST_STOPS = 21  # on one slider
MOST_BYTES = 750_000  # for one figure's frames, which keeps the whole book under 60 MB

Stop = tuple[str, Any]  # what the reader sees, and what the drawing is given


def record_frames() -> None:
    """From now on, each figure with sliders carries its frames in its output's metadata."""
    get_ipython().display_formatter.mimebundle_formatter.for_type(Sliders, _with_frames)


def _with_frames(panel: Sliders) -> Bundle:
    data, metadata = panel._repr_mimebundle_()
    if can_be_framed(panel):
        metadata["pipeflow"]["frames"] = draw_frames(panel)
    return data, metadata


def can_be_framed(panel: Sliders) -> bool:
    """A panel that takes typed text has no grid of settings, so it stays a still."""
    menus = [control for control in panel.controls.values() if isinstance(control, Menu)]
    return all(menu.value in [value for _, value in menu.pairs] for menu in menus)


def draw_frames(panel: Sliders) -> dict[str, Any]:
    """The controls' stops, and a frame for each combination, with the last control fastest."""
    controls = list(panel.controls.values())
    most = min(MOST_FRAMES, int(0.9 * MOST_BYTES / len(_webp(panel.first.png))))
    while True:
        grid = share_stops(controls, most)
        frames = [_frame(panel, chosen) for chosen in itertools.product(*grid)]
        size = sum(len(frame.get("webp", "")) for frame in frames) * 3 / 4
        if size <= MOST_BYTES or len(frames) > most:  # In the second case there can be no fewer.
            break
        most = int(len(frames) * MOST_BYTES / size)
    described = [
        {
            "label": control.label,
            "menu": isinstance(control, Menu),
            "stops": [text for text, _ in stops],
            "start": [value for _, value in stops].index(control.value),
        }
        for control, stops in zip(controls, grid, strict=True)
    ]
    return {"controls": described, "pictures": frames}


def _frame(panel: Sliders, chosen: Sequence[Stop]) -> dict[str, str]:
    values = {name: value for name, (_, value) in zip(panel.controls, chosen, strict=True)}
    try:
        drawn = panel.draw(**values)
    except Exception as error:  # As in Jupyter, the reader is told, and can move on.
        return {"alt": f"These settings cannot be drawn: {error}"}
    return {"alt": drawn.alt, "webp": base64.b64encode(_webp(drawn.png)).decode()}


def _webp(png: bytes) -> bytes:
    """The same pixels in two thirds of the bytes."""
    buffer = io.BytesIO()
    Image.open(io.BytesIO(png)).save(buffer, "webp", lossless=True, method=2, quality=30)
    return buffer.getvalue()


def share_stops(controls: Sequence[Slider | Menu], most: int) -> list[list[Stop]]:
    """Give the sliders a stop each in turn, for as long as there are at most ``most`` frames."""
    grid = [stops_of(control, 3) for control in controls]
    for count in range(4, MOST_STOPS + 1):
        for index, control in enumerate(controls):
            finer = [*grid[:index], stops_of(control, count), *grid[index + 1 :]]
            if math.prod(map(len, finer)) <= most:
                grid = finer
    return grid


def stops_of(control: Slider | Menu, count: int) -> list[Stop]:
    """A menu's options; or a slider's ends, its start, and round values spread between them.

    >>> [text for text, _ in stops_of(Slider("Re", 100, 1e6, 2000, log=True), 5)]
    ['100', '2000', '10000', '100000', '1e+06']
    """
    if isinstance(control, Menu):
        return control.pairs
    scale = np.log10 if control.log else np.asarray
    allowed = _allowed(control)
    places = scale(allowed)
    targets, gap = np.linspace(scale(control.low), scale(control.high), count, retstep=True)
    inner = sorted(targets[1:-1], key=lambda target: abs(target - scale(control.value)))
    values = {control.low, control.high, control.value}
    for target in inner[len(values) - 2 :]:  # A start between the ends takes the nearest's place.
        distances = abs(places - target)
        near = np.flatnonzero(distances <= max(gap / 3, distances.min()))
        values.add(allowed[min(near, key=lambda i: (_figures(allowed[i]), distances[i]))])
    return [(f"{float(f'{value:.4g}'):g}", value) for value in sorted(values)]


def _allowed(slider: Slider) -> list[float]:
    """The values to choose from. They are whole numbers if the live slider's are."""
    low, high = slider.ends
    if slider.log:
        return [min(max(float(f"{x:.2g}"), low), high) for x in np.geomspace(low, high, 400)]
    step = slider.step or (high - low) / 100
    return [round(low + n * step, 12) for n in range(int((high - low) / step + 1e-9) + 1)]


def _figures(value: float) -> int:
    return len(f"{abs(value):e}".partition("e")[0].replace(".", "").rstrip("0"))
