# %% [markdown]
# # 2. Laminar flow in a pipe
#
# **Why does an artery that is 16% narrower carry only half the blood?** It has lost less than a
# third of its area, so area cannot be the whole story. The rest follows from one force balance,
# which takes us to the stress in the fluid, then to its velocity, then to the flow, and last to
# the pressure that a pump or a heart must supply.
#
# ## Objectives
#
# After this chapter you can:
#
# - derive the stress, the velocity profile and the discharge from a free-body sketch;
# - move between the centreline velocity, the mean velocity and the wall stress;
# - find the pressure drop and head loss in a laminar line, and check that it is laminar;
# - reach the same result from the Navier-Stokes equations.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.integrate import quad, solve_bvp, solve_ivp
from scipy.optimize import brentq

from pipeflow_nb import Q_
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import laminar
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, function, impose, over, prove
from pipeflow_nb.symbolic import result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import D, G, L, Q, R, Re, V, dp, dx, g, h_f, mu, r, rho, tau
from pipeflow_nb.symbolic.symbols import tau_0, u, u_max, x, y

open_chapter(2)

# %% [markdown]
# ## The force balance
#
# Take a level, straight pipe of radius $R$, far from its entrance. The flow is steady and *fully
# developed*: it looks the same at every section. No particle speeds up or slows down, so the
# forces on any body of fluid must balance.
#
# The pressure falls along the pipe. We write $G = -dp/dx$ for the fall in each metre, so that $G$
# is positive. As our free body we choose a cylinder of fluid on the axis.

# %%
laminar.free_body()

# %% [markdown]
# **Predict.** Where is the shear stress greatest: on the axis, where the fluid is fastest, or at
# the wall, where it is not moving at all?
#
# <details><summary>Answer</summary>
#
# At the wall. The push on a cylinder grows with its end area, as $r^2$, but the side that resists
# it grows only as $r$. A wider cylinder needs more stress to hold it back.
#
# </details>

# %% [markdown]
# The pressure on the two ends differs by $G\,\delta x$, and that pushes the cylinder forward. The
# slower fluid outside drags on its curved side with a stress $\tau$.

# %%
push = G * dx * sp.pi * r**2
drag = tau * 2 * sp.pi * r * dx
balance = sp.Eq(push, drag)
balance

# %% [markdown]
# The length of the cylinder cancels when we solve for the stress.

# %%
shear = sp.solve(balance, tau)[0]
result(
    tau,
    shear,
    G * r / 2,
    name="Shear stress across a pipe",
    valid="steady, fully developed flow in a level pipe",
)

# %% [markdown]
# The stress rises in a straight line from nothing on the axis to its greatest value, $\tau_0$, at
# the wall. We have said nothing yet about the fluid, so this holds for turbulent flow and for
# toothpaste too.
#
# ### Why the gradient is constant
#
# We wrote $G$ as if it were the same all along the pipe. It must be. No fluid accelerates across
# the pipe, so, weight apart, the pressure depends only on $x$. The profile is the same at every
# section, so the stress depends only on $r$. Write the balance again, knowing no more than that.

# %%
p, stress = function("p", "Pa"), function("tau", "Pa")
local = balance.subs({G: -p(x).diff(x), tau: stress(r)})
pressure_slope = sp.solve(local, p(x).diff(x))[0]
show(p(x).diff(x), pressure_slope)

# %% [markdown]
# The right side does not change with $x$, so neither can the left. Differentiate, and solve for a
# pressure that starts at $p_1$ and drops by $\Delta p$ in a length $L$. It falls in a straight
# line.

# %%
p_1 = symbol("p_1", "Pa", real=True)
straight = sp.Eq(p(x).diff(x, 2), pressure_slope.diff(x))
pressure = sp.dsolve(straight, ics={p(0): p_1, p(L): p_1 - dp}).rhs
arranged = terms(p_1, -dp * x / L)
result(p(x), pressure, arranged, name="Pressure along a pipe", valid="developed flow, level pipe")

# %% [markdown]
# So $G = \Delta p/L$. In a pipe of diameter $D$, two pressure gauges are enough to measure the
# stress on the wall.

# %%
practical = {G: -pressure.diff(x), R: D / 2}
wall_stress = shear.subs(r, R).subs(practical)
where = "developed flow in a level pipe, any regime"
result(tau_0, wall_stress, dp * D / (4 * L), name="Wall stress from the pressure drop", valid=where)

# %%
check_dimensions(sp.Eq(tau, shear))
check_dimensions(sp.Eq(p(x), pressure))
check_dimensions(sp.Eq(tau_0, wall_stress))
check_limit(sp.Eq(p(x), pressure), x, L, p_1 - dp, "the second gauge")
check_limit(sp.Eq(tau, shear), r, 0, 0, "on the axis, symmetry leaves nothing to shear")

# %% [markdown]
# ## The velocity profile
#
# Now we bring in the fluid. In laminar flow its layers slide over one another, and Newton's law
# of viscosity sets the stress between them: $\tau = \mu\,du/dy$, where $y$ is measured from the
# wall. Our $r$ runs the other way, $r = R - y$, which puts a minus sign in.

# %%
law = -mu * u(r).diff(r)
ode = sp.Eq(law, shear)
ode

# %% [markdown]
# One integration leaves one constant.

# %%
C1, C2 = sp.symbols("C1 C2")
slope = sp.solve(ode, u(r).diff(r))[0]
general = sp.integrate(sp.expand(slope), r).powsimp() + C1
show(u(r), general)

# %% [markdown]
# A viscous fluid sticks to a solid. This *no-slip condition*, $u(R) = 0$, fixes the constant.

# %%
wall = {u(R): 0}
at_wall = impose(wall, u(r), general)
at_wall

# %%
constant = {C1: sp.solve(at_wall, C1)[C1].factor()}
constant

# %%
profile = general.subs(constant)
arranged = G * (R**2 - r**2) / (4 * mu)
result(
    u(r),
    profile,
    arranged,
    name="Velocity profile in a pipe",
    valid="laminar flow, past the entrance",
)

# %% [markdown]
# The profile is a parabola. Its peak is on the axis.

# %%
peak = profile.subs(r, 0)
result(u_max, peak, G * R**2 / (4 * mu), name="Centreline velocity", valid="laminar flow")

# %% [markdown]
# Measured against that peak, every Newtonian fluid has the same shape of profile, whatever its
# viscosity. Other fluids do not ([chapter 11](11-change-an-assumption.ipynb)).

# %%
shape = sp.simplify(profile / peak)
show(u(r) / u_max, shape, 1 - over(r, R) ** 2)

# %% [markdown]
# A new result should be tested before it is trusted. Are its dimensions right? Does it behave in
# a case that we already understand? Does another method give the same number? For the last, take
# an oil of 0.2 Pa s in a pipe of radius 20 mm, under 2 kPa/m, and let SciPy step from the wall to
# the axis with no algebra at all.

# %%
oil = {R: "20 mm", D: "40 mm", G: "2 kPa/m", mu: "0.2 Pa*s", rho: "900 kg/m^3", g: "9.81 m/s^2"}
stepped = solve_ivp(lambda r, u: -2000 * r / (2 * 0.2), (0.02, 0), [0.0], dense_output=True).sol

check_dimensions(sp.Eq(u(r), profile))
check_limit(sp.Eq(u(r), profile), r, R, 0, "the fluid sticks to the wall")
check_number(evaluate(peak, oil, "m/s"), stepped(0)[0], "stepping in from the wall")

# %% [markdown]
# **Predict.** You double the viscosity and keep the pressure gradient. What happens to the
# velocity, and what to the stress on the wall? Decide, then move the slider.
#
# <details><summary>Answer</summary>
#
# The velocity halves and the stress does not change. The force balance fixed the stress before we
# had named a fluid. Viscosity decides only how fast the layers must slide to produce it.
#
# </details>

# %%
velocity_at, stress_at = as_function((r, R, G, mu), profile), as_function((r, G), shear)
sliders(
    partial(laminar.profiles, velocity_at, stress_at),
    radius=Slider("radius R (mm)", 5, 25, 20, step=1),
    gradient=Slider("gradient G (kPa/m)", 0.5, 4, 3, step=0.1),
    viscosity=Slider("viscosity μ (Pa s)", 0.2, 1, 0.2, step=0.05),
)

# %% [markdown]
# ## Discharge and mean velocity
#
# The velocity varies across the pipe, so we cannot simply multiply it by the area. But it is
# uniform round a thin ring, and we can add up the rings.

# %%
laminar.ring()

# %%
rings = sp.Integral(u(r) * 2 * sp.pi * r, (r, 0, R))
sp.Eq(Q, rings)

# %% [markdown]
# Put in the parabola, and do the integral.

# %%
each_ring = rings.function.subs(u(r), profile).expand().powsimp()
discharge = sp.integrate(each_ring, *rings.limits).factor()
arranged = sp.pi * G * R**4 / (8 * mu)
result(Q, discharge, arranged, name="Discharge (Hagen-Poiseuille law)", valid="laminar flow")

# %% [markdown]
# Here is the answer to our opening question. The flow goes as the *fourth* power of the radius.
# Two powers come from the area. The other two come from the velocity: in a narrower pipe all of
# the fluid is nearer to a wall, and so it moves more slowly. Keep the pressure gradient, and take
# 16% off the radius:

# %%
narrowed = discharge.subs(R, 0.84 * R) / discharge
show(r"Q_{\text{narrowed}} / Q", narrowed)

# %% [markdown]
# Blood is not quite Newtonian, it comes in pulses, and a real narrowing is only a short part of its
# route, so take this as an estimate. See how little narrowing loses nine tenths of the flow.

# %%
sliders(
    partial(laminar.narrowed_artery, as_function((R, G, mu), discharge)),
    narrowing=Slider("diameter lost (%)", 0, 60, 16, step=1),
)

# %% [markdown]
# The *mean velocity* $V$ is the uniform velocity that would carry the same discharge. It is what
# an engineer means by "the velocity in the pipe", and it is the one in the Reynolds number,
# $\mathrm{Re} = \rho V D/\mu$.

# %%
mean = discharge / (sp.pi * R**2)
show(V, mean)

# %% [markdown]
# Compare that with the peak.

# %%
half = u_max * mean / peak
result(V, half, u_max / 2, name="Mean velocity in a pipe", valid="laminar flow in a round pipe")

# %% [markdown]
# **If your notes differ.** Some notes get this by averaging the fastest and slowest velocities,
# $(u_{\max} + 0)/2$. That is luck. The half comes from the integral, and between flat plates the
# same integral gives two thirds ([chapter 4](04-plates-and-couette.ipynb)). Nor is $u_{\max}$ the
# "critical velocity": that name belongs to the velocity at which laminar flow breaks down.

# %% [markdown]
# **Predict.** You have one small probe, and want it to read the mean velocity directly. Should it
# go halfway from the axis to the wall, nearer the axis, or nearer the wall?
#
# <details><summary>Answer</summary>
#
# Nearer the wall. The parabola is flat on top: halfway out, the fluid still has three quarters of
# its peak velocity.
#
# </details>

# %%
probe = sp.solve(sp.expand(profile - mean).powsimp(), r)[0]
result(r, probe, over(R, sp.sqrt(2)), name="Radius at which $u = V$", valid="laminar flow")

# %% [markdown]
# That is 0.707 of the radius. To test these results we go back to the profile that SciPy stepped
# out, add it up by quadrature, and search it for the mean velocity.

# %%
summed, _ = quad(lambda r: stepped(r)[0] * 2 * np.pi * r, 0, 0.02)
averaged = summed / (np.pi * 0.02**2)
found = brentq(lambda r: stepped(r)[0] - averaged, 0, 0.02)

check_dimensions(sp.Eq(Q, discharge))
check_limit(sp.Eq(Q, discharge), mu, sp.oo, 0, "a fluid stiff enough does not flow")
check_number(evaluate(discharge, oil, "L/s"), summed, "quadrature")
check_number(evaluate(mean, oil, "m/s"), averaged, "averaging")
check_number(evaluate(probe, oil, "mm"), found, "searching the profile")

# %% [markdown] problem="parabolic-profile"
# ### Worked example: reading a profile
#
# Oil is in laminar flow along a pipe of diameter 200 mm, and moves at 1.5 m/s on the axis. Find
# its mean velocity, the radius at which it has that velocity, and its velocity 4 cm from the wall.
#
# The trap is in the last part. The profile is written in $r$, which is measured from the axis, so
# 4 cm from the wall is $r = R - y = 60$ mm.

# %%
probed = {u_max: "1.5 m/s", R: "100 mm", r: Q_("100 mm") - Q_("4 cm")}
{
    V: evaluate(half, probed, "m/s"),
    r: evaluate(probe, probed, "mm"),
    u(R - y): evaluate(u_max * shape, probed, "m/s"),
}

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(probe / R, probed), "0.707")

# %% [markdown]
# ## Pressure drop and head loss
#
# In design the question is usually the other way round. We know the flow that we want, and ask
# what pressure it will cost. So we put $G = \Delta p/L$ and $R = D/2$, and solve for the drop.

# %%
for_drop = mean.subs(practical)
show(V, for_drop)

# %%
drop = sp.solve(sp.Eq(V, for_drop), dp)[0]
result(
    dp, drop, 32 * mu * V * L / D**2, name="Laminar pressure drop", valid="laminar flow, level pipe"
)

# %% [markdown]
# The drop is proportional to the velocity, which is the mark of laminar flow. Notice also what is
# missing. Density is absent because nothing accelerates. Roughness is absent because the fluid
# among the small bumps on the wall is all but at rest.
#
# Put this drop into the force balance, and we have the wall stress in terms of the mean velocity.

# %%
laminar_stress = wall_stress.subs(dp, drop)
result(tau_0, laminar_stress, 8 * mu * V / D, name="Laminar wall stress", valid="laminar flow")

# %% [markdown]
# Hydraulic engineers quote a pressure as the height of the flowing liquid that it would hold up.
# The *head loss* $h_f = \Delta p/\rho g$ is what you would see between two standpipes. It is also
# the energy that friction turns into heat, for each newton of liquid that passes.

# %%
laminar.piezometers()

# %%
head_loss = drop / (rho * g)
result(
    h_f,
    head_loss,
    32 * mu * V * L / (rho * g * D**2),
    name="Laminar head loss in a pipe",
    valid="laminar flow",
)

# %% [markdown]
# More often it is the discharge that we know, and the fourth power appears again.

# %%
loss_for_flow = head_loss.subs(V, Q / (sp.pi * D**2 / 4))
arranged = 128 * mu * Q * L / (sp.pi * rho * g * D**4)
result(h_f, loss_for_flow, arranged, name="Head loss for a given discharge", valid="laminar flow")

# %% [markdown]
# Our test oil was driven by 2 kPa/m, which is 20 kPa in 10 m. Given only the flow that quadrature
# found, the new formulas should tell us so.

# %%
line = oil | {L: "10 m", V: averaged, Q: summed}
check_dimensions(sp.Eq(h_f, loss_for_flow))
check_limit(sp.Eq(h_f, head_loss), V, 0, 0, "a fluid at rest loses no head")
check_number(evaluate(drop, line, "kPa"), "20 kPa", "the applied gradient")
check_number(evaluate(loss_for_flow, line, "m"), 20e3 / (900 * 9.81), "the applied gradient")

# %% [markdown]
# **Predict.** An oil line loses 32 m of head. You replace it with a pipe of twice the diameter,
# and pump the same number of litres a second. What does it lose now?
#
# <details><summary>Answer</summary>
#
# 2 m, a sixteenth as much. The velocity falls to a quarter, and the $D^2$ below the line takes
# another factor of four.
#
# </details>

# %% [markdown]
# Try sizing a line. Then thin the oil, and watch the range of the law shrink.

# %%
sliders(
    partial(laminar.pipe_sizing, as_function((Q, D, L, mu, rho, g), loss_for_flow)),
    flow=Slider("discharge Q (L/s)", 0.5, 8, 4, step=0.5),
    viscosity=Slider("viscosity μ (Pa s)", 0.02, 0.3, 0.06, step=0.01),
)

# %% [markdown] problem="crude-oil-collected"
# ### Worked example: a bucket and a stopwatch
#
# Crude oil of viscosity 0.97 poise and specific gravity 0.9 flows along a level pipe, 100 mm in
# diameter and 10 m long. In 30 s, 100 kg of it is collected at the outlet. What is the difference
# in pressure between the two ends?
#
# First turn the mass collected into a discharge, and that into a mean velocity.

# %%
crude = {mu: "0.97 poise", rho: Q_("900 kg/m^3"), D: "100 mm", L: "10 m"}
crude[Q] = (Q_("100 kg") / Q_("30 s") / crude[rho]).to("L/s")
crude[V] = evaluate(Q / (sp.pi * D**2 / 4), crude, "m/s")
{Q: crude[Q], V: crude[V]}

# %% [markdown]
# Before using a laminar formula, always check that the flow is laminar.

# %%
reynolds = rho * V * D / mu
{Re: evaluate(reynolds, crude)}

# %% [markdown]
# That is well below 2000, so we may go on. The drop is about 1.46 kPa, or 0.146 N/cm² in the
# units of older books.

# %%
{dp: evaluate(drop, crude, "Pa")}

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(drop, crude, "Pa"), "1.46 kPa")
check_answer(evaluate(drop, crude, "Pa"), "0.146 N/cm^2")

# %% [markdown] problem="wall-shear-given"
# ### Worked example: starting from the wall
#
# A liquid of viscosity 0.7 Pa s and specific gravity 1.3 flows in a level pipe of diameter 100 mm.
# The stress on the wall is 196.2 Pa. Find the pressure gradient, the mean velocity and the Reynolds
# number.
#
# The force balance gives the gradient in any regime. For the velocity we must *assume* laminar
# flow, and then let the Reynolds number tell us whether we were right.

# %%
gradient = sp.solve(sp.Eq(tau_0, shear.subs(r, D / 2)), G)[0]
speed = sp.solve(sp.Eq(tau_0, laminar_stress), V)[0]
{G: gradient, V: speed}

# %%
syrup = {mu: "0.7 Pa*s", rho: "1300 kg/m^3", D: "100 mm", tau_0: "196.2 Pa"}
syrup[V] = evaluate(speed, syrup, "m/s")
{G: evaluate(gradient, syrup, "Pa/m"), V: syrup[V], Re: evaluate(reynolds, syrup)}

# %% [markdown]
# The flow is laminar, as we assumed. Mind the sign: the pressure falls along the pipe, so the
# gradient is $dp/dx = -G = -7848$ Pa/m.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(-gradient, syrup, "Pa/m"), "-7848 Pa/m")

# %% [markdown]
# ## The same result from Navier-Stokes
#
# The free body was a short cut that suits a round pipe. The Navier-Stokes equations are Newton's
# second law for every particle of a Newtonian liquid, so they must contain the same answer. With
# symmetry about the axis, an axial velocity $u$ and a radial velocity $v$, the equation along the
# pipe says that mass times acceleration equals the pressure force plus the viscous force.

# %%
time, v = symbol("t", "s", real=True), function("v", "m/s")
axial, radial = u(r, x, time), v(r, x, time)
acceleration = axial.diff(time) + axial * axial.diff(x) + radial * axial.diff(r)
viscous = mu * (axial.diff(r, 2) + axial.diff(r) / r + axial.diff(x, 2))
navier_stokes = sp.Eq(rho * acceleration, G + viscous)
navier_stokes

# %% [markdown]
# Steady flow does not depend on $t$, and fully developed flow does not depend on $x$. Continuity
# then leaves no radial velocity, since none can pass through the wall. The whole of the
# acceleration vanishes.

# %%
reduced = navier_stokes.subs({radial: 0, axial: u(r)}).doit()
reduced

# %% [markdown]
# This equation is of second order, so its solution has two constants.

# %%
two_constants = sp.dsolve(reduced).rhs.expand()
show(u(r), two_constants)

# %% [markdown]
# The logarithm would make the velocity infinite on the axis, so its constant must be zero. (In an
# annulus, which has no fluid on the axis, it survives: see
# [chapter 11](11-change-an-assumption.ipynb).) What is left obeys our first ODE, and no slip
# finishes the job.

# %%
finite = two_constants.subs(C2, 0)
constants = {C2: 0} | sp.solve(impose(wall, u(r), finite), C1)
constants

# %%
again = two_constants.subs(constants)
check_equal(-mu * finite.diff(r), shear, "The stress is the one that the force balance gave.")
check_equal(again, profile, "The profile is the same parabola.")

# %% [markdown]
# One last test owes nothing to the free body. A boundary-value solver takes the second-order
# equation, with no slope on the axis and no slip at the wall. Its unknowns are $u$ and $du/dr$,
# and `S` carries the term in $1/r$.

# %%
mesh = np.linspace(0, 0.02, 20)
solved = solve_bvp(
    lambda r, y: [y[1], np.full_like(r, -2000 / 0.2)],
    lambda axis, wall: [axis[1], wall[0]],
    mesh,
    np.zeros((2, mesh.size)),
    S=np.diag([0, -1]),
).sol

# %%
on_wall = -0.2 * solved(0.02)[1]
check_number(evaluate(profile, oil | {r: "10 mm"}, "m/s"), solved(0.01)[0], "the solver")
check_number(evaluate(wall_stress, line | {dp: "20 kPa"}, "Pa"), on_wall, "the solver's slope")
check_number(evaluate(laminar_stress, line, "Pa"), on_wall, "the same slope")

# %% [markdown]
# ## Exercises

# %% [markdown] problem="wall-shear-from-drop"
# **Exercise 1.** The pressure falls by 60 kPa along 15 m of a level pipe of diameter 30 cm. What
# is the stress on the wall? Do you need to know whether the flow is laminar?
#
# <details><summary>Solution</summary>
#
# No: the force balance holds in any regime. It gives
# $\tau_0 = \Delta p\,D/4L = 60\,000 \times 0.3/(4 \times 15) = 300$ Pa.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(wall_stress, {dp: "60 kPa", D: "30 cm", L: "15 m"}, "Pa"), "300 Pa")

# %% [markdown] problem="velocity-at-radius"
# **Exercise 2.** A laminar flow has a mean velocity of 5 m/s in a pipe of radius 10 cm. How fast
# is the fluid 5 cm from the axis?
#
# <details><summary>Solution</summary>
#
# The peak is twice the mean, 10 m/s. At half the radius the profile keeps $1 - (1/2)^2 = 3/4$ of
# its peak, which is 7.5 m/s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(
    evaluate(V * shape * u_max / half, {V: "5 m/s", R: "10 cm", r: "5 cm"}, "m/s"), "7.5 m/s"
)

# %% [markdown] problem="oil-head-loss"
# **Exercise 3.** Oil of density 869 kg/m³ and viscosity 0.0814 Pa s flows at a mean velocity of
# 1 m/s through 45 m of 150 mm pipe. Find the head loss. Could you use the same formula at 3 m/s?
#
# <details><summary>Solution</summary>
#
# $\mathrm{Re} = 869 \times 1 \times 0.15/0.0814 = 1601$, so the flow is laminar, and
#
# $$h_f = \frac{32 \times 0.0814 \times 1 \times 45}{869 \times 9.81 \times 0.15^2}
# = 0.611\ \text{m}.$$
#
# At 3 m/s the Reynolds number is 4804. The flow is turbulent, and the formula would give too small
# a loss.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {rho: 869, mu: 0.0814, V: 1, L: 45, D: 0.15, g: 9.81}
check_answer(evaluate(reynolds, data), "1601")
check_answer(evaluate(head_loss, data, "m"), "0.611 m")
check_answer(evaluate(reynolds, data | {V: 3}), "4804")

# %% [markdown]
# **Exercise 4.** The inner half of the radius holds a quarter of the pipe's area. What share of
# the discharge does it carry? Change one limit of the integral `rings` to find out, or derive it
# in the cell below.
#
# <details><summary>Solution</summary>
#
# ```python
# sp.integrate(each_ring, (r, 0, R / 2)) / discharge
# ```
#
# The share is 7/16, or 43.75%, whatever the viscosity and the gradient.
#
# </details>

# %% tags=["no-slide"]
# %%working core-share
# Derive it here, one equation on each line. For a hint, end with a line of just ?

# %% tags=["answers"]
# Checks the solution above.
core = sp.integrate(each_ring, (r, 0, R / 2)) / discharge
prove(core, sp.Rational(7, 16))
check_answer(100 * core, "43.75")

# %% [markdown]
# **Exercise 5.** One pipe is replaced by a bundle of four, of the same length and the same total
# area. The pressure drop is unchanged. What happens to the discharge?
#
# <details><summary>Solution</summary>
#
# Each small pipe has half the radius, and so carries a sixteenth of the old flow. Together they
# carry a quarter of it. Equal areas do not mean equal flows.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
prove(4 * discharge.subs(R, R / 2), discharge / 4)

# %% [markdown]
# ## Summary
#
# A force balance makes the stress linear in $r$. Newton's law of viscosity and no slip then make
# the velocity a parabola, and everything else comes from integrating it. "Laminar flow" in the
# table means steady, fully developed flow of a Newtonian fluid at $\mathrm{Re} < 2000$.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# [Chapter 3](03-friction-slope-power.ipynb) adds friction factors, slopes and pumps. After it, try
# [pipe-laminar-practice](assignments.md#pipe-laminar), and then hand in
# [pipe-laminar](assignments.md#pipe-laminar).
