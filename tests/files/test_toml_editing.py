import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.errors import InputError
from generator.files.toml_editing import TomlEditor
from generator.files.toml_source import TomlSource

TEXT = '''# Agreed with Dr Berg.
title   = "Test"  # the short name

# The easy one.
[[question]]
id = "a"
marks = 5  # was 8

# The hard one,
# from last year.
[[question]]  # keep
text = """
# Not a comment
[[question]]
"""

[question.given]
H = 8
'''


def editor(text=TEXT):
    return TomlEditor(TomlSource(Path("exam.toml"), text))


def test_a_new_value_changes_nothing_else():
    edited = editor()
    edited.set(("title",), "Final")
    edited.set(("question", 0, "marks"), 7.5)
    assert edited.source.text == TEXT.replace('"Test"', '"Final"').replace("= 5", "= 7.5")


def test_a_new_key_does_not_part_the_next_table_from_its_comment():
    edited = editor()
    edited.set(("question", 0, "bonus"), True)
    assert edited.source.text == TEXT.replace("# was 8\n", "# was 8\nbonus = true\n")


def test_the_comment_beside_a_removed_key_stays():
    edited = editor()
    edited.set(("question", 0, "marks"), None)
    assert edited.source.text == TEXT.replace("marks = 5  # was 8", "# was 8")


def test_a_table_moves_with_its_comments_and_inner_tables():
    edited = editor()
    edited.move(("question", 1), ("question", 0))
    top, easy, hard = (
        TEXT[: TEXT.index("# The easy")],
        TEXT[TEXT.index("# The easy") : TEXT.index("\n# The hard")],
        TEXT[TEXT.index("# The hard") :],
    )
    assert edited.source.text == f"{top}{hard}\n{easy}"
    edited.move(("question", 1), ("question", 0))
    assert edited.source.text == TEXT


def test_a_table_that_moves_inwards_gets_new_headers():
    edited = editor()
    edited.move(("question", 1), ("question", 0, "item", 0))
    assert "# from last year.\n[[question.item]]  # keep\n" in edited.source.text
    assert edited.data["question"][0]["item"][0]["given"] == {"H": 8}


@pytest.mark.parametrize(
    "text",
    [
        'cover.code = "X"\nquestion = [{ id = "a" }, { id = "b" }] # two\n',
        'cover = { code = "X" }\nquestion = [\n  { id = "a" }, # two\n  { id = "b" },\n]',
        '[["question"]]\nid = "a" # two\n[cover]\ncode = "X"\n  [[ question ]]\n  id = "b"',
    ],
)
def test_other_layouts_are_edited_too(text):
    edited = editor(text)
    edited.set(("title",), "T")
    edited.set(("cover", "date"), "May")
    edited.insert(("question", 2), {"id": "c"})
    edited.move(("question", 0), ("question", 1))
    edited.set(("question", 0, "parts"), ["x"])
    questions = [{"id": "b", "parts": ["x"]}, {"id": "a"}, {"id": "c"}]
    assert tomllib.loads(edited.source.text) == {
        "title": "T",
        "cover": {"code": "X", "date": "May"},
        "question": questions,
    }
    assert "# two" in edited.source.text


@given(st.text(st.sampled_from("'\"\\\n\t #[]=$aé"), max_size=12))
def test_any_text_reads_back_as_typed(text):
    edited = editor()
    edited.set(("question", 0, "text"), text)
    edited.insert(("question", 0, "points", 0), [1, text])
    edited.move(("question", 0), ("question", 1))
    assert tomllib.loads(edited.source.text)["question"][1] == {
        "id": "a",
        "marks": 5,
        "text": text,
        "points": [[1, text]],
    }


def test_a_layout_that_would_be_misread_is_refused_and_left():
    text = 'lists = [\n["a"]\n]\ntitle = "T"\n'
    edited = editor(text)
    with pytest.raises(InputError, match="text editor"):
        edited.set(("title",), "U")
    assert edited.source.text == text
