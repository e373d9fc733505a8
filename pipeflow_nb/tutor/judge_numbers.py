"""Judge the numbers, tables and choices of one student's answers to one problem."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, combinations
from typing import Any

from pipeflow_nb.problem.arithmetic import in_si, si_factor
from pipeflow_nb.problem.parts import Choice, Mistake, Number, Option, Table
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import right_options
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.edit_kinds import GUESS
from pipeflow_nb.tutor.explanations import Explanation, excused, is_repeated, named, sentence
from pipeflow_nb.tutor.judgement import Judgement, Policy, Status
from pipeflow_nb.tutor.mistakes import MISSING_UNIT, misreads_input
from pipeflow_nb.tutor.search import Search, scale_of
from pipeflow_nb.tutor.unseen_mistakes import unseen_mistakes
from pipeflow_nb.units import Q_, Quantity

BLANK = Judgement("blank", 0, "No answer was given.")
_ZERO = 1e-9  # in SI: what floating point may leave of an answer that is exactly zero
_MOST_OFF = 1e24  # the largest ratio to the key that is followed; mm read as m in D**5 gives 1e15
_MOST_DRIFT = 0.25  # how far from the key rounding in right answers is followed
_PRINTED = 0.005  # how near a misprint an answer must be to count as copied from it
_LONG_LABEL = 6  # words, beyond which a label would bury the verdict
_CONSTANTS = {
    "g": ({"g"}, "m/s**2"),
    "rho_water": ({"rho_water"}, "kg/m**3"),
    "rho_water * g": ({"rho_water", "g"}, "N/m**3"),
}
_WORST_FIRST: tuple[Status, ...] = ("wrong", "invalid", "mistake", "blank", "follow-through")


def tolerance_of(problem: Problem, part: Number | Table, policy: Policy) -> float:
    """The instructor's tolerance for the part or its problem, else the author's, else the usual."""
    mended = policy.tolerances
    choices = mended.get(f"{problem.id}.{part.name}"), mended.get(problem.id), part.tolerance
    return next((choice for choice in choices if choice is not None), policy.tolerance)


def near(value: float, target: float, tolerance: float) -> bool:
    if not math.isfinite(target):
        return False
    return abs(value - target) <= (tolerance * abs(target) * (1 + 1e-9) if target else _ZERO)


class NumberJudge:
    """Goes through the parts in order, remembering the student's earlier answers and mistakes."""

    def __init__(self, problem: Problem, givens: Mapping[str, float], policy: Policy) -> None:
        self.problem, self.givens, self.policy = problem, givens, policy
        self.good: dict[str, float] = {}  # the student's values that were right
        self.astray: dict[str, float] = {}  # and those that were not, but can be worked on from
        self.mistakes: list[Mistake] = []
        self.unseen: dict[str, list[Mistake]] = {}  # those in unasked working that fit an answer
        self.borne_out: list[Mistake] = []  # those of them that a later answer agrees with
        self.charged: dict[str, str] = {}  # the cause of each named mistake -> the part it cost
        self.unit_errors: dict[str, Any] = {}  # a part -> the unit by which its dimension was out
        self.lost_choices: list[tuple[Choice, Option]] = []

    @cached_property
    def key(self) -> dict[str, float]:
        return self._work({})

    def number(self, part: Number, answer: object) -> Judgement:
        judgement, value = self._judge(part, part.name, part.label, answer)
        self._remember(part.name, judgement, value)
        return judgement

    def table(self, part: Table, answer: object) -> Judgement:
        """Each entry earns its share of the points. Entries do not follow from one another."""
        try:
            entered = {} if form.is_blank(answer) else form.read_table(answer, part.entries)
        except form.FormError as error:
            return Judgement("invalid", 0, str(error), answer=form.shown(answer))
        judged = {
            key: self._judge(part, name, "value", entered.get(key))
            for key, name in part.entries.items()
        }
        for key, (judgement, value) in judged.items():
            self._remember(part.entries[key], judgement, value)
        if not entered:
            return BLANK
        entries = {key: judgement for key, (judgement, _) in judged.items()}
        statuses = {entry.status for entry in entries.values()}
        status: Status = next((each for each in _WORST_FIRST if each in statuses), "right")
        notes = [f"{key}: {e.message}" for key, e in entries.items() if e.status != "right"]
        if notes and "right" in statuses:
            notes.append("The other entries are right.")
        return Judgement(
            "wrong" if status == "blank" else status,
            sum(entry.credit for entry in entries.values()) / len(entries),
            " ".join(notes) or "Right.",
            tuple(dict.fromkeys(name for e in entries.values() for name in e.mistakes)),
            form.shown(answer),
        )

    def choice(self, part: Choice, answer: object, order: Sequence[int]) -> Judgement:
        """``order`` lists the options' indices as this student was shown them."""
        if form.is_blank(answer):
            return BLANK
        options = [part.options[index] for index in order]
        try:
            position = form.read_choice(answer, [option.text for option in options])
        except form.FormError as error:
            return Judgement("invalid", 0, str(error), answer=form.shown(answer))
        chosen, right = options[position], right_options(part, self.key)
        if not right:
            raise ValueError("no option is right")
        shown = f"{form.LETTERS[position]}: {chosen.text}"
        if chosen in right:
            return Judgement("right", 1, "Right.", answer=shown)
        if any(self._leads_to(part, chosen, *way) for way in self._ways_on()):
            message = "This follows from your own earlier answer, so it earns full marks."
            return Judgement("follow-through", 1, message, answer=shown)
        self.lost_choices.append((part, chosen))
        return Judgement("wrong", 0, chosen.feedback or "That is not the one.", answer=shown)

    def in_hindsight(self, name: str, judgement: Judgement) -> Judgement:
        """A verdict, once later answers have shown whether its mistake is already paid for."""
        mistakes = [mistake for mistake in self.unseen.get(name, ()) if mistake in self.borne_out]
        if not self._cost_a_choice(mistakes):
            return judgement
        message = (
            "This is not the true value, but the slip behind it has cost you an earlier part, "
            "so this one earns full marks."
        )
        return replace(judgement, status="follow-through", credit=1, message=message, mistakes=())

    def _cost_a_choice(self, mistakes: Sequence[Mistake]) -> bool:
        return any(
            self._leads_to(*lost, {}, mistake) for lost in self.lost_choices for mistake in mistakes
        )

    def _leads_to(self, part: Choice, option: Option, *way: Any) -> bool:
        return option in right_options(part, self._work(*way))

    def _judge(
        self, part: Number | Table, name: str, label: str, answer: object
    ) -> tuple[Judgement, float | None]:
        """The verdict on one value, and that value in SI if it could be read."""
        key = self.key[name]
        if not math.isfinite(key):
            raise ValueError(f"the key of {name} is {key}")
        if form.is_blank(answer):
            return BLANK, None
        shown = form.shown_in(answer, part.unit)
        try:
            read = form.read_number(answer, part.unit)
        except form.WrongDimension as error:
            judgement = self._wrong_dimension(part, name, error.quantity, str(error))
            return replace(judgement, answer=shown), in_si(error.quantity)
        except form.FormError as error:
            return Judgement("invalid", 0, str(error), answer=shown), None
        if read.bare:
            judgement, value = self._without_unit(part, name, read.value)
        else:
            judgement, value = self._by_value(part, name, label, read.value), read.value
        ratio = value / key if key and math.isfinite(value / key) else None
        return replace(judgement, answer=shown, ratio=ratio), value

    def _by_value(self, part: Number | Table, name: str, label: str, value: float) -> Judgement:
        if accepted := self._accepted(part, name, value):
            return accepted
        if printed := self._misprint(part, value):
            return printed
        noun = "answer" if "," in label or len(label.split()) > _LONG_LABEL else label
        size = f"Your {noun} {_size(value, self.key[name])}."
        if _substantial(value, self.key[name]):  # a named mistake may fit by chance
            own = self.good | self.astray
            self.unseen[name] = list(unseen_mistakes(self.problem, self.givens, own, name, value))
        return self._explained(part, name, value, part.unit, size)

    def _wrong_dimension(
        self, part: Number | Table, name: str, quantity: Quantity, fault: str
    ) -> Judgement:
        """The number may be right, after a constant typed without its unit or an earlier fault."""
        value = in_si(quantity)
        out_by = quantity.units / Q_(1, part.unit).units
        is_per_metre = re.search(r"per (unit|metre)", part.label) and out_by.is_compatible_with("m")
        if is_per_metre and (accepted := self._accepted(part, name, value)):
            return accepted  # worked for one metre of width or length
        earlier = [unit for other, unit in self.unit_errors.items() if other != part.name]
        self.unit_errors[part.name] = out_by
        if not self._accepted(part, name, value * scale_of(out_by, self.problem.unit_system)):
            return self._explained(part, name, value, quantity.units, fault)
        if any(_is_power(out_by, unit) for unit in earlier):
            return excused(Judgement("wrong", 0, "The number is right, but not its unit."))
        for words, (names, unit) in _CONSTANTS.items():
            if names <= self.problem.working.sources(name) and _is_power(out_by, unit):
                return self._unitless(f"a constant has no unit. Use {words}, not its bare number")
        return Judgement("wrong", 0, fault)

    def _unitless(self, words: str) -> Judgement:
        credit = self.policy.credit([MISSING_UNIT])
        return Judgement("mistake", credit, f"The number is right, but {words}.", (MISSING_UNIT,))

    def _explained(
        self, part: Number | Table, name: str, value: float, unit: Any, fault: str
    ) -> Judgement:
        """The verdict on a wrong value, with the mistakes that would give it."""
        search = Search(self.problem, self.givens, self.good | self.astray, name)
        tolerance = tolerance_of(self.problem, part, self.policy)
        fits = search.explain(value, tolerance / 2, unit) if value else []
        mistakes = [fit.mistake for fit in fits]
        carried = [each for each in search.plausible + mistakes if name not in each.change]
        self.mistakes += [each for each in carried if misreads_input(self.problem, each)]
        if not fits:
            return Judgement("wrong", 0, fault)
        verdict = named(fits, f"{fault} {sentence(fits)}", self.policy)
        at_hand = (*self.givens.values(), *search.own.values())
        is_copy = any(math.isclose(value, x, rel_tol=1e-6) for x in at_hand)
        if verdict.mistakes[0] == GUESS or (is_copy and not search.plausible):
            return replace(verdict, status="wrong", credit=0)  # it shows no work
        if is_repeated(fits, self.charged, part.name) or self._cost_a_choice(mistakes[:2]):
            return excused(verdict)
        return verdict

    def _accepted(self, part: Number | Table, name: str, value: float) -> Judgement | None:
        """Full marks, if the value is right or is right after the student's own earlier answers."""
        tolerance = tolerance_of(self.problem, part, self.policy)
        key = self.key[name]
        if near(value, key, tolerance):
            return Judgement("right", 1, "Right.")
        # Rounding in right answers may add up, but must not double the tolerance for everyone.
        targets = self._from_accepted(name) if self.good and near(value, key, _MOST_DRIFT) else ()
        if any(near(value, x, tolerance / 2) for x in targets) and not self._misprint(part, value):
            return Judgement("right", 1, "Right, given how you rounded your earlier answers.")
        for own, mistake, route in self._ways_on():
            target = self._work(own, mistake, route)[name]
            guessed = any(mistake in mistakes for mistakes in self.unseen.values())
            if not target or not near(value, target, tolerance / 2 if guessed else tolerance):
                continue
            sound = {k: v for k, v in own.items() if k in self.good}
            if math.isclose(target, self._work(sound, None, route)[name], rel_tol=1e-3):
                continue  # nothing that went wrong earlier bears on this value
            if mistake and guessed:
                self.borne_out.append(mistake)
            cause = "carries on the slip in" if mistake else "follows correctly from"
            message = f"This is not the true value, but it {cause} your earlier answer."
            return Judgement("follow-through", 1, f"{message} It earns full marks.")
        return None

    def _from_accepted(self, name: str) -> Iterator[float]:
        """What follows from any of the right answers, forwards or back through unasked working."""
        owns = [self.good, *({earlier: value} for earlier, value in self.good.items())]
        for route in self._routes:
            yield from (self._work(own, None, route)[name] for own in owns)
        for earlier, value in self.good.items():
            if not near(value, self.key[earlier], 0.002):
                for drift in unseen_mistakes(self.problem, self.givens, {}, earlier, value, 0.05):
                    yield self._work({}, drift)[name]

    @cached_property
    def _routes(self) -> list[tuple[str, str] | None]:
        lines = self.problem.working.lines.values()
        return [None, *((line.name, formula) for line in lines for formula in line.also)]

    def _ways_on(
        self,
    ) -> Iterator[tuple[dict[str, float], Mistake | None, tuple[str, str] | None]]:
        """Each way of going on from earlier work: which answers, mistake and route."""
        if not (self.astray or self.mistakes):
            return
        some = [s for size in (0, 1, 2) for s in combinations(self.astray, size)][:16]
        owns = [self.good | self.astray, self.astray]
        owns += [{earlier: self.astray[earlier] for earlier in subset} for subset in some]
        for mistake in (None, *self.mistakes):
            for route in self._routes:
                for own in owns:
                    yield own, mistake, route
        for mistake in chain.from_iterable(self.unseen.values()):
            for route in self._routes:
                yield owns[0], mistake, route

    def _without_unit(
        self, part: Number | Table, name: str, number: float
    ) -> tuple[Judgement, float]:
        """A bare number is tried in base units, in the part's unit and in the units of the data."""
        units = [part.unit, *form.units_like(part.unit, (g.unit for g in self.problem.givens))]
        in_base = number / scale_of(part.unit, self.problem.unit_system)
        values = [in_base, *(number * si_factor(unit) for unit in units)]
        for value in values:
            if self._accepted(part, name, value):
                return self._unitless("it has no unit"), value
        key = abs(self.key[name]) or 1
        likeliest = min(values, key=lambda value: max(abs(value) / key, key / (abs(value) or 1)))
        return Judgement("invalid", 0, form.needs_unit(part.unit)), likeliest

    def _misprint(self, part: Number | Table, value: float) -> Judgement | None:
        """The verdict on a source's wrong answer, when the numbers are the source's."""
        if not isinstance(part, Number) or not part.misprint:
            return None
        printed = part.misprint.value * si_factor(part.unit)
        if self.givens != self.problem.si_givens() or not near(value, printed, _PRINTED):
            return None
        message = (
            f"That is the answer printed in the source, and it is wrong. {part.misprint.reason}"
        )
        search = Search(self.problem, self.givens, self.good | self.astray, part.name)
        search.explain(value, _PRINTED * 2, part.unit)
        fits = [Explanation(1, mistake) for mistake in search.plausible]
        return named(fits, message, self.policy) if fits else Judgement("wrong", 0, message)

    def _remember(self, name: str, judgement: Judgement, value: float | None) -> None:
        key = self.key[name]
        if value is not None and _substantial(value, key):
            sound = judgement.status == "right" or near(value, key, self.policy.tolerance / 2)
            (self.good if sound else self.astray)[name] = value

    def _work(
        self,
        own: Mapping[str, float],
        mistake: Mistake | None = None,
        route: tuple[str, str] | None = None,
    ) -> dict[str, float]:
        return self.problem.working.values(self.givens, own=own, mistake=mistake, route=route)


def _is_power(unit: Any, base: Any) -> bool:
    """Whether a unit has the dimension of a power of another."""
    powers = (sign * size for size in (0.2, 0.25, 0.5, 1, 2) for sign in (1, -1))
    return any(math.isclose(scale_of(unit), scale_of(base) ** power) for power in powers)


def _substantial(value: float, key: float) -> bool:
    """Whether a value is worth following through: zero would make the rest trivial."""
    return key != 0 and 1 / _MOST_OFF < abs(value / key) < _MOST_OFF


def _size(value: float, key: float) -> str:
    """How a value stands to the key, in words."""
    if not key:
        return "is too large" if value > 0 else "is too low"
    ratio = value / key
    if ratio <= 0:
        return "has the wrong sign" if ratio else "should not be zero"
    times, side = (ratio, "large") if ratio > 1 else (1 / ratio, "small")
    if times < 1.75:
        return f"is {'a little ' if times < 1.1 else ''}too {side}"
    if times > 1e6:
        return f"is far too {side}"
    rough = float(f"{times:.1g}") if times > 9.5 else round(times)
    return f"is {'' if near(times, rough, 0.04) else 'roughly '}{rough:,.0f} times too {side}"
