"""JupyterLite's folder: the application, its settings and the notebooks that it offers."""

import json
import posixpath
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pipeflow_grading.pages.site import fetching

_STATIC = Path(__file__).with_name("static")
_EPOCH = "2000-01-01T00:00:00Z"  # older than any work that a browser has saved
_NOTEBOOK_SETTINGS = {
    # To draw all of a practice set's hundreds of cells would take longer than to start Python.
    "settingsOverrides": {"@jupyterlab/notebook-extension:tracker": {"windowingMode": "full"}},
    "disabledExtensions": [
        f"@jupyter-notebook/notebook-extension:{name}"
        for name in ("checkpoints", "tab-icon", "trusted")
    ],
}


def lite_files(kernel: Mapping[str, Any]) -> dict[str, bytes]:
    """JupyterLite with these settings for its kernel."""
    app = fetching.jupyterlite()
    paths = (path for path in sorted(app.rglob("*")) if path.is_file())
    files = {path.relative_to(app).as_posix(): path.read_bytes() for path in paths}
    config = json.loads(files["jupyter-lite.json"])
    data = config["jupyter-config-data"]
    data["litePluginSettings"][f"{fetching.KERNEL_EXTENSION}:kernel"] |= kernel
    data |= {
        "appUrl": "./tree",
        "faviconUrl": "./tree/favicon.ico",
        "contentsAllJsonFile": "all.json",
        "exposeAppInBrowser": True,
    }
    files["jupyter-lite.json"] = json.dumps(config).encode()
    return files


def with_bar(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Add the bar above each notebook, which saves the work and downloads it."""
    script, style, bar = ((_STATIC / f"bar.{kind}").read_bytes() for kind in ("js", "css", "html"))
    stamp = fetching.digest(script, style)
    head = f'<link rel="stylesheet" href="bar.css?{stamp}">'
    head += f'<script type="module" src="bar.js?{stamp}"></script></head>'
    page = files["notebooks/index.html"].replace(b"</head>", head.encode())
    config = json.loads(files["notebooks/jupyter-lite.json"])
    config["jupyter-config-data"] |= _NOTEBOOK_SETTINGS
    return {
        **files,
        "notebooks/jupyter-lite.json": json.dumps(config).encode(),
        "notebooks/index.html": page.replace(b"</body>", bar + b"</body>"),
        "notebooks/bar.js": script,
        "notebooks/bar.css": style,
    }


def content_files(contents: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files that JupyterLite offers until the browser has saved its own of the same name."""
    return _listings(contents) | {f"files/{path}": each for path, each in contents.items()}


def _listings(contents: Mapping[str, bytes]) -> dict[str, bytes]:
    """What Jupyter's server would answer for the top folder, and for each folder in it."""
    folders: dict[str, dict[str, Any]] = defaultdict(dict)
    for path, content in contents.items():
        kind = "notebook" if path.endswith(".ipynb") else "file"
        folder = posixpath.dirname(path)
        folders[folder][path] = _entry(path, kind, len(content))
        if folder:
            folders[""][folder] = _entry(folder, "directory", None)
    return {
        posixpath.join("api/contents", folder, "all.json"): json.dumps(
            _entry(folder, "directory", None) | {"content": list(entries.values())}
        ).encode()
        for folder, entries in folders.items()
    }


def _entry(path: str, kind: str, size: int | None) -> dict[str, Any]:
    entry = {"name": posixpath.basename(path), "path": path, "type": kind, "size": size}
    entry |= dict.fromkeys(("content", "format", "mimetype"))
    return entry | {"created": _EPOCH, "last_modified": _EPOCH, "writable": True}
