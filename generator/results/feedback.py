"""What a student gets back: each step's marks, with the reason for any that were lost."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby

from generator.document.amounts import OR, TO, amount, bare, cell_labels, joined, out_of, stated, titles
from generator.document.cover import course_line, name_and_id
from generator.document.multiple_choice import Options
from generator.document.optional import numbers_text, rule
from generator.document.prose import ProseFiller
from generator.document.translation import translated
from generator.document.tree import (
    HOLE,
    Block,
    Document,
    Heading,
    Inlines,
    Maths,
    Origin,
    Paragraph,
    Table,
    Text,
    phrase,
    plain,
    spliced,
)
from generator.document.wrong_answers import explanation
from generator.entries.store import PointChange
from generator.exam.paper import Paper, Placed
from generator.expression.numbers import cells
from generator.language import say, verbatim
from generator.marking.adjustments import Adjustment, described
from generator.marking.keys import WHOLE_QUESTION, part_label, question_label
from generator.marking.lines import MarkedEntry, available, earned
from generator.marking.marker import LEFT_OUT
from generator.marking.script import Script
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Part
from generator.results.rubric_points import points_table
from generator.variant.written_paths import is_written
from generator.words import join_present
from generator.writers.fonts import missing_font

_LONGEST_ANSWER = 30
_HEADER = titles("", "headings.step", "feedback.yours", "feedback.key", "feedback.remark", "headings.marks")
_WIDTHS = (0.7, 4.5, 2.1, 2.3, 4.8, 1.8)


def title_of(placed: Placed) -> str:
    return say("paper.bonus", title=placed.title) if placed.bonus else placed.title


def _score(lines: list[MarkedEntry]) -> str:
    if not any(line.weight for line in lines):
        return say("feedback.dropped")
    return out_of(earned(lines), available(lines))


def _name(placed: Placed, line: MarkedEntry) -> str:
    if is_written(placed.question.path):  # Its author has given its answers no names.
        return say("headings.answer")
    return line.label.replace("_", " ").capitalize()


def _brief_remark(column: list[MarkedEntry]) -> str:
    """For a step that needs no row of its own: a right one, a ticked one, or working that follows through."""
    verdicts = {line.mark.verdict for line in column}
    if any(line.comment or line.mark.marks < line.mark.entry.out_of for line in column):
        return ""
    if verdicts == {"correct"}:
        return say("feedback.right")
    if all(line.override and not (line.answer or line.by_hand) for line in column):
        return say("reasons.set_by_marker")
    return (
        say("feedback.follow_through")
        if verdicts <= {"correct", "follow-through"} and not column[0].is_final
        else ""
    )


def _outcome(line: MarkedEntry) -> object:
    return line.mark.verdict, line.mark.mistake, line.mark.reason, line.comment


class Feedback:
    """`fonts` has those to install for characters that had to be printed as question marks."""

    def __init__(
        self,
        paper: Paper,
        script: Script,
        adjustments: Sequence[Adjustment] = (),
        rubric_changes: Sequence[PointChange] = (),
    ) -> None:
        self._paper, self._script, self._adjustments = paper, script, adjustments
        self.fonts: set[str] = set()
        self._rubric_changes = [one._replace(text=self._typed(one.text)) for one in rubric_changes]

    def document(self) -> Document:
        paper = self._paper
        blocks = (*self._summary(), *chain(*map(self._question, paper.items)))
        name, student = say("feedback.title"), self._typed(name_and_id(paper))
        whose = say("feedback.title_for", student=student) if student else name
        subtitle = join_present(" · ", whose, say("paper.code", code=paper.code), course_line(paper))
        document = Document(
            verbatim(paper.exam.title), blocks, subtitle, name, paper.code, paper=paper.exam.paper
        )
        return translated(document, paper.exam.language)

    def _typed(self, text: str) -> str:
        """One emoji in a comment must not hold up a class's results."""
        if font := missing_font(text):
            self.fonts.add(font)
            text = "".join("?" if missing_font(character) else character for character in text)
        return verbatim(text)

    def _summary(self) -> Iterator[Block]:
        script = self._script
        counted = [line for line in script.counted if not line.bonus]
        bonus = [line for line in script.counted if line.bonus]
        total = plain(say("feedback.total", score=_score(counted)), bold=True)
        yield Paragraph(total + plain(", " + say("feedback.and_bonus", score=_score(bonus)) if bonus else ""))
        if script.status == "incomplete":
            yield Paragraph((Text(say("feedback.provisional"), italic=True),))
        for chosen in script.chosen:
            numbers = chosen.passed_over
            left_out = say("optional.passed_over", count=len(numbers), numbers=numbers_text(numbers))
            yield Paragraph(plain(rule(chosen.group, for_marker=True) + (" " + left_out if numbers else "")))
        yield Paragraph(plain(say("feedback.about")), small=True)
        if changes := list(filter(None, map(self._change, self._adjustments))):
            yield Paragraph((Text(say("feedback.changed") + " ", bold=True), *joined(changes, " ")))

    def _change(self, one: Adjustment) -> Inlines:
        """Students know a step by its symbol, and not by its name."""
        paper = self._paper
        steps = paper.by_question[one.question][0].plan.steps if one.question in paper.by_question else {}
        symbol = HOLE if one.label in steps else ""
        said = described(replace(one, why=self._typed(one.why)), paper.exam, paper.items, symbol)
        if not symbol or symbol not in said:
            return plain(said)
        return spliced(said, (Maths(steps[one.label].tex),))

    def _question(self, placed: Placed) -> Iterator[Block]:
        script, id = self._script, placed.question.id
        lines = script.lines_of(placed)
        yield Origin(id)
        title = plain(verbatim(placed.number) + "  " + title_of(placed))
        if lines[0].is_unanswered and not any(key[0] == id for key in script.comments):
            yield Heading(2, title, say("optional.not_answered"))
            yield Paragraph(plain(say("feedback.no_answer")), small=True)
            return
        score = _score(lines)
        yield Heading(2, title, score if lines[0].is_counted else say("optional.not_counted", score=score))
        parts = [(part, script.lines_of(placed, part)) for part in placed.parts]
        whole = question_label(placed.number)
        told = [(placed.label(part), own) for part, own in parts if own[0].pen != whole]
        by_part = join_present(";   ", *(label + " " + _score(own) for label, own in told if label))
        has_comments = any(x.comment for x in lines) or any(self._comment(placed, p) for p in placed.parts)
        if not has_comments and all(line.by_hand and line.mark.verdict == "manual" for line in lines):
            yield Paragraph(plain(join_present("   ", say("reasons.by_hand"), by_part)), small=True)
        elif has_comments or any(line.answer or line.mark.verdict != "blank" for line in lines):
            rows = (
                (plain("" if index else placed.label(part), bold=True), *row)
                for part, own in parts
                for index, row in enumerate(self._part_rows(placed, part, own))
            )
            yield Table(_HEADER, tuple(rows), plain(by_part), "lllllr", _WIDTHS, small=True)
        else:
            yield Paragraph(plain(say("feedback.no_answer")), small=True)
        for line in lines:
            if line.by_hand and (line.answer or line.mark.verdict == "manual"):
                score = "" if line.pen else ": " + _score([line])
                place = say("paper.question", number=verbatim(line.part))
                yield from points_table(
                    placed, line, place + ". " + _name(placed, line) + score, self._rubric_changes
                )
        is_last = placed is self._paper.by_question[id][-1]
        labels = (whole, WHOLE_QUESTION) if is_last else (whole,)
        if comment := join_present(" ", *(script.comments.get((id, label)) for label in labels)):
            yield Paragraph((Text(say("feedback.comment") + " ", bold=True), Text(self._typed(comment))))

    def _comment(self, placed: Placed, part: Part) -> Inlines:
        comment = self._script.comments.get((placed.question.id, part_label(part.id)))
        return (Text(self._typed(comment), italic=True),) if comment else ()

    def _part_rows(
        self, placed: Placed, part: Part, lines: list[MarkedEntry]
    ) -> Iterator[tuple[Inlines, ...]]:
        """A pen mark says nothing of single steps, so its part has one row, with the key's final answers."""
        if pen := lines[0].pen:
            is_own = pen == part_label(part.id) or len(placed.parts) == 1
            finals = joined((stated(step, placed.variant.values[step.name]) for step in part.finals), "; ")
            remark = plain(say("feedback.on_script"))
            remark += (Text(" "), *phrase("feedback.key_has", values=finals)) if finals else ()
            remark += tuple(Text(" " + self._typed(x.comment), italic=True) for x in lines if x.comment)
            yield plain(say("feedback.whole_part")), (), (), remark, plain(_score(lines) if is_own else "")
        else:
            yield from self._rows(placed, lines)
        if comment := self._comment(placed, part):
            yield plain(say("feedback.part_comment")), (), (), comment, ()

    def _rows(self, placed: Placed, lines: list[MarkedEntry]) -> Iterator[tuple[Inlines, ...]]:
        """Neighbouring steps with one brief remark share a row, as do a column's cells with the same outcome."""
        columns = [list(column) for _, column in groupby(lines, lambda line: line.mark.entry.name)]
        for remark, run in groupby(columns, _brief_remark):
            if remark:
                steps = list(run)
                symbols = ((Maths(placed.plan.steps[first.mark.entry.name].tex),) for first, *_ in steps)
                yield joined(symbols), (), (), plain(remark), plain(_score([*chain(*steps)]))
            else:
                yield from (self._row(placed, list(alike)) for c in run for _, alike in groupby(c, _outcome))

    def _row(self, placed: Placed, lines: list[MarkedEntry]) -> tuple[Inlines, ...]:
        first = lines[0]
        plan, variant, name = placed.plan, placed.variant, first.mark.entry.name
        remark = self._remark(placed, first)
        if first.comment:
            remark += (Text(" " + self._typed(first.comment), italic=True),)
        if first.by_hand:
            return plain(_name(placed, first)), (), (), remark, plain(_score(lines))
        step, column = plan.steps[name], cells(variant.values[name])
        if isinstance(step, MultipleChoice):
            return *self._options(Options(plan, variant, step), first), remark, plain(_score(lines))
        indices = [line.mark.entry.cell or 0 for line in lines]
        symbol: Inlines = (Maths(step.tex),)
        if len(lines) < len(column):
            labels = cell_labels(step, variant)
            ends = dict.fromkeys((indices[0], indices[-1]))
            symbol += (Text(" ("), *joined((labels[index] for index in ends), TO), Text(")"))
        answers = (line.answer for line in lines if line.answer and line.answer.lower() != LEFT_OUT)
        written = "; ".join(
            text if len(text) <= _LONGEST_ANSWER else text[:_LONGEST_ANSWER] + "…" for text in answers
        )
        key = amount(step, tuple(column[index] for index in indices))
        if first.mark.marks < first.mark.entry.out_of:
            symbol += (Text(": "), *ProseFiller(plan, variant.values).inlines(step.say, step.place))
        # Maths cannot break over the lines of a narrow column.
        formula = first.mark.formula if len(first.answer) <= _LONGEST_ANSWER else None
        read = bare(step, formula) if formula else plain(self._typed(written))
        return symbol, read, key, remark, plain(_score(lines))

    def _options(self, options: Options, line: MarkedEntry) -> tuple[Inlines, Inlines, Inlines]:
        """What the right option says, and then the student's letter and the key's."""
        said = joined(
            (plain(letter + ". ", bold=True) + options.says(letter) for letter in options.right), OR
        )
        typed = "" if line.answer.lower() == LEFT_OUT else self._typed(line.answer[:_LONGEST_ANSWER])
        chosen = options.briefly(line.mark.letter) if line.mark.letter else plain(typed)
        return said, chosen, joined(map(plain, options.right), OR)

    def _remark(self, placed: Placed, line: MarkedEntry) -> Inlines:
        mark = line.mark
        if line.awaited:
            return plain(say("feedback.awaited"))
        if (not line.weight and mark.doubt) or (line.cannot_count and line.lacks_marks):
            return plain(say("feedback.not_marked"))
        if mark.letter and mark.verdict != "correct":
            return explanation(placed.plan, placed.variant, mark)
        if mark.mistake:
            why = explanation(placed.plan, placed.variant, mark)
            return (
                why
                if mark.is_where_made or mark.is_void
                else (Text(say("feedback.from_mistake") + " "), *why)
            )
        if mark.verdict == "blank":
            # Only "none" says that the script lacks a step. An empty cell may just not have been typed.
            return plain(say("feedback.not_shown") if line.answer else say("feedback.no_marks"))
        if mark.implied or mark.marks < mark.entry.out_of:
            return plain(mark.reason)
        return plain(
            {"correct": say("feedback.right"), "follow-through": say("feedback.follow_through")}.get(
                mark.verdict, mark.reason
            )
        )
