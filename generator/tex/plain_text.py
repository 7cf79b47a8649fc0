"""An author's symbols and sentences as plain text, for spreadsheets and class reports."""

import re
from collections.abc import Iterable, Iterator

from generator.errors import InputError
from generator.tex.labels import Node, Ruled, Run, Scripts, parse

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"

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


def _typed(nodes: Iterable[Node]) -> str:
    def grouped(sign: str, inner: Iterable[Node]) -> str:
        text = _typed(inner)
        return text and (f"{sign}{text}" if re.fullmatch(r"−?[\w.,′]+", text) else f"{sign}({text})")

    def piece(node: Node) -> str:
        if isinstance(node, Scripts):
            return node.primes + grouped("_", node.below) + grouped("^", node.above)
        if isinstance(node, Ruled):
            return grouped("√", node.content) if node.rule == "root" else _typed(node.content)
        return node.text if isinstance(node, Run) else " " if node.ems > 0 else ""

    return re.sub(r"(?<=\))(?=\w)", " ", "".join(map(piece, nodes)))


def in_one_line(tex: str) -> str:
    """Maths as it would be typed, with _ and ^ for its scripts."""
    # In one line, a factor after a fraction would seem to join its divisor.
    tex = re.sub(rf"(\\frac{_GROUP}{_GROUP}) ?\\,", r"\1 \\times ", tex)
    return " ".join(_typed(parse(f"${tex}$", "regular")).split())


def lettered(markdown: str) -> str:
    return "".join(text for text, _ in pieces(markdown))
