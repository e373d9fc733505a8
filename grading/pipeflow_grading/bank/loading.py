"""Load problem files by path. The bank's own files get no special treatment."""

import codecs
import difflib
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pipeflow_grading.bank.neighbours import with_neighbours
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import BANK
from pipeflow_nb.problem.problem import Problem


class Bank(dict[str, Problem]):
    """Problems by id. ``files`` gives the file that declares each."""

    def __init__(self) -> None:
        super().__init__()
        self.files: dict[str, Path] = {}

    def require(self, problem: str, context: str = "") -> Problem:
        """A problem that a user has named."""
        if problem not in self:
            like = difflib.get_close_matches(problem, self, 1)
            advice = f'Did you mean "{like[0]}"?' if like else "`pipeflow problems` lists them."
            raise PipeflowError(f'{context}the bank has no problem "{problem}". {advice}')
        return self[problem]


def load_bank(*folders: Path | str) -> Bank:
    """The problems in these folders by id; with no folder, those that come with pipeflow.

    >>> load_bank()["crude-oil-collected"].answers(D="80 mm")["V"].round(3)
    <Quantity(0.737, 'meter / second')>
    """
    return load_folders([Path(folder) for folder in folders] or [BANK])


def problem_files(folders: Iterable[Path]) -> list[Path]:
    return [
        path
        for folder in folders
        for path in sorted(folder.glob("*.[pP][yY]"), key=lambda path: path.stem)
        if not path.name.startswith(("_", "."))
    ]


def load_folders(folders: Iterable[Path]) -> Bank:
    bank = Bank()
    for path in problem_files(folders):
        for problem in _declared_in(path):
            if problem.id in bank:
                raise PipeflowError(
                    f'{path}: the id "{problem.id}" is already used in {bank.files[problem.id]}. '
                    "Give one of them another id."
                )
            bank[problem.id], bank.files[problem.id] = problem, path
    return bank


def _declared_in(path: Path) -> list[Problem]:
    names: dict[str, Any] = {"__name__": path.stem, "__file__": str(path)}
    try:
        content = path.read_bytes()
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        exec(compile(content.decode("utf-16" if wide else "utf-8-sig"), path, "exec"), names)
    except UnicodeDecodeError:
        raise PipeflowError(f"{path} is not UTF-8 text. Save it again as UTF-8.") from None
    except SyntaxError as error:
        line = f", line {error.lineno}" if error.lineno else ""
        raise PipeflowError(f"{path}{line}: {error.msg}.") from error
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        raise PipeflowError(f"{path}{''.join(lines[-1:])}: {error}") from error
    problems = names.get("PROBLEMS")
    if not isinstance(problems, list | tuple) or not all(isinstance(p, Problem) for p in problems):
        raise PipeflowError(f"{path} must set PROBLEMS = [Problem(...), ...].")
    return list(map(with_neighbours, problems))
