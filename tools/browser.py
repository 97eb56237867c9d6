"""Opens the Chromium or Chrome that this machine has."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright


def browser_path() -> str | None:
    return next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )


@contextmanager
def open_browser() -> Iterator[Browser]:
    # Without a graphics card, WebGL runs in software.
    flags = ["--enable-unsafe-swiftshader", "--disable-background-networking"]
    with (
        sync_playwright() as driver,
        driver.chromium.launch(executable_path=browser_path(), args=flags) as browser,
    ):
        yield browser
