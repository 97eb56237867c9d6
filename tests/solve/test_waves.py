import numpy as np
import pondskater as ps
import pytest
from pondskater.api import solve
from pondskater.solve.quadrature import frequency_grid

from tests.support import pontoon, tower_design

SWELL = {"significant_wave_height": 2, "peak_period": 20, "headings": [0], "wind_speed": 0}


def test_a_small_raft_rides_a_long_swell():
    found = ps.check(pontoon((3, 3, 1), 0.3, SWELL), "sketch").floaters[0]
    curves = found.response_curves
    long = np.array(curves.periods) > 8
    slope = np.degrees((2 * np.pi / np.array(curves.periods)) ** 2 / 9.81)
    assert np.array(curves.heave)[long] == pytest.approx(1, abs=0.01)
    assert np.array(curves.tilt)[long] == pytest.approx(slope[long], rel=0.03)
    # It follows the surface, so a 2 m sea takes little of its 0.7 m of freeboard.
    assert 0.65 < found.freeboard.least < 0.7


def test_a_wall_that_cannot_move_doubles_the_wave_and_its_ends_add_a_tenth():
    sea = {"significant_wave_height": 1, "peak_period": 3, "wind_speed": 0}
    found = ps.check(pontoon((300, 300, 40), 30, sea), "sketch").floaters[0]
    assert found.freeboard.least == pytest.approx(10 - 2.2 * 1.224 / 2, abs=0.005)


@pytest.mark.parametrize("damping", [1e-4, 1e-2, 0.2])
def test_the_grid_integrates_a_resonance_of_any_width(damping):
    grid = frequency_grid(
        (1e-3, 100), lambda f: 5 * np.log(f), np.array([1.3]), np.array([1.3 * damping]), 1.5
    )
    frequencies, weights = grid
    gain = 1 / ((1.3**2 - frequencies**2) ** 2 + (2 * damping * 1.3 * frequencies) ** 2)
    assert weights @ gain == pytest.approx(np.pi / (4 * damping * 1.3**3), rel=5e-3)


def test_spreading_is_the_weighted_sum_of_long_crested_seas():
    def variance(**site):
        return (
            ps.check(tower_design(**site), "sketch").buildings[0].top.acceleration.vertical.rms ** 2
        )

    angles = np.arange(0, 90, 15)
    weights = np.cos(np.radians(angles)) ** 2 * np.where(angles, 2, 1)
    each = [variance(headings=[int(angle)]) for angle in angles]
    assert variance(spreading=2) == pytest.approx(weights @ each / weights.sum(), rel=1e-3)


def test_viscous_damping_adds_its_share_of_critical():
    def resonance(share):
        design = pontoon((6, 6, 40), 30, SWELL, viscous_damping=share, centre_of_gravity=[0, 0, 10])
        response = solve(design, "sketch").floaters[0].state.response
        modes = response.dynamics.modes
        frequency = modes.frequencies[[np.argmax(np.abs(modes.shapes[:, 2]))]]
        force = abs(response.dynamics.water.excitation(frequency)[0, 0, 2])
        motion = abs(response.rao(0, frequency).harmonics[0, 0, 2, 0])
        return force / (2 * 1025 * 9.81 * 36 * motion)

    assert resonance(0.1) - resonance(0.02) == pytest.approx(0.08, rel=0.01)


def test_drag_makes_resonant_roll_grow_slower_than_the_waves():
    def roll(height):
        sea = {
            "significant_wave_height": height,
            "peak_period": 9,
            "headings": [90],
            "wind_speed": 0,
        }
        return (
            ps.check(pontoon((80, 10, 10), 5, sea, centre_of_gravity=[0, 0, 3.3]), "sketch")
            .floaters[0]
            .tilt.peak
        )

    assert np.sqrt(4) < roll(2.0) / roll(0.5) < 3.5
