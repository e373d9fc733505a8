"""Turn Markdown and HTML into Typst, and keep plain text plain.

Markdown goes by way of HTML. It is then read as Jupyter reads it, and its own HTML is understood.
"""

import html
import json
import os
import re
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pypandoc
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

CORES = min(os.cpu_count() or 1, 8)


def quoted(text: str) -> str:
    r"""A Typst string, in which nothing is markup.

    >>> print(quoted('#read("x") \\'))
    "#read(\u{22}x\u{22}) \u{5c}"
    """
    escaped = re.sub(r'["\\\x00-\x1f\[\]]', lambda found: rf"\u{{{ord(found[0]):x}}}", text)
    return f'"{escaped}"'


def _maths(latex: str, display: bool) -> str:
    kind = "display" if display else "inline"
    return f'<span data-maths="{kind}" data-tex="{html.escape(latex.strip())}">.</span>'


def _maths_rule(_renderer: Any, tokens: list[Token], index: int, *_rest: Any) -> str:
    return _maths(tokens[index].content, tokens[index].type != "math_inline")


def _block_rule(*arguments: Any) -> str:
    return f"<p>{_maths_rule(*arguments)}</p>"


_PARSER = MarkdownIt("commonmark", {"typographer": True}).enable(["table", "smartquotes"])
_PARSER.use(dollarmath_plugin, double_inline=True, allow_labels=False)
_PARSER.add_render_rule("math_inline", _maths_rule)
_PARSER.add_render_rule("math_inline_double", _maths_rule)
_PARSER.add_render_rule("math_block", _block_rule)


def from_markdown(markdown: str) -> str:
    """HTML for :func:`to_typst`. Paper cannot fold, so what a notebook folds is set aside."""
    page = re.sub(r"<details[^>]*>", '<div class="aside">', _PARSER.render(markdown))
    page = re.sub(r"<summary[^>]*>(.*?)</summary>", r'<div class="label">\1</div>', page)
    return page.replace("</details>", "</div>")


def from_html(fragment: str) -> str:
    """HTML for :func:`to_typst`, from HTML that may hold ``$...$``."""
    if "mathjax_ignore" in fragment:
        return fragment
    return re.sub(r"\$\$?([^$<]+)\$\$?", lambda m: _maths(html.unescape(m[1]), False), fragment)


def to_typst(fragments: Sequence[str]) -> list[str]:
    """Convert pieces of HTML, in one run of pandoc for each core."""
    command = [pypandoc.get_pandoc_path(), "lua", str(Path(__file__).with_name("to_typst.lua"))]

    def convert(start: int) -> list[str]:
        sent = json.dumps(list(fragments[start : start + size])).encode()
        done = subprocess.run(command, input=sent, capture_output=True, check=True)
        return json.loads(done.stdout)

    size = len(fragments) // CORES + 1
    with ThreadPoolExecutor(CORES) as pool:
        return [each for some in pool.map(convert, range(0, len(fragments), size)) for each in some]
