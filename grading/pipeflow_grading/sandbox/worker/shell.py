"""An IPython shell that behaves as a notebook kernel does, with no sockets and no threads."""

import subprocess
import sys
import traceback
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.error import StdinNotImplementedError
from IPython.core.interactiveshell import InteractiveShell
from traitlets import Type
from traitlets.config import Config

from pipeflow_grading.sandbox.worker.outputs import Outputs


class _Publisher(DisplayPublisher):
    shell: Any

    def publish(self, data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
        self.shell.outputs.show("display_data", data, metadata)

    def clear_output(self, wait: bool = False) -> None:
        self.shell.outputs.clear()


class _Hook(DisplayHook):
    """Shows values from inside magics. Only the cell runner can give a cell its result."""

    shell: Any

    def __call__(self, result: Any = None) -> None:
        if result is not None:
            self.shell.outputs.show("display_data", *self.shell.display_formatter.format(result))


class Shell(InteractiveShell):
    """Output is collected, nothing waits for a person, and ``exit()`` does nothing."""

    display_pub_class = Type(_Publisher)
    displayhook_class = Type(_Hook)
    display_formatter: Any
    outputs = Outputs()
    command_failed = False  # whether a ! line of this cell has

    def init_virtualenv(self) -> None:
        pass

    def enable_gui(self, gui: str | None = None) -> None:
        pass

    def ask_exit(self) -> None:
        pass

    def showtraceback(self, *_: Any, **__: Any) -> None:
        self.outputs.write("stderr", traceback.format_exc(limit=-10))

    def system(self, command: str) -> None:
        """Run a ``!`` line. IPython's own way needs a terminal device."""
        line = self.var_expand(command, depth=1)
        done = subprocess.run(line, shell=True, stdout=1, stderr=1, check=False)
        self.user_ns["_exit_code"] = done.returncode
        self.command_failed |= bool(done.returncode)


def make_shell() -> Shell:
    if sys.platform == "linux":
        from pipeflow_grading.sandbox.worker import private_shm

        private_shm.install()  # before any library takes its own reference to what it replaces
    config = Config({"HistoryManager": {"hist_file": ":memory:"}})
    shell = Shell.instance(config=config, colors="nocolor")
    shell.display_formatter.active_types = shell.display_formatter.format_types
    sys.displayhook = shell.displayhook
    return shell


def no_input(*_: Any, **__: Any) -> str:
    raise StdinNotImplementedError("nobody can type a reply while a notebook is graded")
