"""Puts a floating body in its waves and gusts."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Complexes, Floats
from pondskater.environment.sea import fan_out
from pondskater.hydrodynamics.drag import DragPatches, drag_patches
from pondskater.hydrodynamics.wave_loads import WaveLoads
from pondskater.hydrostatics.buoyancy import Immersion
from pondskater.quality import Resolution
from pondskater.response.loading import (
    LONGEST_WAVE,
    Loading,
    WaveLoading,
    gust_loading,
    wave_grid,
    wave_loading,
)
from pondskater.response.model import Body, Climate
from pondskater.response.modes import LEAST_DAMPING, Modes, modal_damping, natural_modes
from pondskater.response.motion import Equations, Motion, linearise_drag
from pondskater.response.statistics import Covariance
from pondskater.response.system import System, assemble
from pondskater.response.windage import Windage

_LOWEST_FREQUENCY = 0.12


@dataclass(frozen=True)
class Drag:
    patches: DragPatches
    coefficients: Floats
    """Each patch's force per speed, for each heading."""
    settled: bool


@dataclass(frozen=True)
class Dynamics:
    climate: Climate
    headings: Floats
    system: System
    loads: WaveLoads
    modes: Modes
    waves: WaveLoading
    motions: list[Motion]
    """In the waves, and then in gusts if there is wind."""
    damping: Floats
    drag: Drag | None

    def covariance(self, building: int | None = None) -> Covariance:
        """Of the floater's freedoms, followed by one building's modes if it is named."""
        return Covariance.of(
            (m.loading.frequencies, m.floater if building is None else m.with_tower(building))
            for m in self.motions
        )

    def rise_deviation(self, points: Floats, against_wave: bool) -> Floats:
        """Of the height of points of the hull, above the wave or not: (headings, points)."""
        points = self.system.still.to_water(points)
        rows = self.system.displacements(points)[:, 2]
        variance = np.zeros((len(self.headings), len(points)))
        for index, motion in enumerate(self.motions):
            rise = np.tensordot(motion.floater, rows, (2, 1))
            if against_wave and index == 0:
                rise -= self.waves.elevation(points).transpose(0, 1, 3, 2)
            variance += (np.real(rise) ** 2 + np.imag(rise) ** 2).sum(axis=(1, 2))
        return np.sqrt(variance)

    def in_regular_waves(self, heading: int, frequencies: Floats) -> Motion:
        """The response to waves of unit amplitude from one heading, with the sea state's drag."""
        sea, fan = self.climate.sea, self.waves.fan
        direction = fan.index[heading, fan.index.shape[1] // 2]
        forces: Complexes = sea.density * self.loads.forces(frequencies)[:, direction]
        damping = self.damping
        if self.drag is not None:
            patches = self.drag.patches
            weighted = patches.motions * self.drag.coefficients[heading, :, None]
            water = patches.water_velocity(frequencies, fan.directions[[direction]], sea.depth)
            forces, damping = forces + water[0] @ weighted, damping + patches.motions.T @ weighted
        loading = Loading(frequencies, forces[None, :, :, None])
        return Equations(self.system, loading, self.loads, sea.density).solve(damping)


def solve_dynamics(
    body: Body,
    still: Immersion,
    climate: Climate,
    headings: Floats,
    windage: Windage,
    resolution: Resolution,
) -> Dynamics:
    sea = climate.sea
    system, fan = assemble(body, still, sea.density), fan_out(headings, sea.spreading)
    lowest = min(_LOWEST_FREQUENCY, LONGEST_WAVE * sea.peak_frequency)
    loads = WaveLoads(
        system.hull, system.displacements, sea.depth, fan.directions, lowest, resolution
    )
    modes = natural_modes(system, loads, sea.density)
    viscous, step = body.viscous_damping or 0.0, resolution.integration_step
    damping = modal_damping(system, modes, max(viscous, LEAST_DAMPING))

    length = 2 * float(np.linalg.norm(system.hull.vertices[:, :2], axis=1).max())
    waves = wave_loading(sea, fan, loads, wave_grid(sea, length, modes, step))
    loadings = [waves.loading]
    if climate.wind.speed > 0:
        loadings.append(gust_loading(system, windage, climate.wind, modes, step))
    equations = [Equations(system, loading, loads, sea.density) for loading in loadings]
    if body.viscous_damping is None:
        patches = drag_patches(loads.panelling, system.displacements)
        motions, coefficients, settled = linearise_drag(equations, waves, patches, sea, damping)
        drag = Drag(patches, coefficients, settled)
    else:
        motions, drag = [each.solve(damping) for each in equations], None
    return Dynamics(climate, headings, system, loads, modes, waves, motions, damping, drag)
