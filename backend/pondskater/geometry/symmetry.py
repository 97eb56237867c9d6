"""The mirror planes of a hull and of its panels."""

import numpy as np
from scipy.spatial import KDTree

from pondskater.basics import Floats, Ints
from pondskater.geometry.cutting import clip
from pondskater.geometry.panels import Panels
from pondskater.geometry.patches import Patches
from pondskater.geometry.plan import turn_about_z
from pondskater.geometry.solid import Solid
from pondskater.geometry.topology import renumber
from pondskater.geometry.triples import lowest

_FLIPS = np.array([[-1, 1, 1], [1, -1, 1]])
_MISMATCH = 0.004
"""As a share of a panel's size. The solver's error is of the same order."""


def mirror_images(panels: Panels, angle: float) -> Ints:
    """One row for each panel that is solved for: it, then its images. There are 1, 2 or 4 columns.

    The planes tried are the vertical ones through the origin, along and across `angle`.
    """
    turn = turn_about_z(angle)
    centres, vectors = panels.centres @ turn, panels.vectors.sum(axis=1) @ turn
    images, tree = np.arange(len(panels))[:, None], KDTree(centres)
    for flip in _FLIPS:
        gaps, partners = tree.query(centres * flip)
        twisted = np.linalg.norm(vectors[partners] - vectors * flip, axis=1)
        if (gaps < _MISMATCH * np.sqrt(panels.areas)).all() and (
            twisted < 4 * _MISMATCH * panels.areas
        ).all():
            images = np.hstack([images, np.asarray(partners)[images]])
    return images[images[:, 0] == images.min(axis=1)]


def mirror_axes(hull: Solid) -> list[int]:
    """Of x and y, those that can be reversed with no change to the hull below z = 0.

    Its corners must match their images, and its faces must balance, however they are cut up.
    """
    wet = hull.faces[lowest(hull.triangles[..., 2]) < 0]
    corners, tolerance = hull.vertices[renumber(wet.ravel())[0]], 1e-5 * hull.size
    tree, moments = KDTree(corners, balanced_tree=False), _surface_moments(hull)
    return [
        axis
        for axis, flip in enumerate(_FLIPS)
        if np.abs(np.delete(moments[axis + 1], axis + 1)).max() < 1e-5 * moments[0, 0]
        and np.max(tree.query(corners * flip, distance_upper_bound=tolerance)[0]) < tolerance
    ]


def _surface_moments(hull: Solid) -> Floats:
    """The integrals of the products of 1, x, y and z over the wetted hull, scaled to its size."""
    triangles = clip(hull.triangles, hull.triangles[..., 2])[0] / hull.size
    areas, corners = Patches.of(triangles).areas, np.ones((4, 4, len(triangles)))
    corners[:3, 1:] = triangles.transpose(1, 2, 0)
    corners[3] = corners[:3].sum(axis=0)
    return (corners * areas @ corners.mT).sum(axis=0) / 12


def mirrored(triangles: Floats, labels: Ints, axis: int) -> tuple[Floats, Ints]:
    """One half of labelled triangles, and its image. The labels keep their order."""
    half, parents = clip(triangles, triangles[..., axis])
    areas = np.bincount(labels[parents], Patches.of(half).areas)
    # What rounding leaves of a panel that only touches the plane is no panel.
    kept = areas[labels[parents]] > 1e-5 * areas.max()
    half, own = half[kept], 2 * labels[parents[kept]]
    return np.concatenate([half, half[:, ::-1] * _FLIPS[axis]]), np.concatenate([own, own + 1])
