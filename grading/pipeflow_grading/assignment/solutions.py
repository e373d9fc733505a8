"""Build the worked notebooks in solutions/. Run this module with some names, or none for all."""

import subprocess
import sys
from pathlib import Path

from nbformat import NotebookNode, reads, writes

from pipeflow_grading.assignment.notebook import Builder
from pipeflow_grading.assignment.record import draw_record
from pipeflow_grading.assignment.spec import paper_spec
from pipeflow_grading.bank.loading import Bank, load_bank
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.base.resources import SOLUTIONS
from pipeflow_nb.homework import Paper, open_paper
from pipeflow_nb.tutor.judgement import Policy


def worked_paper(assignment: str) -> Paper:
    """Open an assignment as a practice set, so that its solutions are judged and shown."""
    problems = default_assignments()[assignment]
    record = draw_record(assignment, problems, "worked", Policy(), practice=True)
    return open_paper(paper_spec(record, problems, Policy()))


def solution_path(assignment: str) -> Path:
    return SOLUTIONS / assignment / f"{assignment}.ipynb"


def solution_notebook(assignment: str, bank: Bank) -> NotebookNode:
    """An assignment's worked notebook, laid out by ruff and not yet run."""
    text = writes(Builder(assignment, default_assignments(bank)[assignment], bank).notebook())
    for tidy in (["check", "--fix-only"], ["format"]):
        ruff = [
            sys.executable,
            "-m",
            "ruff",
            *tidy,
            "--stdin-filename",
            str(solution_path(assignment)),
        ]
        text = subprocess.check_output([*ruff, "--quiet"], input=text, encoding="utf-8")
    return reads(text, as_version=4)


def main(names: list[str]) -> None:
    from nbclient import NotebookClient

    bank = load_bank()
    for name in names or default_assignments(bank):
        notebook = solution_notebook(name, bank)
        client = NotebookClient(notebook, record_timing=False, store_widget_state=False)
        client.execute(stderr=subprocess.DEVNULL)
        notebook.metadata.language_info = {"name": "python"}
        solution_path(name).parent.mkdir(exist_ok=True)
        solution_path(name).write_bytes((writes(notebook) + "\n").encode())
        print(name)


if __name__ == "__main__":
    main(sys.argv[1:])
