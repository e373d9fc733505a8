import os
import shutil
import sys

import pytest

# jsonschema would spend a second in each worker on this optional grammar, which nothing here uses.
sys.modules.setdefault("rfc3987_syntax", None)

pytest_plugins = ["tests.course.fixtures", "tests.engine.fixtures"]


@pytest.fixture(scope="module")
def browser():
    """Headless Chromium. Without one the test skips, except in CI, where it fails."""
    names = (os.environ.get("PIPEFLOW_BROWSER"), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if path is None:
        reason = "no Chromium on PATH or in PIPEFLOW_BROWSER"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", "--disable-quic"]
        )
        yield chromium
        chromium.close()
