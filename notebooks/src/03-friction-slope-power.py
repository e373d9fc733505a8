# %% [markdown]
# # 3. Friction factor, slope and power
#
# **Can oil flow from a low pressure to a high one, with no pump between?** It can, and in pipes
# that run down hills it does so every day. Chapter 2 kept its pipe level and asked only for the
# pressure drop. Here we put that result into the form that engineers use for every pipe, tilt the
# pipe, and find what it costs to keep the oil moving.
#
# ## Objectives
#
# After this chapter you can:
#
# - use the Darcy and Fanning friction factors, and tell which one a book means;
# - find the direction and rate of flow in a sloping pipe from two pressure gauges;
# - find the power that a pump must give, for friction and for lift;
# - correct the kinetic energy and momentum of a flow for its profile;
# - say where in the pipe laminar flow is most easily upset.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.integrate import quad, solve_ivp
from scipy.optimize import minimize_scalar

from pipeflow_nb import Q_
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import friction
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, impose, over, product, prove
from pipeflow_nb.symbolic import result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import D, G, L, P, Q, R, Re, V, alpha, beta, dp, f_darcy
from pipeflow_nb.symbolic.symbols import f_fanning, g, h_f, mu, n, r, rho, tau, tau_0, u, u_star, y

open_chapter(3)

# %% [markdown]
# ## Two friction factors
#
# A wall stress of 20 Pa is large for water in a main, and small for syrup. To compare flows we
# want a pure number, so we divide the stress by the flow's own measure of pressure, $\rho V^2/2$.
# That defines the *Fanning* friction factor.

# %%
fanning = sp.Eq(tau_0, f_fanning * rho * V**2 / 2)
result(tau_0, fanning.rhs, name="Fanning factor, defined", valid="any regime")

# %% [markdown]
# To turn that stress into a head loss, balance the forces on all the fluid in a length $L$.

# %%
friction.whole_pipe()

# %%
area = sp.pi * D**2 / 4
balance = sp.Eq(dp * area, tau_0 * sp.pi * D * L)
balance

# %% [markdown]
# Solve for the drop, put in the stress, and divide by $\rho g$ to make it a head.

# %%
loss = sp.solve(balance, dp)[0].subs(tau_0, fanning.rhs) / (rho * g)
arranged = product(4 * f_fanning, L / D, V**2 / (2 * g))
result(h_f, loss, arranged, name="Head loss, with Fanning's factor", valid="any regime")

# %% [markdown]
# Many engineers would rather not carry the 4. They define the *Darcy* factor as the number of
# velocity heads, $V^2/2g$, that are lost in each diameter of length.

# %%
darcy_loss = f_darcy * (L / D) * V**2 / (2 * g)
arranged = product(f_darcy, L / D, V**2 / (2 * g))
result(h_f, darcy_loss, arranged, name="Darcy factor, defined", valid="any regime")

# %% [markdown]
# Both describe the same loss, so one factor is a fixed multiple of the other.

# %%
ratio = sp.solve(sp.Eq(darcy_loss, loss), f_darcy)[0]
result(f_darcy, ratio, 4 * f_fanning, name="Darcy and Fanning", valid="any regime")

# %% [markdown]
# **If your notes differ.** Books call both factors $f$. To tell which is meant, look at the head
# loss: $4fLV^2/2gD$ is Fanning's, often called the "coefficient of friction", and $fLV^2/2gD$ is
# Darcy's. Mix them up and you are out by a factor of four. This course always says which.

# %% [markdown]
# Here is the wall stress again, with Darcy's factor. The $V$ in it is the *mean* velocity.

# %%
stress = fanning.rhs.subs(f_fanning, sp.solve(sp.Eq(f_darcy, ratio), f_fanning)[0])
result(
    tau_0,
    stress,
    f_darcy * rho * V**2 / 8,
    name="Wall stress, with Darcy's factor",
    valid="any regime",
)

# %% [markdown]
# The root $\sqrt{\tau_0/\rho}$ has the dimensions of a velocity. It is called the *shear velocity*
# $u_*$, and in [chapter 7](07-turbulent-wall-flow.ipynb) it sets the scale of turbulence.

# %%
shear_velocity = sp.sqrt(stress / rho)
arranged = V * sp.sqrt(product(f_darcy / 8))
result(u_star, shear_velocity, arranged, name="Shear velocity", valid="any regime")

# %% [markdown]
# So far we have used only definitions and a force balance, which hold for turbulent flow too. To
# find the *value* of a factor we need the profile. Here again is the chain of
# [chapter 2](02-laminar-pipe-flow.ipynb): the force balance, Newton's law, and no slip.

# %%
law, wall = -mu * u(r).diff(r), {u(R): 0}
shear, C1 = G * r / 2, sp.Symbol("C1")
general = sp.integrate(sp.expand(sp.solve(sp.Eq(law, shear), u(r).diff(r))[0]), r) + C1
profile = general.subs(sp.solve(impose(wall, u(r), general), C1))
carried = sp.integrate(sp.expand(profile * 2 * sp.pi * r).powsimp(), (r, 0, R)).factor()
show(Q, carried, sp.pi * G * R**4 / (8 * mu))

# %% [markdown]
# Trade the gradient $G$ for the mean velocity. The profile is a parabola whose peak is $2V$.

# %%
gradient = sp.solve(sp.Eq(V * sp.pi * R**2, carried), G)[0]
parabola = profile.subs(G, gradient)
show(u(r), parabola, 2 * V * (1 - over(r, R) ** 2))

# %% [markdown]
# Its stress on the wall must be the one that the friction factor describes.

# %%
laminar_stress = shear.subs({G: gradient, r: R}).subs(R, D / 2).factor()
sp.Eq(laminar_stress, stress)

# %% [markdown]
# Solve for the factor. The fluid, the pipe and the speed appear only as the group
# $\mathrm{Re} = \rho V D/\mu$.

# %%
darcy = sp.solve(sp.Eq(laminar_stress, stress), f_darcy)[0].subs(mu, rho * V * D / Re)
result(f_darcy, darcy, 64 / Re, name="Laminar Darcy factor", valid="laminar flow")

# %%
laminar_fanning = sp.solve(sp.Eq(darcy, ratio), f_fanning)[0]
result(f_fanning, laminar_fanning, 16 / Re, name="Laminar Fanning factor", valid="laminar flow")

# %% [markdown]
# We test these on the oil of chapter 2: 0.2 Pa s and 900 kg/m³, driven by 20 kPa along 10 m of
# 40 mm pipe. SciPy steps out its profile and averages it. The stress on the wall is known from
# the gauges alone, as 20 Pa.

# %%
stepped = solve_ivp(lambda r, u: -2000 * r / (2 * 0.2), (0.02, 0), [0.0], dense_output=True).sol
averaged = quad(lambda r: stepped(r)[0] * 2 * r, 0, 0.02)[0] / 0.02**2
oil = {mu: 0.2, rho: 900, g: 9.81, D: 0.04, R: 0.02, L: 10, V: averaged}
oil[Re] = evaluate(rho * V * D / mu, oil)
oil[f_darcy], oil[f_fanning] = evaluate(darcy, oil), evaluate(laminar_fanning, oil)

# %%
check_dimensions(sp.Eq(h_f, darcy_loss))
check_dimensions(sp.Eq(u_star, shear_velocity))
by_speed = darcy_loss.subs(f_darcy, darcy).subs(Re, rho * V * D / mu)
check_limit(sp.Eq(h_f, by_speed), V, 0, 0, "the factor grows without limit, but the loss does not")
check_number(evaluate(fanning, oil, "Pa"), "20 Pa", "the pair of gauges")
check_number(evaluate(darcy_loss, oil, "m"), 20e3 / (900 * 9.81), "the applied drop")
check_number(evaluate(shear_velocity, oil, "m/s"), np.sqrt(20 / 900), "its definition")

# %% [markdown]
# **Predict.** Double the velocity, and the friction factor halves, if the flow stays laminar. Does
# the head loss fall, stay the same, or rise?
#
# <details><summary>Answer</summary>
#
# It doubles. The factor multiplies $V^2$, which has grown fourfold. A falling friction factor does
# not mean less friction, only that the loss grows more slowly than $V^2$.
#
# </details>

# %%
loss_at = as_function((f_darcy, L, D, V, g), darcy_loss)
sliders(
    partial(friction.factor_and_loss, as_function(Re, darcy.subs(D, 0.05)), loss_at),
    velocity=Slider("mean velocity V (m/s)", 0.1, 2, 0.8, step=0.1),
    viscosity=Slider("viscosity μ (Pa s)", 0.05, 0.3, 0.2, step=0.01),
)

# %% [markdown] problem="light-oil-slow"
# ### Worked example: which velocity?
#
# A light oil, of specific gravity 0.7 and kinematic viscosity $1.8 \times 10^{-5}$ m²/s, flows at
# 0.5 L/s in a 150 mm pipe. Find the Darcy factor and the stress on the wall.
#
# Find the mean velocity, and check the regime.

# %%
light = {Q: "0.5 L/s", D: "150 mm", rho: Q_("700 kg/m^3")}
light[mu] = light[rho] * Q_("1.8e-5 m^2/s")
light[V] = evaluate(Q / area, light, "m/s")
light[Re] = evaluate(rho * V * D / mu, light)
{V: light[V], Re: light[Re]}

# %% [markdown]
# The flow is laminar, so the factor is $64/\mathrm{Re}$.

# %%
light[f_darcy] = evaluate(darcy, light)
{f_darcy: light[f_darcy], tau_0: evaluate(stress, light, "Pa")}

# %% [markdown]
# **If your notes differ.** A worked exam script gives 0.074 Pa. It puts the centreline velocity,
# $2V$, into $f\rho V^2/8$, and so is about four times too large. The other route,
# $\tau_0 = 8\mu V/D = 0.0190$ Pa, would have caught the slip.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(stress, light, "Pa"), "0.0190 Pa")
check_answer(evaluate(laminar_stress, light, "Pa"), "0.0190 Pa")

# %% [markdown]
# ## Inclined and vertical pipes
#
# Tilt the pipe, and a third force acts on our cylinder of fluid: its weight. The share of it that
# acts back along the pipe is $\sin\theta = (z_2 - z_1)/L$.

# %%
friction.sloping_body()

# %%
p_1, p_2 = symbol("p_1", "Pa", real=True), symbol("p_2", "Pa", real=True)
z_1, z_2 = symbol("z_1", "m", real=True), symbol("z_2", "m", real=True)
push = (p_1 - p_2) * sp.pi * r**2
weight = rho * g * sp.pi * r**2 * L
tilted = sp.Eq(push - weight * (z_2 - z_1) / L, tau * 2 * sp.pi * r * L)
tilted

# %% [markdown]
# Pressure and height enter only as a pair. The *piezometric head* $h = p/\rho g + z$ is the level
# to which the liquid would rise in a standpipe. Write each pressure in terms of it, and the
# heights drop out.

# %%
h_1, h_2 = symbol("h_1", "m", real=True), symbol("h_2", "m", real=True)
pressures = {p_1: rho * g * (h_1 - z_1), p_2: rho * g * (h_2 - z_2)}
tilted_shear = sp.solve(tilted.subs(pressures), tau)[0]
show(tau, tilted_shear, product(rho * g * (h_1 - h_2) / L, r / 2))

# %% [markdown]
# This is $\tau = Gr/2$ from chapter 2, with $\rho g (h_1 - h_2)/L$ in place of $G$. So what
# friction uses up is piezometric head. To see it, take the wall stress, and ask what head loss it
# would cause in a level pipe.

# %%
on_wall = sp.solve(tilted, tau)[0].subs(r, D / 2)
head_lost = sp.solve(balance, dp)[0].subs(tau_0, on_wall) / (rho * g)
arranged = terms(product(terms(p_1 / (rho * g), z_1)), -terms(p_2 / (rho * g), z_2))
result(h_f, head_lost, arranged, name="Head loss on a slope", valid="a uniform pipe, any regime")

# %% [markdown]
# For laminar flow the rest goes as before, so we need only put this gradient into the discharge.

# %%
driving = sp.solve(sp.Eq(shear, tilted_shear), G)[0]
discharge = carried.subs({G: driving, R: D / 2})
arranged = product(sp.pi * rho * g * D**4 / (128 * mu), (h_1 - h_2) / L)
result(Q, discharge, arranged, name="Discharge on a slope", valid="laminar flow from 1 to 2")

# %% [markdown]
# That answers our opening question. **In a pipe of uniform bore, with no pump, a liquid flows
# towards the lower piezometric head**, which need not be the lower pressure, nor the lower end.
# Where the bore changes, the velocity head must be counted too: the piezometric head *can rise*
# along a widening pipe ([chapter 9](09-pipelines.ipynb#Minor-losses)).
#
# For a test, stand our oil pipe upright with equal pressures at its ends, so that only weight
# drives it. SciPy works from the weight, and knows nothing of heads.

# %%
fall = solve_ivp(lambda r, u: -900 * 9.81 * r / (2 * 0.2), (0.02, 0), [0.0], dense_output=True).sol
drained = quad(lambda r: fall(r)[0] * 2 * np.pi * r, 0, 0.02)[0]

check_dimensions(sp.Eq(h_f, head_lost))
check_dimensions(sp.Eq(Q, discharge))
check_limit(sp.Eq(h_f, head_lost), z_2, z_1, (p_1 - p_2) / (rho * g), "the pipe is level")
check_limit(sp.Eq(Q, discharge), h_2, h_1, 0, "the liquid is at rest, whatever the slope")
check_number(evaluate(discharge, oil | {h_1: 10, h_2: 0}, "L/s"), drained, "quadrature")

# %% [markdown]
# **Predict.** The gauge at end 1 of a 10 m oil pipe reads 30 kPa, and the one at end 2 reads
# 50 kPa. Which way does the oil flow when the pipe is level? Which way when it slopes down from 1
# to 2 at 30°?
#
# <details><summary>Answer</summary>
#
# Level, it flows from 2 to 1. On the slope it flows from 1 to 2, into the higher pressure: the
# fall of 5 m is worth 44 kPa. Find the angle at which it stops.
#
# </details>

# %% tags=["answers"]
# Checks the answer above.
check_answer(evaluate(rho * g * L * sp.sin(sp.pi / 6), oil, "kPa"), "44 kPa")

# %%
sliders(
    partial(friction.tilted_pipe, as_function((h_1, h_2, D, L, mu, rho, g), discharge)),
    angle=Slider("slope from 1 to 2 (degrees)", -90, 90, -30, step=1),
    inlet=Slider("pressure at end 1 (kPa)", 0, 100, 30, step=5),
)

# %% [markdown] problem="vertical-pipe"
# ### Worked example: up or down?
#
# Oil of viscosity 1.5 poise and specific gravity 0.9 fills a vertical pipe of diameter 20 mm. A
# gauge at A reads 58.86 N/cm², and one at B, 20 m higher, reads 19.62 N/cm². Which way does the
# oil flow, and at what rate?
#
# Call A end 1, put the datum there, and compare the two piezometric heads.

# %%
riser = {mu: "1.5 poise", rho: "900 kg/m^3", g: "9.81 m/s^2", D: "20 mm", L: "20 m"}
riser |= {p_1: "58.86 N/cm^2", z_1: "0 m", p_2: "19.62 N/cm^2", z_2: "20 m"}
riser[h_1] = evaluate(p_1 / (rho * g) + z_1, riser, "m")
riser[h_2] = evaluate(p_2 / (rho * g) + z_2, riser, "m")
{h_1: riser[h_1], h_2: riser[h_2], h_f: evaluate(head_lost, riser, "m")}

# %% [markdown]
# The head is greater at A, so the oil flows upwards. Assume that it is laminar, and then check.

# %%
riser[Q] = evaluate(discharge, riser, "L/s")
riser[V] = evaluate(Q / area, riser, "m/s")
{Q: riser[Q], V: riser[V], Re: evaluate(rho * V * D / mu, riser)}

# %% [markdown]
# It is laminar. Had we forgotten the 20 m of height, we would have found 0.514 L/s, which is 82%
# too much.

# %% tags=["answers"]
# Checks the example above.
forgetful = evaluate(discharge.subs({h_1: p_1 / (rho * g), h_2: p_2 / (rho * g)}), riser, "L/s")
check_answer(riser[Q], "0.2825 L/s")
check_answer(forgetful, "0.514 L/s")
check_answer(100 * (forgetful / riser[Q] - 1), "82")

# %% [markdown]
# ## Pumping power
#
# Power is force times velocity. A pump that raises the pressure by $\Delta p$ pushes on each ring
# of the section with a force $\Delta p\,2\pi r\,dr$, and that ring moves at $u$.

# %%
rate_of_work = sp.Integral(dp * u(r) * 2 * sp.pi * r, (r, 0, R))
sp.Eq(P, rate_of_work)

# %% [markdown]
# The pressure is the same on every ring. What is left of the integral is the discharge, whatever
# the profile may be.

# %%
all_rings = sp.Integral(u(r) * 2 * sp.pi * r, (r, 0, R))
power = Q * sp.simplify(rate_of_work.doit() / all_rings.doit())
result(P, power, product(Q, dp), name="Pumping power", valid="a liquid, in any regime")

# %% [markdown]
# If the line also climbs by $\Delta z$ to an open end, the pump must supply both friction and lift.

# %%
friction.pumped_line()

# %%
dz = symbol(r"\Delta z", "m", real=True)
rise = sp.solve(sp.Eq(h_f, head_lost.subs({p_1: dp, p_2: 0, z_1: 0, z_2: dz})), dp)[0]
with_lift = power.subs(dp, rise)
arranged = rho * g * Q * terms(h_f, dz)
result(P, with_lift, arranged, name="Pumping power with lift", valid="a uniform pipe, any regime")

# %% [markdown]
# This is the power that the *oil* receives. Divide by the pump's efficiency for the power at its
# shaft. We have left out the velocity head, which is small in a long line.
#
# In a level laminar line we know the loss, and so the power.

# %%
laminar_loss = by_speed.subs(V, Q / area)
level = with_lift.subs({h_f: laminar_loss, dz: 0})
arranged = 128 * mu * Q**2 * L / (sp.pi * D**4)
result(P, level, arranged, name="Power lost to laminar friction", valid="laminar flow")

# %% [markdown]
# Where does that power go? The oil leaves no faster and no higher than it came. Each unit of its
# volume turns work into heat at the rate $\mu\,(du/dr)^2$, so adding that up over the pipe gives
# an independent test.

# %%
in_each_volume = (-law * u(r).diff(r)).subs(u(r), parabola).doit()
heating = sp.integrate(sp.expand(in_each_volume * 2 * sp.pi * r * L), (r, 0, R))
oil[Q] = evaluate(V * area, oil, "m^3/s")
heat = quad(lambda r: 0.2 * (2000 * r / (2 * 0.2)) ** 2 * 2 * np.pi * r * 10, 0, 0.02)[0]

check_dimensions(sp.Eq(P, with_lift))
check_limit(sp.Eq(P, with_lift), h_f, 0, rho * g * Q * dz, "the weight lifted, times its rise")
check_equal(heating.subs({R: D / 2, V: Q / area}), level, "All of the power becomes heat.")
check_number(evaluate(power, oil | {dp: "20 kPa"}, "W"), heat, "adding up the heat")

# %% [markdown] problem="uphill-oil-line"
# ### Worked example: ten kilometres uphill
#
# Oil of specific gravity 0.9 and viscosity 1.5 poise is pumped at 20 L/s along 10 km of 20 cm
# pipe, which climbs at 1 in 200. What power must the oil be given?

# %%
line = {rho: "900 kg/m^3", mu: "1.5 poise", Q: "20 L/s", L: "10 km", D: "20 cm", g: "9.81 m/s^2"}
line[V] = evaluate(Q / area, line, "m/s")
line[Re] = evaluate(rho * V * D / mu, line)
line[f_darcy] = evaluate(darcy, line)
{V: line[V], Re: line[Re], f_darcy: line[f_darcy]}

# %% [markdown]
# The flow is laminar, so we were right to use $64/\mathrm{Re}$. Now add the two heads.

# %%
line[h_f], line[dz] = evaluate(darcy_loss, line, "m"), evaluate(L / 200, line, "m")
{h_f: line[h_f], dz: line[dz], P: evaluate(with_lift, line, "kW")}

# %% [markdown]
# **Predict.** The owner thinks 24.1 kW too much, and doubles the diameter. Does the power fall to
# a sixteenth?
#
# <details><summary>Answer</summary>
#
# No. Only the 15.3 kW of friction does. The 8.8 kW of lift is the same in any pipe, and the total
# falls to 9.8 kW. Past some size, a wider pipe buys almost nothing.
#
# </details>

# %% tags=["answers"]
# Checks the example and the answer above.
uphill = with_lift.subs(h_f, laminar_loss)
check_answer(evaluate(with_lift, line, "kW"), "24.1 kW")
check_answer(evaluate(level, line, "kW"), "15.3 kW")
check_answer(evaluate(uphill - level, line, "kW"), "8.8 kW")
check_answer(evaluate(uphill, line | {D: "40 cm"}, "kW"), "9.8 kW")

# %%
power_at = as_function((Q, D, L, dz, mu, rho, g), with_lift.subs(h_f, laminar_loss))
sliders(
    partial(friction.pump_power, power_at),
    diameter=Slider("diameter D (mm)", 150, 400, 200, step=10),
    lift=Slider("lift Δz (m)", 0, 100, 50, step=5),
)

# %% [markdown]
# ## Energy and momentum factors
#
# Bernoulli's equation gives a stream the velocity head $V^2/2g$, as if all of it moved at the mean
# velocity. In a pipe it does not.
#
# **Predict.** Does the parabola carry more kinetic energy than a uniform stream of the same
# discharge, or less, or the same?
#
# <details><summary>Answer</summary>
#
# More. The fast core counts twice over: each kilogram of it has more energy, and more kilograms of
# it pass each second. The slow fluid by the wall cannot make up for that.
#
# </details>

# %% [markdown]
# A ring passes a mass $\rho u\,2\pi r\,dr$ each second, and each kilogram carries the energy
# $u^2/2$. The *kinetic energy factor* $\alpha$ is the total over that of a uniform stream.

# %%
mass = rho * u(r) * 2 * sp.pi * r
uniform_mass = rho * V * sp.pi * R**2
energy = sp.Integral(mass * u(r) ** 2 / 2, (r, 0, R)) / (uniform_mass * V**2 / 2)
show(alpha, energy.simplify(doit=False))

# %%
laminar_alpha = energy.subs(u(r), parabola).expand().doit()
result(
    alpha,
    laminar_alpha,
    2,
    name="Kinetic energy factor in a pipe",
    valid="laminar flow in a round pipe",
)

# %% [markdown]
# So the true velocity head, $\alpha V^2/2g$, is twice the simple one. Each kilogram also carries
# the momentum $u$, which gives the *momentum factor* $\beta$ in the same way.

# %%
momentum = sp.Integral(mass * u(r), (r, 0, R)) / (uniform_mass * V)
show(beta, momentum.simplify(doit=False))

# %%
laminar_beta = momentum.subs(u(r), parabola).expand().doit()
arranged = sp.Rational(4, 3)
result(
    beta,
    laminar_beta,
    arranged,
    name="Momentum factor in a pipe",
    valid="laminar flow in a round pipe",
)

# %% [markdown]
# Both factors should fall to 1 as a profile flattens. To see that, try the family
# $u \propto 1 - (r/R)^n$, scaled to keep its mean at $V$. It is the parabola when $n = 2$.

# %%
blunt = V * (n + 2) / n * (1 - r**n / R**n)
blunt_alpha = sp.factor(sp.simplify(energy.subs(u(r), blunt).expand().doit()))
blunt_beta = sp.factor(sp.simplify(momentum.subs(u(r), blunt).expand().doit()))
{alpha: blunt_alpha, beta: blunt_beta}

# %%
cubes = quad(lambda r: (stepped(r)[0] / averaged) ** 3 * 2 * r, 0, 0.02)[0] / 0.02**2
squares = quad(lambda r: (stepped(r)[0] / averaged) ** 2 * 2 * r, 0, 0.02)[0] / 0.02**2

check_dimensions(sp.Eq(alpha, energy))
check_dimensions(sp.Eq(beta, momentum))
check_limit(sp.Eq(alpha, blunt_alpha), n, sp.oo, 1, "a flat profile needs no correction")
check_limit(sp.Eq(beta, blunt_beta), n, sp.oo, 1, "nor does its momentum")
check_number(laminar_alpha, cubes, "quadrature")
check_number(laminar_beta, squares, "quadrature")

# %%
shape_at = as_function((r, n), blunt.subs({V: 1, R: 1}))
sliders(
    partial(
        friction.blunt_profile, shape_at, as_function(n, blunt_alpha), as_function(n, blunt_beta)
    ),
    power=Slider("exponent n", 2, 30, 2, step=1),
)

# %% [markdown]
# A turbulent profile is blunt, and its $\alpha$ is about 1.06
# ([chapter 7](07-turbulent-wall-flow.ipynb)). That is why the factor is usually left out. In
# laminar flow it matters wherever the velocity head does, as in a short tube.
#
# ## Where laminar flow is least stable
#
# An eddy needs two things if it is to grow: shear to feed it, and room to turn. At a distance $y$
# from the wall its size is at most about $y$, and the velocity differs across it by about
# $y\,du/dy$. Those make a local Reynolds number, the *stability parameter* $\chi$.

# %%
chi = symbol("chi")
local_reynolds = rho * y**2 * u(y).diff(y) / mu
show(chi, local_reynolds)

# %% [markdown]
# **Predict.** Where is $\chi$ greatest: at the wall, on the axis, or between them?
#
# <details><summary>Answer</summary>
#
# Between them. At the wall there is shear but no room, and on the axis there is room but no shear.
#
# </details>

# %%
parameter = local_reynolds.subs(u(y), parabola.subs(r, R - y)).doit()
show(chi, parameter, product(4 * rho * V / (mu * R**2), y**2, R - y))

# %%
friction.stability(as_function(y, parameter.subs({rho: 1, V: 1, mu: 1, R: 1})))

# %% [markdown]
# The peak is where the slope is zero.

# %%
weakest = sp.solve(parameter.diff(y), y)[0]
result(y, weakest, 2 * R / 3, name="Least stable distance from the wall", valid="laminar flow")

# %% [markdown]
# Mind the origin: that is $R/3$ from the axis. The height of the peak is a fixed share of the
# pipe's own Reynolds number, so the two say the same thing about when the flow is at risk.

# %%
greatest = parameter.subs(y, weakest).subs({R: D / 2, mu: rho * V * D / Re})
show(r"\chi_{\mathrm{max}}", greatest, 8 * Re / 27)

# %% [markdown]
# Take $\chi$ as a guide to where trouble starts. It is an argument from scales, and does not
# predict the critical Reynolds number, which comes from experiment
# ([chapter 1](01-viscosity-and-regimes.ipynb)). For a test, we search the stepped profile.


# %%
def measured(y):
    slope = (stepped(0.02 - y - 1e-6)[0] - stepped(0.02 - y + 1e-6)[0]) / 2e-6
    return 900 * y**2 * slope / 0.2


peak = minimize_scalar(lambda y: -measured(y), bounds=(0.001, 0.019), options={"xatol": 1e-9})

# %%
check_dimensions(sp.Eq(chi, parameter))
check_limit(sp.Eq(chi, parameter), y, R, 0, "there is no shear on the axis")
check_number(evaluate(weakest, oil, "mm"), peak.x, "a search", rel=1e-4)
check_number(evaluate(greatest, oil), measured(peak.x), "the same search")

# %% [markdown]
# ## Exercises

# %% [markdown] problem="shear-from-axis"
# **Exercise 1.** A laminar flow in a 200 mm pipe has a Fanning factor of 0.04. The shear stress
# 40 mm from the axis is 0.00981 N/cm². Find the Reynolds number and the stress on the wall.
#
# <details><summary>Solution</summary>
#
# The factor is Fanning's, so $\mathrm{Re} = 16/0.04 = 400$. (Taking it for Darcy's would give
# 1600.) The stress is 98.1 Pa at 40 mm and grows in proportion to $r$, so at the wall it is
# $98.1 \times 100/40 = 245$ Pa.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(sp.solve(laminar_fanning - 0.04, Re)[0], "400")
check_answer(sp.solve(darcy - 0.04, Re)[0], "1600")
check_answer(
    Q_("0.00981 N/cm^2") * float(tilted_shear.subs(r, 100) / tilted_shear.subs(r, 40)), "245 Pa"
)

# %% [markdown] problem="glycerine-power"
# **Exercise 2.** Glycerine has a viscosity of 8 poise and a kinematic viscosity of 6 stokes. What
# power drives 10 L/s of it through 1 km of level 100 mm pipe?
#
# <details><summary>Solution</summary>
#
# The mean velocity is 1.273 m/s, and $\mathrm{Re} = VD/\nu = 1.273 \times 0.1/0.0006 = 212$, which
# is laminar. With $\mu = 0.8$ Pa s,
#
# $$P = \frac{128 \times 0.8 \times 0.01^2 \times 1000}{\pi \times 0.1^4} = 32.6\ \text{kW}.$$
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {mu: "8 poise", rho: Q_("8 poise") / Q_("6 stokes"), Q: "10 L/s", L: "1 km", D: "100 mm"}
check_answer(evaluate(Q / area, data, "m/s"), "1.273 m/s")
check_answer(evaluate(rho * Q * D / (area * mu), data), "212")
check_answer(evaluate(level, data, "kW"), "32.6 kW")

# %% [markdown]
# **Exercise 3.** Oil of density 900 kg/m³ and viscosity 0.1 Pa s runs down a full 50 mm pipe at
# 1 L/s. At what slope do all the gauges along it read the same?
#
# <details><summary>Solution</summary>
#
# With equal pressures, the head lost is the height lost, so $\sin\theta = h_f/L$. The Reynolds
# number is 229, and
#
# $$\sin\theta = \frac{128 \mu Q}{\pi \rho g D^4} = 0.0738,$$
#
# which is a slope of 4.2°.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {rho: 900, mu: 0.1, D: 0.05, Q: 0.001, g: 9.81}
check_answer(evaluate(rho * Q * D / (area * mu), data), "229")
check_answer(evaluate(laminar_loss / L, data), "0.0738")
check_answer(evaluate(sp.asin(laminar_loss / L) * 180 / sp.pi, data), "4.2")

# %% [markdown]
# **Exercise 4.** You want twice the discharge from a level line, and it will stay laminar. By what
# factor must the power rise? What diameter would keep the power as it was?
#
# <details><summary>Solution</summary>
#
# The power goes as $Q^2/D^4$. In the same pipe it rises fourfold. A pipe $\sqrt{2}$ times as wide,
# which has twice the area, cancels that.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
prove(level.subs(Q, 2 * Q), 4 * level)
prove(level.subs(Q, 2 * Q).subs(D, sp.sqrt(2) * D), level)

# %% [markdown]
# **Exercise 5.** A laminar jet leaves a long tube. Once in the air it has no wall to drag on, and
# its profile flattens. Neglect gravity and surface tension. Does the jet grow wider or narrower?
#
# <details><summary>Solution</summary>
#
# No force acts, so the flow of momentum, $\beta\rho Q V$, is unchanged while $\beta$ falls from 4/3
# to 1. The velocity must rise to $4V/3$, and so the area falls to three quarters. The jet narrows
# to 0.866 of the tube's diameter. (A very slow, syrupy jet swells instead, because viscous stress
# at the outlet then matters.)
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(sp.sqrt(1 / laminar_beta), "0.866")

# %% [markdown]
# ## Summary
#
# A friction factor is a wall stress made into a pure number, and Darcy's is four times Fanning's.
# On a slope, piezometric head takes the place of pressure. Power is discharge times pressure rise.
# "Laminar flow" in the table means steady, fully developed flow of a Newtonian fluid at
# $\mathrm{Re} < 2000$.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# You now have all that you need for [pipe-laminar-practice](assignments.md#pipe-laminar). Try it,
# and then hand in [pipe-laminar](assignments.md#pipe-laminar).
