"""Runs a geoexam command for a page, in a process of its own, and follows what it prints.

So the page does exactly what the command does, answers meanwhile, and outlives a failure.
"""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from threading import Thread

from generator.production.progress import PROGRESS_VARIABLE, read_progress


class Job:
    """`folder` is where it runs. `status` is its exit status, and None until it has one."""

    def __init__(self, arguments: Sequence[str], folder: Path) -> None:
        self.lines: list[str] = []
        self.status: int | None = None
        self.was_stopped = False
        self.doing, self.done, self.total = "Starting", 0, 0
        settings = {
            # The modules of this process, and never a file that happens to lie in the lecturer's folder.
            "PYTHONPATH": os.pathsep.join(map(os.path.abspath, _own_search_path(folder.resolve()))),
            "PYTHONSAFEPATH": "1",
            "PYTHONIOENCODING": "utf-8",
            PROGRESS_VARIABLE: "1",
        }
        self._process = subprocess.Popen(
            [sys.executable, "-m", "generator", *arguments],
            cwd=folder,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        )
        self._follower = Thread(target=self._follow, daemon=True)
        self._follower.start()

    @property
    def is_running(self) -> bool:
        return self.status is None

    def said(self, but: Sequence[str] = ()) -> str:
        return "\n".join(line for line in self.lines if line not in but)

    def stop(self) -> None:
        """A command that is stopped leaves its folder as it was."""
        self.was_stopped = self.is_running
        self._process.terminate()
        self.wait()

    def wait(self) -> None:
        self._follower.join()

    def _follow(self) -> None:
        with self._process as process:
            for line in process.stdout or ():
                if progress := read_progress(line):
                    self.doing, self.done, self.total = progress
                else:
                    self.lines.append(line.rstrip("\n"))
        self.status = process.returncode


def _own_search_path(folder: Path) -> list[str]:
    package_home = Path(__file__).resolve().parents[2]
    return [entry for entry in sys.path if Path(entry).resolve() != folder or folder == package_home]
