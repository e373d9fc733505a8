"""What every chapter holds. These read the committed notebooks, and run nothing."""

import ast
import json
import re
import sys
from collections import Counter

import nbformat
import pytest

from pipeflow_book.contents import CHAPTERS, TOPICS
from pipeflow_book.site import markup
from pipeflow_book.site.blocks import ANSWERS_TAG, SETUP_TAG, read_page
from pipeflow_grading.base.resources import NOTEBOOKS, ROOT
from pipeflow_grading.cli.chapters import read_source
from tests.book.support import WRITTEN, cells_of, source_of

LONGEST_CELL = 12  # lines; the imports may have twice as many


@pytest.fixture(params=WRITTEN, ids=lambda chapter: chapter.stem)
def chapter(request):
    return request.param


def prose(chapter):
    return "\n\n".join(cell["source"] for cell in cells_of(chapter, "markdown"))


def code(chapter):
    return "\n".join(cell["source"] for cell in cells_of(chapter, "code"))


def outputs(chapter):
    return [output for cell in cells_of(chapter, "code") for output in cell["outputs"]]


def marks(chapter, kind):
    ours = (output.get("metadata", {}).get("pipeflow", {}) for output in outputs(chapter))
    return [mark[kind] for mark in ours if kind in mark]


def page_of(chapter):
    return read_page(chapter, NOTEBOOKS / f"{chapter.stem}.ipynb")


def test_every_chapter_of_the_contents_exists():
    stems = [chapter.stem for chapter in CHAPTERS]
    assert sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb")) == stems
    assert sorted(path.stem for path in (NOTEBOOKS / "src").glob("*.py")) == stems


def test_it_opens_with_a_question_and_objectives(chapter):
    title, opening = cells_of(chapter)[0]["source"].split("\n\n")[:2]
    assert title == f"# {chapter.number}. {chapter.title}"
    assert re.match(r"\*\*[^*]+\?\*\*", opening), "open with a question in bold"
    objectives = re.search(r"## Objectives\n(.*?)(\n## |\Z)", prose(chapter), re.DOTALL)
    assert objectives[1].count("\n- ") >= 3


def test_its_headings_are_those_of_the_contents(chapter):
    headings = re.findall(r"^## (.+)", prose(chapter), re.MULTILINE)
    wanted = ["Objectives", *chapter.headings.values(), "Exercises", "Summary", "Assignment"]
    assert [heading for heading in headings if heading in wanted] == wanted


def test_it_has_figures_with_alt_text_and_two_sliders(chapter):
    figures = [output for output in outputs(chapter) if "image/png" in output.get("data", {})]
    for figure in figures:
        assert len(figure["metadata"]["image/png"]["alt"].split()) >= 8
    panels = marks(chapter, "sliders")
    assert sum(map(len, panels)) >= 2
    assert len(figures) > len(panels), "add a labelled sketch"


def test_predictions_and_exercises_have_fold_out_answers(chapter):
    blocks = page_of(chapter).blocks
    for kind, fewest in (("predict", 2), ("exercise", 3)):
        asked = [block.html for block in blocks if block.kind == kind]
        assert len(asked) >= fewest, f"too few {kind} blocks"
        for text in asked:
            assert text.count("<details>") == text.count("</details>") >= 1, text


def test_it_has_worked_examples_whose_quoted_answers_are_checked(chapter):
    assert "### Worked example" in prose(chapter)
    hidden = [c for c in cells_of(chapter) if ANSWERS_TAG in c["metadata"].get("tags", ())]
    assert len(hidden) >= 3
    assert not any(cell["outputs"] for cell in hidden), "an answers cell shows nothing"


def test_its_results_are_checked_in_three_ways(chapter):
    for check in ("check_dimensions(", "check_limit(", "check_number("):
        assert check in code(chapter)


def test_the_summary_lists_every_result_with_its_range(chapter):
    (table,) = [cell for cell in cells_of(chapter) if cell["source"] == "summary()"]
    rows = "".join(table["outputs"][0]["data"]["text/markdown"]).splitlines()[2:]
    results = marks(chapter, "result")
    assert len(rows) == len(results) > 0, "each result needs its own name, and comes before it"
    assert all(result["valid"].strip() for result in results)


def test_it_links_to_its_assignment(chapter):
    closing = prose(chapter).partition("\n## Assignment\n")[2]
    assert (f"(assignments.md#{chapter.topic})" if chapter.topic else "(assignments.md") in closing


def test_its_links_lead_somewhere(chapter):
    places = {f"{each.stem}.ipynb": each for each in CHAPTERS}
    for address in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"\$[^$]+\$", "", prose(chapter))):
        name, _, place = address.partition("#")
        if name == "assignments.md":
            assert place in ("", *TOPICS), address
        elif not address.startswith("https://"):
            target = places[name] if name else chapter
            if place and target in WRITTEN:
                assert markup.anchor(place) in {b.anchor for b in page_of(target).blocks}, address


def test_its_cells_are_short(chapter):
    cells = cells_of(chapter, "code")
    imports, *steps = (c["source"] for c in cells if c["metadata"].get("tags") != [SETUP_TAG])
    assert len(imports.splitlines()) <= 2 * LONGEST_CELL
    assert [step for step in steps if len(step.splitlines()) > LONGEST_CELL] == []


def bound_and_read(cell):
    """The names that a cell binds, and those that it reads before binding them itself."""
    bound, read = set(), set()
    for statement in ast.parse(cell).body:
        nodes = list(ast.walk(statement))
        scopes = ast.comprehension, ast.FunctionDef
        inner = [each for node in nodes if isinstance(node, scopes) for each in ast.walk(node)]
        private = {node.arg for node in nodes if isinstance(node, ast.arg)} | stored(inner)
        own = stored(nodes) if isinstance(statement, ast.For) else set()
        loaded = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}
        read |= loaded - private - bound - own
        if not isinstance(statement, ast.AugAssign):
            bound |= stored(nodes) - private
    return bound, read


def stored(nodes):
    return {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}


def test_going_back_to_a_cell_finds_the_names_as_they_were(chapter):
    sources = [cell["source"] for cell in cells_of(chapter, "code")]
    cells = [bound_and_read(source) for source in sources if not source.startswith("%%working")]
    again = {
        name
        for index, (_, read) in enumerate(cells)
        for bound, _ in cells[index:]
        for name in read & bound
    }
    assert again == set(), "one cell hands these to another, and a later cell binds them again"


def test_each_box_on_other_notes_is_a_cell_of_one_paragraph(chapter):
    for cell in cells_of(chapter, "markdown"):
        if "If your notes differ" in cell["source"]:
            assert cell["source"].startswith("**If your notes differ.** ")
            assert "\n\n" not in cell["source"]


def test_its_results_are_numbered_in_order_and_know_their_sections(chapter):
    count = len(marks(chapter, "result"))
    assert marks(chapter, "number") == [f"{chapter.number}.{n}" for n in range(1, count + 1)]
    assert len(marks(chapter, "section")) == count
    assert set(marks(chapter, "section")) <= set(re.findall(r"^## (.+)", prose(chapter), re.M))


def test_no_two_results_in_the_book_share_a_name():
    names = Counter(result["name"] for each in WRITTEN for result in marks(each, "result"))
    assert [name for name, count in names.items() if count > 1] == []


def test_it_holds_no_path_address_or_live_widget(chapter):
    cells = cells_of(chapter)
    for cell in cells:
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop("image/png", None)
    text = json.dumps(cells)
    for trace in (str(ROOT), sys.prefix, "/tmp/", "/home/", "site-packages", " at 0x", "model_id"):
        assert trace not in text


def test_the_notebook_is_its_source_run_once_from_top_to_bottom(chapter):
    nbformat.validate(nbformat.read(NOTEBOOKS / f"{chapter.stem}.ipynb", 4))
    written, built = (
        [(cell["id"], cell["cell_type"], cell["source"], cell["metadata"]) for cell in cells]
        for cells in (read_source(source_of(chapter)).cells, cells_of(chapter))
    )
    assert built == written, f"run: python -m pipeflow_grading.cli.chapters {chapter.stem}"
    counts = [cell["execution_count"] for cell in cells_of(chapter, "code")]
    assert counts == list(range(1, len(counts) + 1))
    assert not [o for o in outputs(chapter) if "ename" in o or o.get("name") == "stderr"]
