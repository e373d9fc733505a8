"""Choose among the mistakes that fit an answer, and put them in a verdict."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pipeflow_nb.problem.parts import Mistake
from pipeflow_nb.tutor.edit_kinds import LOST_FACTOR
from pipeflow_nb.tutor.judgement import Judgement, Policy

_MOST_OFFERED = 4
_VAGUE = (LOST_FACTOR, "lost sign", "unit misconverted")  # two of these need not be the same


class Explanation(NamedTuple):
    """A mistake that gives an answer."""

    score: float
    mistake: Mistake
    where: str = ""  # words for the line, if it is an earlier one
    effect: str = ""  # the same for two mistakes that would agree on any data
    is_typical: bool = True


def ranked(fits: Sequence[Explanation], ratio: float | None) -> list[Explanation]:
    """The likeliest mistake of each effect. A plain ratio, such as 2 or 1000, has many causes."""
    logs = [math.log(abs(ratio), base) for base in (2**0.5, 10)] if ratio else []
    is_plain = any(round(log) != 0 and abs(log - round(log)) < 0.02 for log in logs)
    fits = sorted(fits, key=lambda fit: -fit.score)
    offered: list[Explanation] = []
    for fit in fits:
        rivals = [o.score for o in offered if o.effect == fit.effect and not is_plain]
        is_said = any(_is_same(fit, other) for other in offered)
        is_likely = fit.score >= max([0.09 * fits[0].score, *(0.7 * score for score in rivals)])
        if is_likely and not is_said and fit.mistake.name != LOST_FACTOR:
            offered.append(fit)
    catch_all = [fit for fit in fits if fit.mistake.name == LOST_FACTOR and not fit.where]
    return offered[:_MOST_OFFERED] + catch_all[:1] or fits[:1]


def _is_same(a: Explanation, b: Explanation) -> bool:
    is_twin = a.is_typical and (a.mistake.name, a.effect) == (b.mistake.name, b.effect)
    return a.mistake.cause == b.mistake.cause or (is_twin and a.mistake.name not in _VAGUE)


def sentence(fits: Sequence[Explanation], subject: str = "That") -> str:
    causes = ", or of ".join(fit.mistake.cause + fit.where for fit in fits)
    is_sure = len(fits) == 1 and fits[0].is_typical
    return f"{subject} {'is what comes' if is_sure else 'may come'} of {causes}."


def named(fits: Sequence[Explanation], message: str, policy: Policy) -> Judgement:
    """The likeliest mistakes set the credit."""
    names = tuple(dict.fromkeys(fit.mistake.name for fit in fits))
    leading = [fit.mistake.name for fit in fits if fit.score > 0.7 * fits[0].score]
    return Judgement("mistake", policy.credit(leading), message, names)


def is_repeated(fits: Sequence[Explanation], charged: dict[str, str], part: str) -> bool:
    """Whether one of these has cost another part. ``charged`` keeps each cause's first part."""
    causes = [fit.mistake.cause for fit in fits if fit.mistake.name not in _VAGUE]
    return {charged.setdefault(cause, part) for cause in causes} - {part} != set()


def excused(verdict: Judgement) -> Judgement:
    message = (
        f"{verdict.message} That slip has cost you an earlier part, so this one earns full marks."
    )
    return replace(verdict, status="follow-through", credit=1, message=message)
