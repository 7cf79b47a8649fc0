"""Options that several commands share."""

import json
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer


class DecimalSign(StrEnum):
    point = "point"
    comma = "comma"


class Engine(StrEnum):
    typst = "typst"
    latex = "latex"


class Units(StrEnum):
    si = "si"
    us = "us"


QuestionArgument = Annotated[
    str,
    typer.Argument(metavar="QUESTION", help="A question's id or its .py file, perhaps with /FORM after it."),
]
ExamArgument = Annotated[str, typer.Argument(metavar="EXAM", help="A bundled exam's id, or a TOML file.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
Seed = Annotated[
    int | None, typer.Option(metavar="N", help="Decides every random draw. Drawn at random if left out.")
]
Original = Annotated[bool, typer.Option("--original", help="Use the source paper's own data.")]
Jobs = Annotated[
    int | None, typer.Option(metavar="N", min=1, help="Processes to use. By default, one per core.")
]
EngineOption = Annotated[Engine, typer.Option(help="What makes the PDFs. latex needs TeX installed.")]
UnitsOption = Annotated[Units, typer.Option(case_sensitive=False, help="us sets it in US customary units.")]
Banks = Annotated[
    list[Path] | None, typer.Option("--bank", metavar="DIR", help="A folder of your own questions.")
]
Regime = Annotated[str | None, typer.Option(metavar="NAME", help="Draw this regime, not the seed's.")]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=VALUE", help="Replace a given with a value, in its own unit or another."
    ),
]
Form = Annotated[
    str | None, typer.Option(metavar="NAME", help="One of the question's forms. By default, the first.")
]
Known = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME=VALUE...", help="Your own numbers, such as 'w=8.6 %' 'H=[2,3,4] ft'."),
]
Find = Annotated[
    list[str] | None, typer.Option(metavar="NAME...", help="What to find from the known values.")
]


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))
