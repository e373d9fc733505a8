"""Class lists as people save them."""

import io
import subprocess

import openpyxl
import pytest

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.course.people import Person, everyone
from pipeflow_grading.lms.roster import read_roster
from pipeflow_grading.lms.spreadsheet import ReadOptions
from pipeflow_grading.marking.key import Key
from tests.course.support import environment, module, paper, snapshot, submit

CLEAN = "id,first_name,last_name,email\n007,Zoë,Müller,z@example.org\ns2,José,Peña,j@example.org\n"
CLASS = [
    Person("007", "Zoë", "Müller", "z@example.org"),
    Person("s2", "José", "Peña", "j@example.org"),
]


@pytest.fixture
def read(tmp_path):
    def read(content, **reading):
        path = tmp_path / "roster.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(path, ReadOptions(**reading))

    return read


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        sheet["A2"].number_format = "000"
    book.save(saved)
    return saved.getvalue()


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "Western code page": CLEAN.encode("cp1252"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "title and empty rows": "Fluids 2, spring\n,,,\n" + CLEAN.replace("\n", "\n\n") + ",,,\n",
    "other headers": CLEAN.replace(
        "id,first_name,last_name,email", "Login,FORENAME,Surname,E-mail"
    ),
    "padding": CLEAN.replace(",", "\xa0, "),
    "guarded zeros": CLEAN.replace("007", '="007"'),
    "decomposed accents": CLEAN.replace("ë", "e\u0308"),
    "terminal colours": CLEAN.replace("Zoë", "\x1b[32mZoë\x1b[0m"),
    "total": CLEAN + "Total,2,,\n",
    "workbook": workbook(
        Class=[
            ["id", "first name", "last name", "email"],
            [7, "Zoë", "Müller", "z@example.org"],
            ["s2", "José", "Peña", "j@example.org"],
        ],
        Notes=[["Room 4"]],
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_same_class(read, form):
    assert read(SAVED[form]) == CLASS


def test_canvas_rows_that_are_not_students_are_skipped(read):
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,hw (5)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,20\n"本, 样",41.0,900,ben,A,\n"Student, Test",99,,0f3a,A,\n'
    )
    assert read(text) == [Person("ben", "样", "本", "", "41", "900")]


def test_brightspace_ids_lose_their_hash(read):
    text = "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#0900,#s1,One,A,#\n"
    assert read(text) == [Person("s1", "A", "One", number="0900")]


def test_blackboard_ids_are_user_names(read):
    text = '"Last Name"\t"First Name"\t"Username"\t"Student ID"\n"One"\t"Sample"\t"s1"\t"0900"\n'
    assert read(text.encode("utf-16")) == [Person("s1", "Sample", "One", number="0900")]


@pytest.mark.parametrize(
    "text",
    [
        "First name,Last name,ID number,Institution,Department,Email address\nA,B,9,,,s1@x.org\n",
        "ID;Vollständiger Name;E-Mail-Adresse\nTeilnehmer/in5;A B;s1@x.org\n",
        "Identifier,Full name,Email address,Grade\nParticipant 5,A B,s1@x.org,\nTotal,,,0\n",
    ],
)
def test_moodle_ids_come_from_addresses(read, text):
    assert [person.id for person in read(text)] == ["s1"]


def test_options_settle_what_a_file_cannot(read):
    russian = "id,name\ns1,Образец\n".encode("cp1251")
    assert read(russian, encoding="cp1251")[0].name == "Образец"
    assert read(CLEAN, id_column="Email")[1].id == "j"
    assert read(workbook(A=[["id"], ["a"]], B=[["id"], ["b"]]), sheet="b") == [Person("b")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN + "S2,A,B,c@example.org\n", 'row 4: the id "S2" is also on row 3'),
        (CLEAN + ",A,B,c@example.org\n", "row 4: the id is blank"),
        (CLEAN + "1.23E+11,A,B,\n", "row 4: .* turned into a number"),
        (CLEAN + "../s3,A,B,\n", "row 4: .* cannot be an id"),
        (CLEAN + "s3,A,B, Jr,c@example.org\n", "row 4: it has more cells than the header"),
        (CLEAN + 's3,"A,B,\n', "row 4: a quotation mark is never closed"),
        ("id,name\ns1,Образец\n".encode("cp1251"), "row 2: .* old code page.*--encoding"),
        ("id,name,id\n1,A,2\n", 'row 1: two columns are headed "id"'),
        ("first name,last name\nA,B\n", "row 1: no column holds ids"),
        ("id,name\n", "row 1: there are no students"),
        ("", "no header row"),
        (workbook(A=[["id"], ["a"]], B=[["id"], ["b"]]), "sheets A, B.*--sheet"),
        (b"PK\x03\x04 cut short", "not an Excel workbook"),
        (b"\xd0\xcf\x11\xe0", "neither CSV nor .xlsx"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_doubt_is_refused_with_its_cause(read, content, message):
    with pytest.raises(PipeflowError, match=message):
        read(content)


def test_joining_and_leaving_change_nobody_elses_numbers(course, pipeflow, tmp_path):
    before = Key.load(course.root, "hw").givens("s2", "speed")
    submit(course, "s1", paper(course))
    (tmp_path / "new.csv").write_text("id\nnew\ns2\ns3\na_b\n007\ns6\n")
    printed = pipeflow(course.root, "roster", tmp_path / "new.csv")
    assert "Joined (1): new" in printed and "kept (1): s1" in printed
    assert course.students() == ["s2", "s3", "a_b", "007", "s6", "new"]
    assert course.submitters("hw") == ["s1"]
    assert everyone(course)[1].name == "Sample Två"
    assert Key.load(course.root, "hw").givens("s2", "speed") == before

    (tmp_path / "back.csv").write_text("id\nS1\n")
    pipeflow(course.root, "roster", tmp_path / "back.csv", "--add")
    assert course.students() == ["s1", "s2", "s3", "a_b", "007", "s6", "new"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id\n7\n", "leading zeros"),
        ("id\ns1\ns1\n", "row 3"),
    ],
    ids=["zeros lost", "twice"],
)
def test_a_refused_list_changes_nothing(course, pipeflow, tmp_path, text, message):
    (tmp_path / "new.csv").write_text(text, encoding="utf-8")
    before = snapshot(course.root)
    assert message in pipeflow(course.root, "roster", tmp_path / "new.csv", status=1)
    assert snapshot(course.root) == before


def test_a_real_class_replaces_the_samples(pipeflow, tmp_path):
    assert "12 sample students" in pipeflow(tmp_path, "init", "new")
    (tmp_path / "class.csv").write_text(CLEAN, encoding="utf-8")
    assert "removed: 12" in pipeflow(tmp_path / "new", "roster", "../class.csv")
    assert pipeflow(tmp_path / "new" / "bank", "roster").splitlines()[-1] == "Class size: 2."
    assert "already holds course.toml" in pipeflow(tmp_path, "init", "new", status=1)


def test_init_with_a_bad_list_makes_nothing(pipeflow, tmp_path):
    assert "absent.csv" in pipeflow(tmp_path, "init", "new", "--roster", "absent.csv", status=1)
    assert "not in a course folder" in pipeflow(tmp_path, "roster", status=1)
    assert not any(tmp_path.iterdir())


def test_names_are_listed_where_the_output_cannot_spell_them(course, tmp_path):
    variables = environment(tmp_path) | {"PYTHONIOENCODING": "cp1252"}
    command = [*module("pipeflow_grading"), "roster"]
    listed = subprocess.check_output(command, cwd=course.root, env=variables).decode("cp1252")
    assert "Två" in listed and "\\u0427" in listed
