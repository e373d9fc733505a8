"""Find each of an assignment's notebooks in a submission, whatever its name and place."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from pipeflow_grading.course.papers import SECRET, TIMESTAMP
from pipeflow_grading.engine.paper import Ungradable, files
from pipeflow_grading.engine.paper.files import Content, FileListing
from pipeflow_grading.engine.paper.matching import Match, match
from pipeflow_grading.engine.paper.parsing import read_notebook
from pipeflow_grading.engine.template import Template
from pipeflow_grading.sandbox.limits import NOTEBOOKS

_CHECKPOINTS = (".ipynb_checkpoints", ".virtual_documents")
_BOOKKEEPING = (TIMESTAMP, SECRET)


@dataclass
class Found:
    """The notebooks to grade, and the other files that go with them."""

    matches: list[Match] = field(default_factory=list)
    files: dict[str, Content] = field(default_factory=dict)
    repairs: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def find(listing: FileListing, templates: Sequence[Template], ignore: Sequence[str]) -> Found:
    found, everything = Found(), _with_archives(listing, templates)
    candidates, faults = _candidates(everything, templates)
    for template in templates:
        expected = f"{template.name}.ipynb"
        if expected in faults:
            raise Ungradable(faults[expected])
        if chosen := _choose([m for m in candidates if m.template is template], expected, found):
            found.matches.append(chosen)
        elif faults:
            raise Ungradable(next(iter(faults.values())))
        else:
            found.flags.append(f"{expected} was not handed in, and scores zero.")
    if not found.matches:
        held = [*everything, *(f"{name} (a link or device)" for name in listing.special)]
        names = ", ".join([name for name in held if name not in _BOOKKEEPING][:5]) or "nothing"
        raise Ungradable(f"there is no notebook for this assignment; the folder holds {names}")
    found.flags += [f"A second file was not graded: {cause}." for cause in faults.values()]
    found.repairs += [f"{name} is a link or device, and was left out." for name in listing.special]
    _gather_files(found, everything, ignore)
    return found


def _with_archives(listing: FileListing, templates: Sequence[Template]) -> dict[str, Content]:
    """A zip is looked into only when a notebook is not there under its own name."""
    everything: dict[str, Content] = dict(listing.files)
    lacking = any(f"{template.name}.ipynb" not in everything for template in templates)
    zips = [
        name
        for name, path in listing.files.items()
        if name.lower().endswith((".zip", ".ipynb")) and _first_bytes(path).startswith(b"PK\3\4")
        if (lacking or name.endswith(".ipynb")) and not name.endswith("pipeflow_nb.zip")
    ]
    if len(zips) > 4:
        raise Ungradable("the folder holds more than 4 archives")
    for name in zips:
        del everything[name]
        everything |= files.unzipped(name, listing.files[name])
    return everything


def _candidates(
    everything: Mapping[str, Content], templates: Sequence[Template]
) -> tuple[list[Match], dict[str, str]]:
    """Each file that is one of the notebooks, and why any that should be one is not."""
    names = [name for name, content in everything.items() if _may_be_notebook(name, content)]
    names = [name for name in names if not files.matches(name, _CHECKPOINTS)] or names
    if len(names) > NOTEBOOKS + len(templates):
        raise Ungradable(f"the folder holds more than {NOTEBOOKS} other notebooks")
    candidates, faults = [], {}
    for name in names:
        try:
            notebook = read_notebook(name, files.read(name, everything[name]))
        except Ungradable as fault:
            if ".ipynb" in name.lower():
                faults[name] = str(fault)
            continue
        ranked = [(match(notebook, each), name == f"{each.name}.ipynb") for each in templates]
        best, named = max(ranked, key=lambda pair: (pair[0].recognised, pair[1]))
        if not best.is_foreign and (best.recognised or named or len(names) == len(templates) == 1):
            candidates.append(best)
    return candidates, faults


def _may_be_notebook(name: str, content: Content) -> bool:
    if ".ipynb" in PurePosixPath(name).name.lower():
        return not name.lower().endswith((".pdf", ".html", ".py"))
    start = _first_bytes(content).replace(b"\0", b"")
    return b"{" in start[:10] and (b'"cell' in start or b'"nbformat' in start)


def _first_bytes(content: Content) -> bytes:
    if isinstance(content, Path):
        with content.open("rb") as file:
            return file.read(4096)
    return content[:4096]


def _choose(candidates: list[Match], expected: str, found: Found) -> Match | None:
    """The only copy with work in it. Among several, only the expected name decides."""
    if not candidates:
        return None
    candidates.sort(key=lambda each: each.notebook.name != expected)
    versions = {each.work: each for each in reversed(candidates)} if candidates[1:] else {}
    worked = [each for work, each in versions.items() if work]
    chosen = next((each for each in candidates if any(each is w for w in worked)), candidates[0])
    name = chosen.notebook.name
    if others := ", ".join(sorted(each.notebook.name for each in worked if each is not chosen)):
        if name != expected:
            raise Ungradable(f"{name} and {others} hold different work; name one {expected}")
        found.flags.append(f"{expected} was graded, but there is different work in {others}.")
    if files.matches(name, _CHECKPOINTS):
        found.flags.append("Only an automatic checkpoint was handed in. It may be out of date.")
    if name != expected:
        found.repairs.append(f"{name} was graded as {expected}.")
    return chosen


def _gather_files(found: Found, everything: Mapping[str, Content], ignore: Sequence[str]) -> None:
    """Other files keep their places relative to the notebook."""
    graded = {each.notebook.name for each in found.matches}
    home = found.matches[0].notebook.name.rpartition("/")[0] + "/"
    for name in sorted(everything, key=lambda name: name.startswith(home)):
        place = name.removeprefix(home)
        if name in graded or files.matches(place, [*ignore, "*.ipynb"]):
            continue
        if place in _BOOKKEEPING and place != name:
            continue
        if files.shadows(place):
            found.repairs.append(f"{name} would replace an installed module, and was left out.")
        else:
            found.files[place] = everything[name]
