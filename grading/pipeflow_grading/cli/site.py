"""``pipeflow site``"""

from pathlib import Path
from typing import Annotated

import typer

from pipeflow_grading.cli.console import console
from pipeflow_grading.cli.options import near, show_ids


def site(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DIR]",
            help="A new or empty folder, or an earlier build. By default, site/ in the course.",
        ),
    ] = None,
    copy: Annotated[
        Path | None,
        typer.Option("--from", metavar="COPY", help="Your edited copy of the book."),
    ] = None,
    sliders: Annotated[
        bool, typer.Option("--sliders", help="Make the book's sliders move. Slow the first time.")
    ] = False,
) -> None:
    """Build a web site on which students need nothing installed.

    It holds the book, the practice sets and the released assignments, which run in the browser.
    Copy the folder to any web host. The first build fetches Python for the browser with pip and
    npm, and takes a minute or two.
    """
    from pipeflow_grading.cli.book_folder import build_book, earlier_files
    from pipeflow_grading.course import Course
    from pipeflow_grading.pages.site import files, notebooks
    from pipeflow_grading.pages.site.addresses import RUN

    course = Course.find()
    folder = folder or course.root / "site"
    earlier_files(folder)  # If it is in use, say so before the slow part.
    with console.status("Preparing Python for the browser"):
        application = files.application_files()
    with console.status("Making the notebooks"):
        published = notebooks.publication(course)
    sets = {each.name: each.problems for each in published.notebooks}
    build_book(
        folder,
        copy,
        frames=sliders,
        announce=console.print,
        assignments_url=RUN,
        released=list(sets),
        assignments=sets,
        extra=application | files.course_files(course.settings.name, published),
    )
    console.print(f"Built the site in {near(folder)}. Copy all of it to your web host.")
    show_ids("Assignments", published.names(practice=False))
    show_ids("Practice sets", published.names(practice=True))
    show_ids("Left out, as they are not released", published.unreleased)
    show_ids("Left out of practice, as a graded release has them", published.withheld)
    show_ids(
        "Warning: graded now, but their keys were handed out for practice",
        notebooks.note_practice(course, published),
    )
    if not course.settings.site_url:
        console.print("For feedback to link to it, put its address in course.toml as site_url.")
    console.print(f'To try it: python -m http.server --bind 127.0.0.1 --directory "{near(folder)}"')
