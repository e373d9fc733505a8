import pytest

from tests.engine.support import copy, plain_course


@pytest.fixture(scope="session")
def bank_release(released):
    """The assignment hw: 13 points that the key marks, and a written answer."""
    return released.root


@pytest.fixture(scope="session")
def plain_release(tmp_path_factory):
    """The assignment ps, in a course that uses nothing of pipeflow."""
    return plain_course(tmp_path_factory.mktemp("plain") / "course")


@pytest.fixture
def bank(bank_release, tmp_path):
    return copy(bank_release, tmp_path / "course")


@pytest.fixture
def plain(plain_release, tmp_path):
    return copy(plain_release, tmp_path / "course")
