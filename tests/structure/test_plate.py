import numpy as np
import pondskater as ps
import pytest
import shapely
from pondskater.structure.plate import Plate
from scipy.integrate import quad

from tests.support import CALM, at, box_shape, pontoon, ring, tower_design

WATER = 1025 * 9.81


def test_free_plates_have_leissas_frequencies():
    """Vibration of Plates (1969), for Poisson's ratios of 0.3 and 0.33."""
    square = Plate(shapely.box(0, 0, 1, 1), 0.0, 0.3, 60, [])
    assert np.sqrt(square.energies[:4]) == pytest.approx([13.468, 19.596, 24.270, 34.801], rel=1e-3)
    disc = Plate(shapely.Polygon(ring(1, 200)), 0.0, 0.33, 60, [])
    assert np.sqrt(disc.energies[[0, 2, 3]]) == pytest.approx([5.253, 9.084, 12.23], rel=5e-3)


def test_a_narrow_slot_is_not_bridged():
    fork = shapely.box(0, -1, 20, 1).difference(shapely.box(2, -0.02, 21, 0.02))
    tips = Plate(fork, 0.0, 0.0, 60, []).surface(np.array([[20, -0.03], [20, 0.03]]))[:, 0, :3]
    assert np.abs(tips[0] - tips[1]).max() > np.abs(tips).max()


def strip(rigidity, **more):
    design = pontoon((400, 10, 4), 1, plate_stiffness=rigidity, poisson_ratio=0)
    outline = [[-1, -5, 4], [1, -5, 4], [1, 5, 4], [-1, 5, 4]]
    return design | {"loads": [{"mass": 1e5, "outline": outline}]} | more


@pytest.mark.parametrize("quality", ["sketch", "fine"])
def test_a_long_strip_is_a_beam_on_an_elastic_foundation(quality):
    rigidity, force = 1e9, 1e5 * 9.81 / 10
    beta = (WATER / (4 * rigidity)) ** 0.25
    found = ps.check(strip(rigidity), quality).floaters[0]
    sag = force * beta / (2 * WATER)
    assert found.draft - 1 == pytest.approx(sag, rel=0.01)
    assert found.deflection.still == pytest.approx(sag * (1 + np.exp(-np.pi)), rel=0.01)
    moment = force / (4 * beta**2) * np.exp(-beta) * np.sin(beta)
    assert found.design_wave.sagging == pytest.approx(10 * moment, rel=0.02)
    assert found.bending_moment.still == pytest.approx(moment, rel=0.15)
    assert found.shear.still == pytest.approx(force / 2, rel=0.2)


def test_a_very_stiff_plate_gives_the_rigid_answer():
    rigid, stiff = tower_design(wind_speed=30), tower_design(wind_speed=30)
    stiff["floaters"][0]["plate_stiffness"] = 1e18
    results = [ps.check(design, "sketch").to_dict() for design in (rigid, stiff)]
    for path in [
        "floaters.0.effective_gm",
        "floaters.0.tilt.peak",
        "buildings.0.top.acceleration.felt.rms",
    ]:
        assert at(results[1], path) == pytest.approx(at(results[0], path), rel=2e-3)


def test_a_tower_on_a_strip_loses_its_stability_at_the_closed_form():
    """A beam on a foundation resists a moment with 4·D·b·β per radian."""
    rigidity = 1e9
    critical = 4 * rigidity * 60 * (WATER / (4 * rigidity)) ** 0.25 / (9.81 * 200)

    def status(mass):
        design = pontoon((400, 60, 30), 2, plate_stiffness=rigidity, poisson_ratio=0)
        shape = box_shape([1, 60, 370], [0, 0, 30])
        design["buildings"] = [{"shape": shape, "mass": mass, "bending_stiffness": 1e18}]
        return ps.check(design, "sketch").status

    assert status(0.85 * critical) != "unstable" == status(1.25 * critical)


def test_hogging_and_sagging_of_a_stiff_box_match_the_integral():
    period = np.sqrt(2 * np.pi * 60 / 9.81)
    sea = {"significant_wave_height": 1, "peak_period": period, "headings": [0], "wind_speed": 0}
    wave = (
        ps.check(pontoon((60, 10, 4), 2, sea, plate_stiffness=1e16), "sketch")
        .floaters[0]
        .design_wave
    )
    moment = WATER * 10 * 0.612 * abs(quad(lambda x: x * np.cos(2 * np.pi * x / 60), 0, 30)[0])
    assert (wave.hogging, wave.sagging) == pytest.approx((moment, moment), rel=0.01)


@pytest.mark.parametrize(
    ("size", "flexible", "words"),
    [
        ((300, 200, 8), True, "flexible, since"),
        ((20, 10, 3), False, "rigid, since"),
        ((20, 20, 30), False, "no plate"),
    ],
)
def test_the_default_is_flexible_where_that_matters_and_says_so(size, flexible, words):
    floater = {"shape": box_shape(size), "centre_of_gravity": [0, 0, 1]}
    result = ps.check({"site": CALM, "floaters": [floater]}, "sketch")
    assert result.floaters[0].flexible == flexible
    assert any(words in assumption for assumption in result.assumptions)


@pytest.mark.parametrize("angle", [0.4, 2.0])
def test_turning_a_ring_with_its_tower_changes_nothing(angle):
    def sag(angle):
        turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])

        def block(x, y, length, width, bottom, top):
            corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [length / 2, width / 2] + [
                x,
                y,
            ]
            return {"prism": {"outline": (corners @ turn.T).tolist(), "bottom": bottom, "top": top}}

        sides = [block(0, y, 200, 40, 0, 8) for y in (-50, 50)] + [
            block(x, 0, 40, 140, 0, 8) for x in (-80, 80)
        ]
        floater = {"shape": sides, "mass": 6e7, "plate_stiffness": 1e11}
        design = {
            "site": CALM,
            "floaters": [floater],
            "buildings": [{"shape": block(10, 50, 20, 20, 8, 40)}],
        }
        return ps.check(design, "sketch").floaters[0].deflection.still

    assert sag(angle) == pytest.approx(sag(0), rel=0.005)
