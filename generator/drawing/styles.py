"""The names that authors use for lines, fills and sides."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from math import sqrt
from typing import Any, TypeVar

from generator.drawing.geometry import Point
from generator.errors import InputError, nearest

T = TypeVar("T")


def named(table: Mapping[str, T], name: str, kind: str) -> T:
    if name not in table:
        raise InputError(f"A figure uses the unknown {kind} '{name}'. {nearest(str(name), table)}")
    return table[name]


@dataclass(frozen=True)
class Pen:
    colour: str = "#000"
    width: float = 0.8
    dashes: str = ""

    def attributes(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f'stroke="{self.colour}" stroke-width="{self.width:g}"{dashes}'

    def path(self, data: str) -> str:
        return data and f'<path d="{data}" {self.attributes()}/>'


_WORDS: dict[str, dict[str, Any]] = {
    "none": {"width": 0}, "thin": {"width": 0.45}, "thick": {"width": 1.4}, "heavy": {"width": 2.6},
    "solid": {}, "dashed": {"dashes": "4 3"}, "dotted": {"dashes": ".3 2.2"}, "dashdot": {"dashes": "8 2.5 .5 2.5"},
    "accent": {"colour": "#b0201a"}, "water": {"colour": "#14599c"}, "grey": {"colour": "#666"},
}  # fmt: skip


@cache
def pen(style: str) -> Pen:
    result = Pen()
    for word in style.split():
        result = replace(result, **named(_WORDS, word, "style"))
    return result


@dataclass(frozen=True)
class Ruling:
    """Parallel lines. With a `period`, each is a row of dashes, and the rows are staggered."""

    angle: float
    spacing: float
    period: float = 0
    dash: float = 0.01
    width: float = 0.4
    colour: str = "#555"


@dataclass(frozen=True)
class Fill:
    tint: str
    rulings: tuple[Ruling, ...] = ()


_GRAINS = (Ruling(17, 7, 8.3, width=0.95), Ruling(-52, 11, 12.7, width=0.75))
_STONES = (Ruling(12, 11, 14, width=4.2), Ruling(12, 11, 14, width=3.3, colour="#fff"))

FILLS = {
    "white": Fill("#fff"),
    "light": Fill("#eee"),
    "grey": Fill("#ccc"),
    "dark": Fill("#777"),
    "black": Fill("#000"),
    "accent": Fill("#f7dedb"),
    "water": Fill("#dcebf7"),
    "hatch": Fill("#fff", (Ruling(45, 4.5),)),
    "sand": Fill("#fdfaf0", _GRAINS),
    "gravel": Fill("#faf8f2", (_GRAINS[1], *_STONES)),
    "silt": Fill("#f8f6f0", (Ruling(90, 6, 11, 3), _GRAINS[1])),
    "clay": Fill("#f1eeea", (Ruling(0, 5.5, 14, 7),)),
    "fill": Fill("#faf8f4", (Ruling(45, 9, colour="#888"), Ruling(-45, 9, colour="#888"))),
    "rock": Fill("#e6e6e6", (Ruling(45, 4), Ruling(-45, 12))),
    "concrete": Fill("#dcdcdc", (_GRAINS[1], Ruling(60, 9, 13, 1.8, 0.7))),
    "steel": Fill("#ddd", (Ruling(45, 2.2, colour="#222"),)),
}

_UP, _ACROSS = {"above": 1, "below": -1}, {"right": 1, "left": -1}
SIDES: dict[str, Point] = {
    **{side: (0, y) for side, y in _UP.items()},
    **{side: (x, 0) for side, x in _ACROSS.items()},
    **{f"{a} {b}": (x * sqrt(0.5), y * sqrt(0.5)) for a, y in _UP.items() for b, x in _ACROSS.items()},
    "centre": (0, 0),
}


def direction(side: str) -> Point:
    return named(SIDES, side, "side")
