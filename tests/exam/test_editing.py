from pathlib import Path

import pytest

from generator.exam.draft import Draft
from generator.exam.editing import ExamEditor
from generator.exam.loading import bundled_exams, load_exam
from generator.exam.paper import original_paper
from generator.files.toml_source import TomlSource


def words(name, marks, more=""):
    return f'[[question]]\nid = "{name}"\ntext = "Why?"\npoints = [[{marks}, "So."]]\n{more}\n'


FOUR = (
    'title = "T"\n'
    + words("a", 3)
    + words("b", 5)
    + words("c", 5)
    + words("d", 5)
    + "[[optional]]\nany = 2\nof = [2, 3, 4]\n"
)


def editor(text=FOUR):
    return ExamEditor(TomlSource(Path("exam.toml"), text))


def draft(tmp_path, text):
    (path := tmp_path / "exam.toml").write_text(text, encoding="utf-8")
    return Draft(TomlSource(path))


@pytest.mark.parametrize(
    ("change", "numbers"),
    [
        (lambda edited: edited.shift(("question", 0), 1), [1, 3, 4]),
        (lambda edited: edited.discard(("question", 0)), [1, 2, 3]),
        (lambda edited: edited.discard(("question", 2)), [2, 3]),
        (lambda edited: edited.join_to_previous(1), [2, 3]),
    ],
)
def test_a_choice_follows_its_questions(change, numbers):
    change(edited := editor())
    assert edited.data["optional"][0]["of"] == numbers


def test_questions_are_joined_and_separated(tmp_path):
    edited = editor('title = "T"\n' + words("a", 3, "bonus = true") + words("b", 5) + words("c", 2))
    edited.join_to_previous(1)
    joined = draft(tmp_path, edited.source.text)
    assert (joined.marks, joined.total) == ({"1.1": 3, "1.2": 5, "2": 2}, 2)
    edited.separate(("question", 0, "item", 1))
    edited.separate(("question", 0, "item", 0))
    assert [(table["id"], table.get("bonus")) for table in edited.data["question"]] == [
        ("a", True),
        ("b", True),
        ("c", None),
    ]


def test_a_second_part_makes_the_question_its_first(tmp_path):
    edited = editor('title = "T"\n' + words("a", 3, "space = 40"))
    edited.add_part(("question", 0))
    edited.set(("question", 0, "part", 1, "text"), "And how?")
    edited.set_in_entry(("question", 0, "part", 1, "points", 0), "text", "Thus.")
    assert edited.data["question"][0]["part"][0] == {"text": "Why?", "points": [[3, "So."]], "space": 40}
    assert draft(tmp_path, edited.source.text).total == 4


def test_the_total_counts_only_as_many_as_are_answered(tmp_path):
    assert draft(tmp_path, FOUR).total == 3 + 5 + 5


@pytest.mark.parametrize("id", ["index-properties", "stress-and-settlement"])
def test_the_total_is_the_papers(id):
    path = bundled_exams()[id]
    assert Draft(TomlSource(path)).total == pytest.approx(original_paper(load_exam(path)).total)


def test_each_fault_has_its_place_and_the_rest_still_counts(tmp_path):
    text = (
        'title = "T"\ncolour = "red"\n'
        + words("a", 3)
        + '[[question]]\nid = "strip-load"\nparts = ["nope"]\n'
    )
    found = draft(
        tmp_path, text + words("b", 2).replace("Why?", "Is $x_$ so?") + words("c", 1).replace("So.", "")
    )
    assert [place for place, _ in found.faults] == [
        ("colour",),
        ("question", 1, "parts"),
        ("question", 2, "text"),
        ("question", 3, "points", 0, "text"),
    ]
    assert not any("exam.toml" in message for _, message in found.faults)
    assert (found.exam, found.total) == (None, 3)
