"""The commands that study one project."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import rangka
from rangka.cli import printing, shared, side_by_side
from rangka.cli.console import progress_bar, say
from rangka.cli.shared import DEFAULT_JOBS, Language, Method, Objective, conclude, run_folder


def check(
    project: shared.ProjectName,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Analyse and check the sections as given."""
    with run_folder(out, project, "check") as folder:
        result = rangka.check(project, out=folder, lang=lang.value)
    conclude(result, folder, as_json, printing.show_check)


def optimise(
    project: shared.ProjectName,
    objective: shared.Minimise = Objective.WEIGHT,
    method: shared.SearchMethod = Method.GENETIC,
    seed: shared.Seed = 0,
    jobs: shared.Jobs = DEFAULT_JOBS,
    max_analyses: shared.MaxAnalyses = None,
    resume: shared.Resume = False,
    cluster: shared.Cluster = None,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Find the lightest or cheapest sections that pass."""
    describe = partial(printing.amount, objective.value)
    search = shared.search_options(seed, jobs, max_analyses, resume, cluster, lang)
    with run_folder(out, project, "optimise", resume) as folder, progress_bar(describe) as progress:
        result = rangka.optimise(
            project, objective.value, method=method.value, out=folder, progress=progress, **search
        )
    conclude(result, folder, as_json, printing.show_sizing)


def pareto(
    project: shared.ProjectName,
    objectives: Annotated[
        str, typer.Option(help="Two or three of weight, cost, carbon, drift and sections, with commas.")
    ] = "weight,drift",
    seed: shared.Seed = 0,
    jobs: shared.Jobs = DEFAULT_JOBS,
    max_analyses: shared.MaxAnalyses = None,
    resume: shared.Resume = False,
    cluster: shared.Cluster = None,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Find the trade-off between two or three objectives."""
    search = shared.search_options(seed, jobs, max_analyses, resume, cluster, lang)
    with run_folder(out, project, "pareto", resume) as folder, progress_bar() as progress:
        result = rangka.pareto(
            project, [name.strip() for name in objectives.split(",")], out=folder, progress=progress, **search
        )
    conclude(result, folder, as_json, side_by_side.show_front)


def cost(
    project: shared.ProjectName,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Price the design as given: the RAB."""
    with run_folder(out, project, "cost") as folder:
        result = rangka.cost(project, out=folder, lang=lang.value)
    conclude(result, folder, as_json, printing.show_cost)


def dampers(
    project: shared.ProjectName,
    redesign: Annotated[bool, typer.Option(help="Also size the frame with dampers and without.")] = True,
    seed: shared.Seed = 0,
    jobs: shared.Jobs = DEFAULT_JOBS,
    resume: shared.Resume = False,
    out: shared.Out = None,
    as_json: shared.Json = False,
    lang: shared.Lang = Language.EN,
) -> None:
    """Compare damper layouts side by side."""
    with run_folder(out, project, "dampers", resume) as folder, progress_bar() as progress:
        result = rangka.dampers(
            project,
            seed=seed,
            jobs=jobs,
            redesign=redesign,
            out=folder,
            resume=resume,
            lang=lang.value,
            progress=progress,
        )
    conclude(result, folder, as_json, side_by_side.show_dampers)


def export(
    project: shared.ProjectName,
    out: Annotated[Path | None, typer.Option(help="A .py file or a folder. [default: here]")] = None,
) -> None:
    """Write the model as an OpenSeesPy script."""
    target = out if out and out.suffix == ".py" else (out or Path()) / f"{Path(project).stem}_opensees.py"
    say(f"Wrote {rangka.export(project, target)}. With openseespy installed, run it with Python.")
