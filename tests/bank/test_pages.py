"""Every bundled exam prints cleanly. GEOEXAM_SCAN_VARIANTS=50 makes this the full scan."""

import os

import pytest
from support import pdf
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


@pytest.mark.parametrize("exam", bundled_exams())
@pytest.mark.parametrize(
    ("engine", "options", "count"),
    [
        ("typst", ["--original"], 1),
        ("typst", ["--variants", VARIANTS, "--seed", 1], VARIANTS),
        pytest.param("latex", ["--original"], 1, marks=pytest.mark.tex),
        pytest.param("latex", ["--seed", 2, "--paper", "letter"], 1, marks=pytest.mark.tex),
    ],
    ids=["typst-original", "typst-random", "latex-original", "latex-random"],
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
