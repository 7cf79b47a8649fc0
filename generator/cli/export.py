"""The command `export`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer

from generator.cli import options
from generator.errors import InputError
from generator.words import counted

_MOST_VARIANTS = 999
_SUFFIXES = {"moodle": ".xml", "qti": ".zip"}


class Format(StrEnum):
    moodle = "moodle"
    qti = "qti"
    site = "site"
    scorm = "scorm"


def export(
    exams: Annotated[
        list[str],
        typer.Argument(
            metavar="EXAM", help="An exam's or a question's id or file. A site or a package takes several."
        ),
    ],
    to: Annotated[
        Format,
        typer.Option(
            case_sensitive=False,
            help="Moodle, Canvas (qti), or practice (site, scorm).",
        ),
    ],
    out: Annotated[
        Path,
        typer.Option(metavar="PATH", help="moodle: a .xml. qti, scorm: a .zip. site: a folder."),
    ],
    variants: Annotated[
        int, typer.Option(metavar="N", min=1, max=_MOST_VARIANTS, help="Variants of each question.")
    ] = 10,
    seed: options.Seed = None,
    follow_through: Annotated[
        int,
        typer.Option(
            metavar="PERCENT",
            min=0,
            max=100,
            help="Moodle: what a value earns if it follows from a declared mistake.",
        ),
    ] = 50,
    upload_limit: Annotated[
        float,
        typer.Option(
            metavar="MB", min=0, max=10_000, help="Moodle: a larger file also comes in parts. 0 for no limit."
        ),
    ] = 2,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that is no earlier export.")] = False,
) -> None:
    """Write an exam as a file that Moodle or Canvas imports, or as practice to hand out."""
    from generator.exam.loading import find_exam
    from generator.exam.seeds import fresh_seed
    from generator.export import exporting, saving
    from generator.variant.unit_doubts import unit_warnings

    seed = fresh_seed() if seed is None else seed
    if to is Format.site or to is Format.scorm:
        from generator.cli.export_site import export_site

        return export_site(exams, out, variants, seed, as_scorm=to is Format.scorm, force=force)
    exam, *others = exams
    if others:
        raise InputError(
            f"--to {to} takes one exam. Put the questions in an exam file, or export them in turn."
        )
    lms: Literal["moodle", "qti"] = "qti" if to is Format.qti else "moodle"
    suffix = _SUFFIXES[lms]
    misnamed = out.suffix.lower() != suffix
    if out.is_dir():
        raise InputError(f"{out} is a folder. Give --out a file, such as {out / ('exam' + suffix)}.")
    if misnamed and out.exists() and not force:
        raise InputError(f"{out} is not a {suffix} file, and is left as it is. Give --out another name.")
    if not upload_limit >= 0:  # NaN passes every bound.
        raise InputError("--upload-limit takes a number of megabytes, such as 2.")
    found = find_exam(exam)
    saving.require_replaceable([out], force=force)
    for warning in unit_warnings(*found.questions.values()):
        print(warning, file=sys.stderr)
    limit = round(upload_limit * 1e6)
    done = exporting.export(found, lms, variants, seed, follow_through=follow_through, limit=limit)
    replaced = ", in place of the file that was there" if out.exists() else ""
    parts = saving.save(done, out, force=force)

    kilobytes = len(done.content) / 1000
    size = f"{kilobytes / 1000:.1f} MB" if kilobytes > 100 else f"{kilobytes:.0f} kB"
    print(f"Wrote {out} ({size}) with seed {seed}{replaced}.")
    if parts:
        print(
            f"It is over an upload limit of {upload_limit:g} MB. If Moodle refuses it, import each of these in its place:"
        )
        for part in parts:
            print(f"  {part}")
        print("They hold:")
    if misnamed:
        print(f"End its name with {suffix} before you import it.")
    for group in done.groups:
        by_hand = "" if all(item.task.boxes for item in group.items) else ", marked by hand"
        print(f"  {group.name}: {counted(len(group.items), 'variant')}{by_hand}")
    print("What the format could not carry:")
    for note in done.notes:
        print(f"  - {note}")
