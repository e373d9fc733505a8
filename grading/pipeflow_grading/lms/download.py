"""A download's files as uploads, where more than their names is needed."""

from dataclasses import replace

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.papers import (
    TIMESTAMP,
    parse_timestamp,
)
from pipeflow_grading.course.values import suggestion
from pipeflow_grading.lms.archive import ArchiveFile, Refused, open_inner
from pipeflow_grading.lms.directory import Directory
from pipeflow_grading.lms.sources import DownloadNames
from pipeflow_grading.lms.upload import Upload


def sort_download(names: DownloadNames, entries: list[ArchiveFile]) -> tuple[str, list[Upload]]:
    """A zip that is nobody's may be the real download, wrapped once more."""
    source, uploads = names.sort(entries)
    for upload in uploads:
        if upload.entry.is_zip and not upload.student and source == "folder":
            try:
                inner = open_inner(upload.entry)
            except Refused as error:
                uploads[uploads.index(upload)] = replace(upload, doubt=str(error))
                continue
            if any(each.student or each.masked for each in sort_download(names, inner)[1]):
                return sort_download(names, [e for e in entries if e is not upload.entry] + inner)
    return source, uploads


def assigned_to(uploads: list[Upload], student: str, directory: Directory) -> list[Upload]:
    """The uploads as those of a student whom the instructor has named."""
    person = directory.find("id", student)
    if person is None:
        hint = suggestion(student, [each.id for each in directory.people])
        raise PipeflowError(
            f'No student has the id "{student}".{hint} Add a new one with `pipeflow roster`.'
        )
    # Feedback must not go back to another student, through whose account the paper came.
    uploads = [
        each if each.student in (None, person.id) else replace(each, folder="", lms_file="")
        for each in uploads
    ]
    return [replace(each, student=person.id, by_name=False, masked=frozenset()) for each in uploads]


def with_timestamps(uploads: list[Upload]) -> list[Upload]:
    """In the instructor's own folder, a timestamp.txt dates the files beside it."""
    times, rest = {}, []
    for upload in uploads:
        path = upload.entry.path
        if path.name == TIMESTAMP and upload.student and not upload.entry.depth:
            try:
                times[path.parent] = parse_timestamp(upload.entry.read())
            except (ValueError, OverflowError, Refused):
                rest.append(replace(upload, student=None, doubt="it holds no time"))
        else:
            rest.append(upload)
    for i, upload in enumerate(rest):
        if folder := next((each for each in upload.entry.path.parents if each in times), None):
            rest[i] = replace(upload, handed_in=times[folder], local_clock=False)
    return rest
