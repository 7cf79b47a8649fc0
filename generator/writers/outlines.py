"""A figure for a browser: its labels as the outlines of the printed font, so that it needs no font.

An image cannot use a page's fonts. Typst gives each glyph's outline once, and a figure holds only its own.
"""

import re
from functools import cache
from html import unescape

import typst

from generator.drawing.text import SIZE, WIDTHS
from generator.tex.typst import quoted
from generator.writers import fonts

_TEXT = re.compile(r'<text fill="([^"]*)">(<tspan .*?)</text>')
_SPAN = re.compile(r'<tspan x="([^"]*)" y="([^"]*)"(?: font-size="([^"]*)")?([^>]*)>([^<]*)</tspan>')
_GLYPH_PAGE = '#set page(width: auto, height: auto)\n#set text(1000pt, font: "Libertinus Serif")\n'
_FACES = {"italic": 'style: "italic"', "bold": 'weight: "bold"', "symbol": 'font: "New Computer Modern Math"'}


@cache
def _outline(character: str, face: str) -> str:
    """Path data in thousandths of an em, y up."""
    source = f"{_GLYPH_PAGE}#text({quoted(character)}, {_FACES.get(face, '')})"
    svg = typst.Compiler(font_paths=fonts.built_in()).compile(source.encode(), format="svg")
    glyph = re.search(r'<symbol[^>]*><path d="([^"]*)"', str(svg))
    return re.sub(r" (?=\D)|(?<=[A-Za-z]) ", "", glyph[1]) if glyph else ""


def outlined(svg: str) -> str:
    """A label in a script that the font lacks stays text."""
    ids: dict[str, int] = {}

    def drawn(text: re.Match[str]) -> str:
        groups = ""
        for x, y, size, style, words in _SPAN.findall(text[2]):
            face = next((face for face in _FACES if face in style), "symbol" if style else "regular")
            uses, pen, scale = "", 0.0, float(size or SIZE) / 1000
            for character in unescape(words):
                if character not in WIDTHS[face]:
                    return text[0]
                if outline := _outline(character, face):
                    uses += f'<use href="#{ids.setdefault(outline, len(ids))}" x="{1000 * pen:.0f}"/>'
                pen += WIDTHS[face][character]
            groups += f'<g fill="{text[1]}" transform="matrix({scale:g} 0 0 -{scale:g} {x} {y})">{uses}</g>'
        return groups

    start, end, _ = _TEXT.sub(drawn, svg).rpartition("</svg>")
    glyphs = "".join(f'<path id="{number}" d="{outline}"/>' for outline, number in ids.items())
    return f"{start}<defs>{glyphs}</defs>{end}"
