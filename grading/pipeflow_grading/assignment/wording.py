"""A problem's statement and questions as Markdown."""

import base64
import textwrap
from importlib import import_module
from pathlib import Path

from pipeflow_book.contents import CHAPTERS
from pipeflow_grading.assignment.worked.typeset import symbol, typeset
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_nb.problem.parts import Choice, Number, Table, Written
from pipeflow_nb.problem.problem import Part, Problem
from pipeflow_nb.problem.whole import WholeDerivation

_HOW_TO_ANSWER = """
Each part has a cell for your working. It starts by fetching the problem's data, and ends by
recording your result:

```python
given, answer = paper.problem("...")
area = pi * given.D**2 / 4    # the data come with their units
answer.V = given.Q / area     # or, from a calculator: answer.V = Q_(1.23, "{length}/s")
```

Any unit of the right kind will do, and so will any algebraic form. Work to at least three figures.
An earlier result is at hand as `answer.V`. So are `pi`, `sqrt`, `ln` (or `log`), `log10`, `exp`,
`g` ({g}), `rho_water` ({water}), `colebrook(Re, k/D)` and SymPy as `sp`. Write a power
with `**` or `^`.

The data convert their own units, so leave out factors such as {factor}, π/180 and 2π/60: a speed in
rpm is already an angular speed. For a plain number, name its unit: `given.D.m_as("{length}")`.

A part in symbols also takes your working, and each line of it is checked:
`answer.F = "F = p*A = p*pi*R^2"`, or several lines between triple quotes.
"""
HOW_TO_DERIVE = """\
Take any route, with one equation on each line and one step at a time: a result alone earns little.
Write as on paper, with `*` for products: `a = b = c`, `df/dx`, `f(0) = 0`, `+ C`,
`integrate(f, (x, 0, a))`. You may define names of your own. Words go after a `#`."""
_UNIT_WORDS = {
    "SI": {"length": "m", "g": "9.81 m/s²", "water": "1000 kg/m³", "factor": "1000"},
    "US": {
        "length": "ft",
        "g": "32.2 ft/s²",
        "water": "1.94 slug/ft³, which weighs 62.4 lbf/ft³",
        "factor": "12, 144",
    },
}
_GRADED = """
1. Type your id in the next cell. Run it, then the set-up cell: your numbers are your own.
2. Run every cell as you come to it. The check below each answer looks at its **form** only.
3. Before you hand in, restart the kernel, run all cells, read the summary at the end, and save.

A wrong answer costs marks once: later parts are marked from your own earlier results.
"""
_PRACTICE = """
Run the set-up cell, then every cell as you come to it. The check below each answer marks it at
once. If you are stuck, run `paper.hint("problem", "part")` for one hint at a time, and
`paper.solution("problem", "part")` for the working, with the two names that the check uses.
"""


def introduction(assignment: str, problems: list[Problem], practice: bool) -> str:
    topic = assignment.removesuffix("-practice")
    numbers = [str(chapter.number) for chapter in CHAPTERS if chapter.topic == topic]
    size = f"{len(problems)} problems, {points(sum(problem.points for problem in problems))}."
    if numbers:
        chapters = "chapters" if len(numbers) > 1 else "chapter"
        size += f" It goes with {chapters} {' and '.join(numbers)}."
    title = f"Practice: {topic}" if practice else f"Assignment: {topic}"
    system = "US" if any(problem.unit_system == "US" for problem in problems) else "SI"
    how = _HOW_TO_ANSWER.format_map(_UNIT_WORDS[system])
    if system == "US":
        how += "Write `lbf` for a pound of force, `lbm` for one of mass, and `gal` for a US gallon."
    return f"# {title}\n\n{size}\n{_PRACTICE if practice else _GRADED}{how}".strip()


def statement(problem: Problem) -> str:
    return textwrap.dedent(problem.statement).strip()


def symbol_table(problem: Problem) -> str:
    """The symbols of a derivation, and how to type them."""
    lines = ["| Symbol | Meaning | In Python |", "| :-- | :-- | :-- |"]
    for each in problem.symbols:
        argument = f"({each.of})" if each.of else ""
        shown = symbol(each.name) + (f"({symbol(each.of)})" if each.of else "")
        shown += f" = {typeset(each.equals)}" if each.equals else ""
        lines.append(f"| ${shown}$ | {each.label} | `{each.name}{argument}` |")
    return "\n".join(lines)


def question(part: Part) -> str:
    """What a part asks, without its number or points."""
    if isinstance(part, Choice | Written):
        return textwrap.dedent(part.label).strip()
    if isinstance(part, Number):
        return f"Find ${symbol(part.name)}$, the {part.label}."
    if isinstance(part, WholeDerivation):
        return f"Derive the {part.label.removeprefix('the ')}."
    if isinstance(part, Table):
        return f"Find the {part.label}."
    return f"Give the {part.label.removeprefix('the ')}, as an {part.kind}."


def points(number: float) -> str:
    return "1 point" if number == 1 else f"{number:g} points"


def sketch(problem: Problem, folder: Path) -> tuple[str, str] | None:
    """A problem's picture as base64 PNG, and its alt text. ``folder`` holds the problem's file."""
    if problem.sketch is None:
        return None
    drawing, alt = problem.sketch.drawing, problem.sketch.alt
    try:
        if drawing.lower().endswith(".png"):
            png = (folder / drawing).read_bytes()
        else:
            module, _, function = drawing.rpartition(".")
            picture = getattr(import_module(f"pipeflow_book.drawings.{module}"), function)()
            png, alt = picture.png, alt or picture.alt
    except (OSError, ImportError, AttributeError) as error:
        raise PipeflowError(
            f'{problem.id}: the sketch "{drawing}" is not there ({error}).'
        ) from None
    return base64.b64encode(png).decode(), alt
