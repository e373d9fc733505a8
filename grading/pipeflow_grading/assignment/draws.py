"""The numbers inside a notebook's set-up cell: telling which draw they are, and changing them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from pipeflow_grading.assignment.record import ReleasedProblem, ReleaseRecord
from pipeflow_grading.assignment.setup_cell import PACKED, plain_spec
from pipeflow_nb.homework import PAPER_FORMAT
from pipeflow_nb.tutor.packing import pack, unpack


def draw_in(sources: Iterable[str]) -> tuple[str, int]:
    """The draw and the paper format in these cells. Both are empty if the set-up cell is lost."""
    packed = [found[1] for source in sources if (found := PACKED.search(source))]
    return _draw(packed[-1]) if packed else ("", 0)


@lru_cache(maxsize=8)
def _draw(packed: str) -> tuple[str, int]:
    try:
        spec = plain_spec(packed)
        problems = {
            name: ReleasedProblem(
                {given["name"]: given["unit"] for given in entry["givens"]},
                entry["rows"],
                dict.fromkeys(entry["parts"], 0),
                {part: each.get("options", []) for part, each in entry["parts"].items()},
            )
            for name, entry in spec["problems"].items()
        }
        version = int(spec["format_version"])
        draw = ReleaseRecord("", False, spec["salt"], problems).draw
        return draw, version if 0 < version <= PAPER_FORMAT else 0
    except Exception:
        return "", 0


def spec_with(spec: dict[str, Any], record: ReleaseRecord, paper_format: int) -> dict[str, Any]:
    """A paper's spec, with the numbers and options of this record in place of its own."""
    problems = {}
    for name, entry in spec["problems"].items():
        released = record.problems[name]
        givens = [given | {"unit": released.units[given["name"]]} for given in entry["givens"]]
        rows = released.rows_in({given["name"]: given["unit"] for given in givens})
        parts = entry["parts"] | {
            part: entry["parts"][part] | {"options": [text for _, text in options]}
            for part, options in released.options.items()
        }
        problems[name] = entry | {"givens": givens, "rows": rows, "parts": parts}
    version = paper_format or spec["format_version"]
    fixed = {"format_version": version, "salt": record.salt, "problems": problems}
    spec = {name: value for name, value in spec.items() if name != "constants"} | fixed
    return spec | {"constants": record.constants} if record.constants else spec


def setup_with(source: str, record: ReleaseRecord, paper_format: int) -> str:
    """The same for the source of our own set-up cell. Any other cell comes back as it is."""
    found = PACKED.search(source)
    if found is None:
        return source
    return source.replace(found[1], pack(spec_with(unpack(found[1]), record, paper_format)))
