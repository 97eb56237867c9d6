"""Quartic B-splines on a grid, trimmed to a plan of any outline.

A free plate has no edge conditions to impose, so the grid need not follow the outline: the
integrals alone do. That takes no mesher, and gives moments and shear that are continuous.
"""

from math import factorial

import numpy as np
import shapely
from scipy import sparse
from scipy.interpolate import BSpline
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats, Ints
from pondskater.geometry.topology import components

DEGREE = 4
_ORDER = DEGREE + 1
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_U, _V = (grid.ravel() for grid in np.meshgrid((_NODES + 1) / 2, (_NODES + 1) / 2))
_BILINEAR = np.column_stack([(1 - _U) * (1 - _V), _U * (1 - _V), _U * _V, (1 - _U) * _V])


def graded_lines(low: float, high: float, size: float, spots: Floats) -> Floats:
    """Lines about `size` apart, and up to three times closer round small spans (n, 2)."""
    places = np.linspace(low, high, 200)
    gaps = np.maximum(np.maximum(spots[:, :1] - places, places - spots[:, 1:]), 0)
    finest = np.maximum(np.diff(spots, axis=1) / 2, size / 3)
    density = 1 / np.min(finest + gaps / 2, axis=0, initial=size)
    running = np.concatenate([[0], np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(places))])
    count = max(2, round(min(running[-1], 1.5 * (high - low) / size)))
    return np.interp(np.linspace(0, running[-1], count + 1), running, places)


def area_points(regions: np.ndarray) -> tuple[Floats, Floats]:
    """Gauss points and weights over some polygons."""
    is_box = shapely.area(regions) > (1 - 1e-9) * shapely.area(shapely.envelope(regions))
    boxes = shapely.bounds(regions[is_box])[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2)
    triangles = shapely.get_parts(shapely.constrained_delaunay_triangles(regions[~is_box]))
    # A triangle's ring ends where it starts, which makes it a quad with one side of no length.
    quads = np.concatenate([boxes, shapely.get_coordinates(triangles).reshape(-1, 4, 2)])
    a, b, c, d = quads.transpose(1, 0, 2)[:, :, None]
    along = (1 - _V[:, None]) * (b - a) + _V[:, None] * (c - d)
    across = (1 - _U[:, None]) * (d - a) + _U[:, None] * (c - b)
    scale = np.abs(along[..., 0] * across[..., 1] - along[..., 1] * across[..., 0])
    return (_BILINEAR @ quads).reshape(-1, 2), (
        scale * np.outer(_WEIGHTS, _WEIGHTS).ravel() / 4
    ).ravel()


def _powers(lines: Floats) -> Floats:
    """Each cell's splines as polynomials about its first line: (cells, powers, splines)."""
    cells = np.arange(len(lines) - 1)[:, None]
    # One function stands for every fifth spline, since no two of those meet.
    sums = np.eye(_ORDER)[np.arange(len(cells) + DEGREE) % _ORDER]
    spline = BSpline.construct_fast(np.pad(lines, DEGREE, "edge"), sums, DEGREE)
    own = (cells + np.arange(_ORDER)) % _ORDER
    return np.stack([spline(lines[:-1], n)[cells, own] / factorial(n) for n in range(_ORDER)], 1)


def _derived(places: Floats, order: int) -> Floats:
    """A derivative of each power, at some places: (places, powers)."""
    found = np.zeros((_ORDER, len(places)))
    found[order] = factorial(order)
    for power in range(order + 1, _ORDER):
        found[power] = found[power - 1] * places * (power / (power - order))
    return found.T


class TrimmedSplines:
    def __init__(self, plan: BaseGeometry, lines: list[Floats]) -> None:
        self.plan, self.lines = plan, lines
        self._powers = [_powers(axis) for axis in lines]
        xs, ys = lines
        i, j = (index.ravel() for index in np.indices((len(xs) - 1, len(ys) - 1)))
        self._boxes = shapely.box(xs[i], ys[j], xs[i + 1], ys[j + 1])
        self.pieces, cells = self.cut(plan)
        self._cells = np.column_stack([i[cells], j[cells]])
        self._tree = shapely.STRtree(self.pieces)
        self._only = np.full(len(self._boxes), -1)
        self._only[cells] = np.where(np.bincount(cells)[cells] == 1, np.arange(len(cells)), -1)
        self._numbers = self._number_functions()
        self.count = int(self._numbers.max()) + 1

    def cut(self, region: BaseGeometry) -> tuple[np.ndarray, Ints]:
        """A region's pieces in the grid's cells, and the cell of each."""
        shapely.prepare(region)
        near = np.flatnonzero(shapely.intersects(region, self._boxes))
        shapes = self._boxes[near]
        crossed = ~shapely.covers(region, shapes)
        shapes[crossed] = shapely.intersection(shapes[crossed], region)
        pieces, cells = shapely.get_parts(shapes, return_index=True)
        kept = shapely.area(pieces) > 1e-7 * min(region.area, self.plan.area / len(self._boxes))
        return pieces[kept], near[cells[kept]]

    def _number_functions(self) -> Ints:
        """A spline that spans a slot in the plan becomes one function for either side."""
        steps = np.indices((_ORDER, _ORDER)).reshape(2, -1).T
        first, second = self._tree.query(self.pieces, "dwithin", 1e-9 * self.plan.length)
        first, second = first[first < second], second[first < second]
        # Where each of the first piece's splines comes among the second's.
        i, j = (self._cells[first] - self._cells[second]).T[..., None] + steps.T[:, None]
        pair, own = np.nonzero((np.minimum(i, j) >= 0) & (np.maximum(i, j) < _ORDER))
        size, other = _ORDER**2, (i * _ORDER + j)[pair, own]
        links = (first[pair] * size + own, second[pair] * size + other)
        return components(len(self.pieces) * size, *links).reshape(-1, size)

    def at(self, points: Floats, *orders: tuple[int, int]) -> sparse.csr_array:
        """The functions' derivatives of each order by x and y: (orders × points, functions)."""
        return self.matrix(*self.values(points, *orders))

    def matrix(self, numbers: Ints, values: Floats) -> sparse.csr_array:
        columns, starts = (
            np.tile(numbers.ravel(), len(values)),
            np.arange(0, values.size + 1, _ORDER**2),
        )
        return sparse.csr_array(
            (values.ravel(), columns, starts), shape=(len(starts) - 1, self.count)
        )

    def values(self, points: Floats, *orders: tuple[int, int]) -> tuple[Ints, Floats]:
        """The 25 functions that reach each point, and their derivatives: (orders, points, 25)."""
        i, j = (
            np.clip(np.searchsorted(axis, points[:, k]) - 1, 0, len(axis) - 2)
            for k, axis in enumerate(self.lines)
        )
        pieces = self._only[i * (len(self.lines[1]) - 1) + j]
        if (unsure := pieces < 0).any():
            pieces[unsure] = self._tree.query_nearest(
                shapely.points(points[unsure]), all_matches=False
            )[1]
        factors = []
        for axis, cells in enumerate(self._cells[pieces].T):
            places, powers = points[:, axis] - self.lines[axis][cells], self._powers[axis][cells]
            needed = {order[axis] for order in orders}
            factors.append({n: (_derived(places, n)[:, None] @ powers)[:, 0] for n in needed})
        found = [np.einsum("pi,pj->pij", factors[0][x], factors[1][y]) for x, y in orders]
        return self._numbers[pieces], np.reshape(found, (len(orders), len(points), _ORDER**2))

    def integral(
        self, numbers: Ints, weights: Floats, pairs: list[tuple[Floats, Floats]]
    ) -> Floats:
        """Of the sum of the products of pairs of `values`, at the points of `area_points`."""
        shape, numbers = (-1, len(_U), _ORDER**2), numbers[:: len(_U)]
        blocks = sum(
            (left * weights[:, None]).reshape(shape).mT @ right.reshape(shape)
            for left, right in pairs
        )
        places = numbers[:, :, None] * self.count + numbers[:, None]
        return np.bincount(places.ravel(), np.ravel(blocks), self.count**2).reshape(self.count, -1)
