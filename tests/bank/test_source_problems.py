"""The bank against the source texts' numbers."""

import pytest

from pipeflow_nb import Q_
from tests.bank.source_values import MISPRINTS, SOURCE
from tests.bank.support import bank, verdicts


@pytest.mark.parametrize("name", SOURCE)
def test_the_key_is_the_recomputed_answer(name):
    topic, givens, parts = SOURCE[name]
    problem = bank()[name]
    assert problem.topic == topic
    assert {g.name: Q_(g.value) for g in problem.givens} == {k: Q_(v) for k, v in givens.items()}
    key = problem.answers()
    for part, (value, unit, _) in parts.items():
        assert key[part].m_as(unit) == pytest.approx(value, rel=1e-3), part


@pytest.mark.parametrize("name", SOURCE)
def test_the_recomputed_answers_earn_full_marks(name):
    answers = {part: Q_(value, unit) for part, (value, unit, _) in SOURCE[name][2].items()}
    judged = verdicts(name, answers)
    assert {judged[part].status for part in answers} == {"right"}


@pytest.mark.parametrize(("name", "part"), MISPRINTS)
def test_a_printed_wrong_answer_is_called_a_misprint(name, part):
    printed = {p: Q_(x, unit) for p, (_, unit, x) in SOURCE[name][2].items() if x is not None}
    for answers in (printed, {part: printed[part]}):
        verdict = verdicts(name, answers)[part]
        assert verdict.credit < 1
        assert "printed in the source, and it is wrong" in verdict.message


def test_the_exam_script_loses_only_its_wall_stress():
    script = {"Re": 233.37, "u_max": "0.056 m/s", "u": "0.014 m/s", "u_wall": 0, "f_darcy": 0.27}
    judged = verdicts("light-oil-slow", script | {"tau_0": "0.074 N/m2"})
    assert [judged[part].credit for part in script] == [1] * 5
    assert judged["tau_0"].credit == 0.5
    assert "centreline for mean velocity" in judged["tau_0"].mistakes
    assert "centreline velocity" in judged["tau_0"].message


def test_givens_may_be_overridden():
    problem = bank()["crude-oil-collected"]
    # At the same discharge the pressure drop goes as 1/D^4.
    for diameter in ("80 mm", 0.08, Q_(8, "cm")):
        drop = problem.answers(D=diameter)["dp"]
        assert drop.m_as("Pa") == pytest.approx(1463.75 / 0.8**4, rel=1e-4)
    with pytest.raises(ValueError, match="no given d"):
        problem.answers(d="80 mm")
    with pytest.raises(ValueError, match="D must be in a unit like mm"):
        problem.answers(D="80 s")


def test_the_parts_that_the_sources_ask_in_words():
    assert bank()["vertical-pipe"].answers()["direction"].startswith("Upward")
    assert bank()["vertical-pipe"].answers(p_A="25 N/cm2")["direction"].startswith("Downward")
    assert bank()["light-oil-slow"].answers()["u_wall"].magnitude == 0
