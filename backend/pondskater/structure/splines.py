"""Quartic B-splines on a grid, trimmed to a plan of any outline.

A free plate has no edge conditions to impose, so the grid need not follow the outline: the
integrals alone do. That takes no mesher, and gives moments and shear that are continuous.
"""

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


class TrimmedSplines:
    def __init__(self, plan: BaseGeometry, lines: list[Floats]) -> None:
        self.plan, self.lines = plan, lines
        self._splines = [
            BSpline(np.pad(axis, DEGREE, "edge"), np.eye(len(axis) + DEGREE - 1), DEGREE)
            for axis in lines
        ]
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
        pieces, cells = shapely.get_parts(
            shapely.intersection(self._boxes, region), return_index=True
        )
        kept = shapely.area(pieces) > 1e-7 * min(region.area, self.plan.area / len(self._boxes))
        return pieces[kept], cells[kept]

    def _number_functions(self) -> Ints:
        """A spline that spans a slot in the plan becomes one function for either side."""
        steps = np.indices((_ORDER, _ORDER)).reshape(2, -1).T
        spanned = (self._cells[:, None] + steps) @ [len(self.lines[1]) + DEGREE, 1]
        first, second = self._tree.query(self.pieces, "dwithin", 1e-9 * self.plan.length)
        pair, a, b = np.nonzero(spanned[first, :, None] == spanned[second, None])
        size = _ORDER**2
        return components(spanned.size, first[pair] * size + a, second[pair] * size + b).reshape(
            -1, size
        )

    def at(self, points: Floats, *orders: tuple[int, int]) -> list[sparse.csr_array]:
        """The functions' derivatives of each order by x and y, as matrices (points, functions)."""
        i, j = (
            np.clip(np.searchsorted(axis, points[:, k]) - 1, 0, len(axis) - 2)
            for k, axis in enumerate(self.lines)
        )
        pieces = self._only[i * (len(self.lines[1]) - 1) + j]
        if (unsure := pieces < 0).any():
            pieces[unsure] = self._tree.query_nearest(
                shapely.points(points[unsure]), all_matches=False
            )[1]
        rows, spans = (
            np.arange(len(points))[:, None],
            self._cells[pieces, :, None] + np.arange(_ORDER),
        )
        factors = [
            {n: spline(points[:, k], n)[rows, spans[:, k]] for n in {order[k] for order in orders}}
            for k, spline in enumerate(self._splines)
        ]
        columns, starts = self._numbers[pieces].ravel(), np.arange(len(points) + 1) * _ORDER**2
        return [
            sparse.csr_array(
                ((factors[0][x][:, :, None] * factors[1][y][:, None]).ravel(), columns, starts),
                shape=(len(points), self.count),
            )
            for x, y in orders
        ]

    def integral(
        self, first: sparse.csr_array, second: sparse.csr_array, weights: Floats
    ) -> Floats:
        """Of the products of two matrices from `at`, for the points of `area_points`."""
        shape = (-1, len(_U), _ORDER**2)
        left, right = (
            first.data.reshape(shape) * weights.reshape(-1, len(_U), 1),
            second.data.reshape(shape),
        )
        numbers = first.indices.reshape(shape)[:, 0].astype(int)
        places = numbers[:, :, None] * self.count + numbers[:, None]
        sums = np.bincount(places.ravel(), (left.transpose(0, 2, 1) @ right).ravel(), self.count**2)
        return sums.reshape(self.count, self.count)
