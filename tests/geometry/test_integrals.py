import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st
from pondskater.geometry.integrals import slice_moments, volume_moments
from pondskater.geometry.silhouette import silhouette
from pondskater.geometry.solid import box, join, prism, triangulate
from scipy.spatial.transform import Rotation

from tests.support import ring

L_PLAN = np.array([[0, 0], [6, 0], [6, 2], [2, 2], [2, 5], [0, 5.0]])


@given(st.integers(0, 10_000))
def test_moments_match_trimesh_and_slices_add_up(seed):
    turn = Rotation.random(random_state=seed).as_matrix()
    solid = prism(L_PLAN, 0, 3).transformed(turn).moved(np.array([1.0, -2, 3]))
    peer, ours = trimesh.Trimesh(solid.vertices, solid.faces), volume_moments(solid.triangles)
    assert ours.total == pytest.approx(54)
    assert ours.centre == pytest.approx(peer.center_mass)
    assert ours.moved(-ours.centre).inertia == pytest.approx(peer.moment_inertia, abs=1e-8)
    layers = slice_moments(solid.triangles, np.linspace(*solid.bounds[:, 2], 7)[1:-1])
    assert sum(layers[1:], layers[0]).second == pytest.approx(ours.second, abs=1e-8)


def test_prism_takes_its_outline_either_way_round_and_closed():
    closed_clockwise = np.vstack([L_PLAN, L_PLAN[:1]])[::-1]
    assert volume_moments(prism(closed_clockwise, 1, 2).triangles).total == pytest.approx(18)


@pytest.mark.parametrize("start", range(4))
def test_a_concave_quad_is_not_folded(start):
    corners = np.array([[0, 0, 0], [4, 0, 0], [1, 1, 0], [0, 4, 0.0]])
    faces = triangulate(corners, [list(np.roll(np.arange(4), start))])
    assert trimesh.Trimesh(corners, faces).area == pytest.approx(4)


def test_silhouette_sees_through_gaps_and_counts_overlap_once():
    twins = join([box([10, 10, 30], [0, -20, 0]), box([10, 10, 20], [0, 20, 0])])
    widths, middles = silhouette(twins.triangles, np.array([10.0, 25]), np.radians([0, 90]))
    assert widths == pytest.approx(np.array([[20, 10], [10, 10]]))
    assert middles[0] == pytest.approx([0, -20], abs=1e-9)
    round_one = silhouette(prism(ring(5, 360), 0, 9).triangles, np.array([4.0]), np.array([0.7]))
    assert round_one[0] == pytest.approx(10, rel=1e-4)
