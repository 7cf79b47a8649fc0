"""Runs the embedded Typst compiler."""

import re
from collections.abc import Sequence
from pathlib import Path
from threading import Lock
from typing import Any

import typst

from generator.drawing.figure import Figure
from generator.errors import InputError
from generator.tex.typst import quoted
from generator.writers import fonts
from generator.writers.source import failure
from generator.writers.typst_source import image

_BARE_PAGE = "#set document(date: none)\n#set page(width: auto, height: auto, margin: 0pt, fill: {fill})\n#"
_FOR_TEX = {"pdf_standards": "1.5"}  # pdflatex warns about a figure in a later version.
_CREATOR = re.compile(rb"/Creator ?\(Typst[ \d.]*\)|<xmp:CreatorTool>Typst[ \d.]*</xmp:CreatorTool>")


class TypstEngine:
    def __init__(self) -> None:
        self._compilers: dict[str, typst.Compiler] = {}
        self._logos: dict[tuple[Path, int], bytes] = {}
        self._busy = Lock()  # A compiler serves one thread at a time.

    def pdf(self, source: str, title: str, logo: Path | None) -> bytes:
        if logo:
            self.logo(logo)  # A fault in the logo is named as such.
        try:
            pdf = self._compile(source, root=logo.resolve().parent if logo else None)
        except typst.TypstError as error:
            line = max(map(int, re.findall(r":(\d+):\d+", error.diagnostic)), default=0)
            raise failure("Typst", title, source, line, error.message) from None
        # Spaces of the same length keep the file's offsets true.
        return _CREATOR.sub(lambda entry: b" " * len(entry[0]), pdf)

    def figures(self, figures: Sequence[Figure]) -> bytes:
        """A PDF with a page for each figure."""
        return self._drawn(figures, "none", **_FOR_TEX)

    def png(self, figure: Figure, ppi: float) -> bytes:
        return self._drawn([figure], "white", format="png", ppi=ppi)

    def _drawn(self, figures: Sequence[Figure], fill: str, **options: Any) -> bytes:
        images = (image(figure.svg, f"{figure.width}pt") for figure in figures)
        try:
            return self._compile(_BARE_PAGE.format(fill=fill) + "\n#pagebreak()\n#".join(images), **options)
        except typst.TypstError as error:
            raise InputError(f"cannot draw a figure: {error.message}") from None

    def logo(self, path: Path) -> bytes:
        """The logo as PDF, converted once unless the file changes."""
        source = _BARE_PAGE.format(fill="none") + f"image({logo_name(path)}, height: 60pt)"
        try:
            version = path.resolve(), path.stat().st_mtime_ns
            if version not in self._logos:
                self._logos[version] = self._compile(source, root=path.resolve().parent, **_FOR_TEX)
            return self._logos[version]
        except (typst.TypstError, OSError) as error:
            raise InputError(f"{path}: cannot read the logo ({error}). Give a PNG, JPEG or SVG.") from None

    def _compile(self, source: str, **options: Any) -> bytes:
        families = "\n".join(fonts.require(source))
        if families not in self._compilers:  # Changing a compiler's inputs costs more than keeping another.
            book = fonts.installed() if families else fonts.built_in()
            self._compilers[families] = typst.Compiler(font_paths=book, sys_inputs={"fonts": families})
        with self._busy:
            result = self._compilers[families].compile(source.encode(), pdf_tags=False, **options)
        assert isinstance(result, bytes)
        return result


def logo_name(path: Path) -> str:
    """The logo's path in Typst, whose root is the logo's folder."""
    return quoted("/" + path.resolve().name)
