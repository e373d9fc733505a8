"""Score the marker on a list of mistakes and novice entries written from the statements alone.

python -m benchmarks.fresh FILE.toml [--json OUT] [--all]

A [[mistake]] has problem, part, what, and the cells `right` and `wrong`. An [[entry]] has problem,
part, what, the cell `code` and the `credit` that a tutor would give. Each cell is run in IPython
on a practice paper with the stated numbers, whose options are in the order of their text.
Whether a name is the true one is for a reader to judge, from `what` and the message.
"""

import argparse
import json
import time
import tomllib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from pipeflow_grading import load_bank
from pipeflow_grading.assignment.handout import BOOTSTRAP
from pipeflow_grading.assignment.notebook import Builder, first_lines
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_nb import homework
from pipeflow_nb.problem.parts import Choice
from pipeflow_nb.tutor.judgement import Policy

Case = dict[str, Any]
DEVELOPMENT = Path(__file__).with_name("development.toml")


class PracticeNotebook:
    """A student's practice notebook, begun afresh for each cell that is tried."""

    def __init__(self) -> None:
        self.bank, self.setups = load_bank(), dict[str, str]()
        config = Config(HistoryManager={"enabled": False}, InteractiveShell={"xmode": "Minimal"})
        self.shell = InteractiveShell.instance(config=config)

    def close(self) -> None:
        homework._current = None
        self.shell.restore_sys_module_state()
        InteractiveShell.clear_instance()

    def attempt(self, case: Case, code: str) -> Case:
        """The verdict on a part once this code has run in its answer cell."""
        problem = self.bank.require(case["problem"])
        part = {part.name: part for part in problem.parts}[case["part"]]
        self.shell.user_ns.clear()
        self.shell.init_user_ns()
        homework._current = None
        with capture_output():
            self.shell.run_cell(self._setup(problem.id)).raise_error()
            paper: Any = homework.current_paper()
            paper._options = lambda _, name: sorted(paper._part(problem.id, name)["options"])
            ran = self.shell.run_cell(f"{first_lines(problem, part)}\n\n{code}")
            start = time.process_time()
            verdict = paper.verdict(problem.id, part.name)
        error = ran.error_before_exec or ran.error_in_exec
        return {
            "status": verdict.status,
            "got": verdict.credit,
            "names": list(verdict.mistakes),
            "message": verdict.message,
            "ratio": verdict.ratio,
            "error": f"{type(error).__name__}: {error}"[:300] if error else "",
            "choice": isinstance(part, Choice),
            "seconds": time.process_time() - start,
        }

    def _setup(self, name: str) -> str:
        if name not in self.setups:
            problems = [replace(self.bank[name], sketch=None)]
            record = draw_record("fresh", problems, "fresh", Policy(), practice=True)
            built = Builder("fresh", problems, self.bank, paper_spec(record, problems, Policy()))
            cell = next(cell for cell in built.notebook().cells if cell.id == "setup")
            self.setups[name] = cell.source.replace(BOOTSTRAP, "")  # nothing needs installing
        return self.setups[name]


def score(cases: dict[str, list[Case]]) -> dict[str, list[Case]]:
    """Each case with its verdict and its ``outcome``."""
    notebook = PracticeNotebook()
    try:
        return {
            "mistake": [case | _mistake(notebook, case) for case in cases.get("mistake", ())],
            "entry": [case | _entry(notebook, case) for case in cases.get("entry", ())],
        }
    finally:
        notebook.close()


def _mistake(notebook: PracticeNotebook, case: Case) -> Case:
    right = notebook.attempt(case, case["right"])
    if right["got"] < 1:
        return right | {"outcome": "left out: the right code does not earn full marks"}
    wrong = notebook.attempt(case, case["wrong"])
    if wrong["status"] == "right" and abs((wrong["ratio"] or 0) - 1) <= Policy.tolerance:
        outcome = "left out: the wrong code gives a right value"
    elif wrong["error"] and wrong["status"] == "blank":
        outcome = "left out: the wrong code does not run"
    elif wrong["got"] == 1:
        outcome = "full marks"
    elif wrong["choice"]:
        outcome = "a wrong option, which has its own feedback"
    else:
        outcome = "named" if wrong["names"] else "unnamed"
    return wrong | {"outcome": outcome}


def _entry(notebook: PracticeNotebook, case: Case) -> Case:
    result = notebook.attempt(case, case["code"])
    if abs(result["got"] - case["credit"]) < 0.01:
        return result | {"outcome": "as a tutor would"}
    return result | {"outcome": "too few" if result["got"] < case["credit"] else "too many"}


def report(scored: dict[str, list[Case]], everything: bool) -> Iterator[str]:
    for kind, cases in scored.items():
        for index, case in enumerate(cases):
            if everything or case["outcome"] not in ("named", "as a tutor would"):
                yield f"{kind} {index}, {case['problem']}.{case['part']}: {case['what']}"
                yield f"    {case['outcome']} ({case['got']:g}). {case['message']} {case['error']}"
    for kind, cases in scored.items():
        outcomes = [case["outcome"] for case in cases]
        counted = sum(not outcome.startswith("left out") for outcome in outcomes)
        yield f"[[{kind}]]: {counted} of {len(cases)} counted"
        for outcome in sorted(set(outcomes)):
            count = outcomes.count(outcome)
            share = "" if outcome.startswith("left out") else f" ({count / counted:.1%})"
            yield f"  {outcome}: {count}{share}"
    seconds = [case["seconds"] for cases in scored.values() for case in cases]
    yield f"most CPU time for a verdict: {max(seconds, default=0):.2f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE.toml")
    parser.add_argument("--json", type=Path, metavar="OUT", help="save every case and its verdict")
    parser.add_argument("--all", action="store_true", help="list the cases that went well too")
    options = parser.parse_args()
    scored = score(tomllib.loads(options.file.read_text(encoding="utf-8")))
    if options.json:
        options.json.write_text(json.dumps(scored, indent=1), encoding="utf-8")
    print(*report(scored, options.all), sep="\n")


if __name__ == "__main__":
    main()
