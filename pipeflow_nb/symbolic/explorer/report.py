"""An exploration in words: Markdown with LaTeX, one paragraph for each step."""

from typing import Any

from pipeflow_nb import units
from pipeflow_nb.symbolic.explorer.steps import Stage
from pipeflow_nb.symbolic.explorer.symbols import C, n, theta
from pipeflow_nb.symbolic.explorer.typeset import typeset
from pipeflow_nb.symbolic.explorer.values import PARAMETERS, names_in


def paragraphs(flow: Any) -> list[str]:
    """The title, each step, and then the numbers."""
    steps = [_step(number, step) for number, step in enumerate(flow.steps, 1)]
    return [f"**{flow.case.title}.**", *steps, _numbers(flow)]


def _step(number: int, step: Stage) -> str:
    equations = [f"$$\n{typeset(left)} = {typeset(right)}\n$$" for left, right in step.lines]
    return "\n\n".join([f"**Step {number}. {step.title}.** {step.text}", *equations])


def _numbers(flow: Any) -> str:
    givens = ", ".join(_given(flow, name) for name in names_in(flow.case))
    discharge = "Q" if flow.case.shape.round else "q"
    names = {discharge: "discharge", "V": "mean_velocity", "h_f": "head_loss"}
    found = [f"${name} = {units.latex_quantity(flow.numbers[key])}$" for name, key in names.items()]
    if flow.condition is not None:
        constant = units.Q_(flow.values[C], "N/m" if flow.case.shape.round else "Pa")
        found.insert(0, f"${C} = {units.latex_quantity(constant)}$")
    if not flow.numeric.shears:
        return f"**In numbers.** With {givens}: {_why_nothing_shears(flow)}"
    plug = ""
    if edges := flow.numeric.plug():
        first, last = (f"{1000 * edge:.3g} mm" for edge in edges)
        plug = f" The plug runs from ${flow.case.shape.x}$ = {first} to {last}."
    classic = flow.numeric.classic().discharge()
    ratio = (
        f" That is {flow.numeric.discharge() / classic:.3g} times the classic discharge."
        if classic
        else ""
    )
    return f"**In numbers.** With {givens}, we get {', '.join(found)}.{ratio}{plug}"


def _given(flow: Any, name: str) -> str:
    parameter = PARAMETERS[name]
    value = flow.values[parameter.symbol]
    if parameter.symbol == theta:
        shown = rf"{units.Q_(value, 'rad').m_as('deg'):.4g}^\circ"
    elif name == "K":
        shown = rf"{value:.4g}\ \mathrm{{Pa\,s}}^{{{flow.values[n]:g}}}"
    else:
        shown = units.latex_quantity(units.Q_(value, parameter.unit))
    return f"${typeset(parameter.symbol)} = {shown}$"


def _why_nothing_shears(flow: Any) -> str:
    numeric = flow.numeric
    if not numeric.yield_stress:
        return "there is no drive, so **nothing shears**."
    moves = "rides on its wall as a solid" if numeric.discharge() else "does not flow"
    unfixed = ""
    if len(flow.case.solid_ends) == 2:
        unfixed = (
            " The flow equations do not fix the stress in a solid; one possible stress is shown."
        )
    return (
        f"the plastic is **below yield and {moves}**. The drive is {numeric.force:.4g} Pa/m, and "
        f"it must exceed {numeric.threshold:.4g} Pa/m.{unfixed}"
    )
