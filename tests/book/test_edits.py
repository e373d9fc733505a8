"""A likely edit in each chapter reaches every later cell. Expected values are worked by hand."""

import pytest

from pipeflow_book.lecture import STRICT
from pipeflow_nb.symbolic import CheckFailed
from tests.book.lecturing import Lectern

SLIP = 'u(R): -symbol("s", "m") * u(r).diff(r).subs(r, R)'
S = 'symbol("s", "m")'


@pytest.fixture(autouse=True)
def not_building(monkeypatch):
    monkeypatch.delenv(STRICT, raising=False)


def shown(cell, unit):
    """The last quantity of the mapping that a cell shows."""
    return [*cell.value.values()][-1].m_as(unit)


def test_0_a_pressure_on_the_surface():
    edit = "pressure = sp.dsolve(ode, ics={p(0): 0})", "pressure = sp.dsolve(ode, ics={p(0): p_0})"
    with Lectern(0) as chapter:
        chapter.lecture(until='p = function("p", "Pa")')
        chapter.run('p_0 = symbol("p_0", "Pa")\nsuppose({p_0: "20 kPa"})')
        chapter.lecture(edit, start=edit[0], until="wall_load")
        assert chapter.gives("Force on a wall", "rho * g * b * H**2 / 2 + p_0 * b * H")
        # 9.81 x 3^2 / 2 + 20 x 3
        assert shown(chapter.cell("{F: "), "kN") == pytest.approx(104.145)
        assert chapter.titled("49.4 kPa at the floor, 104.1 kN") and not chapter.failures


def test_1_a_yield_stress_in_the_film():
    edit = "newton = mu * u(y).diff(y)", 'newton = mu * u(y).diff(y) + symbol("tau_y", "Pa")'
    with Lectern(1) as chapter:
        chapter.lecture(edit, until="reynolds = inertia")
        assert chapter.gives("Drag on a sliding plate", 'A * (mu * U / t + symbol("tau_y", "Pa"))')
        assert chapter.boxed("Newton's law of viscosity").edited
        assert not chapter.boxed("Kinematic viscosity").edited and not chapter.failures


@pytest.fixture(scope="class")
def slipping():
    with Lectern(2) as chapter:
        chapter.run(chapter.cells[0])
        chapter.run(f'suppose({{{S}: "5 mm"}})')
        yield chapter.lecture(("u(R): 0", SLIP))


class TestASlippingWallInChapter2:
    def test_every_later_result_is_the_new_one(self, slipping):
        assert not slipping.failures
        assert slipping.gives("Velocity profile in a pipe", f"G * (R**2 - r**2 + 2*{S}*R) / (4*mu)")
        assert slipping.gives("Laminar pressure drop", f"32 * mu * V * L / (D * (D + 8 * {S}))")
        assert slipping.gives("Radius at which $u = V$", "R / sp.sqrt(2)")
        # The book's 1463.75 Pa, over 1 + 8 x 5/100
        assert shown(slipping.cell("{dp: evaluate"), "Pa") == pytest.approx(1045.5, abs=0.1)

    def test_it_is_tidy_and_says_that_it_differs(self, slipping):
        cell = slipping.cell("Hagen-Poiseuille law")
        assert cell.value.latex == r"Q = \frac{\pi G R^{3} \left(R + 4 s\right)}{8 \mu}"
        assert cell.notes == [
            r"✎ This differs from the book, which has $Q = \frac{\pi G R^{4}}{8 \mu}$."
        ]
        assert slipping.cell("Shear stress across a pipe").notes == []
        assert "differs from the book" in slipping.cell("{dp: evaluate").notes[0]
        assert "The text above says $1.46" in slipping.cell('"1.46 kPa"').notes[0]

    def test_checks_keep_their_ticks_or_say_why_not(self, slipping):
        cell = slipping.cell("the fluid sticks to the wall")
        assert cell.ticks == ["✓ Dimensions: L/T"]
        assert ["no longer applies" in note for note in cell.notes] == [True, True]

    def test_the_figure_and_the_summary_follow(self, slipping):
        assert slipping.titled("peak 2.25 m/s")  # 3000 x (0.02^2 + 2 x 0.005 x 0.02) / 0.8
        rows = slipping.cell("summary()").value.data.splitlines()
        (row,) = [row for row in rows if "Hagen" in row]
        assert row.startswith("| (2.6) ") and "R + 4 s" in row and "the edited case" in row

    def test_a_slip_of_the_readers_own_is_an_error(self, slipping):
        assert isinstance(slipping.run("profle.subs(r, 0)").error, NameError)

    def test_a_step_that_is_defeated_leaves_nothing_stale(self, slipping):
        slipping.run("at_wall = [sp.Eq(sp.exp(C1), 0)]")
        slipping.lecture(start="sp.solve(at_wall", until="peak = ")
        assert "needs `profile`" in slipping.cell("peak = ").notes[0]
        assert slipping.cell("peak = ").error is slipping.cell("peak = ").value is None
        assert "Centreline" not in slipping.run("summary()").value.data


def test_2_a_power_law_fluid():
    edit = "law = -mu * u(r).diff(r)", "law = mu * sp.sqrt(-u(r).diff(r))"
    with Lectern(2) as chapter:
        chapter.lecture(edit, until="half = ")
        # The slope is (G r / 2 mu)^2, so the profile goes as R^3 - r^3.
        assert chapter.gives("Discharge (Hagen-Poiseuille law)", "sp.pi * G**2 * R**5 / (20*mu**2)")
        assert chapter.gives("Mean velocity in a pipe", "3 * u_max / 5") and not chapter.failures


def test_3_a_slipping_wall_lowers_the_friction_factor():
    with Lectern(3) as chapter:
        chapter.lecture(("u(R): 0", SLIP), until="Power lost to laminar friction")
        assert chapter.gives("Laminar Darcy factor", f"64 / (Re * (1 + 8 * {S} / D))")
        power = f"128 * mu * Q**2 * L / (sp.pi * D**3 * (D + 8 * {S}))"
        assert chapter.gives("Power lost to laminar friction", power) and not chapter.failures
        assert "no value" in chapter.cell("light[f_darcy] =").notes[0]


def test_4_a_free_surface_for_the_upper_plate():
    with Lectern(4) as chapter:
        chapter.lecture(
            ("{u(t): 0}", "{u(y).diff(y).subs(y, t): 0}"), until="textbook = terms(U * t / 2"
        )
        assert chapter.gives("Discharge per unit width", "G * t**3 / (3 * mu)")
        assert chapter.gives("Head loss between plates", "3 * mu * V * L / (rho * g * t**2)")
        assert chapter.titled("V = 5.33 m/s")  # 3200 x 0.01^2 / (3 x 0.02)
        (plot,) = [
            each.axes[0] for each in chapter.figures if "5.33" in each.axes[0].get_title("left")
        ]
        assert plot.get_xlim()[1] >= 8, "the peak would be off the book's scale"
        assert not chapter.boxed("Couette discharge").edited and not chapter.failures


def test_5_a_sleeve_that_turns_the_other_way():
    with Lectern(5) as chapter:
        chapter.lecture(("{u(0): 0,", "{u(0): -U,"), until="{T: evaluate(journal, sleeve")
        assert chapter.gives("Journal torque", "sp.pi * mu * omega * D**3 * L / (2 * t)")
        assert shown(chapter.cell("{T: "), "W") == pytest.approx(2 * 46.51, abs=0.01)
        assert chapter.titled("torque = 1.48 N m") and not chapter.failures


def test_6_a_sphere_with_no_shear_on_it():
    with Lectern(6) as chapter:
        chapter.lecture(("on_sphere(around)]", "on_sphere(shear)]"), until="jar[mu] =")
        assert chapter.gives("Stokes' law", "2 * sp.pi * mu * U * d")  # Hadamard and Rybczynski
        assert chapter.gives("Terminal speed of a sphere", "g * d**2 * (rho_s - rho_f) / (12 * mu)")
        assert not chapter.failures


def test_7_the_other_common_constants():
    with Lectern(7) as chapter:
        edits = ("kappa * y, 0.4", "kappa * y, 0.41"), ("B_value = 5.55", "B_value = 5.0")
        chapter.lecture(*edits, until="inside = {")
        assert chapter.gives("Smooth-wall law", "5.61 * sp.log(u_star * y / nu, 10) + 5")
        assert chapter.gives("Sublayer thickness", "10.8 * nu / u_star")  # 5.61 x 1.033 + 5
        assert chapter.gives("Rough-wall law", "5.61 * sp.log(y / k, 10) + 8.3")  # 5.61 x 1.477
        assert not chapter.failures


def test_8_a_larger_town_and_another_constant():
    with Lectern(8) as chapter:
        chapter.lecture(("+ 1.74", "+ 1.68"), ('Q: "50 L/s"', 'Q: "120 L/s"'), until="moody.sizing")
        assert r"\frac{k}{3.5 D}" in chapter.boxed("Colebrook's equation").latex  # 10^0.84 / 2
        # At 298 mm, Re = 513,000 and f = 0.01975, so the loss is 20 m.
        assert chapter.titled("120 L/s needs a bore of 298 mm") and not chapter.failures


def test_9_a_re_entrant_pipe():
    with Lectern(9) as chapter:
        chapter.lecture(("= 0.5, 0.5", "= 0.8, 0.5"), until="short_line()")
        assert chapter.gives("Head for a single pipe", "(1.8 + f_darcy * L / D) * V**2 / (2 * g)")
        assert chapter.titled("4.4% too much flow")  # the root of 21.8/20
        before = chapter.shell.user_ns["before"]
        assert before.m_as("L/s") == pytest.approx(211.49, abs=0.01)  # 157.8 velocity heads
        assert not chapter.failures


def test_10_laminar_pipes():
    with Lectern(10) as chapter:
        chapter.lecture(("exponent = 2", "exponent = 1"), until="junction_balance")
        # 2 Q + 4 (Q - 40) + 3 (Q - 100) = 0, and Q_3 = Q - 100
        assert shown(chapter.cell("root = brentq"), "L/s") == pytest.approx(460 / 9 - 100)
        assert chapter.cell("def triangle").ticks, "Network was given the same law"
        # The levels, weighted by 1/r: (100/1.5 + 85/2 + 60) / (1/1.5 + 1/2 + 1)
        assert chapter.titled("balance at 78.1 m") and not chapter.failures


def test_a_wrong_result_raises_unless_an_open_chapter_is_being_edited(monkeypatch):
    wrong = "result(tau, G * r, G * r / 2, name='Wrong', valid='nowhere')"
    with Lectern(2) as chapter:
        chapter.run(chapter.cells[0].replace("open_chapter(2)", ""))
        chapter.run("from pipeflow_nb.symbolic import typeset\ntypeset()")
        assert isinstance(chapter.run(wrong).error, CheckFailed)
        monkeypatch.setenv(STRICT, "1")
        chapter.run("open_chapter(2)")
        assert isinstance(chapter.run(wrong).error, CheckFailed)


def test_an_unedited_chapter_is_strict_as_nbval_needs():
    with Lectern(2) as chapter:
        chapter.lecture(until="balance = sp.Eq(push")
        chapter.shell.user_ns["balance"] = chapter.shell.ev("sp.Eq(2 * push, drag)")
        chapter.lecture(start="shear = sp.solve", until="shear = sp.solve")
        assert isinstance(chapter.ran[-1].error, CheckFailed)
