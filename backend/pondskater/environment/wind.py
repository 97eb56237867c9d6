"""Wind over open water, after EN 1991-1-4 with terrain category 0."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats

AIR_DENSITY = 1.25
ROUGHNESS = 0.003
LOWEST, HIGHEST = 1.0, 200.0
"""The heights between which the standard gives the profile."""
_COHERENCE_DECAY = 9.2
"""The decay rate of coherence that Annex B's admittances (B.7, B.8) integrate."""


@dataclass(frozen=True)
class Wind:
    speed: float
    """The 10-minute mean at 10 m."""

    @property
    def gust_deviation(self) -> float:
        """The standard deviation of the speed (4.6), the same at every height."""
        return self.speed / np.log(10 / ROUGHNESS)

    def mean_speed(self, height: Floats) -> Floats:
        """The logarithmic profile (4.4)."""
        return self.gust_deviation * np.log(np.maximum(height, LOWEST) / ROUGHNESS)

    def gust_spectrum(self, frequency: Floats, height: Floats) -> Floats:
        """The spectrum of the speed per rad/s (B.1, B.2)."""
        length = 300 * (np.maximum(height, LOWEST) / 200) ** (0.67 + 0.05 * np.log(ROUGHNESS))
        reduced = frequency / (2 * np.pi) * length / self.mean_speed(height)
        return self.gust_deviation**2 * 6.8 * reduced / (1 + 10.2 * reduced) ** (5 / 3) / frequency

    def decay(self, frequency: Floats, height: Floats) -> Floats:
        """The rate per metre at which gusts lose their coherence."""
        return _COHERENCE_DECAY * frequency / (2 * np.pi) / self.mean_speed(height)

    def band_spectra(self, frequency: Floats, edges: Floats) -> Floats:
        """The cross-spectra of the speed averaged over bands of height: (frequencies, n, n)."""
        middles, frequency = (edges[1:] + edges[:-1]) / 2, frequency[:, None]
        depths = self.decay(frequency, middles) * np.diff(edges)
        tops = np.cumsum(depths, axis=1)
        gaps = (tops - depths)[:, None, :] - tops[:, :, None]
        leaving = -np.expm1(-depths) / depths
        coherence = np.exp(-np.maximum(np.maximum(gaps, gaps.transpose(0, 2, 1)), 0))
        coherence *= leaving[:, None, :] * leaving[:, :, None]
        bands = np.arange(len(middles))
        coherence[:, bands, bands] = admittance(depths)
        amplitude = np.sqrt(self.gust_spectrum(frequency, middles))
        return coherence * amplitude[:, None, :] * amplitude[:, :, None]


def admittance(decay: Floats) -> Floats:
    """The mean coherence over a length across which it falls by e^−decay (B.7, with 2η)."""
    decay = np.maximum(decay, 1e-5)
    return 2 * (decay + np.expm1(-decay)) / decay**2
