"""A hull's added mass, damping and wave forces at any frequency."""

from collections.abc import Callable

import numpy as np
import shapely
from scipy.interpolate import CubicSpline

from pondskater.basics import GRAVITY, Complexes, Floats, directions
from pondskater.environment.dispersion import wavenumber
from pondskater.geometry.panelling import panel_hull
from pondskater.geometry.solid import Solid
from pondskater.geometry.symmetry import mirror_images
from pondskater.hydrodynamics.sampling import highest_frequency, sample
from pondskater.hydrodynamics.short_waves import find_walls
from pondskater.hydrodynamics.solver import PanelSolver
from pondskater.quality import Resolution

_ALL = slice(None)


class WaveLoads:
    """Runs the panel method once, and interpolates. All results are per unit density.

    `hull` floats with the still water at z = 0, and `shapes` gives the displacement of points
    (..., 3) in each mode as (..., 3, modes). Above `cutoff` the panels no longer resolve the
    wave: added mass is held, and damping and force go over to their short-wave limits.
    """

    def __init__(
        self,
        hull: Solid,
        shapes: Callable[[Floats], Floats],
        depth: float,
        headings: Floats,
        lowest: float,
        resolution: Resolution,
    ) -> None:
        self.depth, self.headings = depth, headings
        self.panelling = panelling = panel_hull(hull, resolution.panels)
        points = panelling.panels.points[: panelling.hull_count]
        vectors = panelling.panels.vectors[: panelling.hull_count]
        self.cutoff = highest_frequency(panelling.size, depth)
        self.lowest = min(lowest, self.cutoff / 6)
        solver = PanelSolver(
            panelling.panels,
            panelling.hull_count,
            depth,
            mirror_images(panelling.panels, panelling.angle),
        )
        motions = shapes(points)
        found = sample(solver, (self.lowest, self.cutoff), headings, motions, resolution)
        self.frequencies = nodes = found.frequencies
        self._lift = -GRAVITY * np.einsum("pqd,pqdm->m", vectors, motions)
        self._added_mass = CubicSpline(nodes, found.added_mass)

        # The square root of the damping is what is interpolated, so it cannot turn negative.
        self._scale = np.sqrt(np.einsum("pqdm->m", motions**2))
        values, axes = np.linalg.eigh(found.damping / np.outer(self._scale, self._scale))
        self.negative_damping = float(max(0.0, -values.min()) / values.max())
        roots = (axes * np.sqrt(np.maximum(values, 0))[:, None]) @ axes.transpose(0, 2, 1)
        self._damping_root = CubicSpline(nodes, roots)

        # Short waves act on the side that they meet first. Without that phase, forces are smooth.
        reach = np.concatenate(panelling.waterline) @ directions(headings)[:, :2].T
        self._lead = 0.8 * reach.min(axis=0) + 0.2 * reach.max(axis=0)
        self._forces = CubicSpline(nodes, found.forces / self._lead_phase(nodes))
        draft = min(
            -points[..., 2].min(), (points * vectors)[..., 2].sum() / -vectors[..., 2].sum()
        )
        self._walls = find_walls(panelling.waterline, 2 * panelling.size, draft, shapes)
        limit = self._walls.forces(wavenumber(nodes[-1:], depth), headings)
        self._remainder = (found.forces[-1:] - limit) / self._lead_phase(nodes[-1:])

    @property
    def encloses_water(self) -> bool:
        """Whether the waterline has a hole, whose ring runs clockwise."""
        return any(not shapely.LinearRing(ring).is_ccw for ring in self.panelling.waterline)

    @property
    def weight(self) -> int:
        """Roughly the bytes that it holds."""
        splines = (self._added_mass, self._damping_root, self._forces)
        return (
            self.panelling.panels.triangles.nbytes
            + sum(each.c.nbytes for each in splines)
            + 1_000_000
        )

    def added_mass(self, frequencies: Floats) -> Floats:
        return self._added_mass(np.clip(frequencies, self.lowest, self.cutoff))

    def damping(self, frequencies: Floats) -> Floats:
        held = np.clip(frequencies, self.lowest, self.cutoff)
        root = self._damping_root(held) * self._scale
        fade = np.minimum(held / frequencies, frequencies / held) ** 3
        return root.transpose(0, 2, 1) @ root * fade[:, None, None]

    def forces(self, frequencies: Floats, which: list[int] | slice = _ALL) -> Complexes:
        """Per metre of amplitude, from some or all headings: (frequencies, headings, modes)."""
        held = np.clip(frequencies, self.lowest, self.cutoff)
        phase = self._lead_phase(np.maximum(frequencies, self.lowest))[:, which]
        forces = self._forces(held)[:, which] * phase
        short, long = frequencies > self.cutoff, frequencies < self.lowest
        if short.any():
            fade = (self.cutoff / frequencies[short, None, None]) ** 4
            limit = self._walls.forces(
                wavenumber(frequencies[short], self.depth), self.headings[which]
            )
            forces[short] = limit + self._remainder[:, which] * fade * phase[short]
        if long.any():
            # A very long wave only raises the water, tilts it, and accelerates it.
            ratio = (frequencies[long] / self.lowest)[:, None, None]
            slope = wavenumber(frequencies[long], self.depth) / wavenumber(held[long], self.depth)
            inertial = (np.real(forces[long]) - self._lift) * ratio**2
            forces[long] = self._lift + inertial + 1j * np.imag(forces[long]) * slope[:, None, None]
        return forces

    def _lead_phase(self, frequencies: Floats) -> Complexes:
        return np.exp(1j * np.outer(wavenumber(frequencies, self.depth), self._lead))[..., None]
