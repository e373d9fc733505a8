"""Turn typed or pasted text into plain characters and single words."""

import re
import unicodedata

from pipeflow_nb.units.definitions import PREFIXES

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺¯˙⋅·ᐟ⁄", "0123456789-+-...//")
_SUPERSCRIPT = re.compile(r"(?:[⁻⁺¯] ?)?[⁰¹²³⁴-⁹]+(?:[˙⋅·ᐟ⁄][⁰¹²³⁴-⁹]+)?")
_LOWERED_MINUS = re.compile(r"-\^\((?=\d)")  # an ordinary minus before a raised digit
_FRACTION = re.compile("[¼-¾⅐-⅞]")
_BEFORE = str.maketrans({"º": "°", "˚": "°", "ᵒ": "°", "″": '"', "”": '"', "’": "'", "′": "'"})
_AFTER = str.maketrans(
    dict.fromkeys("−‐‑‒–—―˗\uf02d", "-")  # the last is the Symbol font's, as PDFs hold it
    | dict.fromkeys("⋅•∙・‧\uf0d7", "·")
    | dict.fromkeys("×✕⨯∗\uf0b4", "*")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad\u200e\u200f$", None)
    | {"μ": "u", "\uf06d": "u", "ˆ": "^", "π": " pi ", "Δ": "delta_"}
    | {"[": "(", "]": ")", "{": "(", "}": ")"}
)
_LATEX = (
    (r"\\(?:mathrm|text|textrm|rm)\s*\{([^{}]*)\}", r"\1"),
    (r"\\times", "*"),
    (r"\\cdot", "·"),
    (r"\\mu\s*", "u"),
    (r"\^\{?\\circ\}?", "°"),
    (r"\\%", "%"),
    (r"\\[,;: !]", " "),
)
_START, _END = r"(?<![a-z_])", r"(?![a-z_])"
_OF = r"[ _-]*(?:(?:head|column) )?(?:of )?"
_DOTTED = "rpm|rps|psi|psf|gpm|cfs|cfm|lps|lpm|mgd|mld|mph|kph|kmph|fps|bhp|hp|cc|cp|cs|us|uk"
_PHRASES = [
    (re.compile(pattern, re.I), replacement)
    for pattern, replacement in (
        (r"^(?:[^\W\d]\w{0,15} ?)?[=≈] ?|^(?:~|about |approx\.? |approximately )", ""),
        (r"(?<=[^\d.]) ?[.,;]$|(?<=\d)[.,;]$", ""),
        (r"\*\*", "^"),
        *((_START + r"\. ?".join(word) + rf"{_END}\.?", word + " ") for word in _DOTTED.split("|")),
        (rf"{_START}per ?cent{_END}", "%"),
        (rf"{_START}(?:u\.?s\.?)[ _]*(?=gal|gpm)", ""),
        (rf"{_START}(?:imperial|imp\.?|uk) *gal(?:lon)?s?{_END}", "impgal"),
        (rf"{_START}(?:imperial|imp\.?|uk) *gpm{_END}", "igpm"),
        (rf"{_START}horse[ -]power", "horsepower"),
        (rf"{_START}metric (?:horsepower|hp){_END}", "metric_horsepower"),
        (rf"{_START}metric ton(?:ne)?s?{_END}", "tonne"),
        (rf"{_START}({'|'.join(PREFIXES)})[ -](?=[a-z]{{3}})", r"\1"),
        (r"(?<=\d) ?k (?=(?:pa|n|w|j|g|m)(?![a-z]))", " k"),
        (rf"{_START}(?:kg|kilogram(?:me)?s?)(?:[ _-](?:force|f|wt){_END}| ?\(f\))", "kgf"),
        (rf"{_START}(?:lbs?|pounds?)(?:[ _-](?:force|f){_END}| ?\(f\))", "lbf"),
        (rf"{_START}(?:lbs?|pounds?)(?:[ _-]mass|_m){_END}", "lbm"),
        (rf"(?:°|{_START}deg(?:ree)?s?\.?) ?(?=celsius|centigrade|fahrenheit|kelvin|rankine)", ""),
        (rf"(?:° ?|{_START}(?:deg(?:ree)?s?\.?[ _]?|(?-i:o(?=[CF]))))([cfkr]){_END}", r"deg\1"),
        (rf"{_OF}(?:h_?2[o0]|water|w\.?[cg]|aq)(?: (?:column|gauge|head))?{_END}\.?", "@H2O "),
        (rf"{_OF}(?:hg|mercury)(?: column)?{_END}", "@Hg "),
        (rf" (?:head )?of (?:the )?(?:oil|liquid|fluid|head){_END}| head$", " "),
        (r"(?<=[a-z\d]) ?(?:\((?:gauge|gage|abs|absolute)\.?\)| (?:gauge|gage|abs|absolute))$", ""),
        (r"(?:(?<=pa)|(?<=bar)|(?<=psi)) ?\([ga]\)$", ""),
        (r"""(?<=\d) ?(?:"|'')""", " in "),
        (r"(?<=\d)'(?!\d{3})", " ft "),
        (rf"[ -]?{_START}per{_END}-?", "/"),
        (rf"{_START}x{_END}", "*"),
    )
]


def plain_text(text: str) -> str:
    """The same quantity in the few characters and words that the grammar knows.

    >>> plain_text("1.5 × 10⁻³ N·s per m²")
    '1.5 * 10^(-3) N·s/ m^(2)'
    """
    if "\\" in text:
        for pattern, replacement in _LATEX:
            text = re.sub(pattern, replacement, text)
    if not text.isascii():
        # Raised digits and fractions come first: NFKC would turn 10³ into 103 and 1½ into 11/2.
        text = _SUPERSCRIPT.sub(lambda m: f"^({m[0].translate(_SUPERSCRIPTS)})", text)
        text = _FRACTION.sub(r" \g<0>", text).translate(_BEFORE)
        text = unicodedata.normalize("NFKC", text)
    text = _LOWERED_MINUS.sub("^(-", " ".join(text.translate(_AFTER).split()))
    for phrase, replacement in _PHRASES:
        text = phrase.sub(replacement, text)
    return " ".join(text.split())
