"""An author's symbols and sentences where no one paper's values apply: in spreadsheets and class reports."""

import re
from collections.abc import Iterable, Iterator

from generator.errors import InputError
from generator.tex.labels import Node, Overlined, Run, Scripts, parse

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


def general(markdown: str) -> str:
    """The wording for no one paper: a placeholder becomes its name, and a choice of words an ellipsis."""
    text = re.sub(r"\{\{ ?([A-Za-z]\w*)[\w.\[\]-]* ?\}\}", r"\1", " ".join(markdown.split()))
    return re.sub(r"\{%.*%\}|\{\{.*?\}\}", "…", text)


def pieces(markdown: str) -> list[Piece]:
    """Maths that has no plain form keeps its letters."""
    text = general(markdown).replace("*", "")
    try:
        return [piece for piece in _pieces(parse(text, "regular"), "baseline") if piece[0]]
    except InputError:
        return [(re.sub(r"[\\${}]", "", text), "baseline")]


def lettered(markdown: str) -> str:
    return "".join(text for text, _ in pieces(markdown))
