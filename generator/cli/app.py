"""Puts the commands together, and turns failures into messages and exit statuses."""

import io
import sys

import typer

from generator.cli import authoring, build, check, export, mark, serve, solve
from generator.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130

app = typer.Typer(
    help="Randomised geotechnical exams with matching marking keys.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command("list")(solve.list_bank)
app.command()(solve.solve)
app.command()(build.build)
app.command()(build.rekey)
app.command()(check.check)
app.command()(mark.mark)
app.command()(export.export)
app.command()(serve.serve)
app.command()(authoring.new)
app.command()(authoring.preview)


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A Windows code page lacks Greek letters.
    try:
        app(prog_name="geoexam")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        print(f"error: {error.filename or 'the system'}: {error.strerror or error}.", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
