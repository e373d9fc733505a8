"""Feedback goes back under a name that the LMS knows, as the kind of file that it will seem."""

import io
import zipfile

import nbformat

from pipeflow_grading.lms.collect import collect
from pipeflow_grading.lms.page_formats import page_as
from pipeflow_grading.lms.returns import pack_returns
from pipeflow_grading.pages.feedback import write_feedback
from pipeflow_grading.pages.mathml import mathml
from tests.course.support import paper, zipped


def test_each_lms_gets_its_own_names(course, take, work, tmp_path):
    take({"one_101_7_hw.ipynb": work["a"], "two_102_8_a.zip": zipped({"hw.ipynb": work["b"]})})
    take({"one_101_9_again.ipynb": work["a"]})  # Canvas knows only the latest attachment
    take({"LATE_anon_aB3xY_11_hw.ipynb.txt": paper(course, "s3")})
    take({"5-9 - Sample Six - Mar 1, 2027 405 PM/hw.ipynb": work["c"]})
    lent = take({"five_105_12_hw.ipynb": paper(course, "a_b")}).strays[0].kept
    collect(course, "hw", lent, student="a_b")
    (tmp_path / "page.html").write_text("<p>Well done</p>")
    pages = dict.fromkeys(["s1", "s2", "s3", "s6", "a_b"], tmp_path / "page.html")
    archive = zipfile.ZipFile(io.BytesIO(pack_returns(course, "hw", pages)))
    assert archive.namelist() == [
        "one_101_9_hw-feedback.ipynb",
        "two_102_8_hw-feedback.zip",
        "LATE_anon_aB3xY_11_hw-feedback.txt",
        "5-9 - Sample Six - Mar 1, 2027 405 PM/hw-feedback.html",
        "a_b_hw-feedback.html",
    ]
    notebook, inner, text, *_ = map(archive.read, archive.namelist())
    assert nbformat.reads(notebook.decode(), 4).cells[0].source == text.decode() == "Well done"
    assert zipfile.ZipFile(io.BytesIO(inner)).read("hw-feedback.html") == b"<p>Well done</p>"


def test_a_page_as_a_notebook(marked):
    page = write_feedback(marked, "hw").pages["s1"].read_bytes()
    notebook = nbformat.reads(page_as(".ipynb", page, "hw").decode(), 4)
    nbformat.validate(notebook)
    text = "\n".join(cell.source for cell in notebook.cells)
    assert "**15.5** out of 16" in text and "Good, but say" in text and "## 2. Drag" in text
    assert "<script" not in text.replace("\\<", "")


def test_mathematics_is_latex_again():
    page = mathml(r"V = \frac{4Q}{\sqrt{D_1^2}} = \bar{u}", display=True).encode()
    assert page_as(".txt", page, "") == rb"$V =\frac{4Q}{\sqrt{{D}_{1}^{2}}} =\bar{u}$"
