"""The files of a submission. Links are never followed, and nothing is read past the limits."""

import hashlib
import os
import stat
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatch
from importlib.util import find_spec
from pathlib import Path, PurePosixPath

from pipeflow_grading.engine.paper import Ungradable
from pipeflow_grading.sandbox.limits import FILE_BYTES, FOLDER_BYTES, FOLDER_DEPTH, FOLDER_FILES, MB

Content = Path | bytes
_LITTER = ("__MACOSX", "._*", ".DS_Store", "Thumbs.db", "desktop.ini", "*:Zone.Identifier")
_NEVER_WORK = (".git", ".venv", "venv", "node_modules", "site-packages", "__pycache__")


@dataclass
class FileListing:
    """Regular files by their relative path, and the names of anything else."""

    files: dict[str, Path] = field(default_factory=dict)
    special: list[str] = field(default_factory=list)


def list_files(top: Path) -> FileListing:
    """What a folder holds, or the one file that ``top`` is."""
    listing, total = FileListing(), 0
    entries = [(top.name, top, top.lstat())] if top.is_file() else _walk(top, "", 0)
    try:
        for count, (name, path, status) in enumerate(entries, 1):
            if count > FOLDER_FILES:
                raise Ungradable(f"the folder holds more than {FOLDER_FILES} files")
            if stat.S_ISREG(status.st_mode):
                listing.files[name], total = path, total + status.st_size
                if total > FOLDER_BYTES:
                    raise Ungradable(f"the folder is larger than {FOLDER_BYTES // MB} MB")
            elif not stat.S_ISDIR(status.st_mode):
                listing.special.append(name)
    except OSError as error:
        raise Ungradable(f"the folder cannot be read ({error.strerror})") from error
    return listing


def _walk(folder: Path, prefix: str, depth: int) -> Iterator[tuple[str, Path, os.stat_result]]:
    if depth > FOLDER_DEPTH:
        raise Ungradable(f"folders are nested more than {FOLDER_DEPTH} deep")
    for path in sorted(folder.iterdir()):
        if path.name not in _NEVER_WORK and not matches(path.name, _LITTER):
            status = path.lstat()
            yield prefix + path.name, path, status
            if stat.S_ISDIR(status.st_mode):
                yield from _walk(path, f"{prefix}{path.name}/", depth + 1)


def matches(name: str, patterns: Sequence[str]) -> bool:
    """Whether any part of a relative path fits one of the patterns."""
    return any(fnmatch(part, pattern) for part in name.split("/") for pattern in patterns)


def digest(files: Mapping[str, Path]) -> str:
    whole = hashlib.sha256()
    for name, path in sorted(files.items()):
        try:
            with path.open("rb") as file:
                whole.update(ascii(name).encode() + hashlib.file_digest(file, "sha256").digest())
        except OSError as error:
            raise Ungradable(f"{name} cannot be read ({error.strerror})") from error
    return whole.hexdigest()


def read(name: str, content: Content) -> bytes:
    if isinstance(content, bytes):
        return content
    if content.stat().st_size > FILE_BYTES:
        raise Ungradable(f"{name} is larger than {FILE_BYTES // MB} MB")
    return content.read_bytes()


def unzipped(name: str, path: Path) -> dict[str, Content]:
    """The files in an archive, as if it were a folder."""
    try:
        with zipfile.ZipFile(path) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if len(entries) > FOLDER_FILES or sum(e.file_size for e in entries) > FILE_BYTES:
                limit = f"{FILE_BYTES // MB} MB or {FOLDER_FILES} files"
                raise Ungradable(f"{name} unpacks to more than {limit}")
            found: dict[str, Content] = {}
            for entry in entries:
                inner = PurePosixPath(entry.filename.replace("\\", "/"))
                safe = not inner.is_absolute() and ".." not in inner.parts and ":" not in str(inner)
                if safe and not matches(str(inner), _LITTER + _NEVER_WORK):
                    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                        raise NotImplementedError("unusual compression")
                    with archive.open(entry) as file:
                        found[f"{name}/{inner}"] = file.read(entry.file_size)
            return found
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError) as error:
        raise Ungradable(f"{name} is an archive that cannot be opened ({error})") from error


def shadows(name: str) -> bool:
    """Whether Python would import this file in place of something installed."""
    first, _, rest = name.partition("/")
    if not name.endswith((".py", ".pyc", ".so", ".pyd")):
        return False
    module = first if rest else first.partition(".")[0]
    try:
        spec = find_spec(module) if module.isidentifier() else None
    except (ImportError, ValueError):
        return True
    return bool(spec and spec.origin and not Path(spec.origin).is_relative_to(Path.cwd() / first))
