"""What a kernel does around each cell: it keeps ``In`` and ``Out``, and calls IPython's hooks."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from typing import Any

from IPython.core.interactiveshell import ExecutionInfo, ExecutionResult

from pipeflow_grading.sandbox.worker.shell import Shell


class CellHistory:
    """One cell's place in the history. Nothing that fails here fails the cell.

    A ``count`` of 0 keeps the cell out of the history. Hooks are called inside ``guarded``.
    """

    def __init__(
        self,
        shell: Shell,
        count: int = 0,
        cell_id: str | None = None,
        guarded: Callable[[], AbstractContextManager[Any]] = nullcontext,
    ) -> None:
        self.shell, self.count, self.cell_id, self.guarded = shell, count, cell_id, guarded
        self.result: Any = None

    def begin(self, source: str, python: str) -> None:
        """``python`` is the source with its magics expanded."""
        shell: Any = self.shell
        with suppress(Exception):
            self.result = ExecutionResult(ExecutionInfo(source, True, False, True, self.cell_id))
            self.result.info.transformed_cell = python
            if self.count:
                self.result.execution_count, shell.execution_count = self.count, self.count + 1
            with self.guarded():
                shell.events.trigger("pre_execute")
                shell.events.trigger("pre_run_cell", self.result.info)
            if self.count:
                history = shell.history_manager
                for inputs in (history.input_hist_parsed, history.input_hist_raw):
                    inputs += [""] * (self.count - len(inputs))  # for cells that are not run here
                history.store_inputs(self.count, python, source)

    def keep_result(self, value: Any, text: str | None) -> None:
        shell: Any = self.shell
        with suppress(Exception):
            self.result.result = value
            if self.count:
                shell.displayhook.update_user_ns(value)
                shell.history_manager.output_hist_reprs[self.count] = text

    def end(self, raised: BaseException | None, started: bool) -> None:
        """A cell that could not be parsed has not ``started``."""
        shell = self.shell
        with suppress(BaseException), self.guarded():
            setattr(self.result, "error_in_exec" if started else "error_before_exec", raised)
            shell.last_execution_succeeded, shell.last_execution_result = not raised, self.result
            shell.events.trigger("post_execute")  # draws any open figure
            shell.events.trigger("post_run_cell", self.result)
