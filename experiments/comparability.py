"""Warnings that cases are not compared on equal terms."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from structure.design.check import Text
from structure.loads.spectrum import design_spectrum
from structure.project.schema import Project


def unlike_areas(rows: Sequence[Mapping[str, Any]]) -> tuple[Text, ...]:
    areas = [row["cost_rp"] / row["cost_per_m2_rp"] for row in rows if row["cost_per_m2_rp"]]
    if not areas or max(areas) < 1.01 * min(areas):
        return ()
    return (
        Text(
            "The floor areas differ. The rank is by total cost, so compare the cost per m² as well.",
            "Luas lantai berbeda. Peringkat menurut biaya total, jadi bandingkan juga biaya per m².",
        ),
    )


def _logs(project: Project) -> object:
    site = project.site
    return site and (site.boring and site.boring.blows, site.sondir and site.sondir.qc)


def unlike_terms(projects: Sequence[Project]) -> tuple[Text, ...]:
    def loads(project: Project) -> object:
        floors = {(floor.dead, floor.live, floor.roof_live, floor.edge) for floor in project.floors}
        shaking = project.seismic and (project.seismic.edition, project.seismic.live_in_mass)
        others = (project.wind, project.zones, project.walls, project.point_loads, project.combinations)
        return floors, shaking, others, project.frame and project.frame.loads

    aspects: tuple[tuple[str, str, Callable[[Project], object]], ...] = (
        (
            "sites",
            "Situs",
            lambda project: (
                project.site and (design_spectrum(project), project.site.risk_category, _logs(project))
            ),
        ),
        ("loads", "Beban", loads),
        ("prices", "Harga", lambda project: project.prices.book),
        (
            "scopes (only some have foundations)",
            "Lingkup (hanya sebagian berfondasi)",
            lambda p: p.foundation is None,
        ),
    )
    return tuple(
        Text(
            f"The {english} differ, so the alternatives are not compared on equal terms.",
            f"{indonesian} berbeda, sehingga alternatif tidak dibandingkan secara setara.",
        )
        for english, indonesian, of in aspects
        if any(of(project) != of(projects[0]) for project in projects)
    )
