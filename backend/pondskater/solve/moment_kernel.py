"""The compiled loops that sum spectral moments, and find the worst direction of a swing."""

import numpy as np

from pondskater.basics import Floats
from pondskater.compilation import cached_jit

_WAYS = 16


@cached_jit(nogil=True, fastmath=True, error_model="numpy")
def sum_products(
    first: Floats, second: Floats, weights: Floats, is_same: bool, moments: Floats
) -> None:
    """Fills `moments` (3, headings, n, m) with the weighted products of two sets of harmonics.

    They are (n, headings, parts) and (m, headings, parts), and `weights` are (3, parts).
    """
    for heading in range(first.shape[1]):
        for i in range(len(first)):
            for j in range(i + 1 if is_same else len(second)):
                low = middle = high = 0.0
                for part in range(first.shape[2]):
                    product = first[i, heading, part] * second[j, heading, part]
                    low += weights[0, part] * product
                    middle += weights[1, part] * product
                    high += weights[2, part] * product
                for order, total in enumerate((low, middle, high)):
                    moments[order, heading, i, j] = total
                    if is_same:
                        moments[order, heading, j, i] = total


@cached_jit(nogil=True, error_model="numpy")
def longest_in_plane(given: Floats) -> Floats:
    """The largest mean plus deviation, over directions from the mean's to the motion's main axis.

    The rows of `given` are the mean's x and y, and the covariance's xx, yy and xy.
    """
    found = np.empty(given.shape[1])
    for i in range(len(found)):
        x, y, xx, yy, xy = given[0, i], given[1, i], given[2, i], given[3, i], given[4, i]
        steady = np.arctan2(y, x)
        gap = (np.arctan2(2 * xy, xx - yy) / 2 - steady + np.pi / 2) % np.pi - np.pi / 2
        way, step = np.exp(1j * steady), np.exp(1j * gap / (_WAYS - 1))
        longest = -np.inf
        for _ in range(_WAYS):
            cos, sin = way.real, way.imag
            variance = xx * cos * cos + 2 * xy * cos * sin + yy * sin * sin
            longest = np.maximum(longest, x * cos + y * sin + np.sqrt(np.maximum(variance, 0.0)))
            way *= step
        found[i] = longest
    return found
