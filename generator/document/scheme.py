"""The marking scheme: the method, model answers and rubrics of an exam, once for the whole class."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from generator.document.amounts import bonus_phrase, heading, joined, kind_note, marks_phrase, out_of, titles
from generator.document.class_wording import ClassWording
from generator.document.numbering import Arrangement, arrangements
from generator.document.optional import rules_for_markers
from generator.document.solution import best_rule, equation, point_shares, sentence
from generator.document.translation import translated
from generator.document.tree import (
    Block,
    Blocks,
    Callout,
    Document,
    Heading,
    Inlines,
    MarkedLine,
    Maths,
    Origin,
    Paragraph,
    Picture,
    Table,
    Task,
    Text,
    Working,
    plain,
)
from generator.document.working_lines import fitted_curves, formula_lines, method_remarks
from generator.document.wrong_answers import mistake_tag
from generator.exam.definition import Exam
from generator.exam.paper import Paper, PaperSection, Placed, preliminary_steps
from generator.exam.scaling import cell_marks, credits
from generator.expression.formula import Scope
from generator.expression.numbers import cells, marks_text
from generator.expression.printing import Printer, defined
from generator.language import dated, say, verbatim
from generator.model.content import Drawing, Illustration, Prose, Rubric
from generator.model.derivation import Derivation
from generator.model.multiple_choice import MultipleChoice
from generator.model.places import blamed_on
from generator.model.plan import Item, Part
from generator.model.quantities import Mistake, Step
from generator.words import join_present

# A marker needs every version of a model answer, and fewer of the question's own words.
_MOST_MODEL_ANSWERS, _MOST_FIGURES = 12, 4


def scheme(exam: Exam, places: Sequence[Placed], papers: Mapping[str, Sequence[Scope]]) -> Document:
    """`places` has each question of each pool, and `papers` the values of some papers, by question."""
    blocks: list[Block] = [Paragraph(plain(say("scheme.about") + " " + say("key.rules")), small=True)]
    blocks += rules_for_markers(exam)
    pools = Counter(placed.number for placed in places)
    for arrangement in arrangements(Paper(exam, "", (PaperSection("", "", tuple(places), False),))):
        placed = arrangement.placed
        title = join_present(": ", say("paper.question", number=verbatim(placed.number)), placed.title)
        blocks += [
            Origin(placed.question.id),
            Heading(
                1,
                plain(title + " (" + say("scheme.some_papers") + ")" if pools[placed.number] > 1 else title),
                marks_phrase(placed.total, placed.bonus_total),
            ),
            *_QuestionScheme(placed, ClassWording(placed.plan, papers[placed.question.id])).blocks(
                arrangement, places
            ),
        ]
    name, cover = say("scheme.title"), exam.cover
    document = Document(
        name + " · " + verbatim(exam.title),
        tuple(blocks),
        subtitle=join_present(
            " · ", verbatim(join_present(" ", cover.code, cover.course)), dated(cover.date)
        ),
        header=join_present(" · ", name, verbatim(cover.code), verbatim(exam.title)),
        paper=exam.paper,
    )
    return translated(document, exam.language)


class _QuestionScheme:
    def __init__(self, placed: Placed, wording: ClassWording) -> None:
        self._placed, self._plan, self._wording = placed, placed.plan, wording

    def blocks(self, arrangement: Arrangement, places: Sequence[Placed]) -> Iterator[Block]:
        for part, lead in arrangement.before.items():
            yield from (block for item in lead for block in self._item(item))
            yield from self._part(part, preliminary_steps(places, self._placed, part))
        yield from (block for item in arrangement.closing for block in self._item(item))

    def _part(self, part: Part, preliminary: list[Step]) -> Iterator[Block]:
        placed, prompt = self._placed, self._wording.blocks(part.prompt, part.place)
        marks = placed.part_marks(part)
        worth = bonus_phrase(marks) if placed.is_bonus(part) else marks_phrase(marks)
        yield from (Task(placed.label(part), prompt, "[" + worth + "]"),) if placed.label(part) else prompt
        yield from (self._step(step, 0) for step in preliminary)
        yield from (block for item in part.items for block in self._item(item))
        steps: dict[tuple[Inlines, ...], list[Inlines]] = {}
        for step in part.working:
            for mistake in step.mistakes:
                steps.setdefault(self._mistake(step, mistake), []).append((Maths(step.tex),))
        if rows := tuple((tag, joined(made), *rest) for (tag, *rest), made in steps.items()):
            header = titles("scheme.mistake", "headings.step", "headings.cause", "scheme.step_earns")
            table = Table(header, rows, align="lllr", widths=(2.3, 1.3, 5.6, 1.6), small=True)
            yield Callout(say("scheme.mistakes"), (table,))

    def _item(self, item: Item) -> Blocks:
        if isinstance(item, MultipleChoice):
            return self._choice(item)
        if isinstance(item, Step):
            return (self._step(item, self._placed.marks[item.name]),)
        if isinstance(item, Rubric | Derivation):
            return self._points(item)
        if isinstance(item, Prose) and item.on != "paper":
            return self._wording.blocks(item.wording, item.place)
        return tuple(self._figures(item)) if isinstance(item, Illustration) and item.on != "paper" else ()

    def _choice(self, choice: MultipleChoice) -> Blocks:
        blocks = (Paragraph(plain(say("choices.in_scheme"))), *self._wording.blocks(choice.how, choice.place))
        rows = tuple(
            (
                plain(str(number)),
                self._wording.inlines(one.text, choice.place),
                plain(say("feedback.right") + " " if one.right else "", bold=True)
                + self._wording.inlines(one.feedback, choice.place),
            )
            for number, one in enumerate(choice.written, 1)
        )
        header = titles("", "headings.answer", "feedback.remark")
        table = (Table(header, rows, align="cll", widths=(0.6, 5, 5), small=True),) if rows else ()
        return (MarkedLine((*blocks, *table), marks_text(self._placed.marks[choice.name])),)

    def _said(self, source: str, place: str) -> Inlines:
        return sentence(self._wording.inlines(source, place))

    def _step(self, step: Step, marks: float) -> MarkedLine:
        idea = self._said(step.say, step.place) + method_remarks(
            step, step.formula.term, self._wording.papers
        )
        blocks = [Paragraph(idea), *self._wording.blocks(step.how, step.place)]
        if not step.options:
            blocks += fitted_curves(step.formula.term)
            blocks += map(Working, (*formula_lines(step, step.formula, Printer()), *self._closed_forms(step)))
        for route in step.routes:
            formulas = (*((i, i.formula) for i in route.formula.interims), (step, route.formula.last))
            maths = joined(
                ((Maths(" ".join(line)),) for pair in formulas for line in formula_lines(*pair, Printer())),
                "; ",
            )
            said = (
                Text(say("key.also_valid") + " ", italic=True),
                *self._said(route.say, route.place),
                Text(" "),
            )
            blocks.append(Paragraph(said + maths, small=True))
        is_final = any(step in part.finals for part in self._placed.parts)
        answer = (
            (Text(say("scheme.final_answer") + " "), *heading(step), *plain(kind_note(step)))
            if is_final
            else ()
        )
        return MarkedLine(tuple(blocks), marks_text(marks) if marks else "", answer)

    def _closed_forms(self, step: Step) -> Iterator[tuple[str, ...]]:
        """The rearranged, differentiated or integrated forms that these papers' keys use."""
        forms = {}
        for paper in self._wording.papers if step.formula.has_closed_forms and not step.is_word else ():
            branch = step.formula.branch(paper)
            forms[branch.worked(paper)] = getattr(branch, "unrounded", branch)
        for worked, written in forms.items():
            if worked is not written:
                yield defined(step.tex, worked.term, Printer())

    def _points(self, item: Rubric | Derivation) -> Blocks:
        if isinstance(item, Rubric):
            texts = [self._wording.blocks(text, item.place, _MOST_MODEL_ANSWERS) for _, text in item.points]
        else:
            texts = [(Paragraph(self._said(line.say, line.place)), equation(line)) for line in item.lines]
        shares = point_shares(item, self._placed.marks[item.name])
        lines = tuple(MarkedLine(t, marks_text(s) if s else "") for s, t in zip(shares, texts, strict=True))
        lead = joined(filter(None, (self._said(item.say, item.place), best_rule(item))), " ")
        return (Paragraph(lead, keep=True), *lines) if lead else lines

    def _mistake(self, step: Step, mistake: Mistake) -> tuple[Inlines, ...]:
        marks = self._placed.marks.get(step.name, 0)
        credit, count = marks * step.share_kept(mistake), len(cells(self._wording.papers[0][step.name]))
        if marks and not self._placed.variant.equal_shares and (count > 1 or marks != step.marks):
            maxima = cell_marks(marks, count, equal=False)
            credit = sum(credits([share * step.share_kept(mistake) for share in maxima], maxima))
        return (
            plain(mistake_tag(self._plan, mistake.id, named=True)),
            self._wording.inlines(mistake.say, mistake.place),
            plain(out_of(credit, marks) if step.name in self._placed.marks else "–"),
        )

    def _figures(self, item: Illustration) -> Iterator[Block]:
        """Each version of a figure that depends on words at most. One with a paper's numbers stays in its full key."""
        wording, is_answer = self._wording, item.shows_answers
        caption, read = wording.inlines(item.caption, item.place), set[str]()
        versions: list[tuple[Scope, Drawing]] = []
        for paper in wording.papers:
            if any(all(paper[name] == drawn[name] for name in read) for drawn, _ in versions):
                continue
            values = self._plan.values(paper)
            with blamed_on(item.place):
                versions.append((paper, item.drawing(values, True) if item.graph else item.drawing(values)))
            read |= values.read - {"regime"}
            if any(map(wording.is_number, read)) or len(versions) > (_MOST_FIGURES if is_answer else 1):
                if is_answer:
                    yield Paragraph((Text(say("scheme.see_figure") + " ", italic=True), *caption), small=True)
                return
        labels = wording.labels([[paper] for paper, _ in versions], read)
        for label, (paper, drawing) in zip(labels, versions, strict=True):
            if len(versions) > 1:
                own = ClassWording(self._plan, [paper]).inlines(item.caption, item.place)
                caption = (Text("["), *label, Text("] "), *own)
            with blamed_on(item.place):
                figure = drawing.render()
            yield Picture(figure, caption, constant=bool(figure.raster))
