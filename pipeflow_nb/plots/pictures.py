"""A finished figure: a small PNG, and words for a reader who cannot see it."""

import base64
import io
import threading
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from PIL import Image

from pipeflow_nb.plots.style import DOTS_PER_INCH

Bundle = tuple[dict[str, Any], dict[str, Any]]

# Renderers are shared, and JupyterLab redraws for a slider on its own thread while cells run.
_DRAWING = threading.RLock()
# Set once a chapter has been edited, since its figures' scales were chosen for the book's formulas.
WIDEN_AXES = threading.Event()


@dataclass(frozen=True)
class Picture:
    """An image that shows itself in a notebook, with its alt text."""

    png: bytes = field(repr=False)
    alt: str

    @property
    def width(self) -> int:
        """The width to show it at, in CSS pixels."""
        return round(int.from_bytes(self.png[16:20], "big") * 100 / DOTS_PER_INCH)

    def _repr_mimebundle_(self, **_options: Any) -> Bundle:
        data = {"image/png": base64.b64encode(self.png).decode("ascii"), "text/plain": self.alt}
        return data, {"image/png": {"alt": self.alt, "width": self.width}}


@lru_cache(maxsize=8)
def _renderer(width: int, height: int, dpi: float) -> RendererAgg:
    """Matplotlib caches laid-out text by renderer, so a slider that keeps one redraws sooner."""
    return RendererAgg(width, height, dpi)


def picture(figure: Figure, alt: str) -> Picture:
    """Draw a figure. ``alt`` says in a sentence what it shows."""
    if not alt.strip():
        raise ValueError("A picture needs alt text: say in a sentence what it shows.")
    if WIDEN_AXES.is_set():
        for axes in figure.axes:
            _widen(axes)
    width, height = FigureCanvasAgg(figure).get_width_height()
    with _DRAWING:
        renderer = _renderer(width, height, figure.dpi)
        renderer.clear()
        figure.draw(renderer)
        image = Image.frombuffer("RGBA", (width, height), renderer.buffer_rgba()).convert("RGB")
    return Picture(small_png(image), alt)


def _widen(axes: Axes) -> None:
    """Stretch a linear scale to hold each curve or point of which over a quarter is off it."""
    if not axes.axison:
        return
    curves = [
        np.asarray(ln.get_xydata()) for ln in axes.lines if ln.get_transform() == axes.transData
    ]
    scales: tuple[tuple[Any, ...], ...] = (
        (axes.xaxis, axes.get_xlim(), axes.set_xlim),
        (axes.yaxis, axes.get_ylim(), axes.set_ylim),
    )
    for column, (axis, (low, high), set_limits) in enumerate(scales):
        slack, reach = 0.01 * (high - low), [low, high]
        for curve in curves:
            values = curve[np.isfinite(curve[:, column]), column]
            if np.sum((values < low - slack) | (values > high + slack)) > values.size / 4:
                reach += [1.05 * values.min(), 1.05 * values.max()]
        if axis.get_scale() == "linear" and low < high:
            set_limits(min(reach), max(reach))


def small_png(image: Image.Image) -> bytes:
    """Encode with a palette, which is about a third of the size of full colour, and quicker."""
    indexed = image.quantize(256, Image.Quantize.FASTOCTREE)
    # Averaging leaves the paper faintly grey.
    colours = indexed.getpalette() or []
    for start in range(0, len(colours), 3):
        if min(colours[start : start + 3]) >= 252:
            colours[start : start + 3] = 255, 255, 255
    indexed.putpalette(colours)
    buffer = io.BytesIO()
    indexed.save(buffer, "png")
    return buffer.getvalue()
