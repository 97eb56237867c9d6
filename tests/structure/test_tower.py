import numpy as np
import pytest
from pondskater.geometry.solid import box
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
