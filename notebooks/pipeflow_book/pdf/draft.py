"""Gather what some documents are made of, and typeset them."""

import hashlib
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import typst

from pipeflow_book.pdf import markup
from pipeflow_book.pdf.fonts import installed_fonts

Warn = Callable[[str], None]

_STYLE = Path(__file__).with_name("style.typ")
_IMPORT = '#import "/style.typ": *\n'
_PLACE = re.compile("\0(\\d+)\0")
_FORMULA = re.compile(r'(#formula\("\w+", "([^"]*)"\))\[(.*?(?:\$|#unreadable))\];', re.DOTALL)
_LEFT_OUT = re.compile(r'#left-out\("([^"]*)"\)')


class CannotTypeset(Exception):
    """Typst refused a document."""


class Draft:
    """Gives pieces of Typst source, and makes PDFs of sources built from them.

    A piece of prose is only a place-holder until :meth:`pdfs`, which converts them all at once.
    ``warn`` is told of anything that is not printed as it should be.
    """

    def __init__(self, warn: Warn) -> None:
        self.warn = warn
        self._fragments: dict[str, int] = {}
        self._files = {_STYLE.name: _STYLE.read_bytes()}

    def prose(self, markdown: str) -> str:
        """Markdown, as Typst content in brackets."""
        return self._hold(markup.from_markdown(markdown))

    def html(self, fragment: str) -> str:
        """HTML, as Typst content in brackets."""
        return self._hold(markup.from_html(fragment))

    def file(self, content: bytes, suffix: str) -> str:
        """The quoted path at which a document finds ``content``."""
        name = f"{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
        self._files[name] = content
        return f'"/{name}"'

    def _hold(self, fragment: str) -> str:
        return f"[\0{self._fragments.setdefault(fragment, len(self._fragments))}\0]"

    def pdfs(self, sources: Iterable[str], tagged: bool = True) -> Iterator[bytes]:
        """Typeset each source. Tags serve screen readers, and cost time and size."""
        pieces = markup.to_typst(list(self._fragments))
        with tempfile.TemporaryDirectory(prefix="pipeflow-") as folder:
            for name, content in self._files.items():
                Path(folder, name).write_bytes(content)
            compiler = typst.Compiler(root=folder, font_paths=installed_fonts())

            def typeset(source: str) -> bytes:
                pdf = compiler.compile((_IMPORT + source).encode(), format="pdf", pdf_tags=tagged)
                assert isinstance(pdf, bytes)
                return pdf

            for what in dict.fromkeys(_LEFT_OUT.findall("".join(pieces))):
                self.warn(f"The PDF leaves out {_unquoted(what)}.")
            for source in sources:
                try:
                    yield typeset(_filled(source, pieces))
                except typst.TypstError:
                    pieces = self._without_bad_formulas(pieces, typeset)
                    try:
                        yield typeset(_filled(source, pieces))
                    except typst.TypstError as error:
                        raise CannotTypeset(f"Typst could not make the PDF: {error}") from None

    def _without_bad_formulas(
        self, pieces: list[str], typeset: Callable[[str], bytes]
    ) -> list[str]:
        """Find by halving the formulas that Typst refuses, and show their LaTeX in their place."""

        def refused(formulas: list[str]) -> list[str]:
            try:
                typeset("\n\n".join(formulas))
            except typst.TypstError:
                half = len(formulas) // 2
                return refused(formulas[:half]) + refused(formulas[half:]) if half else formulas
            return []

        found = {each[0]: each for piece in pieces for each in _FORMULA.finditer(piece)}
        for bad in refused(list(found)):
            latex = found[bad][2]
            self.warn(f"The PDF shows this formula as it was typed: {_unquoted(latex)}")
            pieces = [piece.replace(bad, f'#raw("{latex}");') for piece in pieces]
        return pieces


def _filled(source: str, pieces: list[str]) -> str:
    return _PLACE.sub(lambda place: pieces[int(place[1])], source)


def _unquoted(text: str) -> str:
    return re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), text)
