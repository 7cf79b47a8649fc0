"""A marker's path through the real server, in Chromium."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect
from support.site import Site

from generator.entries.store import Store
from generator.marking.keys import Key
from generator.record.saved_build import open_build
from generator.results.adjusting import adjust

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def site(unmarked_build):
    with Site(unmarked_build) as site:
        yield site


@pytest.fixture
def codes(built):
    return open_build(built).codes


def open_script(page, address, code):
    page.goto(address)
    expect(page.get_by_role("heading", name="A short test")).to_be_visible()
    page.get_by_label("Paper code").fill(code.lower())
    page.keyboard.press("Enter")
    expect(box(page, "sigma")).to_be_focused()


def box(page, name):
    return page.get_by_label(f"{name}, in kPa", exact=True)


def saved(built, code):
    return {key[2:]: value for key, value in Store(built).entered(code).items()}


@pytest.mark.parametrize("width", [1200, 360])
def test_a_markers_whole_path(site, built, codes, window, width):
    page, (code, other) = window(width), codes
    total = page.locator("#total")
    page.goto(f"{site.address}/marking")
    expect(page.locator("#refusal")).to_contain_text("Open the marking address")
    open_script(page, site.marking, code)
    assert "token" not in page.url
    expect(page.get_by_role("heading", level=1)).to_contain_text(open_build(built).student(code).name)

    page.keyboard.type("140\n70\n70\n")
    expect(total).to_have_text(f"{code}: 3 of 9")
    expect(page.locator("[data-step=effective]")).to_contain_text("Follows through")
    page.get_by_label("Full marks for stresses").check()
    expect(total).to_contain_text("5 of 9")
    page.get_by_role("button", name="1 still to mark").click()
    expect(page.get_by_label("Marks earned for reasons")).to_be_focused()
    page.get_by_label("governs volume").check()
    expect(total).to_contain_text("6 of 9")

    page.get_by_role("button", name="Override or comment on sigma").click()
    page.keyboard.type("7")
    expect(page.locator("#unsaved")).to_contain_text("sigma takes 0 to 1 marks")
    page.get_by_label("Marks for sigma, in kPa").fill("0.5")
    page.get_by_role("textbox", name="Comment on sigma").fill("Misread <γ>")
    page.get_by_label("Comment on this question").fill("Tidy")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert saved(built, code) == {
        **{("sigma", "answer"): "140", ("u", "answer"): "70", ("effective", "answer"): "70"},
        **{("stresses[1]", "override"): "1", ("stresses[2]", "override"): "1", ("reasons", "answer"): "1"},
        ("reasons", "ticks"): "2",
        **{("sigma", "override"): "0.5", ("sigma", "comment"): "Misread <γ>", ("", "comment"): "Tidy"},
    }

    page.get_by_role("button", name="Next script").click()
    expect(total).to_have_text(f"{other}: not started")
    page.get_by_role("button", name="Tick every step").first.click()
    expect(total).to_contain_text("4 of 9")
    page.get_by_role("button", name="Next script").click()
    expect(page.get_by_role("row", name=code)).to_contain_text("Marked 6.5")
    expect(page.get_by_role("row", name=other)).to_contain_text("Incomplete 4")
    expect(page.get_by_role("table")).to_contain_text("Abebe <i>Bekele</i>")
    page.get_by_label("Paper code").fill(code[:-1])
    page.keyboard.press("Enter")
    expect(page.locator("#refusal")).to_contain_text(f"Did you mean {code}")

    page.get_by_role("link", name=code).click()
    page.reload()
    expect(page.get_by_role("textbox", name="Comment on sigma")).to_have_value("Misread <γ>")
    expect(page.get_by_label("governs volume")).to_be_checked()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_nothing_is_lost_when_the_server_is_killed(built, codes, window):
    page, code = window(), codes[0]
    with Site(built) as site:
        open_script(page, site.marking, code)
        page.keyboard.type("133\n")
        expect(page.locator("#saving")).to_have_text("Saved")
        site.process.kill()
    assert saved(built, code) == {("sigma", "answer"): "133"}

    page.keyboard.type("70\n")
    expect(page.locator("#unsaved")).to_contain_text("Not saved: 1 entry. The server does not answer.")
    with Site(built, port=site.port) as restarted:
        expect(page.locator("#unsaved")).to_contain_text("Open the marking address")
        page.context.new_page().goto(restarted.marking)
        expect(page.locator("#total")).to_contain_text("2 of 9")
        expect(page.locator("#unsaved")).to_be_empty()
    assert saved(built, code) == {("sigma", "answer"): "133", ("u", "answer"): "70"}


def test_two_tabs_keep_each_others_entries(site, built, codes, window):
    one, two, code = window(), window(), codes[0]
    for page in (one, two):
        open_script(page, site.marking, code)
    box(one, "sigma").fill("133")
    expect(one.locator("#saving")).to_have_text("Saved")
    box(two, "u").fill("70")
    expect(two.locator("#total")).to_contain_text("2 of 9")
    expect(box(two, "sigma")).to_have_value("133")

    for value, choice, kept in (("71", "Keep theirs", "1"), ("72", "Keep mine", "72")):
        Store(built).save({Key(code, "clay-stress", "u"): value[-1]})
        box(one, "u").fill(value)
        expect(one.locator("#unsaved")).to_contain_text(f"It is now “{value[-1]}”")
        assert saved(built, code)["u", "answer"] == value[-1]
        one.get_by_role("button", name=choice).click()
        expect(box(one, "u")).to_have_value(kept)
        expect(one.locator("#saving")).to_have_text("Saved")
        assert saved(built, code) == {("sigma", "answer"): "133", ("u", "answer"): kept}


def test_a_page_on_another_port_can_neither_read_change_nor_frame_it(site, built, codes, window, tmp_path):
    page = window()
    open_script(page, site.marking, codes[0])
    (tmp_path / "index.html").write_text(f'<iframe src="{site.address}/marking"></iframe>', encoding="utf-8")
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    ) as other:
        Thread(target=other.serve_forever, daemon=True).start()
        neighbour = page.context.new_page()
        neighbour.goto(f"http://127.0.0.1:{other.server_port}/")
        other.shutdown()
    outcomes = neighbour.evaluate(
        """([address, token]) => {
            const body = JSON.stringify({question: "clay-stress", label: "u", field: "answer", value: "1", was: ""});
            const headers = {"Authorization": `Bearer ${token}`, "Content-Type": "application/json"};
            const tries = [{}, {headers}, {method: "POST", headers, body}, {method: "POST", mode: "no-cors", body}];
            return Promise.allSettled(tries.map(options => fetch(address, options))).then(all => all.map(one => one.status));
        }""",
        [f"{site.address}/marking/scripts/{codes[0]}/marks", site.marking.partition("=")[2]],
    )
    assert outcomes == ["rejected"] * 4
    assert neighbour.frames[1].locator("#view").count() == 0
    assert Store(built).by_paper() == {}


def test_a_wrong_address_does_not_lock_the_page_and_the_lock_does(site, window):
    page = window()
    page.goto(site.marking)
    expect(page.get_by_role("table")).to_be_visible()
    page.goto(f"{site.address}/marking#token=wrong")
    expect(page.locator("#refusal")).to_contain_text("Open the marking address")
    page.reload()
    page.get_by_role("button", name="lock the marking page").click()
    expect(page.locator("#refusal")).to_contain_text("Open the marking address")
    assert "Varrin" not in page.content()


def test_typing_over_a_marked_script_replaces_its_values(site, built, codes, window):
    page, code = window(1200), codes[0]
    open_script(page, site.marking, code)
    page.keyboard.type("140\n70\n")
    expect(page.locator("#saving")).to_have_text("Saved")
    page.reload()
    expect(box(page, "sigma")).to_be_focused()
    page.keyboard.type("150\n80\n")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert [saved(built, code)[step, "answer"] for step in ("sigma", "u")] == ["150", "80"]


def test_doubts_pen_marks_ticks_absence_and_adjustments(site, built, codes, window):
    page, (code, other) = window(), codes
    total = page.locator("#total")
    open_script(page, site.marking, code)
    box(page, "effective").fill("5")
    expect(page.locator("[data-step=sigma]")).to_contain_text("Not marked yet. The final answer")
    page.get_by_role("button", name="3 still to mark").click()
    expect(box(page, "sigma")).to_be_focused()
    page.get_by_label("Pen mark for question 1(a)").fill("2.5")
    page.get_by_label("governs stiffness").check()
    expect(total).to_have_text(f"{code}: 3.5 of 9")
    expect(page.locator("#awaited")).to_be_hidden()
    page.get_by_label("Pen mark for question 1", exact=True).fill("1")
    expect(page.locator("#doubts")).to_contain_text("does not agree with those for its parts")
    page.get_by_label("Pen mark for question 1", exact=True).fill("")
    expect(page.locator("#doubts")).to_be_empty()
    expect(page.locator("#saving")).to_have_text("Saved")

    adjust(open_build(built), "reweight", "1a", 8)
    elsewhere = window()
    open_script(elsewhere, site.marking, code)
    expect(elsewhere.get_by_label("governs stiffness")).to_be_checked()
    expect(elsewhere.locator("#total")).to_have_text(f"{code}: 6 of 13")
    expect(elsewhere.locator("[data-part=stress] .subtotal")).to_contain_text("2.5 / 4, counts as 5 / 8")
    expect(elsewhere.locator("#adjustments")).to_have_text("Question 1(a) counts for 8 in place of 4 marks.")

    page.get_by_role("button", name="Next script").click()
    expect(total).to_have_text(f"{other}: not started")
    page.get_by_label("This student was absent").check()
    expect(total).to_have_text(f"{other}: absent")
    page.get_by_role("button", name="Next script").click()
    expect(page.get_by_role("row", name=other)).to_contain_text("Absent")
    expect(page.get_by_role("row", name=code)).to_contain_text("Marked 6")
