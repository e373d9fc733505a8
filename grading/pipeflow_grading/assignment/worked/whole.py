"""The worked solution, the solution cell and the hints for a whole derivation."""

import re
import textwrap
from collections.abc import Sequence

from pipeflow_nb.problem.algebra import Symbol
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.tutor.working_form import read_working


def worked_markdown(symbols: Sequence[Symbol], part: WholeDerivation) -> str:
    """Each milestone's reason, and then its lines."""
    lines = iter(read_working(symbols, part.model, [*part.given, *part.laws]).lines)
    paragraphs = []
    for milestone in part.milestones:
        paragraphs += [milestone.why, *(f"$${next(lines).latex}$$" for _ in milestone.lines)]
    return "\n\n".join(paragraphs)


def solution_code(part: WholeDerivation) -> str:
    """The lines of a ``%%working`` cell."""
    stretches = ([*_remark(each.why), *each.lines] for each in part.milestones)
    return "\n\n".join(map("\n".join, stretches))


def _remark(why: str) -> list[str]:
    return [
        f"# {line}" for line in textwrap.wrap(re.sub(r"[$\\]", "", why.replace("\\,", " ")), 92)
    ]


def hints(part: WholeDerivation) -> list[str]:
    return [f"Find {milestone.label}. {milestone.why}" for milestone in part.milestones]
