"""Reads exported files as Moodle and Canvas do. It imports nothing from the program."""

import html
import io
import re
import zipfile
from base64 import b64decode
from dataclasses import dataclass, field
from decimal import Decimal
from html.parser import HTMLParser
from urllib.parse import unquote
from xml.etree import ElementTree

_CREDIT = r"=|%-?\d+%"
_ANSWER = r".+?(?<!\\)(?=[~#}]|$)"
_FEEDBACK = r".*?(?<!\\)(?=[~}]|$)"
_ANY = rf"(?:{_CREDIT})?{_ANSWER}(?:#{_FEEDBACK})?"
_BOX = re.compile(
    rf"\{{(\d*):(NUMERICAL|NM|MULTICHOICE_V|MULTICHOICE|MC|SHORTANSWER|SA):({_ANY}(?:~{_ANY})*)\}}", re.S
)
_ALTERNATIVE = re.compile(rf"~?({_CREDIT})?({_ANSWER})(?:#({_FEEDBACK}))?", re.S)
_NUMBER = r"-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"


class Page(HTMLParser):
    """What a browser makes of some HTML."""

    def __init__(self, source):
        super().__init__()
        self.source, self.text, self.tags, self.images = source, "", set(), []
        self.feed(source)
        self.close()

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "img":
            self.images.append(dict(attributes))

    def handle_data(self, data):
        self.text += data


@dataclass
class Answer:
    percent: int
    feedback: Page | None = None
    word: str | None = None
    low: Decimal | None = None
    high: Decimal | None = None

    def matches(self, given):
        return given == self.word if isinstance(given, str) else self.low <= Decimal(repr(given)) <= self.high


@dataclass
class Box:
    weight: float
    answers: list[Answer]

    def mark(self, given):
        return next((answer for answer in self.answers if answer.matches(given)), Answer(0))


@dataclass
class Question:
    name: str
    kind: str
    text: Page
    solution: Page
    boxes: list[Box]
    marks: float
    files: dict[str, bytes] = field(default_factory=dict)
    grader: Page | None = None
    if_wrong: Page | None = None

    def fraction(self, typed):
        """As Moodle grades a cloze: each box alone, by its first match, over the sum of the weights. None is a blank."""
        pairs = zip(self.boxes, typed, strict=True)
        return (
            sum(b.weight * b.mark(given).percent / 100 for b, given in pairs if given is not None)
            / self.marks
        )


@dataclass
class Group:
    path: list[str]
    questions: list[Question]
    points: float | None = None

    @property
    def name(self):
        return self.path[-1]


def _decoded(text):
    return Page(html.unescape(text).replace(r"\}", "}").replace(r"\#", "#"))


def _cloze_answers(kind, rest):
    while found := _ALTERNATIVE.search(rest):
        credit, given, feedback = found.groups()
        answer = Answer(100 if credit == "=" else int((credit or "0").strip("%")), _decoded(feedback or ""))
        if kind == "NUMERICAL":
            value, tolerance = map(Decimal, re.fullmatch(f"({_NUMBER}):({_NUMBER})", given).groups())
            answer.low, answer.high = value - tolerance, value + tolerance
        else:
            answer.word = _decoded(given).text
        yield answer
        rest = rest[found.end() :]


def _cloze(text):
    """The text with Moodle's placeholder for each box, and the boxes."""
    assert not re.search(r"\{#\d+\}", text)
    boxes = []
    while found := _BOX.search(text):
        boxes.append(Box(int(found[1] or 1), list(_cloze_answers(found[2], found[3]))))
        assert any(answer.percent == 100 for answer in boxes[-1].answers)
        before = text[: found.start()]
        assert before.count(r"\(") == before.count(r"\)"), "a box stands inside maths"
        text = f"{before}{{#{len(boxes)}}}{text[found.end() :]}"
    assert boxes and not re.search(r"\{[\d.]*:(numerical|multichoice):", text, re.I)
    # A table may hold them in another order than the key's, which their numbers give.
    numbers = map(int, re.findall(r'data-box="(\d+)">\{#', text))
    return text, [box for _, box in sorted(zip(numbers, boxes, strict=True))]


def _check_images(page, folder, files):
    for image in page.images:
        assert image["alt"].strip()
        assert files[unquote(image["src"]).removeprefix(folder)].startswith(b"\x89PNG\r\n")


def _moodle_field(element, files):
    own = {file.get("name"): b64decode(file.text) for file in element.findall("file")}
    assert element.get("format") == "html" and len(own) == len(element.findall("file"))
    page = Page(element.findtext("text"))
    _check_images(page, "@@PLUGINFILE@@/", own)
    files.update(own)
    return page


def read_moodle(content):
    quiz, groups, ids = ElementTree.fromstring(content), [], set()
    assert quiz.tag == "quiz"
    for element in quiz:
        if element.get("type") == "category":
            levels = re.split("(?<!/)/(?!/)", element.findtext("category/text"))
            assert all(len(level) <= 255 for level in levels) and element.find("info").get("format")
            groups.append(Group([Page(level.replace("//", "/").strip()).text for level in levels], []))
            continue
        id = element.findtext("idnumber")
        assert id not in ids and len(id) <= 100
        ids.add(id)
        files = {}
        text, solution = (
            _moodle_field(element.find(tag), files) for tag in ("questiontext", "generalfeedback")
        )
        question = Question(element.findtext("name/text"), element.get("type"), text, solution, [], 0, files)
        if question.kind == "cloze":
            source, question.boxes = _cloze(text.source)
            question.text, question.marks = Page(source), sum(box.weight for box in question.boxes)
            assert question.marks < 100_000
        elif question.kind == "multichoice":
            assert (element.findtext("single"), element.findtext("shuffleanswers")) == ("true", "false")
            question.marks = float(element.findtext("defaultgrade"))
            answers = [
                Answer(
                    int(one.get("fraction")),
                    Page(one.findtext("feedback/text")),
                    Page(one.findtext("text")).text,
                )
                for one in element.findall("answer")
            ]
            question.boxes = [Box(question.marks, answers)]
        else:
            question.marks = float(element.findtext("defaultgrade"))
            question.grader = _moodle_field(element.find("graderinfo"), files)
        groups[-1].questions.append(question)
    assert len({tuple(group.path) for group in groups}) == len(groups)
    return groups


def _plain_xml(content):
    root = ElementTree.fromstring(content)
    for element in root.iter():
        element.tag = element.tag.partition("}")[2]
    return root


def _canvas_feedback(item, label):
    for rule in item.iter("respcondition"):
        if rule.findtext("conditionvar/varequal") == label.get("ident") and rule.find("setvar") is None:
            link = rule.find("displayfeedback").get("linkrefid")
            return Page(item.findtext(f"itemfeedback[@ident='{link}']/flow_mat/material/mattext"))
    return None


def _canvas_item(item, files):
    facts = {f.findtext("fieldlabel"): f.findtext("fieldentry") for f in item.iter("qtimetadatafield")}
    link = item.find("resprocessing/respcondition/displayfeedback").get("linkrefid")
    text = Page(item.findtext("presentation/material/mattext"))
    solution = Page(item.findtext(f"itemfeedback[@ident='{link}']/flow_mat/material/mattext"))
    for page in (text, solution):
        _check_images(page, "$IMS-CC-FILEBASE$/", files)
    assert len([*item.iter("response_str"), *item.iter("response_lid")]) == 1
    kind, points = facts["question_type"], float(facts["points_possible"])
    scoring = [
        rule.find("conditionvar") for rule in item.iter("respcondition") if rule.find("setvar") is not None
    ]
    if kind == "numerical_question":
        # Canvas gives every band full marks, whatever the file says.
        bounds = [(Decimal(rule.findtext("vargte")), Decimal(rule.findtext("varlte"))) for rule in scoring]
        answers = [Answer(100, low=low, high=high) for low, high in bounds]
    else:
        right = {rule.findtext("varequal") for rule in scoring}
        answers = [
            Answer(
                100 * (label.get("ident") in right),
                _canvas_feedback(item, label),
                label.findtext("material/mattext"),
            )
            for label in item.findall(".//render_choice/response_label")
        ]
    if_wrong = Page(item.findtext("itemfeedback[@ident='general_incorrect_fb']//mattext", ""))
    boxes = [Box(points, answers)] * bool(answers)
    return Question(item.get("title"), kind, text, solution, boxes, points, files, if_wrong=if_wrong)


def read_qti(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = _plain_xml(files["imsmanifest.xml"])
    assert {file.get("href") for file in manifest.iter("file")} == files.keys() - {"imsmanifest.xml"}
    resource = manifest.find("resources/resource[@type='imsqti_xmlv1p2']")
    needed = resource.find("dependency").get("identifierref")
    settings = _plain_xml(files[manifest.find(f"resources/resource[@identifier='{needed}']").get("href")])
    quiz = _plain_xml(files[resource.find("file").get("href")]).find("assessment")
    assert quiz.get("ident") == settings.get("identifier") and quiz.get("title") == settings.findtext("title")
    idents = [element.get("ident") for element in (*quiz.iter("section"), *quiz.iter("item"))]
    assert len(set(idents)) == len(idents)
    groups = []
    for section in quiz.findall("section/section"):
        assert section.findtext(".//selection_number") == "1"
        questions = [_canvas_item(item, files) for item in section.findall("item")]
        points = float(section.findtext(".//points_per_item"))
        groups.append(Group([quiz.get("title"), section.get("title")], questions, points))
    assert abs(sum(group.points for group in groups) - float(settings.findtext("points_possible"))) < 1e-4
    return groups
