"""SymPy for the book: symbols that know their units, textbook printing, results and checks.

The symbols themselves are in ``pipeflow_nb.symbolic.symbols``.
"""

from pipeflow_nb.symbolic.checks import (
    CheckFailed,
    check_answer,
    check_dimensions,
    check_equal,
    check_limit,
    check_number,
    prove,
)
from pipeflow_nb.symbolic.conditions import impose
from pipeflow_nb.symbolic.dimensions import (
    as_function,
    evaluate,
    function,
    in_si,
    number_of,
    suppose,
    symbol,
)
from pipeflow_nb.symbolic.layout import log10, over, product, terms
from pipeflow_nb.symbolic.printing import latex, typeset
from pipeflow_nb.symbolic.results import Result, result, show, summary, table

__all__ = [
    "CheckFailed", "Result", "as_function", "check_answer", "check_dimensions", "check_equal",
    "check_limit", "check_number", "evaluate", "function", "impose", "in_si", "latex", "log10",
    "number_of", "over", "product", "prove", "result", "show", "summary", "suppose", "symbol",
    "table", "terms", "typeset",
]  # fmt: skip
