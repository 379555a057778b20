"""The commands that set several cases side by side."""

from typing import Annotated

import typer

import rangka
from rangka.cli import shared
from rangka.cli.console import progress_bar
from rangka.cli.printing import rupiah
from rangka.cli.shared import DEFAULT_JOBS, Language, Method, Objective, conclude, run_folder
from rangka.cli.side_by_side import show_cases

AsDrawn = Annotated[bool, typer.Option("--as-drawn", help="Take the sections as given, without sizing.")]


def compare(
    projects: Annotated[list[str], typer.Argument(metavar="PROJECT...", help="Files or built-in examples.")],
    objective: shared.Minimise = Objective.COST,
    method: shared.SearchMethod = Method.GENETIC,
    as_drawn: AsDrawn = False,
    seed: shared.Seed = 0,
    jobs: shared.Jobs = DEFAULT_JOBS,
    max_analyses: shared.MaxAnalyses = None,
    resume: shared.Resume = False,
    cluster: shared.Cluster = None,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Size and price alternatives, and rank them by cost."""
    search = shared.search_options(seed, jobs, max_analyses, resume, cluster, lang)
    with run_folder(out, projects[0], "compare", resume) as folder, progress_bar(rupiah) as progress:
        result = rangka.compare(
            projects,
            objective=objective.value,
            method=method.value,
            as_drawn=as_drawn,
            out=folder,
            progress=progress,
            **search,
        )
    conclude(result, folder, as_json, show_cases)


def sweep(
    project: shared.ProjectName,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=VALUES", help="A list (grid.x=5,6,7) or a range (storeys=4:12:2). Repeatable."
        ),
    ],
    objective: shared.Minimise = Objective.COST,
    method: shared.SearchMethod = Method.GENETIC,
    as_drawn: AsDrawn = False,
    seed: shared.Seed = 0,
    jobs: shared.Jobs = DEFAULT_JOBS,
    max_analyses: shared.MaxAnalyses = None,
    resume: shared.Resume = False,
    cluster: shared.Cluster = None,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Size and price a project over values of its keys."""
    search = shared.search_options(seed, jobs, max_analyses, resume, cluster, lang)
    with run_folder(out, project, "sweep", resume) as folder, progress_bar(rupiah) as progress:
        result = rangka.sweep(
            project,
            vary,
            objective=objective.value,
            method=method.value,
            as_drawn=as_drawn,
            out=folder,
            progress=progress,
            **search,
        )
    conclude(result, folder, as_json, show_cases)
