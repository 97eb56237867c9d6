"""Divides a wetted hull into charts: smooth patches that each project well onto one plane."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import UP, Floats, Ints, Mask
from pondskater.geometry.cutting import clip, sections
from pondskater.geometry.patches import Patches
from pondskater.geometry.solid import Solid, unit
from pondskater.geometry.topology import components, opposite_edges, renumber
from pondskater.geometry.triples import (
    dot,
    extremes_by,
    highest,
    lowest,
)

SHARP_ANGLE = np.radians(35.5)
# Unequal, so that a face at exactly 45° falls to one side whatever the rounding.
_AXIS_PREFERENCE = np.array([1.0, 1.013, 1.029])


@dataclass(frozen=True)
class Creases:
    """Edges below the water where the surface turns, each with a chart that it lies on."""

    ends: Floats
    chart: Ints
    angle: Floats

    def select(self, which: Ints) -> "Creases":
        return Creases(self.ends.take(which, axis=0), self.chart[which], self.angle[which])

    def __add__(self, other: "Creases") -> "Creases":
        pairs = [(self.ends, other.ends), (self.chart, other.chart), (self.angle, other.angle)]
        return Creases(*map(np.concatenate, pairs))


@dataclass(frozen=True)
class Charts:
    triangles: Floats
    chart: Ints
    axes: Floats
    """Two directions in each chart's plane: (charts, 2, 3)."""
    low: Floats
    span: Floats
    area: Floats
    sharp: Creases
    """Sharp edges, and the waterline."""
    smooth: Creases
    """Each is listed once for a chart. One between two charts gives either half its angle."""

    def coordinates(self, points: Floats, chart: Ints) -> Floats:
        """Points (n, k, 3) in their charts' own coordinates, which run from 0 to 1."""
        return np.stack([self.coordinate(points, chart, axis) for axis in (0, 1)], axis=-1)

    def coordinate(self, points: Floats, chart: Ints, axis: int) -> Floats:
        low, span = (each[:, axis].take(chart)[:, None] for each in (self.low, self.span))
        return np.clip((_along(points, self.axes[:, axis], chart) - low) / span, 0, 1)


def _along(points: Floats, ways: Floats, chart: Ints) -> Floats:
    """How far points (n, k, 3) lie along their charts' directions."""
    x, y, z = np.multiply(points.T, ways.T.take(chart, axis=1)[:, None], order="C")
    return (x + y + z).T


def find_charts(hull: Solid, most: int) -> Charts:
    """The charts of the part below z = 0. Tiny ones join a neighbour, to leave about `most`."""
    z = hull.triangles[..., 2]
    triangles, parents = clip(hull.triangles, z)
    facets, normals = Patches.of(triangles), unit(hull.vectors)
    wet_areas = np.bincount(parents, facets.areas, len(hull.faces))
    start, end = hull.faces.ravel(), hull.faces.take([1, 2, 0], axis=1).ravel()
    is_wet, opposite = hull.vertices[:, 2] < 0, opposite_edges(hull.faces)
    wet = np.flatnonzero((is_wet[start] | is_wet[end]) & (start < end))
    left, right = wet // 3, opposite[wet] // 3
    angles = np.arccos(np.clip(dot(normals.take(left, axis=0), normals.take(right, axis=0)), -1, 1))
    # A face without area has no direction, so its edges are no creases.
    proper = wet_areas > 1e-13 * wet_areas.sum()
    angles[~(proper[left] & proper[right])] = 0

    axis = np.argmax(np.abs(normals) * _AXIS_PREFERENCE, axis=1)
    facing = np.where(proper, 2 * axis + (normals[np.arange(len(axis)), axis] > 0), -1)
    joined = (facing[left] == facing[right]) & (angles < SHARP_ANGLE)
    labels = components(len(normals), left[joined], right[joined])
    border = labels[left] != labels[right]
    order = np.argsort(np.concatenate([wet[border], opposite[wet[border]]]))
    sides = np.array([left[border], right[border]])
    borders = (sides.ravel()[order], sides[::-1].ravel()[order], np.tile(angles[border], 2)[order])
    labels = _absorb_small(labels, wet_areas, *borders, most)

    kept = np.flatnonzero(proper[parents] & (facets.areas > 0))
    used, chart = renumber(labels[parents[kept]])
    triangles, wholes = triangles.take(kept, axis=0), facets.select(kept).joined(chart)
    number = np.full(labels.max() + 1, -1)
    number[used] = np.arange(len(used))
    axes = _plane_axes(wholes.vectors)
    low, high = extremes_by(chart, [_along(triangles, axes[:, axis], chart) for axis in (0, 1)])
    charts = number[labels]

    def creases(chosen: Mask, sides: Ints, turns: Floats) -> Creases:
        which = np.flatnonzero(chosen & (sides >= 0))
        ends = np.column_stack([start[wet[which]], end[wet[which]]])
        return Creases(_below_water(hull.vertices.take(ends, axis=0)), sides[which], turns[which])

    left, right, is_sharp = charts[left], charts[right], angles >= SHARP_ANGLE
    is_smooth, shares = ~is_sharp & (angles > 1e-4), np.where(left == right, angles, angles / 2)
    piercing = np.flatnonzero((lowest(z) < 0) & (highest(z) >= 0) & (charts >= 0))
    waterline = sections(hull.triangles[piercing], np.zeros(1))[0]
    shore = Creases(waterline, charts[piercing], np.full(len(piercing), np.pi / 2))
    return Charts(
        triangles,
        chart,
        axes,
        low,
        np.maximum(high - low, 1e-12 * hull.size),
        wholes.areas,
        creases(is_sharp, left, angles) + creases(is_sharp, right, angles) + shore,
        creases(is_smooth, left, shares) + creases(is_smooth & (left != right), right, shares),
    )


def _below_water(ends: Floats) -> Floats:
    """Draws any dry end of the edges back to the water, in place."""
    edge, end = np.divmod(np.flatnonzero(ends[..., 2] > 0), 2)
    dry, wet = ends[edge, end], ends[edge, 1 - end]
    ends[edge, end] = dry + dry[:, 2:] / (dry[:, 2:] - wet[:, 2:]) * (wet - dry)
    return ends


def _absorb_small(
    labels: Ints, areas: Floats, left: Ints, right: Ints, angles: Floats, most: int
) -> Ints:
    """Joins each small chart to the neighbour that continues it most smoothly."""
    for _ in range(12):
        sizes = np.bincount(labels, areas)
        small = sizes < areas.sum() / (8 * most)
        # A small face beyond a sharp edge, such as the rim of a thin raft, keeps its own chart
        # for as long as there is room.
        crowded = (sizes > 0).sum() > most
        free = (angles < SHARP_ANGLE) | crowded | (sizes[labels[left]] < 1e-7 * areas.sum())
        border = np.flatnonzero(small[labels[left]] & (labels[left] != labels[right]) & free)
        if not len(border):
            break
        border = border[np.argsort(angles[border], kind="stable")]
        border = border[np.unique(labels[left[border]], return_index=True)[1]]
        labels = components(len(sizes), labels[left[border]], labels[right[border]])[labels]
    return labels


def _plane_axes(vectors: Floats) -> Floats:
    """Along and up a wall; along x and y on a floor."""
    normals = np.where(np.linalg.norm(vectors, axis=1, keepdims=True) > 0, unit(vectors), UP)
    is_wall = np.abs(normals[:, 2:]) < 0.7
    first = unit(np.cross(np.where(is_wall, UP, [0.0, 1.0, 0.0]), normals))
    return np.stack([first, np.cross(normals, first)], axis=1)
