"""Likely edits reach the ends of chapters 12 and 13. Expected values are worked by hand."""

import pytest

from pipeflow_book.lecture import STRICT
from tests.book.lecturing import Lectern


@pytest.fixture(autouse=True)
def not_building(monkeypatch):
    monkeypatch.delenv(STRICT, raising=False)


def test_12_three_pumps_whose_curve_has_a_linear_term():
    b = 'symbol("b", "s/m^2")'
    edits = (
        ("curve = H_0 - B * Q**2", f"curve = H_0 - {b} * Q - B * Q**2"),
        ("count = 2", "count = 3"),
    )
    with Lectern(12) as chapter:
        chapter.run(chapter.cells[0])
        chapter.run(f"from pipeflow_nb.symbolic import suppose\nsuppose({{{b}: 100}})")
        chapter.lecture(*edits)
        assert not chapter.failures
        assert chapter.gives("Pump curve at another speed", f"s**2*H_0 - s*{b}*Q - B*Q**2")
        # 22 = 100 Q + 23300 Q^2; 102 = 300 Q + 43300 Q^2; 22 = 33.3 Q + 14411 Q^2
        assert chapter.titled("one pump 28.7, series 45.2, parallel 37.9")
        assert not chapter.boxed("Suction head available").edited


def test_13_a_students_own_file_from_a_rig_with_a_flow_meter(tmp_path):
    sheet = "Bench 2;;\r\n\r\nRun;Flow [L/min];dp [kPa]\r\n1;6;0,2\r\n2;9;\r\n3;0;0\r\n"
    (tmp_path / "lab.csv").write_text(sheet, encoding="utf-8-sig")
    edits = (
        ("discharge, head_loss = W / t, h_f", "discharge, head_loss = Q, dp / (rho * g)"),
        ('{W: "Volume", t: "Time", h_f: "Head loss"}', '{Q: "Flow", dp: "dp"}'),
        ("StringIO(sample), *", f"{str(tmp_path / 'lab.csv')!r}, *"),
        ('rig = {D: "4.00 mm",', 'rig = {D: "17 mm", rho: "1000 kg/m^3",'),
        ('W: "2 mL", t: "0.2 s", h_f: "1 mm"', 'Q: "0.12 L/min", dp: "6 Pa", rho: "0 kg/m^3"'),
    )
    with Lectern(13) as chapter:
        chapter.run(chapter.cells[0])
        chapter.lecture(*edits, start="discharge, head_loss =", until="meters.departures")
        assert not chapter.failures
        Re, f, _, s_f = chapter.shell.user_ns["points"][:, 0]
        # V = 0.44057 m/s, and water at 18 degC has 1.054 cSt.
        assert Re == pytest.approx(0.44057 * 0.017 / 1.054e-6, rel=1e-3)
        assert f == pytest.approx(2 * 200 * 0.017 / (1000 * 0.8 * 0.44057**2), rel=1e-4)
        assert s_f**2 == pytest.approx((5 * 0.02 / 17) ** 2 + 0.04**2 + 0.03**2 + 800**-2)
        assert list(chapter.cell("log = ").value.left_out) == [5, 6]


def test_13_a_head_in_centimetres_of_water():
    edit = "StringIO(sample), *", 'StringIO("Volume (L),Time (s),Head loss (cm H2O)\\n1,40,150"), *'
    with Lectern(13) as chapter:
        chapter.run(chapter.cells[0])
        chapter.lecture(edit, start="discharge, head_loss =", until="points =")
        f = chapter.shell.user_ns["points"][1, 0]
        assert f == pytest.approx(2 * 9.81 * 0.004 * 1.5 / (0.8 * 1.98944**2), rel=1e-4)
