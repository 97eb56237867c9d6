"""Closes the seams of a mesh whose faces were never joined."""

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.geometry.topology import components, half_edges, open_edges

# Seams are closed in steps, as shares of the mesh's size, so that no more moves than must.
_GAPS = (1e-9, 1e-6, 1e-5, 1e-4)
WIDE_GAPS = (*_GAPS, 3e-4, 1e-3, 2e-3, 4e-3)
"""For meshes that are open only at the top, and whose neighbouring patches need not match."""


def stitch(
    vertices: Floats, faces: Ints, gaps: tuple[float, ...] = _GAPS
) -> tuple[Floats, Ints, list[str]]:
    """Welds loose corners and splits edges at T-junctions. Real holes stay open."""
    size = float(np.linalg.norm(np.ptp(vertices[faces.ravel()], axis=0)))
    vertices, same = distinct(vertices)
    faces, repairs = _renumbered(faces, same), []
    for gap in gaps:
        if not len(faces) or not len(open_edges(faces)):
            break
        before = len(open_edges(faces))
        faces = _weld(vertices, faces, gap * size, spare_rim=gap > _GAPS[-1])
        if gap > _GAPS[0] and len(faces) and len(open_edges(faces)) < before:
            repairs.append("hairline gaps were closed")
        count, weld = len(faces), _GAPS[-1] * size * (gap < _GAPS[-1])
        while 0 < len(faces) <= 4 * count + 1000:
            if (finer := _split_junctions(vertices, faces, gap * size, weld)) is None:
                break
            faces = finer
        if len(faces) > count:
            repairs.append("T-junctions were joined")
    return vertices, faces, repairs


def distinct(vertices: Floats) -> tuple[Floats, Ints]:
    """Each point once, and where each went. np.unique does the same, several times slower."""
    order = np.lexsort(vertices.T[::-1])
    points = vertices[order] + 0.0
    is_new = np.append(True, np.diff(points, axis=0).any(axis=1))
    numbers = np.empty(len(order), int)
    numbers[order] = np.cumsum(is_new) - 1
    return points[is_new], numbers


def _renumbered(faces: Ints, numbers: Ints) -> Ints:
    faces = numbers[faces]
    return faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)]


def _loose_corners(faces: Ints) -> Ints:
    start, end, _ = half_edges(faces)
    edges = open_edges(faces)
    return np.union1d(start[edges], end[edges])


def _weld(vertices: Floats, faces: Ints, gap: float, spare_rim: bool) -> Ints:
    from scipy.spatial import KDTree

    loose = _loose_corners(faces)
    if spare_rim:  # A wide weld would draw a finely meshed waterline together.
        loose = loose[vertices[loose, 2] < vertices[faces, 2].max() - gap / 100]
    if not len(loose):
        return faces
    pairs = KDTree(vertices[loose]).query_pairs(gap, output_type="ndarray")
    groups = components(len(loose), pairs[:, 0], pairs[:, 1])
    numbers = np.arange(len(vertices))
    numbers[loose] = loose[np.unique(groups, return_index=True)[1]][groups]
    return _renumbered(faces, numbers)


def _split_junctions(vertices: Floats, faces: Ints, gap: float, weld: float) -> Ints | None:
    """Splits one open edge of each face at the loose corners on it. None if there are none.

    A corner within `weld` of an end is left for a later, wider weld.
    """
    from scipy.spatial import KDTree

    edges, loose = open_edges(faces), _loose_corners(faces)
    if not len(edges):
        return None
    start, end, _ = half_edges(faces)
    a, b = vertices[start[edges]], vertices[end[edges]]
    lengths = np.linalg.norm(b - a, axis=1)
    nearby = KDTree(vertices[loose]).query_ball_point((a + b) / 2, lengths / 2)
    rows = np.repeat(np.arange(len(edges)), [len(found) for found in nearby])
    corners = loose[np.concatenate(nearby).astype(int)]
    direction, offset = ((b - a) / lengths[:, None])[rows], vertices[corners] - a[rows]
    along = (offset * direction).sum(axis=1)
    on_edge = np.linalg.norm(offset - along[:, None] * direction, axis=1) <= gap
    on_edge &= (faces[edges[rows] // 3] != corners[:, None]).all(axis=1)
    on_edge &= (along > weld) & (along < lengths[rows] - weld)
    if not on_edge.any():
        return None
    rows, corners, along = rows[on_edge], corners[on_edge], along[on_edge]
    fans = {}
    for found in np.split(np.arange(len(rows)), np.flatnonzero(np.diff(rows)) + 1):
        edge = edges[rows[found[0]]]
        chain = [start[edge], *corners[found[np.argsort(along[found])]], end[edge]]
        apex = faces[edge // 3, (edge + 2) % 3]
        fans[edge // 3] = [[chain[i], chain[i + 1], apex] for i in range(len(chain) - 1)]
    # The faces keep their order, which tells one solid from the next.
    copies = np.ones(len(faces), int)
    copies[list(fans)] = [len(fan) for fan in fans.values()]
    finer = np.repeat(faces, copies, axis=0)
    finer[np.repeat(copies > 1, copies)] = np.concatenate(list(fans.values()))
    return finer
