"""Narrow peaks that a grid or a spline must neither miss nor invent."""

from dataclasses import replace

import pondskater as ps
import pytest
from pondskater.quality import RESOLUTIONS

from tests.support import box_shape

SITE = {"significant_wave_height": 0.1, "peak_period": 1.5, "wind_speed": 22, "water_depth": 3}


def sway(design):
    return ps.check(design, "sketch").buildings[0].top.acceleration.felt.rms


@pytest.mark.parametrize("mass", [28_800, 28_900, 29_100])
def test_a_roll_at_the_period_of_the_heave_keeps_its_narrow_peak(mass, monkeypatch):
    design = {
        "site": SITE,
        "floaters": [{"shape": box_shape([18, 7.5, 2.2]), "mass": 130_000}],
        "buildings": [{"shape": box_shape([12, 5.5, 5.5], [0, 0.05, 2.2]), "mass": mass}],
    }
    found = sway(design)
    monkeypatch.setitem(RESOLUTIONS, "sketch", replace(RESOLUTIONS["sketch"], integration_step=0.2))
    assert found == pytest.approx(sway(design), rel=0.01)


@pytest.mark.long
def test_sloshing_between_two_hulls_gives_no_false_peak():
    """The mode with three half waves across the gap is narrower than the steps in frequency."""

    def catamaran(length):
        hulls = [box_shape([length, 2.4, 1.6], [0, y, 0]) for y in (-3, 3)]
        return {
            "site": SITE,
            "floaters": [{"shape": hulls, "mass": 30_000}],
            "buildings": [{"shape": box_shape([12, 8.4, 3], [0, 0, 1.6]), "mass": 25_000}],
        }

    found = [sway(catamaran(length)) for length in (15.08, 15.15, 15.23, 15.38)]
    fine = ps.check(catamaran(15.2)).buildings[0].top.acceleration.felt.rms
    assert found == pytest.approx([fine] * 4, rel=0.06)


@pytest.mark.parametrize("diameter", [0.48, 0.5])
def test_peaks_that_each_heading_moves_are_all_followed(diameter, monkeypatch):
    """The heel changes how hard the piles hold it, by many times the width of its peak in yaw."""
    pile = {"type": "pile", "diameter": diameter, "wall": 0.014}
    design = {
        "site": {"preset": "harbour", "water_depth": 4},
        "floaters": [{"shape": box_shape([14, 7, 2]), "mass": 70_000}],
        "buildings": [{"shape": box_shape([10, 5, 5.6], [0.8, 0.35, 2]), "mass": 22_000}],
        "moorings": [pile | {"at": [x, 3.5, 2]} for x in (-6, 6)],
    }
    found = ps.check(design, "sketch").floaters[0].acceleration.horizontal.rms
    monkeypatch.setitem(RESOLUTIONS, "sketch", replace(RESOLUTIONS["sketch"], integration_step=0.3))
    closer = ps.check(design, "sketch").floaters[0].acceleration.horizontal.rms
    assert found == pytest.approx(closer, rel=0.01)


@pytest.mark.long
def test_a_courtyards_negative_added_mass_gives_its_girder_no_false_peak():
    sides = [box_shape([18, 5, 2], [0, y, 0]) for y in (-6, 6)]
    sides += [box_shape([5, 7, 2], [x, 0, 0]) for x in (-6.5, 6.5)]

    def in_waves(draft):
        design = {
            "site": {"preset": "lake", "water_depth": 12},
            "floaters": [{"shape": sides, "draft": draft}],
            "buildings": [{"shape": box_shape([10, 4, 3], [0, 6, 2])}],
        }
        found = ps.check(design, "sketch").floaters[0].girder_moment
        return found.extreme - found.still

    assert [in_waves(1.08), in_waves(1.12)] == pytest.approx([in_waves(1.1)] * 2, rel=0.05)
