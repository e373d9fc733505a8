"""The bank holds everything that the sources set, and the assignments place it well."""

import re
from pathlib import Path

import pytest

from pipeflow_book.contents import TOPICS
from pipeflow_grading.bank.placement import default_assignments
from pipeflow_grading.declare import Choice, Expression, Number, Table, Written
from tests.bank.source_values import MISPRINTS, SOURCE
from tests.bank.support import bank

ERRATA = (Path(__file__).parents[2] / "docs" / "errata.md").read_text(encoding="utf-8")
SETS = default_assignments(bank())
QUESTIONS = {
    Choice: "7.1 7.3 7.6 Q1 Q2 Q3 Q5 Q6 Q8 Q9 Q10 Q11 Q13 Q14 Q17 Q18 Q19 Q20",
    Expression: "9.13 A3 A4 A5 A6 A7 A8 A10 A11 A12 A13 A14 A16 A17 A19 Q1a",
    Written: "A1 A2 A9 A15 A18 Q1b",
}


def holding(kind):
    return [p for p in bank().values() if any(isinstance(part, kind) for part in p.parts)]


@pytest.mark.parametrize("kind", QUESTIONS)
def test_every_source_question_is_set(kind):
    sources = [problem.source for problem in holding(kind) if problem.id not in SOURCE]
    assert set(QUESTIONS[kind].split()) <= set(re.split("[ ,;]+", " ".join(sources)))


def test_its_size():
    assert len(SOURCE) == 71
    assert len(bank()) >= 140


def test_every_numeric_problem_has_a_students_own_numbers():
    assert [p.id for p in holding(Number | Table) if not any(g.vary for g in p.givens)] == []


@pytest.mark.parametrize("topic", TOPICS)
def test_a_topic_has_a_graded_set_with_a_new_derivation_and_a_practice_twin(topic):
    graded = SETS[topic]
    assert {problem.topic for problem in graded} == {topic}
    assert any(problem.derivation and not problem.source for problem in graded)
    assert not {problem.id for problem in graded} & {name for name, _ in MISPRINTS}
    assert len(SETS[f"{topic}-practice"]) >= 4


@pytest.mark.parametrize(("name", "part"), MISPRINTS)
def test_the_docs_list_each_misprint(name, part):
    right, _, printed = SOURCE[name][2][part]
    assert re.search(rf"`{name}` \| {printed:g} \S+ \| {right:.4g} ", ERRATA)


def test_the_docs_list_each_faulty_question():
    assert [p.id for p in bank().values() if p.erratum and f"`{p.id}`" not in ERRATA] == []
