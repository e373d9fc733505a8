# %% [markdown]
# # 6. Measuring viscosity
#
# **You have a jar of oil, a steel ball, a ruler and a stopwatch. Can you find the viscosity, and
# how would you know if your answer were wrong?** No instrument reads viscosity directly. Each one
# sets up a laminar flow that we can solve, and runs the solution backwards. It will give a number
# even when the flow is not the one that we solved, so every method here comes with a test.
#
# ## Objectives
#
# After this chapter you can:
#
# - find a viscosity from a capillary tube, a falling sphere or a rotating cylinder;
# - follow the derivation of Stokes' law, and apply it to grains and bubbles;
# - convert Saybolt, Redwood and Engler readings, and explain the form of their formulas;
# - check that a measurement lies within the range of its theory.

# %%
from functools import partial

import fluids
import numpy as np
import sympy as sp
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

from pipeflow_nb import Q_, flow
from pipeflow_nb.plots import Menu, Slider, sliders
from pipeflow_book.drawings import viscometers
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, function, impose, over
from pipeflow_nb.symbolic import product, prove, result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import D, F, H, L, Q, R, Re, T, U, V, alpha, dp, g, h_f, mu, nu
from pipeflow_nb.symbolic.symbols import omega, p, r, rho, tau, theta, u

open_chapter(6)

# %% [markdown]
# ## The capillary tube
#
# Run the liquid steadily through a fine, level tube. Two standpipes show the head $h_f$ that it
# loses in a length $L$, and a jar and a stopwatch give the discharge $Q$.

# %%
viscometers.capillary()

# %% [markdown]
# This is the flow of [chapter 2](02-laminar-pipe-flow.ipynb#Discharge-and-mean-velocity), in terms
# of what we can measure. The drop $\Delta p$ pushes on the ends of a cylinder of liquid, of radius
# $r$ and length $L$, and the stress $\tau$ drags on its side.

# %%
forces = sp.Eq(dp * sp.pi * r**2, tau * 2 * sp.pi * r * L)
tube_stress = sp.solve(forces, tau)[0]
show(tau, tube_stress)

# %% [markdown]
# The viscosity enters through Newton's law, which makes the stress a slope of the velocity.

# %%
ode = sp.Eq(-mu * u(r).diff(r), tube_stress)
ode

# %% [markdown]
# Integrate once. No slip at the wall fixes the constant.

# %%
C1, wall = sp.Symbol("C1"), {u(D / 2): 0}
general = sp.integrate(sp.expand(sp.solve(ode, u(r).diff(r))[0]), r) + C1
profile = general.subs(sp.solve(impose(wall, u(r), general), C1))
show(u(r), profile, product(dp / (4 * mu * L), terms(D**2 / 4, -(r**2))))

# %% [markdown]
# Add up the rings, and we have what the jar collects.

# %%
poiseuille = sp.Eq(Q, sp.integrate(sp.expand(2 * sp.pi * r * profile), (r, 0, D / 2)))
show(Q, poiseuille.rhs, sp.pi * dp * D**4 / (128 * mu * L))

# %% [markdown]
# Everything in it can be measured except the viscosity. The standpipes hold the liquid itself, so
# $\Delta p = \rho g h_f$.

# %%
by_pressure = sp.solve(poiseuille, mu)[0]
by_head = by_pressure.subs(dp, rho * g * h_f)
textbook = sp.pi * rho * g * h_f * D**4 / (128 * Q * L)
where = r"a Newtonian liquid, $\mathrm{Re} < 2000$, developed flow"
result(mu, by_head, textbook, name="Capillary viscometer", valid=where)

# %% [markdown]
# To test an instrument, give it a liquid that you know. The `fluids` library finds the drop for
# 1 mL/s of a 0.025 Pa s oil in 100 mm of 2 mm tube, and our formula should return that viscosity.

# %%
drop = fluids.one_phase_dP(m=900 * 1e-6, rho=900, mu=0.025, D=0.002, L=0.1)
test = {rho: 900, g: 9.81, h_f: drop / (900 * 9.81), D: "2 mm", L: "100 mm", Q: "1 mL/s"}
check_dimensions(sp.Eq(mu, by_head))
check_limit(
    sp.Eq(mu, by_head), Q, 0, sp.oo, "a liquid that hardly moves under a head is very thick"
)
check_number(evaluate(by_head, test, "Pa*s"), 0.025, "the oil that we put in")

# %% [markdown]
# **Predict.** You can measure the head, the length, the discharge and the bore, each to 1%. Which
# of them limits your answer?
#
# <details><summary>Answer</summary>
#
# The bore. It enters as $D^4$, so its 1% becomes 4% in the viscosity. This is why laboratories do
# not measure the bore at all. They calibrate each tube with a liquid of known viscosity.
#
# </details>

# %% [markdown] problem="capillary-viscosity"
# ### Worked example: metres of what?
#
# Oil of specific gravity 0.9 flows through a tube of bore 50 mm. A gauge shows that the pressure
# falls by 0.5 m *of water* in 2 m, and 60 kg of oil is collected in 100 s. Find the viscosity.
#
# A head is a pressure only once you know its liquid. This one takes the density of water, while the
# discharge takes that of the oil.

# %%
tube = {D: "50 mm", L: "2 m", rho: Q_("900 kg/m^3")}
tube[dp] = (Q_("1000 kg/m^3") * Q_("9.81 m/s^2") * Q_("0.5 m")).to("Pa")
tube[Q] = (Q_("60 kg") / Q_("100 s") / tube[rho]).to("L/s")
tube[mu] = evaluate(by_pressure, tube, "poise")
mean = Q / (sp.pi * D**2 / 4)
{dp: tube[dp], Q: tube[Q], mu: tube[mu], Re: evaluate(rho * mean * D / mu, tube)}

# %% [markdown]
# The viscosity is 5.64 poise. Only now can we find the Reynolds number, and at 27 it confirms the
# laminar flow that we assumed.

# %% [markdown]
# **If your notes differ.** The textbook prints 5.075 poise. It reads the head as metres of oil.

# %% tags=["answers"]
# Checks the example above.
check_answer(tube[mu], "5.64 poise")
check_answer(evaluate(rho * mean * D / mu, tube), "27")
check_answer(evaluate(by_head, tube | {h_f: 0.5, g: 9.81}, "poise"), "5.08 poise")

# %% [markdown]
# ### The price of getting started
#
# A simpler rig has no standpipes, and uses the whole head $H$ from the tank's surface to the
# outlet. But not all of that head goes on friction. The jet carries off a kinetic energy of
# $\alpha V^2/2g$, with $\alpha = 2$ for the parabola
# ([chapter 3](03-friction-slope-power.ipynb#Energy-and-momentum-factors)). The entrance costs a
# little more, which we leave out.

# %%
friction = sp.solve(poiseuille.subs({dp: rho * g * h_f, Q: V * sp.pi * D**2 / 4}), h_f)[0]
whole_head = friction + alpha * V**2 / (2 * g)
show(H, whole_head, terms(friction, alpha * V**2 / (2 * g)))

# %% [markdown]
# If we blame all of $H$ on friction, the viscosity comes out too large by this factor.

# %%
energy_factor = {alpha: 2}
overestimate = sp.expand(whole_head / friction).subs(energy_factor).subs(mu, rho * V * D / Re)
show(r"\mu_{\text{read}} / \mu", overestimate, terms(1, product(Re / 32, D / L)))

# %% [markdown]
# So being laminar is not enough. The tube must also be long and the flow slow. How slender a tube
# keeps the error within 1% at a Reynolds number of 100?

# %%
sliders(
    partial(
        viscometers.capillary_error,
        as_function((Re, L), overestimate.subs(L, L * D).subs(D, 0.002)),
    ),
    slenderness=Slider("length over bore L/D", 10, 1000, 50, log=True),
    Re=Slider("Reynolds number", 1, 2000, 100, log=True),
)

# %% [markdown]
# ## The falling sphere
#
# Drop a small ball into a tall jar of the liquid. It soon reaches a steady *terminal* speed $U$, at
# which its weight is balanced by buoyancy and drag. To use that balance we need the drag.

# %%
viscometers.falling_sphere()

# %% [markdown]
# ### Stokes' law
#
# Ride with the sphere, so that the liquid streams past it at $U$. If the motion is slow enough,
# inertia is negligible, and on every particle the pressure force balances the viscous force. Stokes
# solved this *creeping flow* in 1851. His working is harder than the rest of this book, and you may
# skip to the boxed result. But its plan is the usual one: an ODE, no slip, and then an integral.
#
# Take $r$ from the centre and $\theta$ from the downstream axis. Let $2\pi\psi$ be the discharge
# through the circle round the axis at $(r, \theta)$. The slopes of this *stream function* give the
# velocities outward and around, and they conserve volume whatever $\psi$ may be. Far away
# $\psi = \tfrac12 U r^2 \sin^2\theta$, so we try $\psi = f(r)\sin^2\theta$ everywhere.

# %%
f, sine = function("f", "m^3/s"), sp.sin(theta)
stream = f(r) * sine**2
outward, around = stream.diff(theta) / (r**2 * sine), -stream.diff(r) / (r * sine)
{sp.Symbol("u_r"): outward, sp.Symbol("u_theta"): around}

# %% [markdown]
# A liquid that only moved along, or turned like a wheel, would feel no viscous force. That force
# comes from *differences* in spin. The spin of a particle is measured by its vorticity, $\zeta$.

# %%
spin = sp.expand(((r * around).diff(r) - outward.diff(theta)) / r)
show(r"\zeta", spin, product(sine / r, terms(2 * f(r) / r**2, -f(r).diff(r, 2))))

# %% [markdown]
# The Navier-Stokes equations say that mass times acceleration equals the pressure force plus the
# viscous force, which is $-\mu$ times the curl of the vorticity. The first is smaller than the last
# by the factor Re, so we drop it. What is left are *Stokes' equations*, one for each direction.

# %%
p_outward = sp.expand(-mu * (spin * sine).diff(theta) / (r * sine))
show(r"\partial p/\partial r", p_outward.factor())

# %%
p_around = sp.expand(mu * (r * spin).diff(r))
show(r"\partial p/\partial\theta", sp.collect(p_around, mu * sine))

# %% [markdown]
# Both are slopes of one pressure, so their cross-derivatives must agree. That removes the pressure.

# %%
creeping = sp.Eq(sp.expand((p_outward.diff(theta) - p_around.diff(r)) / (mu * sine)), 0)
creeping

# %%
swelling = (r**2 * outward).diff(r) / r**2 + (around * sine).diff(theta) / (r * sine)
check_equal(swelling, 0, "The two velocities conserve volume.")
check_equal(spin.subs(f(r), U * r**2 / 2).doit(), 0, "A uniform stream has no spin.")
check_dimensions(creeping)

# %% [markdown]
# The angle has dropped out, so the guess was a good one. Each derivative comes with a matching
# power of $r$, which means that powers of $r$ solve the equation. We ask which.

# %%
m = sp.Symbol("m")
powers = sp.solve(sp.expand(creeping.lhs.subs(f(r), r**m).doit() * r ** (4 - m)).simplify(), m)
powers

# %% [markdown]
# The stream far away rules out $r^4$, and fixes the term in $r^2$. Two constants remain. Here too
# are the viscous stresses along and across a surface of constant $r$, which we shall need.

# %%
a, b = sp.symbols("a b")
trial = U * r**2 / 2 + a * r + b / r
shear = mu * (r * (around / r).diff(r) + outward.diff(theta) / r)
stretch = 2 * mu * outward.diff(r)


def on_sphere(quantity):
    return sp.expand(quantity.subs(f(r), trial).doit().subs(r, R))


# %% [markdown]
# No liquid passes through the sphere, and none slips along it.

# %%
constants = sp.solve([on_sphere(outward), on_sphere(around)], [a, b])
constants

# %%
psi = stream.subs(f(r), trial).subs(constants)
bracket = terms(r**2, -3 * R * r / 2, R**3 / (2 * r))
show(r"\psi", psi, product(U / 2, bracket, sine**2))

# %% [markdown]
# The liquid moves along lines of constant $\psi$. Notice how far out they are still bent.

# %%
viscometers.streamlines(as_function((r, theta), psi.subs({U: 1, R: 1})))

# %% [markdown]
# Now find the stresses on the surface. The pressure comes from integrating its slope round the
# sphere. The viscous stress across the surface, $\sigma$, turns out to vanish on a rigid wall.

# %%
sigma = symbol("sigma", "Pa", real=True)
acting = {
    p: sp.integrate(on_sphere(p_around), theta),
    tau: on_sphere(shear),
    sigma: on_sphere(stretch),
}
stresses = {name: stress.subs(constants) for name, stress in acting.items()}
stresses

# %% [markdown]
# Take the part of each that acts along the stream, and add it up over bands of the surface.

# %%
band = 2 * sp.pi * R * sine * R
along_stream = (sigma - p) * sp.cos(theta) - tau * sine
d = symbol("d", "m")
drag = sp.integrate(along_stream.subs(stresses) * band, (theta, 0, sp.pi)).subs(R, d / 2)
slow = r"a rigid sphere far from any wall, $\mathrm{Re} = \rho_f U d/\mu < 0.2$"
result(F, drag, 3 * sp.pi * mu * U * d, name="Stokes' law", valid=slow)

# %% [markdown]
# The drag goes as the diameter $d$, not as the area, and the density does not appear. We test it
# against Clift's curve through measured drags, which `fluids` holds. At a Reynolds number of 0.01
# the two agree closely. At 0.2 the real drag is 3% more, and we take that as the limit.

# %%
test = {mu: "1 Pa*s", U: "5 mm/s", d: "2 mm"}  # Re = 0.01 at 1000 kg/m^3
measured = fluids.drag.Clift(0.01) * (1000 * 0.005**2 / 2) * (np.pi * 0.001**2)
check_dimensions(sp.Eq(F, drag))
check_limit(sp.Eq(u(r), psi.diff(r) / r).subs(theta, sp.pi / 2), r, sp.oo, U, "the free stream")
check_number(evaluate(drag, test, "mN"), measured, "the measured curve", rel=0.003)

# %% tags=["answers"]
# Checks the number above.
check_answer(100 * (fluids.drag.Clift(0.2) * 0.2 / 24 - 1), "3")
assert set(powers) == {-1, 1, 2, 4}

# %% [markdown]
# ### Terminal speed
#
# Now for the free body. The sphere has a density $\rho_s$, and the fluid $\rho_f$.

# %%
rho_s, rho_f = symbol("rho_s", "kg/m^3"), symbol("rho_f", "kg/m^3")
volume = sp.pi * d**3 / 6
balance = sp.Eq(rho_s * g * volume, rho_f * g * volume + drag)
balance

# %% [markdown]
# Solve it for the speed if you know the fluid, and for the viscosity if you do not.

# %%
terminal = sp.solve(balance, U)[0]
result(
    U,
    terminal,
    g * d**2 * (rho_s - rho_f) / (18 * mu),
    name="Terminal speed of a sphere",
    valid=slow,
)

# %%
by_sphere = sp.solve(balance, mu)[0]
textbook = g * d**2 * (rho_s - rho_f) / (18 * U)
result(mu, by_sphere, textbook, name="Falling-sphere viscometer", valid=slow)

# %% [markdown]
# A gas bubble weighs next to nothing, so $\rho_s = 0$ and it falls at a negative speed. Let $U$ now
# be the speed at which it rises. Traces of dirt usually make its surface act as if it were rigid.
# A perfectly clean bubble has only two thirds of the drag (exercise 5).

# %%
by_bubble = by_sphere.subs({rho_s: 0, U: -U})
where = r"a bubble that moves as a rigid sphere, $\mathrm{Re} < 0.2$"
result(
    mu,
    by_bubble,
    over(product(rho_f, g * d**2), 18 * U),
    name="Viscosity from a rising bubble",
    valid=where,
)

# %% [markdown]
# For a test, SciPy releases a sphere from rest, and follows Newton's second law until its speed has
# settled. We do it for a 2 mm steel ball, and for a 2 mm bubble of air, in a 2 Pa s oil.


# %%
def released(density):
    size = np.pi * 0.002**3 / 6
    mass, pull = density * size, (density - 900) * 9.81 * size

    def acceleration(_time, speed):
        return (pull - 6 * np.pi * 2 * 0.001 * speed) / mass

    return solve_ivp(acceleration, (0, 1), [0], method="Radau").y[0, -1]


# %%
test = {d: "2 mm", rho_s: 7800, rho_f: 900, g: 9.81, mu: "2 Pa*s", U: released(7800)}
check_dimensions(sp.Eq(mu, by_sphere))
check_limit(sp.Eq(U, terminal), rho_s, rho_f, 0, "a sphere as dense as the liquid hangs still")
check_number(evaluate(terminal, test, "mm/s"), released(7800), "the released ball")
check_number(evaluate(by_sphere, test, "Pa*s"), 2, "the oil that we put in")
check_number(evaluate(by_bubble, test | {U: -released(1.2)}, "Pa*s"), 2, "the same oil", rel=0.002)

# %% [markdown]
# **Predict.** A 2 mm steel ball works well in glycerine. You drop the same ball into water, and use
# the same formula. Will the viscosity come out too large or too small?
#
# <details><summary>Answer</summary>
#
# Far too large. In water the ball leaves a wake, and meets much more drag than Stokes' law allows
# for. The formula can only blame that on viscosity. Choose water below, and see how tiny a
# ball you would need.
#
# </details>

# %%
speed_of = as_function((d, rho_s, rho_f, mu), terminal.subs(g, 9.81))
sliders(
    partial(viscometers.steel_ball, speed_of),
    liquid=Menu("liquid", viscometers.LIQUIDS),
    diameter=Slider("diameter d (mm)", 0.03, 20, 2, log=True),
)

# %% [markdown] problem="falling-sphere"
# ### Worked example: a ball, a ruler and a stopwatch
#
# A ball of diameter 2 mm and density 7500 kg/m³ falls steadily through 150 mm in 20 s, in an oil of
# density 900 kg/m³. Find the viscosity.

# %%
jar = {d: "2 mm", rho_s: "7500 kg/m^3", rho_f: "900 kg/m^3", g: "9.81 m/s^2"}
jar[U] = Q_("150 mm") / Q_("20 s")
jar[mu] = evaluate(by_sphere, jar, "poise")
reynolds = rho_f * U * d / mu
{U: jar[U], mu: jar[mu], Re: evaluate(reynolds, jar)}

# %% [markdown]
# This answers our opening question. The viscosity is 19.2 poise, and we can trust it because the
# Reynolds number that it implies, 0.007, is far below 0.2. In the laboratory, also drop a ball of
# another size: if the theory holds, it will give the same answer. Use a wide jar, too. The wall
# slows the ball by about 2% when the jar is a hundred ball diameters across.

# %% tags=["answers"]
# Checks the example above.
check_answer(jar[mu], "19.2 poise")
check_answer(evaluate(reynolds, jar), "0.007")

# %% [markdown]
# ## The rotating cylinder
#
# A cylinder hangs from a wire inside a cup of the liquid. The cup turns at $\omega$, the liquid
# tries to take the cylinder with it, and the twist of the wire shows the torque. Nearly all of the
# liquid is sheared at one known rate, so this is the instrument for fluids that may not be
# Newtonian: change the speed, and see whether the viscosity changes.

# %%
viscometers.rotating_cylinder()

# %% [markdown]
# It is two bearings from [chapter 5](05-bearings-and-dashpots.ipynb) in one. At the side, the cup
# moves at $\omega R_2$ across a film of thickness $R_2 - R_1$. The stress acts on the wetted side
# of the inner cylinder, with an arm $R_1$.

# %%
R_1, R_2, h = symbol("R_1", "m"), symbol("R_2", "m"), symbol("h", "m")
side = mu * omega * R_2 / (R_2 - R_1) * (2 * sp.pi * R_1 * H) * R_1
show(r"T_{\text{side}}", side)

# %% [markdown]
# Underneath, each ring of the end face is dragged across the bottom gap $h$.

# %%
end = sp.integrate(mu * omega * r / h * (2 * sp.pi * r) * r, (r, 0, R_1))
show(r"T_{\text{end}}", end)

# %% [markdown]
# Both drag the cylinder the same way, so the wire feels their *sum*.

# %%
by_torque = sp.solve(sp.Eq(T, side + end), mu)[0]
below = sp.pi * omega * R_1**2 * (4 * H * h * R_2 + R_1**2 * (R_2 - R_1))
textbook = 2 * T * h * (R_2 - R_1) / below
where = "laminar films, both much thinner than $R_1$"
result(mu, by_torque, textbook, name="Rotating-cylinder viscometer", valid=where)

# %% [markdown]
# The test uses the true, curved side film, across which the angular speed grows by
# $T_\text{side}/(2\pi\mu H r^3)$ in each unit of radius. For the end face it adds up the heat made
# in the film, and divides by $\omega$. The oil has 0.2 Pa s, and the cup turns at 10 rad/s.

# %%
curved = 10 / quad(lambda r: 1 / (2 * np.pi * 0.2 * 0.1 * r**3), 0.1, 0.1002)[0]
heat, _ = quad(lambda r: 0.2 * (10 * r / 0.0002) ** 2 * 0.0002 * 2 * np.pi * r, 0, 0.1)
test = {R_1: 0.1, R_2: 0.1002, H: 0.1, h: 0.0002, omega: 10, T: curved + heat / 10}
check_dimensions(sp.Eq(mu, by_torque))
check_limit(sp.Eq(T, side + end), H, 0, end, "with its side dry it is a foot-step bearing")
check_number(evaluate(by_torque, test, "Pa*s"), 0.2, "the oil that we put in", rel=0.001)

# %% [markdown]
# **Predict.** The bottom gap is hard to measure. Could you find the viscosity without knowing it?
#
# <details><summary>Answer</summary>
#
# Yes. Fill the cup to two depths, and subtract one torque from the other. The end face gives the
# same torque both times, so it cancels. Below, the bottom gap shifts the line but never tilts it:
# the viscosity is in the slope.
#
# </details>

# %%
this_cup = (side + end).subs({R_1: 0.1, R_2: 0.1025, mu: 0.18, omega: 42})
sliders(
    partial(viscometers.torque_against_depth, as_function((H, h), this_cup)),
    height=Slider("wetted height H (cm)", 0, 30, 15, step=1),
    bottom=Slider("bottom gap h (mm)", 1, 10, 1.5, step=0.5),
)

# %% [markdown] problem="rotating-cylinder"
# ### Worked example: do not forget the end
#
# The cylinder has a diameter of 20 cm and the cup 20.5 cm, with a bottom gap of 0.5 cm. Liquid
# stands 30 cm above the floor of the cup. At 400 rpm the torque is 5.886 N m. Find the viscosity.
#
# The cylinder is wetted only from its own foot upwards, so $H$ is the depth less the bottom gap.

# %%
cup = {R_1: "10 cm", R_2: "10.25 cm", h: Q_("0.5 cm"), omega: "400 rpm", T: "5.886 N*m"}
cup[H] = Q_("30 cm") - cup[h]
cup[mu] = evaluate(by_torque, cup, "poise")
{H: cup[H], mu: cup[mu], sp.Symbol(r"T_{\text{end}}"): evaluate(end, cup, "N*m")}

# %% [markdown]
# The viscosity is 1.78 poise, and the end face gives 4% of the torque.

# %% [markdown]
# **If your notes differ.** The textbook prints 1.93 poise. Its formula adds the end-face term, but
# its arithmetic subtracts it.

# %% tags=["answers"]
# Checks the example above.
check_answer(cup[mu], "1.78 poise")
check_answer(evaluate(100 * end / T, cup), "4")
check_answer(evaluate(mu * T / (side - end), cup, "poise"), "1.93 poise")

# %% [markdown]
# ## Efflux viscometers
#
# The oil trade wanted something quicker: fill a standard cup, pull the plug, and time a standard
# volume as it runs out through a short tube. The reading is simply that time.

# %%
viscometers.efflux_cup()

# %% [markdown]
# **Predict.** Two oils have the same dynamic viscosity, but one is denser. Which runs out first?
#
# <details><summary>Answer</summary>
#
# The denser one, because it is driven by its own weight. The time depends on $\mu/\rho$, so an
# efflux cup measures the *kinematic* viscosity.
#
# </details>

# %% [markdown]
# This is a capillary so short that the jet's kinetic energy matters. Treat the flow as steady under
# its mean head $H$, so that a volume $\mathcal{V}$ passes in the time $t_e$. Then solve the
# capillary's equation for the whole head, this time for $\nu$.

# %%
collected, t_e = symbol(r"\mathcal{V}", "m^3"), symbol("t_e", "s")
draining = whole_head.subs({mu: rho * nu, V: mean.subs(Q, collected / t_e)})
efflux = sp.expand(sp.solve(sp.Eq(H, draining), nu)[0])
A, B = efflux.coeff(t_e, 1), -efflux.coeff(t_e, -1)
viscous, kinetic = (
    sp.pi * g * H * D**4 / (128 * collected * L),
    alpha * collected / (16 * sp.pi * L),
)
textbook = terms(product(viscous, t_e), -product(kinetic, 1 / t_e))
result(nu, efflux, textbook, name="Efflux viscometer", valid="an estimate: steady, developed flow")

# %% [markdown]
# So $\nu = A t_e - B/t_e$, where $A$ and $B$ belong to the instrument. The first term is friction.
# The second is kinetic energy, and it fades for a thick oil. Saybolt's cup passes 60 mL through a
# tube about 1.765 mm across and 12.25 mm long, under a mean head of about 74 mm.

# %%
saybolt_cup = {D: 0.001765, L: 0.01225, collected: 60e-6, H: 0.074, g: 9.81} | energy_factor
{
    sp.Symbol("A"): evaluate(A, saybolt_cup, "cSt/s"),
    sp.Symbol("B"): evaluate(B, saybolt_cup, "cSt*s"),
}

# %% [markdown]
# We check the algebra by searching for the viscosity that uses up the head in 100 s.

# %%
jet = 60e-6 / 100 / (np.pi * 0.001765**2 / 4)
found = brentq(lambda nu: (32 * nu * jet * 0.01225 / 0.001765**2 + jet**2) / 9.81 - 0.074, 0, 1)
long_tube = (by_head / rho).subs({h_f: H, Q: collected / t_e})
check_dimensions(sp.Eq(nu, efflux))
check_limit(sp.Eq(nu, efflux), alpha, 0, long_tube, "the plain capillary")
check_number(evaluate(efflux, saybolt_cup | {t_e: 100}, "cSt"), found, "the search")

# %% [markdown]
# The tube is only seven diameters long, so the theory gives the right form but only rough
# constants. In practice they are **empirical**. We fit them to the conversion tables that
# `flow.efflux_viscosity` holds, and keep three figures. Three instruments are common.
#
# | Instrument | From | Volume | Reading |
# | :-- | :-- | --: | :-- |
# | Saybolt Universal | the United States | 60 mL | the time $t_e$, in seconds |
# | Redwood No. 1 | Britain | 50 mL | the time $t_e$, in seconds |
# | Engler | Germany | 200 mL | degrees $E$: the time divided by that for water at 20 °C |


# %%
def calibrate(instrument, reading, low, high):
    readings = np.geomspace(low, high, 30)
    standard = flow.efflux_viscosity(reading=readings, instrument=instrument).m_as("cSt")
    columns = np.c_[readings, -1 / readings] / standard[:, None]  # so that errors count as shares
    first, second = np.linalg.lstsq(columns, np.ones(30))[0]
    return float(f"{first:.3g}") * reading - float(f"{second:.3g}") / reading


# %%
in_cSt, E = sp.Symbol(r"\nu / \mathrm{cSt}"), symbol("E")
saybolt, where = calibrate("saybolt", t_e, 40, 1000), "$t_e$ from 40 to 1000 s, within 3%"
result(in_cSt, saybolt, name="Viscosity from Saybolt seconds", valid=where, empirical=True)

# %%
redwood, where = calibrate("redwood", t_e, 40, 700), "$t_e$ from 40 to 700 s, within 3%"
result(in_cSt, redwood, name="Viscosity from Redwood seconds", valid=where, empirical=True)

# %%
engler, where = calibrate("engler", E, 1.5, 30), "$E$ from 1.5 to 30, within 3%"
result(in_cSt, engler, name="Viscosity from Engler degrees", valid=where, empirical=True)

# %% [markdown]
# Saybolt's fitted constants are within a tenth of those that we estimated from the size of his cup.
# Published tables differ by a few per cent, so other books give slightly different constants. As
# a check, we try each fit on an oil of about 50 cSt.

# %%
trials = ("Saybolt", saybolt, 233), ("Redwood", redwood, 196), ("Engler", engler, 6.8)
for name, fit, reading in trials:
    standard = flow.efflux_viscosity(reading=reading, instrument=name.lower()).to("cSt")
    fitted = Q_(float(fit.subs({t_e: reading, E: reading})), "cSt")
    check_number(fitted, standard, f"the {name} table", rel=0.02)

# %% [markdown]
# **If your notes differ.** One source gives Saybolt's formula as $\nu = 0.24\,t_e - 190/t_e$, in
# stokes. It gives *centi*stokes: in stokes it would be a hundred times too large. Even then it is
# 11% above the standard, ASTM D2161, at 500 s. Use it when a problem tells you to, but not for real
# oil.

# %% [markdown]
# Here is our Saybolt fit against the standard, beside another formula that is in use.

# %%
times, in_notes = np.geomspace(40, 1000, 40), 0.24 * t_e - 190 / t_e
standard = flow.efflux_viscosity(reading=times, instrument="saybolt").m_as("cSt")
fits = {"our fit": as_function(t_e, saybolt), "0.24 t − 190/t": as_function(t_e, in_notes)}
viscometers.saybolt_errors(times, standard, fits)

# %% tags=["answers"]
# Checks the claims above.
at_500 = flow.efflux_viscosity(reading=500, instrument="saybolt").m_as("cSt")
check_answer(100 * (in_notes.subs(t_e, 500) / at_500 - 1), "11")
for name, fit, readings in (
    ("saybolt", saybolt, times),
    ("redwood", redwood, np.geomspace(40, 700, 40)),
    ("engler", engler.subs(E, t_e), np.geomspace(1.5, 30, 40)),
):
    standard = flow.efflux_viscosity(reading=readings, instrument=name).m_as("cSt")
    errors = as_function(t_e, fit)(readings) / standard - 1
    assert abs(errors).max() < 0.03

# %% tags=["answers"]
# Checks that theory came within a tenth of Saybolt's constants.
for estimate, power in ((A, 1), (-B, -1)):
    assert abs(saybolt.coeff(t_e, power) / (1e6 * estimate.subs(saybolt_cup)) - 1) < 0.1

# %% [markdown]
# ## Exercises

# %% [markdown] problem="capillary-flow"
# **Exercise 1.** An oil of viscosity 0.25 poise is driven through a tube of bore 2 mm and length
# 100 mm by a pressure of 0.6867 N/cm². Find the discharge.
#
# <details><summary>Solution</summary>
#
# In SI units $\Delta p$ = 6867 Pa and $\mu$ = 0.025 Pa s. Then $Q = \pi \Delta p D^4/(128 \mu L)$ =
# 1.08 cm³/s. At 900 kg/m³ the Reynolds number is 25, so the flow is laminar.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {mu: "0.25 poise", D: "2 mm", L: "100 mm", dp: "0.6867 N/cm^2", rho: 900}
data[Q] = evaluate(poiseuille, data, "cm^3/s")
check_answer(data[Q], "1.08 cm^3/s")
check_answer(evaluate(rho * mean * D / mu, data), "25")

# %% [markdown] problem="sand-grain"
# **Exercise 2.** How fast does a grain of sand, of diameter 0.06 mm and specific gravity 2.65,
# settle in water of viscosity 0.001 Pa s? Would the same formula do for a 1 mm grain?
#
# <details><summary>Solution</summary>
#
# $U = 9.81 \times (6 \times 10^{-5})^2 \times 1650/(18 \times 0.001)$ = 3.24 mm/s. Then Re = 0.19,
# just inside the range. The Reynolds number goes as $d^3$, so for 1 mm the formula implies 900, and
# is useless.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {d: "0.06 mm", rho_s: 2650, rho_f: 1000, mu: 0.001, g: 9.81}
check_answer(evaluate(terminal, data, "mm/s"), "3.24 mm/s")
check_answer(evaluate(reynolds.subs(U, terminal), data), "0.19")
check_answer(evaluate(reynolds.subs(U, terminal), data | {d: "1 mm"}), "900")

# %% [markdown] problem="rising-bubble"
# **Exercise 3.** A gas bubble of diameter 10 mm rises steadily at 1.2 cm/s through a liquid of
# specific gravity 0.8. Treat it as a rigid sphere, and find the viscosity.
#
# <details><summary>Solution</summary>
#
# $\mu = 800 \times 9.81 \times 0.01^2/(18 \times 0.012)$ = 3.63 Pa s, or 36.3 poise. The Reynolds
# number is 0.026, so Stokes' law holds.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {d: "10 mm", U: "1.2 cm/s", rho_f: 800, g: 9.81}
check_answer(evaluate(by_bubble, data, "poise"), "36.3 poise")
check_answer(evaluate(reynolds.subs(mu, by_bubble), data), "0.026")

# %% [markdown]
# **Exercise 4.** An oil of specific gravity 0.88 takes 200 s in a Saybolt Universal viscometer.
# Find its kinematic and dynamic viscosities. How long would it take in a Redwood No. 1?
#
# <details><summary>Solution</summary>
#
# The Saybolt fit gives $\nu$ = 43 cSt, so $\mu = \rho\nu$ = 0.038 Pa s. Put that $\nu$ into the
# Redwood fit and solve the quadratic: the time is about 170 s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
thickness = Q_(float(saybolt.subs(t_e, 200)), "cSt")
check_answer(thickness, "43 cSt")
check_answer(thickness * Q_("880 kg/m^3"), "0.038 Pa*s")
check_answer(sp.nsolve(redwood - thickness.magnitude, t_e, 200), "170")

# %% [markdown]
# **Exercise 5.** The surface of a perfectly clean bubble is free to move, and carries no shear
# stress. Change that one condition in Stokes' solution, and find the drag.
#
# <details><summary>Solution</summary>
#
# In the cell that finds `constants`, put `on_sphere(shear)` in place of `on_sphere(around)`, and
# run on. Now $b = 0$, and the stress $\sigma$ across the surface no longer vanishes. The integral
# gives $F = 2\pi\mu U d$, so a clean bubble rises half as fast again as a rigid one.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
free = sp.solve([on_sphere(outward), on_sphere(shear)], [a, b])
prove(free[b], 0)
pull = along_stream.subs(acting).subs(free)
prove(sp.integrate(pull * band, (theta, 0, sp.pi)), 4 * sp.pi * mu * U * R)

# %% [markdown]
# ## Summary
#
# Every viscometer is a solved laminar flow, run backwards. The capillary is the most accurate for
# thin liquids, the sphere is the simplest for thick and clear ones, and the rotating cylinder
# controls the rate of shear. Efflux cups give a kinematic viscosity by calibration. Whichever you
# use, record the temperature, and use your answer to check the Reynolds number.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [viscometry-practice](assignments.md#viscometry), and then hand in
# [viscometry](assignments.md#viscometry). They also use the
# [dash-pot](05-bearings-and-dashpots.ipynb#The-dash-pot).
# [Chapter 7](07-turbulent-wall-flow.ipynb) leaves laminar flow behind.
