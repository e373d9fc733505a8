# %% [markdown]
# # 9. Pipelines
#
# **A town lays a second main beside half the length of its first. Why does it gain only a quarter
# more water?** A real line is more than one straight pipe. It has an entrance and an exit, valves
# and changes of bore, branches, and hills to cross. One budget governs them all: the water starts
# with a certain head, and every part of the line spends some of it.
#
# ## Objectives
#
# After this chapter you can:
#
# - derive the loss at a sudden enlargement, and use it for contractions and obstructions;
# - choose the angle of a diffuser and the radius of a bend;
# - find the discharge of a pipeline, and judge when its minor losses matter;
# - replace pipes in series or in parallel by one equivalent pipe;
# - draw the energy and gradient lines, and tell from them whether a siphon will run.

# %%
from functools import partial

import numpy as np
import sympy as sp
from fluids.fittings import bend_rounded, diffuser_conical, diffuser_sharp
from scipy.integrate import solve_ivp

from pipeflow_nb import Q_
from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import fittings, pipelines
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.flow import Fitting, Parallel, Pipe, fitting_k, solve_pipeline
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, over, product, prove, result
from pipeflow_nb.symbolic import show, summary, symbol, table, terms
from pipeflow_nb.symbolic.symbols import A, D, H, L, Q, R, V, f_darcy, g, h_f, rho

open_chapter(9)
water = {rho: "1000 kg/m^3", g: "9.81 m/s^2"}

# %% [markdown]
# ## Three kinds of head
#
# Take the water between sections 1 and 2 of a pipe, in steady flow, and count the energy that it
# gains and loses each second. First the work. The pressure behind pushes with a force $p_1 A_1$ on
# water that moves at $V_1$, and the pressure ahead pushes back. At both ends $AV$ is the discharge.

# %%
V_1, V_2 = symbol("V_1", "m/s"), symbol("V_2", "m/s")
A_1, A_2 = symbol("A_1", "m^2"), symbol("A_2", "m^2")
p_1, p_2 = symbol("p_1", "Pa", real=True), symbol("p_2", "Pa", real=True)
work = (p_1 * A_1 * V_1 - p_2 * A_2 * V_2).subs({A_1: Q / V_1, A_2: Q / V_2})
show(r"\text{work}", work, product(p_1 - p_2, Q))

# %% [markdown]
# A mass $\rho Q$ enters each second, and as much leaves. Each kilogram carries the kinetic energy
# $\alpha V^2/2$ and the potential energy $gz$. In turbulent flow the energy factor $\alpha$ is
# within a few per cent of 1 ([chapter 7](07-turbulent-wall-flow.ipynb#How-blunt-is-the-profile?)),
# although the velocity on the axis is about 20% above the mean. So we take it as 1.

# %%
z_1, z_2 = symbol("z_1", "m", real=True), symbol("z_2", "m", real=True)
energy_factor = 1
brought, taken = (energy_factor * v**2 / 2 + g * z for v, z in ((V_1, z_1), (V_2, z_2)))
gained = rho * Q * (taken - brought)
show(r"\text{energy gained}", gained)

# %% [markdown]
# Nothing is stored between the sections, so any work that is left over has become heat. We call the
# heat made for each newton of water the *head lost*, $h_L$.

# %%
h_L = symbol("h_L", "m", real=True)
budget = sp.Eq(work, gained + rho * g * Q * h_L)
budget

# %% [markdown]
# The discharge cancels, and what is left sorts itself into one group for each section.

# %%
lost = sp.solve(budget, h_L)[0]
upstream = product(terms(p_1 / (rho * g), V_1**2 / (2 * g), z_1))
downstream = product(terms(p_2 / (rho * g), V_2**2 / (2 * g), z_2))
result(
    h_L,
    lost,
    upstream - downstream,
    name="Energy equation",
    valid="steady turbulent flow of a liquid, with no pump",
)

# %% [markdown]
# Each term is a length. They are the *pressure head* $p/\rho g$, the *velocity head* $V^2/2g$ and
# the *elevation head* $z$, and their sum is the *total head*. The three trade freely with one
# another, but without a pump the total can only fall.

# %%
pipelines.heads()

# %% [markdown]
# A falling jet loses nothing and stays at one pressure, so it makes a test. Let SciPy drop a
# particle through 5 m from 2 m/s, using only Newton's second law, $V\,dV/ds = g$.

# %%
dropped = solve_ivp(lambda s, V: 9.81 / V, (0, 5), [2.0], rtol=1e-10).y[0, -1]
jet = sp.solve(lost.subs({p_2: p_1, z_1: z_2 + H}), V_2)[0]

check_dimensions(sp.Eq(h_L, lost))
uniform = sp.Eq(h_L, lost.subs(z_2, z_1))
check_limit(uniform, V_2, V_1, (p_1 - p_2) / (rho * g), "this is the loss in a level, uniform pipe")
check_number(evaluate(jet, water | {V_1: 2, H: 5}, "m/s"), dropped, "the falling particle")

# %% [markdown]
# ## Minor losses
#
# Friction takes head steadily along a pipe. More is lost wherever the flow leaves the wall and
# makes eddies. These local losses are called *minor*, though in a short line they can be the
# greater part. Each is written as $K$ velocity heads, $h_L = K V^2/2g$.
#
# ### A sudden enlargement
#
# Water cannot turn a sharp corner. It enters the wide pipe as a jet, and spreads some way further
# on. We cannot follow the eddies, and we need not: momentum cares only about what crosses the
# faces of a control volume.

# %%
pipelines.enlargement()

# %% [markdown]
# **Predict.** Head is lost in those eddies. Is the pressure in the wide pipe higher or lower than
# in the narrow one?
#
# <details><summary>Answer</summary>
#
# Higher. The water slows down, and only a higher pressure ahead can slow it. The *total* head
# falls, because the pressure gains less than the velocity head gives up.
#
# </details>

# %% [markdown]
# We need one fact from experiment: the sluggish water behind the step is at the pressure of the
# jet, $p_1$. So $p_1$ acts on the whole area $A_2$. Wall friction is slight in so short a length.
# The net force then equals the mass flow, $\rho A_2 V_2$, times its change of velocity.

# %%
momentum = sp.Eq((p_1 - p_2) * A_2, rho * A_2 * V_2 * (V_2 - V_1))
momentum

# %%
rise = sp.factor(sp.solve(momentum, p_2)[0] - p_1)
show(terms(p_2, -p_1), rise, rho * V_2 * (V_1 - V_2))

# %% [markdown]
# Momentum has given us the pressure. The energy equation, for a level pipe, now tells us how much
# head has gone.

# %%
enlargement = lost.subs({p_2: p_1 + rise, z_2: z_1}).factor()
result(
    h_L,
    enlargement,
    (V_1 - V_2) ** 2 / (2 * g),
    name="Loss at a sudden enlargement",
    valid="turbulent flow",
)

# %% [markdown]
# This is the square of a difference, not a difference of squares. For a check we ask the `fluids`
# library, which gives $K$ on the upstream velocity. If the bore doubles, 4 m/s falls to 1 m/s.

# %%
tabulated = diffuser_sharp(Di1=0.1, Di2=0.2) * 4**2 / (2 * 9.81)

check_dimensions(sp.Eq(h_L, enlargement))
check_limit(sp.Eq(h_L, enlargement), V_2, V_1, 0, "with no step there is no loss")
check_number(evaluate(enlargement, water | {V_1: 4, V_2: 1}, "m"), tabulated, "the library")

# %% [markdown]
# The velocity head that arrives has three fates. Find the step that wins back the most pressure.
# It can never win back more than half.

# %%
loss_of, rise_of = (as_function((V_1, V_2, g), head) for head in (enlargement, rise / (rho * g)))
sliders(
    partial(pipelines.recovery, loss_of, rise_of),
    ratio=Slider("diameter ratio D₂/D₁", 1, 4, 2, step=0.05),
)

# %% [markdown]
# The *exit* from a pipe into a reservoir is the widest step of all. Continuity gives
# $V_2 = V A_1/A_2$, and we let $A_2$ grow without limit. The whole velocity head is lost: $K = 1$.

# %%
exit_loss = sp.limit(enlargement.subs({V_1: V, V_2: V * A_1 / A_2}), A_2, sp.oo)
result(h_L, exit_loss, V**2 / (2 * g), name="Exit loss", valid="turbulent flow into a reservoir")

# %% [markdown]
# ### Contractions, entrances and obstructions
#
# Speeding water up costs almost nothing, so why does a contraction lose head? Because the stream
# overshoots. It goes on narrowing after the corner, to a neck called the *vena contracta*, and
# must then spread again. The loss is that of an enlargement, from the neck to the pipe.

# %%
pipelines.necks()

# %% [markdown]
# The area of the neck is $C_c$ times that of the opening, where $C_c$ is the *coefficient of
# contraction*. By continuity, the velocity there is $V/C_c$.

# %%
C_c, velocity_head = symbol("C_c"), V**2 / (2 * g)
contraction = enlargement.subs({V_1: V / C_c, V_2: V})
result(
    h_L,
    contraction,
    product((1 / C_c - 1) ** 2, velocity_head),
    name="Loss at a sudden contraction",
    valid="turbulent flow; $V$ is in the narrow pipe, and $K = 0.5$ if $C_c$ is not known",
)

# %% [markdown]
# $C_c$ has to be measured. It is near 0.6 for a severe contraction, and rises to 1 as the step
# vanishes. The loss is sensitive to it:

# %%
K = symbol("K")
coefficient = sp.cancel(contraction / velocity_head)
table([C_c, K], [(c, f"{coefficient.subs(C_c, c):.2f}") for c in (0.585, 0.62, 0.7, 0.85)])

# %% [markdown]
# When $C_c$ is not given, we take $K = 0.5$, which errs on the safe side for a mild step. An
# *entrance* from a reservoir is a contraction from an unlimited area. If it is square-edged and
# flush with the wall, measurement gives it that same figure. Round its edge into a bell mouth, and
# $K$ falls to about 0.05. A *re-entrant* pipe, which juts into the reservoir, is worse than either:
# the water must turn right round its lip, and $K$ is 0.8 to 1.

# %%
K_entrance, K_contraction = 0.5, 0.5
result(
    h_L,
    K_entrance * velocity_head,
    product(K_entrance, velocity_head),
    name="Entrance loss",
    valid="turbulent flow; a square edge, flush with the wall",
    empirical=True,
)

# %% [markdown]
# An *obstruction* of area $a$ leaves an opening of $A - a$. The stream squeezes through that,
# narrows to $C_c (A - a)$, and spreads again.

# %%
a = symbol("a", "m^2")
obstruction = enlargement.subs({V_1: V * A / (C_c * (A - a)), V_2: V})
result(
    h_L,
    obstruction,
    product((A / (C_c * (A - a)) - 1) ** 2, velocity_head),
    name="Loss at an obstruction",
    valid="turbulent flow past a sharp edge; $V$ is in the clear pipe",
)

# %% [markdown]
# To test both, give the library the neck as if it were a narrow pipe. With $C_c = 0.64$ it has 0.8
# of the bore. Block three quarters of the pipe as well, and it has 0.4.

# %%
necked = water | {C_c: 0.64, V: 2, A: 1, a: 0.75}
spreading = [diffuser_sharp(neck, 1) * (2 / neck**2) ** 2 / (2 * 9.81) for neck in (0.8, 0.4)]

check_dimensions(sp.Eq(h_L, obstruction))
check_limit(sp.Eq(h_L, contraction), C_c, 1, 0, "a stream with no neck loses nothing")
check_limit(sp.Eq(h_L, obstruction.subs(C_c, 1)), a, 0, 0, "a clear pipe loses nothing")
check_number(evaluate(contraction, necked, "m"), spreading[0], "the library")
check_number(evaluate(obstruction, necked, "m"), spreading[1], "the library")

# %% [markdown]
# ### Diffusers
#
# A *diffuser* widens the pipe gradually, so that the water can follow the wall and turn most of its
# velocity head into pressure.

# %%
fittings.diffuser_and_bend()

# %% [markdown]
# Part of its loss is ordinary friction, which follows the Darcy-Weisbach equation of
# [chapter 8](08-darcy-chezy-moody.ipynb). Along each metre of wall the bore grows by
# $2\sin(\theta/2)$, and the velocity falls as $1/D^2$. Add up the slices, with one friction factor.

# %%
friction = f_darcy * L / D * velocity_head
theta, D_1, D_2 = symbol("theta"), symbol("D_1", "m"), symbol("D_2", "m")
each_slice = friction.subs({V: V_1 * D_1**2 / D**2, L: 1 / (2 * sp.sin(theta / 2))})
cone_wall = sp.integrate(each_slice / velocity_head.subs(V, V_1), (D, D_1, D_2))
rubbing = product(f_darcy / (8 * sp.sin(theta / 2)), terms(1, -(over(D_1, D_2) ** 4)))
result(K, cone_wall, rubbing, name="Wall friction in a diffuser", valid="a cone; $K$ is on $V_1$")

# %% [markdown]
# The rest is lost in eddies, as the rising pressure slows the water by the wall. We write it as a
# share of the loss at a sudden enlargement. That share is **empirical**: this fit is Rennels and
# Hudson's, as the `fluids` library gives it.

# %%
share = 8.3 * sp.tan(theta / 2) ** 1.75
sudden = (enlargement / velocity_head.subs(V, V_1)).subs(V_2, V_1 * D_1**2 / D_2**2)
eddies = share * sp.factor(sudden)
arranged = product(share, terms(1, -(over(D_1, D_2) ** 2)) ** 2)
where = r"turbulent flow, $\theta \le 20°$; add the wall friction"
result(K, eddies, arranged, name="Eddy loss in a diffuser", valid=where, empirical=True)

# %%
cone = {f_darcy: 0.02, D_1: 0.1, D_2: 0.2, theta: np.radians(10)}
library = diffuser_conical(Di1=0.1, Di2=0.2, angle=10, fd=0.02, method="Rennels")
check_dimensions(sp.Eq(K, cone_wall + eddies))
check_limit(sp.Eq(K, cone_wall + eddies), D_2, D_1, 0, "a cone of no length loses nothing")
check_number(evaluate(cone_wall + eddies, cone), library, "the library")

# %% [markdown]
# **Predict.** Is a gentler cone always better?
#
# <details><summary>Answer</summary>
#
# No. A gentler cone is a longer one, with more wall to rub on. The best angle is about 6°. Past
# some 40° the flow leaves the wall altogether, and a cone is no better than a sudden step.
#
# </details>

# %%
losses = [each.subs({f_darcy: 0.02, D_1: 1}) for each in (cone_wall, cone_wall + eddies)]
sliders(
    partial(fittings.diffuser_loss, *(as_function((theta, D_2), each) for each in losses)),
    ratio=Slider("diameter ratio D₂/D₁", 1.2, 4, 2, step=0.1),
)

# %% [markdown]
# ### Bends
#
# A bend of radius $R$ that turns through $\theta$ radians is a length $R\theta$ of pipe, and has
# that much friction.

# %%
bend_wall = friction.subs(L, R * theta) / velocity_head
show(K, bend_wall, product(f_darcy, theta, R / D))

# %% [markdown]
# The fast water in the middle is also flung outwards, and sets up a swirl that is spent far
# downstream. In a tight bend the flow leaves the inner wall as well. Both losses are **empirical**.
# In Rennels and Hudson's fit they depend on $S = \sin(\theta/2)$, which measures the turn.

# %%
S = symbol("S")
swirl = product(terms(0.1, 2.4 * f_darcy), S)
separation = over(product(6.6 * f_darcy, terms(sp.sqrt(S), S)), over(R, D) ** (4 * theta / sp.pi))
where = r"turbulent flow, $R/D \ge 0.5$, $\theta \le \pi$; $S = \sin(\theta/2)$"
fit = terms(bend_wall, swirl, separation)
bend = result(K, fit, name="Loss in a bend", valid=where, empirical=True)
bend

# %%
turning = bend.rhs.subs(S, sp.sin(theta / 2))
elbow = {f_darcy: 0.02, D: 0.1, R: 0.15, theta: np.pi / 2}
library = bend_rounded(Di=0.1, angle=90, fd=0.02, rc=0.15, method="Rennels")
check_dimensions(turning.subs(theta, sp.pi / 2), "")
check_limit(sp.Eq(K, turning.subs(R, 2 * D)), theta, 0, 0, "no turn, no loss")
check_number(evaluate(turning, elbow), library, "the library")

# %% [markdown]
# As with the cone, there is a best shape. A right-angled bend loses least at a radius of two or
# three diameters. Halve the angle, and see whether the loss halves.

# %%
losses = [each.subs({f_darcy: 0.02, D: 1}) for each in (bend_wall, turning)]
sliders(
    partial(fittings.bend_loss, *(as_function((theta, R), each) for each in losses)),
    angle=Slider("angle θ (degrees)", 15, 180, 90, step=15),
)

# %% tags=["answers"]
# Checks the two best shapes quoted above.
angles, radii = np.linspace(1, 20, 191), np.linspace(0.75, 12, 226)
in_cone = as_function(theta, (cone_wall + eddies).subs({f_darcy: 0.02, D_1: 1, D_2: 2}))
in_bend = as_function(R, turning.subs({f_darcy: 0.02, D: 1, theta: sp.pi / 2}))
check_answer(angles[in_cone(np.radians(angles)).argmin()], "6")
assert 2 < radii[in_bend(radii).argmin()] < 3

# %% [markdown]
# ### Valves and other fittings
#
# No control volume will untangle the flow in a tee or a valve. Their coefficients are
# empirical, and differ from maker to maker by a quarter or more. These are typical of a 100 mm
# line at $\mathrm{Re} = 2 \times 10^5$, with the valves fully open.

# %%
names = "gate valve", "flanged elbow", "mitred elbow", "tee, into the branch", "globe valve"
table(["Fitting", K], [(name, f"{fitting_k(name, diameter=0.1, Re=2e5):.2f}") for name in names])

# %% [markdown]
# To get a feel for a $K$, ask what length of straight pipe would lose as much.

# %%
L_e = symbol("L_e", "m")
as_long = sp.solve(sp.Eq(K * velocity_head, friction), L)[0]
result(
    L_e,
    as_long,
    K * D / f_darcy,
    name="Equivalent length of a fitting",
    valid="any fitting of known $K$",
)

# %% [markdown]
# With $f_\mathrm{Darcy} = 0.02$, one velocity head is worth 50 diameters of pipe. The helper
# `solve_pipeline` adds up a line's losses in numbers and searches for its discharge, so it can
# test our algebra. A valve and its equivalent length should pass the same flow.

# %%
pipe = partial(Pipe, f_darcy=0.02)
extra = evaluate(as_long, {K: 6, D: 0.1, f_darcy: 0.02}, "m")
valved = solve_pipeline([pipe(length=50, diameter=0.1), Fitting(6)], upstream_level=5)
longer = solve_pipeline([pipe(length=50 + extra.magnitude, diameter=0.1)], upstream_level=5)

check_dimensions(sp.Eq(L_e, as_long))
check_limit(sp.Eq(L_e, as_long), K, 0, 0, "a perfect fitting adds no length")
check_number(longer.discharge, valved.discharge, "the line with the valve")

# %% [markdown]
# ## A long pipe between reservoirs
#
# Apply the energy equation from one water surface to the other. Both are at rest and at
# atmospheric pressure, so the whole difference of level, $H$, is lost on the way.

# %%
pipelines.long_pipe()

# %% [markdown]
# It goes in three places: at the entrance, along the pipe, and at the exit.

# %%
entrance = K_entrance * velocity_head
ends = float((entrance + exit_loss) / velocity_head)
between = sp.Eq(lost.subs({p_1: 0, p_2: 0, V_1: 0, V_2: 0, z_1: H, z_2: 0}), h_L)
head = sp.solve(between.subs(h_L, entrance + friction + exit_loss), H)[0]
arranged = product(ends + f_darcy * L / D, velocity_head)
where = "turbulent flow, square entrance; to a reservoir or to air"
result(H, head, arranged, name="Head for a single pipe", valid=where)

# %% [markdown]
# **Predict.** The pipe now ends in the open air, the same height $H$ below the upper surface.
# There is no exit loss. Does it carry more?
#
# <details><summary>Answer</summary>
#
# No, just the same. The jet carries off its velocity head, where the reservoir turned it into
# heat. Either way the pipe does not get it back.
#
# </details>

# %%
to_air = sp.Eq(lost.subs({p_1: 0, p_2: 0, V_1: 0, V_2: V, z_1: H, z_2: 0}), entrance + friction)
check_equal(sp.solve(to_air, H)[0], head, "A free jet needs the same head.")

# %% [markdown]
# Usually we know the head and want the flow. Let $K$ stand for all the coefficients together: 1.5
# for the two ends, and more if there are fittings.

# %%
speed = sp.solve(sp.Eq(H, K * velocity_head + friction), V)[0]
result(
    V,
    speed,
    sp.sqrt(product(over(2 * g * H, K + f_darcy * L / D))),
    name="Velocity in a single pipe",
    valid="turbulent flow; $K$ is the sum of the coefficients, with 1 for the outlet",
)

# %% [markdown]
# With no pipe and a perfect entrance, this should be the speed of a free fall. For a number, take
# the valved line above, whose coefficients add up to 7.5.

# %%
data = water | {K: 7.5, f_darcy: 0.02, L: 50, D: 0.1, H: 5}
area = sp.pi * D**2 / 4
plain_line = solve_pipeline([pipe(length=50, diameter=0.1)], upstream_level=5, downstream_level=0)

check_dimensions(sp.Eq(H, head))
check_dimensions(sp.Eq(V, speed))
check_limit(
    sp.Eq(V, speed.subs(K, 1)), L, 0, sp.sqrt(product(2 * g * H)), "this is Torricelli's law"
)
check_number(evaluate(speed * area, data, "L/s"), valved.discharge, "the search")
needed = evaluate(head.subs(V, Q / area), data | {Q: plain_line.discharge}, "m")
check_number(needed, "5 m", "the line without its valve")

# %% [markdown]
# Friction grows with length and the minor losses do not. At $L/D = 1000$ and
# $f_\mathrm{Darcy} = 0.02$, friction is 20 velocity heads against their 1.5. Leaving them out then
# overstates the flow by under 4%, which is no worse than our knowledge of the roughness. Such a
# pipe is called *long*. Add a few valves, and see whether the rule survives.

# %%
sliders(
    partial(pipelines.neglect, as_function((K, f_darcy, L, D, H, g), speed), ends=ends),
    f=Slider("Darcy factor", 0.01, 0.05, 0.02, step=0.002),
    fittings=Slider("K of the fittings", 0, 20, 0, step=1),
)

# %% [markdown] problem="sloping-main"
# ### Worked example: a main that runs downhill
#
# A main of diameter 225 mm is 1580 m long. It falls at 1 in 200 for half its length and at 1 in
# 100 for the rest. Gauges read 107.91 kPa at the top and 53.955 kPa at the bottom. With
# $f_\mathrm{Darcy} = 0.032$, what does it carry?
#
# The bore is uniform, so the velocity heads cancel. At 7000 diameters the pipe is long, and
# friction takes all the head that is lost. The slopes matter only through the total fall.

# %%
main = water | {p_1: "107.91 kPa", p_2: "53.955 kPa", z_1: 790 / 200 + 790 / 100, z_2: 0}
main |= {D: "225 mm", L: "1580 m", f_darcy: 0.032}
main[H] = evaluate(lost.subs(V_2, V_1), main, "m")
main[V] = evaluate(speed.subs(K, 0), main, "m/s")
{h_L: main[H], V: main[V], Q: evaluate(V * area, main, "L/s")}

# %% [markdown]
# Of the 17.35 m that friction takes, 11.85 m comes from the fall and only 5.5 m from the pressure.
# Gauges alone would have misled us badly.

# %% tags=["answers"]
# Checks the example above.
check_answer(main[H], "17.35 m")
check_answer(main[z_1], "11.85")
check_answer(evaluate((p_1 - p_2) / (rho * g), main, "m"), "5.5 m")
check_answer(evaluate(V * area, main, "L/s"), "48.9 L/s")

# %% [markdown]
# ## Pipes in series and in parallel
#
# When the bore changes, so does the velocity, and it is easier to work with the discharge. The
# friction loss becomes $h_f = r Q^2$, where $r$ is the pipe's *resistance*.

# %%
r = symbol("r", "s^2/m^5")
resistance = friction.subs(V, Q / area) / Q**2
result(
    r,
    resistance,
    8 * f_darcy * L / (sp.pi**2 * g * D**5),
    name="Resistance, in $h_f = r Q^2$",
    valid="a round pipe; constant as far as the friction factor is",
)

# %% [markdown]
# Note the fifth power. Halve the bore, and at the same friction factor the same flow costs 32 times
# the head.

# %%
pipelines.series_and_parallel()

# %% [markdown]
# In *series* one discharge passes through both pipes, and their losses add. An *equivalent pipe*
# is a single one that would carry the same flow for the same head.

# %%
r_1, r_2 = symbol("r_1", "s^2/m^5"), symbol("r_2", "s^2/m^5")
in_series = sp.solve(sp.Eq(r * Q**2, r_1 * Q**2 + r_2 * Q**2), r)[0]
result(r, in_series, r_1 + r_2, name="Pipes in series", valid="long pipes")

# %% [markdown]
# If the friction factors are all alike they cancel, and only the sizes are left. This is Dupuit's
# equation. A third pipe adds a third term.

# %%
L_1, L_2 = symbol("L_1", "m"), symbol("L_2", "m")
sized = {r_1: resistance.subs({L: L_1, D: D_1}), r_2: resistance.subs({L: L_2, D: D_2})}
size = L / D**5
dupuit = size.subs(L, sp.solve(sp.Eq(resistance, in_series.subs(sized)), L)[0]).expand()
result(
    size,
    dupuit,
    terms(L_1 / D_1**5, L_2 / D_2**5),
    name="Equivalent pipe (Dupuit)",
    valid="long pipes in series, with one friction factor",
)

# %% [markdown]
# In *parallel* both pipes start at one junction and end at another. A junction has only one head,
# so both lose the same, and it is their flows that add.

# %%
Q_1, Q_2 = symbol("Q_1", "m^3/s"), symbol("Q_2", "m^3/s")
carried = sp.solve(sp.Eq(h_f, r * Q**2), Q)[0]
first, second = carried.subs(r, r_1), carried.subs(r, r_2)
result(
    Q_1 / Q_2,
    first / second,
    sp.sqrt(product(r_2 / r_1)),
    name="Division of flow",
    valid="long pipes in parallel",
)

# %% [markdown]
# The easier pipe takes more, but only as the square root. An equivalent pipe must lose $h_f$ while
# it carries the two flows together.

# %%
in_parallel = h_f / (first + second) ** 2
ease = 1 / sp.sqrt(r)
result(
    ease,
    ease.subs(r, in_parallel.factor()),
    terms(1 / sp.sqrt(r_1), 1 / sp.sqrt(r_2)),
    name="Pipes in parallel",
    valid="long pipes",
)

# %% [markdown]
# These are like the rules for electrical resistors, but for the square roots, which come from the
# square law. We test them on 800 m of 300 mm pipe and 500 m of 200 mm, under 10 m of head. The last
# test replaces the pair by Dupuit's length of 250 mm pipe.

# %%
wide, narrow = pipe(length=800, diameter=0.3), pipe(length=500, diameter=0.2)
long_line = partial(solve_pipeline, upstream_level=10, minor_losses=False)
end_to_end, side_by_side = long_line([wide, narrow]), long_line([Parallel(wide, narrow)])
pair = water | {f_darcy: 0.02, L_1: 800, D_1: 0.3, L_2: 500, D_2: 0.2, h_f: 10}
series_flow, parallel_flow = (carried.subs(r, it).subs(sized) for it in (in_series, in_parallel))

# %%
single = pipe(length=evaluate(dupuit * D**5, pair | {D: 0.25}, "m"), diameter=0.25)

check_dimensions(sp.Eq(r, in_parallel))
check_dimensions(sp.Eq(L / D**5, dupuit))
check_limit(sp.Eq(r, in_series), r_2, 0, r_1, "a pipe of no length changes nothing")
check_limit(sp.Eq(r, in_parallel), r_2, sp.oo, r_1, "a shut branch changes nothing")
check_number(evaluate(series_flow, pair, "L/s"), end_to_end.discharge, "the search")
check_number(evaluate(parallel_flow, pair, "L/s"), side_by_side.discharge, "the search")
check_number(evaluate(first.subs(sized), pair, "L/s"), side_by_side.flows["pipe 1a"], "its branch")
check_number(long_line([single]).discharge, end_to_end.discharge, "the pair in series")

# %% [markdown] problem="three-pipes-in-series"
# ### Worked example: three pipes in series
#
# Two tanks, whose levels differ by 12 m, are joined by three pipes with sudden changes of bore.
# Find the discharge, with and without the minor losses.
#
# | Pipe | Length | Diameter | Fanning factor |
# | :-- | --: | --: | --: |
# | 1 | 300 m | 300 mm | 0.005 |
# | 2 | 170 m | 200 mm | 0.0052 |
# | 3 | 210 m | 400 mm | 0.0048 |
#
# These are *Fanning* factors, so we multiply each by four. Then we write every loss in terms of
# $Q$, taking care to give each its own velocity.

# %%
sizes = [(300, 0.3, 4 * 0.005), (170, 0.2, 4 * 0.0052), (210, 0.4, 4 * 0.0048)]
three = [{L: length, D: bore, f_darcy: f} for length, bore, f in sizes]
v_1, v_2, v_3 = (Q / area.subs(each) for each in three)
major = sum(resistance.subs(each) * Q**2 for each in three)
minor = entrance.subs(V, v_1) + K_contraction * velocity_head.subs(V, v_2)
minor += enlargement.subs({V_1: v_2, V_2: v_3}) + exit_loss.subs(V, v_3)
{h_f: major.subs(g, 9.81).n(), sp.Symbol(r"h_\text{minor}"): minor.subs(g, 9.81).n()}

# %% [markdown]
# Those are in metres, for $Q$ in m³/s. Set the loss equal to 12 m, first with both and then with
# friction alone.

# %%
with_minor, without = (sp.solve(loss.subs(g, 9.81) - 12, Q)[0] for loss in (major + minor, major))
{Q: Q_(float(with_minor), "m^3/s"), sp.Symbol(r"Q_\text{long}"): Q_(float(without), "m^3/s")}

# %% [markdown]
# The line carries 99.5 L/s. Ignoring four minor losses gives 102.2 L/s, only 2.7% more.

# %% tags=["answers"]
# Checks the example above.
check_answer(1000 * with_minor, "99.5")
check_answer(1000 * without, "102.2")
check_answer(100 * (without / with_minor - 1), "2.7")

# %% [markdown]
# **If your notes differ.** Many notes write the loss as $4 f L V^2/2gD$, and call $f$ the
# "coefficient of friction". That $f$ is Fanning's. For water in a main, a value near 0.005 is
# Fanning's and one near 0.02 is Darcy's. Mistake one for the other, and the discharge of a long
# pipe is out by a factor of two.

# %% [markdown]
# ### Doubling part of a main
#
# Now for the town. Its main has resistance $r$. Beside a share $s$ of the length it lays a new
# pipe, of $b$ times the bore. The result is a single pipe in series with a parallel pair. The head
# is unchanged, so we can compare the new flow with the old one, $Q_0$.

# %%
s, b, Q_0 = symbol("s"), symbol("b"), symbol("Q_0", "m^3/s")
beside = r * resistance.subs({L: s * L, D: b * D}) / resistance
twinned = in_series.subs({r_1: (1 - s) * r, r_2: in_parallel.subs({r_1: s * r, r_2: beside})})
gain = 1 / sp.sqrt(sp.simplify(twinned / r))
show(Q / Q_0, gain.subs(b, 1), 2 / sp.sqrt(4 - 3 * s))

# %% [markdown]
# That is for an equal pipe, $b = 1$. With $s = 1/2$ it gives 1.26, and there is our answer. The
# doubled half now loses very little. But every drop must still pass through the single half,
# where the loss goes as the square of the flow, and that half soon spends the saving.

# %% [markdown]
# **Predict.** Would a very much wider new pipe, along the same half, double the flow?
#
# <details><summary>Answer</summary>
#
# No. At best that half loses nothing, which halves the resistance. The flow then rises by a
# factor of $\sqrt{2}$, or 41%.
#
# </details>

# %%
sliders(
    partial(pipelines.twinning, as_function((s, b), gain)),
    share=Slider("length doubled (%)", 0, 100, 50, step=5),
    bore=Slider("new bore / old bore", 0.5, 2, 1, step=0.1),
)

# %% tags=["answers"]
# Checks the figures quoted above.
check_answer(gain.subs({s: 0.5, b: 1}), "1.26")
prove(sp.limit(gain.subs(s, sp.S.Half), b, sp.oo), sp.sqrt(2))

# %% [markdown] problem="twinned-main"
# ### Worked example: the town's main
#
# A 300 mm main, 2340 m long, runs from a reservoir to an open end 72 m below the surface. Its
# Darcy factor is 0.02. How much more does it deliver when an equal pipe is laid beside its second
# half? Count the entrance and the outlet.
#
# Let $V$ be the velocity in the single half. Each of the twin pipes then runs at $V/2$. Follow one
# drop of water: it goes through only *one* of the twins, so we count that loss only once.

# %%
half = friction.subs(L, L / 2)
doubled = sp.Eq(H, entrance + half + (half + velocity_head).subs(V, V / 2))
town = water | {D: "300 mm", L: "2340 m", H: "72 m", f_darcy: 0.02}
before = evaluate(area * sp.solve(sp.Eq(H, head), V)[0], town, "L/s")
after = evaluate(area * sp.solve(doubled, V)[0], town, "L/s")
{Q_0: before, Q: after, Q - Q_0: after - before}

# %% [markdown]
# The town gains 56 L/s, or 27%. The main is long, so this is close to the 26% that we found from
# friction alone.

# %% [markdown]
# **If your notes differ.** One handout gives this head as 7.2 m, but prints the answers for 72 m.
# With 7.2 m each flow would be smaller by a factor of $\sqrt{10}$.

# %% tags=["answers"]
# Checks the example above.
check_answer(before, "212 L/s")
check_answer(after, "268 L/s")
check_answer(after - before, "56 L/s")
check_answer(100 * (after / before - 1), "27")

# %% [markdown]
# ## Energy and gradient lines
#
# Plot the total head along a pipeline and you have its *total energy line*. One velocity head
# below that runs the *hydraulic gradient line*, $p/\rho g + z$, which is the level that water
# would reach in a standpipe. Four rules are enough to draw them.
#
# 1. Both lines start at the upper water surface, and end at the lower one. At a free jet the
#    gradient line ends on the pipe instead.
# 2. The energy line slopes down along each pipe, more steeply where it is narrow.
# 3. It steps down at each minor loss. It rises only at a pump.
# 4. The height of the gradient line above the pipe is the pressure head there.
#
# Here is a short line, in which the minor losses show clearly.


# %%
solve_line = partial(
    solve_pipeline, entrance_k=float(K_entrance), contraction_k=float(K_contraction)
)


def short_line(throat=120, valve=4):
    inlet, outlet = pipe(length=12, diameter=0.2), pipe(length=6, diameter=0.2)
    parts = [inlet, pipe(length=6, diameter=throat / 1000), outlet, Fitting(valve, "valve"), outlet]
    return solve_line(parts, upstream_level=6, downstream_level=2)


short_line()

# %% [markdown]
# Read down the table. The energy falls at every row, yet the gradient line *rises* at the
# enlargement, as momentum said it must.

# %% [markdown]
# **Predict.** You partly close the valve near the outlet. Does the pressure in the narrow pipe
# rise or fall?
#
# <details><summary>Answer</summary>
#
# It rises. The flow drops, so less head is spent before the narrow pipe, and less is tied up as
# velocity inside it. With the valve shut, it would feel the full head of the upper reservoir.
#
# </details>

# %%
sliders(
    partial(pipelines.lines, short_line, (-1, 7.5)),
    throat=Slider("narrow bore (mm)", 80, 200, 120, step=10),
    valve=Slider("K of the valve", 0, 100, 4, step=2),
)

# %% [markdown]
# ### Siphons
#
# Nothing in the discharge formula mentions the route of the pipe. It may even climb above the
# reservoir that feeds it, once it has been filled. But wherever a pipe is above its gradient line,
# the pressure inside is below that of the atmosphere.

# %%
pipelines.siphon()

# %% [markdown]
# To find the pressure at the summit, apply the energy equation from the upper surface to there.

# %%
p_s, z_s, L_s = symbol("p_s", "Pa", real=True), symbol("z_s", "m", real=True), symbol("L_s", "m")
to_summit = lost.subs({p_1: 0, V_1: 0, z_1: 0, p_2: p_s, V_2: V, z_2: z_s})
summit = sp.solve(sp.Eq(to_summit, entrance + friction.subs(L, L_s)), p_s)[0] / (rho * g)
result(
    -p_s / (rho * g),
    -summit,
    z_s + product(K_entrance + 1 + f_darcy * L_s / D, velocity_head),
    name="Suction at a summit",
    valid="a full pipe: for cold water at sea level, up to about 7.6 m",
)

# %% [markdown]
# The atmosphere holds up 10.3 m of water, so no suction can be greater than that. Trouble starts
# sooner. At about 7.6 m, experience shows, dissolved air comes out of the water, gathers at the
# summit and breaks the flow.
#
# Take 400 m of 200 mm pipe between levels of 20 m and 8 m, with a ridge on the way.


# %%
def over_ridge(height=3, distance=100):
    up = pipe(length=distance, diameter=0.2, end_elevation=20 + height)
    down = pipe(length=400 - distance, diameter=0.2, end_elevation=6)
    return solve_line([up, down], upstream_level=20, downstream_level=8, inlet_elevation=18)


# %%
ridge = water | {K: ends, f_darcy: 0.02, L: 400, D: 0.2, H: 12, z_s: 3, L_s: 100}
at_summit = sp.Eq(p_s / (rho * g), summit)
traced = over_ridge().pressure_head.min()

check_dimensions(at_summit)
check_limit(at_summit, V, 0, -z_s, "still water hangs from the summit, as in a barometer")
check_number(evaluate(summit.subs(V, speed), ridge, "m"), traced, "the gradient line")

# %% [markdown]
# **Predict.** The ridge keeps its height, but stands further along the line. Does the discharge
# change? Is the siphon safer?
#
# <details><summary>Answer</summary>
#
# The discharge is the same, since the length and the head are. The siphon is *less* safe: the
# gradient line has fallen further by the time it reaches the summit. Cross high ground early.
#
# </details>

# %%
sliders(
    partial(pipelines.lines, over_ridge, (3, 32)),
    height=Slider("summit above the source (m)", -4, 8, 3, step=0.5),
    distance=Slider("distance to the summit (m)", 40, 360, 100, step=20),
)

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** A level pipe carries 60 L/s of water, and widens suddenly from 150 mm to 250 mm.
# Find the head lost and the change in pressure.
#
# <details><summary>Solution</summary>
#
# The velocities are 3.395 m/s and 1.222 m/s, so
# $h_L = (3.395 - 1.222)^2/(2 \times 9.81) = 0.241$ m. The pressure *rises*, by
# $\rho V_2 (V_1 - V_2) = 2.66$ kPa.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = water | {V_1: 0.06 / (np.pi * 0.075**2), V_2: 0.06 / (np.pi * 0.125**2)}
check_answer(data[V_1], "3.395")
check_answer(data[V_2], "1.222")
check_answer(evaluate(enlargement, data, "m"), "0.241 m")
check_answer(evaluate(rise, data, "kPa"), "2.66 kPa")

# %% [markdown]
# **Exercise 2.** A gate blocks 60% of a pipe in which water moves at 2 m/s. With $C_c = 0.65$,
# find the head lost. How many diameters of pipe is that worth, if $f_\mathrm{Darcy} = 0.02$?
#
# <details><summary>Solution</summary>
#
# $K = (1/(0.65 \times 0.4) - 1)^2 = 8.10$, so $h_L = 8.10 \times 2^2/(2 \times 9.81) = 1.65$ m.
# The equivalent length is $8.10/0.02 = 405$ diameters.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = water | {A: 1, a: 0.6, C_c: 0.65, V: 2, f_darcy: 0.02}
data[K] = evaluate(obstruction / velocity_head, data)
check_answer(data[K], "8.10")
check_answer(evaluate(obstruction, data, "m"), "1.65 m")
check_answer(evaluate(as_long / D, data), "405")

# %% [markdown]
# **Exercise 3.** A long main is 900 m of 400 mm pipe followed by 100 m of 200 mm, with one
# friction factor. What single bore, 1000 m long, is equivalent? Which part loses more?
#
# <details><summary>Solution</summary>
#
# $1000/D^5 = 900/0.4^5 + 100/0.2^5 = 87\,891 + 312\,500$, so $D = 302$ mm. The narrow pipe is a
# tenth of the length, and takes 78% of the head.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
data = {L: 1000, L_1: 900, D_1: 0.4, L_2: 100, D_2: 0.2}
check_answer(evaluate((L / dupuit) ** sp.Rational(1, 5), data, "mm"), "302 mm")
check_answer(100 * evaluate(L_2 / D_2**5 / dupuit, data), "78")

# %% [markdown]
# **Exercise 4.** The town wants 50% more water. Along what share of its long main must it lay an
# equal pipe? Does it matter which end?
#
# <details><summary>Solution</summary>
#
# $2/\sqrt{4 - 3s} = 1.5$ gives $s = 20/27$, or 74%. Resistances in series add in any order, so the
# flow is the same wherever the new pipe goes. The pressures are not: doubling the upstream end
# keeps the gradient line higher.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
prove(gain.subs({b: 1, s: sp.Rational(20, 27)}), sp.Rational(3, 2))

# %% [markdown]
# **Exercise 5.** In the siphon above, the summit is 100 m along the pipe. How far above the upper
# reservoir may it be, if the suction is not to pass 7.6 m? Check with the slider.
#
# <details><summary>Solution</summary>
#
# The whole line spends $1.5 + 0.02 \times 400/0.2 = 41.5$ velocity heads, so each is
# $12/41.5 = 0.289$ m. By the summit the gradient line has dropped 11.5 of them, or 3.33 m. That
# leaves $z_s = 7.6 - 3.33 = 4.27$ m.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(velocity_head.subs(V, speed), ridge, "m"), "0.289 m")
check_answer(7.6 + evaluate(summit.subs(V, speed), ridge | {z_s: 0}, "m").magnitude, "4.27")

# %% [markdown]
# ## Summary
#
# The head that a line starts with is all spent, on friction, on minor losses and on the velocity
# that leaves. Every sudden loss that we could derive was an enlargement in disguise. In series the
# losses add, and in parallel the flows do. The ends of a line fix its discharge, and its route
# fixes its pressures. A "long" pipe is one of more than about 1000 diameters, with few fittings.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [pipelines-practice](assignments.md#pipelines), and then hand in
# [pipelines](assignments.md#pipelines). [Chapter 10](10-networks.ipynb) joins pipes into loops.
