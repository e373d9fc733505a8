"""Read givens and lines of working into trees. Nothing is judged or evaluated here."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from pipeflow_nb.check.algebra import as_tree
from pipeflow_nb.check.working import quantities
from pipeflow_nb.check.working.quantities import BASE_UNITS
from pipeflow_nb.check.working.text import as_text, evident_functions, lines_of, split_outside
from pipeflow_nb.formula import printing, tree
from pipeflow_nb.formula.notation import names_in, plain_name
from pipeflow_nb.formula.parsing import MAX_TEXT, parse
from pipeflow_nb.formula.tree import ZERO, FormulaError, Node, TooLarge
from pipeflow_nb.units import latex_quantity

Pair = tuple[Node, Node]

MAX_NAMES = 60
_CONSTANT = re.compile(r"[Cc]_?\d")
_EQUALS = r"(?<![<>!])(?::?==?|≈|\\approx)"
_PLACE = r"\bat\s+(?P<x>\w+)\s*=(?P<at>[^,:=]+)"


@dataclass(frozen=True)
class WrittenLine:
    """A line as it was read. ``fault`` says why it could not be, and is otherwise empty."""

    number: int
    text: str
    latex: str = ""
    chains: tuple[tuple[Node, ...], ...] = ()  # the sides of each a = b = c in it
    claims: tuple[Pair, ...] = ()  # what must be equal, with the student's own names written out
    defines: tuple[str, ...] = ()
    fault: str = ""


def names_of(*groups: Sequence[Node]) -> set[str]:
    return {name for group in groups for node in group for name in tree.free_names(node)}


class WrittenWorking:
    """Givens and lines, read with the arguments of ``check_working``."""

    def __init__(
        self,
        lines: Any,
        given: Any = (),
        functions: Mapping[Any, Any] | None = None,
        units: Mapping[str, str] | None = None,
        signed: Collection[str] = (),
    ) -> None:
        written, stated = lines_of(lines), lines_of(given)
        self.has_givens = bool(stated)
        stated = stated or written[:1]
        self.units = {plain_name(name): unit for name, unit in (units or {}).items()}
        self.functions = evident_functions(stated, written)
        for name, variable in (functions or {}).items():
            self.functions[plain_name(str(name))] = plain_name(str(variable))
        if not all(isinstance(x, str) or hasattr(x, "name") for x in (functions or {}).values()):
            raise ValueError('Give each function one variable, as in functions={"u": "r"}.')
        self.functions = {f: x for f, x in self.functions.items() if f not in self.variables}
        self.definitions: dict[str, Node] = {}
        self.constants: set[str] = set()  # the new names that are not defined, and have either sign
        self.givens: list[Pair] = []
        self.limits: list[Pair] = []  # from inequalities: the first is less than the second
        self.known = dict.fromkeys(self.variables, "") | self.functions
        self.symbols = {f"d{x}" for x in self.variables}
        self.known |= {f"d{name}": "" for name in self.known}
        self._read_givens(stated)
        self.signed = {*map(plain_name, signed), *filter(_CONSTANT.fullmatch, self.symbols)}
        self.lines: list[WrittenLine] = []
        for number, item in enumerate(written, 1):
            try:
                self.lines.append(self._line(number, item))
            except (FormulaError, RecursionError) as error:
                fault = str(error if isinstance(error, FormulaError) else TooLarge())
                self.lines.append(WrittenLine(number, as_text(item), fault=fault))

    @property
    def variables(self) -> set[str]:
        return set(self.functions.values())

    def varies(self, *nodes: Node) -> bool:
        return bool(names_of(nodes) & self.variables)

    def is_condition(self, pair: Pair) -> bool:
        """Whether an equation gives a function's value or slope at one place."""
        local = tree.holds(pair[0], "call") and not tree.holds(("eq", *pair), "integral")
        return local and not self.varies(*pair)

    def _read_givens(self, stated: list[Any]) -> None:
        texts = [item for item in stated if isinstance(item, str)]
        sides = [side for text in texts for side in re.split(f"{_EQUALS}|[<>≤≥]=?|[;,] ", text)]
        formulas = [side for side in sides if quantities.quantity_in(side, (), False) is None]
        for name in names_in(" , ".join(filter(str.isascii, formulas)), self.known, split=False):
            self.known[name] = ""
        self.measured = any(quantities.quantity_in(x, self.known, False) is not None for x in sides)
        for item in stated:
            try:
                if isinstance(item, str) and re.search("[<>≤≥]", item):
                    parts = [self._side(x)[0] for x in re.split("[<>≤≥]=?", item)]
                    self.limits += pairwise(parts if re.search("[<≤]", item) else parts[::-1])
                    continue
                for chain in self.chains(item)[0]:
                    self.symbols |= names_of(chain)
                    if len(chain) < 2 and self.has_givens:
                        raise FormulaError("It is not an equation.")
                    self.givens += pairwise(chain)
            except (FormulaError, RecursionError) as error:
                if self.has_givens:
                    raise ValueError(
                        f"The given {as_text(item)!r} cannot be used. {error}"
                    ) from None
        self.symbols |= names_of(*self.limits)
        self._find_hidden_functions()
        self.givens = [(self._spelled(a), self._spelled(b)) for a, b in self.givens]

    def _find_hidden_functions(self) -> None:
        """tau = G*r/2 makes tau a function, declared or not: nothing else there can vary with r."""
        lefts = [left for left, right in self.givens if self.varies(right)]
        subjects = [left[1] for left in lefts if left[0] == "sym" and not self.varies(left)]
        outright = {left[1][1] for left in lefts if left[0] == "call"}
        for names in map(names_of, self.givens):
            hidden = [name for name in subjects if name in names]
            if hidden and names & self.variables and names & self.functions.keys() <= outright:
                self.functions[hidden[0]] = self.known[hidden[0]] = min(names & self.variables)

    def _line(self, number: int, item: Any) -> WrittenLine:
        if isinstance(item, str) and (continued := re.match(_EQUALS, item)):
            if not (self.lines and self.lines[-1].chains):
                raise FormulaError("This starts with =, but no readable line comes before it.")
            (first, *others), latex = self.chains(item[continued.end() :])
            chains, latex = [(self.lines[-1].chains[-1][0], *first), *others], f"= {latex}"
        else:
            chains, latex = self.chains(item)
        claims: list[Pair] = []
        defined = []
        for chain in chains:
            sides = [tree.replace(side, self.definitions) for side in chain]
            tree.size(("eq", *sides))
            taken = self.symbols | self.variables | self.constants
            name = sides[0][1] if len(sides) > 1 and sides[0][0] == "sym" else None
            if name and name not in taken | names_of(sides[1:]):
                defined.append(name)
                del sides[0]
                self.definitions[name] = sides[0]
                self.known[name] = min(names_of(sides[:1]) & self.variables, default="")
            sides = [self._with_constants(side, f"{number}.{k}") for k, side in enumerate(sides)]
            self.constants |= names_of(sides) - taken - self.functions.keys() - {*BASE_UNITS}
            self.constants -= {f"{x} middle" for x in self.variables}
            claims += pairwise(sides)
        return WrittenLine(
            number, as_text(item), latex, tuple(chains), tuple(claims), tuple(defined)
        )

    def chains(self, item: Any) -> tuple[list[tuple[Node, ...]], str]:
        """The sides of each statement in a line, and the line typeset."""
        if not isinstance(item, str):
            node = as_tree(item)
            self.known = dict.fromkeys(tree.free_names(node), "") | self.known
            return [tuple(map(self._spelled, _sides(node)))], printing.latex(node)
        if len(item) > MAX_TEXT:
            raise TooLarge
        place = re.match(rf"{_PLACE}[,:](?P<rest>.*)", item, re.I)
        if place := place or re.fullmatch(rf"(?P<rest>.*?),? {_PLACE}", item):
            x, at = self._side(place["x"]), self._side(place["at"])
            if x[0][0] != "sym" or x[0][1] not in self.variables or "at " in place["rest"].lower():
                raise FormulaError("Say where this holds with a function's value, as in u(R) = 0.")
            chains, latex = self.chains(place["rest"])
            there = [tuple(("subs", side, x[0], at[0]) for side in chain) for chain in chains]
            return there, rf"{latex} \text{{ at }} {x[1]} = {at[1]}"
        if re.search("[<>≤≥≠]|!=", item):
            raise FormulaError("Only equations can be checked, and this is an inequality.")
        either = re.fullmatch(r"(.*?)(?:±|\+/-|\\pm)(.*)", item)
        options = [sign.join(either.groups()) for sign in "+-"] if either else item.split(" or ")
        statements = split_outside(item, r"[;,]|\sand\s")
        if len(options) > 1 or not all(re.search(_EQUALS, text) for text in statements):
            statements = options
        read = [self._chain(text) for text in statements]
        if len(options) == 1:
            return [chain for chain, _ in read], r",\quad ".join(latex for _, latex in read)
        gaps = (tree.minus(read[0][0][0] if len(c) < 2 else c[0], c[-1]) for c, _ in read)
        return [(("mul", *gaps), ZERO)], r" \text{ or } ".join(latex for _, latex in read)

    def _chain(self, text: str) -> tuple[tuple[Node, ...], str]:
        first, *rest = split_outside(text, _EQUALS)
        if rest and (alone := re.fullmatch(r"\s*([A-Za-z]\w*)(\(\w+\))?\s*", first)):
            self.known |= dict.fromkeys(names_in(alone[0], self.known, split=False), "")
        nodes, shown = zip(*map(self._side, [first, *rest]), strict=True)
        return tuple(side for node in nodes for side in _sides(node)), " = ".join(shown)

    def _side(self, text: str) -> tuple[Node, str]:
        text, found = quantities.with_placeholders(text, self.known, self.measured)
        new = _names_in(text, tuple(self.known.items()))
        self.known |= {name: "" for name in new if name not in found}
        if len(self.known) > MAX_NAMES:
            self.known = dict(list(self.known.items())[:MAX_NAMES])
            raise FormulaError(f"This working has more than {MAX_NAMES} names.")
        node, latex = _parsed(text, tuple((self.known | dict.fromkeys(found, "")).items()))
        for x in self.variables:  # an indefinite integral is read as one from 0 to its variable
            latex = latex.replace(rf"\int_{{0}}^{{{printing.latex_name(x)}}}", r"\int")
        for name, quantity in found.items():
            shown = ("{}" if node[0] == "sym" else "({})").format(latex_quantity(quantity, 6))
            latex = latex.replace(printing.latex_name(name), shown)
        numbers = {name: quantities.in_base_units(quantity) for name, quantity in found.items()}
        return self._spelled(tree.replace(node, numbers)), latex

    def _spelled(self, node: Node, bound: frozenset[str] = frozenset()) -> Node:
        """Write u as u(r), du as u'(r) dr, and a defined tau(R) as tau where r = R."""
        if node[0] == "sym" and node[1] not in bound:
            if x := self.functions.get(node[1]):
                return ("call", node, tree.sym(x))
            if node[1][0] == "d" and (x := self.functions.get(node[1][1:])):
                slope = ("diff", self._spelled(tree.sym(node[1][1:])), tree.sym(x))
                return tree.mul(slope, tree.sym(f"d{x}"))
        if node[0] in tree.LEAVES:
            return node
        if node[0] in tree.BINDERS:
            inner = bound | {node[2][1]} if node[0] == "integral" else bound
            ends = (self._spelled(end, bound) for end in node[3:])
            return (node[0], self._spelled(node[1], inner), node[2], *ends)
        if node[0] != "call":
            return (node[0], *(self._spelled(child, bound) for child in node[1:]))
        name, at = node[1][1], self._spelled(node[2], bound)
        if len(node) == 3 and name in self.functions:
            return ("call", node[1], at)
        if len(node) == 3 and name in self.known and at[0] == "sym" and at[1] in self.variables:
            return node[1]
        if len(node) == 3 and self.known.get(name):
            return ("subs", node[1], tree.sym(self.known[name]), at)
        raise FormulaError(f"{name}(...) is not a function that is known here. Is a * missing?")

    def _with_constants(self, node: Node, label: str) -> Node:
        """Start each indefinite integral in mid-range, and give it a constant of its own."""
        if node[0] in tree.LEAVES:
            return node
        parts = [self._with_constants(child, f"{label}.{k}") for k, child in enumerate(node[1:])]
        indefinite = node[0] == "integral" and node[3:] == (ZERO, self._spelled(node[2]))
        if indefinite and self.varies(node[4]):
            x = min(tree.free_names(node[4]) & self.variables)
            parts[2] = ("subs", node[4], tree.sym(x), tree.sym(f"{x} middle"))
            return tree.add(("integral", *parts), tree.sym(f"#{label}"))
        return (node[0], *parts)


# A class shares its givens and many of its lines.
@lru_cache(maxsize=4096)
def _names_in(text: str, known: tuple[tuple[str, str], ...]) -> list[str]:
    return names_in(text, dict(known))


@lru_cache(maxsize=4096)
def _parsed(text: str, known: tuple[tuple[str, str], ...]) -> tuple[Node, str]:
    node = parse(text, dict(known))
    return node, printing.latex(node)


def _sides(node: Node) -> tuple[Node, ...]:
    return node[1:] if node[0] == "eq" else (node,)
