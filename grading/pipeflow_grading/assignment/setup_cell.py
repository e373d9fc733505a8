"""Read the spec that is packed into a set-up cell, and take the class list's digests out of it."""

import base64
import json
import re
import zlib
from typing import Any

from pipeflow_nb.tutor.packing import pack

PACKED = re.compile(r"""(?<=open_paper\()\s*["']([A-Za-z0-9+/=]+)["']""")
_MOST_BYTES = 1_000_000  # twenty times a large assignment's


def plain_spec(packed: str) -> Any:
    """This text may be a student's, so it is read as plain data of a bounded size."""
    return json.loads(zlib.decompressobj().decompress(base64.b64decode(packed), _MOST_BYTES))


def without_class_list(source: str) -> str:
    """A set-up cell as a public site may show it. Any other cell comes back as it is.

    >>> cell = lambda spec: f'paper = open_paper("{pack(spec)}")'
    >>> without_class_list(cell({"salt": "a", "class": [7]})) == cell({"salt": "a"})
    True
    """
    found = PACKED.search(source)
    if found is None:
        return source
    try:
        public = {name: value for name, value in plain_spec(found[1]).items() if name != "class"}
        return source.replace(found[1], pack(public))
    except (ValueError, zlib.error, AttributeError, RecursionError):
        return source
