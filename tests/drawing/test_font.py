"""The width table is the font that Typst embeds. Run this file as a script to write the table again."""

import io
import json
import re
from pathlib import Path

import typst
from fontTools.ttLib import TTFont

from generator.drawing import text
from generator.tex import labels as tex

TABLE = Path(text.__file__).with_name("widths.json")


def embedded_widths():
    """Face, then advance in thousandths of an em, then the characters that have it."""
    library = max(Path(typst.__file__).parent.glob("_typst*"), key=lambda p: p.stat().st_size).read_bytes()
    faces = {}
    for start in re.finditer(rb"OTTO\x00[\x08-\x14]\x00\x80", library):
        font = TTFont(io.BytesIO(library[start.start() : start.start() + 2_000_000]), lazy=True)
        face = font["name"].getDebugName(4).removeprefix("Libertinus Serif ").lower()
        if face in ("regular", "italic", "bold"):
            groups = faces[face] = {}
            for code, glyph in sorted(font.getBestCmap().items()):
                if 0x20 <= code < 0x2C00:
                    width = str(font["hmtx"][glyph][0])
                    groups[width] = groups.get(width, "") + chr(code)
    return faces


def test_the_table_matches_the_embedded_font():
    assert json.loads(TABLE.read_text(encoding="utf-8")) == embedded_widths()


def test_every_command_has_a_glyph():
    for name in [*tex.LETTERS, *tex.SYMBOLS, *tex.OPERATORS]:
        assert text.typeset(f"$a \\{name} b$").missing == "", name


if __name__ == "__main__":
    TABLE.write_text(json.dumps(embedded_widths(), ensure_ascii=False) + "\n", encoding="utf-8")
