"""A numeric part's solution as the Python that a student might write."""

import json
import textwrap

from pipeflow_grading.assignment.worked.numeric import needs, new_blocks
from pipeflow_grading.bank.conditions import with_units
from pipeflow_nb.problem.arithmetic import BUILT_IN, names_in
from pipeflow_nb.problem.parts import Choice, Number, Repeat, Step, Table
from pipeflow_nb.problem.problem import Problem
from pipeflow_nb.problem.working import lines_of, reads

_PASSES = 50


def solution_code(problem: Problem, part: Number | Table | Choice) -> str:
    """Lines that need only ``given`` and the earlier parts' ``answer``, and set this part's."""
    earlier: dict[str, str] = {}
    for other in problem.parts[: problem.parts.index(part)]:
        if isinstance(other, Number):
            earlier[other.name] = f"answer.{other.name}"
        elif isinstance(other, Table):
            earlier |= {v: f'answer.{other.name}["{k}"]' for k, v in other.entries.items()}
    blocks = problem.working.behind(needs(part), list(earlier))
    used = {*needs(part), *(name for block in blocks for name in reads(block))}
    used -= {line.name for block in blocks for line in lines_of(block)}

    code = []
    if data := [given.name for given in problem.givens if given.name in used]:
        code.append(f'{", ".join(data)} = given["{" ".join(data)}"]')
    code += [f"{name} = {source}" for name, source in earlier.items() if name in used]
    fresh = new_blocks(problem, part)
    for block in blocks:
        if block in fresh and block.why:
            code += ["", *_comment(block.why)]
        code += _loop(block) if isinstance(block, Repeat) else [_line(block)]
    return "\n".join([*code, *_record(problem, part)]).strip()


def _line(line: Step, formula: str = "") -> str:
    formula = " ".join((formula or line.formula).split()).replace("'", '"')
    if names_in(formula) <= BUILT_IN.keys() - {"g", "rho_water", "Q_", "colebrook"}:
        return f'{line.name} = Q_({formula}, "{line.unit}")'
    bracketed = formula if formula.isidentifier() else f"({formula})"
    return f'{line.name} = {bracketed}.to("{line.unit}")'


def _loop(block: Repeat) -> list[str]:
    lines = {line.name: line for line in block.steps}
    return [
        *(_line(lines[name], guess) for name, guess in block.start.items()),
        f"for _ in range({_PASSES}):",
        *(f"    {_line(line)}" for line in block.steps),
    ]


def _record(problem: Problem, part: Number | Table | Choice) -> list[str]:
    if isinstance(part, Number):
        return [f"answer.{part.name} = {part.name}"]
    if isinstance(part, Table):
        entries = ", ".join(f'"{key}": {name}' for key, name in part.entries.items())
        return [f"answer.{part.name} = {{{entries}}}"]
    # Letters differ between students, so the solution gives the option's own words.
    code = _comment(part.why)
    for option in part.options:
        choose = f"answer.{part.name} = {json.dumps(option.text, ensure_ascii=False)}"
        if isinstance(option.right, str):
            code += [f"if {with_units(problem, option.right)}:", f"    {choose}"]
        elif option.right:
            code.append(choose)
    return code


def _comment(why: str) -> list[str]:
    plain = why.replace("$", "").replace("\\,", " ").replace("\\", "")
    return [f"# {line}" for line in textwrap.wrap(plain, 92)]
