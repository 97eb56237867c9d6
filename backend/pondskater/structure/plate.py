"""A floater as a free Kirchhoff plate of its waterplane's shape.

Its freedoms are the bare plate's bending modes. They are orthonormal over the plan and hold no
heave or tilt, so the water's spring is ρg on each, and deflection is about the best-fit plane.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from pondskater.basics import Floats
from pondskater.cache import LruCache
from pondskater.geometry.plan import turn_about_z
from pondskater.structure.splines import TrimmedSplines, area_points, graded_lines

_KEPT_POINTS = 4000
"""The same few sets of points are asked for again and again."""
_DIRECTIONS = np.pi * np.arange(8) / 8


class Plate:
    """Points and regions are in the hull's frame. `spots` are where the grid should be finer.

    `relative` gives its rigidity at points (n, 2) over D, if that is not the same everywhere.
    """

    def __init__(
        self,
        plan: shapely.Polygon,
        angle: float,
        poisson: float,
        cells: int,
        spots: list[BaseGeometry],
        relative: Callable[[Floats], Floats] | None = None,
    ) -> None:
        self._relative = relative
        self.plan, self.angle, self.poisson = plan, angle, poisson
        self._turn = turn_about_z(angle)[:2, :2]
        self.cell = float(np.sqrt(self._local(plan).envelope.area / cells))
        own = self._local(plan).simplify(min(self.cell, 2 * plan.area / plan.length) / 200)
        shapely.prepare(own)
        spans = np.array([self._local(spot).bounds for spot in spots]).reshape(-1, 2, 2)
        bounds = np.reshape(own.bounds, (2, 2))
        lines = [graded_lines(bounds[0, k], bounds[1, k], self.cell, spans[..., k]) for k in (0, 1)]
        self._splines = splines = TrimmedSplines(own, lines)
        points, self.weights = area_points(splines.pieces)
        self.points = points @ self._turn.T
        numbers, (value, xx, yy, xy) = splines.values(points, (0, 0), (2, 0), (0, 2), (1, 1))
        rigidities = self.weights * self.relative_rigidity(self.points)
        gram = splines.integral(numbers, self.weights, [(value, value)])
        works = [(xx, xx + poisson * yy), (yy, yy + poisson * xx), (xy, 2 * (1 - poisson) * xy)]
        energy = splines.integral(numbers, rigidities, works)
        # A spline with a mere corner inside the plan is nearly a sum of others, and is dropped.
        scale = 1 / np.sqrt(np.maximum(np.diag(gram), 1e-9 * np.diag(gram).max()))
        sizes, axes = np.linalg.eigh(gram * np.outer(scale, scale))
        kept = sizes > 1e-8 * sizes[-1]
        basis = scale[:, None] * axes[:, kept] / np.sqrt(sizes[kept])
        energies, modes = np.linalg.eigh(basis.T @ energy @ basis)
        self.energies: Floats = energies[3:]
        """Each mode's bending stiffness per unit of D."""
        self._modes = basis @ modes[:, 3:]
        self._values = splines.matrix(numbers, value[None])
        self._covers: LruCache[tuple[Floats, Floats]] = LruCache(
            10 * _KEPT_POINTS, lambda e: 50 + len(e[1])
        )
        self._planes: LruCache[Floats] = LruCache(32)
        self._bases: LruCache[tuple[Any, Floats]] = LruCache(_KEPT_POINTS, lambda e: 50 + len(e[1]))

    @property
    def is_uniform(self) -> bool:
        return self._relative is None

    def relative_rigidity(self, points: Floats) -> Floats:
        return np.ones(len(points)) if self._relative is None else self._relative(points)

    def _local(self, region: BaseGeometry) -> shapely.Polygon:
        return affinity.rotate(region, -self.angle, origin=(0, 0), use_radians=True)  # type: ignore

    def _combined(self, shapes: Floats | None) -> Floats:
        return self._modes if shapes is None else self._modes @ shapes

    def surface(self, points: Floats, shapes: Floats | None = None) -> Floats:
        """w, ∂w/∂x and ∂w/∂y at points (n, 2 or 3): (n, 3, shapes).

        `shapes` are columns of modal amplitudes; without them, each mode is one. Beyond the
        plan the surface runs on straight.
        """
        if not len(points):
            return np.zeros((0, 3, len(self.energies) if shapes is None else shapes.shape[1]))
        rows, beyond = self._basis_at(points)
        found = (rows @ self._combined(shapes)).reshape(3, len(points), -1).transpose(1, 0, 2)
        found[:, 0] += np.einsum("pk,pks->ps", beyond, found[:, 1:])
        found[:, 1:] = self._turn @ found[:, 1:]
        return found

    def _basis_at(self, points: Floats) -> tuple[Any, Floats]:
        plan = np.ascontiguousarray(points[:, :2])
        return self._bases.get(plan.tobytes(), lambda: self._basis(plan))

    def _basis(self, points: Floats) -> tuple[Any, Floats]:
        """The splines and their slopes at the nearest places in the plan, and the way on."""
        local, plan = points @ self._turn, self._splines.plan
        inside = local.copy()
        beyond = np.flatnonzero(~shapely.contains_xy(plan, local[:, 0], local[:, 1]))
        links = shapely.shortest_line(plan, shapely.points(local[beyond]))
        inside[beyond] = shapely.get_coordinates(links)[::2]
        return self._splines.at(inside, (0, 0), (1, 0), (0, 1)), local - inside

    def yielding(self, points: Floats, forces: Floats, springs: Floats) -> Floats:
        """w at points in the plan under columns of forces there, given each mode's stiffness."""
        values = self._splines.at(points @ self._turn, (0, 0))
        return values @ (self._modes @ (self._modes.T @ (values.T @ forces) / springs[:, None]))

    def on_grid(self, shapes: Floats) -> Floats:
        """w at the plate's own integration points."""
        return self._values @ self._combined(shapes)

    def grid_load(self, forces: Floats) -> Floats:
        """The modal loads of upward forces at the plate's own integration points."""
        return self._modes.T @ (self._values.T @ forces)

    def cover(self, region: BaseGeometry) -> tuple[Floats, Floats]:
        """Points over the part of a region that is on the plate, and weights that add up to 1."""
        return self._covers.get(region.wkb, lambda: self._cover(region))

    def _cover(self, region: BaseGeometry) -> tuple[Floats, Floats]:
        pieces = self._splines.cut(self._local(region).intersection(self._splines.plan))[0]
        points, weights = area_points(
            pieces if len(pieces) else np.array([self._local(region).envelope])
        )
        return points @ self._turn.T, weights / weights.sum()

    def fitted_plane(self, region: BaseGeometry, at: Floats) -> Floats:
        """The height at a point, and the slopes, of each mode's best-fit plane over a region."""
        return self._planes.get((region.wkb, *at[:2]), lambda: self._fitted_plane(region, at))

    def _fitted_plane(self, region: BaseGeometry, at: Floats) -> Floats:
        points, weights = self.cover(region)
        terms = np.column_stack([np.ones(len(points)), points - at[:2]])
        return np.linalg.solve(terms.T * weights @ terms, self.loads(points, terms.T * weights))

    def loads(self, points: Floats, forces: Floats) -> Floats:
        """The modal loads of rows of upward forces at points (n, 2): (rows, modes)."""
        if not len(points):
            return np.zeros((len(forces), len(self.energies)))
        rows, beyond = self._basis_at(points)
        return (rows.T @ np.vstack([forces.T, *(beyond.T[..., None] * forces.T)])).T @ self._modes

    def probes(self, spots: list[BaseGeometry]) -> Floats:
        """Where to look for stress: in every cell, and at the middle and the edges of each spot."""
        pieces = self._splines.pieces
        whole = shapely.area(pieces) > 0.5 * np.median(shapely.area(pieces))
        bounds = np.array([self._local(spot).bounds for spot in spots]).reshape(-1, 2, 2)
        steps = np.array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
        reach = np.maximum(np.diff(bounds, axis=1) / 2, self.cell / 4)
        around = (bounds.mean(axis=1, keepdims=True) + steps * reach).reshape(-1, 2)
        around = around[shapely.contains_xy(self._splines.plan, around[:, 0], around[:, 1])]
        centres = shapely.get_coordinates(shapely.point_on_surface(pieces[whole]))
        return np.concatenate([centres, around]) @ self._turn.T

    def stresses(self, points: Floats, shapes: Floats) -> tuple[Floats, Floats]:
        """Moment and shear per width and unit D, on cuts facing eight ways: (n, 8, shapes)."""
        orders = [(2, 0), (0, 2), (1, 1), (3, 0), (1, 2), (2, 1), (0, 3)]
        combined, relative = self._combined(shapes), self.relative_rigidity(points)[:, None]
        found = self._splines.at(points @ self._turn, *orders) @ combined
        found = relative * found.reshape(len(orders), len(points), combined.shape[1])
        xx, yy, xy, xxx, xyy, xxy, yyy = found[:, :, None]
        cos, sin = np.cos(_DIRECTIONS)[:, None], np.sin(_DIRECTIONS)[:, None]
        curvature = xx * cos**2 + yy * sin**2 + 2 * xy * cos * sin
        moment = (1 - self.poisson) * curvature + self.poisson * (xx + yy)
        return moment, (xxx + xyy) * cos + (xxy + yyy) * sin
