"""Mark a whole derivation by the milestones that it reaches, or passes by another route."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate

import numpy as np

from pipeflow_nb.check.working.reading import names_of
from pipeflow_nb.formula import tree
from pipeflow_nb.formula.tree import FormulaError, TooLarge
from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.form import is_blank
from pipeflow_nb.tutor.grounds import SOLVED, Grounds, Route, Statement, model_lines
from pipeflow_nb.tutor.judgement import Judgement, MilestoneMark, Policy
from pipeflow_nb.tutor.line_verdicts import WRONG_LINE, for_a_person, with_lines
from pipeflow_nb.tutor.working_form import read_working

ASSERTED = 0.25  # the share of a milestone's points for writing it down with no working
_NEW_IN_A_STEP = 2  # the grounds that one line may bring in, of which one may be an integration
_STATES = ("missed", "asserted", "bypassed", "followed", "reached")  # from worst to best
_BLANK = Judgement("blank", 0, "Not answered.")


def judge_whole(
    symbols: Sequence[Symbol], part: WholeDerivation, answer: object, policy: Policy
) -> Judgement:
    """``answer`` is as ``from_plain`` gives it. Equal workings are judged once."""
    if is_blank(answer):
        return _BLANK
    judge = _remembered if isinstance(answer, str) else _judged
    return judge(tuple(symbols), part, answer, policy.credit([WRONG_LINE]))


def _judged(
    symbols: tuple[Symbol, ...], part: WholeDerivation, answer: object, mended: float
) -> Judgement:
    try:
        progress = Progress(symbols, part, answer)
    except FormulaError as error:
        if not isinstance(answer, str | list):
            return Judgement("invalid", 0, str(error))
        return Judgement("undecided", 0, f"A person will mark this. {error}", answer=str(answer))
    report = progress.route.report
    if not report.lines:
        return _BLANK
    marks = progress.marks(mended)
    credit = sum(mark["earned"] for mark in marks) / part.points
    verdict = Judgement("wrong", credit, _shortfall(marks), milestones=tuple(marks))
    if report.first_wrong is None and all(mark["earned"] == mark["points"] for mark in marks):
        verdict = replace(verdict, status="right", credit=1, message="Right.")
    verdict = with_lines(verdict, report.lines)
    return for_a_person(verdict, progress.doubt) if progress.doubt else verdict


_remembered = lru_cache(maxsize=2048)(_judged)


def _shortfall(marks: Sequence[MilestoneMark]) -> str:
    words = []
    if any(mark["state"] == "followed" for mark in marks):
        words.append("What follows rightly from a slip keeps its points.")
    if leaps := [mark for mark in marks if mark["state"] == "asserted"]:
        label, line = leaps[0]["label"], leaps[0]["line"]
        words.append(f"Line {line} gives {label}, but the lines before it do not show how.")
    if marks[-1]["line"] is None:
        words.append(f"The working stops short of {marks[-1]['label']}.")
    elif not leaps and (missed := [mark for mark in marks if mark["state"] == "missed"]):
        words.append(f"The working does not show {missed[0]['label']}.")
    return " ".join(words)


class Progress:
    """Follows a working line by line. A line is a fair step if it brings in few new grounds."""

    def __init__(self, symbols: tuple[Symbol, ...], part: WholeDerivation, answer: object) -> None:
        self.part, self.doubt = part, ""
        self.shown: Grounds = frozenset()  # what fair steps have brought in
        self.earlier: list[Grounds] = [frozenset()]
        self.detours: list[Statement] = []  # wrong statements that are none of the milestones
        self.statements: list[Statement] = []
        self.found: list[tuple[str, int | None]] = [("missed", None)] * len(part.milestones)
        self.stated: list[tuple[int, int]] = []  # a line, and a milestone that it states
        with np.errstate(all="ignore"):
            self.model = model_lines(symbols, part)
            self.ends = list(accumulate(len(each.lines) for each in part.milestones))
            self.goals = [self.model[number] for number in self.ends]
            self.route = Route(symbols, part, answer)
            try:
                for statement in self.route.statements():
                    self._take(statement)
            except (TooLarge, RecursionError):
                self.doubt = "This working takes more effort to follow than is allowed."
        if not self.route.report.traced:
            self.doubt = "It could not be told which lines follow from an earlier slip."
        self.doubt = self.doubt or self._own_way()

    def _is_asked(self, place: int) -> bool:
        return self.part.milestones[place].asked or place == len(self.goals) - 1

    def _take(self, statement: Statement) -> None:
        self.statements.append(statement)
        stated = [k for k, x in enumerate(self.goals) if statement.states(x, self._is_asked(k))]
        if statement.slip and not stated:
            self.detours.append(statement)
            return
        grounds = statement.grounds
        if statement.slip:
            stated = [min(stated, key=lambda k: len(self.goals[k].names ^ statement.names))]
            grounds = self.goals[stated[0]].grounds
        follows = statement.slip not in (None, statement.line)
        is_fair = self._step(statement, grounds, self._slack(stated[0]) if follows else 0)
        self.stated += [(statement.line, place) for place in stated]
        if statement.slip == statement.line:
            return
        for place, goal in enumerate(self.goals):
            if place in stated:
                state = "asserted" if not is_fair else "followed" if follows else "reached"
            elif goal.grounds < grounds <= self.shown and not self._is_asked(place):
                state = "bypassed"
            else:
                continue
            if _STATES.index(state) > _STATES.index(self.found[place][0]):
                self.found[place] = state, statement.line

    def _slack(self, place: int) -> int:
        """How many steps were taken since a slip, on lines whose grounds cannot be found."""
        subject = self.goals[place].subject
        shapes = {x.shape for x in self.detours if subject not in x.names or any(x.shape[1:])}
        return len(shapes)

    def _step(self, statement: Statement, grounds: Grounds, slack: int) -> bool:
        """Whether this is one step on from what has been shown, or from one line that has not."""
        starts = [each for each in self.earlier if each < grounds or not each]
        # A differential equation must be written before its finished solution is.
        is_set_up = (
            slack or any(statement.shape[1:]) or any(grounds - x <= {SOLVED} for x in starts)
        )
        # An integral that is still to be done is working in itself, and no remembered result.
        most = _NEW_IN_A_STEP * (1 + slack) + statement.shape.has_integral
        self.earlier.append(grounds)
        for start in sorted(set(starts), key=lambda each: (len(each), sorted(map(str, each)))):
            new = grounds - self.shown - start
            integrations = sum(isinstance(ground, str) for ground in new)
            if len(new) <= most and integrations <= 1 + slack and (is_set_up or SOLVED not in new):
                self.shown |= new
                return True
        return False

    def _own_way(self) -> str:
        """A leap to no milestone, or through the student's own quantities, may be a route."""
        working, states = self.route.working, [state for state, _ in self.found]
        own = {x for x, formula in working.definitions.items() if len(tree.free_names(formula)) > 2}
        used = names_of(*(chain[1:] for line in working.lines for chain in line.chains))
        unasked = [state for place, state in enumerate(states) if not self._is_asked(place)]
        elsewhere = states[-1] == "reached" and "missed" in unasked and "asserted" not in states
        if (elsewhere and not self.route.report.first_wrong) or (
            own & used and "asserted" in states
        ):
            return "This route takes a step that is too long to follow automatically."
        return ""

    def marks(self, mended: float) -> list[MilestoneMark]:
        """Each slip costs the milestone that it was on the way to, or a share if it is mended."""
        lines = self.route.report.lines
        slips = [x.number for x in lines if x.verdict == "wrong" and not x.follows]
        missed = [k for k, (state, _) in enumerate(self.found) if state == "missed"]
        charged: dict[int, list[int]] = {}
        for slip in slips:
            ahead = [place for line, place in self.stated if line >= slip]
            charged.setdefault([*ahead, *missed, len(self.goals) - 1][0], []).append(slip)
        marks = []
        for place, milestone in enumerate(self.part.milestones):
            state, line = self.found[place]
            share = {"missed": 0, "asserted": ASSERTED}.get(state, 1)
            if its := charged.get(place):
                share = mended if state == "reached" and len(its) == 1 else 0
                state, line = "slip", its[0]
            points = milestone.points
            marks.append(
                MilestoneMark(
                    label=milestone.label,
                    points=points,
                    earned=points * share,
                    state=state,
                    line=line,
                )
            )
        return marks


def next_line(symbols: Sequence[Symbol], part: WholeDerivation, answer: str, show: bool) -> str:
    """A hint in Markdown: the idea of the next step or, with ``show``, the line itself."""
    progress = Progress(tuple(symbols), part, answer)
    if wrong := progress.route.report.first_wrong:
        kept = [line.text for line in progress.route.working.lines[: wrong - 1]]
        return f"Go back to line {wrong}. {next_line(symbols, part, chr(10).join(kept), show)}"
    for place, milestone in enumerate(part.milestones):
        if progress.found[place][0] not in ("missed", "asserted"):
            continue
        if not show:
            return f"Next, find {milestone.label}. {milestone.why} Put `??` to see the line."
        end = progress.ends[place]
        numbers = [n for n in range(end - len(milestone.lines) + 1, end) if n in progress.model]
        done = [n for n in numbers if any(x.states(progress.model[n]) for x in progress.statements)]
        number = max(done, default=end - len(milestone.lines)) + 1
        lines = read_working(symbols, part.model, [*part.given, *part.laws]).lines
        return f"A next line could be\n\n$${lines[number - 1].latex}$$"
    return "There is nothing left to derive."
