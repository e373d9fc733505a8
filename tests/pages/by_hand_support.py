"""A class whose written answers wait for a marker, and a marker who needs no browser."""

import asyncio
import json
import queue
import threading
from contextlib import contextmanager, suppress

from bs4 import BeautifulSoup

from pipeflow_grading.pages.by_hand.server import serve
from pipeflow_grading.pages.by_hand.session import MarkingSession, PageRequest
from tests.course.support import words

WHY = "why--1--answer"
SAME = "Eddies carry momentum across the pipe."
MARKUP = (
    "Mixing: $\\tau = -\\rho u v$ <script>document.title = 'ran'</script> "
    "<img src=x onerror=\"document.title = 'ran'\"> [link](javascript:alert(1)) {{ 7 * 7 }}"
)
ESSAYS = {"s1": SAME, "s2": SAME.replace(" ", "  ") + "\n", "s3": MARKUP, "a_b": None, "007": " "}


def marks(course, cell=WHY):
    """The marks by hand, as nbgrader's own API gives them to the formgrader."""
    with course.gradebook() as gradebook:
        students = [each.student_id for each in gradebook.find_assignment("hw").submissions]
        grades = {s: gradebook.find_grade(cell, "hw", "hw", s) for s in students}
        return {s: g.manual_score for s, g in grades.items() if g.manual_score is not None}


def comment_of(course, student):
    with course.gradebook() as gradebook:
        return gradebook.find_comment(WHY, "hw", "hw", student).manual_comment


def with_cells(notebook, change):
    notebook = json.loads(notebook)
    cells = notebook["cells"]
    change(cells, next(n for n, cell in enumerate(cells) if cell["id"] == WHY))
    return json.dumps(notebook).encode()


class Marker:
    """Sends what the page's script would."""

    def __init__(self, root, assignment="hw", window="first"):
        self.session, self.window, self.place = MarkingSession(root, assignment), window, {}
        self.do("look")

    def do(self, action, target="", **more):
        request = PageRequest(
            action, self.window, names="shown", target=target, **self.place | more
        )
        self.page = BeautifulSoup(self.session.respond(request), "html.parser")
        self.place = {name: self.page.header[f"data-{name}"] for name in ("row", "version")}
        return self

    def find(self, student):
        for _ in range(12):
            if f"({student})" in self.text("#students"):
                return self
            self.do("forward")
        raise AssertionError(f"{student} has no answer here")

    def text(self, selector):
        return " ".join(map(words, self.page.select(selector)))

    def set_points(self, item, points):
        form = self.page.select_one(f"#editor form[data-target='{item}']")
        return self.do(
            "edit-item", item, was=form["data-was"], text=form.input["value"], points=points
        )

    @property
    def ticked(self):
        return [item.kbd.text for item in self.page.select("#items [aria-pressed=true]")]


@contextmanager
def served(root, assignment="hw"):
    """The link to a server that runs in another thread."""
    started = queue.Queue()

    def announce(link):
        started.put((link, asyncio.get_running_loop(), asyncio.current_task()))

    def run(session):
        with suppress(asyncio.CancelledError):
            asyncio.run(serve(session, 0, announce))

    thread = threading.Thread(target=run, args=[MarkingSession(root, assignment)], daemon=True)
    thread.start()
    link, loop, task = started.get(timeout=60)
    try:
        yield link
    finally:
        loop.call_soon_threadsafe(task.cancel)
        thread.join(60)
