import numpy as np
import pytest
from pondskater.basics import directions
from pondskater.hydrodynamics.interpolation import Weights
from pondskater.hydrodynamics.opposites import Opposites
from pondskater.hydrodynamics.short_waves import Shelter
from pondskater.hydrodynamics.solver import Coefficients

NODES, BETWEEN = np.linspace(4, 6, 21), np.linspace(4, 6, 801)


def resonance(frequencies, width):
    """A + iB/ω beside a sloshing mode."""
    return 5j + 10 / (5.09 - frequencies - 1j * width)


def interpolated(width):
    values = resonance(NODES, width)[:, None, None]
    found = Coefficients(NODES, values.real, values.imag * NODES[:, None, None], values, [])
    return Weights(found, np.array([50.0]), np.inf)(BETWEEN) @ values[:, 0, 0]


def test_a_resonance_that_is_followed_is_splined():
    assert interpolated(0.5) == pytest.approx(resonance(BETWEEN, 0.5), rel=2e-3)


def test_one_that_is_not_followed_does_not_ring_its_damping_away():
    assert interpolated(0.02).imag.min() > 0.9 * resonance(BETWEEN, 0.02).imag.min()


@pytest.mark.parametrize(
    ("degrees", "needed"), [(range(0, 360, 15), 12), ([10], 1), ([0, 180, 360, 30, -180, 200], 3)]
)
def test_waves_from_opposite_headings_are_worked_out_once(degrees, needed):
    def waves(headings):
        return np.exp(1j * directions(headings) @ [[1.3, 0.2], [-0.7, 2.0], [0, 0]])

    opposites = Opposites(np.radians(degrees))
    own = waves(opposites.headings)
    assert len(own) == needed
    assert opposites.combined(own.real, own.imag) == pytest.approx(waves(np.radians(degrees)))


@pytest.mark.parametrize("deepest", [0.3, 0.31, 9.0])
def test_a_few_drafts_stand_for_those_of_all_sheltering_walls(deepest):
    random, wavenumbers = np.random.default_rng(1), np.geomspace(0.05, 30, 40)
    cover = random.uniform(-0.5, 1.5, (6, 30)).clip(0, 1)
    drafts = random.uniform(0.3, deepest, cover.shape) * (cover > 0)
    passing = 1 - cover * (1 - np.exp(-wavenumbers[:, None, None] * drafts))
    found = np.tensordot(*Shelter(cover, drafts).in_terms(wavenumbers), 1)
    assert found == pytest.approx(passing, abs=2e-4)
