"""A question's files under a new id, for an author to start from."""

import ast
from pathlib import Path

from generator.errors import InputError, nearest
from generator.files.text import read_text
from generator.production.copies import files_needed
from generator.variant.bank import Bank, load, recipes, sources


def find_example(reference: str, others: list[str]) -> Path:
    """A bundled question, a recipe or a file. `others` are offered too if there is none."""
    examples = recipes() | Bank().paths
    if reference.lower().endswith(".py") and (path := Path(reference)).is_file():
        return path
    if found := examples.get(reference.removesuffix(".py").replace("_", "-")):
        return found
    raise InputError(
        f"There is no bundled question, recipe or exam '{reference}'. {nearest(reference, [*examples, *others])}"
    )


def copied_files(example: Path, id: str, target: Path) -> dict[Path, bytes]:
    """The content of each file to write, with the question's own first."""
    question = load(example)
    folder = question.path.parent
    names = {*files_needed(question), *(file.name for file in sources(question.path))} - {question.path.name}
    text = _with_id(read_text(question.path), question.id, id)
    if text is None:
        raise InputError(
            f"{example}: its id is not written out in Question(...), so a copy cannot be given another."
        )
    return {target: text.encode()} | {
        target.parent / name: (folder / name).read_bytes() for name in sorted(names)
    }


def _with_id(text: str, old: str, new: str) -> str | None:
    """Only the argument of `Question` changes, as a part or a mistake may have the same name."""
    calls = (node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call))
    for call in (call for call in calls if ast.unparse(call.func).endswith("Question")):
        for value in (*call.args[:1], *(word.value for word in call.keywords if word.arg == "id")):
            if isinstance(value, ast.Constant) and value.value == old:
                lines = text.encode().splitlines(keepends=True)  # The columns count bytes.
                line, start = lines[value.lineno - 1], value.col_offset
                lines[value.lineno - 1] = line[:start] + line[start:].replace(old.encode(), new.encode(), 1)
                return b"".join(lines).decode()
    return None
