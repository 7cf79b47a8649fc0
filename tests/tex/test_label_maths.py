"""What the maths in a figure's label reads as."""

from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.documents import EVERY_COMMAND

from generator.drawing import Sketch
from generator.errors import InputError
from generator.tex.plain_text import lettered, pieces
from generator.tex.reader import read


def alone(text):
    sketch = Sketch("A label")
    sketch.label((0, 0), text)
    return sketch.render()


def words_of(text):
    return "".join(ElementTree.fromstring(alone(text).svg).itertext())


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        (r"$\Delta\sigma'_{v0}$", "Δσ′v0"),
        (r"$\phi^\prime=30^{\circ}$", "ϕ′ = 30°"),
        (r"$a-b=-3\times10^{-4}$", "a − b = −3 × 10−4"),
        (r"$\frac{a+b}{2}$", "(a + b)/2"),
        (r"$\text{5 \% wet}$", "5 % wet"),
        (r"$\sqrt{t}$", "√t"),
        (r"<b> & \$5", "<b> & $5"),
        (r"$\tanh x \simeq \bigl(\hat u\bigr) \div 2$", "tanhx ≃ (u\u0302) ÷ 2"),
        (r"$\sqrt[3]{V}$, $\mathrm{kN{\cdot}m}$", "3√V, kN·m"),
    ],
)
def test_a_label_reads_as_written(source, shown):
    assert words_of(source) == shown


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (r"$\sigam$", r"Did you mean '\\sigma'"),
        ("$x", "unpaired \\$"),
        ("$x_{1$", "a } is missing"),
        ("$x}$", "a } has no {"),
        ("$x_$", "_ lacks its argument"),
        (r"$\text x$", "needs its text in"),
    ],
)
def test_bad_maths_is_refused_where_it_is_written(source, message):
    with pytest.raises(InputError, match=message):
        Sketch("A label").label((0, 0), source)


@given(st.lists(st.sampled_from([*"${}_^'\\ a1-,\n\x00<", r"\text", r"\frac", r"\sqrt", r"\tan", r"\,"])))
def test_any_label_is_refused_or_gives_valid_xml(tokens):
    try:
        figure = alone("$" + "".join(tokens) + "$")
    except InputError as error:
        assert "label" in str(error)
    else:
        assert ElementTree.fromstring(figure.svg).tag.endswith("svg")


def test_a_label_knows_every_command_of_a_key_and_has_its_glyph():
    for tex in EVERY_COMMAND:
        assert alone(f"${tex}$").faults == (), tex
        assert "\\" not in words_of(f"${tex}$"), tex


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"30\degree", "30°"),
        ("5% & #2", "5%&#2"),
        (r"q_\max", "qmax"),
        ("a_1_2", "a12"),
        ("c^'", "c'"),
        (r"\left<a", "< a"),
        (r"\text{\alpha at 5% of x_1}", "α at 5% of x_1"),
        (r"\operatorname x", "x"),
        ("é", "é"),
    ],
)
def test_a_label_takes_what_tex_refuses_where_the_meaning_is_plain(tex, shown):
    assert words_of(f"${tex}$") == shown
    with pytest.raises(InputError):
        read(tex)


def test_plain_text_keeps_scripts_apart():
    assert pieces(r"$\sigma'_{v}$") == [("σ", "baseline"), ("′", "baseline"), ("v", "subscript")]
    assert lettered(r"Find $\sqrt{t} \simeq \bar u$ at {{ z.eq }}") == "Find √t ≃ u\u0304 at z"
