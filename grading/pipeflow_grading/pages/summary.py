"""How a class did, in figures."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean, median

from pipeflow_grading.course import Course
from pipeflow_grading.engine.notes import PaperNotes, load_notes
from pipeflow_grading.engine.results import Results, key_as_marked, require_graded
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.pasted import PublishedSolutions
from pipeflow_grading.pages.answers import Answer, PaperAnswers, is_other_id, read_script
from pipeflow_grading.pages.clusters import SharedAnswer, find_clusters
from pipeflow_grading.pages.feedback import Lesson, lessons
from pipeflow_grading.pages.outline import Group, Question, outline
from pipeflow_grading.pages.steps import DerivationTally, derivation_tallies

BANDS = 10
_LISTED_APART = ("The id typed in", "Wrong answers fit")  # flags that `borrowed` covers
_FEWEST_TRIES, _SUSPECT_RATE = 5, 0.1  # a part that nearly everyone gets wrong may have a wrong key


@dataclass(frozen=True)
class PartResult:
    """The class's answers to one part."""

    answers: list[Answer]

    @cached_property
    def tones(self) -> Counter[str]:
        return Counter(answer.tone for answer in self.answers)

    @property
    def success(self) -> float | None:
        """The share of the marked answers, blanks among them, that earned full marks."""
        marked = len(self.answers) - self.tones["wait"]
        return self.tones["good"] / marked if marked else None

    @property
    def suspect(self) -> bool:
        verdicts = [a.verdict for a in self.answers if a.judgement]
        tried = sum(verdict not in ("blank", "awaiting") for verdict in verdicts)
        return tried >= _FEWEST_TRIES and self.tones["good"] <= _SUSPECT_RATE * tried


@dataclass
class Tally:
    """One named mistake."""

    name: str
    students: set[str] = field(default_factory=set)
    parts: Counter[Question] = field(default_factory=Counter)


@dataclass(frozen=True)
class Summary:
    """Everything that the report shows."""

    results: Results
    groups: list[Group]
    scripts: list[PaperAnswers]
    notes: dict[str, PaperNotes]
    clusters: list[SharedAnswer]

    @cached_property
    def totals(self) -> list[float]:
        return sorted(script.paper.total for script in self.scripts)

    @property
    def mean(self) -> float:
        return fmean(self.totals)

    @property
    def median(self) -> float:
        return median(self.totals)

    @property
    def bands(self) -> list[int]:
        """How many marks lie in each tenth of the points. Full marks are in the last."""
        shares = (total / (self.results.available or 1) for total in self.totals)
        counts = Counter(min(int(share * BANDS + 1e-9), BANDS - 1) for share in shares)
        return [counts[band] for band in range(BANDS)]

    @cached_property
    def parts(self) -> dict[Question, PartResult]:
        return {
            question: PartResult([script.answers[question] for script in self.scripts])
            for group in self.groups
            for question in group.questions
        }

    @cached_property
    def mistakes(self) -> list[Tally]:
        """The commonest first. An answer that fits two mistakes counts for both."""
        tallies: dict[str, Tally] = {}
        for script in self.scripts:
            for question, answer in script.answers.items():
                for name in answer.mistakes:
                    tally = tallies.setdefault(name, Tally(name))
                    tally.students.add(script.paper.person.id)
                    tally.parts[question] += 1
        return sorted(tallies.values(), key=lambda t: (-len(t.students), -t.parts.total(), t.name))

    @cached_property
    def derivations(self) -> list[DerivationTally]:
        return [each for each in derivation_tallies(self.groups, self.scripts) if each.tried]

    @cached_property
    def weakest(self) -> list[tuple[Lesson, float]]:
        """Sections of the book, each with the share of its points that the class lost."""
        answers = [a for part in self.parts.values() for a in part.answers if a.tone != "wait"]
        stakes = defaultdict[str, float](float)
        for answer in answers:
            if section := answer.question.section:
                stakes[section.link] += answer.question.points
        shares = [(each, each.lost / stakes[each.section.link]) for each in lessons(answers)]
        return sorted(shares, key=lambda pair: -pair[1])

    @cached_property
    def flags(self) -> dict[str, list[str]]:
        """What the grader or a marker wants looked at, by student."""
        found = {}
        for script in self.scripts:
            noted = dict.fromkeys(self.notes[script.paper.person.id].flags + script.paper.remarks)
            flags = [flag for flag in noted if not flag.startswith(_LISTED_APART)]
            if script.paper.flagged:
                flags.append("It is flagged in the formgrader.")
            flags += [
                f"{question.number}: {answer.judgement.message}"
                for question, answer in script.answers.items()
                if answer.judgement and answer.judgement.needs_person and answer.score.awaiting
                if not any(answer.judgement.message in flag for flag in noted)
            ]
            found[script.paper.person.id] = flags
        return {student: flags for student, flags in found.items() if flags}

    @cached_property
    def other_ids(self) -> set[str]:
        """The students whose papers have someone else's id typed in them."""
        papers = (script.paper for script in self.scripts)
        return {p.person.id for p in papers if is_other_id(self.notes[p.person.id].typed_id, p)}

    @cached_property
    def borrowed(self) -> dict[str, PaperNotes]:
        """The papers that may hold another student's numbers."""
        return {
            student: notes
            for student, notes in self.notes.items()
            if notes.lookalikes or student in self.other_ids
        }

    @cached_property
    def pasted(self) -> dict[str, float]:
        """The papers whose working is the published solutions, each with its share of them."""
        solutions = PublishedSolutions(group.problem for group in self.groups if group.problem)
        shares = {s.paper.person.id: solutions.share_pasted(s.code) for s in self.scripts}
        return {student: share for student, share in shares.items() if share}


def summarise(course: Course, assignment: str) -> Summary:
    results = require_graded(course, assignment)
    key = key_as_marked(course, results)
    groups = outline(assignment, key, results.points)
    questions = [question for group in groups for question in group.questions]
    scripts = [read_script(course, assignment, paper, questions) for paper in results.graded]
    stored, ids = load_notes(course.root, assignment), [p.person.id for p in results.papers]
    notes = {
        s.paper.person.id: stored.get(s.paper.person.id) or _notes(key, s, ids) for s in scripts
    }
    clusters = find_clusters(key, questions, scripts) if key else []
    return Summary(results, groups, scripts, notes, clusters)


def _notes(key: Key | None, script: PaperAnswers, classmates: Sequence[str]) -> PaperNotes:
    """Stock nbgrader leaves no notes, but the answers that it shows say whose numbers they are."""
    if key is None or key.record.practice:
        return PaperNotes()
    answers: dict[str, dict[str, str]] = defaultdict(dict)
    for question, answer in script.answers.items():
        if question.problem and question.part and answer.judgement:
            answers[question.problem.id][question.part.name] = answer.judgement.answer
    lookalikes = key.lookalikes(script.paper.person.id, answers, classmates)
    return PaperNotes(typed_id=script.typed_id or None, lookalikes=lookalikes)
