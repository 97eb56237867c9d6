"""The compiled loop that sums the waves at a hull, for every frequency, heading and place."""

from pondskater.basics import Complexes, Floats, Ints
from pondskater.hydrodynamics.plane_wave_kernels import turn
from pondskater.hydrodynamics.simd import LANES, compiled, load, spread, store

_FAINT = 1e-9


@compiled
def _add_up(weights: Floats, terms: Floats, total: Floats) -> None:
    """In short waves, most terms have no weight."""
    for p in range(0, total.size, LANES):
        store(total, p, 0)
    for term in range(len(weights)):
        weight = weights[term]
        if abs(weight) > _FAINT:
            for p in range(0, total.size, LANES):
                store(total, p, load(total, p) + weight * load(terms, term * total.size + p))


@compiled
def sum_waves(
    rates: Floats,
    amplitudes: Floats,
    ways: Ints,
    reach: Floats,
    of_gains: tuple[Floats, Floats, Floats],
    of_freedoms: tuple[Floats, Floats, Floats],
    motions: Complexes,
    harmonics: Floats,
    moments: Floats,
) -> None:
    """amplitude · gain · e^(ik·reach) + motions · their heights, in single precision.

    `rates` are (frequencies, 2): ω and k. `ways` (headings, components) number the directions.
    The gains by direction and the heights by freedom each come as weights (frequencies, terms),
    terms (terms, n, real and imaginary, places), and room for their sum. The places are a whole
    number of vectors. Adds the moments of order 0 and 2 to `moments` (2, headings, places).
    `harmonics` keeps as many of the last frequencies as it has room for.
    """
    (count, headings, parts, size), places = motions.shape, reach.shape[1]
    gains, heights = of_gains[2], of_freedoms[2]
    for f in range(count):
        _add_up(of_gains[0][f], of_gains[1], gains)
        _add_up(of_freedoms[0][f], of_freedoms[1], heights)
        first = f % len(harmonics) * headings
        for heading in range(headings):
            for p in range(0, places, LANES):
                square = spread(0)
                for c in range(parts):
                    at, amplitude = ways[heading, c] * places, amplitudes[f, c]
                    cos, sin = turn(rates[f, 1] * load(reach, at + p))
                    x = amplitude * load(gains, 2 * at + p)
                    y = amplitude * load(gains, 2 * at + places + p)
                    xx, yy, xy, yx = x * cos, y * sin, x * sin, y * cos
                    for j in range(size):
                        at, motion = 2 * j * places + p, motions[f, heading, c, j]
                        x, y = load(heights, at), load(heights, at + places)
                        xx, yy = xx + x * motion.real, yy + y * motion.imag
                        xy, yx = xy + x * motion.imag, yx + y * motion.real
                    x, y = xx - yy, xy + yx
                    at = 2 * ((first + heading) * parts + c) * places + p
                    store(harmonics, at, x)
                    store(harmonics, at + places, y)
                    square = square + x * x + y * y
                at = heading * places + p
                store(moments, at, load(moments, at) + square)
                at += headings * places
                store(moments, at, load(moments, at) + rates[f, 0] ** 2 * square)
