"""Each bundled question and recipe, in each of its forms, on an exported site at the width of a phone.

GEOEXAM_SITE_SCRIPTS sets how many scripts with slips, and with mistakes, both markers are given.
"""

import os

import pytest
from support.browser import off_the_screen
from support.command import ROOT
from support.handed_out import HandedOut, scripts_for

from generator.variant.bank import Bank, recipes

pytestmark = pytest.mark.browser
SCRIPTS = int(os.environ.get("GEOEXAM_SITE_SCRIPTS", "6"))
QUESTIONS = {id: id for id in Bank().paths} | {f"recipe-{id}": path for id, path in recipes().items()}
QUESTIONS |= {
    f"forms-{path.stem}": path for path in sorted((ROOT / "tests/relations/questions").glob("*.py"))
}

# Types the answers, ticks every point, and then opens all the help. It returns what each part said of its marks.
ANSWER = """async (answers) => {
  const settled = () => new Promise((resolve) => setTimeout(resolve));
  const press = async (selector) => {
    for (const button of document.querySelectorAll(selector)) if (!button.hidden) button.click();
    await settled();
  };
  await geoexam.load(document.querySelector("script[src^=questions]").getAttribute("src").replace(/\\.js.*/, "-help.js"));
  for (const box of document.querySelectorAll("[data-field]")) {
    if (box.type === "radio") box.checked = box.value === answers[box.name];
    else box.value = answers[box.name];
    if (box.type !== "radio" || box.checked) box.dispatchEvent(new Event("input", { bubbles: true }));
  }
  await press("[data-action=points]");
  await press(".points input");
  await press("form.answering button:not([type])");
  const results = [...document.querySelectorAll(".result")].map((result) => result.textContent);
  for (const action of ["steps", "hint", "hint", "hint", "solution"]) await press(`[data-action=${action}]`);
  await press(".aid summary");
  await document.fonts.ready;
  await Promise.all([...document.images].map((image) => image.decode()));
  return results;
}"""


@pytest.mark.parametrize("id", QUESTIONS)
def test_it_takes_full_marks_fits_a_phone_and_is_marked_as_python_marks_it(window, tmp_path, id):
    site, page = HandedOut(QUESTIONS[id], tmp_path), window(390)
    assert site.question.heaviest < 500_000
    for number, paper in site.papers.items():
        kinds, scripts = zip(*scripts_for(paper, SCRIPTS), strict=True)
        results = site.open(page, number).evaluate(ANSWER, scripts[0])
        parts = [round(placed.part_marks(part), 2) for placed in paper.items for part in placed.parts]
        assert results == [f"{marks:g} of {marks:g} marks." for marks in parts]
        assert not page.locator(".failed, [data-action=solution]:visible").count()
        assert not off_the_screen(page)
        for kind, marks in zip(kinds, site.compared(page, number, scripts), strict=True):
            assert kind != "right" or not [label for label, mark in marks.items() if mark[3]]
