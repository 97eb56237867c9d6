"""The shortcuts that a mesh of many faces takes give what the plain sums do."""

import numpy as np
import pytest
import trimesh
from pondskater.geometry.columns import column_ends, shadow
from pondskater.geometry.cutting import clip, split
from pondskater.geometry.integrals import volume_moments
from pondskater.geometry.solid import Solid, area_vectors, unit
from pondskater.geometry.topology import components
from pondskater.hydrostatics.buoyancy import Hull
from scipy import sparse
from scipy.sparse.csgraph import connected_components

_MESH = trimesh.creation.torus(5, 2, 120, 40)
TORUS = Solid(np.array(_MESH.vertices), np.array(_MESH.faces))


@pytest.mark.parametrize("level", [-1.2, 0.0, 2.5])
def test_a_cut_by_runs_of_faces_is_that_of_the_clipped_mesh(level):
    solid, up = TORUS.moved(np.array([3.0, -1.0, 0.4])), unit(np.array([0.2, -0.1, 1]))
    cut, about = Hull(solid).immerse(up, level), solid.triangles - level * up
    below = volume_moments(clip(about, about @ up)[0]).moved(level * up)
    assert cut.volume == pytest.approx(below.total, rel=1e-12)
    assert cut.centre == pytest.approx(below.centre, abs=1e-11)


def test_bands_hold_all_the_area_between_their_levels():
    triangles, levels = TORUS.triangles, np.array([-4, 0, 0.05, 0.1, 3])
    parts, _, bands = split(triangles, triangles[..., 0], levels)
    areas = np.bincount(bands, np.linalg.norm(area_vectors(parts), axis=1)).cumsum()
    for level, area in zip(levels, areas, strict=False):
        below = clip(triangles, triangles[..., 0] - level)[0]
        assert area == pytest.approx(np.linalg.norm(area_vectors(below), axis=1).sum())


def test_a_torus_from_above():
    plan = shadow(TORUS)
    assert len(plan.interiors) == 1
    assert plan.area == pytest.approx(np.pi * (7**2 - 3**2), rel=1e-3)
    bottom, top = column_ends(TORUS, np.array([[5.0, 0], [0, 0], [0, -6], [-9, 1]]))
    assert top == pytest.approx([2, 0, 3**0.5, 0], abs=0.01)
    assert bottom == pytest.approx(-top)


def test_linked_sets_are_scipys():
    first, second = np.random.default_rng(1).integers(0, 3000, (2, 2000))
    graph = sparse.coo_array((np.ones(2000), (first, second)), shape=(3000, 3000))
    assert np.array_equal(components(3000, first, second), connected_components(graph, False)[1])
