"""seccomp: a list of the system calls that student code may make, for all that Landlock lacks.

Anything unlisted fails as if the kernel did not have it. That covers namespaces, io_uring, tracing,
and the shared memory, queues and key rings that could carry state from one paper to the next.
"""

import errno
import fcntl
import os
import socket
import stat
import termios
from collections.abc import Iterator

import seccompy
from seccompy import Action, ArgCmp, CmpOp, Filter, FilterFlag
from seccompy.syscalls import syscall_nr

_ALLOWED = """
    read write close lseek readv writev pread64 pwrite64 preadv pwritev preadv2 pwritev2 sendfile
    copy_file_range dup dup2 dup3 pipe pipe2 close_range flock fsync fdatasync ftruncate fadvise64
    open openat creat fcntl stat fstat lstat newfstatat statx statfs fstatfs access faccessat
    faccessat2 readlink readlinkat getdents getdents64 getcwd chdir fchdir umask mkdir mkdirat rmdir
    unlink unlinkat rename renameat renameat2 link linkat symlink symlinkat
    mmap munmap mremap mprotect madvise msync mincore brk membarrier get_mempolicy
    futex set_robust_list set_tid_address rseq arch_prctl prctl sched_yield sched_getaffinity getcpu
    sched_getparam sched_getscheduler sched_get_priority_min sched_get_priority_max getpriority
    rt_sigaction rt_sigprocmask rt_sigreturn rt_sigpending rt_sigsuspend rt_sigtimedwait sigaltstack
    restart_syscall pause alarm setitimer getitimer nanosleep clock_nanosleep clock_gettime
    clock_getres gettimeofday time times getrusage getrlimit setrlimit sysinfo uname getrandom
    poll ppoll select pselect6 epoll_create epoll_create1 epoll_ctl epoll_wait epoll_pwait
    epoll_pwait2 eventfd eventfd2 sendto recvfrom sendmsg recvmsg getsockname getpeername getsockopt
    shutdown execve exit exit_group wait4 waitid getpid getppid gettid getpgrp getpgid getsid
    getuid geteuid getgid getegid getresuid getresgid getgroups capget
    splice tee timerfd_create timerfd_settime timerfd_gettime signalfd signalfd4 accept accept4
"""
_REFUSED = """
    socket connect bind listen setsid setpgid truncate utime utimes futimesat utimensat
    chown fchown lchown fchownat socketpair prlimit64 kill tgkill mknod mknodat
    setpriority sched_setaffinity
"""
# These fail as on a file system that lacks them, which programs that copy files allow for.
_UNSUPPORTED = """
    getxattr lgetxattr fgetxattr listxattr llistxattr flistxattr setxattr lsetxattr fsetxattr
    removexattr lremovexattr fremovexattr fallocate
"""
# Landlock cannot hold these to the scratch folder, so the grader makes them: see runner.attributes.
_ATTRIBUTE_ARGUMENTS = {
    "chmod": ("path", "mode"),
    "fchmod": ("descriptor", "mode"),
    "fchmodat": ("descriptor", "path", "mode"),
    "fchmodat2": ("descriptor", "path", "mode", "flags"),
    "utimensat": ("descriptor", "path", "times", "flags"),
    "chown": ("path", "owner"),
    "lchown": ("link", "owner"),
    "fchown": ("descriptor", "owner"),
    "fchownat": ("descriptor", "path", "owner", "group", "flags"),
}
_IOCTLS = ("TCGETS", "TIOCGWINSZ", "FIONBIO", "FIONREAD", "FIOCLEX", "FIONCLEX")
_CLONE_THREAD = 0x10000
_CLONE_ESCAPES = 0x7E020000 | 0x8000  # new namespaces, and a parent other than the caller
_SET_OWNER = (fcntl.F_SETOWN, 15, 1024)  # with F_SETOWN_EX and F_SETLEASE: they signal or block
_GET_NOTIFICATION_SIZES = 3
_LOW = 0xFFFFFFFF


def supported() -> bool:
    try:
        syscall_nr("read")
        return seccompy.supported()
    except (OSError, ValueError):
        return False


class CallFilter:
    """The filter, compiled ahead of the fork unless it has to name the fork's own process id."""

    def __init__(self, landlock: int) -> None:
        self.landlock = landlock
        self.ready = self._build(ask=True) if landlock >= 6 else None

    def apply(self) -> int | None:
        """Load the filter. Give the descriptor on which the grader is asked about some calls.

        Some containers already have such a listener, and a process can have only one. There, no
        new process is allowed at all.
        """
        try:
            listener = (self.ready or self._build(ask=True)).load()
        except OSError:
            listener = self._build(ask=False).load()
        if listener is None:
            return None
        with listener:
            return os.dup(listener.fileno())

    def _build(self, ask: bool) -> Filter:
        """The first rule that matches a call decides it."""
        flags = FilterFlag.NEW_LISTENER if ask else FilterFlag.NONE
        rules = Filter(default=Action.ERRNO | errno.ENOSYS, flags=flags)
        self._narrow(rules)
        rules.allow("clone", args=[_bits(0, _CLONE_THREAD | _CLONE_ESCAPES, _CLONE_THREAD)])
        for call in _known("clone fork vfork"):
            ordinary = [_bits(0, _CLONE_ESCAPES, 0)] if call == "clone" else []
            if ask:
                rules.notify(call, args=ordinary)
            rules.errno(call, errno.EPERM)
        for call in _known(" ".join(_ATTRIBUTE_ARGUMENTS)):
            if ask and self.landlock:  # without Landlock, any file could be linked into the folder
                rules.notify(call)
            elif "chmod" in call:
                rules.errno(call, 0)  # it does nothing, so that copying a file works
        for call in _known(_ALLOWED):
            rules.allow(call)
        for call in _known(_REFUSED):
            rules.errno(call, errno.EPERM)
        for call in _known(_UNSUPPORTED):
            rules.errno(call, errno.EOPNOTSUPP)
        rules.program  # noqa: B018  # compiles it now
        return rules

    def _narrow(self, rules: Filter) -> None:
        """Calls that are allowed with some arguments only."""
        for call in ("prlimit64", "sched_setaffinity"):
            rules.allow(call, args={0: 0})
        rules.allow("seccomp", args={0: _GET_NOTIFICATION_SIZES})
        stream = _bits(1, 0xF, socket.SOCK_STREAM)  # a datagram pair could send to other sockets
        rules.allow("socketpair", args=[_bits(0, _LOW, socket.AF_UNIX), stream])
        if self.landlock >= 9:  # it keeps local sockets, such as a Manager's, within the paper
            rules.allow("socket", args=[_bits(0, _LOW, socket.AF_UNIX), stream])
            rules.allow("setsockopt", args={1: socket.SOL_SOCKET, 2: socket.SO_REUSEADDR})
            for call in ("bind", "listen", "connect"):
                rules.allow(call)
        if self.landlock >= 3:
            rules.allow("truncate")
        for call in _known("mknod mknodat"):
            rules.allow(call, args=[_bits(1 if call == "mknod" else 2, 0o170000, stat.S_IFIFO)])
        rules.allow("setpriority", args=[_bits(0, _LOW, os.PRIO_PROCESS), _bits(1, _LOW, 0)])
        for name in _IOCTLS:
            rules.allow("ioctl", args=[_bits(1, _LOW, getattr(termios, name))])
        rules.errno("ioctl", errno.ENOTTY)
        for command in _SET_OWNER:
            rules.errno("fcntl", errno.EPERM, args=[_bits(1, _LOW, command)])
        for call in ("kill", "tgkill"):  # from version 6, Landlock keeps signals within the paper
            rules.allow(call, args=[] if self.landlock >= 6 else [_bits(0, _LOW, os.getpid())])
        if self.landlock < 3:  # before it, opening a file to read could also empty it
            for call in _known("open openat"):
                where = 1 if call == "open" else 2
                for mode in (os.O_RDONLY, os.O_ACCMODE):
                    empties = _bits(where, os.O_TRUNC | os.O_ACCMODE, os.O_TRUNC | mode)
                    rules.errno(call, errno.EACCES, args=[empties])


def _bits(argument: int, mask: int, value: int) -> ArgCmp:
    return ArgCmp(argument, CmpOp.MASKED_EQ, int(value), mask=mask)


def _known(names: str) -> Iterator[str]:
    """The named calls that this processor has."""
    for name in names.split():
        try:
            syscall_nr(name)
        except (OSError, ValueError):
            continue
        yield name


ATTRIBUTE_CALLS = {
    syscall_nr(call): _ATTRIBUTE_ARGUMENTS[call] for call in _known(" ".join(_ATTRIBUTE_ARGUMENTS))
}
