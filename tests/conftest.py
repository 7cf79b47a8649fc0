"""Tests that need TeX, a browser, nginx or Calc skip where those are missing. With GEOEXAM_NO_SKIP set, a skip fails."""

import os
import shutil
import subprocess

import pytest
from hypothesis import settings
from support.browser import browser, window  # noqa: F401

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

NEEDS = [
    ("tex", ("pdflatex",), "pdflatex is not installed"),
    ("tex", ("xelatex",), "xelatex is not installed"),
    ("browser", ("chromium", "chromium-browser", "google-chrome"), "Chromium is not installed"),
    ("nginx", ("nginx", "/usr/sbin/nginx"), "nginx is not installed"),
    ("calc", ("localc",), "LibreOffice Calc is not installed"),
    ("calc", ("Xvfb",), "Xvfb is not installed"),
    ("calc", ("xdotool",), "xdotool is not installed"),
]


def pytest_runtest_setup(item):
    for marker, programs, reason in NEEDS:
        if item.get_closest_marker(marker) and not any(map(shutil.which, programs)):
            pytest.skip(reason)
    if (
        item.get_closest_marker("browser")
        and shutil.which("fc-list")
        and not subprocess.check_output("fc-list")
    ):
        pytest.skip("Chromium needs at least one installed font")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("GEOEXAM_NO_SKIP"):
        report.outcome = "failed"
        report.longrepr = f"No test may skip in this run: {report.longrepr}"
    return report
