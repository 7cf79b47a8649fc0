"""The command `adjust`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from generator.cli import options
from generator.errors import InputError, as_typed

if TYPE_CHECKING:
    from generator.marking.adjustments import Action


class Verb(StrEnum):
    list = "list"
    give = "give"
    drop = "drop"
    reweight = "reweight"
    widen = "widen"
    undo = "undo"


def adjust(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A build folder.")],
    verb: Annotated[
        Verb,
        typer.Argument(metavar="ACTION", case_sensitive=False, help="What to do."),
    ] = Verb.list,
    place: Annotated[
        str | None,
        typer.Argument(
            metavar="PLACE",
            help="A question (2.1), a part (2.1b) or a step (Sc). For undo, an adjustment's number.",
        ),
    ] = None,
    marks: Annotated[float | None, typer.Option(metavar="N", help="reweight: the new marks.")] = None,
    percent: Annotated[
        float | None, typer.Option(metavar="N", help="widen: accept this many per cent off the key's value.")
    ] = None,
    within: Annotated[
        float | None, typer.Option(metavar="X", help="widen: accept this much off, in the step's unit.")
    ] = None,
    why: Annotated[
        str, typer.Option(metavar="TEXT", help="A reason, which students read in their feedback.")
    ] = "",
    as_json: options.Json = False,
) -> None:
    """Change the marks of the whole class, or list and undo such changes.

    \b
      geoexam adjust DIR give Sc                full marks for everyone
      geoexam adjust DIR drop 2.1b              it no longer counts
      geoexam adjust DIR reweight 3a --marks 4
      geoexam adjust DIR widen Sc --percent 5
      geoexam adjust DIR undo 2
    """
    from dataclasses import asdict

    from generator.entries.store import Store
    from generator.record.saved_build import open_build
    from generator.results import adjusting

    action, amount = _action(verb, place, {"--marks": marks, "--percent": percent, "--within": within})
    build = open_build(folder)
    if verb == Verb.undo:
        if not (place or "").isdecimal() or len(place or "") > 9:
            raise InputError(
                f"undo takes an adjustment's number. See them with: geoexam adjust {as_typed(folder)}"
            )
        adjusting.undo(build, int(place or 0))
    elif action:
        adjusting.adjust(build, action, place or "", amount, why)
    every = Store(build.folder).adjustments(with_undone=True)
    said = adjusting.sentences(build, every)
    if as_json:
        options.print_json([asdict(one) | {"text": text} for one, text in zip(every, said, strict=True)])
        return
    for one, text in zip(every, said, strict=True):
        print(f"{text} (Made on {one.made[:10]}{f'; undone on {one.undone[:10]}' if one.undone else ''}.)")
    if not every:
        print("No adjustment has been made. See: geoexam adjust --help")
    elif verb != Verb.list:
        print(f"The files in results/ are now out of date. Run: geoexam mark {as_typed(folder)}")


def _action(verb: Verb, place: str | None, amounts: dict[str, float | None]) -> tuple["Action | None", float]:
    """What the verb and its one option ask for. Listing and undoing have no action."""
    actions: dict[tuple[str, ...], Action | None] = {
        ("list",): None,
        ("undo",): None,
        ("give",): "give",
        ("drop",): "drop",
        ("reweight", "--marks"): "reweight",
        ("widen", "--percent"): "widen-percent",
        ("widen", "--within"): "widen",
    }
    given = {option: amount for option, amount in amounts.items() if amount is not None}
    if (verb.value, *given) not in actions:
        wanted = " or ".join(key[1] for key in actions if key[0] == verb and key[1:])
        fault = f"takes {wanted}, and no other amount" if wanted else f"does not take {' or '.join(given)}"
        raise InputError(f"{verb} {fault}.")
    if verb == Verb.list and place:
        raise InputError("list takes no place.")
    if actions[verb.value, *given] and not place:
        raise InputError(
            f"Say what to {verb}: a question such as 2.1, a part such as 2.1b, or a step's name."
        )
    return actions[verb.value, *given], next(iter(given.values()), 0)
