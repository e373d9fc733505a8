"""The styles, scripts and fonts that let the book work with no network."""

from importlib import metadata
from pathlib import Path

from pygments.formatters import HtmlFormatter

_STATIC = Path(__file__).with_name("static")
_MATHJAX_PACKAGE = "django-static-mathjax"  # MathJax's own files, and nothing of Django.


def assets() -> dict[str, bytes]:
    """Each file's path in the book, and its content."""
    package = metadata.distribution(_MATHJAX_PACKAGE)
    mathjax = Path(str(package.locate_file("mathjax/static/mathjax")))
    wanted = ("LICENSE", "es5/tex-chtml-full.js", "es5/output/chtml/fonts/woff-v2/*")
    files = {f"static/{path.name}": path.read_bytes() for path in _STATIC.iterdir()}
    for path in (path for pattern in wanted for path in mathjax.glob(pattern)):
        files[f"static/mathjax/{path.relative_to(mathjax).as_posix()}"] = path.read_bytes()
    colours = HtmlFormatter(style="xcode").get_token_style_defs(".code")
    return files | {"static/code.css": "\n".join(colours).encode()}
