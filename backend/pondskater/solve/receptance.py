"""From loads to motions at one frequency, in the least precision that is enough."""

from typing import Any

import numpy as np
from scipy.linalg import get_lapack_funcs

from pondskater.basics import Complexes, Floats

_ROUNDING = 2e-4
"""The most that single precision may be off, as a share of the motion."""
_FEWEST_SINGLE = 60
"""With fewer freedoms, trying single precision costs more than it saves."""


class Receptance:
    """The factors of an impedance (n, n), or its inverse where that is quicker.

    Single precision is tried on a known motion. It fails where joints are very stiff beside the
    inertia, and then double precision is taken.
    """

    def __init__(self, impedance: Complexes, weights: Floats, columns: int) -> None:
        """`weights` make the freedoms' squares comparable. It will take `columns` loads at once."""
        self._inverts = len(weights) <= 2 * columns
        if len(weights) >= _FEWEST_SINGLE:
            self._factorise(impedance.astype(np.complex64))
            known = np.exp(1j * np.arange(len(weights)) ** 2) / np.sqrt(weights)
            errors = np.abs(self(impedance @ known) - known) ** 2
            if weights @ errors <= _ROUNDING**2 * len(weights):
                return
        self._factorise(impedance.copy())

    def _factorise(self, matrix: Complexes) -> None:
        """LAPACK reads a matrix in C's order as its transpose, and so it needs no copy."""
        routines: Any = get_lapack_funcs(("getrf", "getri", "getrs"), (matrix,))
        factorise, invert, self._solve = routines
        self._factors, self._pivots, _ = factorise(matrix.T, overwrite_a=True)
        if self._inverts:
            self._factors = invert(self._factors, self._pivots, 64 * len(matrix), True)[0]

    def __call__(self, loads: Complexes) -> Complexes:
        """Both loads and motions are (..., n)."""
        flat = loads.reshape(-1, loads.shape[-1]).astype(self._factors.dtype, order="C")
        if self._inverts:
            found = flat @ self._factors
        else:
            found = self._solve(self._factors, self._pivots, flat.T, trans=1, overwrite_b=True)[0].T
        return found.reshape(loads.shape).astype(complex, copy=False)
