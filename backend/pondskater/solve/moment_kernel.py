"""The compiled loop that sums the spectral moments of some freedoms."""

from pondskater.basics import Floats
from pondskater.compilation import cached_jit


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
