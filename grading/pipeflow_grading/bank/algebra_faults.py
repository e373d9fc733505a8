"""Find what is wrong with a declared derivation, in words that say where."""

import keyword
from collections import Counter
from collections.abc import Iterator, Sequence

from pint import PintError

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.formula.notation import plain_name
from pipeflow_nb.formula.parsing import parse
from pipeflow_nb.formula.tree import FormulaError
from pipeflow_nb.problem.algebra import AlgebraStep, Symbol
from pipeflow_nb.problem.derivation import EARLIER, Derivation, derivation_of, steps_in
from pipeflow_nb.problem.space import dimension_of, names_in_powers
from pipeflow_nb.tutor.algebra_form import listed, value_fault

_RESERVED = {"given", "answer", "paper", "sp", "pi", "oo", "root", "sqrt", *tree.FUNCTIONS}
_RESERVED |= set(keyword.kwlist)


def faults(symbols: Sequence[Symbol], steps: Sequence[AlgebraStep]) -> list[str]:
    """A derivation's faults. Its mathematics is checked only once its names are sound."""
    try:
        if found := list(_declarations(symbols, steps)):
            return found
        derivation = derivation_of(symbols, steps)
        if found := list(_aliases(derivation)):
            return found
    except FormulaError as error:
        return [str(error)]
    for stage in (_names, _mathematics):
        for step in steps:
            try:
                found += [f"part {step.name}: {fault}" for fault in stage(derivation, step)]
            except FormulaError as error:
                found.append(f"part {step.name}: {error}")
        if found:
            break
    return found


def _declarations(symbols: Sequence[Symbol], steps: Sequence[AlgebraStep]) -> Iterator[str]:
    plain = {symbol.name for symbol in symbols if not (symbol.of or symbol.equals)}
    pure = {symbol.name for symbol in symbols if symbol.name in plain and not symbol.unit}
    for kind, items in (("symbol", symbols), ("part", steps)):
        for name, count in Counter(item.name for item in items).items():
            if count > 1:
                yield f"the {kind} {name} is declared twice"
            if not name.isidentifier() or plain_name(name) != name or name in _RESERVED:
                yield f'"{name}" cannot name a {kind}: choose a plain Python name, such as tau_0'
        for item in items:
            try:
                dimension_of(item.unit)
                for name in sorted(names_in_powers(item.unit) - pure):
                    yield f"{kind} {item.name}: the power {name} must be a symbol with no unit"
            except (ValueError, AttributeError, PintError):
                yield f'{kind} {item.name}: "{item.unit}" is not a unit'
    for step in steps:
        for mistake in step.mistakes:
            if not isinstance(mistake.change, str):
                yield f'part {step.name}: the mistake "{mistake.name}" must give its answer as text'
    for symbol in symbols:
        if symbol.of and symbol.of not in plain:
            yield f"symbol {symbol.name}: it is a function of {symbol.of}, which is not declared"
        used = tree.free_names(parse(symbol.equals)) if symbol.equals else set()
        for name in sorted(used - plain):
            yield f"symbol {symbol.name}: its formula uses {name}, which is not a plain symbol"


def _aliases(derivation: Derivation) -> Iterator[str]:
    space = derivation.space
    for name, formula in space.aliases.items():
        if fault := space.dimension_fault(formula, space.symbols[name].unit, Budget()):
            yield f"symbol {name}: {fault}"


def _names(derivation: Derivation, step: AlgebraStep) -> Iterator[str]:
    space, earlier = derivation.space, set(derivation.earlier(step.name))
    formulas = [(step.follows, earlier)] if step.follows else []
    formulas.insert(0, (step.key, set()))
    formulas += [(need.formula, earlier | {step.name}) for need in step.needs]
    formulas += [(mistake.change, earlier) for mistake in step.mistakes]
    for formula, may_use in formulas:
        node = derivation.read(formula)
        parts = list(tree.walk(node))
        names = {p[1] for p in parts if p[0] == "sym" and not p[1].startswith(EARLIER)}
        if unknown := sorted(names - space.symbols.keys()):
            yield f'"{formula}" uses {listed(unknown)}, which the symbols do not declare'
        for name in sorted(steps_in(node) - may_use):
            yield f'"{formula}" uses answer.{name}, which is not an earlier step that it may use'
        for name in {p[2][1] for p in parts if p[0] == "solve"} - space.bounds.keys() - {*unknown}:
            yield f'"{formula}" solves for {name}, which must be a plain symbol'
    key = derivation.keys[step.name]
    if (key[0] == "eq") != (step.kind == "equation"):
        yield f"the key is not an {step.kind}"
    if any(part[0] == "solve" for part in tree.walk(key)):
        yield "the key must be the finished result; put solve(...) in follows"
    is_function = step.name in space.symbols and space.symbols[step.name].of
    conditions = derivation.needs[step.name][1:]
    is_solvable = is_function and conditions and all(c[0] == "eq" for c in conditions)
    if not step.follows and not is_solvable:
        yield (
            "give its working as follows=..., or declare it as a function whose needs are a "
            "differential equation and its conditions"
        )


def _mathematics(derivation: Derivation, step: AlgebraStep) -> Iterator[str]:
    space, keys, key = derivation.space, derivation.keys, derivation.keys[step.name]
    if fault := value_fault(space, key, step.unit, Budget()):
        yield f"the key is unsound. {fault}"
        return
    symbol = space.symbols.get(step.name) if step.kind == "expression" else None
    if symbol and dimension_of(symbol.unit) != dimension_of(step.unit):
        yield f'its unit "{step.unit}" does not fit that of the symbol, "{symbol.unit}"'
    if step.follows:
        worked = derivation.worked(derivation.routes[step.name], keys)
        same_kind = (worked[0] == "eq") == (key[0] == "eq")
        if not same_kind or space.compare(worked, key, Budget()) != "same":
            yield f'the key "{step.key}" does not follow from "{step.follows}"'
    for need, demand in zip(step.needs, derivation.demands(step.name, key, keys), strict=True):
        if not space.is_zero(demand, Budget()):
            yield f"the key does not satisfy {need.words}"
    for mistake in step.mistakes:
        result = derivation.worked(derivation.read(mistake.change), keys)
        if (result[0] == "eq") != (key[0] == "eq"):
            yield f'the mistake "{mistake.name}" is not an {step.kind}'
        elif space.compare(result, key, Budget()) == "same":
            yield f'the mistake "{mistake.name}" gives the right answer'
