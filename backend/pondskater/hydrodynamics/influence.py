"""What panels induce at points: the matrices of the panel method."""

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats, Ints
from pondskater.environment.dispersion import wavenumber
from pondskater.geometry.panels import Panels, linear_form
from pondskater.hydrodynamics import kernels
from pondskater.hydrodynamics.green import make_grid, wave_splines
from pondskater.hydrodynamics.panel_rules import measure_sides
from pondskater.hydrodynamics.simd import LANES, aligned
from pondskater.hydrodynamics.wave_kernel import Sources, Table, make_workspace, waves
from pondskater.parallel import WORKERS, checkpoint, parallel_map


class Influence:
    """The part that does not depend on frequency is computed once."""

    def __init__(self, panels: Panels, hull_count: int, depth: float, targets: Floats) -> None:
        self.depth, self.targets = depth, targets
        self._targets = np.ascontiguousarray(targets.T)
        self.fixed = np.zeros((3, len(panels), len(targets)), np.float32)
        """∫1/r over all images, the fixed part of the system, and ∫n_z/r₁: (3, panel, target)."""
        self.solid_angles = np.empty((hull_count, len(targets)), np.float32)
        """Of the hull's panels and their images in the surface, from each target."""
        near = (panels.triangles, panels.starts, panels.centres, panels.radii)
        far = (panels.points, panels.vectors, panels.areas)
        seabed = -2 * depth if np.isfinite(depth) else 0.0

        def rankine(own: Ints) -> None:
            kernels.rankine(self._targets, seabed, own, near, far, self.fixed, self.solid_angles)

        parallel_map(rankine, self._pieces(len(panels)))
        points, vectors = linear_form(panels.points), 4 * linear_form(panels.vectors)
        sides = measure_sides(points, vectors, panels.areas)
        on_hull = np.arange(len(panels)) < hull_count
        self._sources = Sources(panels.areas, points, vectors, sides, on_hull)
        corners = panels.triangles.reshape(-1, 3)
        extent = [np.ptp(np.append(corners[:, axis], targets[:, axis])) for axis in (0, 1)]
        finest = float(np.median(panels.areas / panels.radii)) / 4
        self._sizes = (float(np.hypot(*extent)), -float(corners[:, 2].min()), finest)

    def fill(self, frequencies: Floats, images: Ints, signs: Floats, out: Complexes) -> None:
        """`out` is (frequencies, symmetries, sources' or system's matrix, panel, target)."""
        table = self._table(frequencies)

        def fill(own: Ints) -> None:
            checkpoint()
            space = make_workspace(table, len(self.targets), len(signs))
            waves(self._targets, own, images, signs, self._sources, table, self.fixed, space, out)

        parallel_map(fill, self._pieces(len(images)))

    def _pieces(self, sources: int) -> list[Ints]:
        """Each has sources from all over the hull, so that they take equally long."""
        count = min(sources, WORKERS * (1 + self.fixed[0].size // 1_000_000))
        return [np.arange(first, sources, count) for first in range(count)]

    def _table(self, frequencies: Floats) -> Table:
        """The kernel works on eight frequencies at a time, so the table is padded to suit."""
        k = float(wavenumber(np.array(frequencies.max()), self.depth))
        grid, count, lanes = make_grid(*self._sizes, k), len(frequencies), LANES // 2
        splines = wave_splines(grid, frequencies, self.depth)
        values = aligned((-(-count // lanes), *splines.shape[:3], LANES))
        for block, first in zip(values.view(np.complex64), range(0, count, lanes), strict=True):
            block[..., : count - first] = splines[..., first : first + lanes]
        factors = np.zeros((2, len(values) * lanes), np.complex64)
        factors[0], factors[1, :count] = 1, frequencies**2 / GRAVITY * (1 + 1j)
        levels = len(grid.summed.nodes) + 2
        return Table(values, levels, grid.mappings, grid.nearest, factors.view(np.float32), k)
