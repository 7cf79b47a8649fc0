"""Draws a question at random, or solves it for given data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from generator.errors import InputError, nearest
from generator.expression.formula import Refuse, Undefined, frozen
from generator.expression.numbers import Value, cells, decimals_of, magnitude
from generator.model.places import blamed_on, place_of
from generator.model.plan import Constraint, Plan
from generator.model.quantities import Given, Step
from generator.model.question import Question
from generator.model.sampling import Rng, Sampler
from generator.variant.carrying import applicable, carried, touched_by
from generator.variant.data import Variant, WrongPath
from generator.variant.ranges import Spread

MAX_ATTEMPTS = 2000
MAX_CELLS = 200
MOST_GIVEN_FIGURES = 10
NOT_FINITE = "has no finite value"


class _Rejected(Exception):
    """These values will not do. The message says what they fail to meet."""

    place = ""


class _OtherRegime(_Rejected):
    pass


class NoDraw(InputError):
    """Every attempt at a random draw was refused."""


def draw(
    question: Question,
    seed: object,
    who: str = "variant:1",
    *,
    regime: str | None = None,
    samplers: Mapping[str, Sampler] | None = None,
    refusals: Counter[str] | None = None,
) -> Variant:
    """A fair random variant, which depends on the seed, on `who` it is for and on the question's id alone.

    Without a `regime`, the seed picks it. `samplers` replace the question's own. `refusals` gains a count for
    each reason that an attempt was refused.
    """
    plan = question.plan(regime_order(question, seed)[0] if regime is None else regime)
    rng = Rng(seed, who, question.id)
    reasons: Counter[str] = Counter()
    places: dict[str, str] = {}
    try:
        with blamed_on(question.place):
            for _ in range(MAX_ATTEMPTS):
                try:
                    scope = _work_through(plan, {}, rng, samplers or {})
                    _check_rounded(plan, scope, samplers or {})
                    return _finished(question, plan, scope, fair=True)
                except _Rejected as rejection:
                    reasons[str(rejection)] += 1
                    places[str(rejection)] = rejection.place
    finally:
        if refusals is not None:
            refusals.update(reasons)
    commonest = "; ".join(f"{reason} ({count} times)" for reason, count in reasons.most_common(3))
    reason = reasons.most_common(1)[0][0]
    advice = "Mend that line" if NOT_FINITE in reason else "Relax that condition"
    raise NoDraw(
        f"{places[reason] or question.place}: {question.id}: no fair variant in {MAX_ATTEMPTS} attempts. "
        f"Not met: {commonest}. {advice}, or change the ranges of the givens."
    )


def _check_rounded(plan: Plan, scope: Mapping[str, Any], replaced: Mapping[str, Sampler]) -> None:
    for name, given in plan.givens.items():
        rounding = given.sampler.rounding
        if not (rounding.step or rounding.figures or name in replaced):
            for cell in cells(scope[name]):
                if not isinstance(cell, str) and decimals_of(cell) + magnitude(cell) >= MOST_GIVEN_FIGURES:
                    raise InputError(
                        f"{given.place}: the paper would print {name} as {cell:.12g}. "
                        "Round it, with step= or figures= in its sampler."
                    )


def regime_order(question: Question, seed: object) -> list[str]:
    names = question.regime_names
    return names if len(names) == 1 else Rng(seed, "regime", question.id).shuffled(sorted(names))


def solve(question: Question, givens: Mapping[str, Any], *, regime: str | None = None) -> Variant:
    """Solves any physically possible data, in `regime` if they fit it and else in the first that they do."""
    data = _checked(question, givens)
    first = [regime] if regime in question.regime_names else []
    rejections: list[_Rejected] = []
    with blamed_on(question.place):
        for name in dict.fromkeys([*first, *question.regime_names]):
            plan = question.plan(name)
            try:
                return _finished(question, plan, _work_through(plan, data, None, {}), fair=False)
            except _Rejected as rejection:
                rejections.append(rejection)
    reason = next((r for r in rejections if not isinstance(r, _OtherRegime)), "they fit none of its regimes")
    raise InputError(f"{question.id}: these data are impossible: {reason}.")


def original(question: Question) -> Variant:
    """The source paper's data. A given that has no original value is drawn, the same way every time."""
    givens = question.plan().givens
    data = {name: given.original for name, given in givens.items() if given.original is not None}
    if len(data) < len(givens):
        data = givens_of(question, draw(question, "original", regime=question.regime_names[0])) | data
    return solve(question, data)


def givens_of(question: Question, variant: Variant) -> dict[str, Any]:
    return {name: variant.values[name] for name in question.plan().givens}


def changed(question: Question, variant: Variant, changes: Mapping[str, Any]) -> Variant:
    """The variant with some givens replaced."""
    data = givens_of(question, variant)
    for name, value in changes.items():
        if name in data:
            check_shape(question, name, value, like=data[name])
    return solve(question, data | dict(changes), regime=variant.regime)


def _kind(value: Any) -> str:
    if isinstance(value, list | tuple):
        kinds = {_kind(cell) for cell in value}
        known = len(kinds) == 1 and kinds < {"a number", "a word"} and len(value) <= MAX_CELLS
        return f"a list of 1 to {MAX_CELLS} {kinds.pop()[2:]}s" if known else ""
    if isinstance(value, str):
        return "a word"
    return "a number" if isinstance(value, int | float) and not isinstance(value, bool) else ""


def check_shape(question: Question, name: str, value: Any, *, like: Value) -> None:
    if _kind(value) != _kind(like):
        raise InputError(
            f"{question.id}: {name} must be {_kind(like)}, such as {_shown(like)}; not {value!r:.60}."
        )


def _checked(question: Question, givens: Mapping[str, Any]) -> dict[str, Any]:
    known = question.plan().givens
    for name in givens:
        if name not in known:
            raise InputError(f"{question.id} has no given '{name}'. {nearest(name, known)}")
    if missing := [name for name in known if name not in givens]:
        raise InputError(f"{question.id}: there is no value for {', '.join(missing)}.")
    return {name: frozen(value) for name, value in givens.items()}


def _shown(value: Value) -> str:
    text = ", ".join(repr(cell) if isinstance(cell, str) else f"{cell:g}" for cell in cells(value))
    return f"[{text}]" if isinstance(value, tuple) else text


def _work_through(
    plan: Plan, data: Mapping[str, Any], rng: Rng | None, samplers: Mapping[str, Sampler]
) -> dict[str, Any]:
    """Goes through the question in order. With `rng` the givens are drawn, and without they are `data`."""
    scope: dict[str, Any] = {}
    values = plan.values(scope)
    for entry in plan.sequence:
        try:
            if isinstance(entry, Step):
                scope[entry.name] = _result(entry, scope)
            elif isinstance(entry, Given):
                if rng is None and entry.hidden:
                    continue
                value = samplers.get(entry.name, entry.sampler).draw(values, rng) if rng else data[entry.name]
                if bound := entry.possible.broken_by(value):
                    found = "" if rng else f", not {_shown(value)}"
                    raise _Rejected(f"{entry.name} must be {bound}{found}")
                scope[entry.name] = value
            elif rng or entry.kind != "fair":
                values.read.clear()
                if not entry.holds(values):
                    if entry.kind == "regime":
                        raise _OtherRegime(entry.say)
                    if rng:
                        raise _Rejected(entry.say)
                    blame = _blame(plan, entry.inputs | values.read, scope)
                    raise _Rejected(f"it must be true that {entry.say}{blame}")
        except (Undefined, Refuse) as error:
            subject = f"the condition '{entry.say}'" if isinstance(entry, Constraint) else entry.name
            inputs = (
                entry.formula.inputs if isinstance(entry, Step) else getattr(entry, "inputs", frozenset())
            )
            verb = NOT_FINITE if isinstance(error, Undefined) else "cannot be found"
            rejection = _Rejected(f"{subject} {verb}: {error}" + ("" if rng else _blame(plan, inputs, scope)))
            rejection.place = place_of(error.__cause__, entry.place) if error.__cause__ else entry.place
            raise rejection from error
        except _Rejected as rejection:
            rejection.place = entry.place
            raise
        except Exception:
            with blamed_on(entry.place):
                raise
    return scope


def _result(step: Step, scope: Mapping[str, Any]) -> Value:
    value: Value = step.formula(scope)
    if step.options and value not in step.options:
        raise ValueError(f"The decision {step.name} gave {value!r}, which is not among its options.")
    if not step.options and type(value[0] if type(value) is tuple and value else value) is str:
        raise ValueError(f"{step.name} gave {value!r}, not a number. For an answer in words, use q.decision.")
    if value == ():
        raise Undefined("its column is empty")
    return value


def _blame(plan: Plan, names: frozenset[str], scope: Mapping[str, Any]) -> str:
    """The givens behind these names, with their values."""
    behind = names.union(*(plan.needs.get(name, ()) for name in names))
    listed = [
        f"{name} = {_shown(scope[name])} {given.unit}".strip()
        for name, given in plan.givens.items()
        if name in behind and name in scope
    ]
    return f" (it fails for {', '.join(listed)})" if listed else ""


def _finished(question: Question, plan: Plan, scope: dict[str, Any], *, fair: bool) -> Variant:
    values = {name: scope[name] for name in (*plan.givens, *plan.steps)}
    spread = Spread(plan, values)
    if fair and spread.overturned:
        raise _Rejected(f"the decision {min(spread.overturned)} is clear of its boundary")
    words = {
        name: tuple(dict.fromkeys([values[name], *(step.also(plan.values(values)) if step.also else ())]))
        for name, step in plan.steps.items()
        if step.options
    }
    hidden = {name: value for name, value in scope.items() if name not in values}
    variant = Variant(question.id, plan.regime, values, spread.ranges(), words, hidden=hidden)
    return replace(variant, wrong=_wrong_paths(plan, variant, fair))


def _wrong_paths(plan: Plan, variant: Variant, fair: bool) -> tuple[WrongPath, ...]:
    paths = []
    for id, declared in plan.mistakes.items():
        mistakes = applicable(declared, variant.values)
        steps = touched_by(plan, mistakes)
        outcome = carried(variant.values, steps, mistakes=mistakes)
        made = [name for name in mistakes if name in outcome]
        for name in made:
            if (count := len(cells(outcome[name]))) != (right := len(cells(variant.values[name]))):
                raise InputError(
                    f"{mistakes[name].place}: the mistake '{id}' gives {count} values, but {name} has {right}."
                )
        wrong = {
            step.name: outcome[step.name]
            for step in steps
            if step.name in outcome and variant.wrong_cells(step.name, outcome[step.name])
        }
        if made and all(
            name in wrong and variant.looks_wrong(plan.steps[name], wrong[name]) for name in made
        ):
            paths.append(WrongPath(id, wrong))
        elif made and fair:
            raise _Rejected(f"the mistake '{id}' lands outside the accepted range")
    return tuple(paths)
