"""Several drawings as one figure."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from generator.drawing.canvas import required_alt
from generator.drawing.drawing import Drawing
from generator.drawing.figure import MAX_HEIGHT, MAX_WIDTH, Axes, Figure
from generator.drawing.labels import Label, Spot
from generator.drawing.sheet import Artwork, Sheet
from generator.drawing.text import typeset
from generator.errors import InputError

_GUTTER = 12


@dataclass(frozen=True)
class Panels:
    alt: str
    drawings: Sequence[Drawing]
    captions: Sequence[str]
    columns: int

    def render(self) -> Figure:
        starts = range(0, len(self.drawings), self.columns)
        room = (MAX_HEIGHT - _GUTTER * (len(starts) - 1)) / len(starts)
        rows = [self._row(slice(start, start + self.columns), room) for start in starts]
        width = max(row.width for row in rows)
        body, top = "", 0.0
        axes: tuple[Axes, ...] = ()
        for row in rows:
            body += row.moved((width - row.width) / 2, top)
            axes += row.moved_axes((width - row.width) / 2, top)
            top -= row.height + _GUTTER
        faults = tuple(fault for row in rows for fault in row.faults)
        return Artwork(body, (0, top + _GUTTER, width, 0), faults, axes).figure(self.alt)

    def _row(self, members: slice, height: float) -> Artwork:
        drawings = self.drawings[members]
        room = MAX_WIDTH - 1 - _GUTTER * (len(drawings) - 1)
        asked = [drawing.width + 30 for drawing in drawings]
        shares = [room * width / sum(asked) for width in asked]
        captions = [_caption(text, share) for text, share in zip(self.captions[members], shares, strict=True)]
        below = max(caption.height for caption in captions)
        height = height - below - 1
        artworks = [one.compose(share, height) for one, share in zip(drawings, shares, strict=True)]
        tallest = max(artwork.height for artwork in artworks)
        body, left = "", 0.0
        axes: tuple[Axes, ...] = ()
        for artwork, caption in zip(artworks, captions, strict=True):
            cell = max(artwork.width, caption.width)
            corner = left + (cell - artwork.width) / 2, (artwork.height - tallest) / 2
            body += artwork.moved(*corner)
            axes += artwork.moved_axes(*corner)
            body += caption.moved(left + (cell - caption.width) / 2, -tallest)
            left += cell + _GUTTER
        faults = tuple(fault for artwork in artworks + captions for fault in artwork.faults)
        return Artwork(body, (0, -tallest - below, left - _GUTTER, 0), faults, axes)


def _caption(text: str, width: float) -> Artwork:
    lines: list[str] = []
    for paragraph in text.split("\n"):
        lines.append("")
        for word in re.findall(r"(?:\\\$|\$[^$]*\$|\S)+", paragraph):
            if lines[-1] and typeset(lines[-1] + word).width > width - 8:
                lines.append("")
            lines[-1] += word + " "
    sheet = Sheet(lambda point: point)
    sheet.labels.append(Label(typeset("\n".join(lines).strip()), [Spot((0, 0), (0, 0))], fixed=True))
    return sheet.finish()


def panels(
    alt: str, drawings: Sequence[Drawing], captions: Sequence[str] = (), *, columns: int = 0
) -> Panels:
    """Drawings in one row, or in rows of `columns`. They shrink to fit the page; their text does not."""
    if not drawings or columns < 0:
        raise InputError(f"The figure '{alt}' needs at least one drawing and one column.")
    if captions and len(captions) != len(drawings):
        raise InputError(f"The figure '{alt}' has {len(drawings)} drawings but {len(captions)} captions.")
    return Panels(required_alt(alt), drawings, captions or [""] * len(drawings), columns or len(drawings))
