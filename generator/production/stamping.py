"""Finishes a paper's PDF for scanning, whichever engine and templates made it.

The engine leaves a note on each answer box, which says here where the box fell, so no second compile is needed.
The notes are taken out, and the squares and the QR code are drawn on each page.
"""

import re
import zlib
from collections.abc import Sequence
from itertools import count

import segno

from generator.document.tree import AnswerBox
from generator.errors import InputError
from generator.record import page_marks
from generator.record.boxes import Box
from generator.record.page_marks import MODULE, SQUARE, PageName
from generator.writers.pdf_objects import Pdf, read_pdf, references
from generator.writers.source import BOX_NAME

_NOTE = re.compile(rb"\(%s(\d+)\)" % BOX_NAME.encode())
_DARK = re.compile(b"\x01+")
_NOTES = re.compile(rb"/Annots\s*(\[[^\]]*\]|\d+ 0 R)")
_CONTENTS = re.compile(rb"/Contents\s*(?:\[([^\]]*)\]|(\d+ 0 R))")


def stamped(
    content: bytes, boxes: Sequence[AnswerBox], paper: str, build: str | None
) -> tuple[bytes, list[Box]]:
    """The PDF, and where its `boxes` are. Without a `build`, the pages get no squares and no code."""
    pdf = read_pdf(content)
    changes: dict[int, bytes] = {}
    placed: dict[int, Box] = {}
    new = count(pdf.size)
    for number, page in enumerate(pdf.pages, start=1):
        head = pdf.object(page)[0]
        _, _, width, height = _rectangle(b"MediaBox", head)
        if listed := _NOTES.search(head):
            notes = listed[1] if listed[1].startswith(b"[") else pdf.object(references(listed[1])[0])[0]
            others = b""
            for note in references(notes):
                if found := _box_in(pdf, note):
                    index, (left, low, right, high) = found
                    sides = (round(side, 2) for side in (left, height - high, right - left, high - low))
                    box = boxes[index]
                    placed[index] = Box(paper, number, box.question, box.step, tuple(sides))  # type: ignore[arg-type]
                    changes[note] = b"null"
                else:
                    others += b"%d 0 R " % note
            head = head.replace(listed[0], others and b"/Annots[%s]" % others)
        if build:
            before, after = next(new), next(new)
            changes[before] = _stream(b"q")
            changes[after] = _stream(b"Q q %s Q" % _marks(PageName(build, paper, number), width, height))
            head = _CONTENTS.sub(rb"/Contents[%d 0 R \1\2 %d 0 R]" % (before, after), head)
        changes[page] = head
    if len(placed) < len(boxes):
        raise InputError(
            "Your templates leave out some answer boxes, or the links round them. "
            "Start again from the bundled boxes.typ or boxes.tex, or set answer_boxes = false in the exam's file."
        )
    return pdf.rewritten(changes), [placed[index] for index in sorted(placed)]


def _box_in(pdf: Pdf, note: int) -> tuple[int, list[float]] | None:
    body = pdf.object(note)[0]
    name = _NOTE.search(body)
    return (int(name[1]), _rectangle(b"Rect", body)) if name else None


def _rectangle(key: bytes, body: bytes) -> list[float]:
    """Left, bottom, right and top, from whichever two corners are given."""
    x, y, other_x, other_y = map(float, re.findall(rb"/%s\s*\[([^\]]*)\]" % key, body)[0].split())
    return [min(x, other_x), min(y, other_y), max(x, other_x), max(y, other_y)]


def _marks(name: PageName, width: float, height: float) -> bytes:
    """The code is one path, in modules, so that no seam shows between them."""
    corners = ((x - SQUARE / 2, height - y - SQUARE / 2) for x, y in page_marks.square_centres(width, height))
    squares = b" ".join(b"%.2f %.2f %g %g re" % (x, y, SQUARE, SQUARE) for x, y in corners)
    left, top = page_marks.code_corners(width, height)[0]
    # Choosing the best of the eight masks would take most of the time, and readers take any.
    rows = segno.make_qr(name.text, "m", 1, "alphanumeric", mask=2, boost_error=False).matrix
    runs = ((run.start(), y, len(run[0])) for y, row in enumerate(rows) for run in _DARK.finditer(row))
    code = b" ".join(b"%d %d %d 1 re" % run for run in runs)
    return b"0 g %s f %g 0 0 %g %.2f %.2f cm %s f" % (squares, MODULE, -MODULE, left, height - top, code)


def _stream(content: bytes) -> bytes:
    packed = zlib.compress(b"\n" + content + b"\n", 1)
    return b"<</Length %d/Filter/FlateDecode>>\nstream\n%s\nendstream" % (len(packed), packed)
