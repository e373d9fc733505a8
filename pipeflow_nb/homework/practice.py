"""A practice paper: it carries its own key, and gives verdicts, hints and solutions at once."""

import os
from collections import Counter
from typing import Any

from pipeflow_nb.homework.notes import BAD, GOOD, PARTLY, Lines, Note, Prose, show
from pipeflow_nb.homework.paper import Paper
from pipeflow_nb.problem.parts import Choice
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.judge import judge
from pipeflow_nb.tutor.judge_whole import next_line
from pipeflow_nb.tutor.judgement import Judgement

ASK_FOR_LINE = "For a hint at the next line, end your working with a line that holds just ?"


def verdict_note(verdict: Judgement, advice: str) -> Note:
    """A verdict with its sign and colour, and with ``advice`` if it is short of full marks."""
    sign, colour = {1.0: ("✓", GOOD), 0.0: ("✗", BAD)}.get(verdict.credit, ("◐", PARTLY))
    if verdict.status == "undecided":
        return Note(f"? {verdict.message}\nIn a graded paper a person would mark this.", PARTLY)
    heading = "" if verdict.lines else f"{verdict.answer}\n"
    if verdict.milestones:
        earned, points = (sum(x[k] for x in verdict.milestones) for k in ("earned", "points"))
        heading = f"{earned:g} out of {points:g}. "
    text = f"{sign} {heading}{verdict.message}"
    return Note(f"{text}\n{advice}" if advice and verdict.credit < 1 else text, colour)


class PracticePaper(Paper):
    """Everyone's copy of a practice set, with the sources' numbers."""

    _DONE = "right"

    def __init__(self, spec: dict[str, Any], typed_id: str, values: dict[str, Any]) -> None:
        super().__init__(spec, typed_id, values)
        self.student = ""
        self._hints_seen: Counter[tuple[str, str]] = Counter()

    def greet(self) -> None:
        show(Note("Ready. Each check tells you at once how your answer would be marked.", GOOD))

    def check(self, problem: str, part: str) -> None:
        """Give the full verdict on an answer."""
        if "NBGRADER_EXECUTION" in os.environ or form.is_blank(self._answer(problem, part)):
            return super().check(problem, part)
        if self._show_doubt(problem, part):
            return None
        verdict = self.verdict(problem, part)
        self._show_lines(problem, part, self._typeset)
        hint = f'For a hint, run paper.hint("{problem}", "{part}").'
        return show(verdict_note(verdict, ASK_FOR_LINE if verdict.milestones else hint))

    def _lines(self, problem: str, part: str) -> Lines:
        is_working = self._reader(problem, part).is_working(self._answer(problem, part))
        return Lines(self.verdict(problem, part).lines if is_working else ())

    def _hint_at_line(self, problem: str, part: str, text: str, whole: bool) -> None:
        key = self._problem(problem)["key"]
        for each in key.parts:
            if each.name == part and isinstance(each, WholeDerivation):
                return show(Prose(next_line(key.symbols, each, text, whole)))
        return self.hint(problem, part)

    def verdict(self, problem: str, part: str) -> Judgement:
        """How the marker judges an answer, given the problem's other answers as they stand."""
        self._part(problem, part)
        spec = self._problem(problem)
        answers = {name: self._answer(problem, name) for name in spec["parts"]}
        orders = {}
        for choice in spec["key"].parts:
            if isinstance(choice, Choice):
                texts = [option.text for option in choice.options]
                orders[choice.name] = list(map(texts.index, self._options(problem, choice.name)))
        return judge(spec["key"], answers, orders=orders, policy=self.spec["policy"])[part]

    def hint(self, problem: str, part: str) -> None:
        """Give one more hint each time that it is called."""
        hints = self._part(problem, part)["hints"]
        self._hints_seen[problem, part] += 1
        seen = hints[: self._hints_seen[problem, part]]
        lines = [f"**Hint {n} of {len(hints)}.** {hint}" for n, hint in enumerate(seen, 1)]
        if len(seen) < len(hints):
            lines.append("Run this again for the next hint.")
        else:
            lines.append(f'For the worked solution, run `paper.solution("{problem}", "{part}")`.')
        show(Prose("\n\n".join(lines)))

    def solution(self, problem: str, part: str | None = None) -> None:
        """Display the worked solution of one part, or of the whole problem."""
        names = [part] if part else self._problem(problem)["parts"]
        show(Prose("\n\n".join(self._part(problem, name)["solution"] for name in names)))

    @property
    def _has_numbers(self) -> bool:
        return True

    def _outstanding(self, problem: str, part: str) -> str | None:
        verdict = self.verdict(problem, part)
        return None if verdict.status == "right" else verdict.message
