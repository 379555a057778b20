"""The search for one objective: a genetic algorithm whose most promising children descend to local optima."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from optimise.descent import RUNNER_UP, WIDE, descend
from optimise.forecast import follow_forecasts
from optimise.genetic import Breeder, mutate
from optimise.ledger import SMALL_GAIN, Goal, Ledger
from optimise.problem import Design
from optimise.resize import resize_roughly
from optimise.scouts import Scouts

POPULATION = 24
PATIENCE = 1200  # analyses without a gain, after which the search stops
GAIN = 1e-3  # A smaller share of the objective renews only half the patience.
ENUMERABLE = 2000  # If no more designs than this could beat the best, they are all analysed.
LIGHTER = 3  # options below each of the winner's that are all analysed
KICK_EVERY = 4  # One descent in so many starts from a child, and the others from a scout.
TOO_HEAVY = 1.1  # times the best weight: such a child would not survive, and is not analysed
KICK_ROUNDS = 2  # of resizing, before a child descends
KICKED, KICK = 0.3, 0.7  # the share of a child's variables that move before it descends, and how far


def search(ledger: Ledger, goal: Goal, seeds: Sequence[Design], rng: np.random.Generator) -> bool:
    """Fill the ledger with ever better designs. True if the best of them is proved to be the optimum."""
    ledger.goal, ledger.stage, ledger.expected = goal, "descending", ledger.analyses + 2 * PATIENCE
    seeds = [first_optimum(ledger, goal, seeds, rng), *seeds]
    if _enumerate(ledger, goal):
        return True
    ledger.stage = "breeding"
    _breed(ledger, goal, seeds, rng)
    ledger.stage = "finishing"
    _finish(ledger, goal, rng)
    return _enumerate(ledger, goal)


def first_optimum(ledger: Ledger, goal: Goal, seeds: Sequence[Design], rng: np.random.Generator) -> Design:
    """Descend from the best seed. If that is irregular, a far better regular one may lie far off."""
    ledger.evaluate(seeds)
    start = ledger.best(goal, seeds)
    if not ledger.evaluations[start].regular:
        strict, rival = replace(goal, regular=True), ledger.score(start, goal)
        regular = resize_roughly(ledger, start, strict)
        if ledger.score(regular, strict).penalised < TOO_HEAVY * rival.penalised:
            start = ledger.best(goal, [start, descend(ledger, strict, regular, rng, rival=rival)])
    return descend(ledger, goal, start, rng)


def _breed(ledger: Ledger, goal: Goal, seeds: Sequence[Design], rng: np.random.Generator) -> None:
    space = ledger.space
    best = ledger.confirmed_best(goal)
    record, stop_at, polished = ledger.score(best, goal), ledger.analyses + PATIENCE, None

    def rate(design: Design) -> tuple[float, float]:
        return ledger.score(design, goal).penalised, 0.0

    def skip(design: Design) -> bool:
        too_heavy = (
            ledger.weighs(goal) and not record.violation and space.weight(design) > TOO_HEAVY * record.value
        )
        return too_heavy or design in ledger.evaluations

    scouts, turns = Scouts(ledger, goal), itertools.count(1)
    breeder = Breeder(space, list(dict.fromkeys([best, *seeds])), rate, skip, POPULATION, POPULATION, rng)
    while ledger.analyses < stop_at:
        ledger.expected, before = stop_at, ledger.analyses
        forecast = follow_forecasts(ledger, goal, best, rng)
        best = ledger.confirmed_best(goal)
        if polished != best:
            polished = descend(ledger, goal, best, rng, WIDE)
            scouts.send_from(polished, rng, again=True)
        children = breeder.ask()
        ledger.evaluate(children)
        if next(turns) % KICK_EVERY and (scouted := scouts.next(record.value)):
            optimum = descend(ledger, goal, scouted[0], rng, rival=record, held=scouted[1])
        else:
            child = min(children or [best], key=rate)
            kicked = mutate(space, child, rng, max(2, round(KICKED * len(space))), KICK)
            start = resize_roughly(ledger, kicked, ledger.keeping_regular(goal, best), KICK_ROUNDS)
            optimum = descend(ledger, goal, start, rng, rival=record)
        if record < ledger.score(optimum, goal) < (record.violation, RUNNER_UP * record.value):
            scouts.send_from(optimum, rng)
        breeder.tell([*children, forecast, polished, optimum])
        best = ledger.confirmed_best(goal)
        score = ledger.score(best, goal)
        if score.gains_on(record, SMALL_GAIN):
            patience = PATIENCE if score.gains_on(record, GAIN) else PATIENCE // 2
            record, stop_at = score, max(stop_at, max(ledger.found_at[best], before) + patience)
        elif ledger.analyses < before + POPULATION:
            stop_at -= POPULATION  # A generation with little left to try still uses up patience.


def _finish(ledger: Ledger, goal: Goal, rng: np.random.Generator) -> None:
    """Descend until no variable can take one of its next lighter options."""
    best = None
    while best != (best := ledger.confirmed_best(goal)):
        lighter = [
            (index, option) for index, present in enumerate(best) for option in range(present)[-LIGHTER:]
        ]
        swaps = [ledger.space.swap(best, index, option) for index, option in lighter]
        ledger.evaluate(swap for swap in swaps if swap)
        if ledger.score(leader := ledger.best(goal), goal).violation:
            return
        if leader != best:
            descend(ledger, goal, leader, rng, WIDE)


def _enumerate(ledger: Ledger, goal: Goal) -> bool:
    """Analyse every design that could beat the best, if they are few."""
    record = ledger.score(ledger.confirmed_best(goal), goal)
    rivals = ledger.space.lighter_than(
        record.value if ledger.weighs(goal) and not record.violation else math.inf, ENUMERABLE
    )
    if rivals is None:
        return False
    ledger.expected = ledger.analyses + len(rivals)
    ledger.evaluate(rivals)
    winner = ledger.confirmed_best(goal, tries=len(rivals) + 1)
    return not ledger.score(winner, goal).violation
