"""The compiled loop that sums the waves at a hull, for every frequency, heading and place."""

from pondskater.basics import Complexes, Floats, Ints
from pondskater.hydrodynamics.plane_wave_kernels import turn
from pondskater.hydrodynamics.simd import LANES, compiled, load, spread, store


@compiled
def sum_waves(
    rates: Floats,
    reach: Floats,
    gains: Floats,
    ways: Ints,
    amplitudes: Floats,
    by_freedom: Floats,
    motions: Complexes,
    harmonics: Floats,
    moments: Floats,
) -> None:
    """amplitude · gain · e^(ik·reach) + motions · by_freedom, in single precision.

    `rates` are (frequencies, 2): ω and k. The places are the last axis, a whole number of vectors,
    and real and imaginary parts the one before. `gains` are by frequency and direction, and `ways`
    (headings, components) number the directions. Adds the moments of order 0 and 2 to `moments`
    (2, headings, places). `harmonics` keeps as many of the last frequencies as it has room for.
    """
    (headings, parts), (count, size, _, places) = ways.shape, by_freedom.shape
    for f in range(count):
        for heading in range(headings):
            for p in range(0, places, LANES):
                square = spread(0)
                for c in range(parts):
                    way, amplitude = ways[heading, c], amplitudes[f, c]
                    cos, sin = turn(rates[f, 1] * load(reach, way * places + p))
                    at = 2 * (f * len(reach) + way) * places + p
                    x, y = amplitude * load(gains, at), amplitude * load(gains, at + places)
                    xx, yy, xy, yx = x * cos, y * sin, x * sin, y * cos
                    for j in range(size):
                        at, motion = 2 * (f * size + j) * places + p, motions[f, heading, c, j]
                        x, y = load(by_freedom, at), load(by_freedom, at + places)
                        xx, yy = xx + x * motion.real, yy + y * motion.imag
                        xy, yx = xy + x * motion.imag, yx + y * motion.real
                    x, y = xx - yy, xy + yx
                    at = 2 * (((f % len(harmonics)) * headings + heading) * parts + c) * places + p
                    store(harmonics, at, x)
                    store(harmonics, at + places, y)
                    square = square + x * x + y * y
                at = heading * places + p
                store(moments, at, load(moments, at) + square)
                at += headings * places
                store(moments, at, load(moments, at) + rates[f, 0] ** 2 * square)
