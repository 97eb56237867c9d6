"""At which frequencies a motion has its variance, and whether waves or gusts bring it."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import GRAVITY, Floats
from pondskater.solve.equations import each_frequency
from pondskater.solve.response import Response

_BAND = 0.1
"""Half the width of a peak, in log ω."""


@dataclass(frozen=True)
class Spectrum:
    """From the worst heading. The waves' frequencies come first, and then the gusts'."""

    frequencies: Floats
    variances: Floats
    wave_count: int

    @property
    def gust_share(self) -> float:
        return float(self.variances[self.wave_count :].sum() / max(self.variances.sum(), 1e-300))

    def near(self, frequencies: Floats) -> Floats:
        """The variance in a band round each frequency."""
        return np.exp(-((np.log(frequencies[:, None] / self.frequencies) / _BAND) ** 2)) @ (
            self.variances
        )

    @property
    def peak(self) -> float:
        return float(self.frequencies[np.argmax(self.near(self.frequencies))])


def spectrum_of(
    response: Response, index: int, building: int | None, moves: Floats, leans: Floats
) -> Spectrum:
    """Of ω²·moves + g·leans, as a floor's felt acceleration is. Both are (k, freedoms)."""
    parts = []
    for motion in response.motions:
        harmonics = motion.of_body(index, building)
        rows = motion.frequencies[:, None, None] ** 2 * moves + GRAVITY * leans
        parts.append((np.abs(each_frequency(rows, harmonics)) ** 2).sum(axis=(2, 3)))
    variances = np.concatenate(parts, axis=1)
    return Spectrum(
        np.concatenate([motion.frequencies for motion in response.motions]),
        variances[np.argmax(variances.sum(axis=1))],
        parts[0].shape[1],
    )
