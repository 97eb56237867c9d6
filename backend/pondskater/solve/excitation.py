"""Waves and gusts as sets of independent harmonic loads, on grids that resolve every resonance."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import Complexes, Floats, rigid_displacements
from pondskater.environment.dispersion import wavenumber
from pondskater.environment.sea import Sea, Spreading
from pondskater.environment.wind import Wind, admittance
from pondskater.solve.gust_loads import GustLoad, summed
from pondskater.solve.mean import Mean
from pondskater.solve.quadrature import frequency_grid
from pondskater.solve.shedding import across_wind, is_slender
from pondskater.solve.steady_loads import find_holding
from pondskater.solve.system import RIGID, BodySystem, LinearSystem
from pondskater.solve.water import LONGEST_WAVE, Water
from pondskater.solve.windage import Strips, Windage

_GUST_BANDS = 6
_HOLDING_PERIOD = 60.0
"""Gusts slower than this are held like the mean wind. Faster ones move the floater freely."""


@dataclass(frozen=True)
class Resonances:
    frequencies: Floats
    widths: Floats
    """Half of each peak's, in rad/s."""
    highest_excited: float
    wandering: Floats
    """For each narrow peak that the headings move: the middle and half the breadth of its range
    in rad/s, and the points that the range needs: (3, peaks)."""

    def grid(
        self, band: tuple[float, float], count: Callable[[Floats], Floats], step: float
    ) -> tuple[Floats, Floats]:
        """As `frequency_grid`."""
        middles, breadths, points = self.wandering

        def with_ranges(frequencies: Floats) -> Floats:
            return (
                count(frequencies)
                + np.tanh((frequencies[:, None] - middles) / breadths) @ points / 2
            )

        poles, widths = np.append(self.frequencies, middles), np.append(self.widths, breadths)
        return frequency_grid(band, with_ranges, poles, widths, step)


@dataclass(frozen=True)
class Excitation:
    """The squares of the responses to all components add up to the variance."""

    frequencies: Floats
    forces: Complexes
    """On the model's freedoms: (headings, frequencies, freedoms, components)."""
    tower_forces: list[list[GustLoad]] | None = None
    """On each building's modes, by body."""
    damping: list[Floats] | None = None
    """That comes with the load, by body: (headings, 6, 6)."""
    bandwidths: Floats | None = None
    """What each frequency stands for, in rad/s."""
    base_forces: list[list[GustLoad]] | None = None
    """The forces and moments on each building as a whole, in its own axes, by body."""


@dataclass(frozen=True)
class Waves:
    """The incoming sea, as harmonics."""

    frequencies: Floats
    wavenumbers: Floats
    spreading: Spreading
    amplitudes: Floats
    """Their standard deviations in metres: (frequencies, components)."""

    def gather(self, per_direction: Complexes) -> Complexes:
        """From unit waves (directions, frequencies, n) to the shape of an excitation's forces."""
        amplitudes = self.amplitudes[:, None].astype(np.real(per_direction).dtype, copy=False)
        return per_direction[self.spreading.index].transpose(0, 2, 3, 1) * amplitudes

    def excitation(self, water: Water) -> Excitation:
        forces = water.excitation(self.frequencies).transpose(1, 0, 2)
        return Excitation(self.frequencies, self.gather(forces))

    def thinned(self, stride: int) -> "Waves":
        """Every `stride`-th harmonic, with the variance of them all."""
        some = slice(stride // 2, None, stride)
        amplitudes = np.sqrt(stride) * self.amplitudes[some]
        return Waves(self.frequencies[some], self.wavenumbers[some], self.spreading, amplitudes)


def incoming_waves(
    sea: Sea, spreading: Spreading, length: float, resonances: Resonances, step: float
) -> Waves:
    """`length` is the size in metres of all that floats, across which phases must be resolved."""
    peak = sea.peak_frequency
    # A small floater rides short waves, so its acceleration has a long tail.
    highest = max(7 * peak, min(2 * resonances.highest_excited, 15.0))

    def count(frequencies: Floats) -> Floats:
        phase = wavenumber(frequencies, sea.depth) * length
        summit = np.arcsinh((frequencies / peak - 1) / 0.1)
        return 10 * np.log(frequencies) + 2 * summit + 30 * np.arcsinh(phase / 25)

    frequencies, weights = resonances.grid((LONGEST_WAVE * peak, highest), count, step)
    amplitudes = np.sqrt(np.outer(sea.spectrum(frequencies) * weights, spreading.weights))
    return Waves(frequencies, wavenumber(frequencies, sea.depth), spreading, amplitudes)


def gust_excitation(
    system: LinearSystem, means: list[Mean], wind: Wind, resonances: Resonances, step: float
) -> Excitation:
    """Gusts, from the spectrum and the coherence of EN 1991-1-4 annex B, and the force across.

    A strip's force varies by 2·u/v of its mean. The speed u is averaged over a few bands of
    height, which all solids share. Slender buildings share one more component, across the wind.
    """
    sheds = any(is_slender(each) for own in system.bodies for each in own.body.buildings)
    density = 6 if sheds else 3
    band = (2e-3, max(6.0, min(1.5 * resonances.highest_excited, 30.0)))
    frequencies, weights = resonances.grid(band, lambda f: density * np.log(f), step)
    windage = {
        index: own
        for mean in means
        for index, own in zip(mean.still.members, mean.windage, strict=True)
    }
    top = max(part.heights.max() for own in windage.values() for part in own.in_wind)
    edges = np.linspace(0, 1.01 * max(top, 1e-3), _GUST_BANDS + 1)
    variances, patterns = np.linalg.eigh(wind.band_spectra(frequencies, edges))
    speeds = patterns * np.sqrt(np.maximum(variances, 0) * weights[:, None])[:, None]
    speeds = np.pad(speeds, ((0, 0), (0, 0), (0, int(sheds))))
    gusts = _Gusts(wind, frequencies, weights, edges, speeds, means[0].loads.travel)
    parts = [gusts.on_body(own, windage[index]) for index, own in enumerate(system.bodies)]
    forces = np.concatenate([part[0] for part in parts], axis=2)
    slowness = 1 / (1 + (frequencies * _HOLDING_PERIOD / (2 * np.pi)) ** 2)
    for mean in means:
        if not mean.still.model.moorings:
            totals, reactions = _holding(system, mean)
            forces -= slowness[:, None, None] * (reactions @ (totals @ forces))
    towers, damping = [part[1] for part in parts], [part[2] for part in parts]
    return Excitation(frequencies, forces, towers, damping, weights, [part[3] for part in parts])


def _holding(system: LinearSystem, mean: Mean) -> tuple[Floats, Floats]:
    """The rows that sum an assembly's load in plan (3, freedoms), and the columns that hold it."""
    members, holding = mean.still.members, find_holding(mean.still.model, mean.windage)
    motions, reactions = system.rigid_motions(members), np.zeros((system.model.size, 3))
    held = rigid_displacements(np.array([0, 0, -holding.depth]))
    for index, share in zip(members, holding.shares, strict=True):
        start = system.model.freedoms[index].start
        reactions[start : start + RIGID, :2] = share * held[:2].T
        reactions[start + 5, 2] = share
    totals = motions[:, [0, 1, 5]].T
    return totals, reactions @ np.linalg.inv(totals @ reactions)


@dataclass(frozen=True)
class _Gusts:
    wind: Wind
    frequencies: Floats
    bandwidths: Floats
    edges: Floats
    speeds: Floats
    """Of each band, in each independent component: (frequencies, bands, components)."""
    travel: Floats

    def on_strips(self, part: Strips, per_force: Floats) -> GustLoad:
        """From the loads of a unit force on each strip: (headings, strips, n)."""
        bands = np.clip(np.searchsorted(self.edges, part.heights) - 1, 0, _GUST_BANDS - 1)
        gain = (bands == np.arange(_GUST_BANDS)[:, None]) * 2 / self.wind.mean_speed(part.heights)
        share = part.forces / np.maximum(part.forces.sum(axis=1, keepdims=True), 1e-300)
        width, height = (share * part.widths).sum(axis=1), share @ part.heights
        decay = self.wind.decay(self.frequencies, height[:, None]) * width[:, None]
        return GustLoad(
            self.speeds, gain * part.forces[:, None] @ per_force, np.sqrt(admittance(decay))
        )

    def on_body(
        self, own: BodySystem, windage: Windage
    ) -> tuple[Floats, list[GustLoad], Floats, list[GustLoad]]:
        """Forces on it and its buildings' modes, the air's damping, and forces on their bases."""
        forces, per_force, tower_forces, base_forces = [], [], [], []
        for part in windage.hull:
            shapes = own.displacements(own.frame.to_level(part.points))
            per_force.append(np.einsum("hd,hsdn->hsn", self.travel, shapes))
            forces.append(self.on_strips(part, per_force[-1]))
        for building, part, mount in zip(
            own.body.buildings, windage.buildings, own.mounts, strict=True
        ):
            columns = np.hstack([mount.expansion, np.eye(len(mount.expansion), RIGID)])
            per_force.append(part.unit_loads(building.tower.chain, self.travel, columns))
            both = self.on_strips(part, per_force[-1])
            if is_slender(building):
                spectra, across = across_wind(
                    building, part, self.wind, self.travel, self.frequencies
                )
                amplitudes = np.sqrt(spectra * self.bandwidths)
                both = replace(both, across=(amplitudes, across @ columns))
            forces.append(both.on(slice(own.size)))
            tower_forces.append(both.on(slice(own.size, -RIGID)))
            base_forces.append(both.on(slice(-RIGID, None)))
        # A building that leans with the wind feels less of it, which damps the floater's roll.
        damping = np.zeros((len(self.travel), RIGID, RIGID))
        for part, arms in zip(windage.in_wind, per_force, strict=True):
            rates = 2 * part.forces / self.wind.mean_speed(part.heights)
            damping += (arms[..., :RIGID] * rates[..., None]).transpose(0, 2, 1) @ arms[..., :RIGID]
        return summed(forces), tower_forces, damping, base_forces
