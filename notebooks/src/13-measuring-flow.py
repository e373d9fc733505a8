# %% [markdown]
# # 13. Measuring flow, and the laboratory
#
# **Why can an error of a hair's width spoil a friction factor by 6%?** In a 4 mm tube, that is what
# comes of misjudging the bore by 0.05 mm. Every number in this book began as a reading, and a
# reading is worth little until we know how far to trust it. In this chapter we measure pressure,
# velocity and discharge, and then put our own points on the Moody chart.
#
# ## Objectives
#
# After this chapter you can:
#
# - turn a manometer's reading into a head, and a Pitot tube's into a velocity;
# - find the discharge through a Venturi, a nozzle or an orifice, and the head that it costs;
# - work out which reading limits the accuracy of a result;
# - plot your own friction factors on the Moody chart, with error bars.

# %%
from functools import partial
from io import StringIO

import numpy as np
import sympy as sp
from fluids import dP_orifice, flow_meter_discharge
from scipy.integrate import quad

from pipeflow_nb import Q_, flow
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import meters
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_limit
from pipeflow_nb.symbolic import check_number, evaluate, over, product, result, show, summary
from pipeflow_nb.symbolic import symbol, table, terms
from pipeflow_nb.symbolic.symbols import D, L, Q, Re, V, dp, f_darcy, g, h_f, nu, rho, x
from pipeflow_nb.units import water_column

open_chapter(13)

# %% [markdown]
# ## Manometers
#
# A small hole, flush with the wall, passes on the pressure of the stream without disturbing it.
# Join two such *tappings* by a U-tube that holds a heavier liquid, and that liquid shifts until its
# weight makes up the difference.

# %%
meters.manometer()

# %% [markdown]
# Nothing moves in the leads, so the pressure there is hydrostatic. Go down each side to the level
# $z_0$ of the lower surface. The two pressures must agree, since one still liquid joins them.

# %%
p_1, p_2 = symbol("p_1", "Pa", real=True), symbol("p_2", "Pa", real=True)
z_0, z_1, z_2 = (symbol(name, "m", real=True) for name in ("z_0", "z_1", "z_2"))
rho_m = symbol("rho_m", "kg/m^3")
left = p_1 + rho * g * (z_1 - z_0)
right = p_2 + rho * g * (z_2 - z_0 - x) + rho_m * g * x
difference = sp.expand(sp.solve(sp.Eq(left, right), p_1)[0] - p_2)
show(p_1 - p_2, difference, terms(product(rho_m - rho, g * x), product(rho * g, z_2 - z_1)))

# %% [markdown]
# What drives a flow is the fall in *piezometric* head, $p/\rho g + z$. Call that fall $h$, and the
# heights of the tappings cancel.

# %%
h = symbol("h", "m")
fall = sp.expand(difference / (rho * g) + z_1 - z_2)
arranged = product(terms(rho_m / rho, -1), x)
result(h, fall, arranged, name="Head from a U-tube", valid="leads full of the flowing fluid")

# %% [markdown]
# So a U-tube reads the same whatever the slope of the pipe. Mercury under water gives $h = 12.6x$,
# which suits large heads. For small ones, choose a gauge liquid little denser than the stream. As
# a check, add up the weight along the whole tube, for a reading of 0.2 m and a second tapping 0.3 m
# above the first.

# %%
water = {rho: "1000 kg/m^3", rho_m: "13600 kg/m^3", g: "9.81 m/s^2"}
down, _ = quad(lambda z: 9.81 * (13600 if z < 0.1 else 1000), 0, 1.0, points=[0.1])
up, _ = quad(lambda z: 9.81 * (13600 if z < 0.3 else 1000), 0, 1.3, points=[0.3])

check_dimensions(sp.Eq(h, fall))
check_limit(sp.Eq(h, fall), rho_m, rho, 0, "with equal densities the least head is off the scale")
check_number(evaluate(fall, water | {x: 0.2}, "m"), (up - down) / 9810 - 0.3, "adding the weights")

# %% tags=["answers"]
# Checks the text above.
check_answer(evaluate(fall / x, water | {x: 1}), "12.6")

# %% [markdown]
# ## The Pitot tube
#
# Turn an open tube to face the stream. Once it has filled, nothing more can enter, so the fluid at
# its mouth is at rest. That is a *stagnation point*.

# %%
meters.pitot()

# %% [markdown]
# Follow the level streamline that ends there. If viscosity matters little, only a rising pressure
# slows the fluid, and Newton's second law is $dp = -\rho v\,dv$. Add that up as the speed $v$ falls
# from $u$ to nothing.

# %%
u, v = symbol("u", "m/s"), symbol("v", "m/s")
rise = sp.integrate(-rho * v, (v, u, 0))
show(dp, rise)

# %% [markdown]
# The tube feels the stream's own *static* pressure and this rise together. A tapping on the wall,
# or on the side of the probe, feels the static pressure alone. Their difference gives the speed.

# %%
speed = sp.solve(sp.Eq(dp, rise), u)[0]
where = "a probe in line with the stream, its own Re above 1000; in a gas, Mach below 0.3"
result(u, speed, sp.sqrt(over(2 * dp, rho)), name="Pitot tube", valid=where)

# %% [markdown]
# As a head, that is $u = \sqrt{2gh}$. It is the speed at one point, and not the mean. For a test,
# take the ideal flow towards a sphere of unit radius, $v = u\,(1 - 1/s^3)$ at a distance $s$
# from its centre, and add up the pressure gradient along the way.

# %%
built_up, _ = quad(lambda s: 1000 * 2 * (1 - s**-3) * 2 * 3 * s**-4, 1, np.inf)

check_dimensions(sp.Eq(u, speed))
check_limit(sp.Eq(u, speed), dp, 0, 0, "in still water the two columns are level")
check_number(evaluate(speed, water | {dp: built_up}, "m/s"), 2, "the stream that we assumed")

# %% [markdown]
# ## Venturi, nozzle and orifice
#
# To measure the whole discharge at once, make it pass through a narrow *throat*. It must speed up,
# and the fall in head that this takes tells us how much is passing.

# %%
meters.venturi()

# %% [markdown]
# Let the throat's diameter $d$ be $\beta$ times the pipe's. Continuity gives both velocities. A
# converging flow loses very little, so start with Bernoulli's equation and flat profiles.

# %%
d, beta = symbol("d", "m"), symbol("beta")
throat = sp.pi * d**2 / 4
in_throat, in_pipe = Q / throat, beta**2 * Q / throat
bernoulli = (in_throat**2 - in_pipe**2) / (2 * g)
show(h, bernoulli, product(terms(1, -(beta**4)), 8 * Q**2 / (sp.pi**2 * g * d**4)))

# %% [markdown]
# Solve for the square of this ideal discharge. The real one is smaller, by a *discharge
# coefficient* $C_d$ that must be measured.

# %%
C_d = symbol("C_d")
ideal_squared = sp.solve(sp.Eq(h, sp.expand(bernoulli)), Q**2)[0]
metered = C_d * sp.sqrt(ideal_squared)
arranged = product(C_d, sp.pi * d**2 / 4, sp.sqrt(over(2 * g * h, terms(1, -(beta**4)))))
where = "steady flow of a liquid, after a long straight pipe"
result(Q, metered, arranged, name="Discharge through a meter", valid=where)

# %% [markdown]
# **If your notes differ.** Some notes fold the *velocity of approach* factor,
# $1/\sqrt{1 - \beta^4}$, into the coefficient of an orifice. Check which is meant before you borrow
# a value. Many also write the formula with areas, as $C_d a_1 a_2 \sqrt{2gh}/\sqrt{a_1^2 - a_2^2}$,
# which is the same as ours.

# %% [markdown]
# A *nozzle* is a Venturi without its long cone, and an *orifice* is only a sharp-edged hole in a
# plate. The same formula serves all three.
#
# **Predict.** Which of them has a coefficient far below 1? Is friction the reason?
#
# <details><summary>Answer</summary>
#
# The orifice, at about 0.6, and friction has little to do with it. The jet goes on narrowing after
# the sharp edge, so its true throat is much smaller than the hole.
#
# </details>

# %%
meters.orifice()

# %% [markdown]
# Meters that are made and fitted to the standard ISO 5167 need no calibration. Here are its
# coefficients, as the `fluids` library has them, for a Venturi with a cast cone, a long-radius
# nozzle, and an orifice with corner tappings. Outside the standard's ranges, calibrate the meter.

# %%
sliders(meters.coefficients, ratio=Slider("diameter ratio β", 0.3, 0.75, 0.5, step=0.05))

# %% [markdown]
# ### Worked example: an orifice in a water main
#
# A 100 mm orifice in a 200 mm main shows 250 mm on a mercury U-tube. The water's viscosity is
# 1 cP. Find the discharge.
#
# The coefficient depends on the Reynolds number, which we do not yet know. Guess 0.6.

# %%
main = water | {D: "200 mm", d: "100 mm", beta: 0.5, x: "250 mm", nu: "1 cSt", C_d: 0.6}
main[h] = evaluate(fall, main, "m")
main[Re] = evaluate(4 * metered / (sp.pi * D * nu), main)
{h: main[h], Q: evaluate(metered, main, "L/s"), Re: main[Re]}

# %% [markdown]
# Look up the coefficient at that Reynolds number, and work the discharge again. It is 38.6 L/s, and
# a third pass would not change it.

# %%
bores = {"diameter": main[D], "throat_diameter": main[d]}
better = main | {C_d: flow.discharge_coefficient("orifice", Re=main[Re], **bores)}
{C_d: evaluate(C_d, better), Q: evaluate(metered, better, "L/s")}

# %% [markdown]
# `flow.meter_discharge` goes round until the coefficient settles. For a check that shares none of
# our algebra, ask `fluids` for the mass flow.

# %%
drop = evaluate(rho * g * h, main, "Pa").magnitude
settled = flow.meter_discharge("orifice", pressure_drop=drop, density=1000, viscosity=1e-3, **bores)
mass_flow = flow_meter_discharge(0.2, 0.1, 1e6, 1e6 - drop, 1000, better[C_d])
from_a_tank = product(C_d, throat, sp.sqrt(product(2 * g * h)))

check_dimensions(sp.Eq(Q, metered))
check_limit(sp.Eq(Q, metered), beta, 0, from_a_tank, "this is a hole in the side of a tank")
check_number(evaluate(metered, better, "L/s"), mass_flow / 1000, "the library's formula")
check_number(evaluate(metered, better, "L/s"), settled, "iterating to the end", rel=1e-4)

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(metered, better, "L/s"), "38.6 L/s")

# %% [markdown]
# ## The head that a meter loses
#
# The head $h$ is not all lost: some comes back as the stream slows. Beyond an orifice or a nozzle
# the jet spreads with no wall to guide it, as in a sudden enlargement
# ([chapter 9](09-pipelines.ipynb#Minor-losses)). Nothing is lost on the way into the jet, so its
# speed $V_j$ follows from Bernoulli's equation.

# %%
V_j, h_L = symbol("V_j", "m/s"), symbol("h_L", "m", real=True)
reading = (V_j**2 - V**2) / (2 * g)
spreading = (V_j - V) ** 2 / (2 * g)
share = sp.cancel(spreading / reading)
show(h_L / h, share, over(terms(V_j, -V), terms(V_j, V)))

# %% [markdown]
# Both speeds are known from the reading. Put them in, and the reading itself cancels.

# %%
approach = sp.simplify(metered**2 / (sp.pi * (d / beta) ** 2 / 4) ** 2)
jet = sp.solve(sp.Eq(h, sp.expand(reading)), V_j**2)[0].subs(V**2, approach)
speed_up = sp.sqrt(sp.factor(C_d**2 * beta**4 * jet / approach)) / (C_d * beta**2)
lost = sp.cancel(share.subs(V_j, speed_up * V))
root = sp.sqrt(terms(1, -product(beta**4, terms(1, -(C_d**2)))))
arranged = over(terms(root, -C_d * beta**2), terms(root, C_d * beta**2))
result(h_L / h, lost, arranged, name="Permanent loss of a meter", valid="an orifice or a nozzle")

# %% [markdown]
# Our orifice loses 73% of its reading for good, and that takes 0.87 kW, day and night. A Venturi
# costs more to buy, but its gentle cone loses only 5% to 20% of a reading that is itself smaller.

# %%
check_dimensions(lost, "")
check_limit(lost, beta, 0, 1, "a jet into a tank loses all its head")
standard = dP_orifice(0.2, 0.1, 1e6, 1e6 - drop, better[C_d]) / drop
check_number(evaluate(lost, better), standard, "the formula of ISO 5167")

# %% tags=["answers"]
# Checks the text above.
check_answer(100 * evaluate(lost, better), "73")
check_answer(evaluate(rho * g * metered * lost * h, better, "kW"), "0.87 kW")

# %% [markdown]
# ## The uncertainty of a friction factor
#
# The Moody chart rests on one simple experiment. Collect a volume $W$ in a time $t$, and read the
# head lost along a length $L$ of a tube, well past its entrance.

# %%
meters.rig()

# %% [markdown]
# Solve the Darcy-Weisbach equation for $f$, and write it in the things that we actually read.

# %%
W, t = symbol("W", "m^3", nonnegative=True), symbol("t", "s", nonnegative=True)
discharge, head_loss = W / t, h_f
velocity = discharge / (sp.pi * D**2 / 4)
factor = sp.solve(sp.Eq(head_loss, f_darcy * L * V**2 / (2 * g * D)), f_darcy)[0].subs(V, velocity)
reynolds = velocity * D / nu
result(f_darcy, factor, name="Friction factor from readings", valid="developed flow, any regime")

# %% [markdown]
# **Predict.** Each reading is good to 1%. Which does the most harm to $f$?
#
# <details><summary>Answer</summary>
#
# The bore. It enters as a fifth power, so 1% in $D$ is 5% in $f$.
#
# </details>

# %% [markdown]
# A small relative error in a reading $X$ makes one in $f$ that is $(X/f)\,\partial f/\partial X$
# times as large. For a product of powers, that *sensitivity* is just the power.

# %%
measured = sorted((factor.free_symbols | reynolds.free_symbols) - {g}, key=str)


def sensitivity(formula):
    return {each: sp.simplify(each * formula.diff(each) / formula) for each in measured}


rows = [[name, *sensitivity(each).values()] for name, each in ((f_darcy, factor), (Re, reynolds))]
table(["Sensitivity of", *measured], rows)

# %% [markdown]
# We do not know the errors themselves, only their likely sizes. Let $s_X$ be the standard
# deviation of the reading $X$, as a fraction of it. Independent errors are as likely to cancel as
# to add, so it is their *squares* that add.

# %%
s = {each: symbol(f"s_{{{sp.latex(each)}}}") for each in measured}


def propagate(formula):
    return sp.sqrt(sum((power * s[each]) ** 2 for each, power in sensitivity(formula).items()))


s_f, where_small = propagate(factor), "small, independent errors"
result("s_f", s_f, name="Uncertainty of the friction factor", valid=where_small)

# %%
s_Re = propagate(reynolds)
result(r"s_{\mathrm{Re}}", s_Re, name="Uncertainty of the Reynolds number", valid=where_small)

# %% [markdown]
# Test that by brute force. Repeat a run 100,000 times, with a random error of 1% in every reading,
# and see how widely the results scatter.

# %%
errors = np.random.default_rng(1).normal(1, 0.01, (len(measured), 100_000))
scatter = [np.log(as_function([g, *measured], f)(9.81, *errors)).std() for f in (factor, reynolds)]
one_per_cent = dict.fromkeys(s.values(), 0.01)
bore_alone = s_f.subs({s[each]: 0 for each in measured if each != D})

check_dimensions(sp.Eq(f_darcy, factor))
check_limit(bore_alone, s[D], sp.Rational(1, 80), sp.Rational(1, 16), "0.05 mm in 4 mm makes 6%")
check_number(evaluate(s_f, one_per_cent), scatter[0], "the scatter", rel=0.01)
check_number(evaluate(s_Re, one_per_cent), scatter[1], "the scatter", rel=0.01)

# %% [markdown]
# Because squares add, the largest part nearly sets the total, and it is the only one worth working
# on. Here the other readings are good to 0.5%. See how well the bore must be known before they
# matter.

# %%
powers = {sp.latex(each): evaluate(power, {}).m for each, power in sensitivity(factor).items()}
others = {name: 0.005 for name, power in powers.items() if power}
sliders(
    partial(meters.budget, powers, others),
    bore=Slider("uncertainty of the bore (%)", 0, 2, 1.25, step=0.25),
)

# %% [markdown]
# ## The pipe-friction experiment
#
# This section is your laboratory notebook. It starts with **made-up readings**, which
# came from the friction laws with random errors added, and not from any rig. They are written as a
# spreadsheet might save them, with a title, semicolons, decimal commas and one reading missed.

# %% tags=["setup"]
sample = """Made-up sample readings: not a real experiment
Volume (mL);Time (s);Head loss (mm)
100;41,4;35
150;42,7;48
200;42,2;64
250;43,1;82
400;41,5;204
500;33,6;561
600;;748
750;36,6;972
1000;36,6;1607
1000;27,5;2621
"""

# %% [markdown]
# To use your own, save your sheet as CSV beside this notebook, with each column's unit in its
# heading. Put its name in place of `StringIO(sample)`, as in `"readings.csv"`, and your own
# headings in `columns`. Then run on from here. Check the table against your sheet.

# %%
columns = {W: "Volume", t: "Time", h_f: "Head loss"}
log = flow.read_readings(StringIO(sample), *columns.values(), positive=True)
log

# %% [markdown]
# Now describe the rig, and give each reading's standard uncertainty. Half a scale division is a
# cautious guess, and a stopwatch is only as good as your thumb. The viscosity of water changes by
# about 2.5% for each degree, so take the temperature.

# %%
rig = {D: "4.00 mm", L: "800 mm", nu: flow.water("18 degC").kinematic_viscosity, g: "9.81 m/s^2"}
doubt = {D: "0.02 mm", L: "1 mm", nu: 0.012 * rig[nu], W: "2 mL", t: "0.2 s", h_f: "1 mm"}
table(["Reading", "Uncertainty"], [[each, Q_(doubt[each])] for each in measured])

# %% [markdown]
# If your rig has a flow meter, go back and write `discharge, head_loss = Q, h_f`, and give `Q` a
# column and an uncertainty. For a pressure gauge on a level tube, the head loss is
# `dp / (rho * g)`, and `rho` needs a value and an uncertainty too. The formulas follow by
# themselves.

# %%
runs = [rig | {each: log[name][row] for each, name in columns.items()} for row in range(len(log))]
for run in runs:
    if h_f in run:  # "mm of water" is read as a pressure, but here it is a height
        run[h_f] = water_column(run[h_f]) or run[h_f]
    run.update({s[each]: Q_(doubt[each]) / Q_(run[each]) for each in measured})
formulas = reynolds, factor, s_Re, s_f
points = np.array([[evaluate(each, run).magnitude for run in runs] for each in formulas])

# %%
found = [
    [str(row), f"{number:,.0f} ± {number * across:,.0f}", f"{f:.4f} ± {f * up:.4f}"]
    for row, number, f, across, up in zip(log.rows, *points, strict=True)
]
table(["Row", Re, f_darcy], found)

# %%
meters.on_moody_chart(*points)

# %% [markdown]
# The chart squeezes the bars, so look at the departures alone: from $64/\mathrm{Re}$ in laminar
# flow, and from Colebrook's equation in turbulent flow. If your tube is not smooth, give its
# roughness. A point in transition has no law to be compared with.

# %%
roughness = flow.wall_roughness("drawn brass")
law = partial(flow.darcy_factor, relative_roughness=(roughness / Q_(rig[D])).m_as(""))
meters.departures(law, *points)

# %% [markdown]
# Read the pattern, and not only the bars. A point more than two bars from the line deserves a
# second look. But one bore and one temperature serve every run, so their errors move all the points
# *together*, and no number of repeats will average them out. That is also why the sample's
# turbulent points scatter far less than their bars suggest.
#
# | If | Suspect |
# | :-- | :-- |
# | all the points are high, or all low | the bore |
# | only the turbulent ones are high | roughness |
# | the laminar ones are off far more than the rest | the temperature |
# | the laminar ones drift upwards as Re nears 2000 | a tapping within the entrance length |
# | the slowest runs scatter | a head too small for the manometer |

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** A Pitot-static tube in air of density 1.2 kg/m³ shows 30 mm on a U-tube of water.
# How fast is the air?
#
# <details><summary>Solution</summary>
#
# The head, in metres of *air*, is $(1000/1.2 - 1) \times 0.03 = 25.0$ m. Then
# $u = \sqrt{2gh} = 22.1$ m/s, which is far below Mach 0.3.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
air = water | {rho: 1.2, rho_m: 1000, x: "30 mm"}
check_answer(evaluate(fall, air, "m"), "25.0 m")
check_answer(evaluate(speed.subs(dp, rho * g * fall), air, "m/s"), "22.1 m/s")

# %% [markdown]
# **Exercise 2.** The orifice of the worked example is replaced by a Venturi with the same throat
# and $C_d = 0.984$. What does the U-tube read at the same discharge?
#
# <details><summary>Solution</summary>
#
# For one discharge, $C_d \sqrt{h}$ is fixed. The reading falls to
# $250 \times (0.605/0.984)^2$, or 95 mm.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(better[C_d], "0.605")
check_answer(Q_("250 mm") * evaluate((metered / metered.subs(C_d, 0.984)) ** 2, better), "95 mm")

# %% [markdown]
# **Exercise 3.** A meter's gauge can be read to 1% of its full scale. How uncertain is the
# discharge at full flow, and at a fifth of it? Take $C_d$ as exact.
#
# <details><summary>Solution</summary>
#
# The discharge goes as $\sqrt{h}$, so its sensitivity is a half: 0.5% at full flow. At a fifth of
# the flow the reading is 4% of the scale, and is uncertain by a quarter of itself. The discharge is
# then uncertain by about 12.5%. One meter of this kind covers only a narrow range.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
half = sp.simplify(h * metered.diff(h) / metered)
check_answer(half * 1, "0.5")
check_answer(half * 1 / 0.2**2, "12.5")

# %% [markdown]
# **Exercise 4.** Calipers give the bore to 1%. Instead, you fill a known length of the tube with
# water, and weigh that water to 0.4%. What does the bore bring to the uncertainty of $f$, each way?
#
# <details><summary>Solution</summary>
#
# The calipers bring 5%. The mass goes as $D^2$, so weighing gives the bore to 0.2%, and brings 1%.
# It also gives the mean bore of the whole tube, and not that of one burred end.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(100 * evaluate(bore_alone, {s[D]: 0.01}), "5")
check_answer(100 * evaluate(bore_alone, {s[D]: 0.004 / 2}), "1")

# %% [markdown]
# ## Summary
#
# A Pitot tube and a flow meter both turn a change of speed into a head, which a manometer reads. So
# each reading goes as the square of the flow. In a result, each reading's relative error is
# multiplied by its power, and independent errors add as squares.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [metering-practice](assignments.md#metering), and then hand in
# [metering](assignments.md#metering).
