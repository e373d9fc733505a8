"""The ``pipeflow`` command. Each subcommand is a function in a module of the same name."""

import atexit
import gc
import io
import sys
from importlib import import_module

import typer

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.console import errors

COMMANDS = (
    *("demo", "lab", "book", "site", "problems", "init", "roster", "release", "simulate"),
    *("collect", "grade", "mark", "feedback", "report", "export", "exam"),
    *("status", "rename", "new-year", "rebuild"),
)

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


@app.callback()
def _about() -> None:
    """A course on viscous and pipe flow: the book, the assignments and their grading."""


for _name in COMMANDS:
    _module = _name.replace("-", "_")
    app.command(_name)(getattr(import_module(f"{__name__}.{_module}"), _module))


def main() -> None:
    """Run a command, and turn what the user can mend into one line and exit status 1."""
    # jsonschema would spend a second building this optional grammar, which no schema here uses.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    # Another second would go on searching the libraries for garbage, as they load and at the end.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):  # its encoding may lack the letters of a name
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="pipeflow")
    except PipeflowError as error:
        errors.print(f"Error: {error}")
        sys.exit(1)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        errors.print(f"Error: {place}{error.strerror or error}.")
        sys.exit(1)
