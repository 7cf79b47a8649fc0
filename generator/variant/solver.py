"""Draws a question at random, or solves it for given data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from generator.errors import InputError, nearest
from generator.expression.formula import Refuse, Undefined
from generator.expression.numbers import Value, cells, decimals_of, magnitude
from generator.model.places import blamed_on, place_of
from generator.model.plan import Constraint, Plan
from generator.model.quantities import Given, Step
from generator.model.question import Question
from generator.model.sampling import Rng, Sampler
from generator.plain_values import plain_value
from generator.variant.data import Variant
from generator.variant.fairness import Fairness
from generator.variant.finishing import Rejected, Weak, finished, values_only_variant
from generator.variant.typed_values import in_own_unit

MAX_ATTEMPTS = 2000
MAX_CELLS = 200
MOST_GIVEN_FIGURES = 10
NOT_FINITE = "has no finite value"


class _OutsideLimits(Rejected):
    def __init__(self, given: Given, reason: str, *, is_drawn: bool) -> None:
        self.advice = f"Say what {given.name} may be with possible=, such as possible=ANY for either sign"
        # An angle is positive only by default, and its author may not know that.
        is_hinted = given.unit in ("deg", "rad") and not given.states_limits and not is_drawn
        super().__init__(reason + (" (its question can allow that with possible=ANY)" if is_hinted else ""))


class _OtherRegime(Rejected):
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
    fairness = Fairness(plan, samplers or {})
    reasons: Counter[str] = Counter()
    latest: dict[str, Rejected] = {}
    weak: Variant | None = None
    try:
        with blamed_on(question.place):
            for _ in range(MAX_ATTEMPTS):
                try:
                    scope = _work_through(plan, {}, rng, samplers or {}, fairness)
                    _check_rounded(plan, scope, samplers or {})
                    return finished(question, plan, scope, fairness)
                except Rejected as rejection:
                    reasons[str(rejection)] += 1
                    latest[str(rejection)] = rejection
                    weak = rejection.variant if isinstance(rejection, Weak) else weak
    finally:
        if refusals is not None:
            refusals.update(reasons)
    if weak:
        return weak
    commonest = "; ".join(f"{reason} ({count} times)" for reason, count in reasons.most_common(3))
    reason = reasons.most_common(1)[0][0]
    advice = "Mend that line" if NOT_FINITE in reason else latest[reason].advice
    raise NoDraw(
        f"{latest[reason].place or question.place}: {question.id}: no fair variant in {MAX_ATTEMPTS} attempts. "
        f"Not met: {commonest}. {advice}, or change the ranges of the givens."
    )


def unjudged_draws(question: Question, count: int) -> list[Variant]:
    """Up to so many variants that meet the question's own conditions, whether or not its mistakes show in them."""
    plan, rng, variants = question.plan(), Rng("unjudged"), []
    with blamed_on(question.place):
        for _ in range(MAX_ATTEMPTS):
            with suppress(Rejected):
                variants.append(finished(question, plan, _work_through(plan, {}, rng, {}, None), None))
            if len(variants) == count:
                break
    return variants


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


def solve(
    question: Question, givens: Mapping[str, Any], *, regime: str | None = None, values_only: bool = False
) -> Variant:
    """Solves any physically possible data, in `regime` if they fit it and else in the first that they do.

    `values_only` is much quicker: it finds no mistakes, and leaves each range and list of words empty.
    """
    data = _checked(question, givens)
    first = [regime] if regime in question.regime_names else []
    rejections: list[Rejected] = []
    with blamed_on(question.place):
        for name in dict.fromkeys([*first, *question.regime_names]):
            plan = question.plan(name)
            try:
                scope = _work_through(plan, data, None, {}, None)
                return (
                    values_only_variant(question, plan, scope)
                    if values_only
                    else finished(question, plan, scope, None)
                )
            except Rejected as rejection:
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
            value = in_own_unit(value, question.plan().givens[name])
            check_shape(question, name, value, like=data[name])
        data[name] = value
    return solve(question, data, regime=variant.regime)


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
    return {name: plain_value(value) for name, value in givens.items()}


def _shown(value: Value) -> str:
    text = ", ".join(repr(cell) if isinstance(cell, str) else f"{cell:g}" for cell in cells(value))
    return f"[{text}]" if isinstance(value, tuple) else text


def _work_through(
    plan: Plan,
    data: Mapping[str, Any],
    rng: Rng | None,
    samplers: Mapping[str, Sampler],
    fairness: Fairness | None,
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
                    raise _OutsideLimits(entry, f"{entry.name} must be {bound}{found}", is_drawn=bool(rng))
                scope[entry.name] = value
            elif rng or entry.kind != "fair":
                values.read.clear()
                if not entry.holds(values):
                    if entry.kind == "regime":
                        raise _OtherRegime(entry.say)
                    if (
                        fairness
                        and entry.kind == "fair"
                        and not fairness.insists(entry.say, entry.inputs | values.read)
                    ):
                        continue
                    if rng:
                        raise Rejected(entry.say)
                    blame = _blame(plan, entry.inputs | values.read, scope)
                    raise Rejected(f"it must be true that {entry.say}{blame}")
        except (Undefined, Refuse) as error:
            subject = f"the condition '{entry.say}'" if isinstance(entry, Constraint) else entry.name
            inputs = (
                entry.formula.inputs if isinstance(entry, Step) else getattr(entry, "inputs", frozenset())
            )
            verb = NOT_FINITE if isinstance(error, Undefined) else "cannot be found"
            rejection = Rejected(f"{subject} {verb}: {error}" + ("" if rng else _blame(plan, inputs, scope)))
            rejection.place = place_of(error.__cause__, entry.place) if error.__cause__ else entry.place
            raise rejection from error
        except Rejected as rejection:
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
    if not step.is_word and type(value[0] if type(value) is tuple and value else value) is str:
        raise ValueError(f"{step.name} gave {value!r}, not a number. For an answer in words, use q.decision.")
    if value == ():
        raise Undefined("its column is empty")
    return value


def _blame(plan: Plan, names: frozenset[str], scope: Mapping[str, Any]) -> str:
    """The givens behind these names, with their values."""
    behind = plan.behind(names)
    listed = [
        f"{name} = {_shown(scope[name])} {given.unit}".strip()
        for name, given in plan.givens.items()
        if name in behind and name in scope
    ]
    return f" (it fails for {', '.join(listed)})" if listed else ""
