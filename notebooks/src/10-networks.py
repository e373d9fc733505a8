# %% [markdown]
# # 10. Networks
#
# **The main in your street is joined to others at both ends. Which way does the water run?** Towns
# lay their pipes in loops, so that one burst cuts nobody off. The price is that we can no longer
# follow the water from the source and add up its losses. The flow in each pipe depends on the flow
# in every other, and even its direction is part of the answer.
#
# ## Objectives
#
# After this chapter you can:
#
# - write the junction and loop equations of a network, with the right signs;
# - derive the Hardy Cross correction, and work its table by hand for one loop or several;
# - say why the method converges, when it is slow, and what Newton's method does better;
# - find the flows between three reservoirs.

# %%
from functools import partial

import numpy as np
import sympy as sp
from scipy.optimize import brentq

from pipeflow_nb.plots import Slider, sliders
from pipeflow_book.drawings import networks
from pipeflow_book.lecture import open_chapter
from pipeflow_nb.flow import Network, pipe_head_loss
from pipeflow_nb.symbolic import as_function, check_answer, check_dimensions, check_equal
from pipeflow_nb.symbolic import check_limit, check_number, evaluate, over, product, prove, result
from pipeflow_nb.symbolic import show, summary, symbol, table, terms
from pipeflow_nb.symbolic.symbols import D, L, V, f_darcy, g, n, nu

open_chapter(10)

# %% [markdown]
# ## The laws of a network
#
# A network is a set of pipes that meet at *junctions*. Its pipes are long, so we leave out velocity
# heads and the losses at the junctions. We need one law for a pipe, one for a junction and one for
# a loop.
#
# ### The law of a pipe
#
# For a flow $q$, put $V = q/A$ into the Darcy-Weisbach equation, as in
# [chapter 9](09-pipelines.ipynb). All but the flow gathers into one number, the *resistance* $r$.

# %%
q, h, r = symbol("q", "m^3/s"), symbol("h", "m", real=True), symbol("r", "s^2/m^5")
darcy = (f_darcy * L / D * V**2 / (2 * g)).subs(V, q / (sp.pi * D**2 / 4))
resistance = darcy / q**2
result(
    r,
    resistance,
    8 * f_darcy * L / (sp.pi**2 * g * D**5),
    name="Resistance of a pipe in a network",
    valid="$n = 2$: the friction factor is taken as constant",
)

# %% [markdown]
# The square holds if the friction factor is constant, as it is for a rough wall. Otherwise the
# factor changes with the flow, and so does the power. Try the laminar factor, and then Blasius'
# empirical one for a smooth wall. The power is the slope on a log-log plot.

# %%
reynolds = 4 * q / (sp.pi * D * nu)
laws = {"laminar": 64 / reynolds, "smooth": 0.3164 / reynolds**0.25, "rough": f_darcy}
losses = {sp.Symbol(rf"n_\text{{{name}}}"): darcy.subs(f_darcy, f) for name, f in laws.items()}
{name: sp.simplify(q * loss.diff(q) / loss) for name, loss in losses.items()}

# %% [markdown]
# So in general a flow of size $q$ loses $r q^n$, with $n$ from 1 to 2. (Water engineers often use
# the empirical Hazen-Williams law, with $n = 1.85$.) The units of $r$ depend on $n$; for $n = 2$
# they are s²/m⁵.
#
# We do not know which way each pipe runs. So we choose a positive direction, and let the discharge
# $Q$ be negative if the water goes the other way. The loss must change sign with it, and $Q^2$
# would not. This form does:

# %%
Q = symbol("Q", "m^3/s", real=True)
loss = r * Q * abs(Q) ** (n - 1)
result(
    h,
    loss,
    product(r, Q, abs(Q) ** (n - 1)),
    name="Head lost in a pipe",
    valid="either direction; $n$ is 1 (laminar) to 2 (rough)",
)

# %%
street = {f_darcy: 0.02, L: 500, D: 0.2, g: 9.81, Q: "-30 L/s"}
square = loss.subs({n: 2, r: resistance})
backwards = pipe_head_loss(discharge=-0.03, length=500, diameter=0.2, f_darcy=0.02)

check_equal(loss.subs(Q, q), r * q**n, "A forward flow loses $r q^n$.")
check_equal(loss.subs(Q, -q), -r * q**n, "A backward flow loses as much in the other direction.")
check_dimensions(sp.Eq(h, square))
check_limit(sp.Eq(h, loss.subs(Q, q)), q, 0, 0, "still water loses nothing")
check_number(evaluate(square, street, "m"), backwards, "the helper package")

# %% [markdown]
# ### The law of a junction
#
# Here is the simplest network. Water enters at A, and the *demands* $q_B$ and $q_C$ are drawn off
# at B and C. We count every flow as positive clockwise.

# %%
networks.ring()

# %% [markdown]
# A junction stores nothing, so what flows in must flow out. That gives three equations for three
# flows, which looks like enough.

# %%
Q_1, Q_2, Q_3 = (symbol(f"Q_{i}", "m^3/s", real=True) for i in (1, 2, 3))
r_1, r_2, r_3 = (symbol(f"r_{i}", "s^2/m^5") for i in (1, 2, 3))
q_B, q_C = symbol("q_B", "m^3/s"), symbol("q_C", "m^3/s")
junctions = [sp.Eq(Q_3 + q_B + q_C, Q_1), sp.Eq(Q_1, Q_2 + q_B), sp.Eq(Q_2, Q_3 + q_C)]
junctions

# %%
continuity = sp.solve(junctions, [Q_2, Q_3])
continuity

# %% [markdown]
# It is not enough. All three hold for *any* $Q_1$, because a flow that goes round and round the
# loop upsets no junction. The last junction always repeats what the others have said. So $J$
# junctions give only $J - 1$ equations, and a network of $P$ pipes is $P - J + 1$ equations short.
# That is exactly its number of loops.
#
# ### The law of a loop
#
# Each junction has one head, and the loss in a pipe is the head at its start less the head at its
# end. Walk once round the loop, and add up the losses.

# %%
H_A, H_B, H_C = (symbol(f"H_{name}", "m", real=True) for name in "ABC")
total = sp.Function("Sigma")
round_trip = (H_A - H_B) + (H_B - H_C) + (H_C - H_A)
result(total(h), round_trip, 0, name="Loop law", valid="any closed loop with no pump in it")

# %% [markdown]
# You are back at the head that you started from. Put another way, every route between two points
# loses the same head. For flows that are only a guess, the sum $\Sigma h$ is not zero, and we call
# it the *misclosure*. Here it is for our loop, with $n = 2$:


# %%
exponent = 2


def round_the_ring(term, power=exponent):
    pipes = (r_1, Q_1), (r_2, Q_2), (r_3, Q_3)
    return sum(term.subs({r: r_i, Q: Q_i, n: power}) for r_i, Q_i in pipes).subs(continuity)


misclosure = round_the_ring(loss)
show(total(h), misclosure)

# %% [markdown]
# One equation is left, in one unknown. It rises steadily with $Q_1$, so it has just one root, and
# SciPy can find it. Take resistances of 2000, 4000 and 3000 s²/m⁵, and draw 40 L/s at B and 60 L/s
# at C.

# %%
ring = {r_1: 2000, r_2: 4000, r_3: 3000, q_B: 0.04, q_C: 0.06}
misclosure_at = as_function(Q_1, misclosure.subs(ring))
root = brentq(misclosure_at, -10, 10)
{flow: evaluate(flow.subs(continuity), ring | {Q_1: root}, "L/s") for flow in (Q_1, Q_2, Q_3)}

# %% [markdown]
# $Q_3$ is negative, so that pipe runs anticlockwise, from A to C. The helper `Network` solves any
# such problem, once we have listed the junctions and pipes. Here A is a reservoir at 50 m, which
# supplies whatever is drawn.


# %%
def triangle(at_B=1000 * ring[q_B], across=ring[r_2]):
    net = Network()
    net.add_reservoir("A", head=50, position=(0, 0))
    net.add_junction("B", demand=at_B / 1000, position=(1, 1))
    net.add_junction("C", demand=ring[q_C], position=(2, 0))
    for name, pipe_r in {"AB": ring[r_1], "BC": across, "CA": ring[r_3]}.items():
        net.add_pipe(name, start=name[0], end=name[1], resistance=pipe_r, exponent=exponent)
    return net.solve()


check_number(evaluate(Q_1, {Q_1: root}, "L/s"), triangle().flows["AB"], "`Network`")

# %% [markdown]
# **Predict.** Your house is on BC. A fire engine starts to draw water at B. Can the flow past your
# door stop, or turn round? Does the demand at which that happens depend on the size of your pipe?
#
# <details><summary>Answer</summary>
#
# It stops when B and C are at the same head, and with more demand it turns round. At that moment
# BC carries nothing, so its own resistance cannot matter.
#
# </details>

# %%
sliders(
    lambda at_B, across: triangle(at_B, across).draw(),
    at_B=Slider(
        "demand at B (L/s)", 0, 2000 * ring[q_C] + 1000 * ring[q_B], 1000 * ring[q_B], step=1
    ),
    across=Slider(
        "resistance of BC (s²/m⁵)", ring[r_2] / 4, 10 * ring[r_2], ring[r_2], step=ring[r_2] / 4
    ),
)

# %% [markdown]
# We can find the turning point exactly. With BC still, AB carries just $q_B$.

# %%
still = round_the_ring(loss, n).subs(Q_1, q_B)
turning = sp.powdenest(sp.solve(sp.powsimp(still), q_B)[0].expand()).subs(n, exponent)
show(q_B, turning, product(q_C, sp.sqrt(product(r_3 / r_1))))

# %% [markdown]
# That is 73.5 L/s, and it answers our opening question. The water in your street runs towards the
# end with the lower head, and which end that is depends on what everyone else is drawing.

# %% tags=["answers"]
# Checks the figure quoted above.
check_answer(evaluate(turning, ring, "L/s"), "73.5 L/s")

# %% [markdown]
# ## The Hardy Cross method
#
# A town has hundreds of loops, and no formula solves that many nonlinear equations together. In
# 1936 Hardy Cross published a way to do it with a slide rule. Guess flows that satisfy every
# junction. Then send an extra flow $\Delta Q$ round each loop, which keeps the junctions satisfied,
# and choose it so as to cancel that loop's misclosure.
#
# ### The correction
#
# If the guess is fair, $\Delta Q$ is small, and two terms of a Taylor series will do. Take first a
# pipe whose flow $q$ is clockwise, so that the correction adds to it.

# %%
dQ = symbol(r"\Delta Q", "m^3/s", real=True)
with_loop = sp.series(r * (q + dQ) ** n, dQ, 0, 2).removeO()
show(h, with_loop, product(r, q**n) + product(n, r, q ** (n - 1), dQ))

# %% [markdown]
# In a pipe that runs anticlockwise the loss counts as negative, and the correction takes from the
# flow.

# %%
against_loop = sp.series(-r * (q - dQ) ** n, dQ, 0, 2).removeO()
show(h, against_loop, terms(-product(r, q**n), product(n, r, q ** (n - 1), dQ)))

# %% [markdown]
# The first term has changed sign, but *the term in $\Delta Q$ has not*. Whichever way a pipe runs,
# more clockwise flow means more clockwise loss. So one expression serves for both, with a slope
# that is never negative.

# %%
slope = (with_loop.diff(dQ)).subs(q, abs(Q)).powsimp()
tangent = loss + slope * dQ

check_equal(tangent.subs(Q, q), with_loop, "It is right for a clockwise pipe.")
check_equal(tangent.subs(Q, -q), against_loop, "It is right for an anticlockwise pipe.")

# %% [markdown]
# Now add up round the loop, and ask for zero. Every pipe has the same $\Delta Q$, so it comes
# outside the sum.

# %%
correction = sp.solve(sp.Eq(total(loss) + dQ * total(slope), 0), dQ)[0]
top, bottom = product(r, Q, abs(Q) ** (n - 1)), product(n, r, abs(Q) ** (n - 1))
result(
    dQ,
    correction,
    -total(top) / total(bottom),
    name="Hardy Cross correction",
    valid="flows that satisfy continuity; repeat until it is small",
)

# %% [markdown]
# The top is the misclosure, with its signs. The bottom has no signs, and each of its terms is
# $n\,|h/Q|$. To test the formula we spell out its sums for our triangle. It should agree with a
# step along a slope that we measure from two nearby points.

# %%
step = correction.replace(total, round_the_ring)
measured = (misclosure_at(0.080001) - misclosure_at(0.079999)) / 0.000002
balanced = sp.Eq(dQ, step.subs(q_B, turning))

check_dimensions(sp.Eq(dQ, step))
check_limit(balanced, Q_1, turning, 0, "flows that are right need no correction")
check_number(evaluate(step, ring | {Q_1: 0.08}, "L/s"), -misclosure_at(0.08) / measured, "the step")

# %% [markdown]
# **If your notes differ.** Some notes write $\Delta Q = -\Sigma r Q^n/\Sigma n r Q^{n-1}$, and
# leave you to put in the signs. Taken as written, with $n = 2$, its top can never be zero, and its
# bottom can. Give it the *right* flows for our triangle, and it asks for a correction of −294 L/s.

# %% tags=["answers"]
# Checks the figure quoted above.
as_written = -round_the_ring(r * Q**n, 2) / round_the_ring(n * r * Q ** (n - 1), 2)
check_answer(evaluate(as_written, ring | {Q_1: root}, "L/s"), "-294 L/s")

# %% [markdown]
# **Predict.** You make a silly first guess, with the flow in AB running the wrong way. Does the
# method fail?
#
# <details><summary>Answer</summary>
#
# No. The signs look after themselves, and in one loop a bad guess costs only a trial or two. The
# one thing that a guess must get right is continuity, since no correction round a loop can mend a
# junction.
#
# </details>

# %%
sliders(
    partial(networks.tangents, misclosure_at, as_function(Q_1, step.subs(ring))),
    guess=Slider("first guess at Q₁ (L/s)", -30, 150, 140, step=5),
    trials=Slider("trials", 1, 5, 2, step=1),
)

# %% [markdown]
# ### Worked example: two loops and a shared pipe
#
# This network takes in 100 L/s at A. Find the flow in every pipe, for $n = 2$ and the resistances
# shown, which are in s²/m⁵. To `Network`, an inflow is a negative demand.

# %%
drawn = {"B": 10, "C": 30, "D": 10, "E": 20, "F": 30}
demands = {"A": -sum(drawn.values())} | drawn
pipes = {"AB": 1000, "BE": 3000, "DE": 2000, "AD": 1500, "BC": 2000, "CF": 4000, "EF": 2500}
town = Network()
for i, (name, demand) in enumerate(demands.items()):
    town.add_junction(name, demand=demand / 1000, position=(i % 3, -0.8 * (i // 3)))
for name, pipe_r in pipes.items():
    town.add_pipe(name, start=name[0], end=name[1], resistance=pipe_r, exponent=exponent)

# %%
town.draw()

# %% [markdown]
# Seven pipes and six junctions make $7 - 6 + 1 = 2$ loops, so we are free to guess two flows. Say
# 60 L/s in AB and 40 L/s in BC. Continuity gives the rest, one junction at a time.
#
# Then make a table for each loop. Go round it clockwise, and give a minus sign to any flow that
# comes the other way. The table shows litres a second, but $h$ and $2r|Q|$ are worked in m³/s.

# %%
litres = {"AB": 60, "BC": 40}
litres["AD"] = -demands["A"] - litres["AB"]
litres["BE"] = litres["AB"] - demands["B"] - litres["BC"]
litres["CF"], litres["DE"] = litres["BC"] - demands["C"], litres["AD"] - demands["D"]
litres["EF"] = litres["BE"] + litres["DE"] - demands["E"]
guess = {name: litres[name] / 1000 for name in pipes}
working = town.hardy_cross(guess)
working.trials[0]

# %% [markdown]
# Look at BE, which is in both tables. It runs clockwise in the left loop and anticlockwise in the
# right, so it is $+10$ in one and $-10$ in the other. **A shared pipe takes both corrections:** its
# own loop's, less its neighbour's. Seen from the left loop, it becomes
# $10 + 0.71 - (-5.75) = 16.46$ L/s.
#
# Each loop's correction has now disturbed the other, so we go round again.

# %%
working.trials[1]

# %% [markdown]
# By hand, stop when every correction is below about 1% of the largest flow. Here that takes three
# trials. The computer goes on a little further.

# %%
working.progress()

# %%
town.solve().draw()

# %% [markdown]
# No reservoir fixes the level of this network, so its heads are measured from that at A. Check a
# junction and a loop for yourself: every route from A to F loses the same 6.0 m.

# %% tags=["answers"]
# Checks the example above.
first = working.trials[0]
check_answer(first.corrections[0], "0.71 L/s")
check_answer(first.corrections[1], "-5.75 L/s")
check_answer(first.flows["BE"], "16.46 L/s")
check_answer(-town.solve().heads["F"], "6.0 m")
largest = [abs(trial.corrections.m_as("L/s")).max() for trial in working.trials]
assert largest[1] > 0.6 > largest[2]

# %% [markdown]
# ### Why it converges, and how fast
#
# Near the answer, each pipe's loss changes in a straight line with its flow. Let the two loops
# carry small false circulations $e_1$ and $e_2$. Call the slope $2r|Q|$ of the shared pipe $s$, and
# the summed slopes of each loop's own pipes $a$ and $b$. The shared pipe feels both errors.

# %%
e_1, e_2 = symbol("e_1", "m^3/s", real=True), symbol("e_2", "m^3/s", real=True)
a, b, s = (symbol(name, "s/m^2") for name in "abs")
errors = sp.Matrix([e_1, e_2])
misclosures = sp.Matrix([a * e_1 + s * (e_1 - e_2), b * e_2 + s * (e_2 - e_1)])
jacobian = misclosures.jacobian(errors)
jacobian

# %% [markdown]
# The diagonal of this matrix holds the very sums that we put below the line. The other two entries
# say how each loop disturbs its neighbour, and Hardy Cross ignores them. So a trial does not remove
# the errors. It hands a part of each to the other loop, and the new errors are:

# %%
diagonal = sp.diag(*jacobian.diagonal())
one_trial = sp.simplify(sp.eye(2) - diagonal.inv() * jacobian)
dict(zip(sp.symbols("e'_1 e'_2"), one_trial * errors, strict=True))

# %% [markdown]
# A second trial hands it back, smaller again.

# %%
shrinkage = sp.simplify((one_trial**2 * errors)[0] / e_1)
result(
    symbol(r"e_\text{after}", "m^3/s") / symbol(r"e_\text{before}", "m^3/s"),
    shrinkage,
    s**2 / ((a + s) * (b + s)),
    name="Error left by two trials",
    valid="two loops corrected together, near the answer",
)

# %% [markdown]
# This is always less than one, so with two loops a small error dies away. It dies quickly if the
# shared pipe is a small part of each loop. (Where a pipe is in three loops or more, correcting them
# all together can fail, and they are best corrected one by one.) Let us hold the formula against
# the corrections in our own tables.

# %%
settled = town.solve().flows.si()
slopes = {name: slope.subs({r: pipes[name], Q: settled[name], n: exponent}) for name in pipes}
own = {a: ("AB", "DE", "AD"), b: ("BC", "CF", "EF"), s: ("BE",)}
sums = {key: sum(slopes[name] for name in names) for key, names in own.items()}
late = [trial.corrections[0] for trial in town.hardy_cross(guess, trials=9).trials]

check_dimensions(shrinkage, "")
check_limit(shrinkage, s, 0, 0, "loops that share nothing do not disturb each other")
check_number(evaluate(shrinkage, sums), late[8] / late[6], "trial 9 over trial 7", rel=1e-3)

# %% [markdown]
# *Newton's method* keeps the whole matrix, and solves for all the corrections at once. That removes
# every error of first order, so the number of right figures roughly doubles with each trial. The
# two methods differ by a single line. In `loops`, each row marks the pipes of one loop with their
# signs.

# %%
loops = np.array([[1, 1, -1, -1, 0, 0, 0], [0, -1, 0, 0, 1, 1, -1]])


def corrections(shared, newton):
    r, Q = (np.array(list(each.values())) for each in (pipes | {"BE": shared}, guess))
    for _ in range(12):
        matrix = loops @ np.diag(exponent * r * abs(Q) ** (exponent - 1)) @ loops.T
        matrix = matrix if newton else np.diag(matrix.diagonal())
        dQ = np.linalg.solve(matrix, -loops @ (r * Q * abs(Q) ** (exponent - 1)))
        Q = Q + loops.T @ dQ
        yield abs(dQ).max()


# %% [markdown]
# **Predict.** The shared pipe furs up, until its resistance is a hundred times greater. Which
# method suffers?
#
# <details><summary>Answer</summary>
#
# Hardy Cross. As $s$ outgrows $a$ and $b$, the error left by two trials creeps towards one. When
# you choose loops by hand, let them share the pipes of *low* resistance.
#
# </details>

# %%
sliders(
    partial(networks.convergence, corrections),
    shared=Slider(
        "resistance of BE (s²/m⁵)",
        pipes["BE"] / 30,
        300 * pipes["BE"],
        pipes["BE"],
        step=0.1,
        log=True,
    ),
)

# %% [markdown]
# Newton's method is too much arithmetic for a person and very little for a computer. It is what
# `Network.solve` uses, and so do the programs that water companies run.

# %% [markdown] problem="twinned-main"
# ### Worked example: a doubled main as a network
#
# In [chapter 9](09-pipelines.ipynb) a 300 mm main, 2340 m long, ran to an open end 72 m below its
# reservoir, and its second half was doubled. Solve it again as a network.
#
# The open end is a node of known head, just as a reservoir is. Each pipe can be given by its size,
# with its minor losses. (Give a `roughness` in place of `f_darcy`, and the friction factor will
# follow the flow.)

# %%
main = Network()
main.add_reservoir("source", head=72)
main.add_junction("fork")
main.add_reservoir("outlet", head=0)
half = {"length": "1170 m", "diameter": "300 mm", "f_darcy": 0.02}
main.add_pipe("single", "source", "fork", minor_k=0.5, **half)
main.add_pipe("old", "fork", "outlet", minor_k=1, **half)
main.add_pipe("new", "fork", "outlet", minor_k=1, **half)
main.solve()

# %% [markdown]
# The flow is 268 L/s, as before. The single half takes 57.5 m of the 72 m.

# %% tags=["answers"]
# Checks the example above.
check_answer(main.solve().flows["single"], "268 L/s")
check_answer(main.solve().head_losses["single"], "57.5 m")

# %% [markdown]
# ## Three reservoirs
#
# Three reservoirs are joined at one junction. The highest must drain and the lowest must fill. The
# middle one could do either.

# %%
networks.three_reservoirs()

# %% [markdown]
# This time it is easier to guess a head than a flow. If we knew the head $H_J$ at the junction,
# each pipe's loss would be known, and the law of the pipe would give its flow.

# %%
z_1, z_2, z_3, H_J = (symbol(name, "m", real=True) for name in ("z_1", "z_2", "z_3", "H_J"))
z, drop = symbol("z", "m", real=True), symbol("h_f", "m")
size = sp.solve(sp.Eq(drop, sp.powsimp(loss.subs(Q, q))), q)[0].subs(n, exponent)
inflow = sp.sign(z - H_J) * size.subs(drop, abs(z - H_J))
result(
    Q,
    inflow,
    product(sp.sign(z - H_J), sp.sqrt(product(abs(z - H_J) / r))),
    name="Flow from a reservoir to a junction",
    valid="$n = 2$; the right $H_J$ makes these sum to zero",
)

# %% [markdown]
# To settle the direction first, suppose that the middle pipe carries nothing. Then $H_J = z_2$, and
# one flow $q$ runs from the top reservoir to the bottom. Only one level $z_2$ allows that.

# %%
straight_through = [sp.Eq(z_1 - z_2, r_1 * q**n), sp.Eq(z_2 - z_3, r_3 * q**n)]
idle = sp.solve(straight_through, [z_2, q**n])[z_2]
result(
    z_2,
    idle,
    over(terms(product(r_3, z_1), product(r_1, z_3)), r_1 + r_3),
    name="Level at which the middle reservoir is idle",
    valid="one $n$ for both pipes; above this level it drains, and below it fills",
)

# %% [markdown]
# ### Worked example: which way, and how much?
#
# Reservoirs at 100 m, 85 m and 60 m are joined to one junction by pipes of resistance 1500, 2000
# and 1000 s²/m⁵. Find the three flows.

# %%
hills = {z_1: 100, z_2: 85, z_3: 60, r_1: 1500, r_2: 2000, r_3: 1000}
{z_2: evaluate(idle, hills, "m")}

# %% [markdown]
# The middle reservoir is above that level, so it drains, and $H_J$ lies between 76 m and 85 m. Try
# some heads near the root, which SciPy has found for us. If more arrives at the junction than
# leaves, its head must be higher.

# %%
inflows = [inflow.subs({z: z_i, r: r_i}) for z_i, r_i in ((z_1, r_1), (z_2, r_2), (z_3, r_3))]
net_inflow = as_function(H_J, sum(inflows).subs(hills))
levels = [hills[each] for each in (z_1, z_2, z_3)]
balance, rows = brentq(net_inflow, min(levels), max(levels)), []
for trial in (round(balance) - 2, round(balance) + 2, round(balance)):
    flows = [1000 * float(flow.subs(hills).subs(H_J, trial)) for flow in inflows]
    rows.append([trial, *(f"{flow:z.1f}" for flow in [*flows, sum(flows)])])
table(["$H_J$ (m)", "from 1 (L/s)", "from 2 (L/s)", "from 3 (L/s)", "net inflow (L/s)"], rows)

# %% [markdown]
# The junction is at 82.0 m. The upper reservoirs give about 110 L/s and 39 L/s, and the lowest
# receives 148 L/s.
#
# Hardy Cross can do this too. Treat a path from one reservoir to another as a loop whose losses
# must add up to the fall between them, instead of to zero. `Network` works that way, so it gives
# us a check by a different route.


# %%
def three(middle):
    net = Network()
    net.add_junction("J")
    for name, level, pipe in (("1", hills[z_1], r_1), ("2", middle, r_2), ("3", hills[z_3], r_3)):
        net.add_reservoir(name, head=level)
        net.add_pipe(name, start=name, end="J", resistance=hills[pipe], exponent=exponent)
    return net.solve()


# %%
found_idle = brentq(
    lambda level: three(level).flows["2"].magnitude, hills[z_3] + 1, hills[z_1] - 1, xtol=1e-6
)

check_dimensions(sp.Eq(Q, inflow))
check_dimensions(sp.Eq(z_2, idle))
check_limit(sp.Eq(Q, inflow), r, sp.oo, 0, "a shut pipe carries nothing")
check_limit(sp.Eq(z_2, idle), r_1, 0, z_1, "a pipe with no loss brings the top level to J")
check_number(
    evaluate(inflows[2], hills | {H_J: balance}, "L/s"), three(hills[z_2]).flows["3"], "`Network`"
)
check_number(evaluate(idle, hills, "m"), found_idle, "a search of the levels")

# %% tags=["answers"]
# Checks the example above.
check_answer(three(hills[z_2]).heads["J"], "82.0 m")
for name, quoted in (("1", "110 L/s"), ("2", "39 L/s"), ("3", "-148 L/s")):
    check_answer(three(hills[z_2]).flows[name], quoted)

# %% [markdown]
# **Predict.** The middle reservoir is small, and the other two are lakes. If you leave the system
# alone, where does its level end up?
#
# <details><summary>Answer</summary>
#
# At 76 m, wherever it starts. Above that it drains and below that it fills. A town's water tower
# floats on its network in the same way, filling by night and draining by day.
#
# </details>

# %%
fixed = {name: value for name, value in hills.items() if name != z_2}
each_flow = [as_function((H_J, z_2), flow.subs(fixed)) for flow in inflows]


def inflows_at(head, middle):
    return [flow(head, middle) for flow in each_flow]


# %%
sliders(
    partial(networks.junction_balance, inflows_at, max(levels), min(levels)),
    middle=Slider("middle level z₂ (m)", min(levels), max(levels), hills[z_2], step=1),
)

# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.** Two pipes, of resistance 1000 and 4000 s²/m⁵, share 90 L/s between the same two
# junctions. Guess an even split, and make one Hardy Cross correction. How near are you?
#
# <details><summary>Solution</summary>
#
# Go out along the first pipe and back along the second. Then
# $\Sigma h = (1000 - 4000) \times 0.045^2 = -6.075$ m, and
# $\Sigma 2r|Q| = 2 \times 5000 \times 0.045 = 450$ s/m². So $\Delta Q = +13.5$ L/s, and the flows
# become 58.5 and 31.5 L/s. The exact split is as $\sqrt{4000/1000} = 2$ to 1, or 60 and 30 L/s.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
twins = [{r: 1000, Q: 0.045, n: 2}, {r: 4000, Q: -0.045, n: 2}]
check_answer(sum(loss.subs(each) for each in twins), "-6.075")
check_answer(sum(slope.subs(each) for each in twins), "450")
once = correction.replace(total, lambda term: sum(term.subs(each) for each in twins))
check_answer(1000 * once, "13.5")

# %% [markdown]
# **Exercise 2.** A district has 14 pipes and 10 junctions, and is fed at one of them. How many
# flows may you guess freely? A second reservoir is then joined to it by one new pipe. How many now?
#
# <details><summary>Solution</summary>
#
# $14 - 10 + 1 = 5$, one for each loop. The new pipe makes it 6, since we no longer know how much
# each source gives. The sixth equation is the path between the two reservoirs, along which the
# losses must add up to the difference in level.
#
# </details>

# %% [markdown]
# **Exercise 3.** On a hot evening every demand in the two-loop network doubles. Without making a
# table, say what happens to the flows, and to the head lost between A and F.
#
# <details><summary>Solution</summary>
#
# Double every flow. The junctions still balance, and every loss is multiplied by four, so the
# loops still close. There is only one solution, so this is it. The loss from A to F becomes 24 m.
# This would not work with two reservoirs, whose difference in level does not scale.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
doubled = misclosure.subs({Q_1: 2 * Q_1, q_B: 2 * q_B, q_C: 2 * q_C}, simultaneous=True)
prove(doubled.replace(sp.Abs, lambda inside: abs(sp.factor(inside))), 4 * misclosure)
check_answer(-4 * town.solve().heads["F"], "24 m")

# %% [markdown]
# **Exercise 4.** In the triangle, AB bursts and is shut off. The reservoir at A is at 50 m, and the
# demands stay at 40 and 60 L/s. What is the head at B, before and after?
#
# <details><summary>Solution</summary>
#
# Before, it is $50 - 2000 \times 0.0536^2 = 44.3$ m. After, there is no loop, and continuity gives
# the flows: 100 L/s from A to C, and 40 L/s from C to B. The head at B is then
# $50 - 3000 \times 0.1^2 - 4000 \times 0.04^2 = 13.6$ m. The loop keeps B supplied, but feebly.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(root, "0.0536")
check_answer(triangle().heads["B"], "44.3 m")
check_answer(50 + misclosure_at(0), "13.6")

# %% [markdown]
# **Exercise 5.** In the three-reservoir example, a valve in the lowest pipe is slowly closed. At
# what resistance of that pipe does the middle reservoir stop draining?
#
# <details><summary>Solution</summary>
#
# Then $H_J = 85$ m, so the top pipe carries $\sqrt{15/1500} = 0.1$ m³/s. The lowest must lose 25 m
# at that flow, which needs $r_3 = 25/0.1^2 = 2500$ s²/m⁵.
#
# </details>

# %% tags=["answers"]
# Checks the solution above.
check_answer(evaluate(sp.solve(sp.Eq(z_2, idle), r_3)[0], hills, "s^2/m^5"), "2500 s^2/m^5")

# %% [markdown]
# ## Summary
#
# Flows balance at every junction, and losses cancel round every loop. The Hardy Cross method keeps
# the first law true from the start, and works towards the second:
#
# 1. Guess flows that satisfy continuity.
# 2. For each loop, find $\Sigma h$ with signs and $\Sigma n|h/Q|$ without, and so $\Delta Q$.
# 3. Add $\Delta Q$ to each pipe of the loop. A shared pipe also takes its neighbour's, reversed.
# 4. Repeat until the corrections are small.

# %%
summary()

# %% [markdown]
# ## Assignment
#
# Try [networks-practice](assignments.md#networks), and then hand in
# [networks](assignments.md#networks).
