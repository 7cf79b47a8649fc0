"""A lecturer in Chromium, against the real `geoexam open`."""

import io
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader
from support.browser import serious_findings
from support.command import ROOT
from support.lecturer import QUIZ

pytestmark = pytest.mark.browser
PATIENCE = 120_000
CLASS = "Student ID,First name,Surname\n0041207,Zoë,Varrin\n0041208,Abebe,Bekele\n0041209,Dr Tutor,Staff\n"
DROP = """text => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "Soils 2027.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    """The folder, which is not there until the command makes it, and the page's address."""
    folder = tmp_path_factory.mktemp("lecturer") / "My exams"
    command = [sys.executable, "-m", "generator", "open", str(folder), "--no-browser"]
    settings = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    expect.set_options(timeout=PATIENCE)
    with subprocess.Popen(command, env=settings, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            yield folder, re.search(r"http://127\.0\.0\.1:\S+", server.stdout.readline())[0]
        finally:
            server.terminate()
    expect.set_options(timeout=5000)


def tab(window, address, view="", width=1280):
    page = window(width)
    page.set_default_timeout(PATIENCE)
    page.goto(address)
    page.get_by_role("heading", name="A new exam").wait_for()
    page.evaluate("view => (location.hash = view)", f"#/{view}")
    return page


def look(page, name):
    """Runs axe, sees that nothing is wider than the window, and keeps a picture if those are wanted."""
    expect(page.locator("[aria-busy]")).to_have_count(0)
    assert not serious_findings(page), name
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), name
    if folder := os.environ.get("GEOEXAM_SCREENSHOTS"):
        page.evaluate("scrollTo(0, 0)")
        page.screenshot(path=Path(folder, f"lecturer-{name}.png"), full_page=True)


def button(page, name):
    return page.get_by_role("button", name=name)


def link(page, name):
    return page.get_by_role("link", name=name)


def downloaded(page, name):
    with page.expect_download() as download:
        button(page, name).click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def test_from_an_empty_folder_to_a_print_pack_and_a_grade(window, opened):
    folder, address = opened
    page = tab(window, address)
    total, keys = page.locator(".total"), page.keyboard
    look(page, "home")
    page.get_by_label("Title").fill("Mid-term test")
    keys.press("Enter")
    link(page, "From the bank").click()

    expect(page.get_by_label("Search")).to_be_focused()
    keys.type("lowered water table")
    expect(page.locator("#chosen")).to_have_text("Settlement from a lowered water table")
    sheet = page.locator(".sheets p").first
    expect(sheet).to_contain_text("Pumping lowers")
    first_numbers = sheet.text_content()
    button(page, "Other numbers").click()
    expect(sheet).not_to_have_text(first_numbers)
    look(page, "bank")
    button(page, "Add to the exam").click()
    expect(total).to_have_text("1 question · 33 marks")
    link(page, "Back to the exam").click()

    page.get_by_label("Find the settlement St").uncheck()
    expect(total).to_have_text("1 question · 24 marks")
    marks = page.get_by_label("Marks for question 1")
    marks.fill("twelve")
    expect(page.locator(".question [role=alert]")).to_have_text("Type a number, such as 10 or 7.5.")
    look(page, "refusal")
    marks.fill("12")
    expect(total).to_have_text("1 question · 12 marks")

    button(page, "In your own words").press("Enter")
    expect(page.locator("#f-question-1-title")).to_be_focused()
    for typed in (
        "Piping",
        r"Why does sand boil at $i = \gamma'/\gamma_w$?",
        "",
        "No effective stress.",
        "3",
    ):
        keys.type(typed)
        keys.press("Tab")
    expect(total).to_have_text("2 questions · 15 marks")
    button(page, "Move question 2 up").press("Enter")
    expect(button(page, "Move question 1 up")).to_be_focused()
    look(page, "questions")

    link(page, "Next: the cover").click()
    page.get_by_label("Institution").fill("Lakeside University")
    page.get_by_label("Paper size").select_option("US Letter")
    expect(sheet).to_contain_text("Lakeside University")
    look(page, "cover")

    link(page, "Next: the class").click()
    page.get_by_text("Who sits it").wait_for()
    page.evaluate(DROP, CLASS)
    expect(page.get_by_text("Read 3 students")).to_contain_text("IDs from 'Student ID'")
    page.get_by_label("Dr Tutor Staff gets a paper").uncheck()
    page.get_by_label("Spare papers").fill("1")
    expect(page.locator("#papers")).to_have_text("3 papers")
    look(page, "class")

    link(page, "Next: print").click()
    button(page, "Make the papers").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    name, pack = downloaded(page, "Download the print pack")
    look(page, "print")
    pages = PdfReader(io.BytesIO(zipfile.ZipFile(io.BytesIO(pack)).read("print/all-papers.pdf"))).pages
    covers = [text for one in pages if "Lakeside University" in (text := one.extract_text())]
    assert (name, len(covers), pages[0].mediabox.width) == ("mid-term-test-print-pack.zip", 3, 612)
    assert "Abebe Bekele" in covers[0] and "Zoë Varrin" in covers[1] and "15 marks" in covers[2]
    words, settlement = tomllib.loads((folder / "mid-term-test.toml").read_text("utf-8"))["question"]
    assert (words["text"], words["points"]) == (
        r"Why does sand boil at $i = \gamma'/\gamma_w$?",
        [[3, "No effective stress."]],
    )
    assert settlement == {"id": "water-table-drop", "parts": ["final-settlement"], "marks": 12}

    link(page, "Next: mark").click()
    with page.context.expect_page() as new_tab:
        link(page, "Open the marking page").click()
    marking = new_tab.value
    marking.get_by_role("row", name="Abebe Bekele").get_by_role("link").click()
    marking.get_by_label("No effective stress.").check()
    expect(marking.locator("#total")).to_contain_text(": 3 of")
    marking.close()
    button(page, "Work out the grades").click()
    assert re.search(
        r"0041208.*Abebe Bekele|Abebe Bekele.*0041208", downloaded(page, "gradebook.csv")[1].decode()
    )
    expect(page.get_by_text("Marked 1 of 3 papers")).to_be_visible()
    look(page, "mark")
    link(page, "Online").click()
    page.get_by_text("Moodle quiz").wait_for()
    look(page, "online")


def test_a_second_tab_loses_nothing(window, opened):
    folder, address = opened
    (file := folder / "quiz.toml").write_text(QUIZ, encoding="utf-8")
    one, other = (tab(window, address, "exam/quiz.toml/questions") for _ in range(2))
    other.get_by_label("The question", exact=True).fill("Why does sand")
    expect(other.locator("#status")).to_have_text("Saved")
    button(one, "Remove question 2").wait_for()
    file.write_text(file.read_text("utf-8").replace("Seepage force.", "Drag."), encoding="utf-8")
    other.get_by_label("The question", exact=True).fill("Why does loose sand boil?")
    expect(other.locator("#notice")).to_contain_text("You had typed: Why does loose sand boil?")
    expect(other.get_by_label("Point 1", exact=True)).to_have_value("Drag.")
    look(other, "conflict")

    button(one, "Remove question 2").click()
    expect(one.locator("#notice")).to_contain_text("changed in another tab or program")
    saved = file.read_text("utf-8")
    assert saved == QUIZ.replace("Seepage force.", "Drag.").replace(" boil?", "")
    button(one, "Remove question 1").dblclick()
    expect(one.locator(".total")).to_have_text("1 question · 7 marks")
    button(one, "Undo").click()
    expect(one.locator(".total")).to_have_text("2 questions · 10 marks")
    assert file.read_text("utf-8") == saved


def test_a_ready_made_exam_in_a_narrow_dark_window(window, opened):
    page = tab(window, opened[1], width=420)
    page.emulate_media(color_scheme="dark")
    button(page, "Use this: Test: index properties").click()
    expect(page.locator(".total")).to_have_text("3 questions · 100 marks")
    button(page, "Your own multiple choice").click()
    page.get_by_text("Write this option").first.wait_for()
    look(page, "narrow")
