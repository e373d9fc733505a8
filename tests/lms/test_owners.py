"""Whose a paper is. Where the signs disagree, it is nobody's until the instructor says."""

import pytest

from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.people import Person
from pipeflow_grading.lms.collect import collect
from tests.course.support import ROSTER, paper
from tests.lms.support import filed, how_late


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("s1.ipynb", "s2", "the id typed in it is s2's"),
        ("s1/s2.ipynb", "", "fits s1 and s2"),
        ("Sample One s2.ipynb", "", "fits s1 and s2"),
        ("onesample_101_1_hw.ipynb", "S2", "the id typed in it is s2's"),
        ("onesample_101_1_hw-s2.ipynb", "s1", "its name fits s2"),
        ("threesample_101_1_hw.ipynb", "", "Canvas id of s1, but the name of s3"),
        ("hw_s1_attempt_2027-03-01-10-00-00_Sample Six.ipynb", "", "its name fits s6"),
        ("5-9 - Sample One Other - Mar 1, 2027 405 PM - hw.ipynb", "", "nobody is called"),
        ("5-9 - Sample One - 1-3-2027 405 PM - hw.ipynb", "", "cannot be read"),
    ],
)
def test_signs_that_disagree(course, take, name, typed, cause):
    found = take({name: paper(course, typed)})
    assert filed(course) == {} and cause in found.strays[0].cause


def test_a_surname_that_is_anothers_id(course, take):
    enrol(course, [Person("lee", "Sample", "Lee"), Person("alee", "Example", "Lee")], add=True)
    take({"Example Lee.ipynb": paper(course, "alee")})
    assert list(filed(course)) == ["alee"]


def test_a_paper_placed_by_hand_keeps_its_time_and_is_not_queried_again(course, take):
    files = {"hw_s1_attempt_2027-03-01-19-00-00/hw.ipynb": paper(course, "s2")}
    files = {name.replace("/", "_"): data for name, data in files.items()}
    collect(course, "hw", take(files).strays[0].kept, student="s1")
    assert how_late(course) == {"s1": "2 hours late"}
    assert (take(files).strays, list(filed(course))) == ([], ["s1"])


def test_anonymous_grading_in_canvas(course, take):
    papers = {
        "LATE_anon_aB3xY_5001_x.ipynb": paper(course, "s1"),
        "anon_12345_5002_x.ipynb": paper(course, "s2"),
        "anon_Qq111_5003_x.ipynb": paper(course, "s2", essay="Another's"),
        "LATE_anon_Zz222_5004_x.ipynb": paper(course, ""),
    }
    found = take(papers)
    assert (found.source, found.by_typed_id, found.late) == ("Canvas", ["s1"], ["s1"])
    assert ["also s2's" in stray.cause for stray in found.strays] == [True, True, False]
    collect(course, "hw", found.strays[2].kept, student="s6")
    assert list(how_late(course)) == ["s1", "s6"]
    later = {
        "anon_Zz222_5009_x.ipynb": paper(course, "", essay="More"),
        "anon_New33_5010_x.ipynb": paper(course, "s1", essay="Not theirs"),
    }
    assert take(later).outcomes == {"s6": "replaced"}


def test_brightspace(course, take, work):
    enrol(course, [Person("twin", "Sample", "Six")], add=True)
    twins = paper(course, "twin")
    found = take(
        {
            "51-98 - Sample One - Mar 1, 2027 1105 AM - hw.ipynb": work["a"],
            "51-98 - Sample One - Mar 1, 2027 605 PM - hw - final.ipynb": work["b"],
            "52-98 - s2 Sample Två - 1 March 2027 1659/hw.ipynb": work["c"],
            "53-98 - Sample Six - Mar 2, 2027 1200 AM/hw.ipynb": twins,
            "index.html": "<p>Comments</p>",
        }
    )
    assert (found.source, found.strays) == ("Brightspace", [])
    assert filed(course) == {"s1": work["b"], "s2": work["c"], "twin": twins}
    assert how_late(course) == {"s1": "1 hour 5 minutes late", "twin": "7 hours late"}


def test_a_former_login_is_still_theirs(course, take, pipeflow, tmp_path):
    (tmp_path / "new.csv").write_text(ROSTER.replace(",s6,", ",t6,"), encoding="utf-8")
    pipeflow(course.root, "roster", tmp_path / "new.csv")
    assert take({"s6.ipynb": paper(course, "s6")}).outcomes == {"t6": "new"}
