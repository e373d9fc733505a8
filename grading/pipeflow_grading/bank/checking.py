"""Find what is wrong with a declared problem, in words that say where."""

import ast
import keyword
import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
from pint import PintError

from pipeflow_book.contents import SECTIONS
from pipeflow_grading.bank import algebra_faults, whole_faults
from pipeflow_grading.bank.conditions import quantities_in, with_units
from pipeflow_grading.bank.variants import draw_rows, value_fault
from pipeflow_grading.base.errors import PipeflowError
from pipeflow_nb.problem.arithmetic import BUILT_IN, evaluate, in_si, names_in, parse, si_value
from pipeflow_nb.problem.parts import Choice, Given, Number, Repeat, Step, Table, Written
from pipeflow_nb.problem.problem import Part, Problem
from pipeflow_nb.problem.whole import WholeDerivation
from pipeflow_nb.problem.working import lines_of
from pipeflow_nb.tutor.judgement import Policy
from pipeflow_nb.units import Q_

_RESERVED = {*BUILT_IN, "given", "answer", "paper", "sp", "range"}


def faults(problem: Problem, policy: Policy | None = None) -> list[str]:
    """A problem's faults. Each stage of checks runs only when those before it found none."""
    for stage in (_outline, _names, _dimensions):
        try:
            if found := list(stage(problem)):
                return found
        except (AttributeError, TypeError, ValueError) as error:
            return [f"it is not declared as a problem should be: {error}"]
    try:
        draw_rows(problem, "check", policy or Policy())
    except PipeflowError as error:
        return [str(error).removeprefix(f"{problem.id}: ")]
    wholes = [part for part in problem.parts if isinstance(part, WholeDerivation)]
    if not (problem.derivation or wholes):
        return []
    found = algebra_faults.faults(problem.symbols, problem.derivation)
    return found or [x for part in wholes for x in whole_faults.faults(problem.symbols, part)]


def _outline(problem: Problem) -> Iterator[str]:
    if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", problem.id) or len(problem.id) > 48:
        yield "the id must be at most 48 small letters and digits, in words joined by hyphens"
    for section in (problem.section, *problem.sections.values()):
        if section and section not in SECTIONS:
            yield f'section "{section}" is not one of: {", ".join(SECTIONS)}'
    for name in problem.sections.keys() - {part.name for part in problem.parts}:
        yield f"sections names {name}, which is not a part"
    if strays := [step for step in problem.steps if not isinstance(step, Step | Repeat | Part)]:
        yield f"steps holds {strays[0]!r}, which is not a step or a part"
    if not 1 <= len(problem.parts) <= 26:
        yield "it must ask from 1 to 26 parts; a Step that is asked for is a Number"
    for index, given in enumerate(problem.givens):
        yield from (f"given {given.name}: {f}" for f in _given(given, problem.givens[:index]))
    for part in problem.parts:
        if not part.points > 0:
            yield f"part {part.name}: its points must be above zero"
        if isinstance(part, Number | Table) and not 0 < (part.tolerance or 0.02) < 1:
            yield f"part {part.name}: the tolerance is a fraction, such as 0.03 for 3%"
        if isinstance(part, Choice) and not (
            2 <= len({option.text for option in part.options}) == len(part.options) <= 26
        ):
            yield f"part {part.name}: it needs from 2 to 26 different options"


def _given(given: Given, earlier: Any) -> Iterator[str]:
    try:
        Q_(given.magnitude, given.unit)
    except (ValueError, AttributeError, PintError):
        yield f'{given.value!r} must be text with a number, a space and a unit, such as "80 mm"'
        return
    if given.vary and not (
        len(given.vary) == 3 and given.vary[0] <= given.vary[1] and given.vary[2] > 0
    ):
        yield f"the range {given.vary} must be (lowest, highest, step)"
    if given.above and not any(g.name == given.above and g.unit == given.unit for g in earlier):
        yield f'above="{given.above}" must name an earlier given in {given.unit}'


def _names(problem: Problem) -> Iterator[str]:
    known = {*BUILT_IN, *(given.name for given in problem.givens)}
    declared = [given.name for given in problem.givens]

    def unknown(place: str, *formulas: str) -> Iterator[str]:
        for formula in formulas:
            try:
                for name in sorted(names_in(formula) - known):
                    yield f'{place}: "{formula}" uses {name}, which is no given or earlier step'
                yield from (f"{place}: {fault}" for fault in _constants(formula))
            except ValueError as error:
                yield f"{place}: {error}"

    for step in problem.steps:
        if isinstance(step, Repeat):
            yield from unknown("the start of a Repeat", *step.start.values())
            known |= step.start.keys()
            for name in step.start.keys() - {line.name for line in step.steps}:
                yield f"a Repeat starts {name}, but none of its steps finds it again"
            if any(isinstance(line, Number) for line in step.steps):
                yield "a Repeat holds Steps only: ask for its result in a Number after it"
        if isinstance(step, Step | Repeat):
            for line in lines_of(step):
                yield from unknown(f"step {line.name}", line.formula, *line.also)
                known.add(line.name)
                declared.append(line.name)
        elif isinstance(step, Table | Choice | Written | WholeDerivation):
            declared.append(step.name)
        if isinstance(step, Table):
            for name in set(step.entries.values()) - (known & problem.working.lines.keys()):
                yield f"part {step.name}: the entry {name} is not an earlier step"
        if isinstance(step, Choice):
            tests = [option.right for option in step.options if isinstance(option.right, str)]
            yield from unknown(f"part {step.name}", *tests)
    yield from unknown("conditions", *problem.conditions)
    for mistake in problem.mistakes:
        if not isinstance(mistake.change, dict):
            yield f'mistake "{mistake.name}": give what it changes as {{name: formula}}'
            continue
        only = [mistake.only] if mistake.only else []
        yield from unknown(
            f'mistake "{mistake.name}"', *mistake.change, *mistake.change.values(), *only
        )
    for name, count in Counter(declared).items():
        if count > 1:
            yield f"the name {name} is used twice"
        if not name.isidentifier() or keyword.iskeyword(name) or name in _RESERVED:
            yield f'"{name}" cannot be a name: choose a Python name that is not built in'


def _constants(formula: str) -> Iterator[str]:
    """What is wrong with a formula's calls, and with its constants that have a unit."""
    for node in ast.walk(parse(formula)):
        match node:
            case ast.Call(ast.Name("Q_"), [ast.Constant(str(text))]):
                try:
                    si_value(text)
                except (ValueError, PintError) as error:
                    yield f'"{text}" is not a quantity. {error}'
            case ast.Call(ast.Name("Q_"), _):
                yield f'"{formula}": Q_ takes a constant, so write Q_(x, "m") as x * Q_("1 m")'
            case ast.Call(ast.Name(name), _) if not callable(BUILT_IN.get(name)):
                yield f'"{formula}" calls {name}, which is not a function. Is a * missing?'


def _dimensions(problem: Problem) -> Iterator[str]:
    """Work each line with units, as a student would, and compare with the key's plain floats."""
    values = problem.working.values(problem.si_givens())
    if fault := value_fault(problem, values):
        yield f"with the numbers stated, {fault}"
        return
    for condition in problem.conditions:
        if not problem.erratum and not evaluate(condition, values):
            yield f'the numbers stated break the condition "{condition}"'
    for name, item in problem.named.items():
        try:
            Q_(1, item.unit)
        except (ValueError, PintError):
            yield f'step {name}: "{item.unit}" is not a unit'
            return
    quantities = quantities_in(problem)
    looped = {line.name for s in problem.steps if isinstance(s, Repeat) for line in s.steps}
    for name, line in problem.working.lines.items():
        for formula in (line.formula, *line.also):
            try:
                with np.errstate(all="ignore"):
                    result = (Q_(1.0, "") * evaluate(formula, quantities)).to(line.unit)
            except (TypeError, ValueError, PintError) as error:
                yield f'step {name}: "{formula}" does not work out in "{line.unit}". {error}'
                continue
            same = math.isclose(in_si(result), values[name], rel_tol=2e-3, abs_tol=1e-12)
            if not same and name not in looped:
                yield f'step {name}: "{formula}" gives {result:.4g~}, not {quantities[name]:.4g~}'
    for part in problem.parts:
        try:
            if isinstance(part, Table):
                for name in part.entries.values():
                    quantities[name].to(part.unit)
            elif isinstance(part, Choice):
                for test in (o.right for o in part.options if isinstance(o.right, str)):
                    evaluate(with_units(problem, test), quantities)
        except (ValueError, PintError) as error:
            yield f"part {part.name}: its units do not agree. {error}"
