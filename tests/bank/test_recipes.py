"""The examples to copy are short, stand alone, and work under a new name."""

import pytest

from generator.checking.report import check_file
from generator.cli.authoring import new
from generator.errors import InputError
from generator.variant.bank import Bank, load, recipes
from generator.variant.solver import original


@pytest.mark.parametrize("id", recipes())
def test_a_recipe_is_short_and_its_copy_passes_check_with_its_scripts(id, tmp_path):
    assert 20 <= len(recipes()[id].read_text(encoding="utf-8").splitlines()) <= 40
    recipe = load(recipes()[id])
    assert recipe.id == id and id not in Bank().paths
    assert recipe.scripts and not any(name.endswith(".py") for name in recipe.files.names)
    new(str(tmp_path / "my-own"), id)
    report = check_file(tmp_path / "my_own.py", 20)
    assert (report.question, report.faults) == ("my-own", [])


@pytest.mark.parametrize("id", Bank().paths)
def test_a_copy_of_a_bundled_question_differs_only_in_its_id(id, tmp_path):
    new(str(tmp_path / "my-own"), id)
    text = (tmp_path / "my_own.py").read_text(encoding="utf-8")
    assert text.replace('"my-own"', f'"{id}"') == Bank().paths[id].read_text(encoding="utf-8")
    copy = load(tmp_path / "my_own.py")
    assert copy.id == "my-own" and original(copy).values.keys() == original(Bank().find(id)).values.keys()


def test_a_copy_of_a_question_with_helpers_and_data_has_them(tmp_path):
    (tmp_path / "old/data").mkdir(parents=True)
    (tmp_path / "old/data/w.txt").write_text("18")
    (tmp_path / "old/_soil.py").write_text(
        'from pathlib import Path\nW = float((Path(__file__).parent / "data/w.txt").read_text())'
    )
    (tmp_path / "old/fill.py").write_text(
        "from generator.model import Question\nfrom . import _soil\n"
        "q = Question(title='Déblai', topic='fill', id='fill')\nw = q.given('w', '', _soil.W)\n"
        "with q.part('Find it.', id='fill'):\n    q.step('y', 2 * w, marks=1, say='It')",
        encoding="utf-8",
    )
    new(str(tmp_path / "new/cut"), str(tmp_path / "old/fill.py"))
    copy = load(tmp_path / "new/cut.py")
    assert (copy.id, copy.topic, list(copy.plan().parts)) == ("cut", "fill", ["fill"])
    assert original(copy).values["y"] == 36


def test_a_copy_shares_a_file_that_is_the_same_and_replaces_none(tmp_path):
    for name in ("one", "two"):
        new(str(tmp_path / name), "own-picture")
    (tmp_path / "own_picture.svg").write_text("precious")
    with pytest.raises(InputError, match=r"needs .*own_picture\.svg, but another is there"):
        new(str(tmp_path / "three"), "own-picture")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["one.py", "own_picture.svg", "two.py"]


def test_an_unknown_example_is_refused_with_the_nearest(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'strip-load'"):
        new(str(tmp_path / "mine"), "strip-lod")
