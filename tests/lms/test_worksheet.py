"""What Moodle's worksheet says of a paper. hw is due on 1 March 2027 at 17:00."""

import pytest

from pipeflow_grading import engine
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.lms.collect import collect
from tests.course.support import edit_settings
from tests.lms.support import filed, how_late

HEADER = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Last modified (submission)\n"
)
ROW = 'Participant 11,Sample One,s1@example.org,"{}",,100.00,"Thursday, 4 March 2027, 4:00 PM"\n'
EXTENDED = "Submitted for grading - Extension granted until: Friday, 5 March 2027, 5:00 PM"
S1, S2 = "Sample One_11_assignsubmission_file/", "Sample Två_12_assignsubmission_file/"


def test_an_extension_counts_until_moodle_drops_it(course, take, work):
    def total():
        return load_results(course, "hw").graded[0].total

    files = {S1 + "hw.ipynb": work["a"]}
    assert take(files, HEADER + ROW.format(EXTENDED)).extended == ["s1"]
    engine.grade(course.root, "hw", jobs=1)
    assert (total(), take(files).late, total()) == (13, [], 13)
    take(files, HEADER + ROW.format(EXTENDED.replace("Friday, 5", "Wednesday, 3")))
    assert total() == pytest.approx(13 * 0.9)
    found = take(files, HEADER + ROW.format("Submitted for grading - 2 days 23 hours late"))
    assert total() == pytest.approx(13 * 0.7) and "has gone" in found.notes[0][1]
    # 16:00 on the 4th is still three days after 17:00 on the 1st, wherever the course is.
    course = edit_settings(course, "Europe/Berlin", "Asia/Tokyo")
    assert total() == pytest.approx(13 * 0.7)


def test_an_extension_waits_for_a_paper_that_comes_by_email(course, take, work):
    second = "Participant 12,Sample Två,s2@example.org,Submitted,,100.00,-\n"
    found = take({S2 + "hw.ipynb": work["b"]}, HEADER + ROW.format(EXTENDED) + second)
    assert found.undated == ["s2"]
    take({"s1/hw.ipynb": work["a"], "s1/timestamp.txt": "2027-03-05 17:00:00 UTC"})
    assert how_late(course) == {"s1": "1 hour late"}


def test_a_language_whose_statuses_are_unknown(course, take, work):
    sheet = (
        "Tunniste,Koko nimi,Sähköposti,Laitos,Tila,Arvosana,Enintään,Aika (1),Aika (2)\n"
        'Jäsen11,Sample One,s1@example.org,Kone,"Palautettu - Lisäaikaa: perjantai, 5. maaliskuuta '
        '2027, 17.00",,100,"lauantai, 6. maaliskuuta 2027, 9.00",-\n'
        "Jäsen12,Sample Två,s2@example.org,Kone,Luonnos (ei palautettu),,100,-,-\n"
    )
    found = take({S1 + "hw.ipynb": work["a"], S2 + "hw.ipynb": work["b"]}, sheet)
    assert how_late(course) == {"s1": "16 hours late"}
    assert '"Palautettu"' in found.notes[0][1] and "draft" in found.strays[0].cause


def test_a_draft_waits_for_the_instructor_and_keeps_its_time(course, take, work):
    found = take({S1 + "hw.ipynb": work["a"]}, HEADER + ROW.format("Draft (not submitted)"))
    assert filed(course) == {} and "only as a draft" in found.strays[0].cause
    collect(course, "hw", found.strays[0].kept, student="s1")
    assert how_late(course) == {"s1": "2 days 23 hours late"}


def test_a_groups_number_is_not_a_participants(course, take, work):
    files = {"Team Blue_11_assignsubmission_file/hw.ipynb": work["a"]}
    assert "may be a group" in take(files, HEADER + ROW.format("Submitted")).strays[0].cause
    sheet = HEADER.replace("Status", "Status,Group") + ROW.format('Submitted","Team Red')
    sheet += "Participant 12,Sample Två,s2@example.org,Submitted,Team Blue,,100.00,-\n"
    assert 'group "Team Blue" (s2)' in take(files, sheet).strays[0].cause
    assert filed(course) == {}


def test_an_extension_that_cannot_be_read_stops_the_collection(course, take, work):
    sheet = HEADER + ROW.format("Submitted - Extension granted until: 5/3/2027, 17:00")
    with pytest.raises(PipeflowError, match='row 2: the time "5/3/2027, 17:00" cannot be read'):
        take({S1 + "hw.ipynb": work["a"]}, sheet)
    assert filed(course) == {}


def test_an_override_is_an_extension(take, work):
    rows = [
        f"Participant 1{n},Sample One,s{n}@example.org,Submitted,{due},,100,2027-03-02 09:00\n"
        for n, due in ((1, "2027-03-03 17:00"), (2, "2027-03-01 17:00"), (6, "2027-03-01 17:00"))
    ]
    sheet = HEADER.replace("Status", "Status,Due date") + "".join(rows)
    found = take({S1 + "hw.ipynb": work["a"], S2 + "hw.ipynb": work["b"]}, sheet)
    assert (found.extended, found.late) == (["s1"], ["s2"])


def test_anonymous_marking_names_nobody(course, take, work):
    sheet = HEADER.replace("Full name,Email address,", "") + "Participant 11,Submitted,,100,-\n"
    found = take({"Participant_11_assignsubmission_file/hw.ipynb": work["a"]}, sheet)
    assert filed(course) == {} and "Participant 11 is nobody" in found.strays[0].cause
