"""One student's paper on its way through a grading run, and the numbers to run it with."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from pipeflow_grading.assignment.draws import draw_in, setup_with
from pipeflow_grading.engine.context import GradingContext
from pipeflow_grading.engine.notes import GradingRecord
from pipeflow_grading.engine.paper.files import FileListing
from pipeflow_grading.engine.paper.finding import Found
from pipeflow_grading.engine.planning import Plan
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.numbers import read_setup
from pipeflow_grading.marking.origin import Clues, Numbers
from pipeflow_grading.sandbox.runner.job import Job


@dataclass
class PaperInHand:
    """``before`` is the record of its last grading."""

    student: str
    folder: Path
    before: GradingRecord | None
    digest: str = ""
    handed_in: datetime | None = None
    found: Found = field(default_factory=Found)
    clues: Clues = field(default_factory=Clues)
    numbers: Numbers | None = None
    runs: int = 0

    def read_clues(self, listing: FileListing, key: Key) -> None:
        """The typed id is known only by running the paper, so the last run's stands in for it."""
        notebook = self.found.matches[0].notebook
        path = listing.files.get(notebook.name)
        greeting = read_setup(path.read_bytes())[1] if path else ""
        draw, paper_format = draw_in(cell.source for cell in notebook.cells)
        # With its set-up cell lost, a paper is still known to be from the only handout so far.
        draw = draw or self.clues.draw or ("" if key.older else key.record.draw)
        self.clues = replace(self.clues, draw=draw, greeting=greeting, paper_format=paper_format)

    def plan(self, context: GradingContext) -> tuple[Plan, Job]:
        """How to run it with the numbers that the clues so far point to."""
        self.runs += 1
        plan = Plan.make(self.student, self.found, context.supplied, context.marked)
        job = plan.job(context.setup, context.display)
        self.numbers = context.choose(self.student, self.clues)[0]
        if not (context.key and self.numbers):
            return plan, job
        job = replace(job, student=self.numbers.id or self.student)
        if (self.numbers.draw, self.clues.paper_format) != context.draw:
            context.key.assigned[self.student] = self.numbers
            handout = context.key.handout(self.student)
            for cells in (order for notebook in job.notebooks for order in notebook):
                for place, cell in enumerate(cells):
                    if cell.role == "locked":
                        source = setup_with(cell.source, handout, self.clues.paper_format)
                        cells[place] = replace(cell, source=source)
        return plan, job
