"""Text from bytes, without guessing at a code page."""

import codecs
import re
import unicodedata

from pipeflow_grading.base.errors import PipeflowError

_BOMS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str, bytes]:
    """A file's text, its encoding and its byte-order mark.

    Unicode is recognised in all its forms. So is Excel's Western code page, when it gives
    ordinary Western names. Any other has to be named.
    """
    bom = next((bom for bom in _BOMS if data.startswith(bom)), b"")
    body = data.removeprefix(bom)
    chosen = _BOMS.get(bom) or encoding or _unmarked(body)
    try:
        chosen = codecs.lookup(chosen).name.removesuffix("-sig")
        chosen += "-le" if chosen in ("utf-16", "utf-32") else ""
        text = body.decode(chosen)
    except LookupError:
        raise PipeflowError(f'There is no encoding "{encoding}". Try one such as cp1251.') from None
    except UnicodeDecodeError as error:
        text = body.decode("cp1252", errors="replace")
        if bom or encoding or chosen != "utf-8":
            raise _unknown(name, body[: error.start].decode(chosen), f"not {chosen}") from None
        if odd := _first_odd_word(text):
            cause = f'in an old code page (as Western text it has "{odd[0]}")'
            raise _unknown(name, text[: odd.start()], cause) from None
        chosen = "cp1252"
    if "\0" in text:
        raise PipeflowError(f"{name} is not a text file. Save it as CSV or .xlsx.")
    return text, chosen, bom


def _unmarked(data: bytes) -> str:
    """UTF-16 shows itself by the zero byte that goes with each comma and line end."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if even + odd < len(data) / 20 or not data:
        return "utf-8"
    return "utf-16-le" if odd > even else "utf-16-be"


def _first_odd_word(text: str) -> re.Match[str] | None:
    """A word that no Western name would be: other code pages read as cp1252 are full of them."""
    for word in re.finditer(r"[^\s,;\"|]*[^\x00-\x7f\s][^\s,;\"|]*", text):
        letters = re.sub("[‘’“”–—…·°€]", " ", word[0])
        if (
            any(not c.isascii() and unicodedata.category(c) not in ("Ll", "Lu") for c in letters)
            or re.search(r"[^\x00-\x7f]{3}|[ÐðÝýÞþƒ]|[a-z][À-ÖØ-ÝŠŽŒŸ]|Ã[^A-Z]", letters)
            or re.search("[‘“”…·°€–—][a-z]", word[0][1:])
            or (len(letters.strip()) > 1 and not re.search("[A-Za-z]", letters))
        ):
            return word
    return None


def _unknown(name: str, before: str, cause: str) -> PipeflowError:
    row = len(re.findall(r"\r\n|\r|\n", before)) + 1
    return PipeflowError(
        f'{name}, row {row}: the text is {cause}. Save the file as "CSV UTF-8", or name its '
        "encoding, as in --encoding cp1251. Nothing was changed."
    )
