"""Exports of questions small enough to work out by hand."""

import re
import shutil
from decimal import Decimal
from fractions import Fraction

import pytest
from support.lms import read_moodle, read_qti
from support.questions import write_question

from generator.exam.loading import find_exam
from generator.export.exporting import export
from generator.export.whole_weights import weights

FILL = """
    H = q.given("H", "m", 4)
    q.text("The layer is {{ H }} thick.")
    with q.part("Find the stresses.", id="stresses"):
        total_stress = q.step("sigma", H * const(20, "kN/m^3"), "kPa", marks=3, say="Total")
        u = q.step("u", H * const(10, "kN/m^3"), "kPa", marks=1, ask=True, say="Water")
        effective = q.step("s", total_stress - u, "kPa", marks=1.5, ask=True, say="Effective")
        total_stress.mistake("heavy", H * const(30, "kN/m^3"), credit=1, say="Too heavy.")
    with q.part("Double it, and sketch it.", id="double"):
        q.step("d", 2 * effective, "kPa", marks=2, say="Twice")
        q.rubric("sketch", (2.5, "A straight line."))
"""
SUM = """
    a = q.given("a", "m", between(1, 900, step=1))
    with q.part("Double {{ a }}."):
        q.step("b", 2 * a, "m", marks=2, say="Twice")
"""
THEORY = """
    with q.part("Why?"):
        q.rubric("why", (1, "Friction."), (1, "Dilation."), (1, "Cement."), best=2)
"""


@pytest.fixture
def exported(tmp_path):
    def run(to, table='id = "trial.py"', *, title="Test", variants=1, follow_through=50, **bodies):
        for name, body in bodies.items():
            write_question(tmp_path, body, name)
        (tmp_path / "exam.toml").write_text(f"title = '''{title}'''\n[[question]]\n{table}", encoding="utf-8")
        done = export(find_exam(str(tmp_path / "exam.toml")), to, variants, 3, follow_through=follow_through)
        return (read_moodle if to == "moodle" else read_qti)(done.content), "\n".join(done.notes)

    return run


def test_working_marks_go_to_the_box_that_rests_on_them(exported):
    (boxes, essay), notes = exported("moodle", trial=FILL)
    assert [box.weight for box in boxes.questions[0].boxes] == [2, 9, 4]  # 1, 3 + 1.5 and 2 marks
    assert (boxes.name, essay.name) == ("1 Trial (7.5 marks)", "1 Trial: written (2.5 marks)")
    assert "1 (2.5)" in notes


@pytest.mark.parametrize(
    ("percent", "too_few", "too_many"), [(0, "2", None), (50, "1", "1"), (100, None, "2")]
)
def test_a_mistake_loses_its_marks_once_and_what_follows_earns_a_set_share(
    exported, percent, too_few, too_many
):
    (boxes, _), notes = exported("moodle", follow_through=percent, trial=FILL)
    _, effective, double = boxes.questions[0].boxes
    # It loses 2 of the box's 4.5 marks.
    assert (effective.mark(80).percent, effective.mark(80).feedback.text) == (56, "Too heavy.")
    assert double.mark(160).percent == percent and "earlier mistake" in double.mark(160).feedback.text
    assert [effective.mark(typed).percent for typed in (39.59, 39.6, 40.4, 40.41)] == [0, 100, 100, 0]
    for words, marks in (("less than on the key", too_few), ("wrong answers can earn .*", too_many)):
        assert re.findall(rf"{words}: 1 \((\S+) of 7.5\)", notes) == ([marks] if marks else [])
    # A slip in u costs 1 on the key, and here also the 4.5 and the 2 that rest on it.
    assert "One slip can cost this many marks more than on the key: 1 (6.5 of 7.5)" in notes


def test_a_mistake_whose_band_meets_the_right_one_keeps_the_rest_of_its_band(exported):
    body = """
        a = q.given("a", "m", 100)
        with q.part("Copy {{ a }}."):
            q.step("b", 1 * a, "m", marks=2, say="Same").mistake("near", 1.015 * a, credit=1, say="Near.")
    """
    (group,), _ = exported("moodle", trial=body)
    assert [group.questions[0].boxes[0].mark(typed).percent for typed in (101, 101.5, 103)] == [100, 50, 0]


def test_mistakes_that_overlap_each_keep_the_values_nearest_to_them(exported):
    body = """
        a = q.given("a", "m", 100)
        with q.part("Copy {{ a }}."):
            b = q.step("b", 1 * a, "m", marks=4, say="Same")
            b.mistake("one", 2 * a, credit=1, say="One.")
            b.mistake("two", 2.01 * a, credit=3, say="Two.")
    """
    (group,), _ = exported("moodle", trial=body)
    assert [group.questions[0].boxes[0].mark(x).percent for x in (199, 200, 201, 202)] == [25, 25, 75, 75]


def test_shared_working_goes_to_the_boxes_in_whole_marks(exported):
    body = """
        with q.part("Find three."):
            k = q.step("k", 2 * q.given("a", "m", 5), "m", marks=2, say="Twice")
            for n in (2, 3, 4):
                q.step(f"b{n}", n * k, "m", marks=1, ask=True, say="More")
    """
    (group,), notes = exported("moodle", trial=body)
    assert [box.weight for box in group.questions[0].boxes] == [2, 2, 1] and "Fractions" not in notes


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_an_exact_answer_may_have_the_three_figures_that_students_are_told_to_give(exported, to):
    body = """
        with q.part("Weigh it."):
            q.step("m", q.given("a", "g", 1500) - q.given("b", "g", 367), "g", marks=1, kind="exact", say="Net")
    """
    (group,), _ = exported(to, trial=body)
    assert [group.questions[0].boxes[0].mark(x).percent for x in (1133, 1130, 1131)] == [100, 100, 0]


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_the_marks_that_a_guess_can_earn_are_stated(exported, to):
    body = """
        with q.part("Is it deep?"):
            z = q.step("z", 2 * q.given("a", "m", 5), "m", marks=3, say="Twice")
            q.decision("d", call(lambda z: "yes" if z > 1 else "no", z), ["yes", "no"], marks=1, say="So", how="Look.")
    """
    assert "a guess can earn this many more than on the key: 1 (3 of 4)" in exported(to, trial=body)[1]


def test_the_rubric_is_with_the_essay_and_the_essay_has_its_data(exported):
    (boxes, written), _ = exported("moodle", trial=FILL)
    essay = written.questions[0]
    assert essay.marks == 2.5 and "4\u00a0m" in essay.text.text and "A straight line." in essay.grader.text
    assert "straight line" not in essay.text.text + boxes.questions[0].solution.text


def test_canvas_gives_a_mistake_nothing_and_each_item_its_data(exported):
    groups, notes = exported("qti", trial=FILL)
    assert [group.points for group in groups] == [1, 4.5, 2, 2.5]
    assert all("4\u00a0m" in group.questions[0].text.text for group in groups)
    effective = groups[1].questions[0]
    assert [effective.boxes[0].mark(typed).percent for typed in (40, 80)] == [100, 0]
    assert "80\u00a0kPa: Too heavy." in effective.if_wrong.text and "Partial credit" in notes


def test_parts_at_different_places_come_together_with_their_rescaled_marks(exported):
    table = """id = "trial.py"\nparts = ["stresses"]\nmarks = 11\n[[question]]\nid = "other.py"
    [[question]]\nid = "trial.py"\nparts = ["double"]"""
    groups, _ = exported("moodle", table, trial=FILL, other=SUM)
    assert [group.name for group in groups] == [
        "1+3 Trial (13 marks)",
        "1+3 Trial: written (2.5 marks)",
        "2 Trial (2 marks)",
    ]
    assert [box.weight for box in groups[0].questions[0].boxes] == [2, 9, 2]


def test_bonus_parts_stay_outside_the_total(exported):
    body = FILL.replace('id="double"', 'id="double", bonus=True')
    groups, notes = exported("moodle", trial=body)
    assert [group.name.rpartition("(")[2] for group in groups] == [
        "5.5 marks)",
        "2 bonus marks)",
        "2.5 bonus marks)",
    ]
    assert "4\u00a0m" in groups[1].questions[0].text.text and "Bonus" in notes
    groups, notes = exported("qti", trial=body)
    assert [group.points for group in groups] == [1, 4.5, 0, 0] and "Bonus" in notes


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_a_question_that_never_varies_is_written_once(exported, to):
    (group,), _ = exported(to, variants=5, trial=THEORY)
    (essay,) = group.questions
    assert essay.marks == 2 and "Any 2 of these 3" in essay.solution.text


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_a_pool_of_single_questions_is_one_group(exported, to):
    (group,), notes = exported(to, 'pool = ["one.py", "two.py"]', variants=12, one=SUM, two=THEORY)
    assert {question.name.split()[0] for question in group.questions} == {"one", "two"}
    assert "pool" not in notes


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_a_pool_that_would_be_split_keeps_one_question_and_says_so(exported, to):
    groups, notes = exported(to, 'pool = ["one.py", "two.py"]\nmarks = 10', variants=12, one=SUM, two=FILL)
    (kept,) = {question.name.split()[0] for group in groups for question in group.questions}
    assert f"every variant has {kept}" in notes


def test_tiny_values_are_scaled_for_canvas_only(exported):
    body = """
        a = q.given("a", "m/s", 1.2e-8)
        with q.part("Double {{ a }}."):
            q.step("k", 2 * a, "m/s", marks=1, say="Twice")
    """
    (group,), notes = exported("qti", trial=body)
    (answer,) = group.questions[0].boxes[0].answers
    assert (answer.low, answer.high) == (Decimal("23.76"), Decimal("24.24")) and "Tiny" in notes
    assert "in units of 10−9 m/s" in group.questions[0].text.text
    (group,), _ = exported("moodle", trial=body)
    assert [group.questions[0].boxes[0].mark(typed).percent for typed in (2.376e-8, 2.375e-8)] == [100, 0]


@pytest.mark.parametrize("source", ["[1, 2, 3, 4, 5]", "choice([1, 2], [1, 2, 3])"])
def test_canvas_asks_one_value_of_a_long_or_uneven_column(exported, source):
    body = SUM.replace("between(1, 900, step=1)", source)
    (group,), notes = exported("qti", variants=16, trial=body)
    assert group.points == 2 and "Whole columns" in notes


def test_a_label_that_is_an_answer_is_not_shown(exported):
    body = """
        a = q.given("a", "m", [3, 5])
        with q.part("From {{ a }}."):
            b = q.step("b", 77 * a, "m", marks=1, ask=True, say="First")
            q.step("c", 2 * b, "m", marks=1, ask=True, labels=b, say="Second")
    """
    (group,), _ = exported("moodle", trial=body)
    assert len(group.questions[0].boxes) == 4 and "231" not in group.questions[0].text.text


def test_weights_that_would_overflow_moodles_mark_are_rounded():
    found = weights([Fraction(1, n) for n in (7, 11, 13, 17, 19) for _ in range(n)])
    assert sum(found) < 100_000 and found[0] / sum(found) == pytest.approx(1 / 35, rel=0.005)


AWKWARD = "<script>x</script> &lt; ]]> {1:NM:=5} {#1} a~b #c \\} \\# \\( $$ %50%"
AWKWARD_QUESTION = f"""
    import re
    words = {AWKWARD!r}
    said = re.sub(r"([^\\w ])", r"\\\\\\1", words)
    a = q.given("a", "m", 4)
    with q.part("Take {{{{ a }}}}. " + said):
        b = q.step("b", 2 * a, "m", marks=2, ask=True, say="Twice")
        b.mistake("words", 3 * a, credit=1, say=said + " \\\\\\\\")
        b.mistake("maths", 5 * a, say=r"$\\frac{{a}}{{b}} < \\{{c~\\#\\}} \\text{{5 \\%}}$")
        picked = call(lambda b: words if b < 9 else "=no", b)
        q.decision("pick", picked, ["=no", words, "\\\\"], marks=1, ask=True, say="Pick", how="Look.")
"""


def seen(page):
    assert "script" not in page.tags
    return page.text.replace("\u2060", "")


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_awkward_text_stays_text(exported, to):
    title = f"/{AWKWARD} a/b/"
    table = f"id = \"trial.py\"\ntitle = '''{title}'''"
    groups, _ = exported(to, table, title=title, trial=AWKWARD_QUESTION)
    assert groups[0].path[-2] == title and title in groups[0].name
    number, choice = (box for group in groups for box in group.questions[0].boxes)
    assert AWKWARD in seen(groups[0].questions[0].text) and number.mark(8).percent == 100
    options = [(answer.word.replace("\u2060", ""), answer.percent) for answer in choice.answers]
    assert options == [("=no", 0), (AWKWARD, 100), ("\\", 0)]


def test_awkward_feedback_survives_moodles_unescaping(exported):
    (group,), _ = exported("moodle", trial=AWKWARD_QUESTION)
    question = group.questions[0]
    assert seen(question.boxes[0].mark(12).feedback) == AWKWARD + " \\"
    assert seen(question.boxes[0].mark(20).feedback) == "a/b < {c #}5 %"
    assert "$$" not in question.text.text and question.text.text.count(r"\(") == question.text.text.count(
        r"\)"
    )


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_control_characters_and_long_titles_leave_the_file_readable(exported, to):
    (group,), _ = exported(
        to, f'id = "trial.py"\ntitle = "a\\u0001b {"&/" * 200}"', title="<" * 400, trial=SUM
    )
    assert group.name.startswith("1 a b") and group.name.endswith("(2 marks)")


def test_text_too_long_for_canvas_is_reported(exported):
    _, notes = exported("qti", trial=SUM.replace("Double", "Read on. " * 2000))
    assert "16 kB" in notes


@pytest.mark.browser
def test_a_canvas_item_fits_a_phone_and_shows_its_figures(tmp_path):
    from playwright.sync_api import sync_playwright

    question = read_qti(export(find_exam("strip-load"), "qti", 1, 3).content)[1].questions[0]
    (tmp_path / "images").mkdir()
    for image in (*question.text.images, *question.solution.images):
        name = image["src"].partition("/")[2]
        (tmp_path / name).write_bytes(question.files[name])
    source = (question.text.source + question.solution.source).replace("%24IMS-CC-FILEBASE%24/", "")
    (tmp_path / "item.html").write_text(f"<!doctype html><meta charset=utf-8>{source}", encoding="utf-8")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program) as browser:
        page = browser.new_page(viewport={"width": 360, "height": 700})
        page.goto((tmp_path / "item.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) >= 2 and min(widths) > 300


KINDS = """
    phi, tau = q.given("phi", "deg", 30), q.given("tau", "kPa", 50)
    with q.part("Find them."):
        plane = q.step("plane", deg(45) + phi / 2, "deg", marks=1, ask=True, kind="plane", say="Plane")
        plane.mistake("whole", deg(45) + phi, credit=0.5, say="Not halved.")
        q.step("pair", deg(45) - phi / 2, "deg", marks=1, ask=True, kind="plane-pair", say="Planes")
        q.step("shear", 2 * tau, "kPa", marks=1, ask=True, kind="magnitude", say="Shear")
        q.step("normal", 3 * tau, "kPa", marks=1, ask=True, say="Normal")
"""


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_every_form_of_a_plane_or_a_magnitude_is_right(exported, to):
    groups, _ = exported(to, trial=KINDS)
    plane, pair, shear, normal = (box for group in groups for box in group.questions[0].boxes)
    for box, right, wrong in (
        (plane, (60, 240, -120, -120.3), (-60, 120)),
        (pair, (30, -30, 150, 210), (60, 120)),
        (shear, (100, -100, -100.5), (280,)),
        (normal, (150,), (-150,)),
    ):
        assert {box.mark(typed).percent for typed in right} == {100}
        assert {box.mark(typed).percent for typed in wrong} == {0}
    assert [plane.mark(typed).percent for typed in (75, -105)] == ([50, 50] if to == "moodle" else [0, 0])


def test_an_impossible_value_earns_nothing_in_its_own_box_or_in_later_ones(exported):
    body = """
        a = q.given("a", "kPa", 100)
        with q.part("Take 30 % off.", id="less"):
            off = q.step("off", 0.3 * a, "kPa", marks=1, say="Off")
            b = q.step("b", a - off, "kPa", marks=3, possible=POSITIVE, say="Less")
            b.mistake("reversed", off - a, credit=2, say="Reversed.")
            b.mistake("added", off + a, credit=2, say="Added.")
        with q.part("Square it.", id="square"):
            q.step("c", b * b + a * b, "kPa^2", marks=2, say="Square")
    """
    (group,), _ = exported("moodle", trial=body)
    less, square = group.questions[0].boxes
    assert (less.mark(130).percent, square.mark(29_900).percent) == (75, 50)
    assert (less.mark(-70).percent, square.mark(-2100).percent) == (0, 0)
    assert less.mark(-70).feedback.text == "Reversed."


def test_the_boxes_of_a_column_are_worth_what_the_key_says(exported):
    body = """
        a = q.given("a", "m", [1, 2, 3])
        with q.part("Double them."):
            q.step("b", 2 * a, "m", marks=2, say="Twice")
    """
    groups, _ = exported("qti", trial=body)
    assert [group.points for group in groups] == [0.75, 0.75, 0.5]


@pytest.mark.parametrize("to", ["moodle", "qti"])
def test_another_valid_method_is_right_within_its_own_range(exported, to):
    body = """
        a = q.given("a", "m", 100)
        with q.part("Estimate it."):
            q.step("b", 2 * a, "m", marks=2, say="Twice").route("generous", 3 * a, differs=True, say="Thrice")
    """
    (group,), _ = exported(to, trial=body)
    marks = [group.questions[0].boxes[0].mark(typed).percent for typed in (200, 250, 297, 303, 304)]
    assert marks == [100, 0, 100, 100, 0]
