import numpy as np
import pytest
from pondskater.geometry.plan import turn_about_z
from pondskater.geometry.solid import box
from pondskater.structure.bracing import Bracing
from pondskater.structure.storeys import LAYERS, cut_storeys
from pondskater.structure.tower import (
    OWN,
    Chain,
    buckling_stiffness,
    stiffness_for_period,
    tower_of_stiffness,
)

HEIGHT, MASS, EI = 100.0, 1e6, 1e14
SLENDER = Chain(cut_storeys(box([1, 1, HEIGHT], [30, -7, 5])), MASS)


def test_frequencies_are_those_of_a_cantilever():
    first, second, twist = tower_of_stiffness(SLENDER, EI, 0.01).modes[0][:3]
    expected = 3.5160 * np.sqrt(EI / (MASS * HEIGHT**3))
    assert [first, second] == pytest.approx([expected, expected], rel=2e-3)
    assert twist == pytest.approx(expected * 72 / 46, rel=2e-3)


def test_it_buckles_at_greenhills_weight():
    assert buckling_stiffness(SLENDER) == pytest.approx(MASS * 9.81 * HEIGHT**2 / 7.837, rel=3e-3)
    assert tower_of_stiffness(SLENDER, 0.99 * buckling_stiffness(SLENDER), 0.01).buckles


def test_a_force_at_the_top_bends_it_as_a_cantilever():
    tower, top = tower_of_stiffness(SLENDER, EI, 0.01), SLENDER.storeys.axis[-1]
    load = SLENDER.loads(top, np.array([0, 1e6, 0.0]))[OWN]
    moved = SLENDER.displacements(top, np.array(LAYERS))[:, OWN] @ tower.flexibility @ load
    assert moved == pytest.approx([0, 1e6 * HEIGHT**3 / (3 * EI), 0], rel=2e-3, abs=1e-9)


def test_a_given_period_comes_back():
    tower = tower_of_stiffness(SLENDER, stiffness_for_period(SLENDER, 8.0), 0.01)
    assert 2 * np.pi / tower.modes[0][0] == pytest.approx(8.0)


@pytest.mark.parametrize("angle", [0.0, 0.3, 0.7])
@pytest.mark.parametrize("side", [7.3, 10.0, 24.0])
def test_a_square_tower_is_braced_along_its_walls_whatever_the_rounding(side, angle):
    solid = box([side, side, 3.1 * side], [3.1, -0.7, 1.9]).transformed(turn_about_z(angle))
    x, y = Bracing.of(cut_storeys(solid), "tube").ways[:, :, 0].T
    assert np.sin(2 * (np.arctan2(y, x) - angle)) == pytest.approx(0, abs=1e-4)


def test_copies_of_any_mass_in_any_place_share_their_pattern():
    first, second = (
        Chain(cut_storeys(box([8.1, 6.3, 9.7], base)), mass)
        for base, mass in [([0.1, 0.2, 0.3], 5e4), ([-41.7, 13.9, 2.2], 8e4)]
    )
    assert first.pattern is second.pattern
    assert second.mass_matrix[0, 0] == pytest.approx(8e4)
    assert second.moments.centre == pytest.approx([-41.7, 13.9, 2.2 + 9.7 / 2])
