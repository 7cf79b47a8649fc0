"""Options as radio buttons in practice, and as letters on the marking page."""

import pytest
from playwright.sync_api import expect
from support.command import geoexam
from support.multiple_choice import FILL, WRITTEN, letter_of, options, write_exam
from support.questions import write_question
from support.site import Site

from generator.exam.loading import find_exam
from generator.record.saved_build import open_build
from generator.web.app import create_app
from generator.web.catalogue import Catalogue

expect.set_options(timeout=30_000)


@pytest.mark.browser
def test_a_student_chooses_and_a_marker_types_the_letter(tmp_path, window):
    (tmp_path / "bank").mkdir()
    write_question(tmp_path / "bank", WRITTEN)
    exam = write_exam(tmp_path, body=FILL)
    geoexam("build", exam, "--variants", 1, "--seed", 5, "--out", tmp_path / "out", "--jobs", 1)
    saved = open_build(tmp_path / "out")
    with Site(tmp_path / "out", "--bank", tmp_path / "bank") as site:
        page = window(360)
        page.goto(f"{site.address}/question/trial/abc")
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".result")).to_have_text("Enter an answer first.")
        page.get_by_label("The total stress").check()
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".note")).to_contain_text("It ignores")
        page.get_by_label("R&D").check()
        expect(page.locator(".note")).to_be_empty()
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".result")).to_have_text("2 of 2 marks.")
        page.reload()
        expect(page.get_by_label("R&D")).to_be_checked()
        expect(page.locator(".result")).to_have_text("2 of 2 marks.")

        marking, found = window(), options(saved.paper(saved.codes[0]))
        marking.goto(site.marking)
        marking.locator("#typed").fill(saved.codes[0])
        marking.keyboard.press("Enter")
        row = marking.locator("[data-step=stress_option]")
        row.locator("[data-field=answer]").fill(letter_of(found, 87.3))
        expect(row.locator(".earned")).to_have_text("3 / 3")
        row.locator("[data-field=answer]").fill(next(letter for letter, one in found.items() if one.mistakes))
        expect(row.locator(".note")).to_contain_text("A common mistake (0 of 3)")


def test_hints_keep_back_the_values_behind_the_options(tmp_path):
    catalogue = Catalogue()
    catalogue.exams["quiz"] = find_exam(str(write_exam(tmp_path)))
    client, address = create_app(catalogue, "127.0.0.1").test_client(), "/exam/quiz/abc"
    right = letter_of(options(catalogue.exercise(kind="exam", id="quiz", seed="abc").paper), 87.3)
    assert client.get(address).text.count('type="radio"') == 8

    def hint(**answers):
        return client.post(
            f"{address}/force/substitution", json={"question": "trial", "answers": answers}
        ).json["html"]

    assert "2.5" in hint() and "87.3" not in hint() and "87.3" in hint(stress_option=right)
