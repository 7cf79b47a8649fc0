"""Types in a workbook as a marker does: real keystrokes, into LibreOffice Calc on a private X display."""

import os
import signal
import subprocess
import time
import zipfile
from contextlib import ExitStack, suppress

PATIENCE_SECONDS = 240
# Only what would open a dialog is changed. AutoInput, which completes cells, stays on as it is installed.
SETTINGS = {
    ("Office.Common/Misc", "ShowTipOfTheDay"): "false",
    ("Office.Common/Misc", "FirstRun"): "false",
    ("Office.Common/Save/Document", "WarnAlienFormat"): "false",
    ("Setup/Office", "ooSetupInstCompleted"): "true",
    ("Setup/Product", "ooSetupLastVersion"): "99.9",
    ("Setup/L10N", "ooSetupSystemLocale"): "en-US",
}


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Calc did not {what}."
        time.sleep(0.2)
    return result


class Calc(ExitStack):
    """Opens `path`, with its profile in the folder `home`. Keys queue up in order, so typing needs no pauses."""

    def __init__(self, path, home):
        super().__init__()
        self.path, self.home = path, home

    def __enter__(self):
        try:
            self._open()
        except BaseException:
            self.close()
            raise
        return self

    def _open(self):
        items = "".join(
            f'<item oor:path="/org.openoffice.{path}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
            for (path, name), value in SETTINGS.items()
        )
        (self.home / "user").mkdir(parents=True, exist_ok=True)
        (self.home / "user" / "registrymodifications.xcu").write_text(
            f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>',
            encoding="utf-8",
        )
        screen = ["-screen", "0", "1600x900x24", "-fbdir", self.home]
        server = self._start(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", *screen], stdout=subprocess.PIPE)
        self.environment = {
            **os.environ,
            "DISPLAY": f":{int(server.stdout.readline())}",
            "HOME": str(self.home),
            "SAL_USE_VCLPLUGIN": "gen",
            "LC_ALL": "C.UTF-8",
        }
        profile = f"-env:UserInstallation={self.home.as_uri()}"
        self._start(["soffice", profile, "--norestore", "--nologo", self.path], env=self.environment)
        self.window = wait_for(lambda: self._windows(f"{self.path.name} - "), "open the workbook")[0]
        self._xdotool("windowsize", self.window, "1600", "900", "windowfocus", "--sync", self.window)

    def _start(self, command, **options):
        process = self.enter_context(
            subprocess.Popen(command, start_new_session=True, stderr=subprocess.DEVNULL, **options)
        )

        @self.callback
        def stop():
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)

        return process

    def _xdotool(self, *arguments):
        command = ["xdotool", *arguments]
        return subprocess.run(
            command, env=self.environment, capture_output=True, timeout=PATIENCE_SECONDS
        ).stdout

    def _windows(self, title):
        return self._xdotool("search", "--onlyvisible", "--name", title).decode().split()

    def type(self, cell, *texts):
        """Types down a column from `cell`, such as Answers.D8."""
        self._xdotool("key", "ctrl+shift+F5", "ctrl+a")
        self._xdotool("type", "--delay", "30", "--", "".join(f"{text}\r" for text in (cell, *texts)))

    def dismiss(self, title):
        """Waits for a message, and closes it."""
        (message,) = wait_for(lambda: self._windows(title), f"say '{title}'")
        self._xdotool("windowfocus", "--sync", message, "key", "Return")
        wait_for(lambda: not self._windows(title), "close the message")
        self._xdotool("windowfocus", "--sync", self.window, "key", "Escape")

    def save(self):
        before = self.path.stat().st_mtime_ns
        self._xdotool("key", "ctrl+s")
        wait_for(lambda: self.path.stat().st_mtime_ns != before and zipfile.is_zipfile(self.path), "save")
