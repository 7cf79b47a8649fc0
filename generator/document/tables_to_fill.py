"""On a screen, the cells that a paper leaves empty for answers hold their boxes."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from generator.document.exhibits import Exhibits
from generator.document.tree import Inlines, Table
from generator.model.content import DataTable
from generator.model.quantities import Step


def filled(table: Table, exhibits: Exhibits, content: Callable[[Step], Sequence[Inlines]]) -> Table:
    """`content` gives the cells of a step's column, or none to leave it empty."""
    source = _source_of(table, exhibits)
    if source is None:
        return table
    grid = [list(row) for row in (table.header, *table.rows)]
    first = 1 if source.labels or source.label_heading else 0
    for index, column in enumerate(source.columns, start=first):
        for cell, inlines in enumerate(content(column) if isinstance(column, Step) else (), start=1):
            row, place = (index, cell) if source.across else (cell, index)
            grid[row][place] = inlines
    header, *rows = map(tuple, grid)
    return replace(table, header=header, rows=tuple(rows), widths=())


def _source_of(table: Table, exhibits: Exhibits) -> DataTable | None:
    plan = exhibits.plan
    for item in (*plan.body, *(item for part in plan.parts.values() for item in part.items)):
        if table.writable and isinstance(item, DataTable) and (table,) == exhibits.blocks(item, key=False):
            return item
    return None
