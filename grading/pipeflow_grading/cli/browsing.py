"""The bank as an instructor looks through it on the command line."""

from dataclasses import dataclass
from functools import cached_property

from pipeflow_grading.assignment import wording
from pipeflow_grading.bank.checking import faults
from pipeflow_grading.bank.customary import in_units
from pipeflow_grading.bank.customary_units import SI
from pipeflow_grading.bank.loading import Bank, load_bank
from pipeflow_grading.bank.placement import course_assignments, default_assignments
from pipeflow_grading.bank.variants import draw_rows
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.resources import BANK
from pipeflow_grading.course import Course
from pipeflow_nb.problem.parts import Written
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.tutor.form import shown
from pipeflow_nb.tutor.judgement import Policy

_UNPLACED = "in no assignment"


@dataclass
class Catalogue:
    """A bank and where its problems are set."""

    bank: Bank
    assignments: dict[str, list[Problem]]
    policy: Policy
    units: str = SI

    @classmethod
    def here(cls) -> "Catalogue":
        """The bank of the course that we are in, or else the one that comes with pipeflow."""
        try:
            course = Course.find()
        except PipeflowError:
            bank = load_bank()
            return cls(bank, default_assignments(bank), Policy())
        bank, settings = load_bank(*course.bank_folders), course.settings
        return cls(bank, course_assignments(course, bank), settings.policy, settings.units)

    def select(self, name: str | None) -> list[Problem]:
        """Every problem, an assignment's, or the one named."""
        if name is None:
            return list(self.bank.values())
        if name in self.assignments and name not in self.bank:
            return self.assignments[name]
        return [self.bank.require(name, "There is no such assignment, and ")]

    def is_own(self, problem: Problem) -> bool:
        """Whether the instructor wrote or changed the file that declares a problem."""
        path = self.bank.files[problem.id]
        shipped = BANK / path.name
        return not shipped.is_file() or shipped.read_bytes() != path.read_bytes()

    def faults(self, problem: Problem) -> list[str]:
        path = self.bank.files[problem.id]
        found = faults(problem, self.policy)
        if not found and self.units != SI:
            try:
                draw_rows(in_units(problem, self.units), "check", self.policy)
            except PipeflowError as error:
                found = [f"in {self.units} units, {str(error).removeprefix(f'{problem.id}: ')}"]
        try:
            wording.sketch(problem, path.parent)
        except PipeflowError as error:
            found.append(str(error).removeprefix(f"{problem.id}: "))
        if problem.id not in self._places and problem.topic not in self.assignments:
            found.append(f'its topic "{problem.topic}" is no assignment, and none lists it')
        return [f"{path.parent.name}/{path.name}, {problem.id}: {fault}" for fault in found]

    def listing(self, problems: list[Problem]) -> str:
        lines = []
        unplaced = [problem for problem in problems if problem.id not in self._places]
        for name, held in (*self.assignments.items(), (_UNPLACED, unplaced)):
            if rows := [problem for problem in held if problem in problems]:
                lines.append(name)
                lines += [f"  {p.id:<28} {p.title}  [{p.source or 'new'}]" for p in rows]
        return "\n".join([*lines, f"Problems listed: {len(problems)}."])

    def description(self, problem: Problem) -> str:
        place, problem = self._places.get(problem.id, _UNPLACED), in_units(problem, self.units)
        lines = [f"{problem.title} ({problem.id}; {place}; {problem.source or 'new'})", ""]
        lines += [wording.statement(problem), ""]
        for given in problem.givens:
            varied = "  ({:g} to {:g} by {:g})".format(*given.vary) if given.vary else ""
            lines.append(f"  {given.name} = {given.value}, {given.label}{varied}")
        key = problem.answers()
        for part in problem.parts:
            lines.append(f"\n{wording.question(part)} ({wording.points(part.points)})")
            if isinstance(part, Written):
                lines += [f"  {points:g}: {what}" for points, what in part.scheme]
            else:
                lines.append(f"  {part.name} = {shown(key[part.name])}")
        return "\n".join(lines) + "\n"

    @cached_property
    def _places(self) -> dict[str, str]:
        return {problem.id: name for name, held in self.assignments.items() for problem in held}
