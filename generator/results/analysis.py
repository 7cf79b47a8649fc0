"""How a class fared at each step, and which mistakes it made."""

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from generator.marking.lines import MarkedEntry, available, earned
from generator.marking.script import Script

FEWEST_TO_CORRELATE = 5


@dataclass(frozen=True)
class StepFigures:
    """`scripts` have a mark for the step, and `blank` is the share of them that do not show it.

    `difficulty` is the share of the step's marks that were lost. `discrimination` is the correlation of
    its marks with those on the rest of the paper, and is None where it would mean nothing.
    """

    out_of: float
    scripts: int
    blank: float
    difficulty: float
    discrimination: float | None


ByStep = dict[tuple[str, str], StepFigures]


def step_figures(scripts: Sequence[Script]) -> ByStep:
    """By question and step. The cells of a column count as one step, and those with no mark of their own
    (awaited, unanswered, or under a pen mark) not at all."""
    found: dict[tuple[str, str], list[tuple[float, float, bool]]] = {}
    maxima: dict[tuple[str, str], float] = {}
    for script in scripts:
        steps: dict[tuple[str, str], list[MarkedEntry]] = {}
        for line in script.lines:
            steps.setdefault((line.question, line.mark.entry.name), []).append(line)
        for step, lines in steps.items():
            out_of, marks = available(lines), earned(lines)
            if (
                script.total is not None
                and out_of
                and not any(line.lacks_marks or line.pen for line in lines)
            ):
                rest = script.total - (marks if lines[0].is_counted and not lines[0].bonus else 0)
                blank = all(line.mark.verdict == "blank" for line in lines)
                maxima[step] = out_of
                found.setdefault(step, []).append((round(marks / out_of, 9), round(rest, 6), blank))
    return {step: _figures(maxima[step], *zip(*scripts, strict=True)) for step, scripts in found.items()}


def _figures(
    out_of: float, shares: Sequence[float], rest: Sequence[float], blanks: Sequence[float]
) -> StepFigures:
    is_meaningful = len(shares) >= FEWEST_TO_CORRELATE and len(set(shares)) > 1 and len(set(rest)) > 1
    return StepFigures(
        out_of,
        len(shares),
        statistics.fmean(blanks),
        1 - statistics.fmean(shares),
        statistics.correlation(shares, rest) if is_meaningful else None,
    )


def mistake_counts(scripts: Sequence[Script]) -> Counter[tuple[str, str]]:
    """The number of scripts with each (question, mistake's id), however many steps it spoils."""
    made = ({(line.question, line.mark.mistake[0]) for line in s.lines if line.mark.mistake} for s in scripts)
    return Counter(mistake for mistakes in made for mistake in sorted(mistakes))
