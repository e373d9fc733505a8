"""This module runs in the browser, under the name ``pipeflow_startup``, as the kernel starts."""

from typing import Any

from IPython import get_ipython

from pipeflow_nb.homework.notes import PARTLY, Note, show

_ELSEWHERE = "Download the notebook, and run it where the course is installed."
_NO_PLOT = f"This plot cannot be drawn in the browser, which has no Matplotlib. {_ELSEWHERE}"
_NO_MESH = f"This duct needs finite elements, which the browser lacks. {_ELSEWHERE}"
_ABSENT = {
    "matplotlib": _NO_PLOT,
    "pylab": _NO_PLOT,
    "ipywidgets": f"Plots and sliders cannot be drawn in the browser. {_ELSEWHERE}",
    "scipy": "SciPy is not in the browser. To find a root, use sp.nsolve or mpmath.findroot.",
    "skfem": _NO_MESH,
    "contourpy": _NO_MESH,
}


def start() -> None:
    shell: Any = get_ipython()
    shell.Completer.use_jedi = False
    shell.events.register("post_run_cell", _explain_absence)
    run_cell = shell.run_cell

    def run_known_cell(*args: Any, **options: Any) -> Any:
        """As ipykernel does, say which cell this is. The paper's history goes by that."""
        shell.parent_header = shell.kernel.get_parent()
        options.setdefault("cell_id", shell.parent_header.get("metadata", {}).get("cellId"))
        return run_cell(*args, **options)

    shell.run_cell = run_known_cell


def _explain_absence(result: Any) -> None:
    error = result and result.error_in_exec
    if isinstance(error, ModuleNotFoundError) and error.name in _ABSENT:
        show(Note(_ABSENT[error.name], PARTLY))
