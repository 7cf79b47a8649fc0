"""A Moodle file cut into files that each pass an upload limit, and can be imported in any order."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, indent, tostring

from generator.export.markup import xml_bytes

PART_MARK = b"<!-- One part of an export. -->\n"
# The declaration, the root element and that mark, with room to spare.
_WRAPPING = 150


def split(quiz: Element, limit: int) -> list[bytes]:
    """A question is never cut, so one that is over the limit has a file to itself."""
    indent(quiz)
    return [xml_bytes(piece) + PART_MARK for piece in _pieces(quiz, limit - _WRAPPING)]


def _pieces(quiz: Element, room: int) -> Iterator[Element]:
    piece, used, category = Element("quiz"), 0, quiz[0]
    for question in quiz:
        if question.get("type") == "category":
            category = question
            continue
        added = [question] if category in list(piece) else [category, question]
        if used and used + sum(map(_size, added)) > room:
            yield piece
            piece, used, added = Element("quiz"), 0, [category, question]
        piece.extend(added)
        used += sum(map(_size, added))
    yield piece


def _size(element: Element) -> int:
    return len(tostring(element, encoding="unicode").encode(errors="replace")) + len("\n  ")
