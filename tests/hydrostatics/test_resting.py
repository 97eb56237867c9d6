"""Where the search for rest stops, judged by the energy alone."""

import numpy as np
import pytest
from pondskater.geometry.solid import box, join
from pondskater.hydrostatics.buoyancy import Hull
from pondskater.hydrostatics.equilibrium import Weight, settle


def flooded_box(size, share):
    """With that share of its length open to the sea, at one end."""
    length, width, height = size
    room = box([share * length, width, height], [(1 - share) * length / 2, 0, 0])
    return Hull(join([box(size), room]), np.repeat([1, -0.95], len(room.faces)))


def energy(hull, volume, centre, up):
    up = up / np.linalg.norm(up)
    return up @ (centre - hull.displace(volume, up).centre)


@pytest.mark.parametrize("seed", range(4))
def test_a_flooded_hull_rests_only_where_every_lean_costs_energy(seed):
    random, rested = np.random.default_rng(seed), 0
    for _ in range(25):
        size = random.uniform([15, 6, 1.5], [40, 12, 5]).tolist()
        hull = flooded_box(size, random.uniform(0.05, 0.5))
        volume = hull.volume * random.uniform(0.3, 0.95)
        centre = np.array([0, 0, size[2] * random.uniform(0.3, 1.2)])
        cut = settle(hull, Weight(centre), hull.displace(volume))
        if cut is None:
            continue
        rested += 1
        turns = np.linspace(0, 2 * np.pi, 8, endpoint=False)
        leans = 1e-3 * np.column_stack([np.cos(turns), np.sin(turns)]) @ cut.rotation[:2]
        around = [energy(hull, volume, centre, cut.up + lean) for lean in leans]
        assert min(around) > energy(hull, volume, centre, cut.up)
    assert rested > 5


def test_a_half_flooded_houseboat_goes_on_past_the_ridge_where_it_loses_its_gm():
    hull, centre = flooded_box([18, 7.5, 2.2], 0.5), np.array([0, 0, 1.7])
    trims = np.radians(np.arange(0, 91))
    energies = [energy(hull, 153, centre, np.array([-np.sin(a), 0, np.cos(a)])) for a in trims]
    assert (np.diff(energies) < 0).all()
    assert settle(hull, Weight(centre), hull.displace(153)) is None
