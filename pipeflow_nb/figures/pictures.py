"""A finished figure: a small PNG, and words for a reader who cannot see it."""

import base64
import io
from dataclasses import dataclass, field
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from PIL import Image

from pipeflow_nb.figures.style import DOTS_PER_INCH

# Matplotlib caches typeset labels by parser, and makes a new parser for every figure. Sharing one
# saves a slider from typesetting the same labels at each move.
_LABEL_PARSER = RendererAgg(1, 1, DOTS_PER_INCH).mathtext_parser

Bundle = tuple[dict[str, Any], dict[str, Any]]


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


def picture(figure: Figure, alt: str) -> Picture:
    """Draw a figure. ``alt`` says in a sentence what it shows."""
    if not alt.strip():
        raise ValueError("A picture needs alt text: say in a sentence what it shows.")
    canvas = FigureCanvasAgg(figure)
    canvas.get_renderer().mathtext_parser = _LABEL_PARSER
    canvas.draw()
    image = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba())
    return Picture(small_png(image.convert("RGB")), alt)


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
