"""Puts the commands together, and turns failures into messages and exit statuses."""

import io
import sys
from typing import Annotated

import typer

from generator.cli import adjust, assign, authoring, build, check, export, language, mark, scan, serve, solve
from generator.cli.known import with_lists_spelt_out
from generator.cli.list import list_bank
from generator.cli.open import open_folder
from generator.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130

app = typer.Typer(
    help="Randomised geotechnical exams with matching marking keys.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("open", short_help="Set, print and mark exams in the browser.")(open_folder)
app.command("list")(list_bank)
app.command(short_help="Solve a variant of a question, or your own problem.")(solve.solve)
app.command()(build.build)
app.command(short_help="Make the keys again after a question is corrected.")(build.rekey)
app.command(short_help="Test questions or exams on many variants.")(check.check)
app.command(short_help="File scanned pages, and propose what each box says.")(scan.scan)
app.command(short_help="Mark scripts, and write the grades and the feedback.")(mark.mark)
app.command(short_help="Give, drop or reweight marks, or widen a range, for all.")(adjust.adjust)
app.command(short_help="Give a paper to whoever sat it, or correct an ID.")(assign.assign)
app.command(short_help="Export to Moodle, Canvas, a site or SCORM.")(export.export)
app.command(short_help="Open the practice site, or a build's marking page.")(serve.serve)
app.command(short_help="Write a starter question or an exam file.")(authoring.new)
app.command()(authoring.preview)
app.command()(language.language)


def _print_version(wanted: bool) -> None:
    if wanted:
        from generator.record.format import installed_version

        print("geoexam", installed_version() or "(not installed)")
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    from generator.parallel import tune_process

    tune_process()


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A Windows code page lacks Greek letters.
    try:
        app(with_lists_spelt_out(sys.argv[1:]), prog_name="geoexam")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        mend = "Check the path, its permissions and the free space, or use another folder."
        print(f"error: {error.filename or 'the system'}: {error.strerror or error}. {mend}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
