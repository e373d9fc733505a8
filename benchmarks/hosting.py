"""A plain web host on loopback, and a notebook's page as a student drives it."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

PATIENCE = 240_000  # milliseconds
_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
}
_SELECT = """id => {
    const notebook = window.jupyterapp.shell.currentWidget.content;
    const index = notebook.widgets.findIndex(cell => cell.model.id === id);
    if (index < 0) throw new Error(`There is no cell ${id}.`);
    notebook.activeCellIndex = index;
    notebook.deselectAll();
    return notebook.scrollToItem(index).catch(() => {});
}"""
_RUN = """() => {
    window.ran = false;
    window.jupyterapp.commands.execute("notebook:run-cell").finally(() => window.ran = true);
}"""
_CELL = (
    """id => window.jupyterapp.shell.currentWidget.model.toJSON().cells.find(c => c.id === id)"""
)


@dataclass
class Host:
    """Where a folder is served, and what has been asked for."""

    address: str = ""
    sent: list[Path] = field(default_factory=list)  # whole files, and not those found unchanged
    missing: list[str] = field(default_factory=list)

    @property
    def megabytes(self) -> float:
        return sum(path.stat().st_size for path in set(self.sent) if path.is_file()) / 1e6


@contextmanager
def hosted(folder: Path) -> Iterator[Host]:
    """Serve a folder as the poorest host would: no compression, and few known types of file."""
    host = Host()

    class Handler(SimpleHTTPRequestHandler):
        def __init__(self, *args: Any) -> None:
            super().__init__(*args, directory=str(folder))

        def guess_type(self, path: Any) -> str:
            return _TYPES.get(Path(path).suffix, "application/octet-stream")

        def log_request(self, code: Any = "-", size: Any = "-") -> None:
            if code == 200:
                host.sent.append(Path(self.translate_path(self.path)))
            elif code == 404:
                host.missing.append(self.path)

        def log_message(self, *args: Any) -> None:
            """Say nothing."""

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        host.address = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            server.shutdown()


@dataclass
class NotebookPage:
    """A Playwright page that shows a notebook. Cells go by their ids."""

    page: Any

    def wait(self) -> None:
        """Until cells can be run, though Python may still be starting."""
        ready = "() => !!window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        self.page.wait_for_function(ready, timeout=PATIENCE, polling=100)

    def cell(self, name: str) -> dict[str, Any]:
        return dict(self.page.evaluate(_CELL, name))

    def type(self, name: str, source: str) -> None:
        """Replace the text of a cell, from the keyboard."""
        self.page.evaluate(_SELECT, name)
        self.page.locator(".jp-Cell.jp-mod-active .cm-content").click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(source)

    def run(self, name: str) -> str:
        """Run a cell, and give all that it shows as text."""
        self.page.evaluate(_SELECT, name)
        self.page.evaluate(_RUN)
        self.page.wait_for_function("() => window.ran", timeout=PATIENCE, polling=50)
        return "\n".join(map(_text, self.cell(name)["outputs"]))


def _text(output: dict[str, Any]) -> str:
    data = output.get("data", {})
    shown = data.get("text/markdown") or data.get("text/plain") or output.get("text")
    return "".join(shown or output.get("traceback", ""))
