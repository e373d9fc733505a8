"""Turn a notebook's Markdown into HTML, with its mathematics left for MathJax."""

import html
import re
from typing import Any
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


def anchor(heading: str) -> str:
    """The id of a heading in the HTML book.

    >>> anchor("Discharge, shear and head loss")
    'discharge-shear-and-head-loss'
    """
    return re.sub(r"[^a-z0-9]+", "-", heading.lower()).strip("-")


def book_link(address: str) -> str:
    """Where a link between notebooks leads in the HTML book.

    >>> book_link("03-friction-slope-power.ipynb#Pumping-power")
    '03-friction-slope-power.html#pumping-power'
    """
    match = re.fullmatch(r"(?:([\w-]+)\.(?:ipynb|md))?(?:#(.+))?", address)
    if not match:
        return address
    page, place = match.groups()
    return (f"{page}.html" if page else "") + (f"#{anchor(unquote(place))}" if place else "")


def code(source: str) -> Markup:
    """Python, coloured."""
    coloured = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)).rstrip()
    return Markup(f'<pre class="code"><code>{coloured}</code></pre>')


def maths(latex: str, *, display: bool = False) -> Markup:
    """LaTeX in the element that the book's script typesets."""
    escaped = html.escape(latex.strip())
    if display:
        return Markup(rf'<span class="maths display">\[{escaped}\]</span>')
    return Markup(rf'<span class="maths">\({escaped}\)</span>')


def dollars(fragment: str) -> Markup:
    """Mark the ``$...$`` in a piece of HTML as mathematics."""
    return Markup(re.sub(r"\$\$?([^$]+)\$\$?", lambda m: maths(html.unescape(m[1])), fragment))


def _maths_rule(_renderer: Any, tokens: list[Token], index: int, *_rest: Any) -> str:
    # Plain text, since some versions of the parser add it to their page, which Markup would escape.
    return str(maths(tokens[index].content, display=tokens[index].type != "math_inline"))


def _link_rule(renderer: Any, tokens: list[Token], index: int, *rest: Any) -> str:
    tokens[index].attrSet("href", book_link(str(tokens[index].attrGet("href"))))
    return renderer.renderToken(tokens, index, *rest)


def _text_rule(_renderer: Any, tokens: list[Token], index: int, *_rest: Any) -> str:
    return html.escape(_UNIT_GAP.sub("\N{NO-BREAK SPACE}", tokens[index].content), quote=False)


def _fenced(source: str, language: str, _attributes: str) -> str:
    return str(code(source)) if language == "python" else ""


_STOP_AFTER_MATHS = re.compile(r'<span class="maths">[^<]*</span>[.,;:?)]+')
_UNIT_GAP = re.compile(r"(?<=\d) (?=([kcm]?(m|Pa|N|W|g|L|s)|°C|rpm)\b)|(?<=Pa) (?=s\b)")
_PARSER = MarkdownIt("commonmark", {"highlight": _fenced, "typographer": True})
_PARSER.enable(["table", "smartquotes"])
_PARSER.use(dollarmath_plugin, double_inline=True, allow_labels=False)
_PARSER.add_render_rule("text", _text_rule)
for _kind in ("math_inline", "math_inline_double", "math_block"):
    _PARSER.add_render_rule(_kind, _maths_rule)
_PARSER.add_render_rule("link_open", _link_rule)
_PARSER.add_render_rule("table_open", lambda *_: '<div class="wide"><table>')
_PARSER.add_render_rule("table_close", lambda *_: "</table></div>")


def prose(markdown: str) -> Markup:
    """Paragraphs, lists and tables."""
    return Markup(
        _STOP_AFTER_MATHS.sub(r'<span class="tied">\g<0></span>', _PARSER.render(markdown))
    )


def pieces(markdown: str) -> list[tuple[str, str]]:
    r"""The kind and the text of each paragraph, list, table, formula, listing and folded box.

    >>> pieces("So\n$$x = 1.$$\n\n- a\n- b")
    [('paragraph', 'So'), ('math_block', '$$x = 1.$$'), ('bullet_list', '- a\n- b')]
    """
    found = []
    for index, run in enumerate(re.split(r"(<details.*?</details>)", markdown, flags=re.DOTALL)):
        if index % 2:
            found.append(("folded", run))
            continue
        spaced = re.sub(r"^\$\$[^$]+\$\$$", r"\n\g<0>\n", run, flags=re.MULTILINE)
        lines = spaced.split("\n")
        for token in _PARSER.parse(spaced):
            if token.level == 0 and token.map and token.type != "hr":
                text = "\n".join(lines[slice(*token.map)]).strip("\n")
                found.append((token.type.removesuffix("_open"), text))
    return found


def phrase(markdown: str) -> Markup:
    """One line of Markdown, with no paragraph round it."""
    return Markup(_PARSER.renderInline(markdown))


def words(fragment: str) -> str:
    r"""The text of some HTML, for searching.

    >>> words(prose(r"The stress $\tau_0$ is *linear*."))
    'The stress tau_0 is linear.'
    """
    text = re.sub(r"<pre.*?</pre>|<summary>.*?</summary>", " ", fragment, flags=re.DOTALL)
    text = html.unescape(re.sub(r"<[^>]+>", "", text))
    layout = (
        r"\\(mathrm|mathsf|text|overline|bar|displaystyle|left|right|d?frac|boxed|[()\[\]])|[{}]"
    )
    text = text.replace("’", "'")  # as it is typed in the search box
    return " ".join(re.sub(r"\\[,; ]?", " ", re.sub(layout, "", text)).split())
