"""An exam from printing to export. Right answers are worked from the numbers on the PDF itself."""

import csv
import datetime
import math
import re
import unicodedata

import openpyxl
import pytest
from pypdf import PdfReader

from pipeflow_grading.assignment.exam import set_exam
from pipeflow_grading.assignment.release import release
from pipeflow_grading.cli.exam import exam
from pipeflow_grading.cli.new_course import create_course
from pipeflow_grading.course import Course
from pipeflow_grading.course.people import Person, load_roster, save_roster
from pipeflow_grading.engine.results import load_results
from pipeflow_grading.marking.key import Key
from tests.course.support import MODEL, SCHEME, copy_of, edit_settings, read_page, snapshot, words

SHEET = "exams/hw/answers.xlsx"
V, H, WHERE, TAU, F = "1(a) V", "1(b) h", "1(c) where", "2(a) tau", "2(b) F"
LEFT, RIGHT, WHY = "3 flows left", "3 flows right", "4 mark out of 3"
NAMES = {
    "s1": '=1+1 #panic("x") *b* $x]',
    "s2": "样本 표본",
    "s3": "نموذج नमूना",
    "s6": "A\U00010d50",
}


def text_of(path, reference=False):
    """The formula sheet and the chart are slow to read, and have no font of the page's own."""
    pages = (page for page in PdfReader(path).pages if reference or page["/Resources"].get("/Font"))
    text = " ".join(page.extract_text() for page in pages)
    return " ".join(unicodedata.normalize("NFKC", text).split())


def right_answers(course, student, area_factor=1):
    text = text_of(course.root / "exams" / "hw" / f"{student}.pdf")
    (q1, q3), (d1, d2, _), (dp,) = (
        [float(x) for x in re.findall(rf"= ?([\d.]+) ?{unit}", text)]
        for unit in ("L ?/ ?s", "mm", "kPa")
    )
    speed = q1 / 1000 / (area_factor * math.pi * (d1 / 1000) ** 2 / 4)
    stress = dp * d2 / (4 * 9)
    return {
        V: f"{speed:.4g} m/s",
        H: f"{100 * speed**2 / 19.62:.4g} cm",
        WHERE: re.search(r"([ABC])\. On the axis", text)[1].lower(),
        TAU: f"{stress:.4g} Pa",
        F: f"{stress * math.pi * d2 / 1000 * 9:.4g} N",
        LEFT: f"{q3 / 4:.4g} L/s",
        RIGHT: f"{3 * q3 / 4:.4g} L/s",
    }


def type_in(course, rows, name=SHEET):
    book = openpyxl.load_workbook(course.root / SHEET)
    headers = [cell.value for cell in book.active[1]]
    for row in book.active.iter_rows(min_row=2):
        for header, value in rows.get(row[0].value, {}).items():
            row[headers.index(header)].value = value
    book.save(course.root / name)


def standings(course):
    results = load_results(Course(course.root), "hw-exam")
    return {p.person.id: (p.state, p.total) for p in results.papers if p.state != "missing"}


@pytest.fixture(scope="module")
def printed(graded_once, tmp_path_factory):
    course = copy_of(graded_once, tmp_path_factory.mktemp("exam") / "course")
    people = load_roster(course).people
    save_roster(course, [Person(p.id, NAMES.get(p.id, p.name)) for p in people], sample=False)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(course.root)
        exam("hw")
    return course


@pytest.fixture
def hall(printed, tmp_path):
    return copy_of(printed, tmp_path / "course")


def test_each_student_has_a_paper_and_a_key_and_one_file_has_the_papers(printed):
    folder = printed.root / "exams" / "hw"
    paper, key = text_of(folder / "a_b.pdf", True), text_of(folder / "keys" / "a_b.pdf")
    assert "Образец Четыре" in paper and "Fluids <2>" in paper and "16 points" in paper
    assert "Hagen-Poiseuille" in paper and "Darcy friction factor" in paper
    assert MODEL not in paper and SCHEME not in paper and "Divide by the area" not in paper
    assert MODEL in key and SCHEME in key
    right = right_answers(printed, "a_b")
    assert right[V].split()[0] in key and f"On the axis ({right[WHERE].upper()})" in key
    pages, start = PdfReader(folder / "all-papers.pdf").pages, 0
    for student in printed.students():
        assert f"Id {student}" in " ".join(pages[start].extract_text().split())
        start += 2 * math.ceil(len(PdfReader(folder / f"{student}.pdf").pages) / 2)
    assert start == len(pages)
    assert not (printed.root / "handouts" / "hw-exam.zip").exists()


def test_names_stay_text_and_have_fonts(printed):
    folder = printed.root / "exams" / "hw"
    assert NAMES["s1"] in text_of(folder / "keys" / "s1.pdf")
    assert "A[U+10D50]" in text_of(folder / "keys" / "s6.pdf")
    fonts = ""
    for student in ("s2", "s3"):
        used = PdfReader(folder / f"{student}.pdf").pages[0]["/Resources"]["/Font"].values()
        fonts += " ".join(font.get_object()["/BaseFont"] for font in used)
    assert all(script in fonts for script in ("CJK", "Arabic", "Devanagari"))
    assert "LastResort" not in fonts
    cell = openpyxl.load_workbook(printed.root / SHEET).active["B2"]
    assert (cell.value, cell.data_type) == (NAMES["s1"], "s")


def test_nobody_has_their_homework_numbers_however_narrow_the_ranges(course):
    own = course.root / "problems" / "own.py"
    own.write_text("[D], **about".join(own.read_text().rsplit("[Q, D], **about", 1)))
    save_roster(course, [Person(f"sample{n}") for n in range(300)], sample=False)
    set_exam(course, "pipe-laminar")  # which has 71 sets of numbers, and is released afterwards
    release(course, "pipe-laminar")
    homework, sat = (Key.load(course.root, name) for name in ("pipe-laminar", "pipe-laminar-exam"))
    assert all(homework.row(s, "spare") != sat.row(s, "spare") for s in course.students())
    assert len({tuple(sat.row(s, "spare")) for s in course.students()}) > 50


def test_printing_again_keeps_the_numbers_and_what_was_typed(hall, pipeflow):
    before = right_answers(hall, "s1")
    type_in(hall, {"s1": before})
    typed = (hall.root / SHEET).read_bytes()
    said = pipeflow(hall.root, "exam", "hw", "--no-formulas")
    assert "everyone keeps their numbers" in said and "s6: no installed font has U+10D50" in said
    assert right_answers(hall, "s1") == before and (hall.root / SHEET).read_bytes() == typed
    assert "Hagen-Poiseuille" not in text_of(hall.root / "exams" / "hw" / "s1.pdf", True)
    assert "must stay" in pipeflow(hall.root, "exam", "hw", "--redraw", status=1)
    assert "on paper" in pipeflow(hall.root, "release", "hw-exam", status=1)


def test_a_sheet_for_other_numbers_is_refused(hall, pipeflow):
    set_exam(hall, "hw", redraw=True)
    assert "papers of set" in pipeflow(hall.root, "exam", "hw", "--answers", SHEET, status=1)


def test_typed_answers_reach_feedback_report_status_and_export(hall, pipeflow):
    assert f"Next: pipeflow exam hw --answers {SHEET}" in pipeflow(hall.root, "status", "hw-exam")
    homework = [(p.state, p.total) for p in load_results(hall, "hw").papers]
    code = f"__import__('pathlib').Path({str(hall.root / 'ran')!r}).touch()"
    rows = {
        "s1": right_answers(hall, "s1") | {WHY: "2,5"},
        "s2": right_answers(hall, "s2", area_factor=1.37) | {WHY: 0},  # loses V's 2 points alone
        "s3": right_answers(hall, "s3"),
        "a_b": {V: code, H: "'\"\n" + code, TAU: "12345", WHY: "-"},
        "007": {F: "-"},
        "s6": {V: "Absent"},
    }
    type_in(hall, rows)
    said = pipeflow(hall.root, "exam", "hw", "--answers", SHEET)
    assert standings(hall) == {
        "s1": ("marked", 15.5),
        "s2": ("marked", 11),
        "s3": ("awaiting", 13),
        "a_b": ("marked", 0),
        "007": ("marked", 0),
    }
    assert "a_b, 2(a) tau: '12345' has no unit" in said and "left blank (1): s6" in said
    assert not (hall.root / "ran").exists()
    assert [(p.state, p.total) for p in load_results(hall, "hw").papers] == homework

    pipeflow(hall.root, "feedback", "hw-exam")
    page = read_page(hall.folder("feedback", "s2", "hw-exam") / "hw-exam.html")
    assert "Followed through" in words(page("article")[1])
    assert "hw-exam" in pipeflow(hall.root, "report", "hw-exam")
    pipeflow(hall.root, "export")
    with (hall.root / "grades.csv").open(encoding="utf-8-sig") as file:
        exported = [row[-1] for row in csv.reader(file)]
    assert "hw-exam" in exported[0] and exported[1:] == ["15.5", "11", "", "0", "0", ""]

    # Corrections: a new answer, a mark taken back, a mark given, and a row emptied.
    type_in(hall, {"s1": {F: "1 kg"}, "s2": {WHY: None}, "s3": {WHY: "1/3"}, "007": {F: None}})
    assert "answers.xlsx has changed" in pipeflow(hall.root, "export", status=1)
    said = pipeflow(hall.root, "exam", "hw", "--answers", SHEET)
    assert "row is now empty (1): 007" in said and "Look at s1" not in said
    assert standings(hall) == {
        "s1": ("marked", 13.5),
        "s2": ("awaiting", 11),
        "s3": ("marked", 14),
        "a_b": ("marked", 0),
    }
    assert "changed since it was marked" not in pipeflow(hall.root, "status", "hw-exam")


def test_markers_may_keep_copies_as_csv_and_a_paper_may_have_been_swapped(hall, pipeflow):
    swap = '[assignments.hw-exam]\nworked_as = { s2 = "s3" }\n[assignments.hw]'
    edit_settings(hall, "[assignments.hw]", swap)
    type_in(hall, {"s2": right_answers(hall, "s3") | {WHY: 3}}, "first.xlsx")
    pipeflow(hall.root, "exam", "hw", "--answers", "first.xlsx")
    answers = {
        h: re.sub(r"\.(\d+)", lambda m: f",{m[1]:0<4}", x)
        for h, x in right_answers(hall, "007").items()
    }
    lines = ["Second marker", ";".join([WHY, *answers, "STUDENT ID"]), ";" * 8 + "s2"]
    lines.append(";".join(["0,5", *answers.values(), "7"]))
    (hall.root / "second.csv").write_text("\r\n".join(lines), encoding="utf-16")
    pipeflow(hall.root, "exam", "hw", "--answers", "second.csv")
    assert standings(hall) == {"s2": ("marked", 16), "007": ("marked", 13.5)}


def test_what_a_spreadsheet_has_altered_is_reported_and_nothing_is_marked(hall, pipeflow):
    rows = {
        "s1": {V: datetime.datetime(2027, 1, 2), H: "=PI()*2", TAU: "02-Jan", F: "#NAME?"},
        "s2": {WHY: 4, V: "1/2 m/s", F: "1,234 N"},
        "s3": {"Student id": "s33", V: "1 m/s"},
        "s6": {"Student id": "S2", V: "1 m/s"},
    }
    type_in(hall, rows)
    before = snapshot(hall.root)
    said = pipeflow(hall.root, "exam", "hw", "--answers", SHEET, status=1)
    assert re.findall(
        r"cell (\w+) \([^\"]*\"[^\"]*\" is (a date|a spreadsheet formula|not a mark)", said
    ) == [
        ("C2", "a date"),
        ("D2", "a spreadsheet formula"),
        ("F2", "a date"),
        ("G2", "a spreadsheet formula"),
        ("J3", "not a mark"),
    ]
    assert 'row 4: no student has the id "s33"' in said and "s2 is also on row 3" in said
    assert "may mean 1.234 or 1234" in said
    assert snapshot(hall.root) == before


def test_algebra_is_typed_and_a_whole_derivation_is_marked_by_hand_in_us_units(tmp_path, pipeflow):
    (tmp_path / "class.csv").write_text("id\ns1\ns2\n")
    create_course(tmp_path / "course", tmp_path / "class.csv", seed="tests")
    problems = '["hagen-poiseuille", "derive-enlargement-loss", "moody-head-loss"]'
    settings = (
        f'format_version = 1\n[course]\nunits = "US"\n[assignments.hw]\nproblems = {problems}'
    )
    (tmp_path / "course" / "course.toml").write_text(settings)
    course = Course(tmp_path / "course")
    assert "Warning" not in pipeflow(course.root, "exam", "hw", "--no-formulas")
    paper = text_of(course.root / "exams" / "hw" / "s1.pdf")
    assert "Derive the" in paper and "32.2 ft" in paper and " mm" not in paper
    headers = [cell.value for cell in openpyxl.load_workbook(course.root / SHEET).active[1]]
    whole = next(header for header in headers if "mark out of" in header)
    type_in(course, {"s1": {headers[2]: "tau = G r/2", whole: 1.5}, "s2": {headers[2]: "r*G/2"}})
    pipeflow(course.root, "exam", "hw", "--answers", SHEET)
    assert standings(course) == {"s1": ("marked", 2.5), "s2": ("awaiting", 1)}
    assert "hw: set as an exam" in pipeflow(course.root, "status")
    pipeflow(course.root, "feedback", "hw-exam")
    shown = [
        words(read_page(course.folder("feedback", s, "hw-exam") / "hw-exam.html")("article")[6])
        for s in ("s1", "s2")
    ]
    assert "Partly right 1.5 /" in shown[0] and "Not marked yet" in shown[1]
