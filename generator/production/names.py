"""What the files of a build folder are called."""

import re
import unicodedata
from pathlib import PurePosixPath
from typing import Any

from generator.record.format import RECORD, SCANNED, Record, SavedPaper
from generator.record.source import SOURCE
from generator.roster.reading import Student

ALL_PAPERS, SIGN_IN = "print/all-papers.pdf", "print/sign-in.pdf"
ALL_KEYS, ANSWER_TABLE = "markers/all-keys.pdf", "markers/answer-table.pdf"
SCHEME, SHORT_KEYS, SHORT_KEY_FOLDER = "markers/scheme.pdf", "markers/short-keys.pdf", "markers/short-keys"
WORKBOOK, SPARE_WORKBOOK = "marking.xlsx", "markers/blank-marking.xlsx"

FOLDERS = ("papers", "keys", "tex", "print", "markers")
# Where someone may have changed or added a file by hand.
EDITABLE = ("papers", "keys", "tex", SOURCE)
BUILT = (RECORD, SOURCE, WORKBOOK, *FOLDERS)
MARKED = ("marks.sqlite", "marks.sqlite-wal", "marks.sqlite-shm", "marks.sqlite-journal", "results", SCANNED)

_PLAIN_LETTERS = str.maketrans("ØøŁłĐđ", "OoLlDd") | str.maketrans(
    {"ß": "ss", "Æ": "Ae", "æ": "ae", "ı": "i"}
)


def pdf_paths(who: str, student: Student | None, code: str) -> dict[str, Any]:
    """Plain ASCII with no dot, ending in the code, so that names are unique and legal on every system."""
    if student:
        words = [_plain(student.sort_name, 40), _plain(student.id, 16) if student.id != student.name else ""]
    else:
        kind, _, number = who.partition(":")
        words = ["nobody"] if kind == "student" else [kind, number and number.zfill(3)]
    stem = "-".join(filter(None, (*words, code)))
    return {"paper": f"papers/{stem}.pdf", "key": f"keys/{stem}-key.pdf"}


def tex_path(pdf: str) -> str:
    folder = "tex/short-keys" if pdf.startswith(SHORT_KEY_FOLDER) else "tex"
    return f"{folder}/{PurePosixPath(pdf).stem}.tex"


def short_key_path(entry: SavedPaper) -> str:
    return f"{SHORT_KEY_FOLDER}/{PurePosixPath(entry.key).name}"


def pdfs_of(entry: SavedPaper) -> tuple[str, ...]:
    return entry.paper, entry.key, short_key_path(entry)


def outdated_files(before: Record, after: Record) -> set[str]:
    """The files of papers that now have other names."""
    old, new = (
        {file for e in record.papers for pdf in pdfs_of(e) for file in (pdf, tex_path(pdf))}
        for record in (before, after)
    )
    return old - new


def _plain(text: str, length: int) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_PLAIN_LETTERS)).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[A-Za-z0-9]+", letters.replace("'", "")))[:length].strip("-")
