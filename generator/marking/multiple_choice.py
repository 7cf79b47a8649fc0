"""Marks a multiple-choice step, all or nothing, from its letter or from what the option says."""

import math
import re
from collections.abc import Iterator

from generator.expression.numbers import Cell
from generator.language import say
from generator.marking.answers import Unreadable
from generator.marking.answers.letters import read_letters
from generator.marking.answers.text import plain
from generator.marking.interpretation import Meant, meant
from generator.marking.verdicts import Entry, Mark
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Plan
from generator.variant.carrying import applicable
from generator.variant.data import Option, Variant, options_of
from generator.variant.options.values import place_of

# A typed value may have a figure more or less than the option prints.
_SAME_VALUE = 0.015
_NO_RIGHT_OPTION = "No option is right on this paper. Give or drop the part's marks with geoexam adjust."


def mark_choice(plan: Plan, variant: Variant, choice: MultipleChoice, entry: Entry, text: str) -> Mark:
    """Raises Unreadable where the text is no option."""
    options = options_of(choice, variant)
    letters = _letters(plan, variant, options, text)
    if not any(option.is_right for option in options.values()):
        return Mark(entry, 0, "unreadable", _NO_RIGHT_OPTION, doubt=_NO_RIGHT_OPTION)
    if all(options[letter].is_right for letter in letters):
        return Mark(entry, entry.out_of, "correct", letter=letters[0])
    if len(letters) > 1:
        return Mark(entry, 0, "wrong", say("choices.several"))
    if ids := options[letters[0]].mistakes:
        made = ids[0], first_made(plan, variant, choice, ids[0])
        return Mark(entry, 0, "known-mistake", mistake=made, letter=letters[0])
    return Mark(entry, 0, "wrong", say("choices.not_right"), letter=letters[0])


def first_made(plan: Plan, variant: Variant, choice: MultipleChoice, id: str) -> str:
    """The step whose words explain a mistake: the part's own if it is made there too, or else the first."""
    made = list(applicable(plan.mistakes[id], variant.values) or plan.mistakes[id])
    return next((step.name for step in choice.working if step.name in made), made[0])


def has_none(choice: MultipleChoice) -> bool:
    """Whether a typed "none" might be an option, such as "None of these", and not an answer that was left out."""
    return any(_words(option.text)[:1] == ["none"] for option in choice.written)


def chosen_values(variant: Variant, choice: MultipleChoice, mark: Mark) -> Iterator[tuple[Entry, Meant]]:
    """The values of a wrong option, on which later parts follow through."""
    if mark.letter and mark.verdict != "correct":
        for label, value in options_of(choice, variant)[mark.letter].values.items():
            name, cell = place_of(label)
            if not variant.accepts(name, value, cell):
                yield Entry(name, None if label == name else cell, 0), Meant(value)


def _letters(plan: Plan, variant: Variant, options: dict[str, Option], text: str) -> list[str]:
    letters = read_letters(text)
    if not letters:
        letters = [letter for letter, option in options.items() if _is_said(plan, variant, option, text)]
        letters = letters if len(letters) == 1 else []
    if not letters or not options.keys() >= set(letters):
        raise Unreadable(
            f"'{text.strip():.40}' is not one of this paper's options. Type its letter, from A to {max(options)}."
        )
    return letters


def _words(text: str) -> list[str]:
    return re.findall(r"[^\s$*_,;]+", text.casefold().strip().removesuffix("."))


def _is_said(plan: Plan, variant: Variant, option: Option, text: str) -> bool:
    """Several values are typed in the paper's order, with semicolons between them."""
    if option.text:
        return _words(option.text) == _words(text)
    typed = plain(text).split(";")
    return len(typed) == len(option.values) and all(
        _is_value(plan, variant, label, value, piece, option.is_right)
        for (label, value), piece in zip(option.values.items(), typed, strict=True)
    )


def _is_value(plan: Plan, variant: Variant, label: str, value: Cell, text: str, is_right: bool) -> bool:
    name, cell = place_of(label)
    try:
        typed = meant(text, plan.steps[name], value).value
    except Unreadable:
        return False
    if is_right and variant.accepts(name, typed, cell):
        return True
    if isinstance(typed, str) or isinstance(value, str):
        return typed == value
    return math.isclose(typed, value, rel_tol=_SAME_VALUE)
