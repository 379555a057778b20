"""The commands that list or copy what Rangka ships: examples, catalogues and prices."""

import json
from pathlib import Path
from typing import Annotated

import typer

from catalogs.errors import InputError
from rangka.cli.console import say, show_table
from rangka.cli.shared import Json
from rangka.recipe import quoted


def examples(as_json: Json = False) -> None:
    """List the built-in projects."""
    from experiments.examples import list_examples

    if as_json:
        print(
            json.dumps(
                {"examples": [{"name": name, "title": title} for name, title in list_examples().items()]}
            )
        )
    else:
        show_table("Examples", ("Name", "~Building"), list_examples().items())
        say("\nTry `rangka optimise office`, or `rangka new starter` for a copy to edit.")


def new(
    example: Annotated[str, typer.Argument(help="A name from `rangka examples`.")],
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write it.")] = Path(),
) -> None:
    """Write a copy of an example to edit."""
    from experiments.examples import example_path
    from experiments.loading import load_project
    from experiments.saving import save_project

    source = example_path(example.lower())
    target = folder / source.name
    if target.exists():
        raise InputError("this file exists already; name another folder", file=str(target))
    save_project(load_project(source), target)
    say(f"Wrote {target}. Edit it, then run: rangka optimise {quoted(str(target))}")


def catalog(
    family: Annotated[
        str | None,
        typer.Argument(help="WF, king-cross, pipe, box, concrete, grades, decks, dampers, piles or checks."),
    ] = None,
    stock: Annotated[
        str | None, typer.Option(help="Only sections this easy to buy: common, listed or all.")
    ] = None,
    as_json: Json = False,
) -> None:
    """List sections, steel grades, decks, dampers, piles or checks."""
    from rangka.listing import catalogue

    listed = catalogue(family, stock)
    if as_json:
        print(json.dumps(listed, indent=1))
        return
    for name, rows in listed.items():
        if family is None and name == "concrete":
            say(f"\nconcrete: {len(rows)} rectangles in 50 mm steps; see `rangka catalog concrete`")
        elif rows:
            headings = [_heading(key, value) for key, value in rows[0].items()]
            show_table(name, headings, ([_figure(value) for value in row.values()] for row in rows))


def prices(
    file: Annotated[Path, typer.Argument(help="An .xlsx or .csv file to write.")] = Path("prices.xlsx"),
) -> None:
    """Write the built-in price book out for editing."""
    from catalogs.prices_file import built_in_prices, write_prices

    if file.exists():
        raise InputError("this file exists already; give another name", file=str(file))
    try:
        write_prices(built_in_prices(), file)
    except OSError as error:
        raise InputError(
            f"cannot write this file ({error.strerror}); give another name", file=str(file)
        ) from None
    say(f"Wrote {file}. Edit it, keep it beside the project file, and add there:")
    say(f'\n[prices]\nfile = "{file.name}"')


def _heading(key: str, value: str | float) -> str:
    mark = "~" * (key in ("check", "clause")) if isinstance(value, str) else ">"
    return mark + key.replace("plastic_", "plastic ")


def _figure(value: str | float) -> str:
    if isinstance(value, str):
        return value
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"
