"""The columns of the marking workbook's two grids, with the words that head them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from generator.entries.sheets import COMMENT_HEADING
from generator.exam.definition import Exam
from generator.exam.paper import Placed
from generator.exam.scaling import cell_marks
from generator.expression.units import unit_text
from generator.marking.keys import part_label
from generator.marking.pen_marks import pen_entries
from generator.marking.verdicts import Entry
from generator.model.expressions import Expression
from generator.model.plan import Marked, Part, Plan
from generator.model.quantities import Step
from generator.record.outline import every_placed
from generator.tex.plain_text import Piece, lettered, pieces

PaperSummary = Mapping[str, Any]
"""`SavedPaper.summary()`: a paper's `code`, `student`, `former` students and `questions`."""


class Role(Enum):
    """What is typed in a column."""

    FINAL = "a final answer"
    BEHIND_A_WORD = "working that no final number shows"
    WORKING = "other working"
    BY_HAND = "marks for words, a sketch or a derivation"
    PEN = "marks for a whole part or question"
    COMMENT = "a comment"


@dataclass(frozen=True)
class Column:
    """`place` is such as 2.1(a). `maxima` are several where papers differ in the number of a step's cells."""

    placed: Placed
    role: Role
    label: str
    symbol: Sequence[Piece]
    place: str = ""
    description: str = ""
    maxima: Sequence[float] = ()
    options: Sequence[str] = ()
    cell: tuple[str, int] | None = None
    takes_formula: bool = False

    @property
    def takes_marks(self) -> bool:
        return self.role in (Role.BY_HAND, Role.PEN)

    def is_on(self, questions: Mapping[str, Any]) -> bool:
        """`questions` are a paper's summaries, by id."""
        summary = questions.get(self.placed.question.id)
        if summary is None or self.cell is None:
            return summary is not None
        name, index = self.cell
        return index < len(summary["steps"][name]["value"])


def columns(exam: Exam, papers: Sequence[PaperSummary]) -> tuple[list[Column], list[Column]]:
    """Those of the answers, and those of the pen marks, in the paper's order."""
    regimes: dict[str, str] = {}
    lengths: dict[tuple[str, str], set[int]] = {}
    for summary in (summary for paper in papers for summary in paper["questions"]):
        regimes[summary["question"]] = summary["regime"] or ""
        for name, step in summary["steps"].items():
            if isinstance(step["value"], list | tuple):
                lengths.setdefault((summary["question"], name), set()).add(len(step["value"]))
    answers: list[Column] = []
    pen_marks: list[Column] = []
    for placed in every_placed(exam, regimes):
        for part in placed.parts:
            for item in part.marked:
                answers += _of_item(placed, part, item, lengths.get((placed.question.id, item.name), set()))
        answers.append(Column(placed, Role.COMMENT, COMMENT_HEADING, [("Comment", "baseline")]))
        pen_marks += _of_pen_marks(placed)
    return answers, pen_marks


def _of_item(placed: Placed, part: Part, item: Marked, lengths: set[int]) -> Iterator[Column]:
    place, marks = placed.number + placed.label(part), placed.marks[item.name]
    if not isinstance(item, Step):
        topic = f"{_topic(placed, part)}: marks from the key"
        yield Column(
            placed, Role.BY_HAND, item.name, [(_in_words(item.name), "baseline")], place, topic, [marks]
        )
        return
    role = _role(placed.plan, part, item)
    unit = [(f" ({unit_text(item.unit)})", "baseline")] if item.unit else []
    symbol = [(_in_words(item.name), "baseline")] if item.options else pieces(f"${item.tex}$")
    if isinstance(item, Expression):
        about = f"{lettered(item.say)}: a formula in {', '.join(lettered(f'${one.tex}$') for one in item.symbols)}"
        # A spreadsheet would otherwise complete 6z to the 6z + 5 of another row.
        about += ". End it with a full stop"
        yield Column(placed, role, item.name, symbol + unit, place, about, [marks], takes_formula=True)
    elif not lengths:
        yield Column(placed, role, item.name, symbol + unit, place, lettered(item.say), [marks], item.options)
    by_length = [cell_marks(marks, length, equal=placed.variant.equal_shares) for length in lengths]
    for index in range(max(lengths, default=0)):
        # Labels that come from another column differ from paper to paper.
        is_labelled = item.labelled_by is None and index < len(item.labels)
        yield Column(
            placed,
            role,
            Entry(item.name, index, 0).label,
            [*symbol, (f" [{index + 1}]", "baseline"), *unit],
            place,
            lettered(f"{item.labels[index]}: {item.say}" if is_labelled else item.say),
            sorted({shares[index] for shares in by_length if len(shares) > index}),
            item.options,
            (item.name, index),
        )


def _role(plan: Plan, part: Part, step: Step) -> Role:
    if any(step is final for final in part.finals):
        return Role.FINAL
    # A word vouches for no working, so the last numbers behind it must be typed to earn their marks.
    numbers = [final.name for final in part.finals if not final.options]
    words = [final.name for final in part.finals if final.options]
    unshown = {s.name for s in part.steps if not numbers or s.name in plan.behind(words)} - plan.behind(
        numbers
    )
    shown_by_those = frozenset().union(
        *(plan.needs[name] for name in unshown if not plan.steps[name].options)
    )
    return Role.BEHIND_A_WORD if step.name in unshown - shown_by_those else Role.WORKING


def _of_pen_marks(placed: Placed) -> Iterator[Column]:
    parts = {part_label(part.id): part for part in placed.parts}
    for label, entry in pen_entries(placed).items():
        part = parts.get(label)
        place = placed.number + (placed.label(part) if part else "")
        whole = [("Part" if part else "Question", "baseline")]
        yield Column(placed, Role.PEN, label, whole, place, _topic(placed, part), [entry.out_of])


def _topic(placed: Placed, part: Part | None) -> str:
    """A part that its author did not name has a letter for its id."""
    return _in_words(part.id) if part and len(part.id) > 1 else lettered(placed.title)


def _in_words(name: str) -> str:
    words = name.replace("_", " ").replace("-", " ")
    return words[:1].upper() + words[1:]
