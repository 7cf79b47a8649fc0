"""A student with a phone, the site as files, and no network."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect
from support.browser import off_the_screen, serious_findings
from support.clay_student import make_a_mistake_and_then_a_slip
from support.command import ROOT, geoexam
from support.questions import write_question
from support.site import CLAY_STRESS

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

PERMEAMETER = ROOT / "tests/relations/questions/permeameter.py"
WIDE = r"""
    from generator.drawing import Axis, Plot, panels
    loads = q.given("loads", "kPa", [12500, 25000, 50000, 100000, 200000, 400000])
    @q.figure("Two grids.")
    def grids(v):
        first = Plot("First grid", Axis("x", 0, 10), Axis("y", 0, 4))
        second = Plot("Second grid", Axis("p", 10, 1000, log=True), Axis("z", 0, 20, reverse=True))
        return panels("Two empty grids", [first, second])
    with q.part("Complete the table, and add up."):
        halves = q.step("halves", loads / 2, "kPa", marks=2, ask=True, say="Half")
        q.table(loads, halves, across=True)
        q.step("share", total(halves) / total(loads), marks=1, ask=True, say="Share")
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    questions = (folder / "clay_stress.py", write_question(folder, WIDE), "oedometer-tank", PERMEAMETER)
    geoexam("export", *questions, "--to", "site", "--out", folder / "week 3 #é", "--variants", 2, "--seed", 1)
    return (folder / "week 3 #é" / "index.html").as_uri()


@pytest.fixture
def phone(window):
    page = window(390)
    page.context.set_offline(True)
    return page


def test_a_students_whole_path(site, phone):
    page = phone
    page.goto(site)
    assert not serious_findings(page)
    page.get_by_role("link", name="Start this question").click()
    first, table, theory = (page.locator(".part").nth(index) for index in range(3))
    expect(page.get_by_role("heading", level=1)).to_have_text("Stress in a <b>clay</b>")

    make_a_mistake_and_then_a_slip(first)
    for stage in ("The idea", "The formula", "The substitution"):
        first.get_by_role("button", name=stage).click()
        expect(first.get_by_role("region", name=stage)).to_be_focused()
    assert "133" not in first.inner_text()
    first.get_by_label("sigma, in kPa").fill("133")
    page.keyboard.press("Enter")
    expect(first.get_by_role("region", name="The substitution")).to_contain_text("133−70")
    first.get_by_role("button", name="worked solution").click()
    expect(first.get_by_role("region", name="The worked solution")).to_contain_text("63")

    table.get_by_role("table").get_by_label("stresses (1)").fill("38")
    table.get_by_role("table").get_by_label("stresses (2)").fill("99")
    table.get_by_role("button", name="Check").click()
    expect(table).to_contain_text("Value 2: not right (0 of 1)")
    theory.get_by_role("button", name="mark yourself").click()
    theory.get_by_label("strength").check()
    expect(page.locator("#total")).to_have_text("4 of 9 marks · 3 of 3 parts tried")
    assert not serious_findings(page)

    page.reload()
    expect(theory.get_by_role("status")).to_contain_text("1 of 2 marks.")
    expect(first.get_by_label("u, in kPa")).to_have_value("0.07 MPa")
    variant = page.url
    page.get_by_role("link", name="Topics and progress").click()
    expect(page.get_by_role("region", name="A first topic")).to_contain_text("1 of 1 tried, scoring 44 %")
    page.goto(variant)
    expect(theory.get_by_role("status")).to_contain_text("1 of 2 marks.")


def test_the_heaviest_question_loads_under_500_kb_and_comes_round_in_turn(site, phone):
    loaded = set()
    phone.on("request", lambda request: loaded.add(Path(url2pathname(urlsplit(request.url).path))))
    phone.goto(f"{site}?question=oedometer-tank&variant=2")
    expect(phone.get_by_text("Variant 2 of 2")).to_be_visible()
    phone.wait_for_load_state("networkidle")
    assert {".html", ".js", ".css", ".svg", ".woff2"} == {path.suffix for path in loaded}
    assert sum(path.stat().st_size for path in loaded) < 500_000
    for number in (1, 2):
        phone.get_by_role("link", name="Another like this").click()
        expect(phone.get_by_text(f"Variant {number} of 2")).to_be_visible()


def test_every_form_comes_up_in_turn_unless_the_student_picks_one(site, phone):
    def forms_met(count):
        for _ in range(count):
            phone.get_by_role("link", name="Another like this").click()
            phone.wait_for_url("**variant=*")
            yield phone.locator(".forms [aria-current]").inner_text()

    phone.goto(f"{site}?question=permeameter")
    assert sorted(forms_met(6)) == sorted(["Permeability", "Time", "The last head"] * 2)
    phone.get_by_role("link", name="The last head").click()
    assert set(forms_met(3)) == {"The last head"}
    assert not serious_findings(phone)


def test_a_wide_table_and_a_long_formula_stay_on_the_screen_and_come_back_whole(site, phone):
    phone.goto(f"{site}?question=trial")
    phone.get_by_label("halves (6)").fill("200000")
    phone.keyboard.press("Enter")
    expect(phone.get_by_role("status").last).to_contain_text("0.25 of 3 marks")
    phone.get_by_role("button", name="worked solution").click()
    # Six numbers of this length need two or three lines, and no more.
    numerator = phone.locator("mfrac > mrow:has(mtable.lines)").first
    expect(numerator).to_be_visible()
    assert numerator.locator("mtr").count() in (2, 3)
    assert not off_the_screen(phone)
    assert not serious_findings(phone)
    tables = phone.locator("table.writable")
    assert tables.count() > 1
    phone.set_viewport_size({"width": 1200, "height": 800})
    expect(tables).to_have_count(1)
    typed = [box.input_value() for box in tables.locator("input").all()]
    assert typed == [""] * 5 + ["200000"]


def test_a_graph_can_be_drawn_on_and_read(site, phone):
    phone.goto(f"{site}?question=trial")
    tools, points = phone.locator(".plotting"), phone.locator(".graph circle")
    tools.get_by_text("Draw on this graph").click()
    tools.get_by_label("Which graph").select_option("Graph 2")
    for x, y in (("10", "0"), ("1000", "20")):
        tools.get_by_label("x of a point").fill(x)
        tools.get_by_label("y of a point").fill(y)
        phone.keyboard.press("Enter")
    top_left, bottom_right = (point.bounding_box() for point in points.all())
    assert top_left["y"] < bottom_right["y"] and 195 < top_left["x"] < bottom_right["x"]
    assert not serious_findings(phone)

    # Half-way along two decades is 100.
    tools.get_by_label("What to draw").select_option("Read a value")
    phone.mouse.click(*((top_left[side] + bottom_right[side] + top_left["width"]) / 2 for side in "xy"))
    read = re.findall(r"[\d.]+", tools.get_by_role("status").inner_text())
    assert list(map(float, read)) == pytest.approx([100, 10], rel=0.06)
    tools.get_by_label("x of a point").fill("-5")
    tools.get_by_role("button", name="Plot").click()
    expect(tools).to_contain_text("That is not on the graph.")
    phone.reload()
    expect(points).to_have_count(2)


def test_a_file_that_is_missing_is_named(site, phone):
    phone.route("**/*-help.js*", lambda route: route.abort())
    phone.goto(f"{site}?question=clay-stress")
    phone.get_by_role("button", name="Open the steps").first.click()
    expect(phone.get_by_role("status").first).to_contain_text("unpack all of it first")
