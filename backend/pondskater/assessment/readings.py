"""A measured value of a quantity that criteria can limit."""

from dataclasses import dataclass

import numpy as np

from pondskater.assessment.result import Swing
from pondskater.basics import Floats
from pondskater.response.analysis import Analysis
from pondskater.response.statistics import PEAK_FACTOR

UNITS = {
    "gm": "m",
    "tilt": "deg",
    "freeboard": "m",
    "keel_immersion": "m",
    "seabed_clearance": "m",
    "horizontal_acceleration": "m/s²",
    "vertical_acceleration": "m/s²",
}


@dataclass(frozen=True)
class Reading:
    quantity: str
    value: float | None
    where: str
    reserve: float | None = None
    """For a margin, how much of it there is in calm water."""


def worst(values: Floats) -> tuple[int, ...]:
    """The index of the largest value. Of several that are equal but for rounding, the first."""
    first = np.argmax(values >= values.max() - 1e-5 * abs(values.max()))
    return tuple(int(i) for i in np.unravel_index(first, values.shape))


def from_heading(analysis: Analysis, index: int) -> str:
    """Words to append to a place. In calm weather there are none."""
    if analysis.climate.is_calm:
        return ""
    return f", heading {round(np.degrees(analysis.headings[index])) % 360}°"


def swing(deviations: Floats) -> Swing:
    return Swing(rms=deviations.max(), peak=PEAK_FACTOR * deviations.max())
