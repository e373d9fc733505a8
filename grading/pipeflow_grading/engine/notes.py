"""What the instructor should know about each paper, kept beside the gradebook."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.base.storage import check_version, write_record
from pipeflow_grading.marking.origin import Origin

MARKED_BEFORE = "Marks or comments were given by hand to an earlier version of this paper."


@dataclass
class PaperNotes:
    """All text here may come from the student, and must be escaped where it is shown."""

    repairs: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    ungraded: str | None = None  # the cause
    typed_id: str | None = None
    lookalikes: list[str] = field(default_factory=list)
    cell_errors: dict[str, str] = field(default_factory=dict)  # by grade id


@dataclass
class GradingRecord:
    """The notes, and digests of what was graded and of what was stored for it."""

    notes: PaperNotes
    paper: str = ""  # the submitted files
    setting: str = ""  # the released notebooks, the limits and the code that ran them
    key: str = ""
    stored: str = ""  # the automatic scores and the autograded notebooks
    run: str = ""  # as JSON: the answers, and what else re-marking needs
    origin: Origin | None = None  # the first release of pipeflow kept none


def load_notes(root: Path | str, assignment: str) -> dict[str, PaperNotes]:
    """Each student's notes from ``pipeflow grade``. Stock nbgrader leaves none."""
    notes = {}
    for path in sorted(records_folder(root, assignment).glob("[!.]*.json")):
        if (record := load_record(Path(root), assignment, path.stem)) is None:
            raise PipeflowError(f"{path} is damaged. Grade again to mend it.")
        notes[path.stem] = record.notes
    return notes


def load_record(root: Path, assignment: str, student: str) -> GradingRecord | None:
    """A student's record. One that is damaged counts as none, so grading again mends it."""
    path = records_folder(root, assignment) / f"{student}.json"
    try:
        stored = json.loads(path.read_bytes())
        check_version(stored.pop("format_version"), path)
        origin = stored.get("origin") and Origin.from_plain(stored["origin"])
        return GradingRecord(**stored | {"notes": PaperNotes(**stored["notes"]), "origin": origin})
    except (FileNotFoundError, ValueError, LookupError, AttributeError, TypeError):
        return None


def save_record(root: Path, assignment: str, student: str, record: GradingRecord) -> None:
    # A file's name may not be valid Unicode, and the notes quote names.
    text = json.dumps(asdict(record), ensure_ascii=False).encode(errors="replace")
    write_record(records_folder(root, assignment) / f"{student}.json", json.loads(text))


def records_folder(root: Path | str, assignment: str) -> Path:
    return Path(root) / ".pipeflow" / "grading" / assignment


def is_from_bank(root: Path, assignment: str) -> bool:
    """Whether ``pipeflow release`` made this assignment."""
    return (root / ".pipeflow" / "releases" / f"{assignment}.json").is_file()
