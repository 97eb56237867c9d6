"""The points of a hull at which its margins to the water and the seabed are judged."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import UP, Floats, Mask, directions, expand
from pondskater.cache import cached
from pondskater.geometry.cutting import sections
from pondskater.geometry.plan import outermost, own_angle
from pondskater.geometry.solid import Solid
from pondskater.geometry.topology import components, opposite_edges
from pondskater.geometry.triples import highest, length, lowest

_DECK_SLOPE = np.radians(30.5)
_FLAT = np.radians(1)
_EDGE_POINTS = 64
_MOST_PATCHES = 200
_HEELS = np.radians([0.5, 2, 5, 12, 30])
"""The heels at which a hull's lowest points are looked for."""


@dataclass(frozen=True)
class Watched:
    """Points (n, 3) in a hull's own frame."""

    deck_edge: Floats
    deck: Floats
    """The edges of its decks, and its openings."""
    keel: Floats
    """Round its bottom, which must stay in the water."""
    low_points: Floats
    """Whatever may be lowest at some heel."""
    soffit: Floats | None
    """Round the underside of a deck that stands clear of the water."""
    drowned: tuple[float, float] | None
    """The area in m² of the ledges that lie under water, and the depth of the highest in m."""


def watch(solid: Solid, level: float, openings: Floats) -> Watched:
    """Tells a hull's decks, bottom and soffit apart, by how they lie to the water at z = level."""
    faces = _Faces(solid)
    keel, edge = faces.keel(level), faces.deck_edge(level)
    return Watched(
        deck_edge=edge,
        deck=np.concatenate([edge, openings]),
        keel=keel,
        low_points=np.unique(np.concatenate([keel, _low_points(solid)]), axis=0),
        soffit=faces.soffit(level),
        drowned=faces.drowned_ledges(level),
    )


def deck_edge(solid: Solid, level: float) -> Floats:
    return _Faces(solid).deck_edge(level)


def keel_points(solid: Solid, level: float) -> Floats:
    return _Faces(solid).keel(level)


class _Faces:
    def __init__(self, solid: Solid) -> None:
        vectors, heights = solid.vectors, solid.triangles[..., 2]
        self.solid = solid
        self.plan_areas = vectors[:, 2]
        self.rising = vectors[:, 2] / np.maximum(length(vectors), 1e-300)
        self.lows, self.highs = lowest(heights), highest(heights)
        self.opposite = opposite_edges(solid.faces)

    def _rim(self, chosen: Mask) -> Floats:
        """Points along the edges that bound some faces, with the lowest of every patch of them."""
        faces, vertices = self.solid.faces, self.solid.vertices
        edges = (3 * np.flatnonzero(chosen)[:, None] + np.arange(3)).ravel()
        face, beyond = edges // 3, self.opposite[edges] // 3
        rim = ~chosen[beyond]
        starts = vertices[faces[face[rim], edges[rim] % 3]]
        points = _spread_along(starts, vertices[faces[face[rim], (edges[rim] + 1) % 3]])
        if len(points) >= len(starts):
            return points
        patches = components(len(chosen), face[~rim], beyond[~rim])[face[rim]]
        labels = list(dict.fromkeys(patches[np.argsort(starts[:, 2], kind="stable")].tolist()))
        owns = [starts[patches == label] for label in labels[:_MOST_PATCHES]]
        marks = [np.vstack([outermost(own, 4), own[np.argmin(own[:, 2])]]) for own in owns]
        return np.unique(np.concatenate([points, *marks]), axis=0)

    def deck_edge(self, level: float) -> Floats:
        """Every face within 30° of level that faces up and is not under water is deck."""
        above = self.highs >= min(level, self.highs.max())
        deck = (self.rising > np.cos(_DECK_SLOPE)) & above
        return self._rim(deck if deck.any() else (self.rising > 0) & above)

    def keel(self, level: float) -> Floats:
        """Round a flat bottom, or else the lowest fiftieth of the draft.

        A sump or a skeg does not stand for the bottom above it: flat faces count up to the depth
        that half of the bottom's area lies below.
        """
        foot = self.solid.bounds[0, 2]
        draft = max(level - foot, 1e-3 * self.solid.size)
        down = np.flatnonzero((self.rising < 0) & (self.lows < foot + draft))
        down = down[np.argsort(self.highs[down], kind="stable")]
        covered = np.cumsum(-self.plan_areas[down])
        middle = self.highs[down[np.searchsorted(covered, 0.499 * covered[-1])]]
        deepest = self.highs <= foot + 1e-3 * draft
        flat = (self.rising < -np.cos(_FLAT)) & (self.highs <= middle + 1e-3 * draft)
        flat &= self.highs - self.lows < 1e-3 * draft
        is_broad = -self.plan_areas[flat].sum() > 0.2 * covered[-1]
        bottom = (deepest & (self.rising < 0)) | (flat & is_broad)
        found = [self._rim(bottom)] if bottom.any() else []
        if not deepest.any() or not found:
            segments = sections(self.solid.triangles, np.array([foot + 0.02 * draft]))[0]
            found.append(_spread_along(segments[:, 0], segments[:, 1]))
        return np.concatenate(found)

    def soffit(self, level: float) -> Floats | None:
        under = (self.rising < -np.cos(_DECK_SLOPE)) & (self.lows > level)
        if -self.plan_areas[under].sum() < 0.2 * self.plan_areas.clip(0).sum():
            return None
        return self._rim(under) if self.lows.min() < level else None

    def drowned_ledges(self, level: float) -> tuple[float, float] | None:
        ledges = (self.rising > np.cos(_FLAT)) & (self.highs < level)
        area = float(self.plan_areas[ledges].sum())
        if area < 1e-3 * self.plan_areas.clip(0).sum():
            return None
        return area, float(self.highs[ledges].max())


@cached
def _low_points(solid: Solid) -> Floats:
    ways = directions(own_angle(solid) + np.pi / 8 * (np.arange(16) + 0.5))
    ups, points = np.tan(_HEELS)[:, None] * ways[:, None] + UP, solid.vertices.T.copy()
    return solid.vertices[np.unique([np.argmin(each @ points, axis=1) for each in ups])]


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
