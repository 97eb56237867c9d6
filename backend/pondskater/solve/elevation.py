"""The height of the disturbed water over points of one floater, in a sea that it responds to."""

from itertools import pairwise

import numpy as np

from pondskater.basics import Complexes, Floats, Ints, directions
from pondskater.hydrodynamics.simd import LANES
from pondskater.hydrodynamics.surface import Series
from pondskater.parallel import parallel_map
from pondskater.solve.elevation_kernel import FAINT, sum_waves
from pondskater.solve.excitation import Waves
from pondskater.solve.water import Water

_PIECE = 1_000_000
"""So many numbers of a city's motions are worth a thread."""
_Part = tuple[Floats, Floats, Floats]
"""Weights (frequencies, terms), terms (terms, n, real and imaginary, sources), and each source's
share at each place (sources, places). A source is a station, or one of the floater's freedoms."""


class RelativeElevation:
    """In metres, at places (n, 2) in the group's frame.

    `rises` (n, freedoms) is how the floater's own freedoms lift them. `motions` are in single
    precision: (frequencies, headings, components, real and imaginary, the model's freedoms).
    """

    def __init__(
        self, water: Water, waves: Waves, motions: Floats, index: int, places: Floats, rises: Floats
    ) -> None:
        self._waves, self._count, size = waves, len(places), motions.shape[-1]
        self._motions = motions.reshape(len(motions), -1, size)
        lanes = np.arange(len(places) + -len(places) % LANES) % len(places)
        travel, always = directions(waves.spreading.directions)[:, :2], np.ones((len(motions), 1))
        self._reach = (travel @ places[lanes].T).astype(np.float32)
        own = np.zeros((1, size, 2, rises.shape[1]), np.float32)
        own[0, water.system.model.freedoms[index], 0] = np.eye(rises.shape[1])
        gains: list[_Part] = []
        heights: list[_Part] = [(always, own, -rises[lanes].T)]
        for database, share in water.blend if index in water.wet else []:
            surface = database.surface
            stations, mixing = surface.stations.mixing(water.wet.index(index), places)
            mixing = share * mixing[:, lanes]
            gains.append((*_apart(surface.gains(stations, waves.frequencies)), mixing))
            weights, by_mode = _apart(surface.radiated(stations, waves.frequencies))
            terms = np.zeros((len(by_mode), size, *by_mode.shape[2:]), np.float32)
            terms[:, water.freedoms] = by_mode
            heights.append((weights, terms, mixing))
        if not gains:
            undisturbed = np.tile(np.eye(2, 1, dtype=np.float32), (1, len(travel), 1, 1))
            gains.append((always, undisturbed, np.ones((1, len(lanes)))))
        self._gains, self._heights = _at_places(gains), _by_frequency(heights)

    def moments(self) -> Floats:
        """Of order 0 and 2: (2, headings, n)."""
        count = 1 + self._motions.size // _PIECE
        ends = np.linspace(0, len(self._motions), count + 1).astype(int)
        parts = parallel_map(lambda own: self._summed(slice(*own), 1)[1], pairwise(ends))
        return np.sum(parts, axis=0, dtype=float)

    def harmonics(self) -> Complexes:
        """(frequencies, headings, components, n)."""
        parts = self._summed(slice(None), len(self._motions))[0]
        return parts[..., 0, :] + 1j * parts[..., 1, :]

    def _summed(self, which: slice, kept: int) -> tuple[Floats, Floats]:
        waves, lanes, ways = self._waves, self._reach.shape[1], self._waves.spreading.index
        (weights, terms), (heights, rows, mixing) = self._gains, self._heights
        harmonics = np.empty((kept, *ways.shape, 2, lanes), np.float32)
        moments = np.zeros((2, len(ways), lanes), np.float32)
        sum_waves(
            np.column_stack([waves.frequencies[which], waves.wavenumbers[which]]),
            np.ascontiguousarray(waves.amplitudes[which]),
            np.ascontiguousarray(ways),
            self._reach,
            weights[which],
            terms,
            heights,
            rows[which],
            mixing,
            self._motions[which],
            harmonics,
            moments,
        )
        return harmonics[..., : self._count], moments[..., : self._count]


def _apart(series: Series) -> tuple[Floats, Floats]:
    weights, terms = series
    parts = np.ascontiguousarray(terms).view(np.float32).reshape(*terms.shape, 2)
    return weights, parts.transpose(0, 2, 3, 1)


def _at_places(parts: list[_Part]) -> tuple[Floats, Floats]:
    """The weights of all, and their terms (terms, n, 2, places)."""
    terms = [
        (own.reshape(-1, len(mixing)) @ mixing.astype(np.float32)).reshape(*own.shape[:3], -1)
        for _, own, mixing in parts
    ]
    return np.ascontiguousarray(np.hstack([part[0] for part in parts])), np.concatenate(terms)


def _by_frequency(parts: list[_Part]) -> tuple[Floats, Ints, Floats]:
    """The sums (rows, n, 2 × sources), each frequency's row, and the sources' shares.

    All short waves share one row. Where it is less work, the sources are the places themselves,
    and there are no shares.
    """
    every = np.hstack([part[0] for part in parts])
    is_new = np.append(True, (every[1:] != every[:-1]).any(axis=1))
    by_part = []
    for weights, terms, _ in parts:
        own = np.where(np.abs(weights[is_new]) > FAINT, weights[is_new], 0).astype(np.float32)
        by_part.append((own @ terms.reshape(len(terms), -1)).reshape(-1, terms.shape[3]))
    sums = np.hstack(by_part)
    mixing = np.ascontiguousarray(np.vstack([part[2] for part in parts]), np.float32)
    size, (sources, places) = parts[0][1].shape[1], mixing.shape
    if size * places < sources * (size + places):
        sums, mixing = sums @ mixing, mixing[:0]
    return sums.reshape(is_new.sum(), size, -1), np.cumsum(is_new) - 1, mixing
