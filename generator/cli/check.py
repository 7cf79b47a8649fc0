"""The command `check`."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from generator.cli import options

if TYPE_CHECKING:
    from generator.checking.report import Report

FAULTS_FOUND = 1


def check(
    references: Annotated[
        list[str] | None,
        typer.Argument(metavar="QUESTION|EXAM|PATH", help="By default, the whole bundled bank."),
    ] = None,
    seeds: Annotated[int, typer.Option(metavar="N", min=1, help="Variants to draw of each question.")] = 200,
    units: options.UnitsOption = options.Units.si,
    jobs: options.Jobs = None,
    as_json: options.Json = False,
) -> None:
    """Draw many variants, and report any fault in their numbers, marks, working or figures."""
    from generator.checking.targets import check_all

    reports = []
    for report in check_all(references or [], seeds, jobs, units.value):
        reports.append(report)
        if not as_json:
            _print(report)
    faulty = [report.question for report in reports if report.faults]
    if as_json:
        options.print_json([asdict(report) for report in reports])
    else:
        print(f"\n{len(reports)} checked: " + (f"faults in {', '.join(faulty)}." if faulty else "no faults."))
    raise typer.Exit(FAULTS_FOUND if faulty else 0)


def _print(report: Report) -> None:
    if report.not_set:
        print(report.not_set)
        return
    state = "FAULTS" if report.faults else "ok"
    drawn = f"; {report.acceptance:.0%} accepted, {report.distinct} distinct of {report.seeds}"
    print(f"{report.question}: {state}{drawn if report.seeds else ''}")
    if report.regimes:
        print("  regimes: " + ", ".join(f"{name} {count}" for name, count in report.regimes.items()))
    for reason, count in list(report.refusals.items())[:3]:
        print(f"  redrawn {count} times so that: {reason}")
    for name, spread in report.spread.items():
        if "counts" in spread:
            print(f"  {name}: " + ", ".join(f"{word} {count}" for word, count in spread["counts"].items()))
        else:
            print(
                f"  {name}: {spread['low']:.4g} to {spread['high']:.4g} {spread['unit']}".rstrip()
                + f", median {spread['median']:.4g}; accepted within {spread['median_tolerance']:.1%}"
                + f" (widest {spread['widest_tolerance']:.1%})"
            )
    for fault in report.faults:
        print(f"  FAULT {fault.kind}: {fault.message}", flush=True)
