"""Writes what comes from the code: the catalogue, the recipes, the soil reference and the bank's index. Run `make catalogue`."""

import ast
import re
from collections.abc import Iterator
from importlib import import_module
from inspect import cleandoc
from pathlib import Path

from catalogue_page import catalogue, write_pictures

from generator.exam.listing import INDEX, index_text
from generator.model import Aid
from generator.soil.symbols import SOIL
from generator.variant.bank import load, recipes

DOCS = Path(__file__).parent
LONGEST_VALUE = 60


def recipe_page() -> str:
    lines = [
        "# Recipes",
        "",
        "One short question of each kind. Copy one under your own name, with `geoexam new my-question --like ID`.",
        "Generated from `question_bank/_recipes/` by `make catalogue`.",
        "",
        "| Recipe | ID |",
        "|---|---|",
    ]
    sections = []
    for id, path in recipes().items():
        text = path.read_text(encoding="utf-8")
        tree = ast.parse(text)
        title, _, words = (ast.get_docstring(tree) or "").partition("\n")
        anchor = re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
        lines.append(f"| [{title}](#{anchor}) | `{id}` |")
        code = "\n".join(text.splitlines()[tree.body[0].end_lineno :]).strip()
        beside = "".join(
            f" It comes with [{name}](../question_bank/_recipes/{name})."
            for name in sorted(load(path).files.names)
        )
        sections += ["", f"## {title}", "", words.strip() + beside, "", "```python", code, "```"]
    return "\n".join([*lines, *sections, ""])


def _public(body: list[ast.stmt]) -> Iterator[tuple[str, ast.stmt, str]]:
    """Each public name that these statements define, with its docstring. That of a value follows it."""
    for node, after in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            name, words = node.name, ast.get_docstring(node) or ""
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            name = ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target).strip("()")
            is_described = isinstance(after, ast.Expr) and isinstance(after.value, ast.Constant)
            words = cleandoc(after.value.value) if is_described else ""
        else:
            continue
        if not name.startswith("_"):
            yield name, node, " ".join(words.split())


def _arguments(function: ast.FunctionDef) -> str:
    """With their defaults, but with no types and no `self`."""
    for argument in (node for node in ast.walk(function.args) if isinstance(node, ast.arg)):
        argument.annotation = None
    return re.sub(r"^(self|cls)(, |$)", "", ast.unparse(function.args))


def _usage(name: str, node: ast.stmt) -> str:
    if isinstance(node, ast.FunctionDef):
        is_property = any("property" in ast.unparse(mark) for mark in node.decorator_list)
        return name if is_property else f"{name}({_arguments(node)})"
    if isinstance(node, ast.ClassDef):
        makers = [_arguments(one) for one in node.body if getattr(one, "name", "") == "__init__"]
        fields = (one for one in node.body if isinstance(one, ast.AnnAssign))
        listed = (one.target.id + (f"={ast.unparse(one.value)}" if one.value else "") for one in fields)
        return f"{name}({', '.join(makers or listed)})"
    value = ast.unparse(node.value) if node.value else ""
    return f"{name} = {value}" if 0 < len(value) <= LONGEST_VALUE and not re.search(r"\b_", value) else name


def _rows(module: str, tree: ast.Module) -> Iterator[tuple[str, str]]:
    """How each public thing is written, and what it is."""
    for name, node, words in _public(tree.body):
        if isinstance(sheet := getattr(import_module(module), name, None), Aid):
            yield name, f"A sheet for `q.attach`: {sheet.title}. {words}".strip()
            continue
        is_formula = (
            isinstance(node, ast.FunctionDef) and node.returns and ast.unparse(node.returns) == "Term"
        )
        yield _usage(name, node), f"*Formula.* {words}" if is_formula and words else words
        for member, inner, about in _public(node.body) if isinstance(node, ast.ClassDef) else ():
            if about or isinstance(inner, ast.FunctionDef):
                yield (
                    f"{name}.{_usage(member, inner) if isinstance(inner, ast.FunctionDef) else member}",
                    about,
                )


def soil_reference() -> str:
    lines = [
        "# The soil library",
        "",
        "What questions can import from `generator.soil`. Generated from its code by `make catalogue`.",
        "",
        "A *formula* takes givens and steps, and its result goes into `q.step`, which prints it.",
        "The other functions take plain numbers, so use them in `call(...)`, `simulated(...)` or a figure.",
        "A released name keeps its arguments and its values.",
    ]
    root = DOCS.parent
    for path in sorted((root / "generator/soil").rglob("[!_]*.py"), key=lambda path: (len(path.parts), path)):
        module = ".".join(path.relative_to(root).with_suffix("").parts)
        tree = ast.parse(path.read_text(encoding="utf-8"))
        lines += [
            "",
            f"## `{module}`",
            "",
            ast.get_docstring(tree) or "",
            "",
            "| Name | Meaning |",
            "|---|---|",
        ]
        for usage, words in _rows(module, tree):
            if not words:
                raise ValueError(f"{path}: {usage} needs a docstring.")
            lines.append("| " + " | ".join(cell.replace("|", r"\|") for cell in (f"`{usage}`", words)) + " |")
    lines += ["", "## Standard symbols", "", "These are in `SOIL`.", "", "| Name | Meaning |", "|---|---|"]
    lines += [f"| `{name}` | {meaning.say} |" for name, meaning in SOIL.items()]
    return "\n".join([*lines, ""])


PAGES = {"catalogue.md": catalogue, "recipes.md": recipe_page, "soil.md": soil_reference}

if __name__ == "__main__":
    for file, make in PAGES.items():
        (DOCS / file).write_text(make(), encoding="utf-8", newline="\n")
    write_pictures()
    INDEX.write_text(index_text(), encoding="utf-8", newline="\n")
