"""The routes that run a command, and those that hand over what it made.

What was typed reaches a command as `--option=value`, or after `--`, so it can never pass for an option.
"""

import re
from collections.abc import Sequence
from typing import Literal

from flask import Blueprint, request, send_file
from werkzeug.exceptions import BadRequest, Conflict
from werkzeug.wrappers import Response

from generator.errors import InputError
from generator.web.bodies import Body, body
from generator.web.lecturer import fields
from generator.web.lecturer.builds import Build
from generator.web.lecturer.editing_routes import Change, Short
from generator.web.lecturer.exports import FORMATS
from generator.web.lecturer.workspace import OpenExam, Workspace


class MakePapers(Change):
    """A ticked box comes as text, and an unticked one as none."""

    afresh: Short = ""
    marks_may_move: Short = ""
    new_ids: Short = ""
    renamed: Short = ""


class Export(Change):
    to: Short
    variants: Short


class OnBuild(Body):
    build: Short = ""


class Grade(OnBuild):
    column: Short = ""


class Assign(OnBuild):
    code: Short
    who: Short
    is_new: Short = ""
    id: Short = ""


class Adjust(OnBuild):
    how: Literal["give", "drop", "reweight", "widen", "undo"]
    place: Short
    amount: Short = ""
    why: Short = ""


def _options(**values: str) -> list[str]:
    return [f"--{name}={text}" for name, value in values.items() if (text := fields.line(value))]


def run_on_build(
    workspace: Workspace, exam: OpenExam, build: Build, command: str, *words: str, options: Sequence[str] = ()
) -> None:
    if not build.exists:
        raise InputError("Make the papers first.")
    workspace.folder.whole(build.name)
    exam.run(command, command, *options, "--", build.name, *words)


def add_routes(api: Blueprint, workspace: Workspace) -> None:
    def ready(name: str, asked: Change) -> OpenExam:
        exam = OpenExam(workspace, name)
        if exam.version != asked.version:
            raise Conflict("This exam was changed in another tab or program. Look it over, then try again.")
        if not exam.draft.exam:
            raise InputError("The exam is not ready yet. Look at its questions.")
        return exam

    def on_build(
        name: str, asked: OnBuild, command: str, *words: str, options: Sequence[str] = ()
    ) -> dict[str, str]:
        exam = OpenExam(workspace, name)
        run_on_build(workspace, exam, exam.build_or_backup(asked.build), command, *words, options=options)
        return {}

    @api.post("/exam/<name>/build")
    def build(name: str) -> dict[str, str]:
        asked = body(MakePapers)
        exam = ready(name, asked)
        workspace.folder.whole(exam.build.name)
        options = [f"--out={exam.build.name}", *exam.class_list.options()]
        if asked.afresh:
            if exam.build.has_marks and not asked.marks_may_move:
                raise InputError("Marks have been entered for these papers. Tick the box to set them aside.")
            options.append("--force")
        options += ["--new-ids"] if asked.new_ids else []
        options += [option for who in re.split("[,;]", asked.renamed) for option in _options(renamed=who)]
        exam.run("build", "build", *options, "--", f"./{name}")
        return {}

    @api.post("/exam/<name>/export")
    def export(name: str) -> dict[str, str]:
        asked = body(Export)
        if asked.to not in FORMATS:
            raise BadRequest("There is no such kind of export.")
        exam = ready(name, asked)
        out, variants = exam.exports.next_path(asked.to), fields.count(asked.variants)
        options = (f"--to={asked.to}", f"--out={out}", f"--variants={variants}")
        exam.run(asked.to, "export", *options, "--", f"./{name}")
        return {}

    @api.post("/exam/<name>/rekey")
    def rekey(name: str) -> dict[str, str]:
        return on_build(name, body(OnBuild), "rekey")

    @api.post("/exam/<name>/mark")
    def mark(name: str) -> dict[str, str]:
        asked = body(Grade)
        return on_build(name, asked, "mark", options=_options(column=asked.column))

    @api.post("/exam/<name>/assign")
    def assign(name: str) -> dict[str, str]:
        asked = body(Assign)
        options = ["--new", *_options(id=asked.id)] if asked.is_new else []
        codes, students = asked.code.split(";"), asked.who.split(";")
        if len(codes) != len(students):
            raise InputError("Give as many students as codes, with semicolons between.")
        pairs = (word for pair in zip(codes, students, strict=True) for word in pair)
        return on_build(name, asked, "assign", *pairs, options=options)

    @api.post("/exam/<name>/adjust")
    def adjust(name: str) -> dict[str, str]:
        asked = body(Adjust)
        options = _options(why=asked.why)
        if option := {"reweight": "marks", "widen": "percent"}.get(asked.how):
            if (amount := fields.number(asked.amount)) is None:
                raise InputError("Type the new marks, or the per cent to accept.")
            options.append(f"--{option}={amount}")
        return on_build(name, asked, "adjust", asked.how, asked.place, options=options)

    @api.post("/exam/<name>/stop")
    def stop(name: str) -> dict[str, str]:
        if job := workspace.jobs.latest.get(name):
            job.stop()
        return {}

    @api.get("/exam/<name>/download")
    def download(name: str) -> Response:
        exam, asked = OpenExam(workspace, name), request.args
        if "export" in asked:
            content, saved_as = exam.exports.download(asked["export"])
        else:
            content, saved_as = exam.build_or_backup(asked.get("build", "")).download(asked.get("file", ""))
        return send_file(content, "application/octet-stream", as_attachment=True, download_name=saved_as)
