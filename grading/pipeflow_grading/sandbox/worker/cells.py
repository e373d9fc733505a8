"""Run one cell, a statement at a time.

Whether a cell failed, and what its result was, is decided here and not by IPython, whose hooks and
methods are the first things that a notebook can replace.
"""

import ast
import asyncio
import inspect
import tokenize
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.error import StdinNotImplementedError, UsageError
from IPython.core.inputtransformer2 import TransformerManager

from pipeflow_grading.sandbox.worker.shell import Shell

Error = dict[str, Any]
Run = Callable[[str, int | None, Callable[[int], None], bool], tuple[Error | None, str | None]]

_FLAGS = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
_TEXT = 2000
# What fails here though it worked for the student: their packages, files, keyboard and magics.
_OTHER_MACHINE = (ImportError, OSError, StdinNotImplementedError, UsageError)


def cell_runner(shell: Shell) -> Run:
    """Make the function that runs a cell, bound to things as they are before any student code.

    It takes the source, how many statements to run, a function to tell of each statement as it
    starts, and whether to carry on past a failure that comes of running on another machine. It
    gives the error, if any, and the result's text, if any.
    """
    build, evaluate, show = compile, eval, repr
    names, outputs, cache = shell.user_ns, shell.outputs, shell.compile.cache
    expand, format_value = TransformerManager().transform_cell, shell.display_formatter.format
    trigger = shell.events.trigger

    def parse(source: str, name: str) -> list[ast.stmt]:
        try:
            return build(source, name, "exec", ast.PyCF_ONLY_AST | _FLAGS, True).body
        except SyntaxError:
            return build(expand(source), name, "exec", ast.PyCF_ONLY_AST | _FLAGS, True).body

    def execute(statement: ast.stmt, name: str) -> Any:
        if isinstance(statement, ast.Expr):
            code = build(ast.Expression(statement.value), name, "eval", _FLAGS, True)
        else:
            code = build(ast.Module([statement], []), name, "exec", _FLAGS, True)
        value = evaluate(code, names)
        return asyncio.run(value) if code.co_flags & inspect.CO_COROUTINE else value

    def run(
        source: str, upto: int | None, starting: Callable[[int], None], lenient: bool
    ) -> tuple[Error | None, str | None]:
        error = result = value = None
        try:
            name = cache(source)
            for index, statement in enumerate(parse(source, name)[:upto]):
                starting(index)
                try:
                    value = execute(statement, name)
                except Exception as raised:
                    carry_on = error or isinstance(raised, _OTHER_MACHINE)
                    if not lenient or not carry_on or isinstance(raised, MemoryError):
                        raise
                    error, value = error or _describe(raised), None
            if value is not None and upto is None and not _is_quiet(source):
                names["_"] = value
                data, metadata = format_value(value)
                result = show(value) if type(value) in (int, float) else data.get("text/plain")
                outputs.show("execute_result", data, metadata)
        except BaseException as raised:
            error = _describe(raised)
        with suppress(BaseException):
            trigger("post_execute")  # draws any open figure
        return error, result if result is None else str(result)[:_TEXT]

    return run


def _is_quiet(source: str) -> bool:
    """Whether the cell ends in a semicolon, comments aside."""
    with suppress(tokenize.TokenError, SyntaxError):
        return ";" in source and bool(DisplayHook.semicolon_at_end_of_expression(source))
    return False


def _describe(raised: BaseException) -> Error:
    """The error as nbformat holds it, with only the frames that are the notebook's own."""
    error: Error = {"ename": type(raised).__name__, "evalue": "", "traceback": []}
    error["memory"] = isinstance(raised, MemoryError)
    with suppress(BaseException):
        error["evalue"] = str(raised)[:_TEXT]
        frames = traceback.StackSummary.extract(
            (frame, line)
            for frame, line in traceback.walk_tb(raised.__traceback__)
            if frame.f_code.co_filename.startswith("<ipython-input")
        )
        lines = [*frames.format()[-20:], *traceback.format_exception_only(raised)[-20:]]
        error["traceback"] = [line.rstrip()[:_TEXT] for line in lines]
    return error
