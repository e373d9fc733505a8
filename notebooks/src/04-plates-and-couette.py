# %% [markdown]
# # 4. Parallel plates and Couette flow
#
# **A pump's plunger has no seal, only a clearance of 0.100 mm. It wears by another 0.026 mm, less
# than the width of a hair. Why does the leak double?** Machines are full of thin gaps: round
# pistons, inside valves, under sliding parts. Seen from close up, every one of them is a pair of
# flat plates, and the method that solved the pipe solves them too.
#
# ## Objectives
#
# After this chapter you can:
#
# - derive the velocity and the stress between two plates from a force balance;
# - find the discharge, the wall stress and the head loss, and say how they differ from a pipe's;
# - add a moving plate, and predict when part of the fluid runs backwards;
# - estimate the leak through a crack or round a plunger, and judge whether to trust the estimate.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.integrate import quad, solve_bvp
from scipy.optimize import brentq

from pipeflow_nb import Q_
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import plates
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_limit
from pipeflow_nb.symbolic import check_number, evaluate, function, impose, in_si, over, product
from pipeflow_nb.symbolic import prove, result, show, summary, symbol, terms
from pipeflow_nb.symbolic.symbols import D, L, Q, Re, U, V, alpha, beta, dp, dx, g, h_f, mu, q, rho
from pipeflow_nb.symbolic.symbols import t, tau, tau_0, theta, u, u_max, x, y

open_chapter(4)

# %% [markdown]
# ## Flow between fixed plates
#
# Two level plates lie a distance $t$ apart. They are so wide that their edges do not matter, and
# the flow between them is steady, laminar and fully developed. We measure $x$ along the flow, and
# $y$ up from the lower plate. Our free body is a small block, of width $b$ into the page.

# %%
plates.free_body()

# %% [markdown]
# The stress $\tau$ counts as positive when the fluid above a surface drags the fluid below it
# forward. Both the pressure and the stress change a little across the block. It does not
# accelerate, so the four forces add up to nothing.

# %%
b, dy = symbol("b", "m"), symbol(r"\delta y", "m")
pressure, stress = function("p", "Pa")(x), function("tau", "Pa")(y)
on_ends = (pressure - (pressure + pressure.diff(x) * dx)) * b * dy
on_faces = ((stress + stress.diff(y) * dy) - stress) * b * dx
sp.Eq(on_ends + on_faces, 0)

# %% [markdown]
# The volume of the block cancels. What is left says that a pressure gradient *along* the flow is
# held by a stress gradient *across* it. We have not said what the plates are doing, so this is
# true whether they move or not.

# %%
slope = sp.solve(on_ends + on_faces, stress.diff(y))[0]
result(
    stress.diff(y),
    slope,
    pressure.diff(x),
    name="Force balance between plates",
    valid="fixed or moving plates",
)

# %% [markdown]
# The left side depends only on $y$, since the flow is fully developed. The right side depends only
# on $x$, since nothing accelerates across the gap. Differentiate along the flow, and we find that
# the pressure can only be a straight line: **its gradient is a constant**.

# %%
sp.dsolve(sp.Eq(slope.diff(x), stress.diff(y).diff(x)))

# %% [markdown]
# Now put in Newton's law, $\tau = \mu\,du/dy$, and write $G = -dp/dx$ as before. This time we let
# $G$ have either sign.

# %%
G = symbol("G", "Pa/m", real=True)
law = mu * u(y).diff(y)
ode = sp.Eq(law.diff(y), slope.subs(pressure.diff(x), -G))
ode

# %% [markdown]
# Two integrations leave two constants.

# %%
C1, C2 = sp.symbols("C1 C2")
once = sp.Eq(law, sp.integrate(ode.rhs, y) + C1)
general = sp.integrate(sp.expand(sp.solve(once, u(y).diff(y))[0]), y) + C2
show(u(y), general)

# %% [markdown]
# There are two plates to fix them. The fluid sticks to both, so $u(0) = 0$ and $u(t) = 0$.

# %%
lower, upper = {u(0): 0}, {u(t): 0}
at_plates = impose(lower | upper, u(y), general)
at_plates

# %%
constants = sp.solve(at_plates, [C1, C2], dict=True)[0]
constants

# %%
profile = general.subs(constants)
fixed = r"fixed plates, $\rho V t/\mu < 1000$"
result(
    u(y),
    profile,
    G * (t * y - y**2) / (2 * mu),
    name="Velocity profile between plates",
    valid=fixed,
)

# %% [markdown]
# It is a parabola again. Its peak is where its slope is zero, which is midway between the plates.

# %%
middle = sp.solve(profile.diff(y), y)[0]
peak = sp.expand(profile.subs(y, middle))
result(u_max, peak, G * t**2 / (8 * mu), name="Peak velocity between plates", valid=fixed)

# %% [markdown]
# To test this chapter's results we want numbers that owe nothing to its algebra. The function below
# has SciPy find the velocity and the stress in a 10 mm gap of 0.1 Pa s oil, for any gradient and
# any speed of the upper plate.


# %%
def numerical(gradient, plate_speed=0):
    return solve_bvp(
        lambda y, state: [state[1] / 0.1, np.full_like(y, -gradient)],  # the slopes of u and tau
        lambda lower, upper: [lower[0], upper[0] - plate_speed],
        np.linspace(0, 0.01, 11),
        np.zeros((2, 11)),
    ).sol


# %%
oil, solved = {t: "10 mm", mu: "0.1 Pa*s", G: "4 kPa/m", y: "2 mm"}, numerical(4000)
check_dimensions(ode)
check_dimensions(sp.Eq(u(y), profile))
check_limit(sp.Eq(u(y), profile), y, t, 0, "the fluid sticks to the upper plate")
check_number(evaluate(profile, oil, "m/s"), solved(0.002)[0], "the solver, 2 mm up,")
check_number(evaluate(peak, oil, "m/s"), solved(0.005)[0], "the solver, at mid-gap,")

# %% [markdown]
# ## Discharge, shear and head loss
#
# A strip of height $dy$ carries $u\,dy$ for each metre of width. Adding the strips gives the
# *discharge per unit width*, $q$, in m²/s. Plates of width $b$ carry $Q = qb$.

# %%
strips = sp.Integral(u(y), (y, 0, t))
sp.Eq(q, strips)

# %%
discharge = strips.subs(u(y), profile).doit()
result(q, discharge, G * t**3 / (12 * mu), name="Discharge per unit width", valid=fixed)

# %% [markdown]
# This is the *cube law*. One power of $t$ comes from the area, and two come from the velocity.

# %% [markdown]
# **Predict.** In a pipe the peak velocity is twice the mean. The profile here is also a parabola.
# Is the ratio still 2, or more, or less?
#
# <details><summary>Answer</summary>
#
# Less. In a pipe the slow rings near the wall are the largest, so they pull the mean down. Between
# plates every strip has the same area, and the slow ones count for no more than the fast.
#
# </details>

# %%
mean = discharge / t
show(V, mean)

# %%
ratio = peak / mean
result(
    u_max,
    ratio * V,
    product(sp.Rational(3, 2), V),
    name="Peak and mean velocity between plates",
    valid=fixed,
)

# %% [markdown]
# **If your notes differ.** Averaging the fastest and slowest velocities would give
# $V = u_{\max}/2$. That happens to be right for a pipe, and here it is wrong: the mean is two
# thirds of the peak. Only the integral can be trusted.

# %% [markdown]
# The fluid moves at the mean velocity at two heights, the same distance either side of the middle.

# %%
height = sp.solve(sp.expand(profile - mean), y)[0]
offset = sp.sqrt(sp.factor((height - middle) ** 2))  # the same for either root
result(
    r"|y - y_{\text{peak}}|",
    offset,
    t / product(2 * sp.sqrt(3)),
    name="Distance from the peak at which $u = V$",
    valid=fixed,
)

# %%
summed, _ = quad(lambda y: solved(y)[0], 0, 0.01)
averaged = summed / 0.01
found = brentq(lambda y: solved(y)[0] - averaged, 0.005, 0.01)

check_dimensions(sp.Eq(q, discharge))
check_limit(sp.Eq(q, discharge), t, 0, 0, "a closed gap carries nothing")
check_number(evaluate(discharge, oil, "m^2/s"), summed, "quadrature")
check_number(ratio, solved(0.005)[0] / averaged, "the solver's peak over its mean")
check_number(evaluate(offset, oil, "mm"), found - 0.005, "searching the profile")

# %% [markdown]
# ### Shear stress
#
# The stress follows from the slope of the profile. It is a straight line through zero at mid-gap.
# It changes sign there because above the middle, the fluid overhead is the slower.

# %%
shear = sp.expand(law.subs(u(y), profile).doit())
result(tau, shear, G * (t / 2 - y), name="Shear stress between plates", valid=fixed)

# %% [markdown]
# It is greatest at the plates, and the flow drags both of them downstream. We usually know the mean
# velocity rather than the gradient, so we trade one for the other.

# %%
gradient = sp.solve(sp.Eq(V, mean), G)[0]
wall_stress = shear.subs(y, 0).subs(G, gradient)
result(tau_0, wall_stress, 6 * mu * V / t, name="Wall stress between plates", valid=fixed)

# %% [markdown]
# **Predict.** You halve the gap and keep the pressure gradient. By what factor does each of these
# fall: the wall stress, the mean velocity, the discharge?
#
# <details><summary>Answer</summary>
#
# By 2, 4 and 8. There is half as much fluid for the plates to hold back, so half the stress. Half
# the slope over half the distance gives a quarter of the velocity, and it has half the area to pass
# through. Go from 10 mm to 5 mm below, where $G$ is 3.2 kPa/m.
#
# </details>

# %%
velocity_at, stress_at = (as_function((y, G, t, mu), each) for each in (profile, shear))
sliders(
    lambda gap, viscosity: plates.fixed_plates(
        velocity_at, lambda *point: stress_at(*point, viscosity), gap, viscosity
    ),
    gap=Slider("gap t (mm)", 2, 12, 10, step=0.5),
    viscosity=Slider("viscosity μ (Pa s)", 0.02, 0.1, 0.02, step=0.005),
)

# %% [markdown]
# ### Head loss
#
# Over a length $L$ the pressure falls by $GL$. Dividing by $\rho g$ turns that into a head. The
# result looks like the pipe's, with 12 for 32 and the gap for the diameter.

# %%
head_loss = gradient * L / (rho * g)
result(
    h_f, head_loss, 12 * mu * V * L / (rho * g * t**2), name="Head loss between plates", valid=fixed
)

# %%
line = oil | {V: averaged, L: "2 m", rho: "900 kg/m^3", g: "9.81 m/s^2"}
check_dimensions(sp.Eq(tau_0, wall_stress))
check_dimensions(sp.Eq(h_f, head_loss))
check_limit(sp.Eq(tau, shear), y, t / 2, 0, "by symmetry, nothing slides at mid-gap")
check_number(evaluate(shear, oil, "Pa"), solved(0.002)[1], "the solver, 2 mm up,")
check_number(evaluate(wall_stress, line, "Pa"), solved(0)[1], "the solver, at the plate,")
check_number(
    evaluate(head_loss, line, "m"), 4000 * 2 / (900 * 9.81), "the gradient that we applied"
)

# %% [markdown]
# ### Energy and momentum factors
#
# Fast fluid carries more than its share of kinetic energy and of momentum. As in
# [chapter 3](03-friction-slope-power.ipynb#Energy-and-momentum-factors), the factors $\alpha$ and
# $\beta$ are the averages of $(u/V)^3$ and $(u/V)^2$ over the section. Both are smaller than the
# pipe's 2 and 4/3, because less of the section is slow.

# %%
relative = sp.cancel(profile / mean)
energy = sp.integrate(relative**3, (y, 0, t)) / t
result(alpha, energy, sp.Rational(54, 35), name="Kinetic energy factor between plates", valid=fixed)

# %%
momentum = sp.integrate(relative**2, (y, 0, t)) / t
result(beta, momentum, sp.Rational(6, 5), name="Momentum factor between plates", valid=fixed)

# %%
samples = solved(np.linspace(0, 0.01, 2001))[0] / averaged
check_dimensions(sp.Eq(alpha, relative**3))
check_number(energy, np.trapezoid(samples**3, dx=1 / 2000), "the trapezium rule")
check_number(momentum, np.trapezoid(samples**2, dx=1 / 2000), "the trapezium rule")

# %% [markdown] problem="plates-full-survey"
# ### Worked example: everything from one probe
#
# Oil of viscosity 2.453 Pa s flows between fixed plates 0.1 m apart. A probe at mid-gap reads
# 1.5 m/s. Find the discharge per metre of width, the stress and the velocity gradient at a plate,
# the pressure drop in 20 m, and the velocity 0.02 m from a plate.
#
# Every formula contains $G$, so we find that first, from the one velocity that we know.

# %%
from_peak = sp.solve(sp.Eq(u_max, peak), G)[0]
survey = {mu: "2.453 Pa*s", t: "0.1 m", u_max: "1.5 m/s", L: "20 m", y: "0.02 m"}
survey[G] = evaluate(from_peak, survey, "Pa/m")
{G: survey[G], q: evaluate(discharge, survey, "m^2/s"), dp: evaluate(G * L, survey, "kPa")}

# %%
{
    tau_0: evaluate(shear.subs(y, 0), survey, "Pa"),
    u(y).diff(y): evaluate(profile.diff(y).subs(y, 0), survey, "1/s"),
    u(y): evaluate(profile, survey, "m/s"),
}

# %% [markdown]
# No density is given, but at 900 kg/m³ the Reynolds number would be 37, far below the limit.

# %% [markdown]
# **If your notes differ.** The handout's summary prints $q$ = 0.3 m²/s. The mean velocity is 1 m/s
# in a gap of 0.1 m, so $q$ = 0.1 m²/s, as its own working finds.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(discharge, survey, "m^2/s"), "0.1 m^2/s")
check_answer(evaluate(rho * mean * t / mu, survey | {rho: 900}), "37")

# %% [markdown]
# ## Couette flow
#
# Now let the upper plate slide at a speed $U$ while the lower one stays fixed. This is *Couette
# flow*. The force balance has not changed, so neither has the ODE. Only one boundary condition is
# new: $u(t) = U$.

# %%
sliding = {u(t): U}
couette = general.subs(sp.solve(impose(lower | sliding, u(y), general), [C1, C2], dict=True)[0])
textbook = terms(U * y / t, G * (t * y - y**2) / (2 * mu))
one_moving = "laminar flow, one plate moving, any gradient"
result(u(y), couette, textbook, name="Couette profile", valid=one_moving)

# %% [markdown]
# The ODE is linear, so the two causes of motion simply add. The plate alone gives the straight line
# of [chapter 1](01-viscosity-and-regimes.ipynb#The-law-of-viscosity), called *simple* Couette flow.
# The pressure alone gives the parabola.

# %%
plates.couette_sum()

# %% [markdown]
# The discharges add in the same way, and so do the stresses.

# %%
carried = sp.integrate(couette, (y, 0, t))
textbook = terms(U * t / 2, G * t**3 / (12 * mu))
result(q, carried, textbook, name="Couette discharge", valid=one_moving)

# %%
couette_shear = sp.expand(law.subs(u(y), couette).doit())
textbook = terms(mu * U / t, G * (t / 2 - y))
result(tau, couette_shear, textbook, name="Couette stress", valid=one_moving)

# %% [markdown]
# ### Backflow
#
# When $G$ is negative the pressure *rises* in the direction that the plate moves. Such a gradient
# is called *adverse*: the plate drags the fluid one way, and the pressure pushes it the other.

# %% [markdown]
# **Predict.** You make the gradient more and more adverse. Where does the fluid first run
# backwards: by the moving plate, in the middle, or by the fixed plate?
#
# <details><summary>Answer</summary>
#
# By the fixed plate. The pressure pushes on every layer alike, but the layers there get the least
# help from the moving plate. Lower $G$ below, and watch the stress on the fixed plate at the moment
# when the hatched region appears. The gap is 10 mm and the viscosity is 0.1 Pa s.
#
# </details>

# %%
formulas = [as_function((y, G, U, t, mu), each) for each in (couette, couette_shear)]
sliders(
    partial(plates.couette, *formulas),
    speed=Slider("plate speed U (m/s)", 0, 2, 1.5, step=0.1),
    gradient=Slider("gradient G (kPa/m)", -10, 10, -7, step=0.5),
)

# %% [markdown]
# Backflow begins when the profile leaves the fixed plate with no slope, so that the stress there is
# zero. The same thing happens where a flow separates from a wing or from the wall of a diffuser.

# %%
onset = sp.solve(couette_shear.subs(y, 0), G)[0]
result(G, onset, -2 * mu * U / t**2, name="Onset of backflow", valid="laminar Couette flow")

# %% [markdown]
# The net flow is still forward. It takes three times that gradient to send back as much as the
# plate drags along, which is what happens when the far end of the gap is blocked.

# %%
blocked = sp.solve(carried, G)[0]
result(
    G, blocked, -6 * mu * U / t**2, name="Gradient for no net flow", valid="laminar Couette flow"
)

# %%
moving, dragged = oil | {U: "1.5 m/s"}, numerical(4000, 1.5)
check_dimensions(sp.Eq(u(y), couette))
check_limit(sp.Eq(u(y), couette), U, 0, G * (t * y - y**2) / (2 * mu), "the plates are fixed again")
check_limit(sp.Eq(tau, couette_shear), G, 0, mu * U / t, "this is the sliding plate of chapter 1")
check_number(evaluate(couette, moving, "m/s"), dragged(0.002)[0], "the solver")
check_number(evaluate(couette_shear, moving, "Pa"), dragged(0.002)[1], "the solver")
check_number(evaluate(carried, moving, "m^2/s"), dragged.integrate(0, 0.01)[0], "quadrature")

# %%
no_stress = brentq(lambda G: numerical(G, 1.5)(0)[1], -2e4, 0)
no_flow = brentq(lambda G: numerical(G, 1.5).integrate(0, 0.01)[0], -2e4, 0)
check_dimensions(sp.Eq(G, onset))
check_number(evaluate(onset, moving, "kPa/m"), no_stress, "a search for zero stress")
check_number(evaluate(blocked, moving, "kPa/m"), no_flow, "a search for zero flow")

# %% [markdown]
# ### Worked example: a pump with no vanes
#
# A belt runs at 2 m/s, 1 mm above a fixed plate that is 200 mm long. It drags oil of viscosity
# 0.5 Pa s from an open tank into a chamber at 600 kPa. How much oil does it deliver for each metre
# of width? Is there backflow? What pressure would it reach with the outlet shut?
#
# The pressure rises along the gap, so the gradient is adverse: $G = -\Delta p/L$.

# %%
belt = {U: "2 m/s", t: "1 mm", L: "200 mm", mu: "0.5 Pa*s", G: -Q_("600 kPa") / Q_("0.2 m")}
{
    q: evaluate(carried, belt, "m^2/s"),
    sp.Symbol(r"\Delta p_{\text{backflow}}"): evaluate(-onset * L, belt, "kPa"),
    sp.Symbol(r"\Delta p_{\text{shut}}"): evaluate(-blocked * L, belt, "kPa"),
}

# %% [markdown]
# It delivers 0.5 L/s for each metre of width, half of what it would against no pressure. Backflow
# began at 400 kPa, so some oil is slipping back along the plate. With the outlet shut it would
# reach 1200 kPa. The screw of a plastics extruder builds its pressure in this way.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(carried, belt, "m^2/s") * Q_("1 m"), "0.5 L/s")
check_answer(evaluate(-onset * L, belt, "kPa"), "400 kPa")
check_answer(evaluate(-blocked * L, belt, "kPa"), "1200 kPa")

# %% [markdown]
# ## Leaks through cracks and clearances
#
# A crack of height $t$ and width $b$, through a wall of thickness $L$, is a pair of fixed plates.
# The difference in pressure between the two sides of the wall sets the gradient.

# %%
crack = b * discharge.subs(G, dp / L)
result(
    Q,
    crack,
    over(product(b, t**3, dp), 12 * mu * L),
    name="Leak through a crack",
    valid=r"$\mathrm{Re} < 1000$, with $t$ much less than $b$ and $L$",
)

# %% [markdown]
# The gap round a plunger is a ring. But if it is much thinner than the plunger's diameter, the
# fluid in it cannot tell that it is curved. Cut the ring and unroll it into a slit of width
# $\pi D$. Take care: $t$ is the *radial* clearance, half the difference of the two diameters.

# %%
plates.plunger()

# %%
leak = sp.pi * D * crack / b
result(
    Q,
    leak,
    over(product(sp.pi * D, t**3, dp), 12 * mu * L),
    name="Leak round a plunger",
    valid=r"a centred plunger at rest, $t \ll D$, $\mathrm{Re} < 1000$",
)

# %% [markdown]
# Here is the answer to our opening question. The clearance grew by 26%, and the leak goes as its
# cube.

# %%
show(r"Q_{\text{worn}} / Q", leak.subs(t, 1.26 * t) / leak)

# %% [markdown] problem="plunger-leak"
# ### Worked example: a plunger with no seal
#
# A plunger of diameter 100 mm has a radial clearance of 0.1 mm over a length of 300 mm. The
# pressure across it equals 9 m of water, and the water has a viscosity of 0.0127 poise. Find the
# mean velocity in the gap, and the leak.

# %%
pump = {D: "100 mm", t: "0.1 mm", L: "300 mm", mu: "0.0127 poise", rho: "1000 kg/m^3"}
pump[dp] = Q_("1000 kg/m^3") * Q_("9.81 m/s^2") * Q_("9 m")
pump[V] = evaluate(mean.subs(G, dp / L), pump, "m/s")
reynolds = rho * V * t / mu
{V: pump[V], Re: evaluate(reynolds, pump), Q: evaluate(leak, pump, "mL/s")}

# %% [markdown]
# The flow is safely laminar, and the leak is about 22 litres an hour. Was it fair to unroll the
# ring? SciPy can solve the true, curved gap, with the equation of a pipe from
# [chapter 2](02-laminar-pipe-flow.ipynb#The-same-result-from-Navier-Stokes) and no slip on both
# walls. The two agree to about 0.1%, which is $t/D$.

# %%
ring = solve_bvp(
    lambda r, state: [state[1], -9810 * 9 / (0.3 * 0.00127) - state[1] / r],  # u and du/dr
    lambda plunger, bore: [plunger[0], bore[0]],
    np.linspace(0.05, 0.0501, 11),
    np.zeros((2, 11)),
).sol
curved, _ = quad(lambda r: ring(r)[0] * 2 * np.pi * r, 0.05, 0.0501)

# %%
check_dimensions(sp.Eq(Q, leak))
check_limit(sp.Eq(Q, leak), L, sp.oo, 0, "a long enough plunger needs no seal")
check_number(evaluate(leak, pump, "mL/s"), curved, "the curved gap", rel=0.0011)

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(leak, pump, "L/s"), "22 L/hour")

# %% [markdown]
# **Predict.** The plunger drifts sideways until it touches the bore. The area of the gap is just
# what it was. Does the leak rise, fall or stay the same?
#
# <details><summary>Answer</summary>
#
# It rises, to two and a half times. Because of the cube, the wide side gains far more than the
# narrow side loses.
#
# </details>

# %% [markdown]
# If the plunger is off centre by a share $e$ of the clearance, the gap at an angle $\theta$ round
# it is $t\,(1 + e\cos\theta)$. Each short arc is a crack of its own, of width $(D/2)\,d\theta$.

# %%
e = symbol("e")
arc = (D / 2 * crack / b).subs(t, t * (1 + e * sp.cos(theta)))
off_centre = sp.integrate(sp.expand(arc), (theta, 0, 2 * sp.pi))
show(r"Q / Q_{\text{centred}}", off_centre / leak, terms(1, 3 * e**2 / 2))

# %%
round_the_ring, _ = quad(lambda angle: (1 + np.cos(angle)) ** 3 / (2 * np.pi), 0, 2 * np.pi)
check_limit(sp.Eq(Q, off_centre), e, 0, leak, "the plunger is centred again")
check_number(sp.cancel(off_centre / leak).subs(e, 1), round_the_ring, "quadrature, for $e = 1$,")

# %% [markdown]
# Here is the plunger of the worked example. How much wear does as much harm as touching the bore?

# %%
this_pump = off_centre.subs(in_si(pump, D, L, mu, dp))
sliders(
    partial(plates.worn_plunger, as_function((t, e), this_pump)),
    clearance=Slider("radial clearance t (mm)", 0.02, 0.15, 0.1, step=0.002),
    offset=Slider("offset e", 0, 1, 0.6, step=0.05),
)

# %% [markdown] problem="wall-crack"
# ### Worked example: an answer not to be trusted
#
# Water of viscosity 0.01 poise leaks through a crack 40 mm wide and 2.5 mm high, in a wall 100 mm
# thick. The difference in pressure is 0.02943 N/cm². Estimate the leak.

# %%
wall = {b: "40 mm", t: "2.5 mm", L: "100 mm", dp: "0.02943 N/cm^2", mu: "0.01 poise", rho: 1000}
wall[V] = evaluate(mean.subs(G, dp / L), wall, "m/s")
{V: wall[V], Q: evaluate(crack, wall, "L/s"), Re: evaluate(reynolds, wall)}

# %% [markdown]
# The laminar formula gives 0.153 L/s. But its own velocity makes the Reynolds number about 3800,
# and the limit for plates is 1000. The answer contradicts the assumption that it came from.
#
# There is a second warning. We spent all of the pressure on friction, and none on getting the water
# moving. With no friction at all, Bernoulli's equation would allow only this speed:

# %%
frictionless = sp.solve(sp.Eq(dp, rho * V**2 / 2), V)[0]
{V: evaluate(frictionless, wall, "m/s")}

# %% [markdown]
# **If your notes differ.** The textbook stops at the laminar estimate. The real leak must be less
# than half of it. The cube law needs a gap that is long and thin, and a flow that is slow.

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(crack, wall, "L/s"), "0.153 L/s")
check_answer(evaluate(reynolds, wall), "3800")
assert 0.49 < evaluate(frictionless / V, wall).magnitude < 0.51

# %% [markdown]
# ## Exercises

# %% [markdown] problem="plates-midway"
# **Exercise 1.** Oil of viscosity 0.02 Pa s flows between fixed plates 1 m wide and 10 mm apart.
# Midway between them it moves at 2 m/s. Find the pressure gradient, the mean velocity and the
# discharge.
#
# <details><summary>Solution</summary>
#
# From the peak, $G = 8\mu u_{\max}/t^2 = 8 \times 0.02 \times 2/0.01^2$, so $dp/dx = -3200$ Pa/m.
# The mean is two thirds of the peak, 1.33 m/s, and $Q = Vbt = 0.0133$ m³/s. At 900 kg/m³ the
# Reynolds number is 600, so the flow is laminar.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {mu: 0.02, t: 0.01, b: 1, u_max: 2, rho: 900}
data[G] = evaluate(from_peak, data, "Pa/m")
check_answer(-data[G], "-3200 Pa/m")
check_answer(evaluate(mean, data, "m/s"), "1.33 m/s")
check_answer(evaluate(b * discharge, data, "m^3/s"), "0.0133 m^3/s")
check_answer(evaluate(reynolds.subs(V, mean), data), "600")

# %% [markdown] problem="narrow-gap-water"
# **Exercise 2.** Water of viscosity 0.01 poise flows at a mean velocity of 0.2 m/s between fixed
# plates 1.6 mm apart. Check the regime. Then find the greatest velocity, the stress on the plates
# and the pressure gradient.
#
# <details><summary>Solution</summary>
#
# $\mathrm{Re} = 1000 \times 0.2 \times 0.0016/0.001 = 320$, which is laminar. The peak is
# $1.5V = 0.3$ m/s, and $\tau_0 = 6\mu V/t = 0.75$ Pa. Two plates hold back the fluid between them,
# so $Gt = 2\tau_0$ and $dp/dx = -937.5$ Pa/m.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {mu: "0.01 poise", V: 0.2, t: "1.6 mm", rho: 1000}
check_answer(evaluate(reynolds, data), "320")
check_answer(evaluate(ratio * V, data, "m/s"), "0.3 m/s")
check_answer(evaluate(wall_stress, data, "Pa"), "0.75 Pa")
check_answer(evaluate(-gradient, data, "Pa/m"), "-937.5 Pa/m")

# %% [markdown] problem="plates-from-drop"
# **Exercise 3.** Oil of viscosity 10 poise flows between fixed plates 50 mm apart. The pressure
# falls by 0.3 N/cm² in 1.2 m. Find the mean velocity, and the discharge in a width of 200 mm,
# ignoring any side walls.
#
# <details><summary>Solution</summary>
#
# In SI units $\mu$ = 1 Pa s and $G$ = 3000/1.2 = 2500 Pa/m. Then $V = Gt^2/12\mu = 0.521$ m/s, and
# $Q = Vbt = 5.21$ L/s. Side walls only four gaps apart would take a noticeable part of this away.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {mu: "10 poise", t: "50 mm", dp: "0.3 N/cm^2", L: 1.2, b: "200 mm"}
check_answer(evaluate(crack / (b * t), data, "m/s"), "0.521 m/s")
check_answer(evaluate(crack, data, "L/s"), "5.21 L/s")

# %% [markdown]
# **Exercise 4.** In Couette flow, what gradient lets the moving plate slide with no force on it?
# What is the mean velocity then?
#
# <details><summary>Solution</summary>
#
# Set the stress to zero at $y = t$, with `sp.solve(couette_shear.subs(y, t), G)`. This gives
# $G = 2\mu U/t^2$, and then $V = 2U/3$. The profile is half of a parabola, with the plate riding at
# its peak. It is the lower half of the flow between fixed plates $2t$ apart.
#
# </details>

# %% tags=["no-slide"]
# %%working free-plate
# Derive it here, one equation on each line. For a hint, end with a line of just ?

# %% tags=["answers"]
# Checks the solution above.
free = sp.solve(couette_shear.subs(y, t), G)[0]
prove(free, 2 * mu * U / t**2)
prove(carried.subs(G, free) / t, 2 * U / 3)
prove(couette.subs(G, free), profile.subs(t, 2 * t).subs(G, free))

# %% [markdown]
# **Exercise 5.** The plunger of the worked example now moves, towards the high pressure. At what
# speed does its drag just stop the water from passing along the bore?
#
# <details><summary>Solution</summary>
#
# This is Couette flow with no net discharge. The plunger drags $Ut/2$ one way, and the pressure
# sends $Vt$ the other, where $V$ = 0.193 m/s was found with the plunger at rest. They cancel at
# $U = 2V = 0.386$ m/s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(pump[V], "0.193 m/s")
check_answer(evaluate(sp.solve(carried.subs(G, -dp / L), U)[0], pump, "m/s"), "0.386 m/s")

# %% [markdown]
# ## Summary
#
# One ODE governs every flow in this chapter, and the plates enter only through its boundary
# conditions. Pressure gives a parabola, a moving plate gives a straight line, and the two add. The
# flow driven by pressure goes as the cube of the gap. All of the formulas are for steady, fully
# developed flow of a Newtonian fluid, and those for fixed plates need $\rho V t/\mu < 1000$.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [plates-practice](assignments.md#plates), and then hand in [plates](assignments.md#plates).
# [Chapter 5](05-bearings-and-dashpots.ipynb) wraps these flows round shafts and pistons.
