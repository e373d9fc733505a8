"""A finished figure: a small PNG, and words for a reader who cannot see it."""

import base64
import io
import threading
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from PIL import Image

from pipeflow_nb.plots.style import DOTS_PER_INCH

Bundle = tuple[dict[str, Any], dict[str, Any]]

# Renderers are shared, and JupyterLab redraws for a slider on its own thread while cells run.
_DRAWING = threading.RLock()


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
    width, height = FigureCanvasAgg(figure).get_width_height()
    with _DRAWING:
        renderer = _renderer(width, height, figure.dpi)
        renderer.clear()
        figure.draw(renderer)
        image = Image.frombuffer("RGBA", (width, height), renderer.buffer_rgba()).convert("RGB")
    return Picture(small_png(image), alt)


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
