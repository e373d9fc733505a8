"""Run one cell, a statement at a time.

Whether a cell failed, and what its result was, is decided here and not by IPython, whose hooks and
methods are the first things that a notebook can replace.
"""

import __future__

import ast
import asyncio
import builtins
import inspect
import re
import tokenize
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.error import StdinNotImplementedError, UsageError
from IPython.core.inputtransformer2 import TransformerManager

from pipeflow_grading.sandbox.worker.history import CellHistory
from pipeflow_grading.sandbox.worker.shell import Shell

Error = dict[str, Any]
Outcome = tuple[Error | None, str | None]
Run = Callable[[str, int | None, Callable[[int], None], bool, CellHistory], Outcome]

_FLAGS = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
_TEXT = 2000
_ASYNC = re.compile(r"\b(await|async|asyncio)\b")
_LOOP_CALLS = {"create_task", "ensure_future", "get_running_loop"}
_COMMAND = re.compile(r"(\w+)( +[^=,( ].*)?")
# What fails here though it worked for the student: their packages, files, keyboard and magics.
_OTHER_MACHINE = (ImportError, OSError, StdinNotImplementedError, UsageError)


def cell_runner(shell: Shell) -> Run:
    """Make the function that runs a cell, bound to things as they are before any student code.

    It takes the source, how many statements to run, a function to tell of each statement as it
    starts, whether to carry on past a failure that comes of running on another machine, and the
    cell's place in the history. It gives the error, if any, and the result's text, if any.
    """
    build, evaluate, show = compile, eval, repr
    names, outputs, cache = shell.user_ns, shell.outputs, shell.compile.cache
    expand, format_value = TransformerManager().transform_cell, shell.display_formatter.format
    flags, loop = _FLAGS, None

    def parse(python: str, transformed: bool) -> ast.Module:
        """The shell's transformers, which a notebook can add to, apply only to students' cells."""
        for transform in shell.input_transformers_post if transformed else ():
            python = "".join(transform(python.splitlines(keepends=True)))
        module = build(python, "<cell>", "exec", ast.PyCF_ONLY_AST | _FLAGS, True)
        for transformer in shell.ast_transformers if transformed else ():
            module = transformer.visit(module)
        return module

    def execute(statement: ast.stmt, name: str) -> tuple[Any, int]:
        """The statement's value, and whether that has yet to be awaited."""
        nonlocal flags
        tree: ast.Expression | ast.Module = ast.Module([statement], [])
        if isinstance(statement, ast.Expr):
            tree = ast.Expression(statement.value)
        mode = "eval" if isinstance(statement, ast.Expr) else "exec"
        try:
            code = build(tree, name, mode, flags, True)
        except TypeError:  # a transformer left out positions, which are slow to fill in every time
            code = build(ast.fix_missing_locations(tree), name, mode, flags, True)
        flags |= code.co_flags & __future__.annotations.compiler_flag
        return evaluate(code, names), code.co_flags & inspect.CO_COROUTINE

    def execute_in_loop(statement: ast.stmt, name: str) -> Any:
        """One event loop serves the notebook, so a task can be awaited by a later statement."""
        nonlocal loop

        async def task() -> Any:
            value, awaitable = execute(statement, name)
            return (await value if awaitable else value), False

        loop = loop or asyncio.new_event_loop()
        return loop.run_until_complete(task())

    def needs_loop(python: str, module: ast.Module) -> bool:
        """A kernel always has a loop running. Here a cell may also start its own."""
        if not _ASYNC.search(python):
            return False
        code = build(ast.fix_missing_locations(module), "<cell>", "exec", _FLAGS, True)
        called = set(code.co_names)
        starts_tasks = _LOOP_CALLS & called and not {"run", "run_until_complete"} & called
        return bool(code.co_flags & inspect.CO_COROUTINE or starts_tasks)

    def run(
        source: str,
        upto: int | None,
        starting: Callable[[int], None],
        lenient: bool,
        history: CellHistory,
    ) -> Outcome:
        failure: BaseException | None = None
        result = value = None
        python, started = _with_automagic(source, shell) if lenient else source, False
        try:
            try:
                try:
                    module = parse(python, lenient)
                except SyntaxError:
                    module = parse(python := expand(python), lenient)
            finally:
                history.begin(source, python)
            name, started = cache(source), True
            run_one = execute_in_loop if needs_loop(python, module) else execute
            for index, statement in enumerate(module.body[:upto]):
                starting(index)
                try:
                    value = run_one(statement, name)[0]
                except Exception as raised:
                    carry_on = failure is not None or isinstance(raised, _OTHER_MACHINE)
                    if not lenient or not carry_on or isinstance(raised, MemoryError):
                        raise
                    failure, value = raised if failure is None else failure, None
            if value is not None and upto is None and not _is_quiet(source):
                data, metadata = format_value(value)
                result = show(value) if type(value) in (int, float) else data.get("text/plain")
                outputs.show("execute_result", data, metadata)
                history.keep_result(value, result)
        except BaseException as raised:
            failure = raised
        error = None if failure is None else _describe(failure)
        history.end(failure, started)
        return error, result if result is None else str(result)[:_TEXT]

    return run


def _with_automagic(source: str, shell: Shell) -> str:
    """In a cell of one line, IPython takes ``pwd`` or ``pip list`` for a magic."""
    line = _COMMAND.fullmatch(source.strip())
    if line and line[1] not in shell.user_ns and not hasattr(builtins, line[1]):
        return f"%{line[0]}" if shell.find_line_magic(line[1]) else source
    return source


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
        error["causes"] = "\n".join(islice(_causes(raised), 10))
    return error


def _causes(raised: BaseException | None) -> Iterator[str]:
    """The error and those that led to it, each with the module that raised it."""
    while raised is not None:
        frames = [frame for frame, _ in traceback.walk_tb(raised.__traceback__)]
        module, kind = frames[-1].f_globals.get("__name__") if frames else "", type(raised)
        said = f"{raised} {getattr(raised, 'stderr', None) or ''}"[-_TEXT:]
        yield f"in {module}: {kind.__module__}.{kind.__name__}: {said}"
        raised = raised.__cause__ or raised.__context__
