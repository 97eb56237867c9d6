"""The sea state: its spectrum, and how it spreads over directions."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pondskater.basics import GRAVITY, Floats, Ints


@dataclass(frozen=True)
class Sea:
    depth: float
    density: float
    significant_height: float
    """At the design, so after any breakwater."""
    peak_period: float
    enhancement: float
    spreading: float | None

    @property
    def peak_frequency(self) -> float:
        return 2 * np.pi / self.peak_period

    def spectrum(self, frequency: Floats) -> Floats:
        """JONSWAP in m²·s, scaled so that its variance is exactly Hs²/16."""
        shape = _shape(np.maximum(frequency / self.peak_frequency, 0.1), self.enhancement)
        area = _area(self.enhancement) * self.peak_frequency
        return self.significant_height**2 / 16 * shape / area


def _shape(ratio: Floats, enhancement: float) -> Floats:
    width = np.where(ratio < 1, 0.07, 0.09)
    peak = enhancement ** np.exp(-0.5 * ((ratio - 1) / width) ** 2)
    return ratio**-5 * np.exp(-1.25 * ratio**-4) * peak


@lru_cache(64)
def _area(enhancement: float) -> float:
    ratios = np.geomspace(0.3, 100, 2000)
    return float(np.trapezoid(_shape(ratios, enhancement) * ratios, np.log(ratios)))


@dataclass(frozen=True)
class Spreading:
    """The wave directions that make up the sea from each heading."""

    directions: Floats
    index: Ints
    """Into `directions`: (headings, components)."""
    weights: Floats
    """Each component's share of the energy."""


def spread_over(headings: Floats, spreading: float | None) -> Spreading:
    """Spreads each heading as cosⁿ. Headings 15° apart share their directions."""
    offsets, weights = np.zeros(1), np.ones(1)
    if spreading is not None:
        # The lobe is about 1/√n radians wide, and the steps must be no wider than that.
        step = np.radians(15) / np.ceil(np.radians(15) * np.sqrt(spreading + 1))
        reach = int(np.ceil(np.pi / 2 / step - 1e-9)) - 1
        offsets = step * np.arange(-reach, reach + 1)
        weights = np.cos(offsets) ** spreading
        offsets, weights = offsets[weights > 1e-4], weights[weights > 1e-4]
    angles = (headings[:, None] + offsets).ravel()
    keys = np.round((angles - headings[0]) / (2 * np.pi) * 1_440_000).astype(int) % 1_440_000
    _, first, index = np.unique(keys, return_index=True, return_inverse=True)
    return Spreading(angles[first], index.reshape(len(headings), -1), weights / weights.sum())


def fetch_limited(wind_speed: float, fetch: float, depth: float) -> tuple[float, float]:
    """Hs and the peak period after Bretschneider, as Koekoek (2010) gives him."""
    scale = GRAVITY / wind_speed**2

    def growth(limit: float, by_depth: float, by_fetch: float) -> float:
        shoal = np.tanh(by_depth)
        return float(limit * shoal * np.tanh(by_fetch / shoal))

    height = growth(0.283, 0.53 * (scale * depth) ** 0.75, 0.0125 * (scale * fetch) ** 0.42)
    period = growth(7.54, 0.833 * (scale * depth) ** 0.375, 0.077 * (scale * fetch) ** 0.25)
    return height / scale, period * wind_speed / GRAVITY
