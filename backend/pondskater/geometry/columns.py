"""A solid seen as vertical columns."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats
from pondskater.geometry.booleans import to_manifold
from pondskater.geometry.solid import Solid, area_vectors


def column_ends(solid: Solid, points: Floats) -> tuple[Floats, Floats]:
    """The lowest and the highest z of the solid over points in plan. Beside it, both are zero."""
    vectors = area_vectors(solid.triangles)
    flat = np.abs(vectors[:, 2]) > 1e-6 * np.linalg.norm(vectors, axis=1)
    triangles, vectors = solid.triangles[flat], vectors[flat]
    low, high = triangles.min(axis=1), triangles.max(axis=1)
    tree = shapely.STRtree(np.asarray(shapely.points(points)))
    face, point = tree.query(shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1]))
    corners = triangles[face, :, :2] - points[point, None]
    after, last = corners[:, [1, 2, 0]], corners[:, [2, 0, 1]]
    shares = (after[..., 0] * last[..., 1] - after[..., 1] * last[..., 0]) / (2 * vectors[face, 2:])
    hit = (shares > -1e-9).all(axis=1)
    heights = (shares * triangles[face, :, 2]).sum(axis=1)[hit]
    bottom, top = np.full(len(points), np.inf), np.full(len(points), -np.inf)
    np.minimum.at(bottom, point[hit], heights)
    np.maximum.at(top, point[hit], heights)
    return np.where(top >= bottom, bottom, 0), np.where(top >= bottom, top, 0)


def shadow(solid: Solid) -> BaseGeometry:
    """What the solid covers in plan."""
    loops = [
        shapely.LinearRing(loop)
        for loop in to_manifold(solid).project().to_polygons()
        if len(loop) > 2
    ]
    return shapely.build_area(
        shapely.node(shapely.MultiLineString([loop.coords for loop in loops]))
    )
