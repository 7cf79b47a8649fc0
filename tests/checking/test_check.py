"""Each thing that `check` promises to catch is caught in a deliberately broken question."""

from dataclasses import replace

import pytest
from support.command import geoexam, geoexam_json
from support.questions import write_question

from generator.checking.audit import number_faults
from generator.checking.report import check_file
from generator.variant.bank import load
from generator.variant.data import WrongPath
from generator.variant.solver import draw

GIVEN = 'a = q.given("a", "m", between(1, 9, step=1))\n'
PART = GIVEN + 'with q.part("Find it.", marks=2):\n    '
SOUND = PART + 'y = q.step("y", 3 * a, "m", marks=2, say="It")\n'

BROKEN = {
    "non-finite": (
        PART + 'q.step("y", a * a / (a - const(5, "m")), "m", marks=2, say="It")',
        "divides by zero",
    ),
    "dimension": (PART + 'q.step("y", a * a, "m", marks=2, say="It")', "line 5: Wrong dimension"),
    "marks": (PART + 'q.step("y", a, "m", marks=1.5, say="It")', "add up to 1.5, not 2"),
    "calculator": (
        PART + 'big = q.step("big", const(1e7, "m") + a / 7000, "m", marks=1, kind="exact", say="Big")\n'
        '    q.step("y", big - const(1e7, "m"), "m", marks=1, say="Small")',
        "on a calculator",
    ),
    "mistake": (
        SOUND + 'y.mistake("near", 3.001 * a, when=a < 9, say="Near.")',
        "'near' lands inside",
    ),
    "range": (PART + 'q.step("y", a / 7, "m", marks=2, figures=1, say="It")', "outside its range"),
    "draw": (SOUND + 'q.require(a > 10, "it is long")', "it is long"),
    "derivation": (
        PART
        + 'x, y = symbol("x"), symbol("y")\n    d = q.derivation("d")\n    square = d.state(y, x**2, say="Given")\n'
        '    d.follows(diff(y, x), 3 * x, using=[square], marks=2, say="Slope")',
        "line 8: this line does not follow",
    ),
    "page": (SOUND + 'q.text("The answer is {{ y }}.")', "line 6: 'y' is not known here"),
    "figure": (
        SOUND + "from generator.drawing import Sketch\n@q.figure()\ndef figure(v):\n    s = Sketch('Line')\n"
        "    s.line([(0, 0), (1, 1)])\n"
        "    s.label((0, 0), 'One', fixed=True)\n    s.label((0, 0), 'Two', fixed=True)\n    return s",
        "figure 'Line'",
    ),
    "script": (
        SOUND + 'q.script("Half.", {"y": "3 m"}, given={"a": 2}, earns={"y": "full"})',
        "y earns 0, not 2",
    ),
    "route": (SOUND + 'y.route("other", 4 * a, say="Other")', "too far from y"),
    "unasked": (
        PART + 'q.step("x", 2 * a, "m", marks=1, say="One")\n    q.step("y", 3 * a, "m", marks=1, say="Two")',
        "line 5: x has marks, but it is not asked for and no answer uses it, so y alone",
    ),
    "datum": (
        'q.text("{% if a == 1 %}It is one metre long.{% else %}It is longer.{% endif %}")\n' + SOUND,
        "the wording uses a but does not always state it",
    ),
    "files": (SOUND + f"open({__file__!r}).close()", "which is outside its folder"),
    "load": (GIVEN + "q.stpe()", "line 4"),
}


@pytest.mark.parametrize("kind", BROKEN)
def test_a_broken_question_is_caught(kind, tmp_path):
    source, message = BROKEN[kind]
    faults = check_file(write_question(tmp_path, source), 40).faults
    assert [fault.kind for fault in faults] == [kind]
    assert message in faults[0].message


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ('q.step("y", cases((x < a, 9 * x), otherwise=x), "m", marks=1, say="It")', "into another case"),
        ('q.step("y", x - 0.9 * a, "m", marks=1, say="It")', "is over ±40%"),
        (
            'x.mistake("doubled", 2 * a, say="Doubled.")\n    q.step("y", x + 900 * a, "m", marks=1, say="It")',
            "leaves the final answers of part 'a' in or beside their ranges",
        ),
    ],
)
def test_a_range_that_is_too_wide_in_every_draw_is_caught(steps, message, tmp_path):
    source = PART + 'x = q.step("x", a, "m", tol=0.1, marks=1, say="Read")\n    ' + steps
    faults = check_file(write_question(tmp_path, source), 3).faults
    assert [fault.kind for fault in faults if message in fault.message] == ["range"]


def test_a_script_that_earns_what_it_states_is_no_fault(tmp_path):
    script = 'q.script("Right.", {"y": "600 cm"}, given={"a": 2}, earns={"y": 2, "a": "full"})'
    assert check_file(write_question(tmp_path, SOUND + script), 3).faults == []


def test_a_listed_wrong_answer_inside_the_range_is_caught(tmp_path):
    question = load(write_question(tmp_path, SOUND + 'y.mistake("double", 2 * a, say="Doubled.")'))
    variant = draw(question, 1)
    inside = replace(variant, wrong=(WrongPath("double", {"y": variant.values["y"] * 1.001}),))
    assert [fault.kind for fault in number_faults(question.plan(), inside)] == ["mistake"]


def test_the_report_of_a_sound_question(tmp_path):
    (report,) = geoexam_json("check", write_question(tmp_path, SOUND + 'q.require(a <= 3, "it is short")'))
    assert (report["seeds"], report["distinct"], report["faults"]) == (200, 3, [])
    assert report["acceptance"] == pytest.approx(1 / 3, abs=0.06)
    assert (report["spread"]["y"]["low"], report["spread"]["y"]["high"]) == (3, 9)


def test_a_fault_exits_with_1_and_bad_input_with_2(tmp_path):
    write_question(tmp_path, BROKEN["marks"][0])
    assert "FAULT marks" in geoexam("check", tmp_path, "--seeds", 2, status=1).stdout
    assert "Did you mean 'strip-load'" in geoexam("check", "strip-lod", status=2).stderr
