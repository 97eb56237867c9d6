"""The compiled loop that sums the waves at a hull, for every frequency, heading and place."""

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.compilation import cached_jit
from pondskater.hydrodynamics.plane_wave_kernels import turn
from pondskater.hydrodynamics.simd import LANES, load, spread, store

FAINT = 1e-9
"""A weight that counts as none. Much less would underflow, which is slow."""


@cached_jit(nogil=True, fastmath=True, error_model="numpy")
def sum_waves(
    rates: Floats,
    amplitudes: Floats,
    ways: Ints,
    reach: Floats,
    weights: Floats,
    terms: Floats,
    heights: Floats,
    rows: Ints,
    mixing: Floats,
    motions: Floats,
    harmonics: Floats,
    moments: Floats,
) -> None:
    """amplitude · gain · e^(ik·reach) + motions · heights, in single precision.

    `rates` are (frequencies, 2): ω and k. `ways` (headings, components) number the directions.
    The gains are `weights` (frequencies, terms) times `terms` (terms, directions, 2, places), with
    real and imaginary parts apart and a whole number of vectors of places. `rows` picks each
    frequency's `heights` (n, 2 × sources), which `mixing` (sources, places) spreads unless it is
    empty. `motions` are (frequencies, 2 for each component of each heading, n).

    Adds the moments of order 0 and 2 to `moments` (2, headings, places). `harmonics` keeps as many
    of the last frequencies as it has room for.
    """
    (headings, parts), places = ways.shape, reach.shape[1]
    gains = np.empty(2 * reach.size, np.float32)
    at_sources = np.empty((motions.shape[1], heights.shape[2]), np.float32)
    products = at_sources.reshape(2 * len(at_sources), -1)
    by_source = products
    if len(mixing):
        products = np.empty((len(by_source), places), np.float32)
    for f in range(len(rates)):
        for p in range(0, len(gains), LANES):
            store(gains, p, 0)
        for term in range(len(terms)):
            weight, at = weights[f, term], term * len(gains)
            # In short waves, most terms have no weight.
            for p in range(0, len(gains) if abs(weight) > FAINT else 0, LANES):
                store(gains, p, load(gains, p) + weight * load(terms, at + p))
        np.dot(motions[f], heights[rows[f]], at_sources)
        if len(mixing):
            np.dot(by_source, mixing, products)
        first = f % len(harmonics) * headings
        for heading in range(headings):
            for p in range(0, places, LANES):
                square = spread(0)
                for c in range(parts):
                    at, amplitude = ways[heading, c] * places, amplitudes[f, c]
                    cos, sin = turn(rates[f, 1] * load(reach, at + p))
                    x = amplitude * load(gains, 2 * at + p)
                    y = amplitude * load(gains, 2 * at + places + p)
                    at = 4 * (heading * parts + c) * places + p
                    x, y = x * cos - y * sin, x * sin + y * cos
                    x = x + load(products, at) - load(products, at + 3 * places)
                    y = y + load(products, at + places) + load(products, at + 2 * places)
                    at = 2 * ((first + heading) * parts + c) * places + p
                    store(harmonics, at, x)
                    store(harmonics, at + places, y)
                    square = square + x * x + y * y
                at = heading * places + p
                store(moments, at, load(moments, at) + square)
                at += headings * places
                store(moments, at, load(moments, at) + rates[f, 0] ** 2 * square)
