"""How much people mind a motion at each frequency. Frequencies are in rad/s."""

import numpy as np

from pondskater.basics import Floats

SICK_PER_DOSE = 1 / 3
"""The percentage of unadapted adults who vomit, per m/s^1.5 of dose (ISO 2631-1, annex D)."""
EXPOSURE = 7200.0
"""The time in seconds over which the dose is gathered."""


def seasickness_weight(frequency: Floats) -> Floats:
    """Wf of ISO 2631-1: a band limit, an acceleration-velocity transition and an upward step."""
    hertz = frequency / (2 * np.pi)

    def resonator(corner: float, quality: float) -> Floats:
        return np.hypot(corner**2 - hertz**2, hertz * corner / quality)

    band = hertz**2 / resonator(0.08, 0.5**0.5) * 0.63**2 / resonator(0.63, 0.5**0.5)
    return band * 0.25**2 / resonator(0.25, 0.86) * resonator(0.0625, 0.8) / resonator(0.1, 0.8)


def sway_weight(frequency: Floats) -> Floats:
    """The inverse of ISO 10137's curve for horizontal sway (annex D), as 1 from 1 to 2 Hz.

    The curve starts at 0.06 Hz, and slower motion is judged as if it were at that frequency.
    """
    hertz = np.maximum(frequency / (2 * np.pi), 0.06)
    return np.minimum(np.minimum(hertz**0.445, 1), 2 / hertz)
