"""Wrong answers that several students share and that no rule explains.

Students have different numbers, so equal working shows as an equal ratio to the key.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from pipeflow_grading.marking.key import Key
from pipeflow_grading.pages.answers import PaperAnswers
from pipeflow_grading.pages.outline import Question
from pipeflow_nb.problem.parts import Choice, Table
from pipeflow_nb.tutor import form
from pipeflow_nb.tutor.judgement import Judgement

WIDTH = 0.01  # of a cluster, as a share of its ratio: rounding to three figures stays inside
LARGE_CLASS = 30  # from here on, two equal answers may be chance


@dataclass(frozen=True)
class SharedAnswer:
    """Students who gave one wrong answer to one part."""

    question: Question
    students: list[str]
    ratio: float | None = None
    entry: str = ""  # of a table
    answer: str = ""  # where the answers are equal in themselves
    latex: str = ""


def find_clusters(
    key: Key, questions: Sequence[Question], scripts: Sequence[PaperAnswers]
) -> list[SharedAnswer]:
    """The clusters of every part, the largest first."""
    least, found = 2 if len(scripts) < LARGE_CLASS else 3, []
    for question in questions:
        wrong = {
            script.paper.person.id: answer.judgement
            for script in scripts
            if (answer := script.answers[question]).judgement
            and answer.judgement.status == "wrong"
            and not answer.judgement.milestones
            and answer.lost
        }
        ratios = defaultdict(list)
        for student, judgement in wrong.items():
            for entry, ratio in _ratios(key, question, student, judgement):
                ratios[entry].append((ratio, student))
        by_ratio = [
            SharedAnswer(question, sorted(s for _, s in run), median(r for r, _ in run), entry)
            for entry, values in ratios.items()
            for run in runs(values, least)
        ]
        placed = {student for cluster in by_ratio for student in cluster.students}
        alike = defaultdict(list)
        for student, judgement in wrong.items():
            if student not in placed:
                alike[_spelling(question, judgement)].append(student)
        found += by_ratio + [
            SharedAnswer(question, sorted(students), answer=answer, latex=latex)
            for (answer, latex), students in alike.items()
            if len(students) >= least
        ]
    return sorted(found, key=lambda cluster: -len(cluster.students))


def runs(values: Sequence[tuple[float, str]], least: int) -> Iterator[list[tuple[float, str]]]:
    """Take the most values that lie within the width of one another, again and again.

    >>> [[who for _, who in run] for run in runs([(1.5, "a"), (3, "b"), (1.507, "c")], 2)]
    [['a', 'c']]
    """
    rest = sorted(values)
    while rest:
        best, start = (0, 0), 0
        for end, (value, _) in enumerate(rest, 1):
            while value - rest[start][0] > WIDTH * abs(value):
                start += 1
            best = max(best, (start, end), key=lambda span: span[1] - span[0])
        if best[1] - best[0] < least:
            return
        yield rest[best[0] : best[1]]
        del rest[best[0] : best[1]]


def _ratios(
    key: Key, question: Question, student: str, judgement: Judgement
) -> Iterator[tuple[str, float]]:
    """A number has one ratio. A table has one for each wrong entry."""
    problem, part = question.problem, question.part
    if judgement.ratio is not None:
        yield "", judgement.ratio
    elif problem and isinstance(part, Table):
        values = problem.working.values(problem.si_givens(key.row(student, problem.id)))
        typed = dict(item.partition(": ")[::2] for item in judgement.answer.split("; "))
        for entry, name in part.entries.items():
            try:
                text = form.read_table(typed, part.entries)[entry]
                ratio = form.read_number(text, part.unit).value / values[name]
            except (form.FormError, ZeroDivisionError):
                continue
            if f"{entry}: Your value" in judgement.message:
                yield entry, ratio


def _spelling(question: Question, judgement: Judgement) -> tuple[str, str]:
    """An option is the same whichever letter it had for the student."""
    if isinstance(question.part, Choice):
        return judgement.answer.partition(": ")[2], ""
    return judgement.answer, judgement.latex
