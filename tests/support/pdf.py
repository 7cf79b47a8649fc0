"""Reads PDFs back: their text, and anything on their pages that a lecturer would not want to print."""

import re
import unicodedata
from io import BytesIO

import pypdfium2
from pypdf import PdfReader
from pypdf.generic import ContentStream, NameObject

# Points: just inside the bundled templates' side margins, and outside their header and footer.
SIDE_MARGIN = 59
END_MARGIN = 25

_MARKUP = re.compile(
    r"\\[A-Za-z]{2,}|[_^]\{|\{\{|\}\}|\{%|<<|<%|\$|\*\*|/\*|\?\?|#[a-z]+[(\[]|\b(?:frac|upright|zws)\b"
)
_NOT_A_NUMBER = re.compile(r"\b(?:nan|NaN|inf|zoo|oo)\b")
_PAGE_NUMBER = re.compile(r"Page \d+ of \d+")


def _content(pdf):
    return pdf if isinstance(pdf, bytes) else pdf.read_bytes()


def _tidy(text):
    # NFKC turns maths italics into plain letters. PDFium marks a hyphen at a line's end with U+FFFE.
    return " ".join(unicodedata.normalize("NFKC", re.sub("[\ufffe\x02]", "-", text)).split())


def page_texts(pdf):
    """Each page's text, NFKC-normalised and with single spaces. `pdf` is bytes or a path."""
    with pypdfium2.PdfDocument(_content(pdf)) as document:
        return [_tidy(page.get_textpage().get_text_range()) for page in document]


def text(pdf):
    return " ".join(page_texts(pdf))


def squeezed(pdf):
    """The text with no spaces at all, since the engines space maths differently."""
    return text(pdf).replace(" ", "")


def scan(pdf, *, padding=False):
    """The faults found, such as "page 3: stray markup '\\frac'". `padding` allows an empty even page."""
    content, faults = _content(pdf), []
    reader = PdfReader(BytesIO(content))
    with pypdfium2.PdfDocument(content) as document:
        for number, page in enumerate(document, start=1):
            characters = page.get_textpage()
            words = _tidy(characters.get_text_range())
            found = [f"stray markup '{match}'" for match in _MARKUP.findall(words)]
            found += [f"not a number '{match}'" for match in _NOT_A_NUMBER.findall(words)]
            if outside := _beyond_margins(characters, *page.get_size()):
                found.append(f"text beyond the margins '{outside}'")
            if "\ufffd" in words or _draws_missing_glyph(reader.pages[number - 1], reader):
                found.append("missing glyph")
            if _is_empty(page, words) and not (padding and number % 2 == 0):
                found.append("empty page")
            faults += [f"page {number}: {fault}" for fault in found]
    return faults


def _beyond_margins(characters, width, height):
    outside = ""
    for index in range(characters.count_chars()):
        left, bottom, right, top = characters.get_charbox(index)
        if min(left, width - right) < SIDE_MARGIN or min(bottom, height - top) < END_MARGIN:
            outside += characters.get_text_range(index, 1).strip()
    return outside


def _is_empty(page, words):
    """Whether nothing is drawn between the header and the footer."""
    width, height = page.get_size()
    top, bottom = (height - 68, 60) if _PAGE_NUMBER.search(words) else (height, 0)
    bounds = (item.get_bounds() for item in page.get_objects(max_depth=1))
    # The five squares are one path, which runs from one side margin to the other. The QR code is in a corner.
    inside = (box for box in bounds if box[0] > SIDE_MARGIN / 2 or box[2] < width - SIDE_MARGIN / 2)
    return not any(low < top and high > bottom and left < width - 62 for left, low, _, high in inside)


def _draws_missing_glyph(owner, reader):
    """Whether a page or a figure shows glyph 0 of a font with two-byte codes, which is the box."""
    resources = owner.get("/Resources", {})
    resources = resources.get_object() if resources else {}
    stream = owner.get_contents() if hasattr(owner, "get_contents") else ContentStream(owner, reader)
    two_bytes = False
    for operands, operator in stream.operations if stream is not None else ():
        if operator == b"Tf":
            two_bytes = resources["/Font"][operands[0]]["/Subtype"] == "/Type0"
        elif operator == b"Do":
            inner = resources["/XObject"][operands[0]]
            if inner["/Subtype"] == NameObject("/Form") and _draws_missing_glyph(inner, reader):
                return True
        elif two_bytes and operator in (b"Tj", b"TJ"):
            for shown in operands[0] if operator == b"TJ" else operands:
                codes = getattr(shown, "original_bytes", b"")
                if any(codes[at : at + 2] == b"\0\0" for at in range(0, len(codes), 2)):
                    return True
    return False
