"""The command `assign`."""

from pathlib import Path
from typing import Annotated

import typer

from generator.cli.build import watched
from generator.errors import InputError


def assign(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A build folder.")],
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="CODE WHO",
            help='A paper\'s code, then who sat it: an ID, an e-mail address, a "whole name", or nobody.',
        ),
    ] = None,
    id: Annotated[str, typer.Option("--id", metavar="ID", help="The right ID of the paper's student.")] = "",
    new: Annotated[bool, typer.Option("--new", help="WHO is the name of someone on no class list.")] = False,
) -> None:
    """Give papers, with their marks, to whoever sat them, or correct an ID.

    \b
      geoexam assign DIR M6KEM 0041207                  a spare, or a neighbour's paper
      geoexam assign DIR PAQ9H 0041207 PCFWT "Bo Berg"  a swap
      geoexam assign DIR M6KEM "Ed East" --new --id 45  someone on no list
      geoexam assign DIR PCFWT --id 0041270             a mistyped ID
      geoexam assign DIR                                the changes so far
    """
    from generator.production import assigning

    words = [word.strip() for word in words or ()]
    if not (words or id or new):
        print(*assigning.history(folder), sep="\n")
        return
    if not all(words):
        raise InputError("A code or a student is empty.")
    if id.strip() and len(words) == 1 and not new:
        words.append("")
    if len(words) % 2 or not words:
        raise InputError(
            'Give each code and then who sat that paper. Put a name in quotes, as in "Ada Okoro".'
        )
    if (id or new) and len(words) > 2:
        raise InputError("--id and --new go with one paper at a time.")
    pairs = list(zip(words[::2], words[1::2], strict=True))
    with watched() as progress:
        notes = assigning.assign(folder, pairs, new=new, id=id, progress=progress)
    print(*notes, sep="\n")
