"""The panel method for many copies of one module. It gives what the plain solver gives.

What one copy induces at another depends only on the step between them, so it is computed once
for each step. The imaginary part of the Green function is a sum of a few plane waves. So only
the real part is factorised, at a quarter of the cost, and Woodbury's identity adds the rest.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from pondskater.basics import Complexes, Floats, Ints, Mask, directions
from pondskater.environment.dispersion import pressure_decay
from pondskater.geometry.panelling import Panelling
from pondskater.hydrodynamics.green import radiating_strength
from pondskater.hydrodynamics.influence import Influence
from pondskater.hydrodynamics.simd import compiled
from pondskater.hydrodynamics.solver import (
    Flows,
    PlaneWaves,
    Solver,
    own_terms,
    refuse_too_large,
    solved_in_place,
)
from pondskater.parallel import WORKERS

LATTICE_BYTES = 12 * WORKERS
"""For each pair of panels."""


@dataclass(frozen=True)
class Lattice:
    module: Panelling
    offsets: Floats
    exposed: Mask
    """Which of the module's hull panels each copy keeps: (copies, panels)."""

    @cached_property
    def steps(self) -> tuple[Floats, Ints]:
        """The steps between copies, and which one leads from each copy to each other."""
        steps = (self.offsets - self.offsets[:, None]).reshape(-1, 3)
        # The odd factor keeps round figures off the edges between cells.
        cells = np.round(steps / (1.37e-5 * self.module.size)) + 0.0
        _, first, which = np.unique(cells, axis=0, return_index=True, return_inverse=True)
        return steps[first], which.reshape(len(self.offsets), -1)

    @property
    def pairs(self) -> int:
        """Of panels, whose influence on each other is computed."""
        return len(self.steps[0]) * len(self.module.panels) ** 2

    def plane_waves(self, wavenumber: float) -> int:
        """The directions in a half turn whose mean gives J₀(kR) across it, to five digits."""
        reach = np.linalg.norm(self.module.panels.points[..., :2], axis=-1).max()
        phase = wavenumber * (np.linalg.norm(self.steps[0], axis=1).max() + 2 * reach)
        return int(phase / 2 + 2.5 * phase ** (1 / 3) + 2)


@compiled
def _repeat(pairs: Complexes, own: Ints, copies: Ints, between: Ints, out: Floats) -> None:
    """The real part of a whole matrix. Each panel is the module's panel `own` on one of `copies`,
    and `between` has the first target of the step from each copy to each other."""
    for j in range(len(out)):
        row, steps = pairs[own[j]], between[copies[j]]
        for i in range(out.shape[1]):
            out[j, i] = row[np.uint64(steps[np.uint64(copies[i])] + own[i])].real


class LatticeSolver(Solver):
    """`whole` holds every copy's exposed panels, and then every lid."""

    def __init__(self, whole: Panelling, lattice: Lattice, depth: float) -> None:
        module, hull = lattice.module.panels, lattice.module.hull_count
        count, (steps, between) = len(whole.panels), lattice.steps
        refuse_too_large(count, 200 * lattice.pairs + LATTICE_BYTES * count**2)
        influence = Influence(module, hull, depth, (steps[:, None] + module.centres).reshape(-1, 3))
        super().__init__(whole.panels, whole.hull_count, influence, np.arange(len(module))[:, None])

        lids = np.ones((len(between), len(module) - hull), bool)
        copies, own = np.hstack([np.nonzero(lattice.exposed), np.nonzero(lids) + np.c_[[0, hull]]])
        self._lattice = lattice
        self._places = (own, copies, between * len(module))
        angles = influence.solid_angles.T.reshape(len(steps), len(module), hull)
        sums = np.sum(
            [(angles @ kept)[to] for kept, to in zip(lattice.exposed, between, strict=True)], axis=0
        )
        self._diagonal = own_terms(sums[copies, own], own < hull)

    def _flows(self, panel_fluxes: Floats) -> Flows:
        hull, modes = panel_fluxes.shape
        areas = self.panels.areas[:hull, None].astype(np.float32)
        moving = sparse.csr_array((panel_fluxes / areas).T)

        def flows(k: float, pairs: Complexes, incoming: Complexes) -> Complexes:
            used = len(self.panels) if self._needs_lid(k) else hull
            sources, system = (np.empty((rows, used), np.float32) for rows in (hull, used))
            _repeat(pairs[0, 0], *self._places, sources)
            _repeat(pairs[0, 1], *self._places, system)
            system.flat[:: used + 1] += self._diagonal[:used]
            heard, of_sources, of_system = (each[:used] for each in self._imaginary_part(k))
            scattering = -incoming / areas
            known = np.vstack([moving @ sources, scattering.view(np.float32).T @ sources, heard.T])
            del sources
            found = solved_in_place(system.T, known.T)

            def parts(real: Floats) -> tuple[Complexes, Floats]:
                own, waves, rest = np.split(real, [modes, modes + 2 * incoming.shape[1]], axis=1)
                return np.hstack([own, waves[:, ::2] + 1j * waves[:, 1::2]]), rest

            unknowns, more = parts(found)
            sent, echo = parts(of_system.T @ found)
            pushed = np.vstack([moving @ of_sources, scattering.T @ of_sources]).T
            heard = 1j * np.linalg.solve(np.eye(len(echo)) + 1j * echo, pushed - sent)
            added = more @ np.ascontiguousarray(heard, np.complex64).view(np.float32)
            unknowns = np.ascontiguousarray(added).view(np.complex64) + unknowns
            return np.pad(unknowns, ((0, len(self.panels) - used), (0, 0)))

        return flows

    def _imaginary_part(self, k: float) -> tuple[Floats, Floats, Floats]:
        """U, V and W, which make it U·Vᵀ for the sources and U·Wᵀ for the system."""
        panels, hull, count = self.panels, self.hull_count, self._lattice.plane_waves(k)
        headings = np.pi * np.arange(count) / count
        pressure, flux = PlaneWaves(panels, len(panels), headings, self.depth).at(k)
        sources = pressure.mean(axis=1) * panels.areas[:, None].astype(np.float32)
        system = np.vstack([-flux[:hull], k * np.tanh(k * self.depth) * sources[hull:]])
        decay = pressure_decay(np.array(k), panels.centres[:, 2:], self.depth)[0]
        waves = decay * np.exp(1j * k * panels.centres @ directions(headings).T)
        heard = (radiating_strength(k, self.depth) / count * waves).view(float)
        return heard.astype(np.float32), sources[:hull], system.astype(np.float32)
