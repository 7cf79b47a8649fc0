"""Read a workbook's cells as text, through openpyxl, after checking that it is of a sane size."""

import io
import re
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any
from zipfile import ZipFile

from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.escape import unescape

from generator.errors import InputError, nearest
from generator.files.rows import MAX_CELLS, Kind, Row, Table, too_large, within_limits
from generator.files.text import MEGABYTE

MAX_UNPACKED = 256 * MEGABYTE
# Real workbooks unpack to 5 to 30 times their size. Up to SMALL_PART bytes, the ratio does not matter.
MAX_RATIO = 100
SMALL_PART = 16 * MEGABYTE
MAX_SHEETS = 500

_LAST_ROW = 1_048_576
_ZERO_PADDED = re.compile(r"0[0\\ /-]*0")


def read_sheets(data: bytes, source: str, only: str | None, max_rows: int) -> list[Table]:
    """Every worksheet, or the one named `only`."""
    try:
        # openpyxl warns of each feature that it would lose on saving, and nothing is saved here.
        with warnings.catch_warnings(action="ignore"):
            _check_archive(data, source)
            return _tables(data, source, only, max_rows)
    except InputError:
        raise
    except Exception:  # Damage comes out of zipfile, the XML parser and openpyxl as a dozen kinds of error.
        raise InputError(
            f"{source} is a damaged workbook. Download it again, or open it and save a copy as .xlsx or CSV."
        ) from None


def _check_archive(data: bytes, source: str) -> None:
    archive = ZipFile(io.BytesIO(data))
    # zipfile never gives more than a member's declared size, so these sizes can be trusted.
    sizes = {member.filename: member.file_size for member in archive.infolist()}
    if "xl/workbook.xml" not in sizes:
        what = "an OpenDocument file (.ods)" if "content.xml" in sizes else "an archive or document"
        raise InputError(f"{source} is {what}, not an .xlsx workbook. Save the table as .xlsx or CSV.")
    if (unpacked := sum(sizes.values())) > min(MAX_UNPACKED, max(SMALL_PART, len(data) * MAX_RATIO)):
        raise InputError(
            f"{source} unpacks to {unpacked // MEGABYTE:,} MB, over the limit of "
            f"{MAX_UNPACKED // MEGABYTE} MB or {MAX_RATIO} times its own size. "
            "Copy the table into a new workbook, or save it as CSV."
        )
    if max(sizes["xl/workbook.xml"], sizes.get("xl/styles.xml", 0)) > SMALL_PART:
        raise too_large(source, f"{SMALL_PART // MEGABYTE} MB of styles and names")
    if b"purl.oclc.org/ooxml/spreadsheetml" in archive.read("xl/workbook.xml"):
        raise InputError(f"{source} is in Strict Open XML. Save it as an ordinary .xlsx workbook, or as CSV.")


def _open(data: bytes, source: str, *, results: bool) -> Any:
    """`load_workbook`, with the list of sheets checked first, and without parts that hold no cells."""
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    reader.read_manifest()
    reader.read_workbook()
    parts = [link.target for _, link in reader.parser.find_sheets()]
    if len(parts) > MAX_SHEETS:
        raise too_large(source, f"{MAX_SHEETS} sheets")
    if len(set(parts) & set(reader.valid_files)) < len(parts):
        raise ValueError("a sheet has no data of its own")
    reader.read_strings()
    apply_stylesheet(reader.archive, reader.wb)
    reader.read_worksheets()
    return reader.wb


def _tables(data: bytes, source: str, only: str | None, max_rows: int) -> list[Table]:
    book = _open(data, source, results=False)
    wanted = only and only.casefold().strip()
    sheets = [sheet for sheet in book.worksheets if wanted in (None, sheet.title.casefold().strip())]
    if only is not None and not sheets:
        raise InputError(
            f"{source}: --sheet '{only}' is not in this workbook. {nearest(only, book.sheetnames)}"
        )
    # openpyxl gives formulas or their saved results, so a sheet with a formula is read a second time.
    with_results = cache(lambda: _open(data, source, results=True))
    tables = []
    for sheet in sheets:
        rows = within_limits(_rows(sheet, source, {}), source, max_rows)
        if any(Kind.FORMULA in row.kinds.values() for row in rows):
            first_reading = {row.line: row for row in rows}
            rows = within_limits(_rows(with_results()[sheet.title], source, first_reading), source, max_rows)
        tables.append(Table(source, rows, sheet.title, hidden=sheet.sheet_state != "visible"))
    return tables


def _rows(sheet: Any, source: str, with_formulas: dict[int, Row]) -> Iterator[Row]:
    """The rows that hold something. A formula with no saved result is taken from `with_formulas`."""
    sheet.reset_dimensions()  # The declared size is often wrong, and openpyxl would pad or cut rows to it.
    spanned = 0
    for line, cells in enumerate(sheet.rows, start=1):
        spanned += len(cells)
        if line > _LAST_ROW or spanned > MAX_CELLS:
            raise too_large(source, f"{_LAST_ROW:,} rows or {MAX_CELLS:,} cells, counting formatted ones")
        texts: dict[int, str] = {}
        kinds: dict[int, Kind] = {}
        for column, cell in enumerate(cells):
            if cell is not EMPTY_CELL and cell.value is not None:
                texts[column], kinds[column] = _text(cell)
            elif line in with_formulas and cell.data_type != "str" and with_formulas[line][column]:
                texts[column], kinds[column] = with_formulas[line][column], Kind.FORMULA
        if filled := [column for column, text in texts.items() if text]:
            converted = {column: kind for column, kind in kinds.items() if kind is not Kind.TEXT}
            yield Row(line, [texts.get(column, "") for column in range(filled[-1] + 1)], converted)


def _text(cell: Any) -> tuple[str, Kind]:
    match cell.data_type:
        case "n":
            return _number(float(cell.value), cell.number_format), Kind.NUMBER
        case "d":
            return str(cell.value).removesuffix(" 00:00:00"), Kind.DATE
        case "f":
            return str(getattr(cell.value, "text", cell.value)), Kind.FORMULA
        case "e":
            return cell.value, Kind.ERROR
        case "b":
            return str(cell.value).upper(), Kind.TEXT
    # Control characters are stored as _x000D_; half a surrogate pair could not be written out again.
    return unescape(cell.value).encode("utf-8", "replace").decode().strip(), Kind.TEXT


def _number(value: float, code: str) -> str:
    """A number to the 15 figures that a spreadsheet keeps, with the zeros or per cent sign that it shows."""
    if "%" in code and "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return f"{value * 100:.15g}%"
    if _ZERO_PADDED.fullmatch(code) and value.is_integer() and 0 <= value < 1e15:
        digits = f"{value:0{code.count('0')}.0f}"
        fits = len(digits) == code.count("0")
        return code.replace("\\", "").replace("0", "{}").format(*digits) if fits else digits
    return f"{value:.15g}"
