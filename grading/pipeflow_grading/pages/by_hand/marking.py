"""One question's marks, and each change that a marker can make to them."""

import math
import secrets
from collections import Counter
from dataclasses import replace

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.pages.by_hand.groups import AnswerGroup, HandAnswer, gather
from pipeflow_grading.pages.by_hand.questions import HandQuestion
from pipeflow_grading.pages.by_hand.responses import Response
from pipeflow_grading.pages.by_hand.rows import ChangedMeanwhile, GradeRow, ManualRows
from pipeflow_grading.pages.by_hand.schemes import Scheme, SchemeFiles, SchemeItem, Ticks


class QuestionMarks:
    def __init__(
        self,
        asked: HandQuestion,
        responses: list[tuple[GradeRow, Response]],
        rows: ManualRows,
        files: SchemeFiles,
    ) -> None:
        self.asked, self.rows, self.files = asked, rows, files
        self.scheme = files.scheme(asked)
        self._responses = responses
        self.regroup()

    def regroup(self) -> None:
        self.answers = [self._answer(row, response) for row, response in self._responses]
        self.groups = gather(self.answers)

    @property
    def waiting(self) -> int:
        return sum(group.waiting for group in self.groups)

    @property
    def scheme_is_outdated(self) -> bool:
        return self.scheme.declared != Scheme.of(self.asked).declared

    def ticks(self, group: AnswerGroup) -> Ticks:
        """What the group has or, while it is unmarked, what its decided lines earn."""
        first = group.first
        if first.source == "ticked" and first.ticks:
            return first.ticks
        ticks = Ticks(self.asked.id, first.response.digest)
        if (verdict := first.response.judgement) and not first.is_held:
            earned = [each["earned"] / (each["points"] or 1) for each in verdict.milestones]
            shares = {str(n): share for n, share in enumerate(earned or [verdict.credit], 1)}
            ticks.shares = {n: s for n, s in shares.items() if s and n in self.scheme.items}
        return ticks

    def tick(self, group: AnswerGroup, item: str, share: float) -> None:
        """Give an item that share of its points, or take it away if it has just that."""
        self._item(item)
        ticks = self.ticks(group)
        shares = {n: s for n, s in ticks.shares.items() if n != item}
        if ticks.shares.get(item) != share:
            shares[item] = share
        self._give(group, replace(ticks, shares=shares, adjustment=ticks.adjustment or None))

    def zero(self, group: AnswerGroup) -> None:
        ticks = self.ticks(group)
        undo = not ticks.shares and ticks.adjustment == 0
        self._give(group, replace(ticks, shares={}, adjustment=None if undo else 0.0))

    def adjust(self, group: AnswerGroup, typed: str) -> None:
        points = self._points(typed) if typed.strip() else None
        self._give(group, replace(self.ticks(group), adjustment=points))

    def keep(self, group: AnswerGroup) -> None:
        """Confirm the mark that is shown, and pass it on to identical answers that came late."""
        if group.first.is_held:
            self.rows.set_mark(group.first.row, group.first.row.manual)
            return
        marked = [set(self._said(each)) for each in group.answers if each.source == "ticked"]
        for text in self._said(group.first):
            if marked and all(text in each for each in marked):
                self.comment(group, text)
        self._give(group, self.ticks(group))

    def afresh(self, group: AnswerGroup) -> None:
        """Clear a mark that was not made here. The page goes on saying what it was."""
        if (answer := group.first).is_held:
            ticks = Ticks(self.asked.id, answer.response.digest, replaced=answer.row.manual)
            self.files.ticks[answer.row.id] = ticks
            self.rows.set_mark(answer.row, None)

    def comments(self, group: AnswerGroup | None = None) -> Counter[str]:
        """How many answers have each comment, in a group or in the class."""
        answers = group.answers if group else self.answers
        return Counter(text for answer in answers for text in self._said(answer))

    def takes_comments(self, group: AnswerGroup) -> bool:
        return self.rows.comments(group.first.row, self.asked.question.working) is not None

    def comment(self, group: AnswerGroup, typed: str) -> None:
        if text := _one_line(typed):
            for answer in group.answers:
                self._say(answer, [*self._said(answer), text])

    def uncomment(self, group: AnswerGroup, text: str) -> None:
        for answer in group.answers:
            self._say(answer, [each for each in self._said(answer) if each != text])

    def reword(self, old: str, typed: str) -> None:
        """Change a comment for everyone who has it."""
        if old not in self.comments():
            raise ChangedMeanwhile("That comment")
        if not (new := _one_line(typed)):
            raise PipeflowError("A comment needs some words.")
        for answer in self.answers:
            if old in (said := self._said(answer)):
                self._say(answer, [new if each == old else each for each in said])

    def add_item(self, text: str, points: str) -> None:
        self.scheme.items[secrets.token_hex(4)] = self._new_item(text, points)
        self._rescore()

    def edit_item(self, name: str, was: str, text: str, points: str) -> None:
        if repr(self._item(name)) != was:
            raise ChangedMeanwhile("That item")
        self.scheme.items[name] = self._new_item(text, points)
        self._rescore()

    def remove_item(self, name: str) -> None:
        self._item(name)
        del self.scheme.items[name]
        self._rescore()

    def _answer(self, row: GradeRow, response: Response) -> HandAnswer:
        ticks = self.files.ticks.get(row.id)
        ticks = ticks if ticks and ticks.digest == response.digest else None
        if row.manual is None:
            left_open = response.judgement and response.judgement.needs_person
            needed = self.asked.is_written or left_open or row.automatic is None
            return HandAnswer(row, response, "unmarked" if needed else "automatic", ticks)
        if ticks and self.scheme.score(ticks, self.asked.points) == row.manual:
            if row.unconfirmed:  # the paper was graded again, and this answer is as it was
                self.rows.set_mark(row, row.manual)
            return HandAnswer(row, response, "ticked", ticks)
        return HandAnswer(row, response, "earlier" if row.unconfirmed else "formgrader", None)

    def _give(self, group: AnswerGroup, ticks: Ticks) -> None:
        if group.first.is_held:
            raise PipeflowError("This answer has a mark already. Press R to mark it afresh.")
        for answer in group.answers:
            replaced = answer.ticks.replaced if answer.ticks else None
            self.files.ticks[answer.row.id] = replace(ticks, replaced=replaced)
            self.rows.set_mark(answer.row, self.scheme.score(ticks, self.asked.points))

    def _rescore(self) -> None:
        self.scheme.declared = Scheme.of(self.asked).declared
        for answer in self.answers:
            if answer.source == "ticked" and answer.ticks:
                self.rows.set_mark(answer.row, self.scheme.score(answer.ticks, self.asked.points))
            elif answer.is_held:  # or old ticks might come to match its mark by chance
                self.files.ticks.pop(answer.row.id, None)

    def _item(self, name: str) -> SchemeItem:
        if name not in self.scheme.items:
            raise ChangedMeanwhile("The mark scheme")
        return self.scheme.items[name]

    def _new_item(self, text: str, points: str) -> SchemeItem:
        if not _one_line(text):
            raise PipeflowError("Say what earns the item's points.")
        return SchemeItem(_one_line(text), self._points(points))

    def _points(self, typed: str) -> float:
        most = self.asked.points
        try:
            points = float(typed.replace(",", ".").replace("−", "-"))
        except ValueError:
            points = math.nan
        if not abs(points) <= most:
            raise PipeflowError(f'"{typed}" is not a number of points from -{most:g} to {most:g}.')
        return points

    def _said(self, answer: HandAnswer) -> list[str]:
        return self.rows.comments(answer.row, self.asked.question.working) or []

    def _say(self, answer: HandAnswer, lines: list[str]) -> None:
        self.rows.set_comments(answer.row, self.asked.question.working, list(dict.fromkeys(lines)))


def _one_line(typed: str) -> str:
    return " ".join(typed.encode(errors="replace").decode().split())
