import re
from textwrap import dedent

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.command import ROOT
from support.questions import write_question

from generator.document.pages import Pages
from generator.errors import InputError
from generator.exam.codes import ALPHABET, code_for, is_valid
from generator.exam.loading import find_exam, load_exam
from generator.exam.paper import Sitting, original_paper
from generator.exam.scaling import apportioned

TWO_REGIMES = """
    a = q.given("a", "", between(1, 9, step=1))
    q.regime("small", when=a < 5), q.regime("large", when=a >= 5)
    with q.part("Double {{ a }}."):
        q.step("y", 2 * a, marks=2, say="Double")
"""


@pytest.fixture
def exam(tmp_path):
    def loaded(text, encoding="utf-8", newline="\n"):
        write_question(tmp_path, TWO_REGIMES)
        path = tmp_path / "my exam.toml"
        path.write_text(
            'title = "Géotechnique"\n' + dedent(text).lstrip("\n"), encoding=encoding, newline=newline
        )
        return load_exam(path)

    return loaded


def papers(exam, count=12, seed=1):
    sitting = Sitting(exam, seed)
    return [sitting.paper(f"variant:{number}") for number in range(count)]


def test_givens_are_fixed_narrowed_and_listed(exam):
    drawn = papers(
        exam("""
            [[question]]
            id = "water-table-drop"
            [question.given]
            H_clay = 8
            H_sand = { min = 10, max = 11 }
            cv = { one_of = [2, 3] }
            Cc = { max = 0.3 }
        """)
    )
    values = [paper.items[0].variant.values for paper in drawn]
    assert [{v[name] for v in values} for name in ("H_clay", "H_sand", "cv")] == [{8}, {10, 11}, {2, 3}]
    assert max(v["Cc"] for v in values) <= 0.3


def test_a_regime_is_held_or_follows_from_the_givens(exam):
    for setting in ('regime = "large"', "given = { a = { min = 7 } }"):
        held = exam(f'[[question]]\nid = "trial.py"\n{setting}')
        assert {paper.items[0].variant.regime for seed in range(6) for paper in papers(held, 2, seed)} == {
            "large"
        }


def test_a_pool_is_drawn_for_each_paper_with_equal_marks(exam):
    drawn = papers(exam('[[question]]\npool = ["strip-load", "trial.py"]\nmarks = 20'))
    assert {paper.items[0].question.id for paper in drawn} == {"strip-load", "trial"}
    assert [paper.total for paper in drawn] == pytest.approx([20] * 12)


def test_parts_at_different_places_share_a_draw(exam):
    (paper,) = papers(
        exam("""
            banks = ["."]
            [[question]]
            id = "strip-load"
            parts = ["initial"]
            [[question]]
            title = "Mixed"
            marks = 26
            [[question.item]]
            id = "trial"
            [[question.item]]
            id = "strip-load"
            parts = ["principal-stresses"]
        """),
        1,
    )
    first, _, last = paper.items
    assert [(item.number, item.total) for item in paper.items] == [("1", 11), ("2.1", 4), ("2.2", 22)]
    assert first.variant is last.variant
    assert [question["marks"] for question in paper.summaries()] == [33, 4]


def test_the_key_works_out_what_an_omitted_part_would_have_given(exam):
    pages = Pages(original_paper(exam('[[question]]\nid = "strip-load"\nparts = ["principal-planes"]')))
    assert "Preliminary working" in repr(pages.key()) and "25.46" in repr(pages.key())
    assert [aid.title for aid in pages.aids] == ["stresses under a uniform strip load"]


def test_the_paper_lists_data_that_the_wording_leaves_out(tmp_path):
    source = 'g = q.given("g", "m/s^2", 9.8, say="gravity")\n'
    source += 'with q.part("Double it."):\n    q.step("y", 2 * g, "m/s^2", marks=1, say="It")'
    paper = repr(Pages(original_paper(find_exam(str(write_question(tmp_path, source))))).paper())
    assert "gravity" in paper and "9.8" in paper and "19.6" not in paper


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_on_windows(exam, encoding):
    assert exam('[[question]]\nid = "trial.py"', encoding, "\r\n").title == "Géotechnique"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '[[question]]\nid = "strip-lod"',
            "line 3: There is no question 'strip-lod'. Did you mean 'strip-load'?",
        ),
        (
            '[[question]]\nid = "trial.py"\n[[question]]\nid = "strip-load"\nmark = 3',
            "line 6: there is no key 'mark'. Did you mean 'marks'?",
        ),
        (
            '[cover]\ninstitute = "X"\n[[question]]\nid = "trial.py"',
            "line 3: there is no key 'institute'. Did you mean 'institution'?",
        ),
        (
            '[cover]\npaper = "a4"\n[[question]]\nid = "trial.py"',
            "line 3: the key 'paper' does not belong here",
        ),
        (
            '[[question]]\npool = [\n"strip-load",\n"shet-pile-failure",\n]',
            "line 5: There is no question 'shet-pile-failure'",
        ),
        (
            '[[question]]\nid = "strip-load"\nparts = ["inital"]',
            "line 4: strip-load has no part 'inital'. Did you mean 'initial'?",
        ),
        (
            '[[question]]\nid = "trial.py"\nregime = "smal"',
            "line 4: trial has no regime 'smal'. Did you mean 'small'?",
        ),
        (
            '[[question]]\nid = "strip-load"\n[question.given]\nB = 4\nsigma_V = 3',
            "line 6: strip-load has no given 'sigma_V'. Did you mean 'sigma_v'?",
        ),
        ('[[question]]\nid = "strip-load"\ngiven = { B = -4 }', "line 4: B must be above 0"),
        (
            '[[question]]\nid = "strip-load"\ngiven = { B = { min = 9, max = 4 } }',
            "line 4: the range of B, from 9 to 4, is empty",
        ),
        (
            '[[question]]\n[[question.item]]\nid = "trial.py"\n[[question.item]]\nidd = "x"',
            "line 6: there is no key 'idd'",
        ),
        (
            '[[question]]\nid = "trial.py"\n[[question]]\nid = "trial.py"',
            "line 5: part 'a' of trial is already in the exam",
        ),
        ('[[question]]\npool = ["strip-load", "trial.py"]', "line 3: a pool's questions need equal marks"),
        ('[[question]]\nid = "trial.py"\nmarks = "ten"', "line 4: 'marks' should be a valid number"),
        ('paper = "a3"\n[[question]]\nid = "trial.py"', "line 2: 'paper' should be 'a4' or 'letter'"),
        ('total = 5\n[[question]]\nid = "trial.py"', "line 2: the marks add up to 2, not 5"),
        (
            '[cover]\nlogo = "crest.png"\n[[question]]\nid = "trial.py"',
            "line 3: there is no PNG, JPEG or SVG file",
        ),
        ('[question]\nid = "trial.py"', "line 2: write [[question]], with double brackets"),
        ("[[question]]\nid = “trial”", "Use straight quotes"),
        ("", "there is no [[question]]"),
    ],
)
def test_an_error_names_the_line_and_the_mend(exam, text, message):
    with pytest.raises(InputError, match=r"my exam\.toml.*" + re.escape(message)):
        exam(text)


@given(
    st.lists(st.integers(0, 12).map(lambda halves: halves / 2), min_size=1).filter(any), st.integers(1, 200)
)
def test_rescaled_marks_add_up_and_leave_no_step_empty(marks, total):
    shares = apportioned(marks, total)
    assert sum(shares) == pytest.approx(total)
    assert [share > 0 for share in shares] == [mark > 0 for mark in marks]
    assert shares == pytest.approx([mark * total / sum(marks) for mark in marks], abs=0.5)


@given(st.integers())
def test_a_code_resists_any_one_wrong_character_and_any_swap(seed):
    code = code_for(seed, "variant:1")
    slips = {code[:i] + other + code[i + 1 :] for i in range(len(code)) for other in ALPHABET}
    slips |= {code[:i] + code[i + 1] + code[i] + code[i + 2 :] for i in range(len(code) - 1)}
    assert set(filter(is_valid, slips)) == {code}


def test_a_question_can_start_a_page(exam):
    text = '[[question]]\nid = "trial.py"\n[[question]]\nid = "sheet-pile-failure"\nnew_page = %s'
    papers = [repr(Pages(original_paper(exam(text % flag))).paper()) for flag in ("false", "true")]
    assert [paper.count("PageBreak") for paper in papers] == [0, 1]


def test_the_manuals_example(tmp_path):
    manual = (ROOT / "docs" / "exam-files.md").read_text(encoding="utf-8")
    (tmp_path / "exam.toml").write_text(re.search(r"```toml\n(.*?)```", manual, re.S)[1], encoding="utf-8")
    (paper,) = papers(load_exam(tmp_path / "exam.toml"), 1)
    assert [item.total for item in paper.items] == [20, 20, 10]
    assert ("Date", "15 March 2027") in Pages(paper).paper().cover.facts
