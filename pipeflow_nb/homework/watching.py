"""Follow a notebook's cells as they run, to keep the paper's history and to advise on errors."""

import builtins
import re
import time
from dataclasses import replace
from typing import Any

from pipeflow_nb.homework import cells, toolkit
from pipeflow_nb.homework.history import Run, names_in
from pipeflow_nb.homework.notes import PARTLY, Note, show
from pipeflow_nb.homework.paper import Paper, answer_name

_ALWAYS_THERE = {"given", "answer", "paper", "sp", *toolkit.__all__, *vars(builtins)}


class Watcher:
    """One to a shell. It bears on what the checks say, and never on a mark."""

    def __init__(self, shell: Any, paper: Paper) -> None:
        self.shell, self.paper, self.before = shell, paper, dict(shell.user_ns)
        for event, method in (("pre_run_cell", self.starting), ("post_run_cell", self.ended)):
            for old in list(shell.events.callbacks[event]):
                if isinstance(getattr(old, "__self__", None), Watcher):
                    shell.events.unregister(event, old)
            shell.events.register(event, method)

    def starting(self, _cell: Any) -> None:
        self.before = dict(self.shell.user_ns)
        request = getattr(self.shell, "parent_header", None) or {}  # JupyterLab names these in it
        for cell_id in request.get("metadata", {}).get("deletedCells", ()):
            self.paper.history.runs.pop(cell_id, None)

    def ended(self, result: Any) -> None:
        if result is None or result.info is None:
            return
        paper, names, source = self.paper, self.shell.user_ns, result.info.raw_cell.strip()
        run, paper.run = replace(paper.run, source=source, ended=time.time()), Run("")
        error = result.error_before_exec or result.error_in_exec
        opened = re.search(r"""paper\.problem\(["'](.*?)["']""", source)
        problem = opened[1] if opened else paper.problem_in_hand
        assigned = [answer_name(problem, x) for x in re.findall(r"answer\.(\w+) *=(?!=)", source)]
        if opened and assigned and assigned[0] in paper.answer_names:
            run.place = 1 + paper.answer_names.index(assigned[0])
        run.meant_for, run.error = set(assigned), type(error).__name__ if error else ""
        reads, sets = names_in(
            "" if result.error_before_exec else self.shell.transform_cell(source)
        )
        if "input" in reads - self.before.keys():
            show(Note("Nobody can type a reply when this is marked. Do without input().", PARTLY))
        reads = (reads & paper.history.ever_set & self.before.keys()) - _ALWAYS_THERE
        run.reads |= {name: self.before[name] for name in sorted(reads)}
        for name, value in names.items():
            if value is not self.before.get(name) or (name in sets and not error):
                run.writes[name] = value
        paper.history.add(run, result.info.cell_id)
        if error and (spec := paper.spec["problems"].get(problem)):
            givens = [given["name"] for given in spec["givens"]]
            if advice := cells.advice(error, givens, spec["parts"]):
                show(Note(advice, PARTLY))
