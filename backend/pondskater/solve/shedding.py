"""The force across the wind on slender buildings, as one more component of the gusts."""

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.environment.across_wind import SLENDER, Shedder
from pondskater.environment.wind import Wind
from pondskater.model.bodies import Superstructure
from pondskater.solve.windage import Strips
from pondskater.structure.drift import across_share


def is_slender(building: Superstructure) -> bool:
    return building.bluff.height > SLENDER[0] * building.bluff.upper_size


def across_wind(
    building: Superstructure, part: Strips, wind: Wind, travel: Floats, frequencies: Floats
) -> tuple[Floats, Floats]:
    """Its spectrum (headings, frequencies), and the load on each freedom (headings, freedoms).

    The force is spread as the mean pressure is, and acts together over the height.
    """
    headings, axis = np.arctan2(travel[:, 1], travel[:, 0]), building.tower.chain.storeys.axis
    shares = (part.points[..., 2] - axis[0, 2]) / (axis[-1, 2] - axis[0, 2])
    pattern = part.widths * wind.mean_speed(part.heights) ** 2
    pattern /= np.maximum((pattern * shares).sum(axis=1, keepdims=True), 1e-300)
    loads = part.total_loads(building.tower.chain, directions(headings + np.pi / 2), pattern)
    top = float(part.heights[-1] + axis[-1, 2] - part.points[0, -1, 2])
    spectra = Shedder.of(building.bluff, headings).spectra(frequencies, wind, top)
    return spectra, across_share(building.given_coefficient) * loads
