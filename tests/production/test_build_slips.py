"""The slips that a lecturer makes at the command line and in an exam file, and the mends that are offered."""

from pathlib import Path

import pytest
from support.builds import CLASS
from support.command import geoexam

from generator.errors import InputError
from generator.exam.loading import find_exam
from generator.record.saved_build import open_build
from generator.roster.reading import read_roster


@pytest.fixture
def here(course, monkeypatch):
    monkeypatch.chdir(course.folder)
    return course


def test_a_mistaken_exam_is_answered_with_the_lecturers_own(here):
    here.class_list()
    here.write("resit.toml.txt", here.exam.read_text(encoding="utf-8"))
    for typed, message in {
        "quiz": "Did you mean 'quiz.toml'",
        "qiuz.toml": "Did you mean 'quiz.toml'",
        "resit.toml": "Did you mean 'resit.toml.txt'",
        "bank": "bank is a folder",
        "class.csv": "class.csv is not an exam file.*--roster",
    }.items():
        with pytest.raises(InputError, match=message):
            find_exam(typed)
    assert find_exam("resit.toml.txt").title == "Quiz"


def test_an_exam_or_a_question_is_no_class_list(course):
    for path in (course.exam, course.folder / "bank" / "pond.py"):
        with pytest.raises(InputError, match="Give a list of students"):
            read_roster(path)


def test_a_mistaken_folder_is_answered_with_the_builds_nearby(here):
    here.build(out=Path("output/quiz"))
    for typed in (".", "output", "quiz", "quiz.toml", "output/qiuz", "output/quiz/marking.xlsx"):
        with pytest.raises(InputError, match=r"Did you mean output.quiz\?"):
            open_build(typed)
    here.build(out=Path("output/resit"))
    with pytest.raises(InputError, match=r"Choose a build: output.quiz; output.resit\."):
        open_build("output")
    assert "folder first" in geoexam("mark", "output/quiz/marking.xlsx", "output/quiz", status=2).stderr
    assert "no row for a paper" in geoexam("mark", "output/quiz", "output/resit/marking.xlsx").stdout
    assert "no row for a paper" not in geoexam("mark", "output/quiz").stdout


def test_a_forgotten_class_list_is_asked_for(course):
    course.build(CLASS)
    with pytest.raises(InputError, match="give the class list with --roster"):
        course.build()


def test_a_folder_that_cannot_be_made_is_named(course):
    with pytest.raises(InputError, match=r"out cannot be made: .*Choose another folder"):
        course.build(out=course.exam / "out")


def test_a_damaged_logo_is_named_where_the_lecturer_keeps_it(course):
    logo = course.write("crest.png", "not a picture")
    course.edit("quiz.toml", '["bank"]\n', '["bank"]\n[cover]\nlogo = "crest.png"\n')
    with pytest.raises(InputError) as refusal:
        course.build()
    assert str(refusal.value).startswith(f"{logo.resolve()}: ")


def test_a_question_with_no_numbers_is_not_reported_as_shared(course):
    course.set_questions("fill", "soil-as-material")
    assert "soil-as-material" not in " ".join(course.build(variants=6, seed=1).notes)


@pytest.mark.parametrize(
    ("line", "mend"),
    [
        ("cover.course = Soil Mechanics", "Put text in quotes"),
        ("cover.date = 15/03/2027", "Put text in quotes"),
        ("cover.course = “Soils”", "straight quotes"),
        ('cover.course =\xa0"Soils"', "ordinary spaces"),
        ('cover.logo = "C:\\Users\\logo.png"', "paths with /"),
        ("total = 2,5", "decimal point"),
        ('cover.instructions = "Be brief."', "list in brackets"),
        ('id = "mid term"', "only letters, digits"),
    ],
)
def test_a_slip_in_an_exam_file_gets_its_line_and_mend(course, line, mend):
    course.edit("quiz.toml", "banks", f"{line}\nbanks")
    with pytest.raises(InputError, match=f"quiz.toml, line 2: .*{mend}"):
        find_exam(str(course.exam))


def test_a_paper_size_is_read_in_any_case(course):
    course.edit("quiz.toml", "banks", 'paper = "Letter"\nbanks')
    assert find_exam(str(course.exam)).paper == "letter"


@pytest.mark.parametrize(("name", "title"), [("quiz.toml", "Quiz"), ("bank/pond.py", "A pond")])
def test_a_code_page_is_named_in_the_first_line(course, name, title):
    path = course.edit(name, title, "Nośność podłoża")
    text = path.read_text(encoding="utf-8")
    path.write_text(text, encoding="cp1250")
    with pytest.raises(InputError, match=r"# coding: NAME.*cp1250") as refusal:
        find_exam(str(course.exam))
    assert "--encoding" not in str(refusal.value)
    for saved_as in ("cp1250", "utf-8"):
        path.write_text(f"# coding: cp1250\n{text}", encoding=saved_as)
        course.build(force=True)
        exam = open_build(course.out).exam
        assert "Nośność podłoża" in (exam.title, exam.questions["pond"].title)


def test_the_version_and_whole_summaries_of_the_commands_are_shown():
    assert geoexam("--version").stdout.startswith("geoexam ")
    assert "...\n" not in geoexam("-h").stdout.partition("Commands:")[2]


def test_a_build_from_an_accented_folder_is_marked_in_an_ascii_locale(course, tmp_path):
    course.build(CLASS, out=tmp_path / "build")
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "Marked 0 of 3" in geoexam("mark", tmp_path / "build", env=ascii_only).stdout
