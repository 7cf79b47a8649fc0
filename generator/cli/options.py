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
    str, typer.Argument(metavar="QUESTION", help="A question's id, or its .py file.")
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
    typer.Option("--set", metavar="NAME=VALUE", help="Replace a given with a JSON value in its unit."),
]


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))
