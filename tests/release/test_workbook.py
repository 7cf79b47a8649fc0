"""A workbook that was filled in with the release."""

from generator.entries.importing import read_answers
from generator.entries.workbook import workbook_bytes
from generator.record.saved_build import open_build


def test_all_that_was_typed_outlasts_a_new_workbook(course):
    build, path = open_build(course / "build"), course / "build" / "marking.xlsx"

    def typed():
        answers = read_answers(build, path)
        assert answers.notes == []
        return {key: value for key, value in answers.values.items() if value}

    before = typed()
    path.write_bytes(workbook_bytes(build.exam, [paper.summary() for paper in build.record.papers], path))
    assert typed() == before and len(before) > 10
    assert not any(value.startswith("[") for value in before.values())
