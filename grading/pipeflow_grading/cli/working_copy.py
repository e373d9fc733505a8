"""A copy of the book that its reader may change, and JupyterLab opened on it."""

import hashlib
import sys
from dataclasses import dataclass, field
from pathlib import Path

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
    record = folder / RECORD
    ours: dict[str, str] = read_record(record).get("files", {}) if record.exists() else {}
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
    write_record(record, {"files": ours})
    return copied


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
