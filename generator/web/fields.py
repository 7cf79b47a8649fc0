"""The boxes that answers are typed in."""

import re
from dataclasses import dataclass, replace

from flask import get_template_attribute
from markupsafe import Markup

from generator.document.amounts import as_text, cell_labels
from generator.document.exhibits import Exhibits
from generator.document.tree import Blocks, Inlines, Table, plain
from generator.document.views import ItemView
from generator.exam.paper import Paper
from generator.expression.units import unit_text
from generator.marking.verdicts import Entry
from generator.model.content import DataTable, Illustration
from generator.model.plan import Item, Part
from generator.model.quantities import Step
from generator.variant.data import Variant
from generator.web import markup

_BOX = re.compile("\ue002(\\d+)\ue003")


@dataclass(frozen=True)
class Box:
    """`label` is the marker's name for the entry, `spoken` a screen reader's, and `caption` tells cells apart."""

    label: str
    spoken: str
    caption: Inlines
    step: Step


def boxes(step: Step, variant: Variant, *, with_results: bool = False) -> list[Box]:
    """Cells that are named after another step's values are numbered instead, unless `with_results`."""
    value = variant.values[step.name]
    name, unit = step.name.replace("_", " "), f", in {unit_text(step.unit)}" if step.unit else ""
    if not isinstance(value, tuple):
        return [Box(step.name, name + unit, (), step)]
    captions = cell_labels(step, variant)
    if isinstance(step.labelled_by, Step) and not with_results:
        captions = [plain(str(cell + 1)) for cell in range(len(value))]
    return [
        Box(Entry(step.name, cell, 0).label, f"{name} ({as_text(caption)}){unit}", caption, step)
        for cell, caption in enumerate(captions)
    ]


def is_graph(item: Item) -> bool:
    return isinstance(item, Illustration) and item.graph


def form_id(question: str, part: Part) -> str:
    return f"{question}--{part.id}"


class AnswerSheet:
    """A paper's text as HTML, with a box in each table cell that the printed paper leaves empty."""

    def __init__(self, paper: Paper, views: list[ItemView]) -> None:
        self._forms = {
            (placed.question.id, step.name): form_id(placed.question.id, part)
            for placed in paper.items
            for part in placed.parts
            for step in part.steps
        }
        self._boxes: list[tuple[Box, str]] = []
        self._tabled: set[tuple[str, str]] = set()
        self._filled: dict[Blocks, Blocks] = {}
        for view in views:
            texts = [blocks for part in view.parts for blocks in (part.lead, part.attached)]
            for blocks in (*texts, view.closing):
                self._filled[blocks] = tuple(
                    self._with_boxes(block, view.parts[0].exhibits) if isinstance(block, Table) else block
                    for block in blocks
                )

    def is_tabled(self, question: str, step: Step) -> bool:
        return (question, step.name) in self._tabled

    def html(self, blocks: Blocks) -> Markup:
        control = get_template_attribute("fields.html", "control")
        written = markup.render(self._filled[blocks])
        return Markup(_BOX.sub(lambda place: control(*self._boxes[int(place[1])]), written))

    def _with_boxes(self, table: Table, exhibits: Exhibits) -> Table:
        source = _source_of(table, exhibits)
        if source is None:
            return table
        grid = [list(row) for row in (table.header, *table.rows)]
        first = 1 if source.labels or source.label_heading else 0
        for index, column in enumerate(source.columns, start=first):
            key = exhibits.variant.question, column.name
            if not isinstance(column, Step) or key not in self._forms or key in self._tabled:
                continue
            self._tabled.add(key)
            for cell, box in enumerate(boxes(column, exhibits.variant), start=1):
                row, place = (index, cell) if source.across else (cell, index)
                grid[row][place] = plain(f"\ue002{len(self._boxes)}\ue003")
                self._boxes.append((box, self._forms[key]))
        header, *rows = map(tuple, grid)
        return replace(table, header=header, rows=tuple(rows), widths=())


def _source_of(table: Table, exhibits: Exhibits) -> DataTable | None:
    plan = exhibits.plan
    for item in (*plan.body, *(item for part in plan.parts.values() for item in part.items)):
        if table.writable and isinstance(item, DataTable) and (table,) == exhibits.blocks(item, key=False):
            return item
    return None
