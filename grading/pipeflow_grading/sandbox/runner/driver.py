"""Run one paper to its end, whatever its cells do.

A cell that will not stop, or that takes its interpreter with it, costs a restart. The cells before
it are run again, then its own statements up to the one at fault, and the paper carries on.

Totals, such as disk space, are only sampled, so the cell that is running when one is found over its
limit may be innocent. The notebook is then run again, paced: measured after every statement.
"""

import json
import secrets
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import psutil

from pipeflow_grading.sandbox import limits as stated
from pipeflow_grading.sandbox.runner import messages, watch
from pipeflow_grading.sandbox.runner.job import CellResult, CodeCell, Execution, Job, JobResult
from pipeflow_grading.sandbox.runner.pool import Pool, lend_fonts
from pipeflow_grading.sandbox.runner.processes import Process
from pipeflow_grading.sandbox.runner.refusals import refusal
from pipeflow_grading.sandbox.scratch import fill, remove_tree

_TICK = 0.1
# While a process has more cells to run, small messages are left to gather, to save wake-ups.
_GATHER, _SMALL = 0.005, 16_384
_GRACE = 1.0  # seconds for a cell to heed an interrupt
_START = 300.0
_PATIENCE = 3  # timeouts, after which each cell has a sixth of the time
_DECOY = -1  # the number of an added test that must fail


class _Stopped(Exception):
    """The process cannot go on. Carries the reason."""


class _Over(Exception):
    """A total is over its limit, through this cell or an earlier one. Carries the reason."""


class _GivenUp(Exception):
    """The paper as a whole is past a limit."""


def run_job(pool: Pool, job: Job) -> JobResult:
    result, scratch = JobResult(), pool.scratch()
    deadline = time.monotonic() + _paper_seconds(job)
    try:
        _fill_scratch(scratch, job)
        for orders in job.notebooks:
            tries: list[Execution] = []
            for order, cells in enumerate(orders):
                if not tries or _errors(tries[0]):
                    tries.append(_Run(pool, job, scratch, result, deadline).notebook(cells))
                    tries[-1].order = order
            result.notebooks.append(min(tries, key=_errors))
    except _GivenUp as cause:
        result.failure = str(cause)
    finally:
        remove_tree(scratch)
    return result


def _paper_seconds(job: Job) -> float:
    """A cell that the course gives a long time is not cut short by the limit on the whole."""
    longest = (2 * (cell.seconds or 0) for orders in job.notebooks for cell in orders[0])
    return max([job.setup.limits.paper_seconds, *longest])


def _errors(execution: Execution) -> int:
    return sum(bool(ran.error) for ran in execution.steps.values())


def _fill_scratch(scratch: Path, job: Job) -> None:
    (scratch / "tmp").mkdir(parents=True)
    fill(scratch / job.folder, job.files)
    if any("plot" in cell.source for orders in job.notebooks for cell in orders[0]):
        lend_fonts(scratch / "tmp")


class _Run:
    """One notebook, in one order."""

    def __init__(self, pool: Pool, job: Job, scratch: Path, result: JobResult, end: float) -> None:
        self.pool, self.job, self.scratch, self.result, self.end = pool, job, scratch, result, end
        self.limits, self.execution = job.setup.limits, Execution()
        self.upto: dict[int, int] = {}  # of a cell that was stopped: how many statements are safe
        self.timeouts = self.received = self.statement = 0
        self.refill = False  # whether the scratch folder must be made afresh
        self.paced = False
        self.process: Process

    def notebook(self, cells: list[CodeCell]) -> Execution:
        if any(cell.role == "test" for cell in cells):
            last = max(n for n, cell in enumerate(cells) if cell.role == "test")
            decoy = CodeCell(_DECOY, "test", f"assert {secrets.randbits(9)} < 0")
            cells = [*cells[:last], decoy, *cells[last:]]
        restarts = 0
        while restarts <= stated.RESTARTS:
            restarts += 1
            if self.refill:
                remove_tree(self.scratch)
                _fill_scratch(self.scratch, self.job)
            self.process, self.refill = self.pool.start(self.job.setup, self.scratch), False
            try:
                if self._attempt(cells):
                    decoy_result = self.execution.steps.pop(_DECOY, None)
                    self.execution.forged = bool(decoy_result and not decoy_result.error)
                    return self.execution
            except _Over as over:
                self.paced, self.refill = True, str(over) == watch.DISK
                restarts -= 1  # no cell has been stopped yet
            except ConnectionError:
                continue  # the warm process went, which is no fault of this cell
            finally:
                with suppress(psutil.Error):
                    self.result.seconds += sum(psutil.Process(self.process.pid).cpu_times()[:2])
                self.process.end()
        raise _GivenUp(f"its cells had to be stopped more than {stated.RESTARTS} times")

    def _attempt(self, cells: list[CodeCell]) -> bool:
        """Whether the cells ran to the end in this process."""
        self._greet()
        tokens: list[str] = []
        for index, cell in enumerate(cells):
            if not tokens:
                tokens = self._send(cells[index:])
            ran, self.statement, self.pending = CellResult(), 0, len(tokens)
            try:
                self._follow(cell, tokens.pop(0), ran)
            except _Stopped as stop:
                self._note_stop(cell, ran, str(stop))
                self.execution.steps[cell.number] = ran
                self.refill = ran.stopped == watch.DISK
                return False
            if ran.stopped or cell.number not in self.upto:
                self.execution.steps[cell.number] = ran
            else:
                stopped = self.execution.steps[cell.number]
                stopped.answers = ran.answers or stopped.answers
        return True

    def _greet(self) -> None:
        self.lines: list[bytes] = []
        self.pending, self.gather = 0, False  # pending: cells that the process has yet to finish
        self.partial, self.received, self.measured = bytearray(), 0, time.monotonic()
        self.dead = False
        settings = {"scratch": str(self.scratch), "student": self.job.student, "paced": self.paced}
        self.process.send(_line(settings | {"folder": self.job.folder} | asdict(self.job.setup)))
        greeting: dict[str, Any] = {}
        with suppress(_Stopped):
            greeting = self._next(time.monotonic() + _START) or {}
        if not greeting.get("ready"):
            raise self.pool.failure(greeting.get("error", ""))
        self.result.gaps = greeting["gaps"]

    def _send(self, cells: list[CodeCell]) -> list[str]:
        """Send cells up to the next test, whose source no earlier cell may see."""
        count = next((n for n, cell in enumerate(cells) if n and cell.role == "test"), len(cells))
        batch = [
            {name: getattr(cell, name) for name in ("role", "source", "count", "id")}
            | {"upto": self.upto.get(cell.number), "token": secrets.token_hex(8)}
            for cell in cells[: 1 if self.paced else count]
        ]
        self.process.send(_line(batch))
        return [str(each["token"]) for each in batch]

    def _follow(self, cell: CodeCell, token: str, ran: CellResult) -> None:
        seconds = cell.seconds or self.limits.cell_seconds
        seconds /= 6 if self.timeouts >= _PATIENCE else 1
        deadline, late = time.monotonic() + seconds, ""
        while (message := self._next(deadline)) is None or message.get("done") != token:
            if message is None:
                if late:
                    raise _Stopped(late)
                late, self.timeouts = f"it ran for more than {seconds:g} s", self.timeouts + 1
                deadline = time.monotonic() + _GRACE
                self.process.interrupt()
            elif type(message.get("at")) is int:
                if self.paced:
                    self._measure()
                    self.process.send(_line([]))  # it waits for this to go on
                self.statement = max(0, message["at"])
            elif "answers" in message and self.received < stated.PAPER_OUTPUT_BYTES * 2:
                ran.answers = messages.answers(message)
                if sum(len(plain) for *_, plain in ran.answers) > stated.ANSWER_BYTES:
                    ran.answers = []
        error = message.get("error")
        if isinstance(error, dict) and error.get("memory"):
            raise _Stopped(watch.MEMORY)  # what it holds would starve the cells that follow
        if self.paced:
            self._measure()
        ran.outputs = messages.outputs(message, brief=self.received > stated.PAPER_OUTPUT_BYTES)
        ran.refused = refusal(message, ran.outputs)
        if late:
            ran.outputs = [each for each in ran.outputs if each["output_type"] == "stream"]
            self._note_stop(cell, ran, late)
        elif ran.outputs and (last := ran.outputs[-1])["output_type"] == "error":
            ran.error = f"{last['ename']}: {last['evalue']}"[:300]

    def _note_stop(self, cell: CodeCell, ran: CellResult, reason: str) -> None:
        again = cell.number in self.upto
        self.upto[cell.number] = 0 if again or cell.role == "test" else self.statement
        ran.stopped, ran.error = reason, f"Stopped: {reason}"
        ran.outputs.append(messages.error_output("Stopped", reason))

    def _next(self, deadline: float) -> dict[str, Any] | None:
        """The next message, or None at the deadline."""
        while not self.lines:
            if self.gather:
                time.sleep(_GATHER)
            data = self.process.receive(_TICK)
            if data == b"" or (self.dead and not data):
                raise _Stopped(watch.ENDED)
            self.gather = self.pending > 3 and 0 < len(data or b"") < _SMALL
            if data:
                self.received += len(data)
                self.partial += data
                if b"\n" in data:
                    *whole, self.partial = self.partial.split(b"\n")
                    self.lines = [bytes(line) for line in reversed(whole) if line]
                if len(self.partial) > stated.MESSAGE_BYTES:
                    raise _Stopped("it flooded the grader")
            now = time.monotonic()
            if now > self.end:
                raise _GivenUp(f"it ran for more than {_paper_seconds(self.job):g} s in all")
            if now > self.measured + 2 * _TICK:
                self._measure()
            if now > deadline + (_GRACE if self.lines else 0):
                return None
        return messages.decode(self.lines.pop())

    def _measure(self) -> None:
        """Measure the process. If it is dead, what it sent before it died is still to be read."""
        self.measured, process = time.monotonic(), self.process
        reason = watch.excess(process.family(), process.pid, self.scratch, self.limits)
        self.dead = reason == watch.ENDED
        if reason and not self.dead:
            raise _Stopped(reason) if self.paced else _Over(reason)


def _line(value: object) -> bytes:
    return json.dumps(value).encode() + b"\n"
