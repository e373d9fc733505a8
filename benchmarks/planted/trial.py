"""One trial of the marker, and the figures that trials count towards."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pipeflow_nb.formula.plain import from_plain, to_plain
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor.judge import judge
from pipeflow_nb.tutor.judgement import Judgement

FORMS = "right answers in other units or forms accepted"
WRONG = "answers over twice the tolerance off refused full marks"
BY_HAND = "answers worked to three figures accepted"
SLIP = "one early slip costs that part only"
NAMED = "planted typical mistakes named"
UNNAMED = "random wrong answers given no named mistake"
JUNK = "junk explained, unrewarded and harmless"
UNSEEN = "one random slip in working that is not asked for costs one part at most"
TARGETS = {FORMS: 1, WRONG: 1, BY_HAND: 1, SLIP: 1, UNSEEN: 1, NAMED: 0.95, UNNAMED: 0.95, JUNK: 1}


@dataclass(frozen=True)
class Trial:
    """Whether the marker did as it should, and enough to find the case again if it did not."""

    figure: str
    passed: bool
    case: str


def marked(problem: Problem, answers: Mapping[str, Any], **options: Any) -> dict[str, Judgement]:
    """The verdicts on answers that have made the trip from a student's process."""
    sent = {name: json.dumps(to_plain(answer)) for name, answer in answers.items()}
    return judge(problem, {name: from_plain(json.loads(s)) for name, s in sent.items()}, **options)


def lost(verdicts: Mapping[str, Judgement]) -> list[str]:
    return [name for name, verdict in verdicts.items() if verdict.credit < 1]
