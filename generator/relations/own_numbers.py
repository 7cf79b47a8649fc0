"""Solves a problem from someone's own numbers. Nothing is drawn, and only what is sought is worked out.

Each form and regime of the question is tried in turn, first without what the data do not mention. Data that are too
few, impossible or at odds with each other are refused with the reason.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from generator.errors import InputError
from generator.expression.evaluation import each
from generator.expression.formula import Refuse, Undefined
from generator.expression.numbers import Value, cells
from generator.expression.operations import Method, Op
from generator.expression.printing import formula_tex
from generator.model.declarations import Entry
from generator.model.forms import FormChoice
from generator.model.limits import ANY, Limits
from generator.model.plan import Constraint
from generator.model.quantities import Step
from generator.model.question import Question
from generator.model.relations import OpenQuantity, Relation
from generator.model.values import UnknownValue, Values
from generator.relations.chains import Chain, Chains, Consequences
from generator.relations.planning import Planner, TooLittle
from generator.relations.problems import Source, assumed, plain_question, sources_for
from generator.relations.state import as_given, state_of
from generator.relations.theory import Theory
from generator.relations.ways import Unworkable, Way, as_equation, shown_value
from generator.tex.plain_text import in_one_line

# Published data are rounded. Each may be this far out, and a result this far over a limit such as 100 %.
_DATUM_SLACK, _RESULT_SLACK = 0.006, 0.015

Reader = Callable[[OpenQuantity], Value]
"""Gives a known value in the unit of its quantity."""


@dataclass(frozen=True)
class OwnProblem:
    """`data` are the question's givens, and `assumed` the quantities that were taken to be absent or at their defaults."""

    question: Question
    data: Mapping[str, Value]
    assumed: Mapping[OpenQuantity, Value | None]


@dataclass(frozen=True)
class _EasedLimits(Limits):
    """A value that breaks them is told of the limits that were `stated`."""

    stated: Limits = ANY

    def broken_by(self, value: Value) -> str:
        return super().broken_by(value) and self.stated.broken_by(value)


class _Impossible(Exception):
    pass


class _OtherRegime(Exception):
    pass


def own_problem(declared: Question, chosen: FormChoice, read: Reader) -> OwnProblem:
    faults: list[Exception] = []
    refuted: set[Relation] = set()
    for source in sources_for(declared, chosen):
        try:
            known = _known(
                declared, source.theory, {name: read(source.theory.quantities[name]) for name in chosen.known}
            )
        except InputError as fault:  # Another form may have that name in another unit.
            faults.append(fault)
            continue
        for theory in _readings_of(_eased(source.theory), known, chosen.find):
            try:
                return _solved(declared, chosen, replace(source, theory=theory), known, refuted)
            except (TooLittle, Unworkable, _Impossible, _OtherRegime) as fault:
                faults.append(fault)
    if impossible := [fault for fault in faults if isinstance(fault, Unworkable | _Impossible)]:
        is_ambiguous = getattr(impossible[0].__cause__, "roots", ())
        raise InputError(
            f"{declared.id}: {'' if is_ambiguous else 'these data are impossible: '}{impossible[0]}."
        )
    if shortfalls := [fault for fault in faults if isinstance(fault, TooLittle)]:
        raise InputError(f"{declared.id}: {min(shortfalls, key=lambda shortfall: shortfall.wanting)}")
    misread = (fault for fault in faults if isinstance(fault, InputError))
    raise next(misread, InputError(f"{declared.id}: these data fit none of its regimes."))


def _known(declared: Question, theory: Theory, typed: Mapping[str, Value]) -> dict[str, Value]:
    """One value for a column serves each cell of the columns that it is worked with."""
    known = {}
    for name, value in typed.items():
        if theory.quantities[name].holds_column and not isinstance(value, tuple):
            value = (value,) * max(len(cells(typed.get(other, ()))) for other in _worked_with(name, theory))
        known[name] = _checked(declared, theory.quantities[name], value)
    return known


def _worked_with(name: str, theory: Theory) -> set[str]:
    found, size = {name}, 0
    while size < (size := len(found)):
        for relation in theory.relations:
            if relation.right.operations().isdisjoint((Op.CALL, Op.INDEX, Op.AT, Method.INTERPOLATION)):
                names = relation.left.names() | relation.right.names()
                columns = {other for other in names if theory.quantities[other].holds_column}
                found |= columns if columns & found else set()
    return found


def _checked(declared: Question, quantity: OpenQuantity, value: Value) -> Value:
    if quantity.holds_column is False and isinstance(value, tuple):
        if len(value) > 1:
            raise InputError(f"{declared.id}: {quantity.name} is one value, not a list.")
        (value,) = value
    if quantity.possible and (needed := quantity.possible.broken_by(value)):
        raise InputError(
            f"{declared.id}: {quantity.name} must be {needed}, not {shown_value(value, quantity)}."
        )
    return value


def _eased(theory: Theory) -> Theory:
    def eased(limits: Limits) -> Limits:
        same = _EasedLimits(**vars(limits), stated=limits)
        return replace(same, at_most=limits.at_most + _RESULT_SLACK * abs(limits.at_most))

    limited = {name: one.possible for name, one in theory.quantities.items() if one.possible}
    return theory.with_quantities({name: {"possible": eased(limits)} for name, limits in limited.items()})


def _readings_of(theory: Theory, known: Mapping[str, Value], find: Sequence[str]) -> Iterator[Theory]:
    """The theory under each reading of what the data leave unsaid, the likeliest first."""
    words = {name: value for name, value in known.items() if isinstance(value, str)}
    zeros = {name: value for name, value in known.items() if set(cells(value)) == {0}}
    unsaid = theory.optional - {*known, *find}
    implied = theory.for_problem((), words, known).implied(known, find)
    # The data may settle one default only once the others are taken.
    all_but_one = (unsaid - {name} for name in sorted(unsaid) if theory.quantities[name].default is not None)
    for absent in dict.fromkeys((unsaid - implied, unsaid, frozenset(), *all_but_one)):
        for fixed in (words, words | zeros) if zeros else (words,):
            yield theory.for_problem(absent, fixed, (*known, *find))


def _solved(
    declared: Question, chosen: FormChoice, source: Source, known: Mapping[str, Value], refuted: set[Relation]
) -> OwnProblem:
    theory = source.theory
    defaults = {name: value for name, value in theory.defaults.items() if name not in theory.simplified.swaps}
    data = {
        **{name: value for name, value in theory.constants.items() if name not in chosen.find},
        **defaults,
        **known,
    }
    _check_conditions(source, data, ())
    _check_agreement(theory, data, list(known))
    chain, values = _borne_out(source, data, list(known), chosen.find, refuted)
    _check_conditions(source, values, chain)
    givens = [Entry(as_given(theory.quantities[name], value)) for name, value in data.items()]
    question = plain_question(declared, chosen, source, givens, chain)
    lacked = {
        name: None
        for way in chain
        for equation in way.equations
        for name in sorted(equation.relation.without)
    }
    taken = lacked | assumed(theory, chain)
    return OwnProblem(question, data, {theory.quantities[name]: value for name, value in taken.items()})


def _borne_out(
    source: Source, data: Mapping[str, Value], known: list[str], find: Sequence[str], refuted: set[Relation]
) -> tuple[Chain, dict[str, Any]]:
    """The working, with no estimate that the data contradict. One that they do is added to the `refuted`."""
    chains = source.theory.chains
    chain, values = _worked(source, chains.only(lambda way: way.equation.relation not in refuted), data, find)
    estimates = [way for way in chain if way.is_forward and way.equation.relation.is_estimate]
    guessed = {way.sought: values[way.sought] for way in estimates}
    try:
        if guessed:
            _check_agreement(source.theory, {**data, **guessed}, [*known, *guessed])
    except _Impossible as conflict:
        refuted.update(way.equation.relation for way in estimates)
        try:
            return _borne_out(source, data, known, find, refuted)
        except TooLittle:
            raise conflict from None
    return chain, values


def _worked(
    source: Source, chains: Chains, data: Mapping[str, Value], find: Sequence[str]
) -> tuple[Chain, dict[str, Any]]:
    def samples() -> Iterator[Consequences]:
        with suppress(InputError):  # There are none if a source rests on what this problem is without.
            yield from state_of(source.theory, (), source.entries).sample(source.regime)

    planner, values = Planner(source.theory, chains, samples), dict(data)
    chain: Chain = ()
    for name in find:
        more, values = planner.worked(name, values)
        chain += more
    return chain, values


def _check_conditions(source: Source, values: Mapping[str, Any], chain: Chain) -> None:
    """Those that can be tested. A regime's must be, if the chain uses a step of that regime alone."""
    theory = source.theory
    forwards = theory.chains.only(lambda way: way.is_forward)
    view = Values(Consequences(forwards, {**theory.defaults, **values}), theory.quantities, source.regime)
    confined = {
        entry.item.name for entry in source.entries if isinstance(entry.item, Step) and entry.reach.regimes
    }
    needs_regime = any(equation.relation.subject in confined for way in chain for equation in way.equations)
    for constraint in (entry.item for entry in source.entries if isinstance(entry.item, Constraint)):
        is_regime = constraint.kind == "regime"
        if (
            constraint.kind == "fair"
            or (is_regime and not needs_regime)
            or not theory.absent.isdisjoint(constraint.inputs)
        ):
            continue
        try:
            holds = constraint.holds(view)
        except (UnknownValue, KeyError, Refuse, Undefined):
            if is_regime:
                wanted = ", ".join(sorted(constraint.inputs - set(view.scope))) or "more"
                raise TooLittle(
                    f"that is too little to tell which case applies. It would take {wanted}.", 1
                ) from None
            continue
        if not holds:
            raise _OtherRegime if is_regime else _Impossible(f"it must be true that {constraint.say}")


def _check_agreement(theory: Theory, data: Mapping[str, Value], known: list[str]) -> None:
    """Each known value that follows from the others must be near what they give."""
    exact = theory.chains.only(lambda way: not way.equation.relation.is_estimate)
    others: dict[str, Any] = dict(data)
    failed: list[Way] = []
    while redundant := {
        name: chain
        for name in known
        if name in others
        and not theory.quantities[name].is_word
        and (chain := exact.from_(others.keys() - {name}, failed).get(name))
    }:
        name = min(redundant, key=lambda name: exact.length(redundant[name]))
        stated, chain = others.pop(name), redundant[name]
        try:
            found = _result(chain, others)
        except Unworkable as failure:  # It may be for another case, so the value waits for another chain.
            others[name] = stated
            failed.append(failure.way)
            continue
        numbers = (n for n in known if n in others and not theory.quantities[n].is_word)
        nudged = [_nudged(chain, others, n) for n in numbers]
        pairs = zip(map(float, cells(stated)), map(float, cells(found)), strict=False)
        for cell, (own, worked) in enumerate(pairs):
            effects = sum(abs(float(cells(moved)[cell]) - worked) for moved in nudged)
            if abs(own - worked) > effects + 2 * _DATUM_SLACK * abs(own) + 1e-12:
                quantity, equation = theory.quantities[name], chain[-1].equation
                relation = in_one_line(formula_tex(as_equation(equation.left, equation.right)))
                named = equation.relation.say if equation.right.op is Op.CASES else relation
                raise _Impossible(
                    f"they contradict each other. By {named}, the others make {name} "
                    f"{shown_value(found, quantity)}, not {shown_value(stated, quantity)}. Correct one, or leave one out"
                )


def _nudged(chain: Chain, known: Mapping[str, Value], name: str) -> Any:
    """The result with one datum a little out, in whichever direction the chain can still be worked."""
    for scale in (1 + _DATUM_SLACK, 1 - _DATUM_SLACK):
        with suppress(Unworkable):
            return _result(chain, {**known, name: each(scale.__mul__, [known[name]])})
    return _result(chain, known)


def _result(chain: Chain, known: Mapping[str, Value]) -> Any:
    values = dict(known)
    for way in chain:
        values[way.sought] = way.value(values, within_limits=False)
    return values[chain[-1].sought]
