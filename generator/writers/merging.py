"""Joins the PDFs of a build into one file for printing.

The PDF libraries hold the whole result in memory, which is too much for a large class. This copies one object
at a time, and stores equal fonts and pictures once.
"""

import re
from array import array
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path
from typing import BinaryIO

from generator.errors import InputError
from generator.writers.pdf_objects import REFERENCE, Pdf, read_pdf

_PARENT = re.compile(rb"/Parent\s+\d+ 0 R")
_CATALOGUE, _PAGE_TREE, _INFO = 1, 2, 3
_MOST_REMEMBERED = 200_000


class _Merged:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets = array("Q", [0] * (_INFO + 1))
        self._stored: dict[bytes, int] = {}
        self._pages: list[int] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, pdf: Pdf, duplex: bool) -> None:
        numbers = {page: self._reserve() for page in pdf.pages}

        def renumbered(reference: re.Match[bytes]) -> bytes:
            if not reference[1]:
                return reference[0]
            old = int(reference[1])
            if old not in numbers:
                head, stream = pdf.object(old)
                numbers[old] = self._store(REFERENCE.sub(renumbered, head) + stream)
            return b"%d 0 R" % numbers[old]

        for page in pdf.pages:
            before, after = (REFERENCE.sub(renumbered, side) for side in _PARENT.split(pdf.object(page)[0]))
            self._write(numbers[page], before + b"/Parent %d 0 R" % _PAGE_TREE + after)
            self._pages.append(numbers[page])
        if duplex and len(pdf.pages) % 2:
            blank = b"\n<</Type/Page/Parent %d 0 R/Resources<<>>%s>>\n" % (_PAGE_TREE, pdf.box)
            self._pages.append(self._reserve())
            self._write(self._pages[-1], blank)

    def finish(self, title: str) -> None:
        kids = b"\n".join(b"%d 0 R" % page for page in self._pages)
        self._write(_PAGE_TREE, b"\n<</Type/Pages/Count %d/Kids[%s]>>\n" % (len(self._pages), kids))
        # Figures are drawn to scale, so the print dialogue should not shrink them.
        preferences = b"/ViewerPreferences<</PrintScaling/None>>"
        self._write(_CATALOGUE, b"\n<</Type/Catalog/Pages %d 0 R%s>>\n" % (_PAGE_TREE, preferences))
        self._write(_INFO, b"\n<</Title<FEFF%s>>>\n" % title.encode("utf-16-be").hex().encode())
        table, size = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        self._file.write(b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\n" % (size, _CATALOGUE, _INFO))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % table)

    def _store(self, body: bytes) -> int:
        digest = sha256(body).digest()
        if digest not in self._stored:
            if len(self._stored) >= _MOST_REMEMBERED:
                self._stored.clear()
            self._stored[digest] = self._reserve()
            self._write(self._stored[digest], body)
        return self._stored[digest]

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def _write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj%sendobj\n" % (number, body))


def merge(pdfs: Iterable[Path | bytes], target: Path, title: str, *, duplex: bool) -> None:
    """With `duplex`, each PDF starts on a new sheet: a blank page follows an odd number of pages."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with target.open("wb") as file:
        merged = _Merged(file)
        for pdf in pdfs:
            content = pdf if isinstance(pdf, bytes) else pdf.read_bytes()
            try:
                merged.add(read_pdf(content), duplex)
            except (ValueError, LookupError, RecursionError):
                name = pdf.name if isinstance(pdf, Path) else title
                raise InputError(
                    f"{name} cannot be merged, as it is damaged. "
                    "Move it out of the build folder, and it will be made again."
                ) from None
        merged.finish(title)
