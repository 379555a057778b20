"""Exact static condensation of Bᵀ diag(k) B onto its last freedoms.

The pattern never changes during a search, so the order of elimination and the place of every term are found
once. Joints with few neighbours (link ends, then every other joint of the grid) are eliminated one freedom at
a time, which halves the work; what is left is a band for LAPACK.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import blas, lapack

from structure.analysis.ordering import elimination_order
from structure.analysis.sparse_map import SparseMap
from structure.arrays import Array, Indices, Sparse, compiled


def row_pairs(matrix: Sparse) -> tuple[Indices, Indices, Indices, Array]:
    """Every term of Bᵀ diag(k) B: the row of k, the term's row and column, and its factor."""
    per_row = np.diff(matrix.indptr)
    row = np.repeat(np.arange(matrix.shape[0]), per_row)
    first = np.repeat(np.arange(matrix.nnz), per_row[row])
    second = matrix.indptr[row[first]] + np.arange(len(first)) - np.searchsorted(first, first)
    columns = matrix.indices.astype(np.intp)
    return row[first], columns[first], columns[second], matrix.data[first] * matrix.data[second]


class Condensation:
    """The plan. `order` renumbers the freedoms: those eliminated singly, the band, then the kept ones."""

    def __init__(self, deformation: Sparse, joint: Indices, xyz: Array, off_grid: Indices) -> None:
        total, inner = deformation.shape[1], len(joint)
        pattern = (abs(deformation).T @ abs(deformation)).tocsr()
        single, band, self.width = elimination_order(pattern, joint, xyz, off_grid)

        self.order: Indices = np.concatenate([np.fromiter(single, np.intp), band, np.arange(inner, total)])
        rank = np.argsort(self.order)
        self.singles, self.inner, self.kept, self.band = len(single), inner, total - inner, len(band)
        self.padded = -(-self.band // self.width) * self.width

        # One flat array holds the singles' rows, the band, its coupling to the kept freedoms, and those.
        rows = [np.append(i, np.sort(rank[list(around)])) for i, around in enumerate(single.values())]
        self.starts: Indices = np.cumsum([0, *map(len, rows)])
        self.columns: Indices = np.concatenate([np.zeros(0, dtype=np.intp), *rows])
        self._keys = np.repeat(np.arange(self.singles), np.diff(self.starts)) * total + self.columns
        self.band_at = len(self.columns)
        self.coupling_at = self.band_at + self.padded * (self.width + 1)
        self.kept_at = self.coupling_at + self.band * self.kept
        self.size = self.kept_at + self.kept**2

        triangles = {count: np.triu_indices(count - 1) for count in set(map(len, rows))}
        updated = [row[1:][np.array(triangles[len(row)])] for row in rows]
        self.updates = self._slot(*np.hstack([np.zeros((2, 0), dtype=np.intp), *updated])).astype(np.uint32)

        term, row, column, factor = row_pairs(deformation[:, self.order].tocsr())
        upper = row <= column
        slots = self._slot(row[upper], column[upper])
        shape = (self.size, deformation.shape[0])
        self._assembly = SparseMap(sparse.csr_array((factor[upper], (slots, term[upper])), shape))

    def _slot(self, row: Indices, column: Indices) -> Indices:
        """Where the term at row ≤ column is stored."""
        band_row, band_column, kept_column = row - self.singles, column - self.singles, column - self.inner
        slot: Indices = np.select(
            [row < self.singles, column < self.inner, row < self.inner],
            [
                np.searchsorted(self._keys, row * (self.inner + self.kept) + column),
                self.band_at + band_column + band_row * self.width,
                self.coupling_at + band_row * self.kept + kept_column,
            ],
            self.kept_at + (row - self.inner) * self.kept + kept_column,
        )
        return slot

    def factorise(self, stiffness: Array, loads: Array) -> "Factors":
        """The (freedoms, cases) `loads` are solved in the same sweeps, at little further cost."""
        values = self._assembly @ stiffness
        _eliminate(values, self.starts, self.updates)
        band = values[self.band_at : self.coupling_at].reshape(self.padded, self.width + 1).T
        band[0, self.band :] = 1.0
        if self.band and lapack.dpbtrf(band[:, : self.band], lower=1, overwrite_ab=1)[1]:
            raise np.linalg.LinAlgError("the joint stiffness is not positive definite")

        reduced = loads.copy()
        _forward_substitute(values, self.starts, self.columns, reduced)
        kept = self.kept
        # The forces on the band: from a unit displacement of each kept freedom, and then from the loads.
        sides = np.zeros((self.padded, kept + loads.shape[1]))
        sides[: self.band, :kept] = -values[self.coupling_at : self.kept_at].reshape(self.band, kept)
        sides[: self.band, kept:] = reduced[self.singles : self.inner]
        passed_on = self._substitute(values[self.band_at :], sides)[:kept]

        upper = values[self.kept_at :].reshape(kept, kept)
        condensed = upper + upper.T
        np.fill_diagonal(condensed, upper.diagonal())
        return Factors(
            plan=self,
            values=values,
            band=band[:, : self.band],
            condensed=condensed - passed_on[:, :kept],
            condensed_loads=reduced[self.inner :] + passed_on[:, kept:],
            single_loads=reduced[: self.singles],
            band_solution=sides[: self.band],
        )

    def _substitute(self, band: Array, sides: Array) -> Array:
        """Overwrite `sides` (C) with K⁻¹ C, and return Cᵀ K⁻¹ C.

        In blocks as wide as the band, its Cholesky factor is bidiagonal with triangular blocks. LAPACK's own
        banded solve works column by column and is four times slower.
        """
        if not sides.size:
            return sides.T @ sides
        width = self.width
        # With a leading dimension of one less, band storage reads as a full matrix, so a block needs no copy.
        starts = range(0, self.padded * (width + 1), width * (width + 1))
        diagonal = [band[at : at + width**2].reshape(width, width).T for at in starts]
        below = [band[at + width : at + width + width**2].reshape(width, width).T for at in starts[:-1]]
        blocks = list(sides.reshape(-1, width, sides.shape[1]).swapaxes(1, 2))
        for i, block in enumerate(blocks):
            if i:
                block[:] -= blas.dtrmm(1.0, below[i - 1], blocks[i - 1], side=1, trans_a=1)
            blas.dtrsm(1.0, diagonal[i], block, side=1, lower=1, trans_a=1, overwrite_b=1)
        product = sides.T @ sides
        for i, block in reversed(list(enumerate(blocks))):
            if i < len(below):
                block[:] -= blas.dtrmm(1.0, below[i], blocks[i + 1], side=1)
            blas.dtrsm(1.0, diagonal[i], block, side=1, lower=1, overwrite_b=1)
        return product


@dataclass(frozen=True)
class Factors:
    plan: Condensation
    values: Array
    band: Array
    condensed: Array  # stiffness on the kept freedoms
    condensed_loads: Array  # (kept, cases)
    single_loads: Array  # (singles, cases) after elimination
    band_solution: Array  # (band, kept + cases) displacements: per kept freedom, then with those held

    @cached_property
    def shapes(self) -> Array:
        """(freedoms, kept) displacements for a unit displacement of each kept freedom."""
        return self.displacements(np.eye(self.plan.kept), loaded=False)

    def displacements(self, kept: Array, loaded: bool = True) -> Array:
        """Of all freedoms, from those of the kept ones. If `loaded`, the first columns are the load cases."""
        plan, cases = self.plan, self.single_loads.shape[1] * loaded
        solution = np.zeros((plan.inner + plan.kept, kept.shape[1]))
        solution[: plan.singles, :cases] = self.single_loads[:, :cases]
        weights = np.concatenate([kept, np.eye(cases, kept.shape[1])])
        np.matmul(self.band_solution[:, : len(weights)], weights, out=solution[plan.singles : plan.inner])
        solution[plan.inner :] = kept
        _back_substitute(self.values, plan.starts, plan.columns, solution)
        return solution

    def held(self, loads: Array) -> Array:
        """Displacements under (freedoms, cases) loads while the kept freedoms are held."""
        plan = self.plan
        solution = np.array(loads, order="C")
        _forward_substitute(self.values, plan.starts, plan.columns, solution)
        if plan.band:
            rows = slice(plan.singles, plan.inner)
            solution[rows] = lapack.dpbtrs(self.band, solution[rows], lower=1)[0]
        solution[plan.inner :] = 0.0
        _back_substitute(self.values, plan.starts, plan.columns, solution)
        return solution


@compiled
def _eliminate(values: Array, starts: Indices, updates: NDArray[np.uint32]) -> None:
    """Gaussian elimination of the single freedoms, leaving the multipliers in their rows."""
    update = 0
    for pivot in range(len(starts) - 1):
        row = values[starts[pivot] : starts[pivot + 1]]
        for i in range(1, len(row)):
            multiplier = row[i] / row[0]
            rest, slots = row[i:], updates[update:]
            for j in range(len(rest)):
                values[slots[j]] -= multiplier * rest[j]
            update += len(rest)
            row[i] = multiplier


@compiled
def _forward_substitute(values: Array, starts: Indices, columns: Indices, loads: Array) -> None:
    for pivot in range(len(starts) - 1):
        for case in range(loads.shape[1]):
            load = loads[pivot, case]
            if load != 0:
                for entry in range(starts[pivot] + 1, starts[pivot + 1]):
                    loads[columns[entry], case] -= values[entry] * load
                loads[pivot, case] = load / values[starts[pivot]]


@compiled
def _back_substitute(values: Array, starts: Indices, columns: Indices, solution: Array) -> None:
    total = np.zeros(solution.shape[1])
    for pivot in range(len(starts) - 2, -1, -1):
        row, end = np.uintp(pivot), starts[pivot + 1]
        for first in range(starts[pivot] + 1, end, 2):  # two terms at a time is faster
            second = min(first + 1, end - 1)
            a, b = values[first], values[second] * (second > first)
            i, j = np.uintp(columns[first]), np.uintp(columns[second])
            for case in range(len(total)):
                total[case] += a * solution[i, case] + b * solution[j, case]
        for case in range(len(total)):
            solution[row, case] -= total[case]
            total[case] = 0.0
