"""Whose each folder of a Moodle download is."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePosixPath

from pipeflow_grading.lms.archive import ArchiveFile
from pipeflow_grading.lms.columns import plain
from pipeflow_grading.lms.directory import Directory, name_words
from pipeflow_grading.lms.upload import Upload, named_like
from pipeflow_grading.lms.worksheet import Participant, moodle_folder

_MOODLE = re.compile(r"(.*)_(\d+)_assignsubmission(?:_([a-z]*))?_?(.*)")


def moodle_upload(
    entry: ArchiveFile, directory: Directory, worksheet: Mapping[str, Participant] | None
) -> Upload | None:
    """``<Full Name>_<participant>_assignsubmission_file``, as a folder or before a name."""
    found, below = named_like(_MOODLE, entry)
    if not found:
        return None
    name, number = found[1], found[2]
    path = PurePosixPath(found[4], *below)
    upload = Upload(entry, path if path.parts else entry.path, account=number)
    own = replace(upload, folder=moodle_folder(name, number))
    if worksheet is None:
        if person := directory.find("name", name):
            return replace(own, student=person.id, by_name=True)
        who = "more than one student" if directory.namesakes(name) else "nobody"
        return replace(upload, doubt=f'{who} is called "{name}"; give --worksheet')
    row = worksheet.get(number)
    if row is None or not _is_folder_of(row, name):
        return _unowned(upload, name, worksheet)
    own = replace(own, handed_in=row.handed_in, late=row.late, local_clock=True)
    if row.person is None:
        return replace(own, doubt=f"the worksheet's {row.identifier} is nobody on the roster")
    if row.draft:
        return replace(own, doubt=f"from {row.person.id}, but Moodle has it only as a draft")
    return replace(own, student=row.person.id)


def _unowned(upload: Upload, name: str, worksheet: Mapping[str, Participant]) -> Upload:
    """A group's folder bears the group's number, which may be some participant's as well."""
    if members := [row for row in worksheet.values() if plain(row.group) == plain(name) != ""]:
        ids = ", ".join(row.person.id if row.person else row.name for row in members)
        kind = "a draft" if members[0].draft else "the paper"
        doubt = f'it is {kind} of the group "{name}" ({ids}), who each have their own numbers'
        handed_in, late = members[0].handed_in, members[0].late
        return replace(upload, doubt=doubt, handed_in=handed_in, late=late, local_clock=True)
    number = upload.account
    if row := worksheet.get(number):
        doubt = f'participant {number} is "{row.name}", not "{name}", which may be a group'
        return replace(upload, doubt=doubt)
    return replace(upload, doubt=f"participant {number} is not on this worksheet")


def _is_folder_of(row: Participant, name: str) -> bool:
    """Whether a folder has a participant's name, perhaps after a group's or a user name."""
    names = [row.name, row.identifier.rstrip("0123456789"), row.person.name if row.person else ""]
    return any(
        plain(each) == plain(name) or name_words(each) <= name_words(name)
        for each in names
        if plain(each)
    )
