"""Fill a page's template. Whatever the text holds, no tag, link or picture of its own survives."""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup, escape
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pipeflow_book.chart import CHART_PAGE, CHART_PDF, allows_chart
from pipeflow_grading.base.storage import FORMAT_VERSION
from pipeflow_grading.lms.spreadsheet import format_mark
from pipeflow_grading.pages.mathml import mathml
from pipeflow_grading.pages.steps import MILESTONE_STATES

GENERATOR = '<meta name="generator" content="pipeflow'
# A browser would start a line with the comma that follows a formula.
_BEFORE_STOP = re.compile(r"<math>(?:(?!</math>).)*+</math>[,.;:?)]")


def _maths_rule(_renderer: Any, tokens: list[Token], index: int, *_rest: Any) -> str:
    return str(mathml(tokens[index].content.strip(), tokens[index].type != "math_inline"))


_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table")
_PARSER.disable(["link", "image", "autolink", "reference"])
_PARSER.use(dollarmath_plugin, double_inline=True, allow_labels=False)
for _kind in ("math_inline", "math_inline_double", "math_block"):
    _PARSER.add_render_rule(_kind, _maths_rule)
_PARSER.add_render_rule("table_open", lambda *_: '<div class="wide"><table>')
_PARSER.add_render_rule("table_close", lambda *_: "</table></div>")


@lru_cache(maxsize=4096)
def prose(markdown: str) -> Markup:
    """Markdown with its mathematics.

    >>> print(prose("*Half* <b>of</b> $x$").strip())
    <p><em>Half</em> &lt;b&gt;of&lt;/b&gt; <math><mi>x</mi></math></p>
    """
    return Markup(_BEFORE_STOP.sub(r'<span class="whole">\g<0></span>', _PARSER.render(markdown)))


def line(text: str) -> Markup:
    """Plain text, in which only ``$...$`` means anything."""
    pieces = re.split(r"\$([^$]+)\$", text)
    return Markup().join(mathml(p) if i % 2 else escape(p) for i, p in enumerate(pieces))


def count(number: float, noun: str) -> str:
    """A number with its noun.

    >>> count(1, "paper"), count(2.5, "point")
    ('1 paper', '2.5 points')
    """
    return f"{format_mark(number)} {noun}{'' if number == 1 else 's'}"


_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_TEMPLATES.globals["milestone_states"] = MILESTONE_STATES
_TEMPLATES.filters |= {"prose": prose, "line": line, "mathml": mathml}
_TEMPLATES.filters |= {"mark": format_mark, "count": count, "percent": "{:.0%}".format}
_TEMPLATES.globals |= {
    "allows_chart": allows_chart,
    "CHART_PAGE": CHART_PAGE,
    "CHART_PDF": CHART_PDF,
}


def render(template: str, **context: Any) -> bytes:
    page = _TEMPLATES.get_template(template).render(format_version=FORMAT_VERSION, **context)
    return page.encode(errors="replace")  # a notebook's JSON can hold half a character
