"""A wave from the opposite heading is the complex conjugate, so half of the headings are enough."""

import numpy as np

from pondskater.basics import Complexes, Floats


class Opposites:
    def __init__(self, headings: Floats) -> None:
        opposed = np.tril(np.abs(np.cos((headings[:, None] - headings) / 2)) < 1e-10)
        is_own = np.count_nonzero(opposed, axis=1) == 0
        self.headings: Floats = headings[is_own]
        """Those that must be worked out."""
        firsts = np.where(is_own, np.arange(len(headings)), opposed.argmax(axis=1))
        # One that repeats an earlier heading has an earlier opposite, which may not be its own.
        is_mirrored = ~is_own & is_own[firsts]
        self._sources = (np.cumsum(is_own) - 1)[np.where(is_own[firsts], firsts, firsts[firsts])]
        self._turns = np.where(is_mirrored, -1j, 1j).astype(np.complex64)[:, None]

    def combined(self, cosines: Complexes, sines: Complexes) -> Complexes:
        """For all headings, from what the real and the imaginary part of each wave give.

        All are (..., headings, n).
        """
        return cosines[..., self._sources, :] + self._turns * sines[..., self._sources, :]
