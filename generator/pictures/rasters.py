"""Pixels as a figure: upright, on white, no finer than print needs, and without the camera's notes."""

import warnings
from base64 import b64encode
from io import BytesIO

from PIL import Image, ImageOps

from generator.drawing.figure import MAX_HEIGHT, Figure, raster_kind

POINTS_PER_MILLIMETRE = 72 / 25.4
LINE_PPI, PHOTO_PPI = 300, 200
MOST_PIXELS = 80_000_000

# Without a width, a picture prints at 150 pixels to the inch, within 120 by 100 mm.
_USUAL_PPI, _USUAL_BOX = 150, (340.0, 283.0)
# Bytes for each pixel as PNG. Lines and flat colour take far less, and a photograph far more.
_MOST_FOR_LINES = 0.25
_SMALL = 60_000


class UnusableError(Exception):
    """The rest of a sentence that starts with the file's name."""


def printed_size(
    natural: tuple[float, float], width: float | None, box: tuple[float, float]
) -> tuple[float, float]:
    """Points. A given `width` replaces the `box`, but nothing is taller than a page allows."""
    across, down = natural
    scale = min(width / across if width else min(1, box[0] / across, box[1] / down), MAX_HEIGHT / down)
    return max(across * scale, 1), max(down * scale, 1)


def from_pixels(content: bytes, width: float | None) -> Figure:
    too_many = UnusableError(f"has over {MOST_PIXELS // 10**6} megapixels. Save a smaller copy.")
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(BytesIO(content), formats=["PNG", "JPEG"])
            if image.width * image.height > MOST_PIXELS:
                raise too_many
            upright = on_white(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise too_many from None
    except (OSError, SyntaxError, ValueError):
        raise UnusableError("is damaged or cut short. Save or copy it again.") from None
    natural = upright.width * 72 / _USUAL_PPI, upright.height * 72 / _USUAL_PPI
    return figure_of(upright, printed_size(natural, width, _USUAL_BOX))


def on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # Pillow would clip 16 bits of grey to 8.
        image = image.convert("I").point(lambda level: level / 257).convert("L")
    if not image.has_transparency_data:
        return image.convert("RGB")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def figure_of(image: Image.Image, size: tuple[float, float]) -> Figure:
    content = compressed(image, size[0])
    across, down = (f"{side:.2f}" for side in size)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {across} {down}"><image width="{across}" '
        f'height="{down}" preserveAspectRatio="none" href="data:image/{raster_kind(content)};base64,'
        f'{b64encode(content).decode()}"/></svg>'
    )
    return Figure(svg, *size, "", raster=content)


def compressed(image: Image.Image, width: float) -> bytes:
    """PNG for lines, which JPEG would smudge, and JPEG for the rest."""
    lines, png, jpeg = _at_most(image, width, LINE_PPI), BytesIO(), BytesIO()
    lines.save(png, "PNG")
    if png.tell() <= max(_SMALL, _MOST_FOR_LINES * lines.width * lines.height):
        return png.getvalue()
    _at_most(lines, width, PHOTO_PPI).save(jpeg, "JPEG", quality=80, optimize=True)
    return min(png.getvalue(), jpeg.getvalue(), key=len)


def _at_most(image: Image.Image, width: float, ppi: int) -> Image.Image:
    scale = min(1, width / 72 * ppi / image.width)
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    smaller = image.resize(size, Image.Resampling.LANCZOS, reducing_gap=3)
    smaller.info = {}
    return smaller
