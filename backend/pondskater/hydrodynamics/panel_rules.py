"""Chooses the Gauss points with which the wave part is integrated over a panel.

A target's class says how far its image in the surface is from the panel, and which waves
reach as deep as the two. The targets of one class share a rule.
"""

import math
from typing import NamedTuple

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.hydrodynamics.simd import compiled, inlined

MOST_POINTS = 24
"""Along one side of a panel."""
GAUSS = np.array(
    [
        np.pad(np.polynomial.legendre.leggauss(count) * np.c_[[3**0.5, 0.5]], ((0, 0), (0, spare)))
        for count, spare in zip(range(1, MOST_POINTS + 1), range(MOST_POINTS)[::-1], strict=True)
    ]
)
"""Gauss's places and weights. A panel's own four points lie at ±1."""
_SLANT = 0.015
"""The error, as a share of a pair's integral, of taking R and Z to vary apart along a side."""
_LENGTH, _IN_PLAN, _HEIGHT, _TWIST = range(4)
"""What `sides` holds for each side of a panel."""
_NEAREST = 0.031
"""Where the first class ends, in lengths of the panel. It is odd so that no grid falls on it."""
_DISTANCES = _NEAREST * np.append(0, 2 ** (np.arange(15) / 2 + 0.25))
"""The middle of each class."""
_RINGS = len(_DISTANCES)
_REACH = 3.5
"""A wave with this k·Z is so faint that the points need follow no shorter one."""
_LONGER = 1.6 ** np.arange(4)
"""The shortest wave that reaches each tier of classes, over the shortest of all."""
CLASSES = len(_LONGER) * _RINGS


class Rule(NamedTuple):
    strips: int
    bands: int
    """The patches along the panel's two sides."""
    few: int
    many: int
    """The points in plan along the two sides of each patch."""
    first: float
    second: float
    """The heights of those two sides."""
    few_down: int
    many_down: int


def measure_sides(points: Floats, vectors: Floats, areas: Floats) -> Floats:
    """Of the rectangles that have the panels' second moments, from their `linear_form`."""
    steps = 12**0.5 * points[:, 1:]
    lengths = [np.linalg.norm(steps[..., axes], axis=2) for axes in (slice(3), slice(2), [2])]
    twists = np.linalg.norm(vectors[:, 1:], axis=2) / areas[:, None]
    return np.stack([lengths[0] + 1e-30, *lengths[1:], twists], axis=2)


@compiled
def sort_by_class(
    targets: Floats,
    points: Floats,
    sides: Floats,
    j: int,
    wavenumber: float,
    classes: Ints,
    ends: Ints,
    order: Ints,
) -> None:
    """Fills `order` with the targets (3, n), and `ends` with where each class ends in it."""
    first, second = sides[j, 0, _LENGTH], sides[j, 1, _LENGTH]
    x, y, z = points[j, 0, 0], points[j, 0, 1], points[j, 0, 2]
    ux, uy, uz = points[j, 1, 0] / first, points[j, 1, 1] / first, points[j, 1, 2] / first
    vx, vy, vz = points[j, 2, 0] / second, points[j, 2, 1] / second, points[j, 2, 2] / second
    top = z + (sides[j, 0, _HEIGHT] + sides[j, 1, _HEIGHT]) / 2
    scale = 1 / (_NEAREST * max(first, second)) ** 2
    for i in range(len(classes)):
        dx, dy, dz = targets[0, i] - x, targets[1, i] - y, -targets[2, i] - z
        u, v = (
            12**0.5 * abs(dx * ux + dy * uy + dz * uz),
            12**0.5 * abs(dx * vx + dy * vy + dz * vz),
        )
        squared = dx * dx + dy * dy + dz * dz - u * u - v * v
        squared += max(u - first / 2, 0.0) ** 2 + max(v - second / 2, 0.0) ** 2
        exponent = (np.float32(max(squared * scale, 0.75)).view(np.int32) >> 23) - 126
        fading, own = -(targets[2, i] + top) * (wavenumber / _REACH), min(exponent, _RINGS - 1)
        for tier in range(1, len(_LONGER)):
            own += _RINGS * (fading > _LONGER[tier])
        classes[i] = own
    for each in range(len(ends)):
        ends[each] = 0
    for own in classes:
        ends[own + 1] += 1
    for each in range(CLASSES):
        ends[each + 1] += ends[each]
    for i in range(len(classes)):
        order[ends[classes[i]]] = i
        ends[classes[i]] += 1


@inlined
def _points_along(length: float, distance: float, wavenumber: float, felt: float) -> int:
    """Enough for an error of 0.3%, with the target's image `distance` from the panel."""
    phase = wavenumber * length
    if phase < 0.2 and length <= 0.2 * distance + 1e-5 / wavenumber:
        return 1
    count = 2 + math.ceil((felt * length - 1.9) / 2.6)
    # Within a radian of the image the wave part is a logarithm, and an even count misses its peak.
    if length > 2 * distance and phase > 0.7:
        count = max(count, 2 * math.ceil(length / (2 * max(distance, 0.35 / wavenumber))))
    return min(count, MOST_POINTS)


@inlined
def _cut(
    sides: Floats, j: int, side: int, distance: float, k: float, felt: float
) -> tuple[int, int, float, int]:
    """Along one side: its patches, and each one's points in plan, height and points in depth."""
    height, in_plan = sides[j, side, _HEIGHT], sides[j, side, _IN_PLAN]
    rate = max(felt, 1.5 / max(distance, 0.35 / k))
    if height * rate * (in_plan * rate / 12 + sides[j, side, _TWIST] / 3.5) > _SLANT:
        return _points_along(sides[j, side, _LENGTH], distance, k, felt), 1, 0.0, 1
    down = _points_along(height, distance, k, felt)
    return 1, _points_along(in_plan, distance, k, felt), height, down


@compiled
def rule_for(sides: Floats, j: int, own: int, wavenumber: float) -> Rule:
    """For panel `j` and the targets of one class."""
    distance = max(sides[j, 0, _LENGTH], sides[j, 1, _LENGTH]) * _DISTANCES[own % _RINGS]
    felt = wavenumber / _LONGER[own // _RINGS]
    strips, few, first, few_down = _cut(sides, j, 0, distance, wavenumber, felt)
    bands, many, second, many_down = _cut(sides, j, 1, distance, wavenumber, felt)
    return Rule(strips, bands, few, many, first, second, few_down, many_down)
