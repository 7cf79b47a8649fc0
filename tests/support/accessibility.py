"""Runs axe on the page that a browser shows."""

from axe_playwright_python.sync_playwright import Axe


def serious_findings(page):
    """One line for each element with a serious or critical finding."""
    return [
        f"{violation['id']}: {node['html'][:200]}"
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]
