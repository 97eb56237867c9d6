import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pondskater.geometry.booleans import union
from pondskater.geometry.integrals import volume_moments
from pondskater.geometry.repair import closed_shells
from pondskater.geometry.solid import GeometryError, Solid, area_vectors, box, join
from scipy.spatial.transform import Rotation

from tests.support import quartered


def mend(solid):
    return union(closed_shells(solid.vertices, solid.faces)[0])[0]


def volume_and_area(solid):
    area = np.linalg.norm(area_vectors(solid.triangles), axis=1).sum()
    return volume_moments(solid.triangles).total, area


@given(st.integers(0, 10_000))
def test_shuffled_flipped_unwelded_and_doubled_faces_give_the_same_solid(seed):
    random = np.random.default_rng(seed)
    soup = quartered(box([4, 3, 2]))
    faces = np.where(random.random((48, 1)) < 0.5, soup.faces, soup.faces[:, ::-1])
    faces = random.permutation(np.concatenate([faces, faces[:5]]))
    vertices = soup.vertices + random.normal(0, 1e-6, soup.vertices.shape)
    assert volume_and_area(mend(Solid(vertices, faces))) == pytest.approx((24, 52), rel=1e-5)


def test_t_junctions_are_joined():
    whole = box([4, 3, 2])
    parts = [
        quartered(Solid(whole.vertices, whole.faces[:3])),
        Solid(whole.vertices, whole.faces[3:]),
    ]
    assert volume_and_area(mend(join(parts))) == pytest.approx((24, 52))


@given(st.integers(0, 10_000))
def test_solids_that_touch_lose_the_faces_between_them_however_they_are_turned(seed):
    parts = join([box([4, 4, 2]), box([2, 2, 2], [0.5, 0, 2])])
    turned = parts.transformed(Rotation.random(random_state=seed).as_matrix())
    assert volume_and_area(mend(turned)) == pytest.approx((40, 80), rel=1e-6)


def test_overlap_and_nesting_count_once():
    parts = join([box([4, 4, 2]), box([4, 4, 2], [2, 0, 0]), box([1, 1, 1], [0, 0, 0.5])])
    assert volume_and_area(mend(parts)) == pytest.approx((48, 88))


def test_a_hole_in_the_bottom_is_refused_with_its_place():
    whole = box([4, 3, 2])
    with pytest.raises(GeometryError, match="not closed") as caught:
        closed_shells(whole.vertices, whole.faces[1:])
    assert caught.value.point[2] == 0
