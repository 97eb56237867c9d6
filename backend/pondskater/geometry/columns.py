"""A solid seen as vertical columns."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats
from pondskater.cache import cached
from pondskater.geometry.booleans import to_manifold
from pondskater.geometry.solid import Solid
from pondskater.geometry.triples import highest, length, lowest


def column_ends(solid: Solid, points: Floats) -> tuple[Floats, Floats]:
    """The lowest and the highest z of the solid over points in plan. Beside it, both are zero."""
    from pondskater.geometry.kernels import pierce

    order = np.argsort(points[:, 0])
    places, x = np.ascontiguousarray(points[order, :2], float), solid.triangles[..., 0]
    firsts = np.searchsorted(places[:, 0], lowest(x))
    ends = np.searchsorted(places[:, 0], highest(x), side="right")
    ends[np.abs(solid.vectors[:, 2]) <= 1e-6 * length(solid.vectors)] = 0
    found = np.tile([np.inf, -np.inf], (len(points), 1))
    pierce(np.ascontiguousarray(solid.triangles, float), places, firsts, ends, found)
    bottom, top = found[np.argsort(order)].T
    return np.where(top >= bottom, bottom, 0), np.where(top >= bottom, top, 0)


@cached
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
