"""A hull as a girder: cuts right across it both ways, and what a load anywhere does to them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats, directions
from pondskater.geometry.columns import column_ends
from pondskater.geometry.solid import Solid

_MOST_CELLS, _FEWEST_CELLS, _FEWEST_BAYS = 20, 4, 10


@dataclass(frozen=True)
class Columns:
    """One hull as a grid of vertical columns. Those beside it have no height."""

    lines: tuple[Floats, Floats]
    """Their middles along each of the girder's axes, from the hull's own origin."""
    steps: Floats
    points: Floats
    """In the hull's frame: (first axis × second axis, 2)."""
    bottom: Floats
    top: Floats

    @property
    def areas(self) -> Floats:
        return (self.top > self.bottom) * self.steps.prod()

    def below(self, up: Floats, level: float) -> Floats:
        """Each one's volume under a plane."""
        ceiling = np.minimum((level - self.points @ up[:2]) / up[2], self.top)
        return np.maximum(ceiling - self.bottom, 0) * self.areas


class Girder:
    """Of hulls that are joined rigidly. Points are in plan, in the first hull's frame.

    Its outputs are the sagging moment at each cut, and then the shear there.
    """

    def __init__(self, solids: list[Solid], offsets: Floats, angle: float) -> None:
        self.axes = directions(angle + np.array([0, np.pi / 2]))[:, :2]
        self.offsets = offsets[:, :2]
        reaches = [solid.vertices[:, :2] @ self.axes.T for solid in solids]
        boxes = np.array([[each.min(axis=0), each.max(axis=0)] for each in reaches])
        self._boxes = boxes + (self.offsets @ self.axes.T)[:, None]
        low, high = self._boxes[:, 0].min(axis=0), self._boxes[:, 1].max(axis=0)
        shares = (high - low) / (high - low).max()
        bays = np.maximum(2 * np.round(_MOST_CELLS / 2 * shares), _FEWEST_BAYS).astype(int)
        self._bays = (high - low) / bays
        self.ways = np.repeat([0, 1], bays - 1)
        """The axis that each cut lies across."""
        self.stations = np.concatenate(
            [np.linspace(low[k], high[k], bays[k] + 1)[1:-1] for k in (0, 1)]
        )
        known: dict[int, Columns] = {}
        for solid, box in zip(solids, boxes, strict=True):
            if id(solid) not in known:
                known[id(solid)] = self._columns(solid, box)
        self.columns = [known[id(solid)] for solid in solids]

    def _columns(self, solid: Solid, box: Floats) -> Columns:
        counts = np.maximum(np.round((box[1] - box[0]) / self._bays), _FEWEST_CELLS).astype(int)
        steps = (box[1] - box[0]) / counts
        first, second = (box[0, k] + steps[k] * (np.arange(counts[k]) + 0.5) for k in (0, 1))
        grid = np.stack(np.meshgrid(first, second, indexing="ij"), axis=-1)
        points = grid.reshape(-1, 2) @ self.axes
        return Columns((first, second), steps, points, *column_ends(solid, points))

    def crosses(self, hull: int) -> Floats:
        """Which cuts pass through one hull, or within half a bay of it."""
        low, high = self._boxes[hull][:, self.ways]
        return np.abs(self.stations - (low + high) / 2) <= (high - low + self._bays[self.ways]) / 2

    def _cantilevered(self, points: Floats, steps: Floats) -> Floats:
        """The outputs of unit lifts, each spread over a cell, on what lies before each cut."""
        spread = np.maximum(steps, 1e-6 * self._bays)[self.ways]
        past = self.stations - (points @ self.axes.T)[:, self.ways]
        shares = np.clip(past / spread + 0.5, 0, 1)
        return np.hstack([np.maximum(past - spread / 2, 0) + shares**2 * spread / 2, shares])

    @cached_property
    def _reactions(self) -> Floats:
        """The outputs of a plane of pressure with a unit force and unit moments: (3, outputs)."""
        gram, outputs = np.zeros((3, 3)), 0
        for columns, offset in zip(self.columns, self.offsets, strict=True):
            planes = _planes(columns.points + offset)
            gram += planes.T * columns.areas @ planes
            own = self._cantilevered(columns.points + offset, columns.steps)
            outputs = outputs + planes.T * columns.areas @ own
        return np.linalg.lstsq(gram, outputs, rcond=1e-14)[0]

    def of_lifts(self, points: Floats, steps: Floats | None = None) -> Floats:
        """The outputs of a unit lift at each point, which the water balances: (points, outputs)."""
        own = self._cantilevered(points, np.zeros(2) if steps is None else steps)
        return own - _planes(points) @ self._reactions

    @cached_property
    def of_columns(self) -> list[Floats]:
        """Likewise under each column of each hull."""
        pairs = zip(self.columns, self.offsets, strict=True)
        return [self.of_lifts(each.points + offset, each.steps) for each, offset in pairs]

    def of_seat(self, points: Floats, steps: Floats | None = None) -> Floats:
        """Of a unit lift, and unit moments about x and y, spread over points: (3, outputs)."""
        own = self._cantilevered(points, np.zeros(2) if steps is None else steps).mean(axis=0)
        before = own[len(self.ways) :]
        slopes = np.hstack([-before * self.axes[self.ways].T, np.zeros((2, len(before)))])
        slopes -= self._reactions[1:]
        lift = own - np.append(1, points.mean(axis=0)) @ self._reactions
        return np.array([lift, slopes[1], -slopes[0]])

    def of_region(self, region: BaseGeometry, offset: Floats) -> Floats:
        """Likewise over a region of the hull whose origin is at `offset`."""
        corners = shapely.get_coordinates(region) @ self.axes.T
        low, steps = corners.min(axis=0), np.ptp(corners, axis=0) / _FEWEST_CELLS / 2
        grid = np.indices((2 * _FEWEST_CELLS,) * 2).reshape(2, -1).T + 0.5
        points = (low + steps * grid) @ self.axes
        points = points[shapely.intersects(region, shapely.points(points))]
        points = points if len(points) else corners @ self.axes
        # The few points must not move the load off its centre.
        points += shapely.get_coordinates(region.centroid) - points.mean(axis=0)
        return self.of_seat(points + offset, steps)

    def of_lines(self, hull: int) -> list[Floats]:
        """The outputs of a unit lift on each row of a hull's columns, along each axis.

        Lifts on the columns give the sum of what their totals in the rows of both axes give.
        """
        columns, found = self.columns[hull], []
        for way, line in enumerate(columns.lines):
            along = line + self.offsets[hull] @ self.axes[way]
            points = np.outer(along, self.axes[way])
            own = self._cantilevered(points, columns.steps) * np.tile(self.ways == way, 2)
            found.append(own - _planes(points) * [0.5, 1, 1] @ self._reactions)
        return found

    @cached_property
    def sections(self) -> tuple[Floats, Floats]:
        """The width of hull at each cut, and its mean depth, in metres."""
        widths, areas = np.zeros((2, len(self.ways)))
        window = self._bays[self.ways]
        for columns, offset in zip(self.columns, self.offsets, strict=True):
            apart = np.abs(self.stations - ((columns.points + offset) @ self.axes.T)[:, self.ways])
            step = columns.steps[self.ways]
            overlap = np.clip((window + step) / 2 - apart, 0, np.minimum(window, step))
            widths += columns.areas @ overlap / (step * window)
            areas += columns.areas * (columns.top - columns.bottom) @ overlap / (step * window)
        return widths, areas / np.maximum(widths, 1e-300)


def _planes(points: Floats) -> Floats:
    return np.column_stack([np.ones(len(points)), points])
