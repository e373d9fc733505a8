"""Execute the chapters' text sources into the committed notebooks.

``python -m pipeflow_grading.cli.chapters [stem ...]`` rebuilds those chapters, or all of them.
A notebook comes out byte for byte the same when nothing has changed.
"""

import hashlib
import os
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import jupytext
import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from pipeflow_book.lecture import STRICT
from pipeflow_book.site.blocks import ANSWERS_TAG, SETUP_TAG
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_grading.base.storage import write_whole

SOURCES = NOTEBOOKS / "src"
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def read_source(source: Path) -> NotebookNode:
    """A chapter's cells, not yet run, each with an id that depends only on its text."""
    notebook = jupytext.reads(source.read_text(encoding="utf-8"), fmt="py:percent")
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(_METADATA), 5
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        seen[cell.source] += 1
        cell.id = hashlib.sha256(f"{seen[cell.source]} {cell.source}".encode()).hexdigest()[:10]
        for layout in ("lines_to_next_cell", "lines_to_end_of_cell_marker", "cell_marker"):
            cell.metadata.pop(layout, None)
        if {ANSWERS_TAG, SETUP_TAG} & set(cell.metadata.get("tags", ())):
            cell.metadata["jupyter"] = {"source_hidden": True}
    return notebook


def execute(notebook: NotebookNode, name: str, lenient: bool = False) -> None:
    """Run a notebook in this Python, and keep only what a second run would give again.

    ``lenient`` is for a lecturer's edited copy, which runs as it would in a lecture: what differs
    from the book gets a note, and warnings are dropped. An error in the edit itself still fails.
    """
    # With no kernel folders to search, "python3" can only mean the running interpreter.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        km=manager,
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
    )
    with tempfile.TemporaryDirectory() as folder:
        settings = {**os.environ, "PYTHONHASHSEED": "0", "IPYTHONDIR": folder}
        settings[STRICT] = "0" if lenient else "1"
        try:
            client.execute(cwd=folder, env=settings, cleanup_kc=True)
        except CellExecutionError as error:
            trace = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
            raise PipeflowError(f"{name} failed. {trace}") from None
    notebook.metadata = nbformat.from_dict(_METADATA)
    section = ""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            section = [section, *re.findall(r"^## (.+)", cell.source, re.MULTILINE)][-1]
        for output in list(cell.get("outputs", ())):
            if output.get("name") == "stderr":
                if not lenient:
                    raise PipeflowError(
                        f"{name} warned in this cell:\n{cell.source}\n{output.text}"
                    )
                cell.outputs.remove(output)
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
            if "result" in (ours := output.get("metadata", {}).get("pipeflow", {})):
                ours["section"] = section


def build(source: Path, folder: Path = NOTEBOOKS, lenient: bool = False) -> bool:
    """Execute one source into ``folder``, and say whether its notebook changed."""
    notebook = read_source(source)
    execute(notebook, source.name, lenient)
    content = (nbformat.writes(notebook) + "\n").encode()
    target = folder / f"{source.stem}.ipynb"
    if target.exists() and target.read_bytes() == content:
        return False
    write_whole(target, content)
    return True


def find_sources(stems: list[str]) -> list[Path]:
    """The sources whose names start with one of ``stems``, such as ``02``; or all of them."""
    sources = sorted(SOURCES.glob("*.py"))
    starts = tuple(Path(stem).stem for stem in stems)
    for start in starts:
        if not any(source.name.startswith(start) for source in sources):
            raise PipeflowError(f"No chapter in {SOURCES} starts with {start!r}.")
    return [source for source in sources if source.name.startswith(starts or "")]


if __name__ == "__main__":
    try:
        for path in find_sources(sys.argv[1:]):
            print(f"{path.stem}: {'rebuilt' if build(path) else 'unchanged'}", flush=True)
    except PipeflowError as failure:
        sys.exit(f"Error: {failure}")
