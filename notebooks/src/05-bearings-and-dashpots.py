# %% [markdown]
# # 5. Bearings and dash-pots
#
# **A shaft turns on a film of oil, and while it runs it never touches its sleeve. Why does the
# bearing still get hot?** Nothing rubs, but the oil is being sheared very fast, and that takes
# work. In a bearing we want as little of this as we can get. In a door closer we want a great
# deal. Both are thin gaps, so the flows of chapter 4 are all that we need.
#
# ## Objectives
#
# After this chapter you can:
#
# - derive the torque and the power lost in journal, foot-step and collar bearings;
# - explain why a parallel film carries no load, and find the load that a wedge carries;
# - work in radians a second or in rpm, without mixing them;
# - derive the force on a dash-pot, and find a viscosity from the two-weight test;
# - say how much a thin-gap formula leaves out.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.integrate import dblquad, quad, solve_bvp
from scipy.optimize import fsolve

from pipeflow_nb import Q_
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import bearings
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, impose, in_si, number_of, over
from pipeflow_nb.symbolic import product, prove, result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import D, F, L, P, R, T, U, V, W, dp, mu, omega, p, r, rho, t, tau
from pipeflow_nb.symbolic.symbols import u, y

open_chapter(5)

# %% [markdown]
# ## The journal bearing
#
# A *journal* is the part of a shaft that turns inside a sleeve. It has a diameter $D$ and a length
# $L$, and turns at $\omega$ radians a second. Oil fills the *radial* clearance $t$, which is about
# a thousandth of the diameter. So thin a film cannot tell that it is curved, and we unroll it.

# %%
bearings.journal()

# %% [markdown]
# We take the shaft to be centred, as it nearly is under a light load. Every point round the film is
# then like every other, so there is no pressure gradient. This is
# [Couette flow](04-plates-and-couette.ipynb#Couette-flow) with $G = 0$. One stress $\tau$ acts at
# every height, and the profile is straight.

# %%
law, walls = mu * u(y).diff(y), {u(0): 0, u(t): U}
C = sp.Symbol("C")
general = sp.integrate(sp.solve(sp.Eq(law, tau), u(y).diff(y))[0], y) + C
found = sp.solve(impose(walls, u(y), general), [C, tau], dict=True)[0]
show(u(y), general.subs(found), U * y / t)

# %% [markdown]
# The two walls have also fixed the stress. The moving plate is the surface of the shaft, whose
# speed is $\omega$ times its radius.

# %%
film_stress = found[tau]
stress = film_stress.subs(U, omega * D / 2)
show(tau, stress)

# %% [markdown]
# The stress acts all over the curved surface, and always at the same distance from the axis. Stress
# times area is a force, and force times arm is a torque.

# %%
area, arm = sp.pi * D * L, D / 2
journal = stress * area * arm
centred = r"a centred shaft, a laminar film, $t \ll D$"
result(T, journal, sp.pi * mu * omega * D**3 * L / (4 * t), name="Journal torque", valid=centred)

# %% [markdown]
# This is Petroff's law. It does not contain the load, so long as that is light. The power needed to
# turn the shaft is the torque times the angular speed, and all of it becomes heat in the oil.

# %%
journal_power = journal * omega
textbook = sp.pi * mu * omega**2 * D**3 * L / (4 * t)
result(P, journal_power, textbook, name="Journal power", valid=centred)

# %% [markdown]
# ### Working in rpm
#
# Machines are rated in revolutions a minute, $N$. One revolution is $2\pi$ radians and one minute
# is 60 seconds, so $\omega = 2\pi N/60$. Putting $N$ where $\omega$ belongs is the commonest slip
# in this subject. It makes the torque 9.55 times too large.

# %%
N = number_of("N", "rpm", "1/s")  # 600 and "600 rpm" mean the same: the 60 does the converting
in_rpm = {omega: 2 * sp.pi * N / 60}
with_rpm = "a thin laminar film; $N$ in rpm, the rest in SI units"
textbook = sp.pi**2 * mu * N * D**3 * L / (120 * t)
result(T, journal.subs(in_rpm), textbook, name="Journal torque, by rpm", valid=with_rpm)

# %%
textbook = sp.pi**3 * mu * N**2 * D**3 * L / (3600 * t)
result(P, journal_power.subs(in_rpm), textbook, name="Journal power, by rpm", valid=with_rpm)

# %% [markdown]
# Was it fair to unroll the film? In the true, curved film every cylinder of oil passes on the same
# torque, $T = -2\pi r^3 L \mu\, d\Omega/dr$, where $\Omega$ is its angular speed. SciPy can solve
# that for a 50 mm shaft at 600 rpm, 100 mm long, in a 0.025 mm film of 0.09 Pa s oil.

# %%
curved = solve_bvp(
    lambda r, state: [-state[1] / (2 * np.pi * r**3 * 0.1 * 0.09), 0 * r],  # slopes of Omega and T
    lambda shaft, sleeve: [shaft[0] - 20 * np.pi, sleeve[0]],
    np.linspace(0.025, 0.025025, 11),
    np.zeros((2, 11)),
).sol
heat, _ = quad(lambda r: 0.09 * (r * curved(r, 1)[0]) ** 2 * 2 * np.pi * r * 0.1, 0.025, 0.025025)

# %% [markdown]
# The last line adds up the heat, which is $\mu$ times the square of the shear rate in each unit of
# volume. Our formulas are low by only 0.15%, which is $3t/D$.

# %%
test = {D: "50 mm", L: "100 mm", t: "0.025 mm", mu: "0.09 Pa*s", omega: "600 rpm", N: "600 rpm"}
check_dimensions(sp.Eq(T, journal))
check_dimensions(sp.Eq(P, journal_power))
check_limit(sp.Eq(T, journal), L, 0, 0, "with no film there is no drag")
check_number(evaluate(journal, test, "N*m"), curved(0.025)[1], "the curved film", rel=0.0016)
check_number(evaluate(journal_power, test, "W"), heat, "the heat made in it", rel=0.0016)
check_number(evaluate(journal_power.subs(in_rpm), test, "W"), heat, "the same heat", rel=0.0016)

# %% tags=["answers"]
# Checks the numbers above.
check_answer(60 / (2 * np.pi), "9.55")
check_answer(100 * (curved(0.025)[1] / evaluate(journal, test, "N*m").magnitude - 1), "0.15")

# %% [markdown]
# **Predict.** You double the speed of the shaft. What happens to the heat? And would a tighter fit
# make the bearing run cooler or hotter?
#
# <details><summary>Answer</summary>
#
# There is four times the heat: twice the torque, at twice the speed. A tighter fit runs hotter,
# since the same change of velocity is squeezed into a thinner film. This is why fast spindles use
# thin oils.
#
# </details>

# %% [markdown]
# Try it on a shaft that is 50 mm across and 100 mm long.

# %%
shaft = in_rpm | {D: 0.05, L: 0.1}
formulas = [as_function((N, t, mu), each.subs(shaft)) for each in (journal, journal_power)]
sliders(
    partial(bearings.journal_losses, *formulas),
    speed=Slider("speed N (rpm)", 0, 1500, 600, step=50),
    clearance=Slider("radial clearance t (mm)", 0.05, 0.2, 0.075, step=0.005),
    viscosity=Slider("viscosity μ (Pa s)", 0.01, 0.12, 0.09, step=0.01),
)

# %% [markdown] problem="journal-bore"
# ### Worked example: a shaft in its bore
#
# A shaft of diameter 50 mm turns at 600 rpm in a sleeve of bore 50.15 mm and length 100 mm. The oil
# has a viscosity of 0.9 poise. Find the torque and the power lost.
#
# The diameters differ by 0.15 mm, but there is a film on each side of the shaft. The radial
# clearance is *half* of that difference.

# %%
sleeve = {D: Q_("50 mm"), L: "100 mm", mu: "0.9 poise", omega: Q_("600 rpm").to("rad/s")}
sleeve[t] = (Q_("50.15 mm") - sleeve[D]) / 2
{t: sleeve[t], omega: sleeve[omega]}

# %%
{T: evaluate(journal, sleeve, "N*m"), P: evaluate(journal_power, sleeve, "W")}

# %% [markdown]
# Here is the answer to our opening question. Those 46.5 W go into just 1.2 mL of oil. If none of
# the heat escaped, an oil of 900 kg/m³ and 2 kJ/(kg K) would warm by 22 °C *every second*. A real
# bearing warms until its oil has thinned enough for the metal and the oil supply to carry the heat
# away. So always use the viscosity at the running temperature.

# %% [markdown]
# **If your notes differ.** The textbook states this problem at 60 rpm, and then works it at 600.

# %% tags=["answers"]
# Checks the example above.
made, volume = evaluate(journal_power, sleeve, "W"), evaluate(area * t, sleeve, "mL")
check_answer(evaluate(journal, sleeve, "N*m"), "0.740 N*m")
check_answer(made, "46.5 W")
check_answer(volume, "1.2 mL")
check_answer(made.m_as("W") / (volume.m_as("m^3") * 900 * 2000), "22")

# %% [markdown]
# ### The wedge that carries the load
#
# A centred film has one pressure all round, so it cannot hold anything up. Under a load the shaft
# moves off centre, and then drags oil into a gap that narrows. The simplest such *wedge* is a
# tilted pad of length $L$ and width $b$, so wide that no oil escapes at its sides.

# %%
bearings.wedge()

# %% [markdown]
# The tilt is slight, so each short length is a Couette flow, with its own gap $t$ and its own
# gradient $G$. With $y$ measured from the pad, the stress now changes across the gap as $\tau -
# Gy$.

# %%
G, q = symbol("G", "Pa/m", real=True), symbol("q", "m^2/s")
pushed = sp.integrate(sp.expand(sp.solve(sp.Eq(law, tau - G * y), u(y).diff(y))[0]), y) + C
couette = pushed.subs(sp.solve(impose(walls, u(y), pushed), [C, tau], dict=True)[0])
carried = sp.integrate(sp.expand(couette), (y, 0, t))
show(q, carried, terms(U * t / 2, G * t**3 / (12 * mu)))

# %% [markdown]
# The runner drags more oil in at the wide end than out at the narrow one, yet the same $q$ must
# pass every section. Only a pressure can make up the difference. We follow it with the gap as our
# coordinate: the gap shrinks from $t_1$ to $t_2$, so $dx = -L\,dt/(t_1 - t_2)$.

# %%
t_1, t_2, b = symbol("t_1", "m"), symbol("t_2", "m"), symbol("b", "m")
run = L / (t_1 - t_2)
built_up = run * sp.integrate(sp.apart(sp.solve(sp.Eq(q, carried), G)[0], t), t)
rise = built_up - built_up.subs(t, t_1)

# %% [markdown]
# That pressure is zero at the inlet. It must be zero at the outlet too, and this fixes the flow.

# %%
through = sp.solve(rise.subs(t, t_2), q, simplify=False)[0].factor()
show(q, through, U * t_1 * t_2 / (t_1 + t_2))

# %%
pressure = rise.subs(q, through).factor()
wide = r"a wide pad, a thin laminar film, $t_1 - t_2 \ll L$"
textbook = product(6 * mu * U * L / (t_1**2 - t_2**2), (t_1 - t) * (t - t_2) / t**2)
result(p, pressure, textbook, name="Pressure in a wedge", valid=wide)

# %% [markdown]
# The pressure is positive all along the pad. Add it up, and we have the load. Call the ratio of the
# two gaps $K = t_1/t_2$.

# %%
K = symbol("K")
summed_up = b * run * sp.integrate(rise.expand(), t).subs(q, through)
lift = sp.expand_log((summed_up.subs(t, t_1) - summed_up.subs(t, t_2)).subs(t_1, K * t_2)).factor()
bracket = terms(sp.log(K), -over(product(2, K - 1), K + 1))
textbook = product(6 * mu * U * b * L**2 / (t_2**2 * (K - 1) ** 2), bracket)
result(W, lift, textbook, name="Load carried by a wedge", valid=wide)

# %% [markdown]
# For a test, SciPy works along a pad 50 mm long and 200 mm wide, whose gap falls from 0.05 mm to
# 0.025 mm, at 5 m/s in 0.05 Pa s oil. Its unknowns are the pressure, the load so far, and the flow.

# %%
along = solve_bvp(
    lambda x, s, q: [12 * 0.05 * (5 * (5e-5 - 5e-4 * x) / 2 - q[0]) / (5e-5 - 5e-4 * x) ** 3, s[0]],
    lambda inlet, outlet, q: [inlet[0], outlet[0], inlet[1]],
    np.linspace(0, 0.05, 201),
    np.zeros((2, 201)),
    p=[1e-4],
).sol

# %%
pad = {L: 0.05, b: 0.2, t_1: 5e-5, t_2: 2.5e-5, K: 2, t: 3.75e-5, U: 5, mu: 0.05}
check_dimensions(sp.Eq(p, pressure))
check_dimensions(sp.Eq(W, lift))
check_limit(sp.Eq(W, lift), K, 1, 0, "a parallel film carries no load")
check_limit(sp.Eq(W, lift), U, 0, 0, "nor does a wedge at rest")
check_number(evaluate(pressure, pad, "MPa"), along(0.025)[0], "the solver, halfway along,")
check_number(evaluate(lift, pad, "kN"), 0.2 * along(0.05)[1], "the solver")

# %% [markdown]
# That small pad holds up 31.8 kN, or 3.2 tonnes, on a film thinner than a hair. But it does so only
# while it moves. A loaded shaft at rest sinks on to its sleeve, and that is why bearings wear most
# at starting and stopping.
#
# **Predict.** A parallel pad carries nothing. For the same least gap, does more tilt always carry
# more?
#
# <details><summary>Answer</summary>
#
# No. A very wide inlet lets the oil flow back out instead of building a pressure. The load is
# greatest near $K = 2.2$.
#
# </details>

# %%
this_pad = {mu: 0.05, U: 5, L: 0.05, b: 0.2, t_2: 2.5e-5}
pressure_at = as_function((t, K), pressure.subs(t_1, K * t_2).subs(this_pad))
sliders(
    partial(bearings.wedge_load, pressure_at, as_function(K, lift.subs(this_pad))),
    ratio=Slider("ratio of the gaps K", 1.1, 6, 2, step=0.1),
)

# %% tags=["answers"]
# Checks the numbers above.
check_answer(evaluate(lift, pad, "kN"), "31.8 kN")
check_answer(evaluate(lift, pad, "kN").magnitude / 9.81, "3.2")
ratios = np.linspace(1.1, 6, 491)
check_answer(ratios[as_function(K, lift.subs(this_pad))(ratios).argmax()], "2.2")

# %% [markdown]
# ## Foot-step and collar bearings
#
# A shaft may also be pushed along its axis, by its own weight or by a propeller. A *foot-step*
# bearing takes this thrust on the flat end of the shaft, and a *collar* bearing takes it on a
# flange. Parallel faces build no pressure of their own, so a pump must feed in oil to keep a film
# of thickness $t$ between them.

# %%
bearings.thrust_bearings()

# %% [markdown]
# The face does not have one speed: at a radius $r$ it moves at $\omega r$. But the speed is uniform
# round a thin ring, so each ring is a Couette flow of its own. Its torque is again stress times
# area times arm.

# %%
ring = film_stress.subs(U, omega * r) * (2 * sp.pi * r) * r
rings = sp.Integral(ring, (r, 0, R))
sp.Eq(T, rings)

# %%
footstep = rings.doit()
flat = r"flat, parallel faces, a laminar film, $t \ll R$"
result(T, footstep, sp.pi * mu * omega * R**4 / (2 * t), name="Foot-step torque", valid=flat)

# %% [markdown]
# A collar is the same face with its middle missing. Only the limits of the integral change.

# %%
R_1, R_2 = symbol("R_1", "m"), symbol("R_2", "m")
collar = sp.integrate(ring, (r, R_1, R_2))
textbook = product(sp.pi * mu * omega / (2 * t), R_2**4 - R_1**4)
result(T, collar, textbook, name="Collar torque", valid=f"one wetted face; {flat}")

# %% [markdown]
# The power is $T\omega$, as before. For a foot-step bearing, put $R_1 = 0$ and $R_2 = R$ in this
# result and in the two after it, which are in rpm.

# %%
collar_power = collar * omega
either = "a thin laminar film; $R_1 = 0$ for a foot-step"
textbook = product(sp.pi * mu * omega**2 / (2 * t), R_2**4 - R_1**4)
result(P, collar_power, textbook, name="Collar power", valid=either)

# %%
textbook = product(sp.pi**2 * mu * N / (60 * t), R_2**4 - R_1**4)
result(T, collar.subs(in_rpm), textbook, name="Collar torque, by rpm", valid=with_rpm)

# %%
textbook = product(sp.pi**3 * mu * N**2 / (1800 * t), R_2**4 - R_1**4)
result(P, collar_power.subs(in_rpm), textbook, name="Collar power, by rpm", valid=with_rpm)

# %% [markdown]
# To test these we use no rings at all. SciPy cuts a quarter of a disc into small squares, and adds
# up their moments, for a 0.5 mm film of 0.09 Pa s oil at 600 rpm.


# %%
def by_squares(radius):
    def moment(y, x):
        return 0.09 * 20 * np.pi * np.hypot(x, y) / 0.0005 * np.hypot(x, y)

    return 4 * dblquad(moment, 0, radius, 0, lambda x: np.sqrt(radius**2 - x**2), epsabs=0)[0]


# %%
face = test | {t: "0.5 mm", R: "80 mm", R_1: "50 mm", R_2: "80 mm"}
summed = by_squares(0.08) - by_squares(0.05)
check_dimensions(sp.Eq(T, footstep))
check_dimensions(sp.Eq(P, collar_power))
check_limit(sp.Eq(T, collar), R_1, 0, footstep.subs(R, R_2), "with no hole it is a foot-step")
check_number(evaluate(footstep, face, "N*m"), by_squares(0.08), "the sum for a disc")
check_number(evaluate(collar, face, "N*m"), summed, "the sum for a collar")
check_number(evaluate(collar_power.subs(in_rpm), face, "W"), summed * 20 * np.pi, "that sum")

# %% [markdown]
# **Predict.** To save power, you cut away the middle of a foot-step bearing, out to half of its
# radius. That is a quarter of its area. How much of the torque do you save?
#
# <details><summary>Answer</summary>
#
# Only a sixteenth. The inner rings are slow, short and close to the axis, so a ring's torque goes
# as $r^3$. To save power, trim the rim. Find below how much you must cut out to halve the torque.
#
# </details>

# %%
disc = {mu: 0.09, omega: 20 * np.pi, t: 0.0005}
formulas = as_function(r, ring.subs(disc)), as_function((R_1, R_2), collar.subs(disc))
sliders(
    partial(bearings.collar_share, *formulas),
    inner=Slider("inner radius R₁ (mm)", 0, 95, 50, step=1),
)

# %% [markdown] problem="collar-torque"
# ### Worked example: a thrust collar
#
# A collar has an outer diameter of 200 mm and an inner diameter of 150 mm. It turns at 250 rpm on a
# 0.25 mm film of oil of viscosity 0.9 poise. Find the torque and the power lost.
#
# The formula wants radii. Diameters would make the answer 16 times too large.

# %%
thrust = {R_2: Q_("200 mm") / 2, R_1: Q_("150 mm") / 2, t: "0.25 mm", mu: "0.9 poise"}
thrust[omega] = Q_("250 rpm").to("rad/s")
{omega: thrust[omega], T: evaluate(collar, thrust, "N*m"), P: evaluate(collar_power, thrust, "W")}

# %% [markdown]
# It takes 1.01 N m to turn the collar, and 26.5 W is lost as heat.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(collar, thrust, "N*m"), "1.01 N*m")
check_answer(evaluate(collar_power, thrust, "W"), "26.5 W")
prove(collar.subs({R_1: R / 2, R_2: R}), footstep * 15 / 16)

# %% [markdown]
# ## The dash-pot
#
# A *dash-pot* is a loose piston in a closed pot of oil. It is what stops a door from slamming. The
# piston can sink only as fast as the oil below it can escape, up through the thin gap round its
# side. Let it sink steadily at a speed $V$ under a load $W$, which is its weight less its buoyancy.

# %%
bearings.dashpot()

# %% [markdown]
# **Predict.** Which holds the piston up: the viscous drag on its side, or the pressure under it?
#
# <details><summary>Answer</summary>
#
# The pressure, by far. All the oil under the wide face must rush through the narrow gap, at $D/4t$
# times the piston's speed, and that takes a large pressure. The drag on the side is only about
# $2t/D$ of the load.
#
# </details>

# %% [markdown]
# In a thin gap the oil moves much faster than the piston. So we treat the piston's side as a wall
# at rest, and leave out the drag on it. We shall see below what that costs.
#
# The gap is then a slit of width $\pi D$, with a pressure $\Delta p$ across its length $L$, like
# the [leak round a plunger](04-plates-and-couette.ipynb#Leaks-through-cracks-and-clearances). It
# must pass just the volume that the piston sweeps out.

# %%
slit = {U: 0, G: dp / L}
leak = sp.pi * D * carried.subs(slit).factor()
continuity = sp.Eq(sp.pi * D**2 / 4 * V, leak)
continuity

# %%
trapped = sp.solve(continuity, dp)[0]
show(dp, trapped)

# %% [markdown]
# The piston does not accelerate, so this pressure on its face carries the load.

# %%
load = trapped * sp.pi * D**2 / 4
thin = r"a centred piston, a laminar gap, $t \ll D$"
thin_gap = 3 * sp.pi * mu * V * L * D**3 / (4 * t**3)
result(W, load, thin_gap, name="Dash-pot force", valid=thin)

# %% [markdown]
# The force is proportional to the speed, which is just what a damper needs: it resists a slam, and
# lets a slow push through. Turned round, the same result measures a viscosity.

# %%
viscosity = sp.solve(sp.Eq(W, load), mu)[0]
textbook = 4 * W * t**3 / (3 * sp.pi * L * D**3 * V)
result(mu, viscosity, textbook, name="Viscosity by dash-pot", valid=thin)

# %% [markdown]
# For a test, SciPy solves the true, curved gap of a 100 mm piston that creeps at 1 μm/s in 0.5 Pa s
# oil, with a clearance of 0.05 mm. Its unknowns are the upward velocity, the slope of that, the
# flow so far across the gap, and the gradient $G$ that passes the swept volume.

# %%
gap = solve_bvp(
    lambda r, s, G: [s[1], -G[0] / 0.5 - s[1] / r, 2 * np.pi * r * s[0]],
    lambda piston, pot, G: [piston[0] + 1e-6, pot[0], piston[2], pot[2] - np.pi * 0.05**2 * 1e-6],
    np.linspace(0.05, 0.05005, 21),
    np.zeros((3, 21)),
    p=[1e6],
)
held = 0.1 * (gap.p[0] * np.pi * 0.05**2 + 0.5 * gap.sol(0.05)[1] * 2 * np.pi * 0.05)  # L = 0.1 m

# %%
pot = {D: "100 mm", L: "100 mm", t: "0.05 mm", V: "0.001 mm/s", mu: "0.5 Pa*s", W: held}
check_dimensions(sp.Eq(W, load))
check_limit(sp.Eq(W, load), V, 0, 0, "any load, however small, makes the piston creep")
check_number(evaluate(load, pot, "N"), held, "the curved gap", rel=0.0016)
check_number(evaluate(viscosity, pot, "Pa*s"), 0.5, "the oil that we put in", rel=0.0016)

# %% [markdown]
# ### The two-weight test
#
# The load on a piston inside an instrument is hard to weigh. So time it twice: once alone, when it
# sinks at $V_1$, and once with a known weight $w$ added, when it sinks at $V_2$. The oil is the
# same both times, so both runs must give the same viscosity.

# %%
w, V_1, V_2 = symbol("w", "N"), symbol("V_1", "m/s"), symbol("V_2", "m/s")
same_oil = sp.Eq(viscosity.subs(V, V_1), viscosity.subs({V: V_2, W: W + w}))
own_weight = sp.solve(same_oil, W)[0]
where = "a laminar gap, and the same temperature in both runs"
result(W, own_weight, over(product(w, V_1), V_2 - V_1), name="Two-weight test", valid=where)

# %% [markdown] problem="dashpot"
# ### Worked example: two timings
#
# A piston of diameter 7.5 cm and length 10 cm has a radial clearance of 0.12 cm. It sinks 5 cm in
# 100 s. With 1.36 N added, it takes 86 s. Find its weight, and the viscosity of the oil.

# %%
runs = {D: "7.5 cm", L: "10 cm", t: "0.12 cm", w: "1.36 N"}
runs |= {V_1: Q_("5 cm") / Q_("100 s"), V_2: Q_("5 cm") / Q_("86 s")}
runs[W] = evaluate(own_weight, runs, "N")
measured = evaluate(viscosity.subs(V, V_1), runs, "poise")
{W: runs[W], mu: measured}

# %% [markdown]
# The piston weighs 8.35 N in the oil, whose viscosity is 2.9 poise. As a check, a root-finder can
# look for the weight and the viscosity that reproduce both timings.

# %%
force = as_function((mu, V), load.subs(in_si(runs, D, L, t)))
both = fsolve(
    lambda x: [force(x[1], 0.05 / 100) - x[0], force(x[1], 0.05 / 86) - x[0] - 1.36], [1, 1]
)
check_dimensions(sp.Eq(W, own_weight))
check_limit(sp.Eq(W, own_weight), V_1, 0, 0, "a piston that does not sink alone weighs nothing")
check_number(runs[W], both[0], "the root-finder")

# %% tags=["answers"]
# Checks the example above.
check_answer(runs[W], "8.35 N")
check_answer(measured, "2.90 poise")
prove(mu * couette.subs(slit).diff(y).subs(y, 0).subs(dp, trapped) * area / load, 2 * t / D)

# %% [markdown]
# ### How thin is thin?
#
# We left out three things: the curve of the gap, the motion of the piston's side, and the drag on
# that side. SymPy can keep all three, for a Newtonian oil that sticks to its walls. The upward
# velocity obeys the equation of a pipe from [chapter
# 2](02-laminar-pipe-flow.ipynb#The-same-result-from-Navier-Stokes). It is $-V$ on the piston, of
# radius $R_1$, and zero on the pot, of radius $R_2$.

# %%
C1, C2 = sp.symbols("C1 C2")
annular = sp.dsolve(sp.Eq(mu * (u(r).diff(r, 2) + u(r).diff(r) / r), -G)).rhs.expand()
show(u(r), annular)

# %% [markdown]
# The two walls and the swept volume make three conditions, for the two constants and $G$. Then the
# pressure on the face and the drag on the side together give the force.

# %%
passed = sp.integrate(sp.expand(2 * sp.pi * r * annular), (r, R_1, R_2))
conditions = [annular.subs(r, R_1) + V, annular.subs(r, R_2), passed - sp.pi * R_1**2 * V]
fixed = sp.solve(conditions, [C1, C2, G], simplify=False)
on_face, on_side = G * L * sp.pi * R_1**2, mu * annular.diff(r).subs(r, R_1) * 2 * sp.pi * R_1 * L
bracket = terms(sp.log(R_2 / R_1), -over(R_2**2 - R_1**2, terms(R_2**2, R_1**2)))
exact = show(F, (on_face + on_side).subs(fixed), over(2 * sp.pi * mu * V * L, bracket))
exact

# %% [markdown]
# Divide this by the thin-gap force, and expand in powers of $\epsilon = t/D$.

# %%
epsilon = symbol("epsilon")
ratio = (exact.rhs / thin_gap).subs({R_1: 1, R_2: 1 + 2 * epsilon, D: 2, t: 2 * epsilon})
first_terms = sp.series(1 / sp.series(1 / ratio, epsilon, 0, 3).removeO(), epsilon, 0, 2)
show(F / W, first_terms)

# %%
check_equal(first_terms.removeO(), 1 + 3 * epsilon, "The exact force is larger by about $3t/D$.")
check_number(evaluate(exact, pot | {R_1: 0.05, R_2: 0.05005}, "N"), held, "the curved gap", 1e-5)

# %% [markdown]
# **If your notes differ.** The textbook gives the dash-pot formula as if it were exact. It is the
# limit for a thin gap. In the worked example $t/D$ is 0.016, so the true force is about 5% larger,
# and the true viscosity about 5% smaller.

# %% [markdown]
# Widen the gap, and watch the oil beside the piston being dragged *down* while the rest escapes.

# %%
upward = annular.subs(fixed).subs({R_1: 1, V: 1, mu: 1})
sliders(
    partial(bearings.dashpot_gap, as_function((r, R_2), upward), as_function(epsilon, ratio)),
    gap=Slider("clearance t/D", 0.005, 0.15, 0.06, step=0.001),
)

# %% tags=["answers"]
# Checks the number above.
check_answer(100 * (ratio.subs(epsilon, 0.016) - 1), "5")

# %% [markdown]
# ## Exercises

# %% [markdown] problem="journal-torque"
# **Exercise 1.** A shaft of diameter 75 mm turns at 1200 rpm in a sleeve 100 mm long. The radial
# clearance is 0.1 mm, and the oil has a viscosity of 0.96 poise. Find the torque, working from the
# stress and not from a boxed formula.
#
# <details><summary>Solution</summary>
#
# $\omega$ = 125.7 rad/s, so the surface moves at 4.71 m/s and $\tau = \mu U/t$ = 4524 Pa. On an
# area $\pi DL$ = 0.02356 m² this is a force of 106.6 N. Its arm is 37.5 mm, so $T$ = 4.00 N m.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {D: "75 mm", L: "100 mm", t: "0.1 mm", mu: "0.96 poise", omega: "1200 rpm"}
check_answer(evaluate(omega * arm, data, "m/s"), "4.71 m/s")
check_answer(evaluate(stress, data, "Pa"), "4524 Pa")
check_answer(evaluate(stress * area, data, "N"), "106.6 N")
check_answer(evaluate(journal, data, "N*m"), "4.00 N*m")

# %% [markdown] problem="journal-viscosity"
# **Exercise 2.** A journal of diameter 100 mm and length 200 mm has a radial clearance of 0.025 mm.
# At 30 rpm it loses 183.94 W. What is the viscosity of its oil?
#
# <details><summary>Solution</summary>
#
# $\omega = \pi$ rad/s, so $T = P/\omega$ = 58.55 N m. Then $\mu = 4Tt/(\pi\omega D^3 L)$ =
# 2.97 Pa s, or 29.7 poise. (The textbook asks for the "velocity", and means the viscosity.)
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {D: "100 mm", L: "200 mm", t: "0.025 mm", omega: "30 rpm", P: "183.94 W"}
check_answer(evaluate(P / omega, data, "N*m"), "58.55 N*m")
check_answer(evaluate(sp.solve(journal_power - P, mu)[0], data, "poise"), "29.7 poise")

# %% [markdown] problem="footstep-torque"
# **Exercise 3.** The flat end of a 100 mm shaft turns at 750 rpm on a 0.5 mm film of oil of
# viscosity 1.5 poise. Find the torque. A friend uses the stress at the rim, the whole area and the
# whole radius. By what factor is that wrong?
#
# <details><summary>Solution</summary>
#
# With $R$ = 0.05 m and $\omega$ = 78.5 rad/s, $T = \pi\mu\omega R^4/2t$ = 0.231 N m. Your friend
# gets $(\mu\omega R/t)(\pi R^2)R$, which is twice the true torque. Stress and arm both shrink
# towards the axis, so the integral cannot be skipped.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {R: "50 mm", t: "0.5 mm", mu: "1.5 poise", omega: "750 rpm"}
check_answer(evaluate(footstep, data, "N*m"), "0.231 N*m")
prove(film_stress.subs(U, omega * R) * sp.pi * R**3, 2 * footstep)

# %% [markdown]
# **Exercise 4.** A door with a dash-pot closes in 6 s. Years later the radial clearance has worn
# from 0.10 mm to 0.15 mm. How long does it take now? What oil would put it right?
#
# <details><summary>Solution</summary>
#
# Under the same load the speed goes as $t^3/\mu$. It is $1.5^3$ = 3.375 times as great, so the door
# closes in 1.8 s. An oil 3.375 times as viscous would restore the 6 s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
sinking = sp.solve(sp.Eq(W, load), V)[0]
check_answer(6 * sinking / sinking.subs(t, 1.5 * t), "1.8")

# %% [markdown] problem="sliding-cylinder"
# **Exercise 5.** A cylinder of diameter 100 mm, length 0.15 m and weight 10 N slides at 0.45 m/s
# down a vertical pipe of bore 104 mm, on a film of liquid. The pipe is *open* at both ends. Is this
# a dash-pot? Find the viscosity.
#
# <details><summary>Solution</summary>
#
# No. Nothing is trapped, so no pressure builds up, and the drag on the side carries the weight:
# $W = (\mu V/t)\,\pi DL$. With $t$ = 2 mm, $\mu$ = 0.943 Pa s, or 9.43 poise.
#
# The textbook's hint uses the dash-pot formula, and gets 0.005 poise. A liquid so thin would rush
# through the gap at a Reynolds number of about 20,000, where that formula does not hold.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {D: 0.1, L: 0.15, W: 10, V: 0.45, t: 0.002, rho: 900}
open_pipe = sp.solve(film_stress.subs(U, V) * area - W, mu)[0]
check_answer(evaluate(open_pipe, data, "poise"), "9.43 poise")
check_answer(evaluate(viscosity, data, "poise"), "0.005 poise")
check_answer(evaluate(rho * (V * D / (4 * t)) * t / viscosity, data), "20000")

# %% [markdown]
# ## Summary
#
# A bearing is Couette flow wrapped round a shaft. Its torque is stress times area times arm, summed
# over rings where those vary, and its power is $T\omega$. Both go as $1/t$. It carries a load only
# where it drags oil into a wedge, or is fed under pressure. A dash-pot is a leak driven by
# pressure, and so its force goes as $1/t^3$. In every formula $t$ is the thickness of the film, and
# $\mu$ is the viscosity at the running temperature.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [bearings-practice](assignments.md#bearings), and then hand in
# [bearings](assignments.md#bearings). The dash-pot returns in
# [viscometry](assignments.md#viscometry), after [chapter 6](06-measuring-viscosity.ipynb).
