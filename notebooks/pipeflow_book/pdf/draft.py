"""Gather what some documents are made of, and typeset them."""

import hashlib
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import SimpleQueue

import typst

from pipeflow_book.pdf import markup
from pipeflow_book.pdf.fonts import code_point, installed_fonts, unprintable

Warn = Callable[[str], None]

_STYLES = [Path(__file__).with_name(name) for name in ("style.typ", "exam.typ")]
_IMPORT = "".join(f'#import "/{style.name}": *\n' for style in _STYLES)
# Typst lays a piece out once for all the documents that share it, if it has a file of its own.
_PROSE = '#let prose(number) = include "/" + str(number) + ".typ"\n'
_FORMULA = re.compile(r'(#formula\("\w+", "([^"]*)"\))\[(.*?(?:\$|#unreadable))\];', re.DOTALL)
_LEFT_OUT = re.compile(r'#left-out\("([^"]*)"\)')


class CannotTypeset(Exception):
    """Typst refused a document."""


class Draft:
    """Gives pieces of Typst source, and makes PDFs of sources built from them.

    Prose is not converted until :meth:`pdfs`, since pandoc is quicker with all of it at once.
    ``warn`` is told of anything that is not printed as it should be.
    """

    def __init__(self, warn: Warn) -> None:
        self.warn = warn
        self._fragments: dict[str, int] = {}
        self._files = {style.name: style.read_bytes() for style in _STYLES}

    def prose(self, markdown: str) -> str:
        """Markdown, as an expression for Typst content."""
        return self._hold(markup.from_markdown(markdown))

    def html(self, fragment: str) -> str:
        """HTML, as an expression for Typst content."""
        return self._hold(markup.from_html(fragment))

    def file(self, content: bytes, suffix: str) -> str:
        """The quoted path at which a document finds ``content``."""
        name = f"{hashlib.sha256(content).hexdigest()[:16]}.{suffix}"
        self._files[name] = content
        return f'"/{name}"'

    def _hold(self, fragment: str) -> str:
        return f"prose({self._fragments.setdefault(fragment, len(self._fragments))})"

    def pdfs(self, sources: Iterable[str], tagged: bool = True) -> Iterator[bytes]:
        """Typeset each source, one on each core. Tags serve screen readers, and cost time."""
        pieces, sources = markup.to_typst(list(self._fragments)), list(sources)
        if lacking := unprintable("".join([*pieces, *sources])):
            codes = ", ".join(map(code_point, lacking))
            self.warn(f"No installed font has {codes}, so the PDF shows a box. Install one.")
        for what in dict.fromkeys(_LEFT_OUT.findall("".join(pieces))):
            self.warn(f"The PDF leaves out {_unquoted(what)}.")
        with tempfile.TemporaryDirectory(prefix="pipeflow-") as scratch:
            folder, fonts = Path(scratch), installed_fonts()
            compilers: SimpleQueue[typst.Compiler] = SimpleQueue()
            for _ in range(markup.CORES):
                compilers.put(typst.Compiler(root=scratch, font_paths=fonts))

            def typeset(source: str) -> bytes:
                compiler = compilers.get()
                try:
                    pdf = compiler.compile(
                        (_IMPORT + _PROSE + source).encode(), format="pdf", pdf_tags=tagged
                    )
                finally:
                    compilers.put(compiler)
                assert isinstance(pdf, bytes)
                return pdf

            for name, content in self._files.items():
                (folder / name).write_bytes(content)
            done = 0
            for last_try in (False, True):
                for number, piece in enumerate(pieces):
                    (folder / f"{number}.typ").write_bytes((_IMPORT + piece).encode())
                try:
                    with ThreadPoolExecutor(markup.CORES) as pool:
                        for pdf in pool.map(typeset, sources[done:]):
                            done += 1
                            yield pdf
                    return
                except typst.TypstError as error:
                    if last_try:
                        raise CannotTypeset(f"Typst could not make the PDF: {error}") from None
                    pieces = self._without_bad_formulas(pieces, typeset)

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


def _unquoted(text: str) -> str:
    return re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), text)
