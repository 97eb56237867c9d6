"""Gives both faces of a thin plate the same panels.

Then the difference between a pair's two equations is the condition that no water passes through
the plate, at any thickness. With unlike panels, the steps between one face's potentials leak.
"""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from pondskater.basics import Floats, Ints, Mask
from pondskater.geometry.panels import Panels
from pondskater.geometry.patches import Patches
from pondskater.geometry.solid import area_vectors, unit

THIN = 0.5
"""A plate under this share of a panel's width is thin."""
_THINNEST = 0.004
"""A thinner one is made this thick, since single precision could not tell its faces apart."""
_OPPOSITE = -np.cos(np.radians(10))
_FLAT = 0.999
"""The least share of its area that a flat panel shows along its normal."""
_MOST_FACES = 400


@dataclass(frozen=True)
class _Face:
    """The triangles in one plane."""

    triangles: Ints
    origin: Floats
    normal: Floats
    area: float


def match_thin_plates(triangles: Floats, labels: Ints, size: float) -> tuple[Floats, Ints]:
    """Labelled triangles in, and out. `size` is the width of an ordinary panel."""
    facets = Patches.of(triangles)
    is_thin = _thin_panels(facets.joined(labels), size)
    if not is_thin.any():
        return triangles, labels
    faces = _flat_faces(triangles, facets.vectors, is_thin[labels])
    # The smaller face is the one that others stand on, so its panels already stop at them.
    faces.sort(key=lambda face: face.area * (1 - 1e-4 * face.normal @ [0.2, 0.3, 1]))
    count, is_kept = int(labels.max()) + 1, np.ones(len(triangles), bool)
    parts, is_used, lifts = [], np.zeros(len(faces), bool), []
    normals, origins = (np.array([vars(f)[name] for f in faces]) for name in ("normal", "origin"))
    for number, front in enumerate(faces):
        depths = (front.origin - origins) @ front.normal
        is_behind = (normals @ front.normal < _OPPOSITE) & (depths > 0) & (depths < THIN * size)
        for other in np.flatnonzero(is_behind):
            if is_used[number] or is_used[other]:
                continue
            if matched := _matched(triangles, labels, front, faces[other], count):
                parts += matched
                is_kept[front.triangles] = is_kept[faces[other].triangles] = False
                is_used[[number, other]] = True
                lifts.append((front, depths[other]))
    parts.append((triangles[is_kept], labels[is_kept]))
    triangles, labels = (np.concatenate(each) for each in zip(*parts, strict=True))
    for front, depth in (each for each in lifts if each[1] < _THINNEST * size):
        is_on = np.abs((triangles - front.origin) @ front.normal) < min(depth / 2, 1e-4 * size)
        triangles[is_on] += (_THINNEST * size - depth) * front.normal
    areas = np.bincount(labels, np.linalg.norm(area_vectors(triangles), axis=1))
    is_kept = areas[labels] > 1e-5 * size**2
    return triangles[is_kept], np.unique(labels[is_kept], return_inverse=True)[1]


def _thin_panels(panels: Patches, size: float) -> Mask:
    """Those of thin plates, unless all of them have twins already."""
    depths, aside = _behind(panels.centres, unit(panels.vectors), size)
    depths[np.linalg.norm(panels.vectors, axis=1) < _FLAT * panels.areas] = np.inf
    is_thin = np.isfinite(depths)
    return is_thin & bool((aside > 0.05 * depths).any() or depths.min() < _THINNEST * size)


def _behind(centres: Floats, normals: Floats, size: float) -> tuple[Floats, Floats]:
    """How far behind each panel, and how far aside, the nearest that faces the other way lies.

    The depth is infinite where that makes no thin plate.
    """
    tree = KDTree(np.hstack([centres, 2 * size * normals]), balanced_tree=False)
    reversed_ = np.hstack([centres, -2 * size * normals])
    gaps, behind = tree.query(reversed_, distance_upper_bound=1.5 * size)
    behind = np.where(np.isfinite(gaps), behind, np.arange(len(centres)))
    depths = ((centres - centres[behind]) * normals).sum(axis=1)
    aside = np.linalg.norm(centres - centres[behind] - depths[:, None] * normals, axis=1)
    is_thin = (normals * normals[behind]).sum(axis=1) < _OPPOSITE
    is_thin &= (depths > 0) & (depths < THIN * size) & (gaps < 1.5 * size)
    return np.where(is_thin, depths, np.inf), aside


def towards_edges(panels: Panels, hull_count: int, creases: Floats, size: float) -> Panels:
    """With the points at which a thin plate's equations hold moved towards its edges (n, 2, 3).

    The potential grows as the root of the distance from an edge. A point halfway in that root makes
    a flat plate's added mass right to 1%, where the centre leaves it 10% high (Lan 1974).
    """
    centres, normals = panels.centres[:hull_count], unit(panels.vectors[:hull_count].sum(axis=1))
    depths = _behind(centres, normals, size)[0]
    # On a slender brace, a point that moved in a straight line would leave the surface.
    flatness = (panels.vectors[:hull_count].sum(axis=1) * normals).sum(axis=1)
    depths[flatness < _FLAT * panels.areas[:hull_count]] = np.inf
    if not (len(creases) and np.isfinite(depths).any()):
        return panels
    moved = panels.centres.copy()
    for panel in np.flatnonzero(np.isfinite(depths)):
        normal, own = normals[panel], slice(*panels.starts[panel : panel + 2])
        points = np.vstack([centres[panel], panels.triangles[own].reshape(-1, 3)])
        # Twins are both measured from the middle of the plate, so that they move alike.
        points -= normal * depths[panel] / 2
        arms = _arms(points[:1], creases)[0]
        is_level = np.abs(arms @ normal) < depths[panel] + 0.1 * size
        if not is_level.any():
            continue
        # An edge that is far beyond the nearest is no corner's nearest, and has no weight.
        aside = np.linalg.norm(np.cross(arms[is_level], normal), axis=1)
        reach = max(5 * aside.min(), aside.min() + 2 * np.linalg.norm(np.ptp(points, axis=0)))
        arms = _arms(points, creases[is_level][aside <= reach])
        arms -= (arms @ normal)[..., None] * normal
        distances = np.linalg.norm(arms, axis=2) + 1e-9 * size
        near, far = distances[1:].min(), distances[1:].min(axis=1).max()
        weights = (distances[0].min() / distances[0]) ** 12
        away = unit(arms[0]).T @ weights / weights.sum()
        shift = min((np.sqrt(far) - np.sqrt(near)) ** 2 / 4, distances[0].min() / 2)
        # Within its own thickness of the edge, a plate is as blunt as any hull.
        step = away * shift * far / (far + depths[panel])
        # A point that left its panel, as one round a corner may, would repeat another's equation.
        if _lies_on(centres[panel] - 1.2 * step, panels.triangles[own], normal):
            moved[panel] -= step
    return replace(panels, centres=moved)


def _lies_on(point: Floats, triangles: Floats, normal: Floats) -> bool:
    arms = triangles - point
    turns = np.cross(arms, arms[:, [1, 2, 0]]) @ normal
    return bool((turns >= -1e-9 * np.abs(turns).max()).all(axis=1).any())


def _arms(points: Floats, edges: Floats) -> Floats:
    """From the nearest spot on each edge to each point: (points, edges, 3)."""
    arms, steps = points[:, None] - edges[:, 0], edges[:, 1] - edges[:, 0]
    squares = np.maximum((steps**2).sum(axis=1), 1e-300)
    return arms - np.clip(np.einsum("pek,ek->pe", arms, steps) / squares, 0, 1)[..., None] * steps


def _flat_faces(triangles: Floats, vectors: Floats, seeds: Mask) -> list[_Face]:
    """Those that hold any of the seeds, the largest triangles first."""
    areas, normals, middles = np.linalg.norm(vectors, axis=1), unit(vectors), triangles.mean(axis=1)
    tolerance, left, faces = 3e-6 * np.ptp(triangles), seeds * areas, []
    while left.any() and len(faces) < _MOST_FACES:
        seed = left.argmax()
        own = np.flatnonzero(normals @ normals[seed] > 0.9)
        own = own[np.abs((middles[own] - middles[seed]) @ normals[seed]) < tolerance]
        own = own[
            (np.abs((triangles[own] - middles[seed]) @ normals[seed]) < tolerance).all(axis=1)
        ]
        area = areas[own].sum()
        faces.append(_Face(own, areas[own] @ middles[own] / area, normals[seed], area))
        left[own] = left[seed] = 0
    return faces


def _matched(
    triangles: Floats, labels: Ints, front: _Face, back: _Face, count: int
) -> list[tuple[Floats, Ints]]:
    """Both faces again, with the front's panels wherever they overlap. Empty if they hardly do."""
    first = unit(np.cross(front.normal, np.eye(3)[np.abs(front.normal).argmin()]))
    axes = np.array([first, np.cross(front.normal, first)])
    grid = float(2.0 ** np.floor(np.log2(1e-6 * np.sqrt(back.area))))

    def joined(shapes: np.ndarray) -> shapely.Geometry:
        """Without the hairline cracks that rounding leaves."""
        grown = shapely.union_all(
            shapely.buffer(shapes, 4 * grid, join_style="bevel"), grid_size=grid
        )
        return shapely.set_precision(shapely.buffer(grown, -4 * grid, join_style="mitre"), grid)

    def cells(face: _Face) -> tuple[np.ndarray, Ints]:
        flat = np.asarray(shapely.polygons((triangles[face.triangles] - front.origin) @ axes.T))
        own = labels[face.triangles]
        return np.array([joined(flat[own == label]) for label in np.unique(own)]), np.unique(own)

    def lifted(shapes: np.ndarray, names: Ints, face: _Face) -> tuple[Floats, Ints]:
        parts, owners = shapely.get_parts(shapely.simplify(shapes, 10 * grid), return_index=True)
        is_sound = shapely.area(parts) > 100 * grid * shapely.length(parts)
        cut = shapely.constrained_delaunay_triangles(parts[is_sound])
        cut, index = shapely.get_parts(cut, return_index=True)
        points = shapely.get_coordinates(cut).reshape(-1, 4, 2)[:, :3] @ axes + front.origin
        drops = (face.origin - points) @ face.normal / (front.normal @ face.normal)
        points += drops[..., None] * front.normal
        is_flipped = area_vectors(points) @ face.normal < 0
        points[is_flipped] = points[is_flipped, ::-1]
        return points, names[owners[is_sound][index]]

    (fronts, front_labels), (backs, back_labels) = cells(front), cells(back)
    shared = joined(
        shapely.get_parts(shapely.intersection(joined(fronts), joined(backs), grid_size=grid))
    )
    if shapely.area(shared) < 0.2 * front.area:
        return []
    inside = shapely.intersection(fronts, shared, grid_size=grid)
    return [
        lifted(inside, front_labels + count, front),
        lifted(inside, front_labels + 2 * count, back),
        lifted(shapely.difference(fronts, shared, grid_size=grid), front_labels, front),
        lifted(shapely.difference(backs, shared, grid_size=grid), back_labels, back),
    ]
