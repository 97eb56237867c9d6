"""A solid seen as vertical columns."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats, Ints
from pondskater.cache import cached
from pondskater.geometry.solid import Solid
from pondskater.geometry.topology import half_edges, opposite_edges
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
    from manifold3d import CrossSection

    # The loops round the faces that look up wind about every point that those faces cover.
    is_up = np.repeat(solid.vectors[:, 2] > 0, 3)
    is_rim = is_up & ~is_up[opposite_edges(solid.faces)]
    starts, ends = (each[is_rim] for each in half_edges(solid.faces)[:2])
    plan = CrossSection([solid.vertices[starts[loop], :2] for loop in _loops(starts, ends)])
    loops = [loop for loop in plan.simplify(1e-12 * solid.size).to_polygons() if len(loop) > 2]
    lines = shapely.MultiLineString([shapely.LinearRing(loop).coords for loop in loops])
    return shapely.build_area(shapely.node(lines))


def _loops(starts: Ints, ends: Ints) -> list[list[int]]:
    """The numbers of the edges round each loop, where as many edges leave a vertex as reach it."""
    following = dict(zip(np.argsort(ends).tolist(), np.argsort(starts).tolist(), strict=True))
    loops = []
    while following:
        loop = list(following.popitem())
        while loop[-1] != loop[0]:
            loop.append(following.pop(loop[-1]))
        loops.append(loop[1:])
    return loops
