"""A drawing to scale."""

from generator.drawing.drawing import Drawing
from generator.drawing.geometry import Point, bounds_of
from generator.drawing.sheet import Sheet


class Sketch(Drawing):
    """Any units, y up, one scale for x and y. The shapes are fitted into `width` by `height` points."""

    def __init__(self, alt: str, *, width: float = 300, height: float = 200) -> None:
        super().__init__(alt, width, height)

    def _paint(self, width: float, height: float) -> tuple[Sheet, Point]:
        left, bottom, right, top = bounds_of(self._extent or [(0, 0)])
        spans = (right - left, top - bottom)
        scales = (room / span for room, span in zip((width, height), spans, strict=True) if span)
        scale = min(scales, default=1)
        sheet = Sheet(lambda point: ((point[0] - left) * scale, (point[1] - bottom) * scale))
        for paint in self._painters:
            paint(sheet)
        return sheet, (spans[0] * scale, spans[1] * scale)
