"""Ten points on an inner circle and twenty on an outer one. Put your own in their place."""

import math

MYPY = False
if MYPY:
    from typing import Any, List


def places(inner, outer):
    # type: (float, float) -> List[List[float]]
    polar = [(inner, k * math.pi / 5) for k in range(10)]
    polar += [(outer, (k + 0.5) * math.pi / 10) for k in range(20)]
    return [[radius * math.cos(angle), radius * math.sin(angle)] for radius, angle in polar]


def sketch(inner, outer):
    # type: (float, float) -> Any
    from Rhino.Geometry import Point3d

    return [Point3d(x, y, 0.0) for x, y in places(inner, outer)]
