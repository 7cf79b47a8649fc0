"""Sets a question in one of the forms that its file declares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from generator.errors import InputError
from generator.model.content import DataTable, Illustration
from generator.model.declarations import Entry, Reach
from generator.model.expressions import Expression, FreeSymbol
from generator.model.forms import Ask, Form, FormChoice
from generator.model.multiple_choice import MultipleChoice
from generator.model.places import blamed_on, declared_at
from generator.model.plan import Constraint, Part
from generator.model.quantities import Given, Interim, Step
from generator.model.question import Question
from generator.model.relations import OpenQuantity, Relation
from generator.model.sampling import Sampler, choice
from generator.relations.assembly import Assembly
from generator.relations.planning import Planner, TooLittle
from generator.relations.state import state_of
from generator.relations.theory import Theory, step_as_relation
from generator.relations.ways import Way


def entries_in(question: Question, form: str, regime: str | None = None) -> list[Entry]:
    reach = Reach(None if regime is None else frozenset([regime]), frozenset([form]))
    return [entry for entry in question.entries if entry.reach.meets(reach)]


def with_own_sources(theory: Theory, form: Form) -> Theory:
    def changes(name: str, source: Any) -> dict[str, Any]:
        is_pair = isinstance(source, tuple) and any(isinstance(one, Sampler) for one in source)
        si, us = source if is_pair else (source, None)
        sampler = si if si is None or isinstance(si, Sampler) else choice(si)
        return {"sampler": sampler and sampler.bind(theory.quantities[name].unit), "us_source": us}

    with blamed_on(form.place):
        return theory.with_quantities({name: changes(name, source) for name, source in form.sources.items()})


def fixed_words(theory: Theory, known: Sequence[str]) -> dict[str, Any]:
    words = (theory.quantities[name] for name in known)
    return {one.name: one.sampler.options[0] for one in words if one.is_word and one.is_fixed}  # type: ignore[union-attr]


def in_named_form(declared: Question, chosen: FormChoice) -> Question:
    form = declared.forms[chosen.name]
    question = declared.as_set(chosen, _Setter(form, entries_in(declared, form.name)).entries())
    question.form_name, question.title = form.name, form.title or declared.title
    question.scripts = [
        script for script in declared.scripts if script.forms is None or form.name in script.forms
    ]
    return question


class _Setter:
    def __init__(self, form: Form, entries: list[Entry]) -> None:
        self._form, self._entries = form, entries
        items = [entry.item for entry in entries]
        self._open = {item.name for item in items if isinstance(item, OpenQuantity)}
        self._steps = {item.name for item in items if isinstance(item, Step)}
        theory = Theory.of(
            entry for entry in entries if entry.reach.regimes is None and not self._is_skipped(entry.item)
        )
        sought = {name for item in items if isinstance(item, Ask) for name in (*item.sought, *item.via)}
        for name in {*form.known, *form.sources, *sought} - (theory.quantities.keys() - self._steps):
            raise InputError(
                f"{form.place}: {name} is no quantity of the form '{form.name}'. Declare it with q.quantity."
            )
        theory = replace(with_own_sources(theory, form), preferred=form.preferred)
        givens = [item.name for item in items if isinstance(item, Given) and not item.hidden]
        known = list(dict.fromkeys((*form.known, *givens)))
        tabled = {column.name for item in items if isinstance(item, DataTable) for column in item.columns}
        drawn = {name for name, source in form.sources.items() if source is not None}
        absent = theory.optional - {*known, *sought, *drawn} - theory.implied(known)
        self._theory = theory.for_problem(absent, fixed_words(theory, known), {*known, *sought, *tabled})
        first_part = next((n for n, item in enumerate(items) if isinstance(item, Part)), len(items))
        self._early = [
            e for n, e in enumerate(entries) if self._binds_the_state(e.item, is_early=n < first_part)
        ]
        self._state = state_of(
            self._theory,
            known,
            (e for e in entries if e in self._early or not isinstance(e.item, Constraint)),
        )
        self._state.finish(form.place)
        chains = self._theory.chains.only(lambda way: not way.equation.relation.is_step)
        self._planner = Planner(self._theory, chains, self._state.sample)
        self._assembly = Assembly(self._theory, chains, self._state.entries, form.skipped)

    def _is_skipped(self, item: object) -> bool:
        return isinstance(item, Relation) and item in self._form.skipped

    def _binds_the_state(self, item: object, *, is_early: bool) -> bool:
        """Whether it is a condition that can be tested while the state is drawn."""
        if not isinstance(item, Constraint) or item.kind == "regime":
            return False
        if item.term is None:
            return is_early and item.kind == "fair"
        return self._steps.isdisjoint(item.inputs)

    def entries(self) -> list[Entry]:
        assembly, form = self._assembly, self._form
        assembly.entries += [Entry(form.text)] if form.text else []
        for entry in self._entries:
            self._add(entry)
        if not any(isinstance(entry.item, Part) for entry in assembly.entries):
            raise InputError(
                f"{form.place}: the form '{form.name}' asks for nothing. Give it find=[...], or parts."
            )
        return assembly.finished([name for name in form.known if not assembly.made[name].is_word])

    def _add(self, entry: Entry) -> None:
        item, assembly = entry.item, self._assembly
        if isinstance(item, Ask):
            self._derive(entry, (*item.via, *item.sought), item)
        elif isinstance(item, Constraint):
            self._add_condition(entry)
        elif isinstance(item, Expression):
            self._derive(entry, sorted(item.formula.inputs & self._open), Ask((), place=item.place))
            assembly.add_step(self._expression(item), entry)
        elif isinstance(item, Step) and not isinstance(item, MultipleChoice):
            quantity, relation = step_as_relation(item)
            if (equation := self._theory.equation_of(relation)) is None:
                raise InputError(
                    f"{item.place}: {item.name} divides by what is zero in the form '{self._form.name}'."
                )
            way = Way(equation, quantity)
            self._derive(
                entry, [name for name in way.inputs if name in self._open], Ask((), place=item.place)
            )
            assembly.add_way(way, entry, ask=item.ask, is_derived=False)
        elif isinstance(item, FreeSymbol):
            with declared_at(item.place):
                low, high = map(assembly.maker.bound, item.ends)
                assembly.made[item.name] = FreeSymbol(item.name, item.unit, low, high, item.tex)
            assembly.entries.append(replace(entry, item=assembly.made[item.name]))
        elif not isinstance(item, Form | Relation | OpenQuantity | Given | Interim):
            if isinstance(item, Illustration):
                shown = {name: value for name, value in item.shows.items() if name in self._state.givens}
                item = replace(item, constant={}, shows=shown)
            assembly.entries.append(replace(entry, item=item))

    def _add_condition(self, entry: Entry) -> None:
        constraint = entry.item
        if constraint.kind != "fair":
            self._assembly.add_condition(entry)
        elif entry not in self._early and self._theory.absent.isdisjoint(constraint.inputs):
            self._assembly.entries.append(replace(entry, item=self._state.on_true_values(constraint)))

    def _derive(self, at: Entry, names: Sequence[str], ask: Ask) -> None:
        made, fault = self._assembly.made, f"{ask.place}: in the form '{self._form.name}',"
        for name in (name for name in ask.sought if name in made):
            found = "is known" if isinstance(made[name], Given) else "is worked out in an earlier part"
            raise InputError(f"{fault} {name} is asked for but {found}.")
        for name in names:
            try:
                chain = self._planner.chain(name, made)
            except TooLittle as error:
                raise InputError(f"{fault} {error}") from None
            if chain and at.reach.regimes is not None:
                raise InputError(f"{fault} {name} must be found before the regimes part, with q.ask.")
            for way in chain:
                self._assembly.add_way(way, at, ask=way.sought in ask.sought, marks=ask.marks.get(way.sought))

    def _expression(self, old: Expression) -> Expression:
        bound = self._assembly.maker.bound
        with declared_at(old.place), blamed_on(old.place):
            symbols = [self._assembly.made[symbol.name] for symbol in old.symbols]
            new = Expression(
                old.name, bound(old.formula.term), old.unit, symbols, marks=old.marks, say=old.say, tex=old.tex,
                ask=old.ask, how=old.how,
            )  # fmt: skip
            self._assembly.made[old.name] = new
            new.mistakes = [
                replace(m, formula=new.formula_for(bound(m.formula.term), lenient=True)) for m in old.mistakes
            ]
        return new
