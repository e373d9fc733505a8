"""The chapters as the HTML book shows them: as installed, or edited, and with sliders' frames.

An edited chapter's saved outputs may be stale, so it is run again. So is one whose frames are
wanted. A run is kept in the user's cache until something that it depends on changes.
"""

import hashlib
import json
import os
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from pipeflow_book.contents import CHAPTERS
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import NOTEBOOKS, package_folder
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.cli.working_copy import edited_file, read_chapter

Notebook = dict[str, Any]
Outputs = list[dict[str, Any]]  # of one cell
_RUNS_KEPT = 3  # of each chapter


def chapters_to_show(
    copy: Path | None = None, frames: bool = False, announce: Callable[[str], None] | None = None
) -> dict[str, Notebook]:
    """Each chapter by its stem, with true outputs. ``copy`` is the folder of ``pipeflow lab``."""
    paths = {each.stem: edited_file(copy, f"{each.stem}.ipynb") for each in CHAPTERS}
    notebooks = {stem: read_chapter(path) for stem, path in paths.items()}
    for stem, notebook in notebooks.items():
        path, cells = paths[stem], _code_cells(notebook)
        printed = _code_cells(read_chapter(NOTEBOOKS / path.name))
        if frames or _sources(cells) != _sources(printed):
            outputs = _outputs(path, cells, frames, announce)
        else:
            outputs = [cell["outputs"] for cell in printed]
        notebook["cells"] = [cell for cell in notebook["cells"] if cell["source"].strip()]
        for cell, shown in zip(cells, outputs, strict=True):
            cell["outputs"] = shown
    return notebooks


def _code_cells(notebook: Notebook) -> list[dict[str, Any]]:
    cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    return [cell for cell in cells if cell["source"].strip()]


def _sources(cells: list[dict[str, Any]]) -> list[str]:
    return [cell["source"].strip() for cell in cells]


def _outputs(
    path: Path, cells: list[dict[str, Any]], frames: bool, announce: Callable[[str], None] | None
) -> list[Outputs]:
    """What the cells show, from an earlier run if there is one."""
    inputs = sorted(_files_used(path.parent, "\n".join(_sources(cells))))
    depends = [frames, _sources(cells), _installed(), _digest(NOTEBOOKS / path.name, *inputs)]
    key = hashlib.sha256(json.dumps(depends).encode()).hexdigest()[:20]
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "pipeflow", "book")
    kept = folder / f"{path.stem}-{key}.json"
    with suppress(OSError, ValueError):
        return json.loads(kept.read_bytes())
    if announce:
        announce(f"Running {path.stem}" + (", and drawing its sliders" if frames else ""))
    outputs = _run(path, cells, frames, inputs)
    with suppress(OSError):  # With nowhere to keep it, the next build is only slower.
        write_whole(kept, json.dumps(outputs))
        runs = sorted(folder.glob(f"{path.stem}-*.json"), key=lambda run: run.stat().st_mtime)
        for old in runs[:-_RUNS_KEPT]:
            old.unlink()
    return outputs


def _run(
    path: Path, cells: list[dict[str, Any]], frames: bool, inputs: list[Path]
) -> list[Outputs]:
    """Run in a scratch folder, with copies of ``inputs``, so that the reader's own is untouched."""
    from nbclient.exceptions import CellTimeoutError, DeadKernelError
    from nbformat import from_dict, v4

    from pipeflow_grading.cli.chapters import execute

    copies = [(str(each.resolve()), str(each.relative_to(path.parent))) for each in inputs]
    prelude = f"from {__name__} import prepare_kernel; prepare_kernel({copies!r}, {frames})"
    body = [v4.new_code_cell(cell["source"], metadata=from_dict(_tags(cell))) for cell in cells]
    notebook = v4.new_notebook(cells=[v4.new_code_cell(prelude), *body])
    advice = "Mend it in pipeflow lab, and build again. Nothing was changed."
    if path.parent == NOTEBOOKS:
        advice = "pipeflow book --stills builds the book without running it."
    try:
        execute(notebook, str(path), lenient=True)
    except PipeflowError as failure:
        stopped = next(cell for cell in notebook.cells[::-1] if cell.execution_count)
        errors = (f"{o.ename}: {o.evalue}" for o in stopped.outputs if o.output_type == "error")
        raise PipeflowError(
            f"{path} stops at this cell:\n{stopped.source}\n{next(errors, failure)}\n{advice}"
        ) from None
    except (CellTimeoutError, DeadKernelError) as error:
        raise PipeflowError(f"{path} did not finish. {error}\n{advice}") from None
    return [cell.outputs for cell in notebook.cells[1:]]


def _tags(cell: dict[str, Any]) -> dict[str, Any]:
    return {"tags": cell["metadata"].get("tags", [])}


def prepare_kernel(copies: list[tuple[str, str]], frames: bool) -> None:
    """The first thing that a chapter's kernel does."""
    for source, name in copies:
        write_whole(Path(name), Path(source).read_bytes())
    if frames:
        from pipeflow_book.site.frames import record_frames

        record_frames()


def _files_used(folder: Path, code: str) -> Iterator[Path]:
    """The modules beside a notebook, and the files in its folder that its code names."""
    yield from folder.glob("*.py")
    for name in set(re.findall(r"""(?<=["'])[^"'\n]+(?=["'])""", code)):
        with suppress(OSError, ValueError):  # Most strings are no path.
            if (folder / name).is_file() and not Path(name).anchor and ".." not in name:
                yield folder / name


@cache
def _installed() -> list[str]:
    """Stands for all the code that a chapter's outputs come from."""
    book = package_folder("pipeflow_book")
    modules = {*package_folder("pipeflow_nb").rglob("*.py"), *book.rglob("*.py")}
    modules = modules - set(book.glob("site/*.py")) | {book / "site" / "frames.py"}
    return [_digest(*sorted(modules)), *map(version, ("sympy", "matplotlib", "fluids"))]


def _digest(*paths: Path) -> str:
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in paths)).hexdigest()
