"""HTML that needs no style sheet, its figures as PNG files, and XML to hold it."""

import re
from functools import cache
from hashlib import sha256
from html import escape
from io import BytesIO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from PIL import Image

from generator.document.translation import translated
from generator.document.tree import Blocks
from generator.drawing.figure import Figure, raster_kind
from generator.export.line_maths import line_maths
from generator.language import Language
from generator.writers import html
from generator.writers.pdf import Typesetter

_PPI = 120
_COLOURS = 64
_PIXELS_PER_POINT = 1.5
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_CLASSES = re.compile(r' class="([^"]*)"')
_ONLY_FOR_LAYOUT = re.compile(
    r' (?:class|scope)="[^"]*"|</?(?:span|div|thead|tbody)\b[^>]*>|<colgroup>.*?</colgroup>|(?<=>)\n(?=<)'
)
_WORKING = re.compile(r'<div class="working">(.*?)</div>', re.S)
_MARKS = re.compile(r'<span class="marks">(.*?)</span>')
# Moodle's theme sets a table's caption as a large heading.
_CAPTION = '<caption style="caption-side:top;font-size:1em;font-weight:normal;color:inherit;text-align:left">'
_STYLES = {
    "heading": "font-size:1.1em;margin:1.2em 0 .4em",
    "aside": "font-size:.85em;font-weight:normal",
    "small": "font-size:.9em",
    "accept": "font-size:.9em",
    "working": "margin:.5em 0 .5em 1em;overflow:auto;padding:.3em 0",
    "chunk": "display:inline-block;margin:.15em 0",
    "table-scroll": "overflow-x:auto;margin:1em 0",
    "data": "border-collapse:collapse;text-align:center",
    "wide": "width:100%",
    "left": "text-align:left",
    "picture": "margin:1em 0",
    "step": "display:flex;border-top:1px solid #ccc",
    "body": "flex:1;min-width:0",
    "marks": "padding:.5em 0 0 1em;font-weight:bold",
}


def _inline_style(classes: re.Match[str]) -> str:
    style = ";".join(_STYLES[name] for name in classes[1].split() if name in _STYLES)
    return style and f' style="{style}"'


def in_few_colours(png: bytes) -> bytes:
    """A drawing has a few colours and their blends, so a palette holds it in about a third of the bytes."""
    drawn, saved = Image.open(BytesIO(png)).convert("RGBA"), BytesIO()
    on_white = Image.alpha_composite(Image.new("RGBA", drawn.size, "white"), drawn).convert("RGB")
    on_white.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE).save(saved, "PNG")
    return saved.getvalue()


class Markup:
    """`folder` opens the address of each figure. `files` gains each figure's PNG, named by its content."""

    def __init__(self, maths: html.MathsWriter, folder: str, language: Language) -> None:
        self._maths, self._folder, self._language = maths, folder, language
        self._typesetter = Typesetter()
        self.files: dict[str, bytes] = {}
        self._block, self._lean_block = cache(self._written), cache(self._written_lean)

    def __call__(self, blocks: Blocks) -> str:
        return "".join(self._block((block,)) for block in translated(blocks, self._language))

    def _written(self, blocks: Blocks) -> str:
        written = _CLASSES.sub(_inline_style, html.render(blocks, maths=self._maths, picture=self._image))
        return written.replace("<table ", '<table border="1" cellpadding="5" ').replace("<caption>", _CAPTION)

    def lean(self, blocks: Blocks) -> str:
        """In as few characters as will do: no styles, and maths on one line."""
        return "".join(self._lean_block((block,)) for block in translated(blocks, self._language))

    def _written_lean(self, blocks: Blocks) -> str:
        written = html.render(blocks, maths=line_maths, picture=self._image)
        written = _MARKS.sub(r"<p><b>[\1]</b></p>", _WORKING.sub(r"<p>\1</p>", written))
        return _ONLY_FOR_LAYOUT.sub("", written).replace("<table>", '<table border="1" cellpadding="5">')

    def _image(self, figure: Figure) -> str:
        kind = raster_kind(figure.raster) if figure.raster else "png"
        name = f"figure-{sha256(figure.svg.encode()).hexdigest()[:16]}.{kind}"
        if name not in self.files:
            self.files[name] = figure.raster or in_few_colours(self._typesetter.png(figure, _PPI))
        return (
            f'<img src="{self._folder}/{name}" alt="{escape(figure.alt)}" '
            f'width="{round(figure.width * _PIXELS_PER_POINT)}" style="max-width:100%;height:auto">'
        )

    def files_in(self, written: str) -> dict[str, bytes]:
        names = re.findall(f'<img src="{re.escape(self._folder)}/([^"]+)"', written)
        return {name: self.files[name] for name in names}


def add(parent: Element, path: str, text: object = None, /, **attributes: str) -> Element:
    """Adds nested elements such as "name/text", and returns the innermost, which has the text and attributes."""
    for tag in path.split("/"):
        parent = ElementTree.SubElement(parent, tag)
    parent.text = None if text is None else str(text)
    parent.attrib = attributes
    return parent


def xml_bytes(root: Element) -> bytes:
    ElementTree.indent(root)
    text = _NOT_XML.sub(" ", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()
