"""Sets a question with someone's own choice of what is known and what is sought, in plain wording.

An exam draws the known values. `solve --known` is told them, which `own_numbers.py` sees to.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from generator.errors import InputError, nearest
from generator.expression.numbers import Value, cells
from generator.model.content import Aid, DataTable, Illustration
from generator.model.declarations import Entry, Reach
from generator.model.forms import FormChoice, plain_prompt
from generator.model.plan import Constraint, Part
from generator.model.quantities import Step
from generator.model.question import Question
from generator.model.sampling import Choice
from generator.relations.assembly import Assembly
from generator.relations.chains import Chain
from generator.relations.named_forms import entries_in, with_own_sources
from generator.relations.planning import Planner, TooLittle
from generator.relations.state import state_of
from generator.relations.steps import if_known, within
from generator.relations.theory import Theory


@dataclass(frozen=True)
class Source:
    """What one form, or no form, of a question declares in one regime."""

    form: str
    regime: str
    entries: list[Entry]
    theory: Theory


def sources_for(declared: Question, chosen: FormChoice) -> Iterator[Source]:
    """Those that have every name of the problem. What all forms share comes first."""
    if chosen.name and chosen.name not in declared.forms:
        raise InputError(f"{declared.id} has no form '{chosen.name}'. {nearest(chosen.name, declared.forms)}")
    if twice := [name for name in chosen.find if name in chosen.known]:
        raise InputError(f"{declared.id}: {twice[0]} is both known and sought. Leave it out of one.")
    names, every, seen = (*chosen.known, *chosen.find), set(), []
    for form in [chosen.name] if chosen.name else ["", *declared.forms]:
        for regime in [chosen.regime] if chosen.regime else declared.regime_names:
            entries = entries_in(declared, form, regime)
            theory = Theory.of(entries)
            own = {name for name, quantity in theory.quantities.items() if not quantity.hidden}
            every |= own
            content = regime, own, [relation.place for relation in theory.relations]
            if own.issuperset(names) and content not in seen:
                seen.append(content)
                yield Source(form, regime, entries, theory)
    for name in (name for name in names if name not in every):
        raise InputError(f"{declared.id} has no quantity '{name}'. {nearest(name, every)}")
    if not seen:
        raise InputError(f"{declared.id}: no one form has all of {', '.join(names)}.")


def with_own_choice(declared: Question, chosen: FormChoice) -> Question:
    """For an exam."""
    shortfalls = []
    for source in sources_for(declared, chosen):
        try:
            return _drawn(declared, chosen, source)
        except TooLittle as shortfall:
            shortfalls.append(shortfall)
    raise InputError(f"{declared.id}: {min(shortfalls, key=lambda shortfall: shortfall.wanting)}")


def _drawn(declared: Question, chosen: FormChoice, source: Source) -> Question:
    theory = with_own_sources(source.theory, declared.forms[chosen.name]) if chosen.name else source.theory
    words: dict[str, Value] = {}
    for quantity in (theory.quantities[name] for name in chosen.known):
        if quantity.is_word and isinstance(quantity.sampler, Choice) and not quantity.holds_column:
            words[quantity.name] = dict(chosen.words).get(quantity.name, quantity.sampler.options[0])
            if quantity.possible and (needed := quantity.possible.broken_by(words[quantity.name])):
                raise InputError(
                    f"{declared.id}: {quantity.name} must be {needed}, not {words[quantity.name]}."
                )
    known = list(
        dict.fromkeys((*chosen.known, *(name for name in theory.constants if name not in chosen.find)))
    )
    absent = theory.optional - {*known, *chosen.find} - theory.implied(known)
    theory = theory.for_problem(absent, words, (*known, *chosen.find))
    binding = [
        e
        for e in source.entries
        if not isinstance(e.item, Constraint) or e.item.term is not None or e.item.kind != "possible"
    ]
    state = state_of(theory, known, (replace(entry, reach=Reach()) for entry in binding))
    state.finish(declared.place)
    planner, found = Planner(theory, theory.chains, partial(state.sample, source.regime)), list(state.givens)
    chain: Chain = ()
    for name in chosen.find:
        chain += planner.chain(name, [*found, *(way.sought for way in chain)])
    return plain_question(declared, chosen, replace(source, theory=theory), state.entries, chain)


def assumed(theory: Theory, chain: Chain) -> dict[str, Value]:
    """The defaults that the chain's relations, as they were written, would have used."""
    relations = [equation.relation for way in chain for equation in way.equations]
    terms = (term for one in relations for term in (one.left, one.right, one.when) if term is not None)
    used = {name for term in terms for name in term.names()}
    while taken_out := [
        r
        for r in theory.relations
        if r.subject in used & theory.simplified.swaps.keys() and r not in relations
    ]:
        relations += taken_out
        used = used.union(
            *(relation.right.names() for relation in taken_out if relation.subject not in theory.defaults)
        )
    return {name: value for name, value in theory.defaults.items() if name in used}


def plain_question(
    declared: Question, chosen: FormChoice, source: Source, givens: Sequence[Entry], chain: Chain
) -> Question:
    """A part for each quantity that is sought, in the order of the working."""
    theory = source.theory
    assembly = Assembly(theory, theory.chains, givens)
    for entry in source.entries:
        if isinstance(item := entry.item, Constraint) and item.kind != "fair" and item.term is not None:
            assembly.add_condition(Entry(replace(item, kind="possible")))
    start, pending = len(assembly.entries), list(chain)
    for number, last in enumerate(way for way in chain if way.sought in chosen.find):
        part = Part(chr(ord("a") + number), plain_prompt([last.quantity]), None, False, None, declared.place)
        assembly.entries.append(Entry(part))
        while last in pending:
            way = pending.pop(0)
            assembly.add_way(
                way, Entry(None, part=part), ask=way is last, marks=None if way.equation.relation.marks else 1
            )
    lacking = theory.quantities.keys() - assembly.made.keys()
    for step in (step for step in assembly.made.values() if isinstance(step, Step)):
        step.say, step.how = str(within(step.say, lacking) or f"${step.tex}$"), within(step.how, lacking)
        step.also = step.also and partial(if_known, step.also, ())
        step.mistakes = [mistake for mistake in step.mistakes if within(mistake.say, lacking)]
        step.routes = [route for route in step.routes if within(route.say, lacking)]
    assembly.entries[start:start] = map(Entry, _exhibits(source.entries, assembly.made, lacking))
    zeros = {
        f"Take the {theory.quantities[name].say} as zero.": declared.place
        for name, value in assumed(theory, chain).items()
        if set(cells(value)) == {0}
    }
    question = declared.as_set(chosen, assembly.finished(chosen.known, zeros))
    question.scripts, question.stated_marks = [], None
    question.regimes = {source.regime: declared.regimes[source.regime]} if source.regime else {}
    return question


def _exhibits(
    entries: Sequence[Entry], made: Mapping[str, object], lacking: Collection[str]
) -> Iterator[object]:
    """The tables, figures and aids that belong to the whole question, or to a part whose steps are used."""
    used = {
        entry.part
        for entry in entries
        if isinstance(entry.item, Step) and isinstance(made.get(entry.item.name), Step)
    }
    for item in (entry.item for entry in entries if entry.part is None or entry.part in used):
        if isinstance(item, Aid):
            yield item
        elif isinstance(item, DataTable) and all(column.name in made for column in item.columns):
            yield replace(item, caption=str(within(item.caption, lacking)))
        elif isinstance(item, Illustration) and all(
            name in made and not isinstance(made[name], Step) for name in item.shows
        ):
            yield replace(item, caption=str(within(item.caption, lacking)), constant={})
