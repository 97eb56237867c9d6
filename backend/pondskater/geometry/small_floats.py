"""Panels for a raft of many small floats, such as barrels under one deck.

Each float is far smaller than the waves, so it acts as a source and two dipoles. A panel for its
bottom and one for each way that its sides face carry just those. It needs no lid, since water
inside it would slosh only in waves shorter than the float itself.
"""

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.cache import cached
from pondskater.geometry.cutting import clip
from pondskater.geometry.solid import Solid, area_vectors
from pondskater.geometry.topology import components, renumber
from pondskater.geometry.triples import extremes_by, highest

MANY = 40
"""Up to this many floats are panelled like any hull."""
FEWEST, _HALVED_IN_PLAN, MOST = 5, 12, 20
"""The panels on one float: with its faces whole, halved in plan, and halved every way."""


@cached
def count_floats(hull: Solid) -> tuple[int, float]:
    """The parts that are apart below z = 0, and the largest wetted extent of one, in metres."""
    low, high = _boxes(*_wetted(hull))
    return len(low), float((high - low).max())


def float_cells(hull: Solid, count: int) -> tuple[Floats, Ints, float]:
    """The wetted triangles, the panel that each belongs to, and the size of a panel in metres."""
    triangles, owners = _wetted(hull)
    low, high = _boxes(triangles, owners)
    vectors = area_vectors(triangles)
    axis = np.argmax(np.abs(vectors) * [1, 1.001, 1.002], axis=1)
    facing = 2 * axis + (vectors[np.arange(len(axis)), axis] > 0)
    keys, share = np.column_stack([owners, facing]), count / len(low)
    sizes = high - low
    for halved in range(3 if share >= MOST else 2 if share >= _HALVED_IN_PLAN else 0):
        sizes[:, halved] /= 2
        beyond = triangles[..., halved] - (low + high)[keys[:, :1], halved] / 2
        beyond[keys[:, 1] // 2 == halved] = -1
        (first, one), (second, other) = clip(triangles, beyond), clip(triangles, -beyond)
        triangles = np.concatenate([first, second])
        side = np.repeat([0, 1], [len(one), len(other)])
        keys = np.column_stack([keys[np.append(one, other)], side])
    areas = np.linalg.norm(area_vectors(triangles), axis=1)
    kept = areas > 1e-12 * areas.sum()
    flat = np.ravel_multi_index(tuple(keys[kept].T), tuple(keys.max(axis=0) + 1))
    return triangles[kept], np.unique(flat, return_inverse=True)[1], float(sizes.max())


def _wetted(hull: Solid) -> tuple[Floats, Ints]:
    """The triangles below z = 0, and the number of the float that each belongs to."""
    triangles, parents = clip(hull.triangles, hull.triangles[..., 2])
    # The wet corners of each face are linked to one of them.
    faces = hull.faces.take(parents, axis=0)
    faces = np.where((hull.vertices[:, 2] < 0)[faces], faces, -1)
    wet = np.repeat(highest(faces), 3)
    labels = components(len(hull.vertices), wet, np.where(faces.ravel() < 0, wet, faces.ravel()))
    return triangles, renumber(labels[wet[::3]])[1]


def _boxes(triangles: Floats, owners: Ints) -> tuple[Floats, Floats]:
    return extremes_by(owners, [triangles[..., axis] for axis in range(3)])
