"""Next year's course has this year's settings and problems, and nothing of its class."""

from dataclasses import replace

from pipeflow_grading.course import Course
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.marking.key import Key
from tests.course.support import edit_settings, snapshot


def test_a_new_year(marked, pipeflow, tmp_path):
    last = edit_settings(marked, "show_solutions = false", "show_solutions = true  # at last")
    (last.root / "source/own").mkdir()
    for name in ("source/own/own.ipynb", "source/hw/data.csv", "problems/sketch.png", "plug.py"):
        (last.root / name).write_text(name)
    (tmp_path / "class.csv").write_text("id\ns1\nnew\n")
    before = snapshot(last.root)
    assert "inside this year's" in pipeflow(last.root, "new-year", "next", status=1)
    pipeflow(last.root, "new-year", "../next", "--roster", "../class.csv")
    assert "already holds" in pipeflow(last.root, "new-year", "../next", status=1)
    assert snapshot(last.root) == before

    course = Course(tmp_path / "next")
    hw = replace(last.settings.assignments["hw"], due=None, extensions={}, show_solutions=False)
    assignments = last.settings.assignments | {"hw": hw}
    assert course.settings == replace(last.settings, assignments=assignments)
    assert "# at last" in (course.root / "course.toml").read_text()
    assert (course.students(), course.released()) == (["s1", "new"], [])
    for name in ("source/own/own.ipynb", "source/hw/data.csv", "problems/sketch.png", "plug.py"):
        assert (course.root / name).read_text() == name

    pipeflow(course.root, "release", "hw")
    assert load_results(course, "hw").ids("missing") == ["s1", "new"]
    rows = [Key.load(each.root, "hw").record.problems["speed"].rows for each in (last, course)]
    assert rows[0] != rows[1]


def test_last_years_folder_used_again_is_warned_of(marked, pipeflow, tmp_path):
    (tmp_path / "class.csv").write_text("id\ns1\nnew\n")
    edit_settings(marked, "2027-03", "2028-03")
    edit_settings(marked, "[late]", "[marking]\ntolerance = 0.021\n[late]")
    for command in (["roster", "../class.csv"], ["release", "hw"], ["grade", "hw"], ["export"]):
        assert "pipeflow new-year" in pipeflow(marked.root, *command), command
