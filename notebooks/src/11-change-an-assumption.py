# %% [markdown]
# # 11. Change an assumption
#
# **A fine wire lies along the axis of a pipe, and blocks one ten-thousandth of its area. How much
# of the flow is lost?** More than a fifth. Hagen-Poiseuille's law rests on assumptions, and some
# of them matter far more than they seem to. In this chapter we change them one at a time. The
# formulas will all be new; the method will be that of chapter 2 every time. We begin by hand, and
# then give the routine to a program that takes any assumption you can write as an equation.
#
# ## Objectives
#
# After this chapter you can:
#
# - say at which step of the derivation each assumption enters;
# - derive the flow with a slipping wall, round a core, down a slope and in two layers;
# - derive the pipe flow of a power-law fluid and of a Bingham plastic;
# - test a new result by reducing it to an old one;
# - state an assumption as an equation, and have the explorer derive what follows from it;
# - say how far the hydraulic diameter can be trusted, and why a wedge of oil carries a load;
# - tell when a fluid's inertia matters in a flow that starts or oscillates.

# %%
from functools import partial

import sympy as sp

from pipeflow_nb import Q_
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import variations
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import check_answer, check_dimensions, check_equal, check_limit
from pipeflow_nb.symbolic import check_number, evaluate, over, product, prove, result, show, summary
from pipeflow_nb.symbolic import as_function, impose, symbol, table, terms
from pipeflow_nb.symbolic.explorer import explore
from pipeflow_nb.symbolic.explorer.panel import explorer_panel
from pipeflow_nb.symbolic.explorer.symbols import G, K, L, Q, R, R_i, U, b, g, h_f, mu, n, phi, q, r
from pipeflow_nb.symbolic.explorer.symbols import rho, t, tau, tau_y, theta, u, y

open_chapter(11)

# %% [markdown]
# ## The chain
#
# [Chapter 2](02-laminar-pipe-flow.ipynb) was a chain of five links. Change an assumption, and only
# the links after it need be made again. The flow is always laminar. Until we let the walls taper,
# late in the chapter, it is also steady and fully developed.

# %%
variations.chain()

# %% [markdown]
# Here is the classic chain in brief, with $G = -dp/dx$ as before. Each new result must turn back
# into this one when we undo our change.

# %%
shear = G * r / 2  # from the force balance on a cylinder
ode = sp.Eq(-mu * u(r).diff(r), shear)
parabola = sp.dsolve(ode, ics={u(R): 0}).rhs
classic = sp.integrate(2 * sp.pi * r * parabola, (r, 0, R))
show(Q, classic, sp.pi * G * R**4 / (8 * mu))

# %% [markdown]
# For our numerical checks we give each assumption, as an equation, to `explore`, which we meet
# properly in [The explorer](#The-explorer). Its `numbers` come from integrating the velocity
# gradient numerically, and use none of the formulas that we derive.
#
# ## A slipping wall
#
# Molten plastics slide along a wall, and so does water on a water-repellent lining. Navier's
# model takes the sliding speed to be proportional to the shear rate there. The constant $b$, the
# **slip length**, is found by experiment.

# %%
variations.slip_sketch()

# %% [markdown]
# **Predict.** Does slip change the *shape* of the profile?
#
# <details><summary>Answer</summary>
#
# No. The wall condition enters after the ODE, so the slope at each radius is unchanged. The whole
# parabola is shifted forward.
#
# </details>

# %% [markdown]
# We keep the ODE, and replace $u(R) = 0$ by $u(R) = -b\,du/dr$. Then we add up the rings as usual.

# %%
slip_law = {u(R): -b * u(r).diff(r).subs(r, R)}
unfixed = sp.dsolve(ode).rhs
slipping = unfixed.subs(sp.solve(impose(slip_law, u(r), unfixed), sp.Symbol("C1")))
show(u(r), slipping, terms(G * (R**2 - r**2) / (4 * mu), G * R * b / (2 * mu)))

# %%
total = sp.integrate(2 * sp.pi * r * slipping, (r, 0, R))
arranged = product(classic, 1 + 4 * b / R)
slip = result(Q, total, arranged, name="Pipe with wall slip", valid="Newtonian; slip length $b$")
slip

# %% [markdown]
# Only $b/R$ matters. A slip length of 100 nm is nothing in a water main, but it doubles the flow
# through a pore of radius 400 nm. The last link is the same in any level pipe: put
# $G = \rho g h_f/L$, and solve for the head that a given discharge loses.

# %%
slip_loss = sp.solve(sp.Eq(Q, slip.rhs.subs(G, rho * g * h_f / L)), h_f)[0]
show(h_f, slip_loss, over(8 * mu * Q * L, product(sp.pi * rho * g * R**4, 1 + 4 * b / R)))

# %%
check_dimensions(slip)
check_limit(slip, b, 0, classic, "no slip")
case = explore("pipe", "tau = mu*rate", "u(R) = -b*du/dr")
by_formula = evaluate(slip, case.values, "mL/s")
check_number(by_formula, case.numbers["discharge"], "numerical integration")

# %% [markdown]
# ## An annulus
#
# Now put a core of radius $R_i$ on the axis. A solid cylinder of fluid can no longer be our free
# body, so we go back to the first link and take a thin tube.

# %%
variations.annulus_sketch()

# %% [markdown]
# For each metre of length, the pressure pushes the tube with a force $G \, 2\pi r \, dr$. The shear
# force $2\pi r \tau$ must be larger by that much on its outer face than on its inner one.

# %%
balance = sp.Eq((r * tau(r)).diff(r), G * r)
C = symbol("C", "N/m", real=True)
tube_shear = sp.expand(sp.dsolve(balance).rhs).subs("C1", C)
show(tau(r), tube_shear, terms(G * r / 2, C / r))

# %% [markdown]
# In the open pipe $C$ had to be zero, or the stress on the axis would be infinite. Now the axis is
# inside the core, and $C$ survives. It takes a second wall condition to fix it. We let the core
# slide at a speed $U$, which we shall need in the next section.

# %%
general = sp.dsolve(sp.Eq(-mu * u(r).diff(r), tube_shear), ics={u(R): 0}).rhs
from_core = {C: sp.solve(general.subs(r, R_i) - U, C, simplify=False)[0]}
cored = general.subs(from_core)
logs = over(sp.log(R / r), sp.log(R / R_i))
pushed = product(G / (4 * mu), terms(R**2, -(r**2), -product(R**2 - R_i**2, logs)))
show(u(r), cored, terms(pushed, product(U, logs)))

# %% [markdown]
# The rings now run from the core to the wall. With the core at rest, they add up to this.

# %%
gap_flow = sp.integrate(sp.expand(2 * sp.pi * r * general), (r, R_i, R)).subs(from_core)
bracket = R**4 - R_i**4 - (R**2 - R_i**2) ** 2 / sp.log(R / R_i)
arranged = product(sp.pi * G / (8 * mu), bracket)
where = "Newtonian; a concentric core at rest"
annulus = result(Q, gap_flow.subs(U, 0), arranged, name="Annulus", valid=where)
annulus

# %% [markdown]
# This has two limits that we know. A vanishing core leaves a pipe. A narrow gap $t$ is a pair of
# [parallel plates](04-plates-and-couette.ipynb), $2\pi R$ wide, rolled up.

# %%
check_dimensions(annulus)
check_limit(annulus, R_i, 0, classic, "the open pipe")
narrow = {R: 0.1, R_i: 0.0999, t: 1e-4, G: 4000, mu: 0.5, U: 0.05}
rolled = evaluate(2 * sp.pi * R * G * t**3 / (12 * mu), narrow, "mm^3/s")
check_number(evaluate(annulus, narrow, "mm^3/s"), rolled, "the law for plates", rel=1e-3)

# %% [markdown]
# ### Worked example: the wire in the pipe
#
# A wire whose diameter is one hundredth of the bore lies along the axis. What share of the flow
# is left, at the same pressure gradient?

# %%
share = evaluate(annulus.rhs / classic, {R: "10 mm", R_i: "0.1 mm"})
{Q / symbol("Q_0"): share}

# %% [markdown]
# Only 78% is left. The wire takes up no room to speak of, but it forces the fluid to rest exactly
# where it used to be fastest. The open pipe returns only as $1/\ln(R/R_i)$ goes to zero, and a
# logarithm is very slow: a wire ten times finer still leaves only 86%.

# %% tags=["answers"]
check_answer(100 * share, "78")
check_answer(evaluate(100 * annulus.rhs / classic, {R: 1, R_i: 0.001}), "86")
prove((slip.rhs / classic).subs(b, R / 4), 2)

# %% [markdown]
# ## A sliding core
#
# A wire is coated by drawing it through a die full of varnish. Our profile already allows for
# that. Everything is linear, so the core's share of the discharge simply adds to the pressure's.

# %%
arranged = product(sp.pi * U, (R**2 - R_i**2) / (2 * sp.log(R / R_i)) - R_i**2)
where = "Newtonian; add it to the discharge of the annulus"
dragged = result(Q, gap_flow.subs(G, 0), arranged, name="Flow dragged by a core", valid=where)
dragged

# %%
check_dimensions(dragged)
check_limit(dragged, U, 0, 0, "the core at rest")
rolled = evaluate(2 * sp.pi * R * U * t / 2, narrow, "mL/s")
check_number(evaluate(dragged, narrow, "mL/s"), rolled, "Couette flow in a narrow gap", rel=1e-3)
case = explore("annulus", walls=["u(R_i) = U", "u(R) = 0"])
by_formula = evaluate(annulus.rhs + dragged.rhs, case.values, "mL/s")
check_number(by_formula, case.numbers["discharge"], "numerical integration")

# %% [markdown]
# Make the core as thin as you can, and see how little the profile recovers. Then, with a core
# of about half the radius, find the speed that brings the parabola back, and the one that stops
# the net flow.

# %%
scaled = {R: 1, G: 4, mu: 1}  # so that the open pipe's peak is 1
formulas = (
    as_function((r, R_i, U), cored.subs(scaled)),
    as_function((R_i, U), gap_flow.subs(scaled)),
)
sliders(
    partial(variations.sliding_core, *formulas),
    core=Slider("core radius over pipe radius", 0.001, 0.8, 0.01, log=True),
    speed=Slider("core speed over open peak", -1, 1.2, 0, 0.05),
)

# %% [markdown]
# ## A film on a slope
#
# Rain runs off a roof with no pressure gradient at all, since its top is open to the air. Gravity
# is the drive. Take as the free body all the fluid above a height $y$, on unit area of the slope.

# %%
variations.film_sketch()

# %% [markdown]
# Nothing drags on the top of this body. So the stress on its underside must hold the whole of its
# weight down the slope. The profile is half of a parabola, with its peak at the surface.

# %%
weight = rho * g * (t - y)
film_ode = sp.Eq(mu * u(y).diff(y), weight * sp.sin(theta))
film_profile = sp.dsolve(film_ode, ics={u(0): 0}).rhs
show(u(y), film_profile, product(rho * g * sp.sin(theta) / (2 * mu), 2 * t * y - y**2))

# %%
total = sp.integrate(film_profile, (y, 0, t))
arranged = rho * g * t**3 * sp.sin(theta) / (3 * mu)
where = r"Newtonian; for each unit of width; while the surface stays smooth"
film = result(q, total, arranged, name="Film on a slope", valid=where)
film

# %% [markdown]
# The surface stays smooth only while the film is slow. Long waves grow once $\rho q/\mu$ exceeds
# $\tfrac{5}{6} \cot\theta$, which is 2.3 on a slope of 20°, and zero on a vertical wall. Up to
# $\rho q/\mu$ of about 5 the ripples are slight. Beyond that the flow is still laminar, but the
# formula gives the mean thickness only roughly, and at a few hundred the film turns turbulent.

# %% tags=["answers"]
check_answer(5 / 6 / sp.tan(sp.rad(20)), "2.3")

# %% [markdown]
# A free surface and a plane of symmetry are alike: neither has any shear stress. So the film should
# be the lower half of the flow between plates $2t$ apart, with $\rho g \sin\theta$ in place of $G$.

# %%
check_dimensions(film)
check_limit(film, theta, 0, 0, "a level film stays put")
plates = rho * g * sp.sin(theta) * (2 * t) ** 3 / (12 * mu)
check_equal(film, plates / 2, "It is half the discharge between plates.")
case = explore("film")
by_formula = evaluate(film, case.values, "m^2/s")
check_number(by_formula, case.numbers["discharge"], "numerical integration")

# %% [markdown]
# ## Two layers
#
# Heavy crude oil is sometimes pumped inside a sleeve of water. We suppose that the two have the
# same density, so that the core stays on the axis.

# %%
variations.layers_sketch()

# %% [markdown]
# The force balance knows nothing of viscosity, so $\tau = Gr/2$ holds in both fluids, and is
# continuous where they meet. Solve the sleeve first, from the wall inwards. The core then starts
# from the sleeve's velocity, since the fluids do not slip on each other.

# %%
mu_1, mu_2 = symbol("mu_1", "Pa*s"), symbol("mu_2", "Pa*s")
sleeve = sp.dsolve(ode.subs(mu, mu_2), ics={u(R): 0}).rhs
core = sp.dsolve(ode.subs(mu, mu_1), ics={u(R_i): sleeve.subs(r, R_i)}).rhs
arranged = terms(G * (R**2 - R_i**2) / (4 * mu_2), G * (R_i**2 - r**2) / (4 * mu_1))
show(r"u_{\text{core}}", core, arranged)

# %%
core_flow = sp.integrate(2 * sp.pi * r * core, (r, 0, R_i))
total = core_flow + sp.integrate(2 * sp.pi * r * sleeve, (r, R_i, R))
arranged = product(sp.pi * G / 8, R_i**4 / mu_1 + (R**4 - R_i**4) / mu_2)
where = "both fluids together; a smooth, concentric interface"
layers = result(Q, total, arranged, name="Two layers in a pipe", valid=where)
layers

# %% [markdown]
# However viscous the oil, the second term remains: the core rides along on the water.
# For the check we give the explorer a law for each layer, named by its outer edge.

# %%
check_dimensions(layers)
check_limit(layers, mu_1, mu_2, classic.subs(mu, mu_2), "one fluid")
check_limit(layers, R_i, R, classic.subs(mu, mu_1), "no sleeve")
fluids = {"R_i": "tau = mu_1*rate", "R": "tau = mu_2*rate"}
case = explore("pipe", fluids, R_i="8 mm", mu_1="5 Pa s", mu_2="0.5 Pa s")
by_formula = evaluate(layers, case.values, "mL/s")
check_number(by_formula, case.numbers["discharge"], "numerical integration")

# %% [markdown]
# ## A power-law fluid
#
# Paint, blood and molten plastic do not obey Newton's law of viscosity. Two **empirical** laws
# cover many such fluids. Both are fits to measurements, and hold over a limited range of shear
# rate.

# %%
variations.fluid_laws()

# %% [markdown]
# In a power-law fluid the stress is a *consistency* $K$ times the shear rate to the power $n$. Most
# have $n < 1$: they thin when sheared. The force balance is untouched, so we start at link two.

# %%
sp.Eq(K * (-u(r).diff(r)) ** n, shear)

# %% [markdown]
# **Predict.** For a shear-thinning fluid, is the profile blunter than a parabola, or more pointed?
#
# <details><summary>Answer</summary>
#
# Blunter. The stress is greatest at the wall, so the fluid is thinnest there and does most of its
# shearing there. Near the axis it is thick, and moves almost as one piece.
#
# </details>

# %% [markdown]
# Take the $n$th root, and integrate inwards from the wall. It is neatest in terms of $\xi = r/R$.

# %%
xi, rate = symbol("xi"), symbol("gammadot", "1/s")
wall_rate = sp.solve(sp.Eq(K * rate**n, shear.subs(r, R)), rate)[0]
thinning = R * wall_rate * sp.integrate(xi ** (1 / n), (xi, xi, 1))
at_wall = product(G * R / (2 * K)) ** (1 / n)
show(u(r), thinning, product(n * R / (n + 1), at_wall, 1 - xi ** (1 + 1 / n)))

# %%
total = sp.integrate(sp.powsimp(sp.expand(2 * sp.pi * R**2 * xi * thinning)), (xi, 0, 1))
arranged = product(sp.pi * n * R**3 / (3 * n + 1), at_wall)
where = "laminar; measured $K$ and $n$"
power_law = result(Q, total, arranged, name="Power-law fluid in a pipe", valid=where)
power_law

# %% [markdown]
# The discharge now goes as $G^{1/n}$. With $n = 1/2$, twice the pressure gives four times the flow.
# The unit of $K$ is $\mathrm{Pa\,s}^n$, so we must choose $n$ before we can check the dimensions.

# %%
check_dimensions(power_law.rhs.subs(n, sp.Rational(1, 2)), "m^3/s", given={K: "Pa*s^0.5"})
check_limit(power_law, n, 1, classic.subs(mu, K), "a Newtonian fluid of viscosity $K$")
case = explore("pipe", "tau = K*rate**n")
by_formula = Q_(float(power_law.rhs.subs(case.values)), "m^3/s").to("mL/s")
check_number(by_formula, case.numbers["discharge"], "numerical integration")

# %% [markdown]
# The two profiles below carry the same discharge. Take $n$ towards zero, and then above 1.

# %%
shape = sp.simplify(thinning * sp.pi * R**2 / power_law.rhs)
sliders(
    partial(variations.power_law, as_function((xi, n), shape)),
    n=Slider("power-law index n", 0.1, 3, 0.4, 0.05),
)

# %% [markdown]
# ## A Bingham plastic
#
# Toothpaste stays in its tube until you squeeze hard enough. A Bingham plastic is solid below a
# **yield stress** $\tau_y$, and only the stress in excess of that makes it shear.
#
# **Predict.** The stress in a pipe is zero on the axis. What does the plastic do there?
#
# <details><summary>Answer</summary>
#
# It stays solid, and is carried along as a **plug** by the sheared layer round it. That is why
# striped toothpaste keeps its stripes.
#
# </details>

# %% [markdown]
# The stress reaches $\tau_y$ at a radius $r_p$. Outside that, the excess drives the shearing, with
# a *plastic viscosity* $\mu$.

# %%
plug_radius = sp.solve(shear - tau_y, r)[0]
sp.Eq(symbol("r_p", "m"), plug_radius), sp.Eq(tau_y - mu * u(r).diff(r), shear)

# %% [markdown]
# The ODE holds from the wall in to the edge of the plug, $r_p$. Inside that, everything moves at
# the velocity of the edge.

# %%
sheared = sp.dsolve(sp.Eq(tau_y - mu * u(r).diff(r), shear), ics={u(R): 0}).rhs
plug = sheared.subs(r, plug_radius)
show(u(r), sheared, G * (R**2 - r**2) / (4 * mu) - tau_y * (R - r) / mu)

# %% [markdown]
# Add the plug and the sheared layer. The result is tidiest in terms of $\phi = \tau_y/\tau_0$,
# which is also $r_p/R$.

# %%
plastic = sp.pi * plug_radius**2 * plug + sp.integrate(2 * sp.pi * r * sheared, (r, plug_radius, R))
total = plastic.subs(tau_y, phi * shear.subs(r, R))
arranged = product(classic, terms(1, -4 * phi / 3, phi**4 / 3))
where = r"Bingham plastic, $\phi = 2\tau_y/(GR) < 1$; no flow otherwise"
buckingham = result(Q, total, arranged, name="Buckingham-Reiner equation", valid=where)
buckingham

# %% [markdown]
# Take care: for $\phi > 1$ the bracket is positive again, but it means nothing. The plug fills the
# pipe, and the discharge is zero.

# %%
check_dimensions(buckingham)
check_limit(buckingham, phi, 0, classic, "no yield stress")
check_limit(buckingham, phi, 1, 0, "the plug reaches the wall")
case = explore("pipe", "tau = tau_y + mu*rate")
sample = case.values | {phi: evaluate(plug_radius / R, case.values)}
by_formula = evaluate(buckingham, sample, "mL/s")
check_number(by_formula, case.numbers["discharge"], "numerical integration")

# %% [markdown]
# Here is a plastic with $\mu$ = 0.5 Pa s in a 20 mm pipe. Lower the gradient until it stops.

# %%
tube = {R: 0.01, mu: 0.5}
formulas = (
    as_function((r, G, tau_y), sheared.subs(tube)),
    as_function((G, tau_y), plastic.subs(tube)),
)
sliders(
    partial(variations.bingham, *formulas),
    G=Slider("pressure gradient G (kPa/m)", 0.5, 10, 8, 0.1),
    tau_y=Slider("yield stress (Pa)", 0, 40, 15, 1),
)

# %% [markdown]
# ### Worked example: pumping grout
#
# A cement grout has a yield stress of 20 Pa, a plastic viscosity of 0.1 Pa s and a density of
# 1800 kg/m³. It is pumped through 40 m of level hose of 50 mm bore. What pressure just starts it
# moving? What pressure and head does 1.5 L/s need?
#
# It starts when the plug's radius equals the pipe's. For the second question we cannot usefully
# turn Buckingham-Reiner round by algebra, so we find the root numerically. Start above the
# threshold.

# %%
grout = {tau_y: 20, mu: 0.1, rho: 1800, R: 0.025, L: 40, g: 9.81}
threshold = sp.solve(plug_radius - R, G)[0]
grout[G] = sp.nsolve(plastic.subs(grout) - 0.0015, G, 2 * threshold.subs(grout))
start, running = (evaluate(gradient * L, grout, "kPa") for gradient in (threshold, G))
head = evaluate(G * L / (rho * g), grout, "m")
{symbol(r"\Delta p_\mathrm{start}"): start, symbol(r"\Delta p"): running, h_f: head}

# %% [markdown]
# About half of the running pressure is needed merely to start the grout. A Newtonian fluid of the
# same viscosity would need only 39 kPa. Its Reynolds number would be 690, so the flow is laminar.

# %% tags=["answers"]
newtonian = grout | {Q: 0.0015}
check_answer(evaluate(sp.solve(classic - Q, G)[0] * L, newtonian, "kPa"), "39 kPa")
check_answer(evaluate(2 * rho * Q / (sp.pi * R * mu), newtonian), "690")
hose = explore("pipe", "bingham", tau_y=20, mu=0.1, rho=1800, R="25 mm", L=40, G=3000)
check_answer(head / hose.head_loss_for("1.5 L/s"), "1.00000")
assert 0.45 < start / running < 0.55

# %% [markdown]
# ## The explorer
#
# You have now made the same chain seven times, and may suspect that a program could do it. It can.
# `explore` takes a geometry, and an equation for each of the other assumptions. The commonest
# equations have a word that is short for them.
#
# | Assumption | An equation | Some words |
# | :-- | :-- | :-- |
# | geometry | | `"pipe"`, `"annulus"`, `"slit"`, `"film"`, `"cylinders"`, `"duct"` |
# | fluid | `"tau = tau_y + K*rate**n"` | `"newtonian"`, `"power-law"`, `"bingham"` |
# | walls | `["u(0) = 0", "tau(t) = tau_s"]` | `"fixed"`, `"moving"`, `"slipping"`, `"free"` |
# | drive | `"G*(1 + y/t)"` | `"pressure"`, `"gravity"`, `"oscillating"`, `"none"` |
#
# In a law, `tau` and `rate` are the sizes of the stress and the shear rate. A new symbol takes its
# value as a keyword. Here is a case that we have not done: wet paint on a vertical wall, which has
# a yield stress and also thins with shear. The explorer ends by testing its own answer.

# %%
law = "tau = tau_y + K*rate**n"
paint = explore("film", law, t="0.5 mm", theta="90 deg", tau_y="2 Pa", K=0.8, n=0.6)
paint

# %% [markdown]
# The results are ordinary SymPy expressions, so we can go on working with them. This one is in
# pieces, and its first piece says when nothing flows. Solve that for the thickest coat that will
# not sag.

# %%
still = paint.discharge.args[0].cond
thickest = sp.solve(still.lhs - still.rhs, t)[0]
{t: thickest, symbol(r"t_\mathrm{paint}"): evaluate(thickest, paint.values, "mm")}

# %% [markdown]
# ### Your own walls and drive
#
# Wind drags on the surface of a shallow pond with a stress $\tau_s$. The pond has ends, so as much
# water must come back as goes forward. That third condition, $q = 0$, fixes the pressure gradient.
#
# **Predict.** Where does the water come back, and which end of the pond stands higher?
#
# <details><summary>Answer</summary>
#
# It comes back along the bottom, in the lower two thirds of the depth. Only a pressure that rises
# downwind can push it there, so $G$ is negative and the water is piled up at the downwind end.
#
# </details>

# %%
pond = explore("slit", "newtonian", ["u(0) = 0", "tau(t) = tau_s", "q = 0"], tau_s=0.01, mu=0.001)
pond.plot()

# %% tags=["answers"]
assert pond.values[G] < 0
check_answer(sp.nsolve(pond.profile.subs(pond.values), y, 0.007) / pond.values[t], "0.667")

# %% [markdown]
# ### When there is no formula
#
# Drilling mud, a Bingham plastic, returns to the surface through the annulus round the drill pipe.
# (Here $G$ is the gradient left over after lifting the mud.) Now nothing tells us in advance where
# the plug lies. The explorer goes as far as algebra takes it, says so, and finishes numerically.

# %%
explore("annulus", "bingham", R="110 mm", R_i="60 mm", mu=0.04, tau_y=10, rho=1200, G=600, L="1 km")

# %% [markdown]
# ## Ducts of other shapes
#
# In a duct that is not round, the velocity depends on two coordinates, and the ODE becomes
# Poisson's equation. Give the wall as an equation in $y$ and $z$, or as a polygon's corners.

# %%
explore("duct", section="y**2/A**2 + z**2/B**2 = 1", A="10 mm", B="4 mm")

# %% [markdown]
# The usual short cut treats any duct as a pipe of the hydraulic diameter, for which
# $f\,\mathrm{Re} = 64$. An ellipse, a rectangle and an equilateral triangle have exact answers to
# test that against. Any other shape is solved by finite elements.

# %%
corner = [(0, 0), (0.02, 0), (0.02, 0.01), (0.01, 0.01), (0.01, 0.02), (0, 0.02)]
ducts = {
    "equilateral triangle": explore("duct", section="triangle", a="20 mm"),
    "square": explore("duct", section="rectangle", W="20 mm", H="20 mm"),
    "L shape": explore("duct", section=corner),
    "rectangle, 10 to 1": explore("duct", section="rectangle", W="50 mm", H="5 mm"),
}
f_re = {name: duct.numbers["f_re"].magnitude for name, duct in ducts.items()}
rows = [(name, value, f"{value / 64 - 1:+.0%}") for name, value in f_re.items()]
table(["Section", r"$f\,\mathrm{Re}$", "Error of the short cut, in $Q$"], rows)

# %% [markdown]
# In laminar flow, then, the short cut can be wrong by 17% one way or 32% the other. It does better
# in turbulent flow, where the stress is spread more evenly round the wall.

# %% tags=["answers"]
check_answer(100 * (1 - f_re["equilateral triangle"] / 64), "17")
check_answer(100 * (f_re["rectangle, 10 to 1"] / 64 - 1), "32")

# %% [markdown]
# ## Walls that turn, taper or leak
#
# Between turning cylinders it is the torque, not the force, that is the same on every layer. So
# the stress falls as $1/r^2$, and we need not suppose that the gap is narrow.

# %%
turning = explore("cylinders", "newtonian", "moving", omega_i="60 rpm")
show("M", turning.torque)

# %% [markdown]
# If a gap narrows slowly, each short length carries the flow of a parallel gap, with its own
# pressure gradient. The discharge must be the same at every section, and that fixes the gradient.
# Here a plate slides under a tilted pad, with the same pressure at both ends.

# %%
wedge = "t = t_1 + (t_2 - t_1)*x/L"
sizes = {"t_1": "0.2 mm", "t_2": "0.1 mm", "L": "100 mm", "U": "2 m/s", "mu": "0.05 Pa s"}
slider = explore("slit", "newtonian", ("moving", "fixed"), "none", taper=wedge, **sizes)
slider.plot()

# %% [markdown]
# The plate drags more oil into the wide end than it can drag out of the narrow one, so the pressure
# rises until the flows agree. That pressure carries the load of a **slider bearing**: here 16 kN
# for each metre of width. A parallel film carries none.

# %%
show("W", slider.load)

# %% tags=["answers"]
check_answer(slider.numbers["load"], "16 kN/m")

# %% [markdown]
# If the walls are porous, fluid may enter through one at a speed $v_w$ and leave through the other.
# It carries its momentum across the gap, and sweeps the peak towards the wall that sucks.

# %%
explore("slit", mu=0.01, G=100, v_w="10 mm/s").plot()

# %% [markdown]
# ## Flows that change in time
#
# So far every flow has been steady. Switch the pressure on, and at first the whole core speeds up
# as one, since it has not yet felt the wall. Viscosity needs a time of order $\rho R^2/\mu$ to
# carry that news to the axis.

# %%
explore("pipe", start="rest", mu="1 mPa s", G=1).plot()

# %% [markdown]
# If the pressure oscillates, as in an artery, compare that time with $1/\omega$, which is the
# period over $2\pi$. The square root of the ratio is the **Womersley number**,
# $R\sqrt{\rho\omega/\mu}$. Raise the frequency, and see the parabola flatten and fall a quarter of
# a cycle behind the pressure.


# %%
def artery(frequency):
    given = {"R": "5 mm", "mu": "4 mPa s", "G": 200, "omega": Q_(frequency, "Hz")}
    return explore("pipe", drive="G*cos(omega*time)", **given).plot()


sliders(artery, frequency=Slider("frequency (Hz)", 0.01, 10, 1, log=True))

# %% [markdown]
# ## Carry on yourself
#
# `paint.notebook("paint.ipynb")` writes that derivation out as a notebook of plain SymPy cells, to
# change and carry on by hand. Any exploration can do the same.
#
# Or type into these boxes in a live notebook, and press Enter. The case is derived again, and its
# steps appear under the plot. Here the viscosity rises across the gap, as it would if the upper
# wall were cold. Before each change, predict the shape. Can you find a case that has no answer?

# %%
explorer_panel("slit", "tau = mu*(1 + k*y/t)*rate", "u(0) = 0; u(t) = 0", values="k = 8")

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** Water flows through a glass capillary of radius 5 μm. After the glass is given a
# water-repellent coat, the same pressure drives 8% more flow. What is the slip length? What error
# in the radius would explain the result equally well?
#
# <details><summary>Solution</summary>
#
# From $4b/R = 0.08$, $b$ = 100 nm. But $Q$ goes as $R^4$, so a radius that is 1.9% larger would do
# the same. This is why slip lengths are hard to measure.
#
# </details>

# %% tags=["answers"]
check_answer(evaluate(sp.solve(slip.rhs / classic - 1.08, b)[0], {R: "5 um"}, "nm"), "100 nm")
check_answer(100 * (1.08**0.25 - 1), "1.9")

# %% [markdown]
# **Exercise 2.** A wire of diameter 1 mm is drawn through a die of diameter 2 mm, with no pressure
# gradient. Far beyond the die the varnish moves with the wire. How thick is the coat?
#
# <details><summary>Solution</summary>
#
# The dragged flow must equal $U$ times the coat's area, $\pi (R_c^2 - R_i^2)$. The speed cancels,
# and leaves $R_c^2 = (R^2 - R_i^2)/(2 \ln(R/R_i))$. So $R_c$ = 0.736 mm, and the coat is 0.236 mm
# thick: a little under half of the gap, whatever the speed and the viscosity.
#
# </details>

# %% tags=["answers"]
coated = sp.sqrt(sp.expand(dragged.rhs / (sp.pi * U) + R_i**2))
prove(coated**2, (R**2 - R_i**2) / (2 * sp.log(R / R_i)))
check_answer(evaluate(coated, {R: "1 mm", R_i: "0.5 mm"}, "mm"), "0.736 mm")
check_answer(evaluate(coated - R_i, {R: "1 mm", R_i: "0.5 mm"}, "mm"), "0.236 mm")

# %% [markdown]
# **Exercise 3.** In the two-layer flow, only the core's discharge earns money. For a very viscous
# oil and a given gradient, what core radius carries the most oil?
#
# <details><summary>Solution</summary>
#
# As $\mu_1 \to \infty$ the core is a plug moving at $G (R^2 - R_i^2)/(4\mu_2)$. Multiply by its
# area $\pi R_i^2$ and set the derivative to zero: $R_i = R/\sqrt{2}$. The oil fills half the pipe.
#
# </details>

# %% tags=["answers"]
prove(sp.solve(sp.limit(core_flow, mu_1, sp.oo).diff(R_i), R_i)[0], R / sp.sqrt(2))

# %% [markdown]
# **Exercise 4.** Find the ratio of peak to mean velocity for a power-law fluid between fixed
# plates. Use `explore("slit", "power-law")`, and test your answer with a case that you know.
#
# <details><summary>Solution</summary>
#
# ```python
# flow = explore("slit", "power-law")
# sp.simplify(flow.profile.subs(y, t / 2) / flow.mean_velocity)
# ```
#
# The ratio is $(2n + 1)/(n + 1)$. At $n = 1$ this is 3/2, as in chapter 4.
#
# </details>

# %% tags=["answers"]
blunt = explore("slit", "power-law")
prove(blunt.profile.subs(y, t / 2) / blunt.mean_velocity, (2 * n + 1) / (n + 1))

# %% [markdown]
# **Exercise 5.** Blood is often modelled by Casson's law,
# $\sqrt{\tau} = \sqrt{\tau_y} + \sqrt{\mu \dot\gamma}$. In a vessel where the yield stress is
# only 1% of the wall stress, how much of the flow does it cost? Compare a Bingham plastic.
#
# <details><summary>Solution</summary>
#
# ```python
# explore("pipe", "sqrt(tau) = sqrt(tau_y) + sqrt(mu*rate)", tau_y=0.2)
# ```
#
# The bracket is $1 - \tfrac{16}{7}\sqrt{\phi} + \tfrac{4}{3}\phi - \tfrac{1}{21}\phi^4$. At
# $\phi = 0.01$ it loses 22%, because of the square root. A Bingham plastic loses 1.3%.
#
# </details>

# %% tags=["answers"]
blood = explore("pipe", "sqrt(tau) = sqrt(tau_y) + sqrt(mu*rate)", tau_y=0.2)
check_answer(100 * (1 - (blood.discharge / classic).subs(blood.values)), "22")
check_answer(100 * (1 - (buckingham.rhs / classic).subs(phi, 0.01)), "1.3")

# %% [markdown]
# ## Summary
#
# The force balance depends only on the geometry and the drive. The fluid law turns it into an ODE,
# and the walls choose one solution. Learn the chain, and you need not learn the table below. And
# when you reach a new formula, undo your change and see that the old one comes back.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# This chapter has no assignment of its own. But each of the graded [assignments](assignments.md)
# sets one derivation that the book does not work, and the habits of this chapter will see you
# through it.
