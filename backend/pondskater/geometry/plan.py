"""A solid seen from above: its own axes, its outline at a height and its outermost points."""

from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.cache import cached
from pondskater.geometry.cutting import sections
from pondskater.geometry.solid import Solid, area_vectors

if TYPE_CHECKING:
    from shapely import Polygon
    from shapely.geometry.base import BaseGeometry


def plan_angle(triangles: Floats) -> float:
    """The direction, within ±45°, that the walls favour. It turns with the solid."""
    return _favoured(area_vectors(triangles))


@cached
def own_angle(solid: Solid) -> float:
    """The `plan_angle` of a whole solid."""
    return _favoured(solid.vectors)


def _favoured(areas: Floats) -> float:
    walls = areas[:, 0] + 1j * areas[:, 1]
    sizes = np.abs(walls)
    ways = walls * (1 / np.maximum(sizes, 1e-300))
    # Hexagons and octagons have no fourfold direction, so later harmonics are tried in turn.
    for harmonic in (4, 2, 6, 8, 3, 5, 12):
        mean = sizes @ ways**harmonic
        if abs(mean) > 0.02 * sizes.sum():
            return float((np.angle(mean) / harmonic + np.pi / 4) % (np.pi / 2) - np.pi / 4)
    return 0.0


def turn_about_z(angle: float) -> Floats:
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])


def turned(triangles: Floats, turn: Floats) -> Floats:
    return (triangles.reshape(-1, 3) @ turn.T).reshape(triangles.shape)


def outline(triangles: Floats, height: float) -> "list[Polygon]":
    """The section at a height, as polygons with anticlockwise rims and clockwise holes."""
    import shapely

    segments = sections(triangles, np.array([height]))[0][..., :2]
    if not len(segments):
        return []
    # Two faces compute their shared point separately, so it is snapped before they are linked.
    grid = 2.0 ** np.floor(np.log2(1e-8 * np.abs(segments).max()))
    segments = np.round(segments / grid + 0.123) * grid
    lines = shapely.linestrings(segments[(segments[:, 0] != segments[:, 1]).any(axis=1)])
    area = shapely.build_area(shapely.node(shapely.multilinestrings(lines)))
    area = shapely.orient_polygons(shapely.simplify(area, 4 * grid))
    return [part for part in shapely.get_parts(area) if not part.is_empty]


def rings(polygons: "list[Polygon]") -> list[Floats]:
    """Every rim and hole as a closed line of points."""
    return [np.array(ring.coords) for p in polygons for ring in (p.exterior, *p.interiors)]


def outermost(points: Floats, count: int = 24, angle: float = 0.0) -> Floats:
    """The points that reach furthest in `count` directions in plan, each once."""
    reach = points @ directions(angle + (np.arange(count) + 0.5) * 2 * np.pi / count).T
    return points[np.unique(np.argmax(reach, axis=0))]


def footprint(solid: Solid) -> "BaseGeometry":
    """What a solid stands on in plan. A pointed or rounded foot gets a small patch."""
    import shapely

    return shapely.transform(_footprint(solid.centred), lambda points: points + solid.middle[:2])


@cached
def _footprint(solid: Solid) -> "BaseGeometry":
    import shapely

    low, high = solid.bounds[:, 2]
    foot = shapely.MultiPolygon(outline(solid.triangles, low + 1e-3 * (high - low)))
    return foot if foot.area > 1e-4 * solid.size**2 else foot.buffer(0.01 * solid.size, quad_segs=2)
