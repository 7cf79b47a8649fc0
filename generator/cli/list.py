"""The command `list`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any

import typer

from generator.cli import options
from generator.words import counted

if TYPE_CHECKING:
    from generator.exam.listing import ListedForm, ListedQuestion


def list_bank(
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="WORD...", help="Only what has all of these in its name, wording or working."),
    ] = None,
    topic: Annotated[str, typer.Option(metavar="NAME", help="Only this topic, such as seepage.")] = "",
    search: Annotated[str, typer.Option(metavar="WORDS", help="The same as giving the words.")] = "",
    as_json: options.Json = False,
    banks: options.Banks = None,
) -> None:
    """List the exams and the questions, or search them."""
    from dataclasses import asdict

    from generator.exam.listing import listing

    found = listing(banks or ()).matching(" ".join([*(words or ()), search]), topic)
    if as_json:
        options.print_json(
            {"exams": list(map(asdict, found.exams)), "questions": list(map(_entry, found.questions))}
        )
        return
    groups = {"Exams": [f"  {exam.id:31} {exam.title}" for exam in found.exams]}
    for question in found.questions:
        groups.setdefault(f"Questions on {question.topic.replace('-', ' ')}", []).extend(_lines(question))
    shown = ("\n".join((heading, *lines)) for heading, lines in groups.items() if lines)
    print("\n\n".join(shown) or "Nothing has all of these words. Try fewer, or shorter ones.")


def _lines(question: ListedQuestion) -> list[str]:
    if len(question.forms) == 1:
        return [f"  {question.id:31} {question.title} ({counted(question.forms[0].marks, 'mark')})"]
    forms = ", ".join(f"{form.name} ({form.marks:g})" for form in question.forms)
    return [f"  {question.id:31} {question.title}", f"      forms, with their marks: {forms}"]


def _entry(question: ListedQuestion) -> dict[str, Any]:
    """What stands beside the id is the first form's."""

    def details(form: ListedForm) -> dict[str, Any]:
        return {key: getattr(form, key) for key in ("title", "marks", "parts", "regimes", "givens")}

    forms = {form.name: details(form) for form in question.forms if form.name}
    return {"id": question.id, "topic": question.topic, **details(question.forms[0]), "forms": forms}
