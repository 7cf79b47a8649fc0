"""A command's progress as lines of text, for a program that runs it."""

import re
import sys
from collections.abc import Iterable, Iterator
from typing import Any

PROGRESS_VARIABLE = "GEOEXAM_PROGRESS_LINES"
_LINE = re.compile(r"progress: (.*): (\d+) of (\d+)\n?")


def print_progress(items: Iterable[Any], total: int, doing: str) -> Iterator[Any]:
    print(f"progress: {doing}: 0 of {total}", file=sys.stderr, flush=True)
    for done, item in enumerate(items, start=1):
        print(f"progress: {doing}: {done} of {total}", file=sys.stderr, flush=True)
        yield item


def read_progress(line: str) -> tuple[str, int, int] | None:
    """What is being done, how many are done, and of how many."""
    found = _LINE.fullmatch(line)
    return (found[1], int(found[2]), int(found[3])) if found else None
