"""Chromium for tests: the fixtures `browser` and `window`, and a check of accessibility by axe."""

import os
import shutil
from pathlib import Path

import pytest
from support.npm import package_file

LOCAL = ("http://127.0.0.1:", "file:")
QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)  # No test is of speed, and the machine may be busy.
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=program, args=QUIET.split()) as browser,
    ):
        yield browser


@pytest.fixture
def window(browser, request):
    """Opens a tab. A test fails on a script error or a request that leaves this machine.

    With GEOEXAM_SCREENSHOTS set to a folder, each tab's last state is saved there.
    """
    contexts, faults = [], []

    def open_tab(width=1200):
        context = browser.new_context(viewport={"width": width, "height": 800})
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("request", lambda sent: sent.url.startswith(LOCAL) or faults.append(sent.url))
        contexts.append(context)
        return context.new_page()

    yield open_tab
    for context in contexts:
        for index, page in enumerate(context.pages if os.environ.get("GEOEXAM_SCREENSHOTS") else ()):
            path = Path(os.environ["GEOEXAM_SCREENSHOTS"], f"{request.node.name}-{index}.png")
            page.screenshot(path=path, full_page=True)
        context.close()
    assert not faults


def serious_findings(page):
    """What axe finds serious or critical on a page as it stands: each rule with the first elements that break it."""
    # A page's security policy refuses a script tag, but not this.
    page.evaluate(package_file("axe-core", "axe.min.js") + "; null")
    found = page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })")["violations"]
    return {
        rule["id"]: [node["html"][:200] for node in rule["nodes"][:3]]
        for rule in found
        if rule["impact"] in ("serious", "critical")
    }


def off_the_screen(page):
    """What makes the page, or anything in it, scroll sideways."""
    boxes = page.locator("html, .table-scroll, .working, .unbroken.long")
    too_wide = "(box) => box.checkVisibility() && box.scrollWidth > box.clientWidth + 1"
    return boxes.evaluate_all(
        f"(boxes) => boxes.filter({too_wide}).map((box) => box.textContent.slice(0, 80))"
    )
