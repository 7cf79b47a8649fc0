"""The list of all that a question file has declared, and the plan that it makes in each regime.

Each entry knows the part that it stands in, and the regimes and forms that it is confined to.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal, Self

from generator.expression.numbers import require_numbers
from generator.model.content import Exhibit
from generator.model.meanings import Meaning
from generator.model.multiple_choice import MultipleChoice
from generator.model.places import caller
from generator.model.plan import Constraint, Content, Item, Marked, Part, Plan
from generator.model.quantities import Given, Quantity, Step
from generator.model.reads import FilesRead, reads_of_caller
from generator.model.references import check_references
from generator.model.relations import OpenQuantity
from generator.model.scripts import ExampleScript
from generator.model.unit_systems import SIOnly, USUnits, wanted_units
from generator.plain_values import plain_value

ONLY_REGIME = ""
ID = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_RESERVED = ("regime", "text", "label", "scope", "read")


@dataclass(frozen=True)
class Reach:
    """The regimes and the forms that something belongs to. None stands for all."""

    regimes: frozenset[str] | None = None
    forms: frozenset[str] | None = None

    def meets(self, other: Reach) -> bool:
        pairs = (self.regimes, other.regimes), (self.forms, other.forms)
        return all(own is None or others is None or own & others for own, others in pairs)


@dataclass(frozen=True, eq=False)
class Entry:
    item: Any
    reach: Reach = Reach()
    part: Part | None = None


class Confinement:
    """`with` it, what is declared belongs to these regimes, or to these forms. `a | b` stands for either."""

    def __init__(
        self, question: Declarations, kind: Literal["regimes", "forms"], names: frozenset[str]
    ) -> None:
        self._question, self._kind, self._names = question, kind, names

    def __or__(self, other: Confinement) -> Confinement:
        if other._kind != self._kind:
            raise TypeError("A regime and a form cannot be joined with |. Open one inside the other.")
        return Confinement(self._question, self._kind, self._names | other._names)

    def __enter__(self) -> Confinement:
        if getattr(self._question._open, self._kind) is not None:
            raise ValueError(f"One {self._kind[:-1]} cannot be opened inside another. Join them with |.")
        self._confine(self._names)
        return self

    def __exit__(self, *_: object) -> None:
        self._confine(None)

    def _confine(self, names: frozenset[str] | None) -> None:
        self._question._open = replace(self._question._open, **{self._kind: names})


class Declarations:
    form_name = ""
    """The form that it is set in, if its file has forms."""

    def __init__(
        self,
        id: str,
        *,
        topic: str,
        title: str,
        marks: float | None = None,
        symbols: Mapping[str, Meaning] | None = None,
        us: USUnits | SIOnly | None = None,
    ) -> None:
        check_id(id, "question")
        require_numbers(marks=(marks := plain_value(marks)))
        self.id, self.topic, self.title, self.stated_marks = id, topic, title, marks
        self._symbols = symbols or {}
        if not isinstance(us, USUnits | SIOnly | None):
            raise TypeError('Write us=USUnits(), or us=SIOnly("why").')
        self.us, self.units = us, wanted_units()
        # Once it is set in US units: whether any value changed its unit, and the SI units that it may still print.
        self.is_converted = False
        self.metric_kept: frozenset[str] | None = None
        self.place = caller()
        self.path = Path()
        self.files = reads_of_caller() or FilesRead(Path())
        self._shows_pictures = True
        self.regimes: dict[str, str] = {}
        self.scripts: list[ExampleScript] = []
        self.quantities: dict[str, Quantity] = {}
        self.entries: list[Entry] = []
        self._open = Reach()
        self._open_part: Part | None = None
        self._plans: dict[str, Plan] = {}

    @property
    def items(self) -> list[Any]:
        """All that is declared, in every regime."""
        return [entry.item for entry in self.entries]

    def replace_items(self, change: Callable[[Any], Any]) -> None:
        self.entries = [replace(entry, item=change(entry.item)) for entry in self.entries]
        self._plans.clear()

    def with_pictures_as_text(self) -> Self:
        """As a geoexam that knew no pictures printed it."""
        twin = copy(self)
        twin._shows_pictures, twin._plans = False, {}
        return twin

    @property
    def regime_names(self) -> list[str]:
        return list(self.regimes) or [ONLY_REGIME]

    def plan(self, regime: str | None = None) -> Plan:
        """The question in one regime; by default the first."""
        regime = self.regime_names[0] if regime is None else regime
        if regime not in self._plans:
            entries = [entry for entry in self.entries if entry.reach.meets(Reach(frozenset([regime])))]
            body: list[Content | Part] = []
            for entry in entries:
                if isinstance(entry.item, Part):
                    inside = (e.item for e in entries if e.part is entry.item and isinstance(e.item, Item))
                    body.append(replace(entry.item, items=tuple(inside)))
                elif entry.part is None and isinstance(entry.item, Content):
                    body.append(entry.item)
            sequence = (entry.item for entry in entries if isinstance(entry.item, Given | Step | Constraint))
            self._plans[regime] = Plan(regime, sequence, body)
            self._plans[regime].form = self.form_name
            self._plans[regime].metric_kept = self.metric_kept
            self._plans[regime].files = self.files if self._shows_pictures else None
        return self._plans[regime]

    def check_references(self) -> None:
        own = {entry.item for entry in self.entries if isinstance(entry.item, Quantity)}
        for regime in self.regime_names:
            check_references(self.plan(regime), own)

    def with_entries(self, entries: list[Entry]) -> Self:
        """A question that has these entries in place of its own."""
        twin = copy(self)
        twin.entries, twin._plans = entries, {}
        twin.quantities = {item.name: item for item in twin.items if isinstance(item, Quantity)}
        return twin

    def _new_part_id(self, id: str | None) -> str:
        if self._open_part:
            raise ValueError("A part cannot be opened inside another part.")
        parts = (entry for entry in self.entries if isinstance(entry.item, Part))
        earlier = [entry.item.id for entry in parts if entry.reach.meets(self._open)]
        id = id or chr(ord("a") + len(earlier))
        check_id(id, "part")
        if id in earlier:
            raise ValueError(f"There is already a part '{id}'.")
        return id

    @contextmanager
    def _opened(self, part: Part) -> Iterator[None]:
        self._open_part = part
        try:
            yield
        finally:
            self._open_part = None

    def _add(self, item: Any) -> Any:
        if isinstance(item, Given | OpenQuantity) and self._open.regimes is not None:
            raise ValueError(
                f"Declare the given {item.name} outside the regime. Its sampler can read v.regime."
            )
        if isinstance(item, Step):
            self._check_choice_is_alone(item)
        if isinstance(item, Marked) and self._open_part is None:
            raise ValueError(f"{item.name} must be declared inside `with q.part(...):`.")
        if isinstance(item, Quantity | Marked) or (isinstance(item, Exhibit) and item.name):
            self._check_name(item)
        if isinstance(item, Quantity):
            self.quantities[item.name] = item
        if isinstance(item, Step):
            item.quantities = self.quantities
        self.entries.append(Entry(item, self._open, self._open_part))
        self._plans.clear()
        return item

    def _check_choice_is_alone(self, step: Step) -> None:
        beside = (e.item for e in self.entries if e.part is self._open_part and e.reach.meets(self._open))
        for other in (item for item in beside if isinstance(item, Step)):
            if isinstance(step, MultipleChoice) or isinstance(other, MultipleChoice):
                raise ValueError(
                    f"Written options need a part of their own. Put {other.name} and {step.name} in two."
                )

    def _check_name(self, item: Quantity | Marked | Exhibit) -> None:
        if item.name in _RESERVED or not item.name.isidentifier():
            raise ValueError(
                f"'{item.name}' cannot be a name. Use letters, digits and _, and none of {_RESERVED}."
            )
        for entry in self.entries:
            if isinstance(entry.item, Quantity | Marked | Exhibit) and entry.item.name == item.name:
                if entry.reach.meets(self._open):
                    raise ValueError(f"The name {item.name} is used twice.")
                shares_a_form = entry.reach.meets(Reach(forms=self._open.forms))
                if shares_a_form and getattr(entry.item, "unit", "") != getattr(item, "unit", ""):
                    raise ValueError(f"{item.name} must have the same unit in every regime.")


def check_id(id: str, kind: str) -> None:
    if not ID.fullmatch(id):
        raise ValueError(f"'{id}' cannot be the id of a {kind}. Use small letters, digits and hyphens.")
