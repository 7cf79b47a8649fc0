"""The prose, tables and figures of one variant, as the paper or the key shows them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from itertools import count

from generator.document.amounts import bare, heading
from generator.document.figure_data import declared, labelled, with_values
from generator.document.markdown import parse_inlines
from generator.document.prose import ProseFiller
from generator.document.tree import Blocks, Heading, Inlines, Picture, Table, plain
from generator.drawing import Plot, overlay
from generator.drawing.figure import Figure
from generator.expression.numbers import cells
from generator.language import say
from generator.model.content import Aid, DataTable, Drawing, Exhibit, Illustration, Prose
from generator.model.places import blamed_on
from generator.model.plan import Content, Plan
from generator.model.quantities import Quantity, Step
from generator.model.si_words import si_in_figure
from generator.model.values import Values
from generator.pictures.files import PictureFile
from generator.variant.data import Variant


def _rendered(drawing: Drawing) -> Figure:
    if not hasattr(drawing, "render"):
        raise TypeError("A figure's function must end with return and its Sketch, Plot or panels.")
    return drawing.render()


class Exhibits:
    """The paper's prose and figures are filled from the givens only, so they cannot give an answer away."""

    def __init__(self, plan: Plan, variant: Variant, numbers: Mapping[Exhibit, str] | None = None) -> None:
        self.plan, self.variant, self.numbers = plan, variant, numbers or {}
        self.paper_prose = ProseFiller(plan, {name: variant.values[name] for name in plan.givens})
        self.key_prose = ProseFiller(plan, variant.values)
        self.key_prose.numbers = self.numbers
        self.paper_prose.numbers = {
            **self.numbers,
            **{e: None for e in plan.exhibits.values() if e.on == "key"},
        }
        self._figures: dict[tuple[Illustration, bool], Figure] = {}
        self._values_of: dict[Illustration, Values] = {}
        self._states: dict[Illustration, set[str]] = {}
        self._graph_paper: list[Plot] = []

    def blocks(self, item: Content, *, key: bool) -> Blocks:
        if isinstance(item, Aid) or item.on == ("paper" if key else "key"):
            return ()
        prose = self.key_prose if key else self.paper_prose
        if isinstance(item, Prose):
            return prose.blocks(item.wording, item.place)
        caption, number = prose.inlines(item.caption, item.place), self.numbers.get(item, "")
        with blamed_on(item.place):
            if isinstance(item, DataTable):
                return (replace(self.table(item, caption, key=key), number=number),)
            solved = key and item.shows_answers
            figure = self._figure(item, solved=solved)
            if not solved and (names := self._stated_by(item, key)):
                figure = replace(
                    figure, alt=with_values(figure.alt, names, self.plan, self.paper_prose.values)
                )
            return (Picture(figure, caption, solved in item.constant or bool(figure.raster), number),)

    def _stated_by(self, item: Illustration, key: bool) -> set[str]:
        """The givens for which the paper relies on this figure."""
        if item not in self._states and not key:
            prose = self.paper_prose
            values = self._values_of.get(item) or self.plan.values(prose.values.scope)
            names = set(declared(item, self.plan, values))
            if unstated := (values.put_in_words & self.plan.givens.keys()) - prose.stated - names:
                names |= labelled(item, self.plan, values, unstated)
            for name in names:
                prose.note_printed(name, prose.values[name])
            self._states[item] = names
        return self._states.get(item, set())

    def names_shown(self, item: Exhibit) -> set[str]:
        """The values that a table holds, or that a figure already on the paper was drawn from."""
        if isinstance(item, DataTable):
            return {column.name for column in item.columns}
        return {*item.shows, *(self._values_of[item].read if item in self._values_of else ())}

    def _figure(self, item: Illustration, *, solved: bool) -> Figure:
        if (item, solved) not in self._figures and solved not in item.constant:
            if item.graph:
                self._draw_graph(item)
            else:
                self._draw_figure(item, solved)
        figure = item.constant.get(solved) or self._figures[item, solved]
        if (
            (kept := self.plan.metric_kept) is not None
            and not figure.raster
            and (word := si_in_figure(figure, kept))
        ):
            raise ValueError(f"In US units, this figure says '{word}'. Label it with v.unit_of(name).")
        return figure

    def _draw_figure(self, item: Illustration, solved: bool) -> None:
        values = self.plan.values((self.key_prose if solved else self.paper_prose).values.scope)
        drawing = item.drawing(values)
        # A key may complete the paper's graph in a figure of its own.
        plots = [plot for plot in overlay.plots_of(drawing) if item.on != "both" and not plot.qualitative]
        for empty in self._graph_paper if solved and plots == [drawing] else ():
            if empty.can_show(plots[0]):
                plots[0].lay_over(empty)
        self._figures[item, solved], self._values_of[item] = _rendered(drawing), values
        if not solved:
            self._graph_paper += plots
        if not (values.read or plots):
            item.constant[solved] = self._figures[item, solved]

    def _draw_graph(self, item: Illustration) -> None:
        values = self.plan.values(self.key_prose.values.scope)  # Empty graph paper is scaled to the answers.
        blank, solved = item.drawing(values, False), item.drawing(values, True)
        pairs = overlay.pairs(blank, solved)
        for empty, full in pairs:
            empty.make_room_for(full)
        self._figures[item, False] = _rendered(blank)
        for empty, full in pairs:
            full.lay_over(empty)
        self._figures[item, True] = _rendered(solved)
        self._graph_paper += [plot for plot in overlay.plots_of(blank) if not plot.qualitative]
        self._values_of[item] = values

    def table(self, item: DataTable, caption: Inlines = (), *, key: bool) -> Table:
        length = max(len(cells(self.variant.values[column.name])) for column in item.columns)
        columns = [self._column(item, column, length, key) for column in item.columns]
        if item.labels or item.label_heading:
            labels = [*item.labels, *map(str, range(len(item.labels) + 1, length + 1))][:length]
            columns.insert(0, tuple(map(parse_inlines, [item.label_heading, *labels])))
        header, *rows = columns if item.across else zip(*columns, strict=True)
        writable = not key and any(isinstance(column, Step) for column in item.columns)
        if item.across:
            widths = (2.4, *[1.0] * length) if writable else ()
        else:
            widths = (1.0,) * len(columns) if writable or (item.headings and len(columns) > 4) else ()
        align = "l" + "c" * length if item.across else ""
        return Table(header, tuple(rows), caption, align, widths, writable, small=len(header) > 8)

    def _column(self, item: DataTable, column: Quantity, length: int, key: bool) -> tuple[Inlines, ...]:
        title = item.headings.get(column.name)
        head = (*parse_inlines(title), *plain(", "), *heading(column)) if title else heading(column)
        if isinstance(column, Step) and not key:
            body: list[Inlines] = [()] * len(cells(self.variant.values[column.name]))
        else:
            prose = self.key_prose if key else self.paper_prose
            value = prose.values[column.name]
            prose.note_printed(column.name, value)
            body = [bare(column, cell) for cell in cells(value)]
        return (head, *body, *[plain(item.padding.get(column.name, "–"))] * (length - len(body)))


@cache
def aid_blocks(aid: Aid) -> Blocks:
    plan = Plan("", (), ())
    plan.files = aid.files
    prose = ProseFiller(plan, {})
    blocks: Blocks = (Heading(1, plain(say("paper.attachment", title=aid.title))),)
    for item in aid.items:
        with blamed_on(aid.place):
            if isinstance(item, str):
                blocks += prose.blocks(item, aid.place)
            else:
                drawing = item() if callable(item) else item
                caption = (
                    prose.inlines(drawing.caption, aid.place) if isinstance(drawing, PictureFile) else ()
                )
                blocks += (Picture(_rendered(drawing), caption, constant=True),)
    return blocks


def attachments(aids: Iterable[Aid]) -> list[Blocks]:
    """Each sheet, with the captioned pictures of them all numbered A1, A2 and so on."""
    numbers = (say("paper.figure", number=say("paper.attached", number=n)) for n in count(1))
    return [
        tuple(
            replace(b, number=next(numbers)) if isinstance(b, Picture) and b.caption else b
            for b in aid_blocks(aid)
        )
        for aid in aids
    ]
