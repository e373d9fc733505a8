# %% [markdown]
# # 12. Pumps and systems
#
# **Why does a second pump, beside the first, give only a fifth more water?** A centrifugal
# pump has no discharge of its own. It offers a head that falls as the flow rises, the pipework asks
# for a head that rises, and the flow settles where the two agree. In this chapter we find that
# point, move it, and make sure that the water does not boil on its way in.
#
# ## Objectives
#
# After this chapter you can:
#
# - write the energy equation with a pump or a turbine in the line, and find the shaft power;
# - find where a pump will run, alone, in series or in parallel;
# - predict the effect of a change of speed or of size;
# - decide how high above its sump a pump may stand.

# %%
from functools import partial

import sympy as sp
from fluids import specific_speed

from pipeflow_nb import Q_, flow
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import pumps
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, in_si, over, product
from pipeflow_nb.symbolic import result, show, summary, symbol, table, terms
from pipeflow_nb.symbolic.dimensions import unit_dimension
from pipeflow_nb.symbolic.symbols import D, L, Q, f_darcy, g, rho

open_chapter(12)

# %% [markdown]
# ## Pumps and turbines in the energy equation
#
# In [chapter 9](09-pipelines.ipynb) the total head could only fall. A pump raises it, and a turbine
# takes some of it away as work. We measure each by the energy that it gives or takes for each
# newton of liquid: the *pump head* $h_p$ and the *turbine head* $h_t$.

# %%
pumps.machine()

# %% [markdown]
# The flow is steady, and a weight $\rho g Q$ passes each second. Work is done on it by the
# pressures at the two ends, and by the machines.

# %%
p_1, p_2 = symbol("p_1", "Pa", real=True), symbol("p_2", "Pa", real=True)
h_p, h_t, h_L = (symbol(name, "m", real=True) for name in ("h_p", "h_t", "h_L"))
weight = rho * g * Q
work = (p_1 - p_2) * Q + weight * (h_p - h_t)
show(r"\text{work}", work)

# %% [markdown]
# Each kilogram carries the potential energy $gz$ and the kinetic energy $\alpha V^2/2$. The factor
# $\alpha$ allows for the profile. It is 2 in laminar pipe flow
# ([chapter 3](03-friction-slope-power.ipynb)), and about 1.05 in turbulent flow, where it is
# usually taken as 1.

# %%
V_1, V_2 = symbol("V_1", "m/s"), symbol("V_2", "m/s")
z_1, z_2 = symbol("z_1", "m", real=True), symbol("z_2", "m", real=True)
alpha_1, alpha_2 = symbol("alpha_1"), symbol("alpha_2")
brought = alpha_1 * V_1**2 / 2 + g * z_1
taken = alpha_2 * V_2**2 / 2 + g * z_2
gained = rho * Q * (taken - brought)
show(r"\text{gain}", gained)

# %% [markdown]
# Work that is not gained has become heat, and is the head lost, $h_L$. Solve for the pump's head.

# %%
budget = sp.Eq(work, gained + weight * h_L)
head = sp.solve(budget, h_p)[0]
kinetic = over(terms(alpha_2 * V_2**2, -alpha_1 * V_1**2), 2 * g)
arranged = terms(over(terms(p_2, -p_1), rho * g), kinetic, z_2, -z_1, h_t, h_L)
result(h_p, head, arranged, name="Energy equation with machines", valid="steady flow of a liquid")

# %% [markdown]
# Here $h_L$ is what the *pipework* loses. The losses inside a machine are counted in its
# *efficiency* $\eta$, which is the power that comes out over the power that goes in. A pump takes
# its power from the shaft.

# %%
eta, P_s = symbol("eta"), symbol("P_s", "W")
pump_power = sp.solve(sp.Eq(eta, weight * h_p / P_s), P_s)[0]
result(P_s, pump_power, rho * g * Q * h_p / eta, name="Shaft power of a pump", valid="any pump")

# %% [markdown]
# A turbine takes its power from the water, so the efficiency changes sides.

# %%
turbine_power = sp.solve(sp.Eq(eta, P_s / (weight * h_t)), P_s)[0]
arranged = product(eta, rho * g * Q * h_t)
result(P_s, turbine_power, arranged, name="Shaft power of a turbine", valid="any turbine")

# %% [markdown]
# ### Worked example: a pump on the test bed
#
# A pump delivers 30 L/s of water and takes 12 kW. A gauge on its 150 mm inlet shows 20 kPa below
# the atmosphere. One on its 100 mm outlet, 0.4 m higher, shows 274 kPa. Find its efficiency.
#
# Between the gauges there is only the pump, so $h_L$ and $h_t$ are zero. Mind the sign of $p_1$.

# %%
water = {rho: "1000 kg/m^3", g: "9.81 m/s^2"}
bed = water | {Q: "30 L/s", p_1: "-20 kPa", p_2: "274 kPa", z_1: 0, z_2: "0.4 m", P_s: "12 kW"}
bed |= {alpha_1: 1, alpha_2: 1, h_t: 0, h_L: 0}
bed[V_1], bed[V_2] = flow.mean_velocity(discharge=bed[Q], diameter=["150 mm", "100 mm"])
bed[h_p] = evaluate(head, bed, "m")
bed[eta] = evaluate(weight * h_p / P_s, bed)
{h_p: bed[h_p], eta: bed[eta]}

# %% [markdown]
# The pump adds 31.0 m, and 76% of its shaft power reaches the water. As a check, count in watts:
# each cubic metre gains pressure, kinetic energy and height.

# %%
watts = 0.03 * (294e3 + 500 * (bed[V_2].magnitude ** 2 - bed[V_1].magnitude ** 2) + 9810 * 0.4)
still = head.subs({V_1: 0, V_2: 0, p_2: p_1, h_t: 0})

check_dimensions(sp.Eq(h_p, head))
check_dimensions(sp.Eq(P_s, turbine_power))
check_limit(sp.Eq(h_p, still), h_L, 0, z_2 - z_1, "between open tanks, only the lift is left")
check_number(evaluate(pump_power, bed | {eta: 1}, "kW"), watts, "counting watts")
check_number(evaluate(turbine_power, bed | {h_t: bed[h_p], eta: 0.5}, "kW"), watts / 2, "half that")

# %% tags=["answers"]
# Checks the example above.
check_answer(bed[h_p], "31.0 m")
check_answer(100 * bed[eta], "76")

# %% [markdown]
# ## The operating point
#
# Now put the pump to work between two open tanks. The height between their surfaces is the *static
# lift* $H_s$. So long as the water does not boil, the pump may stand anywhere in the line.

# %%
pumps.rising_main()

# %% [markdown]
# The pipe loses $f L/D$ velocity heads, and its entrance, fittings and exit lose $K$ more. In
# turbulent flow $f$ changes only slowly with the discharge. Take it as constant, and the loss is
# $r Q^2$, with this *resistance* $r$.

# %%
K, r = symbol("K"), symbol("r", "s^2/m^5", nonnegative=True)
velocity = Q / (sp.pi * D**2 / 4)
resistance = sp.simplify((f_darcy * L / D + K) * velocity**2 / (2 * g) / Q**2)
show(r, resistance, product(terms(f_darcy * L / D, K), 8 / (sp.pi**2 * g * D**4)))

# %% [markdown]
# Both surfaces are at rest, and at one pressure. What the energy equation then asks of the pump is
# the *system curve*.

# %%
H_s = symbol("H_s", "m")
loss = r * Q**2
tanks = {V_1: 0, V_2: 0, p_2: p_1, z_2: z_1 + H_s, h_t: 0, h_L: loss}
system = sp.expand(head.subs(tanks))
arranged = terms(H_s, product(r, Q**2))
result(h_p, system, arranged, name="System curve", valid="open tanks, constant $f$")

# %% [markdown]
# What the pump can give must be measured. At a fixed speed, most centrifugal pumps are fitted well
# enough by a parabola that falls from the *shut-off head* $H_0$.

# %%
H_0, B = symbol("H_0", "m"), symbol("B", "s^2/m^5")
curve = H_0 - B * Q**2
where = "a centrifugal pump at one speed"
arranged = terms(H_0, -product(B, Q**2))
result(h_p, curve, arranged, name="Pump curve", valid=where, empirical=True)

# %% [markdown]
# Our pump gives 40 m at shut-off and 31 m at 30 L/s. It lifts water 18 m, through 600 m of 150 mm
# pipe.

# %%
plant = water | {H_0: "40 m", B: Q_("9 m") / Q_("30 L/s") ** 2, H_s: "18 m"}
plant |= {L: "600 m", D: "150 mm", f_darcy: 0.02, K: 1.5}
plant[r] = evaluate(resistance, plant, "s^2/m^5")
{B: evaluate(B, plant, "s^2/m^5"), r: plant[r]}

# %% [markdown]
# If the pump gives more head than the system needs, the water speeds up. If it gives less, the
# water slows. So the flow settles where the curves cross, at the *operating point*. Of the roots,
# we want the one that flows forwards.


# %%
def crossing(pump):
    roots = sp.solve(sp.Eq(pump, system), Q)
    return max(roots, key=lambda root: evaluate(root, plant, "L/s"))


alone = crossing(curve)
arranged = sp.sqrt(over(H_0 - H_s, B + r))
where = "$H_0 > H_s$; otherwise the pump delivers nothing"
result(Q, alone, arranged, name="Operating point", valid=where)

# %% [markdown]
# If the lift is above the shut-off head there is no root. The pump churns and delivers nothing, and
# only a non-return valve keeps the upper tank from draining back through it.
# Ours runs at 30.7 L/s. The pipeline solver knows none of this algebra. It takes three points of
# the curve, and adds up the losses one by one.

# %%
points = [(0, "40 m"), ("30 L/s", "31 m"), ("60 L/s", "4 m")]
main = flow.Pipe(length=600, diameter="150 mm", f_darcy=0.02, end_elevation=15)
levels = {"upstream_level": 0, "downstream_level": 18, "inlet_elevation": -2}
solved = flow.solve_pipeline([flow.Pump(curve=points), main], **levels)
solved.draw()

# %%
check_dimensions(sp.Eq(Q, alone))
check_limit(sp.Eq(Q, alone), H_s, H_0, 0, "the pump only just holds the water up")
check_number(evaluate(alone, plant, "L/s"), solved.discharge, "the pipeline solver")

# %% tags=["answers"]
# Checks the text above.
check_answer(evaluate(alone, plant, "L/s"), "30.7 L/s")

# %% [markdown]
# A pump's efficiency is zero at shut-off, and peaks at the discharge $Q_b$ for which its blades
# were shaped. The simplest curve that does both is a parabola. Choose a pump whose peak is near the
# operating point.

# %%
eta_b, Q_b = symbol("eta_b"), symbol("Q_b", "m^3/s")
c_1, c_2 = sp.symbols("c_1 c_2")
trial = c_1 * Q + c_2 * Q**2
peak = [sp.Eq(trial.subs(Q, Q_b), eta_b), trial.diff(Q).subs(Q, Q_b)]
efficiency = trial.subs(sp.solve(peak, [c_1, c_2]))
show(eta, efficiency, product(eta_b, Q / Q_b, terms(2, -Q / Q_b)))

# %% [markdown]
# **Predict.** You close a valve on the delivery pipe part of the way. Does the head across the pump
# rise or fall? Decide, then raise the resistance.
#
# <details><summary>Answer</summary>
#
# It rises. The valve steepens the system curve, so the operating point climbs the pump's curve
# towards shut-off. The valve turns the spare head into heat.
#
# </details>

# %%
fixed = in_si(plant, H_0, B)
pump_at, system_at = as_function(Q, curve.subs(fixed)), as_function((Q, H_s, r), system)
efficiency_at = as_function(Q, efficiency.subs({eta_b: 0.76, Q_b: 0.0316}))
lift_slider = Slider("static lift (m)", 0, 45, 18, step=3)
resistance_slider = Slider("resistance r (s²/m⁵)", 1300, 61300, 13300, step=4000)
draw = partial(pumps.operating, pump_at, system_at, efficiency_at)
sliders(draw, lift=lift_slider, resistance=resistance_slider)

# %% [markdown]
# ## Pumps in series and in parallel
#
# Two like pumps act as one larger pump, whose curve depends on how they are joined.

# %%
pumps.arrangements()

# %% [markdown]
# In series the same discharge passes through each, and their heads add.

# %%
count = 2
series = count * curve
in_series = crossing(series)
arranged = sp.sqrt(over(2 * H_0 - H_s, 2 * B + r))
result(Q, in_series, arranged, name="Two pumps in series", valid="like pumps, $2 H_0 > H_s$")

# %% [markdown]
# In parallel they work across the same head, and each passes its share of the discharge.

# %%
parallel = curve.subs(Q, Q / count)
in_parallel = crossing(parallel)
arranged = sp.sqrt(over(H_0 - H_s, terms(B / 4, r)))
result(Q, in_parallel, arranged, name="Two pumps in parallel", valid="like pumps, $H_0 > H_s$")

# %% [markdown]
# Here is the answer to our opening question. More flow means more friction, so both pumps are
# pushed back up their curves. In our plant the second pump adds only 21%.

# %%
gain = sp.simplify(in_parallel / alone)
show(r"Q_{\text{parallel}} / Q", gain, 2 * sp.sqrt(over(B + r, B + 4 * r)))

# %% [markdown]
# To test both results, let the pipeline solver take two pumps in a row, and the network solver two
# side by side.

# %%
net = flow.Network()
net.add_reservoir("sump", head=0, position=(0, 0))
net.add_junction("A", position=(1, 0))
net.add_reservoir("tank", head=18, position=(2, 0))
net.add_pump("P1", "sump", "A", curve=points)
net.add_pump("P2", "sump", "A", curve=points)
net.add_pipe("main", "A", "tank", length=600, diameter=0.15, f_darcy=0.02, minor_k=1.5)
beside = net.solve()
beside.draw()

# %%
stages = flow.solve_pipeline([flow.Pump(curve=points)] * 2 + [main], **levels)

check_dimensions(sp.Eq(Q, in_series))
check_limit(gain, r, 0, 2, "only with no friction does a second pump double the flow")
check_number(evaluate(in_series, plant, "L/s"), stages.discharge, "the pipeline solver")
check_number(evaluate(in_parallel, plant, "L/s"), beside.flows["main"], "the network solver")

# %% tags=["answers"]
# Checks the text above.
check_answer(100 * evaluate(gain - 1, plant), "21")

# %% [markdown]
# **Predict.** Which arrangement gives more water through a short, wide pipe with little lift? Which
# through a long, narrow one?
#
# <details><summary>Answer</summary>
#
# Parallel suits the short, wide pipe, which needs discharge and little head. Series suits the
# steep system curve of the long one. It is also the only way to reach a lift above $H_0$.
#
# </details>

# %%
curves = [as_function(Q, each.subs(fixed)) for each in (curve, series, parallel)]
sliders(partial(pumps.together, *curves, system_at), lift=lift_slider, resistance=resistance_slider)

# %% [markdown]
# Pumps that differ need care. In parallel, one whose shut-off head is below the common head gives
# nothing, and needs a non-return valve to keep the others from driving it backwards.
#
# ## The affinity laws
#
# Take centrifugal pumps of one shape, with impellers of diameter $D$ that turn at a speed $N$. If
# viscosity matters little and nothing boils, only $\rho$, $N$ and $D$ are left to set the scale of
# the flow inside. Just one product of them has the dimensions of a discharge, one of an energy per
# unit mass $g h_p$, and one of a power.

# %%
N = symbol("N", "1/s")
exponents = sp.symbols("a b c")


def scale(unit):
    bases = [unit_dimension(each) for each in ("kg/m^3", "1/s", "m")]
    left = sp.Mul(*map(sp.Pow, bases, exponents)) / unit_dimension(unit)
    found = sp.solve(list(sp.powsimp(sp.expand(left)).as_powers_dict().values()), exponents)
    return sp.Mul(*map(sp.Pow, (rho, N, D), exponents)).subs(found)


# %%
scales = [scale(unit) for unit in ("m^3/s", "J/kg", "W")]
table(["Quantity", "Its scale"], zip([Q, g * h_p, P_s], scales, strict=True))

# %% [markdown]
# Two such pumps run at *similar points* when the discharge of each is the same multiple of its own
# scale. Their flows then have one pattern and one efficiency, so their heads and their powers keep
# to their scales too.

# %%
N_1, N_2 = symbol("N_1", "1/s"), symbol("N_2", "1/s")
D_1, D_2 = symbol("D_1", "m"), symbol("D_2", "m")
first, second = {N: N_1, D: D_1}, {N: N_2, D: D_2}
flows, heads, powers = (each.subs(second) / each.subs(first) for each in scales)
faster, larger, similar = over(N_2, N_1), over(D_2, D_1), "similar points of pumps of one shape"
Q_1, Q_2, h_1, h_2, P_1, P_2 = sp.symbols("Q_1 Q_2 h_1 h_2 P_1 P_2")
result(Q_2 / Q_1, flows, product(faster, larger**3), name="Affinity of discharge", valid=similar)

# %%
result(h_2 / h_1, heads, product(faster**2, larger**2), name="Affinity of head", valid=similar)

# %%
where = f"{similar}, in one liquid"
result(P_2 / P_1, powers, product(faster**3, larger**5), name="Affinity of power", valid=where)

# %% [markdown]
# Density is absent from the head: a pump gives any thin liquid the same head, though a denser
# one takes more power. In practice a small pump is a little less efficient than a large one, and
# trimming an impeller in its old casing does not keep the shape.
#
# Now run our own pump at $s$ times its speed. Each point of its curve moves to a similar point.

# %%
s = symbol("s")
one_pump = {D_2: D_1, N_2: s * N_1}
slowed = sp.expand(heads.subs(one_pump) * curve.subs(Q, Q / flows.subs(one_pump)))
arranged = terms(product(s**2, H_0), -product(B, Q**2))
result(h_p, slowed, arranged, name="Pump curve at another speed", valid="$s$ times the speed")

# %% [markdown]
# The *specific speed* $N\sqrt{Q}/h_p^{3/4}$, at the best efficiency, depends on a pump's shape and
# not on its size or speed. Makers use it to class their pumps, and it gives us a test.

# %%
change = {N_1: 1, N_2: 0.5, D_1: 1, D_2: 3}
more, higher = (evaluate(each, change).magnitude for each in (flows, heads))
kept = specific_speed(0.03 * more, 31 * higher, 725) / specific_speed(0.03, 31, 1450)

check_dimensions(sp.Eq(h_p, slowed))
check_equal(powers, flows * heads, "Power goes as discharge times head.")
check_limit(sp.Eq(h_p, slowed), s, 1, curve, "at full speed it is the old curve")
check_number(kept, 1, "an unchanged specific speed")

# %% [markdown]
# **Predict.** You slow the pump to 80% of its speed. Does the plant's discharge fall to 80%?
#
# <details><summary>Answer</summary>
#
# Only if there is no static lift. The pump's heads fall as $s^2$ but the lift does not, so the new
# operating point is not similar to the old one. With our lift the discharge falls to 59%, and below
# 67% of the speed it stops.
#
# </details>

# %%
slowed_at = as_function((Q, s), slowed.subs(fixed))
line_at = as_function((Q, H_s), system.subs(in_si(plant, r)))
speed_slider = Slider("speed (% of full)", 50, 110, 80, step=5)
sliders(partial(pumps.slowed, slowed_at, line_at), speed=speed_slider, lift=lift_slider)

# %% tags=["answers"]
# Checks the answer above.
check_answer(100 * evaluate(crossing(slowed.subs(s, sp.Rational(4, 5))) / alone, plant), "59")
check_answer(100 * evaluate(sp.sqrt(H_s / H_0), plant), "67")

# %% [markdown]
# ## Cavitation and suction head
#
# A pump cannot pull. It lowers the pressure at its inlet, and the atmosphere pushes the water up.
# Where the pressure falls to the *vapour pressure* $p_v$ the water boils. The bubbles choke the
# impeller, and pit it as they collapse. This is *cavitation*.

# %%
pumps.suction()

# %% [markdown]
# Apply the energy equation from the sump's surface to the inlet, a height $z_s$ above it, with no
# machine between them. Every pressure in this section is *absolute*.

# %%
p_a, p_v, z_s = symbol("p_a", "Pa"), symbol("p_v", "Pa"), symbol("z_s", "m", real=True)
sump = {p_1: p_a, V_1: 0, z_2: z_1 + z_s, alpha_2: 1, h_t: 0}
inlet = sp.solve(head.subs(sump), p_2)[0]
show(p_2, inlet, terms(p_a, -rho * V_2**2 / 2, -rho * g * (z_s + h_L)))

# %% [markdown]
# The *net positive suction head* (NPSH) is the margin at the inlet: its pressure head and velocity
# head together, less the vapour's pressure head. The part that the pipework leaves is the head
# *available*, $h_A$.

# %%
h_A = symbol("h_A", "m", real=True)
available = sp.expand((inlet - p_v) / (rho * g) + V_2**2 / (2 * g))
arranged = terms(over(p_a - p_v, rho * g), -z_s, -h_L)
where = "absolute pressures; $h_L$ is the suction pipe's"
result(h_A, available, arranged, name="Suction head available", valid=where)

# %% [markdown]
# The pressure dips further on the blades, so the maker measures the head *required*, $h_R$. It is
# usually the NPSH at which cavitation has already cost 3% of the pump's head, so keep a margin
# above it. Setting the two equal gives the highest that the pump could stand.

# %%
h_R = symbol("h_R", "m")
highest = sp.solve(sp.Eq(available, h_R), z_s)[0]
arranged = terms(over(p_a - p_v, rho * g), -h_L, -h_R)
result(z_s, highest, arranged, name="Greatest suction lift", valid="no margin allowed")

# %% [markdown]
# ### Worked example: siting the pump
#
# Our pump requires 3 m at 30 L/s. Its suction pipe is 8 m long and 150 mm wide, with a Darcy factor
# of 0.02 and fittings whose coefficients add up to 3. The atmosphere is at 101.3 kPa. How high may
# it stand above water at 20 °C, and at 80 °C?

# %%
site = plant | {L: "8 m", K: 3, Q: "30 L/s", p_a: "101.3 kPa", h_R: "3 m"}
site[h_L] = evaluate(resistance * Q**2, site, "m")
cold, hot = (
    site | {p_v: flow.vapour_pressure(each), rho: flow.water(each).density}
    for each in ("20 degC", "80 degC")
)
sites = {"20 °C": cold, "80 °C": hot}
rows = [[name, each[p_v].to("kPa"), evaluate(highest, each, "m")] for name, each in sites.items()]
table(["Water", p_v, z_s], rows)

# %% [markdown]
# It may stand 6.5 m above the cold water, but only 2.1 m above the hot. For a check, follow the
# energy line up the suction pipe, with the pump 4 m above the sump.

# %%
riser = flow.Pipe(length=8, diameter=0.15, f_darcy=0.02, end_elevation=4)
traced = flow.solve_pipeline([riser], upstream_level=0, discharge=0.03, entrance_k=3)
above_vapour = (101.3e3 - cold[p_v].magnitude) / (9.81 * cold[rho].magnitude)
on_line = traced.energy_line[-2].magnitude - 4 + above_vapour

check_dimensions(sp.Eq(z_s, highest))
check_limit(sp.Eq(z_s, highest), p_v, p_a, -h_L - h_R, "boiling water must be fed from above")
check_number(evaluate(available, cold | {z_s: 4}, "m"), on_line, "the energy line")
check_number(evaluate(highest, cold, "m"), 4 + on_line - 3, "raising the pump by its margin")

# %% tags=["answers"]
# Checks the example above.
check_answer(evaluate(highest, cold, "m"), "6.5 m")
check_answer(evaluate(highest, hot, "m"), "2.1 m")

# %% [markdown]
# More flow makes both sides worse: the suction pipe loses more, and the pump requires more. That is
# why a suction pipe is short and wide, and why a control valve goes on the *delivery* side.

# %%
by_flow = available.subs(h_L, resistance * Q**2).subs(in_si(site, p_a, g, L, D, K, f_darcy))
required = 1.5 + 1.5 * (Q / 0.03) ** 2  # made up for our pump, in SI
sliders(
    partial(pumps.margin, as_function((Q, p_v, rho, z_s), by_flow), as_function(Q, required)),
    temperature=Slider("temperature (°C)", 10, 100, 20, step=10),
    height=Slider("height of the pump (m)", -2, 8, 4, step=1),
)

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** Water falls 50 m from a lake to a river at 0.6 m³/s, through a pipe that loses 6 m
# and a turbine that is 88% efficient. What power does the shaft give?
#
# <details><summary>Solution</summary>
#
# With no pump, the energy equation leaves $h_t = 50 - 6 = 44$ m. The shaft gives
# $0.88 \times 9810 \times 0.6 \times 44$ W, or 228 kW.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
fall = sp.solve(head.subs({V_1: 0, V_2: 0, p_2: p_1}), h_t)[0]
lake = water | {z_1: 50, z_2: 0, h_L: 6, Q: 0.6, eta: 0.88}
check_answer(evaluate(turbine_power.subs(h_t, fall), lake, "kW"), "228 kW")

# %% [markdown]
# **Exercise 2.** Our plant's upper tank is moved to a lift of 50 m, with the same length of pipe.
# What do two pumps deliver in parallel, and in series?
#
# <details><summary>Solution</summary>
#
# In parallel, nothing: the lift is above the 40 m that either gives at shut-off. In series,
# $Q^2 = (80 - 50)/(20\,000 + 13\,300)$ in SI units, so they deliver 30.0 L/s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(in_series, plant | {H_s: 50}, "L/s"), "30.0 L/s")

# %% [markdown]
# **Exercise 3.** A pump drives water round a closed heating circuit, and takes 4 kW. Its speed is
# cut to 75%. What does it take now?
#
# <details><summary>Solution</summary>
#
# A closed circuit has no static lift, so the system curve passes through similar points. The power
# goes as the cube of the speed, and falls to 1.69 kW.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(Q_("4 kW") * evaluate(powers.subs(one_pump), {s: 0.75}), "1.69 kW")

# %% [markdown]
# **Exercise 4.** The pump of the last worked example is moved to a mountain, where the atmosphere
# is at 75 kPa. How high may it stand above water at 20 °C?
#
# <details><summary>Solution</summary>
#
# The atmosphere pushes with 26.3 kPa less, which is 2.7 m of water. The limit falls to 3.8 m.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(highest, cold | {p_a: "75 kPa"}, "m"), "3.8 m")

# %% [markdown]
# ## Summary
#
# A pump runs where its own curve crosses the system's. A valve moves the system curve; a second
# pump, or another speed, moves the pump curve. Whatever the duty, the suction head available must
# exceed the head required.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [pumps-practice](assignments.md#pumps), and then hand in [pumps](assignments.md#pumps).
