"""Take a line or two from a paragraph of Markdown, in whole sentences."""

import re
from collections.abc import Iterable

from pipeflow_book.site import markup

TWO_LINES = 160  # characters, on a slide
# What is never cut: mathematics, code, emphasis, and anything in brackets.
_WHOLE = r"\$[^$]+\$|`[^`]+`|\*\*.+?\*\*|\*[^*]+\*|\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)"
_GAP = r"(?:(?<=[.?!])|(?<=[.?!][*)\"”])|(?<=[.?!]\*\*)) (?![a-z])"
_REFERS_BACK = re.compile(r"(It|Its|They|Their|That|Those)\b")


def split(paragraph: str) -> list[str]:
    """The sentences.

    >>> split("Take $r = 0. 5$ m, e.g. here. *Why? Guess.* (See below.) Go on.")
    ['Take $r = 0. 5$ m, e.g. here.', '*Why? Guess.*', '(See below.)', 'Go on.']
    """
    text = " ".join(paragraph.split())
    return re.sub(f"({_WHOLE})|{_GAP}", lambda match: match[1] or "\n", text).split("\n")


def opening(paragraph: str) -> str:
    """The first sentence, and as many after it as fit."""
    return " ".join(_fitting(split(paragraph)))


def ending(paragraph: str) -> str:
    """The last sentence that is no aside, and as many before it as fit.

    It does not start at an "It" whose meaning has been left behind.
    A paragraph that opens with a title in bold is known by that, and so gives its opening.
    """
    found = split(paragraph)
    if re.fullmatch(r"\*\*[^*]+\*\*", found[0]):
        return opening(paragraph)
    plain = [sentence for sentence in found if not sentence.startswith("(")] or found
    start = len(plain) - len(_fitting(reversed(plain)))
    while start and all(map(_REFERS_BACK.match, plain[start:])):
        start -= 1
    while start and _REFERS_BACK.match(plain[start]):
        start += 1
    return " ".join(_fitting(plain[start:]))


def _fitting(sentences: Iterable[str]) -> list[str]:
    taken: list[str] = []
    for sentence in sentences:
        if taken and len(markup.words(markup.phrase(" ".join([*taken, sentence])))) > TWO_LINES:
            break
        taken.append(sentence)
    return taken
