"""Single members from project file to ratio, against hand calculations."""

import numpy as np
import pytest

from tests.design.steel.frames import FACTORED, Checked, one_bay, one_member
from tests.design.steel.sections import LIBRARY

SIMPLE = '["a", "pinned"], ["b", "roller"]'
BEAM = LIBRARY.find("WF 400x200x8x13")
OWN_WEIGHT = BEAM.mass * 9.80665
ELM = 'analysis = { method = "effective length" }'


def spread(load):
    return f'{{ case = "live", member = "M", w = "{load} kN/m" }}'


def push(force, along="fx", joint="b"):
    return f'{{ case = "dead", joint = "{joint}", {along} = "{force} kN" }}'


def beam(length, *loads, supports=SIMPLE, section=BEAM.name, role="beam", **more):
    return one_member(
        section, role, (length, 0, 0), supports, ", ".join(loads), member=', name = "M"', **more
    )


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_flexure_is_checked_at_midspan(share):
    plastic = 0.9 * 240 * 1.326
    checked = beam(6, spread(share * 8 * plastic / 36 - OWN_WEIGHT), group="unbraced_length = 1")
    assert checked.ratio("flexure") == pytest.approx(share, abs=0.002)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_shear(share):
    strength = 0.6 * 240 * 3.2
    assert beam(1, spread(share * 2 * strength - OWN_WEIGHT)).ratio("shear") == pytest.approx(share, abs=1e-3)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_a_bare_beam_buckles_sideways_with_its_cb(share):
    warping = 200e6 * BEAM.cw * (np.pi / 12) ** 2
    strength = 0.9 * 12.5 / 11 * np.pi / 12 * np.sqrt(200e6 * BEAM.iy * (77.2e6 * BEAM.j + warping))
    checked = beam(12, spread(share * 8 * strength / 144 - OWN_WEIGHT))
    assert checked.ratio("lateral_torsional") == pytest.approx(share, abs=0.005)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_tension_by_rupture_unless_the_whole_area_is_effective(share):
    pull = push(share * 0.75 * 370 * 0.75 * 8.412)
    assert beam(2, pull).ratio("tension") == pytest.approx(share, abs=0.002)
    assert beam(2, pull, extra="steel.net_area = 1").worst("tension")["φPn"] == pytest.approx(1817, abs=1)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_compression_of_the_madiun_brace(share):
    checked = beam(3.87, push(-share * 1108), section="WF 300x200x8x12", role="brace")
    assert checked.ratio("compression") == pytest.approx(share, abs=0.002)
    assert checked.ratio("interaction") > checked.ratio("compression")


@pytest.mark.parametrize("slenderness", [199, 201])
def test_slenderness(slenderness):
    checked = beam(slenderness * BEAM.ry, push(-1), role="brace")
    assert checked.ratio("slenderness") == pytest.approx(slenderness / 200)
    assert checked.checker.screen() == pytest.approx([slenderness / 200])


@pytest.mark.parametrize("height", [1295, 1305])
def test_web_proportions(height):
    checked = beam(6, spread(1), section=f"WI {height + 40}x300x5x20")
    assert checked.ratio("proportions") == pytest.approx(height / 5 / 260)


def test_second_order_benchmark_1_as_one_member():
    """W14x48 at P = 450 kip, scaled to a section of ours: 375 kip-in, not 235."""
    euler = np.pi**2 * 200e6 * BEAM.ix / 12**2
    load = euler * 450 / (np.pi**2 * 29_000 * 484 / 336**2)
    checked = beam(12, spread(10 - OWN_WEIGHT), push(-load), extra=ELM, group="unbraced_length = 1")
    moment = checked.worst("interaction")["B1x"] * checked.worst("flexure")["Mu"]
    assert moment / (10 * 12**2 / 8) * 235.2 == pytest.approx(375.4, rel=0.002)


@pytest.mark.parametrize(("share", "tau"), [(0.3, 1), (0.7, 0.84)])
def test_direct_analysis_softens_b1(share, tau):
    load = share * 240e3 * BEAM.area
    checked = beam(8, spread(5), push(-load), group="unbraced_length = 1")
    half_angle = 4 * np.sqrt(load / (0.8 * tau * 200e6 * BEAM.ix))
    exact = 2 * (1 / np.cos(half_angle) - 1) / half_angle**2
    assert checked.worst("interaction")["B1x"] == pytest.approx(exact, rel=0.001)


def test_a_member_past_buckling_fails_with_a_finite_ratio():
    assert 10 < beam(12, spread(1), push(-6000)).ratio("interaction") < 1e4


def test_tubes_use_their_design_wall():
    def strength(extra):
        more = {"section": "PIPE 355.6x7.9", "role": "brace", "extra": extra}
        return beam(5.657, push(-1), **more).worst("compression")["φPn"]

    assert strength("") / strength("steel.tube_wall = 1") == pytest.approx(0.93, abs=0.003)


def test_thick_flanges_of_jis_steel_yield_sooner():
    checked = beam(2, spread(1), section="WF 400x400x30x50", extra='materials.steel = "SS400"')
    assert checked.worst("flexure")["φMn"] == pytest.approx(0.9 * 215e3 * LIBRARY.find("WF 458x417x30x50").zx)


@pytest.mark.parametrize("share", [0.95, 1.02])
def test_torsion_of_a_tube(share):
    strength = 0.9 * 144e3 * np.pi * 0.2081**2 * 0.0082 / 2
    checked = Checked(
        f"""format = 1
        steel.tube_wall = 1
        group = [{{ name = "G", role = "beam", section = "PIPE 216.3x8.2" }}]
        [frame]
        joints = [["a", 0, 0, 0], ["b", 0.5, 0, 0], ["c", 0.5, 0.1, 0]]
        members = [["a", "b", "G"], ["b", "c", "G"]]
        supports = [["a", "fixed"]]
        loads = [{{ case = "dead", joint = "b", mx = "{share * strength} kN.m" }}]
        {FACTORED}"""
    )
    assert checked.ratio("torsion") == pytest.approx(share**2, abs=0.003)


@pytest.mark.parametrize("share", [0.99, 1.01])
def test_deflection_of_a_simple_span(share):
    load = share * 8 / 360 * 384 * 200e6 * BEAM.ix / (5 * 8**4)
    checked = beam(8, spread(load))
    assert checked.ratio("live_deflection") == pytest.approx(share, abs=0.002)
    total = share * (1 + OWN_WEIGHT / load) * 240 / 360
    assert checked.ratio("total_deflection") == pytest.approx(total, abs=0.002)


def portal(extra, leaning=""):
    return Checked(
        f"""format = 1
        {extra}
        [frame]
        joints = [["a", 0, 0, 0], ["b", 0, 0, 4], ["c", 8, 0, 4], ["d", 8, 0, 0]
                  {leaning and ', ["e", 12, 0, 4], ["f", 12, 0, 0]'}]
        members = [["a", "b", "K"], ["b", "c", "B"], ["d", "c", "K"]
                   {leaning and ', ["c", "e", "B", "tie", "both"], ["f", "e", "K", "leaner", "both"]'}]
        supports = [["a", "fixed"], ["d", "fixed"] {leaning and ', ["f", "pinned"]'}]
        loads = [{push(-500, "fz")}, {push(-500, "fz", "c")} {leaning and "," + push(leaning, "fz", "e")}]
        [[group]]
        name = "K"
        role = "column"
        section = "{BEAM.name}"
        unbraced_length = 0.5
        [[group]]
        name = "B"
        role = "beam"
        section = "{BEAM.name}"
        {FACTORED}"""
    )


def test_effective_length_method_takes_k_from_the_joints():
    """G is 1 at the base and 2 at the top, for which the chart reads 1.45."""
    assert portal("").worst("slenderness")["Lc/r"] == pytest.approx(4 / BEAM.rx)
    assert portal(ELM).worst("slenderness")["Lc/r"] == pytest.approx(1.45 * 4 / BEAM.rx, rel=0.02)


def test_a_leaning_column_lengthens_those_that_hold_it():
    alone, leant_on = (portal(ELM, load).checks["slenderness"].values["Lc/r"] for load in ("", -1000))
    assert leant_on[:2] / alone == pytest.approx(np.sqrt(2), rel=0.01)
    assert leant_on[2] == pytest.approx(4 / BEAM.rx)


def test_a_flagpole_has_k_above_two():
    base, braced = '["a", "fixed"]', "unbraced_length = 0.5"
    checked = one_member(BEAM.name, "column", (0, 0, 3), base, push(-10, "fz"), ELM, group=braced)
    assert 2.1 < checked.worst("slenderness")["Lc/r"] / (3 / BEAM.rx) < 2.4


def test_every_step_of_a_calculation_sheet_has_its_value():
    checked = one_bay({"limits.floor_frequency": 4}, column="BOX 300x300x12")
    for check in checked.checks.values():
        assert set(check.values) == {step.symbol for step in check.rule.steps}
