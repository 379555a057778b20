"""What the commands share: their options, their folder, and how they end."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from rangka.cli.console import say
from rangka.recipe import quoted

if TYPE_CHECKING:
    from rangka.results import Result

FAILS, BAD_INPUT, INTERRUPTED = 1, 2, 130


class Language(StrEnum):
    EN = "en"
    ID = "id"


class Objective(StrEnum):
    WEIGHT = "weight"
    COST = "cost"
    CARBON = "carbon"


class Method(StrEnum):
    GENETIC = "genetic"
    RESIZE = "resize"


ProjectName = Annotated[str, typer.Argument(metavar="PROJECT", help="A project file, or a built-in example.")]
Out = Annotated[Path | None, typer.Option(help="Folder for the results. [default: a new one under runs/]")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document, and nothing else.")]
Lang = Annotated[Language, typer.Option(help="Language of the report.")]
Minimise = Annotated[Objective, typer.Option(help="What to minimise.")]
SearchMethod = Annotated[Method, typer.Option(help="Resizing is quicker, and usually heavier.")]
Seed = Annotated[int, typer.Option(help="One seed gives one answer, with any number of jobs.")]
Jobs = Annotated[int, typer.Option(help="Worker processes.")]
MaxAnalyses = Annotated[
    int | None, typer.Option(help="Stop after this many analyses. [default: stops by itself]")
]
Resume = Annotated[bool, typer.Option("--resume", help="Take up the interrupted run in --out.")]
Cluster = Annotated[str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to share the work.")]
DEFAULT_JOBS = min(os.cpu_count() or 1, 4)


@contextmanager
def run_folder(out: Path | None, project: str, study: str, resume: bool = False) -> Iterator[Path | None]:
    """`out`, or a new folder under runs/ that is taken away again if nothing is written to it."""
    from experiments.runs import CHECKPOINT, new_folder

    folder = out if out or resume else new_folder(Path(project).stem, study)
    try:
        yield folder
    except KeyboardInterrupt:
        if folder and (folder / CHECKPOINT).exists():
            say(f"Interrupted. {_how_to_resume(folder)}", error=True)
        raise typer.Exit(INTERRUPTED) from None
    finally:
        if folder and not out:
            with suppress(OSError):
                folder.rmdir()
                folder.parent.rmdir()


def conclude(result: Result, folder: Path | None, as_json: bool, show: Callable[[Result], None]) -> None:
    """Print the result, and leave with its exit status."""
    document = result.to_dict()
    if as_json:
        print(json.dumps({**document, "out": str(folder)}, indent=1))
    else:
        show(result)
        if folder:
            say(f"\nResults are in {folder}: {_main_files(folder)}, JSON and CSV.")
    if document.get("interrupted"):
        say(f"Interrupted: this is the best so far. {_how_to_resume(folder)}", error=True)
        raise typer.Exit(INTERRUPTED)
    raise typer.Exit(0 if result.passes else FAILS)


def _how_to_resume(folder: Path | None) -> str:
    return f"Go on with --resume --out {quoted(str(folder))}"


def _main_files(folder: Path) -> str:
    projects = sorted(path.name for path in folder.glob("*.toml"))
    listed = projects if len(projects) < 4 else [f"{len(projects)} project files"]
    return ", ".join(["report.html", *(path.name for path in folder.glob("rab.xlsx")), *listed])


def search_options(
    seed: int, jobs: int, max_analyses: int | None, resume: bool, cluster: str | None, lang: Language
) -> dict[str, Any]:
    """The arguments that every searching study takes."""
    return {
        "seed": seed,
        "jobs": jobs,
        "max_analyses": max_analyses,
        "resume": resume,
        "cluster": cluster,
        "lang": lang.value,
    }
