"""Which givens a paper's figure states, so that they need not be printed as data too.

A figure states what its author declares with `shows`, and what it labels with `v.text` or `v.label`.
"""

import re
from collections.abc import Collection, Iterator
from html import unescape

from generator.expression.numbers import cells
from generator.model.content import Illustration
from generator.model.plan import Plan
from generator.model.quantities import Given
from generator.model.sampling import Derived
from generator.model.values import Values
from generator.tex.plain_text import lettered

_LABEL = re.compile(r"<tspan [^<>]*>([^<]*)")


class _Tagging(Values):
    """Puts a tag of its own after the text of each value."""

    def __init__(self, plan: Plan, values: Values) -> None:
        super().__init__(values.scope, plan.quantities, plan.regime, plan.form)
        self.tags_given: dict[tuple[str, int | None], str] = {}

    def text(self, name: str, cell: int | None = None) -> str:
        place = name, None if cell is None else cell % len(self[name])
        return super().text(name, cell) + self.tags_given.setdefault(place, f"qz{len(self.tags_given)}zq")


def labelled(item: Illustration, plan: Plan, values: Values, names: Collection[str]) -> set[str]:
    """Those of `names` that are printed in full. The figure is drawn again with tags, since the text of a value
    may go only to the alt text, and an equal number may belong to another value or to an axis."""
    tagging = _Tagging(plan, values)
    try:
        figure = (item.drawing(tagging, False) if item.graph else item.drawing(tagging)).render()
    except Exception:  # It does more with the text than print it, so the value stays under the data.
        return set()
    visible = unescape("".join(_LABEL.findall(figure.svg)))
    found = {place for place, tag in tagging.tags_given.items() if tag in visible}

    def is_whole(name: str) -> bool:
        value = values.scope[name]
        return all((name, n) in found for n in (range(len(value)) if isinstance(value, tuple) else [None]))

    return set(filter(is_whole, names))


def declared(item: Illustration, plan: Plan, values: Values) -> Iterator[str]:
    """Refuses a value that the figure cannot be showing, as it was not drawn from it."""
    for name, (unit, fixed) in item.shows.items():
        given = plan.givens[name]
        is_right = given.unit == unit and (values.scope[name] == fixed or isinstance(given.sampler, Derived))
        if not (is_right or name in values.read):
            raise ValueError(
                f"This figure is to show {name}, but is not drawn from it, and this paper has "
                f"{_value_text(given, plan.values(values.scope))}. Keep {name} fixed at the value that is shown."
            )
        yield name


def with_values(alt: str, names: Collection[str], plan: Plan, values: Values) -> str:
    """A screen reader cannot see the labels."""
    own = plan.values(values.scope)
    givens = (given for name, given in plan.givens.items() if name in names)
    said = [f"{lettered(g.say) or lettered(f'${g.tex}$')}: {_value_text(g, own)}" for g in givens]
    return f"{alt.rstrip('. ')}. {'; '.join(said)}." if said else alt


def _value_text(given: Given, values: Values) -> str:
    value = values[given.name]
    texts = (
        values.text(given.name, n if isinstance(value, tuple) else None) for n in range(len(cells(value)))
    )
    return re.sub(r"\$([^$]*) \\times 10\^\{(-?\d+)\}\$", r"\1 × 10^\2", ", ".join(texts)).replace(r"\$", "$")
