"""Drafting symbols. Their sizes are in points, whatever the drawing's scale."""

import math

from generator.drawing.geometry import Point, along, between, path_data, short, step, unit
from generator.drawing.sheet import Sheet
from generator.drawing.styles import Fill, Pen

MARKERS: dict[str, tuple[Point, ...]] = {
    "circle": (),
    "square": ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    "triangle": ((-1.15, -0.75), (1.15, -0.75), (0, 1.3)),
    "diamond": ((-1.2, 0), (0, -1.2), (1.2, 0), (0, 1.2)),
    "cross": ((-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1), (0, 0)),
}
MARKERS |= {f"open {name}": outline for name, outline in MARKERS.items() if name != "cross"}


def marker(sheet: Sheet, at: Point, name: str, pen: Pen) -> None:
    hollow = name.startswith("open")
    radius = 2.2 if hollow or name == "cross" else 1.8
    x, y = at
    paint = f'fill="{"#fff" if hollow else pen.colour}" {Pen(pen.colour, 0.7).attributes()}'
    if outline := MARKERS[name]:
        element = f'<path d="{path_data(step(at, corner, radius) for corner in outline)}z" {paint}/>'
    else:
        element = f'<circle cx="{short(x)}" cy="{short(-y)}" r="{radius}" {paint}/>'
    sheet.stamp(element, (x - radius, y - radius, x + radius, y + radius))


def arrows(sheet: Sheet, paths: list[list[Point]], pen: Pen, both: bool = False) -> None:
    """Lines with a head at the end. Each shaft stops inside its head, to leave the tip sharp."""
    shafts, heads = [], []
    for path in paths:
        length = sum(map(math.dist, path, path[1:]))
        size = min(3.6 + 2.6 * pen.width, length * (0.45 if both else 0.8))
        if size < 0.5:
            continue
        for _ in range(2 if both else 1):
            tip = path[-1]
            [(base, _, _)] = along(path[::-1], [size / length])
            dx, dy = unit(base, tip)
            heads.append([step(base, (-dy, dx), 0.3 * size), tip, step(base, (dy, -dx), 0.3 * size)])
            while len(path) > 1 and math.dist(path[-1], tip) < size:
                path = path[:-1]
            path = [base, *path[::-1]]
            length = sum(map(math.dist, path, path[1:])) or size
        shafts.append(path)
    sheet.stroke(shafts, pen)
    for head in heads:
        sheet.fill(head, Fill(pen.colour))
        sheet.placer.avoid(head)


def support(sheet: Sheet, a: Point, b: Point, out: Point) -> None:
    count = max(1, int(math.dist(a, b) / 4))
    slant = (out[0] + out[1], out[1] - out[0])
    roots = [between(a, b, (index + 0.5) / count) for index in range(count)]
    sheet.stroke([[root, step(root, slant, 4)] for root in roots], Pen(width=0.45))


def ground(sheet: Sheet, a: Point, b: Point, out: Point) -> None:
    """Tufts of strokes, leaning each way in turn."""
    length, forward = math.dist(a, b), unit(a, b)
    count = max(1, round(length / 90)) if length > 22 else 0
    strokes = []
    for tuft in range(count):
        middle = between(a, b, (tuft + 0.5) / count)
        for lean in (-1, 1):
            for index in range(3):
                root = step(middle, forward, lean * (9 - 3 * index))
                depth = min(4.5, 9 - 3 * index)
                strokes.append([root, step(step(root, out, depth), forward, -lean * depth)])
    sheet.stroke(strokes, Pen(width=0.45))
