"""Blocks as plain text, for a terminal. A picture is left out."""

from collections.abc import Iterator

from generator.document.tree import (
    Block,
    Blocks,
    Callout,
    Heading,
    Inlines,
    ItemList,
    MarkedLine,
    Maths,
    Paragraph,
    Table,
    Together,
    Working,
)
from generator.tex.plain_text import in_one_line


def text_of(inlines: Inlines) -> str:
    return "".join(in_one_line(one.tex) if isinstance(one, Maths) else one.text for one in inlines).replace(
        "\u00a0", " "
    )


def text_lines(blocks: Blocks) -> list[str]:
    return [line for block in blocks for line in _lines(block)]


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Paragraph() | Heading():
            yield text_of(block.content)
        case Working():
            yield "  " + in_one_line(" ".join(block.chunks))
        case ItemList():
            yield from (f"  - {text_of(item)}" for item in block.items)
        case Table():
            rows = [[text_of(cell) for cell in row] for row in (block.header, *block.rows) if row]
            widths = [max(map(len, column)) for column in zip(*rows, strict=False)]
            yield from ("  " + "  ".join(map(str.rjust, row, widths)) for row in rows)
        case MarkedLine() | Together() | Callout():
            yield from text_lines(block.blocks)
