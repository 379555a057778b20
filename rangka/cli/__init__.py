"""The command line. Nothing here loads the numerical stack until a command needs it."""

import os
import sys
from typing import Annotated

import typer

import rangka
from catalogs.errors import InputError
from rangka.cli.comparing import compare, sweep
from rangka.cli.console import survive_any_encoding
from rangka.cli.listings import catalog, examples, new, prices
from rangka.cli.serving import serve
from rangka.cli.shared import BAD_INPUT, INTERRUPTED
from rangka.cli.studies import check, cost, dampers, export, optimise, pareto

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)
# In the order of the help, which is that of a first use.
for command in (
    *(examples, new, optimise, check, cost, compare, sweep, pareto, dampers),
    *(serve, catalog, prices, export),
):
    app.command()(command)
app.command("optimize", hidden=True)(optimise)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"rangka {rangka.__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Size building frames to the Indonesian standards (SNI), compare dampers and price alternatives.

    Exit status: 0 the design passes, 1 it fails, 2 bad input.
    """


def main() -> None:
    # The matrices are small: more BLAS threads only get in each other's way.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ[variable] = "1"
    survive_any_encoding()
    try:
        app(prog_name="rangka")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
