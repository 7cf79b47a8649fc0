"""The class report: the spread of marks, the commonest mistakes, and how each step worked."""

import statistics
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from generator.document.markdown import parse_inlines
from generator.document.optional import rule
from generator.document.tree import (
    Block,
    Document,
    Heading,
    Inlines,
    Maths,
    Origin,
    Paragraph,
    Picture,
    Table,
    Text,
    plain,
)
from generator.exam.definition import Exam
from generator.exam.paper import Placed
from generator.expression.numbers import marks_text
from generator.marking.lines import MarkedEntry, available, earned
from generator.marking.script import Script
from generator.model.plan import Marked
from generator.model.quantities import Step
from generator.results import charts
from generator.results.analysis import FEWEST_TO_CORRELATE, ByStep, StepFigures, mistake_counts, step_figures
from generator.results.feedback import title_of
from generator.tex.plain_text import general

_MOST_MISTAKES = 12
_MOST_BARS = 36
_WEAK = 0.2
_TERMS = (
    "Difficulty is the share of a step's marks that the class lost. Discrimination is the correlation between the marks "
    f"for a step and those for the rest of the paper. Below {_WEAK}, printed in bold, the step did little to tell stronger "
    f"students from weaker ones: read it and its key again. It is left out for fewer than {FEWEST_TO_CORRELATE} scripts "
    "and where all scored alike, and is only a rough guide below about 30. Steps under a pen mark are not counted."
)


def class_report(
    exam: Exam, every_placed: Sequence[Placed], scripts: Sequence[Script], adjustments: Sequence[str]
) -> Document:
    """At least one of the scripts is marked. `adjustments` are sentences."""
    marked = [script for script in scripts if script.total is not None]
    figures = step_figures(marked)
    blocks = [
        *_distribution(marked),
        *_questions(every_placed, marked),
        *_optional(exam, marked),
        *_adjustments(adjustments),
        *_mistakes(every_placed, marked),
        Heading(1, plain("Steps")),
        Paragraph(plain(_TERMS), small=True),
        *(block for placed in every_placed for block in _steps(placed, figures)),
    ]
    about = f"Class report · {len(marked)} of {len(scripts)} papers marked"
    if incomplete := sum(script.status == "incomplete" for script in marked):
        about += f", {incomplete} of them not completely"
    if absent := sum(script.is_absent for script in scripts):
        about += f"; {absent} absent"
    return Document(exam.title, tuple(blocks), about, "Class report", paper=exam.paper)


def _row(*texts: str) -> tuple[Inlines, ...]:
    return tuple(map(plain, texts))


def _distribution(marked: Sequence[Script]) -> Iterator[Block]:
    totals = [script.total or 0 for script in marked]
    out_of = marked[0].out_of
    lower, median, upper = statistics.quantiles(totals, method="inclusive") if len(totals) > 1 else totals * 3
    figures = {
        "Mean": statistics.fmean(totals),
        "Std deviation": statistics.stdev(totals) if len(totals) > 1 else 0,
        "Lowest": min(totals),
        "Lower quartile": lower,
        "Median": median,
        "Upper quartile": upper,
        "Highest": max(totals),
    }
    yield Heading(1, plain("Distribution of marks"), f"out of {marks_text(out_of)}")
    yield Table(_row(*figures), (_row(*(f"{value:.1f}" for value in figures.values())),), small=True)
    if out_of:
        yield Picture(charts.histogram([100 * total / out_of for total in totals]))


def _items(placed: Placed, figures: ByStep) -> list[tuple[str, Marked, StepFigures]]:
    return [
        (placed.label(part), item, figures[placed.question.id, item.name])
        for part in placed.parts
        for item in part.marked
        if (placed.question.id, item.name) in figures
    ]


def _questions(every_placed: Sequence[Placed], marked: Sequence[Script]) -> Iterator[Block]:
    """A script counts for a question once none of the question's marks is missing. Bonus parts are left out."""
    by_place: dict[tuple[str, str], list[list[MarkedEntry]]] = {}
    for script in marked:
        for place, group in groupby(script.lines, attrgetter("number", "question")):
            every = list(group)
            lines = [line for line in every if not line.bonus] or every
            if not any(line.lacks_marks for line in lines):
                by_place.setdefault(place, []).append(lines)
    rows = []
    for placed in every_placed:
        own = by_place.get((placed.number, placed.question.id))
        if own and (out_of := available(own[0])):
            mean = statistics.fmean(map(earned, own))
            score = f"{mean:.1f} of {marks_text(out_of)}"
            rows.append(_row(placed.number, title_of(placed), str(len(own)), score, f"{mean / out_of:.0%}"))
    if rows:
        yield Table(_row("", "Question", "Scripts", "Mean", "Share"), tuple(rows), align="llrrr", small=True)


def _optional(exam: Exam, marked: Sequence[Script]) -> Iterator[Block]:
    for index, group in enumerate(exam.optional):
        answered = [sum(option in s.chosen[index].answered for s in marked) for option in group.options]
        passed_over = [sum(option in s.chosen[index].passed_over for s in marked) for option in group.options]
        rows = _row("Answered by", *map(str, answered)), _row("Not counted for", *map(str, passed_over))
        note = rule(group, for_marker=True) + " A question's figures are of all who answered it."
        yield Table(_row("Question", *group.options), rows, plain(note), small=True)


def _adjustments(sentences: Sequence[str]) -> Iterator[Block]:
    if sentences:
        yield Heading(1, plain("Adjustments"), "All figures include them")
        yield from (Paragraph(plain(text)) for text in sentences)


def _mistakes(every_placed: Sequence[Placed], marked: Sequence[Script]) -> Iterator[Block]:
    yield Heading(1, plain("Commonest mistakes"))
    commonest = mistake_counts(marked).most_common(_MOST_MISTAKES)
    if not commonest:
        yield Paragraph(plain("No answer matched a mistake that the key knows."))
        return
    rows = []
    for rank, ((question, id), count) in enumerate(commonest, start=1):
        own = [placed for placed in every_placed if placed.question.id == question]
        name, mistake = next(iter(own[0].plan.mistakes[id].items()))
        number = next((placed for placed in own if name in placed.marks), own[0]).number
        scripts = sum(any(x.question == question and not x.is_unanswered for x in s.lines) for s in marked)
        what = _described(own[0].plan.steps[name], mistake.say)
        rows.append((*_row(str(rank), number), what, *_row(str(count), f"{count / scripts:.0%}")))
    header = _row("", "Question", "Mistake", "Scripts", "Share")
    yield Table(header, tuple(rows), align="rllrr", widths=(0.5, 1.4, 9, 1.2, 1.1), small=True)
    bars = charts.mistake_bars([count for _, count in commonest])
    yield Picture(bars, plain("The mistakes, numbered as in the table."))


def _steps(placed: Placed, figures: ByStep) -> Iterator[Block]:
    items = _items(placed, figures)
    if not items:
        return
    yield Origin(placed.question.id)
    yield Heading(2, plain(f"{placed.number}  {placed.title}"))
    rows = []
    for label, item, step in items:
        said = _described(item, item.say) if isinstance(item, Step) else plain("Marked by hand")
        shares = _row(marks_text(step.out_of), f"{step.blank:.0%}", f"{step.difficulty:.0%}")
        rows.append((plain(item.name), plain(label and f"{label} ") + said, *shares, _discrimination(step)))
    header = _row("Step", "What it finds", "Marks", "Blank", "Difficulty", "Discrimination")
    yield Table(header, tuple(rows), align="llrrrr", widths=(2.8, 6.4, 1.1, 1.1, 1.6, 2.3), small=True)
    for start in range(0, len(items) if len(items) > 1 else 0, _MOST_BARS):
        shown = items[start : start + _MOST_BARS]
        yield Picture(charts.step_bars({item.name: step for _, item, step in shown}))


def _described(step: Step, wording: str) -> Inlines:
    return (Maths(step.tex), Text(": "), *parse_inlines(general(wording)))


def _discrimination(step: StepFigures) -> Inlines:
    value = step.discrimination
    return plain("–") if value is None else plain(f"{value:.2f}".replace("-", "−"), bold=value < _WEAK)
