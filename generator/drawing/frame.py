"""What surrounds a plot's data: grid, frame, numbers, axis titles and legend."""

from dataclasses import dataclass
from itertools import pairwise

from generator.drawing import symbols
from generator.drawing.axis import TICK_SIZE, Scale
from generator.drawing.geometry import Box, Point, corners, short, step
from generator.drawing.labels import Label, Spot
from generator.drawing.sheet import Sheet
from generator.drawing.styles import FILLS, Pen
from generator.drawing.text import Block, typeset

_MINOR, _MAJOR = Pen("#b4b4b4", 0.25), Pen("#808080", 0.4)
GRIDS: dict[str, tuple[Pen | None, Pen | None]] = {
    "none": (None, None),
    "major": (None, Pen("#c4c4c4", 0.35)),
    "paper": (_MINOR, _MAJOR),
}
_RULE = Pen(width=0.6)


def draw_grid(sheet: Sheet, x: Scale, y: Scale, grid: str) -> None:
    fine, coarse = GRIDS[grid]

    def rule(xs: list[float], ys: list[float], pen: Pen) -> None:
        height, width = short(-y.length), short(x.length)
        uprights = "".join([f"M{x.position(value):.2f} 0V{height}" for value in xs])
        sheet.grid(uprights + "".join([f"M0 {-y.position(value):.2f}H{width}" for value in ys]), pen)

    if fine and coarse:
        rule(x.minor(), y.minor(), fine)
        rule(x.major(), y.major(), coarse)
    elif coarse:
        rule(x.minor() if x.axis.log else x.major(), y.minor() if y.axis.log else y.major(), coarse)


def draw_frame(sheet: Sheet, x: Scale, y: Scale, x_on_top: bool) -> None:
    outline = corners((0, 0, x.length, y.length))
    lines = [outline + outline[:1]]
    if (zero := x.zero()) is not None and 0 < zero < x.length:
        lines.append([(zero, 0), (zero, y.length)])
    if (zero := y.zero()) is not None and 0 < zero < y.length:
        lines.append([(0, zero), (x.length, zero)])
    edge, out = (y.length, 1) if x_on_top else (0, -1)
    for at, block in _numbers(x, across=True):
        lines.append([(at, edge), (at, edge + 2.5 * out)])
        _fixed_label(sheet, block, (at, edge + 1.5 * out), (0, out))
    widest = 0.0
    for at, block in _numbers(y, across=False):
        lines.append([(0, at), (-2.5, at)])
        _fixed_label(sheet, block, (-0.5, at), (-1, 0))
        widest = max(widest, block.width)
    sheet.stroke(lines, _RULE)
    _fixed_label(sheet, typeset(x.axis.label), (x.length / 2, edge + 13 * out), (0, out))
    title = typeset(y.axis.label)
    _fixed_label(sheet, title, (-widest - 6, y.length / 2), (-1, 0), 90 if title.width > 14 else 0)


def _numbers(scale: Scale, across: bool) -> list[tuple[float, Block]]:
    """Every number if there is room, or else every second, third and so on, keeping zero."""
    texts = scale.numbers()
    numbers = [(scale.position(value), typeset(texts[value], TICK_SIZE)) for value in sorted(texts)]
    zero = sorted(texts).index(0) if 0 in texts else 0
    for stride in range(1, len(numbers)):
        kept = numbers[zero % stride :: stride]
        if all(
            abs(a - b) > ((one.width + two.width) / 2 + 3 if across else max(one.height, two.height) + 0.5)
            for (a, one), (b, two) in pairwise(kept)
        ):
            return kept
    return numbers[:1]


def _fixed_label(sheet: Sheet, block: Block, at: Point, towards: Point, angle: float = 0) -> None:
    sheet.labels.append(Label(block, [Spot(at, towards, angle)], fixed=True))


def crossing(x: Scale, y: Scale, x_on_top: bool) -> Point:
    """Where the axes of a qualitative plot meet."""
    across, up = x.zero(), y.zero()
    if up is None:
        up = y.length if x_on_top or y.axis.reverse else 0
    return across or 0, up


def draw_arrows(sheet: Sheet, x: Scale, y: Scale, origin: Point) -> None:
    """The axes of a qualitative plot. Only the ticks that the author lists are marked."""
    ox, oy = origin
    across = [(x.length, oy), (-8, oy)] if x.axis.reverse else [(0, oy), (x.length + 8, oy)]
    up = [(ox, y.length), (ox, -8)] if y.axis.reverse else [(ox, 0), (ox, y.length + 8)]
    symbols.arrows(sheet, [across, up], Pen(width=0.7))
    out = 1 if oy > y.length - 1 else -1
    title = typeset(x.axis.label)
    if title.width < 30:
        _fixed_label(sheet, title, across[1], (-1 if x.axis.reverse else 1, 0))
    else:
        # Under the axis, and under any marks on it.
        marked = any(label.fixed or abs(label.spots[0].at[1] - oy) < 3 for label in sheet.labels)
        drop = 14 if marked or x.axis.ticks else 1
        towards = (0.7 if x.axis.reverse else -0.7, 0.7 * out)
        _fixed_label(sheet, title, (across[1][0], oy + out * drop), towards)
    _fixed_label(sheet, typeset(y.axis.label), up[1], (0, -1 if y.axis.reverse else 1))
    for value, text in x.numbers().items() if x.axis.ticks else ():
        mark_axis(sheet, (x.position(value), oy), (0, out), typeset(text), _RULE)
    for value, text in y.numbers().items() if y.axis.ticks else ():
        mark_axis(sheet, (ox, y.position(value)), (-1, 0), typeset(text), _RULE)


def mark_axis(sheet: Sheet, at: Point, out: Point, block: Block, pen: Pen) -> None:
    tip = step(at, out, 2.5)
    sheet.stroke([[at, tip]], pen)
    sheet.labels.insert(0, Label(block, [Spot(tip, out)], pen.colour, gap=1.5, in_frame=False))


@dataclass(frozen=True)
class Entry:
    block: Block
    pen: Pen
    marker: str


def draw_legend(sheet: Sheet, entries: list[Entry], width: float, height: float, below: bool) -> None:
    """In a corner that is free of lines and labelled points, or else beside the plot or `below` it."""
    across = 32 + max(entry.block.width for entry in entries)
    down = 5 + sum(entry.block.height + 3 for entry in entries)
    dx, dy = across / 2 + 6, down / 2 + 6
    places = [(width - dx, height - dy), (dx, height - dy), (width - dx, dy), (dx, dy)]
    wanted = [label.box(label.spots[0], label.gap) for label in sheet.labels if label.block.source]

    def free(place: Point) -> bool:
        box = Box(place, across + 4, down + 4)
        return not (sheet.placer.crosses_line(box) or any(map(box.overlaps, wanted)))

    fits = 2 * dx < width and 2 * dy < height
    outside = (width / 2, -dy - 26) if below else (width + dx + 6, height - dy)
    box = Box(next(filter(free, places if fits else []), outside), across, down)
    outline = box.corners()
    sheet.fill(outline, FILLS["white"])
    sheet.stroke([outline + outline[:1]], Pen("#666", 0.4))
    left, level = box.bounds[0] + 4, box.bounds[3] - 2.5
    for entry in entries:
        middle = level - entry.block.height / 2 - 1.5
        level -= entry.block.height + 3
        if entry.marker:
            symbols.marker(sheet, (left + 9, middle), entry.marker, entry.pen)
        else:
            sheet.stroke([[(left, middle), (left + 18, middle)]], entry.pen)
        _fixed_label(sheet, entry.block, (left + 19, middle), (1, 0))
