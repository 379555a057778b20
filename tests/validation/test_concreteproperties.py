"""Interaction surfaces of random seeded columns against the concreteproperties package."""

import numpy as np
import pytest
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from concreteproperties.results import UltimateBendingResults
from sectionproperties.pre.library import rectangular_section

from catalogs.bars import Bar, Bars
from structure.design.concrete.cages import cage
from structure.design.concrete.strain import nominal_strength, squash_load
from structure.design.concrete.surface import curves, surface


def random_column(random):
    width, depth = 0.05 * random.integers(7, 17, 2)
    bars = Bars(2 * int(random.integers(3, 8)), Bar(int(random.choice([19, 22, 25, 29]))))
    return cage(width, depth, bars, 0.053, random.uniform(21e3, 50e3), random.choice([280e3, 420e3, 520e3]))


def reference_section(column):
    """In N and mm."""
    fc = column.fc / 1000
    block = profiles.RectangularStressBlock(fc, 0.85, min(0.85, 0.85 - 0.05 * (fc - 28) / 7), 0.003)
    concrete = Concrete("concrete", 2.4e-6, profiles.ConcreteLinear(25e3), "grey", block, 3.0)
    steel = SteelBar("bar", 7.85e-6, profiles.SteelElasticPlastic(column.fy / 1000, 200e3, 1.0), "black")
    geometry = rectangular_section(d=1000 * column.depth, b=1000 * column.width, material=concrete)
    for x, y in zip(*column.positions, strict=True):
        geometry = add_bar(geometry, 1e6 * column.bars.bar.area, steel, 1000 * x, 1000 * y, n=8)
    return ConcreteSection(geometry)


@pytest.mark.parametrize("seed", range(4))
def test_surfaces_agree(seed):
    random = np.random.default_rng(seed)
    column = random_column(random)
    reference = reference_section(column)
    for angle in (0.0, np.pi / 2, *random.uniform(0.1, 1.4, 3)):
        reach = random.uniform(0.15, 0.9)
        farthest = (column.width - column.inset) * np.sin(angle) + (column.depth - column.inset) * np.cos(
            angle
        )
        result = UltimateBendingResults(default_units=reference.default_units, theta=angle)
        result = reference.calculate_ultimate_section_actions(1000 * reach * farthest, result)
        expected = np.array([result.n / 1e3, abs(result.m_x) / 1e6, abs(result.m_y) / 1e6])

        axial, *moments = nominal_strength(column, angle, reach)
        assert axial == pytest.approx(
            expected[0], abs=0.001 * squash_load(column.area, column.bars.area, column.fc, column.fy)
        )
        assert moments == pytest.approx(expected[1:], abs=0.003 * expected[1:].max())
        if angle in (0.0, np.pi / 2):
            on_curve = curves(column).least(np.full((2, 1), expected[0]))[int(angle > 0), 0]
            assert on_curve == pytest.approx(expected[1:].max(), rel=0.005)

        strain = 0.003 * (1 / reach - 1)
        design = np.interp(strain, [column.fy / 200e6, 0.005], [0.65, 0.9]) * expected
        if design[0] < column.compression_strength:
            assert 0.999 < surface(column).ratios(*design[:, None])[0] < 1.04
