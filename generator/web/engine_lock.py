"""Lets the server's threads share the engine."""

from threading import RLock

ENGINE = RLock()
"""Held while questions are drawn, worded or marked.

Formulas compile on first use and a paper's views keep state as they word it. That work is pure Python, so
taking turns costs no speed. Typst and SQLite run outside the lock.
"""
