"""Which files student code may read: Python and the system's libraries, less anything secret."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pipeflow_grading.base import resources

_PUBLIC = ("pipeflow_nb", "pipeflow_book")  # our packages that hold no key
_PREFIX_PARTS = ("bin", "sbin", "lib", "lib64", "libexec", "include", "share", "pyvenv.cfg")
_SYSTEM = (
    *("/etc/ld.so.cache", "/etc/localtime", "/etc/fonts", "/etc/alternatives", "/etc/mime.types"),
    *("/etc/os-release", "/etc/matplotlibrc", "/var/cache/fontconfig", "/nix/store"),
    *("/proc/cpuinfo", "/proc/meminfo", "/sys/devices/system/cpu"),
    # What the standard library and psutil read to say who and where they are.
    *("/etc/passwd", "/etc/group", "/etc/nsswitch.conf", "/etc/hosts", "/etc/host.conf"),
    *("/etc/hostname", "/etc/services", "/etc/protocols", "/etc/timezone", "/etc/locale.alias"),
    *("/etc/debian_version", "/etc/lsb-release", "/etc/ssl/certs", "/etc/ssl/openssl.cnf"),
    *("/proc/stat", "/proc/loadavg", "/proc/uptime", "/proc/version", "/proc/vmstat"),
    *("/sys/fs/cgroup/cpu.max", "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/cpu/cpu.cfs_quota_us"),
    "/sys/fs/cgroup/cpu/cpu.cfs_period_us",
    *("/dev/zero", "/dev/random", "/dev/urandom"),
)


@dataclass(frozen=True)
class Readable:
    """Paths readable with all beneath them, and folders where only the names can be listed."""

    whole: tuple[Path, ...]
    listed: tuple[Path, ...]


def readable(hidden: Sequence[str], also: Sequence[str] = ()) -> Readable:
    """The Python installation and ``also``, without ``hidden`` or any copy of our grading side.

    Where one path lies within another the inner one decides, so a virtual environment inside a
    course stays readable and a course inside site-packages stays hidden.
    """
    imports = {Path(entry).resolve() for entry in sys.path if entry}
    prefixes = {sys.prefix, sys.base_prefix, "/", "/usr", "/usr/local"}
    roots = {Path(prefix, part) for prefix in prefixes for part in _PREFIX_PARTS}
    public = {resources.package_folder(name).resolve() for name in _PUBLIC}
    roots |= {*imports, *public, *map(Path, (*_SYSTEM, *also))}
    course = {Path(path).resolve() for path in hidden}
    secret = course | {path.resolve() for path in _our_files(imports, prefixes) if path.exists()}
    whole = {path for root in roots for path in _carve(root.resolve(), secret)}
    # To import a package, Python lists the folder that holds it, though that may be hidden.
    closed = secret - {package.parent for package in public}
    listed = {
        folder
        for folder in imports - whole - closed
        if folder.is_dir() and not any(path.is_relative_to(folder) for path in course)
    }
    return Readable(tuple(sorted(whole)), tuple(sorted(listed)))


def _our_files(imports: set[Path], prefixes: set[str]) -> Iterator[Path]:
    """The bank, the solutions and the book, here and in any other installation within reach."""
    package = resources.package_folder("pipeflow_grading").resolve()
    yield from (package, resources.ROOT, resources.NOTEBOOKS)
    if not resources.ROOT.is_relative_to(package):
        yield package.parent
    for folder in imports:
        yield from (folder / package.name, folder / ".git")
    for prefix in prefixes:
        yield from Path(prefix).glob(f"lib*/python*/*-packages/{package.name}")
        yield Path(prefix, "share", "nbgrader")  # the default exchange


def _carve(path: Path, secret: set[Path]) -> Iterator[Path]:
    """Cover ``path`` with the fewest paths that leave out every secret one."""
    if path in secret or not path.exists():
        return
    if not any(each.is_relative_to(path) for each in secret):
        yield path
        return
    try:
        children = list(path.iterdir())
    except OSError:
        return
    for child in children:
        if not child.is_symlink():  # a rule on a link would open wherever it leads
            yield from _carve(child, secret)
