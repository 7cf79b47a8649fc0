"""Follows docs/first-exam.md in Chromium with a class of four, and saves the manual's pictures.

python docs/make_screenshots.py

It needs Chromium, the dev and scan extras, and the handwritten digits that benchmarks/filled_sheets.py names.
The lecturer's page draws a new seed each time, so the numbers change: look at the pictures before you commit them.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from io import BytesIO
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageChops, ImageOps
from playwright.sync_api import Page, expect, sync_playwright

from generator.record.saved_build import SavedBuild, open_build
from generator.scanning.scans import Scans

sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))
from filled_sheets import SCALE, Hand, mnist, spoiled

PICTURES = Path(__file__).parent / "screenshots"
PATIENCE = 120_000
CLASS = """Student ID,First name,Surname,Email
0041207,Ada,Okoro,ada@example.edu
0041208,Bo,Berg,bo@example.edu
0041209,Carla,Diaz,carla@example.edu
0041210,Dev,Patel,dev@example.edu
"""
MISTAKEN, MISTAKE = "Bo Berg", "natural-log"


def save(picture: Image.Image, name: str) -> None:
    framed = ImageOps.expand(picture.convert("RGB"), 1, "#bbb")
    framed.quantize(64, Image.Quantize.MAXCOVERAGE, kmeans=100).save(PICTURES / f"{name}.png", optimize=True)


def screenshot(page: Page, name: str, height: int) -> None:
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    page.wait_for_function("() => [...document.images].every((image) => image.complete)")
    page.evaluate("scrollTo(0, 0)")
    picture = Image.open(BytesIO(page.screenshot()))
    save(picture.crop((0, 0, picture.width, height)), name)


def pages(file: Path, scale: float, holding: str = "") -> list[Image.Image]:
    with pypdfium2.PdfDocument(file) as document:
        found = (page for page in document if holding in page.get_textpage().get_text_range())
        return [page.render(scale=scale).to_pil().convert("RGB") for page in found]


def top_of(page: Image.Image, share: float) -> Image.Image:
    """Without the squares in the margins, or empty paper at the foot."""
    across, down = page.size
    top = page.crop((round(0.08 * across), round(0.04 * down), round(0.92 * across), round(share * down)))
    return top.crop((0, 0, top.width, min(top.height, ImageChops.invert(top).getbbox()[3] + 16)))


def click(page: Page, role: str, name: str) -> None:
    page.get_by_role(role, name=name).first.click()


def set_the_exam(page: Page, class_list: Path) -> None:
    page.get_by_label("Title").fill("Mid-term test")
    click(page, "button", "Start")
    click(page, "link", "From the bank")
    for words, title in (("lowered water table", "lowered water table"), ("falling head", "Falling-head")):
        page.get_by_label("Search").fill(words)
        page.get_by_role("radio", name=title).check()
        expect(page.locator("#chosen")).to_contain_text(title)
        click(page, "button", "Add to the exam")
        page.get_by_role("button", name="In the exam").wait_for()
    page.get_by_label("Search").fill("")
    page.get_by_role("radio", name="from a flow net").check()
    expect(page.locator("#chosen")).to_contain_text("from a flow net")
    page.locator(".sheets img").first.wait_for()
    screenshot(page, "bank", 800)

    click(page, "link", "Back to the exam")
    page.get_by_label("Find the settlement St").uncheck()
    expect(page.locator(".total")).to_contain_text("29 marks")
    screenshot(page, "questions", 630)
    click(page, "link", "Next: the cover")
    page.get_by_label("Course", exact=True).fill("Soil Mechanics")
    expect(page.locator(".sheets")).to_contain_text("Soil Mechanics")
    click(page, "link", "Next: the class")
    page.locator("[data-upload=class-list]").set_input_files(class_list)
    page.get_by_text("Read 4 students").wait_for()
    click(page, "link", "Next: print")
    click(page, "button", "Make the papers")
    page.get_by_role("button", name="Download the print pack").wait_for()


def paper_beside_key(build: SavedBuild) -> None:
    entry = build.entries[build.codes[0]]
    paper = top_of(pages(build.folder / entry.paper, 1.25, "Pumping lowers")[0], 0.44)
    key = top_of(pages(build.folder / entry.key, 1.25, "Likely wrong answers")[0], 0.92)
    # Its last lines, from the first rule that leaves them no taller than the paper.
    is_rule = (np.array(key.convert("L")) < 240).mean(axis=1) > 0.85
    is_rule[: max(0, key.height - paper.height)] = False
    key = key.crop((0, is_rule.argmax() - 2, key.width, key.height))
    both = Image.new("RGB", (paper.width + key.width + 8, paper.height), "white")
    both.paste("#bbb", (paper.width, 0, paper.width + 8, both.height))
    both.paste(paper)
    both.paste(key, (paper.width + 8, 0))
    save(both, "paper-and-key")


def sit(build: SavedBuild, scans: Path) -> dict[tuple[str, str], str]:
    """Fills the boxes, and scans the answer sheets into one PDF. Returns what was written, by paper and step."""
    rng, digits, printed = np.random.default_rng(3), mnist(held_out=True), Scans(build).printed
    written, sheets = {}, []
    for code, entry in build.entries.items():
        if not (student := build.student(code)):
            continue
        hand, number = Hand(digits, rng), len(printed.sizes(code))
        sheet = np.array(pages(build.folder / entry.paper, SCALE, "Answer sheet")[-1])
        for *_, question, step, box in printed.boxes(code, number):
            solved = entry.questions[question]
            wrong = solved["mistakes"].get(MISTAKE, {}) if student.name == MISTAKEN else {}
            value = wrong.get(step, solved["steps"][step]["value"])
            written[code, step] = f"{value:.3g}" if value > 1e-3 else f"{value:.2e}".replace("e-0", "e-")
            hand.write(sheet, box, written[code, step])
        if student.name == MISTAKEN:
            save(top_of(Image.fromarray(sheet).reduce(2), 0.5), "answer-sheet")
        sheets.append(Image.fromarray(spoiled(sheet, rng)))
    sheets[0].save(scans, save_all=True, append_images=sheets[1:], resolution=200)
    return written


def mark(page: Page, scans: Path, written: dict[tuple[str, str], str]) -> None:
    click(page, "link", "Scans")
    page.locator("#scan-files").set_input_files(scans)
    page.get_by_text("Pages filed: 4").wait_for()
    click(page, "link", "By question")
    click(page, "button", "Go on marking")
    page.locator(".answer").first.wait_for()
    screenshot(page, "by-question", 350)
    for _ in written:
        expect(page.locator("#view")).to_have_attribute("aria-busy", "false")
        if not (cards := page.locator(".answer").all()):
            break
        is_one_by_one = page.locator("[data-one-by-one]").count()
        for card in cards:
            text = written[card.get_attribute("data-code"), card.get_attribute("data-label")]
            if is_one_by_one or card.locator("input").input_value() != text:
                card.locator("input").fill(text)
                page.keyboard.press("Enter")
        if not is_one_by_one:
            page.keyboard.press("Enter")
    click(page, "link", "Return the work")
    click(page, "button", "Make the grades and feedback")
    page.get_by_role("button", name="all-feedback.pdf").wait_for()


def walk(address: str, folder: Path) -> None:
    class_list, scans = folder / "class.csv", folder / "scans.pdf"
    class_list.write_text(CLASS, encoding="utf-8")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program) as browser:
        context = browser.new_context(viewport={"width": 1100, "height": 800})
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.goto(address)
        set_the_exam(page, class_list)
        build = open_build(folder / "my-exams/output/mid-term-test")
        paper_beside_key(build)
        written = sit(build, scans)
        click(page, "link", "Next: mark")
        with context.expect_page() as new_tab:
            click(page, "link", "Open the marking page")
        mark(new_tab.value, scans, written)
    save(top_of(pages(build.folder / "results/all-feedback.pdf", 1.5, MISTAKEN)[0], 0.6), "feedback")


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    command = [sys.executable, "-m", "generator", "open", "my-exams", "--no-browser"]
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server,
    ):
        try:
            walk(re.search(r"http://\S+", server.stdout.readline())[0], Path(folder))
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
