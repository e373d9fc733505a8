"""The book as PDF, read back with another program."""

import io
import re

import pytest
from pypdf import PdfReader

from pipeflow_book.pdf import markup
from pipeflow_book.pdf.book import book_pdfs
from pipeflow_book.pdf.formulas import installed_chapters

STEM = "02-laminar-pipe-flow"


def text_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


@pytest.fixture(scope="module")
def edited():
    chapter, warnings = installed_chapters()[STEM], []
    added = [
        "My note: #panic() costs $5, @here <b>and</b> // stays. <details><summary>Unclosed",
        r"Odd $\nosuchcommand{x}$ and fine $x^2$. ![A rig](rig.png) [Gone](99-gone.ipynb)",
    ]
    chapter["cells"] += [{"cell_type": "markdown", "source": s, "metadata": {}} for s in added]
    return book_pdfs({STEM: chapter}, warn=warnings.append), warnings


def test_the_book_holds_each_kind_of_thing(edited):
    pdf = edited[0]["book.pdf"]
    text, reader = text_of(pdf), PdfReader(io.BytesIO(pdf))
    assert text.startswith("Viscous and pipe flow") and "Contents" in text
    assert "Discharge (Hagen-Poiseuille law)" in text and "(2.1)" in text
    assert "balance = sp.Eq(push, drag)" in text
    assert "The peak is twice the mean" in text  # a folded solution
    assert "Checks the solution above" not in text
    assert sum(len(page["/Resources"].get("/XObject", ())) for page in reader.pages) > 4
    assert "Darcy friction factor" in reader.pages[-1].extract_text()


def test_the_sheet_has_the_results_and_no_prose(edited):
    text = text_of(edited[0]["formulas.pdf"])
    assert "(2.1) Shear stress across a pipe" in text and "artery" not in text


def test_a_lecturers_text_stays_text_and_what_is_lost_is_reported(edited):
    pdfs, warnings = edited
    text = text_of(pdfs["book.pdf"])
    assert "My note: #panic() costs $5, @here and // stays." in text
    assert r"\nosuchcommand{x}" in text
    assert len(warnings) == 2 and "rig.png" in warnings[0] and "nosuchcommand" in warnings[1]


def test_pandoc_reads_every_formula_of_every_chapter():
    fragments = []
    for cell in (cell for each in installed_chapters().values() for cell in each["cells"]):
        if cell["cell_type"] == "markdown":
            fragments.append("".join(cell["source"]))
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            fragments.append("".join(data.get("text/latex") or data.get("text/markdown", "")))
    typst = "".join(markup.to_typst([markup.from_markdown("\n\n".join(fragments))]))
    assert typst.count("#formula(") > 1000
    assert re.findall(r'"([^"]*)"\)\[#unreadable', typst) == []
