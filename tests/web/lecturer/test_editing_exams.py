import shutil
import tomllib

import pytest
from support.command import ROOT
from support.lecturer import QUIZ
from support.site import CLAY_STRESS, words

from generator.exam.loading import bundled_exams, load_exam
from generator.variant.bank import load


def test_every_common_setting_reaches_the_exam(page):
    settings = {"paper": "letter", "answers": "space", "language": "fr", "decimal": "comma", "currency": "£"}
    for key, value in settings.items():
        page.set([key], value)
    page.set(["answer_boxes"], "")
    page.set(["cover", "instructions"], "One.\r\n\r\n  Two. ")
    page.change("arrange", how="remove", at=["question", 1])
    page.change("add", id="strip-load")
    for key, value in {"parts": "initial", "multiple_choice": "5", "marks": "3"}.items():
        page.set(["question", 1, key], value)
    page.set(["units"], "us")
    page.change("arrange", how="add-choice")
    exam = load_exam(page.folder / "quiz.toml")
    assert (exam.paper, exam.answers, exam.currency, exam.answer_boxes) == ("letter", "space", "£", False)
    assert (exam.language.path.stem, exam.language.decimal) == ("fr", "comma")
    assert (exam.units, exam.sections[1].slots[0].parts) == ("us", ("initial",))
    assert exam.cover.instructions == ["One.", "Two."]
    assert exam.sections[1].slots[0].multiple_choice.options == 5
    assert "2 questions · 3 marks" in page.words("questions")


def test_comments_and_keys_that_the_page_does_not_know_survive(page):
    text = QUIZ.replace("marks = 7", "future = { a = 1 }\nmarks = 7").replace(
        "\n\n# Always", '\ncolour = "red"\n\n# Always'
    )
    (page.folder / "quiz.toml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    page.set(["question", 1, "marks"], "7,5")
    assert (page.folder / "quiz.toml").read_bytes() == text.replace("= 7", "= 7.5").replace(
        "\n", "\r\n"
    ).encode()
    assert "There is no key 'colour'" in page.words("questions")


@pytest.mark.parametrize(
    ("at", "typed", "said"),
    [
        (["question", 1, "marks"], "ten", "Type a number, such as 10 or 7.5."),
        (["question", 1, "marks"], "0", "This should be greater than 0."),
        (["question", 0, "space"], "400", "This should be less than or equal to 230."),
        (["title"], "  ", "Give the exam a title."),
        (["cover", "course"], "x" * 601, "at most 600"),
        (["question", 1, "parts"], "", "Keep at least one part"),
        (["currency"], "1e3", "such as"),
    ],
)
def test_a_value_that_cannot_be_is_refused_and_not_saved(page, at, typed, said):
    assert said in page.set(at, typed, 422)["error"]
    assert page.text == QUIZ


def test_a_fault_between_fields_is_saved_and_shown_beside_one(page):
    page.set(["total"], "12")
    after_field = words(page.html("questions").partition('id="f-total"')[2])
    assert "The marks add up to 10, not 12. Change the marks, or this number." in after_field[:200]
    assert "not ready" in page.change("build", 422)["error"]


def test_fixed_data_are_never_read_in_other_units(page):
    fixed = QUIZ + '[[question]]\nid = "water-table-drop"\ngiven = { H_clay = 8 }\n'
    (page.folder / "quiz.toml").write_text(fixed, encoding="utf-8")
    assert "present units" in page.set(["units"], "us", 422)["error"]
    page.set(["question", 2, "given"], "")
    page.set(["units"], "us")


def test_an_outside_edit_is_never_overwritten(page):
    shown = page.version
    swapped = QUIZ.replace('id = "oedometer-permeability"', 'id = "strip-load"')
    (page.folder / "quiz.toml").write_text(swapped, encoding="utf-8")
    page.set(["question", 1, "marks"], "9", 409, version=shown)
    page.change("arrange", 409, how="remove", at=["question", 0], version=shown)
    page.change("build", 409, version=shown)
    page.change("undo", 409, version=shown, to=shown)
    assert page.text == swapped
    page.set(["title"], "Resit", version=shown)
    assert page.text == swapped.replace('"Quiz"', '"Resit"')


def test_undo_brings_back_a_removed_question_with_its_comment(page):
    removed = page.change("arrange", how="remove", at=["question", 0])
    assert "Always asked" not in page.text
    page.change("undo", to=removed["before"])
    assert page.text == QUIZ


def test_multiple_choice_in_words(page):
    page.change("arrange", how="add-options")
    at = ["question", 2]
    page.set([*at, "text"], r"Which is $\sigma'$?")
    for _ in range(2):
        page.change("arrange", how="remove", at=[*at, "options", 2])
    for index, text in enumerate(("Total", "Effective")):
        page.set([*at, "options", index, "text"], text)
        page.set([*at, "options", index, "right"], "on" * index)
    page.set([*at, "marks"], "2")
    assert tomllib.loads(page.text)["question"][2]["options"] == [
        {"text": "Total"},
        {"text": "Effective", "right": True},
    ]
    assert "3 questions · 12 marks Questions" in page.words("questions")


@pytest.mark.parametrize("id", bundled_exams())
def test_a_bundled_exam_is_started_from_and_shown_without_a_fault(page, id):
    names = [page.client.post("/api/start", json={"like": id}).json["go"].split("/")[2] for _ in range(2)]
    assert names[1] == names[0].replace(".toml", "-2.toml")
    page.exam = names[0]
    assert (
        tomllib.loads(page.text)["question"]
        == tomllib.loads(bundled_exams()[id].read_text("utf-8"))["question"]
    )
    assert 'class="fault"' not in page.html("questions")


def test_a_damaged_file_is_listed_and_says_where(page):
    (page.folder / "quiz.toml").write_text('title = "Quiz"\npaper = a4\n', encoding="utf-8")
    assert "quiz.toml" in page.client.get("/api/view/").json["html"]
    assert page.get("questions").json["error"].startswith("quiz.toml, line 2")
    page.post("set", 422, version="", at=["title"], value="x")


def test_the_folders_own_questions_are_offered_and_no_other_file_is_run(page):
    (page.folder / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    (page.folder / "broken.py").write_text(
        "from generator.model import Question\nQuestion(", encoding="utf-8"
    )
    (page.folder / "tidy.py").write_text(f"open({str(page.folder / 'ran')!r}, 'w')", encoding="utf-8")
    shown = page.words("bank?search=deep+point")
    assert "Stress in a <b>clay</b>" in shown and "broken.py, line 2" in shown
    page.change("add", id="clay_stress.py")
    page.change("add", 404, id="tidy.py")
    assert "3 questions · 19 marks" in page.words("questions")
    assert not (page.folder / "ran").exists()


def test_forms_are_picked_in_the_bank_and_changed_in_the_exam(page):
    shutil.copy(ROOT / "tests/relations/questions/permeameter.py", page.folder)
    first, second, *_ = load(page.folder / "permeameter.py").forms
    page.change("add", id="permeameter.py", form=second)
    buttons = [
        page.words(f"bank?id=permeameter.py&form={form}").count("Add to the exam") for form in (first, second)
    ]
    assert buttons == [1, 0]
    assert f'<option value="{second}" selected>' in page.html("questions")
    page.set(["question", 2, "form"], first)
    assert load_exam(page.folder / "quiz.toml").sections[2].slots[0].pool[0].form_name == first


def test_other_numbers_and_the_key_are_real_pages(page):
    def sample(**query):
        return page.client.get("/api/sample/question", query_string={"id": "strip-load", **query}).json[
            "html"
        ]

    first, other, key = (words(html) for html in (sample(), sample(seed="2"), sample(key="yes")))
    assert "Mohr" in first and first != other and first == words(sample())
    assert "Marking key" in key and "Marking key" not in first
