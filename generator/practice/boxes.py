"""The boxes that answers are typed in."""

from dataclasses import dataclass

from generator.document.amounts import as_text, cell_labels
from generator.document.tree import Inlines, plain
from generator.expression.algebra_printing import spelt
from generator.expression.units import unit_text
from generator.marking.verdicts import Entry
from generator.model.content import Illustration
from generator.model.expressions import Expression
from generator.model.plan import Item, Part
from generator.model.quantities import Step
from generator.variant.data import Variant


@dataclass(frozen=True)
class Box:
    """`label` is the marker's name for the entry, `spoken` a screen reader's, and `caption` tells cells apart."""

    label: str
    spoken: str
    caption: Inlines
    step: Step

    @property
    def symbols(self) -> list[tuple[str, str]]:
        """Those of an expression, each in LaTeX and as it is typed."""
        symbols = self.step.symbols if isinstance(self.step, Expression) else ()
        return [(symbol.tex, spelt(symbol.tex, symbol.name)) for symbol in symbols]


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
