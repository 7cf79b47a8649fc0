"""A formula typed in practice and on the marking page."""

import pytest
from playwright.sync_api import expect
from support.command import ROOT, geoexam
from support.site import Site

from generator.record.saved_build import open_build

expect.set_options(timeout=30_000)


@pytest.mark.browser
def test_a_formula_is_shown_as_it_was_read(tmp_path, window):
    (tmp_path / "bank").mkdir()
    (tmp_path / "bank" / "expression.py").write_bytes(
        (ROOT / "question_bank/_recipes/expression.py").read_bytes()
    )
    (tmp_path / "exam.toml").write_text('title = "Walls"\n[[question]]\nid = "bank/expression.py"\n')
    geoexam("build", tmp_path / "exam.toml", "--variants", 1, "--out", tmp_path / "out", "--jobs", 1)
    with Site(tmp_path / "out", "--bank", tmp_path / "bank") as site:
        page = window(360)
        page.goto(f"{site.address}/question/expression/abc")
        field = page.locator("[data-step=K]")
        expect(field.locator(".symbols")).to_contain_text("type phi'")
        field.locator("input").fill("tan^2(45 - theta/2)")
        page.keyboard.press("Enter")
        expect(field.locator(".note")).to_contain_text("'theta' is not a symbol")
        field.locator("input").fill("tan^2(45 - phi/2)")
        page.keyboard.press("Enter")
        expect(field.locator(".note")).to_contain_text("Right (1 of 1). Read as")
        expect(field.locator(".note mfrac")).to_have_count(1)

        marking = window()
        marking.goto(site.marking)
        marking.locator("#typed").fill(open_build(tmp_path / "out").codes[0])
        marking.keyboard.press("Enter")
        row = marking.locator("[data-step=K]")
        row.locator("[data-field=answer]").fill("tan^2(45 + phi/2)")
        expect(row.locator(".note")).to_contain_text("This is the passive coefficient.")
