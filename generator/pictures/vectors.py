"""SVG and PDF as figures, at their own size unless that is too large.

Neither file ever reaches a browser, an LMS or a PDF viewer. Those get pixels, or what Typst draws from a cleaned SVG.
"""

import re
from io import BytesIO
from itertools import islice
from threading import Lock
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import pypdfium2
import typst
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring
from PIL import Image, ImageChops

from generator.drawing.figure import MAX_HEIGHT, Figure
from generator.pictures.rasters import LINE_PPI, UnusableError, compressed, figure_of, printed_size
from generator.tex.typst import quoted

_BOX = 468.0, MAX_HEIGHT
_SVG = "{http://www.w3.org/2000/svg}"
_LENGTH = re.compile(r"\s*(\d*\.?\d+(?:e[-+]?\d)?)\s*(px|pt|mm|cm|in|)\s*")
_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72}
_EMBEDDED = re.compile(r"\s*(?:#|data:(?:image|img)/(?:png|jpe?g|gif|webp)[;,])")
# Characters. A longer SVG would make each paper larger and slower than its pixels do.
_LONGEST_SVG = 300_000
_LATIN_OR_GREEK = re.compile(r"[\x00-\u03ff\u2000-\u22ff]*")
_PLAIN = "Save it as plain SVG, with its pictures embedded, or as PDF."
PDFIUM = Lock()  # It serves one thread at a time.


def from_svg(content: bytes, width: float | None) -> Figure:
    try:
        root = fromstring(content)
        if root.tag != f"{_SVG}svg":
            raise UnusableError(f"is not an SVG drawing. {_PLAIN}")
        _clean(root)
        svg = ElementTree.tostring(root, encoding="unicode")
    except DefusedXmlException:
        raise UnusableError(f"declares XML entities, which could read other files. {_PLAIN}") from None
    except (ElementTree.ParseError, RecursionError, LookupError, ValueError) as error:
        raise UnusableError(f"is damaged: {error}. {_PLAIN}") from None
    size = printed_size(_natural_size(root), width, _BOX)
    is_built_in = bool(_LATIN_OR_GREEK.fullmatch("".join(root.itertext())))
    source = (
        "#set page(width: auto, height: auto, margin: 0pt, fill: white)\n"
        f'#image(bytes({quoted(svg)}), format: "svg", width: {size[0]:.2f}pt, height: {size[1]:.2f}pt, fit: "contain")'
    )
    try:
        png = typst.compile(source.encode(), format="png", ppi=LINE_PPI, ignore_system_fonts=is_built_in)
    except typst.TypstError as error:
        raise UnusableError(f"cannot be drawn: {error.message}. {_PLAIN}") from None
    assert isinstance(png, bytes)
    image = Image.open(BytesIO(png)).convert("RGB")
    if len(svg) > _LONGEST_SVG or not is_built_in:
        return figure_of(image, size)
    return Figure(svg, *size, "", raster=compressed(image, size[0]))


def _clean(element: Element) -> None:
    """Drops scripts and links. Refuses what would be missing in print."""
    name = element.tag.removeprefix(_SVG)
    for attribute, value in list(element.attrib.items()):
        is_link = attribute.rpartition("}")[2] == "href"
        if attribute.lower().startswith("on") or (is_link and name == "a"):
            del element.attrib[attribute]
        elif is_link and not _EMBEDDED.match(value):
            raise UnusableError(f"needs another file, '{value:.60}', and nothing is fetched. {_PLAIN}")
    for child in list(element):
        kind = child.tag.removeprefix(_SVG)
        is_html = kind in ("foreignObject", "flowRoot")
        if is_html and name != "switch" and "".join(child.itertext()).strip():
            raise UnusableError(f"has text in a {kind}, which would not print. Save it as PDF or PNG.")
        if is_html or kind in ("script", "metadata") or kind.startswith("{"):
            element.remove(child)
        else:
            _clean(child)


def _natural_size(root: Element) -> tuple[float, float]:
    lengths = [_LENGTH.fullmatch(root.get(side, "")) for side in ("width", "height")]
    sides = [float(length[1]) * _POINTS[length[2]] for length in lengths if length]
    if len(sides) < 2:
        view = [
            _LENGTH.fullmatch(number) for number in re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]
        ]
        sides = [float(length[1]) * _POINTS["px"] for length in view if length]
    if len(sides) != 2 or not all(sides):
        raise UnusableError("has no size. Give its <svg> a width and a height, or a viewBox.")
    return sides[0], sides[1]


def from_pdf(content: bytes, width: float | None, page: int | None) -> Figure:
    """The page without its white margins."""
    try:
        with PDFIUM, pypdfium2.PdfDocument(content) as document:
            count = len(document)
            if (page or count) > (count if page else 1):
                raise UnusableError(
                    f"has {count} page{'s' if count > 1 else ''}. Choose one with page=1, or in text with "
                    "#page=1 after its name."
                )
            sheet = document[(page or 1) - 1]
            left, bottom, right, top = margins = _margins(sheet)
            natural = sheet.get_width() - left - right, sheet.get_height() - bottom - top
            size = printed_size(natural, width, _BOX)
            scale = min(size[0] / natural[0], size[1] / natural[1]) * LINE_PPI / 72
            image = sheet.render(scale=scale, crop=margins).to_pil().convert("RGB")
    except (pypdfium2.PdfiumError, ValueError):
        raise UnusableError("is damaged, or needs a password. Print it to a new PDF.") from None
    return figure_of(image, size)


def page_images(content: bytes, ppi: int, most: int | None = None) -> list[tuple[bytes, str]]:
    """The first pages of a PDF that geoexam made, each as a PNG with its text."""
    pages = []
    with PDFIUM, pypdfium2.PdfDocument(content) as document:
        for sheet in islice(document, most):
            sheet.render(scale=ppi / 72).to_pil().save(png := BytesIO(), "PNG", compress_level=1)
            pages.append((png.getvalue(), sheet.get_textpage().get_text_bounded()))
    return pages


def _margins(sheet: pypdfium2.PdfPage) -> tuple[float, float, float, float]:
    """Points at the left, bottom, right and top."""
    scale = 1500 / max(sheet.get_size())
    rough = sheet.render(scale=scale).to_pil().convert("RGB")
    ink = ImageChops.invert(rough).getbbox()
    if not ink:
        raise UnusableError("has nothing on that page.")
    left, bottom, right, top = (
        max(0, pixels - 3) / scale for pixels in (ink[0], rough.height - ink[3], rough.width - ink[2], ink[1])
    )
    return left, bottom, right, top
