"""Likely edits to chapter 14 reach every later cell. Expected values are worked by hand."""

from pipeflow_book.lecture import STRICT
from tests.book.lecturing import Lectern


def test_an_anchored_pipe_whose_valve_shuts_half_way(monkeypatch):
    monkeypatch.delenv(STRICT, raising=False)
    edits = ("still_flowing = 0", "still_flowing = V / 2"), ("hoop / E", "0.91 * hoop / E")
    with Lectern(14) as chapter:
        chapter.run(chapter.cells[0])
        chapter.run('t = symbol("t", "s")')
        chapter.lecture(*edits, start="still_flowing = 0", until="slammed = ")
        assert not chapter.failures
        assert chapter.gives("Joukowsky's pressure rise", "rho * c * V / 2")
        speed = "sp.sqrt(K / rho / (1 + 0.91 * K * D / (E * e)))"
        assert chapter.gives("Wave speed in an elastic pipe", speed)
        assert chapter.gives("Peak rise in a slow closure", "rho * L * V / t_c")
        # 1483.2 m/s over the root of 1 + 0.91 x 0.55, times 1000 kg/m^3 and 1 m/s
        assert chapter.titled("peak 1.21 MPa")
