import pytest

from pipeflow_grading.lms.collect import collect
from tests.course.support import paper, zipped


@pytest.fixture
def take(course, tmp_path):
    """Collect these files as one download, with the text of any worksheet."""

    def take(files, sheet=None, **options):
        (tmp_path / "download.zip").write_bytes(zipped(files))
        if sheet:
            options["worksheet"] = tmp_path / "sheet.csv"
            options["worksheet"].write_text(sheet, encoding="utf-8")
        return collect(course, "hw", tmp_path / "download.zip", **options)

    return take


@pytest.fixture
def work(released):
    """Papers that differ from one another, whose typed ids are nobody's."""
    return {name: paper(released, name) for name in "abcd"}
