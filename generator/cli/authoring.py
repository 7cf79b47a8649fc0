"""The commands for people who write questions: `new` and `preview`."""

from pathlib import Path
from typing import Annotated

import typer

from generator.cli import options
from generator.cli.solve import chosen_variant


def preview(
    reference: options.QuestionArgument,
    seed: options.Seed = None,
    original: options.Original = False,
    settings: options.Settings = None,
    regime: options.Regime = None,
    engine: options.EngineOption = options.Engine.typst,
    space: Annotated[bool, typer.Option("--space", help="Leave answer space on the paper.")] = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where the two PDFs go.")] = Path("output/preview"),
    banks: options.Banks = None,
) -> None:
    """Make the paper and the key of one question."""
    from dataclasses import replace

    from generator.document.pages import Pages
    from generator.exam.codes import code_for
    from generator.exam.definition import exam_of
    from generator.exam.paper import assemble
    from generator.files.writing import write_atomic
    from generator.variant.bank import Bank
    from generator.writers.pdf import Press

    question = Bank(banks or ()).find(reference)
    variant, seed = chosen_variant(question, seed, original, regime, settings)
    exam = replace(exam_of(question), answers="space" if space else "booklet")
    pages = Pages(
        assemble(exam, code_for(seed, "preview"), lambda _: question, lambda _: variant), cover=False
    )
    press = Press(engine.value)
    pdfs = {"paper": press.pdf(pages.paper()), "key": press.pdf(pages.key())}
    out.mkdir(parents=True, exist_ok=True)
    for kind, pdf in pdfs.items():
        path = out / f"{question.id}-{kind}.pdf"
        write_atomic(path, pdf)
        print(path)
    if seed is not None:
        print(f"Add --seed {seed} to see this variant again.")
