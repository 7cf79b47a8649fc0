"""Finds, with the help of the key, numbers that a spreadsheet changed as they were typed.

A value that cannot be put right is kept in square brackets, in which the marker takes it as a doubt.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress

from generator.entries.sheets import TypedEntry
from generator.files.rows import Kind, Table
from generator.marking.answers import Unreadable, read_answer

_DATE = re.compile(r"\[a date: \d{4}-(\d\d)-(\d\d)\]")


class Damage:
    """Looks at the cells of one file."""

    def __init__(self) -> None:
        self._texts: dict[tuple[str, int], list[str]] = {}

    def undone(self, typed: TypedEntry, text: str, unit: str, accepted: Sequence[float]) -> str:
        """What to store for a numeric answer. `accepted` is the key's range, from low to high."""
        low, high = accepted
        if not typed.table.sheet or typed.column is None:
            return text
        if date := _DATE.fullmatch(text):
            # 1/3 becomes the first of March or the third of January.
            month, day = int(date[1]), int(date[2])
            fitting = {f"{a}/{b}" for a, b in ((month, day), (day, month)) if low <= a / b <= high}
            return fitting.pop() if len(fitting) == 1 else text
        if typed.is_number:
            # An English spreadsheet reads 0,698 as 698. With a unit, the marker asks about the scale anyway.
            with suppress(ValueError):
                if (
                    unit in ("", "%", "deg")
                    and low <= float(text) / 1000 <= high
                    and not low <= float(text) <= high
                ):
                    return f"[a number that may have lost its decimal comma: {text}]"
        elif self._repeats_another(typed.table, typed.column, text) and _starts_better(text, unit, low, high):
            return f"[text that may have been completed from another row: {text}]"
        return text

    def _repeats_another(self, table: Table, column: int, text: str) -> bool:
        """LibreOffice completes to another cell's text, or to the start that several share."""
        if (table.sheet, column) not in self._texts:
            cells = (row[column].casefold() for row in table.rows if row.kind(column) is Kind.TEXT)
            self._texts[table.sheet, column] = sorted(cells)
        texts = self._texts[table.sheet, column]
        following = bisect_left(texts, text.casefold()) + 1
        return following < len(texts) and texts[following].startswith(text.casefold())


def _starts_better(text: str, unit: str, low: float, high: float) -> bool:
    """Whether the text is wrong, while its first digits are right, or at least of the right size where it is not."""
    try:
        whole = read_answer(text, unit).values
    except Unreadable:
        return False
    digits = re.match(r"-?[0-9]*\.?[0-9]*", text)
    ends = range(1, digits.end() + 1 if digits else 0)
    starts = [float(text[:end]) for end in ends if text[end - 1].isdigit() and end < len(text)]
    middle = (low + high) / 2
    for least, most in ((low, high), sorted((middle / 2, middle * 2))):
        if any(least <= value <= most for value in whole):
            return False
        if any(least <= value <= most for value in starts):
            return True
    return False
