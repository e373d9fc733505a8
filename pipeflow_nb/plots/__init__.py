"""Sketches, plots and sliders in the style of the book.

This is the shared kit. Each chapter's own drawings are in a module named for its subject, such as
``pipeflow_book.drawings.laminar``.
"""

from pipeflow_nb.plots.controls import Menu, Slider, Sliders, sliders
from pipeflow_nb.plots.pictures import Picture, picture
from pipeflow_nb.plots.sketch import (
    arrow,
    centreline,
    dimension,
    fluid,
    label,
    pipe,
    profile,
    tank,
    wall,
)
from pipeflow_nb.plots.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    OIL,
    ORANGE,
    PALETTE,
    PURPLE,
    RED,
    SKY,
    SOLID,
    WATER,
    as_sketch,
    log_axes,
    new_panels,
    new_plot,
    new_sketch,
)

Choice = Menu  # its earlier name

__all__ = [
    "BLUE", "GREEN", "GREY", "INK", "OIL", "ORANGE", "PALETTE", "PURPLE", "RED", "SKY", "SOLID",
    "WATER", "Choice", "Menu", "Picture", "Slider", "Sliders", "arrow", "as_sketch", "centreline",
    "dimension", "fluid", "label", "log_axes", "new_panels", "new_plot", "new_sketch", "picture",
    "pipe", "profile", "sliders", "tank", "wall",
]  # fmt: skip
