"""The reports of alternatives side by side, and of a sweep."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from experiments.comparison import Comparison
from rangka.report import charts, palette
from rangka.report.blocks import Badge, Block, Cell, Chart, Ratio, Report, Row, Section, Side, Table, Tile
from rangka.report.design import headline, split_omissions
from rangka.report.searches import interruption
from rangka.report.sheets import clause
from rangka.report.words import NOTHING, Words, chunks
from structure.design.check import RULES, Text

Case = Mapping[str, Any]
_CASES_ACROSS = 5
_MOST_BARS, _MOST_LINES = 24, len(palette.SERIES)


class _Measure(NamedTuple):
    heading: Text
    size: float  # of its unit
    decimals: int


_MEASURES = {
    "cost_rp": _Measure(Text("Cost, Rp million", "Biaya, Rp juta"), 1e6, 1),
    "cost_per_m2_rp": _Measure(Text("Cost, Rp/m²", "Biaya, Rp/m²"), 1, 0),
    "above_cheapest": _Measure(Text("Above the cheapest, %", "Di atas termurah, %"), 0.01, 1),
    "assumed_share": _Measure(Text("At assumed prices, %", "Berharga asumsi, %"), 0.01, 1),
    "steel_kg": _Measure(Text("Steel, t", "Baja, t"), 1e3, 1),
    "concrete_m3": _Measure(Text("Frame concrete, m³", "Beton rangka, m³"), 1, 1),
    "carbon_kg": _Measure(Text("Carbon, tCO₂e", "Karbon, tCO₂e"), 1e3, 0),
    "period_s": _Measure(Text("Period, s", "Periode, s"), 1, 3),
    "base_shear_kn": _Measure(Text("Base shear, kN", "Geser dasar, kN"), 1, 0),
    "max_drift_mm": _Measure(Text("Drift, mm", "Simpangan, mm"), 1, 1),
    "drift_ratio": _Measure(Text("Drift / allowed", "Simpangan / izin"), 1, 3),
    "piles": _Measure(Text("Piles", "Jumlah tiang"), 1, 0),
}
_OF_COST = ("cost_rp", "cost_per_m2_rp", "above_cheapest", "assumed_share")


def comparison_report(words: Words, comparison: Comparison) -> Report:
    cases, sweep = comparison.rows, comparison.study == "sweep"
    ranked = sorted((case for case in cases if case["passes"]), key=lambda case: case["rank"])
    waivers, omissions = split_omissions(words, comparison.omissions)
    summary = words(
        f"Cases that pass: {len(ranked)} of {len(cases)}.",
        f"Kasus yang memenuhi: {len(ranked)} dari {len(cases)}.",
    )
    if ranked:
        best = ranked[0]["name"]
        summary += words(f" The cheapest is “{best}”.", f" Yang termurah adalah “{best}”.")
    others = [key for key in _MEASURES if key not in _OF_COST]
    figures: list[Block] = [_table(words, comparison, words("The structures", "Struktur"), others)]
    figures += _sweep_charts(words, comparison) if sweep else []
    figures += _breakdown(words, cases)
    sections = [Section(words("Side by side", "Perbandingan"), figures)]
    if schedule := _sections(words, [case for case in cases if case["sections"]]):
        sections.append(Section(words("Sections", "Penampang"), schedule))
    opening: list[Block] = [_table(words, comparison, "", _OF_COST, _treatment(words, comparison))]
    if failing := [
        Row([case["name"], _reason(words, case["reason"])]) for case in cases if not case["passes"]
    ]:
        headings = [words("Case", "Kasus"), words("Why", "Penyebab")]
        opening.append(Table(words("What fails", "Yang tidak memenuhi"), headings, failing))
    return Report(
        study=words("Parameter sweep", "Studi parameter")
        if sweep
        else words("Alternatives", "Perbandingan alternatif"),
        name=comparison.name,
        verdict=headline(words, bool(ranked), bool(ranked) and not ranked[0]["compliant"]),
        summary=summary,
        warnings=[
            *waivers,
            *map(words.text, comparison.warnings),
            *interruption(words, comparison.interrupted),
        ],
        tiles=_tiles(words, ranked, sweep),
        viewer=None,
        opening=opening,
        not_checked=omissions,
        sections=sections,
    )


def _tiles(words: Words, ranked: Sequence[Case], sweep: bool) -> list[Tile]:
    if not ranked:
        return []
    best = ranked[0]
    tiles = [Tile(words("Least cost", "Biaya terendah"), words.short_rupiah(best["cost_rp"]), best["name"])]
    # A sweep may change the size of the building, and a smaller building is no saving.
    if sweep and all(case["cost_per_m2_rp"] for case in ranked):
        leanest = min(ranked, key=lambda case: case["cost_per_m2_rp"])
        label = words("Least cost per m²", "Biaya terendah per m²")
        tiles.append(Tile(label, words.rupiah(leanest["cost_per_m2_rp"]), leanest["name"]))
    elif len(ranked) > 1:
        second = ranked[1]
        saved = second["cost_rp"] - best["cost_rp"]
        remark = f"{words.short_rupiah(saved)} {words('against', 'terhadap')} “{second['name']}”"
        tiles.append(
            Tile(words("Saving", "Penghematan"), words.percent(saved / max(second["cost_rp"], 1)), remark)
        )
    greenest = min(ranked, key=lambda case: case["carbon_kg"])
    carbon = words.headline(greenest["carbon_kg"] / 1000, "tCO₂e")
    return [*tiles, Tile(words("Least carbon", "Karbon terendah"), carbon, greenest["name"])]


def _treatment(words: Words, comparison: Comparison) -> str:
    treatment = comparison.treatment
    goal = {"weight": "berat", "cost": "biaya", "carbon": "karbon"}[treatment.objective]
    how = words("by resizing", "dengan penyesuaian ukuran")
    if treatment.method == "genetic":
        how = words("by the genetic search", "dengan pencarian genetik")
    done = words(
        f"Each case is sized for least {treatment.objective} {how}.",
        f"Tiap kasus didesain untuk {goal} terendah {how}.",
    )
    if treatment.as_drawn:
        done = words("Each case is taken as drawn.", "Tiap kasus dipakai sesuai desain awal.")
    return done + words(
        " Costs include PPN. Only a case that passes is ranked.",
        " Biaya termasuk PPN. Hanya kasus yang memenuhi yang diberi peringkat.",
    )


def _value(case: Case, key: str) -> float | None:
    return None if case[key] is None else float(case[key] / _MEASURES[key].size)


def _setting(words: Words, value: Any) -> str:
    return words.significant(value, figures=9) if type(value) in (int, float) else str(value)


def _table(words: Words, comparison: Comparison, title: str, keys: Sequence[str], note: str = "") -> Table:
    shown = [key for key in keys if any(case[key] for case in comparison.rows)]
    with_verdict, rows = "cost_rp" in keys, []
    for case in comparison.rows:
        cells: list[Cell] = [_setting(words, case[key]) for key in comparison.keys or ["name"]]
        if with_verdict:
            cells += [Badge.of(words, case["passes"], not case["compliant"]), words.number(case["rank"])]
        cells += [words.number(_value(case, key), _MEASURES[key].decimals) for key in shown]
        if not with_verdict:
            cells.append(NOTHING if case["max_ratio"] is None else Ratio.of(words, case["max_ratio"]))
        rows.append(Row(cells, "chosen" if case["rank"] == 1 else ""))
    headings = list(comparison.keys) or [words("Alternative", "Alternatif")]
    headings += [words("Verdict", "Hasil"), words("Rank", "Peringkat")] * with_verdict
    headings += [words.text(_MEASURES[key].heading) for key in shown]
    return Table(
        title, headings + [words("Largest ratio", "Rasio terbesar")] * (not with_verdict), rows, note
    )


def _reason(words: Words, reason: str) -> str:
    """A stored case keeps its reason in English. The refusal of a project file stays so."""
    found = re.fullmatch(r"(.+) is (\d+\.\d+) at (.+)", reason)
    for rule in RULES.values():
        if found and found[1] == f"{rule.name.en} ({rule.clause})":
            check = f"{words.title(rule.name)} ({clause(words, rule.clause)})"
            ratio = words.number(float(found[2]), 2)
            return f"{check}: {words('ratio', 'rasio')} {ratio}, {words.phrase(found[3])}"
    return words.term(reason)


def _breakdown(words: Words, cases: Sequence[Case]) -> list[Block]:
    priced = [case for case in cases if case["divisions"]]
    if not 0 < len(priced) <= _MOST_BARS:
        return []
    names = [case["name"] + ("" if case["passes"] else words(" (fails)", " (gagal)")) for case in priced]
    series = {
        words.term(division): [case["divisions"].get(division, 0) / 1e6 for case in priced]
        for division in dict.fromkeys(name for case in priced for name in case["divisions"])
    }
    figure = charts.bars(
        words, names, series, words("Rp million, before PPN", "Rp juta, sebelum PPN"), stacked=True
    )
    return [Chart(words("Cost by division", "Biaya menurut pekerjaan"), figure)]


def _sweep_charts(words: Words, comparison: Comparison) -> list[Block]:
    """Against the key with the most values, with a line for each combination of the others."""
    cases = comparison.rows
    values = {key: list({repr(case[key]): case[key] for case in cases}.values()) for key in comparison.keys}
    numeric = {key: all(type(value) in (int, float) for value in listed) for key, listed in values.items()}
    along = max(values, key=lambda key: (numeric[key] and len(values[key]) > 1, len(values[key])))
    across = charts.axis(along, **({"tickvals": values[along]} if len(values[along]) <= 8 else {}))
    place: Callable[[Any], float] = float
    if not numeric[along]:
        across, place = charts.named_axis(list(map(str, values[along])), along, wrap=14), values[along].index
    lines: dict[str, list[Case]] = defaultdict(list)
    for case in sorted(
        (each for each in cases if each["cost_rp"] is not None), key=lambda each: place(each[along])
    ):
        lines[", ".join(_setting(words, case[key]) for key in comparison.keys if key != along)].append(case)

    def chart(key: str) -> Chart:
        traces = []
        for number, (name, line) in enumerate(lines.items()):
            x, y = [place(case[along]) for case in line], [_value(case, key) for case in line]
            mode = "lines+markers" if numeric[along] else "markers"
            trace = charts.line(name, x, y, palette.series(number), mode)
            trace["marker"] |= {
                "size": 9,
                "symbol": ["circle" if case["passes"] else "x" for case in line],
            }
            traces.append(trace)
        heading = words.text(_MEASURES[key].heading)
        legend = len(lines) <= _MOST_LINES and len(comparison.keys) > 1
        return Chart(
            heading,
            charts.figure(
                words,
                traces,
                across,
                charts.axis("", rangemode="nonnegative"),
                charts.HALF,
                280,
                showlegend=legend,
            ),
        )

    plotted = ("cost_rp", "cost_per_m2_rp", "steel_kg", "concrete_m3", "carbon_kg", "period_s", "drift_ratio")
    note = words("A cross marks a case that fails.", "Tanda silang menunjukkan kasus yang gagal.")
    if others := ", ".join(key for key in comparison.keys if key != along):
        note += words(f" There is a line for each {others}.", f" Tiap garis mewakili satu nilai {others}.")
    return [Side([chart(key) for key in plotted if any(case[key] for case in cases)]), note]


def _sections(words: Words, cases: Sequence[Case]) -> list[Block]:
    tables: list[Block] = []
    for some in chunks(cases, _CASES_ACROSS):
        groups = dict.fromkeys(group for case in some for group in case["sections"])
        rows = [Row([group, *(case["sections"].get(group, NOTHING) for case in some)]) for group in groups]
        if any(case["file"] for case in some):
            rows.append(Row([words("File", "Berkas"), *(case["file"] or NOTHING for case in some)], "total"))
        tables.append(Table("", [words("Group", "Grup"), *(case["name"] for case in some)], rows))
    return tables
