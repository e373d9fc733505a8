# %% [markdown]
# # 1. Viscosity and flow regimes
#
# **Water moves at 1 m/s in a 15 mm house pipe, and it churns. Oil moves at the same speed in a
# pipe ten times as wide, and it glides. Why?** The two flows obey different laws of friction, so
# you cannot size either pipe until you know which kind of flow it holds. One number decides. To
# build it we first need to say what makes oil "thicker" than water.
#
# ## Objectives
#
# After this chapter you can:
#
# - use Newton's law of viscosity, and move between dynamic and kinematic viscosity;
# - say how temperature changes the viscosity of a liquid and of a gas;
# - build the Reynolds number in two ways, and use it to tell laminar flow from turbulent;
# - explain the two critical velocities, and the laws of friction on either side of them;
# - estimate how far a flow must travel along a pipe before its profile settles.

# %%
from functools import partial

import fluids
import numpy as np
import sympy as sp
from chemicals.viscosity import mu_air_lemmon
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

from pipeflow_nb import flow
from pipeflow_nb.plots import Menu, Slider, sliders
from pipeflow_book.drawings import entrance, regimes
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, impose, number_of, over
from pipeflow_nb.symbolic import product, prove, result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import A, D, F, G, Q, Re, U, V, W, mu, n, nu, rho, t, tau, theta
from pipeflow_nb.symbolic.symbols import u, y

open_chapter(1)

# %% [markdown]
# ## The law of viscosity
#
# Lay a plate on a film of oil and pull it sideways. A solid would bend a little and stop. A fluid
# never stops: under any shear stress, however small, its layers keep sliding over one another.
# What it resists is the *rate* of sliding, $du/dy$.

# %%
regimes.sliding_plate()

# %% [markdown]
# Newton supposed that the shear stress $\tau$ between two layers is proportional to that rate.
# This is a law of experiment, and cannot be derived from mechanics. Water, air and ordinary oils
# follow it closely, and are called *Newtonian*. Paint, blood and toothpaste do not
# ([chapter 11](11-change-an-assumption.ipynb)).

# %%
newton = mu * u(y).diff(y)
result(tau, newton, name="Newton's law of viscosity", valid="a Newtonian fluid", empirical=True)

# %% [markdown]
# The constant $\mu$ is the *dynamic viscosity*. It is a stress divided by a rate, so its unit is
# the pascal second. Older books use the poise, which is 0.1 Pa s. Water at 20 °C has a viscosity
# of 0.001 Pa s, or one centipoise.
#
# Now for the film. In steady motion no layer accelerates, so the pull on its top equals the drag
# on its bottom. The stress is therefore the same at every height, and equals the plate's $F/A$.

# %%
balance = sp.Eq(newton, F / A)
balance

# %% [markdown]
# An ordinary fluid sticks to any solid that it touches. This is the *no-slip condition*. At the
# floor it says that $u(0) = 0$, which fixes the constant of integration. The profile is straight.

# %%
C1 = sp.Symbol("C1")
general = sp.integrate(sp.solve(balance, u(y).diff(y))[0], y) + C1
floor = {u(0): 0}
film = general.subs(sp.solve(impose(floor, u(y), general), C1))
show(u(y), film)

# %% [markdown]
# At the plate it says that $u(t) = U$, which tells us the force.

# %%
pull = sp.solve(sp.Eq(film.subs(y, t), U), F)[0]
result(
    F,
    pull,
    mu * U * A / t,
    name="Drag on a sliding plate",
    valid="a thin laminar film, with no pressure gradient",
)

# %% [markdown]
# We shall test every result in this book in three ways: by its dimensions, in a case that we
# already understand, and against a number got another way. Here SciPy solves for the velocity and
# the stress in a 0.5 mm film of 0.1 Pa s oil, under a plate of 0.2 m² that moves at 0.3 m/s.

# %%
solved = solve_bvp(
    lambda y, state: [state[1] / 0.1, 0 * y],  # the slopes of u and of tau
    lambda floor, plate: [floor[0], plate[0] - 0.3],
    np.linspace(0, 0.0005, 5),
    np.zeros((2, 5)),
).sol

# %%
slide = {mu: "0.1 Pa*s", U: "0.3 m/s", A: "0.2 m^2", t: "0.5 mm"}
check_dimensions(sp.Eq(tau, newton))
check_dimensions(sp.Eq(F, pull))
check_limit(sp.Eq(F, pull), U, 0, 0, "unlike dry friction, a fluid cannot hold a plate still")
check_number(evaluate(pull, slide, "N"), 0.2 * solved(0.0005)[1], "a boundary-value solver")

# %% [markdown]
# ### Worked example: a block on an oiled ramp
#
# A block that weighs 150 N slides down a ramp inclined at 20°. Its base, of area 0.2 m², rides on
# a film 0.1 mm thick of an oil of viscosity 0.8 poise. What steady speed does it reach?
#
# It speeds up until the drag equals the part of its weight that acts down the slope.

# %%
steady = sp.solve(sp.Eq(pull, W * sp.sin(theta)), U)[0]
show(U, steady)

# %%
ramp = {W: "150 N", theta: np.radians(20), A: "0.2 m^2", t: "0.1 mm", mu: "0.8 poise"}
{U: evaluate(steady, ramp, "m/s")}

# %% [markdown]
# The block settles at 0.32 m/s. On a dry ramp it would either stick or keep on speeding up, because
# dry friction does not grow with speed.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(steady, ramp, "m/s"), "0.32 m/s")

# %% [markdown]
# ### Kinematic viscosity
#
# How quickly does the film settle when the plate starts to move? While it does, the stresses on a
# layer do not balance. Their difference is the force $d\tau/dy$ on each unit of volume, and
# dividing that by the density gives the layer's acceleration.

# %%
acceleration = newton.diff(y) / rho
show(r"\text{acceleration}", acceleration)

# %% [markdown]
# The fluid enters only through one ratio. It is called the *kinematic viscosity*, $\nu$, and it
# measures how fast motion spreads from layer to layer. Its unit is m²/s. The older stokes is
# 1 cm²/s, or $10^{-4}$ m²/s, and water at 20 °C has one centistokes.

# %%
kinematic = (acceleration / u(y).diff(y, 2)).subs(u(y).diff(y), U / t)  # at the film's shear rate
result(nu, kinematic, mu / rho, name="Kinematic viscosity", valid="any Newtonian fluid")

# %%
air = {mu: "1.8e-5 Pa*s", rho: "1.2 kg/m^3"}
library = fluids.nu_mu_converter(rho=1.2, mu=1.8e-5)
check_dimensions(sp.Eq(nu, kinematic))
check_limit(sp.Eq(nu, kinematic), rho, sp.oo, 0, "a heavy fluid is slow to follow the plate")
check_number(evaluate(kinematic, air, "m^2/s"), library, "the fluids library, for air,")

# %% [markdown]
# | Near 20 °C | $\rho$ (kg/m³) | $\mu$ (Pa s) | $\nu$ (m²/s) |
# | :-- | --: | --: | --: |
# | air | 1.2 | $1.8 \times 10^{-5}$ | $1.5 \times 10^{-5}$ |
# | water | 1000 | 0.001 | $1.0 \times 10^{-6}$ |
# | a machine oil | 900 | 0.09 | $1.0 \times 10^{-4}$ |
# | glycerine | 1260 | 1.4 | $1.1 \times 10^{-3}$ |

# %% [markdown]
# **Predict.** A plate suddenly starts to move, 10 mm above a floor. Which fluid is set moving
# sooner across the whole gap: water or air?
#
# <details><summary>Answer</summary>
#
# Air, 15 times sooner. Water is some 55 times as viscous, but it has over 800 times the mass to
# set moving. The only time that can be made from a gap $t$ and from $\nu$ is $t^2/\nu$, and the
# profile is straight by about half of that time.
#
# </details>

# %%
sliders(
    regimes.start_up,
    nu=Menu("fluid", regimes.FLUIDS),
    time=Slider("time since the start (s)", 0.01, 100, 3, log=True),
)

# %% [markdown]
# ### The effect of temperature
#
# A liquid is viscous because its molecules cling to their neighbours. Heat loosens them, so a
# liquid thins as it warms. Poiseuille fitted his measurements on water with a formula of this
# kind, in which $\theta$ is the temperature in °C and $\mu_0$ = 1.79 mPa s is the value at 0 °C.

# %%
mu_0, celsius = symbol("mu_0", "Pa*s"), number_of(r"\theta", "degC", real=True)
water = over(mu_0, terms(1, 0.03368 * celsius, 0.000221 * celsius**2))
result(mu, water, name="Viscosity of water", valid="0 to 100 °C, within 4%", empirical=True)

# %% [markdown]
# A gas is viscous for another reason. Its molecules fly between the layers, and carry momentum
# with them. Heat makes them fly faster, so a gas *thickens* as it warms. Sutherland's formula
# describes this. For air, $\mu_0$ = 17.16 μPa s.

# %%
kelvin = celsius + 273
warm_air = mu_0 * product(product(kelvin / product(273)) ** sp.Rational(3, 2), 384 / (kelvin + 111))
result(mu, warm_air, name="Viscosity of air", valid="0 to 100 °C, within 1%", empirical=True)

# %%
water_at = as_function(celsius, water.doit().subs(mu_0, 1.79e-3))
air_at = as_function(celsius, warm_air.doit().subs(mu_0, 17.16e-6))
regimes.temperature_curves(water_at, air_at)

# %% [markdown]
# Near room temperature water loses more than 2% of its viscosity with each degree, and oils lose
# more. A viscosity means little without its temperature. Ordinary changes of pressure hardly
# affect it. An empirical law is tested against measurement, here the standard reference values.

# %%
hot_water, hot_air = flow.water("80 degC").viscosity, mu_air_lemmon(353.15, 34.5)
warmed = {celsius: "80 degC", mu_0: "1.79 mPa*s"}
check_dimensions(sp.Eq(mu, water))
check_limit(sp.Eq(mu, warm_air), celsius, 0, mu_0, "the formula starts from the value at 0 °C")
check_number(evaluate(water, warmed, "mPa*s"), hot_water, "the reference for water at 80 °C", 0.02)
warmed[mu_0] = "17.16e-6 Pa*s"
check_number(evaluate(warm_air, warmed, "Pa*s"), hot_air, "that for air", 0.01)

# %% tags=["answers"]
# Checks the ranges claimed above.
for degrees in range(0, 101, 10):
    assert abs(water_at(degrees) / flow.water(degrees + 273.15).viscosity.magnitude - 1) < 0.04
    reference = mu_air_lemmon(degrees + 273.15, 101325 / 8.314 / (degrees + 273.15))
    assert abs(air_at(degrees) / reference - 1) < 0.01

# %% [markdown]
# ## The Reynolds number
#
# In 1883 Osborne Reynolds drew water from a still tank through a glass tube, and fed a thread of
# dye into its mouth. A valve at the far end set the speed.

# %%
regimes.apparatus()

# %% [markdown]
# At low speeds the dye ran the length of the tube as a straight line. The water moved in layers
# that did not mix: the flow was *laminar*. As he opened the valve the thread began to waver and
# to break up in flashes, in a state of *transition*. Faster still, it burst into eddies and
# coloured the whole tube: the flow was *turbulent*.
#
# The change came at a lower speed in a wider tube, and at a lower speed in warmer water. Reynolds
# saw that one number accounts for all of this. There are two ways to find it.

# %% [markdown]
# ### Inertia against viscous force
#
# Think of a lump of fluid as big as the pipe, knocked off its course. Its inertia carries the
# disturbance on, while viscosity smooths it away. We estimate both, and drop all numerical factors.
#
# The lump has a mass of about $\rho D^3$, and its velocity changes by about $V$ in the time $D/V$
# that it takes to pass. The viscous force is that on a sliding plate of area $D^2$, with a gap $D$.

# %%
inertia = rho * D**3 * V / (D / V)
viscous = pull.subs({U: V, A: D**2, t: D})
{sp.Symbol(r"\text{inertia}"): inertia, sp.Symbol(r"\text{viscous force}"): viscous}

# %% [markdown]
# Their ratio is the *Reynolds number*. In a pipe, $V$ is always the mean velocity, which is the
# discharge divided by the area, and $D$ is the inside diameter.

# %%
reynolds = inertia / viscous
result(Re, reynolds, rho * V * D / mu, name="Reynolds number", valid="any Newtonian flow")

# %% [markdown]
# The fluid enters only through its kinematic viscosity.

# %%
reynolds_nu = reynolds.subs(mu, sp.solve(sp.Eq(nu, kinematic.subs({U: V, t: D})), mu)[0])
show(Re, reynolds_nu, V * D / nu)

# %% [markdown]
# ### By dimensional analysis
#
# The second way needs no picture of the flow. Whether a flow is laminar cannot depend on the units
# that we measure it in, so it must depend on a pure number. Suppose that only $\rho$, $V$, $D$ and
# $\mu$ matter. Write each in mass, length and time, and form the product $\rho^a D^b \mu^c V$.

# %%
mass, length, time = sp.symbols("M L T", positive=True)
a, b, c = sp.symbols("a b c")
dimensions = {rho: mass / length**3, V: length / time, D: length, mu: mass / (length * time)}
group = rho**a * D**b * mu**c * V
powers = sp.powsimp(sp.expand_power_base(group.subs(dimensions)))
powers

# %% [markdown]
# For a pure number all three powers must vanish. That makes three equations in three unknowns.

# %%
cancelling = sp.solve(powers.as_powers_dict().values(), [a, b, c])
cancelling

# %% [markdown]
# There is only one solution, so there is only one such number, apart from functions of it.

# %%
house = {rho: "1000 kg/m^3", V: "1 m/s", D: "15 mm", mu: "1 cP"}
library = fluids.Reynolds(V=1, D=0.015, rho=1000, mu=0.001)
check_equal(group.subs(cancelling), reynolds, "Both ways give the same number.")
check_dimensions(sp.Eq(Re, reynolds))
check_limit(sp.Eq(Re, reynolds), mu, sp.oo, 0, "viscosity rules a very thick fluid")
check_number(evaluate(reynolds, house), library, "the fluids library")

# %% [markdown]
# That was the house pipe of our opening question. Pipe flow is laminar below about 2000 and
# turbulent above about 4000, so at 15000 the water churns. The oil pipe is ten times as wide, but
# machine oil has a hundred times the kinematic viscosity. Its Reynolds number is only 1500.

# %% tags=["answers"]
# Checks the numbers above.
check_answer(evaluate(reynolds, house), "15000")
check_answer(evaluate(reynolds_nu, {V: 1, D: 0.15, nu: 1e-4}), "1500")

# %% [markdown]
# **Predict.** The dye below is just breaking up. You change to air, in the same tube and at the
# same speed. Does the flow become turbulent or laminar?
#
# <details><summary>Answer</summary>
#
# Laminar. It is $\nu$ that counts, and by that measure air is 15 times as viscous as water.
#
# </details>

# %% [markdown]
# The drawing is only an impression of what Reynolds saw, but the number is calculated.

# %%
sliders(
    partial(regimes.dye_thread, as_function((V, D, nu), reynolds_nu)),
    speed=Slider("mean velocity V (m/s)", 0.01, 3, 0.12, log=True),
    bore=Slider("diameter D (mm)", 5, 150, 25, step=5),
    nu=Menu("fluid", regimes.FLUIDS),
)

# %% [markdown]
# ## Transition and critical velocity
#
# You cannot see into a steel pipe, but you can measure the pressure along it. Friction makes the
# pressure fall by $G$ in each metre. As a height of the liquid, that is a *head loss* $h_f$ in a
# length $L$, with $h_f/L = G/\rho g$.
#
# The `fluids` library holds measurements on a smooth pipe, published by McKeon and others in
# 2004. They are stored as pure numbers, which we turn into those of water in a 25 mm pipe.

# %%
measured_Re = np.array(fluids.friction.oregon_Res)
measured_darcy = np.array(fluids.friction.oregon_fd_smooth)  # see chapter 3
speeds = measured_Re * 1e-6 / 0.025
losses = measured_darcy * speeds**2 / (2 * 9.81 * 0.025)
regimes.measured_losses(speeds, losses)

# %% [markdown]
# On log scales a law $h_f \propto V^n$ is a straight line of slope $n$. There are plainly two
# lines, with a jump between them. We fit the slope of each.

# %%
laminar, turbulent = measured_Re < 2000, (measured_Re > 4000) & (measured_Re < 1e5)
n_laminar = np.polyfit(np.log(speeds[laminar]), np.log(losses[laminar]), 1)[0]
n_turbulent = np.polyfit(np.log(speeds[turbulent]), np.log(losses[turbulent]), 1)[0]
print(f"n = {n_laminar:.2f} in laminar flow, and {n_turbulent:.2f} in turbulent flow")

# %% [markdown]
# ### The laws of fluid friction
#
# In laminar flow $n = 1$. In turbulent flow Reynolds found 1.72 for his smoothest pipes, rising to
# 2 for rough ones. Once $n$ has been measured, dimensions settle everything else. Try
# $G = K \rho^a D^b \mu^c V^n$, with $K$ a pure number, and ask that both sides have one dimension.

# %%
K = symbol("K")
trial = rho**a * D**b * mu**c * V**n
mismatch = trial.subs(dimensions) / (mass / (length * time) ** 2)  # G is a pressure per length
exponents = sp.solve(sp.powsimp(sp.expand_power_base(mismatch)).as_powers_dict().values(), a, b, c)
exponents

# %%
friction = K * trial.subs(exponents)
result(
    G,
    friction,
    product(K, rho * V**2 / D, product(rho * V * D / mu) ** (n - 2)),
    name="Law of fluid friction",
    valid=r"measured $K$ and $n$: $n = 1$ if laminar, 1.72 to 2 if turbulent",
)

# %% [markdown]
# Look at the two extremes. With $n = 1$ the density drops out. With $n = 2$ the viscosity does.

# %%
{
    sp.Symbol(r"G_{\text{laminar}}"): friction.subs(n, 1),
    sp.Symbol(r"G_{\text{rough, turbulent}}"): friction.subs(n, 2),
}

# %% [markdown]
# So tests on one pipe should predict the loss for any Newtonian fluid in any similar pipe, over the
# same range of Reynolds numbers. We take $K$ from the turbulent points, with $n = 1.75$, and
# predict the loss for air at 10 m/s in a smooth duct of 100 mm.

# %%
smooth = friction.subs(n, sp.Rational(7, 4))
in_the_rig = as_function(V, smooth.subs({K: 1, rho: 1000, mu: 0.001, D: 0.025}))
fitted = np.mean(1000 * 9.81 * losses[turbulent] / in_the_rig(speeds[turbulent]))
duct = air | {D: 0.1, V: 10, K: fitted}
library = fluids.one_phase_dP(m=1.2 * 10 * np.pi * 0.05**2, rho=1.2, mu=1.8e-5, D=0.1, L=1)

check_dimensions(sp.Eq(G, smooth))
check_limit(sp.Eq(G, friction.subs(n, 1)), V, 0, 0, "a slowing flow turns laminar, then stops")
check_number(evaluate(smooth, duct, "Pa/m"), library, "the pipe friction of chapter 8", 0.02)

# %% [markdown]
# | The friction on a wall | in laminar flow | in turbulent flow |
# | :-- | :-- | :-- |
# | velocity | in proportion to $V$ | in proportion to $V^{1.72}$ to $V^2$ |
# | viscosity, and so temperature | in proportion to $\mu$ | matters little |
# | density | does not matter | nearly in proportion to $\rho$ |
# | roughness | does not matter | matters, unless the wall is hydraulically smooth |
# | wetted area | in proportion | in proportion |
# | pressure | does not matter | does not matter |

# %% [markdown]
# **If your notes differ.** One table in the sources says that turbulent friction does not depend on
# the surface. It does: roughness is what takes $n$ from 1.72 to 2. Only bumps small enough to hide
# in the thin viscous layer at the wall go unfelt ([chapter 7](07-turbulent-wall-flow.ipynb)).

# %% [markdown]
# ### Two critical velocities
#
# Open the valve slowly, and laminar flow lasts until the *upper critical velocity*. This is not a
# fixed point, because it takes a disturbance to start turbulence. In ordinary pipework it comes at
# a Reynolds number of 2700 to 4000. Reynolds let his tank stand for hours, and reached 12,000 to
# 14,000.
#
# Now close the valve slowly. The turbulence keeps itself going until the *lower critical
# velocity*, at a Reynolds number of about 2000. Below that, viscosity damps out any disturbance.

# %% [markdown]
# **Predict.** Two identical, quiet rigs carry water at Re = 3000. One was brought up from rest, and
# the other down from full flow. Do they lose the same head?
#
# <details><summary>Answer</summary>
#
# Not necessarily. The first can still be laminar. The second is still turbulent, and so loses about
# twice as much.
#
# </details>

# %% [markdown]
# A dependence on history like this is called *hysteresis*. In the idealised plot below, make the
# rig quieter by raising its upper critical point, and watch the loop open.

# %%
sliders(
    regimes.hysteresis,
    speed=Slider("mean velocity V (m/s)", 0.03, 0.9, 0.12, step=0.01),
    upper=Slider("upper critical Re", 2700, 14000, 4000, step=100),
)

# %% [markdown]
# Only the lower point is the same from rig to rig, so it is the one that engineers rely on.
# "Critical velocity" on its own means the lower one.

# %%
V_c = symbol("V_c", "m/s")
critical = sp.solve(sp.Eq(reynolds_nu, 2000), V)[-1]
result(V_c, critical, 2000 * nu / D, name="Critical velocity", valid="a round pipe", empirical=True)

# %%
searched = brentq(lambda V: fluids.Reynolds(V=V, D=0.025, nu=1e-6) - 2000, 0, 1)
check_dimensions(sp.Eq(V_c, critical))
check_limit(sp.Eq(V_c, critical), D, sp.oo, 0, "a large enough flow is turbulent at any speed")
check_number(evaluate(critical, {nu: "1 cSt", D: "25 mm"}, "m/s"), searched, "a search")

# %% [markdown]
# Other shapes use another length in the Reynolds number, and have limits of their own. All of them
# are rounded from experiment.
#
# | Flow | Length in Re | Laminar below | Turbulent above |
# | :-- | :-- | --: | --: |
# | round pipe | diameter | 2000 | 4000 |
# | between parallel plates | gap | 1000 | 2000 |
# | open channel | area ÷ wetted perimeter | 500 | 2000 |
# | through soil | grain size | 1 | 2 |
#
# In soil, the limits mark where the loss stops being proportional to the velocity. Inertia does
# that in the winding pores well before there are true eddies.

# %% [markdown]
# **If your notes differ.** You may meet 2300 and 3500 as the limits for a pipe. Transition is
# gradual and depends on the rig, so any pair is a convention. This course uses 2000 and 4000.

# %% [markdown] problem="laminar-speed-limit"
# ### Worked example: a speed limit for laminar flow
#
# Water of viscosity 0.01 poise flows in a tube of diameter 6 mm. Up to what mean velocity can you
# be sure that the flow is laminar?
#
# "Sure" means the lower critical point. We need the kinematic viscosity first.

# %%
tube = {mu: "0.01 poise", rho: "1000 kg/m^3", D: "6 mm"}
tube[nu] = evaluate(kinematic, tube, "m^2/s")
{nu: tube[nu], V_c: evaluate(critical, tube, "m/s")}

# %% [markdown]
# Even in so fine a tube the limit is only 0.333 m/s. Water in pipes of any ordinary size is nearly
# always turbulent. Laminar flow belongs to oils, narrow gaps and fine tubes.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(critical, tube, "m/s"), "0.333 m/s")

# %% [markdown]
# ## Entrance length
#
# Fluid enters a pipe from a tank with nearly the same velocity everywhere. The wall stops the
# layer that touches it, that layer slows the next, and the effect spreads inwards. The core must
# speed up to carry the same discharge. Once the effect has reached the axis the profile soon stops
# changing, and the flow is *fully developed*.
#
# We saw that viscosity needs a time of the order of $D^2/\nu$ to act across a distance $D$. In
# that time the fluid travels down the pipe at $V$.

# %%
L_e = symbol("L_e", "m")
travelled = K * V * D**2 / nu
scaled = travelled.subs(nu, sp.solve(sp.Eq(Re, reynolds_nu), nu)[0])
show(L_e, scaled)

# %% [markdown]
# This argument cannot give $K$, which also depends on how settled you want the profile to be.
# Experiment gives about 0.05.

# %%
settled = scaled.subs(K, 0.05)
where = r"$100 < \mathrm{Re} < 2000$; it is never less than about $0.6 D$"
result(L_e, settled, name="Laminar entrance length", valid=where, empirical=True)

# %% [markdown]
# The argument has the fluid carried along while viscosity works across the pipe. In a very slow
# flow viscosity acts along the pipe just as strongly, and the rule fails. The length does not
# shrink to nothing with the Reynolds number: it levels off at about 0.6 diameters.

# %% [markdown]
# The profiles below come from solving the equations of motion numerically, step by step down the
# pipe, which is drawn far too wide. Under each is the velocity on the axis, which tends to $2V$.

# %%
coefficient = as_function(Re, settled.subs(D, 1) / Re)
sliders(
    lambda Re: entrance.developing_profiles(coefficient(Re), Re),
    Re=Slider("Reynolds number", 100, 2000, 1200, step=100),
)

# %% [markdown]
# That solution tests the rule. At the entrance length it has the axis within 1.5% of its final
# velocity.

# %%
computed = entrance.computed_length(share=0.985) * 1200 * 0.025
check_dimensions(sp.Eq(L_e, settled))
check_equal(settled.subs(Re, 2000), 100 * D, "At the laminar limit it is 100 diameters.")
check_number(evaluate(settled, {Re: 1200, D: "25 mm"}, "m"), computed, "the solution", 0.01)

# %% [markdown]
# In turbulent flow, eddies carry the wall's effect inwards much faster than viscosity could. The
# measured entrance length is 25 to 40 diameters, and it changes little with the Reynolds number.
# So in ordinary pipework the longest entrance belongs to laminar flow at its limit. The formulas of
# the next chapters are for fully developed flow. Within the entrance length, the loss is greater.

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** An oil has a kinematic viscosity of 2.5 stokes and a specific gravity of 0.88. It
# fills a 2 mm gap under a plate that moves at 0.5 m/s. Find its dynamic viscosity and the stress.
#
# <details><summary>Solution</summary>
#
# $\mu = \rho\nu = 880 \times 2.5 \times 10^{-4} = 0.22$ Pa s. The profile is straight, so
# $\tau = \mu U/t = 0.22 \times 0.5/0.002 = 55$ Pa.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {nu: "2.5 stokes", rho: 880, U: 0.5, t: "2 mm"}
check_answer(evaluate(rho * nu, data, "Pa*s"), "0.22 Pa*s")
check_answer(evaluate((pull / A).subs(mu, rho * nu), data, "Pa"), "55 Pa")

# %% [markdown]
# **Exercise 2.** A pipe of diameter 20 mm carries 2 litres of water a minute. Is the flow laminar
# at 10 °C, when $\nu$ = 1.31 cSt? Is it at 70 °C, when $\nu$ = 0.413 cSt?
#
# <details><summary>Solution</summary>
#
# The mean velocity is $Q/A$ = 0.106 m/s. Cold, Re = 1620 and the flow is laminar. Hot, Re = 5140
# and it is turbulent. Nothing has changed but the temperature.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {V: evaluate(4 * Q / (sp.pi * D**2), {Q: "2 L/min", D: 0.02}, "m/s"), D: 0.02}
check_answer(data[V], "0.106 m/s")
check_answer(flow.water("10 degC").kinematic_viscosity, "1.31 cSt")
check_answer(flow.water("70 degC").kinematic_viscosity, "0.413 cSt")
check_answer(evaluate(reynolds_nu, data | {nu: "1.31 cSt"}), "1620")
check_answer(evaluate(reynolds_nu, data | {nu: "0.413 cSt"}), "5140")

# %% [markdown]
# **Exercise 3.** A pipe steps down to half its diameter. The Reynolds number in the wide part is
# 1500. What is it in the narrow part?
#
# <details><summary>Solution</summary>
#
# The discharge is the same, so the velocity is four times as great while the diameter is halved.
# The Reynolds number doubles to 3000, and the flow may no longer be laminar. At a given discharge
# it is the *narrow* pipe that turns turbulent first.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
for_flow = reynolds_nu.subs(V, 4 * Q / (sp.pi * D**2))
check_answer(1500 * for_flow.subs(D, D / 2) / for_flow, "3000")

# %% [markdown]
# **Exercise 4.** A pipe loses 0.40 m of head at 1.0 m/s, and 1.40 m at 2.0 m/s. Which regime is it
# in? Estimate its loss at 3.0 m/s.
#
# <details><summary>Solution</summary>
#
# Doubling the velocity multiplied the loss by 3.5, so $n = \ln 3.5/\ln 2 = 1.81$. The flow is
# turbulent. At 3.0 m/s the loss is about $0.40 \times 3^n = 2.9$ m.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
slope = np.log(1.4 / 0.4) / np.log(2)
check_answer(slope, "1.81")
check_answer(0.4 * (friction.subs(V, 3) / friction.subs(V, 1)).subs(n, slope), "2.9")

# %% [markdown] problem="laminar-friction-factor"
# **Exercise 5.** Pipe friction is often written as $G = f \rho V^2/2D$, where $f$ is the *Darcy
# friction factor*. For laminar flow in a round pipe, the next chapter finds $K = 32$. Use the law
# of friction to find $f$ at a Reynolds number of 1500. Would it serve for an open channel?
#
# <details><summary>Solution</summary>
#
# With $n = 1$ the law says $G = K(\rho V^2/D)/\mathrm{Re}$. So
# $f = 2K/\mathrm{Re} = 64/1500 = 0.0427$. The source sets this question in a "channel", but $K$
# depends on the shape, and 64 is for a round pipe only.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
darcy = friction.subs({n: 1, K: 32}) / (rho * V**2 / (2 * D))
prove(darcy, 64 / reynolds)
check_answer(darcy.subs(mu, rho * V * D / 1500), "0.0427")

# %% [markdown]
# **Exercise 6.** You are building a rig to study fully developed flow in a 12 mm tube, at Reynolds
# numbers from 500 to 20,000. How far from the inlet should the first pressure tapping be?
#
# <details><summary>Solution</summary>
#
# The turbulent runs need at most 40 diameters, or 0.48 m. The laminar run at Re = 2000 needs
# $0.05 \times 2000 \times 0.012 = 1.2$ m, so that decides it. Allow more if the rig is quiet enough
# to stay laminar at higher speeds.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(settled, {Re: 2000, D: "12 mm"}, "m"), "1.2 m")
check_answer(flow.entrance_length(Re=20000, diameter="12 mm"), "0.48 m")

# %% [markdown]
# ## Summary
#
# Dynamic viscosity sets the stress between sliding layers, and kinematic viscosity sets how fast
# motion spreads across them. The Reynolds number compares inertia with viscous force. Below 2000,
# pipe flow is laminar and its loss is proportional to the velocity. Above 4000 it is normally
# turbulent, and its loss goes nearly as the square. A profile takes up to 100 diameters to settle
# if it is laminar, and 25 to 40 if it is turbulent. Find the Reynolds number before you choose a
# formula.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [regimes-practice](assignments.md#regimes), and then hand in
# [regimes](assignments.md#regimes). [Chapter 2](02-laminar-pipe-flow.ipynb) solves laminar pipe
# flow completely, with no constant left to measure.
