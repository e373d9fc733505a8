"""Which panels get frames for the HTML book."""

from pipeflow_book.site.frames import can_be_framed
from pipeflow_nb.plots import Menu, Slider, Sliders, new_plot, picture
from pipeflow_nb.symbolic.explorer.panel import explorer_panel


def test_sliders_and_menus_have_frames_and_typed_text_has_none():
    controls = {"x": Slider("x", 0, 1, 0.5), "kind": Menu("kind", ["a", "b"], "b")}
    assert can_be_framed(Sliders(lambda **_: picture(new_plot("x", "y")[0], "Axes."), controls))
    assert not can_be_framed(explorer_panel())
