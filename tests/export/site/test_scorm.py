"""The package, unpacked as an LMS does, and run against scorm-again's SCORM 1.2 runtime."""

import json
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect
from support.browser import serious_findings
from support.command import geoexam
from support.npm import package_file
from support.questions import write_question
from support.site import CLAY_STRESS

expect.set_options(timeout=30_000)
IMS, ADL = "{http://www.imsproject.org/xsd/imscp_rootv1p1p2}", "{http://www.adlnet.org/xsd/adlcp_rootv1p2}"
ONE_STEP = 'with q.part("Double 4 m."):\n    q.step("y", 2 * q.given("x", "m", 4), "m", marks=1, say="Twice")'
EXAM = """title = "Week <3> & 'after'"
[[question]]
id = "clay_stress.py"
[[question]]
id = "trial.py"
marks = 11
"""
PLAYER = """<!doctype html><html lang="en"><title>A course</title><script src="runtime.js"></script><script>
window.API = new Scorm12API({ logLevel: 5 });
API.loadFromJSON(JSON.parse(new URLSearchParams(location.search).get("saved")), "");
window.errors = [];
for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
  const call = API[name].bind(API);
  API[name] = (...values) => [call(...values), API.LMSGetLastError() === "0" || errors.push([name, ...values])][0];
}
</script><iframe title="Lesson" src="package/%s" style="width: 100%%; height: 760px; border: 0"></iframe>"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    write_question(folder, ONE_STEP)
    (folder / "exam.toml").write_text(EXAM, encoding="utf-8")
    geoexam("export", folder / "exam.toml", "--to", "scorm", "--out", folder / "practice.zip")
    with zipfile.ZipFile(folder / "practice.zip") as archive:
        archive.extractall(folder / "package")
    return folder / "package"


@pytest.fixture(scope="module")
def course(package):
    launch = ElementTree.parse(package / "imsmanifest.xml").find(f".//{IMS}resource").get("href")
    package.with_name("runtime.js").write_text(
        package_file("scorm-again", "dist/scorm12.min.js"), encoding="utf-8"
    )
    package.with_name("player.html").write_text(PLAYER % launch, encoding="utf-8")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=package.parent)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def launched(page, course, cmi):
    page.goto(f"{course}/player.html?saved={json.dumps({'cmi': cmi})}")
    return page.frame_locator("iframe").frame_locator("iframe")


def left(page):
    """What the LMS holds once the student has gone to another of its pages."""
    page.evaluate("document.querySelector('iframe').src = 'about:blank'")
    page.wait_for_function("API.isTerminated()")
    assert page.evaluate("errors") == []
    return page.evaluate("JSON.parse(JSON.stringify(API.renderCMIToJSONObject().cmi))")


def answer(site, title, box, text):
    site.get_by_role("link", name=title, exact=True).click()
    site.get_by_label(box).fill(text)
    site.get_by_label(box).press("Enter")
    expect(site.get_by_role("status").first).to_contain_text("marks.")
    site.get_by_role("link", name="Topics and progress").click()


def test_the_manifest_names_one_lesson_and_every_file(package):
    manifest = ElementTree.parse(package / "imsmanifest.xml")
    (resource,) = manifest.iter(f"{IMS}resource")
    assert manifest.findtext(f".//{IMS}schemaversion") == "1.2"
    assert manifest.findtext(f".//{IMS}item/{IMS}title") == "Week <3> & 'after'"
    assert (resource.get(f"{ADL}scormtype"), resource.get("identifier")) == (
        "sco",
        manifest.find(f".//{IMS}item").get("identifierref"),
    )
    files = {path.relative_to(package).as_posix() for path in package.rglob("*") if path.is_file()}
    assert {file.get("href") for file in resource} == files - {"imsmanifest.xml"}


@pytest.mark.browser
def test_the_best_score_is_reported_and_goes_on_from_another_computer(window, course):
    page, student = window(390), {"student_id": "ada", "credit": "credit", "lesson_mode": "normal"}
    site = launched(page, course, {"core": student})
    answer(site, "Stress in a <b>clay</b>", "effective, in kPa", "63")
    answer(site, "Stress in a <b>clay</b>", "effective, in kPa", "5")
    saved = left(page)
    core = saved["core"]
    assert (core["score"]["raw"], core["score"]["max"]) == ("20", "100")  # 4 of 9 + 11 marks.
    assert (core["lesson_status"], core["exit"]) == ("incomplete", "suspend")

    site = launched(page, course, {"core": student | {"student_id": "ben"}})
    expect(site.get_by_role("region", name="A first topic")).to_contain_text("Not started")

    page = window(390)
    site = launched(
        page,
        course,
        {"core": student | {"lesson_status": "incomplete"}, "suspend_data": saved["suspend_data"]},
    )
    expect(site.get_by_role("region", name="A first topic")).to_contain_text("4 of 9")
    answer(site, "Trial", "y, in m", "800 cm")
    core = left(page)["core"]
    assert (core["score"]["raw"], core["lesson_status"]) == ("75", "completed")


@pytest.mark.browser
def test_a_review_changes_no_score(window, course):
    page = window()
    core = {
        "student_id": "ada",
        "lesson_mode": "review",
        "lesson_status": "completed",
        "score": {"raw": "10"},
    }
    answer(launched(page, course, {"core": core}), "Trial", "y, in m", "8")
    assert left(page)["core"]["score"]["raw"] == "10"


@pytest.mark.browser
def test_outside_a_course_it_works_and_says_that_nothing_is_recorded(window, package):
    page = window(390)
    page.goto((package / "launch.html").as_uri())
    expect(page.get_by_role("alert")).to_contain_text("your score is not recorded")
    answer(page.frame_locator("iframe"), "Trial", "y, in m", "8")
    expect(page.frame_locator("iframe").get_by_text("11 of 11")).to_be_visible()
    assert not serious_findings(page)
