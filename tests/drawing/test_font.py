"""The width table is the font that Typst embeds. Run this file as a script to write the table again."""

import io
import json
import re
from pathlib import Path

import typst
from fontTools.ttLib import TTFont

from generator import drawing
from generator.tex import symbols

TABLE = Path(drawing.__file__).with_name("widths.json")


def grouped(font, wanted):
    groups = {}
    for code, glyph in sorted(font.getBestCmap().items()):
        if code in wanted:
            width = str(font["hmtx"][glyph][0])
            groups[width] = groups.get(width, "") + chr(code)
    return groups


def embedded_widths():
    """Face, then advance in thousandths of an em, then the characters that have it."""
    library = max(Path(typst.__file__).parent.glob("_typst*"), key=lambda p: p.stat().st_size).read_bytes()
    fonts = {}
    for start in re.finditer(rb"OTTO\x00[\x08-\x14]\x00\x80", library):
        font = TTFont(io.BytesIO(library[start.start() : start.start() + 2_000_000]), lazy=True)
        fonts[font["name"].getDebugName(6)] = font
    faces = {
        face: grouped(fonts[f"LibertinusSerif-{face.title()}"], range(0x20, 0x2C00))
        for face in ("regular", "bold", "italic")
    }
    signs = {*symbols.CHARACTERS.values(), *symbols.ACCENTS.values()} - set(
        "".join(faces["regular"].values())
    )
    return faces | {"symbol": grouped(fonts["NewCMMath-Regular"], {0x20, *map(ord, signs)})}


def test_the_table_matches_the_embedded_font():
    assert json.loads(TABLE.read_text(encoding="utf-8")) == embedded_widths()


if __name__ == "__main__":
    TABLE.write_text(json.dumps(embedded_widths(), ensure_ascii=False) + "\n", encoding="utf-8")
