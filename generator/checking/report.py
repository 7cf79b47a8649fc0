"""Draws a question many times, and sums up how it behaves."""

import statistics
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from generator.checking.audit import Fault, number_faults, page_faults, record_faults
from generator.checking.rehearsal import question_rehearsal_faults
from generator.checking.repeating import repeat_faults
from generator.checking.scripts import script_faults
from generator.checking.unasked import unasked_faults
from generator.errors import InputError
from generator.expression.numbers import cells
from generator.expression.units import UnitError
from generator.model.expressions import Expression
from generator.model.forms import FormChoice
from generator.model.question import Question
from generator.model.sampling import Sampler
from generator.model.unit_systems import SIOnly, Units
from generator.production.copies import stray_faults
from generator.variant.bank import load
from generator.variant.data import Variant
from generator.variant.forms import as_chosen
from generator.variant.question_faults import derivation_faults, marks_faults
from generator.variant.solver import NOT_FINITE, NoDraw, draw, original
from generator.variant.unit_doubts import unit_doubts
from generator.variant.us_units import in_units
from generator.words import join_present

# Below this, a class of a few hundred is likely to meet a draw that runs out of attempts.
LEAST_ACCEPTANCE = 0.01
# Enough to reach the usual branches of an author's function.
_TRACED_DRAWS = 3


@dataclass
class Report:
    """`spread` has, for each final answer, its lowest, median and highest value, or how often each word came."""

    question: str
    seeds: int = 0
    acceptance: float = 0.0
    distinct: int = 0
    regimes: dict[str, int] = field(default_factory=dict)
    refusals: dict[str, int] = field(default_factory=dict)
    spread: dict[str, dict[str, Any]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    not_set: str = ""
    """Its own reason for not being set in the units that were asked for."""

    def add(self, faults: Iterable[Fault], where: str = "") -> None:
        for fault in faults:
            if not any((known.kind, known.subject) == (fault.kind, fault.subject) for known in self.faults):
                self.faults.append(replace(fault, message=fault.message + (f" ({where})" if where else "")))


def check_file(
    path: Path,
    seeds: int,
    regimes: tuple[str, ...] = (),
    samplers: Mapping[str, Sampler] | None = None,
    units: Units = "si",
    *,
    trial_build: bool = True,
    choice: FormChoice | None = None,
) -> Report:
    """Seeds run from 1, so that `solve --seed N` shows the variant behind a fault."""
    try:
        question = as_chosen(load(path), choice)
    except InputError as error:
        kind = "dimension" if isinstance(error.__cause__, UnitError) else "load"
        return Report(
            join_present("/", path.stem.replace("_", "-"), choice.name if choice else ""),
            faults=[Fault(kind, "", str(error))],
        )
    try:
        question = in_units(question, units)
    except InputError as error:
        if isinstance(question.us, SIOnly):
            return Report(question.reference, not_set=str(error))
        return Report(question.reference, faults=[Fault("units", "", str(error))])
    report = Report(question.reference)
    report.add(Fault("marks", message, message) for message in marks_faults(question))
    report.add(Fault("derivation", message, message) for message in derivation_faults(question))
    report.add(
        Fault("units", message, message) for message in unit_doubts(question, min(seeds, _TRACED_DRAWS))
    )
    try:
        _audit(report, question, original(question), "--set alone" if question.is_converted else "--original")
    except NoDraw:
        pass  # It has no data of its own, and the draws below report why none can be drawn.
    except InputError as error:
        report.add([Fault("original", "", str(error))])
    report.add(script_faults(question))
    report.add(unasked_faults(question))
    _try_seeds(report, question, seeds, regimes, samplers)
    regimes = regimes or tuple(question.regime_names)
    if report.seeds:
        report.add(repeat_faults(question, regimes, samplers))
    report.add(Fault("files", message, message) for message in stray_faults(question))
    # A build would only meet the same faults again. With an exam's own givens, it is the exam that is built.
    if trial_build and not report.faults and not samplers and not question.choice.find:
        report.add(question_rehearsal_faults(question, regimes))
    return report


def _audit(report: Report, question: Question, variant: Variant, where: str) -> None:
    report.add(number_faults(question.plan(variant.regime), variant), where)
    report.add(page_faults(question, variant), where)
    report.add(record_faults(question, variant), where)


def _try_seeds(
    report: Report,
    question: Question,
    seeds: int,
    regimes: tuple[str, ...],
    samplers: Mapping[str, Sampler] | None,
) -> None:
    variants: list[Variant] = []
    refusals: Counter[str] = Counter()
    for seed in range(1, seeds + 1):
        regime = regimes[seed % len(regimes)] if regimes else None
        try:
            variants.append(draw(question, seed, regime=regime, samplers=samplers, refusals=refusals))
        except InputError as error:
            report.add([Fault("draw", "", str(error))], f"--seed {seed}")
            break
        _audit(report, question, variants[-1], f"--seed {seed}")

    attempts = len(variants) + refusals.total()
    report.seeds, report.acceptance = len(variants), len(variants) / max(attempts, 1)
    report.refusals = dict(refusals.most_common())
    report.regimes = dict(Counter(variant.regime for variant in variants if variant.regime))
    givens = question.plan().givens
    report.distinct = len({(one.regime, *(one.values[name] for name in givens)) for one in variants})
    report.spread = _spread(question, variants)
    for reason, count in refusals.items():
        if NOT_FINITE in reason:
            message = f"{reason}, in {count} of {attempts} attempts. Rule it out first."
            report.add([Fault("non-finite", reason, message)])
        # A mistake that now and then meets the range only costs a redraw. One that mostly does is no mistake.
        elif reason.startswith("the mistake") and count > 4 * len(variants) + 10:
            message = f"{reason.replace('outside', 'inside')} in {count} of {attempts} attempts"
            report.add([Fault("mistake", reason, message)])
    if variants and report.acceptance < LEAST_ACCEPTANCE:
        report.add([Fault("draw", "", f"only {report.acceptance:.2%} of attempts are accepted")])


def _spread(question: Question, variants: list[Variant]) -> dict[str, dict[str, Any]]:
    answers: dict[str, list[Any]] = {}
    tolerances: dict[str, list[float]] = {}
    units = {}
    for variant in variants:
        for step in (step for part in question.plan(variant.regime).parts.values() for step in part.finals):
            if isinstance(step, Expression):
                continue
            units[step.name] = step.unit
            values: Any = cells(variant.values[step.name])
            answers.setdefault(step.name, []).extend(values)
            widths = zip(values, variant.ranges.get(step.name, ()), strict=False)
            tolerances.setdefault(step.name, []).extend((hi - lo) / 2 / abs(x) for x, (lo, hi) in widths if x)
    return {
        name: {"counts": dict(Counter(found).most_common())}
        if isinstance(found[0], str)
        else {
            "low": min(found),
            "median": statistics.median(found),
            "high": max(found),
            "unit": units[name],
            "median_tolerance": statistics.median(tolerances[name] or [0]),
            "widest_tolerance": max(tolerances[name], default=0),
        }
        for name, found in answers.items()
    }
