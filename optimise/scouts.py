"""Ways out of a local optimum: force one option into it, and let the surrogate rearrange the others."""

from collections import Counter

import numpy as np

from optimise.ledger import Goal, Ledger
from optimise.problem import Design
from optimise.surrogate import Surrogate

NEIGHBOURS = 3  # Designs that differ from an optimum in no more variables than this inform its scouts.
APART = 0.05  # A variable stands apart from an optimum if its weight differs by more than this share.
DOUBT = 0.02  # in favour of a long leap, around which the surrogate has arranged the others least well
MENDING = 0.3  # what a violation is expected to cost, as a share of the objective


class Scouts:
    """Analysed designs that wait to be descended from."""

    def __init__(self, ledger: Ledger, goal: Goal) -> None:
        self._ledger, self._goal = ledger, goal
        self._optima: list[Design] = []
        self._waiting: dict[Design, int] = {}  # with the variable that was forced
        self._leap: dict[Design, float] = {}  # the share by which that variable's weight changed
        self._tried: set[tuple[int, int]] = set()

    def send_from(self, optimum: Design, rng: np.random.Generator, again: bool = False) -> None:
        if optimum in self._optima and not again:
            return
        self._optima.append(optimum)
        known = np.array(list(self._ledger.evaluations))
        near = known[(known != optimum).sum(axis=1) <= NEIGHBOURS]
        goal = self._ledger.keeping_regular(self._goal, optimum)
        model = Surrogate(self._ledger, goal, optimum, list(map(tuple, near.tolist())))
        scouts = model.best_with_each_option(rng)
        self._ledger.evaluate(scouts)
        self._waiting |= scouts
        for design, held in scouts.items():
            before, after = self._ledger.space.variables[held].weights[[optimum[held], design[held]]]
            self._leap[design] = abs(after - before) / (max(after, before) or 1.0)

    def next(self, record: float) -> tuple[Design, int] | None:
        """The most promising start, and its forced variable; those take turns. `record` is the best value."""
        scores = {design: self._ledger.score(design, self._goal) for design in self._waiting}
        turns = Counter(variable for variable, _ in self._tried)

        def rank(design: Design) -> tuple[int, float]:
            violation, value = scores[design]
            return turns[self._waiting[design]], value * (
                1.0 + MENDING * violation - DOUBT * self._leap[design]
            )

        for design in sorted(scores, key=rank):
            held = self._waiting.pop(design)
            wanted = 1 if scores[design].value < record else 2
            if (held, design[held]) not in self._tried and self._standing_apart(design) >= wanted:
                self._tried.add((held, design[held]))
                return design, held
        return None

    def _standing_apart(self, design: Design) -> int:
        """In how many variables, from the nearest optimum. Smaller steps only lead back to that one."""
        space = self._ledger.space
        own, known = space.weights[space.first + design], space.weights[space.first + np.array(self._optima)]
        return int(
            ((np.abs(known - own) >= APART * own) & np.not_equal(design, self._optima)).sum(axis=1).min()
        )
