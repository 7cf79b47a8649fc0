"""Which of a question's earlier tables and figures a candidate must look at to answer a part."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generator.document.exhibits import Exhibits
from generator.document.numbering import named_by
from generator.model.content import DataTable, Exhibit, Illustration
from generator.model.plan import Part
from generator.model.quantities import Step


def needed_exhibits(
    exhibits: Exhibits, part: Part, steps: Sequence[Step], earlier: list[Exhibit]
) -> list[str]:
    """Their numbers, in the paper's order. `steps` are the part's, and those of omitted parts that it rests on."""
    # Latest first, so that of two that would do, the nearer is taken.
    shows = {item: exhibits.names_shown(item) for item in reversed(earlier)}
    own = [item for item in part.items if isinstance(item, Illustration) and item.on != "key"]
    used = {name for item in own if item.graph for name in exhibits.names_shown(item)}
    needed = {item for item in named_by(exhibits.plan, part, []) if item not in part.items}
    has_its_figure = bool(own) or any(isinstance(item, Illustration) for item in needed)
    for step in steps:
        if graph := _graph_for(step, shows):
            needed.add(graph)
        else:
            used |= {step.name, *step.formula.inputs}
    # Another part's own figure counts only where the wording names it.
    figures = [item for item in shows if isinstance(item, Illustration) and item in exhibits.plan.body]
    needed.update(figure for figure in figures if shows[figure] & used and not figure.graph)
    # Nothing tells what words rest on, or what a figure without values is for: take the latest.
    if figures and not has_its_figure and not (steps and shows[figures[0]]):
        needed.add(figures[0])
    needed.update(_fewest_tables(used, shows))
    return [number for item, number in exhibits.numbers.items() if item in needed]


def _graph_for(step: Step, shows: dict[Exhibit, set[str]]) -> Exhibit | None:
    """A construction on the two things that a graph plots is done on that graph."""
    graphs = (item for item in shows if step.how and isinstance(item, Illustration) and item.graph)
    best = max(graphs, key=lambda graph: len(shows[graph] & step.formula.inputs), default=None)
    return best if best and len(shows[best] & step.formula.inputs) > 1 else None


def _fewest_tables(used: set[str], shows: dict[Exhibit, set[str]]) -> Iterator[Exhibit]:
    tables = [item for item in shows if isinstance(item, DataTable)]
    for table in sorted(tables, key=lambda table: -len(shows[table] & used)):
        if shows[table] & used:
            yield table
            used = used - shows[table]
