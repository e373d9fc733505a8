"""A student's notebook in this process."""

from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

from pipeflow_grading.assignment.handout import BOOTSTRAP
from tests.assignment.support import cell

OIL, LINE = "crude-oil-collected", "oil-line-wall-shear"


class Desk:
    """A released notebook in an IPython shell, whose cells can be run in any order."""

    def __init__(self, notebook):
        self.notebook, self.shell = notebook, InteractiveShell.instance()
        self.shell.reset()
        self.ids = False  # JupyterLab tells the kernel which cell it runs; some others do not

    def type(self, code, cell_id=None, fails=False):
        """Run code, and give what it displayed."""
        with capture_output() as captured:
            result = self.shell.run_cell(code, cell_id=cell_id)
        if fails:
            assert not result.success
        else:
            result.raise_error()
        return "\n".join(output.data["text/plain"] for output in captured.outputs)

    def run(self, name, then="", fails=False):
        source = cell(self.notebook, name).source.replace(BOOTSTRAP, "")  # nothing needs installing
        return self.type(f"{source}\n{then}", name if self.ids else None, fails)


def enter(desk, problem, number, code):
    """Complete an answer cell, run it, and give what its check says."""
    desk.run(f"{problem}--{number}--answer", code)
    return desk.run(f"{problem}--{number}--mark")
