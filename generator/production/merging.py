"""Joins the PDFs of a build into one file for printing.

The PDF libraries hold the whole result in memory, which is too much for a large class. This copies one object
at a time, stores equal fonts and pictures once, and reads only what the two engines write: a plain
cross-reference table, and pages that inherit nothing.
"""

import re
from array import array
from collections.abc import Iterable
from contextlib import suppress
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from generator.errors import InputError

# A string is matched too, so that nothing in it is taken for a reference.
_REFERENCE = re.compile(rb"\((?:\\.|[^\\()])*\)|(?<![\w.])(\d+) 0 R\b", re.DOTALL)
_STREAM = re.compile(rb">>\s*stream\r?\n")
_PARENT = re.compile(rb"/Parent\s+\d+ 0 R")
_CATALOGUE, _PAGE_TREE, _INFO = 1, 2, 3
_MOST_REMEMBERED = 200_000


class _Pdf:
    def __init__(self, content: bytes) -> None:
        self._content = content
        table = int(content[content.rindex(b"startxref") :].split()[1])
        rows, trailer = content[table:].split(b"trailer")
        _, _, size, *words = rows.split()
        if len(words) != 3 * int(size) or b"/Prev" in trailer:
            raise ValueError("The cross-reference table is in several parts.")
        starts = {n: int(words[3 * n]) for n in range(int(size)) if words[3 * n + 2] == b"n"}
        ordered = sorted(starts, key=starts.__getitem__)
        ends = [*(starts[number] for number in ordered[1:]), table]
        self._spans = {number: (starts[number], end) for number, end in zip(ordered, ends, strict=True)}
        catalogue, _ = self.object(int(re.findall(rb"/Root\s+(\d+)", trailer)[0]))
        self.pages = self._leaves(int(re.findall(rb"/Pages\s+(\d+)", catalogue)[0]))
        if not all(b"/Resources" in self.object(page)[0] for page in self.pages):
            raise ValueError("A page inherits its resources.")
        self.box = re.findall(rb"/MediaBox\s*\[[^\]]*\]", self.object(self.pages[-1])[0])[0]

    def object(self, number: int) -> tuple[bytes, bytes]:
        """The part that may hold references, and the stream after it."""
        whole = self._content[slice(*self._spans[number])]
        body = whole[whole.index(b"obj") + 3 : whole.rindex(b"endobj")]
        stream = _STREAM.search(body)
        return (body[: stream.end()], body[stream.end() :]) if stream else (body, b"")

    def _leaves(self, number: int) -> list[int]:
        kids = re.search(rb"/Kids\s*\[([^\]]*)\]", self.object(number)[0])
        if not kids:
            return [number]
        return [page for kid in _REFERENCE.findall(kids[1]) for page in self._leaves(int(kid))]


def _read(content: bytes) -> _Pdf:
    with suppress(ValueError, LookupError):
        return _Pdf(content)

    from pypdf import PdfWriter
    from pypdf.errors import PyPdfError

    # Another program has saved it, such as a viewer in which someone added a note.
    writer, plain = PdfWriter(), BytesIO()
    try:
        writer.append(BytesIO(content))
        writer.write(plain)
    except PyPdfError as error:
        raise ValueError(error) from error
    return _Pdf(plain.getvalue())


class _Merged:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets = array("Q", [0] * (_INFO + 1))
        self._stored: dict[bytes, int] = {}
        self._pages: list[int] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, pdf: _Pdf, duplex: bool) -> None:
        numbers = {page: self._reserve() for page in pdf.pages}

        def renumbered(reference: re.Match[bytes]) -> bytes:
            if not reference[1]:
                return reference[0]
            old = int(reference[1])
            if old not in numbers:
                head, stream = pdf.object(old)
                numbers[old] = self._store(_REFERENCE.sub(renumbered, head) + stream)
            return b"%d 0 R" % numbers[old]

        for page in pdf.pages:
            before, after = (_REFERENCE.sub(renumbered, side) for side in _PARENT.split(pdf.object(page)[0]))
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
                merged.add(_read(content), duplex)
            except (ValueError, LookupError, RecursionError):
                name = pdf.name if isinstance(pdf, Path) else title
                raise InputError(
                    f"{name} cannot be merged, as it is damaged. "
                    "Move it out of the build folder, and it will be made again."
                ) from None
        merged.finish(title)
