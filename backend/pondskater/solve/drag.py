"""The drag on a floater, as the linear damping that fits its motion in one weather."""

import numpy as np

from pondskater.basics import Complexes, Floats
from pondskater.environment.sea import Sea
from pondskater.hydrodynamics.drag import DragPatches
from pondskater.solve.excitation import Waves
from pondskater.solve.system import RIGID

_TOLERANCE = 0.02
"""Of a patch's speed, as a share of the fastest."""


class Drag:
    """One floater's drag, linearised for each heading on its patches' speed through the water."""

    def __init__(
        self, patches: DragPatches, sea: Sea, waves: Waves, is_moving: bool = True
    ) -> None:
        """Unless the water `is_moving` with the waves, it is at rest."""
        self._patches, self._density = patches, sea.density
        self._water: Complexes | None = None
        """Its speed at each patch, in single precision: (headings, patches, harmonics)."""
        self._water_variance = np.zeros((len(waves.spreading.index), len(patches.centres)))
        if is_moving:
            flow = patches.water_velocity(waves.frequencies, waves.spreading.directions, sea.depth)
            by_patch = flow.transpose(0, 2, 1)[waves.spreading.index].transpose(0, 2, 3, 1)
            water = np.multiply(by_patch, waves.amplitudes.astype(np.complex64), order="C")
            self._water = water.reshape(*self._water_variance.shape, -1)
            parts = self._water.view(np.float32)[:, :, None]
            self._water_variance += (parts @ parts.swapaxes(2, 3))[..., 0, 0]
        self._shape = (len(self._water_variance), RIGID, *waves.amplitudes.shape)
        self._deviation = np.sqrt(self._water_variance) + 1e-3

    @property
    def coefficients(self) -> Floats:
        return self._patches.linearised(self._deviation, self._density)

    @property
    def _weighted(self) -> Floats:
        return self._patches.motions.T * self.coefficients[:, None]

    @property
    def damping(self) -> Floats:
        """(headings, 6, 6)."""
        return self._weighted @ self._patches.motions

    @property
    def forces(self) -> Complexes | float:
        """Of the moving water, in the shape of the waves' excitation."""
        if self._water is None:
            return 0.0
        pushed = (self._weighted.astype(np.float32) @ self._water.view(np.float32)).view(
            np.complex64
        )
        return pushed.reshape(self._shape).transpose(0, 2, 1, 3)

    def speeds(self, frequencies: Floats, motions: Complexes) -> Floats:
        """The standard deviation of each patch's speed through the water, in m/s."""
        rows = self._patches.motions
        rates = np.repeat(-1j * frequencies, motions.shape[3])
        speeds = np.multiply(_by_component(motions), rates, order="C").view(float)
        own = rows @ (speeds @ speeds.transpose(0, 2, 1))
        if self._water is not None:
            own -= 2 * (self._water.view(np.float32) @ speeds.astype(np.float32).transpose(0, 2, 1))
        variance = self._water_variance + (own * rows).sum(axis=2)
        return np.sqrt(np.maximum(variance, 1e-12))

    def fits(self, speeds: Floats) -> bool:
        misfit = np.abs(speeds - self._deviation)
        return bool((misfit <= _TOLERANCE * speeds.max(axis=1, keepdims=True)).all())

    def fitted_as(self, other: "Drag") -> "Drag":
        self._deviation = other._deviation
        return self

    def refit(self, speeds: Floats, is_first: bool) -> None:
        # At resonance speed falls as the root of drag, and this mean then lands on the answer.
        self._deviation = speeds if is_first else speeds ** (3 / 4) * self._deviation ** (1 / 4)


def _by_component(values: Complexes) -> Complexes:
    """(headings, n, every component of every frequency)."""
    return values.transpose(0, 2, 1, 3).reshape(len(values), values.shape[2], -1)
