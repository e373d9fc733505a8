"""Use the pages of a finished PDF again, which is much quicker than typesetting them again."""

import re
from collections.abc import Iterable

from pipeflow_book.pdf.draft import Draft, Warn
from pipeflow_book.pdf.markup import quoted


def page_count(pdf: bytes) -> int:
    """Of a PDF that Typst wrote."""
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def ready_made(draft: Draft, pdf: bytes, pages: int | None = None) -> str:
    """Typst for a PDF's first ``pages``, or for all of them."""
    return f"#ready-made({draft.file(pdf, 'pdf')}, {pages or page_count(pdf)})\n"


def bound_together(title: str, pdfs: Iterable[bytes], ending: bytes, warn: Warn) -> bytes:
    """One file in which each PDF starts on a new sheet. Their common ``ending`` is stored once."""
    draft, shared = Draft(warn), page_count(ending)
    source, last_pages = f"#show: plain.with({quoted(title)})\n", ready_made(draft, ending)
    for pdf in pdfs:
        pages = page_count(pdf)
        source += ready_made(draft, pdf, pages - shared) + last_pages + "#page[]\n" * (pages % 2)
    (bound,) = draft.pdfs([source], tagged=False)
    return bound
