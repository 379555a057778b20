"""The worst forces along each member, for each load combination."""

from collections.abc import Sequence

import numpy as np

from structure.analysis.spans import (
    LAST_QUARTER_SHEAR,
    QUARTER_SHEAR,
    Spans,
    SpanTables,
    peak_between,
)
from structure.arrays import Array, Indices, compiled
from structure.forces import Combination, Demands, Forces

COMPRESSION, TENSION, LEAST_AXIAL, SAGGING, HOGGING, MOMENT_OVER_CB, HOGGING_OVER_CB = range(7)
CM_MAJOR, CM_MINOR, MINOR, SHEAR, INNER_SHEAR, MINOR_SHEAR, TORSION = range(7, 14)
END_SAGGING, END_HOGGING, END_MINOR, FIELDS = 14, 16, 18, 20


def envelope(
    spans: Spans,
    tables: SpanTables,
    live_factor: Array,
    static: Forces,
    sway: Forces,
    combinations: Sequence[Combination],
) -> Demands:
    """`live_factor` reduces each member's span load; `static` is already reduced."""
    factors = np.array([combination.static for combination in combinations], dtype=float).reshape(-1, 4)
    effects = np.array([combination.sway or 0 for combination in combinations], dtype=np.intp)
    sway_factors = np.array([(c.notional, c.sway_factor) for c in combinations], dtype=float).reshape(-1, 2)
    # Like members lie side by side, in all their combinations, so that the loops along them vectorise.
    places = spans.places(len(combinations))
    ordered, along = np.empty((8, places.size)), np.zeros((5, places.size))
    out = np.empty((FIELDS, *places.shape))
    _at_ends(
        *(factors, static.values, effects, sway_factors, sway.values),
        *(live_factor, places, spans.cosine, ordered, out),
    )
    lifted = bool((factors[:, :3] < 0).any())
    _along_members(
        *(ordered, tables.moment, tables.bulge, tables.ends, spans.stations, spans.count, spans.segments),
        *(spans.quarters, spans.first * len(combinations), spans.lengths, lifted, along),
    )
    _put_back(along, places, out)
    pairs = (out[first : first + 2].transpose(1, 0, 2) for first in (END_SAGGING, END_HOGGING, END_MINOR))
    names = tuple(combination.name for combination in combinations)
    return Demands(tuple(combinations), names, *out[:END_SAGGING], *pairs)


@compiled
def _cm(start: float, end: float, unsigned: float) -> float:
    """Cm = 0.6 - 0.4 M1/M2 (SNI 1729 A-8-4) on the signed moments, and 1 on the unsigned."""
    larger, smaller = max(abs(start), abs(end)), min(abs(start), abs(end))
    equivalent = 0.6 * larger + (0.4 if start * end > 0 else -0.4) * smaller
    unsigned += 1e-7  # so that moments which are only rounding error earn no credit
    return (equivalent + unsigned) / (larger + unsigned)


@compiled
def _one_over_cb(largest: float, quarter: float, middle: float, last_quarter: float) -> float:
    """SNI 1729 F1-1, inverted."""
    return (2.5 * largest + 3 * abs(quarter) + 4 * abs(middle) + 3 * abs(last_quarter) + 1e-12) / (
        12.5 * largest + 1e-12
    )


@compiled
def _along_members(
    ordered: Array,
    span_moment: Array,
    span_bulge: Array,
    span_ends: Array,
    stations: Array,
    count: Indices,
    segments: Indices,
    quarters: Indices,
    first: Indices,
    lengths: Array,
    lifted: bool,
    out: Array,
) -> None:
    """Sagging, hogging, each over Cb, and the inner shear. `lifted` says that a load factor is negative."""
    shape = (stations.shape[1], (first[1:] - first[:-1]).max())
    moment, swing, work = np.empty(shape), np.empty(shape), np.empty((5, shape[1]))
    highest, lowest, most_swing, missed_above, missed_below = work[0], work[1], work[2], work[3], work[4]
    for kind in range(len(count)):
        low, high = first[kind], first[kind + 1]
        dead, live, roof = ordered[5, low:high], ordered[6, low:high], ordered[7, low:high]
        start, finish = ordered[0, low:high], ordered[1, low:high]
        sagging, hogging, inner = out[0, low:high], out[1, low:high], out[4, low:high]
        either, below, middle = out[2, low:high], out[3, low:high], ordered[3, low:high]
        members = len(start)
        for at in (QUARTER_SHEAR, LAST_QUARTER_SHEAR):
            by_dead, by_live, by_roof, slope = (
                span_ends[0, kind, at],
                span_ends[1, kind, at],
                span_ends[2, kind, at],
                1 / lengths[kind],
            )
            for m in range(members):
                inner[m] = max(
                    inner[m],
                    abs(
                        dead[m] * by_dead
                        + live[m] * by_live
                        + roof[m] * by_roof
                        + (finish[m] - start[m]) * slope
                    ),
                )

        for i in range(count[kind]):
            x, here, sway = stations[kind, i], moment[i], swing[i]
            by_dead, by_live, by_roof = (
                span_moment[0, kind, i],
                span_moment[1, kind, i],
                span_moment[2, kind, i],
            )
            near = ordered[2 if x < 0.5 else 4, low:high]
            for m in range(members):
                here[m] = (
                    dead[m] * by_dead
                    + live[m] * by_live
                    + roof[m] * by_roof
                    + start[m]
                    + (finish[m] - start[m]) * x
                )
            for m in range(members):
                # An unsigned moment is convex along the member, so straight lines to midspan bound it.
                sway[m] = middle[m] + (near[m] - middle[m]) * abs(2 * x - 1)
            for m in range(members):
                sagging[m], hogging[m] = (
                    max(sagging[m], sway[m] + here[m]),
                    max(hogging[m], sway[m] - here[m]),
                )

        for m in range(members):
            missed_above[m] = missed_below[m] = 0.0
        for i in range(count[kind] - 1):
            by_dead, by_live, by_roof = span_bulge[0, kind, i], span_bulge[1, kind, i], span_bulge[2, kind, i]
            left, right, left_sway, right_sway = moment[i], moment[i + 1], swing[i], swing[i + 1]
            for sign, worst, missed in ((1.0, sagging, missed_above), (-1.0, hogging, missed_below)):
                if max(sign * by_dead, sign * by_live, sign * by_roof) <= 0 and (
                    not lifted or by_dead == by_live == by_roof == 0
                ):
                    continue
                for m in range(members):
                    bulge = (
                        max(sign * dead[m] * by_dead, 0.0)
                        + max(sign * live[m] * by_live, 0.0)
                        + max(sign * roof[m] * by_roof, 0.0)
                    )
                    peak = peak_between(sign * left[m] + left_sway[m], sign * right[m] + right_sway[m], bulge)
                    missed[m] = max(missed[m], peak - worst[m])
        for m in range(members):
            sagging[m], hogging[m] = sagging[m] + missed_above[m], hogging[m] + missed_below[m]

        for segment in range(segments[kind]):
            points = quarters[kind, 4 * segment : 4 * segment + 5]
            for m in range(members):
                highest[m] = lowest[m] = most_swing[m] = 0.0
            for i in range(points[0], points[4] + 1):
                here, sway = moment[i], swing[i]
                for m in range(members):
                    highest[m], lowest[m] = max(highest[m], here[m]), max(lowest[m], -here[m])
                    most_swing[m] = max(most_swing[m], sway[m])
            a, b, c = moment[points[1]], moment[points[2]], moment[points[3]]
            for m in range(members):
                hog = lowest[m] + missed_below[m]
                largest = max(highest[m] + missed_above[m], hog)
                gradient = _one_over_cb(largest, a[m], b[m], c[m])
                either[m] = max(either[m], largest * gradient + most_swing[m])
                below[m] = max(below[m], hog * gradient + most_swing[m])
        if segments[kind] == 0:
            either[:], below[:] = np.inf, np.inf


@compiled
def _put_back(along: Array, places: Indices, out: Array) -> None:
    for c in range(len(places)):
        for m, at in enumerate(places[c]):
            sagging, hogging = along[0, at], along[1, at]
            out[SAGGING, c, m], out[HOGGING, c, m] = sagging, hogging
            out[MOMENT_OVER_CB, c, m] = min(along[2, at], max(sagging, hogging))
            out[HOGGING_OVER_CB, c, m] = min(along[3, at], hogging)
            out[INNER_SHEAR, c, m] += along[4, at]
            out[SHEAR, c, m] = max(out[SHEAR, c, m], out[INNER_SHEAR, c, m])


@compiled
def _at_ends(
    factors: Array,
    static: Array,
    effects: Indices,
    sway_factors: Array,
    sway: Array,
    live_factor: Array,
    places: Indices,
    cosine: Array,
    ordered: Array,
    out: Array,
) -> None:
    """What the end forces alone decide. Each loop writes one field, so that it vectorises."""
    members = len(live_factor)
    signed, unsigned = np.empty_like(static[0]), np.empty_like(static[0])
    for c in range(len(factors)):
        dead, live, roof, lateral = factors[c]
        (notional, factor), effect = sway_factors[c], sway[effects[c]]
        for i in range(len(signed)):
            for m in range(members):
                signed[i, m] = (
                    dead * static[0, i, m]
                    + live * static[1, i, m]
                    + roof * static[2, i, m]
                    + lateral * static[3, i, m]
                )
            for m in range(members):
                unsigned[i, m] = notional * sway[0, i, m] + factor * effect[i, m]
        for m, at in enumerate(places[c]):
            ordered[0, at], ordered[1, at] = signed[2, m], signed[3, m]
            ordered[2, at], ordered[3, at], ordered[4, at] = unsigned[2, m], unsigned[10, m], unsigned[3, m]
            ordered[5, at], ordered[6, at], ordered[7, at] = dead, live * live_factor[m], roof
        for m in range(members):
            out[LEAST_AXIAL, c, m] = min(signed[0, m] - unsigned[0, m], signed[1, m] - unsigned[1, m])
        for m in range(members):
            out[COMPRESSION, c, m] = max(signed[0, m] + unsigned[0, m], signed[1, m] + unsigned[1, m], 0.0)
        for m in range(members):
            out[TENSION, c, m] = max(unsigned[0, m] - signed[0, m], unsigned[1, m] - signed[1, m], 0.0)
        for m in range(members):
            out[SHEAR, c, m] = max(abs(signed[4, m]), abs(signed[5, m])) + unsigned[4, m]
        for m in range(members):
            out[INNER_SHEAR, c, m] = unsigned[4, m]
        for end in range(2):
            for field, sign in ((END_SAGGING, 1.0), (END_HOGGING, -1.0)):
                for m in range(members):
                    out[field + end, c, m] = max(unsigned[2 + end, m] + sign * signed[2 + end, m], 0.0)
        for field, component in ((END_MINOR, 6), (END_MINOR + 1, 7), (MINOR_SHEAR, 8), (TORSION, 9)):
            for m in range(members):
                out[field, c, m] = abs(signed[component, m]) + unsigned[component, m]
        for m in range(members):
            out[MINOR, c, m] = max(abs(signed[6, m]) + unsigned[6, m], abs(signed[7, m]) + unsigned[7, m])
        for m in range(members):
            out[CM_MINOR, c, m] = _cm(signed[6, m], signed[7, m], max(unsigned[6, m], unsigned[7, m]))
        for m in range(members):
            cm = _cm(signed[2, m], signed[3, m], max(unsigned[2, m], unsigned[3, m]))
            out[CM_MAJOR, c, m] = 1.0 if cosine[m] > 0 else cm
