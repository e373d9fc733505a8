"""``pipeflow demo``, and its care for the folder that it is given."""

import csv
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.cli.demo_folder import claim, remember
from tests.course.support import read_page, snapshot, words


def test_the_whole_cycle_over_an_earlier_demo(pipeflow, tmp_path):
    folder = tmp_path / "pipeflow-demo"
    claim(folder)
    (folder / "course.toml").write_text("left by an earlier demo")
    remember(folder)

    printed = pipeflow(tmp_path, "demo")
    assert "12 papers from Canvas, 1 late" in printed and "12 of 12 graded" in printed
    offered = [line.split()[-1] for line in printed.split("Open next:\n")[1].splitlines()[:-1]]
    assert len(offered) == 5 and all((tmp_path / name).is_file() for name in offered)
    report = read_page(folder / "reports/pipe-laminar.html")
    for kind, student in (("late", "sample03"), ("repaired", "sample09"), ("flagged", "sample11")):
        assert student in words(report.find(id=kind))

    with (
        (folder / "grades.csv").open() as ours,
        (folder / "canvas/gradebook-filled.csv").open() as lms,
    ):
        (_, *rows), (_, _, *filled) = csv.reader(ours), csv.reader(lms)
    assert len(rows) == 12
    for row, theirs in zip(rows, filled, strict=True):
        page = read_page(folder / "feedback" / row[0] / "pipe-laminar/pipe-laminar.html")
        mark, available = words(page.find(id="mark")).split(" out of ")
        assert mark == row[-1]
        assert float(theirs[-1]) == pytest.approx(100 * float(mark) / float(available), abs=0.02)
    for link in {urlparse(a["href"]) for a in page.select("section a")}:
        assert f'id="{link.fragment}"' in Path(url2pathname(link.path)).read_text(encoding="utf-8")

    assert claim(folder) is None
    assert [path.name for path in folder.iterdir()] == [".pipeflow-demo.json"]


def test_a_second_demo_keeps_what_was_added_or_changed(tmp_path):
    folder, elsewhere = tmp_path / "demo", tmp_path / "elsewhere"
    claim(folder)
    for path in (folder / "a/same", folder / "a/edited", elsewhere / "mine"):
        path.parent.mkdir(exist_ok=True)
        path.write_text("first")
    remember(folder)
    (folder / "a/edited").write_text("second")
    (folder / "link").symlink_to(elsewhere)
    kept = claim(folder)
    assert sorted(path.name for path in kept.rglob("*") if path.name != "mine") == [
        "a",
        "edited",
        "link",
    ]
    assert (kept / "a/edited").read_text() == "second" and (elsewhere / "mine").is_file()
    assert claim(folder) is None and (kept / "a/edited").is_file()


def test_another_folder_is_left_alone(course, pipeflow, tmp_path):
    before = snapshot(tmp_path)
    for name in ("course", "course/course.toml"):
        assert "did not make it" in pipeflow(tmp_path, "demo", name, status=1)
    assert snapshot(tmp_path) == before


def test_a_demo_that_became_a_real_course_is_left_alone(course):
    remember(course.root)
    before = snapshot(course.root)
    with pytest.raises(PipeflowError, match="now holds a real class"):
        claim(course.root)
    assert snapshot(course.root) == before
