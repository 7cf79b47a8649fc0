import pytest
from support.marked_builds import run

from generator.errors import InputError
from generator.exam.language_file import load_language, own_entries
from generator.exam.loading import load_exam
from generator.language import bundled_languages, english, say, worded


@pytest.mark.parametrize("name", ["en", "fr", "es"])
def test_a_bundled_file_has_every_entry(name):
    path = bundled_languages()[name]
    assert own_entries(path).keys() == english().entries.keys()
    assert ("model-translated" in path.read_text(encoding="utf-8")) == (name != "en")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_what_is_left_out_is_english(tmp_path, encoding):
    path = tmp_path / "own.toml"
    path.write_text(
        '[paper]\r\npage = "{pages} › {page}"\r\n[marks]\r\nmarks = "{count} pé"', encoding=encoding
    )
    said = say("paper.page", page=1, pages=2), say("marks.marks", count=2), say("paper.end")
    assert [worded(one, load_language(path)) for one in said] == ["2 › 1", "2 pé", "End of the questions."]


@pytest.mark.parametrize(
    ("lines", "line", "message"),
    [
        ('[paper]\nend = "x"\nquestoin = "x"', 3, "Did you mean 'question'?"),
        ('[papr]\nend = "x"', 1, "Did you mean 'paper'?"),
        ('[cover]\nend = "x"', 2, "Put it under [paper]"),
        ('[paper]\nquestion = "Frage {Nummer}"', 2, "it takes {number}"),
        ('[paper]\nquestion = "Frage"', 2, "lacks {number}"),
        ('[paper]\nquestion = "{number} {number}"', 2, "twice"),
        ('[paper]\nquestion = "{number.real}"', 2, "a brace"),
        ('[paper]\nend = ""', 2, "leave it out"),
        ("[paper]\nend = 3", 2, "one text in quotes"),
        ('[marks]\nmarks.one = "{count}"', 2, "marks.other"),
        ('[units]\nyear = "$x$"', 2, "only letters"),
        ('[language]\ntag = "German"', 2, '"pt-BR"'),
        ('[language]\nquotes = ["«"]', 2, "opening and the closing"),
        ("[paper]\nend = Ende", 2, "in quotes"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, lines, line, message):
    (tmp_path / "own.toml").write_text(lines, encoding="utf-8")
    (tmp_path / "exam.toml").write_text('title = "T"\nlanguage = "own.toml"\n[[question]]\nid = "strip-load"')
    with pytest.raises(InputError) as error:
        load_exam(tmp_path / "exam.toml")
    assert f"own.toml, line {line}: " in str(error.value) and message in str(error.value)


@pytest.mark.parametrize(
    ("setting", "message"), [('language = "de"', "en, es, fr"), ('decimal = ","', "'point' or 'comma'")]
)
def test_an_unknown_setting_is_refused(tmp_path, setting, message):
    (tmp_path / "exam.toml").write_text(f'title = "T"\n{setting}\n[[question]]\nid = "strip-load"')
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        load_exam(tmp_path / "exam.toml")


def test_an_empty_file_is_refused(tmp_path):
    (tmp_path / "own.toml").write_text("")
    with pytest.raises(InputError, match="has no entries"):
        load_language(tmp_path / "own.toml")


def test_a_saved_copy_from_another_version_still_opens(tmp_path):
    (tmp_path / "saved.toml").write_text('[paper]\ngone = "x"\nend = "Fin"')
    assert worded(say("paper.end"), load_language(tmp_path / "saved.toml", saved=True)) == "Fin"


def test_the_command_copies_and_checks(tmp_path):
    path = tmp_path / "own.toml"
    run("language", "es", "--out", path)
    path.write_text(path.read_text(encoding="utf-8").replace("\nend = ", "\n# "), encoding="utf-8")
    with pytest.raises(InputError, match="exists already"):
        run("language", "fr", "--out", path)
    assert "These stay as in English: paper.end." in run("language", path).stdout
