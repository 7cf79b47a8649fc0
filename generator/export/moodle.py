"""Moodle XML: a category for each group, with cloze questions and essays."""

import re
from base64 import b64encode
from collections.abc import Iterator
from html import escape
from xml.etree.ElementTree import Element

from generator.document.multiple_choice import Options
from generator.document.tables_to_fill import filled
from generator.document.translation import translated
from generator.document.tree import Inlines, Table, Text, plain
from generator.export import cloze, whole_weights
from generator.export.boxes import Box
from generator.export.groups import Grouping, Item, shortened
from generator.export.markup import Markup, add, xml_bytes
from generator.export.mistakes import worst_differences, wrong_answers_of
from generator.export.stakes import Stakes, by_question, cost_of_a_slip
from generator.export.tasks import LmsTask
from generator.export.wording import remark
from generator.expression.numbers import marks_text
from generator.expression.units import unit_text
from generator.language import say, verbatim, worded
from generator.model.quantities import Step
from generator.words import join_present

_PLACE = "\ue004{}\ue005"


class Moodle:
    """`follow_through` is the share of a box that a value earns if it follows from a mistake in another box."""

    def __init__(self, grouping: Grouping, follow_through: float) -> None:
        self._grouping, self._follow_through = grouping, follow_through
        self._markup = Markup(cloze.maths, "@@PLUGINFILE@@", grouping.exam.language)
        self._too_few, self._too_many = Stakes(), Stakes()
        self._scaled: dict[str, str] = {}
        self.quiz = self._quiz()
        self.content = xml_bytes(self.quiz)

    def notes(self) -> Iterator[str]:
        groups = self._grouping.groups
        yield (
            "The quiz. The file fills the question bank: add one random question from each category, "
            "and give it the marks in the category's name."
        )
        if self._scaled:
            yield (
                "Fractions of a mark, as a box's weight is a whole number. The quiz scales these back, "
                f"but a preview does not: {', '.join(self._scaled.values())}."
            )
        if self._too_few or self._too_many:
            yield (
                "Follow-through from the declared mistakes. Moodle marks each box alone, so a value that follows from one "
                f"earns {self._follow_through * 100:.0f} % (--follow-through), whether or not the student made it."
            )
        if self._too_few:
            yield f"So one mistake, carried through, can earn this many marks less than on the key: {self._too_few}."
        if self._too_many:
            yield f"And wrong answers can earn this many marks more than on the key: {self._too_many}."
        if slips := by_question(groups, cost_of_a_slip):
            yield (
                "Marks for working, and follow-through from any other slip. One slip can cost this many marks "
                f"more than on the key: {slips}."
            )
        if any(box.part.choice and box.part.choice.working for g in groups for box in g.items[0].task.boxes):
            yield "Follow-through from a wrong option of a multiple choice to the later parts."
        if bonus := [group.place for group in groups if group.bonus]:
            yield (
                f"Bonus marks ({', '.join(dict.fromkeys(bonus))}). A quiz counts every question in its total, "
                "so put these categories in a quiz of their own, as extra credit."
            )

    def _quiz(self) -> Element:
        quiz, exam = Element("quiz"), self._grouping.exam
        for group in self._grouping.groups:
            category = add(quiz, "question", type="category")
            path = f"$course$/top/{_level(shortened(exam.title))}/{_level(group.name)}"
            add(category, "category/text", path)
            about = f"Exported from {exam.id} with seed {self._grouping.seed}."
            add(add(category, "info", format="html"), "text", escape(about))
            for item in group.items:
                options = _lone_options(item)
                kind = "multichoice" if options else "cloze" if item.task.boxes else "essay"
                question = add(quiz, "question", type=kind)
                add(question, "name/text", item.name)
                self._field(question, "questiontext", self._text(item))
                solution = cloze.finished(self._markup(item.wording.solution))
                self._field(question, "generalfeedback", solution)
                add(question, "penalty", 0)
                add(question, "idnumber", item.name.replace(" ", "-")[-100:])
                if kind != "cloze":
                    add(question, "defaultgrade", f"{group.marks:.7g}")
                if options:
                    self._options(question, options)
                if kind == "essay":
                    add(question, "responseformat", "editor")
                    add(question, "responserequired", 0)
                    add(question, "responsefieldlines", 15)
                    add(question, "attachments", -1)  # Any number of files.
                    self._field(question, "graderinfo", solution)
        return quiz

    def _options(self, question: Element, options: Options) -> None:
        """Each variant has its own order already, and its solution goes by those letters."""

        def html(content: Inlines) -> str:
            return cloze.words(translated(content, self._grouping.exam.language))

        for setting, value in (("single", "true"), ("shuffleanswers", "false"), ("answernumbering", "ABCD")):
            add(question, setting, value)
        for letter in options.by_letter:
            answer = add(
                question, "answer", fraction="100" if letter in options.right else "0", format="html"
            )
            add(answer, "text", html(options.says(letter)))
            add(add(answer, "feedback", format="html"), "text", html(options.cause(letter)))

    def _field(self, question: Element, tag: str, written: str) -> None:
        field = add(question, tag, format="html")
        add(field, "text", written)
        for name, png in self._markup.files_in(written).items():
            add(field, "file", b64encode(png).decode(), name=name, path="/", encoding="base64")

    def _fields(self, task: LmsTask, weights: list[int]) -> dict[Box, str]:
        """Each box in Moodle's syntax. Its number is its place in the key, which a table may not follow."""
        language, fields = self._grouping.exam.language, {}
        answers = wrong_answers_of(task.placed, task.boxes, self._follow_through)
        too_few, too_many = worst_differences({b: own for b, own in answers.items() if not b.part.choice})
        self._too_few.add(task, task.boxes, too_few)
        self._too_many.add(task, task.boxes, too_many)
        for number, (box, weight) in enumerate(zip(task.boxes, weights, strict=True), start=1):
            if options := box.options(task.placed.plan):
                tag, field = "div", cloze.radio_buttons(options, weight, language)
            else:
                tag, field = "span", cloze.field(box, weight, answers[box], language)
            fields[box] = f'<{tag} data-box="{number}">{field}</{tag}>'
        return fields

    def _passages(self, item: Item, fields: dict[Box, str]) -> str:
        """A box stands in its cell of a table to complete, or else on a line after its part."""
        language, exhibits = self._grouping.exam.language, item.wording.view.parts[0].exhibits
        tabled: dict[Box, str] = {}

        def places(step: Step) -> list[Inlines]:
            column = {box.cell: box for box in fields if box.step is step and box not in tabled}
            for box in column.values():
                tabled[box] = _PLACE.format(len(tabled))
            cells = range(max(column, default=-1) + 1)
            return [plain(tabled[column[cell]]) if cell in column else () for cell in cells]

        passages = [
            (tuple(filled(b, exhibits, places) if isinstance(b, Table) else b for b in blocks), boxes)
            for blocks, boxes in item.wording.passages
        ]
        written = ""
        for blocks, boxes in passages:
            written += cloze.finished(self._markup(blocks))
            for box in (box for box in boxes if box in fields and box not in tabled):
                if box.part.choice:
                    written += fields[box]
                    continue
                label = translated((*box.symbol, Text(":" if box.step.options else " =")), language)
                unit = escape(worded(unit_text(box.step.unit), language))
                written += f"<p>{cloze.words(label)} {fields[box]} {unit}</p>"
        for box, place in tabled.items():
            written = written.replace(place, fields[box], 1)
        return written

    def _text(self, item: Item) -> str:
        task = item.task
        weights = whole_weights.weights([box.marks for box in task.boxes])
        fields = {} if _lone_options(item) else self._fields(task, weights)
        written = self._passages(item, fields)
        advice = ""
        if any(not box.step.options for box in task.boxes):
            # Whatever the exam's decimal sign: only a point is read alike by a Moodle in any language.
            powers = say("export.powers", example=verbatim("1.25e-7"))
            advice = join_present(" ", say("export.type_numbers"), say("export.use_point"), powers)
        if fields and sum(weights) != task.marks:
            marks = marks_text(float(task.marks))
            self._scaled[task.placed.number] = f"{task.placed.number} ({sum(weights)} for {marks})"
            advice = join_present(" ", advice, say("export.scaled", points=sum(weights), marks=marks))
        if not task.boxes:
            advice = join_present(
                " ", say("export.attach"), say("export.either_data") if task.has_calculations else ""
            )
        remarks = (remark(advice),) if advice else ()
        return written + cloze.finished(self._markup(remarks + item.wording.aids))


def _lone_options(item: Item) -> Options | None:
    """A question that asks for one letter and nothing else is of Moodle's own multiple-choice type."""
    boxes = item.task.boxes
    return boxes[0].options(item.task.placed.plan) if len(boxes) == 1 else None


def _level(name: str) -> str:
    """One level of a category's path. A space keeps a slash at its edge apart from the path's own."""
    level = escape(name, quote=False).replace("/", "//")
    return re.sub(r"\A(?=/)|(?<=/)\Z", " ", level)
