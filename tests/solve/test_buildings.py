"""The short ways to a building's motions, loads and modes, against its whole beam."""

import numpy as np
import pytest
from pondskater.api import solve
from pondskater.basics import directions
from pondskater.solve.modes import _eigenmodes
from scipy.linalg import eigh

from tests.support import CALM, box_shape


@pytest.fixture(scope="module")
def floater():
    buildings = [
        {
            "shape": box_shape([6, 9, 30], [12, -5, 6]),
            "damper": {"period": 1, "damping_ratio": 0.1},
        },
        {"shape": box_shape([8, 8, 12], [-10, 7, 6])},
    ]
    hull = {"shape": box_shape([60, 50, 6]), "draft": 3, "plate_stiffness": "rigid"}
    site = CALM | {"wind_speed": 20, "headings": [10, 75, 200]}
    return solve({"site": site, "floaters": [hull], "buildings": buildings}, "sketch").floaters[0]


def test_points_between_floors_move_with_the_beam(floater):
    mount = floater.system.mounts[0]
    chain = mount.tower.chain
    assert chain.rigidities is not None
    points = np.random.default_rng(0).uniform(0, [6, 9, 30], (40, 3)) + chain.storeys.axis[0]
    nodes = chain.nodes_over(points)
    expected = mount.rotation @ chain.displacements(points, nodes) @ mount.expansion
    assert mount.displacements(points, nodes) == pytest.approx(expected, abs=1e-10)


def test_the_wind_loads_a_building_as_its_strips_do(floater):
    windage, chain = floater.state.means[0].windage[0], floater.body.buildings[0].tower.chain
    strips, travel = windage.buildings[0], directions(floater.state.headings)
    expected = chain.loads(strips.points, strips.forces[..., None] * travel[:, None]).sum(axis=1)
    assert windage.building_loads[0] == pytest.approx(expected, abs=1e-9 * np.abs(expected).max())


def test_modes_are_those_of_the_whole_matrices(floater):
    dynamics = floater.state.afloat.dynamics
    mass, stiffness = dynamics.system.whole_matrices
    added = dynamics.water.added_mass(np.ones(1))[0]
    squares, shapes = _eigenmodes(mass, stiffness, added, dynamics.system.tower_freedoms[0])
    wet = mass + np.pad(added, (0, len(mass) - len(added)))
    assert squares == pytest.approx(eigh(stiffness, wet)[0], rel=1e-6, abs=1e-8)
    assert shapes @ wet @ shapes.T == pytest.approx(np.eye(len(wet)), abs=1e-6)
    assert shapes @ stiffness @ shapes.T == pytest.approx(np.diag(squares), abs=1e-5)
