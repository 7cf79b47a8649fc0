"""A finished figure: one SVG that every writer uses."""

from dataclasses import dataclass

MAX_WIDTH = 440.0
"""Points. The widest figure that fits the text block of A4 and Letter pages."""

MAX_HEIGHT = 560.0


@dataclass(frozen=True)
class Figure:
    """`width` and `height` are the printed size in points. `faults` lists labels that collide."""

    svg: str
    width: float
    height: float
    alt: str
    faults: tuple[str, ...] = ()
