"""Keep multiprocessing's locks and shared memory in the paper's own folder.

The C library keeps them in /dev/shm, which all papers would share, so confinement closes it. This
file is also the ``sitecustomize`` of any Python that a paper starts, and imports nothing of ours.
"""

import ctypes
import mmap
import os
from importlib import import_module
from typing import Any

_SEMAPHORE_BYTES = 256

_multiprocessing: Any = import_module("_multiprocessing")
_libc = ctypes.CDLL(None, use_errno=True)
_libc.mmap.restype = ctypes.c_void_p
_libc.mmap.argtypes = (ctypes.c_void_p, ctypes.c_size_t, *[ctypes.c_int] * 3, ctypes.c_long)


def _path(name: str) -> str:
    return f"{os.environ.get('PIPEFLOW_SHM', '/dev/shm')}/shm.{name.lstrip('/')}"


def _open(name: str, flags: int, mode: int = 0o600) -> int:
    return os.open(_path(name), flags, mode)


def _unlink(name: str) -> None:
    os.unlink(_path(name))  # noqa: PTH108


def _mapped(name: str, flags: int) -> int:
    """The address of a semaphore's file. Python's own mmap would hold a descriptor for each."""
    descriptor = _open(name, os.O_RDWR | flags)
    try:
        os.ftruncate(descriptor, _SEMAPHORE_BYTES)
        access = mmap.PROT_READ | mmap.PROT_WRITE
        address: int = _libc.mmap(None, _SEMAPHORE_BYTES, access, mmap.MAP_SHARED, descriptor, 0)
    finally:
        os.close(descriptor)
    if address == ctypes.c_void_p(-1).value:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return address


class FileSemLock(_multiprocessing.SemLock):
    """Python's own lock, around a POSIX semaphore that lies in an ordinary file."""

    name: str | None = None

    def __new__(cls, kind: int, value: int, maxvalue: int, name: str, unlink: bool) -> Any:
        address = _mapped(name, os.O_CREAT | os.O_EXCL)
        if unlink:
            _unlink(name)
        if _libc.sem_init(ctypes.c_void_p(address), 1, value):
            raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
        lock = cls._rebuild(address, kind, maxvalue, None)
        lock.name = None if unlink else name
        return lock

    @classmethod
    def _rebuild(cls, handle: int, kind: int, maxvalue: int, name: str | None) -> Any:
        """With a name, find the lock again in another process."""
        lock = super()._rebuild(_mapped(name, 0) if name else handle, kind, maxvalue, None)
        lock.name = name
        return lock


def install() -> None:
    _multiprocessing.SemLock, _multiprocessing.sem_unlink = FileSemLock, _unlink
    vars(import_module("_posixshmem")).update(shm_open=_open, shm_unlink=_unlink)
    import_module("multiprocessing.heap").Arena._dir_candidates = []  # so it takes TMPDIR


if __name__ == "sitecustomize":
    install()
