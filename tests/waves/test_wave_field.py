"""The disturbed water round a design, its pictures, and how often it wets the deck."""

import numpy as np
import pondskater as ps
import pytest
from pondskater.api import solve
from pondskater.drawing.views import View, draw
from pondskater.drawing.water import height_map
from pondskater.quality import RESOLUTIONS
from pondskater.solve.wave_field import WaveField
from scipy.special import h1vp, hankel1, jvp

from tests.support import box_shape, pontoon

RADIUS = 3.0
SEA = {"significant_wave_height": 0.4, "peak_period": 2.8, "wind_speed": 0, "headings": [90]}


def round_a_pile(k, places):
    """The wave round a fixed cylinder, for a unit wave along +X (MacCamy and Fuchs 1954)."""
    orders = np.arange(-40, 41)[:, None]
    distances, angles = np.hypot(*places.T), np.arctan2(places[:, 1], places[:, 0])
    sizes = -(1j**orders) * jvp(orders, k * RADIUS) / h1vp(orders, k * RADIUS)
    scattered = sizes * hankel1(orders, k * distances) * np.exp(1j * orders * angles)
    return np.exp(1j * k * places[:, 0]) + scattered.sum(axis=0)


@pytest.fixture(scope="module")
def held_column():
    column = {"shape": {"column": {"profile": [[-8, 2 * RADIUS], [2, 2 * RADIUS]]}}, "draft": 8}
    piles = [{"type": "pile", "at": at, "stiffness": 1e10} for at in ([-1, 0, -7], [1, 0, 1])]
    site = SEA | {"headings": [0], "water_depth": 30, "peak_period": 2.6}
    design = {"site": site, "floaters": [column | {"mass": 1e5}], "moorings": piles}
    return WaveField(solve(design, "sketch").floaters[0].state.response, RESOLUTIONS["sketch"], 2.6)


@pytest.mark.parametrize(("k", "by_panels", "tolerance"), [(0.6, True, 0.03), (3.0, False, 0.16)])
def test_the_wave_round_a_held_column_is_that_of_the_closed_form(
    held_column, k, by_panels, tolerance
):
    """Kirchhoff's integral, taken exactly over the circle, is itself 0.14 off in the short wave."""
    angles, frequency = np.linspace(0, np.pi, 13), np.sqrt([9.81 * k])
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    places = np.concatenate([distance * ways for distance in (4.5, 7, 12)])
    errors = held_column.elevations(places, frequency, 0)[0] - round_a_pile(k, places)
    assert (frequency <= held_column.resolved) == by_panels
    assert np.sqrt(np.mean(np.abs(errors) ** 2)) < tolerance


def breakwater(unit="m", scale=1, east=0.0):
    hull = {
        "shape": box_shape(scale * np.array([30.0, 5, 2.4]), [scale * east, 0, 0]),
        "mass": 30 * 5 * 1.8 * 1025,
        "centre_of_gravity": [scale * east, 0, scale],
        "plate_stiffness": "rigid",
    }
    return {"units": unit, "site": SEA, "floaters": [hull]}


@pytest.fixture(scope="module")
def sheltering():
    return solve(breakwater("mm", 1000, east=500), "sketch")


def test_the_map_shows_shelter_behind_a_breakwater_and_agrees_with_the_freeboard(sheltering):
    found, own = height_map(sheltering), sheltering.floaters[0]
    column = np.abs(found.xs - 500e3).argmin()
    ahead, behind = (found.heights[np.abs(found.ys - y).argmin(), column] for y in (-12e3, 8e3))
    assert behind < 0.5 * found.incoming < found.incoming < ahead
    assert found.heights[0, 0] == pytest.approx(found.incoming, rel=0.1)
    assert found.is_covered.mean() * np.ptp(found.xs) * np.ptp(found.ys) == pytest.approx(
        150e6, rel=0.25
    )
    # The freeboard reads the same water from the hull's own potential, on another grid.
    response, wall = own.state.response, np.array([[0, -2.5, 2.4]])
    rise = own.system.displacements(own.frame.to_level(wall))[0, 2]
    water = response.relative_elevation(0, wall).harmonics()[:, 0, 0, 0]
    water = water + response.motions[0].harmonics[0, :, :, 0] @ rise
    assert found.heights[:, column].max() == pytest.approx(4 * np.linalg.norm(water), rel=0.1)


def test_the_drawn_water_keeps_time_with_the_hull_that_rides_on_it(sheltering):
    hull, water = draw(sheltering, View(view="wave", period=20, height=2)).meshes
    rises = [
        (np.array(each.shapes[0]) + 1j * np.array(each.shapes[1]))[:, 2] for each in (hull, water)
    ]
    for mesh, rise in zip((hull, water), rises, strict=True):
        wave = 1000 * np.exp(1j * (2 * np.pi / 20) ** 2 / 9.81e3 * np.array(mesh.vertices)[:, 1])
        assert np.abs(rise - wave).max() < 50


def test_a_ripple_is_mapped_as_light_that_a_wall_reflects():
    design = breakwater()
    design["site"] = SEA | {"significant_wave_height": 0.05, "peak_period": 1}
    found = height_map(solve(design, "sketch"))
    shares = found.heights[:, np.abs(found.xs).argmin()] / found.incoming
    assert shares[found.ys < -4] == pytest.approx(np.sqrt(2), rel=0.1)
    assert shares[(found.ys > 4) & (found.ys < 15)].max() < 0.25


def test_an_unknown_floater_is_refused(sheltering):
    with pytest.raises(ps.DesignError, match='no floater "pier"'):
        height_map(sheltering, floater="pier")


def caisson(height, **site):
    """Capytaine moves its weather edge against the water by 0.7392 m rms."""
    sea = {"significant_wave_height": 1.2, "peak_period": 5, "headings": [90], "wind_speed": 0}
    keys = {"centre_of_gravity": [0, 0, 4], "radii_of_gyration": [9, 17, 19], "viscous_damping": 0}
    return pontoon((60, 30, height), 6, sea | site, **keys)


def test_the_weather_edge_gets_wet_as_often_as_rices_formula_says():
    wetness = ps.check(caisson(7.4), "sketch").floaters[0].wetness
    share = np.exp(-((1.4 / 0.7392) ** 2) / 2)
    assert wetness.share_of_waves == pytest.approx(share, rel=0.2)
    assert 3600 / 5 < wetness.per_hour / wetness.share_of_waves < 3600 / 3.6
    assert wetness.at[1:] == (-15, 7.4) and wetness.heading == pytest.approx(90)
    assert wetness.at in wetness.places and not any(y == 15 for _, y, _ in wetness.places)


def test_a_deck_that_the_storms_maximum_just_reaches_is_wet_about_once():
    extreme = ps.check(caisson(7.4), "sketch").floaters[0].freeboard.extreme
    wetness = ps.check(caisson(7.4 - extreme), "sketch").floaters[0].wetness
    # The mean of Gumbel's distribution is passed exp(−γ) times.
    assert 3 * wetness.per_hour == pytest.approx(np.exp(-np.euler_gamma), rel=0.1)


def test_the_wettest_point_is_in_the_designs_own_units():
    site = {"significant_wave_height": 0.4, "peak_period": 3, "headings": [90]}
    hull = {"shape": {"box": {"size": [12000, 6000, 1500]}}, "mass": 8e4}
    result = ps.check({"units": "mm", "site": site, "floaters": [hull]}, "sketch")
    assert np.abs(result.floaters[0].wetness.at[1:]) == pytest.approx([3000, 1500])


def test_there_is_no_wetness_without_waves():
    assert ps.check(pontoon(), "sketch").floaters[0].wetness is None
