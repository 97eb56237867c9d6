"""The height of the disturbed water over points of one floater, in a sea that it responds to."""

from functools import reduce

import numpy as np

from pondskater.basics import Complexes, Floats, Ints, directions
from pondskater.hydrodynamics.simd import LANES
from pondskater.solve.elevation_kernel import sum_waves
from pondskater.solve.excitation import Waves
from pondskater.solve.water import Water


class RelativeElevation:
    """In metres, at places (n, 2) in the group's frame.

    `rises` (n, freedoms) is how the floater's own freedoms lift them. `motions` are in single
    precision: (frequencies, headings, components, the model's freedoms).
    """

    def __init__(
        self,
        water: Water,
        waves: Waves,
        motions: Complexes,
        index: int,
        places: Floats,
        rises: Floats,
    ) -> None:
        self._waves, self._motions, self._count = waves, motions, len(places)
        lanes = np.arange(len(places) + -len(places) % LANES) % len(places)
        travel = directions(waves.spreading.directions)[:, :2]
        self._reach = (travel @ places[lanes].T).astype(np.float32)
        if index in water.wet:
            self._gains, radiated = _disturbed(water, waves.frequencies, index, places, lanes)
        else:
            self._gains = np.zeros((len(motions), len(travel), 2, len(lanes)), np.float32)
            self._gains[:, :, 0], radiated = 1, np.zeros((), np.float32)
        shape = (len(motions), motions.shape[3], 2, len(lanes))
        self._by_freedom = radiated
        if radiated.shape != shape:
            self._by_freedom = np.zeros(shape, np.float32)
            self._by_freedom[:, water.freedoms] = radiated
        own = water.system.model.freedoms[index]
        self._by_freedom[:, own, 0] -= rises[lanes].T.astype(np.float32)

    def moments(self) -> Floats:
        """Of order 0 and 2: (2, headings, n)."""
        return self._summed(1)[1].astype(float)

    def harmonics(self) -> Complexes:
        """(frequencies, headings, components, n)."""
        parts = self._summed(len(self._motions))[0]
        return parts[..., 0, :] + 1j * parts[..., 1, :]

    def _summed(self, kept: int) -> tuple[Floats, Floats]:
        waves, lanes, ways = self._waves, self._reach.shape[1], self._waves.spreading.index
        harmonics = np.empty((kept, *ways.shape, 2, lanes), np.float32)
        moments = np.zeros((2, len(ways), lanes), np.float32)
        sum_waves(
            np.column_stack([waves.frequencies, waves.wavenumbers]),
            self._reach,
            self._gains,
            np.ascontiguousarray(ways),
            np.ascontiguousarray(waves.amplitudes),
            self._by_freedom,
            self._motions,
            harmonics,
            moments,
        )
        return harmonics[..., : self._count], moments[..., : self._count]


def _disturbed(
    water: Water, frequencies: Floats, index: int, places: Floats, lanes: Ints
) -> tuple[Floats, Floats]:
    """The gains by direction and the radiated waves by mode, at the places that `lanes` number."""
    found = []
    for database, share in water.blend:
        surface = database.surface
        pairs, shares = surface.stations.around(water.wet.index(index), places)
        stations, pairs = np.unique(pairs, return_inverse=True)
        at = (pairs.reshape(-1, 2)[lanes], shares[lanes], share)
        series = (surface.gains(stations, frequencies), surface.radiated(stations, frequencies))
        found.append([each.between(*at) for each in series])
    gains, radiated = (reduce(np.add, each) for each in zip(*found, strict=True))
    return gains, radiated
