"""Narrow strips of panels along sharp edges that run askew to the grid, as round a disc."""

import numpy as np

from pondskater.basics import Floats, Ints, expand
from pondskater.geometry.charts import Charts, Creases
from pondskater.geometry.cutting import split
from pondskater.geometry.grading import EDGE_ZONE, Grading
from pondskater.geometry.triples import dot, length

_RUN = 8
"""The edges that are passed over together, if the ball round them is far away."""


def edge_strips(
    charts: Charts, grading: Grading, triangles: Floats, chart: Ints
) -> tuple[Floats, Ints, Ints, Floats]:
    """The parts of triangles, their parents, the strip that each lies in, and its breadth."""
    from pondskater.geometry.kernels import quarter_near_edges

    creases = charts.sharp.select(np.flatnonzero(grading.oblique))
    count = max(1, round(grading.edge_cells))
    # On a chart no wider than a few cells, the strips shrink with it.
    scale = np.minimum(grading.size, charts.span.min(axis=1) / (1.5 * EDGE_ZONE))
    levels = 0.7 * (np.arange(1, count + 1) / (count + 0.5)) ** 2
    marks = _marks(charts, creases, np.maximum(scale * levels[0] / 2, grading.size / 200))
    given = (np.ascontiguousarray(triangles), np.ascontiguousarray(chart), scale, levels, *marks)
    # The cut is straight across a triangle, so those over which the distance bends are quartered.
    room = 2 * len(triangles) + 20_000
    while True:
        parts, parents = np.empty((room, 3, 4)), np.empty(room, np.int64)
        room = quarter_near_edges(
            *given, np.empty((11, 3, 4)), np.empty(11, np.int64), parts, parents
        )
        if room <= len(parts):
            break
    triangles, sources, strip = split(parts[:room, :, :3], parts[:room, :, 3], levels)
    parents = parents[sources]
    breadth = np.diff(levels, prepend=0, append=np.inf)[strip] * scale[chart[parents]]
    return triangles, parents, strip, breadth


def _marks(charts: Charts, creases: Creases, spacing: Floats) -> tuple[Floats, Floats, Ints, Ints]:
    """Points along the creases, at most each chart's `spacing` apart, as the kernel takes them."""
    at = charts.coordinates(creases.ends, creases.chart).mean(axis=1) - 0.5
    creases = creases.select(np.lexsort([np.arctan2(at[:, 1], at[:, 0]), creases.chart]))
    start, way = creases.ends[:, 0], creases.ends[:, 1] - creases.ends[:, 0]
    steps = np.ceil(length(way) / spacing[creases.chart]) + 1
    step = way / steps[:, None]
    edges = np.column_stack([start, step, 1 / np.maximum(dot(step, step), 1e-300), steps])
    runs = np.flatnonzero(expand(np.bincount(creases.chart))[1] % _RUN == 0)
    low = np.minimum.reduceat(creases.ends.min(axis=1), runs)
    high = np.maximum.reduceat(creases.ends.max(axis=1), runs)
    balls = np.column_stack([(low + high) / 2, length(high - low) / 2])
    firsts = np.searchsorted(creases.chart[runs], np.arange(len(spacing) + 1))
    return np.ascontiguousarray(edges), balls, np.append(runs, len(edges)), firsts
