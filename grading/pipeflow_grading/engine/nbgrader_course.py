"""An nbgrader course's own settings and folders, read as nbgrader reads them."""

import glob
import os
import re
import sys
from collections.abc import Iterator
from contextlib import chdir, contextmanager, suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_config_path
from nbformat import from_dict
from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory
from sqlalchemy.engine import URL, make_url
from traitlets.config import Config, PyFileConfigLoader

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.database import gradebook_errors
from pipeflow_grading.sandbox.limits import Limits

_CONFIG = "nbgrader_config.py"
_EXECUTE = "Execute ExecutePreprocessor NotebookClient"
_STOCK_ONLY = "pre_convert_hook post_convert_hook sanitize_preprocessors autograde_preprocessors"


class NbgraderCourse:
    """One assignment of any nbgrader course."""

    def __init__(self, root: Path, assignment: str) -> None:
        self.root, self.assignment = root, assignment
        with chdir(root):
            self.config = _load_config(root)
            self.directory = CourseDirectory(config=self.config)
            self.directory.root = str(Path(self.directory.root).resolve())
            self.url = _address(self.directory)
            self.database = None
            if self.url.get_backend_name() == "sqlite":
                self.database = Path(self.url.database or "").resolve()
                self.url = self.url.set(database=str(self.database))
        if self.database and not self.database.is_file():
            raise PipeflowError(f"There is no gradebook at {self.database}. Release first.")
        self.limits = self._limits()

    def option(self, sections: str, name: str, default: Any) -> Any:
        """A setting from the first of these sections that has it."""
        scopes = self.config.Autograde, self.config  # as in c.Autograde.Execute.timeout
        found = [c[s][name] for s in sections.split() for c in scopes if name in c.get(s, ())]
        value = found[0] if found else default
        return value.get_value(default) if hasattr(value, "get_value") else value

    @contextmanager
    def gradebook(self) -> Iterator[Gradebook]:
        with gradebook_errors(self.database), Gradebook(self.url, self.directory.course_id) as book:
            yield book

    def folder(self, step: str, student: str = ".", assignment: str | None = None) -> Path:
        """The folder of a step such as ``submitted``, by whatever name this course gives it."""
        name = getattr(self.directory, f"{step}_directory")
        path = self.directory.format_path(name, student, assignment or self.assignment)
        return Path(os.path.normpath(path))

    def submissions(self) -> dict[str, Path]:
        """Each student's folder, or failing that a misnamed folder or a loose notebook."""
        pattern = str(self.folder("submitted", "\1", "\2"))
        shape = re.escape(pattern).replace("\1", "(?P<who>.+)").replace("\2", "(?P<what>.+)")
        wildcard = re.sub("[\1\2]", "*", glob.escape(pattern))
        exact, near, wanted = {}, {}, _letters(self.assignment)
        for path in sorted(glob.glob(wildcard)):  # noqa: PTH207
            if match := re.fullmatch(shape, path, re.DOTALL):
                if match["what"] == self.assignment and Path(path).is_dir():
                    exact[match["who"]] = Path(path)
                elif _letters(match["what"].removesuffix(".ipynb")) == wanted:
                    other = self.folder("source", ".", match["what"])
                    if not other.exists() and not Path(path).is_symlink():
                        near[match["who"]] = Path(path)
        left_out = self.directory.student_id_exclude.split(",")
        return {who: path for who, path in sorted((near | exact).items()) if who not in left_out}

    def secrets(self) -> list[str]:
        """Every place that holds this course's keys, marks or papers."""
        steps = ("source", "release", "submitted", "autograded", "feedback", "solution")
        places = [self.root, self.directory.root, *(self.folder(step, ".", ".") for step in steps)]
        places += [self.database, self.option("Exchange", "root", None), *self.root.iterdir()]
        # An environment inside the course stays readable, since it is not named here itself.
        paths = map(Path, filter(None, places))
        hidden = {path.resolve() for path in paths if path.parent != self.root or path.is_symlink()}
        return sorted(map(str, hidden - {Path(sys.prefix).resolve()}))

    def warnings(self) -> list[str]:
        """Settings that only stock nbgrader acts on."""
        return [
            f"{_CONFIG} sets {name}, which only `nbgrader autograde` uses."
            for name in _STOCK_ONLY.split()
            if name in self.config.Autograde or name in self.config.BaseConverter
        ]

    def is_skipped(self, metadata: dict[str, Any]) -> bool:
        """Whether a released cell has the tag that tells nbgrader not to run it."""
        tag = self.option(_EXECUTE, "skip_cells_with_tag", "skip-execution")
        return tag in metadata.get("tags", ())

    def cell_seconds(self, source: str, metadata: dict[str, Any]) -> float | None:
        """The time that ``timeout_func`` gives a code cell, if the course has one."""
        timeout = self.option(_EXECUTE, "timeout_func", None)
        if timeout is None or "cell_seconds" in self.config.Pipeflow:
            return None
        try:
            seconds = timeout(
                from_dict({"cell_type": "code", "source": source, "metadata": metadata})
            )
            return float(seconds if seconds and seconds > 0 else self.limits.paper_seconds / 2)
        except Exception as error:
            raise PipeflowError(f"{_CONFIG}: timeout_func failed: {error!r}") from error

    def _limits(self) -> Limits:
        chosen = {k: v for k, v in self.config.Pipeflow.items() if k != "readable"}
        names = [each.name for each in fields(Limits)]
        for name, value in chosen.items():
            if name not in names:
                raise PipeflowError(
                    f"{_CONFIG}: c.Pipeflow.{name} is no setting. "
                    f"Use {', '.join(names)} or readable."
                )
            if not isinstance(value, int | float) or not value > 0:
                raise PipeflowError(f"{_CONFIG}: c.Pipeflow.{name} must be a number above zero.")
        seconds = self.option(_EXECUTE, "timeout", Limits.cell_seconds)
        if not isinstance(seconds, int | float | None):
            raise PipeflowError(f"{_CONFIG}: c.Execute.timeout must be a number or None.")
        whole = chosen.get("paper_seconds", max(Limits.paper_seconds, 10 * (seconds or 0)))
        lines = self.option("LimitOutput", "max_lines", Limits.output_lines)
        stock = {
            "cell_seconds": seconds if seconds and seconds > 0 else whole / 2,
            "paper_seconds": whole,
            "processes": max(Limits.processes, 2 * (os.cpu_count() or 1)),  # room for a Pool()
            "output_lines": lines if lines > 0 else sys.maxsize,
        }
        return Limits(**(stock | chosen))


def _address(directory: CourseDirectory) -> URL:
    """nbgrader writes the folder into the address unquoted, where ? and % have meanings."""
    if not directory.db_url.startswith(f"sqlite:///{directory.root}{os.sep}"):
        return make_url(directory.db_url)
    within = make_url(directory.db_url.replace(directory.root, "", 1))
    return within.set(database=f"{directory.root}{within.database}")


def _load_config(root: Path) -> Config:
    config, folders = Config(), (*reversed(jupyter_config_path()), str(root))
    sys.path.insert(0, str(root))  # as nbgrader does, for a course's own plug-ins
    try:
        for folder in folders:
            if Path(folder, _CONFIG).is_file():
                config.merge(PyFileConfigLoader(str(Path(folder, _CONFIG))).load_config())
    except Exception as error:
        raise PipeflowError(f"{Path(folder, _CONFIG)} failed: {error!r}") from error
    finally:
        with suppress(ValueError):
            sys.path.remove(str(root))
    return config


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())
