"""The points of a hull at which freeboard and keel immersion are judged."""

import numpy as np

from pondskater.basics import Floats, expand
from pondskater.geometry.cutting import sections
from pondskater.geometry.plan import outermost
from pondskater.geometry.solid import Solid, area_vectors, unit
from pondskater.geometry.topology import components, half_edges, opposite_edges

_DECK_SLOPE = np.radians(30.5)
_EDGE_POINTS = 64


def deck_edge(solid: Solid, level: float) -> Floats:
    """Points along the rim of the deck.

    The deck is every sizeable patch within 30° of level that faces up and lies above the upright
    water level. A submerged pontoon's top is none, and nor is a narrow ledge.
    """
    vectors = area_vectors(solid.triangles)
    rising = unit(vectors)[:, 2]
    above = solid.triangles[..., 2].max(axis=1) >= level
    deck = (rising > np.cos(_DECK_SLOPE)) & above
    if not deck.any():
        deck = (rising > 0) & above
    face, neighbour = np.arange(3 * len(deck)) // 3, opposite_edges(solid.faces) // 3
    joined = deck[face] & deck[neighbour]
    patches = components(len(deck), face[joined], neighbour[joined])
    areas = np.bincount(patches, vectors[:, 2] * deck)
    deck &= areas[patches] > 0.1 * areas.max()
    start, end, _ = half_edges(solid.faces)
    rim = deck[face] & ~deck[neighbour]
    return _spread_along(solid.vertices[start[rim]], solid.vertices[end[rim]])


def keel(solid: Solid, level: float) -> Floats:
    """Points along the rim of a flat bottom, or else round the lowest fiftieth of the draft."""
    lowest = solid.bounds[0, 2]
    low = solid.vertices[:, 2] <= lowest + 1e-3 * (level - lowest)
    flat = low[solid.faces].all(axis=1)
    start, end, _ = half_edges(solid.faces)
    rim = np.repeat(flat, 3) & ~flat[opposite_edges(solid.faces) // 3]
    if rim.any():
        return _spread_along(solid.vertices[start[rim]], solid.vertices[end[rim]])
    segments = sections(solid.triangles, np.array([lowest + 0.02 * (level - lowest)]))[0]
    return _spread_along(segments[:, 0], segments[:, 1])


def _spread_along(starts: Floats, ends: Floats) -> Floats:
    """About `_EDGE_POINTS` well-spaced points on some edges, with the lowest and the outermost."""
    lengths = np.linalg.norm(ends - starts, axis=1)
    counts = np.maximum(np.ceil(lengths / lengths.sum() * _EDGE_POINTS - 1e-6), 1).astype(int)
    owners, index = expand(counts)
    points = starts[owners] + (ends - starts)[owners] * (index / counts[owners])[:, None]
    if len(points) <= 1.5 * _EDGE_POINTS:
        return points
    chosen = [int(np.argmin(points[:, 2]))]
    distance = np.linalg.norm(points - points[chosen[0]], axis=1)
    while len(chosen) < _EDGE_POINTS:
        chosen.append(int(np.argmax(distance)))
        distance = np.minimum(distance, np.linalg.norm(points - points[chosen[-1]], axis=1))
    return np.unique(np.concatenate([points[chosen], outermost(points)]), axis=0)


def soffit(solid: Solid, level: float) -> Floats | None:
    """Points round the underside of a deck that stands clear of the water, if there is one."""
    vectors = area_vectors(solid.triangles)
    under = (unit(vectors)[:, 2] < -np.cos(_DECK_SLOPE)) & (
        solid.triangles[..., 2].min(axis=1) > level
    )
    if -vectors[under, 2].sum() < 0.2 * vectors[:, 2].clip(0).sum():
        return None
    start, end, _ = half_edges(solid.faces)
    rim = np.repeat(under, 3) & ~under[opposite_edges(solid.faces) // 3]
    return _spread_along(solid.vertices[start[rim]], solid.vertices[end[rim]])
