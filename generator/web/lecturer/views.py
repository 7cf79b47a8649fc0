"""The routes that show something. Each gives HTML, which the page's script lays over what it showed before."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from flask import Blueprint, render_template, request
from werkzeug.exceptions import NotFound

from generator.errors import InputError
from generator.exam.currency import priced
from generator.exam.definition import exam_of
from generator.exam.draft import Draft
from generator.exam.listing import has_words, listing
from generator.exam.seeds import fresh_seed
from generator.language import bundled_languages
from generator.variant.us_units import in_units
from generator.web.engine_lock import ENGINE
from generator.web.lecturer.bank import Offered
from generator.web.lecturer.exports import FORMATS
from generator.web.lecturer.filters import FaultsToShow
from generator.web.lecturer.workspace import OpenExam, Workspace

_LANGUAGES = {"en": "English", "es": "Español", "fr": "Français"}
_STEPS = "<any(questions, bank, look, cover, class, print, mark, online):step>"


def _asked(name: str) -> str:
    return request.args.get(name, "")[:200]


def _view(template: str, **shown: Any) -> dict[str, str]:
    with ENGINE:
        return {
            "html": render_template(
                f"lecturer/{template}.html", asked=_asked, other_seed=fresh_seed(), **shown
            )
        }


def _forms_in(draft: Draft) -> Iterator[tuple[str, str]]:
    """Each question of the bank that the exam has, with its form."""
    for table in (item for question in draft.file.question for item in question.item or [question]):
        for reference in table.pool or [table.id or ""]:
            with ENGINE:
                question = draft.question(reference, table.form)
            if question:
                yield reference.removesuffix(f"/{question.form_name}"), question.form_name


def add_routes(api: Blueprint, workspace: Workspace) -> None:
    folder = workspace.folder

    def offered(draft: Draft | None) -> Offered:
        with ENGINE:
            return Offered(folder, draft.file.banks if draft else ())

    def bank_view(exam: OpenExam | None) -> dict[str, Any]:
        bank = offered(exam.draft if exam else None)
        topic = _asked("topic") if _asked("topic") in bank.listing.topics else ""
        search = _asked("search")
        found = bank.listing.matching(search, topic).questions
        chosen = max(
            found, key=lambda one: (one.id == _asked("id"), has_words(search, one.title)), default=None
        )
        form = chosen and next((one for one in chosen.forms if one.name == _asked("form")), chosen.forms[0])
        in_exam = list(_forms_in(exam.draft)) if exam else []
        return {"bank": bank, "found": found, "chosen": chosen, "form": form, "in_exam": in_exam}

    needs: dict[str, Callable[[OpenExam], dict[str, Any]]] = {
        "bank": bank_view,
        "cover": lambda _: {"languages": {tag: _LANGUAGES.get(tag, tag) for tag in bundled_languages()}},
        "class": lambda _: {"classes": workspace.classes},
        "mark": lambda exam: {"build": exam.build_or_backup(_asked("build")), "marking": workspace.marking},
        "online": lambda _: {"formats": FORMATS},
    }

    @api.get("/view/")
    def home() -> dict[str, str]:
        with ENGINE:
            bundled = listing()
        return _view("home", folder=folder.root, exams=workspace.files.summaries(), bundled=bundled)

    @api.get("/view/bank")
    def bank() -> dict[str, str]:
        return _view("bank", exam=None, **bank_view(None))

    @api.get(f"/view/exam/<name>/{_STEPS}")
    def exam_step(name: str, step: str) -> dict[str, str]:
        exam = OpenExam(workspace, name)
        shown = needs[step](exam) if step in needs else {}
        return _view(
            step, exam=exam, draft=exam.draft, faults=FaultsToShow(exam.draft.faults), step=step, **shown
        )

    @api.get("/sample/question")
    def sample_of_question() -> dict[str, str]:
        """In the units and the look of the exam that it is wanted for, if any."""
        draft = workspace.files.draft(name)[0] if (name := request.args.get("exam")) else None
        with ENGINE:
            question = offered(draft).question(_asked("id"), _asked("form"))
            exam = exam_of(in_units(question, draft.file.units) if draft else question)
        if draft:
            exam = replace(
                exam, **{key: getattr(draft.file, key) for key in ("paper", "answers", "answer_boxes")}
            )
            exam = priced(exam, draft.file.currency)
        return {"html": workspace.previews.html(exam, _asked("seed"), key=bool(_asked("key")), cover=False)}

    @api.get("/sample/exam/<name>")
    def sample_of_exam(name: str) -> dict[str, str]:
        """The whole paper, its cover, or one question of it."""
        draft, number = workspace.files.draft(name)[0], request.args.get("question", type=int)
        if not draft.sections:
            raise InputError("The paper will show here once it has a question.")
        if number and not 0 < number <= len(draft.sections):
            raise NotFound("The exam has no such question now.")
        exam = draft.alone(number - 1) if number else draft.exam
        if not exam:
            raise InputError(f"This cannot be shown yet. {draft.faults[0][1]}")
        most = 1 if _asked("cover") else None
        return {
            "html": workspace.previews.html(
                exam, _asked("seed"), key=bool(_asked("key")), cover=not number, most=most
            )
        }
