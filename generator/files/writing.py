"""Write files whole, and tables in which no cell runs as a formula."""

import csv
import io
import math
import os
import re
import secrets
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from generator.errors import InputError

if TYPE_CHECKING:
    from openpyxl.cell import Cell

Value = str | int | float | None

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"[\s\u200b\ufeff]*[=+@\-＝＋＠－]")
_SIGNED_NUMBER = re.compile(r"[+-][0-9]+([.,][0-9]+)?([eE][+-]?[0-9]+)?|-")
_MAX_CELL_LENGTH = 32_767


def write_atomic(path: Path | str, content: bytes | str) -> None:
    """Write a file, and its folder if need be, so that it is either whole or as it was. Text is UTF-8."""
    path = Path(path)
    draft = path.parent / f".{secrets.token_hex(6)}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as file:
                file.write(content.encode("utf-8") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written: {error.strerror}. Close it in other programs, or write elsewhere."
        ) from None


def csv_bytes(
    rows: Iterable[Iterable[Value]],
    *,
    delimiter: str = ",",
    encoding: str = "utf-8-sig",
    quote_all: bool = False,
) -> bytes:
    """A CSV file. The default encoding has the byte-order mark that Excel needs to show accents."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL)
    writer.writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue().encode(encoding)


def _csv_cell(value: Value) -> str:
    if isinstance(value, float):
        value = f"{value + 0.0:.15g}"
    text = "" if value is None else _CONTROL.sub(" ", str(value))
    return f"'{text}" if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def set_cell(cell: "Cell", value: Value) -> "Cell":
    """Fill an openpyxl cell, and return it. Numbers stay numbers; text stays text, even after an edit."""
    if isinstance(value, float) and not math.isfinite(value):
        value = str(value)
    if not isinstance(value, str):
        cell.value = value
        return cell
    text = _CONTROL.sub(" ", value)[:_MAX_CELL_LENGTH]
    cell.value = text
    cell.data_type = "s"
    if _FORMULA.match(text):
        cell.quotePrefix = True
    elif text.isdigit():
        cell.number_format = "@"
    return cell
