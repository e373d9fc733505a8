"""Hold what the download says of a paper's owner against what the paper itself says."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from pipeflow_grading.course.papers import Receipt
from pipeflow_grading.lms.choose import File, Selection
from pipeflow_grading.lms.directory import Directory, name_words
from pipeflow_grading.lms.sources import BRIGHTSPACE, CANVAS_ANONYMOUS
from pipeflow_grading.lms.upload import Upload


def typed_id(selection: Selection) -> str:
    outline = selection.latest.outline if selection.notebooks else None
    return outline.typed_id if outline else ""


def dispute(directory: Directory, student: str, file: File, assignment: str) -> str:
    """What in a notebook, or in the name that its sender gave it, points to someone else.

    A typed id that is nobody's is a slip, which grading reports.
    """
    typed = directory.identify(file.outline.typed_id) if file.outline else None
    if typed and typed.id != student:
        return f"it came as {student}'s, but the id typed in it is {typed.id}'s"
    owner = directory.find("id", student)
    innocent = name_words(f"{assignment} {owner.name if owner else ''}")
    for part in file.name.with_suffix("").parts:
        for mention in directory.mentions(part):
            if student not in mention.ids and not name_words(mention.text) <= innocent:
                return f"it came as {student}'s, but its name fits {min(mention.ids)}"
    return ""


def unmask(
    uploads: Sequence[Upload],
    directory: Directory,
    receipts: Mapping[str, Receipt],
    select: Callable[[Sequence[Upload]], Selection],
) -> list[Upload]:
    """Find the students behind accounts that the LMS leaves anonymous or shares among namesakes.

    Only the typed id can tell. It counts when no other account claims the same student.
    """
    accounts = defaultdict(list)
    for upload in uploads:
        if upload.masked:
            accounts[upload.account].append(upload)
    known = {
        found["account"]: student
        for student, receipt in receipts.items()
        for pattern in (CANVAS_ANONYMOUS, BRIGHTSPACE)
        if (found := pattern.fullmatch(receipt.lms_file))
    }
    claims = defaultdict(list)
    for account, own in accounts.items():
        person = directory.identify(typed_id(select(own)))
        if account not in known and person and person.id in own[0].masked:
            claims[person.id].append(account)
    taken = {*known.values(), *(upload.student for upload in uploads)}
    owners, doubts = dict(known), dict[str, str]()
    for student, claimants in claims.items():
        digest, receipt = select(accounts[claimants[0]]).latest.digest, receipts.get(student)
        other_paper = receipt and receipt.digest and digest not in receipt.seen
        if len(claimants) > 1 or student in taken or other_paper:
            doubts |= dict.fromkeys(claimants, f"another paper is also {student}'s")
        else:
            owners[claimants[0]] = student
    return [
        replace(each, student=owners.get(each.account), doubt=doubts.get(each.account, each.doubt))
        if each.masked
        else each
        for each in uploads
    ]
