"""A step's working as the SymPy lines that a student might write."""

import ast
import re
import textwrap
from collections.abc import Sequence

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.evaluation import Budget
from pipeflow_nb.problem.algebra import AlgebraStep, Symbol
from pipeflow_nb.problem.derivation import Derivation, derivation_of

_SYMPY_NAMES = {"abs": "Abs", "ln": "log", "min": "Min", "max": "Max"}
_LONG = 60  # characters in an argument that earns a line of its own


def solution_code(
    symbols: Sequence[Symbol], steps: Sequence[AlgebraStep], part: AlgebraStep
) -> str:
    """Lines that need ``sp``, the symbols and the earlier ``answer``s, and that set this part's."""
    derivation = derivation_of(symbols, steps)
    writer = _Writer(derivation)
    result = writer.code(part.follows) if part.follows else writer.integrated(part)
    if part.kind == "expression" and (writer.lines or "answer." in result):
        # simplify is slow, and would fold a logarithm's coefficient into a power inside it
        kinds = {node[0] for node in tree.walk(derivation.keys[part.name])}
        tidy = "simplify" if "add" in kinds and "log" not in kinds else "factor"
        result = writer.named("result", result) if len(result) > _LONG else result
        result = f"sp.{tidy}({result})"
    words = re.sub(r"[$\\{}]", "", " ".join(part.why.replace("\\,", " ").split()))
    comment = [f"# {line}" for line in textwrap.wrap(words, 92, break_on_hyphens=False)]
    return "\n".join([*comment, *writer.lines, f"answer.{part.name} = {result}"])


def _syntax(formula: str) -> ast.expr:
    sides = re.split("==?", formula.replace("^", "**"))
    text = f"Eq({', '.join(sides)})" if len(sides) > 1 else formula.replace("^", "**")
    return ast.parse(text.strip(), mode="eval").body


def _is_whole(node: ast.expr) -> bool:
    node = node.operand if isinstance(node, ast.UnaryOp) else node
    return isinstance(node, ast.Constant) and isinstance(node.value, int)


class _Writer(ast.NodeTransformer):
    """Rewrites a formula for SymPy. Finished pieces stand in the tree as names."""

    def __init__(self, derivation: Derivation) -> None:
        self.derivation, self.space = derivation, derivation.space
        self.lines: list[str] = []

    def code(self, formula: str | ast.expr) -> str:
        return ast.unparse(self.visit(_syntax(formula) if isinstance(formula, str) else formula))

    def named(self, name: str, code: str) -> str:
        while name in self.space.symbols or any(
            line.startswith(f"{name} =") for line in self.lines
        ):
            name += "_2"
        self.lines.append(f"{name} = {code}")
        return name

    def integrated(self, part: AlgebraStep) -> str:
        equation = self.code(part.needs[0].formula)
        pairs = []
        for need in part.needs[1:]:
            left, right = (self.code(side) for side in re.split("==?", need.formula))
            pairs.append(f"{left}: {right}")
        known = self.named("conditions", f"{{{', '.join(pairs)}}}")
        solved = f"sp.dsolve({equation}, {self.code(part.name)}, ics={known})"
        return f"{self.named('solution', solved)}.rhs"

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        return node

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self.space.symbols and (of := self.space.symbols[node.id].of):
            return ast.Name(f"{node.id}({of})")
        return ast.Name(f"sp.{node.id}") if node.id in ("pi", "oo") else node

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        if isinstance(node.op, ast.Div) and _is_whole(node.left) and _is_whole(node.right):
            return ast.Name(f"sp.Rational({ast.unparse(node.left)}, {ast.unparse(node.right)})")
        self.generic_visit(node)
        sides = [ast.unparse(side) for side in (node.left, node.right)]
        if isinstance(node.op, ast.Pow) and re.fullmatch(r"[\w.]+ -?[\w.]+", " ".join(sides)):
            return ast.Name("**".join(sides))
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        name, source = ast.unparse(node.func), ast.unparse(node)
        first, *rest = map(self.code, node.args)
        if name == "solve":
            return ast.Name(self.solved(source, first, rest[0]))
        if name == "subs":
            if not isinstance(node.args[0], ast.Name | ast.Attribute | ast.Call):
                first = self.named("formula", first)
            if len(rest[1]) > _LONG / 2:
                rest[1] = self.named("value", rest[1])
            ending = ".doit()" if "(" in rest[0] else ""  # a function, perhaps differentiated
            return ast.Name(f"{first}.subs({', '.join(rest)}){ending}")
        if name == "integrate" and not isinstance(node.args[0], ast.Name | ast.Attribute):
            # After a change of variable SymPy is slow to see what cancels, unless it is shown.
            first = self.named("integrand", f"sp.factor({first})" if "subs(" in source else first)
        if name == "log10":
            name, rest = "log", ["10"]
        function = name if name in self.space.symbols else f"sp.{_SYMPY_NAMES.get(name, name)}"
        return ast.Name(f"{function}({', '.join([first, *rest])})")

    def solved(self, source: str, equation: str, unknown: str) -> str:
        if not re.fullmatch(r"[\w.]+", equation):
            equation = self.named("equation", equation)
        derivation, x = self.derivation, tree.sym(unknown)
        residual = derivation.worked(derivation.read(source), derivation.keys)[1]
        if self.space.is_zero(("diff", ("diff", residual, x), x), Budget()):
            return f"sp.solve({equation}, {unknown})[0]"

        roots = self.named("roots", f"sp.solve({equation}, {unknown})")
        bounds = self.space.bounds[unknown]
        used = set().union(*map(tree.free_names, (residual, *bounds))) - {unknown}
        point = self.space.points()[0]
        values = ", ".join(f"{name}: {float(point[name]):.2g}" for name in point if name in used)
        self.lines.append("# Any sensible values will show which root is the physical one.")
        trial = self.named("trial", f"{{{values}}}")
        inside = "root"
        if below := self.space.symbols[unknown].below:
            limit = below if below.isidentifier() else self.named("limit", self.code(below))
            inside = f"(root * ({limit} - root))"
        test = f"{inside}.subs({trial}).is_positive"
        return self.named("physical", f"next(root for root in {roots} if {test})")
