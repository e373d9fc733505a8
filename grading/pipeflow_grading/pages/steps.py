"""At which step of each derivation a class went wrong."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from pipeflow_grading.pages.answers import Answer, PaperAnswers
from pipeflow_grading.pages.outline import Group, Question
from pipeflow_nb.problem.algebra import AlgebraStep
from pipeflow_nb.problem.whole import WholeDerivation

# How a milestone fared, in words for the student, and the colour that goes with that.
MILESTONE_STATES = {
    "reached": ("Reached", "good"),
    "followed": ("Followed through", "good"),
    "bypassed": ("Passed by another way", "good"),
    "asserted": ("Stated, but not derived", "part"),
    "slip": ("Slip", "bad"),
    "missed": ("Not shown", "none"),
}


@dataclass
class StepTally:
    """The students who first lost points at one step: by an error there, or by leaving it out."""

    label: str
    erred: int = 0
    left_out: int = 0
    wrong_lines: Counter[str] = field(default_factory=Counter)  # in LaTeX

    def add(self, answer: Answer, erred: bool) -> None:
        self.erred += erred
        self.left_out += not erred
        if erred and (verdict := answer.judgement):
            wrong = [line["latex"] for line in verdict.lines if line["verdict"] == "wrong"]
            self.wrong_lines.update(filter(None, [*wrong, verdict.latex][:1]))


@dataclass(frozen=True)
class DerivationTally:
    """One derivation's steps, over the students who tried it and whose marks are settled."""

    title: str
    tried: int
    steps: list[StepTally]

    @property
    def sound(self) -> int:
        return self.tried - sum(step.erred + step.left_out for step in self.steps)


def derivation_tallies(
    groups: Sequence[Group], scripts: Sequence[PaperAnswers]
) -> Iterator[DerivationTally]:
    for group in groups:
        if stepwise := [q for q in group.questions if isinstance(q.part, AlgebraStep)]:
            yield _by_parts(group.title, stepwise, scripts)
        for question in group.questions:
            if isinstance(question.part, WholeDerivation):
                title = group.title + (f", part {question.number}" if group.questions[1:] else "")
                yield _by_milestones(title, question.part, [s.answers[question] for s in scripts])


def _is_tried(*answers: Answer) -> bool:
    verdicts = {answer.verdict for answer in answers}
    return "awaiting" not in verdicts and verdicts != {"blank"}


def _by_parts(
    title: str, questions: Sequence[Question], scripts: Sequence[PaperAnswers]
) -> DerivationTally:
    steps = [StepTally(f"**{question.number}** {question.title}") for question in questions]
    papers = [row for s in scripts if _is_tried(*(row := [s.answers[q] for q in questions]))]
    for answers in papers:
        for step, answer in zip(steps, answers, strict=True):
            if answer.lost:
                step.add(answer, answer.verdict != "blank")
                break
    return DerivationTally(title, len(papers), steps)


def _by_milestones(title: str, part: WholeDerivation, answers: Sequence[Answer]) -> DerivationTally:
    steps = {each.label: StepTally(each.label.removeprefix("the ")) for each in part.milestones}
    tried = 0
    for answer in filter(_is_tried, answers):
        marks = answer.judgement.milestones if answer.judgement else ()
        short = [x for x in marks if x["earned"] < x["points"] and x["label"] in steps]
        if answer.lost and short:
            first = next((mark for mark in short if mark["state"] == "slip"), short[0])
            steps[first["label"]].add(answer, first["state"] == "slip")
        tried += bool(short or not answer.lost)
    return DerivationTally(title, tried, list(steps.values()))
