"""The order in which to eliminate freedoms, so that the factors stay small."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from structure.arrays import Array, Indices, Sparse

FEW_NEIGHBOURS = 8


def elimination_order(
    pattern: Sparse, joint: Indices, xyz: Array, off_grid: Indices
) -> tuple[dict[int, set[int]], Indices, int]:
    """The freedoms to take singly, each with those it is then coupled to; the band's order; and its width.

    `joint` is the joint of each freedom that is to be eliminated. They come first in `pattern`.
    """
    freedoms = np.arange(len(joint))
    by_joint = np.split(freedoms, np.searchsorted(joint, np.arange(1, len(xyz))))
    neighbours = _neighbours(pattern)
    singles = {
        freedom: _remove(neighbours, freedom)
        for vertex in _cheap_joints(pattern, joint, xyz, off_grid)
        for freedom in by_joint[vertex].tolist()
    }
    return singles, *_narrowest(np.setdiff1d(freedoms, list(singles)), neighbours, xyz[joint])


def _neighbours(graph: Sparse) -> list[set[int]]:
    return [set(row.tolist()) - {i} for i, row in enumerate(np.split(graph.indices, graph.indptr[1:-1]))]


def _remove(neighbours: list[set[int]], vertex: int) -> set[int]:
    """Eliminate a vertex: its neighbours all become neighbours of one another."""
    around = neighbours[vertex]
    for other in around:
        neighbours[other] |= around
        neighbours[other] -= {other, vertex}
    return around


def _cheap_joints(pattern: Sparse, joint: Indices, xyz: Array, off_grid: Indices) -> list[int]:
    """Joints whose elimination widens the band little: those off the grid, then no two that touch."""
    count = len(joint)
    owner = sparse.csr_array((np.ones(count), (np.arange(count), joint)), (count, joint.max(initial=0) + 1))
    neighbours = _neighbours((owner.T @ pattern[:count][:, :count] @ owner).tocsr())
    chosen: list[int] = []
    for vertex in np.intersect1d(off_grid, joint).tolist():
        if len(neighbours[vertex]) <= FEW_NEIGHBOURS:
            _remove(neighbours, vertex)
            chosen.append(vertex)
    barred = set(chosen)
    rest = np.setdiff1d(joint, chosen).astype(np.intp)
    # The black squares of the grid's chequerboard first.
    colour = sum(np.unique(place.round(6), return_inverse=True)[1] for place in xyz[rest].T) % 2
    for vertex in rest[np.argsort(colour, kind="stable")].tolist():
        if vertex not in barred and len(neighbours[vertex]) <= FEW_NEIGHBOURS:
            barred |= neighbours[vertex]
            chosen.append(vertex)
    return chosen


def _narrowest(rest: Indices, neighbours: list[set[int]], places: Array) -> tuple[Indices, int]:
    """The order of the remaining freedoms with the least bandwidth, and that bandwidth."""
    if not len(rest):
        return rest, 1
    local = {int(freedom): index for index, freedom in enumerate(rest)}
    edges = [(local[i], local[j]) for i in local for j in (i, *neighbours[i]) if j in local]
    rows, columns = np.array(edges, dtype=np.int32).T
    graph = sparse.csr_array((np.ones(len(rows)), (rows, columns)), shape=(len(rest), len(rest)))
    x, y, z = places[rest].round(6).T
    orders = [np.lexsort(keys) for keys in ((x, y, z), (y, x, z), (y, z, x), (z, y, x), (x, z, y), (z, x, y))]
    orders.append(reverse_cuthill_mckee(graph, symmetric_mode=True))

    def width(rank: Indices) -> int:
        return max(int(np.abs(rank[rows] - rank[columns]).max()), 1)

    # A few freedoms set the width, so draw those towards their farthest neighbours.
    ranks, firsts = [min(map(np.argsort, orders), key=width)], np.searchsorted(rows, np.arange(len(rest)))
    for _ in range(8):
        gaps = ranks[-1][columns] - ranks[-1][rows]
        excess = np.sign(gaps) * np.maximum(np.abs(gaps) - 0.93 * width(ranks[-1]), 0)
        pull = np.maximum.reduceat(excess, firsts) + np.minimum.reduceat(excess, firsts)
        ranks.append(np.argsort(np.argsort(ranks[-1] + pull / 2, kind="stable")))
    best = min(ranks, key=width)
    return rest[np.argsort(best)], width(best)
