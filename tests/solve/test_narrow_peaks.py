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
