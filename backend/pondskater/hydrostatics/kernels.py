"""The compiled loops that cut a hull by planes. They are cached on disk."""

import numpy as np

from pondskater.basics import Floats
from pondskater.compilation import cached_jit

_compiled = cached_jit(nogil=True, error_model="numpy")

CUT_SIZE = 17
"""A cut's volume, its first moment (3), and the waterplane's area, centre (3) and ∫x xᵀ (9)."""
RUN = 16
"""The faces that a cut takes or leaves together, if they lie wholly on one side of it."""


@_compiled
def summed_runs(triangles: Floats) -> Floats:
    """What a cut needs of each run of faces: (runs, 6, 4).

    A face's cone from a point p has the volume v − p·n. The first four rows sum v and n, plain and
    then times each coordinate of the sum of the corners. The last two are the middle and the half
    sides of the run's box.
    """
    runs = np.zeros(((len(triangles) + RUN - 1) // RUN, 6, 4))
    for run in range(len(runs)):
        end = min((run + 1) * RUN, len(triangles))
        for k in range(3):
            u, v, low, high = (k + 1) % 3, (k + 2) % 3, np.inf, -np.inf
            for face in range(run * RUN, end):
                a, b, c = triangles[face, 0, k], triangles[face, 1, k], triangles[face, 2, k]
                low, high = min(min(low, a), min(b, c)), max(max(high, a), max(b, c))
                p, q = triangles[face, 0, u], triangles[face, 0, v]
                normal = (triangles[face, 1, u] - p) * (triangles[face, 2, v] - q)
                normal = (normal - (triangles[face, 1, v] - q) * (triangles[face, 2, u] - p)) / 6
                for row in range(4):
                    weight = normal
                    if row:
                        w = row - 1
                        weight *= (
                            triangles[face, 0, w] + triangles[face, 1, w] + triangles[face, 2, w]
                        )
                    runs[run, row, 0] += weight * a
                    runs[run, row, 1 + k] += weight
            # The margin leaves a corner that lies in the plane to be judged by itself.
            runs[run, 4, k] = (low + high) / 2
            runs[run, 5, k] = (high - low) / 2 + 1e-12 * (abs(low) + abs(high))
    return runs


@_compiled
def _cut(triangles: Floats, runs: Floats, up: Floats, level: float, out: Floats) -> None:
    """Sums cones whose apex lies in the plane, so that the waterplane itself adds no volume."""
    for k in range(CUT_SIZE):
        out[k] = 0.0
    x, y, z = up[0], up[1], up[2]
    points, ends, heights = np.empty((3, 3)), np.empty((2, 3)), np.empty(3)
    for run in range(len(runs)):
        height = runs[run, 4, 0] * x + runs[run, 4, 1] * y + runs[run, 4, 2] * z - level
        reach = runs[run, 5, 0] * abs(x) + runs[run, 5, 1] * abs(y) + runs[run, 5, 2] * abs(z)
        if height > reach:
            continue
        if height < -reach:
            cones = 0.0
            for k in range(4):
                lost = runs[run, k, 1] * x + runs[run, k, 2] * y + runs[run, k, 3] * z
                own = runs[run, k, 0] - level * lost
                cones = own if k == 0 else cones
                out[k] += own if k == 0 else (own - 3 * level * up[k - 1] * cones) / 4
            continue
        for face in range(run * RUN, min((run + 1) * RUN, len(triangles))):
            wet = 0
            for i in range(3):
                a, b, c = triangles[face, i, 0], triangles[face, i, 1], triangles[face, i, 2]
                points[i, 0], points[i, 1], points[i, 2] = (
                    a - level * x,
                    b - level * y,
                    c - level * z,
                )
                heights[i] = a * x + b * y + c * z - level
                wet += heights[i] < 0
            if wet == 0:
                continue
            cone = (
                points[0, 0] * (points[1, 1] * points[2, 2] - points[1, 2] * points[2, 1])
                + points[0, 1] * (points[1, 2] * points[2, 0] - points[1, 0] * points[2, 2])
                + points[0, 2] * (points[1, 0] * points[2, 1] - points[1, 1] * points[2, 0])
            ) / 6
            if wet > 1:
                out[0] += cone
                for k in range(3):
                    out[1 + k] += cone * (points[0, k] + points[1, k] + points[2, k]) / 4
            if wet == 3:
                continue
            # Corner i is the one that is alone on its side of the plane.
            i = 0
            while (heights[i] < 0) != (wet == 1):
                i += 1
            j, m, sign = (i + 1) % 3, (i + 2) % 3, 1.0 if wet == 1 else -1.0
            first = heights[i] / (heights[i] - heights[j])
            last = heights[i] / (heights[i] - heights[m])
            for k in range(3):
                ends[0, k] = points[i, k] + first * (points[j, k] - points[i, k])
                ends[1, k] = points[i, k] + last * (points[m, k] - points[i, k])
            tip, fan = sign * cone * first * last, 0.0
            for k in range(3):
                u, v = (k + 1) % 3, (k + 2) % 3
                fan += up[k] * (ends[1, u] * ends[0, v] - ends[1, v] * ends[0, u])
            fan *= sign / 2
            out[0] += tip
            out[4] += fan
            for k in range(3):
                both = ends[0, k] + ends[1, k]
                out[1 + k] += tip * (points[i, k] + both) / 4
                out[5 + k] += fan * both / 3
                for u in range(3):
                    squares = ends[0, k] * ends[0, u] + ends[1, k] * ends[1, u]
                    out[8 + 3 * k + u] += fan * (squares + both * (ends[0, u] + ends[1, u])) / 12
    for k in range(3):
        out[5 + k] = out[5 + k] / out[4] if out[4] > 0 else 0.0
    for k in range(3):
        for u in range(3):
            out[8 + 3 * k + u] -= out[4] * out[5 + k] * out[5 + u]
    for k in range(3):
        out[1 + k] += out[0] * level * up[k]
        out[5 + k] += level * up[k]


@_compiled
def cut_at_levels(triangles: Floats, runs: Floats, ups: Floats, levels: Floats) -> Floats:
    """The hull below each plane up·x = level: (planes, CUT_SIZE)."""
    cuts = np.empty((len(ups), CUT_SIZE))
    for plane in range(len(ups)):
        _cut(triangles, runs, ups[plane], levels[plane], cuts[plane])
    return cuts


@_compiled
def levels_for_volume(
    triangles: Floats, runs: Floats, ups: Floats, guesses: Floats, volume: float
) -> Floats:
    """The level along each `up` below which the hull holds `volume`, by bracketed Newton steps."""
    levels, cut = np.empty(len(ups)), np.empty(CUT_SIZE)
    for plane in range(len(ups)):
        up, level, low, high = ups[plane], guesses[plane], np.inf, -np.inf
        for run in range(len(runs)):
            height = reach = 0.0
            for k in range(3):
                height, reach = (
                    height + runs[run, 4, k] * up[k],
                    reach + runs[run, 5, k] * abs(up[k]),
                )
            if height - reach < low or height + reach > high:
                for face in range(run * RUN, min((run + 1) * RUN, len(triangles))):
                    for i in range(3):
                        height = 0.0
                        for k in range(3):
                            height += triangles[face, i, k] * up[k]
                        low, high = min(low, height), max(high, height)
        for _ in range(80):
            _cut(triangles, runs, up, level, cut)
            excess = cut[0] - volume
            if abs(excess) <= 1e-11 * volume:
                break
            if excess > 0:
                high = min(high, level)
            else:
                low = max(low, level)
            level = level - excess / cut[4] if cut[4] > 0 else np.inf
            if not low < level < high:
                level = (low + high) / 2
        levels[plane] = level
    return levels
