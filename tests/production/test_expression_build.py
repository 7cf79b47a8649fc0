"""Formulas as answers, from the exam file to feedback and exports. By hand: σ = (15 + 18 z) / 3."""

import openpyxl
import pytest
from support import pdf
from support.builds import givens, record_in
from support.command import ROOT, geoexam
from support.lms import read_moodle, read_qti
from support.marked_builds import CLASS, build_class, run

RECIPE = ROOT / "question_bank" / "_recipes" / "expression.py"
EXAM = """title = "Walls"
{settings}
[[question]]
id = "expression.py"
given = {{ H = {{ min = 6, max = 12, step = 0.1 }}, gamma = 18, phi = 30, q = 15 }}
"""


def write_exam(folder, settings="", more=""):
    (folder / "expression.py").write_bytes(RECIPE.read_bytes())
    (folder / "exam.toml").write_text(EXAM.format(settings=settings) + more, encoding="utf-8")
    return folder / "exam.toml"


def text_of(folder):
    return " ".join(pdf.text(path.read_bytes()) for path in sorted(folder.rglob("*.pdf")))


def test_it_is_built_rekeyed_and_marked_from_the_workbook(tmp_path):
    exam = write_exam(tmp_path)
    build_class(tmp_path, exam)
    build = build_class(tmp_path, exam, CLASS + "Late,Comer,4,c@x.edu\n")
    exam.unlink()
    (tmp_path / "expression.py").unlink()
    assert run("rekey", build.folder, "--jobs", 1).exit_code == 0
    text = text_of(build.folder)
    assert "in terms of" in text and "any equivalent form" in text
    wang, okoro, comer = (build.codes[name] for name in ("Wang", "Okoro", "Comer"))
    assert build.steps[wang]["expression"]["sigma"]["value"] == "5 + 6*z"

    sheet = openpyxl.load_workbook(build.folder / "marking.xlsx")["Answers"]
    column = next(cell.column_letter for row in sheet.iter_rows() for cell in row if cell.value == "sigma")
    assert sheet.column_dimensions[column].number_format == "@"
    base = {p["code"]: 5 + 6 * givens(p)["expression"]["H"] for p in record_in(build.folder)["papers"]}
    typed = {
        wang: {"K": "tan²(45 − φ/2)", "sigma": "6z+5", "base": base[wang]},
        okoro: {"K": "(1+sin phi)/(1-sin phi)", "Ka": 0.333, "sigma": "6z", "base": base[okoro] - 5},
        comer: {"sigma": "6y + 5"},
    }
    build.type_in({(code, name): text for code, row in typed.items() for name, text in row.items()})
    run("mark", build.folder)
    assert [float(build.grades()[code]) for code in (wang, okoro)] == [6, 3]
    assert build.grades("Status")[comer] == "incomplete"
    assert "The surcharge adds" in text_of(build.results)


def test_a_decimal_comma_is_read_in_a_formula(tmp_path):
    build = build_class(tmp_path, write_exam(tmp_path, 'language = "fr"\ndecimal = "comma"'))
    assert "en fonction de" in text_of(build.folder)
    build.mark(f'{build.codes["Wang"]},expression,sigma,"0,333 (15 + 18z)"')
    assert float(build.grades()[build.codes["Wang"]]) == 4


@pytest.mark.tex
def test_latex_prints_it(tmp_path):
    geoexam("build", write_exam(tmp_path), "--variants", 1, "--engine", "latex", "--out", tmp_path / "out")
    assert "any equivalent form" in text_of(tmp_path / "out")


@pytest.mark.parametrize(("to", "read"), [("moodle", read_moodle), ("qti", read_qti)])
def test_an_export_makes_it_an_essay_and_says_so(tmp_path, to, read):
    done = geoexam("export", write_exam(tmp_path), "--to", to, "--variants", 1, "--out", tmp_path / "quiz")
    assert "cannot test for equivalence" in " ".join((done.stdout + done.stderr).split())
    groups = read((tmp_path / "quiz").read_bytes())
    boxed, essay = (group.questions[0] for group in groups)
    assert len(boxed.boxes) == 1 and not essay.boxes
    assert (boxed.marks, essay.marks) == (2, 4)


def test_it_cannot_become_multiple_choice(tmp_path):
    exam = write_exam(tmp_path, more='multiple_choice = ["pressure"]\n')
    assert (
        "asks for an expression"
        in geoexam("build", exam, "--variants", 1, "--out", tmp_path / "out", status=2).stderr
    )
