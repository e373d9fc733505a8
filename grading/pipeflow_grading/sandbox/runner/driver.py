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
from pipeflow_grading.sandbox.scratch import fill, remove_tree

_TICK = 0.1
# While a process has steps in hand, its small messages gather, as each waking costs more than it.
_GATHER, _SMALL = 0.005, 16_384
_GRACE = 1.0  # seconds for a cell to heed an interrupt
_START = 300.0
_PATIENCE = 3  # timeouts, after which each cell has a sixth of the time
_DECOY = -1


class _Stopped(Exception):
    """The process cannot go on. Carries the reason."""


class _Over(Exception):
    """A total is over its limit, through this step or an earlier one. Carries the reason."""


class _GivenUp(Exception):
    """The paper as a whole is past a limit."""


def run_job(pool: Pool, job: Job) -> JobResult:
    result, scratch = JobResult(), pool.scratch()
    deadline = time.monotonic() + job.setup.limits.paper_seconds
    try:
        _furnish(scratch, job)
        for orders in job.notebooks:
            tries: list[Execution] = []
            for order, steps in enumerate(orders):
                if not tries or _errors(tries[0]):
                    tries.append(_Run(pool, job, scratch, result, deadline).notebook(steps))
                    tries[-1].order = order
            result.notebooks.append(min(tries, key=_errors))
    except _GivenUp as cause:
        result.failure = str(cause)
    finally:
        remove_tree(scratch)
    return result


def _errors(execution: Execution) -> int:
    return sum(bool(ran.error) for ran in execution.steps.values())


def _furnish(scratch: Path, job: Job) -> None:
    (scratch / "tmp").mkdir(parents=True)
    fill(scratch / "work", job.files)
    if any("plot" in step.source for orders in job.notebooks for step in orders[0]):
        lend_fonts(scratch / "tmp")


class _Run:
    """One notebook, in one order."""

    def __init__(self, pool: Pool, job: Job, scratch: Path, result: JobResult, end: float) -> None:
        self.pool, self.job, self.scratch, self.result, self.end = pool, job, scratch, result, end
        self.limits, self.execution = job.setup.limits, Execution()
        self.upto: dict[int, int] = {}  # of a step that was stopped: how many statements are safe
        self.timeouts = self.received = self.statement = 0
        self.spoilt = False  # whether the scratch folder must be made afresh
        self.paced = False
        self.process: Process

    def notebook(self, steps: list[CodeCell]) -> Execution:
        if any(step.role == "test" for step in steps):
            last = max(n for n, step in enumerate(steps) if step.role == "test")
            decoy = CodeCell(_DECOY, "test", f"assert {secrets.randbits(9)} < 0")
            steps = [*steps[:last], decoy, *steps[last:]]
        restarts = 0
        while restarts <= stated.RESTARTS:
            restarts += 1
            if self.spoilt:
                remove_tree(self.scratch)
                _furnish(self.scratch, self.job)
            self.process, self.spoilt = self.pool.start(self.job.setup), False
            try:
                if self._attempt(steps):
                    decoyed = self.execution.steps.pop(_DECOY, None)
                    self.execution.forged = bool(decoyed and not decoyed.error)
                    return self.execution
            except _Over as over:
                self.paced, self.spoilt = True, str(over) == watch.DISK
                restarts -= 1  # no cell has been stopped yet
            except ConnectionError:
                continue  # the warm process went, which is no fault of this cell
            finally:
                with suppress(psutil.Error):
                    self.result.seconds += sum(psutil.Process(self.process.pid).cpu_times()[:2])
                self.process.end()
        raise _GivenUp(f"its cells had to be stopped more than {stated.RESTARTS} times")

    def _attempt(self, steps: list[CodeCell]) -> bool:
        """Whether the steps ran to the end in this process."""
        self._greet()
        tokens: list[str] = []
        for index, step in enumerate(steps):
            if not tokens:
                tokens = self._send(steps[index:])
            ran, self.statement, self.ahead = CellResult(), 0, len(tokens)
            try:
                self._follow(step, tokens.pop(0), ran)
            except _Stopped as stop:
                self._note_stop(step, ran, str(stop))
                self.execution.steps[step.number] = ran
                self.spoilt = ran.stopped == watch.DISK
                return False
            if ran.stopped or step.number not in self.upto:
                self.execution.steps[step.number] = ran
            else:
                stopped = self.execution.steps[step.number]
                stopped.answers = ran.answers or stopped.answers
        return True

    def _greet(self) -> None:
        setup, temporary = self.job.setup, str(self.scratch / "tmp")
        self.lines: list[bytes] = []
        self.ahead, self.unhurried = 0, False  # ahead: steps that the process has yet to finish
        self.partial, self.received, self.looked = bytearray(), 0, time.monotonic()
        self.dead = False
        environment = {"PIPEFLOW_STUDENT": self.job.student, "MPLCONFIGDIR": temporary}
        settings = {"scratch": str(self.scratch), "environment": environment}
        settings |= {name: getattr(setup, name) for name in ("pinned", "answers")}
        self.process.send(_line(settings | {"limits": asdict(self.limits)}))
        try:
            greeting = self._next(time.monotonic() + _START) or {}
        except _Stopped:
            greeting = {}
        if not greeting.get("ready"):
            raise self.pool.failure(greeting.get("error", ""))
        self.result.gaps = greeting["gaps"]

    def _send(self, steps: list[CodeCell]) -> list[str]:
        """Send steps up to the next test, whose source no earlier cell may see."""
        count = next((n for n, step in enumerate(steps) if n and step.role == "test"), len(steps))
        batch = [
            {
                "role": step.role,
                "source": step.source,
                "upto": self.upto.get(step.number),
                "paced": self.paced,
                "token": secrets.token_hex(8),
            }
            for step in steps[: 1 if self.paced else count]
        ]
        self.process.send(_line(batch))
        return [str(each["token"]) for each in batch]

    def _follow(self, step: CodeCell, token: str, ran: CellResult) -> None:
        seconds = self.limits.cell_seconds / (6 if self.timeouts >= _PATIENCE else 1)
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
                    self._look()
                    self.process.send(_line([]))  # leave to go on
                self.statement = max(0, message["at"])
            elif "answers" in message and self.received < stated.PAPER_OUTPUT_BYTES * 2:
                ran.answers = messages.answers(message)
                if sum(len(plain) for *_, plain in ran.answers) > stated.ANSWER_BYTES:
                    ran.answers = []
        error = message.get("error")
        if isinstance(error, dict) and error.get("memory"):
            raise _Stopped(watch.MEMORY)  # what it holds would starve the cells that follow
        if self.paced:
            self._look()
        ran.outputs = messages.outputs(message, brief=self.received > stated.PAPER_OUTPUT_BYTES)
        if late:
            ran.outputs = [each for each in ran.outputs if each["output_type"] == "stream"]
            self._note_stop(step, ran, late)
        elif ran.outputs and (last := ran.outputs[-1])["output_type"] == "error":
            ran.error = f"{last['ename']}: {last['evalue']}"[:300]

    def _note_stop(self, step: CodeCell, ran: CellResult, reason: str) -> None:
        again = step.number in self.upto
        self.upto[step.number] = 0 if again or step.role == "test" else self.statement
        ran.stopped, ran.error = reason, f"Stopped: {reason}"
        ran.outputs.append(messages.error_output("Stopped", reason))

    def _next(self, deadline: float) -> dict[str, Any] | None:
        """The next message, or None at the deadline."""
        while not self.lines:
            if self.unhurried:
                time.sleep(_GATHER)
            data = self.process.receive(_TICK)
            if data == b"" or (self.dead and not data):
                raise _Stopped(watch.ENDED)
            self.unhurried = self.ahead > 3 and 0 < len(data or b"") < _SMALL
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
                raise _GivenUp(f"it ran for more than {self.limits.paper_seconds:g} s in all")
            if now > self.looked + 2 * _TICK:
                self._look()
            if now > deadline + (_GRACE if self.lines else 0):
                return None
        return messages.decode(self.lines.pop())

    def _look(self) -> None:
        """Measure the process. If it is dead, what it sent before it died is still to be read."""
        self.looked, process = time.monotonic(), self.process
        reason = watch.excess(process.family(), process.pid, self.scratch, self.limits)
        self.dead = reason == watch.ENDED
        if reason and not self.dead:
            raise _Stopped(reason) if self.paced else _Over(reason)


def _line(value: object) -> bytes:
    return json.dumps(value).encode() + b"\n"
