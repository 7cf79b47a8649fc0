"""What a student gets back: each step's marks, with the reason for any that were lost."""

from collections.abc import Iterator
from itertools import groupby

from generator.document.amounts import amount, cell_labels, joined
from generator.document.cover import course_line
from generator.document.prose import Voice
from generator.document.tree import (
    Block,
    Document,
    Heading,
    Inlines,
    Maths,
    Origin,
    Paragraph,
    Table,
    Text,
    plain,
)
from generator.exam.paper import Placed
from generator.marking.marker import LEFT_OUT
from generator.marking.script import Line, Script, earned
from generator.marking.verdicts import explanation
from generator.model.numbers import cells, marks_text
from generator.writers.fonts import missing_font

_LONGEST_ANSWER = 30
_HEADER = tuple(map(plain, ("Step", "Your answer", "Key", "Remark", "Marks")))
_HOW_MARKED = (
    "A slip loses the marks of its own step only. A later step that is right on your own value earns its marks, "
    "and is called follow-through. The key's values are for the data on your paper."
)


def score(lines: list[Line]) -> str:
    return f"{marks_text(earned(lines))} of {marks_text(sum(line.mark.entry.out_of for line in lines))}"


class Feedback:
    """`fonts` has those to install for characters that had to be printed as question marks."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self.fonts: set[str] = set()

    def document(self) -> Document:
        script, paper = self._script, self._script.paper
        student = paper.student
        whose = (
            self._typed(f"{student.name} ({student.id})" if student.id else student.name) if student else ""
        )
        blocks = [*self._summary()]
        for placed in paper.items:
            blocks += self._question(placed)
        return Document(
            f"Feedback: {paper.exam.title}",
            tuple(blocks),
            subtitle=" · ".join(filter(None, (course_line(paper), f"Paper {script.paper.code}", whose))),
            header="Feedback",
            code=paper.code,
            paper=paper.exam.paper,
        )

    def _typed(self, text: str) -> str:
        """One emoji in a comment must not hold up a class's results."""
        if font := missing_font(text):
            self.fonts.add(font)
            return "".join("?" if missing_font(character) else character for character in text)
        return text

    def _summary(self) -> Iterator[Block]:
        script = self._script
        counted = [line for line in script.lines if not line.bonus]
        bonus = [line for line in script.lines if line.bonus]
        yield Paragraph(
            (
                Text(f"Total: {score(counted)}", bold=True),
                *plain(f", and a bonus of {score(bonus)}" * bool(bonus)),
            )
        )
        if script.status == "incomplete":
            yield Paragraph(
                (Text("This total is provisional: some steps have yet to be marked.", italic=True),)
            )
        yield Paragraph(plain(_HOW_MARKED), small=True)

    def _question(self, placed: Placed) -> Iterator[Block]:
        script, id = self._script, placed.question.id
        lines = script.lines_of(placed)
        yield Origin(id)
        yield Heading(2, plain(f"{placed.number}  {placed.title}" + " (bonus)" * placed.bonus), score(lines))
        if any(line.answer or line.override or line.comment for line in lines):
            rows = (row for part in placed.parts for row in self._part(script.lines_of(placed, part)))
            yield Table(_HEADER, tuple(rows), align="llllr", widths=(5, 2.2, 2.2, 4.4, 1.7), small=True)
        else:
            yield Paragraph(plain("No answer is recorded."), small=True)
        if id in script.comments and placed is script.paper.by_question[id][-1]:
            yield Paragraph((Text("Comment: ", bold=True), Text(self._typed(script.comments[id]))))

    def _part(self, lines: list[Line]) -> Iterator[tuple[Inlines, ...]]:
        placed, part = lines[0].placed, lines[0].part
        if label := placed.label(part):
            title = f"Part {label}" + ", bonus" * (part.bonus and not placed.bonus)
            yield plain(title, bold=True), (), (), (), plain(score(lines), bold=True)
        for _, column in groupby(lines, lambda line: line.mark.entry.name):
            # Neighbouring cells that fared alike share a row.
            for _, alike in groupby(
                column, lambda line: (line.mark.verdict, line.mark.mistake, line.mark.reason, line.comment)
            ):
                yield self._row(list(alike))

    def _row(self, lines: list[Line]) -> tuple[Inlines, ...]:
        first = lines[0]
        plan, variant, name = first.placed.plan, first.placed.variant, first.mark.entry.name
        item = plan.marked[name]
        said = Voice(plan, variant.values).inlines(item.say, item.place)
        remark = self._remark(first) + (
            (Text(f" {self._typed(first.comment)}", italic=True),) if first.comment else ()
        )
        if first.by_hand:
            return said or plain(name.replace("_", " ").capitalize()), (), (), remark, plain(score(lines))
        step, column = plan.steps[name], cells(variant.values[name])
        indices = [line.mark.entry.cell or 0 for line in lines]
        symbol: Inlines = (Maths(step.tex),)
        if len(lines) < len(column):
            labels = cell_labels(step, variant)
            ends = dict.fromkeys((indices[0], indices[-1]))
            symbol += (Text(" ("), *joined((labels[index] for index in ends), " to "), Text(")"))
        answers = (line.answer for line in lines if line.answer and line.answer.lower() != LEFT_OUT)
        written = "; ".join(
            text if len(text) <= _LONGEST_ANSWER else text[:_LONGEST_ANSWER] + "…" for text in answers
        )
        key = amount(step, tuple(column[index] for index in indices))
        return (*symbol, Text(": "), *said), plain(self._typed(written)), key, remark, plain(score(lines))

    def _remark(self, line: Line) -> Inlines:
        mark = line.mark
        if line.awaited and (line.answer or line.override or not line.bonus):
            return plain("Yet to be marked.")
        if mark.mistake:
            why = explanation(line.placed.plan, line.placed.variant, mark)
            return (
                why if mark.mistake[1] == mark.entry.name else (Text("Follow-through from a mistake. "), *why)
            )
        if mark.implied:
            return plain(mark.reason)
        words = {"correct": "Right.", "follow-through": "Follow-through.", "blank": "Not shown."}
        return plain(words.get(mark.verdict, mark.reason))
