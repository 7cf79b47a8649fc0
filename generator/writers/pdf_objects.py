"""Takes a PDF apart into its objects, without parsing them, which is many times quicker than a PDF library.

It reads only what the two engines write: a plain cross-reference table, and pages that inherit nothing.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from io import BytesIO

# A string is matched too, so that nothing in it is taken for a reference.
REFERENCE = re.compile(rb"\((?:\\.|[^\\()])*\)|(?<![\w.])(\d+) 0 R\b", re.DOTALL)
_STREAM = re.compile(rb">>\s*stream\r?\n")


class Pdf:
    def __init__(self, content: bytes) -> None:
        self._content = content
        table = int(content[content.rindex(b"startxref") :].split()[1])
        rows, trailer = content[table:].split(b"trailer")
        _, _, size, *words = rows.split()
        if len(words) != 3 * int(size) or b"/Prev" in trailer:
            raise ValueError("The cross-reference table is in several parts.")
        self.size, self._trailer = int(size), trailer[: trailer.rindex(b"startxref")]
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

    def rewritten(self, changes: Mapping[int, bytes]) -> bytes:
        """The file with these objects replaced or added. New ones are numbered from `size`."""
        file = bytearray(self._content[: min(start for start, _ in self._spans.values())])
        rows = [b"0000000000 65535 f \n"] * max(self.size, max(changes, default=0) + 1)
        for number in self._spans | dict.fromkeys(changes):
            rows[number] = b"%010d 00000 n \n" % len(file)
            if number in changes:
                file += b"%d 0 obj\n%s\nendobj\n" % (number, changes[number])
            else:
                file += self._content[slice(*self._spans[number])]
        trailer = re.sub(rb"/Size\s+\d+", b"/Size %d" % len(rows), self._trailer)
        table = b"xref\n0 %d\n%strailer%s" % (len(rows), b"".join(rows), trailer)
        return bytes(file) + table + b"startxref\n%d\n%%%%EOF\n" % len(file)

    def _leaves(self, number: int) -> list[int]:
        kids = re.search(rb"/Kids\s*\[([^\]]*)\]", self.object(number)[0])
        if not kids:
            return [number]
        return [page for kid in references(kids[1]) for page in self._leaves(kid)]


def references(text: bytes) -> list[int]:
    return [int(number) for number in REFERENCE.findall(text) if number]


def read_pdf(content: bytes) -> Pdf:
    with suppress(ValueError, LookupError):
        return Pdf(content)

    from pypdf import PdfWriter
    from pypdf.errors import PyPdfError

    # Another program has saved it, such as a viewer in which someone added a note.
    writer, plain = PdfWriter(), BytesIO()
    try:
        writer.append(BytesIO(content))
        writer.write(plain)
    except PyPdfError as error:
        raise ValueError(error) from error
    return Pdf(plain.getvalue())
