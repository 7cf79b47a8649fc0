"""Whole builds. By hand: s = 18.5 × 2.5 = 46.25 kPa, d = 1250 mm, r = 2.5² / 1.2 = 5.208 years."""

import ast
import html
import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from support import pdf
from support.marked_builds import Build, run

import generator
from generator.entries.store import Store
from generator.language import english
from generator.marking.keys import Key

FRENCH = 'language = "fr"\ndecimal = "comma"'
ENGINES = ["typst", pytest.param("latex", marks=pytest.mark.tex)]
SYMBOLS = {"kPa", "kN", "mm", "sin", "max", "dx", "tan"}
# Its letters are all accented, and it has what would be markup on either engine.
MARKUP = r" #$%&_\"*<é>"
QUESTIONS = Path(__file__).parents[1] / "data" / "wordless"
EXAM = """title = "É 2.0"
answers = "space"
{settings}
[cover]
date = 2027-06-01
code = "É 3.2"
share = "62.5 %"
time_allowed = "3 h"
aids = "É"
[[question]]
[[question.item]]
id = "wordless.py"
parts = ["p1"]
[[question.item]]
id = "wordless.py"
parts = ["p2"]
[[question]]
id = "wordless.py"
parts = ["p3", "p4"]
"""


MORE = """[[question]]
id = "methods.py"
marks = 10
multiple_choice = ["p4"]
[[question]]
title = "É"
text = "Éé."
points = [[10, "Éé."]]
[[optional]]
any = 1
of = [3, 4]
"""


def write_exam(folder, settings, more=""):
    for question in QUESTIONS.glob("*.py"):
        if not (folder / question.name).exists():
            shutil.copy(question, folder)
    (folder / "exam.toml").write_text(EXAM.format(settings=settings) + more, encoding="utf-8")
    return folder / "exam.toml"


def make(folder, settings, *options, more=""):
    """For one student and a spare."""
    (folder / "class.csv").write_text("Name,ID\nÉ À,1.5\n", encoding="utf-8")
    common = ("--roster", folder / "class.csv", "--spares", 1, "--seed", 1, "--jobs", 1)
    run("build", write_exam(folder, settings, more), *common, "--out", folder / "build", *options)
    return Build(folder / "build")


def made_up_language():
    def made_up(key, text):
        letters = re.sub(r"\{\w+\}|([A-Za-z])", lambda found: "ø" if found[1] else found[0], text)
        return json.dumps(letters + (MARKUP if key.startswith(("paper.", "cover.pages")) else ""))

    lines = []
    for key, entry in english().entries.items():
        if isinstance(entry, dict):
            lines += [f"{key}.{form} = {made_up(key, text)}" for form, text in entry.items()]
        elif not key.startswith("language."):
            lines.append(f"{key} = {made_up(key, entry)}")
    return "\n".join(lines)


def english_in(text):
    return set(re.findall(r"(?<![A-Za-z])[A-Za-z][a-z][A-Za-z]*", text)) - SYMBOLS


def enter(build, code, **answers):
    Store(build.folder).save({Key(code, "wordless", label): text for label, text in answers.items()})


def marks(build, code):
    run("mark", build.folder)
    return float(build.grades()[code])


def document(build, pattern):
    return pdf.text(next(build.folder.glob(pattern)))


@pytest.mark.parametrize("engine", ENGINES)
def test_no_fixed_word_is_left_in_english(tmp_path, engine):
    (tmp_path / "own.toml").write_text(made_up_language(), encoding="utf-8")
    build = make(tmp_path, 'language = "own.toml"', "--engine", engine, more=MORE)
    # Marking needs nothing but the folder.
    (tmp_path / "own.toml").unlink()
    first, spare = build.codes["À"], build.codes["spare"]
    enter(
        build,
        first,
        s="23.1",
        d="1250",
        r="2.6",
        k="1000000",
        w="è",
        **{"T[1]": "0.096", "u[2]": "7", "é4": "1"},
    )
    Store(build.folder).save(
        {
            Key(first, "methods", label): text
            for label, text in {"m": "A", "L": "1", "n": "2", "e": "3z"}.items()
        }
    )
    enter(build, spare, s="-46.25", d="none")
    Store(build.folder).save({Key(spare, "wordless", "part:p3", "override"): "1"})
    for change in (
        ("give", "é5"),
        ("widen", "wordless/r", "--within", 0.01),
        ("reweight", "1.1", "--marks", 7),
    ):
        assert run("adjust", build.folder, *change).exit_code == 0
    run("mark", build.folder)
    files = [
        path
        for path in build.folder.rglob("*.pdf")
        if not {"figures", "class-report"} & {path.parent.name, path.stem}
    ]
    assert sum(path.parent.name == "feedback" for path in files) == 2
    left = {path.name: english_in(pdf.text(path)) for path in files}
    assert [(name, words) for name, words in left.items() if words] == []
    assert MARKUP.strip() in document(build, "papers/*")


def test_no_english_is_written_straight_into_a_page():
    """For the pages that the build above does not reach."""
    root, found = Path(generator.__file__).parent, []
    names = (
        "document/*.py",
        "export/*.py",
        "production/lists.py",
        "results/feedback.py",
        "results/rubric_points.py",
    )
    for path in (path for name in names for path in root.glob(name)):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in (
                "Text",
                "plain",
                "remark",
                "Callout",
            ):
                found += [(path.name, text) for text in literals(call.args[0]) if english_in(text)]
    assert found == []


def literals(node):
    """The text of an expression itself, without the arguments of its calls."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not isinstance(node, ast.Call | ast.Compare | ast.Subscript):
        for child in ast.iter_child_nodes(node):
            yield from literals(child)


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_no_fixed_word_of_an_export_is_left_in_english(tmp_path, to):
    (tmp_path / "own.toml").write_text(made_up_language(), encoding="utf-8")
    exam, out = (
        write_exam(tmp_path, 'language = "own.toml"\ndecimal = "comma"', MORE),
        tmp_path / f"out.{'zip' if to == 'qti' else 'xml'}",
    )
    run("export", exam, "--to", to, "--variants", 1, "--seed", 1, "--out", out)
    if to == "qti":
        with zipfile.ZipFile(out) as archive:
            content = "".join(
                archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml")
            )
        texts = re.findall(r"<(?:mattext|description)[^>]*>([^<]*)", content)
        assert re.search(r"<vargte[^>]*>5\.1", content)
    else:
        content = out.read_text(encoding="utf-8")
        texts = re.findall(r"<(?:questiontext|generalfeedback)[^>]*>\s*<text>([^<]*)", content)
        assert ":NUMERICAL:=5.208:" in content
    shown = html.unescape(html.unescape(re.sub("<[^>]*>", " ", html.unescape(" ".join(texts)))))
    assert "0,075" in shown and english_in(re.sub(r"\\[A-Za-z]+|&\w+;", " ", shown)) == set()


@pytest.mark.parametrize("engine", ENGINES)
def test_french_with_a_decimal_comma(tmp_path, engine):
    build = make(tmp_path, FRENCH, "--engine", engine, more=MORE)
    paper, key = document(build, "papers/E*"), document(build, "keys/*")
    for said in (
        "1er juin 2027",
        "62,5 %",
        "0,5 ; 1,5 et 20 ans",
        "« éé » :",
        "Tableau 1",
        "Page 2 sur",
        "1,5 an",
    ):
        assert said in paper
    assert "Suite des questions 1.1 et 1.2." in paper and re.search(
        r"Voir Tableau 1, page \d et Figure 1|Voir Figure 1, page \d", paper
    )
    for said in ("18,5×2,5=46,25kPa", "=5,208ans", "Accepter"):
        assert said in key.replace(" ", "")
    for path in build.folder.glob("[pkm]*/*.pdf"):
        # The title, the course, the questions and the student's ID.
        assert set(re.findall(r"\d\.\d+", pdf.text(path))) <= {"2.0", "3.2", "1.1", "1.2", "1.5"}
        assert pdf.scan(path, padding=True) == []
    assert build.steps[build.codes["À"]]["wordless"]["s"]["value"] == 46.25


@pytest.mark.parametrize(("decimal", "earned"), [("comma", 1.5 + 1), ("point", 1.5 + 2)])
def test_typed_answers_are_read_by_the_exams_sign(tmp_path, decimal, earned):
    build = make(tmp_path, f'language = "fr"\ndecimal = "{decimal}"')
    enter(build, build.codes["À"], s="46,25", d="1,250 mm", r="5,208 ans")
    assert marks(build, build.codes["À"]) == earned
    said = document(build, "results/feedback/*")
    assert (
        "Juste." in said
        and ("Total : 2,5 sur 12,5" if decimal == "comma" else "Total : 3.5 sur 12.5") in said
    )


def test_a_formula_is_typed_with_the_exams_sign(tmp_path):
    build = make(tmp_path, FRENCH, more=MORE)
    Store(build.folder).save({Key(build.codes["À"], "methods", "e"): "H/2 + 1,250 z"})
    assert marks(build, build.codes["À"]) == 1


def test_a_build_keeps_its_language_and_takes_a_new_one(tmp_path):
    (tmp_path / "own.toml").write_text('[key]\ntitle = "Lösung"', encoding="utf-8")
    build = make(tmp_path, 'language = "own.toml"\ndecimal = "comma"')
    (tmp_path / "own.toml").unlink()
    question = tmp_path / "wordless.py"
    question.write_text(question.read_text(encoding="utf-8").replace("g * z", "2 * g * z"), encoding="utf-8")
    run("rekey", build.folder)
    assert "Lösung" in document(build, "keys/*") and "92,5" in document(build, "keys/*")
    make(tmp_path, 'language = "es"')
    assert "Solucionario" in document(build, "keys/*") and "92.5" in document(build, "keys/*")


def test_a_preview_takes_both_settings(tmp_path):
    run("preview", QUESTIONS / "wordless.py", "--language", "es", "--decimal", "comma", "--out", tmp_path)
    assert "0,5; 1,5 y 20 años" in pdf.text(tmp_path / "wordless-paper.pdf")


def test_a_template_without_the_languages_words_still_works(tmp_path):
    (tmp_path / "own" / "typst").mkdir(parents=True)
    (tmp_path / "own" / "typst" / "cover.typ").write_text("Mine: #(<< text(cover.title) >>)\n#<< scores >>\n")
    paper = document(make(tmp_path, f'{FRENCH}\ntemplates = "own"'), "papers/*")
    assert "Mine: É 2.0" in paper and "Thème" in paper
