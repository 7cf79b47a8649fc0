"""Measures a label with the font's own widths and sets it as SVG text."""

import json
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from html import escape
from pathlib import Path

from generator.drawing.geometry import short
from generator.tex.labels import Node, Overlined, Run, Scripts, Space, parse

FONT = "'Libertinus Serif','Linux Libertine','Times New Roman',Times,'Liberation Serif',serif"
SIZE = 9.0
X_HEIGHT = 0.45
"""Browsers scale a fallback font to this, which keeps its lines about as wide as they were measured."""

_FACES = {"regular": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}
_ASCENT, _DESCENT, _LEADING, _SCRIPT = 0.76, 0.26, 1.2, 0.75
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def xml(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


@cache
def _widths() -> dict[str, dict[str, float]]:
    table = json.loads(Path(__file__).with_name("widths.json").read_text(encoding="utf-8"))
    return {
        face: {character: int(width) / 1000 for width, group in groups.items() for character in group}
        for face, groups in table.items()
    }


class _Line:
    """One line of text, set from left to right."""

    def __init__(self, nodes: list[Node], size: float) -> None:
        self.width = 0.0
        self.missing = ""
        self.rules: list[tuple[float, float, float]] = []
        self.spans: list[tuple[str, str, float, float, float, float]] = []
        self._pen = 0.0
        self._set(nodes, size, 0.0)

    def _set(self, nodes: list[Node], size: float, rise: float) -> None:
        for node in nodes:
            match node:
                case Run(text, face):
                    self._write(text, face, size, rise)
                case Space(ems):
                    self.width += ems * size
                case Scripts():
                    self._scripts(node, size, rise)
                case Overlined(content, root):
                    if root:
                        self._write("√", "regular", size, rise)
                    start = self.width
                    self._set(content, size, rise)
                    self.rules.append(
                        (start, self.width + 0.08 * size, rise + (0.8 if root else 0.72) * size)
                    )
                    self.width += 0.08 * size

    def _scripts(self, node: Scripts, size: float, rise: float) -> None:
        start = self.width
        if node.primes:
            # The font's prime is too faint for a photocopy, and it is all that marks an effective stress.
            grow = 0.35 * size * node.primes.startswith("′")
            self.width += 0.1 * grow
            self._write(node.primes, "regular", size + grow, rise - 0.6 * grow)
        if node.above:
            self.width += 0.05 * size
            self._set(node.above, size * _SCRIPT, rise + 0.36 * size)
        if node.below:
            end, self.width = self.width, start
            self._set(node.below, size * _SCRIPT, rise - 0.2 * size)
            self.width = max(end, self.width)

    def _write(self, text: str, face: str, size: float, rise: float) -> None:
        if not self.spans or self.spans[-1][0].endswith(" "):
            text = text.lstrip(" ")  # SVG drops these spaces, so they must not be measured.
        widths = _widths()[face]
        self.missing += "".join(character for character in text if character not in widths)
        shift = self.width - self._pen
        if self.spans and self.spans[-1][1:4] == (face, size, rise) and not shift:
            self.spans[-1] = (self.spans[-1][0] + text, *self.spans[-1][1:])
        elif text:
            self.spans.append((text, face, size, rise, shift, self.width))
        self.width = self._pen = self.width + size * sum(widths.get(character, 1.0) for character in text)

    def svg(self, size: float, left: float | None = None) -> str:
        """With `left`, each span gets its own place, so that rules fit it in a browser's font too."""
        parts = []
        level = 0.0
        for text, face, span_size, rise, shift, start in self.spans:
            attributes = _FACES[face]
            if span_size != size:
                attributes += f' font-size="{short(span_size)}"'
            if left is not None:
                attributes += f' x="{short(left + start)}"'
            elif shift:
                attributes += f' dx="{short(shift)}"'
            if rise != level:
                attributes += f' dy="{short(round(level, 1) - round(rise, 1))}"'
                level = rise
            parts.append(f"<tspan{attributes}>{xml(text)}</tspan>" if attributes else xml(text))
        return "".join(parts)


@dataclass(frozen=True)
class Block:
    """A measured label. `missing` holds the characters that the font lacks."""

    source: str
    lines: tuple[_Line, ...]
    size: float
    width: float
    height: float
    missing: str

    def svg(self, x: float, y: float, align: int, colour: str, angle: float) -> str:
        """Centred on (x, y), y up. `align` is -1 for flush left, 0 for centred and 1 for flush right."""
        common = f' fill="{colour}"' if colour != "#000" else ""
        if self.size != SIZE:
            common += f' font-size="{short(self.size)}"'
        anchor = ("", ' text-anchor="middle"', ' text-anchor="end"')[align + 1]
        edge = x + align * self.width / 2
        parts = []
        for index, line in enumerate(self.lines):
            base = -y - self.height / 2 + (_ASCENT + index * _LEADING) * self.size
            if line.rules:
                left = edge - (align + 1) * line.width / 2
                rules = "".join(
                    f"M{short(left + a)} {short(base - h)}H{short(left + b)}" for a, b, h in line.rules
                )
                parts.append(f'<text y="{short(base)}"{common}>{line.svg(self.size, left)}</text>')
                parts.append(f'<path d="{rules}" stroke="{colour}" stroke-width=".45"/>')
            elif line.spans:
                parts.append(
                    f'<text x="{short(edge)}" y="{short(base)}"{anchor}{common}>{line.svg(self.size)}</text>'
                )
        body = "".join(parts)
        return f'<g transform="rotate({short(-angle)} {short(x)} {short(-y)})">{body}</g>' if angle else body


@lru_cache(maxsize=4096)
def typeset(text: str, size: float = SIZE, bold: bool = False) -> Block:
    face = "bold" if bold else "regular"
    lines = tuple(_Line(parse(" ".join(line.split()), face), size) for line in text.split("\n"))
    height = (_ASCENT + _DESCENT + (len(lines) - 1) * _LEADING) * size
    missing = "".join(line.missing for line in lines)
    return Block(text, lines, size, max(line.width for line in lines), height, missing)
