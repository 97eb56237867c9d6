"""The compiled loops of the equations of motion, in which each heading adds terms of its own."""

import numpy as np

from pondskater.basics import Complexes, Floats, Ints
from pondskater.compilation import cached_jit

_kernel = cached_jit(nogil=True, fastmath=True, error_model="numpy")


@_kernel
def solve_each(
    shared: Floats, stiffness: Floats, damping: Floats, frequencies: Floats, loads: Complexes
) -> None:
    """Turns `loads` (n, headings, frequencies, components) into motions, by Gauss's elimination.

    The matrix is shared[frequency] + stiffness[heading] − iω·damping[heading], and `shared` holds
    its real and imaginary parts: (2, n, n, frequencies). These are thousands of systems of six
    unknowns, and calling LAPACK costs more than solving one. So all frequencies go through the
    vector units side by side, and each pair of rows picks its own pivot.
    """
    size, headings, count, parts = loads.shape
    width = size + parts
    re, im = np.empty((size, width, count)), np.empty((size, width, count))
    swaps, ratio_re, ratio_im = np.empty(count), np.empty(count), np.empty(count)
    for h in range(headings):
        for i in range(size):
            for j in range(size):
                spring, damper = stiffness[h, i, j], damping[h, i, j]
                for f in range(count):
                    re[i, j, f] = shared[0, i, j, f] + spring
                    im[i, j, f] = shared[1, i, j, f] - frequencies[f] * damper
            for c in range(parts):
                for f in range(count):
                    re[i, size + c, f] = loads[i, h, f, c].real
                    im[i, size + c, f] = loads[i, h, f, c].imag
        for i in range(size):
            for j in range(i + 1, size):
                for f in range(count):
                    a, b, p, q = re[i, i, f], im[i, i, f], re[j, i, f], im[j, i, f]
                    upper, lower = a * a + b * b, p * p + q * q
                    scale = 1 / max(upper, lower, 1e-300)
                    swaps[f] = lower - upper
                    ratio_re[f] = (a * p + b * q) * scale
                    ratio_im[f] = (a * q - b * p) * (-scale if lower > upper else scale)
                for c in range(i, width):
                    for f in range(count):
                        a, b, p, q = re[i, c, f], im[i, c, f], re[j, c, f], im[j, c, f]
                        if swaps[f] > 0:
                            a, b, p, q = p, q, a, b
                        re[i, c, f], im[i, c, f] = a, b
                        re[j, c, f] = p - ratio_re[f] * a + ratio_im[f] * b
                        im[j, c, f] = q - ratio_re[f] * b - ratio_im[f] * a
        for i in range(size - 1, -1, -1):
            for f in range(count):
                scale = 1 / (re[i, i, f] * re[i, i, f] + im[i, i, f] * im[i, i, f])
                ratio_re[f], ratio_im[f] = re[i, i, f] * scale, -im[i, i, f] * scale
            for c in range(size, width):
                for j in range(i + 1, size):
                    for f in range(count):
                        a, b, p, q = re[i, j, f], im[i, j, f], re[j, c, f], im[j, c, f]
                        re[i, c, f] -= a * p - b * q
                        im[i, c, f] -= a * q + b * p
                for f in range(count):
                    a, b = re[i, c, f], im[i, c, f]
                    re[i, c, f] = a * ratio_re[f] - b * ratio_im[f]
                    im[i, c, f] = a * ratio_im[f] + b * ratio_re[f]
                for f in range(count):
                    loads[i, h, f, c - size] = complex(re[i, c, f], im[i, c, f])


@_kernel
def unbalanced(
    forces: Complexes, motions: Complexes, bands: Floats, frequency: float, headings: Ints
) -> Complexes:
    """What is left of `forces` (all headings, components, n) after the terms of some `headings`.

    `bands` are the diagonals of their stiffness and damping, (all headings, 2, diagonals, 2n), with
    each entry twice: for the real and the imaginary part.
    """
    _, parts, size = forces.shape
    diagonals = bands.shape[2]
    left = np.empty((len(headings), parts, size), np.complex128)
    padded = np.zeros(2 * (size + diagonals - 1))
    springs, dampers = np.empty(2 * size), np.empty(2 * size)
    for number, h in enumerate(headings):
        for c in range(parts):
            for i in range(size):
                padded[diagonals - 1 + 2 * i] = motions[h, c, i].real
                padded[diagonals + 2 * i] = motions[h, c, i].imag
                springs[2 * i] = springs[2 * i + 1] = dampers[2 * i] = dampers[2 * i + 1] = 0
            for d in range(diagonals):
                shifted = padded[2 * d :]
                for i in range(2 * size):
                    springs[i] += bands[h, 0, d, i] * shifted[i]
                    dampers[i] += bands[h, 1, d, i] * shifted[i]
            for i in range(size):
                left[number, c, i] = forces[h, c, i] - complex(
                    springs[2 * i] + frequency * dampers[2 * i + 1],
                    springs[2 * i + 1] - frequency * dampers[2 * i],
                )
    return left


@_kernel
def replace_motions(
    motions: Complexes, found: Complexes, weights: Floats, headings: Ints
) -> Floats:
    """Puts what was `found` for some headings into `motions`.

    Returns the square of each one's change over that of its motion before, weighted by freedom.
    """
    changes = np.empty(len(headings))
    for number, h in enumerate(headings):
        before = change = 0.0
        for c in range(found.shape[1]):
            for i in range(found.shape[2]):
                old, new = motions[h, c, i], found[number, c, i]
                step = new - old
                before += weights[i] * (old.real * old.real + old.imag * old.imag)
                change += weights[i] * (step.real * step.real + step.imag * step.imag)
                motions[h, c, i] = new
        changes[number] = change / max(before, 1e-300)
    return changes
