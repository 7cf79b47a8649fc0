"""A finished figure: one SVG that every writer uses."""

from dataclasses import dataclass, field

MAX_WIDTH = 440.0
"""Points. The widest figure that fits the text block of A4 and Letter pages."""

MAX_HEIGHT = 560.0


@dataclass(frozen=True)
class Axes:
    """Where a plot's frame lies, in points from the top left of its figure, so that a web page can draw on it.

    `x` and `y` are the values at its left and right, and at its top and bottom. A qualitative plot has none.
    """

    left: float
    top: float
    width: float
    height: float
    x: tuple[float, ...]
    y: tuple[float, ...]
    logs: tuple[bool, ...]
    is_empty: bool


@dataclass(frozen=True)
class Figure:
    """`width` and `height` are the printed size in points. `faults` lists labels that collide.

    Only an author's own picture has a `raster`: the PNG or JPEG that web pages and exports show.
    """

    svg: str
    width: float
    height: float
    alt: str
    faults: tuple[str, ...] = ()
    raster: bytes = field(default=b"", repr=False)
    axes: tuple[Axes, ...] = ()


def raster_kind(raster: bytes) -> str:
    return "png" if raster.startswith(b"\x89PNG") else "jpeg"
