# %% [markdown]
# # 0. Getting started
#
# **How can a calculation with every digit right be ten times too big?** An oil's data sheet gives
# its viscosity in poise, the formula expects pascal seconds, and a calculator cannot tell them
# apart. Many wrong answers in this subject are slips of that kind. So we let the computer carry
# the units and the algebra, and keep our own attention for the physics.
#
# ## Objectives
#
# After this chapter you can:
#
# - calculate with quantities that carry their units, poise, stokes and rpm among them;
# - substitute, solve, differentiate and integrate with SymPy;
# - test a formula by its dimensions, by a limit and by a number;
# - answer an assignment, and read what its checks tell you.
#
# Each chapter is a Jupyter notebook. Click on a cell and press **Shift+Enter** to run it. Run the
# cells in order, starting with the imports below. Change a number, a law or a condition, and run
# on: the later cells follow your change, and a note marked ✎ says where they now differ from the
# book. If you get into a tangle, choose *Kernel > Restart Kernel and Run All Cells*. A figure with
# sliders is only a picture until you have run its cell.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.integrate import quad

from pipeflow_nb import Q_, same_expression, same_quantity
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import basics
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_limit
from pipeflow_nb.symbolic import check_number, evaluate, function, prove, result, summary, symbol
from pipeflow_nb.symbolic.symbols import A, F, H, g, rho, y

open_chapter(0)

# %% [markdown]
# ## Quantities and units
#
# A *quantity* is a number with a unit. `Q_` makes one, from a piece of text or from the two parts.
# A cell shows the value of its last line.

# %%
diameter = Q_("50 mm")
flow = Q_(3.5, "L/s")
diameter, flow

# %% [markdown]
# Quantities follow the rules of arithmetic, and their units go along. Python writes a power with
# `**`, not `^`. (Assignment notebooks accept either.)

# %%
velocity = flow / (np.pi * diameter**2 / 4)
velocity

# %% [markdown]
# That is right, but nobody thinks in those units. Ask for the ones that you want with `.to`.

# %%
velocity.to("m/s")

# %% [markdown]
# Quantities of different kinds cannot be added or converted. The error is a friend: it means that
# a formula is wrong, and it has told you before the marker does.

# %%
try:
    velocity + diameter
except TypeError as error:
    print(error)

# %% [markdown]
# ### The older units
#
# Data sheets and textbooks still use a few units from before SI. These are the ones that you will
# meet most.

# %%
for old, new in [("poise", "Pa*s"), ("cP", "Pa*s"), ("stokes", "m^2/s"), ("cSt", "m^2/s")]:
    print(f"1 {old} = {Q_(1, old).m_as(new):g} {new}")
print(f"1 N/cm^2 = {Q_('1 N/cm^2').m_as('Pa'):g} Pa")
print(f"1 rpm = {Q_('1 rpm').m_as('rad/s'):.4f} rad/s")

# %% [markdown]
# There is the factor of ten from our opening question. Poise measures the *dynamic* viscosity
# $\mu$, and stokes the *kinematic* viscosity $\nu = \mu/\rho$. Water at 20 °C has about 1
# centipoise (cP) and 1 centistokes (cSt). A *specific gravity* is a density divided by that of
# water, 1000 kg/m³.
#
# **Predict.** A textbook finds a shaft's surface speed as $\pi D N/60$, with $N$ in rpm. What goes
# wrong if you give that formula `Q_("300 rpm")`?
#
# <details><summary>Answer</summary>
#
# The conversion is done twice. The $2\pi/60$ in the book's formula is there to turn a bare number
# of rpm into radians a second, and a quantity does that by itself. With quantities, write
# $\omega D/2$.
#
# </details>

# %%
omega = Q_("300 rpm")
(omega * diameter / 2).to("m/s")

# %% [markdown]
# ### Worked example: four units, one pure number
#
# Oil of specific gravity 0.9 and viscosity 1 poise flows at 3.5 L/s in a 50 mm pipe. Find its
# Reynolds number, $\rho V D/\mu$, which [chapter 1](01-viscosity-and-regimes.ipynb) explains.
#
# Enter each quantity as it is given. Converting to `""`, which is no unit, cancels them all. It
# would fail if the formula were not a pure number.

# %%
density = 0.9 * Q_("1000 kg/m^3")
reynolds = (density * velocity * diameter / Q_("1 poise")).to("")
reynolds

# %% tags=["answers"]
# Checks the example above.
check_answer(reynolds, "802")

# %% [markdown]
# `same_quantity` compares two quantities in any units. It allows 2%, as the marker normally does.

# %%
print(same_quantity("5.85 ft/s", velocity))
print(same_quantity("1.78 m", velocity))

# %% [markdown]
# ### How many figures?
#
# You may work on a calculator instead, but rounding errors pile up. Here is a velocity head,
# $V^2/2g$, worked in three steps, with `keep` standing for whatever you write down after each.
#
# **Predict.** Are two significant figures at each step enough to finish within 2%?
#
# <details><summary>Answer</summary>
#
# Often not. Two figures can be 5% out, and squaring doubles that. Keep at least three, and round
# only at the end if you can.
#
# </details>


# %%
def velocity_head(discharge, bore, keep):
    area = keep(np.pi * bore**2 / 4)
    speed = keep(discharge / area)
    return keep(speed**2 / (2 * 9.81))


# %%
sliders(
    partial(basics.rounding, velocity_head),
    figures=Slider("significant figures kept", 1, 5, 2, step=1),
)

# %% [markdown]
# ## Just enough SymPy
#
# SymPy does algebra with letters. Nearly every derivation in this book uses the same five moves:
# write an equation, solve it, integrate, differentiate and substitute. We will try them on a
# result that you know already, the pressure in a liquid at rest.

# %%
basics.still_column()

# %% [markdown]
# First we need symbols. The usual ones, such as `rho` and `g`, were imported above. `symbol` makes
# a new one, and notes its unit so that formulas can be checked.

# %%
dy, extra = symbol(r"\delta y", "m"), symbol(r"\delta p", "Pa")
weight = rho * g * A * dy
weight

# %% [markdown]
# **Write an equation** with `sp.Eq(left, right)`, since in Python `=` only gives something a name.
# The extra pressure under the slice holds up its weight.

# %%
balance = sp.Eq(extra * A, weight)
balance

# %% [markdown]
# **Solve** it for one symbol. SymPy gives a list of the solutions, and `[0]` takes the first.

# %%
step = sp.solve(balance, extra)[0]
step

# %% [markdown]
# For a thin slice, $\delta p/\delta y$ becomes a derivative. That needs an unknown *function*,
# $p(y)$, which `.diff` **differentiates**.

# %%
p = function("p", "Pa")
ode = sp.Eq(p(y).diff(y), step / dy)
ode

# %% [markdown]
# `dsolve` solves a differential equation. `ics` gives it a boundary condition, here that the gauge
# pressure is zero at the surface, and `.rhs` takes the right-hand side of its answer.
#
# `result` boxes a formula, numbers it and keeps it for the summary. Its third argument is the form
# in which a textbook would write it, and that is shown only if SymPy can prove the two equal.

# %%
pressure = sp.dsolve(ode, ics={p(0): 0}).rhs
result(p(y), pressure, rho * g * y, name="Hydrostatic pressure", valid="a uniform liquid at rest")

# %% [markdown]
# **Predict.** You double the depth of water in a tank. What happens to the force on a side wall?
#
# <details><summary>Answer</summary>
#
# It is four times as great. Twice the area is wet, and the mean pressure on it has doubled too.
#
# </details>

# %% [markdown]
# **Integrate** the pressure down a wall of width $b$, to the depth $H$. The last argument gives the
# variable and its limits.

# %%
b = symbol("b", "m")
force = sp.integrate(pressure * b, (y, 0, H))
result(
    F,
    force,
    rho * g * b * H**2 / 2,
    name="Force on a wall",
    valid="a vertical rectangle with its top at the surface",
)

# %% [markdown]
# **Substitute** with `.subs`. It gives a new expression, and leaves the old one as it was.

# %%
sp.factor(force.subs(H, 2 * H) / force)

# %% [markdown]
# To get a number with its unit, use `evaluate`.

# %%
tank = {rho: "1000 kg/m^3", g: "9.81 m/s^2", b: "1 m", H: "300 cm"}
{F: evaluate(force, tank, "kN")}

# %% [markdown]
# SymPy makes no slips, but it will faithfully solve a wrong equation. So we test each result in
# three ways: its dimensions, a case whose answer is plain, and a number found by another method.
# Here SciPy's `quad` adds up the pressure numerically. A check that fails loses its tick, and says
# why: change the 3 below to a 4, and see.

# %%
added_up, _ = quad(lambda depth: 1000 * 9.81 * depth, 0, 3)

check_dimensions(sp.Eq(p(y), pressure))
check_dimensions(sp.Eq(F, force))
check_limit(sp.Eq(F, force), H, 0, 0, "an empty tank pushes on nothing")
check_number(evaluate(force, tank, "kN"), added_up, "adding up thin strips")

# %% [markdown]
# `as_function` turns a formula into a fast function of numbers. That is how the book's sliders
# come to plot the very formula that has just been derived.

# %%
pressure_at, force_at = as_function((y, rho, g), pressure), as_function((H, b, rho, g), force)
sliders(
    partial(basics.wall_load, pressure_at, force_at),
    depth=Slider("depth H (m)", 0.5, 5, 3, step=0.1),
    gravity=Slider("specific gravity", 0.7, 1.4, 1, step=0.05),
)

# %% [markdown]
# One trap is worth knowing. Python's `==` asks whether two expressions are *written* alike.
# `same_expression` asks whether they are equal, as the marker does.

# %%
one, other = (H - y) * (H + y), H**2 - y**2
print(one == other)
print(same_expression(one, other))

# %% [markdown]
# ## How assignments work
#
# Each topic has a practice set and a graded assignment. Your instructor hands each one out as a
# zip. Unzip all of it, and open the notebook in JupyterLab, VS Code or Colab: the `README.txt`
# inside says how.

# %%
basics.assignment_cycle()

# %% [markdown]
# A graded notebook starts with a cell for your id. Type your login name between the quotes. Run
# that cell and then the set-up cell below it, which makes a `paper` with your own numbers.
#
# ```python
# STUDENT_ID = ""  # your login name, between the quotes
# ```
#
# Here is a paper with a single problem, to try things on. *Water flows at $Q$ in a hose of
# diameter $D$. Find (a) the mean velocity and (b) the velocity head.*

# %% tags=["setup"]
# Set-up: run this cell. There is nothing in it to change.
from pipeflow_nb.homework import Paper, PracticePaper
from pipeflow_nb.homework.toolkit import pi
from pipeflow_nb.problem.parts import Given, Number
from pipeflow_nb.problem.problem import Problem

givens = [Given("Q", "discharge", "0.5 L/s"), Given("D", "diameter", "20 mm")]
steps = [
    Number("V", "mean velocity", "Q / (pi * D**2 / 4)", "m/s"),
    Number("head", "velocity head", "V**2 / (2 * g)", "m"),
]
hose = {
    "givens": [{"name": x.name, "latex": x.name, "label": x.label, "unit": x.unit} for x in givens],
    "rows": [[x.magnitude for x in givens]],
    "symbols": [],
    "parts": {
        step.name: {"kind": step.kind, "unit": step.unit, "number": number}
        for step, number in zip(steps, ["1(a)", "1(b)"], strict=True)
    },
    "key": Problem(id="hose", title="A hose", topic="", statement="", givens=givens, steps=steps),
}
sample = {"format_version": 2, "assignment": "sample", "practice": False, "salt": ""}
sample |= {"policy": None, "problems": {"hose": hose}}
paper = Paper(sample, "sample", {})
practice = PracticePaper(sample, "", paper.values)

# %%
paper.show_givens("hose")

# %% [markdown]
# Each part has a cell for your working. Its first line fetches the data, which come with their
# units. Its last line starts as `answer.V = ...`, and you put your result in place of the dots.

# %%
given, answer = paper.problem("hose")

area = pi * given.D**2 / 4
answer.V = given.Q / area

# %% [markdown]
# Under it is a check, for you to run. In a graded notebook this looks at the **form** alone: that
# there is an answer, with the right kind of unit. It does not know the right value.

# %%
paper.check("hose", "V")

# %% [markdown]
# A result from your calculator is just as good, if you give its unit. Here we forget to.

# %%
answer.V = 1.59
paper.check("hose", "V")

# %% [markdown]
# **Predict.** Now we take the diameter for the radius. Will the check notice? And if we go on to
# use that velocity in part (b), how many parts will lose marks?
#
# <details><summary>Answer</summary>
#
# It will not notice, since the result is still a velocity. Only part (a) loses marks: a later part
# is marked from your own earlier results, so always carry on.
#
# </details>

# %%
answer.V = Q_(0.398, "m/s")
answer.head = answer.V**2 / (2 * given.g)
paper.check("hose", "V")

# %% [markdown]
# The marker does notice. This is what your feedback would say of the two parts. In a practice
# notebook, `paper.check` says it at once.

# %%
print("(a)", practice.verdict("hose", "V").message)
print("(b)", practice.verdict("hose", "head").message)

# %% [markdown]
# When you are stuck in a practice set, `paper.hint("hose", "V")` gives one hint at a time, and
# `paper.solution("hose", "V")` gives the working. Use the two names from that part's check.
#
# Not every answer is a number. The question always says which kind it wants.
#
# | The part asks for | You write |
# | :-- | :-- |
# | a quantity | `answer.V = Q_(1.59, "m/s")`, in any unit of the right kind |
# | a pure number | `answer.Re = 802` |
# | an expression | `answer.F = rho * g * b * H**2 / 2`, in any equal form |
# | an equation | `answer.balance = sp.Eq(left, right)`, in any arrangement |
# | a whole derivation | your own lines of working, in a `%%working` cell |
# | a choice | `answer.regime = "B"`, with the letter from your own list |
# | a table | `answer.flows = {"AB": Q_(12, "L/s"), "BC": Q_(7, "L/s")}` |
# | words | your answer in the text cell provided, which your instructor marks |
#
# A `%%working` cell holds equations, not Python. Take any route, with one step on each line:
#
# ```text
# %%working
# given F = integrate(rho*g*y*b, (y, 0, H))
# F = rho*g*b*integrate(y, (y, 0, H))   # words go after a hash
#   = rho*g*b*H^2/2
# ```
#
# In this book and in a practice set, each line gets a tick or a cross at once. Paste that cell in,
# spoil a line and see. In a graded notebook the cell shows only how each line was read. Exercise 3
# below has a cell that knows its own givens, and gives hints.
#
# Before you hand in, restart the kernel and run all the cells, because that is how your notebook
# is marked. Read the summary at its end, save, and hand in the `.ipynb` file alone.

# %%
paper.summary()

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** An oil has a kinematic viscosity of 2.5 stokes and a specific gravity of 0.88.
# What is its dynamic viscosity, in Pa s and in poise?
#
# <details><summary>Solution</summary>
#
# ```python
# viscosity = Q_("2.5 stokes") * 0.88 * Q_("1000 kg/m^3")
# viscosity.to("Pa*s"), viscosity.to("poise")
# ```
#
# It is 0.22 Pa s, or 2.2 poise.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
viscosity = Q_("2.5 stokes") * 0.88 * Q_("1000 kg/m^3")
check_answer(viscosity, "0.22 Pa*s")
check_answer(viscosity, "2.2 poise")

# %% [markdown]
# **Exercise 2.** A gauge reads 19.62 N/cm². How tall a column of oil, of specific gravity 0.9,
# would that hold up? This height is called the *pressure head*.
#
# <details><summary>Solution</summary>
#
# The pressure is 196.2 kPa, so $y = p/\rho g = 196\,200/(900 \times 9.81) = 22.2$ m.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(Q_("19.62 N/cm^2") / evaluate(pressure / y, tank | {rho: 900}, "Pa/m"), "22.2 m")

# %% [markdown]
# **Exercise 3.** At what depth does the force on the wall act? Integrate the moment of the pressure
# about the surface, and divide by the force.
#
# <details><summary>Solution</summary>
#
# ```python
# sp.integrate(pressure * b * y, (y, 0, H)) / force
# ```
#
# It acts at $2H/3$, below the middle, because the pressure is greater lower down.
#
# </details>

# %% tags=["no-slide"]
# %%working centre-of-pressure
# Derive it here, one equation on each line. For a hint, end with a line of just ?

# %% tags=["answers"]
# Checks the solution above.
prove(sp.integrate(pressure * b * y, (y, 0, H)) / force, 2 * H / 3)

# %% [markdown]
# **Exercise 4.** A friend remembers the force on the wall as $\rho g b H/2$, and another as
# $\rho g b H^2$. Which of our three tests catches each?
#
# <details><summary>Solution</summary>
#
# The first has the dimensions of a force per metre, so `check_dimensions` catches it. The second
# has the right dimensions and the right limit, and only the number shows it to be twice too large.
# That is why we make all three tests.
#
# </details>

# %% [markdown]
# ## Summary
#
# Give every number its unit, and convert at the end. Keep at least three figures. Test a formula
# before you trust it. These are the tools that the rest of the book uses.
#
# | To | Write |
# | :-- | :-- |
# | make and convert a quantity | `Q_("8 poise").to("Pa*s")` |
# | write and solve an equation | `sp.solve(sp.Eq(left, right), x)[0]` |
# | differentiate, integrate | `f.diff(x)`, `sp.integrate(f, (x, a, b))` |
# | solve a differential equation | `sp.dsolve(ode, ics={p(0): 0}).rhs` |
# | put in symbols, or quantities | `f.subs(x, a)`, `evaluate(f, {x: "3 m"}, "kPa")` |
#
# Every chapter ends with the results that it has derived, and where they hold.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# This chapter has none. The first is [regimes](assignments.md#regimes), which goes with
# [chapter 1](01-viscosity-and-regimes.ipynb).
