"""Blocks as an HTML fragment, which templates/html/document.css styles."""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from html import escape

from generator.document import tree
from generator.drawing.figure import Figure, raster_kind
from generator.errors import InputError
from generator.tex.reader import read
from generator.writers.layout import full_rows, spaced_chunks
from generator.writers.mathml import mathml
from generator.writers.outlines import outlined
from generator.writers.stops import with_single_stops

MathsWriter = Callable[[str], str]
"""Takes checked LaTeX and returns HTML. Each chunk of working comes alone, opening with \\displaystyle."""

PictureWriter = Callable[[Figure], str]

_ALIGN = {"l": "left", "r": "right"}
_PIXELS_PER_POINT = 4 / 3


def embedded_image(figure: Figure) -> str:
    """As an image, a figure runs no script and its ids cannot clash with another's."""
    width, height = (round(size * _PIXELS_PER_POINT) for size in (figure.width, figure.height))
    kind, content = (
        (raster_kind(figure.raster), figure.raster)
        if figure.raster
        else ("svg+xml", outlined(figure.svg).encode())
    )
    source, own = (
        f"data:image/{kind};base64,{b64encode(content).decode()}",
        ' class="own"' if figure.raster else "",
    )
    return f'<img src="{source}" alt="{escape(figure.alt)}" width="{width}" height="{height}"{own}>'


def render(
    blocks: tree.Blocks, *, maths: MathsWriter = mathml, picture: PictureWriter = embedded_image
) -> str:
    writer = _Writer(maths, picture)
    try:
        return writer.blocks(blocks)
    except InputError as error:
        if not writer.question:
            raise
        raise InputError(f"Question '{writer.question}': {error}") from None


def inline(inlines: tree.Inlines, *, maths: MathsWriter = mathml) -> str:
    written = ""
    for node in with_single_stops(inlines):
        if isinstance(node, tree.Maths):
            read(node.tex)  # Maths that paper would refuse is refused here too.
            written += maths(node.tex)
        else:
            text = f"<strong>{escape(node.text)}</strong>" if node.bold else escape(node.text)
            written += f"<em>{text}</em>" if node.italic else text
    return written


def _tag(name: str, content: str, classes: str = "") -> str:
    """An element, or nothing if it would be empty."""
    attribute = f' class="{classes}"' if classes else ""
    return content and f"<{name}{attribute}>{content}</{name}>"


@dataclass
class _Writer:
    maths: MathsWriter
    picture: PictureWriter
    question: str = ""

    def inline(self, content: tree.Inlines) -> str:
        return inline(content, maths=self.maths)

    def blocks(self, blocks: tree.Blocks) -> str:
        return "\n".join(filter(None, map(self.block, blocks)))

    def block(self, block: tree.Block) -> str:
        match block:
            case tree.Heading():
                aside = block.aside and " " + _tag("span", escape(block.aside), "aside")
                return _tag(f"h{min(block.level + 1, 6)}", self.inline(block.content) + aside, "heading")
            case tree.Paragraph():
                return _tag("p", self.inline(block.content), "small" if block.small else "")
            case tree.ItemList():
                items = "".join(f"<li>{self.inline(item)}</li>" for item in block.items)
                return _tag("ol" if block.numbered else "ul", items)
            case tree.Working():
                chunks = (self.inline((tree.Maths(rf"\displaystyle {c}"),)) for c in spaced_chunks(block))
                return _tag("div", " ".join(_tag("span", chunk, "chunk") for chunk in chunks), "working")
            case tree.Table():
                return self.table(block)
            case tree.Picture():
                caption = _tag("figcaption", self.inline(tree.full_caption(block)))
                return _tag("figure", self.picture(block.figure) + caption, "picture")
            case tree.AnswerSpace():
                blank = '<span class="blank"></span>'
                finals = (
                    f"{self.inline(symbol)} {blank} {self.inline(unit)}" for symbol, unit in block.finals
                )
                return _tag("div", "".join(_tag("p", final, "final") for final in finals), "answer-space")
            case tree.Task():
                label = _tag("span", escape(block.label), "label")
                marks = _tag("span", escape(block.marks), "marks")
                return _tag("div", label + _tag("div", self.blocks(block.blocks), "body") + marks, "task")
            case tree.MarkedLine():
                body = self.blocks(block.blocks) + _tag("p", self.inline(block.accept), "accept")
                marks = _tag("span", escape(block.marks), "marks")
                return _tag("div", _tag("div", body, "body") + marks, "step")
            case tree.Callout():
                title = _tag("p", _tag("strong", escape(block.title)), "title")
                return _tag("div", title + self.blocks(block.blocks), "callout")
            case tree.Together():
                return self.blocks(block.blocks)
            case tree.Origin():
                self.question = block.question
        return ""

    def table(self, table: tree.Table) -> str:
        def row(cells: tuple[tree.Inlines, ...], name: str, scope: str = "") -> str:
            sides = (_ALIGN.get(letter, "centre") for letter in table.align.ljust(len(cells)))
            pairs = zip(map(self.inline, cells), sides, strict=False)
            return _tag("tr", "".join(f'<{name}{scope} class="{s}">{c}</{name}>' for c, s in pairs))

        header, *rows = full_rows(table)
        shares = "".join(f'<col style="width:{weight / sum(table.widths):.0%}">' for weight in table.widths)
        content = (
            _tag("caption", self.inline(tree.full_caption(table)))
            + _tag("colgroup", shares)
            + _tag("thead", row(header, "th", ' scope="col"') if any(header) else "")
            + _tag("tbody", "".join(row(cells, "td") for cells in rows))
        )
        kinds = {"data": True, "wide": table.widths, "writable": table.writable, "small": table.small}
        classes = " ".join(name for name, applies in kinds.items() if applies)
        return _tag("div", _tag("table", content, classes), "table-scroll")
