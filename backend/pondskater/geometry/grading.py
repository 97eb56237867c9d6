"""Chooses the grid lines of each chart: closer at sharp edges and where the surface curves."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from pondskater.basics import Floats, Mask
from pondskater.geometry.charts import Charts

# Positions across a chart, crowded at its ends, at which the cell count is sampled.
_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 65))) / 2
# The flow is singular at a sharp edge. Cells narrow towards one over this many cell sizes.
EDGE_ZONE = 2.0
_BINS = 32


@dataclass(frozen=True)
class Grading:
    size: float
    """The width of a cell far from any edge."""
    edge_cells: float
    """The extra cells beside a right-angled edge."""
    lines: list[Floats]
    """For each axis, the lines of all charts. Those of chart c lie between 2c and 2c + 1."""
    oblique: Mask
    """The sharp creases that no grid line follows."""


def grade(charts: Charts, panels: int, shortest_wave: float = np.inf) -> Grading:
    """Lines that give about `panels` cells in all.

    Waves that are hardly longer than a cell act only beside the edges, which then get more.
    """
    ends, oblique = _sharp_ends(charts)
    turning = _turning(charts)
    filled = np.minimum(charts.area / charts.span.prod(axis=1), 1)
    edge = charts.sharp.ends[oblique]
    rim = np.linalg.norm(edge[:, 1] - edge[:, 0], axis=1).sum()
    plain_size = np.sqrt(charts.area.sum() / panels)

    def scales(coarseness: float) -> tuple[float, float, Floats]:
        """The size of a cell, the extra cells at an edge, and the share of each axis they take."""
        size, edge_cells = plain_size * coarseness, 0.16 * panels**0.5 / coarseness
        shortness = min(max(2 - shortest_wave / (1.3 * size), 0), 1)
        edge_cells = min(edge_cells * (1 + 0.2 * shortness), 3.0)
        zone = EDGE_ZONE * (1 - 0.3 * shortness) * size
        return size, edge_cells, np.minimum(zone / charts.span, 0.5)

    low, high, extras = 1.0, 64.0, ends.sum(axis=2) + turning[..., -1]
    for _ in range(14):
        middle = (low * high) ** 0.5
        size, edge_cells, _ = scales(middle)
        across = np.maximum(charts.span / size + edge_cells * extras, 1)
        total = filled @ (across[:, 0] * across[:, 1]) + edge_cells * rim / size
        low, high = (middle, high) if total > panels else (low, middle)
    size, edge_cells, zone = scales(high)
    near = np.sqrt(np.minimum(np.stack([_STATIONS, 1 - _STATIONS]) / zone[..., None, None], 1))
    near = near * (1.5 - near**2 / 2)
    graded = ends[..., :1] * near[..., 0, :] + ends[..., 1:] * (1 - near[..., 1, :])
    counts = charts.span[..., None] * _STATIONS / size + edge_cells * (graded + turning)
    lines: list[list[Floats]] = [[], []]
    # The strips along two opposite edges of a narrow chart must not be one panel.
    fewest = 1 + np.isin(np.arange(len(counts)), charts.sharp.chart[oblique])
    for chart, axis in np.ndindex(counts.shape[:2]):
        running = counts[chart, axis]
        steps = np.linspace(0, running[-1], max(fewest[chart], round(running[-1])) + 1)[1:-1]
        lines[axis].append(2 * chart + np.append(np.interp(steps, running, _STATIONS), 1.5))
    return Grading(size, edge_cells, [np.concatenate(axis) for axis in lines], oblique)


def _sharp_ends(charts: Charts) -> tuple[Floats, Mask]:
    """How sharp each end of each axis is, from 0 to 1, and the creases that lie at no end."""
    sharp = charts.sharp
    at = charts.coordinates(sharp.ends, sharp.chart)
    reach = np.abs(at[:, 1] - at[:, 0])
    strength = np.minimum(sharp.angle / (np.pi / 2), 1)
    ends = np.zeros((len(charts.area), 2, 2))
    oblique = np.ones(len(at), bool)
    for axis, end in np.ndindex(2, 2):
        there = (np.abs(at[..., axis] - end).max(axis=1) < 0.12) & (
            reach[:, axis] <= 0.125 * reach[:, 1 - axis]
        )
        cover = np.bincount(sharp.chart, there * reach[:, 1 - axis], len(ends))
        weight = np.bincount(sharp.chart, there * reach[:, 1 - axis] * strength, len(ends))
        ends[:, axis, end] = np.where(cover > 0.7, np.minimum(weight, 1), 0)
        oblique &= ~(there & (cover > 0.7)[sharp.chart])
    return ends, oblique


@cache
def _blurred_steps() -> Floats:
    """The share of a turn in each bin that has been made by each station: (stations, bins)."""
    kernel = np.exp(-0.5 * ((_STATIONS[:, None] - (np.arange(_BINS) + 0.5) / _BINS) / 0.06) ** 2)
    kernel = kernel * np.gradient(_STATIONS)[:, None]
    running = np.cumsum(kernel, axis=0) - kernel[0]
    return running / running[-1]


def _turning(charts: Charts) -> Floats:
    """The angle through which each chart has curved by each station: (charts, 2, stations)."""
    smooth = charts.smooth
    at = [charts.coordinate(smooth.ends, smooth.chart, axis).T for axis in (0, 1)]
    reaches = [np.abs(end - start) for start, end in at]
    lengths = [reaches[axis] * charts.span[:, axis].take(smooth.chart) for axis in (0, 1)]
    weights = smooth.angle / np.maximum(np.sqrt(lengths[0] ** 2 + lengths[1] ** 2), 1e-300)
    turning = np.zeros((len(charts.area), 2, len(_STATIONS)))
    for axis in (0, 1):
        shares = weights * reaches[1 - axis] * lengths[1 - axis]
        place = np.minimum((at[axis][0] + at[axis][1]) / 2 * _BINS, _BINS - 1).astype(int)
        angles = np.bincount(smooth.chart * _BINS + place, shares, len(turning) * _BINS)
        angles = angles.reshape(-1, _BINS)
        # A rough surface turns back and forth without end; a chart spans a right angle at most.
        angles = angles / np.maximum(angles.sum(axis=1, keepdims=True) / (np.pi / 2), 1)
        turning[:, axis] = angles @ _blurred_steps().T
    return turning
