"""Folders that student code has had the run of."""

import errno
import os
import shutil
import stat
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from pipeflow_grading.sandbox.limits import FOLDER_FILES

_BLOCK = 4096
_BAD_NAME = (errno.EEXIST, errno.EISDIR, errno.ENOTDIR, errno.ENAMETOOLONG, errno.EINVAL)


def fill(folder: Path, files: Mapping[str, Path | bytes]) -> None:
    """Make a folder of these files. Where a file and a folder share a name, the later stays out."""
    folder.mkdir(parents=True)
    for name, content in files.items():
        path = folder / name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(content, bytes):
                path.write_bytes(content)
            else:
                shutil.copyfile(content, path)
                path.chmod(content.stat().st_mode & 0o111 | 0o644)
        except OSError as error:
            if error.errno not in _BAD_NAME:
                raise


def remove_tree(top: Path) -> None:
    """Remove a folder whatever its depth and permissions, without following links."""
    pending = [top]
    while pending:
        folder = pending.pop()
        with suppress(OSError):
            folder.chmod(stat.S_IRWXU)
            for entry in list(os.scandir(folder)):
                with suppress(OSError):
                    pending += _clear(entry, top)
            if folder != top:
                folder.rmdir()
    with suppress(OSError):
        top.rmdir()


def _clear(entry: os.DirEntry[str], top: Path) -> list[Path]:
    """Delete a file, or lift a folder to the top so that no path grows too long to name."""
    path = Path(entry.path)
    if entry.is_dir(follow_symlinks=False) and not getattr(entry, "is_junction", bool)():
        path.chmod(stat.S_IRWXU)
        return [path.rename(top / uuid4().hex)]
    if os.name == "nt":
        path.chmod(stat.S_IWRITE)
    path.unlink()
    return []


def is_over(top: Path, limit: int) -> bool:
    """Whether a folder holds more than ``limit`` bytes or too many files, or hides some."""
    pending, size, count = [str(top)], 0, 0
    while pending:
        try:
            for entry in os.scandir(pending.pop()):
                size += entry.stat(follow_symlinks=False).st_size + _BLOCK
                count += 1
                if size > limit or count > 10 * FOLDER_FILES:
                    return True
                if entry.is_dir(follow_symlinks=False):
                    pending.append(entry.path)
        except FileNotFoundError:
            continue
        except OSError:
            return True
    return False
