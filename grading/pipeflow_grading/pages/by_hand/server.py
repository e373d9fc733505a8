"""Serve the page to whoever holds its link, on this computer alone.

The token is in the link's path and not in a cookie, which a browser would send to every port.
"""

import asyncio
import html
import json
import secrets
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tornado import httpserver, netutil, web

from pipeflow_grading.base.errors import PipeflowError
from pipeflow_grading.pages.by_hand.session import MarkingSession, PageRequest
from pipeflow_grading.pages.rendering import render

_FILES = {
    "": ("by_hand/index.html", "text/html"),
    "keys.js": ("by_hand/keys.js", "text/javascript"),
}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _PageHandler(web.RequestHandler):
    def initialize(self, session: MarkingSession, token: str, port: int) -> None:
        self.session, self.token = session, token
        self.hosts = f"127.0.0.1:{port}", f"localhost:{port}"

    def set_default_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def prepare(self) -> None:
        token, _, self.file = self.request.path.removeprefix("/").partition("/")
        host = self.request.headers.get("Host")
        own = f"http://{host}"
        origin = self.request.headers.get("Origin", own if self.request.method == "GET" else "")
        known = secrets.compare_digest(token.encode(), self.token.encode())
        if not (known and host in self.hosts and origin == own):
            self._reply(403, "Open the link that `pipeflow mark` printed.")

    def get(self) -> None:
        if self.file not in _FILES:
            self._reply(404, "There is no such page.")
        elif self.request.path.count("/") == 1:
            self.redirect(f"{self.request.path}/")
        else:
            template, kind = _FILES[self.file]
            self._reply(200, render(template, assignment=self.session.assignment).decode(), kind)

    def post(self) -> None:
        try:
            request = PageRequest(**json.loads(self.request.body))
            if not all(isinstance(value, str) for value in vars(request).values()):
                raise TypeError
        except (ValueError, TypeError):
            self._reply(400, "The request could not be read. Reload the page.")
            return
        try:
            self._reply(200, self.session.respond(request), "text/html")
        except (PipeflowError, OSError) as error:
            self._reply(409, str(error))

    def log_exception(self, *error: Any) -> None:
        self.request.uri = "/"  # keeps the token out of the log
        super().log_exception(*error)

    def _reply(self, status: int, text: str, kind: str = "text/plain") -> None:
        self.set_status(status)
        self.set_header("Content-Type", f"{kind}; charset=utf-8")
        self.finish(text.encode(errors="replace"))


async def serve(session: MarkingSession, port: int, announce: Callable[[str], object]) -> None:
    """Serve until cancelled. ``announce`` is given the link. Port 0 is any that is free."""
    try:
        sockets = netutil.bind_sockets(port, "127.0.0.1")
    except OSError as error:
        raise PipeflowError(
            f"Port {port} cannot be used ({error.strerror}). Try another."
        ) from None
    port, token = sockets[0].getsockname()[1], secrets.token_urlsafe(32)
    routes: Any = [(".*", _PageHandler, {"session": session, "token": token, "port": port})]
    application = web.Application(routes, log_function=lambda _handler: None)
    server = httpserver.HTTPServer(application, max_body_size=2**20)
    server.add_sockets(sockets)
    try:
        announce(f"http://127.0.0.1:{port}/{token}/")
        await asyncio.Event().wait()
    finally:
        server.stop()
        await server.close_all_connections()


@contextmanager
def private_redirect(link: str) -> Iterator[str]:
    """A file for a browser to open, since anyone can read a link on its command line."""
    with tempfile.TemporaryDirectory(prefix="pipeflow-mark-") as folder:
        path = Path(folder, "open.html")
        path.touch(mode=0o600)
        path.write_text(f'<meta http-equiv="refresh" content="0; url={html.escape(link)}">')
        yield path.as_uri()
