"""An exploration in words: Markdown with LaTeX, one paragraph for each step."""

from collections.abc import Mapping
from typing import Any

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer.steps import Stage
from pipeflow_nb.symbolic.explorer.symbols import C
from pipeflow_nb.symbolic.explorer.typed import symbol_named
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.symbolic.explorer.values import PARAMETERS


def paragraphs(flow: Any) -> list[str]:
    """The title, each step, the numbers and the checks."""
    steps = [_step(number, step) for number, step in enumerate(flow.steps, 1)]
    title = flow.describe(lambda formula: f"${typeset(formula)}$")
    numbers = f"**In numbers.** With {givens(flow)}{flow.findings()}"
    checks = [f"- {'✓' if each.passed else '✗'} {each.name}. {each.text}" for each in flow.checks]
    return [
        f"**{title}.**",
        *steps,
        numbers,
        *(["\n".join(["**Checks.**\n", *checks])] if checks else []),
    ]


def _step(number: int, step: Stage) -> str:
    equations = [f"$$\n{typeset(left)} = {typeset(right)}\n$$" for left, right in step.lines]
    return "\n\n".join([f"**Step {number}. {step.title}.** {step.text}", *equations])


def givens(flow: Any) -> str:
    """Each value, with its unit where the equations settle that."""
    return ", ".join(_given(flow.values, name) for name in flow.values.names)


def _given(values: Any, name: str) -> str:
    value, unit = values.named(name), values.dimensions.unit_of(name)
    if name == "theta" and not unit:
        shown = rf"{units.Q_(value, 'rad').m_as('deg'):.4g}^\circ"
    elif name.startswith("omega") and name in PARAMETERS:
        shown = units.latex_quantity(units.Q_(value, "rad/s"))
    else:
        shown = units.latex_quantity(units.Q_(value, unit or ""))
    return f"${typeset(symbol_named(name))} = {shown}$"


def listed(quantities: Mapping[str, Any]) -> str:
    """Named quantities, in a row."""
    return ", ".join(
        f"${name} = {units.latex_quantity(each)}$" for name, each in quantities.items()
    )


def steady_findings(flow: Any) -> str:
    """What follows the givens, for a steady flow across one coordinate."""
    shape, numeric = flow.case.shape, flow.numeric
    if not numeric.shears:
        return f": {_why_nothing_shears(flow)}"
    names = {str(shape.discharge): "discharge", "V": "mean_velocity"}
    names |= {"M": "torque"} if shape.turning else {"h_f": "head_loss"}
    found = {name: flow.numbers[key] for name, key in names.items()}
    if flow.condition is not None:
        found = {"C": units.Q_(flow.values[C], ("Pa", "N/m", "N")[shape.power]), **found}
    text = f", we get {listed(found)}."
    if classic := numeric.classic().discharge():
        text += f" That is {numeric.discharge() / classic:.3g} times the classic discharge."
    for edges in numeric.plugs():
        first, last = (f"{1000 * edge:.3g} mm" for edge in edges)
        text += f" The plug runs from ${shape.x}$ = {first} to {last}."
    speeds = numeric.velocity(numeric.nodes())
    if min(speeds.max(), -speeds.min()) > 1e-6 * abs(speeds).max():
        text += " Part of the fluid flows backwards."
    return text


def _why_nothing_shears(flow: Any) -> str:
    numeric = flow.numeric
    if not numeric.yield_stress:
        return "there is no drive, so **nothing shears**."
    moves = "rides on its wall as a solid" if numeric.discharge() else "does not flow"
    text = f"the plastic is **below yield and {moves}**."
    if flow.case.force != 0:
        text += (
            f" The drive is {abs(numeric.force):.4g} Pa/m, and it must exceed "
            f"{numeric.threshold:.4g} Pa/m."
        )
    if len(flow.case.solid_ends) == 2:
        text += (
            " The flow equations do not fix the stress in a solid; one possible stress is shown."
        )
    return text
