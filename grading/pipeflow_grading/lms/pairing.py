"""Which column of a gradebook takes which assignment's marks. A likeness is never enough."""

import re
from collections.abc import Mapping, Sequence

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course import Course
from pipeflow_grading.course.values import suggestion
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.gradebook import Column
from pipeflow_grading.lms.roster import ClassList
from pipeflow_grading.lms.worksheet import same_numbers

# <"Grades">-<course>-<assignment>-<group>-<id>, and whatever a browser adds to a second copy
_MOODLE_FILE_NAME = re.compile(r"[^-]+-.+-.+-\d+(\D.*)?")


def named_column(listing: ClassList, columns: list[Column], wanted: str) -> Column:
    """The column that --column means."""
    found = [each for each in columns if each.header == wanted] or [
        each for each in columns if _words(wanted) in (_words(each.header), _words(each.title))
    ]
    if len(found) != 1:
        hint = suggestion(wanted, [each.header for each in found or columns])
        count = "more than one" if found else "no"
        listing.table.refuse(listing.top, f'there is {count} column "{wanted}".{hint}')
    return found[0]


def titled_columns(
    listing: ClassList, columns: list[Column], assignments: Sequence[str]
) -> dict[str, Column]:
    """Each assignment that has one column with just its name for a title, and that column."""
    titled = {a: [c for c in columns if _words(c.title) == _words(a)] for a in assignments}
    twice = [name for name, found in titled.items() if len(found) > 1]
    if twice or not any(titled.values()):
        names = twice or assignments
        alike = [c for c in columns if any(_holds(c.title, name) for name in names)]
        headers = ", ".join(f'"{each.header}"' for each in alike or columns)
        listing.table.refuse(
            listing.top,
            f"no one column is named {' or '.join(names)}. If the marks belong in "
            f"{'one of ' if len(alike or columns) > 1 else ''}{headers}, say so with "
            f"--assignment {names[0]} --column HEADER.",
        )
    return {name: found[0] for name, found in titled.items() if found}


def worksheet_assignment(
    course: Course,
    listing: ClassList,
    rows: Mapping[str, int],
    offered: Sequence[str],
    *,
    chosen: bool,
    insisted: bool,
) -> str:
    """Which of the offered assignments a Moodle worksheet is for. Its header does not say.

    ``chosen`` means that the user gave --assignment, and ``insisted`` that they gave --column.
    """
    numbers = {student: listing.participants[row] for student, row in rows.items()}
    released = course.released()
    agree = {name: same_numbers(course, name, numbers) for name in released}
    stem = listing.table.path.stem
    named = [name for name in {*released, *course.settings.assignments} if _holds(stem, name)]
    named = [name for name in named if not any(_holds(x, name) for x in named if x != name)]
    sure = [name for name in released if agree[name]]
    if insisted and not sure:
        return offered[0]
    fitting = sure or named
    if fitting and not set(fitting) & set(offered):
        evidence = "its participant numbers" if sure else "its file's name"
        raise PipeflowError(
            f"{listing.table.path.name} is the worksheet of {min(fitting)}, by {evidence}. "
            f"Download that of {' or '.join(offered)} from Moodle. Nothing was changed."
        )
    possible = [name for name in offered if name in fitting or not fitting]
    # A title such as "Lab 2: flow regimes" holds an assignment's name, but is not that name.
    titled = any(_words(name) == _words(run) for name in possible for run in _runs(stem))
    alone = sum(not name.endswith("-practice") for name in released) == 1
    settled = sure or chosen or titled or (alone and not _MOODLE_FILE_NAME.fullmatch(stem))
    if len(possible) != 1 or not settled:
        listing.table.refuse(
            listing.top, "nothing shows which assignment this worksheet is for. Give --assignment."
        )
    if agree[possible[0]] is False:
        listing.table.refuse(
            listing.top,
            f"its participant numbers are not those that the papers of {possible[0]} came under, "
            "so it is another assignment's worksheet. To fill it even so, name its --column.",
        )
    return possible[0]


def _words(text: str) -> list[str]:
    return [plain(word) for word in re.findall(r"\d+|[^\W\d_]+", text)]


def _holds(text: str, name: str) -> bool:
    return f" {' '.join(_words(name))} " in f" {' '.join(_words(text))} "


def _runs(stem: str) -> list[str]:
    """What the assignment's title could be, in a file's name whose fields are joined by hyphens."""
    fields = stem.split("-")
    return ["-".join(fields[i:j]) for j in range(len(fields) + 1) for i in range(j)]
