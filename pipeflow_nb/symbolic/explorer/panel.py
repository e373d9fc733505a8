"""The explorer behind drop-down lists, for a lecture."""

import ipywidgets as widgets

from pipeflow_nb.plots import Menu, Picture, Slider, Sliders
from pipeflow_nb.symbolic.explorer import explore
from pipeflow_nb.symbolic.explorer.case import DRIVES, GEOMETRIES, LAWS, WALLS, make_case
from pipeflow_nb.symbolic.explorer.values import PARAMETERS, names_in


def explorer_panel(
    geometry: str = "pipe", fluid: str = "newtonian", walls: str = "fixed"
) -> Sliders:
    """Controls that switch the assumptions, over the plot and the steps of the derivation."""
    steps = widgets.Output()

    def draw(geometry: str, fluid: str, walls: str, drive: str | None, **values: float) -> Picture:
        try:
            used = names_in(make_case(geometry, fluid, walls, drive))
        except ValueError:
            steps.outputs = ()
            raise
        wanted = {name: value for name, value in values.items() if name in used}
        flow = explore(geometry, fluid, walls, drive, **wanted)
        shown = {"text/markdown": flow.markdown(), "text/plain": flow.case.title}
        steps.outputs = ({"output_type": "display_data", "data": shown, "metadata": {}},)
        return flow.plot()

    drives = {"the usual one (gravity for a film)": None} | {name: name for name in DRIVES}
    panel = Sliders(
        draw,
        {
            "geometry": Menu("geometry", list(GEOMETRIES), geometry),
            "fluid": Menu("fluid", list(LAWS), fluid),
            "walls": Menu("walls", WALLS, walls),
            "drive": Menu("drive", drives),
            "n": Slider("n, if power-law", 0.4, 1.5, PARAMETERS["n"].default, 0.05),
            "tau_y": Slider(
                "yield stress, if Bingham (Pa)", 0, 25, PARAMETERS["tau_y"].default, 0.5
            ),
        },
    )
    panel.widget.children = (*panel.inputs.values(), panel.message, panel.image, steps)
    return panel
