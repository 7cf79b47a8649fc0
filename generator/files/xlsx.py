"""Stream the values out of a workbook.

openpyxl shows either a formula or its result but not both, pads rows to their declared size and cannot stop
at a limit, so the sheets are parsed here; it still supplies the knowledge of number formats and dates.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import cache
from xml.etree.ElementTree import Element, ParseError
from xml.parsers import expat

from defusedxml.ElementTree import fromstring
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from generator.errors import InputError, nearest
from generator.files.rows import MAX_COLUMNS, Kind, Row, Table, too_large, within_limits
from generator.files.text import MEGABYTE

MAX_UNPACKED = 256 * MEGABYTE
# Real workbooks unpack to 5 to 30 times their size. Up to SMALL_PART bytes, the ratio does not matter.
MAX_RATIO = 100
SMALL_PART = 16 * MEGABYTE
MAX_SHEETS = 500

_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, ParseError)
_ODDITY = (LookupError, ValueError, EOFError, RuntimeError, OSError)
_ZERO_PADDED = re.compile(r"0[0\\ /-]*0")


def read_sheets(data: bytes, source: str, only: str | None, max_rows: int) -> list[Table]:
    """Every worksheet, or the one named `only`."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive, len(data), source)
            return _Workbook(archive, source).tables(only, max_rows)
    except (*_DAMAGE, *_ODDITY):
        raise InputError(
            f"{source} is a damaged workbook. Download it again, or open it and save a copy as .xlsx or CSV."
        ) from None


def _check_archive(archive: zipfile.ZipFile, packed: int, source: str) -> None:
    names = archive.namelist()
    if "xl/workbook.xml" not in names:
        what = "an OpenDocument file (.ods)" if "content.xml" in names else "an archive or document"
        raise InputError(f"{source} is {what}, not an .xlsx workbook. Save the table as .xlsx or CSV.")
    # zipfile never gives more than a member's declared size, so these sizes can be trusted.
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > min(MAX_UNPACKED, max(SMALL_PART, packed * MAX_RATIO)):
        raise InputError(
            f"{source} unpacks to {unpacked // MEGABYTE:,} MB, over the limit of "
            f"{MAX_UNPACKED // MEGABYTE} MB or {MAX_RATIO} times its own size. "
            "Copy the table into a new workbook, or save it as CSV."
        )


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, source: str) -> None:
        self.archive, self.source = archive, source
        self.book = self._tree("xl/workbook.xml")
        self.parts: dict[str, dict[str, str]] = {}
        for link in self._tree("xl/_rels/workbook.xml.rels"):
            target = posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")
            self.parts.setdefault(posixpath.basename(link.attrib["Type"]), {})[link.attrib["Id"]] = target
        from_1904 = any(item.get("date1904") in ("1", "true") for item in self.book.findall("{*}workbookPr"))
        self.epoch = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
        self.formats = self._number_formats()
        self.strings: list[str] = []

    def tables(self, only: str | None, max_rows: int) -> list[Table]:
        sheets = {
            sheet.attrib["name"]: (self.parts["worksheet"][link], sheet.get("state", "visible") != "visible")
            for sheet in self.book.findall("{*}sheets/{*}sheet")
            for attribute, link in sheet.items()
            if attribute.endswith("}id") and link in self.parts["worksheet"]
        }
        if len(sheets) > MAX_SHEETS:
            raise too_large(self.source, f"{MAX_SHEETS} sheets")
        if len({part for part, _ in sheets.values()}) < len(sheets):
            raise ValueError("sheets share their data")
        names = [
            name for name in sheets if only is None or name.casefold().strip() == only.casefold().strip()
        ]
        if only is not None and not names:
            raise InputError(
                f"{self.source}: --sheet '{only}' is not in this workbook. {nearest(only, sheets)}"
            )
        for part in self.parts.get("sharedStrings", {}).values():
            self.strings = list(self._shared_strings(part))
        tables = []
        for name in names:
            part, hidden = sheets[name]
            rows = within_limits(self._rows(part), self.source, max_rows)
            tables.append(Table(self.source, rows, name, hidden))
        return tables

    def _tree(self, part: str) -> Element:
        if self.archive.getinfo(part).file_size > SMALL_PART:
            raise too_large(self.source, f"{SMALL_PART // MEGABYTE} MB of styles and names")
        return fromstring(self.archive.read(part), forbid_dtd=True)

    def _number_formats(self) -> dict[str, str]:
        """The number format of each cell style."""
        formats = {}
        for part in self.parts.get("styles", {}).values():
            styles = self._tree(part)
            codes = dict(BUILTIN_FORMATS)
            for custom in styles.findall("{*}numFmts/{*}numFmt"):
                codes[int(custom.attrib["numFmtId"])] = custom.get("formatCode", "")
            for index, style in enumerate(styles.findall("{*}cellXfs/{*}xf")):
                formats[str(index)] = codes.get(int(style.get("numFmtId", 0)), "")
        return formats

    def _stream(
        self, part: str, start: Callable[[str, dict[str, str]], None], end: Callable[[str, str], None]
    ) -> Iterator[None]:
        """Parse a part, pausing after each chunk. `end` gets an element's name and its text."""
        pieces: list[str] = []

        def opened(name: str, attributes: dict[str, str]) -> None:
            pieces.clear()
            start(name.rpartition(":")[2], attributes)

        def refuse_doctype(*_: object) -> None:
            raise ValueError("a workbook has no document type, and so no entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse_doctype
        parser.StartElementHandler = opened
        parser.EndElementHandler = lambda name: end(name.rpartition(":")[2], "".join(pieces))
        parser.CharacterDataHandler = pieces.append
        with self.archive.open(part) as file:
            while chunk := file.read(MEGABYTE // 4):
                parser.Parse(chunk)
                yield
        parser.Parse(b"", True)
        yield

    def _shared_strings(self, part: str) -> Iterator[str]:
        strings: list[str] = []
        runs: list[str] = []

        def end(name: str, text: str) -> None:
            if name == "t":
                runs.append(text)
            elif name == "rPh":  # a pronunciation guide, not part of the text
                runs.pop()
            elif name == "si":
                strings.append(_plain("".join(runs)))
                runs.clear()

        for _ in self._stream(part, lambda name, attributes: None, end):
            yield from strings
            strings.clear()

    def _rows(self, part: str) -> Iterator[Row]:
        finished: list[Row] = []
        row, column = Row(0, []), -1
        kinds: dict[int, Kind] = {}
        cell: dict[str, str] = {}

        def start(name: str, attributes: dict[str, str]) -> None:
            nonlocal row, column, kinds, cell
            if name == "c":
                cell = attributes
                column = (
                    column_index_from_string(cell["r"].rstrip("0123456789")) - 1
                    if "r" in cell
                    else column + 1
                )
            elif name == "row":
                column, kinds = -1, {}
                row = Row(int(attributes.get("r", row.line + 1)), [], kinds)

        def end(name: str, text: str) -> None:
            if name in ("v", "f"):
                cell[name] = text
            elif name == "t":
                cell["inline"] = cell.get("inline", "") + text
            elif name == "c":
                value, kind = self._value(cell)
                if not value:
                    return
                if column >= MAX_COLUMNS:
                    raise too_large(self.source, f"{MAX_COLUMNS:,} columns")
                row.cells.extend([""] * (column + 1 - len(row.cells)))
                row.cells[column] = value
                if kind is not Kind.TEXT:
                    kinds[column] = kind
            elif name == "row" and row.cells:
                finished.append(row)

        for _ in self._stream(part, start, end):
            yield from finished
            finished.clear()

    def _value(self, cell: dict[str, str]) -> tuple[str, Kind]:
        stored, datatype = cell.get("v", ""), cell.get("t", "n")
        if datatype == "inlineStr" or (datatype == "str" and "v" in cell):
            return _plain(cell.get("inline", stored)), Kind.TEXT
        if not stored:
            return (f"={cell['f']}", Kind.FORMULA) if "f" in cell else ("", Kind.TEXT)
        if datatype == "s":
            return self.strings[int(stored)], Kind.TEXT
        if datatype == "n":
            return _number(float(stored), self.formats.get(cell.get("s", "0"), ""), self.epoch)
        if datatype == "b":
            return "TRUE" if stored == "1" else "FALSE", Kind.TEXT
        return stored, Kind.DATE if datatype == "d" else Kind.ERROR


def _plain(text: str) -> str:
    # Control characters are stored as _x000D_; half a surrogate pair could not be written out again.
    return unescape(text).encode("utf-8", "replace").decode().strip() if "_x" in text else text.strip()


@cache
def _format_kind(code: str) -> str:
    if is_date_format(code):
        return "date"
    if _ZERO_PADDED.fullmatch(code):
        return "padded"
    return "percent" if "%" in re.sub(r'"[^"]*"|\\.', "", code) else "plain"


def _number(value: float, code: str, epoch: datetime) -> tuple[str, Kind]:
    """A number to the 15 figures that a spreadsheet keeps, with the zeros or per cent sign that it shows."""
    kind = _format_kind(code)
    if kind == "date":
        try:
            return str(from_excel(value, epoch)).removesuffix(" 00:00:00"), Kind.DATE
        except (OverflowError, ValueError):
            return "#NUM!", Kind.ERROR
    if kind == "percent":
        return f"{value * 100:.15g}%", Kind.NUMBER
    if kind == "padded" and value.is_integer() and 0 <= value < 1e15:
        digits = f"{value:0{code.count('0')}.0f}"
        if len(digits) == code.count("0"):
            digits = code.replace("\\", "").replace("0", "{}").format(*digits)
        return digits, Kind.NUMBER
    return f"{value:.15g}", Kind.NUMBER
