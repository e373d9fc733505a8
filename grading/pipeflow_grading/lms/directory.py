"""Find a student from whatever an LMS, a file's name or a notebook calls them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from pipeflow_grading.course.people import Person, fold
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.roster import ClassList


@dataclass(frozen=True)
class Mention:
    """Words in a file's name, and everyone whose id, address or full name they are."""

    text: str
    ids: frozenset[str]
    by_name: bool


class Directory:
    """The class, indexed. A look-up gives a student only when exactly one fits.

    ``former`` gives the present id for each login that has been changed.
    """

    def __init__(self, people: Iterable[Person], former: Mapping[str, str] | None = None) -> None:
        self.people = list(people)
        self._index: dict[tuple[str, str], list[Person]] = defaultdict(list)
        for person in self.people:
            keys = {(trait, fold(getattr(person, trait))) for trait in ("id", "email", "number")}
            keys |= {("lms_id", person.lms_id), ("unpadded", fold(person.id).lstrip("0"))}
            keys |= {("name", spelling) for spelling in spellings(person)}
            keys |= {("id", fold(old)) for old, new in (former or {}).items() if new == person.id}
            for key in keys:
                if key[1]:
                    self._index[key].append(person)

    def find(self, trait: str, value: str) -> Person | None:
        found = self._index.get((trait, plain(value) if trait == "name" else fold(value)), [])
        return found[0] if len(found) == 1 else None

    def identify(self, value: str) -> Person | None:
        """The student with this id, or else this address or student number."""
        return self.find("id", value) or self.find("email", value) or self.find("number", value)

    def namesakes(self, name: str) -> list[Person]:
        return self._index.get(("name", plain(name)), [])

    def mentions(self, text: str) -> list[Mention]:
        """The runs of words that name a student. The "Lee" within "Amy Lee" is not another."""
        words = [word.span() for word in re.finditer(r"[^\s._,()\[\]-]+", text)][:24]
        found = {}
        for start, end in ((one[0], last[1]) for i, one in enumerate(words) for last in words[i:]):
            run = text[start:end]
            if run.isdecimal() and len(run) < 3 and start:  # the 1 of "copy (1)"
                continue
            exact = [each for trait in ("id", "email") if (each := self.find(trait, run))]
            if people := exact + self.namesakes(run):
                found[start, end] = Mention(run, frozenset(p.id for p in people), not exact)
        return [
            mention
            for (start, end), mention in found.items()
            if not any(a <= start and end <= b and (a, b) != (start, end) for a, b in found)
        ]

    def on_row(self, listing: ClassList, row: int) -> Person | None:
        """The student on a row of a gradebook. A row that points to two students is refused."""
        listed = listing.person(row)
        by_address = listing.id_column == listing.columns.get("email")
        clues = {"id": "" if by_address else listed.id, "lms_id": listed.lms_id}
        clues |= {"email": listed.email, "number": listed.number}
        found = {person for trait, value in clues.items() if (person := self.find(trait, value))}
        advice = "Mend the row, or update the class with `pipeflow roster`."
        if len(found) > 1:
            ids = " and ".join(sorted(person.id for person in found))
            listing.table.refuse(row, f"its ids and address belong to {ids}. {advice}")
        for person in found:
            if listed.lms_id and person.lms_id not in ("", listed.lms_id):
                cause = f"{person.id} has the Canvas id {person.lms_id}, not {listed.lms_id}."
                listing.table.refuse(row, f"{cause} {advice}")
            return person
        for likely in (
            *(self.find("id", value) for value in (listed.number, listed.email, listed.lms_id)),
            self.find("id", listed.id.partition("@")[0]),
            self.find("unpadded", listed.id.lstrip("0")),
            self.find("name", listed.name) if by_address or not listed.id else None,
        ):
            if likely and not _contradicts(listed, likely):
                return likely
        return None


def spellings(person: Person) -> set[str]:
    """A name in either order, as `plain` gives it."""
    first, last = plain(person.first_name), plain(person.last_name)
    return {first + last, last + first}


def name_words(name: str) -> set[str]:
    return {plain(word) for word in re.split(r"[\s_,-]+", name)} - {""}


def _contradicts(listed: Person, person: Person) -> bool:
    if fold(person.id) in (fold(listed.number), fold(listed.email)):
        return False
    pairs = (listed.email, person.email), (listed.lms_id, person.lms_id)
    return any(ours and theirs and fold(ours) != fold(theirs) for ours, theirs in pairs)
