"""An author's symbols and sentences as plain text, for spreadsheets."""

import re
from collections.abc import Iterable, Iterator

from generator.drawing.tex import Node, Overlined, Run, Scripts, parse
from generator.errors import InputError

Piece = tuple[str, str]
"""Text, and "baseline", "subscript" or "superscript"."""


def _pieces(nodes: Iterable[Node], level: str) -> Iterator[Piece]:
    for node in nodes:
        if isinstance(node, Run):
            yield node.text, level
        elif isinstance(node, Scripts):
            yield node.primes, level
            yield from _pieces(node.below, "subscript")
            yield from _pieces(node.above, "superscript")
        elif isinstance(node, Overlined):
            yield "√" * node.root, level
            yield from _pieces(node.content, level)
            yield "\u0304" * (not node.root), level
        else:
            yield " " * (node.ems > 0.15), level


def pieces(markdown: str) -> list[Piece]:
    """A placeholder becomes its name, and maths that has no plain form keeps its letters."""
    text = re.sub(r"\{%.*?%\}|\*", "", " ".join(markdown.split()))
    text = re.sub(r"\{\{ ?(\w+).*?\}\}", r"\1", text)
    try:
        return [piece for piece in _pieces(parse(text, "regular"), "baseline") if piece[0]]
    except InputError:
        return [(re.sub(r"[\\${}]", "", text), "baseline")]


def lettered(markdown: str) -> str:
    return "".join(text for text, _ in pieces(markdown))
