"""A filter for nbgrader's pages, which would run a student's script with the marker's rights."""

from nbconvert.filters import strip_files_prefix
from turbohtml.clean import Policy, Sanitizer

_TAGS = {
    *("a", "b", "blockquote", "br", "code", "del", "details", "div", "em", "hr", "i", "img", "li"),
    *("ol", "p", "pre", "small", "span", "strong", "sub", "summary", "sup", "u", "ul"),
    *("table", "tbody", "td", "th", "thead", "tr", "h1", "h2", "h3", "h4", "h5", "h6"),
}
_SANITIZER = Sanitizer(
    Policy(
        tags=frozenset(_TAGS),
        attributes={
            "*": frozenset({"alt", "colspan", "rowspan", "style", "width"}),
            "a": frozenset({"href", "class"}),
            "img": frozenset({"src"}),
        },
        attribute_values={"a": {"class": frozenset({"anchor-link"})}},
        url_schemes=frozenset({"http", "https", "data"}),
    )
)


def inert(html: object) -> str:
    """HTML with its formatting and pictures kept, and any other tag turned into text.

    >>> inert('<b onclick="x()">Because</b><script>x()</script>')
    '<b>Because</b>&lt;script&gt;x()&lt;/script&gt;'
    """
    return _SANITIZER.sanitize(strip_files_prefix(str(html)))
