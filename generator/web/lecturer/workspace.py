"""All that the page's routes share, and one exam of the folder as a request finds it."""

from functools import cached_property

from flask import Flask
from werkzeug.exceptions import NotFound

from generator.web.lecturer.builds import Build
from generator.web.lecturer.class_lists import ClassLists, ReadClass
from generator.web.lecturer.exam_files import OUTPUT, ExamFiles
from generator.web.lecturer.exports import Exports
from generator.web.lecturer.folder import Folder
from generator.web.lecturer.jobs import Jobs
from generator.web.lecturer.marking_pages import MarkingPages
from generator.web.lecturer.previews import Previews


class Workspace:
    def __init__(self, app: Flask, folder: Folder, host: str, jobs: Jobs) -> None:
        self.folder, self.jobs = folder, jobs
        self.files, self.classes = ExamFiles(folder), ClassLists(folder)
        self.previews, self.marking = Previews(), MarkingPages(app, folder, host)


class OpenExam:
    """`name` is its file's. `job` is its latest, unless the file has changed since that ended."""

    def __init__(self, workspace: Workspace, name: str) -> None:
        self._workspace, self.name = workspace, name
        self.draft, self.version = workspace.files.draft(name)
        # Read before the folder is, so that a job that has just ended is never shown with what it replaced.
        job = workspace.jobs.latest.get(name)
        self.is_busy = bool(job and job.is_running)
        self.job = job if job and (self.is_busy or job.version == self.version) else None

    def run(self, kind: str, *arguments: str) -> None:
        self._workspace.jobs.start(self.name, self.version, kind, arguments)

    @cached_property
    def class_list(self) -> ReadClass:
        return self._workspace.classes.read(self.name, self.build.unnamed_papers)

    @cached_property
    def build(self) -> Build:
        """Where `geoexam build` puts it, when that is run in the folder."""
        return Build(self._workspace.folder, f"{OUTPUT}/{self.draft.id}")

    def build_or_backup(self, name: str) -> Build:
        if name in ("", self.build.name):
            return self.build
        for backup in self.build.backups():
            if backup.name == name:
                return backup
        raise NotFound("This exam has no such earlier papers.")

    @property
    def exports(self) -> Exports:
        return Exports(self._workspace.folder, self.draft.id)
