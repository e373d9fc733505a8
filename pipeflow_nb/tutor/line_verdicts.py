"""Put the verdicts on lines of working into the verdict on a part."""

from collections.abc import Sequence
from dataclasses import replace

from pipeflow_nb.check.working.report import CheckedLine
from pipeflow_nb.tutor.judgement import Judgement

WRONG_LINE = "wrong line in the working"


def with_lines(verdict: Judgement, lines: Sequence[CheckedLine]) -> Judgement:
    """An undecided line sends the whole part to a person."""
    text = "\n".join(line.written.text for line in lines)
    verdict = replace(verdict, answer=text, lines=tuple(line.to_plain() for line in lines))
    if wrong := [line for line in lines if line.verdict == "wrong"]:
        message = f"Line {wrong[0].number} is the first that is wrong. {verdict.message}"
        verdict = replace(verdict, message=message.strip())
    if undecided := [line for line in lines if line.verdict == "undecided"]:
        first = undecided[0]
        return for_a_person(verdict, f"Line {first.number} is undecided. {first.message}")
    return verdict


def for_a_person(verdict: Judgement, why: str) -> Judgement:
    """The credit stays, as what the rest of the working earns."""
    if verdict.status == "undecided":
        return verdict
    return replace(verdict, status="undecided", message=why, mistakes=(), ratio=None)
