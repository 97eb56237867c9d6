"""The force of waves too short for the panels: they reflect from the walls that face them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import shapely

from pondskater.basics import GRAVITY, Complexes, Floats, directions, expand, phasor


@dataclass(frozen=True)
class Walls:
    """The waterline as straight pieces."""

    middles: Floats
    steps: Floats
    draft: float
    flux: Floats
    """Each mode's outward motion at the waterline, times the piece's length: (pieces, modes)."""
    flux_gradient: Floats
    """Its change per metre of height."""

    def forces(self, wavenumbers: Floats, headings: Floats) -> Complexes:
        """Per unit density and amplitude: (frequencies, headings, modes).

        On a lit wall the pressure doubles, and in the shadow there is none (physical optics).
        """
        travel, k = directions(headings)[:, :2], wavenumbers[:, None, None]
        facing = travel[:, 1:] * self.steps[:, 0] - travel[:, :1] * self.steps[:, 1]
        # A wall that the wave only grazes feels the wave itself, undoubled.
        lit = 1 + np.clip(facing / np.linalg.norm(self.steps, axis=1) / 0.2, -1, 1)
        along = np.sinc((k * (travel @ self.steps.T) / (2 * np.pi)).astype(np.float32))
        pressure = lit.astype(np.float32) * along * phasor(k * (travel @ self.middles.T))
        return -GRAVITY * (pressure @ self._at_depth(k))

    def damping(self, frequencies: Floats, wavenumbers: Floats) -> Floats:
        """Each piece radiates as a long wavemaker does (Havelock 1929): (frequencies, modes²)."""
        flux = self._at_depth(wavenumbers[:, None, None])
        lengths = np.linalg.norm(self.steps, axis=1)
        return 2 * frequencies[:, None, None] * flux.transpose(0, 2, 1) / lengths @ flux

    def _at_depth(self, k: Floats) -> Floats:
        """The flux, weighted down the wall as a wave decays."""
        fade = np.exp(-k * self.draft)
        moment = (fade * (1 + k * self.draft) - 1) / k**2
        return (1 - fade) / k * self.flux + moment * self.flux_gradient


def find_walls(
    waterline: list[Floats], size: float, draft: float, shapes: Callable[[Floats], Floats]
) -> Walls:
    """Pieces no longer than `size`. `shapes` gives the modes' displacements at points."""
    rings = [np.array(shapely.LinearRing(ring).simplify(size / 100).coords) for ring in waterline]
    starts = np.concatenate([ring[:-1] for ring in rings])
    steps = np.concatenate([np.diff(ring, axis=0) for ring in rings])
    counts = np.ceil(np.linalg.norm(steps, axis=1) / size).astype(int)
    owners, index = expand(counts)
    steps = steps[owners] / counts[owners, None]
    middles = starts[owners] + steps * (index + 0.5)[:, None]
    outward = np.column_stack([steps[:, 1], -steps[:, 0], np.zeros(len(steps))])
    top, bottom = (
        np.einsum("pd,pdm->pm", outward, shapes(np.column_stack([middles, np.full(len(steps), z)])))
        for z in (0.0, -draft)
    )
    return Walls(middles, steps, draft, top, (top - bottom) / draft)
