"""The routes that take a file. Each takes only its own kinds, and chooses the folder and the name itself."""

from collections.abc import Collection
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from flask import Blueprint, request

from generator.errors import InputError
from generator.files.text import MAX_BYTES, MEGABYTE
from generator.pictures.files import picture_file
from generator.web.lecturer import class_lists
from generator.web.lecturer.running_routes import run_on_build
from generator.web.lecturer.workspace import OpenExam, Workspace

_LOGOS = (".png", ".jpg", ".jpeg")
_PICTURES = (*_LOGOS, ".svg", ".pdf")
_ANSWERS = (".xlsx", ".csv", ".tsv")


def _sent() -> tuple[str, bytes]:
    if (request.content_length or 0) > MAX_BYTES:
        raise InputError(f"This file is over the limit of {MAX_BYTES // MEGABYTE} MB. Save a smaller copy.")
    request.max_content_length = MAX_BYTES
    return request.args.get("file", ""), request.get_data()


def _require_printable(name: str, content: bytes, suffixes: Collection[str]) -> None:
    if (suffix := PureWindowsPath(name).suffix.lower()) not in suffixes:
        return  # Folder.keep says which would do.
    with TemporaryDirectory() as scratch:
        (path := Path(scratch, f"picture{suffix}")).write_bytes(content)
        try:
            picture_file(path.parent, path.name, "An upload").render()
        except (ValueError, InputError) as error:
            raise InputError(str(error).replace(str(path), "This file")) from None


def add_routes(api: Blueprint, workspace: Workspace) -> None:
    folder, files = workspace.folder, workspace.files

    def keep_picture(suffixes: Collection[str]) -> str:
        name, content = _sent()
        _require_printable(name, content, suffixes)
        return folder.keep("pictures", name, content, suffixes)

    @api.post("/exam/<name>/upload/class-list")
    def class_list(name: str) -> dict[str, str]:
        files.path(name)
        workspace.classes.use(name, folder.keep(class_lists.SUBFOLDER, *_sent(), class_lists.SUFFIXES))
        return {}

    @api.post("/exam/<name>/upload/logo")
    def logo(name: str) -> dict[str, str]:
        workspace.jobs.require_idle(name)
        files.draft(name)
        kept, key = keep_picture(_LOGOS), ("cover", "logo")
        return files.change(name, request.args.get("version", ""), lambda editor: editor.set(key, kept), key)

    @api.post("/exam/<name>/upload/picture")
    def picture(name: str) -> dict[str, str]:
        files.path(name)
        return {"picture": keep_picture(_PICTURES)}

    @api.post("/exam/<name>/upload/answers")
    def answers(name: str) -> dict[str, str]:
        exam = OpenExam(workspace, name)
        build = exam.build_or_backup(request.args.get("build", ""))
        workspace.jobs.require_idle(name)
        run_on_build(workspace, exam, build, "mark", folder.keep("returned-marks", *_sent(), _ANSWERS))
        return {}
