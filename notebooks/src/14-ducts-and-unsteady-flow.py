# %% [markdown]
# # 14. Other sections, and unsteady flow
#
# **Why can shutting a valve burst a pipe that has carried the flow for years?** Nearly every pipe
# so far has been round, and nearly every flow steady. Here we give up each assumption in turn. A
# change of shape costs little more than a new constant. A change in time brings in the liquid's
# inertia, and pressures that can dwarf those of friction.
#
# ## Objectives
#
# After this chapter you can:
#
# - find the loss in a duct from its hydraulic diameter, and say how far that can be trusted;
# - derive the laminar friction factor of a slit, a triangle and a rectangle;
# - estimate how long a laminar flow takes to start;
# - derive the pressure rise of water hammer, and the speed of its wave in an elastic pipe;
# - tell a rapid closure from a slow one, and choose a safe time to shut a valve.

# %%
from functools import partial

import numpy as np
import sympy as sp
from fluids import friction_factor
from scipy import sparse
from scipy.integrate import dblquad, solve_ivp
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve
from scipy.special import jn_zeros

from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import unsteady
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, impose, over, product
from pipeflow_nb.symbolic import result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import A, D, G, L, R, Re, V, dp, dx, f_darcy, g, h_f, mu, nu
from pipeflow_nb.symbolic.symbols import r, rho, tau_0, u, u_max, y, z

open_chapter(14)

# %% [markdown]
# ## The hydraulic diameter
#
# Air ducts are rectangles, and heat exchangers are full of slits and triangles. Take a straight,
# level duct of any section, with area $A$ and wetted perimeter $P$, in steady, fully developed
# flow. The stress now varies round the wall, so let $\tau_0$ be its mean.

# %%
unsteady.sections()

# %% [markdown]
# Pressure pushes on the area, and the wall drags on the perimeter.

# %%
P, D_h = symbol("P", "m"), symbol("D_h", "m")
balance = sp.Eq(G * dx * A, tau_0 * P * dx)
wall_stress = sp.solve(balance, tau_0)[0]
show(tau_0, wall_stress)

# %% [markdown]
# In a round pipe this is $GD/4$. The *hydraulic diameter* is the bore of the round pipe that has
# the same wall stress under the same gradient. It is four times the hydraulic mean depth of
# [chapter 8](08-darcy-chezy-moody.ipynb).

# %%
hydraulic = sp.solve(sp.Eq(G * D_h / 4, wall_stress), D_h)[0]
result(D_h, hydraulic, 4 * A / P, name="Hydraulic diameter of a duct", valid="any section")

# %% [markdown]
# Define the Darcy factor as before, by $\tau_0 = f_\mathrm{Darcy}\,\rho V^2/8$. The head loss
# then keeps its form. The velocity is still the discharge over the *true* area: $D_h$ is not for
# finding areas.

# %%
friction = sp.Eq(f_darcy * rho * V**2 / 8, G * D_h / 4)
head_loss = sp.solve(friction, G)[0] * L / (rho * g)
arranged = product(f_darcy, over(L, D_h), over(V**2, 2 * g))
result(h_f, head_loss, arranged, name="Head loss in a duct", valid="developed flow, any regime")

# %% [markdown]
# Here is a rectangle of sides $a$ and $b$.

# %%
a, b = symbol("a", "m"), symbol("b", "m")
rectangle = hydraulic.subs({A: a * b, P: 2 * (a + b)}).factor()
show(D_h, rectangle)

# %% [markdown]
# To test the definition, measure a polygon of 3600 sides that fits a pipe of 100 mm bore.

# %%
corners = 0.05 * np.exp(2j * np.pi * np.arange(3601) / 3600)
polygon = {A: (corners[:-1].conj() * corners[1:]).imag.sum() / 2, P: abs(np.diff(corners)).sum()}

check_dimensions(sp.Eq(h_f, head_loss))
check_limit(sp.Eq(D_h, rectangle), a, sp.oo, 2 * b, "a slit has twice its gap")
check_number(evaluate(hydraulic, polygon, "mm"), "100 mm", "the pipe's own bore")

# %% [markdown]
# All of that is exact, but it does not give us the friction factor. The short cut is to take a
# round pipe's, at $\mathrm{Re} = \rho V D_h/\mu$ and a relative roughness of $k/D_h$. That is a
# guess. In turbulent flow it is a fair one, usually within about 15%, because the velocity changes
# mostly in a thin layer that hardly feels the wall's shape. It is worse in sharp corners.
#
# ### Worked example: an air duct
#
# A duct 300 mm by 200 mm and 30 m long carries 0.48 m³/s of air, of density 1.2 kg/m³ and
# kinematic viscosity 15 mm²/s. Its roughness is 0.15 mm. Find the pressure drop.

# %%
duct = {a: 0.3, b: 0.2, L: 30, rho: 1.2, nu: 15e-6, g: 9.81, V: 0.48 / (0.3 * 0.2)}
duct[D_h] = evaluate(rectangle, duct, "m")
duct[Re] = evaluate(V * D_h / nu, duct)
duct[f_darcy] = friction_factor(float(duct[Re]), 0.15e-3 / duct[D_h].m_as("m"))
{D_h: duct[D_h], Re: duct[Re], dp: evaluate(rho * g * head_loss, duct, "Pa")}

# %% [markdown]
# The flow is turbulent, and Colebrook's equation gives a factor of 0.0203. The drop is about 97 Pa,
# so small a part of an atmosphere that the air's density stays as it was.

# %% tags=["answers"]
# Checks the example above.
check_answer(duct[f_darcy], "0.0203")
check_answer(evaluate(rho * g * head_loss, duct, "Pa"), "97 Pa")

# %% [markdown]
# ## Laminar flow in other sections
#
# In laminar flow the whole section feels the wall, and we can work out how far the guess errs.
#
# **Predict.** A round pipe has $f_\mathrm{Darcy}\,\mathrm{Re} = 64$. With the hydraulic diameter,
# is a square duct's number larger or smaller?
#
# <details><summary>Answer</summary>
#
# Smaller. The fluid in the corners is nearly at rest, so that part of the perimeter counts in
# $D_h$ but drags very little. A slit has no such corners, and its number is larger.
#
# </details>

# %% [markdown]
# Multiply the friction factor by the Reynolds number, and the density cancels. All that we need
# from each section is its mean velocity.

# %%
f_re = sp.solve(friction, f_darcy)[0] * rho * V * D_h / mu
show(f_darcy * Re, f_re)

# %% [markdown]
# In developed laminar flow of a Newtonian fluid nothing accelerates. The Navier-Stokes equation
# along the duct is then a balance of pressure and viscosity, across the section in $y$ and $z$.

# %%
w = u(y, z)
poisson = G + mu * (w.diff(y, 2) + w.diff(z, 2))
sp.Eq(poisson, 0)

# %% [markdown]
# ### A slit
#
# Between wide plates a distance $b$ apart, nothing depends on $z$. No slip fixes both constants.

# %%
general = sp.dsolve(poisson.subs(w, u(y)).doit(), u(y)).rhs
plates = {u(0): 0, u(b): 0}
slit = general.subs(sp.solve(impose(plates, u(y), general), sp.symbols("C1 C2")))
show(u(y), slit, over(product(G, y, terms(b, -y)), 2 * mu))

# %%
slit_mean = sp.integrate(slit, (y, 0, b)) / b
of_slit = f_re.subs({V: slit_mean, D_h: sp.limit(rectangle, a, sp.oo)})
result(
    f_darcy, of_slit / Re, 96 / Re, name="Friction factor of a slit", valid="laminar; Re on $D_h$"
)

# %% [markdown]
# ### An equilateral triangle
#
# Put the apex at the origin and the base at $z = h$. The sides are $z = \pm\sqrt{3}\,y$. Multiply
# the three walls' equations together, and we have a function that is zero on every wall. For this
# one triangle, it satisfies the balance too.

# %%
h, C = symbol("h", "m"), symbol("C", "1/(m^2*s)")
trial = C * (h - z) * (z**2 - 3 * y**2)
fitted = sp.Eq(poisson.subs(w, trial).doit().expand(), 0)
fitted

# %% [markdown]
# Both $y$ and $z$ have dropped out, so one constant $C$ serves everywhere. Add up the flow, and
# divide by the area.

# %%
triangle = trial.subs(C, sp.solve(fitted, C)[0])
inside = (y, -z / sp.sqrt(3), z / sp.sqrt(3)), (z, 0, h)
area = sp.integrate(1, *inside)
triangle_mean = sp.integrate(triangle.expand(), *inside) / area
show(V, triangle_mean)

# %%
of_triangle = f_re.subs({V: triangle_mean, D_h: hydraulic.subs({A: area, P: 2 * sp.sqrt(3) * h})})
where = "laminar, equilateral; Re on $D_h$"
result(f_darcy, of_triangle / Re, name="Friction factor of a triangle", valid=where)

# %% [markdown]
# ### A rectangle
#
# Start from the slit, and add side walls at $z = \pm a/2$. We must take away a flow that cancels
# the parabola there and needs no pressure to drive it. Each of these waves needs none, and is zero
# on both plates.

# %%
n = symbol("n", integer=True, positive=True)
across = sp.sin(n * sp.pi * y / b)
wave = across * sp.cosh(n * sp.pi * z / b) / sp.cosh(n * sp.pi * a / (2 * b))
check_equal(poisson.subs(w, wave).doit(), G, "A wave adds nothing to the viscous force.")

# %% [markdown]
# How much of each? On the side walls they must add up to the parabola, so their sizes are its
# Fourier coefficients. Those of even $n$ vanish.

# %%
fourier = 2 / b * sp.integrate(sp.expand(slit * across), (y, 0, b))
size = fourier.subs((-1) ** n, -1).factor()
show("c_n", size)

# %% [markdown]
# Each odd wave takes this much from the slit's mean velocity.

# %%
summed = sp.integrate(wave, (z, -a / 2, a / 2), (y, 0, b)).subs((-1) ** n, -1)
lost = sp.simplify(size * summed / (a * b))
show("V_n", lost)

# %% [markdown]
# The terms fall as $1/n^5$, so ten are plenty. For a square, put $a = b$.

# %%
odd = range(1, 20, 2)
rectangle_mean = slit_mean - sum(lost.subs(n, each) for each in odd)
of_rectangle = f_re.subs({V: rectangle_mean, D_h: rectangle})
of_square = of_rectangle.subs(a, b).n().factor()
where = "laminar; Re on $D_h$"
result(f_darcy, of_square / Re, name="Friction factor of a square duct", valid=where)

# %% [markdown]
# A test that uses no series: cover a unit square with a grid, write the balance at each point in
# finite differences, and solve. Quadrature checks the triangle's integral.

# %%
line = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], shape=(99, 99)) * 100**2
on_grid = spsolve(sparse.kronsum(line, line, "csc"), -np.ones(99**2)).sum() / 100**2
ones = {G: 1, mu: 1, a: 1, b: 1, h: 1}
height = as_function((y, z), triangle.subs(ones))
carried, _ = dblquad(height, 0, 1, lambda z: -z / 3**0.5, lambda z: z / 3**0.5)

check_dimensions(sp.Eq(V, triangle_mean))
check_limit(sp.Eq(V, slit_mean - lost.subs(n, 1)), a, sp.oo, slit_mean, "far walls do not matter")
check_number(evaluate(rectangle_mean, ones, "m/s"), on_grid, "the grid", rel=1e-3)
check_number(evaluate(triangle_mean, ones, "m/s"), carried * 3**0.5, "quadrature")

# %% [markdown]
# So the numbers are 96, 56.9 and 53.3. Using 64 makes a slit's loss 33% too small, a square's 12%
# too large and the triangle's 20% too large. In laminar flow, use the section's own number.
# Flatten the square, and watch it pass through 64.

# %% tags=["answers"]
# Checks the figures above.
for exact, error in ((of_slit, "-33"), (of_square, "12"), (of_triangle, "20")):
    check_answer(100 * (64 / exact - 1), error)
check_answer(of_square, "56.9")
check_answer(of_triangle, "53.3")

# %%
in_rectangle = slit - sum((size * wave).subs(n, each) for each in odd)
velocity_in = as_function((y, z, a, b, G, mu), in_rectangle)
sliders(
    partial(unsteady.rectangle, velocity_in, as_function((a, b, G, mu), of_rectangle)),
    aspect=Slider("short side over long side", 0.1, 1, 0.5, step=0.05),
)

# %% [markdown]
# ## Starting a flow from rest
#
# Go back to a long round pipe, full of liquid at rest. At $t = 0$ we switch on a gradient $G$, and
# hold it. The flow is the same at every section, but now it accelerates.
#
# **Predict.** Does a thick oil or a thin one reach its final flow sooner?
#
# <details><summary>Answer</summary>
#
# The thick one. Both set off with the acceleration $G/\rho$, and at the same density the thick one
# has a lower speed to reach. The time depends on the kinematic viscosity and the bore, not on $G$.
#
# </details>

# %%
t = symbol("t", "s")
v = u(r, t)
starting = sp.Eq(v.diff(t), G / rho + nu * (v.diff(r, 2) + v.diff(r) / r))
starting

# %% [markdown]
# In the end we must have the parabola of [chapter 2](02-laminar-pipe-flow.ipynb). What is still
# missing from it dies away. Try a part shaped like the Bessel function $J_0$, which does for a
# circle what a cosine does for a slit, and let it decay at a rate $s$.

# %%
lam, s = symbol("lambda"), symbol("s", "1/s")
parabola = G * (R**2 - r**2) / (4 * rho * nu)
part = sp.besselj(0, lam * r / R) * sp.exp(-s * t)
left_over = (starting.lhs - starting.rhs).subs(v, parabola - u_max * part).doit()
rate = sp.solve(sp.besselsimp(left_over.expand()), s)[0]
where = r"laminar, round pipe; $J_0(\lambda) = 0$"
result(s, rate, lam**2 * nu / R**2, name="Rate at which a start-up settles", valid=where)

# %% [markdown]
# No slip needs $J_0(\lambda) = 0$, so $\lambda$ is 2.405, 5.520, 8.654 and so on. At the start the
# parts must add up to the whole parabola, $1 - \xi^2$ with $\xi = r/R$. As with Fourier's waves,
# one integral picks out the size of each.

# %%
xi = symbol("xi")
shape, no_slip = sp.besselj(0, lam * xi), {sp.besselj(0, lam): 0}
overlap = sp.integrate(sp.expand((1 - xi**2) * shape * xi), (xi, 0, 1))
norm = sp.integrate(shape**2 * xi, (xi, 0, 1))
weight = sp.expand_func(overlap / norm).subs(no_slip).simplify()
show(r"c_\lambda", weight)

# %% [markdown]
# Average each part over the section, and compare it with the parabola's mean. This is the share of
# the final velocity $V_\infty$ that it still holds back.

# %%
mean_of_shape = sp.integrate(shape * xi, (xi, 0, 1)) / sp.integrate((1 - xi**2) * xi, (xi, 0, 1))
share = sp.simplify(weight * mean_of_shape) * sp.exp(-rate * t)
show(r"\text{share}", share)

# %% [markdown]
# The first part starts with 96% of the whole, and the next dies five times as fast. Soon only the
# first is left.

# %%
V_inf, first = symbol(r"V_\infty", "m/s"), {lam: jn_zeros(0, 1)[0]}
late = V_inf * (1 - share)
where = r"laminar; $\lambda = 2.405$, $\nu t/R^2 > 0.1$"
arranged = product(V_inf, terms(1, -product(over(32, lam**4), sp.exp(-(lam**2) * nu * t / R**2))))
result(V, late, arranged, name="Mean velocity during start-up", valid=where)

# %% [markdown]
# When is the flow within 1% of its final value?

# %%
one_per_cent = sp.expand_log(sp.log(100 * share)).subs(first).n()
settling = sp.solve(one_per_cent, t)[0].n(3)
where = "laminar flow from rest, constant gradient"
result(symbol("t_99", "s"), settling, name="Time for a laminar flow to start", valid=where)

# %% [markdown]
# Test it with no Bessel functions. Cut a pipe of unit radius into 100 rings, give each its
# pressure force and the drag of its neighbours, and step forward in time. With $\nu = 1$ and
# $G/\rho = 8$, the final mean velocity is 1.

# %%
edges = np.linspace(0, 1, 101)
rings = np.diff(edges**2) / 2


def acceleration(_time, speeds):
    slopes = np.diff(speeds, prepend=speeds[0], append=-speeds[-1]) * 100
    return 8 + np.diff(edges * slopes) / rings


stepped = solve_ivp(acceleration, (0, 1), np.zeros(100), "LSODA", dense_output=True, rtol=1e-7).sol

# %%
unit_pipe = first | {R: 1, nu: 1, V_inf: 1, t: 0.3}
nearly = brentq(lambda time: 2 * rings @ stepped(time) - 0.99, 0, 1)

check_dimensions(sp.Eq(V, late))
check_limit(sp.Eq(V, late), t, sp.oo, V_inf, "the flow becomes steady")
check_number(evaluate(late, unit_pipe, "m/s"), 2 * rings @ stepped(0.3), "stepping", rel=1e-3)
check_number(evaluate(settling, unit_pipe, "s"), nearly, "stepping", rel=5e-3)

# %% [markdown]
# Early on, the core moves as a plug, since the wall's drag has not yet spread in to it.

# %%
missing = (weight * part).subs(s, rate)
sliders(
    partial(unsteady.start_up, as_function((r, t, lam, R, nu), missing), jn_zeros(0, 30)),
    time=Slider("time νt/R²", 0.02, 0.8, 0.06, step=0.02),
)

# %% tags=["answers"]
# Checks the figures quoted in this section.
check_answer(100 * share.subs(t, 0).subs(first), "96")
check_answer((jn_zeros(0, 2)[1] / first[lam]) ** 2, "5")

# %% [markdown]
# ## Water hammer
#
# Now stop a flow, all at once. If the liquid could not be squeezed, the whole column would halt
# together, and that would take an infinite force. In truth only the layer at the valve stops. The
# next runs into it, and a front travels up the pipe with liquid at rest behind it.

# %%
unsteady.wave_front()

# %% [markdown]
# Let the front move at a speed $c$ into the oncoming liquid. It then overtakes a mass $\rho A c$ in
# each second, and takes away its velocity. The only force that can do so is the jump in pressure
# across the front.

# %%
c = symbol("c", "m/s")
still_flowing = 0
stopped = V - still_flowing
momentum = sp.Eq(dp * A, rho * A * c * stopped)
momentum

# %%
rise = sp.solve(momentum, dp)[0]
where = r"rapid closure; $V \ll c$; friction left out"
result(dp, rise, rho * c * V, name="Joukowsky's pressure rise", valid=where)

# %% [markdown]
# This is Joukowsky's equation. If the valve shuts only part of the way, $V$ stands for the
# velocity that is lost. Neither the length of the pipe nor the pressure in it appears.
#
# ## The speed of the wave
#
# Liquid keeps arriving behind the front, and room must be found for it. Some comes from squeezing
# the liquid, whose bulk modulus is $K$. The rest comes from stretching the wall. Cut the pipe in
# half along its length: two walls of thickness $e$ hold the extra pressure on the diameter.

# %%
unsteady.half_pipe()

# %%
K, E, e, sigma = symbol("K", "Pa"), symbol("E", "Pa"), symbol("e", "m"), symbol("sigma", "Pa")
hoop = sp.solve(sp.Eq(2 * sigma * e * dx, dp * D * dx), sigma)[0]
result(sigma, hoop, name="Rise in hoop stress", valid="thin wall: $D/e$ above about 25")

# %% [markdown]
# With Young's modulus $E$, and no change in the stress along the pipe, the diameter grows by the
# fraction $\sigma/E$. Now ride with the front. Liquid comes in at $c$. It leaves more slowly, but
# denser and in a wider pipe, and no mass is lost.

# %%
strain = hoop / E
denser, wider = 1 + dp / K, (1 + strain) ** 2
mass = sp.Eq(c, denser * wider * (c - stopped))
mass

# %% [markdown]
# Momentum gives the velocity in terms of $\Delta p$. Both strains are tiny, so keep only the first
# power of $\Delta p$, which then cancels.

# %%
gained = (mass.rhs - mass.lhs).subs(V, sp.solve(momentum, V)[0])
first_order = sp.Eq(gained.diff(dp).subs(dp, 0), 0)
first_order

# %%
speed = sp.sqrt(sp.solve(sp.expand(first_order.lhs * c), c**2)[0])
arranged = sp.sqrt(over(over(K, rho), terms(1, over(K * D, E * e))))
where = "thin elastic wall, no axial stress, no free gas"
result(c, speed, arranged, name="Wave speed in an elastic pipe", valid=where)

# %% [markdown]
# A rigid pipe carries the wave at the speed of sound, about 1480 m/s in water. Any give in the
# wall slows it, and so softens the blow. So does a trace of free air, which this leaves out.
#
# Energy gives a test that uses neither balance. The kinetic energy of each cubic metre must end up
# stored in the squeezed liquid and the stretched steel. Take water at 2 m/s in a steel main of
# 500 mm bore, with a 10 mm wall.

# %%
main = {rho: 1000, K: "2.2 GPa", E: "200 GPa", D: "500 mm", e: "10 mm", V: 2, L: 1800, g: 9.81}
main[c] = evaluate(speed, main, "m/s")
steel = 4 * 0.01 / 0.5  # its volume, for each unit volume of water
stored = brentq(lambda p: p**2 / 4.4e9 + steel * (25 * p) ** 2 / 4e11 - 1000 * 2**2 / 2, 0, 1e8)

check_dimensions(sp.Eq(dp, rise))
check_dimensions(sp.Eq(c, speed))
check_limit(sp.Eq(c, speed), E, sp.oo, sp.sqrt(K / rho), "a rigid pipe gives the speed of sound")
check_number(evaluate(rise, main, "MPa"), stored, "the stored energy")

# %% tags=["answers"]
# Checks the speed of sound above.
check_answer(evaluate(sp.sqrt(K / rho), main, "m/s"), "1480 m/s")

# %% [markdown]
# ## Rapid and slow closure
#
# Let the pipe run from a reservoir, a length $L$ upstream. The reservoir holds its own pressure,
# so when the front arrives the squeezed liquid springs back out. A wave of relief returns to the
# valve. Until it gets there, the valve cannot tell how long the pipe is.

# %%
T_r, t_c = symbol("T_r", "s"), symbol("t_c", "s")
trip = sp.solve(sp.Eq(c * T_r, 2 * L), T_r)[0]
result(T_r, trip, name="Round trip of a pressure wave", valid="uniform pipe from a reservoir")

# %% [markdown]
# **Predict.** The round trip takes 3 s. You shut the valve in 2 s instead of 1 s. How much lower
# is the peak pressure at the valve?
#
# <details><summary>Answer</summary>
#
# No lower. Each bit of velocity that is stopped adds its bit of pressure, and all have been added
# before any relief comes back. Any closure within the round trip is *rapid*, and the valve meets
# Joukowsky's full rise.
#
# </details>

# %% [markdown]
# A *slow* closure takes a time $t_c$ longer than $T_r$. Suppose that the velocity at the valve
# falls at a steady rate. The pressure climbs with it, but only until the relief arrives.

# %%
lost_so_far = stopped * t / t_c
climbing = rise * lost_so_far / stopped
peak = climbing.subs(t, trip)
where = r"$t_c \geq T_r$; velocity cut at a steady rate"
result(dp, peak, 2 * rho * L * V / t_c, name="Peak rise in a slow closure", valid=where)

# %% [markdown]
# Compare a column that cannot be squeezed at all. Newton's second law gives the steady push that
# stops it in the same time.

# %%
rigid = sp.solve(sp.Eq(dp * A, rho * A * L * lost_so_far.diff(t)), dp)[0]
where = "velocity cut at a steady rate; waves left out"
result(dp, rigid, rho * L * V / t_c, name="Rise that stops a rigid column", valid=where)

# %% [markdown]
# **If your notes differ.** Many notes give $\rho L V/t_c$ as the rise for any gradual closure. It
# is the mean about which the pressure swings. A cut that starts abruptly and goes on at a steady
# rate peaks at twice as much, unless friction or the valve damps the swing.

# %% [markdown]
# To test both, cut the main into 200 masses joined by springs, and stop its end in four round
# trips. The model knows nothing of waves.

# %%
closing, cell = 4 * evaluate(trip, main, "s").m_as("s"), 1800 / 200
stiffness = 1 / (1 / 2.2e9 + 0.5 / (2e11 * 0.01))
speeds, pressures, at_valve = np.full(201, 2.0), np.zeros(200), []
tick = closing / 4000
for step in range(4000):
    speeds[:-1] -= tick * np.diff(pressures, prepend=-pressures[0]) / (1000 * cell)
    speeds[-1] = 2 * (1 - (step + 0.5) / 4000)
    pressures -= tick * stiffness * np.diff(speeds) / cell
    at_valve.append(pressures[-1])

# %%
slowly = main | {t_c: closing}
check_dimensions(sp.Eq(dp, peak))
check_limit(sp.Eq(dp, peak), t_c, trip, rise, "the slow and rapid rules meet")
check_number(evaluate(peak, slowly, "kPa"), max(at_valve), "the chain's peak", rel=0.01)
check_number(evaluate(rigid, slowly, "kPa"), np.mean(at_valve), "the chain's mean", rel=0.01)

# %% [markdown]
# The pressure also swings *below* its steady value. If it falls to the vapour pressure, the column
# parts, these formulas stop holding, and the blow when it rejoins can be worse than the first. The
# plot is for our main, under a working pressure high enough to prevent that.

# %%
full, period = evaluate(rise, main, "MPa").magnitude, evaluate(trip, main, "s").magnitude
sliders(
    partial(unsteady.valve_pressure, full, period),
    closure=Slider("closing time (s)", 0.5, 15, 2, step=0.5),
)

# %% [markdown]
# ### Worked example: shutting a main
#
# Our steel main is 1800 m long. Find the rise in pressure and in hoop stress if its valve shuts in
# 2 s. How slowly must the flow be cut, at a steady rate, to keep the rise to 500 kPa?

# %%
{c: main[c], T_r: evaluate(trip, main, "s")}

# %% [markdown]
# The round trip takes 3.02 s, so a closure in 2 s is rapid.

# %%
slammed = main | {dp: evaluate(rise, main, "MPa")}
safe = evaluate(sp.solve(sp.Eq(dp, peak), t_c)[0], main | {dp: "500 kPa"}, "s")
{dp: slammed[dp], sigma: evaluate(hoop, slammed, "MPa"), t_c: safe}

# %% [markdown]
# Here is the answer to our opening question. The rise is 2.38 MPa, or 243 m of water, on top of
# the working pressure. Cutting the flow over 14.4 s would tame it. A real valve does most of its
# throttling near the end of its travel, so its whole stroke must take a good deal longer.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(trip, main, "s"), "3.02 s")
check_answer(slammed[dp], "2.38 MPa")
check_answer(evaluate(rise / (rho * g), main, "m"), "243 m")
check_answer(safe, "14.4 s")

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** Water flows between a tube of 60 mm outside diameter and a shell of 100 mm bore.
# What is the hydraulic diameter?
#
# <details><summary>Solution</summary>
#
# Both walls are wetted. The area is $\pi(D_2^2 - D_1^2)/4$ and the perimeter $\pi(D_2 + D_1)$, so
# $D_h = D_2 - D_1 = 40$ mm. That is twice the gap, as for a slit.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
annulus = {A: np.pi * (0.1**2 - 0.06**2) / 4, P: np.pi * (0.1 + 0.06)}
check_answer(evaluate(hydraulic, annulus, "mm"), "40 mm")

# %% [markdown]
# **Exercise 2.** A square duct and a round pipe have the same area, and carry the same laminar
# flow. Which loses more head, and by how much?
#
# <details><summary>Solution</summary>
#
# The velocities are equal, so the loss goes as $f_\mathrm{Darcy}\,\mathrm{Re}/D_h^2$. The square's
# $D_h^2$ is $A$, and the circle's is $4A/\pi$. The square loses $(56.9/64)(4/\pi) = 1.13$ times as
# much: its smaller factor does not make up for its longer wall.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(of_square / 64 * 4 / np.pi, "1.13")

# %% [markdown]
# **Exercise 3.** How long does a laminar flow take to start in a tube of 10 mm bore, with water
# (1 mm²/s) and with an oil of 100 mm²/s?
#
# <details><summary>Solution</summary>
#
# For water, $0.79 \times 5^2/1$ is about 20 s. The oil takes a hundredth of that, 0.2 s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(settling, {R: "5 mm", nu: "1 mm^2/s"}, "s"), "20 s")
check_answer(evaluate(settling, {R: "5 mm", nu: "100 mm^2/s"}, "s"), "0.2 s")

# %% [markdown]
# **Exercise 4.** The main of the worked example is relaid in a plastic with $E$ = 3 GPa, with the
# same bore and a 20 mm wall. Find the wave speed, and the rise for a rapid closure.
#
# <details><summary>Solution</summary>
#
# Now $KD/Ee = 18.3$, so the wall gives far more than the water does. The wave travels at 337 m/s,
# and the rise is 675 kPa. But the round trip takes 10.7 s, so many more closures count as rapid.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
plastic = main | {E: "3 GPa", e: "20 mm"}
plastic[c] = evaluate(speed, plastic, "m/s")
check_answer(evaluate(K * D / (E * e), plastic), "18.3")
check_answer(plastic[c], "337 m/s")
check_answer(evaluate(rise, plastic, "kPa"), "675 kPa")
check_answer(evaluate(trip, plastic, "s"), "10.7 s")

# %% [markdown]
# ## Summary
#
# The hydraulic diameter carries the pipe formulas over to any section: roughly in turbulent flow,
# and with the section's own constant in laminar flow. A laminar flow starts in a time of about
# $R^2/\nu$. A flow that is stopped within one round trip of a wave raises the pressure by
# $\rho c V$.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [unsteady-practice](assignments.md#unsteady), and then hand in
# [unsteady](assignments.md#unsteady).
