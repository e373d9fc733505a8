"""Find a student from whatever an LMS calls them."""

from collections import defaultdict
from collections.abc import Iterable

from pipeflow_grading.course.people import Person, fold
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.roster import ClassList


class Directory:
    """The class, indexed. A look-up gives a student only when exactly one fits."""

    def __init__(self, people: Iterable[Person]) -> None:
        self.people = list(people)
        self._index: dict[tuple[str, str], list[Person]] = defaultdict(list)
        for person in self.people:
            keys = {(trait, fold(getattr(person, trait))) for trait in ("id", "email", "number")}
            keys |= {("lms_id", person.lms_id), ("unpadded", fold(person.id).lstrip("0"))}
            keys |= {("name", spelling) for spelling in spellings(person)}
            for key in keys:
                if key[1]:
                    self._index[key].append(person)

    def find(self, trait: str, value: str) -> Person | None:
        found = self._index.get((trait, plain(value) if trait == "name" else fold(value)), [])
        return found[0] if len(found) == 1 else None

    def namesakes(self, name: str) -> list[Person]:
        return self._index.get(("name", plain(name)), [])

    def on_row(self, listing: ClassList, row: int) -> Person | None:
        """The student on a row of a gradebook. A name counts only where nothing contradicts it."""
        listed = listing.person(row)
        by_address = listing.id_column == listing.columns.get("email")
        clues = [("id", "" if by_address else listed.id), ("lms_id", listed.lms_id)]
        clues += [("email", listed.email), ("number", listed.number), ("id", listed.number)]
        clues += [("id", listed.email), ("id", listed.lms_id)]
        for trait, value in clues:
            if person := self.find(trait, value):
                return person
        for person in (
            self.find("id", listed.id.partition("@")[0]),
            self.find("unpadded", listed.id.lstrip("0")),
            self.find("name", listed.name) if by_address or not listed.id else None,
        ):
            if person and not _contradicts(listed, person):
                return person
        return None


def spellings(person: Person) -> set[str]:
    """A name in either order, as `plain` gives it."""
    first, last = plain(person.first_name), plain(person.last_name)
    return {first + last, last + first}


def _contradicts(listed: Person, person: Person) -> bool:
    pairs = (listed.email, person.email), (listed.lms_id, person.lms_id)
    return any(ours and theirs and fold(ours) != fold(theirs) for ours, theirs in pairs)
