"""Runs pdflatex, or xelatex for a source that asks for it."""

import os
import re
import shutil
import subprocess
from io import BytesIO
from pathlib import Path

from generator.errors import InputError
from generator.writers import fonts
from generator.writers.source import failure

TIME_LIMIT = 60
"""Seconds for each pass."""

_MOST_PASSES = 4
_SETTINGS = {
    "SOURCE_DATE_EPOCH": "0",
    "FORCE_SOURCE_DATE": "1",
    "openin_any": "p",
    "openout_any": "p",
    "max_print_line": "1000",
}


def pdf(path: Path, title: str) -> bytes:
    """Compiles the source at `path` in its own folder."""
    source = path.read_text(encoding="utf-8")
    magic = re.match(r"% !TeX program = (xelatex|lualatex)", source)
    name = magic[1] if magic else "pdflatex"
    program = shutil.which(name)
    if program is None:
        raise InputError(
            f"{name} is not installed. Install TeX Live or MiKTeX, or use --engine typst, which needs no TeX."
        )
    fonts.require(re.sub(r"\{\\otherfontI+ ", "", source))  # Without the switches, it quotes whole words.
    command = [program, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", path.name]
    for _ in range(_MOST_PASSES):
        try:
            run = subprocess.run(
                command,
                cwd=path.parent,
                env=os.environ | _SETTINGS,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=TIME_LIMIT,
            )
        except subprocess.TimeoutExpired:
            raise InputError(
                f"{name} did not finish '{title}' in {TIME_LIMIT} s. Look for a loop in the templates."
            ) from None
        log = (run.stdout + run.stderr).decode("utf-8", errors="replace")
        if run.returncode:
            raise failure(name, title, source, *_fault(log))
        if not re.search("Rerun|undefined references", log):
            break
    return _titled(path.with_suffix(".pdf"), title)


def _fault(log: str) -> tuple[int, str]:
    """The line at which TeX stopped, and its message with what it was reading."""
    message = re.search(r"^! (.*\n.*)", log, re.MULTILINE)
    line = re.search(r"^l\.(\d+)", log, re.MULTILINE)
    return int(line[1]) if line else 0, " ".join((message[1] if message else log[-300:]).split())


def _titled(path: Path, title: str) -> bytes:
    """The same pages, with no metadata but the title."""
    from pypdf import PdfWriter

    writer, result = PdfWriter(), BytesIO()
    writer.append(BytesIO(path.read_bytes()))
    writer.metadata = {"/Title": title}
    writer.write(result)
    return result.getvalue()
