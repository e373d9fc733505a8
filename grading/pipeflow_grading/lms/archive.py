"""The files in a download. An archive is never unpacked under the names that it gives."""

import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from pipeflow_grading.base.errors import PipeflowError

MB = 1_000_000
MAX_DOWNLOAD_BYTES, MAX_DOWNLOAD_FILES = 2000 * MB, 100_000
MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES = 100 * MB, 2000  # one file, or one student's zip unpacked
MAX_NESTING = 3

WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LITTER = re.compile(
    r"__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|~\$.*|\.ipynb_checkpoints|__pycache__"
    r"|.*\.pyc|\.git|\.venv|\.vscode|\.idea|\.virtual_documents|.*:Zone\.Identifier",
    re.IGNORECASE,
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError, ValueError)


class Refused(PipeflowError):
    """A file that is not safe or not possible to read."""


@dataclass(frozen=True, eq=False)
class ArchiveFile:
    """One file. The files of an inner zip have that zip's path as their folder."""

    path: PurePosixPath
    size: int
    load: Callable[[], bytes]
    fault: str = ""
    depth: int = 0  # how many inner zips it is in

    @property
    def is_zip(self) -> bool:
        return self.path.suffix.lower() == ".zip"

    def read(self) -> bytes:
        if self.fault:
            raise Refused(self.fault)
        if self.size > MAX_UPLOAD_BYTES:
            raise Refused(f"it is larger than the limit of {MAX_UPLOAD_BYTES // MB} MB")
        try:
            return self.load()
        except (*_DAMAGE, OSError) as error:
            raise Refused(f"it cannot be read ({error})") from None


@contextmanager
def open_download(path: Path) -> Iterator[list[ArchiveFile]]:
    """The files of a zip or a folder, or a single file, less clutter such as .DS_Store."""
    if path.is_dir():
        yield list(_walk(path))
    elif path.suffix.lower() != ".zip" and not zipfile.is_zipfile(path):
        yield [ArchiveFile(PurePosixPath(_normal(path.name)), path.stat().st_size, path.read_bytes)]
    else:
        with path.open("rb") as file:
            try:
                entries = _listed(file, PurePosixPath(), 0, MAX_DOWNLOAD_BYTES, MAX_DOWNLOAD_FILES)
            except Refused as error:
                raise Refused(f"{path.name} is refused: {error}. Nothing was changed.") from None
            yield entries


def unpack(entry: ArchiveFile) -> list[ArchiveFile]:
    """The files in one upload, through any zips inside zips, within one allowance for them all."""
    files, waiting = [], [entry]
    size, count = MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES
    while waiting:
        each = waiting.pop(0)
        if not each.is_zip or is_helper(each.path):
            files.append(each)
            continue
        inner = open_inner(each)
        size, count = size - sum(file.size for file in inner), count - len(inner)
        if size < 0 or count < 0:
            raise _too_large(MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES)
        waiting += inner
    return files


def open_inner(entry: ArchiveFile) -> list[ArchiveFile]:
    """The files directly in a zip that is itself in the download."""
    if entry.depth >= MAX_NESTING:
        raise Refused(f"its zips are nested more than {MAX_NESTING} deep")
    file = io.BytesIO(entry.read())
    return _listed(file, entry.path, entry.depth + 1, MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES)


def is_helper(path: PurePosixPath) -> bool:
    """Whether this is the handout's own copy of our package, which is not the student's work."""
    return any(re.fullmatch(r"(.*_)?pipeflow_nb(\.zip)?", part) for part in path.parts)


def safe_path(path: PurePosixPath) -> Path:
    """A relative path that every system can store."""
    parts = []
    for part in path.parts:
        name = re.sub(r'[\x00-\x1f<>:"|?*\\]', "_", part).rstrip(". ") or "_"
        name = f"_{name}" if WINDOWS_DEVICE.fullmatch(name) else name
        parts.append(name.encode()[-200:].decode(errors="ignore"))
    return Path(*parts[-8:])


def _listed(
    file: io.BufferedIOBase, folder: PurePosixPath, depth: int, size: int, count: int
) -> list[ArchiveFile]:
    try:
        archive = zipfile.ZipFile(file)
    except _DAMAGE:
        raise Refused("it is not a whole zip file") from None
    members = archive.infolist()
    if len(members) > count or sum(member.file_size for member in members) > size:
        raise _too_large(size, count)
    entries = []
    for member in members:
        name = _member_name(member)
        path = PurePosixPath(name)
        if path.is_absolute() or ".." in path.parts or re.match("[A-Za-z]:", name):
            raise Refused(f'the path "{name}" in it leads outside its folder')
        if name.endswith("/") or not path.parts or _is_litter(path):
            continue
        fault = "it is a link, not a file" if stat.S_ISLNK(member.external_attr >> 16) else ""
        fault = "it is locked with a password" if member.flag_bits & 1 else fault
        load = partial(_read_member, archive, member)
        entries.append(ArchiveFile(folder / path, member.file_size, load, fault, depth))
    return entries


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as file:
        return file.read(member.file_size + 1)  # no more than it declared, whatever it holds


def _member_name(member: zipfile.ZipInfo) -> str:
    """Many zip tools write names in UTF-8 without saying so, and some use backslashes."""
    name = member.filename
    if not member.flag_bits & 0x800:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return _normal(name.replace("\\", "/"))


def _walk(root: Path) -> Iterator[ArchiveFile]:
    for folder, folders, files in os.walk(root):
        folders[:] = sorted(name for name in folders if not _LITTER.fullmatch(name))
        links = [name for name in folders if Path(folder, name).is_symlink()]
        for file in sorted(Path(folder, name) for name in files + links):
            path, status = PurePosixPath(_normal(file.relative_to(root).as_posix())), file.lstat()
            fault = "" if stat.S_ISREG(status.st_mode) else "it is a link, not a file"
            if not _is_litter(path):
                yield ArchiveFile(path, status.st_size, file.read_bytes, fault)


def _normal(name: str) -> str:
    text = name.encode(errors="replace").decode()
    return unicodedata.normalize("NFC", re.sub(r"[\x00-\x1f\x7f-\x9f]", "_", text))


def _is_litter(path: PurePosixPath) -> bool:
    return any(map(_LITTER.fullmatch, path.parts))


def _too_large(size: int, count: int) -> Refused:
    return Refused(f"it unpacks to more than the limit of {size // MB} MB or {count} files")
