"""Write a sample class's papers: right answers, typical mistakes and blanks."""

import random
from collections.abc import Callable, Iterator
from itertools import count, islice

import nbformat

from pipeflow_grading.assignment.record import cell_id
from pipeflow_grading.assignment.worked import solution_code
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import write_whole
from pipeflow_grading.cli.sample_working import Habits, flawed_derivation, in_own_way
from pipeflow_grading.course import Course
from pipeflow_grading.course.lock import course_lock
from pipeflow_grading.course.papers import holds_simulated, withdraw_simulated
from pipeflow_grading.marking.key import Key
from pipeflow_nb.problem.algebra import Equation, Expression
from pipeflow_nb.problem.arithmetic import si_factor
from pipeflow_nb.problem.parts import Choice, Number, Table, Written
from pipeflow_nb.problem.problem import Part, Problem
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.problem.working import right_options
from pipeflow_nb.tutor.form import LETTERS
from pipeflow_nb.tutor.mistakes import mistakes_for


def simulate(
    course: Course,
    assignment: str,
    students: int,
    perfect: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> list[str]:
    """Write papers for the roster's students, then for invented ones. Give their ids."""
    course.require_released(assignment)
    key = Key.load(course.root, assignment)
    if key is None:
        raise PipeflowError(
            f"{assignment} is not made of bank problems, so it cannot be simulated."
        )
    released = course.root / "release" / assignment / f"{assignment}.ipynb"
    notebook = nbformat.read(released, as_version=4)
    notebook.metadata.pipeflow.simulated = True
    blank = {cell.id: cell.source for cell in notebook.cells}
    solutions = {
        (problem.id, part.name): solution_code(problem, part)
        for problem in key.problems
        for part in problem.parts
    }
    with course_lock(course.root):
        _refuse_real_papers(course)
        ids = list(islice(_ids(course.students()), students))
        for student in set(course.submitters(assignment)) - set(ids):
            withdraw_simulated(course, student, assignment)
        for done, student in enumerate(ids, 1):
            sample = _Student(key, student, solutions, perfect)
            working = {"student-id": f"STUDENT_ID = {student!r}"} | sample.working()
            for cell in notebook.cells:
                cell.source = _filled_in(blank[cell.id], working.get(cell.id))
            path = course.folder("submitted", student, assignment) / released.name
            write_whole(path, nbformat.v4.writes(notebook) + "\n")
            if progress:
                progress(done, len(ids))
    return ids


def _filled_in(blank: str, working: str | None) -> str:
    """A cell with the working in place of its stub, below any lines that open it."""
    opening, gap, _ = blank.partition("\n\n")
    return blank if working is None else (opening + gap if gap else "") + working


def _refuse_real_papers(course: Course) -> None:
    for folder in sorted((course.root / "submitted").glob("*/*/")):
        if not holds_simulated(course, folder.parent.name, folder.name):
            raise PipeflowError(
                f"{folder} is a real submission, and sample papers must not be mixed with real "
                "ones. Simulate in a new course from `pipeflow init`. Nothing was changed."
            )


def _ids(roster: list[str]) -> Iterator[str]:
    yield from roster
    taken = {student.casefold() for student in roster}
    yield from (name for n in count(1) if (name := f"sample{n:02}") not in taken)


class _Student:
    """A sample student, whose luck is fixed by the release and their id."""

    def __init__(
        self, key: Key, name: str, solutions: dict[tuple[str, str], str], perfect: bool
    ) -> None:
        self.key, self.name, self.solutions = key, name, solutions
        self.chance = random.Random(f"{key.record.salt}/{name}")
        self.care = 1 if perfect else self.chance.uniform(0.5, 1)
        self.habits = Habits.draw(random.Random(f"{key.record.salt}/{name}/habits"))

    def working(self) -> dict[str, str]:
        """What the student writes, by the id of the answer cell."""
        return {
            cell_id(problem.id, index, "answer"): text
            for problem in self.key.problems
            for index, text in enumerate(self._attempt(problem))
        }

    def _attempt(self, problem: Problem) -> list[str]:
        """The working for each part in turn, as far as the student gets."""
        right = [self._right(problem, part) for part in problem.parts]
        if self.chance.random() <= self.care:
            return right
        where = self.chance.randrange(len(right))
        if self.chance.random() < 0.25 or isinstance(part := problem.parts[where], Written):
            return right[:where]
        values = problem.working.values(problem.si_givens(self.key.row(self.name, problem.id)))
        if isinstance(part, Choice):
            options = [part.options[n] for n in self.key.orders(self.name, problem.id)[part.name]]
            wrong = [n for n, o in enumerate(options) if o not in right_options(part, values)]
            right[where] = f'answer.{part.name} = "{LETTERS[self.chance.choice(wrong)]}"'
        elif isinstance(part, WholeDerivation):
            right[where] = flawed_derivation(part, self.chance)
        elif isinstance(part, Expression):
            right[where] += f"\nanswer.{part.name} *= {self.chance.choice((-1, 2))}"
        elif isinstance(part, Equation):
            flipped = f"sp.Eq(answer.{part.name}.lhs, -answer.{part.name}.rhs)"
            right[where] += f"\nanswer.{part.name} = {flipped}"
        else:
            right[where] = f"answer.{part.name} = {self._mistaken(problem, part, values)}"
        return right

    def _right(self, problem: Problem, part: Part) -> str:
        if isinstance(part, WholeDerivation):
            return "\n".join(part.model)
        solution = self.solutions[problem.id, part.name]
        return solution if isinstance(part, Written) else in_own_way(solution, self.habits)

    def _mistaken(self, problem: Problem, part: Number | Table, values: dict[str, float]) -> str:
        first = next(iter(part.entries.values()))
        mistakes, luck = mistakes_for(problem, first), self.chance.random()
        if mistakes and luck < 0.75:
            # A class tends to make the same few mistakes.
            mistake = self.chance.choices(
                mistakes, [1 / n**2 for n in range(1, len(mistakes) + 1)]
            )[0]
            givens = {given.name: values[given.name] for given in problem.givens}
            values = problem.working.values(givens, mistake=mistake)
        elif luck < 0.9:
            values = values | {first: values[first] * self.chance.choice((0.7, 1.3))}

        def typed(name: str) -> str:
            number = f"{values[name] / si_factor(part.unit):.4g}".replace("nan", "0")
            return f'Q_({number}, "{part.unit}")' if part.unit and luck < 0.9 else number

        if isinstance(part, Number):
            return typed(part.name)
        return (
            "{" + ", ".join(f'"{key}": {typed(name)}' for key, name in part.entries.items()) + "}"
        )
