"""Show a formula as text or LaTeX, in the order it was written and with no evaluation."""

import re

from pipeflow_nb.formula.tree import HALF, ONE, RELATIONS, Node

_GREEK_NAMES = """alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma
    tau phi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Psi Omega"""
GREEK = dict(zip("αβγδεζηθκλμνξπρστφχψωΓΔΘΛΠΣΦΨΩ", _GREEK_NAMES.split(), strict=True))
_TEX_WORDS = {
    **{name: "\\" + name for name in GREEK.values()},
    **{f"d{letter}": rf"\Delta {letter}" for letter in "phzHQ"},
    **{f"d{y}d{x}": rf"\mathrm{{d}}{y}/\mathrm{{d}}{x}" for y, x in ("px", "uy")},
    **{"eps": r"\varepsilon", "star": "*"},
}
_TEX_MARKS = {"dot": r"\dot{{{}}}", "plus": "{}^+"}
_TEX_CONSTANTS = {"pi": r"\pi", "E": "e", "I": "i", "oo": r"\infty", "true": r"\text{otherwise}"}
_TEX_RELATIONS = {"eq": "=", "ne": r"\ne", "lt": r"\lt", "le": r"\le"}
_TEX_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}", "colebrook": r"f_\mathrm{Colebrook}"}
_TEX_FUNCTIONS |= {name: "\\" + name for name in ("exp", "sin", "cos", "tan", "min", "max")}


def latex_name(name: str) -> str:
    r"""A symbol's name, typeset.

    >>> latex_name("tau_0"), latex_name("u_max"), latex_name("u_star")
    ('\\tau_{0}', 'u_{\\mathrm{max}}', 'u_{*}')
    """
    numbered = re.fullmatch(r"([^\W\d_]+)(\d+)", name)
    stem, *subscripts = numbered.groups() if numbered else name.strip("_").split("_")
    head, below = _word(stem), ",".join(map(latex_name, subscripts))
    if subscripts and subscripts[-1] in _TEX_MARKS:
        return _TEX_MARKS[subscripts[-1]].format(latex_name("_".join([stem, *subscripts[:-1]])))
    return f"{head}_{{{below}}}" if below else head


def _word(word: str) -> str:
    return _TEX_WORDS.get(word, word if len(word) == 1 or word.isdigit() else rf"\mathrm{{{word}}}")


def latex_number(value: float, figures: int = 6) -> str:
    digits, _, power = f"{value:.{figures}g}".partition("e")
    return rf"{digits} \times 10^{{{int(power)}}}" if power else digits


def fraction(node: Node) -> tuple[bool, list[Node], list[Node]]:
    """Split a product into whether it is negative, the factors above the line, and those below."""
    if node[0] == "mul":
        parts = [fraction(factor) for factor in node[1:]]
        top = [item for _, above, _ in parts for item in above]
        bottom = [item for _, _, below in parts for item in below]
        return sum(part[0] for part in parts) % 2 == 1, top, bottom
    if node[0] == "rat":
        p, q = ([("rat", abs(n), 1)] if abs(n) != 1 else [] for n in node[1:])
        return node[1] < 0, p, q
    if node[0] == "float":
        return node[1] < 0, [("float", abs(node[1]))], []
    if node[0] == "pow" and node[2][0] == "rat" and node[2][1] < 0:
        power = ("rat", -node[2][1], node[2][2])
        if power != ONE:
            return False, [], [("pow", node[1], power)]
        return False, [], list(node[1][1:]) if node[1][0] == "mul" else [node[1]]
    return False, [node], []


class Text:
    """Python's notation, which can be read back."""

    times = "*"

    def show(self, node: Node) -> str:
        if node[0] == "add":
            terms = [self.product(term) for term in node[1:]]
            rest = (
                f" - {term[1:].lstrip()}" if term[0] == "-" else f" + {term}" for term in terms[1:]
            )
            return terms[0] + "".join(rest)
        return self.product(node)

    def product(self, node: Node) -> str:
        negative, top, bottom = fraction(node)
        sign = "-" if negative else ""
        if bottom:
            return sign + self.quotient(top, bottom)
        return sign + (self.factors(top) if negative or len(top) != 1 else self.single(top[0]))

    def single(self, node: Node) -> str:
        return self.show(node) if node[0] == "add" else self.atom(node)

    def factors(self, nodes: list[Node]) -> str:
        return self.times.join(map(self.factor, nodes)) or "1"

    def factor(self, node: Node) -> str:
        compound = node[0] == "add" or fraction(node) != (False, [node], [])
        return self.bracket(self.show(node)) if compound and node != ONE else self.atom(node)

    def base(self, node: Node) -> str:
        simple = node[0] in ("sym", "const", "call") or (node[0] == "rat" and node[2] == 1)
        return self.factor(node) if simple else self.bracket(self.show(node))

    def bracket(self, text: str) -> str:
        return f"({text})"

    def quotient(self, top: list[Node], bottom: list[Node]) -> str:
        below = self.factors(bottom)
        return f"{self.factors(top)}/{self.bracket(below) if len(bottom) > 1 else below}"

    def atom(self, node: Node) -> str:
        op = node[0]
        if op in ("rat", "sym", "const"):
            return str(node[1])
        if op == "float":
            return f"{node[1]:.6g}"
        if op == "pow":
            if node[2] == HALF:
                return f"sqrt({self.show(node[1])})"
            return f"{self.base(node[1])}**{self.base(node[2])}"
        parts = [self.show(child) for child in node[1:]]
        if op in RELATIONS:
            return f" {RELATIONS[op]} ".join(parts)
        if op == "integral":
            return f"integrate({parts[0]}, ({', '.join(parts[1:])}))"
        return f"{parts.pop(0) if op == 'call' else op}({', '.join(parts)})"


class Latex(Text):
    """The one LaTeX printer. Names are word characters only, so nothing needs escaping.

    It takes three more nodes, which only arrange the page: ``("tex", latex)`` for what is typeset
    already, ``("frac", top, bottom)``, and ``("row", *factors)`` for factors that stay apart.
    """

    times = " "

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)"

    def factors(self, nodes: list[Node]) -> str:
        return self.join([self.factor(node) for node in nodes] or ["1"], self.times)

    def join(self, pieces: list[str], gap: str) -> str:
        text, *rest = pieces
        for piece in rest:
            two_letters = piece.startswith(r"\delta ") or re.search(r"\\Delta \w$", text)
            joint = r" \, " if two_letters and gap == " " else gap
            text += (r" \times " if piece[0].isdigit() else joint) + piece
        return text

    def factor(self, node: Node) -> str:
        text = super().factor(node)
        is_slope = node[0] == "sym" and "/" in text
        return self.bracket(text) if text[0] == "-" or is_slope else text

    def base(self, node: Node) -> str:
        text = super().base(node)
        return node[1] if node[0] == "tex" and re.fullmatch(r"[\d.]+", node[1]) else text

    def quotient(self, top: list[Node], bottom: list[Node]) -> str:
        above, below = (self.show(n[0]) if len(n) == 1 else self.factors(n) for n in (top, bottom))
        return rf"\frac{{{above}}}{{{below}}}"

    def atom(self, node: Node) -> str:
        op = node[0]
        if op == "sym":
            return latex_name(node[1])
        if op == "const":
            return _TEX_CONSTANTS[node[1]]
        if op in ("rat", "tex"):
            return str(node[1])
        if op == "float":
            return latex_number(node[1])
        if op == "frac":
            return self.quotient([node[1]], [node[2]])
        if op == "row":
            first, *rest = map(self.factor_of_integral, node[1:])
            return self.join([first, *(self.factor(("tex", each)) for each in rest)], r" \, ")
        if op == "pow":
            if node[2] == HALF:
                return rf"\sqrt{{{self.show(node[1])}}}"
            return f"{self.base(node[1])}^{{{self.show(node[2])}}}"
        if op == "diff":
            return self.derivative(node)
        if op == "integral":
            variable, low, high = map(self.show, node[2:])
            body = self.factor_of_integral(node[1])
            return rf"\int_{{{low}}}^{{{high}}} {body} \, d{variable}"
        parts = [self.show(child) for child in node[1:]]
        if op in RELATIONS:
            return f" {_TEX_RELATIONS[op]} ".join(parts)
        if op == "subs":
            return rf"\left[{parts[0]}\right]_{{{parts[1]} = {parts[2]}}}"
        if op == "abs":
            return rf"\left|{parts[0]}\right|"
        name = parts.pop(0) if op == "call" else _TEX_FUNCTIONS.get(op, rf"\mathrm{{{op}}}")
        return name + self.bracket(", ".join(parts))

    def factor_of_integral(self, node: Node) -> str:
        return self.factor(node) if node[0] == "add" else self.show(node)

    def derivative(self, node: Node) -> str:
        body, order = node[1], 1
        while body[0] == "diff" and body[2] == node[2]:
            body, order = body[1], order + 1
        power = f"^{{{order}}}" if order > 1 else ""
        below = f"d {self.show(node[2])}{power}"
        if body[0] == "call" and body[2:] == (node[2],):
            return rf"\frac{{d{power} {self.show(body[1])}}}{{{below}}}"
        return rf"\frac{{d{power}}}{{{below}}}{self.bracket(self.show(body))}"


text = Text().show
latex = Latex().show
