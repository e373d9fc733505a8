"""Marks out: s1 has 15.5 of 16, s2 has 5.6, s3 has 8, a_b has 0, 007 has 3 and s6 has no paper."""

import csv

import openpyxl
import pytest

from pipeflow_grading.assignment.release import release
from pipeflow_grading.course.enrol import enrol
from pipeflow_grading.course.papers import Receipt, save_receipts
from pipeflow_grading.course.people import Person
from tests.course.support import edit_settings

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Essay (4),HW (5),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,10.00,20.00,(read only)
"One, Sample",101,901,s1,A,7.50,{},75.00
"Två, Sample",102,902,s2,A, 08 ,{},
"Three, Sample",103,903,s3,A,,EX,
"Четыре, Образец",104,904,a_b,A,,{},
"Six, Sample",106,906,s6,A,=1+1,,
"Other, Sample",555,955,other,B,,3.00,
"""
BLACKBOARD = (
    '"Last Name"\t"Username"\t"hw [Total Pts: 10 Score] |664617"\r\n'
    '"One"\t"s1"\t"{}"\r\n"Five"\t"7"\t"{}"\r\n"Six"\t"s6"\t""\r\n'
)
BRIGHTSPACE = (
    "OrgDefinedId,Username,hw Points Grade <Numeric MaxPoints:10 Weight:10>,"
    "hw Weighted Grade <Numeric MaxPoints:10 Weight:10>,End-of-Line Indicator\r\n"
    "#901,#s1,{},,#\r\n#905,#007,{},1,#\r\n#906,#s6,,,#\r\n"
)
MOODLE = (
    "ID;Vollständiger Name;E-Mail-Adresse;Status;Bewertung;Bestwertung;Zuletzt geändert (Abgabe)\n"
    "Teilnehmer/in11;Sample One;s1@example.org;Abgegeben;{};100,00;-\n"
    "Teilnehmer/in12;Sample Två;s2@example.org;Abgegeben;{};100,00;-\n"
)


def grades(course):
    with (course.root / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


def marks(course):
    return {student: row["hw (out of 16)"] for student, row in grades(course).items()}


def test_the_grades_file(marked, pipeflow):
    printed = pipeflow(marked.root, "export")
    assert marks(marked) == {"s1": "15.5", "s2": "5.6", "s3": "8", "a_b": "0", "007": "3", "s6": ""}
    assert "nothing was handed in (1): s6" in printed


def test_an_unfinished_paper_is_blank_unless_asked_for(graded, pipeflow):
    assert "formgrader (1): s1" in pipeflow(graded.root, "export")
    assert marks(graded)["s1"] == ""
    pipeflow(graded.root, "export", "--provisional")
    assert marks(graded)["s1"] == "13"


@pytest.mark.parametrize(
    ("form", "encoding", "before", "after"),
    [
        (CANVAS, "utf-8-sig", ["", "2.00", ""], ["19.38", "7", "0"]),
        (BLACKBOARD, "utf-16", ["Needs Grading", ""], ["9.69", "1.88"]),
        (MOODLE, "cp1252", ["", ""], ["96,88", "35"]),
        (MOODLE.replace("Teilnehmer/in", "Deltager"), "utf-8", ["", ""], ["96,88", "35"]),
        (BRIGHTSPACE, "utf-8-sig", ["", "4"], ["9.69", "1.88"]),
        (CANVAS, "utf-8", ["N/A", "N/A", ""], ["19.38", "7", "0"]),
    ],
    ids=["Canvas", "Blackboard", "Moodle", "short word", "Brightspace", "unposted"],
)
def test_only_our_cells_change(marked, pipeflow, form, encoding, before, after):
    original = form.format(*before).encode(encoding)
    (marked.root / "lms.csv").write_bytes(original)
    pipeflow(marked.root, "export", "--into", "lms.csv")
    assert (marked.root / "lms-filled.csv").read_bytes() == form.format(*after).encode(encoding)
    assert (marked.root / "lms.csv").read_bytes() == original


def test_it_says_what_it_replaced_and_left(marked, pipeflow):
    (marked.root / "lms.csv").write_text(CANVAS.format("", "2.00", ""), encoding="utf-8")
    printed = pipeflow(marked.root, "export", "--into", "lms.csv", "--output", "out.csv")
    for words in ("another mark (1): s2", "left so (1): s3", "not in the gradebook (1): 007"):
        assert words in printed


def test_a_workbook_keeps_its_formulas(marked, pipeflow):
    book = openpyxl.Workbook()
    header = ["First name", "Email address", "Assignment: Week 3 (Real)", "Sum"]
    for row in (header, ["Sample", "s3@example.org", "-", "=C2*2"]):
        book.active.append(row)
    book.save(marked.root / "lms.xlsx")
    command = marked.root, "export", "--into", "lms.xlsx"
    assert "--column" in pipeflow(*command, status=1)
    assert "--points" in pipeflow(*command, "--column", "week 3", status=1)
    pipeflow(*command, "--column", "week 3", "--points", "50")
    filled = openpyxl.load_workbook(marked.root / "lms-filled.xlsx").active
    assert [cell.value for cell in filled[2]] == ["Sample", "s3@example.org", 25, "=C2*2"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("id,hw\ns1,\nS1,\n", [], "row 3: s1 is also on row 2"),
        ("id,hw\nnobody,\n", [], "nobody below is in this course"),
        ("id,hw 1,hw 2\ns1,,\n", [], "no one column"),
        ("id,Lab 2: hw\ns1,4\n", [], '"Lab 2: hw", say so with --assignment hw --column'),
        ("id,email,hw\ns1,s2@example.org,\n", [], "belong to s1 and s2"),
        ("Student,ID,SIS Login ID,hw (5)\nA,777,s1,\n", [], "has the Canvas id 101, not 777"),
        ("id,hw\ns1,\n", ["--column", "hv"], 'no column "hv"'),
        ("id,hw\ns1,\n", ["--output", "lms.csv"], "would overwrite"),
        ("id,hw\ns1,\n", ["--output", "gradebook.db"], "no place for marks"),
    ],
)
def test_doubt_writes_nothing(marked, pipeflow, text, options, message):
    (marked.root / "lms.csv").write_text(text)
    assert message in pipeflow(marked.root, "export", "--into", "lms.csv", *options, status=1)
    assert [path.read_text() for path in marked.root.glob("*.csv")] == [text]


def test_a_name_is_never_a_formula(marked, pipeflow):
    enrol(marked, [Person("s1", "=1+1", '@SUM(A1), "x"')], add=True)
    pipeflow(marked.root, "export")
    row = grades(marked)["s1"]
    assert (row["first_name"], row["last_name"]) == ("'=1+1", '\'@SUM(A1), "x"')
    pipeflow(marked.root, "export", "--output", "grades.xlsx")
    sheet = openpyxl.load_workbook(marked.root / "grades.xlsx").active
    assert (sheet["C2"].value, sheet["C2"].data_type) == ("=1+1", "s")
    assert (sheet["A6"].value, sheet["E2"].value) == ("007", 15.5)


def test_practice_sets_are_left_out(marked, pipeflow):
    release(edit_settings(marked, '["spare"]', "[]"), "pipe-laminar-practice")
    marked.folder("submitted", "s1", "pipe-laminar-practice").mkdir()
    pipeflow(marked.root, "export")
    assert list(grades(marked)["s1"])[4:] == ["hw (out of 16)"]
    pipeflow(marked.root, "export", "--assignment", "pipe-laminar-practice")
    assert list(grades(marked)["s1"])[4:] == ["pipe-laminar-practice (out of 2)"]


@pytest.mark.parametrize("command", [["export"], ["feedback", "hw"], ["report", "hw"]])
def test_with_no_papers_it_says_what_to_run(course, pipeflow, command):
    assert "`pipeflow collect" in pipeflow(course.root, *command, status=1)


def test_another_assignments_worksheet_is_never_filled(marked, pipeflow):
    def export(name, *options, status=1):
        (marked.root / name).write_text(MOODLE.format("", ""), encoding="utf-8")
        return pipeflow(marked.root, "export", "--into", name, *options, status=status)

    def collected(assignment, number):
        folder = f"Sample One_{number}_assignsubmission_file_"
        save_receipts(marked, assignment, {"s1": Receipt("Moodle", "", "", lms_folder=folder)})

    other = "Grades-ME201-pipe-laminar--88.csv"
    assert "worksheet of pipe-laminar" in export(other, "--assignment", "hw")
    for name in ("Grades-ME201-Essay--88.csv", "Grades-ME201-Lab 2 hw--88.csv"):
        assert "Give --assignment" in export(name)
    collected("hw", 51)
    assert "participant numbers are not those" in export("lms.csv", "--assignment", "hw")
    assert not list(marked.root.glob("*-filled.csv"))
    collected("hw", 11)
    assert "Marks written: 2" in export("Grades-ME201-Essay--88.csv", status=0)


@pytest.mark.parametrize("options", [[], ["--into", "lms.csv"]])
def test_stale_marks_are_written_only_on_request(marked, pipeflow, options):
    (marked.root / "lms.csv").write_text("id,hw\ns1,\n")
    bank = marked.root / "problems/own.py"
    bank.write_text(bank.read_text().replace("dp * D / (4 * L)", "dp * D / (2 * L)"))
    assert "pipeflow grade hw" in pipeflow(marked.root, "export", *options, status=1)
    assert [path.name for path in marked.root.glob("*.csv")] == ["lms.csv"]
    assert "Warning: " in pipeflow(marked.root, "export", *options, "--provisional")
