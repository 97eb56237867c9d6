"""The direct panel method: Green's theorem for the potential on the hull, with a lid.

On the hull 2πφ − ∫φ ∂G/∂n + K ∫μ G = −∫G ∂φ/∂n. The same sum, with 4πμ for 2πφ, vanishes on
the lid. That gives the water inside the hull no sloshing modes, and so no irregular frequencies.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import blas, lapack

from pondskater.basics import GRAVITY, Complexes, Floats, directions, phasor
from pondskater.environment.dispersion import pressure_decay, wavenumber
from pondskater.geometry.panels import Panels
from pondskater.hydrodynamics import kernels
from pondskater.hydrodynamics.green import make_grid, wave_tables
from pondskater.parallel import WORKERS, checkpoint, parallel_map

_blas: Any = blas
_lapack: Any = lapack
_MATRIX_BYTES = 300e6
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
    """Solves one set of panels at any frequencies. What they share is computed once."""

    def __init__(self, panels: Panels, hull_count: int, depth: float) -> None:
        self.panels, self.hull_count, self.depth = panels, hull_count, depth
        self._fixed = self._rankine_parts()

    def solve(self, frequencies: Floats, headings: Floats, shapes: Floats) -> Coefficients:
        """`shapes` is how each mode moves the hull's Gauss points: (panels, 4, 3, modes)."""
        fluxes = np.einsum("pqd,pqdm->pqm", self.panels.vectors[: self.hull_count], shapes)
        per_batch = np.clip(_MATRIX_BYTES // (16 * len(self.panels) ** 2 * WORKERS), 1, 16)
        batches = WORKERS * int(np.ceil(len(frequencies) / (per_batch * WORKERS)))
        parts = parallel_map(
            lambda batch: self._solve_batch(batch, headings, fluxes),
            np.array_split(frequencies, min(batches, len(frequencies))),
        )
        radiation, forces = (np.concatenate(part) for part in zip(*parts, strict=True))
        radiation = (radiation + radiation.transpose(0, 2, 1)) / 2
        damping = radiation.imag * frequencies[:, None, None]
        return Coefficients(frequencies, radiation.real, damping, forces)

    def _rankine_parts(self) -> Floats:
        """∫1/r over all images, the fixed part of the system, and ∫n_z/r₁."""
        panels, hull = self.panels, self.hull_count

        def influence(targets: Floats) -> Floats:
            out = np.empty((3, len(panels), len(panels)))
            shape = (panels.triangles, panels.starts, panels.centres, panels.areas, panels.radii)
            kernels.rankine(targets, *shape, panels.points, panels.vectors, out)
            return out

        images = [panels.centres, panels.centres * [1, 1, -1]]
        if np.isfinite(self.depth):
            images.append(images[1] - [0, 0, 2 * self.depth])
        direct, surface, *seabed = parallel_map(influence, images)
        system = -(direct[1] + surface[1])
        system[:, hull:] = 0
        # A hull and its image make a closed surface, so each row's solid angles are known in
        # sum. That gives the diagonal even where a curved panel's centre is off the surface.
        np.fill_diagonal(system, 0)
        diagonal = np.full(len(panels), 4 * np.pi)
        diagonal[:hull] -= system[:hull].sum(axis=1)
        np.fill_diagonal(system, diagonal)
        sources = direct[0] + surface[0]
        for image in seabed:
            sources += image[0]
            system[:, :hull] -= image[1, :, :hull]
        return np.ascontiguousarray(np.stack([sources.T, system.T, surface[2].T]), np.float32)

    def _solve_batch(
        self, frequencies: Floats, headings: Floats, fluxes: Floats
    ) -> tuple[Complexes, Complexes]:
        checkpoint()
        sources, systems = self._influence(frequencies)
        hull, modes = self.hull_count, fluxes.shape[-1]
        panel_fluxes, areas = fluxes.sum(axis=1), self.panels.areas[:hull, None]
        radiation, forces = [], []
        for index, k in enumerate(wavenumber(frequencies, self.depth)):
            checkpoint()
            pressure, incident_flux = self._incident(k, headings)
            velocities = np.concatenate([panel_fluxes, -incident_flux], axis=1) / areas
            known = _blas.cgemm(-1, sources[index].T, velocities)
            potentials = _lapack.cgesv(systems[index].T, known, overwrite_a=True)[2][:hull]
            loads = -panel_fluxes.T @ potentials
            radiation.append(loads[:, :modes])
            incident = np.tensordot(pressure, fluxes, ([0, 1], [0, 1]))
            forces.append(GRAVITY * (loads[:, modes:].T - incident))
        return np.array(radiation), np.array(forces)

    def _influence(self, frequencies: Floats) -> tuple[Complexes, Complexes]:
        panels, corners = self.panels, self.panels.triangles.reshape(-1, 3)
        grid = make_grid(
            float(np.linalg.norm(np.ptp(corners[:, :2], axis=0))),
            -float(corners[:, 2].min()),
            float(np.median(panels.areas / panels.radii)) / 4,
            float(wavenumber(frequencies, self.depth).max()),
        )
        first, second = (
            np.ascontiguousarray(table, np.complex64)
            .view(np.float32)
            .reshape(*table.shape[:2], 6 * len(frequencies))
            for table in wave_tables(grid, frequencies, self.depth)
        )
        sources = np.empty((len(frequencies), self.hull_count, len(panels)), np.complex64)
        systems = np.empty((len(frequencies), len(panels), len(panels)), np.complex64)
        kernels.waves(
            panels.centres,
            panels.areas,
            panels.points,
            panels.vectors,
            first,
            second,
            np.array([grid.radial.mapping, grid.summed.mapping, grid.apart.mapping]),
            grid.nearest,
            self._fixed,
            frequencies**2 / GRAVITY,
            self.hull_count,
            sources,
            systems,
        )
        return sources, systems

    def _incident(self, k: Floats, headings: Floats) -> tuple[Complexes, Complexes]:
        """The wave's pressure head at the Gauss points, and its gradient's flux through panels."""
        points = self.panels.points[: self.hull_count]
        vectors, travel = self.panels.vectors[: self.hull_count], directions(headings).T
        wave = phasor(k * points @ travel)
        cosh, sinh = pressure_decay(k, points[..., 2:], self.depth)
        flux = k * wave * (1j * cosh * (vectors @ travel) + sinh * vectors[..., 2:])
        return cosh * wave, flux.sum(axis=1)
