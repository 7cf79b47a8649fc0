"""What every page of a paper carries for scanning: five black squares to align by, and a QR code that names it.

Lengths are points from the page's top left corner. Printed papers rely on all of this, so none of it may change.
"""

import re
from base64 import b32encode
from hashlib import sha256
from typing import NamedTuple

from generator.record.format import Definition, Source, packed

Point = tuple[float, float]

EDGE = 21.5
"""7.6 mm, which office printers reach."""
SQUARE = 11.0
MODULES, MODULE = 21, 1.9
CODE_SIDE = MODULES * MODULE

_TEXT = re.compile(r"GX([A-Z2-7]{6})-([A-Z0-9]{5})-([1-9]\d{0,3})")


class PageName(NamedTuple):
    build: str
    paper: str
    page: int

    @property
    def text(self) -> str:
        """Short enough for the smallest QR code, whose modules survive a poor scan."""
        return f"GX{self.build}-{self.paper}-{self.page}"


def page_named(text: str) -> PageName | None:
    match = _TEXT.fullmatch(text)
    return PageName(match[1], match[2], int(match[3])) if match else None


def square_centres(width: float, height: float) -> list[Point]:
    """Top left, top right, bottom left, and then half-way down the left and the right."""
    near = EDGE + SQUARE / 2
    right, middle = width - near, height / 2
    return [(near, near), (right, near), (near, height - near), (near, middle), (right, middle)]


def code_corners(width: float, height: float) -> list[Point]:
    """Clockwise from its top left. It stands in the page's bottom right corner."""
    right, bottom = width - EDGE, height - EDGE
    left, top = right - CODE_SIDE, bottom - CODE_SIDE
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def new_build_id(exam: str, seed: int | None, definition: Definition, sources: dict[str, Source]) -> str:
    """Tells apart builds whose papers have the same codes, as those of one seed do, but other data."""
    slots = [slot.model_dump(mode="json", exclude={"title"}) for slot in definition.slots]
    data = definition.model_dump(mode="json", include={"regimes", "given", "units"})
    hashes = sorted(source.hash for source in sources.values())
    return b32encode(sha256(packed([exam, seed, slots, data, hashes]).encode()).digest()).decode()[:6]
