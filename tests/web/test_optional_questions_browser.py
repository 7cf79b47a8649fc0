"""Practice and the marking page count the best answers, as `mark` does."""

from threading import Thread

import pytest
from playwright.sync_api import expect
from support.builds import Course
from werkzeug.serving import make_server

from generator.exam.loading import load_exam
from generator.record.saved_build import open_build
from generator.web import marking
from generator.web.app import create_app
from generator.web.catalogue import Catalogue

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

EXAM = 'title = "Quiz"\n[[optional]]\nany = 1\n' + "".join(
    f'[[question]]\ntitle = "{name}"\ntext = "Describe it."\npoints = [[1, "{name} one"], [3, "{name} two"]]\n'
    for name in ("Clay", "Sand", "Peat")
)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("optional"))
    course.write("quiz.toml", EXAM)
    course.build()
    catalogue, build = Catalogue(), open_build(course.out)
    catalogue.exams["quiz"] = load_exam(course.exam)
    app = create_app(catalogue, "127.0.0.1", marking.blueprint(build, "token", "127.0.0.1"))
    server = make_server("127.0.0.1", 0, app, threaded=True)
    Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}", build.codes[0]
    server.shutdown()


def test_practice(site, window):
    page = window()
    page.goto(f"{site[0]}/exam/quiz/abc")
    expect(page.locator("article")).to_contain_text("Answer any one of questions 1, 2 and 3.")
    for index, (point, total) in enumerate((("Clay one", 1), ("Sand two", 3))):
        page.locator("[data-action=points]").nth(index).click()
        page.get_by_label(point).check()
        expect(page.locator("#total")).to_contain_text(f"{total} of 4 marks")


def test_marking(site, window):
    page = window()
    page.goto(f"{site[0]}/marking#token=token")
    page.get_by_role("link", name=site[1]).click()
    page.get_by_label("Clay one").check()
    page.get_by_label("Sand two").check()
    expect(page.locator("#total")).to_contain_text("3 of 4")
    expect(page.locator(".counted")).to_have_text([", not counted", "", ", not answered"])
    expect(page.locator("#awaited")).to_be_hidden()
