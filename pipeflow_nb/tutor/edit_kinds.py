"""The kinds of edit to a formula: each one's name in reports, its words and its likelihood."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from pipeflow_nb.formula import printing
from pipeflow_nb.formula.tree import Node

TYPICAL, USUAL, UNUSUAL, RARE = 1.0, 0.3, 0.1, 0.03  # relative likelihoods
LOST_FACTOR = "factor lost or gained"
GUESS = "guessed from another value"  # which is named, but earns nothing

Quantities = Mapping[str, tuple[str, str]]  # the label and the unit of each name in reach

_KINDS = {
    "no constant": (USUAL, "factor left out", "leaving out the {} in {}"),
    "no factor": (UNUSUAL, "factor left out", "leaving out {}"),
    "factor twice": (RARE, "factor counted twice", "counting {} twice"),
    "times": (UNUSUAL, "factor inverted", "multiplying by {}, not dividing"),
    "over": (UNUSUAL, "factor inverted", "dividing by {}, not multiplying"),
    "inverse": (UNUSUAL, "ratio upside down", "turning {} upside down"),
    "extra factor": (RARE, "extra factor", "multiplying by {} once too often"),
    "lost factor": (RARE, "factor left out", "losing a factor of {}"),
    "multiple": (UNUSUAL, LOST_FACTOR, "losing or gaining a factor of {}"),
    "no term": (USUAL, "term left out", "leaving {} out of {}"),
    "one term": (UNUSUAL, "term left out", "keeping only {} of {}"),
    "term twice": (RARE, "term counted twice", "counting {} twice"),
    "plus": (USUAL, "sign of a term", "adding {}, not subtracting it"),
    "minus": (USUAL, "sign of a term", "subtracting {}, not adding it"),
    "all plus": (UNUSUAL, "sign of a term", "adding every term of {}"),
    "sign": (UNUSUAL, "lost sign", "reversing the sign in {}"),
    "added": (RARE, "extra term", "adding {} to {}"),
    "taken": (RARE, "extra term", "taking {} from {}"),
    "no power": (USUAL, "power left out", "leaving out the power in {}"),
    "no root": (USUAL, "root left out", "leaving out the root in {}"),
    "power": (UNUSUAL, "wrong power", "writing {} for {}"),
    "powers": (UNUSUAL, "wrong power", "using powers of {} in place of {}"),
    "power of a sum": (USUAL, "power of a sum", "writing {} for {}"),
    "swap": (USUAL, "one quantity for another", "using {} for {}"),
    "given": (USUAL, "one quantity for another", "giving {}"),
    "exchange": (UNUSUAL, "two quantities exchanged", "exchanging {} and {}"),
    "half": (RARE, "quantity halved", "using half of {}"),
    "twice": (RARE, "quantity doubled", "using twice {}"),
    "four times": (RARE, "quantity quadrupled", "using 4 times {}"),
    "guess": (UNUSUAL, GUESS, "taking {} times {}"),
    "rest": (RARE, "complement given", "giving the rest of the whole"),
    "unit": (UNUSUAL, "unit misconverted", "a slip in converting a unit"),
    "angle": (USUAL, "wrong function of the angle", "using {} for {}"),
    "degrees": (USUAL, "degrees read as radians", "working {} with degrees taken as radians"),
    "no function": (RARE, "function left out", "writing {} for {}"),
    "no integral": (UNUSUAL, "not integrated", "taking {} as {} throughout, not integrating"),
}


class Edit(NamedTuple):
    """A wrong formula. Each ``{}`` in ``words`` stands for one of the ``pieces``."""

    result: Node
    likelihood: float
    name: str
    words: str
    pieces: tuple[Node, ...] = ()

    def weighed(self, factor: float) -> "Edit":
        return self._replace(likelihood=self.likelihood * factor)

    def below_the_line(self) -> "Edit":
        """The same edit made in a divisor, where multiplying and dividing change places."""
        times, over = _KINDS["times"][2], _KINDS["over"][2]
        return self._replace(words={times: over, over: times}.get(self.words, self.words))

    def cause(self, quantities: Quantities) -> str:
        def shown(piece: Node) -> str:
            text = printing.text(piece).replace("answer.", "").replace("**", "^").replace("*", " ")
            label = quantities.get(piece[1], ("",))[0].split(", ")[0] if piece[0] == "sym" else ""
            is_plain = label and "$" not in label and len(label.split()) < 9
            return f"the {label} ({text})" if is_plain else re.sub(r"\bpi\b", "π", text)

        return self.words.format(*map(shown, self.pieces)) if self.pieces else self.words


def edit(kind: str, result: Node, *pieces: Node, weight: float = 1) -> Edit:
    likelihood, name, words = _KINDS[kind]
    return Edit(result, round(likelihood * weight, 3), name, words, pieces)
