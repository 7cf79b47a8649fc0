"""A table or a chart from which steps are read.

Its numbers are fixed givens, which both the paper and the interpolation use, so the two cannot differ.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from generator.drawing import Axis, Plot
from generator.expression.numbers import exact
from generator.expression.operations import Interpolation, Method, Op
from generator.expression.terms import Constant, Operand, Term
from generator.expression.units import tex_with_unit
from generator.language import say
from generator.model.quantities import Given, Quantity


@dataclass(frozen=True, eq=False)
class LookUp:
    """Called with the value to look up, or two for a two-way table, it gives a formula.

    `rows` has the values down the side. A two-way table has one of `columns` for each of its `headings`.
    """

    rows: Given
    columns: tuple[Given, ...]
    headings: tuple[Constant, ...]
    how: Interpolation

    def __call__(self, x: Operand, across: Operand | None = None) -> Term:
        if (across is None) == bool(self.headings):
            raise TypeError(f"This table is looked up with {'two values' if self.headings else 'one value'}.")
        down = replace(self.how, tex="")
        read = [Term(Method.INTERPOLATION, x, self.rows, column, data=down) for column in self.columns]
        if across is None:
            return read[0]
        headings, found = Term(Op.COLUMN, *self.headings), Term(Op.COLUMN, *read)
        return Term(Method.INTERPOLATION, across, headings, found, data=replace(self.how, log_x=False))


def checked_columns(rows: Any, headings: Sequence[float], how: Interpolation) -> list[tuple[float, ...]]:
    """The values down the side, and then each column."""
    table = (
        [(x, *(y if isinstance(y, tuple) else (y,))) for x, y in rows.items()]
        if isinstance(rows, dict)
        else rows
    )
    width = 1 + (len(headings) or 1)
    if not isinstance(table, list | tuple) or len(table) < 2 or len(headings) == 1:
        raise ValueError(
            "A table needs two rows or more, as in {20: 6.4, 25: 10.7}, and two headings if any."
        )
    for row in table:
        if (
            not isinstance(row, tuple)
            or len(row) != width
            or not all(isinstance(x, int | float) for x in row)
        ):
            raise ValueError(
                f"Each row of this table needs {width} numbers, the first to look it up by; not {row}."
            )
    side, *columns = zip(*table, strict=True)
    for values in (side, tuple(headings)):
        if list(values) not in (sorted(set(values)), sorted(set(values), reverse=True)):
            raise ValueError(f"The values that a table is looked up by must rise or fall, unlike {values}.")
    if (how.log_x and min(side) <= 0) or (how.log_y and min(map(min, columns)) <= 0):
        raise ValueError("A logarithmic scale has only values above zero.")
    return [side, *columns]


def heading_tex(across: Quantity, value: float) -> str:
    return f"{across.tex} = {tex_with_unit(exact(value).tex, across.unit)}"


def drawn_chart(table: LookUp, tex: str, labels: Sequence[str], values: Any) -> Plot:
    """Straight between its points on its own scales, so that a reading from it is the interpolated value."""

    def title(symbol: str, of: Quantity) -> str:
        return f"${symbol}$ ({values.unit_of(of.name)})" if of.unit else f"${symbol}$"

    xs, how = values[table.rows.name], table.how
    x = Axis(title(table.rows.tex, table.rows), min(xs), max(xs), log=how.log_x)
    y = Axis(title(tex, table.columns[0]), log=how.log_y)
    plot = Plot(say("working.chart"), x, y, grid="paper")
    for column, label in zip(table.columns, labels or [""], strict=True):
        plot.line(zip(xs, values[column.name], strict=True), label and f"${label}$", along=0.75)
    return plot
