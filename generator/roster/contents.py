"""Tell what a column of a class list holds from its cells, whatever its heading."""

import re

from generator.files.rows import Row

_SAMPLE = 200
GROUPED_DIGITS = re.compile(r"\d{1,3}([,.\s])\d{3}(\1\d{3})+")
_ID = re.compile(r"[#']?(?=(?:\D*\d){4})[^\W_][\w/.-]{3,24}|\d[.,]\d+E\+\d+|" + GROUPED_DIGITS.pattern)
_DATE_OR_DECIMAL = re.compile(r"\d\d?([/.-])\d\d?\1\d{2,4}|\d{4}([/.-])\d\d?\2\d\d?|\d+\.\d*[1-9]0*")
_NAME = re.compile(r"[^\W\d_][^\d_@/:]*")


def _filled(rows: list[Row], column: int) -> list[str]:
    """The column's cells near the top, or nothing if most are empty."""
    cells = [row[column][:300] for row in rows[:_SAMPLE] if row[column]]
    return cells if len(cells) >= len(rows[:_SAMPLE]) / 2 else []


def holds_ids(rows: list[Row], column: int) -> bool:
    """Whether nearly every cell is different, and is a code with four digits or more."""
    cells = _filled(rows, column)
    ids = {cell for cell in cells if _ID.fullmatch(cell) and not _DATE_OR_DECIMAL.fullmatch(cell)}
    return len(ids) > len(cells) * 0.6


def holds_names(rows: list[Row], column: int) -> bool:
    """Whether the cells are words, and vary more than a programme or a status would."""
    cells = _filled(rows, column)
    return len(set(filter(_NAME.fullmatch, cells))) > len(cells) / 3


def holds_single_words(rows: list[Row], column: int) -> bool:
    """Such as surnames alone. Chinese, Japanese and Korean write a whole name without a space."""
    cells = _filled(rows, column)
    return sum(not re.search(r"[ ,\u2e80-\ud7af]", cell) for cell in cells) > len(cells) * 0.7


def counts_rows(cells: list[str]) -> bool:
    return [cell.rstrip(".") for cell in cells] == [str(n + 1) for n in range(len(cells))]
