"""Gathers the commands. Each imports what it needs when it runs, so that --help is quick."""

import io
import os
import sys
from typing import Annotated

import typer

from pondskater.cli import check, grasshopper, heeling, history, screening, serve, studies
from pondskater.errors import DesignError
from pondskater.version import VERSION

REFUSED, BROKEN = 2, 70

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command()(check.check)
app.command()(studies.advise)
app.command()(studies.size)
app.command()(studies.sweep)
app.command()(heeling.gz)
app.command()(heeling.form)
app.command()(history.history)
app.command()(screening.three_mass)
app.command()(screening.chart)
app.command()(check.export)
app.command()(serve.serve)
app.add_typer(grasshopper.app, name="grasshopper")


def _show_version(asked: bool) -> None:
    if asked:
        print(f"pondskater {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Stability, tilt and comfort of floating buildings.

    Exit status: 0 all checks pass, 1 something does not pass, 2 the input was refused.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(prog_name="pondskater")
    except DesignError as error:
        _stop(error, REFUSED)
    except Exception as error:
        if os.environ.get("PONDSKATER_DEBUG"):
            raise
        words = (
            f"Pondskater failed on this input ({type(error).__name__}: {error}). It is our fault: "
            "please report it, with the design. Set PONDSKATER_DEBUG=1 to see where."
        )
        _stop(DesignError(words), BROKEN)


def _stop(error: DesignError, status: int) -> None:
    if "--json" in sys.argv:
        import json

        print(json.dumps({"error": error.to_dict()}))
    print(error.message, file=sys.stderr)
    sys.exit(status)
