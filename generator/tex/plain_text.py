"""An author's symbols and sentences as plain text, for spreadsheets and class reports."""

import re
from collections.abc import Iterable, Iterator

from generator.errors import InputError
from generator.tex.labels import Node, Ruled, Run, Scripts, parse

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
        elif isinstance(node, Ruled):
            yield "√" if node.rule == "root" else "", level
            yield from _pieces(node.content, level)
            yield "\u0304" if node.rule == "over" else "", level
        elif node.ems > 0:
            yield " ", level


def general(markdown: str) -> str:
    """Wording without any paper's values: a placeholder becomes its name, and a choice of words an ellipsis."""
    text = re.sub(r"\{\{ ?([A-Za-z]\w*)[\w.\[\]-]* ?\}\}", r"\1", " ".join(markdown.split()))
    return re.sub(r"\{%.*%\}|\{\{.*?\}\}", "…", text)


def pieces(markdown: str) -> list[Piece]:
    """Maths that cannot be read keeps its letters."""
    text = general(markdown).replace("*", "")
    try:
        return [piece for piece in _pieces(parse(text, "regular"), "baseline") if piece[0]]
    except InputError:
        return [(re.sub(r"[\\${}]", "", text), "baseline")]


def lettered(markdown: str) -> str:
    return "".join(text for text, _ in pieces(markdown))
