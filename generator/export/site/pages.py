"""The files of a handed-out site.

index.html lists the questions, and shows any variant. Each variant is two scripts under questions/: its text with what
marks it, and its hints and solutions. Pictures are files named by their content, so variants share them.
"""

import hashlib
import re
from base64 import b64decode
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from jinja2 import Environment, FileSystemLoader

from generator.exam.definition import Exam
from generator.exam.paper import Paper
from generator.export.site.bundling import bundled
from generator.export.site.help_data import help_data
from generator.export.site.javascript import literal
from generator.export.site.marking_data import MarkingData, common_data
from generator.export.site.offer import exercises, single_questions
from generator.model.quantities import Given
from generator.model.sampling import Between, Choice
from generator.practice.exercise import Exercise, form_label
from generator.practice.templating import PAGES, set_up
from generator.resources import TEMPLATES

_STATIC = ("site.css", "home.css", "question.css", "icon.svg", "fonts/stix-two-math.woff2", "fonts/OFL.txt")
_EMBEDDED = re.compile(r'(?<=<img src=\\")data:image/(png|jpeg|svg)(?:\+xml)?;base64,([\w+/=]+)')
_TITLE = "Soil mechanics practice"


@dataclass
class Offered:
    """A question of the site. `forms` has each variant's form, and `heaviest` the bytes that the largest loads."""

    id: str
    title: str
    topic: str
    marks: float
    forms: list[str] = field(default_factory=list)
    heaviest: int = 0
    has_random_data: bool = False
    looked_up: set[str] = field(default_factory=set)


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _address(endpoint: str, **values: Any) -> str:
    """In place of Flask's url_for."""
    match endpoint.rpartition(".")[2]:
        case "static":
            return f"static/{values['filename']}"
        case "document_css":
            return "static/document.css"
        case "home":
            return "index.html"
    query = {
        "question" if key == "id" else key: value for key, value in values.items() if key != "kind" and value
    }
    return f"index.html?{urlencode(query)}"


class Site:
    """`files` are by their paths inside it."""

    def __init__(
        self, exams: Sequence[Exam], variants: int, seed: int, on_question: Callable[[Offered], None]
    ) -> None:
        self.title = exams[0].title if len(exams) == 1 else _TITLE
        self.templates = set_up(Environment(loader=FileSystemLoader(PAGES), autoescape=True))
        self.templates.globals.update(url_for=_address, handed_out=True)
        self.files = {f"static/{name}": (PAGES / "static" / name).read_bytes() for name in _STATIC}
        self.files["static/document.css"] = (TEMPLATES / "html" / "document.css").read_bytes()
        self.files["static/site.js"] = bundled(PAGES / "offline" / "site.js").encode()
        self.questions: list[Offered] = []
        for forms in single_questions(exams).values():
            self.questions.append(self._add_question(list(exercises(forms, variants, seed))))
            on_question(self.questions[-1])
        self.files["index.html"] = self._index().encode()
        common = sum(
            len(content) for name, content in self.files.items() if name.startswith(("static/", "index"))
        )
        for question in self.questions:
            question.heaviest += common

    @cached_property
    def id(self) -> str:
        """It stays the same when the site is drawn again, so that students keep their progress."""
        return digest(self.title.encode())

    def _add_question(self, drawn: list[Exercise]) -> Offered:
        paper = drawn[0].paper
        question = paper.items[0].question
        set_as = [exercise.paper.items[0].question for exercise in drawn]
        labels = {form.form_name: form_label(form) for form in set_as}
        # An exam may list several forms of a question one by one.
        title = f"{question.declared.title}: {form_label(question)}" if question.choice.of else question.title
        title = question.declared.title if len(labels) > 1 else title.removesuffix(": ")
        offered = Offered(question.id, title, question.topic, paper.total or paper.bonus_total)
        offered.forms = [form.form_name for form in set_as]
        for number, exercise in enumerate(drawn, start=1):
            html = self.templates.get_template("exercise.html").render(
                layout="offline/variant.html", exercise=exercise, kind="question", id=question.id,
                seed=number, count=len(drawn), forms=labels,
            )  # fmt: skip
            marking = MarkingData(exercise.paper.items).whole()
            name = f"questions/{question.id}/{number}"
            offered.heaviest = max(
                offered.heaviest, self._add_script(f"{name}.js", {"html": html, "marking": marking})
            )
            self._add_script(f"{name}-help.js", help_data(exercise))
            offered.has_random_data |= _has_random_data(exercise.paper)
            offered.looked_up.update(_looked_up(marking))
        return offered

    def _add_script(self, name: str, data: Any) -> int:
        """Returns its size, with that of its pictures."""
        pictures = {}

        def as_file(found: re.Match[str]) -> str:
            content = b64decode(found[2])
            pictures[path := f"pictures/{digest(content)}.{found[1]}"] = content
            return path

        script = _EMBEDDED.sub(as_file, f"geoexam.files[{literal(name)}]={literal(data)};\n").encode()
        self.files |= {name: script, **pictures}
        return len(script) + sum(map(len, pictures.values()))

    def _index(self) -> str:
        topics: dict[str, list[Offered]] = {}
        for question in self.questions:
            topics.setdefault(question.topic, []).append(question)
        site = {
            "id": self.id,
            "edition": digest(b"".join(self.files.values())),
            "questions": [
                {"id": q.id, "title": q.title, "topic": q.topic, "forms": q.forms} for q in self.questions
            ],
            "marking": common_data(),
        }
        return self.templates.get_template("offline/index.html").render(
            title=self.title, site=site, catalogue={"topics": topics}
        )


def _has_random_data(paper: Paper) -> bool:
    placed = paper.items[0]
    replaced = paper.exam.samplers.get(placed.question.id, {})
    samplers = (
        replaced.get(q.name, q.sampler) for q in placed.plan.quantities.values() if isinstance(q, Given)
    )
    return any(
        isinstance(one, Between) or (isinstance(one, Choice) and len(one.options) > 1) for one in samplers
    )


def _looked_up(marking: dict[str, Any]) -> Iterator[str]:
    """The steps that rest on others by way of Python."""
    for step in marking["steps"]:
        if "rows" in step and step["inputs"] and "letters" not in step:
            yield step["name"]
