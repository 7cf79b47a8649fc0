"""Collects the entries of the ordinary question that a form or a problem becomes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from generator.expression.formula import Condition
from generator.expression.terms import Term
from generator.model.content import DataTable, Prose
from generator.model.declarations import Entry
from generator.model.plan import Constraint, Part
from generator.model.quantities import Quantity, Step
from generator.model.relations import Relation
from generator.relations.chains import Chains
from generator.relations.steps import StepMaker, if_known
from generator.relations.theory import Theory
from generator.relations.ways import Way


class Assembly:
    """It starts from the `givens`' entries. A condition waits until the values that it tests are there."""

    def __init__(
        self,
        theory: Theory,
        chains: Chains,
        givens: Iterable[Entry],
        skipped: Collection[Relation | str] = (),
    ) -> None:
        self._theory, self.entries = theory, list(givens)
        items = (entry.item for entry in self.entries)
        self.made: dict[str, Quantity] = {
            i.name: i for i in items if isinstance(i, Quantity) and not getattr(i, "hidden", False)
        }
        self.maker = StepMaker(theory, chains, self.made, skipped)
        self._waiting: list[Entry] = []
        self._conventions: dict[str, str] = {}
        self._tested: dict[Part, set[str]] = {}

    def add_condition(self, entry: Entry) -> None:
        """One on the values as they are printed and worked out. It is left out if the form never has them."""
        constraint = entry.item
        if constraint.term is None:
            holds = (
                partial(if_known, constraint.holds, True)
                if constraint.kind == "possible"
                else constraint.holds
            )
            self.entries.append(replace(entry, item=replace(constraint, holds=holds)))
        elif isinstance(term := self._theory.simplified.condition(constraint.term), Term):
            self._waiting.append(replace(entry, item=replace(constraint, term=term, inputs=term.names())))
            self._add_ready_conditions()
        elif not term and self._theory.absent.isdisjoint(constraint.inputs):
            self.entries.append(replace(entry, item=replace(constraint, holds=lambda _: False, term=None)))

    def _add_ready_conditions(self) -> None:
        for entry in [entry for entry in self._waiting if entry.item.inputs <= self.made.keys()]:
            self._waiting.remove(entry)
            condition = Condition(self.maker.bound(entry.item.term))
            holds = partial(lambda test, v: test.holds(v.scope), condition)
            self.entries.append(replace(entry, item=replace(entry.item, holds=holds, term=condition.term)))

    def add_way(
        self, way: Way, at: Entry, *, ask: bool, marks: float | None = None, is_derived: bool = True
    ) -> Step:
        """Adds its step in the part and the regimes of `at`."""
        relation = way.equation.relation
        if way.when is not None:
            case = f"the data are in the case that the relation for {way.sought} is for"
            self.add_condition(
                replace(
                    at, item=Constraint("possible", bool, way.when.names(), case, relation.place, way.when)
                )
            )
            assert at.part is not None
            self._tested.setdefault(at.part, set()).update(way.when.names())
        step = self.maker.step(way, ask=ask, marks=marks, finds_routes=is_derived)
        self.add_step(step, at)
        if is_derived and (limits := step.possible):
            holds = partial(lambda v, name: not limits.broken_by(v[name]), name=step.name)
            within = Constraint(
                "possible", holds, frozenset([step.name]), f"{step.name} is within its limits", step.place
            )
            self.entries.append(replace(at, item=within))
        self._conventions |= {e.relation.states: e.relation.place for e in way.equations if e.relation.states}
        return step

    def add_step(self, step: Step, at: Entry) -> None:
        self.made[step.name] = step
        self.entries.append(replace(at, item=step))
        self._add_ready_conditions()

    def finished(self, to_state: Collection[str], remarks: Mapping[str, str] | None = None) -> list[Entry]:
        """`to_state` are the givens that the paper must state even if no formula holds them."""
        entries = [*self.entries, *map(Entry, self.maker.interims.values())]
        steps = [entry.item for entry in entries if isinstance(entry.item, Step)]
        unused = set(to_state).difference(*(step.formula.inputs for step in steps))
        parts = [entry.item for entry in entries if isinstance(entry.item, Part)]
        new = {
            part: replace(
                part,
                also_states=frozenset(
                    set(to_state) & self._tested.get(part, set()) | (set() if n else unused)
                ),
            )
            for n, part in enumerate(parts)
        }
        if sentences := {**self._conventions, **(remarks or {})}:
            # After the opening words, so that they come before any figure and hold whichever parts an exam takes.
            first = next(n for n, entry in enumerate(entries) if isinstance(entry.item, Part))
            opening = (n + 1 for n, entry in enumerate(entries[:first]) if isinstance(entry.item, Prose))
            entries.insert(
                max(opening, default=0),
                Entry(Prose(" ".join(sentences), "both", next(iter(sentences.values())))),
            )

        def own(item: Any) -> Any:
            if isinstance(item, DataTable):
                return replace(
                    item, columns=tuple(self.made.get(column.name, column) for column in item.columns)
                )
            return new[item] if isinstance(item, Part) else item

        return [replace(entry, item=own(entry.item), part=own(entry.part)) for entry in entries]
