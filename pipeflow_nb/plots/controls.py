"""Sliders: live in Jupyter, and a still figure wherever there is no kernel."""

import html
import io
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import matplotlib as mpl
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from pipeflow_nb.plots.pictures import Bundle, Picture, small_png
from pipeflow_nb.plots.style import BLUE, INK, SOLID

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_LABEL_STYLE = {"description_width": "230px"}


@dataclass(frozen=True)
class Slider:
    """A number from ``low`` to ``high``. The label is plain text, with the unit.

    It gives whole numbers if ``low``, ``high`` and ``step`` are all ``int``. With ``log``, the
    step is in decades.
    """

    label: str
    low: float
    high: float
    value: float
    step: float | None = None
    log: bool = False

    def __post_init__(self) -> None:
        if not self.low <= self.value <= self.high or self.low == self.high:
            raise ValueError(f"{self.label}: {self.value} is not from {self.low} to {self.high}.")
        if self.log and self.low <= 0:
            raise ValueError(f"{self.label}: a log slider must start above zero.")

    @property
    def ends(self) -> tuple[Any, ...]:
        return self.low, self.high

    @property
    def reading(self) -> tuple[float, str]:
        """How far along its track the handle starts, and the text beside it."""
        scale = math.log10 if self.log else float
        low, value, high = scale(self.low), scale(self.value), scale(self.high)
        return (value - low) / (high - low), f"{self.value:g}"

    def widget(self) -> widgets.ValueWidget:
        low, high, kind = self.low, self.high, widgets.FloatSlider
        if self.log:
            low, high, kind = math.log10(low), math.log10(high), widgets.FloatLogSlider
        elif all(isinstance(number, int) for number in (low, high, self.step)):
            kind = widgets.IntSlider
        step = self.step or (high - low) / 100
        decimals = len(np.format_float_positional(step, 3, fractional=False).partition(".")[2])
        return kind(
            value=self.value,
            min=low,
            max=high,
            step=step,
            description=self.label,
            readout_format=".3r" if self.log else f".{decimals}f",
            style=_LABEL_STYLE,
            layout={"width": "95%", "max_width": "640px"},
        )


@dataclass(frozen=True)
class Menu:
    """One of a few options: a list, or a mapping from what is shown to what ``draw`` is given."""

    label: str
    options: Sequence[Any] | Mapping[str, Any]
    value: Any = None

    def __post_init__(self) -> None:
        if self.value is None:
            object.__setattr__(self, "value", self.ends[0])
        if self.value not in self.ends:
            raise ValueError(f"{self.label}: {self.value!r} is not one of the options.")

    @property
    def pairs(self) -> list[tuple[str, Any]]:
        """Each option as it is shown, and as ``draw`` is given it."""
        if isinstance(self.options, Mapping):
            return list(self.options.items())
        return [(str(option), option) for option in self.options]

    @property
    def ends(self) -> tuple[Any, ...]:
        return tuple(value for _, value in self.pairs)

    @property
    def reading(self) -> tuple[None, str]:
        return None, self.pairs[self.ends.index(self.value)][0]

    def widget(self) -> widgets.ValueWidget:
        return widgets.Dropdown(
            options=self.pairs,
            index=self.ends.index(self.value),
            description=self.label,
            style=_LABEL_STYLE,
            layout={"width": "95%", "max_width": "560px"},
        )


def _unseen(alt: str) -> str:
    """Words for a screen reader alone. An Image widget has no alt text, and a tooltip breaks it."""
    style = "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)"
    return f'<span role="status" style="{style}">{html.escape(alt)}</span>'


class Sliders:
    """A figure that is drawn again whenever one of its controls moves."""

    def __init__(self, draw: Callable[..., Picture], controls: dict[str, Slider | Menu]) -> None:
        self.draw, self.controls = draw, controls
        self.first = draw(**{name: control.value for name, control in controls.items()})
        self.inputs = {name: control.widget() for name, control in controls.items()}
        self.image = widgets.Image(
            value=self.first.png,
            layout={"width": f"{self.first.width}px", "max_width": "100%"},
        )
        self.message = widgets.Label()
        self.alt = widgets.HTML(_unseen(self.first.alt))
        self.widget = widgets.VBox([*self.inputs.values(), self.image, self.message, self.alt])
        for control in self.inputs.values():
            control.observe(self._redraw, "value")

    def _redraw(self, _change: object) -> None:
        try:
            drawn = self.draw(**{name: control.value for name, control in self.inputs.items()})
        except Exception as error:  # Jupyter would hide it, and leave a stale figure unexplained.
            self.message.value = f"These settings cannot be drawn: {error}"
        else:
            self.image.value, self.alt.value = drawn.png, _unseen(drawn.alt)
            self.message.value = ""

    def still(self) -> Picture:
        """The first figure, under a drawing of the controls as they start."""
        figure, row = Image.open(io.BytesIO(self.first.png)), 36
        top, middle = row * len(self.controls) + 10, figure.width * 0.42
        sheet = Image.new("RGB", (figure.width, figure.height + top), "white")
        sheet.paste(figure, (0, top))
        pen = ImageDraw.Draw(sheet)
        font = ImageFont.truetype(Path(mpl.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), 19)
        for index, control in enumerate(self.controls.values()):
            (along, text), y, x = control.reading, row * index + 22, middle
            pen.text((middle - 22, y), control.label, INK, font, "rm")
            if along is not None:
                length = figure.width * 0.36
                pen.line((x, y, x + length, y), SOLID, 6)
                handle = x + along * length
                pen.ellipse((handle - 9, y - 9, handle + 9, y + 9), BLUE)
                x += length + 22
            pen.text((x, y), text, BLUE, font, "lm")
        return Picture(small_png(sheet), self.first.alt)

    def _repr_mimebundle_(self, **_options: Any) -> Bundle:
        data, metadata = self.still()._repr_mimebundle_()
        data[WIDGET_VIEW] = self.widget._repr_mimebundle_()[WIDGET_VIEW]
        metadata["pipeflow"] = {"sliders": [control.label for control in self.controls.values()]}
        return data, metadata


def sliders(draw: Callable[..., Picture], /, **controls: Slider | Menu) -> Sliders:
    """Show ``draw(**values)`` under one control for each of its keyword arguments."""
    return Sliders(draw, controls)
