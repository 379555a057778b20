"""What sizing and trade-off studies share: their settings, workers and checkpoints."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field, replace
from numbers import Integral
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from catalogs.errors import InputError
from experiments.loading import change_project
from experiments.runs import CHECKPOINT, Run, open_run
from experiments.saving import with_sections
from optimise.building import OBJECTIVES, BuildingProblem
from optimise.checkpoint import Journal
from optimise.descent import mend
from optimise.ledger import BudgetSpent, Goal, Ledger, Progress
from optimise.problem import Design
from optimise.resize import resize
from optimise.workers import Analysts, Cluster, Processes, start_pool
from structure.project.fields import suggestion
from structure.project.schema import Project

LARGEST_SEED, MOST_ANALYSES = 2**32 - 1, 10**9
MOST_JOBS = 60  # Windows waits on at most 63 handles


@dataclass
class Session:
    """One study's searches, run one after another on the same workers and within one budget."""

    run: Run | None
    pool: Processes | Cluster | None
    progress: Callable[[Progress], None] | None
    ledgers: list[Ledger] = field(default_factory=list)
    interrupted: bool = False
    cut_short: bool = False  # the latest search did not end by itself

    @property
    def analyses(self) -> int:
        return self.ledgers[-1].analyses if self.ledgers else 0

    def ledger(self, problem: BuildingProblem, max_analyses: int | None, shows_best: bool = True) -> Ledger:
        """For the next search. `max_analyses` includes those of the searches before.

        A search for something other than the user's objective does not show its best value as progress.
        """

        def report(progress: Progress) -> None:
            if self.progress:
                self.progress(progress if shows_best else replace(progress, best=None))

        kind = "-".join(problem.priced) or ("detailed" if problem.detailed else "frame")
        journal = Journal(self.run.folder / CHECKPOINT / kind) if self.run else None
        ledger = Ledger(problem, Analysts(problem, self.pool), journal, max_analyses, report, self.analyses)
        self.ledgers.append(ledger)
        return ledger

    @contextmanager
    def until_stopped(self) -> Iterator[None]:
        """The end of the budget, or Ctrl-C, ends the search inside and leaves the ledger as it stands."""
        self.cut_short = True
        try:
            yield
            self.cut_short = False
        except BudgetSpent:
            pass
        except KeyboardInterrupt:
            if not self.ledgers[0].evaluations:
                raise
            self.interrupted = True
        finally:
            self.ledgers[-1].save()


@contextmanager
def session(
    project: Project,
    study: str,
    settings: Mapping[str, Any],
    jobs: int,
    out: Path | None,
    resume: bool,
    cluster: str | None,
    progress: Callable[[Progress], None] | None,
) -> Iterator[Session]:
    if resume and out is None:
        raise InputError("give the folder of the run to continue with --out", "--resume")
    with ExitStack() as stack:
        # One thread here as in the workers, so that sums round alike whoever does them.
        stack.enter_context(threadpool_limits(1))
        pool = start_pool(jobs, cluster)
        if pool is not None:
            stack.enter_context(closing(pool))
        run = None if out is None else open_run(out, study, [project], settings, resume)
        yield Session(run, pool, progress)


def goal_of(project: Project, objective: str) -> Goal:
    return Goal(tuple(float(name == objective) for name in OBJECTIVES), project.limits.max_distinct_sections)


def resize_building(ledger: Ledger, problem: BuildingProblem) -> Design:
    """For weight, from the sections as drawn; if that ends in failure, also from the heaviest columns."""
    goal = goal_of(problem.project, "weight")
    resized = resize(ledger, problem.start, goal)
    if not ledger.score(resized, goal).violation:
        return resized
    sturdy = problem.on_heaviest_columns(resized)
    ledger.evaluate([sturdy])
    return ledger.best(goal, [resized, mend(ledger, goal, sturdy)])


def chosen_project(problem: BuildingProblem, design: Design) -> Project:
    """The user's project, text included, with this design written into it."""
    project = with_sections(problem.project, problem.sections(design))
    links = {
        f"bracing.{place + 1}.link": length
        for place, length in problem.links(design).items()
        if length != project.bracing[place].link
    }
    return change_project(project, links) if links else project


def require_choice(key: str, value: str, known: tuple[str, ...]) -> None:
    if value not in known:
        raise InputError(f'"{value}" is not known; {suggestion(str(value), known)}', key)


def require_counts(seed: int, max_analyses: int | None, jobs: int = 1) -> None:
    _require_whole("--seed", seed, 0, LARGEST_SEED)
    _require_whole("--jobs", jobs, 1, MOST_JOBS)
    if max_analyses is not None:
        _require_whole("--max-analyses", max_analyses, 1, MOST_ANALYSES)


def _require_whole(key: str, value: object, least: int, most: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise InputError(f"give a whole number from {least} to {most}, not {value!r}", key)
