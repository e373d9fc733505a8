"""Programs written against a release keep working. Never remake a list of names here."""

import importlib
import pickle
import subprocess
import sys
from collections import defaultdict
from operator import attrgetter
from pathlib import Path

import pytest

from tests.compatibility.names import parameters

RELEASED = defaultdict(list)
for listing in sorted(Path(__file__).parent.glob("names-*.txt")):
    for line in listing.read_text().splitlines():
        module, *entry = line.split()
        RELEASED[module] += [entry] if entry else []


def by_position(words):
    names = [word.rstrip("=") for word in words]
    return names[: next((i for i, name in enumerate(names) if name[0] == "*"), None)]


def takes_the_same_calls(old, new):
    before = {word.rstrip("="): word.endswith("=") for word in old if word != "*"}
    now = {word.rstrip("="): word.endswith("=") for word in new if word != "*"}
    return (
        by_position(new)[: len(by_position(old))] == by_position(old)
        and all(name in now and now[name] >= optional for name, optional in before.items())
        and all(optional or name in before or name[0] == "*" for name, optional in now.items())
    )


@pytest.mark.parametrize(
    ("new", "same"),
    [("a,b=", True), ("a,b=,c=", True), ("a=,b=,*,c=", True), ("a,b", False), ("b=,a=", False)]
    + [("a,*,b=", False), ("a,b=,*,c", False), ("a", False)],
)
def test_what_counts_as_a_break(new, same):
    assert takes_the_same_calls(["a", "b="], new.split(",")) == same


@pytest.mark.parametrize("module", RELEASED)
def test_every_released_name_takes_its_released_arguments(module):
    loaded, broken = importlib.import_module(module), []
    for name, *signature in RELEASED[module]:
        try:
            thing = attrgetter(name)(loaded)
        except AttributeError:
            broken.append(f"{name} is gone")
            continue
        if signature:
            old, new = list(filter(None, signature[0][1:-1].split(","))), parameters(thing)
            if not takes_the_same_calls(old, new):
                broken.append(f"{name} took {old} and takes {new}")
    assert broken == []


@pytest.mark.parametrize(
    "code",
    [
        "from pipeflow_nb.figures import Choice, Slider, laminar, sketch; laminar.__name__",
        "import pipeflow_nb.figures.moody, pipeflow_nb.plots as p; assert pipeflow_nb.figures is p",
        "from pipeflow_nb.tutor.reading import *; Reading, read_number",
        "from pipeflow_grading import errors, load_bank, release; release.release",
        "import pipeflow_grading.engine.runner.local as old; old.Local.submit",
    ],
)
def test_each_way_of_importing_works_in_a_new_process(code):
    code = f"import sys; sys.modules['rfc3987_syntax'] = None; {code}"  # as in conftest.py
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


def test_an_old_path_runs_as_a_program():
    command = [sys.executable, "-m", "pipeflow_grading.book.chapters", "99"]
    assert "starts with '99'" in subprocess.run(command, capture_output=True, text=True).stderr


def test_a_pickle_that_names_an_old_class_loads():
    from pipeflow_nb.tutor.form import NumericAnswer

    assert pickle.loads(b"cpipeflow_nb.tutor.reading\nReading\n.") is NumericAnswer
