"""Solves the system frequency by frequency, with the drag linearised for the sea state."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Complexes, Floats
from pondskater.environment.sea import Sea
from pondskater.hydrodynamics.drag import DragPatches
from pondskater.hydrodynamics.wave_loads import WaveLoads
from pondskater.response.loading import Loading, WaveLoading
from pondskater.response.system import System


@dataclass(frozen=True)
class Motion:
    """The response to one loading, in the shape of its forces."""

    system: System
    loading: Loading
    floater: Complexes

    def with_tower(self, index: int) -> Complexes:
        """The floater's freedoms followed by one building's modes."""
        coupling, receptance = self.system.mounts[index].condensation(self.loading.frequencies)
        load = 0 if self.loading.tower_forces is None else self.loading.tower_forces[index]
        modes = (load - coupling @ self.floater) * receptance[..., None]
        return np.concatenate([self.floater, modes], axis=2)


class Equations:
    """One loading's equations of motion, to be solved with any further damping."""

    def __init__(self, system: System, loading: Loading, loads: WaveLoads, density: float) -> None:
        self.system, self.loading = system, loading
        frequencies = loading.frequencies
        self._rate = 1j * frequencies[:, None, None]
        water = self._rate**2 * loads.added_mass(frequencies) - self._rate * loads.damping(
            frequencies
        )
        self._impedance = system.dry_impedance(frequencies) + density * water
        self._forces = loading.forces
        for mount, forces in zip(system.mounts, loading.tower_forces or [], strict=False):
            coupling, receptance = mount.condensation(frequencies)
            self._forces = (
                self._forces - (coupling * receptance[..., None]).transpose(0, 2, 1) @ forces
            )

    def solve(self, damping: Floats, forces: Complexes | float = 0.0) -> Motion:
        """`damping` is one matrix, or one for each heading."""
        if self.loading.damping is not None:
            damping = damping + self.loading.damping
        impedance = self._impedance - self._rate * damping[..., None, :, :]
        if damping.ndim == 2:
            floater = np.linalg.inv(impedance) @ (self._forces + forces)
        else:
            floater = np.linalg.solve(impedance, self._forces + forces)
        return Motion(self.system, self.loading, floater)


def linearise_drag(
    equations: list[Equations], waves: WaveLoading, patches: DragPatches, sea: Sea, damping: Floats
) -> tuple[list[Motion], Floats, bool]:
    """Iterates until the drag fits the speeds that it leads to. The waves' equations come first.

    Returns the motions, each patch's force per speed for each heading, and whether they settled.
    """
    frequencies, rows = waves.loading.frequencies, patches.motions
    water = waves.gather(patches.water_velocity(frequencies, waves.fan.directions, sea.depth))
    flow = _by_component(water)
    water_variance = (np.abs(flow) ** 2).sum(axis=2)
    deviation = np.sqrt(water_variance) + 1e-3
    motions, settled, drag = [], False, deviation
    for step in range(30):
        drag = patches.linearised(deviation, sea.density)
        weighted = rows.T * drag[:, None]
        matrix = damping + weighted @ rows
        pushed = (weighted @ flow).reshape(len(drag), -1, len(frequencies), water.shape[-1])
        motions = [equations[0].solve(matrix, pushed.transpose(0, 2, 1, 3))]
        motions += [others.solve(matrix) for others in equations[1:]]
        speeds = [
            _by_component(-1j * motion.loading.frequencies[:, None, None] * motion.floater)
            for motion in motions
        ]
        own = sum(np.real(speed @ speed.conj().transpose(0, 2, 1)) for speed in speeds)
        shared = np.real(flow @ speeds[0].conj().transpose(0, 2, 1))
        variance = water_variance + ((rows @ own - 2 * shared) * rows).sum(axis=2)
        found = np.sqrt(np.maximum(variance, 1e-12))
        if settled := bool((np.abs(found - deviation) <= 0.02 * found.max(1, keepdims=True)).all()):
            break
        # At resonance speed falls as the root of drag, and this mean then lands on the answer.
        deviation = found ** (3 / 4) * deviation ** (1 / 4) if step else found
    return motions, drag, settled


def _by_component(values: Complexes) -> Complexes:
    """(headings, n, every component of every frequency)."""
    return values.transpose(0, 2, 1, 3).reshape(len(values), values.shape[2], -1)
