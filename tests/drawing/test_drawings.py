"""Sketches, plots, panels and the soil figures, read back from their SVG."""

import math
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.drawing import Axis, Plot, Sketch, panels
from generator.drawing.figure import MAX_HEIGHT, MAX_WIDTH
from generator.drawing.styles import FILLS, pen
from generator.errors import InputError
from generator.soil.figures import Circle, Layer, WaterTable, mohr_circles, soil_profile

ACCENT = pen("accent").colour


def elements(drawing, tag):
    return list(ElementTree.fromstring(drawing.render().svg).iter("{http://www.w3.org/2000/svg}" + tag))


def texts(drawing):
    return ["".join(text.itertext()) for text in elements(drawing, "text")]


def vertices(drawing, colour=ACCENT):
    """Of the lines in one colour, in points with y up."""
    data = " ".join(path.get("d") for path in elements(drawing, "path") if path.get("stroke") == colour)
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", data)]
    return [(x, -y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]


def test_a_sketch_has_one_scale_and_y_up():
    sketch = Sketch("A triangle", width=200, height=200)
    sketch.line([(1, 1), (5, 1), (5, 2)], style="accent")
    assert vertices(sketch) == [(0, 0), (200, 0), (200, 50)]


def test_a_sketch_shrinks_to_hold_its_labels_on_the_page():
    sketch = Sketch("A wide bar", width=900)
    sketch.rectangle((0, 0), (10, 1))
    sketch.label((10, 0), "a long label at the far end of the bar", side="right")
    figure = sketch.render()
    assert MAX_WIDTH - 10 < figure.width <= MAX_WIDTH and figure.faults == ()


@pytest.mark.parametrize("fill", [name for name, fill in FILLS.items() if fill.rulings])
def test_hatching_stays_in_its_shape_and_off_its_label(fill):
    sketch = Sketch("A triangle", width=200, height=200)
    sketch.polygon([(0, 0), (200, 0), (0, 200)], "label", fill=fill)
    ends = vertices(sketch, FILLS[fill].rulings[0].colour)
    assert len(ends) > 30
    assert all(x > -0.2 and y > -0.2 and x + y < 200.2 for x, y in ends)
    for (x1, y1), (x2, y2) in zip(ends[::2], ends[1::2], strict=True):
        samples = [(x1 + (x2 - x1) * i / 60, y1 + (y2 - y1) * i / 60) for i in range(61)]
        assert not any(abs(x - 200 / 3) < 8 and abs(y - 200 / 3) < 4 for x, y in samples)


def test_a_force_ends_at_its_point_and_a_dimension_stands_off_by_its_offset():
    sketch = Sketch("A beam", width=100)
    sketch.dimension((0, 0), (4, 0), "4 m", side="below", offset=20, style="water")
    sketch.force((1, 0), -90, length=30, style="accent")
    assert {y for _, y in vertices(sketch, pen("water").colour)} == {-2, -20, -23}
    assert (25, 30) in vertices(sketch)
    [head] = [path.get("d") for path in elements(sketch, "path") if path.get("fill") == ACCENT]
    assert [abs(float(number)) for number in head.split()[2:4]] == [25, 0]


def test_an_angle_between_points_is_the_smaller_one():
    sketch = Sketch("An angle")
    sketch.angle((0, 0), (-1, 1), (-1, -1), "a", radius=20, style="accent")
    assert all(x < -14 and math.hypot(x, y) == pytest.approx(20, abs=0.1) for x, y in vertices(sketch))


def test_a_curve_passes_through_its_points_without_overshoot():
    sketch = Sketch("A step", width=300, height=100)
    sketch.curve([(0, 0), (140, 0), (160, 100), (300, 100)], style="accent")
    curve = vertices(sketch)
    assert {(140, 0), (160, 100)} < set(curve) and len(curve) > 20
    assert all(0 <= y <= 100 for _, y in curve) and curve == sorted(curve)


def test_log_and_reversed_axes_place_points():
    plot = Plot("A plot", Axis("x", log=True), Axis("y", 0, 4, reverse=True), width=200, height=100)
    plot.line([(20, 1), (500, 4)], style="accent")
    assert vertices(plot) == [(30.1, 75), (169.9, 0)]  # log 2 and 1 + log 5, of two decades


def test_lines_are_cut_at_the_frame_and_a_point_outside_is_a_fault():
    plot = Plot("A plot", Axis("x", 0, 10), Axis("y", 0, 10), width=100, height=100)
    plot.straight((4, 3), (5, 5), style="accent")
    plot.dot((11, 5))
    assert vertices(plot) == [pytest.approx(end, abs=0.11) for end in [(25, 0), (75, 100)]]
    assert plot.render().faults == ("The point (11, 5) is outside the axes.",)


def test_blank_paper_has_the_axes_and_none_of_the_answer():
    plot = Plot("Completed", "w", "e", grid="paper")
    plot.line([(11.2, 0.63), (18.7, 0.94)], "answer", style="accent")
    blank = plot.blank("Paper")
    assert texts(blank) == [text for text in texts(plot) if text != "answer"]
    assert {"11", "19", "0.60", "0.95"} < set(texts(blank))
    assert vertices(blank) == [] and "Completed" not in blank.render().svg


@given(st.floats(-1e3, 1e3), st.floats(1e-2, 1e3), st.integers(-6, 4), st.integers(60, 400), st.booleans())
def test_any_data_fit_their_axes_with_numbers_apart(start, run, power, size, log):
    low = (abs(start) + 0.01 if log else start) * 10.0**power
    high = low + run * 10.0**power
    plot = Plot("A plot", Axis("x", log=log), "y", width=size, height=size, grid="paper")
    plot.points([(low, low), (high, high)])
    assert plot.render().faults == ()
    assert len(elements(plot, "circle")) == 2


def test_a_qualitative_plot_has_no_numbers():
    plot = Plot("A sketch", "$t$", "$u$", qualitative=True)
    plot.function(lambda t: math.exp(-t), 0, 3)
    plot.guide((0.7, 0.5), x="$t_{50}$")
    plot.legend("Decay")
    assert sorted(texts(plot)) == ["Decay", "t", "t50", "u"]


def test_panels_fit_the_page_and_keep_every_caption():
    plots = [Plot("A plot", "x", "y") for _ in range(8)]
    grid = panels("Eight plots", plots, [f"({letter})" for letter in "abcdefgh"], columns=2)
    figure = grid.render()
    assert figure.width <= MAX_WIDTH and figure.height <= MAX_HEIGHT and figure.faults == ()
    assert {"(a)", "(h)"} < set(texts(grid))
    assert not re.search(r"\bid=|<pattern|<mask|<filter|<clipPath", figure.svg)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Sketch(" "), "alt text"),
        (lambda: Sketch("s").line([(0, 0), (1, 1)], style="dashd"), "Did you mean 'dashed'"),
        (lambda: Sketch("s").circle((0, 0), 1, fill="snad"), "Did you mean 'sand'"),
        (lambda: Sketch("s").dot((0, math.nan)), "finite"),
        (lambda: Sketch("s").line((0, 0), (1, 1)), "pairs of numbers"),
        (lambda: Axis("x", 5, 1), "reverse=True"),
        (lambda: Plot("p", Axis("x", 0, 10, log=True), "y").render(), "cannot show 0"),
        (lambda: panels("p", [Sketch("s")], ["a", "b"]), "2 captions"),
        (lambda: soil_profile("p", [Layer(0, "sand")]), "thicker than zero"),
        (lambda: mohr_circles("m", [Circle(1, 2)], planes=[(0, "")]), "no pole"),
    ],
)
def test_bad_input_names_the_mend(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()


@given(st.lists(st.integers(1, 150), min_size=1, max_size=4), st.lists(st.floats(-0.3, 1), max_size=2))
def test_any_profile_is_clean_and_states_its_data(tenths, levels):
    layers = [
        Layer(t / 10, "clay", f"Soil {i}", ["$e = 0.70$", "$C_c = 0.35$"]) for i, t in enumerate(tenths)
    ]
    water = [WaterTable(round(level * sum(tenths)) / 10, "Level") for level in levels]
    profile = soil_profile("A profile", layers, water, base="pervious")
    assert profile.render().faults == ()
    shown = " ".join(texts(profile))
    assert all(f"{layer.thickness:g} m" in shown and layer.name in shown for layer in layers)
    assert all(f"{abs(table.depth):g} m" in shown for table in water if table.depth)


def test_a_profile_is_to_proportion():
    profile = soil_profile("A profile", [Layer(2, "sand"), Layer(6, "clay")], height=160)
    profile.line([(0, 0), (0, -2), (0, -8)], style="accent")
    assert [y for _, y in vertices(profile)] == [160, 120, 0]


def test_a_plane_through_the_pole_gives_the_stresses_on_it():
    # Passive failure with φ = 20°: σ = centre - r sin φ and τ = r cos φ.
    assert Circle(85, 687.5).across((687.5, 0), -35) == pytest.approx((283.22, 283.08), abs=0.01)


@given(st.integers(0, 400), st.integers(5, 900), st.integers(0, 40), st.booleans())
def test_any_mohr_circle_is_round_and_clean(minor, deviator, phi, half):
    circle = Circle(minor, minor + deviator, "Test", "water")
    points = {r"$\sigma_1$": (circle.major, 0), r"$\sigma_3$": (minor, 0)}
    plot = mohr_circles(
        "A circle",
        [circle],
        envelope=(10, phi),
        points=points,
        pole=(minor, 0),
        planes=[(60, "Plane")],
        half=half,
    )
    assert plot.render().faults == ()
    xs, ys = zip(*vertices(plot, pen("water").colour)[: 49 if half else 98], strict=True)
    assert max(xs) - min(xs) == pytest.approx((max(ys) - min(ys)) * (2 if half else 1), abs=0.3)


def test_the_examples_in_the_manual_are_clean():
    manual = (Path(__file__).parents[2] / "docs" / "figures.md").read_text(encoding="utf-8")
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), names)
    figures = [names["paper"], names["figure"], names["profile"].render(), names["mohr"].render()]
    assert [figure.faults for figure in figures] == [()] * 4
