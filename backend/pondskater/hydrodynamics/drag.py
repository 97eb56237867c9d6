"""Drag on the hull, as Morison's quadratic term on a few dozen patches."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import Complexes, Floats, Mask, directions, phasor, sum_by
from pondskater.environment.dispersion import pressure_decay, wavenumber
from pondskater.geometry.panelling import Panelling
from pondskater.geometry.plan import turn_about_z

DRAG_COEFFICIENT = 1.0
_DIVISIONS = 4
_ALL = slice(None)


@dataclass(frozen=True)
class DragPatches:
    centres: Floats
    normals: Floats
    spreads: Floats
    """The variance of each patch's extent in plan: (patches, 2, 2)."""
    drag_areas: Floats
    motions: Floats
    """How far each mode moves each patch along its normal: (patches, modes)."""

    def water_velocity(self, frequencies: Floats, headings: Floats, depth: float) -> Complexes:
        """Of a wave of unit amplitude, along the normals: (headings, frequencies, patches)."""
        k, travel = wavenumber(frequencies, depth), directions(headings)
        speed = frequencies / np.tanh(k * depth)
        # Frequencies are the longest axis, and so the innermost.
        decays = pressure_decay(k, self.centres[:, 2:], depth)
        cosh, sinh = (np.where(each < 1e-12, 0, speed * each).astype(np.float32) for each in decays)
        squares = (travel[:, :2, None] * travel[:, None, :2]).reshape(-1, 4)
        facing, reach, spread = (
            each.astype(np.float32)[..., None]
            for each in (
                travel @ self.normals.T,
                travel @ self.centres.T,
                squares @ self.spreads.reshape(-1, 4).T,
            )
        )
        k = k.astype(np.float32)
        # A wave shorter than the patch averages out over it.
        mean = np.exp(np.maximum(-(k**2) / 2 * spread, -25))
        found = np.empty(mean.shape, np.complex64)
        found.real = facing * cosh * mean
        found.imag = -self.normals[:, 2:].astype(np.float32) * sinh * mean
        found *= phasor(k * reach)
        return found.transpose(0, 2, 1)

    def moved(self, offset: Floats) -> "DragPatches":
        return replace(self, centres=self.centres + offset)

    def linearised(self, deviation: Floats, density: float) -> Floats:
        """Force per speed that dissipates the same in a Gaussian sea: ½ρ·Cd·A·√(8/π)·σ."""
        return 0.5 * density * self.drag_areas * np.sqrt(8 / np.pi) * deviation


def drag_patches(
    panelling: Panelling, shapes: Callable[[Floats], Floats], kept: Mask | slice = _ALL
) -> DragPatches:
    """Groups the hull's Gauss points by where they lie and which way they face."""
    points = panelling.panels.points[: panelling.hull_count][kept].reshape(-1, 3)
    vectors = panelling.panels.vectors[: panelling.hull_count][kept].reshape(-1, 3)
    turn = turn_about_z(panelling.angle)
    local, facing = points @ turn, vectors @ turn
    place = (local - local.min(axis=0)) / np.maximum(np.ptp(local, axis=0), 1e-12)
    cell = np.minimum(place * _DIVISIONS + 1e-6, _DIVISIONS - 1).astype(int)
    axis = np.argmax(np.abs(facing) * [1, 1.01, 1.02], axis=1)
    if np.ptp(local[:, 2]) < 0.3 * np.ptp(local[:, :2], axis=0).min():
        cell[:, 2] = 0
    side = 2 * axis + (facing[np.arange(len(axis)), axis] > 0)
    keys = np.column_stack([cell, side]) @ _DIVISIONS ** np.arange(4)
    used, labels = np.unique(keys, return_inverse=True)
    sizes = np.linalg.norm(vectors, axis=1)
    weights = (sizes / np.bincount(labels, sizes)[labels])[:, None]
    centres = sum_by(labels, points * weights, len(used))
    offsets = (points - centres[labels])[:, :2]
    total = sum_by(labels, vectors, len(used))
    areas = np.linalg.norm(total, axis=1)
    normals = total / np.maximum(areas, 1e-300)[:, None]
    # Two opposite walls share the drag of one projected area. A bottom has its own.
    share = (1 + normals[:, 2] ** 2) / 2
    return DragPatches(
        centres,
        normals,
        sum_by(labels, (offsets * weights)[:, :, None] * offsets[:, None], len(used)),
        DRAG_COEFFICIENT * share * areas,
        np.einsum("pd,pdm->pm", normals, shapes(centres)),
    )
