"""Stops sympy where it would work for too long.

The limit is on function calls and not on seconds. So a busy machine prints the same key as an idle one, and it
holds in any thread.
"""

import inspect
import sys
from collections.abc import Callable
from types import FrameType
from typing import TypeVar

T = TypeVar("T")


class TooMuchWork(BaseException):
    """Not an Exception, which sympy would catch and carry on from."""


def limited(work: Callable[[], T], most_calls: int) -> T:
    """A million calls take about a second."""
    calls = 0

    def count(frame: FrameType, *_: object) -> None:
        nonlocal calls
        calls += 1
        # Python ignores an exception in a generator that it is closing, and would then stop counting.
        is_over = calls > most_calls and not frame.f_code.co_flags & inspect.CO_GENERATOR
        if is_over and frame.f_globals.get("__name__", "").startswith("sympy."):
            raise TooMuchWork

    previous = sys.gettrace()
    sys.settrace(count)
    try:
        return work()
    finally:
        sys.settrace(previous)
