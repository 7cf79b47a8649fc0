"""What each open tab is looking at, so that two markers on one task are led to different scripts.

This only saves double work. What keeps entries safe is that each says which value it replaces.
"""

from collections.abc import Iterable
from threading import Lock
from time import monotonic

from flask import request

_SECONDS_HELD = 300


class Presence:
    def __init__(self) -> None:
        self._tabs: dict[str, tuple[float, int, frozenset[str]]] = {}
        self._lock = Lock()

    def show(self, task: int, codes: Iterable[str]) -> None:
        with self._lock:
            self._tabs = {tab: seen for tab, seen in self._tabs.items() if seen[0] > monotonic()}
            self._tabs[_tab()] = monotonic() + _SECONDS_HELD, task, frozenset(codes)

    def elsewhere(self, task: int) -> set[str]:
        """The scripts that other tabs show in this task."""
        with self._lock:
            others = [seen for tab, seen in self._tabs.items() if tab != _tab()]
        return {code for until, at, codes in others if at == task and until > monotonic() for code in codes}


def _tab() -> str:
    return request.headers.get("X-Tab", "")[:40]
