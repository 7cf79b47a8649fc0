"""Every bundled exam prints cleanly. GEOEXAM_SCAN_VARIANTS=50 makes this the full scan."""

import os

import pytest
from support import pdf
from support.bank import SOURCE_PAPERS
from support.command import geoexam

from generator.exam.loading import bundled_exams

VARIANTS = int(os.environ.get("GEOEXAM_SCAN_VARIANTS", 3))


def faults_of(folder, count):
    documents = [
        *folder.glob("papers/*.pdf"),
        *folder.glob("keys/*.pdf"),
        folder / "markers" / "answer-table.pdf",
    ]
    assert len(documents) == 2 * count + 1
    faults = [f"{path.name}, {fault}" for path in documents for fault in pdf.scan(path)]
    return faults + pdf.scan(folder / "print" / "all-papers.pdf", padding=True)


BUILDS = {
    "typst-original": ("typst", ["--original"], 1),
    "typst-random": ("typst", ["--variants", VARIANTS, "--seed", 1], VARIANTS),
    "latex-original": ("latex", ["--original"], 1),
    "latex-random": ("latex", ["--seed", 2, "--paper", "letter"], 1),
}


@pytest.mark.parametrize(
    ("exam", "engine", "options", "count"),
    [
        pytest.param(exam, *build, id=f"{name}-{exam}", marks=[pytest.mark.tex] if "latex" in name else [])
        for name, build in BUILDS.items()
        for exam in bundled_exams()
        # The other exams have no source paper, so their "original" is only one more draw.
        if "random" in name or exam in SOURCE_PAPERS
    ],
)
def test_pages_are_clean(exam, engine, options, count, tmp_path):
    geoexam("build", exam, *options, "--engine", engine, "--out", tmp_path / "build")
    assert faults_of(tmp_path / "build", count) == []
    for paper in (tmp_path / "build" / "papers").iterdir():
        cover, second, *_ = pdf.page_texts(paper)
        assert "Date" in cover and "Checked by:" in cover and "Question 1:" in second
    for source in (tmp_path / "build" / "tex").glob("*.tex"):
        assert "xelatex" not in source.read_text(encoding="utf-8").partition("\n")[0], (
            "pdflatex must be enough"
        )
    for key in (tmp_path / "build" / "keys").iterdir():
        assert "Final answers" in pdf.page_texts(key)[0]
