import os
import shutil
from pathlib import Path

import pytest
from support.site import CLAY_STRESS, EXAM, ROSTER

from generator.entries.store import Store
from generator.parallel import WorkerPool
from generator.production.building import build
from generator.production.request import BuildRequest
from generator.roster.reading import read_roster
from generator.web.app import create_app
from generator.web.catalogue import Catalogue

QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
)


@pytest.fixture(scope="session")
def bank(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course") / "bank"
    folder.mkdir()
    (folder / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    return folder


@pytest.fixture(scope="session")
def catalogue(bank):
    return Catalogue([bank])


@pytest.fixture(scope="session")
def client(catalogue):
    return create_app(catalogue, "127.0.0.1").test_client()


@pytest.fixture(scope="session")
def unmarked_build(bank):
    exam, roster, out = (bank.with_name(name) for name in ("test.toml", "class.csv", "built"))
    exam.write_text(EXAM, encoding="utf-8")
    roster.write_text(ROSTER, encoding="utf-8")
    build(BuildRequest(str(exam), out=out, roster=read_roster(roster), seed=7), WorkerPool(1))
    return out


@pytest.fixture
def built(unmarked_build):
    yield unmarked_build
    Store(unmarked_build).path.unlink(missing_ok=True)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=program, args=QUIET.split()) as browser,
    ):
        yield browser


@pytest.fixture
def window(browser, request):
    """Opens a tab. A test fails on a script error or a request that leaves loopback.

    With GEOEXAM_SCREENSHOTS set to a folder, each tab's last state is saved there.
    """
    contexts, faults = [], []

    def open_tab(width=1200):
        context = browser.new_context(viewport={"width": width, "height": 800})
        context.on("weberror", lambda error: faults.append(error.error))
        context.on(
            "request", lambda sent: sent.url.startswith("http://127.0.0.1:") or faults.append(sent.url)
        )
        contexts.append(context)
        return context.new_page()

    yield open_tab
    for context in contexts:
        for index, page in enumerate(context.pages if os.environ.get("GEOEXAM_SCREENSHOTS") else ()):
            path = Path(os.environ["GEOEXAM_SCREENSHOTS"], f"{request.node.name}-{index}.png")
            page.screenshot(path=path, full_page=True)
        context.close()
    assert not faults
