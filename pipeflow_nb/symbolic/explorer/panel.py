"""The explorer behind boxes to type in, for a lecture."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from pipeflow_nb.plots import Menu, Picture, Slider, Sliders
from pipeflow_nb.symbolic.explorer import explore
from pipeflow_nb.symbolic.explorer.case import DRIVES, GEOMETRIES, LAWS, WALLS, make_case
from pipeflow_nb.symbolic.explorer.values import PARAMETERS, names_in

_EXAMPLE_LAWS = ("tau = tau_y + K*rate**n", "sqrt(tau) = sqrt(tau_y) + sqrt(mu*rate)")


@dataclass(frozen=True)
class _Entry(Menu):
    """A box to type in, which also offers a few examples. It is read when Enter is pressed."""

    hint: str = ""

    def __post_init__(self) -> None:
        """Any text will do."""

    @property
    def reading(self) -> tuple[None, str]:
        return None, self.value or "–"

    def widget(self) -> widgets.ValueWidget:
        return widgets.Combobox(
            value=self.value,
            options=list(self.options),
            placeholder=self.hint,
            description=self.label,
            continuous_update=False,
            style={"description_width": "230px"},
            layout={"width": "95%", "max_width": "760px"},
        )


def explorer_panel(
    geometry: str = "pipe",
    fluid: str = "newtonian",
    walls: str | Sequence[str] = "fixed",
    drive: str = "",
    values: str = "",
    shape: str = "",
) -> Sliders:
    """Boxes that take menu words or equations, over the plot and the steps of the derivation.

    Semicolons part the wall conditions, and the layers, which are typed as ``a: law; t: law``.
    `shape` is a duct's section, or a taper.
    """
    steps = widgets.Output()

    def draw(**typed: Any) -> Picture:
        steps.outputs = ()
        flow = explore(**_arguments(**typed))
        shown = {"text/markdown": flow.markdown(), "text/plain": flow.describe()}
        steps.outputs = ({"output_type": "display_data", "data": shown, "metadata": {}},)
        return flow.plot()

    walls = walls if isinstance(walls, str) else "; ".join(walls)
    panel = Sliders(
        draw,
        {
            "geometry": Menu("geometry", [*GEOMETRIES, "duct"], geometry),
            "fluid": _Entry("fluid", [*LAWS, *_EXAMPLE_LAWS], fluid, "a law in tau and rate"),
            "walls": _Entry("walls", WALLS, walls, "u(0) = 0; tau(t) = 0"),
            "drive": _Entry("drive", [*DRIVES, "oscillating", "none"], drive, "the usual one"),
            "shape": _Entry("section or taper", (), shape, "y^2/A^2 + z^2/B^2 = 1"),
            "values": _Entry("values", (), values, "k = 2, t = 5 mm"),
            "n": Slider("n, if it is used", 0.4, 1.5, PARAMETERS["n"].default, 0.05),
            "tau_y": Slider("tau_y, if it is used (Pa)", 0, 25, PARAMETERS["tau_y"].default, 0.5),
        },
    )
    panel.message.layout.height = "auto"
    panel.message.add_class("pipeflow-message")
    wrap = widgets.HTML("<style>.pipeflow-message {white-space: normal !important}</style>")
    panel.widget.children = (*panel.inputs.values(), wrap, panel.message, panel.image, steps)
    return panel


def _arguments(
    geometry: str, fluid: str, walls: str, drive: str | None, shape: str, values: str, **slid: float
) -> dict[str, Any]:
    """What was typed, as the arguments of `explore`. A typed value overrules a slider."""
    pairs = [each.partition(":")[::2] for each in _parts(fluid)]
    found: dict[str, Any] = {
        "geometry": geometry,
        "fluid": {edge.strip(): law.strip() for edge, law in pairs} if ":" in fluid else fluid,
        "walls": _parts(walls),
        "drive": (drive or "").strip() or None,
    }
    case = make_case(**found | {"geometry": "pipe"} if geometry == "duct" else found)
    numbers: dict[str, Any] = {name: each for name, each in slid.items() if name in names_in(case)}
    for each in filter(str.strip, re.split(r"[;,](?=\s*(?:[^\W\d]\w*\s*=|$))", values)):
        name, equals, value = (part.strip() for part in each.partition("="))
        if not equals or name in found:
            raise ValueError(f"Write each value as in k = 2 or t = 5 mm, not as {each.strip()!r}.")
        numbers[name] = value
    if shape.strip():
        corners = [tuple(pair) for pair in re.findall(r"\(([^(),]+),([^(),]+)\)", shape)]
        section = corners if corners and "=" not in shape else _parts(shape)
        numbers |= {"section": section} if geometry == "duct" else {"taper": shape}
    return found | numbers


def _parts(text: str) -> list[str]:
    """Split at semicolons, and at commas that are outside brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter == "(") - (letter == ")")
        if letter in ";," and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts if part.strip()]
