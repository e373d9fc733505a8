# %% [markdown]
# # 8. Darcy-Weisbach, Chezy and the Moody chart
#
# **A town needs 50 litres of water a second, from a reservoir 2 km away and 20 m above it. What
# pipe should it buy?** Too small, and the taps run dry; too large, and the money is wasted. The
# flow will be turbulent, so Hagen-Poiseuille is of no use. This chapter builds the law that
# replaces it, and ends by choosing the pipe.
#
# ## Objectives
#
# After this chapter you can:
#
# - derive the Darcy-Weisbach and Chezy formulas from a force balance, and move between them;
# - get the smooth-pipe and rough-pipe friction laws from the log law, and say which of their
#   numbers are measured;
# - show that the friction factor depends only on the Reynolds number and the relative roughness;
# - read the Moody chart, and solve Colebrook's equation or use an explicit formula;
# - find the head loss, the discharge or the diameter of a pipe, given the other two.

# %%
from functools import partial

import fluids
import numpy as np
import sympy as sp
from scipy.integrate import quad
from scipy.optimize import brentq

from pipeflow_nb import Q_, flow
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import moody
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, in_si, log10, over, product
from pipeflow_nb.symbolic import result, show, summary, symbol, table, terms
from pipeflow_nb.symbolic.symbols import A, D, F, L, Q, R, Re, V, dp, f_darcy, f_fanning, g, h_f, k
from pipeflow_nb.symbolic.symbols import mu, n, nu, rho, tau_0, u_star, y

open_chapter(8)

# %% [markdown]
# ## The Darcy-Weisbach equation
#
# In the 1870s William Froude towed thin boards edgeways along a tank, some varnished and some
# coated with sand, and measured their drag. It grew with the wetted area $A_w$ and with a power of
# the speed. The power $n$ was about 1.85 for long smooth boards, and 2 for rough ones. The
# coefficient $f'$ depends on the surface and on the fluid. This law is **empirical**.

# %%
f_froude, wetted = symbol("f'", "kg/m^3"), symbol("A_w", "m^2")  # the unit of f' is for n = 2
where = "turbulent flow; $n$ is a little under 2 if smooth, and 2 if rough"
drag = product(f_froude, wetted, V**n)
froude = result(F, drag, name="Froude's drag law", valid=where, empirical=True)
froude

# %% [markdown]
# A pipe is a board rolled up. Take as the free body all the fluid in a length $L$. The section has
# an area $A$ and a **wetted perimeter** $P$; we do not yet need it to be round.

# %%
moody.free_body()

# %% [markdown]
# The flow is steady, so the push of the pressure drop equals the drag. We take $n = 2$, and write
# the pressure drop as a head, $\Delta p = \rho g h_f$.

# %%
P = symbol("P", "m")
balance = sp.Eq(dp * A, froude.rhs.subs({wetted: P * L, n: 2}))
show(balance.lhs, balance.rhs, product(f_froude, P, L, V**2))

# %%
any_section = sp.solve(balance.subs(dp, rho * g * h_f), h_f)[0]
show(h_f, any_section, product(f_froude / (rho * g), P / A, L, V**2))

# %% [markdown]
# Froude's coefficient has awkward units. The drag on unit area, $f' V^2$, is the wall stress, which
# [chapter 3](03-friction-slope-power.ipynb#Two-friction-factors) wrote with the pure number
# $f_\mathrm{Darcy}$. Use that instead, and put in the area and perimeter of a circle.

# %%
as_darcy = sp.solve(sp.Eq(f_froude * V**2, f_darcy * rho * V**2 / 8), f_froude, dict=True)[0]
circle = {A: sp.pi * D**2 / 4, P: sp.pi * D}
loss = any_section.subs(as_darcy).subs(circle)
arranged = product(f_darcy, L / D, V**2 / (2 * g))
round_pipe = "a full round pipe, in any regime"
darcy = result(h_f, loss, arranged, name="Darcy-Weisbach equation", valid=round_pipe)
darcy

# %% [markdown]
# Read it as "the pipe loses $f_\mathrm{Darcy}$ velocity heads in each diameter of its length". If
# $n$ is not quite 2, the equation still holds; $f_\mathrm{Darcy}$ then changes with the speed.
#
# Many books use the Fanning factor, a quarter of Darcy's, and call that $f$ too. Look for the 4.

# %%
arranged = product(4 * f_fanning, L / D, V**2 / (2 * g))
show(h_f, loss.subs(f_darcy, 4 * f_fanning), arranged)

# %% [markdown]
# With $f_\mathrm{Darcy} = 64/\mathrm{Re}$ we should get Hagen-Poiseuille back. For a number we ask
# the `fluids` library, which works in pressures.

# %%
check_dimensions(balance)
check_dimensions(darcy)
laminar = loss.subs(f_darcy, 64 * nu / (V * D))
check_equal(laminar, 32 * nu * V * L / (g * D**2), "In laminar flow it is Hagen-Poiseuille's law.")
sample = {f_darcy: 0.02, L: 100, D: 0.2, V: 2, g: 9.81}
drop = fluids.dP_from_K(fluids.K_from_f(fd=0.02, L=100, D=0.2), rho=1000, V=2)
check_number(evaluate(darcy, sample, "m"), drop / (1000 * 9.81), "`fluids`")

# %% [markdown]
# **Predict.** At the same discharge and the same friction factor, you halve the diameter. By how
# much does the head loss grow?
#
# <details><summary>Answer</summary>
#
# By 32 times. The velocity is 4 times greater, so $V^2$ is 16 times greater, and $L/D$ doubles. In
# laminar flow it would be 16 times.
#
# </details>

# %% [markdown]
# We often know the discharge rather than the velocity, so put $V = Q/A$.

# %%
speed = Q / circle[A]
arranged = over(product(8 * f_darcy, L, Q**2), sp.pi**2 * g * D**5)
by_discharge = result(
    h_f, loss.subs(V, speed), arranged, name="Darcy-Weisbach, by discharge", valid=round_pipe
)
by_discharge

# %%
check_dimensions(by_discharge)
check_limit(by_discharge, D, sp.oo, 0, "a wide enough pipe loses nothing")
sample[Q] = 2 * np.pi * 0.1**2
check_number(evaluate(by_discharge, sample, "m"), drop / (1000 * 9.81), "`fluids`")

# %% [markdown]
# ## The Chezy formula
#
# In the force balance the shape of the section entered only as $A/P$. This length is the
# **hydraulic mean depth** $m$, also called the hydraulic radius. It is the area that drives the
# flow, for each metre of wall that resists it.

# %%
moody.sections()

# %% [markdown]
# For a full round pipe it is a quarter of the diameter, not half. So for turbulent flow in any
# other duct, a fair estimate comes from using $4m$ in place of $D$.

# %%
m, i, C = symbol("m", "m"), symbol("i"), symbol("C", "m^0.5/s")
where = "a full round pipe; $m = A/P$ for any section"
depth = result(m, (A / P).subs(circle), D / 4, name="Hydraulic mean depth", valid=where)
depth

# %% [markdown]
# Write $i = h_f/L$ for the head lost in each metre; in an open channel running at a steady depth,
# this is the slope of the bed. Now solve the same force balance for the velocity.

# %%
per_metre = sp.Eq(i, (any_section / L).subs(as_darcy).subs(A, m * P))
velocity = sp.solve(per_metre, V)[0]
show(V, velocity, product(sp.sqrt(product(8 * g / f_darcy)), sp.sqrt(product(m, i))))

# %% [markdown]
# Antoine Chézy reached this form in about 1770, for a canal to supply Paris, with a measured
# constant $C$ in front. We can now say what his constant is.

# %%
arranged = sp.sqrt(product(8 * g / f_darcy))
where = "$C$ is a constant only in fully rough flow"
coefficient = result(C, velocity / sp.sqrt(m * i), arranged, name="Chezy coefficient", valid=where)
coefficient

# %%
from_chezy = sp.solve(coefficient.rhs - C, f_darcy, dict=True)[0]
arranged = C * sp.sqrt(product(m, i))
where = "uniform turbulent flow, in a pipe or a channel"
chezy = result(V, velocity.subs(from_chezy), arranged, name="Chezy formula", valid=where)
chezy

# %% [markdown]
# So Chezy and Darcy-Weisbach are one law. Beware: $C$ is not a pure number. Its unit is
# $\mathrm{m^{1/2}/s}$, and a value from a table in feet will not do. The check takes the head loss
# that `fluids` gave for 2 m/s, and asks for the velocity back.

# %%
for law in (depth, coefficient, chezy):
    check_dimensions(law)
check_limit(chezy, i, 0, 0, "no fall, no flow")
sample |= {i: drop / (1000 * 9.81) / 100, m: evaluate(depth, sample, "m")}
sample[C] = evaluate(coefficient, sample, "m^0.5/s")
check_number(evaluate(chezy, sample, "m/s"), 2, "the pipe we started from")

# %% [markdown]
# ### Worked example: a concrete culvert
#
# A rectangular channel 1.2 m wide runs 0.5 m deep, on a slope of 1 in 800. Its Chezy coefficient is
# 60 in SI units. Find the discharge, and the Darcy factor that this $C$ stands for.
#
# The wetted perimeter is the bed and the two sides. The air exerts almost no drag.

# %%
width, deep = Q_(1.2, "m"), Q_(0.5, "m")
culvert = {m: width * deep / (width + 2 * deep), i: 1 / 800, C: Q_(60, "m^0.5/s"), g: 9.81}
culvert[V] = evaluate(chezy, culvert, "m/s")
culvert |= {Q: culvert[V] * width * deep, f_darcy: evaluate(from_chezy[f_darcy], culvert)}
{name: culvert[name] for name in (m, V, Q, f_darcy)}

# %% [markdown]
# The culvert carries 0.665 m³/s. Its Darcy factor, 0.022, is much like that of an ordinary pipe.

# %% tags=["answers"]
check_answer(culvert[Q], "0.665 m^3/s")
check_answer(culvert[f_darcy], "0.022")

# %% [markdown]
# ## Friction laws and the Moody chart
#
# Everything that we do not know is now inside $f_\mathrm{Darcy}$. What can it depend on?
#
# ### Six quantities, three numbers
#
# Suppose that in a long, round pipe the wall stress is settled by the density, the velocity, the
# bore, the viscosity and the height $k$ of the roughness. Give each quantity a column, holding its
# powers of mass, length and time.

# %%
dimensions = {rho: (1, -3, 0), V: (0, 1, -1), D: (0, 1, 0)}
dimensions |= {tau_0: (1, -1, -2), mu: (1, -1, -1), k: (0, 1, 0)}
powers = sp.Matrix(list(dimensions.values())).T
table(["", *dimensions], [[name, *powers.row(row)] for row, name in enumerate("MLT")])

# %% [markdown]
# A product of them is a pure number if its exponents cancel in every row. There are three rows and
# six columns, so three independent products do that. This is Buckingham's theorem.

# %%
groups = [sp.prod(map(sp.Pow, dimensions, exponents)) for exponents in powers.nullspace()]
groups

# %% [markdown]
# A law of nature cannot depend on our units, so it can only tie these three together. We know them
# all: an eighth of the friction factor, one over the Reynolds number, and the relative roughness.

# %%
named = [each.subs({tau_0: f_darcy * rho * V**2 / 8, mu: rho * V * D / Re}) for each in groups]
unknown = sp.Function("phi")(1 / named[1], *named[2:])
where = "developed flow of a Newtonian fluid, with one kind of roughness"
result(8 * named[0], unknown, name="What the friction factor depends on", valid=where)

# %% [markdown]
# So one chart can serve every such fluid and every pipe. As a test, take water at 1 m/s in a 100 mm
# pipe, and air in a pipe five times the size, at the speed that gives the same Reynolds number.
# Their wall stresses differ nearly a hundredfold, but the first group should not differ at all.

# %%
alike = []
for density, viscosity, size, pace in ((1000, 1e-3, 0.1, 1), (1.2, 1.8e-5, 0.5, 3)):
    mass_flow = density * pace * np.pi * size**2 / 4
    fall = fluids.one_phase_dP(mass_flow, density, viscosity, size, roughness=size / 1000, L=1)
    alike.append(evaluate(groups[0], {tau_0: fall * size / 4, rho: density, V: pace}))
check_dimensions(sp.Add(*groups), "")
check_number(alike[0], alike[1], "the pipe of air")

# %% [markdown]
# Dimensions cannot give the function $\phi$ itself. That takes measurement, or a theory.
#
# ### Blasius' law
#
# Blasius drew a straight line through smooth-pipe measurements on log paper. His law is
# **empirical**. It makes the head loss go as $V^{1.75}$, a little below Froude's smooth boards.

# %%
where = r"smooth pipe, $4000 < \mathrm{Re} < 10^5$; the Fanning factor has 0.0791"
fit = 0.3164 / Re ** sp.Rational(1, 4)
blasius = result(f_darcy, fit, name="Blasius' law", valid=where, empirical=True)
blasius

# %% [markdown]
# We can test both claims. The `fluids` package carries the smooth-pipe measurements of McKeon,
# Swanson, Zagarola, Donnelly and Smits (*Journal of Fluid Mechanics* 511, 2004). Fit a straight
# line to those in Blasius' range.

# %%
Re_measured, f_measured = map(np.array, fluids.friction.oregon_smooth_data)
in_range = (Re_measured > 4000) & (Re_measured < 1e5)
line = np.polynomial.Polynomial.fit(np.log(Re_measured[in_range]), np.log(f_measured[in_range]), 1)
power = 2 + Re * blasius.rhs.diff(Re) / blasius.rhs
check_dimensions(blasius)
check_number(evaluate(blasius, {Re: 2e4}), fluids.friction.Blasius(2e4), "`fluids`")
check_number(evaluate(blasius, {Re: 2e4}), np.exp(line(np.log(2e4))), "measurement", rel=0.02)
check_number(power, 2 + line.deriv()(10), "the measured power of $V$", rel=0.02)

# %% [markdown]
# ### The smooth-pipe law
#
# We can do better than a fitted line.
# [Chapter 7](07-turbulent-wall-flow.ipynb#Smooth-and-rough-walls) gave $u/u_*$ at every distance
# $y$ from the wall. Average it over the section, and we have $V/u_*$. We keep its
# measured constants as the symbols $a$ = 5.75 and $B$ = 5.55 for now.

# %%
a, B = symbol("a"), symbol("B")
ring = 2 * (R - y) / R**2  # the share of the area, for each unit of y
smooth_wall = a * sp.log(u_star * y / nu, 10) + B
smooth_mean = sp.integrate(sp.expand(smooth_wall * ring), (y, 0, R))
show(V / u_star, smooth_mean, terms(a * log10(u_star * R / nu), B, -3 * a / (2 * sp.log(10))))

# %% [markdown]
# This is already a friction law, because $u_* = V\sqrt{f_\mathrm{Darcy}/8}$. Substitute that, and
# bring in the Reynolds number.

# %%
root = sp.sqrt(f_darcy)
in_numbers = {u_star: V * root / sp.sqrt(8), R: D / 2, nu: V * D / Re}
smooth_derived = sp.expand(smooth_mean.subs(in_numbers) / sp.sqrt(8))
factor, offset = a / sp.sqrt(8), smooth_derived.subs({Re: 1, f_darcy: 1})
check_equal(
    smooth_derived, factor * log10(Re * root) + offset, "It is a logarithm plus a constant."
)
measured = {a: 5.75, B: 5.55}
slope, intercept = (round(float(each.subs(measured)), 2) for each in (factor, offset))
show(1 / root, slope * log10(product(Re, root)) + intercept)

# %% [markdown]
# A velocity profile has told us the friction. The log law is not exact on the axis or in the
# sublayer, so Prandtl adjusted the two numbers a little to fit Nikuradse's measured head losses.

# %%
fit = 2 * log10(product(Re, root)) - 0.8
where = r"smooth pipe, $\mathrm{Re} > 4000$"
smooth = result(1 / root, fit, name="Smooth-pipe law", valid=where, empirical=True)
smooth

# %% [markdown]
# The factor appears on both sides, so we cannot solve for it by algebra. Instead, guess a value,
# put it in the right side, and repeat. The logarithm changes so slowly that a few rounds are
# enough.


# %%
def solver(right_side):
    """Turn a law for 1/sqrt(f) into a function of Re and k/D that gives f."""
    step = as_function((f_darcy, Re, k), right_side.subs(D, 1))

    def solve(reynolds, roughness=0.0, guess=0.02):
        for _ in range(20):
            guess = step(guess, reynolds, roughness) ** -2
        return guess

    return solve


# %% [markdown]
# Here are Blasius' line, our derived law and Prandtl's adjusted one, over the measurements.

# %%
from_log_law, from_smooth = solver(smooth_derived.subs(measured)), solver(smooth.rhs)
moody.smooth_laws(as_function(Re, blasius.rhs), from_log_law, from_smooth)

# %% [markdown]
# For the checks, we integrate the wall law numerically for water with $u_*$ = 0.08 m/s in a 100 mm
# pipe. Then we compare the fitted law with `fluids`, and with the last measured point.

# %%
check_dimensions(smooth)
mean = (
    quad(lambda r: (5.75 * np.log10(0.08 * (0.05 - r) / 1e-6) + 5.55) * 2 * r, 0, 0.05)[0] / 0.05**2
)
check_number(from_log_law(0.08 * mean * 0.1 / 1e-6), 8 / mean**2, "quadrature")
library = fluids.friction.Prandtl_von_Karman_Nikuradse(1e5)
check_number(from_smooth(1e5), library, "`fluids`", rel=3e-4)
check_number(from_smooth(Re_measured[-1]), f_measured[-1], "measurement", rel=0.04)

# %% [markdown]
# **If your notes differ.** Some give Blasius' law up to $\mathrm{Re} = 10^6$. The plot shows it
# leaving the measurements at about $10^5$. By $10^6$ it is a sixth too low, and on the unsafe side.

# %% tags=["answers"]
shortfall = 1 - evaluate(blasius, {Re: Re_measured[-1]}) / f_measured[-1]
check_answer(1 / shortfall, "6")

# %% [markdown]
# ### The rough-pipe law
#
# Do the same with the rough-wall profile, whose constant is $B$ = 8.5.
#
# **Predict.** Will the Reynolds number appear in the result?
#
# <details><summary>Answer</summary>
#
# No. Viscosity is not in the rough-wall profile, so it cannot get into its average. The friction
# factor is then a constant of the pipe, and the loss goes exactly as $V^2$: Froude's $n = 2$.
#
# </details>

# %%
rough_wall = a * sp.log(y / k, 10) + B
rough_derived = sp.integrate(sp.expand(rough_wall * ring), (y, 0, R)) / sp.sqrt(8)
rough_offset = rough_derived.subs(k, R).expand()
check_equal(
    rough_derived, factor * log10(R / k) + rough_offset, "It is a logarithm plus a constant."
)
on_sand = measured | {B: 8.5}
show(1 / root, slope * log10(R / k) + round(float(rough_offset.subs(on_sand)), 2))

# %% [markdown]
# Again a small adjustment fits the measured head losses best.

# %%
fit = 2 * log10(R / k) + 1.74
where = r"fully rough pipe, $u_* k/\nu > 70$"
rough = result(1 / root, fit, name="Rough-pipe law", valid=where, empirical=True)
rough

# %%
check_dimensions(rough)
mean = quad(lambda r: (5.75 * np.log10((0.05 - r) / 1e-3) + 8.5) * 2 * r, 0, 0.05)[0] / 0.05**2
sand = {R: 0.05, k: 1e-3}
check_number(evaluate(rough_derived**-2, sand | on_sand), 8 / mean**2, "quadrature")
check_number(evaluate(rough.rhs**-2, sand), fluids.friction.von_Karman(0.01), "`fluids`", rel=1e-3)

# %% [markdown]
# ### Colebrook's equation
#
# Most real pipes are neither smooth nor fully rough. Each of our two laws can be written as
# $1/\sqrt{f_\mathrm{Darcy}} = -2 \log_{10}$ of something small. Here are the two somethings.

# %%
viscous = 10 ** (-smooth.rhs.subs({Re: 1, f_darcy: 1}) / 2) / (Re * root)
bumpy = 10 ** (-rough.rhs.subs(R, k) / 2) * k / (D / 2)
viscous, bumpy

# %% [markdown]
# Colebrook simply **added** them, so that the larger one takes over. (The second number is 1/3.7.)
# No theory says that they should add. It is an **empirical** bridge, and it fits tests on
# commercial pipes, whose bumps are of all sizes. Nikuradse's uniform sand dips below it.

# %%
below, above = round(float(k / D / bumpy), 1), round(float(viscous * Re * root), 2)
both = k / (below * D) + above / (Re * root)
rough_term, smooth_term = over(k, below * D), over(above, product(Re, root))
tidy = terms(rough_term, smooth_term)
where = r"commercial pipe, $\mathrm{Re} > 4000$ and $k/D < 0.05$"
name = "Colebrook's equation"
colebrook = result(
    1 / root, -2 * log10(both), -2 * log10(tidy), name=name, valid=where, empirical=True
)
colebrook

# %%
check_dimensions(colebrook)
check_equal(colebrook.rhs.subs(k, 0), -2 * log10(smooth_term), "With $k = 0$ it is the smooth law.")
at_speed = colebrook.rhs.subs(Re, sp.oo)
check_equal(at_speed, -2 * log10(rough_term), "At a high Reynolds number it is the rough law.")
from_colebrook = solver(colebrook.rhs)
check_number(from_colebrook(1e5, 1e-3), fluids.friction.Clamond(1e5, 1e-3), "`fluids`")
check_number(from_colebrook(1e5, 0), from_smooth(1e5), "the smooth-pipe law", rel=3e-4)
check_number(from_colebrook(1e12, 0.01), evaluate(rough.rhs**-2, sand), "the rough law", rel=1e-3)

# %% tags=["answers"]
# Checks that each law, as boxed, balances at the factor that fluids finds.
for law, number, ratio in ((smooth, 1e5, 0), (rough, 1e12, 0.01), (colebrook, 1e5, 0.001)):
    point = {Re: number, k: ratio, D: 1, R: 0.5, f_darcy: fluids.friction.Clamond(number, ratio)}
    check_answer(evaluate(law.rhs / law.lhs, point), "1.000")

# %% [markdown]
# ### Formulas that need no guess
#
# The factor on the right of Colebrook's equation sits inside a logarithm, where a rough value will
# do. It matters only for nearly smooth pipes, so try Blasius' value.

# %%
guessed = smooth_term.doit().subs(f_darcy, blasius.rhs)
show(smooth_term, guessed)

# %% [markdown]
# The guess has gone, and a power of Re has taken its place. Swamee and Jain used this form, with
# its two numbers tuned for a wider range than Blasius' law has.

# %%
fit = 0.25 / log10(terms(over(k, 3.7 * D), over(5.74, Re**0.9))) ** 2
where = r"$5000 < \mathrm{Re} < 10^8$ and $k/D < 0.01$; within 3% of Colebrook"
swamee_jain = result(f_darcy, fit, name="Swamee-Jain formula", valid=where, empirical=True)
swamee_jain

# %% [markdown]
# Haaland moved the power to the other term. His formula is a little closer.

# %%
fit = -1.8 * log10(terms(over(k, 3.7 * D) ** 1.11, over(6.9, Re)))
where = r"$4000 < \mathrm{Re} < 10^8$ and $k/D < 0.05$; within 1.5% of Colebrook"
haaland = result(1 / root, fit, name="Haaland's formula", valid=where, empirical=True)
haaland

# %% [markdown]
# How close? Try each at some thousands of points in its range, and keep the worst.

# %%
worst = {}
for name, law, lowest, roughest in (
    ("Swamee-Jain", swamee_jain.rhs, 5000, 0.01),
    ("Haaland", haaland.rhs**-2, 4000, 0.05),
):
    grid = np.meshgrid(np.geomspace(lowest, 1e8, 60), np.geomspace(1e-8, roughest, 60))
    errors = as_function((Re, k), law.subs(D, 1))(*grid) / from_colebrook(*grid) - 1
    worst[name] = abs(errors).max()
table(["Formula", "Worst error"], [[name, f"{error:.1%}"] for name, error in worst.items()])

# %%
steel = {Re: 1e5, k: 1e-4, D: 0.1}
check_dimensions(swamee_jain)
check_dimensions(haaland)
check_equal(
    swamee_jain.rhs.subs(Re, sp.oo),
    0.25 / log10(rough_term) ** 2,
    "It has the rough law as its limit.",
)
check_number(evaluate(swamee_jain, steel), fluids.Swamee_Jain_1976(1e5, 1e-3), "`fluids`", rel=1e-5)
check_number(evaluate(haaland.rhs**-2, steel), fluids.Haaland(1e5, 1e-3), "`fluids`")

# %% tags=["answers"]
# Checks the ranges claimed above.
assert worst["Swamee-Jain"] < 0.03 and worst["Haaland"] < 0.015

# %% [markdown]
# ### The Moody chart
#
# Moody plotted Colebrook's equation beside the laminar law, and engineers have read it ever since.
# The circles are the smooth-pipe measurements. Move the Reynolds number from left to right, and
# find where your curve leaves the smooth one, and where it goes flat. The fine rules are at most 4%
# apart, so you can read a factor to 2%.

# %%
sliders(
    partial(moody.chart, from_colebrook),
    Re=Slider("Reynolds number", 700, 1e8, 2e5, log=True),
    roughness=Slider("relative roughness k/D", 1e-6, 0.05, 5e-4, log=True),
)

# %% [markdown]
# The $k$ of a commercial pipe is not measured with a ruler. It is the size of sand that would give
# the same friction when fully rough. Tables of it disagree, and pipes roughen with age, so expect a
# calculated loss to be out by 10% or more. These are typical of new pipe.

# %%
table(["Material", k], [[name, flow.wall_roughness(name).to("mm")] for name in flow.MATERIALS])

# %% [markdown]
# **If your notes differ.** One table of "laws of fluid friction" says that turbulent friction does
# not depend on the surface. The chart shows that it does, by a factor of over ten at the right-hand
# edge. The surface drops out only in laminar flow, or while the wall is hydraulically smooth.

# %% [markdown]
# ## The three pipe problems
#
# Darcy-Weisbach and Colebrook tie together the head loss, the discharge and the diameter. Given any
# two, we can find the third. We take the town's main for all three: 2 km of pipe with
# $k$ = 0.25 mm, carrying water with $\nu$ = 0.01 stokes. The pipe is so long that we ignore its
# entrance and exit until [chapter 9](09-pipelines.ipynb#Minor-losses).
#
# ### Worked example: find the head loss
#
# How much head does 50 L/s lose in a bore of 150 mm? Each step follows from the last.

# %%
town = {L: "2 km", k: "0.25 mm", nu: "0.01 stokes", g: 9.81, Q: "50 L/s", h_f: "20 m"}
trial = town | {D: "150 mm"}
trial[V] = evaluate(speed, trial, "m/s")
trial[Re], trial[k / D] = evaluate(V * D / nu, trial), evaluate(k / D, trial)
trial[f_darcy] = Q_(from_colebrook(trial[Re].m, trial[k / D].m))
trial[h_f] = evaluate(darcy, trial, "m")
{name: trial[name] for name in (V, Re, k / D, f_darcy, h_f)}

# %% [markdown]
# It would lose 124 m. The town has only 20 m to spend, so this pipe is far too small.
#
# ### Worked example: find the discharge
#
# What *would* the 150 mm pipe deliver under 20 m of head? Without $V$ we have no Reynolds number,
# and it seems that we must guess. But Colebrook needs only $\mathrm{Re}\sqrt{f_\mathrm{Darcy}}$,
# and Darcy-Weisbach gives that with no $V$ in it.

# %%
from_head = sp.solve(darcy.rhs - h_f, f_darcy)[0]
scale = sp.sqrt(product(2 * g * D * h_f / L))
group = (Re * root).subs({Re: V * D / nu, f_darcy: from_head})
show(product(Re, root), group, product(D / nu, scale))

# %% [markdown]
# So Colebrook gives the friction factor at once, and Darcy-Weisbach turns it into a velocity.

# %%
direct = V * sp.sqrt(from_head) * colebrook.rhs.subs(Re, group / root)
tidy = terms(rough_term, over(above * nu, product(D, scale)))
arranged = -2 * product(scale, log10(tidy))
where = "wherever Colebrook's equation holds"
by_head = result(V, direct, arranged, name="Velocity from head loss", valid=where)
by_head

# %%
delivered = evaluate(by_head.rhs * circle[A], town | {D: trial[D]}, "L/s")
{Q: delivered}

# %% [markdown]
# That is less than half of what is needed. We check both answers with the course's library, which
# finds the discharge by a numerical search.

# %%
main = {"length": "2 km", "roughness": "0.25 mm", "kinematic_viscosity": "0.01 stokes"}
check_dimensions(by_head)
fully_rough, chezy_form = by_head.rhs.subs(nu, 0), -2 * scale * log10(rough_term)
check_equal(fully_rough, chezy_form, "In fully rough flow it is Chezy's form, with a constant $C$.")
check_number(
    trial[h_f], flow.pipe_head_loss(discharge=0.05, diameter=0.15, **main), "`pipe_head_loss`"
)
check_number(delivered, flow.pipe_discharge(head_loss=20, diameter=0.15, **main), "a search")

# %% [markdown]
# ### Worked example: find the diameter
#
# **Predict.** The 150 mm pipe carries less than half of the 50 L/s. Must the bore be doubled?
#
# <details><summary>Answer</summary>
#
# Nothing like it. At a fixed head loss $Q$ goes as $D^{5/2}$, so a bore that is 45% larger carries
# 2.5 times as much.
#
# </details>

# %% [markdown]
# Now both $\mathrm{Re}$ and $k/D$ are unknown, and there is no trick. Solve Darcy-Weisbach for $D$.

# %%
bore = sp.solve(by_discharge.rhs - h_f, D)[0]
show(D, bore, product(8 * f_darcy * L * Q**2 / (sp.pi**2 * g * h_f)) ** sp.Rational(1, 5))

# %% [markdown]
# Guess the friction factor, find $D$, look the factor up again, and repeat. The fifth root shrinks
# any error in the guess, so we can afford a bad one.

# %%
guess, rounds = 0.04, []
for _ in range(4):
    needed = evaluate(bore, town | {f_darcy: guess}, "mm")
    reynolds = evaluate(speed * D / nu, town | {D: needed}).m
    rounds.append([Q_(guess), needed, Q_(reynolds)])
    guess = from_colebrook(reynolds, evaluate(k / D, town | {D: needed}).m)
table([f_darcy, D, Re], rounds)

# %%
search = flow.pipe_diameter(discharge="50 L/s", head_loss="20 m", **main)
check_number(needed, search, "`pipe_diameter`", rel=1e-4)

# %% [markdown]
# The town needs a bore of 213 mm. Pipes come in stock sizes, and we always round **up**: buy
# 225 mm, or 250 mm if the town is growing.

# %% [markdown]
# **Predict.** Which calls for the larger pipe: rust that makes the wall ten times as rough, or a
# reservoir that is only half as high?
#
# <details><summary>Answer</summary>
#
# They cost about the same, and less than you might think: each needs a bore of about 240 mm. The
# logarithm tames the roughness, and the fifth root tames both. Try each below.
#
# </details>

# %%
carried = (by_head.rhs * circle[A]).subs(in_si(town, L, nu, g))
need, head, height = in_si(town, Q, h_f, k).values()
sliders(
    partial(moody.sizing, as_function((D, h_f, k), carried), need=1000 * need),
    head=Slider("head available (m)", head / 4, 3 * head, head, head / 20),
    k=Slider("roughness k (mm)", 0.001, 10, min(max(1000 * height, 0.001), 10), log=True),
)

# %% tags=["answers"]
check_answer(needed, "213 mm")
check_answer(trial[h_f], "124 m")
check_answer(flow.pipe_diameter(discharge=0.05, head_loss=10, **main), "240 mm")
rusted = main | {"roughness": "2.5 mm"}
check_answer(flow.pipe_diameter(discharge=0.05, head_loss=20, **rusted), "240 mm")
check_answer(1.45**2.5, "2.5")
assert delivered < Q_(25, "L/s")

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** A handbook gives "$f = 0.006$" for a water main 300 mm across and 1.5 km long,
# running at 1.5 m/s. Which factor is it, and what is the head loss?
#
# <details><summary>Solution</summary>
#
# Here $\mathrm{Re}$ is about 450,000, where even a smooth pipe has a Darcy factor of 0.0134. No
# pipe can do better than a smooth one, so 0.006 must be a Fanning factor. Then
# $f_\mathrm{Darcy}$ = 0.024 and $h_f$ = 13.8 m.
#
# </details>

# %% tags=["answers"]
check_answer(from_colebrook(4.5e5), "0.0134")
check_answer(evaluate(darcy, {f_darcy: 0.024, L: 1500, D: 0.3, V: 1.5, g: 9.81}, "m"), "13.8 m")

# %% [markdown]
# **Exercise 2.** A round pipe and a square duct have the same area, the same Chezy coefficient and
# the same head loss in each metre. Which carries more, and by how much?
#
# <details><summary>Solution</summary>
#
# Only $m$ differs. The square has $m = \sqrt{A}/4$, and the circle has $m = \sqrt{A/\pi}/2$, which
# is 1.128 times as large. The velocity goes as $\sqrt{m}$, so the round pipe carries 6.2% more.
#
# </details>

# %% tags=["answers"]
depths = depth.rhs.subs(D, sp.sqrt(4 * A / sp.pi)), A / (4 * sp.sqrt(A))
check_answer(depths[0] / depths[1], "1.128")
check_answer(100 * (chezy.rhs.subs(m, depths[0]) / chezy.rhs.subs(m, depths[1]) - 1), "6.2")

# %% [markdown]
# **Exercise 3.** An old 200 mm main loses 9 m of head in 500 m while carrying 45 L/s of water
# ($\nu$ = 0.01 stokes). How rough has it become? Is it fully rough?
#
# <details><summary>Solution</summary>
#
# Darcy-Weisbach gives $f_\mathrm{Darcy}$ = 0.0344. With $\mathrm{Re}$ = 286,000, Colebrook's
# equation can be solved for $k$ directly: $k$ = 1.46 mm. Then
# $u_* k/\nu = \mathrm{Re}\,(k/D)\sqrt{f_\mathrm{Darcy}/8}$ = 137, which is well above 70.
#
# </details>

# %% tags=["answers"]
old = {D: 0.2, L: 500, h_f: 9, Q: 0.045, nu: 1e-6, g: 9.81}
old[f_darcy] = evaluate(from_head.subs(V, speed), old).m
old[Re] = evaluate(speed * D / nu, old).m
old[k] = 0.2 * brentq(lambda ratio: from_colebrook(old[Re], ratio) - old[f_darcy], 0, 0.05)
check_answer(old[f_darcy], "0.0344")
check_answer(old[Re] / 1000, "286")
check_answer(Q_(old[k], "m"), "1.46 mm")
check_answer(evaluate(Re * k / D * sp.sqrt(f_darcy / 8), old), "137")

# %% [markdown]
# **Exercise 4.** The town buys the 225 mm pipe. After forty years its roughness is 2 mm. Does it
# still deliver 50 L/s under 20 m of head?
#
# <details><summary>Solution</summary>
#
# No. The velocity from head loss gives 57.7 L/s when new, but only 43.6 L/s when old. A 250 mm pipe
# would still give 57.8 L/s, so it is the better buy.
#
# </details>

# %% tags=["answers"]
for size, roughness, quoted in (
    (0.225, 25e-5, "57.7"),
    (0.225, 2e-3, "43.6"),
    (0.25, 2e-3, "57.8"),
):
    aged = town | {D: size, k: roughness}
    check_answer(evaluate(by_head.rhs * circle[A], aged, "L/s"), f"{quoted} L/s")

# %% [markdown]
# ## Summary
#
# One force balance gives both Darcy-Weisbach and Chezy, and puts all our ignorance into one
# number. Averaging the log law gives the form of that number for smooth and for rough pipes;
# measurement trims the constants, and Colebrook joins the two. Head loss and discharge can then be
# found without guessing the flow, and a diameter takes two or three rounds.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [turbulent-practice](assignments.md#turbulent), then hand in
# [turbulent](assignments.md#turbulent).
