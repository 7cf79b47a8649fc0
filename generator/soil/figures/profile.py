"""A column of soil layers, to proportion."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from generator.drawing import Sketch, data_unit
from generator.drawing.styles import named
from generator.drawing.text import typeset
from generator.errors import InputError

_BASES = {"": "", "pervious": "gravel", "impervious": "rock"}
_BASE_HEIGHT = 17
_LEAST_DIMENSION = 14
"""Points. A shallower water table has its depth in words."""


@dataclass(frozen=True)
class Layer:
    """`dimension` replaces the printed thickness; "" leaves it out."""

    thickness: float
    fill: str
    name: str = ""
    properties: Sequence[str] = ()
    dimension: str | None = None


@dataclass(frozen=True)
class WaterTable:
    """A negative depth is standing water. `dimension` replaces the printed depth; "" leaves it out."""

    depth: float
    label: str = ""
    dashed: bool = False
    dimension: str | None = None


def soil_profile(
    alt: str,
    layers: Sequence[Layer],
    water: Sequence[WaterTable] = (),
    *,
    base: str = "",
    base_label: str | None = None,
    breadth: float | None = None,
    width: float = 270,
    height: float = 170,
    unit: str | None = None,
) -> Sketch:
    """The ground is y = 0 and a depth z is y = -z. x runs from -breadth / 2 to breadth / 2.

    Without a `breadth`, the layers fill `width` by `height` points. The dimensions are labelled with `unit`, which
    is by default that of the question's lengths.
    """
    if not layers or min(layer.thickness for layer in layers) <= 0:
        raise InputError(f"The profile '{alt}' needs at least one layer, each thicker than zero.")
    base_fill = named(_BASES, base, "base")
    depths = [0.0, *accumulate(layer.thickness for layer in layers)]
    flood = max([0.0, *(-table.depth for table in water)])
    deepest = max([depths[-1], *(table.depth for table in water)])
    half = (breadth or (deepest + flood) * width / height) / 2
    point = max(2 * half / width, (deepest + flood) / height)  # in the layers' unit
    # The width alone sets the scale, so a structure that the caller adds on top does not shrink the soil.
    sketch = Sketch(alt, width=2 * half / point, height=height + 200)

    def length(text: str | None, size: float) -> str:
        if text is not None:
            return text
        return f"{abs(size):g} {unit or data_unit('m', [layer.thickness for layer in layers])}"

    if flood:
        sketch.rectangle((-half, 0), (half, flood), fill="water", style="none")
    for layer, (top, bottom) in zip(layers, pairwise(depths), strict=True):
        sketch.rectangle((-half, -top), (half, -bottom), fill=layer.fill, style="none")
        sketch.line([(-half, -top), (half, -top)], style="solid" if top else "thick")
        if text := length(layer.dimension, layer.thickness):
            sketch.dimension((-half, -top), (-half, -bottom), text, side="left")
    if base_fill:
        underside = -depths[-1] - _BASE_HEIGHT * point
        text = f"{base.capitalize()} base" if base_label is None else base_label
        sketch.rectangle((-half, -depths[-1]), (half, underside), text, fill=base_fill, style="none")
    sketch.line([(-half, -depths[-1]), (half, -depths[-1])])

    taken = _draw_water(sketch, water, depths, half, point, length)
    for layer, (top, bottom) in zip(layers, pairwise(depths), strict=True):
        levels = sorted([top, bottom, *(table.depth for table in water if top < table.depth < bottom)])
        band = max(pairwise(levels), key=lambda pair: pair[1] - pair[0])
        beside_water = any(band[0] <= table.depth for table in water)
        _describe(sketch, layer, band, (-half + taken if beside_water else -half, half), point)
    return sketch


def _draw_water(
    sketch: Sketch,
    water: Sequence[WaterTable],
    depths: list[float],
    half: float,
    point: float,
    length: Callable[[str | None, float], str],
) -> float:
    """Returns the breadth at the left that the depths and the symbols take."""
    x = -half + 10 * point
    labels = {}
    for table in sorted(water, key=lambda table: table.depth, reverse=True):
        evident = table.dimension is None and any(abs(table.depth - depth) < 1e-9 for depth in depths[:2])
        text = "" if evident else length(table.dimension, table.depth)
        labels[table] = table.label
        if text and abs(table.depth) < _LEAST_DIMENSION * point:
            where = "deep" if table.depth >= 0 else "above ground"
            labels[table] = f"{table.label or 'Water table'}: {text} {where}"
        elif text:
            sketch.dimension((x, 0), (x, -table.depth), text, side="right", offset=0)
            x += (typeset(text).width + 14) * point
    for table in water:
        style = "water dashed" if table.dashed else "water"
        sketch.line([(-half, -table.depth), (half, -table.depth)], style=style)
        sketch.water_table((x + 4 * point, -table.depth), labels[table], style=style)
        if sum(abs(table.depth - other.depth) < _LEAST_DIMENSION * point for other in water) > 1:
            x += (18 + typeset(labels[table]).width) * point
    return x + half + 14 * point


def _describe(
    sketch: Sketch, layer: Layer, band: tuple[float, float], room: tuple[float, float], point: float
) -> None:
    """Writes in the layer, on as few lines as its height demands, or else beside it."""
    properties = [layer.properties] if isinstance(layer.properties, str) else layer.properties
    items = [item for item in (layer.name, *properties) if item]
    if not items:
        return
    middle = -(band[0] + band[1]) / 2
    name, rest = items[0], items[1:]
    layouts = [
        "\n".join([name, *(",  ".join(rest[i : i + per_line]) for i in range(0, len(rest), per_line))])
        for per_line in range(1, len(rest) + 1)
    ]
    layouts.append(f"{name}: {', '.join(rest)}" if rest else name)
    for text in layouts:
        block = typeset(text)
        if (block.height + 4) * point < band[1] - band[0] and (block.width + 8) * point < room[1] - room[0]:
            slack = room[1] - (block.width / 2 + 6) * point
            sketch.label((min(max(sum(room) / 2, room[1] * 0.4), slack), middle), text)
            return
    narrow = [text for text in layouts if typeset(text).width < 115] or layouts[:1]
    sketch.leader((room[1] - 4 * point, middle), narrow[-1], side="right", length=14)
