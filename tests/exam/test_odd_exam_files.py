"""Whatever an exam file holds, it gives an exam or an error that names the file."""

import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support.questions import write_question

from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.exam.paper import Sitting

QUESTION = """
    a = q.given("a", "", between(1, 9, step=1))
    with q.part("Double {{ a }}."):
        q.step("y", 2 * a, marks=2, say="Double")
"""
GOOD = 'title = "Quiz"\n[cover]\ndate = 2027-03-15\n[[question]]\nid = "trial.py"\n'
KEYS = (
    "id title total banks templates logo pool parts marks regime item given given.a given.a.min given.a.step"
)
VALUES = st.recursive(
    st.sampled_from(
        [
            *("0", "-1", "2.5", "1e308", "1e-320", "inf", "nan", "9" * 190, "true", "2027-03-15", "07:30:00"),
            *(
                '""',
                '"a"',
                '"trial.py"',
                '".."',
                '"\\u0000"',
                '"\\u0000.py"',
                f'"{"x" * 300}"',
                f'"{"x" * 300}.py"',
            ),
        ]
    ),
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda items: f"[{', '.join(items)}]")
        | st.builds(
            "{{ {} = {} }}".format, st.sampled_from(["a", "id", "min", "max", "step", "one_of"]), inner
        )
    ),
    max_leaves=3,
)
SETTINGS = st.builds("{} = {}".format, st.sampled_from(KEYS.split()), VALUES)
DEBRIS = st.lists(st.sampled_from([*"[]{}=.,\"'#\\ \t\n“é1a", '"""', "'''", "[[question]]"])).map("".join)


@pytest.fixture(scope="module")
def load(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd")
    write_question(folder, QUESTION)

    def load(text):
        (folder / "odd.toml").write_text(text, encoding="utf-8")
        return load_exam(folder / "odd.toml")

    return load


@settings(max_examples=300)
@given(SETTINGS | DEBRIS, st.integers(0, 5))
@example(f'templates = "{"x" * 300}"', 0)
@example(f'banks = ["{"x" * 300}"]', 0)
@example('banks = ["\\u0000"]', 0)
@example('[[question]]\nid = "\\u0000.py"', 5)
@example(f'[[question]]\nid = "{"x" * 300}.py"', 5)
@example("marks = 1e-320", 5)
@example("given.a.step = 1e-320", 5)
@example("given.a = { min = -1e308, max = 1e308 }", 5)
@example("given.a = 1e308", 5)
def test_any_line_gives_a_paper_or_an_error(load, line, position):
    lines = GOOD.split("\n")
    lines.insert(position, line)
    try:
        paper = Sitting(load("\n".join(lines)), 1).paper("variant:1")
    except InputError as error:
        assert "odd.toml" in str(error)
    else:
        assert list(paper.by_question) == ["trial"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("marks = " + "[" * 600 + "]" * 600, "line 6: this is over the limit of 16 nested brackets"),
        ("marks = " + "[\n" * 600, "line 22: this is over the limit of 16 nested brackets"),
        ("given = " + "{ a = " * 600, "line 6: this is over the limit"),
        ("a." * 20_000 + "a = 1", "line 6: this is over the limit"),
        ("[" + '"a".' * 10_000 + "a]", "line 6: this is over the limit"),
        ("marks = " + "9" * 5000, "200 characters in a key or number"),
        (" " * 40_000 + "\nmark = 1", "line 7: there is no key 'mark'"),
        (" " * 40_000 + "?", "line 6: this is not valid TOML"),
        ("title = " + '"""' + '\\"' * 40_000, "Close every quote"),
        ("".join(f"k{n} = 1\n" for n in range(20_000)), "line 6: there is no key 'k0'"),
        ("#" * 2**20, "limit of 1 MB"),
    ],
    ids=lambda text: text[:20],
)
def test_a_huge_or_deep_file_is_refused(load, line, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load(GOOD + line)


@pytest.mark.parametrize("quote", ['"', "'", '"""', "'''"])
def test_text_and_comments_count_towards_no_limit(load, quote):
    title = "[{." * 100
    assert load(GOOD.replace('"Quiz"', f"{quote}{title}{quote} # {title}")).title == title
