"""The book and its formula sheet as PDF, from the executed chapters. Nothing is run."""

import base64
import re
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from pipeflow_book.contents import CHAPTERS
from pipeflow_book.pdf.draft import Draft, Warn
from pipeflow_book.pdf.formulas import Notebook, chart_page, formula_sheet, result_parts
from pipeflow_book.pdf.markup import quoted

BOOK_PDF, FORMULAS_PDF = "book.pdf", "formulas.pdf"
TITLE = "Viscous and pipe flow"
_SUBTITLE = (
    "From one force balance to a town’s water mains. Each result is derived in plain sight by "
    "SymPy, and then checked. To move the sliders and change the working, run `pipeflow lab`."
)
_HEADING_OR_CODE = re.compile(r"^```.*?^```|^(#{1,4}) ([^\n]+)", re.MULTILINE | re.DOTALL)
_PICTURES = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "svg"}
_MM_PER_PIXEL, _TEXT_WIDTH_MM = 0.17, 166


def book_pdfs(
    notebooks: Mapping[str, Notebook], notes: str = "", warn: Warn = warnings.warn
) -> dict[str, bytes]:
    """Both files, by name. ``notebooks`` are by stem; ``notes`` is Markdown on the assignments."""
    draft = Draft(warn)
    book = [f"#show: book.with({quoted(TITLE)}, {draft.prose(_SUBTITLE)})"]
    for stem in (chapter.stem for chapter in CHAPTERS if chapter.stem in notebooks):
        book += _chapter(draft, stem, notebooks[stem])
    if notes:
        book += ["#pagebreak()", '#target("assignments", "")', *_prose(draft, "assignments", notes)]
    reference = formula_sheet(draft, notebooks) + chart_page(draft)
    sheet = f'#show: plain.with("{TITLE}: formula sheet")\n#set page(numbering: "1")\n{reference}'
    pdfs = draft.pdfs(["\n\n".join([*book, reference]), sheet])
    return dict(zip((BOOK_PDF, FORMULAS_PDF), pdfs, strict=True))


def _chapter(draft: Draft, stem: str, notebook: Notebook) -> Iterator[str]:
    yield f'#pagebreak(weak: true)\n#target({quoted(stem)}, "")'
    for cell in notebook["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            for name, kinds in cell.get("attachments", {}).items():
                for kind, data in kinds.items():
                    address = f"data:{kind};base64,{''.join(data)}"
                    source = source.replace(f"attachment:{name}", address)
            yield from _prose(draft, stem, source)
        # A cell tagged "answers" only checks the numbers that the prose quotes.
        elif cell["cell_type"] == "code" and "answers" not in cell["metadata"].get("tags", ()):
            outputs = cell["outputs"]
            only_draws = outputs and all(_PICTURES.keys() & o.get("data", {}) for o in outputs)
            if source.strip() not in ("", "summary()") and not only_draws:
                yield f'#raw({quoted(source.strip())}, lang: "python", block: true)'
            yield from (_output(draft, output) for output in outputs)


def _prose(draft: Draft, page: str, markdown: str) -> Iterator[str]:
    yield f"#{draft.prose(markdown)}"
    for heading in filter(None, (found[2] for found in _HEADING_OR_CODE.finditer(markdown))):
        place = re.sub(r"[^a-z0-9]+", "-", heading.lower()).strip("-")
        yield f"#target({quoted(page)}, {quoted(place)})"


def _output(draft: Draft, output: Mapping[str, Any]) -> str:
    data, metadata = output.get("data", {}), output.get("metadata", {})
    ours = metadata.get("pipeflow", {})
    for kind, suffix in _PICTURES.items():
        if kind in data:
            content, about = "".join(data[kind]), metadata.get(kind, {})
            picture = content.encode() if suffix == "svg" else base64.b64decode(content)
            width = min(about.get("width", 640) * _MM_PER_PIXEL, _TEXT_WIDTH_MM)
            alt = quoted(about.get("alt", ""))
            return f"#picture({draft.file(picture, suffix)}, {alt}, {width:.1f}mm)"
    if "result" in ours:
        return f"#result({', '.join(result_parts(draft, ours))})"
    if "text/markdown" in data:
        prose = draft.prose("".join(data["text/markdown"]))
        return f"#check({prose})" if "check" in ours else f"#{prose}"
    if "text/html" in data:
        return "#" + draft.html("".join(data["text/html"]))
    if "text/latex" in data:
        return "#" + draft.prose(f"$${''.join(data['text/latex']).strip().strip('$')}$$")
    if output["output_type"] == "error":
        return f"#printed({quoted(output['ename'] + ': ' + output['evalue'])})"
    return f"#printed({quoted(''.join(data.get('text/plain', output.get('text', ''))).rstrip())})"
