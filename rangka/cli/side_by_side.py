"""The results that set several designs side by side, as the terminal shows them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from rangka.cli.console import bullets, paragraph, show_table
from rangka.cli.printing import (
    effort,
    more_or_less,
    passing,
    ratio,
    rupiah,
    show_caveats,
    show_opening,
    show_waivers,
)

if TYPE_CHECKING:
    from rangka.results import Record, Result


class _Figure(NamedTuple):
    heading: str
    size: float  # of its unit
    style: str


_FIGURES = {
    "cost_rp": _Figure("RAB, Rp million", 1e6, ",.0f"),
    "above_cheapest": _Figure("Above cheapest", 1, "+.1%"),
    "cost_per_m2_rp": _Figure("Rp/m²", 1, ",.0f"),
    "steel_kg": _Figure("Steel, t", 1e3, ",.1f"),
    "concrete_m3": _Figure("Concrete, m³", 1, ",.0f"),
    "carbon_kg": _Figure("tCO2e", 1e3, ",.0f"),
    "period_s": _Figure("T1, s", 1, ".2f"),
    "max_drift_mm": _Figure("Drift, mm", 1, ".1f"),
    "base_shear_kn": _Figure("V, kN", 1, ",.0f"),
    "piles": _Figure("Piles", 1, ".0f"),
    "mass_kg": _Figure("Frame, t", 1e3, ",.1f"),
    "drift_ratio": _Figure("Drift/limit", 1, ".3f"),
    "distinct_sections": _Figure("Distinct sections", 1, ".0f"),
}
_ONLY_OF_FRONTS = ("mass_kg", "drift_ratio", "distinct_sections")


def show_cases(result: Result) -> None:
    show_caveats(result)
    keys = result.keys or ["name"]
    shown = [key for key in _FIGURES if key not in _ONLY_OF_FRONTS and any(row[key] for row in result.rows)]
    show_table(
        "Each case as drawn" if result.as_drawn else f"Each case sized for least {result.objective}",
        (">Rank", *(f"~{key}" for key in result.keys or ["Alternative"]), *_headings(shown)),
        ((row.rank or "fails", *(row[key] for key in keys), *_figures(row, shown)) for row in result.rows),
        (not row.passes for row in result.rows),
        labels=1 + len(keys),
    )
    bullets("Fails", (f"{row.name}: {row.reason}" for row in result.rows if not row.passes))
    if result.max_analyses and any(row.analyses and not row.passes for row in result.rows):
        paragraph("A larger --max-analyses may find designs that pass.")
    bullets(
        "NOT COMPLIANT: checks are waived in", (r.name for r in result.rows if r.passes and not r.compliant)
    )
    bullets("Warnings", result.warnings)
    paragraph("")
    if shares := [row.assumed_share for row in result.rows if row.assumed_share is not None]:
        span = " to ".join(dict.fromkeys(f"{share:.0%}" for share in (min(shares), max(shares))))
        paragraph(f"The totals include PPN, and {span} of each rests on assumed prices.")
    if best := next((row for row in result.rows if row.rank == 1), None):
        paragraph(f"Cheapest that passes: {best.name}, {rupiah(best.cost_rp)}.", "bold")
    else:
        paragraph("No case passes.", "bold red")


def show_front(result: Result) -> None:
    show_opening(result)
    shown = [key for row in result.rows[:1] for key in row if key in _FIGURES]
    show_table(
        "Designs that pass, none better than another in every objective",
        (">Point", *_headings(shown), "File"),
        ((row.point, *_figures(row, shown), row.file) for row in result.rows),
    )
    paragraph(f"\n{effort(result)}")
    if not result.passes:
        paragraph("No passing design was found. `rangka optimise` shows the nearest.", "bold red")
    show_waivers(result)


def show_dampers(result: Result) -> None:
    show_opening(result)
    headings = (
        *("Layout", "Checks", ">Devices", ">Cost, Rp million", ">Drift, mm", ">Δ/Δa"),
        *(">Hold-out drift, mm", ">Base shear, kN"),
    )
    rows = (
        (
            layout.name,
            passing(layout),
            layout.devices,
            f"{layout.cost_rp / 1e6:,.0f}",
            f"{layout.max_drift_mm:.1f}",
            ratio(layout.drift_ratio),
            layout.hold_out_drift_mm and f"{layout.hold_out_drift_mm:.1f}",
            f"{layout.base_shear_kn:,.0f}",
        )
        for layout in result.layouts
    )
    show_table("Damper layouts on the frame as drawn", headings, rows)
    if any(layout.hold_out_drift_mm for layout in result.layouts):
        paragraph("The hold-out motions took no part in the search.")
    worst = ((layout.name, first) for layout in result.layouts for first in layout.failures[:1])
    bullets("Fails, at worst", (f"{name}: {f.check}, {ratio(f.ratio)} ({f.where})" for name, f in worst))
    if result.design:
        _show_redesign(result.design)
    chosen = next(layout for layout in result.layouts if layout.name == result.chosen)
    if result.passes:
        said = f'the cheapest layout is "{chosen.name}"' if chosen.devices else "the frame needs no dampers"
        paragraph(f"\nPASSES: {said}.", "bold green")
    else:
        said = f'The nearest is "{chosen.name}"' + ", which meets the drift limit" * chosen.meets_drift
        paragraph(f"\nFAILS: no layout makes the frame as drawn pass. {said}.", "bold red")
    show_waivers(result)


def _show_redesign(design: Record) -> None:
    alone, damped = design.without_dampers, design.with_dampers
    rows = (
        (name, rupiah(each.cost_rp), each.devices, passing(each))
        for name, each in (("Frame alone", alone), ("Frame with dampers", damped))
    )
    show_table("A new frame, sized for least cost", ("Design", ">RAB", ">Devices", "Checks"), rows)
    if alone.passes and damped.passes:
        change = more_or_less(damped.cost_rp, alone.cost_rp)
        paragraph(f"With dampers (redesigned.toml) it costs {change}.")


def _headings(keys: Sequence[str]) -> list[str]:
    return [f">{_FIGURES[key].heading}" for key in keys]


def _figures(row: Record, keys: Sequence[str]) -> list[str | None]:
    return [
        None if row[key] is None else format(row[key] / _FIGURES[key].size, _FIGURES[key].style)
        for key in keys
    ]
