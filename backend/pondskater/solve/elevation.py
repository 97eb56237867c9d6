"""The height of the disturbed water over points of one floater, in a sea that it responds to."""

import numpy as np

from pondskater.basics import Complexes, Floats, directions, phasor
from pondskater.solve.excitation import Waves
from pondskater.solve.water import Water


def relative_elevations(
    water: Water, waves: Waves, motions: Complexes, index: int, places: Floats, rises: Floats
) -> Complexes:
    """Harmonics in metres: (frequencies, headings × components, n).

    `places` (n, 2) are in the group's frame, and `rises` (n, freedoms) is how the floater's own
    freedoms lift them. `motions` are (frequencies, headings × components, the model's freedoms).
    """
    frequencies, own = waves.frequencies, water.system.model.freedoms[index]
    reach = (directions(waves.spreading.directions)[:, :2] @ places.T).astype(np.float32)
    found = phasor(waves.wavenumbers[:, None, None].astype(np.float32) * reach)
    by_freedom = np.zeros((len(frequencies), motions.shape[2], len(places)), np.complex64)
    by_freedom[:, own] = -rises.T
    if index in water.wet:
        gains = []
        for database, share in water.blend:
            surface = database.surface
            pairs, shares = surface.stations.around(water.wet.index(index), places)
            stations, pairs = np.unique(pairs, return_inverse=True)
            at = (pairs.reshape(-1, 2), shares)
            gains.append(surface.gains(stations, frequencies).between(*at, share))
            radiated = surface.radiated(stations, frequencies).between(*at, share)
            by_freedom[:, water.freedoms] += radiated
        found *= sum(gains[1:], gains[0])
    ways = waves.spreading.index.ravel()
    if not np.array_equal(ways, np.arange(found.shape[1])):
        found = found[:, ways]
    amplitudes = np.tile(waves.amplitudes, len(waves.spreading.index))
    found *= amplitudes[..., None].astype(np.complex64)
    found += motions @ by_freedom
    return found
