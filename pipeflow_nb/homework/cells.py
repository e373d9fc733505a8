"""Read a student's cells as they were meant, and say what to type when one fails."""

import ast
import builtins
import re
from collections.abc import Collection
from typing import Any

from pipeflow_nb.homework import toolkit
from pipeflow_nb.units import Quantity

# A comment or a string, to be left alone, or else a caret.
_CARET = re.compile(r"""(#.*|("{3}|'{3}|"|')(?:\\[\s\S]|(?!\2)[^\\])*\2)|\^""")
_WRAPPER = "_pipeflow_call"
_ADVICE = {
    "dimensionless": "A quantity with units met a plain number. Give the number its unit, as in "
    'Q_(2, "m"), and write g and rho_water for their numbers. Where a function needs a plain '
    'number, use a ratio, or name the unit to take it in, as in given.D.m_as("m").',
    "Cannot convert from": "These quantities are of different kinds. Check each term's units. "
    'A solver such as fsolve needs plain numbers throughout, as from given.D.m_as("m").',
    "'str'": 'Text cannot be worked with. Make a quantity of it, as in Q_("0.36 m/s").',
    "ellipsis": "Put your own working in place of the three dots.",
    "not callable|invalid (decimal|syntax)": "Write * for every product, as in "
    '2*g*(a + b). A number with its unit is written Q_(2, "m/s").',
    "expression to float|[*'](meter|second)|with a sequence|no attribute '(to|m_as|magnitude)'": (
        'Q_(x) makes a quantity of a result x that has units, and Q_(x).m_as("m/s") a plain '
        "number. Numerical solvers need plain numbers, and a symbol needs a value."
    ),
}


def adapt(shell: Any, quantity: type[Quantity]) -> None:
    """Have an IPython shell rewrite each cell before it runs. Doing this twice changes nothing."""
    setattr(builtins, _WRAPPER, toolkit.lenient)
    shell.user_ns.setdefault("ln", toolkit.ln)
    shell.user_ns["Q_"] = quantity
    if _with_powers not in shell.input_transformers_post:
        shell.input_transformers_post.append(_with_powers)
        shell.ast_transformers += [_LenientCalls(), _KeptSymbols()]


def _with_powers(lines: list[str]) -> list[str]:
    """Python's ^ binds more loosely than * and /, so only the text can make it a power."""
    source = "".join(lines)
    if "^" not in source:
        return lines
    return _CARET.sub(lambda found: found[1] or "**", source).splitlines(keepends=True)


class _LenientCalls:
    """Passes ``math.sqrt`` and its like through :func:`toolkit.lenient` as they are called."""

    def visit(self, cell: ast.Module) -> ast.Module:
        for call in [node for node in ast.walk(cell) if isinstance(node, ast.Call)]:
            match call.func:
                case ast.Attribute(ast.Name("math" | "np" | "numpy"), "ln"):
                    call.func.attr = "log"
            if getattr(call.func, "attr", getattr(call.func, "id", "")) in toolkit.LENIENT_NAMES:
                wrapped = ast.Call(ast.Name(_WRAPPER, ast.Load()), [call.func], [])
                call.func = ast.fix_missing_locations(ast.copy_location(wrapped, call.func))
        return cell


class _KeptSymbols:
    """Fetches the problem's symbols again after an import, which may bring its own Q or tau."""

    def visit(self, cell: ast.Module) -> ast.Module:
        symbols: set[str] = set()
        for statement in list(cell.body):
            match statement:
                case ast.Assign([names], ast.Subscript(ast.Name("given"), ast.Constant(str(text)))):
                    fetched = {node.id for node in ast.walk(names) if isinstance(node, ast.Name)}
                    symbols |= fetched & set(text.split())
                case ast.Assign([ast.Name(name)]):
                    symbols.discard(name)
                case ast.ImportFrom(_, [ast.alias("*")]) | ast.ImportFrom("sympy.abc"):
                    again = ast.parse(";".join(f"{x} = given.{x}" for x in sorted(symbols)))
                    below = cell.body.index(statement) + 1
                    cell.body[below:below] = again.body
        return cell


def advice(error: BaseException, givens: Collection[str], parts: Collection[str]) -> str | None:
    """What to type instead, for the errors that come of writing Python as one writes on paper."""
    if isinstance(error, NameError):
        owner = "given" if error.name in givens else "answer" if error.name in parts else None
        return owner and f"Write {owner}.{error.name} for {error.name}."
    if isinstance(error, TypeError | ValueError | SyntaxError | AttributeError):
        return next((text for sign, text in _ADVICE.items() if re.search(sign, str(error))), None)
    return None
