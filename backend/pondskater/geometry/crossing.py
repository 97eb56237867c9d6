"""Finds where a closed shell passes through itself, or lies against itself."""

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.geometry.triples import highest, lowest

_RAYS = 32
"""Along each side of the plan."""
_MOST_PAIRS = 1_000_000
_TOLERATED = 0.005
"""Of the volume, or of the surface. A mesh may cross a little where faces meet sharply."""
_SKEW = np.array([[1, 0, 0], [0, 1, 0], [0.37, 0.23, 1]])
"""So that the rays meet upright walls too."""


def self_crossing(triangles: Floats) -> Floats | None:
    """A point that is inside twice, inside out or between two faces that touch, if many are.

    A ray through a sound shell enters and leaves by turns.
    """
    corner = triangles[0, 0]
    flat = np.subtract(triangles.T, corner[:, None, None], order="C").reshape(3, -1)
    extent = np.ptp(flat, axis=1)
    ray, points, steps = _hits((_SKEW.T / extent @ flat).reshape(3, 3, -1).T)
    order = np.lexsort([points[:, 2], ray])
    ray, points, inside = ray[order], points[order], np.cumsum(steps[order])
    # A ray that grazes an edge may not come out even, and is left out.
    inside -= (inside - steps[order])[np.searchsorted(ray, ray)]
    is_even = inside[np.searchsorted(ray, ray, "right") - 1] == 0
    lengths = np.diff(points[:, 2], append=0) * is_even
    wrong = lengths * np.abs(inside - (inside > 0))
    if wrong.sum() <= _TOLERATED * lengths @ (inside > 0):
        wrong = is_even & (np.diff(ray, append=-1) == 0) & (inside != 1) & (lengths < 1e-6)
        if wrong.sum() <= _TOLERATED * len(ray):
            return None
    worst = int(np.argmax(wrong))
    return corner + extent * (points[worst : worst + 2].mean(axis=0) @ np.linalg.inv(_SKEW))


def _hits(triangles: Floats) -> tuple[Ints, Floats, Ints]:
    """For a grid of upward rays: each hit's ray, its point, and 1 if it enters or −1."""
    low, high = lowest(triangles[..., :2]), highest(triangles[..., :2])
    corner, count = low.min(axis=0), _RAYS
    extent = high.max(axis=0) - corner
    while True:
        # The odd offsets keep the rays off edges at round figures.
        pitch = extent / count
        origin = corner + pitch * [0.4729, 0.5813]
        first = np.ceil((low - origin) / pitch).astype(int)
        spans = np.floor((high - origin) / pitch).astype(int) - first + 1
        pairs = spans[:, 0] * spans[:, 1]
        if pairs.sum() <= _MOST_PAIRS or count == 1:
            break
        count //= 2
    face = np.repeat(np.arange(len(triangles)), pairs)
    within = np.arange(len(face)) - (np.cumsum(pairs) - pairs)[face]
    cell = first[face] + np.column_stack(np.divmod(within, spans[face, 1]))
    places = origin + cell * pitch
    x, y = (triangles[face, :, axis] - places[:, axis, None] for axis in (0, 1))
    weights = x[:, [1, 2, 0]] * y[:, [2, 0, 1]] - x[:, [2, 0, 1]] * y[:, [1, 2, 0]]
    hit = np.abs(np.sign(weights).sum(axis=1)) == 3
    weights, areas = weights[hit], weights[hit].sum(axis=1)
    heights = (weights * triangles[face[hit], :, 2]).sum(axis=1) / areas
    points = np.column_stack([places[hit], heights])
    return cell[hit] @ [count, 1], points, np.where(areas < 0, 1, -1)
