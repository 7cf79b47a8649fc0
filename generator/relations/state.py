"""Draws one coherent state for a form, as ordinary givens.

A quantity with a source is drawn. If the form does not state it, it is a hidden given. A stated quantity with no
source is worked out from the drawn ones, and rounded. So every paper's data belong to one real soil.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any

from generator.errors import InputError
from generator.expression.formula import Condition, Formula, Refuse, Undefined
from generator.expression.terms import Term
from generator.model.declarations import Entry
from generator.model.limits import ANY, Limits
from generator.model.places import declared_at
from generator.model.plan import Constraint
from generator.model.quantities import Given, Quantity
from generator.model.relations import OpenQuantity
from generator.model.sampling import Between, Derived, Rng, Rounding, Sampler, Simulated
from generator.model.values import Values
from generator.relations.chains import Consequences
from generator.relations.theory import Theory

_SAMPLE_ATTEMPTS = 200


def with_nodes(term: Term, node_for: Callable[[Quantity], Term]) -> Term:
    if isinstance(term, Quantity):
        return node_for(term)
    return term.with_args(with_nodes(arg, node_for) for arg in term.args)


def as_given(quantity: OpenQuantity, source: Any, *, original: Any = None) -> Given:
    """A word that the problem fixes cannot be changed, since its other cases have been taken out."""
    possible = Limits(one_of=(source,)) if isinstance(source, str) else quantity.possible or ANY
    with declared_at(quantity.place):
        given = Given(
            quantity.name,
            quantity.unit,
            source,
            tex=quantity.tex,
            say=quantity.say,
            original=original,
            possible=possible,
        )
    given.is_word = quantity.is_word
    return given


def _rounded(source: Any, rounding: Rounding) -> Any:
    """A source that was written for a hidden value takes the quantity's rounding where a paper states it."""
    is_unrounded = isinstance(source, Between | Derived) and source.rounding == Rounding()
    return replace(source, rounding=rounding) if is_unrounded else source


class State:
    """`entries` has the givens and the conditions on them, and `givens` those that the paper may state."""

    def __init__(self, theory: Theory, known: Collection[str]) -> None:
        self._theory, self._known = theory, known
        self._sources = [n for n, one in theory.quantities.items() if one.sampler and n not in theory.absent]
        self._true: dict[str, Given] = {}
        self._started: set[str] = set()
        stated = [theory.quantities[name] for name in known if name not in theory.constants]
        # A few originals among drawn values would not be one soil.
        self._has_originals = all(one.original is not None or one.is_given or one.is_fixed for one in stated)
        self.entries: list[Entry] = []
        self.givens: dict[str, Given] = {}

    def follows(self, names: Iterable[str]) -> bool:
        return set(names) <= self._theory.chains.reachable([*self._sources, *self._theory.defaults])

    def draw(self, name: str) -> None:
        """Adds the given of a quantity that has a source or takes its default."""
        quantity = self._theory.quantities[name]
        if (
            name in self._theory.defaults
            and name not in self._theory.simplified.swaps
            and name not in self.givens
        ):
            self._state(as_given(quantity, self._theory.defaults[name]))
        if name in self._true or name not in self._sources:
            return
        if name in self._started:
            raise InputError(f"{quantity.place}: the source of {name} rests on {name} itself.")
        self._started.add(name)
        source = self._rebound(quantity.sampler)
        if name not in self._known:
            self._hide(quantity, source)
            return
        source = _rounded(source, quantity.rounding)
        fixed = self._theory.simplified.fixed.get(name)
        original = quantity.original if self._has_originals or quantity.is_given else None
        self._true[name] = given = as_given(
            quantity, fixed if isinstance(fixed, str) else source, original=original
        )
        given.original = source.options[0] if quantity.is_fixed else given.original
        given.us_source = _rounded(self._rebound(quantity.us_source), quantity.rounding)
        self._state(given)

    def require(self, entry: Entry) -> None:
        """Adds a condition on the true values."""
        self.entries.append(replace(entry, item=self.on_true_values(entry.item)))

    def on_true_values(self, constraint: Constraint) -> Constraint:
        holds = constraint.holds
        behind = self._draw_behind(constraint.inputs)
        if constraint.term is not None:
            condition = Condition(self._theory.simplified(constraint.term))
            holds = lambda v: condition.holds(v.scope)  # noqa: E731
        inputs = frozenset(self._true[name].name for name in behind)
        return Constraint(
            "fair", partial(self._with_true_values, holds), inputs, constraint.say, constraint.place
        )

    def finish(self, place: str) -> None:
        """Adds the stated values that follow from the drawn ones."""
        for name in (name for name in self._known if name not in self.givens):
            quantity = self._theory.quantities[name]
            if not self.follows([name]):
                raise InputError(
                    f"{place}: {name} is known, but it has no source and does not follow from the quantities that have."
                )
            original = quantity.original if self._has_originals else None
            self._state(as_given(quantity, self._worked_out(name, quantity.rounding), original=original))

    def _state(self, given: Given) -> None:
        self.givens[given.name] = given
        self.entries.append(Entry(given))

    def _hide(self, quantity: OpenQuantity, source: Sampler) -> None:
        name = quantity.name if quantity.hidden else f"{quantity.name}__true"
        with declared_at(quantity.place):
            given = Given(
                name, quantity.unit, source, tex=quantity.tex, possible=quantity.possible, hidden=True
            )
        given.is_word = quantity.is_word
        self._true[quantity.name] = given
        self.entries.append(Entry(given))

    def _worked_out(self, name: str, rounding: Rounding) -> Sampler:
        return Simulated(partial(self._with_true_values, lambda v, _: v[name]), rounding)

    def _draw_behind(self, names: Iterable[str]) -> list[str]:
        """Draws what these rest on, wherever it was declared, and lists it."""
        chains = self._theory.chains.from_([*self._sources, *self._theory.defaults])
        used = set(names).union(*(way.needs for name in names for way in chains.get(name, ())))
        behind = [name for name in self._sources if name in used]
        for name in behind:
            self.draw(name)
        return behind

    def _true_node(self, node: Quantity) -> Term:
        if (simpler := self._theory.simplified(node)) is not node:
            return with_nodes(simpler, self._true_node)
        if not self.follows([node.name]):
            raise InputError(
                f"{node.place}: a source uses {node.name}, which this form neither draws nor works out."
            )
        self._draw_behind([node.name])
        if node.name not in self._true:
            self._hide(self._theory.quantities[node.name], self._worked_out(node.name, Rounding()))
        return self._true[node.name]

    def _rebound(self, source: Any) -> Any:
        """The source with this form's givens in its formulas, and the true values for its function."""
        if isinstance(source, Simulated):
            return replace(source, function=partial(self._with_true_values, source.function))
        if not isinstance(source, Sampler):
            return source
        terms = {
            n: x.term if isinstance(x, Formula) else x
            for n, x in vars(source).items()
            if isinstance(x, Formula | Term)
        }
        return replace(source, **{n: with_nodes(term, self._true_node) for n, term in terms.items()})  # type: ignore[type-var]

    def _with_true_values(self, function: Callable[..., Any], values: Values, *others: Any) -> Any:
        scope, quantities = values.scope, self._theory.quantities
        drawn = {name: scope[given.name] for name, given in self._true.items() if given.name in scope}
        steps = {name: scope[name] for name in scope if name not in quantities or name in self._theory.steps}
        view = copy(values)
        view.scope = Consequences(self._theory.chains, self._theory.defaults | steps | drawn)
        return function(view, *others)

    def sample(self, regime: str = "") -> Iterator[Consequences]:
        """True states, for trying relations on."""
        quantities = {entry.item.name: entry.item for entry in self.entries if isinstance(entry.item, Given)}
        for attempt in range(_SAMPLE_ATTEMPTS):
            scope: dict[str, Any] = {}
            values, rng = Values(scope, quantities, regime), Rng("sample", attempt)
            with suppress(Refuse, Undefined, LookupError):
                for item in (entry.item for entry in self.entries):
                    if isinstance(item, Given):
                        scope[item.name] = item.sampler.draw(values, rng)
                    elif not item.holds(values):
                        break
                else:
                    yield self._with_true_values(lambda v: v.scope, values)


def state_of(theory: Theory, known: Collection[str], entries: Iterable[Entry]) -> State:
    """With the sources and the conditions of `entries` in their order. A condition on what is absent is left out."""
    state = State(theory, known)
    for entry in entries:
        if isinstance(item := entry.item, Given | OpenQuantity):
            state.draw(item.name)
        elif (
            isinstance(item, Constraint)
            and state.follows(item.inputs)
            and theory.absent.isdisjoint(item.inputs)
        ):
            state.require(entry)
    return state
