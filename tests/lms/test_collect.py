"""From an LMS's download to submitted/."""

import zipfile

import pytest

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.sample_papers import simulate
from pipeflow_grading.course.late import lateness
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.lms import archive
from pipeflow_grading.lms.collect import collect
from tests.course.support import snapshot, zipped
from tests.lms.support import filed, kept

WORKSHEET = """\
Identifier,Full name,Email address,Status,Grade,Maximum Grade,Last modified (submission)
Participant 11,Sample One,s1@example.org,Submitted,,100.00,"Monday, 1 March 2027, 4:05 PM"
Participant 12,Renamed Since,s2@example.org,Submitted,,100.00,"Monday, 1 March 2027, 7:30 PM"
Participant 13,Sample Three,s3@example.org,No submission,,100.00,-
"""


def test_canvas(course, work, pipeflow, tmp_path):
    files = {
        "onesample_101_5001_hw-1.ipynb": work["a"],
        "tvåsample_LATE_102_5002_My_12_34_work (2).ipynb.txt": work["b"],
        "четыреобразец_104_5003_all.zip": zipped(
            {"hw/hw.ipynb": work["c"], "hw/data.csv": "1", "hw/pipeflow_nb/units.py": ""}
            | {"hw/.ipynb_checkpoints/hw-checkpoint.ipynb": work["a"]}
        ),
        "fivesample_105_5004_hw.pdf": "%PDF",
        "stranger_999_5005_hw.ipynb": work["d"],
        "__MACOSX/._onesample_101_5001_hw-1.ipynb": "",
        ".DS_Store": "",
    }
    (tmp_path / "submissions.zip").write_bytes(zipped(files))
    printed = pipeflow(course.root, "collect", "hw", tmp_path / "submissions.zip")
    assert filed(course) == {"s1": work["a"], "s2": work["b"], "a_b": work["c"]}
    assert {p.name for p in snapshot(course.root / "submitted/a_b")} == {"hw.ipynb", "data.csv"}
    assert sorted(kept(course, "unmatched")) == sorted([b"%PDF", work["d"]])
    for words in (
        "Canvas download for hw: 3 new",
        "Late (1): s2",
        "Missing (3): 007, s3, s6",
        "Not matched to a paper (2)",
        "from 007, but it is not a notebook",
        "nobody has the Canvas id 999",
        'the id typed in it is "d"',
    ):
        assert words in printed

    stray = "unmatched/hw/stranger_999_5005_hw.ipynb"
    pipeflow(course.root, "collect", "hw", stray, "--student", "s6", "--time", "2027-03-01 19:00")
    assert filed(course)["s6"] == work["d"]
    assert str(lateness(course, "hw")["s6"]) == "2 hours late"
    again = pipeflow(course.root, "collect", "hw", tmp_path / "submissions.zip")
    assert "0 new, 0 resubmitted, 3 already here" in again and "999" not in again


@pytest.mark.parametrize("joint", ["_/", "/", "_"])
def test_moodle_by_name(course, take, work, joint):
    found = take(
        {
            f"Sample Två_12_assignsubmission_file{joint}hw.ipynb": work["a"],
            f"No Body_19_assignsubmission_file{joint}hw.ipynb": work["b"],
        }
    )
    assert (found.source, found.by_name, filed(course)) == ("Moodle", ["s2"], {"s2": work["a"]})
    assert "--worksheet" in found.strays[0].cause


def test_moodle_with_its_worksheet(course, take, work, tmp_path):
    (tmp_path / "sheet.csv").write_text(WORKSHEET)
    files = {
        "Sample One_11_assignsubmission_file_/hw.ipynb": work["a"],
        "Renamed Since_12_assignsubmission_file_/hw.ipynb": work["b"],
    }
    take(files, worksheet=tmp_path / "sheet.csv")
    assert filed(course) == {"s1": work["a"], "s2": work["b"]}
    assert {s: late.seconds for s, late in lateness(course, "hw").items()} == {"s2": 2.5 * 3600}


def test_namesakes_are_not_guessed_between(course, take, work):
    found = take(
        {f"Sample One_{n}_assignsubmission_file/hw.ipynb": work[x] for n, x in ("1a", "2b")}
    )
    assert (filed(course), len(found.strays)) == ({}, 2)


def test_blackboard_takes_the_last_attempt(course, take, work):
    found = take(
        {
            "Home_work_a_b_attempt_2027-03-01-10-00-00_hw.ipynb": work["a"],
            "Home_work_a_b_attempt_2027-03-01-10-00-00.txt": "Name: ...",
            "Home_work_a_b_attempt_2027-03-01-17-20-00_final.ipynb": work["b"],
            "Home_work_007_attempt_2027-03-01-16-59-59_hw.ipynb": work["c"],
        }
    )
    assert (found.source, found.strays) == ("Blackboard", [])
    assert filed(course) == {"a_b": work["b"], "007": work["c"]}
    assert kept(course) == [work["a"]]
    assert {s: str(late) for s, late in lateness(course, "hw").items()} == {
        "a_b": "20 minutes late"
    }


def test_a_plain_folder(course, work, tmp_path):
    files = {
        "S1/hw/Untitled.ipynb": work["a"],
        "S1/hw/timestamp.txt": b"2027-03-03 09:00:00 UTC",
        "hw-s2 (1).ipynb": work["b"],
        "Three, Sample.ipynb": work["c"],
        "s6 and 007.ipynb": work["d"],
        "Thumbs.db": b"",
    }
    for name, content in files.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_bytes(content)
    (tmp_path / "in" / "a_b.ipynb").symlink_to(course.root / "source/hw/hw.ipynb")
    found = collect(course, "hw", tmp_path / "in")
    assert filed(course) == {"s1": work["a"], "s2": work["b"], "s3": work["c"]}
    assert (found.source, found.late) == ("folder", ["s1"])
    assert [stray.cause[:34] for stray in found.strays] == [
        "from a_b, but it is a link, not a ",
        "its name fits 007 and s6 (the id t",
    ]


def test_a_download_wrapped_in_another_zip(course, take, work):
    inner = zipped({"onesample_101_1_hw.zip": zipped({"hw.ipynb": work["a"]})})
    assert take({"week 3/submissions.zip": inner}).source == "Canvas"
    assert filed(course) == {"s1": work["a"]}


def test_the_untouched_handout_is_not_taken_for_the_paper(course, take, work):
    blank = (course.root / "release/hw/hw.ipynb").read_bytes()
    take({"onesample_101_1_mine.ipynb": work["a"], "onesample_101_2_hw.ipynb": blank})
    assert (filed(course), kept(course)) == ({"s1": work["a"]}, [blank])


def test_a_resubmission_keeps_what_it_replaces(course, take, work):
    first, second = {"onesample_101_1_hw.ipynb": work["a"]}, {"onesample_101_9_x.ipynb": work["b"]}
    outcomes = [take(files).outcomes["s1"] for files in (first, first, second, first)]
    assert outcomes == ["new", "unchanged", "replaced", "older"]
    assert take({"onesample_101_12_hw.ipynb": b'{"cells": ['}).outcomes == {"s1": "unreadable"}
    assert filed(course) == {"s1": work["b"]}
    assert sorted(kept(course)) == sorted([work["a"], b'{"cells": ['])


def test_a_resubmission_withdraws_the_old_marks(marked, work, tmp_path):
    (tmp_path / "s1.ipynb").write_bytes(work["a"])
    found = collect(marked, "hw", tmp_path / "s1.ipynb")
    assert any("marked by hand" in note for _, note in found.notes)
    assert load_results(marked, "hw").ids("ungraded") == ["s1"]


def test_a_student_cannot_date_their_own_paper(course, take, work):
    inner = zipped({"hw.ipynb": work["a"], "timestamp.txt": "2020-01-01 00:00:00 UTC"})
    assert take({"onesample_LATE_101_1_hw.zip": inner}).late == ["s1"]


def test_an_extension_lifts_the_late_flag(take, work):
    assert take({"threesample_LATE_103_1_hw.ipynb": work["a"]}).late == []


def test_real_papers_displace_simulated_ones(course, take, work):
    simulate(course, "hw", 7)
    assert take({"s1.ipynb": work["a"]}).simulated_withdrawn == 7
    assert filed(course) == {"s1": work["a"]}
    assert len(course.students()) == 6


@pytest.mark.parametrize(
    "name", ["../s2.ipynb", "s2/../../x", "/s2.ipynb", "..\\x", "C:\\s2.ipynb"]
)
def test_a_path_that_escapes_refuses_the_download(course, take, work, name):
    with pytest.raises(PipeflowError, match="leads outside its folder. Nothing was changed"):
        take({"s1.ipynb": work["a"], name: work["b"]})
    assert filed(course) == {}


def test_one_students_bad_zip_stops_nobody_else(course, take, work, monkeypatch):
    monkeypatch.setattr(archive, "MAX_UPLOAD_BYTES", archive.MB)
    deep = work["b"]
    for name in ("hw.ipynb", "a.zip", "b.zip", "c.zip"):
        deep = zipped({name: deep})
    found = take(
        {
            "s1.ipynb": work["a"],
            "s2.zip": zipped({"../hw.ipynb": work["b"]}),
            "s3.zip": zipped({"hw.ipynb": bytes(2 * archive.MB)}),
            "s6.zip": deep,
            "007.zip": zipped({"hw.ipynb": work["c"]})[:-30],
        }
    )
    assert filed(course) == {"s1": work["a"]}
    causes = {stray.name: stray.cause for stray in found.strays if stray.kept}
    assert "outside its folder" in causes["s2.zip"] and "limit of 1 MB" in causes["s3.zip"]
    assert "nested more than 3" in causes["s6.zip"] and "not a whole zip" in causes["007.zip"]


def test_an_oversize_download_is_refused(take, monkeypatch):
    monkeypatch.setattr(archive, "MAX_DOWNLOAD_BYTES", archive.MB)
    with pytest.raises(PipeflowError, match="more than the limit of 1 MB"):
        take({"s1.ipynb": bytes(2 * archive.MB)})


def test_a_name_given_twice_loses_neither_file(course, work, tmp_path):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as twice, pytest.warns(UserWarning):
        twice.writestr("s1.ipynb", work["a"])
        twice.writestr("s1.ipynb", work["b"])
    found = collect(course, "hw", tmp_path / "in.zip")
    assert sorted([filed(course)["s1"], *kept(course)]) == sorted([work["a"], work["b"]])
    assert "several notebooks" in found.notes[0][1]


def test_another_assignments_download_is_refused(course, take, work):
    other = work["a"].replace(b'"assignment": "hw"', b'"assignment": "plates"')
    with pytest.raises(PipeflowError, match="are for 'plates', not hw"):
        take({"s1.ipynb": other, "s2.ipynb": other})
    assert filed(course) == {}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["hv", "course.toml"], 'no assignment "hv"'),
        (["pipe-laminar", "course.toml"], "has not been released"),
        (["hw", "absent.zip"], "absent.zip: No such file"),
        (["hw", "."], "own papers"),
        (["hw", "course.toml", "--student", "s11"], 'Did you mean "s1"'),
        (["hw", "course.toml", "--student", "s1", "--time", "Monday"], "--time"),
    ],
)
def test_errors_take_one_line(course, pipeflow, arguments, message):
    assert message in pipeflow(course.root, "collect", *arguments, status=1)
