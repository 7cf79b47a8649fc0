"""A build saves only the choice of form, so the same relations must go on giving the same steps."""

import tarfile
from pathlib import Path

from generator.marking.keys import Key
from generator.marking.script import mark_script
from generator.record.saved_build import open_build


def test_a_saved_build_of_forms_marks_its_own_key_in_full(tmp_path):
    with tarfile.open(Path(__file__).parent / "data" / "forms.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    build = open_build(tmp_path / "forms")
    (code,) = build.codes
    answers, marks = {}, 0
    for id, saved in build.entries[code].questions.items():
        for name, step in saved["steps"].items():
            marks += step["marks"]
            if isinstance(step["value"], list):
                answers |= {
                    Key(code, id, f"{name}[{n}]"): str(x) for n, x in enumerate(step["value"], start=1)
                }
            else:
                answers[Key(code, id, name)] = str(step["value"])
    assert mark_script(build.paper(code), answers).total == marks > 90
