"""A finished figure: one SVG that every writer uses."""

from dataclasses import dataclass, field

MAX_WIDTH = 440.0
"""Points. The widest figure that fits the text block of A4 and Letter pages."""

MAX_HEIGHT = 560.0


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


def raster_kind(raster: bytes) -> str:
    return "png" if raster.startswith(b"\x89PNG") else "jpeg"
