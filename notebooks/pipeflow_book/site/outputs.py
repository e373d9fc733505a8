"""Turn what a code cell showed into HTML, and gather its pictures as files."""

import base64
import html
import io
import json
import re
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup
from PIL import Image

from pipeflow_book.site import markup

PICTURES = ("figure", "still")
_STILL = Markup(
    "<figcaption>A still. A full build by <code>pipeflow book</code> makes the sliders move."
    "</figcaption>"
)
_FIGURE = Markup(
    '<figure{}>{}<img src="{}" alt="{}" width="{}" height="{height}" style="--height:{height}px">'
    "{}</figure>"
)
_TALL = 0.7  # height over width, past which a slide puts the sliders beside the figure


@dataclass(frozen=True)
class Shown:
    """One output of a cell."""

    kind: str  # figure, still (of sliders), result, equation, check, note (of an edit), or other
    html: Markup
    markdown: str = ""  # if that is what it was made from


def ours(output: dict[str, Any]) -> dict[str, Any]:
    """What pipeflow put in an output's metadata."""
    return output.get("metadata", {}).get("pipeflow", {})


def read_output(output: dict[str, Any], name: str, images: dict[str, bytes]) -> Shown:
    """Any output but a boxed result. Its pictures go into ``images``, by paths from ``name``."""
    data = {
        kind: "".join(value)
        for kind, value in output.get("data", {}).items()
        if not kind.endswith("json")
    }
    kind, markdown = "other", data.get("text/markdown", "")
    if "image/png" in data:
        return _figure(base64.b64decode(data["image/png"]), output, name, images)
    if markdown:
        body = markup.prose(markdown)
    elif "text/html" in data:
        body = markup.dollars(data["text/html"])
    elif "image/svg+xml" in data or "image/jpeg" in data:
        drawn = base64.b64encode(data.get("image/svg+xml", "").encode()).decode()
        address = f"svg+xml;base64,{drawn}" if drawn else f"jpeg;base64,{data['image/jpeg']}"
        body = Markup('<img src="data:image/{}" alt="">').format(address)
    elif "text/latex" in data:
        kind, body = "equation", markup.maths(data["text/latex"].strip().strip("$"), display=True)
    else:
        text = data.get("text/plain", "".join(output.get("text", "")))
        if output["output_type"] == "error":
            text = f"{output['ename']}: {output['evalue']}"
        plain = re.sub(r"\x1b\[[0-9;]*m", "", text).rstrip()
        body = Markup(f"<pre>{html.escape(plain)}</pre>")
    if remark := next((each for each in ("check", "note") if each in ours(output)), ""):
        return Shown(remark, Markup('<div class="{}">{}</div>').format(remark, body))
    return Shown(kind, Markup('<div class="output">{}</div>').format(body), markdown)


def _figure(png: bytes, output: dict[str, Any], name: str, images: dict[str, bytes]) -> Shown:
    about = output.get("metadata", {}).get("image/png", {})
    across, down = int.from_bytes(png[16:20]), int.from_bytes(png[20:24])
    width = about.get("width", across)
    if frames := ours(output).get("frames"):
        return Shown("still", _sliders(frames, width, name, images))
    images[path := f"figures/{name}.png"] = png
    is_still = "sliders" in ours(output)
    caption, height = _STILL if is_still else "", round(down * width / across)
    figure = _FIGURE.format("", "", path, about.get("alt", ""), width, caption, height=height)
    return Shown("still" if is_still else "figure", figure)


def _sliders(frames: dict[str, Any], width: int, name: str, images: dict[str, bytes]) -> Markup:
    """A figure whose controls choose among its frames, as ``static/sliders.js`` expects it."""
    listed, start = [], 0
    for number, frame in enumerate(frames["pictures"]):
        path = f"frames/{name}/{number}.webp" if "webp" in frame else ""
        if path:
            images[path] = base64.b64decode(frame["webp"])
        listed.append({"src": path, "alt": frame["alt"]})
    for control in frames["controls"]:
        start = start * len(control["stops"]) + control["start"]
    first = listed[start]
    across, down = Image.open(io.BytesIO(images[first["src"]])).size
    attributes = Markup(' class="sliders{}" data-frames="{}"').format(
        " tall" if down > _TALL * across else "", json.dumps(listed, ensure_ascii=False)
    )
    controls = Markup('<div class="controls">{}</div>').format(
        Markup("").join(map(_control, frames["controls"]))
    )
    caption, height = Markup('<figcaption role="status"></figcaption>'), down * width // across
    return _FIGURE.format(
        attributes, controls, first["src"], first["alt"], width, caption, height=height
    )


def _control(control: dict[str, Any]) -> Markup:
    stops, start = control["stops"], control["start"]
    if control["menu"]:
        options = Markup("").join(
            Markup('<option value="{}"{}>{}</option>').format(n, " selected" * (n == start), text)
            for n, text in enumerate(stops)
        )
        field = Markup('<select autocomplete="off">{}</select>').format(options)
    else:
        field = Markup(
            '<input type="range" max="{0}" value="{1}" data-stops="{2}" aria-valuetext="{3}" '
            'autocomplete="off"><output>{3}</output>'
        ).format(len(stops) - 1, start, json.dumps(stops), stops[start])
    return Markup("<label><span>{}</span>{}</label>").format(control["label"], field)
