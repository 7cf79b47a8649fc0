"""Gives a variant its lettered options: new ones for a new paper, or the printed ones judged by a corrected key."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.errors import InputError
from generator.model.multiple_choice import LETTERS, MultipleChoice
from generator.model.plan import Plan
from generator.model.sampling import Rng
from generator.variant.data import Option, Variant
from generator.variant.options.selection import Selection
from generator.variant.options.values import AskedValue, place_of
from generator.variant.options.workings import Working, Workings

NO_LETTER = "–"
"""The value of a choice once a corrected key has left none of its printed options right."""


def choices_of(plan: Plan) -> Iterator[MultipleChoice]:
    return (step for step in plan.steps.values() if isinstance(step, MultipleChoice))


def lettered(plan: Plan, variant: Variant, seed: Sequence[object], *, judge_again: bool = False) -> Variant:
    """Options that the variant already has were printed, so they keep their letters."""
    choices, earlier = {}, list[Working]()
    for choice in choices_of(plan):
        rng = Rng(*seed, variant.question, "options", choice.name)
        if printed := variant.choices.get(choice.name):
            if choice.written:
                # The record has plain strings, and an exam file's words must never be run as a template.
                printed = tuple(replace(one, text=type(choice.written[0].text)(one.text)) for one in printed)
            choices[choice.name] = _judged(plan, variant, choice, printed) if judge_again else printed
        elif choice.written:
            order = sorted(rng.shuffled(choice.written), key=lambda w: w.last and choice.written.index(w) + 1)
            choices[choice.name] = tuple(Option(w.right, text=w.text) for w in order)
        else:
            selection = Selection(plan, variant, choice, earlier, rng)
            if not (wrong := selection.wrong_workings()):
                names = ", ".join(step.name for step in choice.asked)
                raise InputError(
                    f"{variant.question}: no possible wrong answer is well apart from the right one for {names}, "
                    "so its part cannot be multiple choice. List the other parts in multiple_choice."
                )
            earlier += wrong
            choices[choice.name] = tuple(rng.shuffled(selection.options(wrong)))
    if not choices:
        return variant
    right = {
        name: tuple(letter for letter, one in zip(LETTERS, options, strict=False) if one.is_right)
        or (NO_LETTER,)
        for name, options in choices.items()
    }
    values = {**variant.values, **{name: letters[0] for name, letters in right.items()}}
    return replace(variant, values=values, words={**variant.words, **right}, choices=choices)


def _judged(
    plan: Plan, variant: Variant, choice: MultipleChoice, printed: Sequence[Option]
) -> tuple[Option, ...]:
    if bool(choice.written) != bool(printed[0].text):
        raise InputError(f"{variant.question}: {choice.name} no longer has the options that were printed.")
    if not choice.written:
        return _judged_values(plan, variant, choice, printed)
    today = {one.text: one.right for one in choice.written}
    # The words of the right option may have been mended. The key keeps those that were printed.
    is_reworded = any(right and all(one.text != text for one in printed) for text, right in today.items())
    return tuple(replace(one, is_right=today.get(one.text, one.is_right and is_reworded)) for one in printed)


def _judged_values(
    plan: Plan, variant: Variant, choice: MultipleChoice, printed: Sequence[Option]
) -> tuple[Option, ...]:
    """Those within the accepted ranges are right; failing that, those that are not well apart from the key."""
    asked = [AskedValue(plan.steps[name], cell, variant) for name, cell in map(place_of, printed[0].values)]
    workings = Workings(plan, variant, choice, asked)
    causes = [(path.mistake,) for path in variant.wrong]

    def is_near(option: Option, values: Sequence[object] | None) -> bool:
        return values is not None and not any(
            map(AskedValue.are_apart, asked, values, option.values.values())
        )

    def is_accepted(option: Option) -> bool:
        pairs = zip(asked, option.values.values(), strict=True)
        return all(x == a.shown(a.true) or variant.accepts(a.step.name, x, a.cell) for a, x in pairs)

    def mistakes(option: Option) -> tuple[str, ...]:
        known = (ids for ids in (option.mistakes, *causes) if ids and plan.mistakes.keys() >= set(ids))
        shown = tuple(option.values.values())
        return next((ids for ids in known if workings.values(frozenset(ids)) == shown), ())

    right = list(filter(is_accepted, printed)) or [one for one in printed if is_near(one, workings.right)]
    return tuple(Option(one in right, one.values, () if one in right else mistakes(one)) for one in printed)
