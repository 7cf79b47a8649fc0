"""The command `language`: copy a language's file, or check one."""

from pathlib import Path
from typing import Annotated

import typer

from generator.errors import InputError, some_of


def language(
    reference: Annotated[str, typer.Argument(metavar="LANGUAGE", help="en, fr, es, or your own file.")],
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a copy to edit.")] = None,
) -> None:
    """Copy a language's file, or check your own."""
    from generator.exam.language_file import find_language, own_entries
    from generator.files.writing import write_atomic
    from generator.language import bundled_languages, english

    path = find_language(reference, Path()).path or bundled_languages()["en"]
    if out:
        if out.exists():
            raise InputError(f"{out} exists already. Choose another name.")
        write_atomic(out, path.read_bytes())
        print(f'Wrote {out}. In the exam file, set language = "{out.name}", or its path from there.')
        return
    own, every = own_entries(path), english().entries
    print(f"{len(own)} of the {len(every)} entries are given, and all of them can be printed.")
    if missing := [key for key in every if key not in own]:
        print(f"These stay as in English: {some_of(missing)}.")
