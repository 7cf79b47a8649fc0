"""Moodle XML: a category for each group, with cloze questions and essays."""

import re
from base64 import b64encode
from collections.abc import Iterator
from html import escape
from xml.etree.ElementTree import Element

from generator.document.multiple_choice import Options
from generator.document.translation import translated
from generator.document.tree import Inlines, Text
from generator.export import cloze
from generator.export.groups import Grouping, Item, shortened
from generator.export.markup import Markup, add, xml_bytes
from generator.export.mistakes import wrong_answers_of
from generator.export.wording import remark
from generator.expression.units import unit_text
from generator.language import say, verbatim, worded
from generator.words import join_present

_RESCALED = " Weights are scaled to whole numbers, so a question's own mark may be larger."


class Moodle:
    def __init__(self, grouping: Grouping) -> None:
        self._grouping = grouping
        self._markup = Markup(cloze.maths, "@@PLUGINFILE@@", grouping.exam.language)
        self._unclear: dict[str, set[str]] = {}
        self._rescaled = False
        self.content = xml_bytes(self._quiz())

    def notes(self) -> Iterator[str]:
        groups = self._grouping.groups
        yield (
            "The quiz. The file fills the question bank: add one random question from each category, "
            "and give it the marks in the category's name." + (_RESCALED if self._rescaled else "")
        )
        if any(not box.part.choice for group in groups for item in group.items for box in item.task.boxes):
            yield "Follow-through and marks for working, except from the declared mistakes."
        if any(box.part.choice and box.part.choice.working for g in groups for box in g.items[0].task.boxes):
            yield "Follow-through from a wrong option of a multiple choice to the later parts."
        if self._unclear:
            listed = "; ".join(f"{id} ({', '.join(sorted(ids))})" for id, ids in self._unclear.items())
            yield f"Mistakes, in the boxes where they land too near the right answer or zero: {listed}."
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

    def _text(self, item: Item) -> str:
        task, language = item.task, self._grouping.exam.language
        marks = [box.marks for box in task.boxes]
        weights = dict(zip(task.boxes, cloze.weights(marks), strict=True))
        self._rescaled |= list(weights.values()) != marks
        answers = wrong_answers_of(task.placed, task.boxes)
        written = ""
        for blocks, boxes in item.wording.passages:
            written += cloze.finished(self._markup(blocks))
            for box in boxes if not _lone_options(item) else ():
                if options := box.options(task.placed.plan):
                    written += f"<div>{cloze.radio_buttons(options, weights[box], language)}</div>"
                    continue
                clear = list(filter(cloze.is_clear, answers[box]))
                if unclear := {answer.mistake.id for answer in answers[box] if answer not in clear}:
                    self._unclear.setdefault(task.placed.question.id, set()).update(unclear)
                label = cloze.words(
                    translated((*box.symbol, Text(":" if box.step.options else " =")), language)
                )
                field = cloze.field(box, weights[box], clear, language)
                written += f"<p>{label} {field} {escape(worded(unit_text(box.step.unit), language))}</p>"
        advice = ""
        if any(not box.step.options for box in task.boxes):
            # Whatever the exam's decimal sign: only a point is read alike by a Moodle in any language.
            powers = say("export.powers", example=verbatim("1.25e-7"))
            advice = join_present(" ", say("export.type_numbers"), say("export.use_point"), powers)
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
