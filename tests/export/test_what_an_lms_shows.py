"""Pop-up feedback, emoticons, tables, pictures and Canvas's comments."""

import re
from io import BytesIO

import pytest
from PIL import Image
from support.lms import read_moodle, read_qti
from support.questions import write_question

from generator.exam.loading import find_exam
from generator.export.exporting import export
from generator.export.line_maths import line_maths


def first(folder, body, to="moodle"):
    done = export(find_exam(str(write_question(folder, body))), to, 1, 3)
    groups = (read_moodle if to == "moodle" else read_qti)(done.content)
    return groups[0].questions[0], "\n".join(done.notes)


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"\sigma'_{v0} = \sigma - u", "σ′<sub>v0</sub> = σ − u"),
        (r"\frac{1}{2}\gamma H^2", "(1/2)γH<sup>2</sup>"),
        (r"x = \frac{a + b}{2\sqrt{c}} + 1", "x = (a + b)/(2√(c)) + 1"),
        (r"\frac{\frac{a}{b}}{c}", "(a/b)/c"),
        (r"\frac{a}{\mathrm{b + c}}", "a/(b + c)"),
        (r"a / \frac{b}{c}", "a/(b/c)"),
        (r"\left(\frac{a}{b}\right)^2", "(a/b)<sup>2</sup>"),
        (r"\displaystyle a < b", "a &lt; b"),
    ],
)
def test_maths_on_one_line_keeps_its_meaning(tex, shown):
    assert line_maths(tex) == shown


def test_nothing_is_left_for_the_emoticon_filter(tmp_path):
    body = "".join(
        f'with q.part("Find $f(h)$, $g(n)$ or (y) :).", id="p{n}"):\n'
        f'    q.step("k{n}", q.given("a{n}", "m", 3), "m", marks=1, say=r"See $\\text{{(n)}}$")'
        f'.mistake("m{n}", const(18, "m"), say="As in (h).")\n'
        for n in range(8)
    )
    question, _ = first(tmp_path, body)
    written = question.text.source + question.solution.source + question.boxes[0].mark(18).feedback.source
    assert not re.search(r"\([hny]\)|:\)", written)
    assert "Part (h)" in question.text.text.replace("\u2060", "") and r"\(f(h{})\)" in written


@pytest.mark.parametrize("across", [False, True])
def test_a_table_to_complete_holds_its_boxes(tmp_path, across):
    body = f"""
        a = q.given("a", "m", [3, 5])
        with q.part("Complete the table."):
            b = q.step("b", 2 * a, "m", marks=2, ask=True, say="Twice")
            c = q.step("c", 7 * a, "m", marks=2, ask=True, say="Seven times")
            q.table(a, b, c, caption="Depths", across={across})
            q.step("d", total(c), "m", marks=1, ask=True, say="Sum")
    """
    question, _ = first(tmp_path, body)
    table, after = question.text.source.split("</table>")
    rows = [re.findall(r'data-box="(\d)"', row) for row in table.split("<tr>")]
    assert list(filter(None, rows)) == ([["1", "2"], ["3", "4"]] if across else [["1", "3"], ["2", "4"]])
    assert re.findall(r'data-box="(\d)"', after) == ["5"]
    assert question.fraction([6, 10, 21, 35, 56]) == 1
    assert re.search(r'<caption style="[^"]*font-size:1em', table)


def test_a_figure_has_a_small_palette_on_white():
    question = read_moodle(export(find_exam("strip-load"), "moodle", 1, 3).content)[0].questions[0]
    pictures = [Image.open(BytesIO(png)) for png in question.files.values()]
    assert pictures and all(picture.mode == "P" and len(picture.getcolors()) <= 64 for picture in pictures)
    assert {picture.convert("RGB").getpixel((0, 0)) for picture in pictures} == {(255, 255, 255)}


def test_a_long_canvas_solution_gives_its_early_steps_as_results(tmp_path):
    body = """
        x = q.given("a", "m", 1)
        with q.part("Go on adding."):
            for n in range(1, 41):
                x = q.step(f"x{n}", x + const(1, "m"), "m", marks=1, say=f"Step {n} adds one more metre to the last")
    """
    question, notes = first(tmp_path, body, "qti")
    said = question.solution.text
    assert 3000 < len(question.solution.source) <= 5120 and "Long solutions (1)" in notes
    assert "Earlier results: x1\u00a0=\u00a02\u00a0m" in said and "Step 1 " not in said and "Step 40 " in said


def test_a_rubric_too_long_for_canvas_is_kept_whole_and_reported(tmp_path):
    body = 'with q.part("Why?"):\n    q.rubric("why", (1, "Friction. " * 600), (1, "The last point."))'
    question, notes = first(tmp_path, body, "qti")
    assert "The last point." in question.solution.text and "Comments over 5 kB (1)" in notes
