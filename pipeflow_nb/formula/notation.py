r"""Rewrite a formula as it is typed or pasted into Python's notation, or say why it is ambiguous.

>>> in_python("2πr(R² − r²)", {"r": "", "R": ""})
'2 * pi * r * ( R ** ( 2 ) - r ** ( 2 ) )'
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from pipeflow_nb.formula import tree
from pipeflow_nb.formula.printing import GREEK
from pipeflow_nb.formula.tree import FormulaError

# The names that an answer is expected to use. An unknown function's name maps to its variable's.
Known = Mapping[str, str]

_SIGNS = str.maketrans("−–—‐‑×·⋅∙•∗÷⁄∕[]{}′’∂", "-----******///()()''d")
_TOKEN = re.compile(r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[^\W\d]\w*|\*\*|\S")
_LATEX = {
    r"\$|\\(left|right|displaystyle)(?![a-z])|\\[,;!]": " ",
    r"\\(cdot|times)(?![a-z])": "*",
    r"\\(?:mathrm|text)\{(\w+)\}": r"\1",
    r"_\{(\w+)\}": r"_\1",
    r"\\sqrt\[(\d)\]\{((?:[^{}]|\{[^{}]*\})*)\}": r"{{\2}^{1/\1}}",
    r"_\{?\*\}?": "_star",
    r"\\Delta\s+": "Δ",
    r"\\d?frac\{(d[^{}]*(?:\{2\})?[^{}]*)\}\{(d ?\w+(?:\^\{?2\}?)?)\}": r"{\1/\2}",
}
_BRACKETED = r"\((?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*\)"
_CALLED = {"sqrt", "ln", "log10", "diff", "integrate", "integral", "derivative", "subs", "eq"}
_CALLED |= {"min", "max", "pow", "rational", *tree.FUNCTIONS}
_LONGEST_RUN = 16  # letters that may be split into symbols, as rhogh is


def plain_name(name: str) -> str:
    r"""One spelling for the ways a symbol's name is typed.

    >>> plain_name("μ"), plain_name(r"\tau_{0}"), plain_name("u*")
    ('mu', 'tau_0', 'u_star')
    """
    name = re.sub(r"[\\{}]", "", unicodedata.normalize("NFKC", name[:100]))
    name = re.sub(r"[_^]?\*", "_star", "".join(GREEK.get(letter, letter) for letter in name))
    return re.sub(r"\W", lambda found: f"_{ord(found[0])}", name.replace("'", "_prime"))


def in_python(text: str, known: Known) -> str:
    """The same formula with every product and bracket written in. SyntaxError if it is not one."""
    text = _with_derivatives(_in_plain_signs(_without_latex(text)), known)
    words = _TOKEN.findall(text)
    tokens = [
        token
        for word, following in zip(words, [*words[1:], ""], strict=False)
        for token in (_spelled(word, following, known) if word.isidentifier() else [word])
    ]
    # Python reserves the word lambda, but not the letter.
    return " ".join("λ" if x == "lambda" else x for x in _with_products(tokens, known))


def names_in(text: str, known: Known, split: bool = True) -> list[str]:
    """The names in a formula that are not known, nor (if ``split``) known names run together."""
    try:
        words = _TOKEN.findall(_with_derivatives(_in_plain_signs(_without_latex(text)), known))
    except SyntaxError:
        return []
    new: dict[str, None] = {}
    for word, following in zip(words, [*words[1:], ""], strict=False):
        name = plain_name(word)
        called = name.lower() in _CALLED and (following == "(" or len(name) > 4)
        if not word.isidentifier() or called or name in ("pi", "oo"):
            continue
        is_e = name in ("e", "E") and following == "**"
        is_run = split and len(_spelled(word, following, known)) > 1
        if not (is_e or is_run or _loosely(name) in map(_loosely, known)):
            new[name] = None
    return list(new)


def _without_latex(text: str) -> str:
    for pattern, replacement in _LATEX.items():
        text = re.sub(pattern, replacement, text)
    pieces, closers = [], []  # closers: what each open brace's partner is to become
    for piece in re.split(r"(\\[dt]?frac\s*\{|\}\s*\{|[{}])", text):
        if piece.endswith("{") and piece[0] != "}":
            closers.append(")" if piece == "{" else "/")
            piece = "(" if piece == "{" else "(("
        elif piece == "}" and closers:
            piece = closers.pop()
        elif piece.startswith("}") and closers:  # one group ends and the next begins
            closer = closers.pop()
            piece = ")/(" if closer == "/" else closer + "("
            closers.append("))" if closer == "/" else ")")
        pieces.append(piece)
    return "".join(pieces).replace("\\", " ")


def _in_plain_signs(text: str) -> str:
    text = re.sub("[⁻⁺⁰¹²³⁴-⁹]+", r"^(\g<0>)", text)
    text = re.sub("_?([₀-₉]+)", r"_\1", text)
    if re.search(r"\d\s*[¼-¾⅐-⅞]", text):  # a mixed number, or a product
        raise SyntaxError
    text = unicodedata.normalize("NFKC", re.sub("[¼-¾⅐-⅞]", r"(\g<0>)", text))
    text = text.translate(_SIGNS).replace("∆", "Δ").replace("^", "**").strip().rstrip(".;")
    text = re.sub(r"(?<![\w.])(sp|sympy|np|numpy|math|given)\.", "", text)
    text = re.sub(r"√\s*(\d+(?:\.\d+)?|[^\W\d](?:_\w+)?)(?!\s*[\w(.])", r"√(\1)", text)
    text = re.sub(r"^(\d+\.?\d*)\s*%$", r"\1e-2", text)
    text = re.sub(r"\|([^|]+)\|", r" abs(\1)", text)
    return text.replace("√", " sqrt ").replace("S.Half", "(1/2)")


def _with_derivatives(text: str, known: Known) -> str:
    """Read du/dr, d^2u/dr^2, u', u''(R) and d/dr(...), where u is known to be a function of r."""
    two = r"(?:\s*\*\*\s*(?:\(2\)|2)\s*|2)"
    for name, variable in known.items():
        if not variable:
            continue
        f, x = (
            "(?:" + "|".join([re.escape(n), *(k for k in GREEK if GREEK[k] == n)]) + ")"
            for n in (name, variable)
        )
        of_x, by_x = rf"(?:\(\s*{x}\s*\))?", rf"\s*/\s*d\s*{x}"
        forms = {
            rf"(?<![^\W\d]){f}\s*''": 2,
            rf"(?<![^\W\d]){f}\s*'": 1,
            rf"d{two}{f}{of_x}{by_x}{two}": 2,
            rf"d\s*{f}{of_x}{by_x}(?!\w)": 1,
        }
        for pattern, order in forms.items():
            slope = f"diff({name}({variable}), {variable}, {order})"
            place = _BRACKETED if "'" in pattern else r"\([\w/.]+\)"
            text = re.sub(rf"{pattern}{of_x}(?!{place})(?!')", f" {slope}", text)
            text = re.sub(rf"{pattern}({place})", rf" subs({slope}, {variable}, \1)", text)
        for pattern in (
            rf"\bd\s*({_BRACKETED}){by_x}\b",
            rf"(?:\(d{by_x}\)|\bd{by_x})\s*({_BRACKETED})",
        ):
            text = re.sub(pattern, rf" diff(\1, {variable})", text)
    return text


def _spelled(word: str, following: str, known: Known) -> list[str]:
    """The tokens that a word stands for: a name, or several names run together."""
    name = plain_name(word)
    if name not in known:
        like = [other for other in known if _loosely(other) == _loosely(name)]
        name = like[0] if len(like) == 1 else name
    if name in known:
        return [name, "(", known[name], ")"] if known[name] and following != "(" else [name]
    if name.lower() in {"sqrt", "ln", "log10", *tree.FUNCTIONS} and following == "(":
        return [name.lower()]
    if known and (name == "e" or (name == "E" and following == "**")):
        return ["exp", "(", "1", ")"]
    if name not in GREEK.values() and len(name) <= _LONGEST_RUN:
        readings = list(_splits(name, [*(x for x in known if not known[x]), "pi"]))
        if len(readings) == 1:
            return readings[0]
    return [name]


def _loosely(name: str) -> str:
    return re.sub("^[Dd]elta(?=.)", "d", name).replace("_", "")


def _splits(run: str, names: list[str]) -> Iterator[list[str]]:
    if not run:
        yield []
    for name in names:
        if run.startswith(name):
            yield from ([name, *rest] for rest in _splits(run.removeprefix(name), names))


def _with_products(tokens: list[str], known: Known) -> Iterator[str]:
    """Put a * between factors that stand side by side."""
    dividing = [False]  # for each open bracket, whether its last operator was a /
    for place, token in enumerate(tokens):
        before = tokens[max(place - 3, 0) : place]
        if before and _is_product(before[-1], tokens[place : place + 3], known):
            if dividing[-1]:
                raise FormulaError(
                    "This can be read in two ways, as a/2b can. Put brackets round everything "
                    "that is below the line, or write a * before what is not."
                )
            plain_power = before[-1].isdigit() and before[0] != ")"  # as in r^2 h
            power = before[-2:-1] == ["**"] and not plain_power
            if before[-1] != ")" and (power or before[:2] == ["**", "-"]):
                raise FormulaError(
                    "This can be read in two ways, as a^bc can. Put brackets round the power."
                )
            yield "*"
        yield token
        if token == "(":
            dividing.append(False)
        elif token == ")" and len(dividing) > 1:
            dividing.pop()
        elif token in "+-*/,=" and before[-1:] not in (["**"], ["/"]):
            dividing[-1] = token == "/"


def _is_product(left: str, rest: list[str], known: Known) -> bool:
    right = rest[0]
    if left.isidentifier():
        if known and (left != "pi" and known.get(left) != ""):
            return False
        if right == "(":  # tau(r) is tau itself
            return (bool(known) or left == "pi") and not (rest[2:] == [")"] and rest[1] in known)
        # R 2 may be a power that has slipped down, but L 2 pi and D 10^x are products.
        follows = right.isidentifier() or (right[0].isdigit() and rest[1:2] in (["pi"], ["**"]))
        return follows and left not in {"sqrt", "ln", *tree.FUNCTIONS}
    is_number = left[-1].isdigit() or (left[-1] == "." and len(left) > 1)
    return (is_number or left == ")") and (right == "(" or right.isidentifier())
