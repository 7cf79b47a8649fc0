"""The commands `build` and `rekey`."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from generator.cli import options
from generator.errors import InputError
from generator.production.progress import PROGRESS_VARIABLE, print_progress
from generator.words import counted

if TYPE_CHECKING:
    from generator.production.building import Outcome
    from generator.production.differences import Difference
    from generator.production.outputs import Progress

_MOST_PAPERS = 50_000
_EXAMPLES = 5


class PaperSize(StrEnum):
    a4 = "a4"
    letter = "letter"


def _value(metavar: str, help: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help)


def _count(least: int, help: str) -> Any:
    return typer.Option(metavar="N", min=least, max=_MOST_PAPERS, help=help)


def build(
    exam: Annotated[
        str,
        typer.Argument(metavar="EXAM", help="A bundled exam's id, a TOML file, or a build to add papers to."),
    ],
    variants: Annotated[int | None, _count(1, "Unnamed papers. By default, one.")] = None,
    roster: Annotated[Path | None, _value("FILE", "A class list: one named paper for each student.")] = None,
    original: options.Original = False,
    spares: Annotated[int, _count(0, "Spare unnamed papers.")] = 0,
    seed: options.Seed = None,
    engine: Annotated[
        options.Engine | None, typer.Option(help="What makes the PDFs. By default typst; latex needs TeX.")
    ] = None,
    jobs: options.Jobs = None,
    out: Annotated[Path | None, _value("DIR", "The build folder. By default, output/<exam id>.")] = None,
    paper: Annotated[PaperSize | None, typer.Option(help="The paper size, if not the exam's own.")] = None,
    templates: Annotated[Path | None, _value("DIR", "A folder of your own layouts.")] = None,
    force: Annotated[
        bool,
        typer.Option("--force", help="Start afresh. What the folder holds, marks too, moves to backup/."),
    ] = False,
    id_column: Annotated[str | None, _value("HEADING", "The list's column of IDs.")] = None,
    name_column: Annotated[str | None, _value("HEADING", "The list's column of names.")] = None,
    encoding: Annotated[str | None, _value("NAME", "The list's code page.")] = None,
    sheet: Annotated[str | None, _value("NAME", "The list's sheet in a workbook.")] = None,
    skip: Annotated[list[str] | None, _value("WHO", "Leave out one listed person. May be repeated.")] = None,
    new_ids: Annotated[
        bool, typer.Option("--new-ids", help="The list's IDs have changed: papers stay with their names.")
    ] = False,
    renamed: Annotated[
        list[str] | None, _value("ID", "This ID's new name is the same person's. May be repeated.")
    ] = None,
) -> None:
    """Make an exam's papers, keys and print pack. Run it again to add papers or mend the cover."""
    from generator.production.request import BuildRequest
    from generator.production.workers import workers_for
    from generator.roster.reading import read_roster

    if sum(map(bool, (variants, roster, original))) > 1:
        raise InputError("Give only one of --variants, --roster and --original.")
    if original and (seed is not None or spares):
        raise InputError("--original is one fixed paper, so it goes with neither --seed nor --spares.")
    if not roster and (id_column or name_column or encoding or sheet or skip):
        raise InputError("--id-column, --name-column, --encoding, --sheet and --skip go with --roster FILE.")
    if not roster and (new_ids or renamed):
        raise InputError("--new-ids and --renamed go with --roster FILE.")
    students = None
    if roster:
        columns = {"id_column": id_column, "name_column": name_column}
        students = read_roster(roster, **columns, encoding=encoding, sheet=sheet, skip=skip or ())
        print(*students.notes, sep="\n", flush=True)
    request = BuildRequest(
        exam, out, variants or 1, students, original, spares, seed,
        engine.value if engine else None, paper.value if paper else None, templates, force,
        new_ids, tuple(renamed or ()),
    )  # fmt: skip
    with workers_for(request.size, jobs, exam) as workers, watched() as progress:
        from generator.production import building

        outcome = building.build(request, workers, progress)
    _print_outcome(outcome)


def rekey(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that `geoexam build` wrote.")],
    questions: Annotated[
        list[Path] | None,
        _value(
            "FILE", "A corrected question that has moved, or a bundled id. May be repeated.", "--question"
        ),
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the differences and change nothing.")
    ] = False,
    jobs: options.Jobs = None,
) -> None:
    """After a question is corrected, make the keys again from the saved data and show what differs."""
    from generator.production import rekeying

    with watched() as progress:
        outcome = rekeying.rekey(folder, questions or (), dry_run=dry_run, jobs=jobs, progress=progress)
    for id, path in outcome.corrected.items():
        print(f"{id} is corrected in {path}.")
    _print_differences(outcome.differences)
    for note in outcome.notes:
        print(note)
    if outcome.backup:
        print(
            f"The keys are made again, and the papers are as they were. The earlier keys are in {outcome.backup}."
        )
        print(f"Every difference is in {outcome.report}. Run `geoexam mark` again to bring marks up to date.")
    elif outcome.corrected or outcome.differences:
        print("Nothing is changed. Leave out --dry-run to make the keys again.")
    elif not outcome.notes:
        print("No question has changed. If a corrected one has moved, give it with --question FILE.")


@contextmanager
def watched() -> Iterator[Progress]:
    """A progress bar on a terminal. A request to terminate cleans up as Ctrl-C does."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if not sys.stderr.isatty():
        yield print_progress if PROGRESS_VARIABLE in os.environ else lambda items, total, doing: items
        return

    from rich import console, progress

    columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        yield lambda items, total, doing: bar.track(items, total, description=doing)


def _print_differences(differences: Sequence[Difference]) -> None:
    groups: dict[tuple[str, str, str], list[Difference]] = {}
    for difference in differences:
        groups.setdefault((difference.question, difference.step, difference.what), []).append(difference)
    for place, group in groups.items():
        print(f"{', '.join(filter(None, place))}, on {counted(len(group), 'paper')}:")
        for difference in group[:_EXAMPLES]:
            print(f"  {difference.paper}  {difference.before} -> {difference.after}")
        if len(group) > _EXAMPLES:
            print(f"  and {len(group) - _EXAMPLES:,} more")
    if not groups:
        print("No answer, range or mark differs.")


def _print_outcome(outcome: Outcome) -> None:
    from generator.production import names

    record, added = outcome.record, outcome.added
    for note in outcome.notes:
        print(note)
    if outcome.backup:
        print(f"What was replaced is in {outcome.backup}.")
    seed = "the original data" if record.seed is None else f"seed {record.seed}"
    total, kept = len(record.papers), len(record.papers) - len(added)
    if kept:
        print(f"Kept {counted(kept, 'paper')} and added {len(added) or 'none'} in {outcome.folder} ({seed}).")
        for entry in added:
            print(f"  {entry.label}: {entry.paper}")
    else:
        keys = "their keys" if total > 1 else "its key"
        print(f"Made {counted(total, 'paper')} and {keys} in {outcome.folder} ({seed}).")
    print(f"  To print:  {names.ALL_PAPERS} (two-sided), {names.SIGN_IN}")
    print(f"  To mark:   {names.SCHEME}, {names.SHORT_KEYS}, {names.WORKBOOK}")
    print(f"  To check:  {names.ALL_KEYS}, {names.ANSWER_TABLE}")
    print("  One each:  papers/, keys/, tex/")
