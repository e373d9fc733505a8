"""Decide whose numbers a paper is marked by. Both graders ask here, so that they agree."""

import json
import re
from collections.abc import Sequence

from pipeflow_grading.course import Course
from pipeflow_grading.course.people import everyone, former_ids
from pipeflow_grading.course.values import refuse, suggestion
from pipeflow_grading.marking.key import Key
from pipeflow_grading.marking.origin import Clues, Numbers
from pipeflow_nb.homework.identity import same_student, tidy_id

LONGEST_ID = 200


class NumberChooser:
    """A paper is marked by the numbers that its student saw, unless they are a classmate's."""

    def __init__(self, course: Course, key: Key) -> None:
        self.key, self.former = key, former_ids(course)
        assignment = key.record.assignment
        ids = [*(person.id for person in everyone(course)), *course.submitters(assignment)]
        self.known = {tidy_id(each) for each in (*ids, *self.former)}
        settings = course.settings.assignments.get(assignment)
        chosen = settings.worked_as if settings else {}
        for student in chosen:
            if tidy_id(student) not in self.known:
                complaint = f"no student has this id.{suggestion(student, ids)}"
                refuse(f"assignments.{assignment}.worked_as.{student}", complaint)
        self.worked_as = {tidy_id(student): used for student, used in chosen.items()}

    def choose(self, student: str, clues: Clues) -> tuple[Numbers, list[str]]:
        """The numbers, and what the instructor should know about that choice."""
        if self.key.record.practice:
            return Numbers("", self.key.record.draw), []
        (who, about_id), (draw, about_draw) = self._id(student, clues), self._draw(clues.draw)
        return Numbers(who, draw), [remark for remark in (about_id, about_draw) if remark]

    def _id(self, student: str, clues: Clues) -> tuple[str, str]:
        if used := self.worked_as.get(tidy_id(student)):
            return (
                used,
                f"It was marked with the numbers for {used}, as worked_as in course.toml says.",
            )
        own = [self.key.usual_id(student), student]
        own += [old for old, new in self.former.items() if new == student]
        typed = clues.typed_id.strip()
        # A hub's login overrides the typed id, and an id that is edited but not run has no effect.
        seen = _named_first(clues.greeting, [*own, typed]) or typed
        who = next((each for each in own if same_student(each, seen)), None)
        if who is None and self._is_nobodys(seen):
            return seen, (
                f'It was worked under the id "{seen}", which is nobody\'s, and marked with that '
                "id's numbers."
            )
        who = who or own[0]
        if typed and not any(same_student(typed, each) for each in own):
            remark = f'The id typed in the notebook is "{typed}". '
            remark += f"It was marked with the numbers for {who}."
            if same_student(seen, typed):
                remark += " If that was a slip, set worked_as in course.toml."
            return who, remark
        return who, ""

    def _is_nobodys(self, typed: str) -> bool:
        usable = 0 < len(typed) < LONGEST_ID and "\0" not in typed
        return usable and tidy_id(typed) not in self.known

    def _draw(self, found: str) -> tuple[str, str]:
        latest, older = self.key.record, self.key.older
        if found in older:
            if older[found].salt == latest.salt and not latest.parts_not_in(older[found]):
                return found, ""  # the same numbers, in other units
            return found, "It is from an earlier handout, and was marked with that one's numbers."
        if found == latest.draw or not (found or older):
            return latest.draw, ""
        cause = (
            "It is from a handout that this course did not release, perhaps another year's."
            if found
            else "Its set-up cell is lost, so it does not say which handout it is from."
        )
        return latest.draw, f"{cause} It was marked with the latest handout's numbers."


def read_setup(notebook: bytes) -> tuple[list[str], str]:
    """The sources of a submitted notebook's set-up cells, and the output saved under the last."""
    sources, text = [], ""
    try:
        for cell in json.loads(notebook)["cells"]:
            if "open_paper(" in (source := "".join(cell["source"])):
                sources.append(source)
                shown = [each.get("data", {}) for each in cell.get("outputs") or []]
                text = " ".join("".join(each.get("text/plain", "")) for each in shown)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    return sources, text[:500].encode(errors="replace").decode()


def _named_first(text: str, ids: Sequence[str]) -> str | None:
    """Which of these ids comes first in the text as a whole word. Of two there, the longer."""
    by_word = {tidy_id(each): each for each in reversed(ids) if each}
    words = "|".join(map(re.escape, sorted(by_word, key=len, reverse=True)))
    found = re.search(rf"(?<![\w.@-])({words})(?![\w@-]|\.\w)", tidy_id(text))
    return by_word[found[1]] if found else None
