"""Every file that the site has besides the book's."""

import copy
import json

from nbformat import NotebookNode

from pipeflow_grading.assignment.handout import linked_files
from pipeflow_grading.pages.rendering import render
from pipeflow_grading.pages.site import fetching, lite, runtime
from pipeflow_grading.pages.site.addresses import LITE, RUN
from pipeflow_grading.pages.site.notebooks import Publication
from pipeflow_grading.pages.site.scratch import SCRATCH, scratch_notebook

_KERNEL = {"display_name": "Python (Pyodide)", "language": "python", "name": "python"}


def application_files() -> dict[str, bytes]:
    """JupyterLite and its Python, which are the same for every course."""
    python, kernel = runtime.python_files()
    files = lite.with_bar(lite.lite_files(kernel)) | python
    # Without .nojekyll, GitHub Pages would leave out some of the files.
    return {LITE + path: content for path, content in files.items()} | {".nojekyll": b""}


def course_files(course: str, published: Publication) -> dict[str, bytes]:
    """The notebooks, the pages that open them, and the list of them."""
    notebooks = {each.name: each.notebook for each in published.notebooks}
    contents, pages = {}, {}
    for name, notebook in (notebooks | {SCRATCH: scratch_notebook()}).items():
        # Each has its own folder, because a paper's checks read the notebooks beside it.
        path = f"{name}/{name}.ipynb"
        contents[path] = _for_browser(notebook, hand_in=name in published.names(practice=False))
        contents |= {f"{name}/{file}": each for file, each in linked_files(contents[path]).items()}
        address = f"../{LITE}notebooks/index.html?path={path}"
        pages[f"{RUN}{name}.html"] = render("site/open.html", name=name, address=address)
    pages[f"{RUN}index.html"] = render(
        "site/index.html", course=course, notebooks=published.notebooks, scratch=SCRATCH
    )
    return {LITE + path: each for path, each in lite.content_files(contents).items()} | pages


def _for_browser(notebook: NotebookNode, hand_in: bool) -> bytes:
    """The notebook with the browser's kernel, and with what bar.js needs to know of it."""
    notebook = copy.deepcopy(notebook)
    notebook.metadata.pipeflow_site = {
        "edition": fetching.digest(*(cell.source for cell in notebook.cells)),
        "hand_in": hand_in,
    }
    notebook.metadata.kernelspec = _KERNEL
    return json.dumps(notebook).encode()
