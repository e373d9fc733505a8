"""Random terms, played through the commands, against a simple model of the right marks.

PIPEFLOW_TERMS=30 plays that many long terms, with new random choices each time.
"""

import csv
import math
import os
import tempfile
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import count
from pathlib import Path

import tomlkit
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from pipeflow_grading.course import Course
from pipeflow_grading.sandbox.runner import local
from tests.assignment.support import edit
from tests.course.support import RIGHT, by_calculator, copy_of, mark_by_hand, paper

TERMS = int(os.environ.get("PIPEFLOW_TERMS", 0))
DUE, DAY = datetime(2027, 3, 1, 16, tzinfo=UTC), timedelta(days=1)
KEYS = {
    "On the axis": '"On the axis", right=True), Option("At the wall", "It is at rest there."',
    "At the wall": '"On the axis", "It is not."), Option("At the wall", right=True',
}
anyone, either = st.integers(0, 20), st.booleans()
typed_ids = st.sampled_from(["latest", "first", "nobody's"])
EVENTS = {
    "join": (),
    "leave_or_return": (anyone,),
    "rename": (anyone, either),
    "release": (st.sampled_from([True, False]),),
    "submit": (anyone, anyone, typed_ids, st.sampled_from(list(KEYS)), either, st.integers(0, 30)),
    "mend": (),
    "extend": (anyone, st.integers(1, 3)),
    "mark_by_hand": (anyone, st.sampled_from([1.5, 0, 3])),
    "move": (st.sampled_from(["Fluids [2026-27]", "50%20 é?", "plain"]),),
    "grade": (),
}
DECK = [*EVENTS, "submit", "submit", "grade"]


@dataclass
class Student:
    """All that the right mark depends on. Ids, handouts and folders are no part of it."""

    ids: list[str]
    lms_id: int
    left: bool = False
    due: datetime = DUE
    handed_in: datetime | None = None
    choice: str = ""
    essay: bool = False
    by_hand: float | None = None
    graded_by: str | None = None  # the key, once this paper has been graded

    def mark(self):
        if not self.graded_by or (self.essay and self.by_hand is None):
            return None
        earned = 12 + (self.choice == self.graded_by) + (self.by_hand or 0)
        days = max(0, math.ceil((self.handed_in - self.due) / DAY))
        return round(earned * max(0, 1 - 0.1 * days), 2)


class Term(RuleBasedStateMachine):
    def __init__(self, released, pipeflow, folder):
        super().__init__()
        self.pipeflow, self.home = pipeflow, Path(tempfile.mkdtemp(dir=folder))
        self.root = copy_of(released, self.home / "course").root
        self.students = [Student(["s1"], 101), Student(["s2"], 102), Student(["007"], 105)]
        self.key, self.clock, self.serial = "On the axis", DUE - DAY, count(200)
        self.handouts = [paper(Course(self.root), working={})]
        self.deck = []
        self.load_roster()

    def run(self, *arguments, status=0):
        return self.pipeflow(self.root, *arguments, status=status)

    def pick(self, number, among=None):
        return (among or self.students)[number % len(among or self.students)]

    def load_roster(self):
        rows = [f"Sample,{s.lms_id},{s.ids[-1]}\n" for s in self.students if not s.left]
        (self.home / "class.csv").write_text("Student,ID,SIS Login ID\n" + "".join(rows))
        self.run("roster", self.home / "class.csv")

    @initialize(late=st.integers(0, 60))
    def begin(self, late):
        self.submit(0, 0, "latest", "On the axis", True, 1)
        self.submit(1, 0, "nobody's", "At the wall", False, late)
        self.grade()

    @rule(data=st.data())
    def something_happens(self, data):
        """Events are dealt from a deck. Given a rule for each, a few terms would miss most."""
        self.deck = self.deck or list(DECK)
        event = data.draw(st.sampled_from(self.deck))
        self.deck.remove(event)
        getattr(self, event)(*data.draw(st.tuples(*EVENTS[event])))

    def join(self):
        number = next(self.serial)
        self.students.append(Student([f"new.{number}"], number))
        self.load_roster()

    def leave_or_return(self, who):
        student = self.pick(who, self.students[1:])
        student.left = not student.left
        self.load_roster()

    def rename(self, who, by_roster):
        student = self.pick(who)
        student.ids.append(f"t{next(self.serial)}")
        if by_roster and not student.left:
            self.load_roster()
        else:
            self.run("rename", *student.ids[-2:])

    def release(self, redraw):
        self.run("release", "hw", *(["--redraw"] if redraw else []))
        self.handouts.append(paper(Course(self.root), working={}))

    def submit(self, who, handout, typed, choice, essay, hours):
        """Or submit again. Half is by calculator, so only the right numbers earn its marks."""
        student, blank, serial = (
            self.pick(who),
            self.pick(handout, self.handouts),
            next(self.serial),
        )
        typed = {"latest": student.ids[-1], "first": student.ids[0]}.get(typed, f"slip{serial}")
        working = by_calculator(blank, typed) | {"drag--1": RIGHT["drag--1"]}
        working["speed--3"] = f"answer.where = '{choice}'  # {serial}"
        self.clock += timedelta(hours=hours, minutes=1)
        folder = self.home / f"download-{serial}" / student.ids[-1]
        folder.mkdir(parents=True)
        (folder / "hw.ipynb").write_bytes(
            paper(blank, typed, working, "Eddies." if essay else None)
        )
        (folder / "timestamp.txt").write_text(f"{self.clock:%Y-%m-%d %H:%M:%S} UTC")
        self.run("collect", "hw", folder.parent)
        student.handed_in, student.choice, student.essay = self.clock, choice, essay
        student.graded_by = None

    def mend(self):
        (other,) = KEYS.keys() - {self.key}
        edit(self.root / "problems/own.py", KEYS[self.key], KEYS[other])
        self.key = other

    def extend(self, who, days):
        student, path = self.pick(who), self.root / "course.toml"
        student.due = DUE + days * DAY
        document = tomlkit.parse(path.read_text())
        document["assignments"]["hw"]["extensions"][student.ids[-1]] = student.due
        for former in student.ids[:-1]:
            document["assignments"]["hw"]["extensions"].pop(former, None)
        path.write_text(tomlkit.dumps(document))

    def mark_by_hand(self, who, points):
        if graded := [student for student in self.students if student.graded_by]:
            student = self.pick(who, graded)
            mark_by_hand(Course(self.root), student.ids[-1], "why--1--answer", points)
            student.by_hand = points

    def move(self, name):
        os.chdir(self.home)
        self.root = self.root.rename(self.home / f"{name} {next(self.serial)}")

    def grade(self):
        self.run("grade", "hw")
        for student in self.students:
            student.graded_by = student.handed_in and self.key

    @invariant()
    def export_is_right_or_refused(self):
        if any(student.graded_by not in (None, self.key) for student in self.students):
            assert "pipeflow grade hw" in self.run("export", status=1)
            return
        self.run("export")
        with (self.root / "grades.csv").open(encoding="utf-8-sig") as file:
            cells = {row["id"]: row["hw (out of 16)"] for row in csv.DictReader(file)}
        expected = {s.ids[-1]: s.mark() for s in self.students if s.handed_in or not s.left}
        assert {who: float(text) if text else None for who, text in cells.items()} == expected

    def teardown(self):
        self.grade()
        self.export_is_right_or_refused()


def test_random_terms(released, pipeflow, tmp_path, monkeypatch):
    # One real sandbox serves every run, since starting it is most of the cost of a small one.
    runner = local.LocalRunner(1)
    close = runner.close
    monkeypatch.setattr(runner, "close", lambda: None)
    monkeypatch.setattr(
        local.LocalRunner, "__init__", lambda self, _: vars(self).update(vars(runner))
    )
    options = settings(
        max_examples=TERMS or 2,
        stateful_step_count=1 + len(DECK) * (3 if TERMS else 1),
        derandomize=not TERMS,
        phases=[Phase.generate],
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    try:
        run_state_machine_as_test(lambda: Term(released, pipeflow, tmp_path), settings=options)
    finally:
        close()
