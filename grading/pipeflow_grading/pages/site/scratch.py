"""A notebook for trying things out: the checker of working, and the explorer."""

from nbformat import NotebookNode, v4

SCRATCH = "scratch.pad"  # no assignment's name has a dot
_CELLS = {
    "intro": """\
# Scratch pad

Nothing here is marked. Change any cell, and run it with Shift+Enter.

## Check your own working

Write one step on each line. One of these is wrong: can you see it before the checker does?""",
    "working-code": '''\
from pipeflow_nb import check_working

check_working(
    """
    u = C - G*r^2/(4*mu)
    C = G*R^2/(4*mu)
    u = G*(R^2 - r^2)/(2*mu)
    """,
    given=["-mu*du/dr = G*r/2", "u(R) = 0"],
    functions={"u": "r"},
)''',
    "explorer": """\
## Change an assumption

The explorer derives the flow again, for any fluid, wall or force that you type.""",
    "explorer-code": """\
from pipeflow_nb.symbolic.explorer import explore

explore("pipe", "newtonian", "slipping", R="20 mm", b="1 mm", G="1 kPa/m", mu="1 Pa s")""",
}


def scratch_notebook() -> NotebookNode:
    cells = [
        (v4.new_code_cell if name.endswith("-code") else v4.new_markdown_cell)(source, id=name)
        for name, source in _CELLS.items()
    ]
    return v4.new_notebook(cells=cells)
