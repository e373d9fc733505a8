# %% [markdown]
# # 7. Turbulent flow near a wall
#
# **Why does a water main lose 25 times the head that chapter 2 predicts?** Send water through an
# 80 mm pipe at a brisk walking pace and that is what the gauges show. The viscosity has not
# changed, and neither has the force balance. Something else is carrying momentum to the wall. This
# chapter finds what it is, what it does to the velocity profile, and why bumps finer than a hair
# can then matter.
#
# ## Objectives
#
# After this chapter you can:
#
# - explain how velocity fluctuations make a shear stress, and give its sign;
# - derive the log law and the velocity-defect law from the mixing length;
# - find the thickness of the viscous sublayer, and class a wall as smooth, transitional or rough;
# - find the mean velocity of a turbulent profile, and its energy and momentum factors.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.integrate import quad
from scipy.optimize import brentq

from pipeflow_nb import Q_, flow
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import turbulent
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, log10, product, prove, result
from pipeflow_nb.symbolic import show, summary, symbol, table, terms
from pipeflow_nb.symbolic.symbols import D, L, Q, R, Re, V, alpha, beta, f_darcy, f_fanning, g, h_f
from pipeflow_nb.symbolic.symbols import k, kappa, n, nu, rho, tau, tau_0, u, u_max, u_star, y

open_chapter(7)

# %% [markdown]
# ## Fluctuations and Reynolds stress
#
# A fast probe in a turbulent flow never gives a steady reading. Split what it reads into a time
# average and a fluctuation: $\bar u + u'$ along the wall, and $v'$ away from it. A bar means a time
# average, so $\overline{u'} = \overline{v'} = 0$. Throughout, $y$ is measured **from the wall**.

# %% [markdown]
# **Predict.** Both fluctuations average to zero. Must their product average to zero too? Think of
# a lump of fluid that moves away from the wall, into faster flow.
#
# <details><summary>Answer</summary>
#
# No, it is negative. A lump that rises ($v' > 0$) comes from slower fluid, so it arrives with
# $u' < 0$. A lump that sinks has both signs reversed. Either way $u'v' < 0$, and nothing cancels.
#
# </details>

# %%
turbulent.mixing_sketch()

# %% [markdown]
# Each second a mass $\rho v'$ crosses unit area of the dashed plane, and every kilogram of it
# carries the forward momentum $\bar u + u'$. So the momentum that leaves the fluid below is:

# %%
u_bar = symbol(r"\bar{u}", "m/s")
u_dash, v_dash = symbol("u'", "m/s", real=True), symbol("v'", "m/s", real=True)
outflow = sp.expand(rho * v_dash * (u_bar + u_dash))
outflow

# %% [markdown]
# Average over time: the term in $v'$ alone vanishes, and the product does not. By Newton's second
# law, momentum *gained* each second is a force. So the fluid below feels a forward stress equal to
# minus this outflow. This *Reynolds stress* adds to the viscous stress $\mu\,d\bar u/dy$, and
# except very near a wall it is by far the larger of the two.

# %%
uv, tau_t = symbol(r"\overline{u'v'}", "m^2/s^2", real=True), symbol("tau_t", "Pa", real=True)
mean_outflow = outflow.subs(u_dash * v_dash, uv).subs(v_dash, 0)
reynolds_stress = result(
    tau_t, -mean_outflow, -rho * uv, name="Reynolds stress", valid="any turbulent shear flow"
)
reynolds_stress

# %% [markdown]
# To check it, make up a record of $u'$ and $v'$, and count the momentum sample by sample.

# %%
along, across = turbulent.made_up_eddies(correlation=-0.4)
gained = np.mean(-1000 * across * (1.5 + along))
check_dimensions(reynolds_stress)
check_limit(reynolds_stress, uv, 0, 0, "unrelated fluctuations make no stress")
record = {rho: 1000, uv: np.mean(along * across)}
check_number(evaluate(reynolds_stress, record, "Pa"), gained, "counting momentum")

# %% [markdown]
# The slider changes how closely $v'$ is tied to $u'$, but not the size of either. Set it to zero:
# the flow is as noisy as ever, and the stress is gone. Near a real wall it is about −0.4.

# %%
sliders(
    partial(turbulent.fluctuations, as_function((rho, uv), reynolds_stress.rhs)),
    correlation=Slider("correlation of u′ and v′", -0.95, 0.95, -0.4, 0.05),
)

# %% [markdown]
# **If your notes differ.** Some write the Reynolds stress as $+\rho u'v'$. It needs the average,
# since $u'v'$ changes from instant to instant. It also needs the minus sign: $\overline{u'v'}$ is
# negative here, and without it the fast fluid would pull the slow fluid backwards.

# %% [markdown]
# ## The log law
#
# Nobody can yet calculate $\overline{u'v'}$ by hand from first principles, so we need a model.
# Prandtl supposed that a lump keeps its velocity while it travels a **mixing length** $\ell$. A
# rising lump then arrives too slow by $\ell \, du/dy$, and he took $v'$ to be of the same size.
# From here on we drop the bar: $u$ is the time-averaged velocity.

# %%
ell = symbol(r"\ell", "m")
lag = ell * u(y).diff(y)
modelled = reynolds_stress.rhs.subs(uv, (u_dash * v_dash).subs({u_dash: -lag, v_dash: lag}))
arranged = rho * ell**2 * u(y).diff(y) ** 2
where = "a model, for $du/dy > 0$ and away from the sublayer"
mixing = result(tau_t, modelled, arranged, name="Mixing-length stress", valid=where)
mixing

# %% [markdown]
# Two more assumptions close the problem. An eddy cannot be larger than its distance from the wall,
# so $\ell = \kappa y$; **experiment** gives von Kármán's constant as $\kappa = 0.4$. And close to
# the wall the stress is still nearly the wall stress, $\tau_0 = \rho u_*^2$, where $u_*$ is the
# shear velocity of [chapter 3](03-friction-slope-power.ipynb#Two-friction-factors).

# %%
mixing_length, karman = kappa * y, 0.4
near_wall = sp.Eq(mixing.rhs.subs(ell, mixing_length), rho * u_star**2)
roots = sp.solve(near_wall, u(y).diff(y))
slope = max(roots, key=lambda root: sp.sign(root.as_leading_term(y)))  # u rises from the wall
ode = sp.Eq(u(y).diff(y), slope)
ode

# %% [markdown]
# We cannot use $u = 0$ at $y = 0$, because the slope is infinite there: the model fails right at
# the wall. Instead, call $y_0$ the tiny height at which the curve reaches zero, and find it later.

# %%
y_0 = symbol("y_0", "m")
profile = sp.dsolve(ode, ics={u(y_0): 0}).rhs
where = rf"turbulent, outside the sublayer; $\kappa = {karman}$ is measured"
log_law = result(u(y), profile, u_star / kappa * sp.log(y / y_0), name="Log law", valid=where)
log_law

# %%
sample = {u_star: 0.08, kappa: 0.4, y_0: 2e-6, y: 0.01}
check_dimensions(mixing)
check_dimensions(log_law)
check_limit(mixing, ell, 0, 0, "with no mixing there is no turbulent stress")
check_equal(log_law.rhs.diff(y), slope, "The log law has the slope that the model asks for.")
climb = quad(lambda height: 0.08 / (0.4 * height), 2e-6, 0.01)[0]
check_number(evaluate(log_law, sample, "m/s"), climb, "integrating the slope numerically")
in_the_log_layer = mixing.rhs.subs({ell: mixing_length, u(y): profile})
check_number(evaluate(in_the_log_layer, sample | {rho: 1000}, "Pa"), 6.4, r"$\rho u_*^2$")

# %% [markdown]
# We derived this close to the wall, but measurements follow it fairly well all the way to the axis
# of a pipe, $y = R$. Subtract it from its value there, and the unknown $y_0$ drops out.

# %%
shortfall = (profile.subs(y, R) - profile) / u_star
show((u_max - u(y)) / u_star, shortfall, sp.log(R / y) / kappa, sp.log(10) / kappa * log10(R / y))

# %% [markdown]
# Call the factor in front $a$. With $\kappa = 0.4$ it is 5.756. Engineers take $\ln 10$ as 2.3, and
# write 5.75. Nothing about the wall is left in this law, so it serves smooth and rough pipes alike.

# %%
a = symbol("a")  # the factor ln(10)/kappa
common, a_value = {kappa: sp.log(10) / a}, round(2.3 / karman, 2)
where = "turbulent pipe flow, outside the sublayer; $u$ to a few per cent"
rounded = shortfall.subs(common).subs(a, a_value)
lhs = (u_max - u(y)) / u_star
defect = result(lhs, rounded, a_value * log10(R / y), name="Velocity-defect law", valid=where)
defect

# %%
check_dimensions(defect)
check_limit(defect, y, R, 0, "the velocity is greatest on the axis")
climb = quad(lambda height: 1 / (0.4 * height), 0.01, 0.05)[0]
check_number(evaluate(defect, {R: 0.05, y: 0.01}), climb, "integrating the slope", rel=1.5e-3)

# %% [markdown] problem="velocity-defect"
# ### Worked example: wall stress from two velocities
#
# In a 100 mm water pipe a probe reads 2 m/s on the axis and 1.5 m/s at 20 mm from the wall. The
# flow is turbulent. Find the shear velocity and the wall shear stress.
#
# We know nothing about the wall, so the defect law is the one to use. These readings are a
# source's, and are good only for practice: they are too far apart for any real pipe, as we shall
# see.

# %%
readings = {u_max: "2 m/s", u_bar: "1.5 m/s", R: "50 mm", y: "20 mm", rho: "1000 kg/m^3"}
from_defect = sp.solve(sp.Eq((u_max - u_bar) / u_star, defect.rhs), u_star)[0]
shear_velocity = evaluate(from_defect, readings, "m/s")
wall_stress = evaluate(rho * from_defect**2, readings, "Pa")
{u_star: shear_velocity, tau_0: wall_stress}

# %% [markdown]
# Two velocities have given us a stress of about 48 Pa, and we never touched the wall. But always
# ask whether an answer is likely. The mean velocity is about $u_\mathrm{max} - 3.75\,u_*$, as we
# show below, so these readings imply a Darcy factor of $8\,(u_*/V)^2 = 0.27$. A real water pipe has
# 0.01 to 0.05. With such a result in the laboratory, suspect the probe.

# %% tags=["answers"]
check_answer(wall_stress, "48 Pa")
check_answer(evaluate(8 * (from_defect / (u_max - 3.75 * from_defect)) ** 2, readings), "0.27")
check_answer(evaluate(sp.log(10) / kappa, {kappa: 0.4}), "5.756")

# %% [markdown]
# ## Smooth and rough walls
#
# The wall damps the eddies, so a very thin **viscous sublayer**, of thickness $\delta$, lies
# against it. The value of $y_0$ depends on whether the wall's bumps, of height $k$, stand out of
# this layer.

# %%
turbulent.walls_sketch()

# %% [markdown]
# ### The smooth wall
#
# In the sublayer, viscosity carries the whole of the wall stress. Here we *can* use $u(0) = 0$.

# %%
viscous = sp.Eq(rho * nu * u(y).diff(y), rho * u_star**2)
sublayer = sp.dsolve(viscous, ics={u(0): 0}).rhs / u_star
where = r"smooth wall, $u_* y/\nu$ below about 5"
linear = result(
    u(y) / u_star, sublayer, u_star * y / nu, name="Velocity in the viscous sublayer", valid=where
)
linear

# %% [markdown]
# The only length that a smooth wall offers is $\nu/u_*$, so $y_0$ must be some multiple $c$ of it.
# That fixes the form of the law, and leaves one constant, $B = -a \log_{10} c$, to be measured.

# %%
B, c = symbol("B", real=True), symbol("c")
over_smooth = (profile / u_star).subs(common).subs(y_0, c * nu / u_star).subs(c, 10 ** (-B / a))
show(u(y) / u_star, sp.expand_log(over_smooth, force=True), terms(a * log10(u_star * y / nu), B))

# %% [markdown]
# The constant is **empirical**, and books differ. From Nikuradse's measurements this course takes
# $B = 5.55$. Two other values are in common use: 5.5, which changes a velocity by a quarter of one
# per cent or so, and 5.0, which goes with $\kappa = 0.41$ and lowers it by about 4%.

# %%
B_value = 5.55
fitted = sp.expand(sp.expand_log(over_smooth, force=True)).subs({a: a_value, B: B_value})
arranged = a_value * log10(u_star * y / nu) + B_value
where = r"smooth wall, $u_* y/\nu$ above about 30"
smooth = result(
    u(y) / u_star, fitted, arranged, name="Smooth-wall law", valid=where, empirical=True
)
smooth

# %% [markdown]
# Write $y^+$ for $u_* y/\nu$. The straight line and the logarithm cross at one height. The real
# profile rounds off the corner between $y^+ = 5$ and 30, but the crossing is the usual measure of
# the sublayer.

# %%
y_plus = symbol("y^+")
in_wall_units = {y: y_plus * nu / u_star}
crossing = sp.Eq(linear.rhs, smooth.rhs).subs(in_wall_units)
{y_plus: sp.nsolve(crossing, y_plus, 10)}

# %% [markdown]
# With $B$ cut to two figures, 5.5, the crossing is at 11.6, and that is the figure everyone quotes.

# %%
cut = B_value - int(10 * B_value) / 10
usual = round(float(sp.nsolve(crossing.lhs - (crossing.rhs - cut), y_plus, 10)), 1)
delta = symbol("delta", "m")
height = y.subs(in_wall_units).subs(y_plus, usual)
where = "nominal; turbulent flow"
thickness = result(delta, height, usual * nu / u_star, name="Sublayer thickness", valid=where)
thickness

# %%
water = {u_star: 0.08, nu: 1e-6, y: 0.01}
for law in (linear, smooth, thickness):
    check_dimensions(law)
check_limit(linear, y, 0, 0, "no slip")
check_limit(thickness, u_star, sp.oo, 0, "a faster flow scours the sublayer thinner")
crept = quad(lambda _: 1000 * 0.08**2 / 1e-3, 0, 5e-5)[0] / 0.08  # the slope is tau_0 / mu
check_number(evaluate(linear, water | {y: 5e-5}), crept, "integrating Newton's law")
meet = brentq(lambda y: 0.08 * y / 1e-6 - 2.5 * np.log(0.08 * y / 1e-6) - 5.5, 5e-5, 1e-3)
check_number(evaluate(thickness, water, "mm"), meet, "a search for the crossing", rel=4e-3)

# %% [markdown]
# ### The rough wall
#
# Grains that stand well out of the sublayer shed eddies, and their drag is a pressure force that
# owes nothing to viscosity. Now the only length is $k$. Nikuradse glued sieved sand inside pipes
# and **measured** $y_0 = k/30$.

# %%
origin = k / 30
over_rough = sp.expand((profile / u_star).subs(common).subs(y_0, origin))
show(u(y) / u_star, over_rough, terms(a * log10(y / k), product(a, log10(k / origin))))

# %% [markdown]
# With $a = 5.75$ the last term is 8.5, to two figures.

# %%
offset = round(float(over_rough.subs({y: k, a: a_value})), 1)
fitted = sp.expand(over_rough - over_rough.subs(y, k)).subs(a, a_value) + offset
arranged = a_value * log10(y / k) + offset
where = r"rough wall, $u_* k/\nu > 70$ and $y > k$"
rough = result(u(y) / u_star, fitted, arranged, name="Rough-wall law", valid=where, empirical=True)
rough

# %% [markdown]
# Both laws must give back the defect law. As numbers, we compare them with the course's library;
# [chapter 8](08-darcy-chezy-moody.ipynb#Friction-laws-and-the-Moody-chart) tests them against
# measured friction.

# %%
check_dimensions(rough)
for law, name in ((smooth, "smooth"), (rough, "rough")):
    check_equal(law.rhs.subs(y, R) - law.rhs, defect.rhs, f"The {name} law gives the defect law.")
library = flow.smooth_wall_velocity(y=0.01, shear_velocity=0.08, kinematic_viscosity=1e-6)
check_number(evaluate(u_star * smooth.rhs, water, "m/s"), library, "`smooth_wall_velocity`")
library = flow.rough_wall_velocity(y=0.01, shear_velocity=0.08, roughness=2e-3)
check_number(
    evaluate(u_star * rough.rhs, water | {k: 2e-3}, "m/s"), library, "`rough_wall_velocity`"
)

# %% [markdown]
# ### Which kind of wall is it?
#
# Compare the grains with the sublayer. Their ratio is a Reynolds number in disguise: the
# **roughness Reynolds number** $u_* k/\nu$, divided by 11.6.

# %%
k_plus = u_star * k / nu
limits = [sp.solve(k / thickness.rhs - ratio, k)[0] for ratio in (0.25, 6)]
[sp.Eq(k_plus, k_plus.subs(k, limit)) for limit in limits]

# %% [markdown]
# | Wall | $k/\delta$ | $u_* k/\nu$ | Friction depends on |
# | :-- | :-- | :-- | :-- |
# | hydraulically smooth | below 0.25 | below 2.9 | viscosity only |
# | transitional | 0.25 to 6 | 2.9 to 70 | both |
# | rough | above 6 | above 70 | roughness only |

# %% [markdown]
# **If your notes differ.** Some say that $k/\delta$ of 0.25 and 6 match $u_* k/\nu$ of 4 and 100.
# They give 2.9 and 70. Limits of 5 and 70 are also common. The change is
# gradual, so say which rule you use.

# %% [markdown]
# **Predict.** Can one and the same pipe be smooth in the morning and rough in the afternoon?
#
# <details><summary>Answer</summary>
#
# Yes. Open the valve: $u_*$ rises, the sublayer thins, and the same grains stand out of it.
# "Smooth" describes the flow as much as the wall. Try it below, with $k$ = 0.3 mm.
#
# </details>

# %%
smooth_law = as_function([y_plus], smooth.rhs.subs(in_wall_units))
rough_law = as_function(y, rough.rhs.subs(k, 1))
sliders(
    partial(turbulent.law_of_the_wall, smooth_law, rough_law, crossing=usual),
    u_star=Slider("shear velocity u* (m/s)", 0.005, 0.5, 0.05, log=True),
    k=Slider("roughness k (mm)", 0.003, 3, 0.02, log=True),
)

# %% [markdown] problem="boundary-type"
# ### Worked example: classing a wall
#
# Water ($\nu$ = 0.01 stokes) exerts a stress of 4.9 Pa on a wall whose roughness is 0.15 mm. Is the
# wall smooth, transitional or rough?

# %%
given = {tau_0: "4.9 Pa", rho: "1000 kg/m^3", nu: "0.01 stokes", k: "0.15 mm"}
given[u_star] = evaluate(sp.sqrt(tau_0 / rho), given, "m/s")
roughness_number = evaluate(k_plus, given)
{u_star: given[u_star], delta: evaluate(thickness, given, "mm"), k_plus: roughness_number}

# %% [markdown]
# The grains are about as tall as the sublayer, and 10.5 is **transitional** under every rule.

# %% [markdown]
# **If your notes differ.** This problem is sometimes printed with 0.1 stokes. That is not water,
# and it would make the wall smooth.

# %% [markdown] problem="smooth-pipe-survey"
# ### Worked example: a survey of one smooth pipe
#
# This is the main from the top of the chapter. It is 80 mm across and 800 m long, and carries
# 0.48 m³/min of cold water ($\nu$ = 0.015 stokes). Take the Fanning factor as
# $0.0791\,\mathrm{Re}^{-1/4}$, an empirical law that chapter 8 examines. Find the head loss, the
# wall stress, the velocity on the axis, the velocity and stress 30 mm from the wall, and the
# thickness of the sublayer.
#
# Start with the flow as a whole.

# %%
main = {D: "80 mm", L: "800 m", Q: "0.48 m^3/min", nu: "0.015 stokes", rho: 1000, g: 9.81}
main[V] = evaluate(4 * Q / (sp.pi * D**2), main, "m/s")
main[Re] = evaluate(V * D / nu, main)
main[f_fanning] = evaluate(0.0791 / sp.root(Re, 4), main)
main[tau_0] = evaluate(f_fanning * rho * V**2 / 2, main, "Pa")
main[h_f] = evaluate(4 * tau_0 * L / (rho * g * D), main, "m")
{name: main[name] for name in (V, Re, f_fanning, tau_0, h_f)}

# %% [markdown]
# Now look inside. The force balance of [chapter 2](02-laminar-pipe-flow.ipynb#The-force-balance)
# never mentioned the fluid, so the total stress still falls in a straight line to zero on the axis.

# %%
main |= {R: "40 mm", y: "30 mm", u_star: evaluate(sp.sqrt(tau_0 / rho), main, "m/s")}
inside = {
    u_max: evaluate(u_star * smooth.rhs.subs(y, R), main, "m/s"),
    u(y): evaluate(u_star * smooth.rhs, main, "m/s"),
    tau: evaluate(tau_0 * (1 - y / R), main, "Pa"),
    delta: evaluate(thickness, main, "mm"),
}
inside

# %% [markdown]
# The sublayer is only 0.23 mm thick, yet the water gains over a third of its top speed in crossing
# it. Eddies mix the core so well that nearly all the shearing is squeezed against the wall. That
# steep slope is why the loss, 23.9 m, is 25 times the laminar one.

# %% [markdown]
# **If your notes differ.** A printed head loss of 23.42 m for this problem is a slip in arithmetic.

# %% tags=["answers"]
check_answer(roughness_number, "10.5")
check_answer(inside[delta], "0.23 mm")
check_answer(main[h_f], "23.9 m")
check_answer(evaluate(f_fanning * Re / 16, main), "25")
check_answer(inside[u_max], "1.883 m/s")
check_answer(inside[u(y)], "1.828 m/s")
check_answer(inside[tau], "1.467 Pa")

# %% [markdown]
# ## How blunt is the profile?
#
# Average the defect law over the section. The sublayer is too thin to matter. With $\eta = y/R$, a
# ring makes up the fraction $2(1 - \eta)\,d\eta$ of the area.

# %%
eta = symbol("eta")
ring = 2 * (1 - eta)
velocity = u_max - u_star * sp.expand_log(shortfall.subs(y, eta * R)).expand()
mean = sp.integrate(sp.expand(velocity * ring), (eta, 0, 1))
arranged = u_max - 3 * u_star / (2 * kappa)
where = rf"turbulent pipe flow; $3/(2\kappa) = {1.5 / karman:.3g}$"
log_mean = result(V, mean, arranged, name="Mean velocity of the log law", valid=where)
log_mean

# %% [markdown]
# **Predict.** The laminar parabola has a kinetic energy factor of 2 and a momentum factor of 4/3.
# Will the turbulent factors be larger or smaller?
#
# <details><summary>Answer</summary>
#
# Smaller, and close to 1. The factors measure how uneven a profile is, and this one is nearly flat.
#
# </details>

# %% [markdown]
# As in [chapter 3](03-friction-slope-power.ipynb#Energy-and-momentum-factors), $\alpha$ is the mean
# of $(u/V)^3$ and $\beta$ the mean of $(u/V)^2$. Both depend on one small number,
# $\epsilon = u_*/(\kappa V)$.

# %%
epsilon = symbol("epsilon")
peak = sp.solve(log_mean.rhs - V, u_max)[0]
shape = sp.expand((velocity.subs(u_max, peak) / V).subs(u_star, epsilon * kappa * V))
show(u(y) / V, shape, terms(1, product(epsilon, terms(sp.Rational(3, 2), sp.log(eta)))))

# %%
cubed = sp.integrate(sp.expand(shape**3 * ring), (eta, 0, 1))
arranged = terms(1, 15 * epsilon**2 / 4, -9 * epsilon**3 / 4)
in_a_pipe = r"turbulent pipe flow; $\epsilon = u_*/(\kappa V)$"
log_alpha = result(alpha, cubed, arranged, name="Energy factor of the log law", valid=in_a_pipe)
log_alpha

# %%
squared = sp.integrate(sp.expand(shape**2 * ring), (eta, 0, 1))
arranged = terms(1, 5 * epsilon**2 / 4)
log_beta = result(beta, squared, arranged, name="Momentum factor of the log law", valid=in_a_pipe)
log_beta

# %% [markdown]
# Since $u_* = V\sqrt{f_\mathrm{Darcy}/8}$, the friction factor fixes $\epsilon$. Here are the two
# factors for three ordinary pipes.

# %%
from_friction = {epsilon: sp.sqrt(f_darcy / 8) / karman}
factors = [as_function(f_darcy, law.rhs.subs(from_friction)) for law in (log_alpha, log_beta)]
rows = [[value, *(round(each(value), 3) for each in factors)] for value in (0.01, 0.015, 0.022)]
table([f_darcy, alpha, beta], rows)

# %% [markdown]
# So $\alpha$ runs from 1.03 to 1.06, and $\beta$ is about 1.015; both are larger in a very rough
# pipe, or at a low Reynolds number. Pipeline calculations take both as 1. For the check, we average
# the profile of a pipe with $u_\mathrm{max}$ = 2 m/s and $u_*$ = 0.08 m/s numerically.

# %%
moments = [quad(lambda r, p: (2 + 0.2 * np.log(1 - r)) ** p * 2 * r, 0, 1, p)[0] for p in range(4)]
sample = {u_max: 2, u_star: 0.08, kappa: 0.4, epsilon: 0.08 / (0.4 * moments[1])}
check_dimensions(log_mean)
check_limit(log_mean, u_star, 0, u_max, "nothing holds the outer fluid back")
check_number(evaluate(log_mean, sample, "m/s"), moments[1], "quadrature")
for factor, power in ((log_alpha, 3), (log_beta, 2)):
    check_dimensions(factor)
    check_limit(factor, epsilon, 0, 1, "with no friction the profile is flat")
    check_number(evaluate(factor, sample), moments[power] / moments[1] ** power, "quadrature")

# %% [markdown]
# ### The one-seventh power law
#
# An older and simpler description is $u = u_\mathrm{max} (y/R)^{1/n}$. It is **empirical**: a curve
# fitted to measurements, with $n = 7$ near $\mathrm{Re} = 10^5$. It has an infinite slope at the
# wall, so it cannot give the wall stress.

# %%
power_law = eta ** (1 / n)
means = [sp.integrate(sp.powsimp(sp.expand(power_law**p * ring)), (eta, 0, 1)) for p in range(4)]
arranged = 2 * n**2 / ((n + 1) * (2 * n + 1))
where = "$n = 7$ in smooth pipes near Re = 100,000"
name = "Mean velocity of the power law"
power_mean = result(V / u_max, means[1], arranged, name=name, valid=where, empirical=True)
power_mean

# %% [markdown]
# With $n = 7$ the mean is 49/60 of the peak. The means of $u^3$ and $u^2$ give the two factors.

# %%
exponent = 7
energy, momentum = (sp.factor(means[power] / means[1] ** power) for power in (3, 2))
exact, name = sp.Rational(43200, 40817), "Energy factor of the 1/7 law"
seventh_alpha = result(
    alpha, energy.subs(n, exponent), exact, name=name, valid="$n = 7$; about 1.058"
)
seventh_alpha

# %%
exact, name = sp.Rational(50, 49), "Momentum factor of the 1/7 law"
seventh_beta = result(
    beta, momentum.subs(n, exponent), exact, name=name, valid="$n = 7$; about 1.020"
)
seventh_beta

# %%
moments = [quad(lambda r, p: (1 - r) ** (p / 7) * 2 * r, 0, 1, (p,))[0] for p in range(4)]
check_dimensions(power_mean)
check_limit(power_mean, n, sp.oo, 1, "the profile becomes flat")
check_number(evaluate(power_mean, {n: 7}), moments[1], "quadrature")
for factor, general, power in ((seventh_alpha, energy, 3), (seventh_beta, momentum, 2)):
    check_limit(sp.Eq(factor.lhs, general), n, sp.oo, 1)
    check_number(evaluate(factor, {}), moments[power] / moments[1] ** power, "quadrature")

# %% [markdown]
# **If your notes differ.** One source gives the power-law profile an energy factor of 4/3. The
# integral above gives 1.058. The figure 4/3 is the *momentum* factor of *laminar* flow.

# %% [markdown]
# Raise the Reynolds number and watch the log law flatten. Which $n$ follows it best at
# $\mathrm{Re} = 10^4$, and which at $10^7$? Both laws come to a point on the axis, where the
# real profile is rounded.

# %%
log_shape = as_function((eta, f_darcy), shape.subs(from_friction))
sliders(
    partial(turbulent.profiles, log_shape, as_function((eta, n), power_law / power_mean.rhs)),
    Re=Slider("Reynolds number", 5e3, 1e7, 1e5, log=True),
    n=Slider("n of the power law", min(4, exponent), max(14, exponent), exponent, 1),
)

# %% tags=["answers"]
check_answer(rows[0][1], "1.03")
check_answer(rows[2][1], "1.06")
check_answer(rows[1][2], "1.015")
check_answer(seventh_alpha.rhs, "1.058")

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** You may measure the velocity at one point only, and you want the mean velocity
# of a turbulent pipe flow. How far from the wall should the probe go?
#
# <details><summary>Solution</summary>
#
# Set $u/V = 1$ in the profile. Then $\ln \eta = -3/2$, so $y/R = e^{-3/2} = 0.223$.
# As far as the log law holds, neither the Reynolds number nor the wall matters. In laminar flow
# the answer is 0.293.
#
# </details>

# %% tags=["answers"]
check_answer(sp.solve(shape - 1, eta)[0], "0.223")
check_answer(1 - 1 / sp.sqrt(2), "0.293")

# %% [markdown]
# **Exercise 2.** In a rough pipe the velocity 40 mm from the wall is 25% greater than the velocity
# 10 mm from the wall. How large is the roughness?
#
# <details><summary>Solution</summary>
#
# Subtract the rough-wall law at one height from the law at the other, so that $k$ cancels. The
# rise $5.75 \log_{10} 4$ = 3.462 is a quarter of $u/u_*$ at 10 mm, which is therefore 13.85. Then
# $\log_{10}(y/k)$ = (13.85 − 8.5)/5.75, and $k$ = 1.17 mm.
#
# </details>

# %% tags=["answers"]
found = sp.nsolve(rough.rhs.subs(y, 40) - 1.25 * rough.rhs.subs(y, 10), k, 1)
check_answer(Q_(float(found), "mm"), "1.17 mm")
check_answer(rough.rhs.subs({y: 10, k: found}), "13.85")

# %% [markdown]
# **Exercise 3.** Water ($\nu$ = 0.01 stokes) flows at 2 m/s in a steel pipe with $k$ = 0.045 mm and
# a Darcy factor of 0.018. How thick is the sublayer, and what kind of wall is it? How fine a finish
# would make it smooth at the same shear velocity?
#
# <details><summary>Solution</summary>
#
# $u_* = V\sqrt{f_\mathrm{Darcy}/8}$ = 0.0949 m/s, so $\delta$ = 0.122 mm and $k/\delta$ = 0.37. By
# our rule the wall is just transitional. (With $u_* k/\nu$ = 4.3, the rule of 5 and 70 would call
# it smooth: this is a borderline case.) It is smooth by any rule below $0.25\,\delta$ = 0.031 mm,
# and polishing beyond that gains almost nothing.
#
# </details>

# %% tags=["answers"]
steel = {u_star: evaluate(V * sp.sqrt(f_darcy / 8), {V: 2, f_darcy: 0.018}, "m/s")}
steel |= {nu: "0.01 stokes", k: "0.045 mm"}
check_answer(steel[u_star], "0.0949 m/s")
check_answer(evaluate(thickness, steel, "mm"), "0.122 mm")
check_answer(evaluate(k / thickness.rhs, steel), "0.37")
check_answer(evaluate(k_plus, steel), "4.3")
check_answer(evaluate(thickness.rhs / 4, steel, "mm"), "0.031 mm")

# %% [markdown]
# **Exercise 4.** Write the turbulent stress as $\rho \nu_t \, du/dy$, where $\nu_t$ is an "eddy
# viscosity". Find $\nu_t$ in the log layer. How many times $\nu$ is it, 5 mm from the wall of the
# 80 mm main?
#
# <details><summary>Solution</summary>
#
# From the mixing-length stress, $\nu_t = \ell^2 \, du/dy = \kappa u_* y$. With $u_*$ = 0.0766 m/s
# that is 102 times $\nu$. Unlike $\nu$, it belongs to the flow and not to the fluid.
#
# </details>

# %% tags=["answers"]
eddy = (mixing.rhs / (rho * u(y).diff(y))).subs({ell: mixing_length, u(y).diff(y): slope})
prove(eddy, kappa * u_star * y)
check_answer(main[u_star], "0.0766 m/s")
check_answer(evaluate(eddy / nu, main | {y: "5 mm", kappa: 0.4}), "102")

# %% [markdown]
# ## Summary
#
# In turbulent flow, eddies carry momentum to the wall far faster than viscosity can. A mixing
# length that grows with distance from the wall makes the profile a logarithm. The wall only shifts
# that logarithm: through viscosity if it is smooth, and through its grains if it is rough. The
# numbers 0.4, 5.55 and 8.5 are measured, and the rest follows.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Read [chapter 8](08-darcy-chezy-moody.ipynb) too. Then try
# [turbulent-practice](assignments.md#turbulent), and hand in [turbulent](assignments.md#turbulent).
