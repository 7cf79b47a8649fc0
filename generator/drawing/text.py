"""Measures a label with the font's own widths and sets it as SVG text."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from pathlib import Path

from generator.drawing.geometry import short
from generator.tex.labels import Node, Ruled, Run, Scripts, Space, parse
from generator.tex.symbols import ACCENTS

FONT = "'Libertinus Serif','Linux Libertine','Times New Roman',Times,'Liberation Serif',serif"
SIZE = 9.0
WIDTHS = {
    face: {character: int(width) / 1000 for width, group in groups.items() for character in group}
    for face, groups in json.loads(Path(__file__).with_name("widths.json").read_bytes()).items()
}
"""In ems. The face "symbol" has the few maths signs that the text font lacks."""

_FACES = {
    "regular": "",
    "italic": ' font-style="italic"',
    "bold": ' font-weight="bold"',
    "symbol": ' font-family="New Computer Modern Math"',
}
_ASCENT, _DESCENT, _LEADING, _SCRIPT = 0.76, 0.26, 1.2, 0.75
_RULE_HEIGHTS = {"root": 0.8, "over": 0.72, "under": -0.2, "box": 0.8}
_TALL_LETTER = re.compile("[A-ZΑ-Ωbdfhklβδζθλξ]$")
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def xml(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


@dataclass
class _Span:
    text: str
    face: str
    size: float
    rise: float
    start: float
    end: float


class _TextLine:
    """One line of text, set from left to right. `rules` is path data, from the start of the baseline."""

    def __init__(self, nodes: list[Node], size: float) -> None:
        self.width = 0.0
        self.rules = ""
        self.spans: list[_Span] = []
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
                case Ruled(content, rule):
                    if rule == "root":
                        self._write("√", "regular", size, rise)
                    start = short(self.width)
                    self._set([Space(0.2), *content, Space(0.1)] if rule == "box" else content, size, rise)
                    self.width += 0.08 * size
                    self.rules += f"M{start} {short(-rise - _RULE_HEIGHTS[rule] * size)}H{short(self.width)}"
                    self.rules += f"v{short(1.15 * size)}H{start}z" if rule == "box" else ""

    def _scripts(self, node: Scripts, size: float, rise: float) -> None:
        start = self.width
        if node.primes:
            # The font's prime is too faint for a photocopy, and it is all that marks an effective stress.
            grow = 0.35 * size if node.primes.startswith("′") else 0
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
        last = self.spans[-1] if self.spans else None
        if not last or last.text.endswith(" "):
            text = text.lstrip(" ")  # SVG drops these spaces, so they must not be measured.
        if text.strip() in WIDTHS["symbol"]:
            face = "symbol"
        if last and text in ACCENTS.values() and _TALL_LETTER.search(last.text):
            rise += 0.22 * size  # The font's accents are drawn for a short letter.
        start = self.width
        self.width += size * sum(WIDTHS[face].get(character, 1.0) for character in text)
        if last and (last.face, last.size, last.rise, last.end) == (face, size, rise, start):
            last.text, last.end = last.text + text, self.width
        elif text:
            self.spans.append(_Span(text, face, size, rise, start, self.width))

    def svg(self, left: float, base: float, colour: str) -> str:
        """Each span has a place of its own, so that a viewer needs no measurements to follow it."""
        spans = ""
        for span in self.spans:
            place = f'x="{short(left + span.start)}" y="{short(base - span.rise)}"'
            size = f' font-size="{short(span.size)}"' if span.size != SIZE else ""
            spans += f"<tspan {place}{size}{_FACES[span.face]}>{xml(span.text)}</tspan>"
        rules = f'<path d="{self.rules}" transform="translate({short(left)} {short(base)})" fill="none"'
        rules += f' stroke="{colour}" stroke-width=".45"/>'
        return (spans and f'<text fill="{colour}">{spans}</text>') + (self.rules and rules)


@dataclass(frozen=True)
class Block:
    """A measured label. `missing` holds the characters that the font lacks."""

    source: str
    lines: tuple[_TextLine, ...]
    size: float
    width: float
    height: float
    missing: str

    def svg(self, x: float, y: float, align: int, colour: str, angle: float) -> str:
        """Centred on (x, y), y up. `align` is -1 for flush left, 0 for centred and 1 for flush right."""
        body = ""
        for index, line in enumerate(self.lines):
            base = -y - self.height / 2 + (_ASCENT + index * _LEADING) * self.size
            body += line.svg(x + (align * (self.width - line.width) - line.width) / 2, base, colour)
        return f'<g transform="rotate({short(-angle)} {short(x)} {short(-y)})">{body}</g>' if angle else body


@lru_cache(maxsize=4096)
def typeset(text: str, size: float = SIZE, bold: bool = False) -> Block:
    face = "bold" if bold else "regular"
    lines = tuple(_TextLine(parse(" ".join(line.split()), face), size) for line in text.split("\n"))
    height = (_ASCENT + _DESCENT + (len(lines) - 1) * _LEADING) * size
    missing = "".join(c for line in lines for s in line.spans for c in s.text if c not in WIDTHS[s.face])
    return Block(text, lines, size, max(line.width for line in lines), height, missing)
