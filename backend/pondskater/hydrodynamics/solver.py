"""The direct panel method: Green's theorem for the potential on the hull, with a lid.

On the hull 2πφ − ∫φ ∂G/∂n + K ∫μ G = −∫G ∂φ/∂n. The same sum, with 4πμ for 2πφ, vanishes on
the lid. That gives the water inside the hull no sloshing modes, and so no irregular frequencies.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import hadamard, lapack

from pondskater.basics import GRAVITY, Complexes, Floats, Ints, directions
from pondskater.environment.dispersion import pressure_decay, wavenumber
from pondskater.errors import DesignError
from pondskater.geometry.panels import Panels
from pondskater.hydrodynamics import kernels
from pondskater.hydrodynamics.green import make_grid, wave_tables
from pondskater.parallel import WORKERS, checkpoint, parallel_map

_lapack: Any = lapack
MOST_BYTES = 6e9
_MATRIX_BYTES = 150_000_000
"""The most that the influence matrices take at any time."""


@dataclass(frozen=True)
class Coefficients:
    """Per unit density of the water. Wave forces are per metre of amplitude."""

    frequencies: Floats
    added_mass: Floats
    damping: Floats
    forces: Complexes
    """(frequencies, headings, modes), with the wave's crest at the origin at time zero."""

    def merged(self, other: "Coefficients") -> "Coefficients":
        order = np.argsort(np.concatenate([self.frequencies, other.frequencies]))
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Coefficients(*(np.concatenate(pair)[order] for pair in pairs))


class PanelSolver:
    """Solves one set of panels at any frequencies. What they share is computed once.

    Any flow round a hull with mirror planes is a sum of even and odd ones. Each is solved on one
    half or quarter of the panels, which `images` lists with their mirror images.
    """

    def __init__(
        self, panels: Panels, hull_count: int, depth: float, images: Ints | None = None
    ) -> None:
        self.panels, self.hull_count, self.depth = panels, hull_count, depth
        self._images = np.arange(len(panels))[:, None] if images is None else images
        self._signs = hadamard(self._images.shape[1]).astype(np.float32)
        own = self._images[:, :1] == self._images
        # A panel that a plane cuts in two is its own image: it counts once, and not in odd flows.
        self._shares = (own @ self._signs > 0).T / own.sum(axis=1)
        self._wet = int((self._images[:, 0] < hull_count).sum())
        needed = 140 * len(panels) * len(self._images)
        if needed > MOST_BYTES:
            raise DesignError(
                f"The design needs {len(panels):,} panels and about {needed / 1e9:.0f} GB, and "
                f"the most is {MOST_BYTES / 1e9:.0f} GB. "
                "Use sketch quality, fewer floaters or columns, or a symmetric layout.",
                "floaters",
            )
        self._fixed = self._rankine_parts()

    def solve(self, frequencies: Floats, headings: Floats, shapes: Floats) -> Coefficients:
        """`shapes` is how each mode moves the hull's Gauss points: (panels, 4, 3, modes)."""
        fluxes = np.einsum("pqd,pqdm->pqm", self.panels.vectors[: self.hull_count], shapes)
        return self.solve_fluxes(frequencies, headings, fluxes)

    def solve_fluxes(self, frequencies: Floats, headings: Floats, fluxes: Floats) -> Coefficients:
        # The kernel takes as long over one frequency as over four.
        per_batch = max(4, _MATRIX_BYTES // (16 * self._images.size * len(self._images)))
        batches = np.array_split(frequencies, int(np.ceil(len(frequencies) / per_batch)))
        count, mirrors = self._images.shape
        space = np.empty((len(batches[0]), mirrors, 2, count, count), np.complex64)
        parts = []
        for batch in batches:
            matrices = self._influence(batch, space[: len(batch)])
            shares = np.array_split(np.arange(len(batch)), min(WORKERS, len(batch)))
            jobs = [(batch[s], matrices[s[0] : s[-1] + 1]) for s in shares]
            parts += parallel_map(lambda job: self._solve_batch(*job, headings, fluxes), jobs)
        radiation, forces = (np.concatenate(part) for part in zip(*parts, strict=True))
        radiation = (radiation + radiation.transpose(0, 2, 1)) / 2
        damping = np.imag(radiation) * frequencies[:, None, None]
        return Coefficients(frequencies, np.real(radiation), damping, forces)

    def _rankine_parts(self) -> Floats:
        """∫1/r over all images, the fixed part of the system, and ∫n_z/r₁."""
        panels, hull, solved = self.panels, self.hull_count, self._images[:, 0]

        def influence(targets: Floats) -> Floats:
            out = np.empty((3, len(targets), len(panels)))
            shape = (panels.triangles, panels.starts, panels.centres, panels.areas, panels.radii)
            kernels.rankine(targets, *shape, panels.points, panels.vectors, out)
            return out

        images = [panels.centres[solved], panels.centres[solved] * [1, 1, -1]]
        if np.isfinite(self.depth):
            images.append(images[1] - [0, 0, 2 * self.depth])
        direct, surface, *seabed = parallel_map(influence, images)
        system, diagonal = -(direct[1] + surface[1]), (np.arange(len(solved)), solved)
        system[:, hull:] = 0
        # A hull and its image make a closed surface, so each row's solid angles are known in
        # sum. That gives the diagonal even where a curved panel's centre is off the surface.
        system[diagonal] = 0
        system[diagonal] = 4 * np.pi - (solved < hull) * system.sum(axis=1)
        sources = direct[0] + surface[0]
        for image in seabed:
            sources += image[0]
            system[:, :hull] -= image[1, :, :hull]
        return np.ascontiguousarray(np.stack([sources.T, system.T, surface[2].T]), np.float32)

    def _solve_batch(
        self, frequencies: Floats, matrices: Complexes, headings: Floats, fluxes: Floats
    ) -> tuple[Complexes, Complexes]:
        hull, modes, wet = self.hull_count, fluxes.shape[-1], self._wet
        images, mirrors = self._images[:wet].T, len(self._signs)
        panel_fluxes, areas = fluxes.sum(axis=1).astype(np.float32), self.panels.areas[:hull, None]
        weights = (self._shares[:, :wet, None] / (mirrors * areas[images[0]])).astype(np.float32)
        receivers = (
            np.tensordot(self._signs, panel_fluxes[images], 1)
            .transpose(0, 2, 1)
            .astype(np.complex64)
        )
        points, vectors = self.panels.points[:hull], self.panels.vectors[:hull]
        reach, facing = (
            (part @ directions(headings).T).astype(np.float32) for part in (points, vectors)
        )
        each_flux, rising = fluxes.reshape(-1, modes).T.astype(np.float32), vectors[..., 2].copy()
        pressure = np.empty((hull, 4, 2 * len(headings)), np.float32)
        incoming = np.empty((hull, 2 * len(headings)), np.float32)
        dead = [np.flatnonzero(shares == 0) for shares in self._shares]
        radiation, forces = [], []
        for k, pairs in zip(wavenumber(frequencies, self.depth).tolist(), matrices, strict=True):
            checkpoint()
            phase, decay = k * reach, pressure_decay(np.array(k), points[..., 2], self.depth)
            kernels.incoming(
                k,
                np.array([np.cos(phase), np.sin(phase)]),
                facing,
                rising,
                *decay,
                pressure,
                incoming,
            )
            velocities = np.concatenate([panel_fluxes, -incoming.view(np.complex64)], axis=1)[
                images
            ]
            velocities = (self._signs @ velocities.reshape(mirrors, -1).view(np.float32)).view(
                np.complex64
            )
            velocities = velocities.reshape(mirrors, wet, -1) * weights
            loads = np.zeros((modes, velocities.shape[-1]), complex)
            for symmetry, (sources, system) in enumerate(pairs):
                # The unknown of a panel in a plane comes out as a share of its potential.
                system[dead[symmetry], dead[symmetry]] = 1
                known = -(velocities[symmetry].T @ sources[:wet]).T
                loads -= receivers[symmetry] @ _lapack.cgesv(system.T, known, True, True)[2][:wet]
            radiation.append(loads[:, :modes])
            incident = (each_flux @ pressure.reshape(4 * hull, -1)).view(np.complex64)
            forces.append(GRAVITY * (loads[:, modes:] - incident).T)
        return np.array(radiation), np.array(forces)

    def _influence(self, frequencies: Floats, out: Complexes) -> Complexes:
        panels, corners = self.panels, self.panels.triangles.reshape(-1, 3)
        grid = make_grid(
            float(np.linalg.norm(np.ptp(corners[:, :2], axis=0))),
            -float(corners[:, 2].min()),
            float(np.median(panels.areas / panels.radii)) / 4,
            float(wavenumber(frequencies, self.depth).max()),
        )
        # The kernel works on eight frequencies at a time, so the tables are padded to suit.
        padding = -len(frequencies) % 8
        first, second = (
            np.pad(table.astype(np.complex64), [(0, 0)] * 3 + [(0, padding)])
            .view(np.float32)
            .reshape(*table.shape[:2], 6 * (len(frequencies) + padding))
            for table in wave_tables(grid, frequencies, self.depth)
        )
        shape = (
            panels.centres[self._images[:, 0]],
            self._images,
            self._signs,
            panels.areas,
            panels.points,
            panels.vectors,
        )
        tables = (
            first,
            second,
            np.array([grid.radial.mapping, grid.summed.mapping, grid.apart.mapping]),
            grid.nearest,
        )
        deep, on_hull = (
            (frequencies**2 / GRAVITY).astype(np.float32),
            np.arange(len(panels)) < self.hull_count,
        )

        def fill(columns: Ints) -> None:
            checkpoint()
            kernels.waves(
                *shape, *tables, self._fixed, deep, on_hull, columns[0], columns[-1] + 1, out
            )

        count = len(self._images)
        parallel_map(
            fill,
            np.array_split(
                np.arange(count), min(count, WORKERS * (1 + count * len(panels) // 40_000))
            ),
        )
        return out
