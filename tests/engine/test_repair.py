"""A right paper keeps its 13 points however it is damaged. One run grades every case."""

import codecs
import copy as copying
import json
import os
from types import SimpleNamespace

import nbformat
import pytest
from nbgrader.nbgraderformat import MetadataValidator

from pipeflow_grading import engine
from pipeflow_grading.course import Course
from pipeflow_grading.engine.notes import load_notes
from tests.course.support import paper, snapshot, zipped
from tests.engine.support import autograded, cell, code, copy, hand_in, place, scores, totals

ANSWER, TEST, ESSAY = "speed--1--answer", "speed--1--mark", "why--1--answer"
WORDS = "Eddies mix momentum, whatever µ is."


def text(notebook):
    return json.dumps(notebook, ensure_ascii=False, indent=1)


def blank(notebook):
    return copying.deepcopy(notebook.released)


class Notebook(dict):
    released: dict


def paste(name, offset=1, source=None):
    def damage(notebook):
        twin = copying.deepcopy(cell(notebook, name))
        twin["source"] = source(notebook) if source else twin["source"]
        notebook["cells"].insert(place(notebook, name) + offset, twin)

    return damage


def delete(ending):
    return lambda nb: nb.update(cells=[c for c in nb["cells"] if not c["id"].endswith(ending)])


def change(name, **fields):
    return lambda notebook: cell(notebook, name).update(fields)


def every(**fields):
    return lambda notebook: [each.update(fields) for each in notebook["cells"]] and None


def rewrite(name, how):
    return lambda nb: cell(nb, name).update(source=how("".join(cell(nb, name)["source"])))


def both(*damages):
    return lambda notebook: [damage(notebook) for damage in damages][-1]


def strip(notebook):
    for each in notebook["cells"]:
        each["metadata"] = {}
        del each["id"]


def colab(notebook):
    notebook.update(nbformat_minor=0, metadata={"colab": {"provenance": []}, "accelerator": "GPU"})
    for each in notebook["cells"]:
        each["metadata"] = {"id": each.pop("id"), "outputId": "1"}


def format_3(notebook):
    strip(notebook)
    for each in notebook["cells"]:
        if each["cell_type"] == "code":
            each["input"] = each.pop("source")
    return {
        "hw.ipynb": {"nbformat": 3, "metadata": {}, "worksheets": [{"cells": notebook["cells"]}]}
    }


def move(name, to):
    return lambda nb: nb["cells"].insert(to, nb["cells"].pop(place(nb, name)))


def answer_in_test(notebook):
    working = cell(notebook, ANSWER)["source"]
    cell(notebook, ANSWER)["source"] = cell(notebook.released, ANSWER)["source"]
    rewrite(TEST, lambda source: f"{working}\n{source}")(notebook)


def answer_at_the_end(notebook):
    notebook["cells"].append(code(cell(notebook, "drag--2--answer")["source"]))
    cell(notebook, "drag--2--answer")["source"] = "pass"


def encoded(encoding, mark=b""):
    return lambda notebook: {"hw.ipynb": mark + text(notebook).encode(encoding, errors="replace")}


def named(name):
    return lambda notebook: {name: notebook}


REPAIRED = {
    "answer-twice": paste(ANSWER),
    "test-twice": paste(TEST),
    "test-pasted-above": paste(TEST, -3),
    "setup-twice": paste("setup", 9),
    "essay-twice": paste(ESSAY),
    "stub-pasted-after": paste(ANSWER, 1, lambda nb: cell(nb.released, ANSWER)["source"]),
    "essay-stub-first": paste(ESSAY, 0, lambda nb: cell(nb.released, ESSAY)["source"]),
    "all-twice": lambda notebook: notebook.update(cells=notebook["cells"] * 2),
    "tests-deleted": delete("mark"),
    "setup-deleted": delete("setup"),
    "only-answers": lambda nb: nb.update(cells=[c for c in nb["cells"] if "answer" in c["id"]]),
    "no-metadata": every(metadata={}),
    "no-metadata-or-ids": strip,
    "bare-and-no-tests": both(delete("mark"), strip),
    "bare-and-markdown": both(change(ANSWER, cell_type="markdown"), strip),
    "bad-metadata": every(metadata={"nbgrader": {"grade_id": 5, "points": "x"}, "tags": 3}),
    "null-metadata": both(every(metadata=None), lambda nb: nb.update(metadata=None)),
    "markdown-answer": change(ANSWER, cell_type="markdown"),
    "raw-answer": change(ANSWER, cell_type="raw"),
    "fenced": both(
        change(ANSWER, cell_type="markdown"), rewrite(ANSWER, "```python\n{}\n```".format)
    ),
    "code-essay": change(ESSAY, cell_type="code"),
    "markdown-test": change(TEST, cell_type="markdown"),
    "no-type": change(ANSWER, cell_type=None),
    "not-a-cell": lambda notebook: notebook["cells"].insert(4, "oops"),
    "setup-edited": rewrite(
        "setup", lambda source: source.replace("open_paper(", "open_paper(1, ")
    ),
    "answer-in-test": answer_in_test,
    "answer-at-the-end": answer_at_the_end,
    "setup-moved": move("setup", 99),
    "reversed": lambda notebook: notebook["cells"].reverse(),
    "curly-quotes": rewrite(ANSWER, lambda s: s.replace('"', "”").replace(" ", "\xa0")),
    "colab": colab,
    "kernel": lambda nb: nb["metadata"].update(kernelspec={"name": "conda-env-x", "language": "R"}),
    "format-3": format_3,
    "format-5": lambda notebook: notebook.update(nbformat=5),
    "bom": encoded("utf-8", codecs.BOM_UTF8),
    "utf-16": encoded("utf-16"),
    "utf-16-be-unmarked": encoded("utf-16-be"),
    "utf-32": encoded("utf-32"),
    "cp1252": encoded("cp1252"),
    "mojibake": rewrite(ESSAY, lambda source: source.encode().decode("cp1252")),
    "last-comma": lambda notebook: {"hw.ipynb": text(notebook)[:-2] + ",\n}"},
    "trailing-text": lambda notebook: {"hw.ipynb": text(notebook) + "\nSent from my phone"},
    "json-string": lambda notebook: {"hw.ipynb": json.dumps(text(notebook))},
    "renamed": named("Copy of hw (1).ipynb"),
    "capitals": named("HW.IPYNB"),
    "txt": named("hw.ipynb.txt"),
    "json": named("hw.json"),
    "no-extension": named("hw"),
    "nested": named("hw/Downloads/hw.ipynb"),
    "checkpoint": named(".ipynb_checkpoints/hw-checkpoint.ipynb"),
    "zipped": lambda nb: {"a.zip": zipped({"hw/hw.ipynb": text(nb), "__MACOSX/._hw.ipynb": "x"})},
    "zip-renamed": lambda nb: {"hw.ipynb": zipped({"hw.ipynb": text(nb)})},
    "beside-the-blank": lambda nb: {"hw.ipynb": blank(nb), "hw-Copy1.ipynb": nb},
    "two-the-same": lambda nb: {"hw (1).ipynb": nb, "hw (2).ipynb": nb},
    "shadow": lambda nb: {"hw.ipynb": nb, "fluids.py": "1 / 0", "sympy/__init__.py": "1 / 0"},
}
HARMLESS = {
    "clean": lambda notebook: None,
    "crlf": lambda notebook: {"hw.ipynb": text(notebook).replace("\n", "\r\n")},
    "crlf-source": rewrite(ANSWER, lambda source: source.replace("\n", "\r\n")),
    "padding": lambda notebook: {"hw.ipynb": text(notebook).encode() + b"\0" * 99 + b"\x1a"},
    "same-ids": every(id="x"),
    "bad-outputs": every(outputs=[{"output_type": 7}], execution_count="x"),
    "surrogate": lambda notebook: notebook["cells"].append(code("print('\\ud800')  # \ud800")),
    "skip-tags": lambda nb: [c["metadata"].update(tags=["skip-execution"]) for c in nb["cells"]][
        :0
    ],
    "points": lambda notebook: cell(notebook, TEST)["metadata"]["nbgrader"].update(points=99),
    "vscode": lambda nb: [c["metadata"].update(vscode={"languageId": "r"}) for c in nb["cells"]][
        :0
    ],
    "indented": rewrite(ANSWER, lambda source: "  " + source.replace("\n", "\n  ")),
    "timed": rewrite(ANSWER, "%%time\n{}".format),
    "drive": rewrite(ANSWER, "from google.colab import drive\ndrive.mount('/d')\n{}".format),
    "own-folder": rewrite(ANSWER, "import os\nos.chdir('C:/Users/me')\n%nosuch\n{}".format),
    "no-id": change("student-id", source="STUDENT_ID = nobody"),
    "litter": lambda nb: {"hw.ipynb": nb, "._hw.ipynb": b"\0\5", ".ipynb_checkpoints/a.ipynb": "{"},
    "handout": lambda nb: {"hw.ipynb": nb, "pipeflow_nb/__init__.py": "1 / 0"},
    "own-module": lambda nb: (
        rewrite(ANSWER, "from mine import *\n{}\nanswer.V *= ONE".format)(nb)
        or {"hw.ipynb": nb, "mine.py": "ONE = 1"}
    ),
}
FLAGGED = {
    "wrong-id": (change("student-id", source='STUDENT_ID = "s1"'), 'is "s1"'),
    "first-try": (paste(ANSWER, 0, lambda nb: "answer = 3"), "different versions"),
    "other-work": (
        lambda nb: {"hw.ipynb": nb, "old.ipynb": {"cells": nb["cells"][:9]}},
        "old.ipynb",
    ),
    "broken-spare": (lambda nb: {"hw.ipynb": nb, "old.ipynb": "{"}, "old.ipynb is cut short"),
    "overwritten": (
        rewrite("split--1--answer", '{}\npaper.problem("speed")[1].V = 1'.format),
        "also sets V of speed",
    ),
    "script": (rewrite(ESSAY, "{}<img src=x onerror=f()>".format), "script"),
}
UNGRADED = {
    "empty": (lambda nb: {"hw.ipynb": ""}, "is empty"),
    "cut": (lambda nb: {"hw.ipynb": text(nb)[:5000]}, "cut short"),
    "conflict": (
        lambda nb: {"hw.ipynb": text(nb).replace("\n", "\n<<<<<<< HEAD\n", 1)},
        "conflict",
    ),
    "pdf": (lambda nb: {"hw.ipynb": b"%PDF-1.7"}, "a PDF"),
    "html": (lambda nb: {"hw.ipynb": "<!DOCTYPE html>"}, "a web page"),
    "python": (lambda nb: {"hw.ipynb": "import x"}, "script"),
    "noise": (lambda nb: {"hw.ipynb": bytes(range(256)) * 9}, "not a notebook"),
    "list": (lambda nb: {"hw.ipynb": "[1]"}, "no list of cells"),
    "number": (lambda nb: {"hw.ipynb": "7"}, "no list of cells"),
    "joined": (lambda nb: {"hw.ipynb": text(blank(nb)) + text(nb)}, "more than one notebook"),
    "only-pdf": (lambda nb: {"hw.pdf": b"%PDF-1.7"}, "holds hw.pdf"),
    "nothing": (lambda nb: {"Thumbs.db": ""}, "holds nothing"),
    "very-deep": (lambda nb: {"hw.ipynb": '{"cells":' + "[" * 99_999}, "nested"),
    "deep": (lambda nb: nb.update(extra=json.loads("[" * 150 + "]" * 150)), "nested"),
    "many-values": (lambda nb: {"hw.ipynb": '{"a": [' + "[]," * 900_000 + "1]}"}, "values"),
    "many-cells": (lambda nb: nb["cells"].extend([code("1")] * 2000), "2000 cells"),
    "deep-folders": (named("a/" * 14 + "hw.ipynb"), "nested"),
    "bad-zip": (lambda nb: {"hw.zip": b"PK\3\4 no"}, "cannot be opened"),
    "zip-bomb": (lambda nb: {"hw.zip": zipped({"hw.ipynb": bytes(65 << 20)})}, "unpacks"),
    "bad-time": (lambda nb: {"hw.ipynb": nb, "timestamp.txt": "soon"}, "timestamp.txt"),
    "two-versions": (
        lambda nb: {"a.ipynb": nb, "b.ipynb": {"cells": nb["cells"][:9]}},
        "different work",
    ),
    "other-assignment": (
        lambda nb: {
            "hw.ipynb": {"cells": nb["cells"][:3], "metadata": {"pipeflow": {"assignment": "x"}}}
        },
        "no notebook for this assignment",
    ),
}
FORGED = [{"output_type": "execute_result", "data": {"text/plain": "2.0"}, "metadata": {}}]
ZERO = {
    "untouched": lambda nb: {"hw.ipynb": blank(nb)},
    "no-cells": lambda nb: nb.update(cells=[]),
    "tags": both(lambda nb: nb.update(blank(nb)), HARMLESS["skip-tags"], every(outputs=FORGED)),
    "tests-rewritten": both(lambda nb: nb.update(blank(nb)), change(TEST, source="2.0")),
}


@pytest.fixture(scope="module")
def graded(bank_release, tmp_path_factory):
    root = copy(bank_release, tmp_path_factory.mktemp("damage") / "course")
    cases = REPAIRED | HARMLESS | ZERO | {k: v[0] for k, v in (FLAGGED | UNGRADED).items()}
    released = json.loads((root / "release/hw/hw.ipynb").read_bytes())
    for student, damage in cases.items():
        notebook = Notebook(json.loads(paper(Course(root), student, essay=WORDS)))
        notebook.released = released
        hand_in(root, student, "hw", damage(notebook) or {"hw.ipynb": notebook})
    right = paper(Course(root), essay=WORDS)
    hand_in(root, "misplaced", "HW ", {"hw.ipynb": right})
    hand_in(root, "loose", "", {"hw.ipynb": right})
    (hand_in(root, "link", "hw", {}) / "hw.ipynb").symlink_to(root / "submitted/clean/hw/hw.ipynb")
    os.mkfifo(hand_in(root, "fifo", "hw", {}) / "hw.ipynb")
    folder = hand_in(root, "peeks", "hw", {"hw.ipynb": right})
    (folder / "seed").symlink_to(root / ".pipeflow/seed.json")
    before = snapshot(root / "submitted")
    for student, megabytes in (("big", 65), ("huge", 300)):
        os.truncate(hand_in(root, student, "hw", {"hw.ipynb": ""}) / "hw.ipynb", megabytes << 20)
    run = engine.grade(root, "hw", jobs=2)
    notes = load_notes(root, "hw")
    return SimpleNamespace(root=root, run=run, notes=notes, totals=totals(root), before=before)


@pytest.mark.parametrize("student", [*REPAIRED, *HARMLESS, *FLAGGED, "misplaced", "loose"])
def test_the_marks_and_the_written_answer_are_kept(graded, student):
    assert graded.totals.get(student) == 13, graded.notes[student]
    notebook = autograded(graded.root, student)
    nbformat.validate(notebook)
    MetadataValidator().validate_nb(notebook)
    assert cell(notebook, ESSAY).source.startswith(WORDS)
    assert bool(graded.notes[student].repairs) == (student not in HARMLESS) or student in FLAGGED


def test_only_doubts_are_flagged(graded):
    assert set(graded.run.flagged) == {*FLAGGED, "cp1252", "checkpoint", "no-cells"}
    for student, (_, words) in FLAGGED.items():
        assert words in " ".join(graded.notes[student].flags)


@pytest.mark.parametrize("student", UNGRADED)
def test_an_unreadable_paper_is_ungraded_with_its_cause(graded, student):
    assert UNGRADED[student][1] in graded.run.ungraded[student]
    assert graded.notes[student].ungraded == graded.run.ungraded[student]
    assert student not in graded.totals
    assert not (graded.root / "autograded" / student).exists()


def test_sizes_are_limited_and_links_are_not_followed(graded):
    assert "64 MB" in graded.run.ungraded["big"]
    assert "256 MB" in graded.run.ungraded["huge"]
    assert all("link or device" in graded.run.ungraded[student] for student in ("link", "fifo"))
    assert os.listdir(graded.root / "autograded/peeks/hw") == ["hw.ipynb"]  # noqa: PTH208


@pytest.mark.parametrize("student", ZERO)
def test_a_blank_paper_scores_zero(graded, student):
    assert graded.totals[student] == 0


def test_a_written_answer_waits_for_its_mark_only_if_there_is_one(graded):
    marks = scores(graded.root)
    assert (marks["clean"][ESSAY], marks["untouched"][ESSAY]) == (None, 0)


def test_submitted_files_are_never_changed(graded):
    assert all(path.read_bytes() == content for path, content in graded.before.items())
