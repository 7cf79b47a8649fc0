"""A QTI 1.2 package for Canvas: one quiz, which draws one self-contained item from each group."""

import io
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from hashlib import sha256
from itertools import chain
from xml.etree.ElementTree import Element

from generator.document.amounts import amount
from generator.document.multiple_choice import Options
from generator.document.tree import Blocks, Heading, Inlines, ItemList, Maths, Paragraph, Text, phrase, plain
from generator.export.boxes import Band, Box
from generator.export.canvas_maths import canvas_maths
from generator.export.canvas_solutions import fits, fitted
from generator.export.groups import Group, Grouping, Item, shortened
from generator.export.markup import Markup, add, xml_bytes
from generator.export.mistakes import wrong_answers_of
from generator.export.stakes import by_question, cost_of_a_slip
from generator.export.wording import remark
from generator.expression.units import unit_text
from generator.language import Language, say, worded

_LONGEST_TEXT = 16 * 1024
# Canvas keeps four decimals, which is three figures of this.
_LEAST_ANSWER, _LEAST_BOUND = Decimal("0.01"), Decimal("0.0001")
_RESPONSE = "response1"


class Qti:
    def __init__(self, grouping: Grouping) -> None:
        self._grouping, self._title = grouping, shortened(grouping.exam.title)
        self._markup = Markup(canvas_maths, "%24IMS-CC-FILEBASE%24/images", grouping.exam.language)
        # Canvas overwrites what it has imported under the same identifier.
        self._id = "g" + sha256(f"{grouping.exam.id} {self._title} {grouping.seed}".encode()).hexdigest()[:16]
        self._places_by_note: dict[str, dict[str, None]] = {}
        self.content = self._package()

    def notes(self) -> Iterator[str]:
        groups = self._grouping.groups
        if any(item.task.boxes for group in groups for item in group.items):
            slips = by_question(groups, cost_of_a_slip)
            yield (
                "Partial credit and follow-through. A value is right or wrong, and a wrong one is shown the likely mistakes."
                + (f" One slip can cost this many marks more than on the key: {slips}." if slips else "")
            )
            if any(len(group.items) > 1 for group in groups):
                yield (
                    "Shared data. Canvas has one box to a question and draws each question apart, so a student "
                    "works each value from fresh data. Allow time for that, or use --variants 1."
                )
        for note, places in self._places_by_note.items():
            yield note.format(", ".join(places))

    def _note(self, group: Group, note: str) -> None:
        self._places_by_note.setdefault(note, {})[group.place] = None

    def _package(self) -> bytes:
        files = {
            f"{self._id}/{self._id}.xml": xml_bytes(self._assessment()),
            f"{self._id}/assessment_meta.xml": xml_bytes(self._settings()),
        } | {f"images/{name}": png for name, png in self._markup.files.items()}
        package = io.BytesIO()
        with zipfile.ZipFile(package, "w") as archive:
            for path, content in {"imsmanifest.xml": xml_bytes(self._manifest(*files)), **files}.items():
                entry = zipfile.ZipInfo(path)  # Its date is fixed, so the same seed gives the same bytes.
                entry.create_system, entry.external_attr = 3, 0o100644 << 16
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return package.getvalue()

    def _manifest(self, quiz: str, settings: str, *images: str) -> Element:
        namespace = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
        manifest = Element("manifest", identifier=f"{self._id}_manifest", xmlns=namespace)
        metadata = add(manifest, "metadata")
        add(metadata, "schema", "IMS Content")
        add(metadata, "schemaversion", "1.1.3")
        add(manifest, "organizations")
        resources = add(manifest, "resources")
        resource = add(resources, "resource", identifier=self._id, type="imsqti_xmlv1p2")
        add(resource, "file", href=quiz)
        add(resource, "dependency", identifierref=f"{self._id}_1")
        for number, path in enumerate((settings, *images), start=1):
            kind = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
            resource = add(resources, "resource", identifier=f"{self._id}_{number}", href=path)
            resource.set("type", kind if path == settings else "webcontent")
            add(resource, "file", href=path)
        return manifest

    def _settings(self) -> Element:
        quiz = Element("quiz", identifier=self._id, xmlns="http://canvas.instructure.com/xsd/cccv1p0")
        add(quiz, "title", self._title)
        add(quiz, "description", self._markup((Paragraph(phrase("export.own_data")),)))
        add(quiz, "quiz_type", "assignment")
        add(quiz, "points_possible", f"{sum(g.marks for g in self._grouping.groups if not g.bonus):.7g}")
        add(quiz, "allowed_attempts", 1)
        add(quiz, "shuffle_answers", "false")
        # Or the first to finish would see solutions that others still need.
        add(quiz, "hide_results", "always")
        add(quiz, "available", "false")
        return quiz

    def _assessment(self) -> Element:
        root = Element("questestinterop", xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2")
        assessment = add(root, "assessment", ident=self._id, title=self._title)
        quiz = add(assessment, "section", ident="root_section")
        for number, group in enumerate(self._grouping.groups, start=1):
            section = add(quiz, "section", ident=f"{self._id}_g{number}", title=group.name)
            selection = add(section, "selection_ordering/selection")
            add(selection, "selection_number", 1)
            add(selection, "selection_extension/points_per_item", _points(group))
            if group.bonus:
                self._note(
                    group, "Bonus marks ({}). These are worth 0 points in the total: award them by hand."
                )
            for index, item in enumerate(group.items, start=1):
                element = add(section, "item", ident=f"{self._id}_g{number}_{index}", title=item.name)
                self._item(element, group, item)
        return root

    def _item(self, element: Element, group: Group, item: Item) -> None:
        box = next(iter(item.task.boxes), None)
        kind = "essay" if box is None else "multiple_choice" if box.step.options else "numerical"
        metadata = add(element, "itemmetadata/qtimetadata")
        for label, entry in (("question_type", f"{kind}_question"), ("points_possible", _points(group))):
            field = add(metadata, "qtimetadatafield")
            add(field, "fieldlabel", label)
            add(field, "fieldentry", entry)

        shown = tuple(block for blocks, _ in item.wording.passages for block in blocks)
        text = self._markup((*shown, *item.wording.aids, *_request(box)))
        if len(text) > _LONGEST_TEXT:
            self._note(
                group, "Texts longer than the 16 kB that Canvas imports ({}). Set fewer parts of these."
            )
        presentation = add(element, "presentation")
        add(presentation, "material/mattext", text, texttype="text/html")

        processing = add(element, "resprocessing")
        add(processing, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
        always = add(processing, "respcondition", **{"continue": "Yes"})
        add(always, "conditionvar/other")
        add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
        if box is None:
            add(_typed(presentation), "response_label", ident="answer1", rshuffle="No")
            add(add(processing, "respcondition", **{"continue": "No"}), "conditionvar/other")
            self._note(group, "A place for markers' notes ({}). An essay's rubric is its general comment.")
        elif options := box.options(item.task.placed.plan):
            self._lettered(element, presentation, processing, options)
        elif box.step.options:
            _choice(presentation, processing, box, self._grouping.exam.language)
        else:
            self._number(presentation, processing, group, box)
        self._comments(element, processing, group, item)

    def _comments(self, element: Element, processing: Element, group: Group, item: Item) -> None:
        """Each has its own limit, so the likely mistakes go in the comment on a wrong answer."""
        solution, is_shortened = fitted(item, self._markup)
        comments = {"general_fb": solution}
        if mistakes := _likely_mistakes(item):
            full = self._markup(mistakes)
            comments["general_incorrect_fb"] = full if fits(full) else self._markup.lean(mistakes)
            otherwise = add(processing, "respcondition", **{"continue": "Yes"})
            add(otherwise, "conditionvar/other")
            add(otherwise, "displayfeedback", feedbacktype="Response", linkrefid="general_incorrect_fb")
        for ident, written in comments.items():
            feedback = add(element, "itemfeedback", ident=ident)
            add(feedback, "flow_mat/material/mattext", written, texttype="text/html")
        if is_shortened:
            self._note(
                group,
                "Long solutions ({}). To fit Canvas's 5 kB, they give early steps as results, or leave them out.",
            )
        if not all(map(fits, comments.values())):
            self._note(
                group,
                "Comments over 5 kB ({}). They are imported whole, but Classic Quizzes saves an edit of such "
                "a question only once its comment is shortened.",
            )

    def _lettered(
        self, element: Element, presentation: Element, processing: Element, options: Options
    ) -> None:
        """Canvas numbers no options, so each starts with the letter that the solution uses."""
        choices = add(
            add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice"
        )
        for letter in options.by_letter:
            said = self._markup(
                (Paragraph((Text(letter + ".", bold=True), Text(" "), *options.says(letter))),)
            )
            add(
                add(choices, "response_label", ident=f"choice{letter}"),
                "material/mattext",
                said,
                texttype="text/html",
            )
            if cause := options.cause(letter):
                rule = add(processing, "respcondition", **{"continue": "Yes"})
                add(rule, "conditionvar/varequal", f"choice{letter}", respident=_RESPONSE)
                add(rule, "displayfeedback", feedbacktype="Response", linkrefid=f"choice{letter}_fb")
                feedback = add(element, "itemfeedback", ident=f"choice{letter}_fb")
                add(
                    feedback,
                    "flow_mat/material/mattext",
                    self._markup((Paragraph(cause),)),
                    texttype="text/html",
                )
        for letter in options.right:
            add(_full_marks(processing), "varequal", f"choice{letter}", respident=_RESPONSE)

    def _number(self, presentation: Element, processing: Element, group: Group, box: Box) -> None:
        add(_typed(presentation, fibtype="Decimal"), "response_label", ident="answer1")
        band, power = box.band, _power(box.band)
        for form in box.bands:
            condition = _full_marks(processing)
            for test, bound in (("vargte", form.low), ("varlte", form.high)):
                add(condition, test, f"{bound.scaleb(-power).normalize() + 0:f}", respident=_RESPONSE)
        if power:
            self._note(group, "Tiny numbers ({}). They are asked in units of a power of ten.")
        if band.low <= 0 <= band.high:
            self._note(
                group, "A check on ranges that hold zero ({}). Canvas reads any unreadable entry as 0."
            )
        if box.for_column:
            self._note(group, "Whole columns ({}). The middle value is asked, for all of the column's marks.")


def _points(group: Group) -> str:
    return "0" if group.bonus else f"{group.marks:.7g}"


def _power(band: Band) -> int:
    """The power of ten, a multiple of three, in units of which the value is asked."""
    limits = (band.value, _LEAST_ANSWER), (band.low, _LEAST_BOUND), (band.high, _LEAST_BOUND)
    return min((number.adjusted() // 3 * 3 for number, least in limits if 0 < abs(number) < least), default=0)


def _request(box: Box | None) -> Blocks:
    if box is None:
        return (remark(say("export.insert")),)
    if box.part.choice:
        return ()
    if box.step.options:
        return (Paragraph((Text(say("export.choose") + " ", bold=True), *box.symbol)),)
    unit = say("export.degrees") if box.step.unit == "deg" else unit_text(box.step.unit)
    how: Inlines = plain(unit and " " + say("export.in_unit", unit=unit))
    if power := _power(box.band):
        scale = (Maths(f"10^{{{power}}}"), *plain(unit and " "), *plain(unit))
        how = (Text(" "), *phrase("export.in_units_of", unit=scale))
    request = (*phrase("export.enter", bold=True, symbol=box.symbol), *how, Text("."))
    return (Paragraph(request), remark(say("export.type_number")))


def _likely_mistakes(item: Item) -> Blocks:
    answers = chain(*wrong_answers_of(item.task.placed, item.task.boxes).values())
    lines = tuple((*amount(s.box.step, s.value), Text(": "), *s.mistake.cause(s.box)) for s in answers)
    return (Heading(3, phrase("key.wrong_answers")), ItemList(lines)) if lines else ()


def _typed(presentation: Element, **attributes: str) -> Element:
    response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    return add(response, "render_fib", **attributes)


def _full_marks(processing: Element) -> Element:
    """Returns the place for the condition that earns them."""
    rule = add(processing, "respcondition", **{"continue": "No"})
    condition = add(rule, "conditionvar")
    add(rule, "setvar", 100, action="Set", varname="SCORE")
    return condition


def _choice(presentation: Element, processing: Element, box: Box, language: Language) -> None:
    choices = add(add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single"), "render_choice")
    for number, word in enumerate(box.step.options, start=1):
        label = add(choices, "response_label", ident=f"choice{number}")
        add(label, "material/mattext", worded(word, language), texttype="text/plain")
        if word in box.words:
            add(_full_marks(processing), "varequal", f"choice{number}", respident=_RESPONSE)
