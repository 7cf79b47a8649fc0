"""The commands that the page has started, by exam."""

from collections.abc import Sequence
from pathlib import Path
from threading import Lock

from generator.errors import InputError
from generator.web.jobs import Job


class ExamJob(Job):
    """`version` is that of the exam's file, and `kind` says where the page shows the job."""

    def __init__(self, version: str, kind: str, arguments: Sequence[str], folder: Path) -> None:
        self.version, self.kind = version, kind
        super().__init__(arguments, folder)


class Jobs:
    """The latest job of each exam. An exam has one at a time."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._starting = folder, Lock()
        self.latest: dict[str, ExamJob] = {}

    def require_idle(self, exam: str) -> None:
        if exam in self.latest and self.latest[exam].is_running:
            raise InputError("geoexam is still working on this exam. Try again when it has finished.")

    def start(self, exam: str, version: str, kind: str, arguments: Sequence[str]) -> None:
        if any("\0" in argument for argument in arguments):
            raise InputError("What was typed holds a character that cannot be printed. Type it again.")
        with self._starting:
            self.require_idle(exam)
            self.latest[exam] = ExamJob(version, kind, arguments, self._folder)

    def stop_all(self) -> None:
        for job in list(self.latest.values()):
            job.stop()
