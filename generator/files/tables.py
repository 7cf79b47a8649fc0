"""Read CSV, TSV or XLSX, told apart by content."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from generator.errors import InputError
from generator.files.rows import Row, Table, within_limits
from generator.files.text import decode, read_bytes

MAX_ROWS = 500_000

_SAVE_AS = "Open it in a spreadsheet program and save it as .xlsx or CSV."
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": f"is an old Excel workbook (.xls) or has a password. {_SAVE_AS}",
    b"%PDF-": "is a PDF. Export the table as .xlsx or CSV instead.",
    b"{\\rtf": "is a rich text document. Save it as plain text.",
}
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head)\b", re.IGNORECASE)
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
# Exporters write ="007" to keep zeros, and '=x to keep text from being run.
_PROTECTED = re.compile(r"""="([^"]*)"|'([=+@-].*)""", re.DOTALL)
_END = "\0"


def read_tables(
    path: Path | str, *, encoding: str | None = None, sheet: str | None = None, max_rows: int = MAX_ROWS
) -> list[Table]:
    """A text file's one table, or a workbook's sheets that hold something (only `sheet`, if given).

    There is always at least one table, and each has at least one row. `max_rows` applies to each.
    """
    source, data = str(path), read_bytes(path)
    for signature, complaint in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"{source} {complaint}")
    if data.startswith(b"PK\x03\x04"):
        from generator.files.xlsx import read_sheets

        tables = read_sheets(data, source, sheet, max_rows)
    elif sheet is not None:
        raise InputError(f"{source} is a text file, which has no sheets. Leave out --sheet.")
    else:
        tables = [_read_delimited(data, source, encoding, max_rows)]
    if not any(table.rows for table in tables):
        raise InputError(f"{tables[0].where() if sheet else source} is empty. Check that it was saved.")
    return [table for table in tables if table.rows]


def _read_delimited(data: bytes, source: str, encoding: str | None, max_rows: int) -> Table:
    decoded = decode(data, source, encoding)
    text = decoded.text
    if _MARKUP.match(text):
        raise InputError(f"{source} is a web page or XML, not a table. {_SAVE_AS}")
    if declared := _SEPARATOR_LINE.match(text):
        delimiter, text = declared[1], "\n" + text[declared.end() :]
    else:
        delimiter = _find_delimiter(text.lstrip()[:100_000])
    rows = within_limits(_rows(text, delimiter[0], source), source, max_rows)
    return Table(source, rows, delimiter=delimiter, notes=(decoded.note,) if decoded.note else ())


def _find_delimiter(sample: str) -> str:
    """The delimiter that splits most lines. One with a space after it may be prose, and counts half."""
    scores = {}
    for delimiter in "\t;,|":
        records = filter(None, csv.reader(io.StringIO(sample), delimiter=delimiter))
        split = [record[1:] for record in islice(records, 200) if len(record) > 1]
        spaced = sum(all(cell[:1].isspace() for cell in record) for record in split)
        as_in_prose = delimiter == "," and spaced > len(split) / 2
        scores[", " if as_in_prose else delimiter] = len(split) - spaced / 2
    # Titles and times have colons too, so colons must split nearly every line.
    lines = list(filter(None, sample.split("\n", 200)[:200]))
    with_colons = sum(":" in line for line in lines)
    if with_colons > max(1, 0.6 * len(lines), 2 * max(scores.values())):
        return ":"
    return max(scores, key=scores.__getitem__)


def _rows(text: str, delimiter: str, source: str) -> Iterator[Row]:
    # An unclosed quotation mark takes in the rest of the file with no error. An added last record reveals it.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}"), delimiter=delimiter, skipinitialspace=True)
    protected = '="' in text or re.search("'[=+@-]", text)
    line = 1
    try:
        for record in reader:
            if record and record[-1].endswith(_END):
                if record == [_END]:
                    return
                break
            if record and any(cells := list(map(str.strip, record))):
                yield Row(line, list(map(_unprotected, cells)) if protected else cells)
            line = reader.line_num + 1
    except csv.Error:
        pass
    raise InputError(
        f'{source}, line {line}: a cell does not end. Close or remove its quotation mark ("), or shorten it.'
    )


def _unprotected(cell: str) -> str:
    match = _PROTECTED.fullmatch(cell)
    return (match[1] or match[2] or "") if match else cell
