"""A copy of the book that its reader may change, and JupyterLab opened on it."""

import hashlib
import json
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import NOTEBOOKS
from pipeflow_grading.base.storage import read_record, write_record, write_whole

RECORD = ".pipeflow-copy.json"


@dataclass
class Copied:
    """What became of the book's files."""

    written: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)  # changed by the reader, so left alone


def copy_book(folder: Path, book: Path = NOTEBOOKS) -> Copied:
    """Add the files that are missing, and renew those that the reader has not changed."""
    if folder.exists() and not folder.is_dir():
        raise PipeflowError(f"{folder} is a file. Name a folder for your copy of the book.")
    ours = _as_copied(folder)
    copied = Copied()
    for original in sorted([*book.glob("*.ipynb"), *book.glob("*.md")]):
        name, content = original.name, original.read_bytes()
        present = _digest((folder / name).read_bytes()) if (folder / name).exists() else None
        if present not in (None, ours.get(name), _digest(content)):
            copied.kept.append(name)
            continue
        if present != _digest(content):
            write_whole(folder / name, content)
            copied.written.append(name)
        ours[name] = _digest(content)
    write_record(folder / RECORD, {"files": ours})
    return copied


def edited_file(folder: Path | None, name: str) -> Path:
    """The reader's version of one of the book's files if they changed it, or else the book's."""
    if folder is None:
        return NOTEBOOKS / name
    if not folder.is_dir() or not any(folder.glob("[0-9][0-9]-*.ipynb")):
        raise PipeflowError(f"{folder} holds no copy of the book. Name the folder of pipeflow lab.")
    if not (folder / name).is_file():
        raise PipeflowError(
            f"{folder / name} is missing. If you renamed it, give it this name again. "
            f"pipeflow lab {folder} puts back the book's own, and keeps your other changes."
        )
    unchanged = _digest((folder / name).read_bytes()) == _as_copied(folder).get(name)
    return (NOTEBOOKS if unchanged else folder) / name


def read_chapter(path: Path) -> dict[str, Any]:
    """A notebook, with each cell's source as one string."""
    try:
        notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"]).replace("\r\n", "\n")
            cell["metadata"] = dict(cell.get("metadata", {}))
            if cell["cell_type"] not in ("markdown", "code", "raw"):
                raise ValueError(f"a cell's type is {cell['cell_type']!r}")
        if not any(cell["source"].strip() for cell in notebook["cells"]):
            raise ValueError("it is empty")
    except (ValueError, LookupError, TypeError) as error:
        cause = error if isinstance(error, ValueError) else "it is not laid out as one"
        raise PipeflowError(
            f"{path} cannot be read as a notebook ({cause}). Restore it from .ipynb_checkpoints "
            "or a backup, or move it away and run pipeflow lab for a fresh one."
        ) from None
    return notebook


def _as_copied(folder: Path) -> dict[str, str]:
    """The digest of each file as we last wrote it."""
    return read_record(folder / RECORD).get("files", {}) if (folder / RECORD).exists() else {}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def lab_command(folder: Path, *, browser: bool, port: int | None) -> list[str]:
    """JupyterLab in this Python, with everything that would ask the network switched off."""
    return [
        *(sys.executable, "-m", "jupyterlab"),
        f"--ServerApp.root_dir={folder.resolve()}",
        "--LabApp.default_url=/lab/tree/00-getting-started.ipynb",
        f"--LabApp.app_settings_dir={Path(__file__).with_name('lab_settings')}",
        "--LabApp.news_url=None",
        # JupyterLab refuses to start as root, which is the only user in many containers.
        "--allow-root",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        *([] if browser else ["--no-browser"]),
        *([] if port is None else [f"--port={port}"]),
    ]
