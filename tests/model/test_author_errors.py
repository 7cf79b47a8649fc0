"""The slips that authors make are refused at their line, and none reaches a key."""

import re

import pytest
from support.questions import write_question

from generator.checking.audit import page_faults
from generator.errors import InputError
from generator.variant.bank import load
from generator.variant.question_faults import require_sound
from generator.variant.solver import draw

DATA = """\
import math
H = q.given("H", "m", between(3, 9, step=1))
d = q.given("d", "mm", 250)
w = q.given("w", "%", 20)
phi = q.given("phi", "deg", 30)
z = q.given("z", "m", [1, 2, 6])
soil = q.given("soil", "", choice("sand", "clay"))
with q.part("First."):
    a = q.step("a", 2 * H, "m", marks=1, say="Twice")
"""


def step(formula, unit="m", more=""):
    return f'    b = q.step("b", {formula}, "{unit}", marks=1, say="Next"{more})'


# The slip is on the last line, or on the one marked.
SLIPS = {
    "typo": (step("Hh"), "Did you mean 'H'"),
    "math": (step("math.log(H)"), "not those of math"),
    "caret": (step("H ^ 2", "m^2"), "Write ** for a power"),
    "caret in a number": ('k = q.given("k", "m/s", 2 * 10 ^ -3)', "Write ** for a power"),
    "== in a condition": ('q.require(H == 2 * d, "so")', "equals(a, b)"),
    "== in an if": ('if soil == "sand":  # here\n    q.text("Sand")', "equals(a, b)"),
    "if": (step("H if H > 5 else d"), "cases()"),
    "round": (step("round(H)"), "no value yet"),
    "no r on tau": (step("H", more=', tex="\\tau"'), "Put r before"),
    "no r on nu": ('q.text("Take $\\nu$.")', "Put r before"),
    "no r on underline": ('q.text("$\\underline{x}$")', "Put r before"),
    "no say": ('    q.step("b", H, "m", marks=1)', "say"),
    "unrounded between": ('q.given("B", "m", between(1, 2))', "step="),
    "unrounded derived": ('q.given("B", "m", derived(H / 7.1))', "step="),
    "quoted given": ('q.given("B", "", "5")', "without quotes"),
    "quoted range": ('q.given("B", "m", between("1", "2", step=1))', "without quotes"),
    "quoted marks": ('    q.step("b", H, "m", marks="2", say="Next")', "without quotes"),
    "quoted factor": (step('H * "2"'), "without quotes"),
    "word in arithmetic": (step("2 * soil", ""), "is a word"),
    "bare angle": (step("H * tan(30)"), "deg("),
    "bare angle and an inverse": (step("90 - atan(a / H)", "deg"), "deg("),
    "unknown placeholder in a mistake": ('    a.mistake("m", H, say="Not {{ Hh }}.")', "Did you mean"),
    "unit left out": ('q.given("B", between(1, 2, step=1), "m")', "unit"),
    "simulation returns nothing": ('q.given("B", "m", simulated(lambda v, rng: None))', "return"),
    "construction returns nothing": (step("call(lambda H: None, H)", more=', how="So."'), "return"),
    "construction returns a word": (step('call(lambda H: "big", H)', more=', how="So."'), "q.decision"),
    "construction raises": (
        "    def read(H):\n        return len(H)  # here\n" + step("call(read, H)", more=', how="So."'),
        "has no len",
    ),
    "not an option": (
        '    q.decision("b", call(lambda H: "x", H), ["y"], marks=1, say="So", how="So.")',
        "not among its options",
    ),
    "tolerance in per cent": (step("H", more=", tol=5"), "0.05"),
    "own per cent": (step("a / H * 100", "%"), "twice"),
    "own fraction": (step("H / (1 + w / 100)"), "twice"),
    "own millimetres": (step("H * 1000", "mm"), "twice"),
    "own metres": (step("pi * (d / 1000) ** 2 / 4", "m^2"), "twice"),
    "own radians": (step("H * tan(phi * pi / 180)"), "twice"),
    "own degrees": (step("atan(a / H) * 180 / math.pi", "deg"), "twice"),
    "celsius": ('    T = q.given("T", "degC", 20)\n' + step("T", "K"), "number_of"),
    "rpm": ('    n = q.given("n", "rpm", 60)\n' + step("n", "Hz"), "number_of"),
    "cases of other lengths": (step("cases((z < 1.5, z[1:]), otherwise=2 * z)"), "differ in length"),
    "computed position": (step("z.at(const(1) * 2)"), "add or subtract"),
    "every other cell": (step("z[::2]"), "every cell"),
    "total of one value": (step("total(H)"), "column"),
    "mistake from a later step": (step("3 * a") + '\n    a.mistake("m", b, say="No.")', "comes later"),
    "mistake of another length": (step("2 * z") + '\n    b.mistake("m", z[1:], say="No.")', "2 values"),
    "idle swap": ('    a.mistake("m", replace={H: d, log10: ln}, say="No.")', "log10"),
    "step outside its regime": (
        'one, two = q.regime("one"), q.regime("two")\nwith q.part("Next."):\n    with one:\n'
        '        c = q.step("c", H, "m", say="So")\n' + step("c"),
        "regime 'two'",
    ),
    "given of another question": (
        '    other = Question("o", topic="t", title="O").given("H", "mm", 5)\n' + step("other"),
        "another question",
    ),
    "placeholder typo": ('q.text("A layer {{ Hh }} thick.")', "Did you mean 'H'"),
    "placeholder attribute": ('q.text("A layer {{ H.eqn }} thick.")', "H.eq"),
    "placeholder cell": ('q.text("At {{ z[3] }}.")', "no cell 3"),
    "placeholder arithmetic": ('q.text("At {{ 2 * H }}.")', "derived"),
    "single braces": ('q.text("A layer {H} thick.")', "{{ H }}"),
    "f-string": ('q.text(f"A layer {H} thick.")', "{{ H }}"),
    "joined text": ('q.text("A layer " + H)', "{{ H }}"),
    "prices": ('q.text("It costs $5 or ${{ w.n }}.")', "\\$"),
    "bad maths": ('q.text(r"Take $\\sigmaa_0$.")', "\\sigma"),
    "bad symbol": (step("H", more=', tex="$H$"'), "$"),
    "figure returns nothing": ("@q.figure()  # here\ndef f(v):\n    pass", "return"),
    "figure raises": ("@q.figure()\ndef f(v):\n    return v.H / 0", "by zero"),
    "figure without brackets": ("@q.figure  # here\ndef f(v):\n    pass", "@q.figure()"),
    "table of a list": ("q.table([z])", "givens and steps"),
    "part without with": ('q.part("Next.")', "with q.part"),
    "rubric back to front": ('    q.rubric("r", ("It dilates.", 1))', "(marks, text)"),
    "helper without its dot": ("from _lab import slope", "from ._lab import"),
}  # fmt: skip


def first_complaint(path):
    try:
        question = load(path)
        require_sound(question)
        return next((fault.message for fault in page_faults(question, draw(question, 1))), "none")
    except InputError as error:
        return str(error)


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_refused_at_its_line(slip, tmp_path):
    body, advice = SLIPS[slip]
    (tmp_path / "_lab.py").touch()
    path = write_question(tmp_path, DATA + body)
    lines = path.read_text(encoding="utf-8").splitlines()
    line = next((n for n, text in enumerate(lines, 1) if text.endswith("# here")), len(lines))
    complaint = first_complaint(path)
    assert re.match(rf"{re.escape(str(path))}, line {line}: ", complaint), complaint
    assert advice in complaint.partition(": ")[2]


@pytest.mark.parametrize("code", ["x = 1\ny = 1 / 0", "x = 1\ny = (", "x = 1\ny = 10 ^ 3"])
def test_an_error_in_a_helper_names_the_helper(code, tmp_path):
    (tmp_path / "_lab.py").write_text(code, encoding="utf-8")
    path = write_question(tmp_path, DATA + "from ._lab import x")
    assert first_complaint(path).startswith(f"{tmp_path / '_lab.py'}, line 2: ")


def test_carets_and_backslashes_in_their_right_places_pass(tmp_path):
    body = r"""q.text(r'$\tau^2$' "Water:\nu = 5" "$\\beta$")  # 2^3, it's \tau"""
    assert first_complaint(write_question(tmp_path, DATA + body)) == "none"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_by_notepad(encoding, tmp_path):
    path = write_question(tmp_path, DATA + 'q.text("At 20 °C.")')
    path.write_text(path.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert first_complaint(path) == "none"


def test_a_helper_that_python_cannot_read_is_named(tmp_path):
    (tmp_path / "_lab.py").write_text("x = 1", encoding="utf-16")
    path = write_question(tmp_path, DATA + "from ._lab import x")
    assert first_complaint(path) == f"{tmp_path / '_lab.py'}: save this helper file as UTF-8."
