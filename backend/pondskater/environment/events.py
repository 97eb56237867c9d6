"""The sea's events that have a beginning, after Spiering (2022)."""

import numpy as np

from pondskater.basics import Floats

TSUNAMI_HEIGHT, TSUNAMI_PERIOD = 0.5, 1080.0
STORM_GROWTH = 40 * 3600.0


def storm_growth(time: Floats, duration: float) -> Floats:
    """An S-curve from 0.001 to 0.999 of full height (6.86, whose printed rate is ten times it)."""
    return 1 / (1 + 999 ** np.clip(1 - 2 * time / duration, -50, 50))


def tsunami(time: Floats, height: float, period: float) -> Floats:
    """Equation 2.7, which rises in a quarter period. It starts earlier here, from true calm."""
    return height * 1000 ** -np.minimum((4 * time / period - 2) ** 2, 50)
