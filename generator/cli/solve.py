"""The command `solve`."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from generator.cli import options
from generator.cli.known import own_problem, print_working
from generator.errors import InputError, nearest
from generator.words import join_present

if TYPE_CHECKING:
    from generator.model.question import Question
    from generator.variant.data import Variant


def _changes(settings: list[str]) -> dict[str, Any]:
    changes = {}
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not equals:
            raise InputError(f"--set {setting}: write NAME=VALUE, such as H=5 or 't=[1,5,20]'.")
        try:
            changes[name.strip()] = json.loads(text, parse_int=lambda n: int(n) if len(n) < 16 else float(n))
        except (ValueError, RecursionError):
            changes[name.strip()] = text
    return changes


def chosen_variant(
    question: Question, seed: int | None, original: bool, regime: str | None, settings: list[str] | None
) -> tuple[Variant, int | None]:
    """The variant that the options ask for, and the seed that gave it."""
    from generator.exam.seeds import fresh_seed
    from generator.variant import solver
    from generator.variant.question_faults import require_sound
    from generator.variant.unit_doubts import unit_warnings
    from generator.variant.us_units import require_original

    if original and (seed is not None or regime):
        raise InputError("--original is one fixed set of data, so it goes with neither --seed nor --regime.")
    if original:
        require_original(question)
    require_sound(question)
    for warning in unit_warnings(question):
        print(warning, file=sys.stderr)
    if original or (settings and seed is None and not regime):
        variant = solver.original(question)
    else:
        seed = fresh_seed() if seed is None else seed
        variant = solver.draw(question, seed, regime=regime)
    return (solver.changed(question, variant, _changes(settings)) if settings else variant), seed


def chosen(
    reference: str,
    banks: list[Path] | None,
    units: options.Units,
    *,
    form: str | None,
    regime: str | None,
    seed: int | None,
    original: bool,
    settings: list[str] | None,
    known: list[str] | None,
    find: list[str] | None,
) -> tuple[Question, Variant, int | None]:
    """The question as the options set it, its variant, and the seed if it was drawn."""
    from generator.variant.bank import Bank
    from generator.variant.forms import in_form
    from generator.variant.us_units import in_units

    question = Bank(banks or ()).find(reference)
    if regime and regime not in question.declared.regimes:
        raise InputError(
            f"{question.id} has no regime '{regime}'. {nearest(regime, question.declared.regimes)}"
        )
    if known or find:
        if seed is not None or original or settings:
            raise InputError(
                "With --known nothing is drawn, so it goes with none of --seed, --original and --set."
            )
        form = form or (question.form_name if reference.endswith(f"/{question.form_name}") else "")
        return *own_problem(question, known, find, form, regime, units.value), None
    question = in_units(in_form(question, form) if form else question, units.value)
    return question, *chosen_variant(question, seed, original, regime, settings)


def solve(
    reference: options.QuestionArgument,
    seed: options.Seed = None,
    original: options.Original = False,
    settings: options.Settings = None,
    regime: options.Regime = None,
    form: options.Form = None,
    known: options.Known = None,
    find: options.Find = None,
    units: options.UnitsOption = options.Units.si,
    as_json: options.Json = False,
    banks: options.Banks = None,
) -> None:
    """Solve one variant of a question, or your own problem. With --set alone, the other givens are the original's."""
    from generator.expression.numbers import cells
    from generator.model.expressions import Expression
    from generator.model.quantities import Quantity
    from generator.variant.data import options_of, summary

    question, variant, seed = chosen(
        reference, banks, units, form=form, regime=regime, seed=seed, original=original, settings=settings, known=known, find=find
    )  # fmt: skip
    plan = question.plan(variant.regime)
    if as_json:
        options.print_json(summary(plan, variant) | {"seed": seed})
        return
    if known:
        print_working(question, variant, known)
        return

    def line(quantity: Quantity) -> str:
        values = cells(variant.values[quantity.name])
        shown = (c if isinstance(c, str) else str(quantity.numeral(c)) for c in values)
        return f"  {quantity.name} = {', '.join(shown)} {quantity.unit}".rstrip()

    about = [
        f"{plan.marks:g} marks",
        "" if seed is None else f"seed {seed}",
        question.form_name,
        variant.regime,
    ]
    print(f"{question.title} ({join_present(', ', *about)})")
    if plan.givens:
        print("\nGiven", *map(line, plan.givens.values()), sep="\n")
    for id, part in plan.parts.items():
        print(f"\nPart {id} [{part.marks:g}]")
        for item in part.marked:
            if isinstance(item, Quantity):
                spans = (f"{low:.12g} to {high:.12g}" for low, high in variant.ranges.get(item.name, ()))
                accepted = "; ".join(variant.words.get(item.name, spans))
                accepted = "any equivalent formula" if isinstance(item, Expression) else accepted
                print(f"{line(item):44} [{item.marks:g}] accept {accepted}")
                if part.choice:
                    for letter, option in options_of(part.choice, variant).items():
                        print(f"    {letter}  {' '.join(option.text.split())}")
            else:
                print(f"  {item.name + ' (marked by hand)':42} [{item.marks:g}]")
