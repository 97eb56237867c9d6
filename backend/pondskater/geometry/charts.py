"""Divides a wetted hull into charts: smooth patches that each project well onto one plane."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import UP, Floats, Ints, sum_by
from pondskater.geometry.cutting import clip, sections
from pondskater.geometry.solid import Solid, area_vectors, unit
from pondskater.geometry.topology import components, half_edges, opposite_edges

SHARP_ANGLE = np.radians(35.5)
# Unequal, so that a face at exactly 45° falls to one side whatever the rounding.
_AXIS_PREFERENCE = np.array([1.0, 1.013, 1.029])


@dataclass(frozen=True)
class Creases:
    """Edges below the water where the surface turns, each listed for the chart on its left."""

    ends: Floats
    chart: Ints
    angle: Floats

    def select(self, which: Ints) -> "Creases":
        return Creases(self.ends[which], self.chart[which], self.angle[which])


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

    def coordinates(self, points: Floats, chart: Ints) -> Floats:
        """Points (n, k, 3) in their charts' own coordinates, which run from 0 to 1."""
        flat = points @ self.axes[chart].transpose(0, 2, 1)
        return np.clip((flat - self.low[chart, None]) / self.span[chart, None], 0, 1)


def find_charts(hull: Solid, most: int) -> Charts:
    """The charts of the part below z = 0. Tiny ones join a neighbour, to leave about `most`."""
    triangles, parents = clip(hull.triangles, hull.triangles[..., 2])
    vectors = area_vectors(triangles)
    wet_areas = np.bincount(parents, np.linalg.norm(vectors, axis=1), len(hull.faces))
    normals = unit(area_vectors(hull.triangles))
    start, end, _ = half_edges(hull.faces)
    ends = np.stack([hull.vertices[start], hull.vertices[end]], axis=1)
    wet = ends[..., 2].min(axis=1) < 0
    left, right = np.flatnonzero(wet) // 3, opposite_edges(hull.faces)[wet] // 3
    ends = _below_water(ends[wet])
    angles = np.arccos(np.clip((normals[left] * normals[right]).sum(axis=1), -1, 1))
    # A face without area has no direction, so its edges are no creases.
    proper = wet_areas > 1e-13 * wet_areas.sum()
    angles[~(proper[left] & proper[right])] = 0

    axis = np.argmax(np.abs(normals) * _AXIS_PREFERENCE, axis=1)
    facing = np.where(proper, 2 * axis + (normals[np.arange(len(axis)), axis] > 0), -1)
    joined = (facing[left] == facing[right]) & (angles < SHARP_ANGLE)
    labels = components(len(normals), left[joined], right[joined])
    labels = _absorb_small(labels, wet_areas, left, right, angles, most)

    kept = proper[parents] & (np.linalg.norm(vectors, axis=1) > 0)
    triangles, vectors = triangles[kept], vectors[kept]
    used, chart = np.unique(labels[parents[kept]], return_inverse=True)
    number = np.full(labels.max() + 1, -1)
    number[used] = np.arange(len(used))
    axes = _plane_axes(sum_by(chart, vectors, len(used)))
    flat = triangles @ axes[chart].transpose(0, 2, 1)
    low, high = np.full((len(used), 2), np.inf), np.full((len(used), 2), -np.inf)
    np.minimum.at(low, chart, flat.min(axis=1))
    np.maximum.at(high, chart, flat.max(axis=1))

    z = hull.triangles[..., 2]
    piercing = np.flatnonzero((z.min(axis=1) < 0) & (z.max(axis=1) >= 0))
    waterline = sections(hull.triangles[piercing], np.zeros(1))[0]
    creases = Creases(
        np.concatenate([ends, waterline]),
        number[labels[np.concatenate([left, piercing])]],
        np.concatenate([angles, np.full(len(piercing), np.pi / 2)]),
    )
    known = (creases.chart >= 0) & (creases.angle > 1e-4)
    return Charts(
        triangles,
        chart,
        axes,
        low,
        np.maximum(high - low, 1e-12 * hull.size),
        np.bincount(chart, np.linalg.norm(vectors, axis=1)),
        creases.select(np.flatnonzero(known & (creases.angle >= SHARP_ANGLE))),
        creases.select(np.flatnonzero(known & (creases.angle < SHARP_ANGLE))),
    )


def _below_water(ends: Floats) -> Floats:
    """Edges with any dry end drawn back to the water."""
    z, other = ends[..., 2:], ends[:, ::-1]
    share = np.divide(z, z - other[..., 2:], out=np.zeros_like(z), where=z > 0)
    return ends + share * (other - ends)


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
