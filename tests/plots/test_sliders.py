"""Sliders redraw, say why when they cannot, and leave a still behind."""

import base64
import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image

from pipeflow_nb.plots import Menu, Slider, new_plot, picture, sliders


def line(slope, colour="red"):
    figure, axes = new_plot("x", "y")
    axes.plot([0, 1], [0, 1 / slope], color=colour)
    axes.set(ylim=(0, 1))
    return picture(figure, f"A {colour} line at {slope}.")


def test_each_control_redraws_the_figure_and_its_alt_text():
    panel = sliders(line, slope=Slider("s", 0, 4, 1, step=1), colour=Menu("c", ["red", "blue"]))
    panel.inputs["slope"].value = 3
    panel.inputs["colour"].value = "blue"
    assert bytes(panel.image.value) == line(3, "blue").png != line(1).png
    assert ">A blue line at 3.<" in panel.alt.value


def test_a_setting_that_cannot_be_drawn_is_explained_until_it_is_left():
    panel = sliders(line, slope=Slider("s", 0, 4, 1, step=1))
    panel.inputs["slope"].value = 0
    assert "division by zero" in panel.message.value
    panel.inputs["slope"].value = 2
    assert panel.message.value == ""


def test_a_redraw_on_another_thread_does_not_mix_with_a_cells_figure():
    slopes = range(1, 21)
    with ThreadPoolExecutor(2) as threads:
        together = [drawn.png for drawn in threads.map(line, slopes)]
    assert together == [line(slope).png for slope in slopes]


def test_the_still_is_the_first_figure_under_its_controls():
    data, metadata = sliders(line, slope=Slider("slope", 1, 100, 10, log=True))._repr_mimebundle_()
    still = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
    alone = Image.open(io.BytesIO(line(10).png))
    assert still.width == alone.width and still.height > alone.height
    assert metadata["image/png"]["alt"] == "A red line at 10."


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: Slider("gap", 1, 2, 3), "gap: 3 is not from 1 to 2"),
        (lambda: Slider("gap", 0, 2, 1, log=True), "above zero"),
        (lambda: Menu("wall", ["fixed"], "free"), "not one of the options"),
        (lambda: picture(new_plot("x", "y")[0], " "), "alt text"),
    ],
)
def test_a_bad_declaration_names_its_cause(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()
