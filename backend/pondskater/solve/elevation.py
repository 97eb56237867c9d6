"""The height of the disturbed water over points of one floater, in a sea that it responds to."""

import numpy as np

from pondskater.basics import Complexes, Floats, Ints, directions
from pondskater.hydrodynamics.simd import LANES
from pondskater.solve.elevation_kernel import sum_waves
from pondskater.solve.excitation import Waves
from pondskater.solve.water import Water

_Sum = tuple[Floats, Floats]
"""Weights (frequencies, terms), and terms (terms, n, real and imaginary, places)."""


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
        always = np.ones((len(motions), 1))
        lifts = np.zeros((1, motions.shape[3], 2, len(lanes)), np.float32)
        lifts[0, water.system.model.freedoms[index], 0] = -rises[lanes].T
        self._gains: list[_Sum] = []
        self._heights: list[_Sum] = [(always, lifts)]
        if index in water.wet:
            self._disturb(water, water.wet.index(index), places, lanes)
        else:
            self._gains.append((always, np.zeros((1, len(travel), 2, len(lanes)), np.float32)))
            self._gains[0][1][:, :, 0] = 1

    def _disturb(self, water: Water, member: int, places: Floats, lanes: Ints) -> None:
        for database, share in water.blend:
            surface, frequencies = database.surface, self._waves.frequencies
            pairs, shares = surface.stations.around(member, places)
            stations, pairs = np.unique(pairs, return_inverse=True)
            at = (pairs.reshape(-1, 2)[lanes], shares[lanes])
            gains = surface.gains(stations, frequencies)
            self._gains.append((share * gains.weights, gains.between(*at)))
            radiated = surface.radiated(stations, frequencies)
            heights = np.zeros((len(radiated.terms), *self._heights[0][1].shape[1:]), np.float32)
            heights[:, water.freedoms] = radiated.between(*at)
            self._heights.append((share * radiated.weights, heights))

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
            np.ascontiguousarray(waves.amplitudes),
            np.ascontiguousarray(ways),
            self._reach,
            _joined(self._gains),
            _joined(self._heights),
            self._motions,
            harmonics,
            moments,
        )
        return harmonics[..., : self._count], moments[..., : self._count]


def _joined(sums: list[_Sum]) -> tuple[Floats, Floats, Floats]:
    """The weights and the terms of all, and room for their sum."""
    weights, terms = zip(*sums, strict=True)
    joined = np.concatenate(terms)
    return np.ascontiguousarray(np.hstack(weights)), joined, np.empty_like(joined[0])
