"""The commands for people who write questions: `new` and `preview`."""

import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from generator.cli import options
from generator.cli.solve import chosen
from generator.errors import InputError, as_typed, nearest
from generator.resources import TEMPLATES


def new(
    name: Annotated[
        str,
        typer.Argument(metavar="NAME", help="A question's id such as wide-fill, or an exam's .toml file."),
    ],
    like: Annotated[
        str | None,
        typer.Option(metavar="QUESTION|EXAM", help="The bundled question, recipe or exam to start from."),
    ] = None,
) -> None:
    """Write a working starter question, or an exam file, in your own folder."""
    from generator.exam.loading import bundled_exams

    wanted, exams = Path(name), bundled_exams()
    if like in exams or wanted.suffix == ".toml":
        like = like or "stress-and-settlement"
        if like not in exams:
            raise InputError(f"There is no bundled exam '{like}'. {nearest(like, exams)}")
        path = wanted.parent / (wanted.name.removesuffix(".toml") + ".toml")
        files = {path: exams[like].read_bytes()}
        commands = ("check {}", "build {} --variants 4")
    else:
        id = re.sub(r"[\s_]+", "-", wanted.name.removesuffix(".py").strip()).lower()
        if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", id):
            raise InputError(
                f"'{name}' cannot name a question. Use a to z, digits and hyphens, as in wide-fill."
            )
        path = wanted.with_name(id.replace("-", "_") + ".py")
        if like:
            from generator.production.own_copy import copied_files, find_example

            files = copied_files(find_example(like, list(exams)), id, path)
        else:
            files = {path: (TEMPLATES / "starter.py.txt").read_bytes().replace(b"NEW_ID", id.encode())}
        commands = ("preview {}", "check {}")
    written = _write_new(files, path)
    print(f"Wrote {', '.join(map(str, written))}. Edit {'it' if written == [path] else 'them'}, then:")
    for command in commands:
        print("  geoexam", command.format(as_typed(path)))


def _write_new(files: dict[Path, bytes], main: Path) -> list[Path]:
    """Replaces nothing. A helper or a picture that is already there, and the same, is shared."""
    if main.exists():
        raise InputError(f"{main} already exists, and is left as it is. Choose another name.")
    for path, content in files.items():
        if path.exists() and not (path.is_file() and path.read_bytes() == content):
            raise InputError(
                f"The copy needs {path}, but another is there. Move it, or choose another folder."
            )
    missing = [path for path in files if not path.exists()]
    for path in missing:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(files[path])
    return missing


def preview(
    reference: options.QuestionArgument,
    seed: options.Seed = None,
    original: options.Original = False,
    settings: options.Settings = None,
    regime: options.Regime = None,
    form: options.Form = None,
    known: options.Known = None,
    find: options.Find = None,
    units: options.UnitsOption = options.Units.si,
    engine: options.EngineOption = options.Engine.typst,
    space: Annotated[bool, typer.Option("--space", help="Leave answer space on the paper.")] = False,
    multiple_choice: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=2, max=6, help="Set each numeric part as multiple choice, with N options."
        ),
    ] = None,
    language: Annotated[str, typer.Option(metavar="NAME", help="en, fr, es, or your own file.")] = "en",
    decimal: Annotated[
        options.DecimalSign, typer.Option(help="The decimal sign.")
    ] = options.DecimalSign.point,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the two PDFs go.")] = Path("output/preview"),
    banks: options.Banks = None,
) -> None:
    """Make the paper and the key of one question."""
    from generator.checking.audit import page_faults
    from generator.document.pages import Pages
    from generator.exam.codes import code_for
    from generator.exam.definition import exam_of
    from generator.exam.language_file import find_language
    from generator.exam.multiple_choice import as_multiple_choice
    from generator.exam.paper import assemble
    from generator.files.writing import write_atomic
    from generator.variant.forms import with_figures_that_work
    from generator.writers.pdf import Typesetter

    question, variant, seed = chosen(
        reference, banks, units, form=form, regime=regime, seed=seed, original=original, settings=settings, known=known, find=find
    )  # fmt: skip
    if known:
        question = with_figures_that_work(question, variant.values)
    for fault in page_faults(question, variant):
        if fault.kind == "page":
            raise InputError(fault.message)
        print(f"warning: {fault.message}", file=sys.stderr)
    exam = replace(exam_of(question), answers="space" if space else "booklet")
    exam = replace(exam, language=find_language(language, Path(), decimal.value))
    if multiple_choice:
        exam = as_multiple_choice(exam, multiple_choice)
    paper = assemble(exam, code_for(seed, "preview"), lambda _: question, lambda _: variant)
    pages = Pages(paper, cover=False)
    typesetter = Typesetter(engine.value)
    pdfs = {"paper": typesetter.pdf(pages.paper()), "key": typesetter.pdf(pages.key())}
    for kind, pdf in pdfs.items():
        path = out / f"{question.reference.replace('/', '-')}-{kind}.pdf"
        write_atomic(path, pdf)
        print(path)
    if seed is not None:
        print(f"Add --seed {seed} to see this variant again.")
