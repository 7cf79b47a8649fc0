"""A student's path through the real server, in Chromium."""

import socket

import pytest
from playwright.sync_api import expect
from support import pdf
from support.browser import off_the_screen, serious_findings
from support.clay_student import make_a_mistake_and_then_a_slip
from support.command import geoexam
from support.site import Site

from generator.exam.loading import bundled_exams

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def site(bank):
    with Site("--bank", bank) as site:
        yield site


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("width", [1200, 360])
def test_a_students_whole_path(site, window, width):
    page = window(width)
    page.goto(site.address)
    assert fits(page)
    page.get_by_role("link", name="Any question on a first topic").click()
    page.wait_for_load_state()
    first, table, theory = (page.locator(".part").nth(index) for index in range(3))

    make_a_mistake_and_then_a_slip(first)
    for stage in ("The idea", "The formula", "The substitution", "The worked solution"):
        assert "133" not in first.inner_text()
        first.get_by_role("button", name=stage).click()
        expect(first.get_by_role("region", name=stage)).to_be_focused()
    first.get_by_label("sigma, in kPa").fill("133")
    first.get_by_label("effective, in kPa").fill("63")
    first.get_by_role("button", name="Check").click()
    expect(first.get_by_role("status")).to_contain_text("4 of 4 marks. Marks gained after")
    first.get_by_role("button", name="Terzaghi's principle").click()
    expect(page.get_by_role("dialog")).to_contain_text("Water carries no shear.")
    page.keyboard.press("Escape")

    table.get_by_role("table").get_by_label("stresses (1)").fill("38")
    table.get_by_role("table").get_by_label("stresses (2)").fill("99")
    table.get_by_role("combobox").select_option("deep")
    table.get_by_role("button", name="Check").click()
    expect(table).to_contain_text("Value 2: not right (0 of 1)")
    theory.get_by_role("button", name="mark yourself").click()
    for point in ("strength", "volume", "stiffness"):
        theory.get_by_label(point).check()
    expect(page.locator("#total")).to_have_text("7 of 9 marks · 3 of 3 parts tried")

    variant = page.url
    page.reload()
    expect(theory.get_by_role("status")).to_have_text("2 of 2 marks.")
    expect(first.get_by_label("u, in kPa")).to_have_value("0.07 MPa")
    assert fits(page)
    assert not serious_findings(page)
    key = page.request.get(site.address + page.get_by_role("link", name="its key").get_attribute("href"))
    assert "133" in pdf.text(key.body())

    page.get_by_role("link", name="Another like this").click()
    page.wait_for_load_state()
    expect(first.get_by_label("effective, in kPa")).to_have_value("")
    assert page.url != variant
    first.get_by_label("effective, in kPa").fill("5")
    page.keyboard.press("Enter")
    expect(first).to_contain_text("Not right")
    page.get_by_role("link", name="Topics and progress").click()
    expect(page.get_by_role("region", name="A first topic")).to_contain_text("1 of 1 tried, scoring 0 %")
    expect(page.get_by_role("region", name="Suggested next")).to_contain_text(
        "Stress in a <b>clay</b> You scored 0 %"
    )
    page.goto(variant)
    expect(theory.get_by_role("status")).to_have_text("2 of 2 marks.")


def test_the_keyboard_alone_is_enough(site, window):
    page = window()

    def tab_to(control):
        expect(control).to_be_visible()
        for _ in range(25):
            page.keyboard.press("Tab")
            if control.evaluate("control => control === document.activeElement"):
                return
        pytest.fail(f"Tab does not reach {control}")

    page.goto(site.address)
    tab_to(page.get_by_role("link", name="Start this question"))
    page.keyboard.press("Enter")
    page.wait_for_url("**/question/clay-stress/*")
    for box, value, total in (("effective, in kPa", "63", 4), ("stresses (1)", "38", 5)):
        tab_to(page.get_by_label(box))
        page.keyboard.type(f"{value}\n")
        expect(page.locator("#total")).to_contain_text(f"{total} of 9")
    tab_to(page.get_by_role("button", name="mark yourself"))
    page.keyboard.press("Enter")
    tab_to(page.get_by_label("strength"))
    page.keyboard.press("Space")
    expect(page.locator("#total")).to_contain_text("6 of 9")


@pytest.mark.parametrize("exam", bundled_exams())
def test_a_mock_exam_with_all_its_solutions_fits_a_phone(site, window, exam):
    page = window(360)
    page.goto(f"{site.address}/exam/{exam}/abc")
    buttons = page.locator("[data-action=steps], [data-action=points], [data-action=solution], summary")
    buttons.evaluate_all("buttons => buttons.forEach(button => button.click())")
    expect(page.locator("[data-action=points]:visible, [data-action=solution]:visible")).to_have_count(0)
    assert fits(page)
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].map(font => font.status))") == [
        "loaded"
    ]
    assert not off_the_screen(page)
    unnamed = "controls => controls.filter(control => !control.ariaLabel && !control.labels.length).length"
    assert page.locator("input, select, textarea").evaluate_all(unnamed) == 0


def test_a_failed_check_says_so_and_keeps_the_answer(site, window):
    page = window()
    page.goto(f"{site.address}/question/clay-stress/abc")
    page.context.set_offline(True)
    page.get_by_label("effective, in kPa").fill("63")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status").first).to_contain_text("The server does not answer")
    page.context.set_offline(False)
    page.keyboard.press("Enter")
    expect(page.get_by_role("status").first).to_have_text("4 of 4 marks.")


def test_a_port_in_use_and_a_folder_with_no_build_are_bad_input(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in geoexam("serve", "--port", taken.getsockname()[1], status=2).stderr
    assert str(tmp_path) in geoexam("serve", tmp_path, "--port", 0, status=2).stderr
