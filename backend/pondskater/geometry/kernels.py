"""The compiled loops over the triangles of a mesh. They are cached on disk.

Functions import this module when they run, so that importing the package does not load numba.
"""

import math

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.compilation import cached_jit

_compiled = cached_jit(nogil=True, error_model="numpy", no_cfunc_wrapper=True)
_inner = cached_jit(error_model="numpy", no_cfunc_wrapper=True, no_cpython_wrapper=True)
"""For what only other loops call. It compiles in half the time."""


@_compiled
def link(labels: Ints, first: Ints, second: Ints) -> None:
    """Turns `labels`, which count up from 0, into the numbers of the sets that pairs link."""
    for pair in range(len(first)):
        a, b = first[pair], second[pair]
        while labels[a] != labels[b]:
            if labels[a] < labels[b]:
                a, b = b, a
            above = labels[a]
            labels[a] = labels[b]
            a = above
    count = 0
    for item in range(len(labels)):
        if labels[item] == item:
            labels[item] = count
            count += 1
        else:
            labels[item] = labels[labels[item]]


@_inner
def _clip(work: Floats, source: int, target: int, level: float, sign: float) -> int:
    """Puts the parts of one triangle where sign·(value − level) < 0 at `target`, and counts them.

    `work` is (triangles, corners, 4), with the value last.
    """
    count, lone = 0, 0
    for corner in range(3):
        count += sign * (work[source, corner, 3] - level) < 0
    if count == 0:
        return 0
    while count < 3 and (sign * (work[source, lone, 3] - level) < 0) != (count == 1):
        lone += 1
    after, last = (lone + 1) % 3, (lone + 2) % 3
    own = work[source, lone, 3] - level
    to_after = 1.0 if count == 3 else own / (own - (work[source, after, 3] - level))
    to_last = 1.0 if count == 3 else own / (own - (work[source, last, 3] - level))
    for k in range(4):
        a, b, c = work[source, lone, k], work[source, after, k], work[source, last, k]
        leaving, returning = a + to_after * (b - a), a + to_last * (c - a)
        if count == 1:
            b, c = leaving, returning
        elif count == 2:
            a = leaving
            work[target + 1, 0, k], work[target + 1, 1, k] = a, c
            work[target + 1, 2, k] = returning
        work[target, 0, k], work[target, 1, k], work[target, 2, k] = a, b, c
    return 2 if count == 2 else 1


@_compiled
def cut_into_bands(
    triangles: Floats,
    values: Floats,
    limits: Floats,
    firsts: Ints,
    lasts: Ints,
    work: Floats,
    parts: Floats,
    parents: Ints,
    bands: Ints,
) -> int:
    """Fills the last three, and returns their count. Band b lies from limits[b] to the next."""
    # Numba would compile `_clip` once more for each plain number that it is called with.
    count, own, once, twice = 0, np.int64(0), np.int64(1), np.int64(3)
    for face in range(len(triangles)):
        for corner in range(3):
            work[0, corner, 3] = values[face, corner]
            for k in range(3):
                work[0, corner, k] = triangles[face, corner, k]
        for band in range(firsts[face], lasts[face] + 1):
            start, end = own, once
            if firsts[face] < lasts[face]:
                start = end = twice
                for below in range(_clip(work, own, once, limits[band + 1], 1.0)):
                    end += _clip(work, once + below, end, limits[band], -1.0)
            for part in range(start, end):
                for corner in range(3):
                    for k in range(3):
                        parts[count, corner, k] = work[part, corner, k]
                parents[count], bands[count] = face, band
                count += 1
    return count


@_compiled
def pierce(triangles: Floats, points: Floats, firsts: Ints, ends: Ints, out: Floats) -> None:
    """Widens each point's row of `out` to the lowest and the highest z of the faces over it.

    Each face is tried on the points from its entry in `firsts` up to that in `ends`.
    """
    for face in range(len(triangles)):
        ax, ay, az = triangles[face, 0, 0], triangles[face, 0, 1], triangles[face, 0, 2]
        bx, by, bz = triangles[face, 1, 0], triangles[face, 1, 1], triangles[face, 1, 2]
        cx, cy, cz = triangles[face, 2, 0], triangles[face, 2, 1], triangles[face, 2, 2]
        twice_area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
        for point in range(firsts[face], ends[face]):
            x, y = points[point, 0], points[point, 1]
            if (y < ay and y < by and y < cy) or (y > ay and y > by and y > cy):
                continue
            a = ((bx - x) * (cy - y) - (by - y) * (cx - x)) / twice_area
            b = ((cx - x) * (ay - y) - (cy - y) * (ax - x)) / twice_area
            c = ((ax - x) * (by - y) - (ay - y) * (bx - x)) / twice_area
            if a > -1e-9 and b > -1e-9 and c > -1e-9:
                z = a * az + b * bz + c * cz
                out[point, 0], out[point, 1] = min(out[point, 0], z), max(out[point, 1], z)


@_inner
def _area_vector(triangles: Floats, face: int) -> tuple[float, float, float, float]:
    """And its length."""
    x, y, z = triangles[face, 0, 0], triangles[face, 0, 1], triangles[face, 0, 2]
    ux, uy, uz = triangles[face, 1, 0] - x, triangles[face, 1, 1] - y, triangles[face, 1, 2] - z
    vx, vy, vz = triangles[face, 2, 0] - x, triangles[face, 2, 1] - y, triangles[face, 2, 2] - z
    x, y, z = (uy * vz - uz * vy) / 2, (uz * vx - ux * vz) / 2, (ux * vy - uy * vx) / 2
    return x, y, z, math.sqrt(x * x + y * y + z * z)


@_compiled
def measure(triangles: Floats, out: Floats) -> None:
    """Fills `out` (n, 7) with each triangle's area vector, its area and its middle."""
    for face in range(len(triangles)):
        out[face, 0], out[face, 1], out[face, 2], out[face, 3] = _area_vector(triangles, face)
        for k in range(3):
            corners = triangles[face, 0, k] + triangles[face, 1, k] + triangles[face, 2, k]
            out[face, 4 + k] = corners / 3


@_compiled
def add_patches(facets: Floats, labels: Ints, out: Floats) -> None:
    """Adds the rows from `measure` to those of their labels, with the middles times the areas."""
    for face in range(len(facets)):
        for k in range(7):
            out[labels[face], k] += facets[face, k] * (facets[face, 3] if k > 3 else 1.0)


@_compiled
def add_spreads(
    triangles: Floats, facets: Floats, labels: Ints, centres: Floats, out: Floats, reaches: Floats
) -> None:
    """Adds ∫x xᵀ and ∫x nᵀ about each label's centre to `out` (labels, 2, 3, 3).

    `reaches` gets the square of the distance to its furthest corner.
    """
    for face in range(len(triangles)):
        own = labels[face]
        first = second = third = 0.0
        for k in range(3):
            at = centres[own, k]
            a, b, c = (
                triangles[face, 0, k] - at,
                triangles[face, 1, k] - at,
                triangles[face, 2, k] - at,
            )
            first, second, third = first + a * a, second + b * b, third + c * c
            for u in range(3):
                at = centres[own, u]
                d, e, f = (
                    triangles[face, 0, u] - at,
                    triangles[face, 1, u] - at,
                    triangles[face, 2, u] - at,
                )
                products = a * d + b * e + c * f + (a + b + c) * (d + e + f)
                out[own, 0, k, u] += products * facets[face, 3] / 12
                out[own, 1, k, u] += (a + b + c) / 3 * facets[face, u]
        reaches[own] = max(max(reaches[own], first), max(second, third))


@_inner
def _lies_over(triangles: Floats, facets: Floats, face: int, x: float, y: float, z: float) -> bool:
    for corner in range(3):
        after = (corner + 1) % 3
        ax, bx = triangles[face, corner, 0] - x, triangles[face, after, 0] - x
        ay, by = triangles[face, corner, 1] - y, triangles[face, after, 1] - y
        az, bz = triangles[face, corner, 2] - z, triangles[face, after, 2] - z
        turn = (ay * bz - az * by) * facets[face, 0] + (az * bx - ax * bz) * facets[face, 1]
        if (
            turn + (ax * by - ay * bx) * facets[face, 2]
            <= -1e-4 * facets[face, 3] * facets[face, 3]
        ):
            return False
    return True


@_inner
def _square_to(facets: Floats, face: int, x: float, y: float, z: float) -> float:
    x, y, z = facets[face, 4] - x, facets[face, 5] - y, facets[face, 6] - z
    return x * x + y * y + z * z


@_compiled
def move_onto_panels(
    triangles: Floats, facets: Floats, starts: Ints, variances: Floats, points: Floats
) -> None:
    """Moves `points` from each panel's centroid to a point on the panel itself."""
    for panel in range(len(points)):
        start, end = starts[panel], starts[panel + 1]
        x, y, z = points[panel, 0], points[panel, 1], points[panel, 2]
        is_over, least, largest = False, math.inf, 0.0
        for face in range(start, end):
            is_over = is_over or _lies_over(triangles, facets, face, x, y, z)
            least = min(least, _square_to(facets, face, x, y, z))
            largest = max(largest, facets[face, 3])
        if not is_over:
            # The centroid of an arc, as round a small disc, is not over the panel, so it moves in.
            pulls = a = b = c = 0.0
            for face in range(start, end):
                beyond = _square_to(facets, face, x, y, z) - least
                pull = facets[face, 3] * math.exp(-beyond / (0.3 * variances[panel]))
                pulls, a = pulls + pull, a + pull * facets[face, 4]
                b, c = b + pull * facets[face, 5], c + pull * facets[face, 6]
            x, y, z = a / pulls, b / pulls, c / pulls
        # A ring, or a panel in pieces, takes the middle of its nearest large triangle.
        best, best_rank, least = start, -1, math.inf
        for face in range(start, end):
            rank = 1 if facets[face, 3] > 0.3 * largest else 0
            rank = 2 if _lies_over(triangles, facets, face, x, y, z) else rank
            square = _square_to(facets, face, x, y, z)
            if rank > best_rank or (rank == best_rank and square < least):
                best, best_rank, least = face, rank, square
        points[panel, 0], points[panel, 1], points[panel, 2] = x, y, z
        drop = 0.0
        for k in range(3):
            drop += (facets[best, 4 + k] - points[panel, k]) * facets[best, k] / facets[best, 3]
        for k in range(3):
            over = points[panel, k] + drop * facets[best, k] / facets[best, 3]
            points[panel, k] = over if best_rank == 2 else facets[best, 4 + k]


@_inner
def _distance(
    edges: Floats, balls: Floats, runs: Ints, first: int, end: int, point: Floats, most: float
) -> float:
    """From a point to the nearest mark in the runs from `first` to `end`, or `most` if less."""
    x, y, z = point[0], point[1], point[2]
    for run in range(first, end):
        a, b, c = x - balls[run, 0], y - balls[run, 1], z - balls[run, 2]
        reach, least = most + balls[run, 3], most * most
        if a * a + b * b + c * c < reach * reach:
            for edge in range(runs[run], runs[run + 1]):
                a, b, c = x - edges[edge, 0], y - edges[edge, 1], z - edges[edge, 2]
                u, v, w = edges[edge, 3], edges[edge, 4], edges[edge, 5]
                steps = (a * u + b * v + c * w) * edges[edge, 6] + 0.5
                steps = float(int(min(max(steps, 0.0), edges[edge, 7])))
                a, b, c = a - steps * u, b - steps * v, c - steps * w
                least = min(least, a * a + b * b + c * c)
            most = math.sqrt(least)
    return most


@_compiled
def quarter_near_edges(
    triangles: Floats,
    charts: Ints,
    scales: Floats,
    levels: Floats,
    edges: Floats,
    balls: Floats,
    runs: Ints,
    firsts: Ints,
    work: Floats,
    depths: Ints,
    parts: Floats,
    parents: Ints,
) -> int:
    """Fills `parts` (n, 3, 4) and `parents` as far as they reach, and returns the count needed.

    A corner's last value is its distance from its chart's edges, over that chart's scale. Triangles
    over which that bends within the `levels` are quartered, up to three times. An edge is its
    start, the step between its marks, one over that step's square, and the number of steps. Each
    ball holds a run of edges, and `firsts` has each chart's first run.
    """
    count, spare, widest = 0, len(work) - 1, levels[len(levels) - 1]
    for face in range(len(triangles)):
        chart = charts[face]
        first, end, scale = firsts[chart], firsts[chart + 1], scales[chart]
        span = 0.0
        for corner in range(3):
            square = 0.0
            for k in range(3):
                work[0, corner, k] = triangles[face, corner, k]
                step = triangles[face, corner, k] - triangles[face, 0, k]
                square += step * step
            span = max(span, square)
        clear = widest * scale + math.sqrt(span)
        is_near = _distance(edges, balls, runs, first, end, work[0, 0], 1.001 * clear) < clear
        for corner in range(3):
            work[0, corner, 3] = 2.0
            if is_near:
                gap = _distance(edges, balls, runs, first, end, work[0, corner], 2 * scale)
                work[0, corner, 3] = gap / scale
        top, depths[0] = 0, 0 if is_near else 3
        while top >= 0:
            is_bent = False
            if depths[top] < 3:
                for k in range(4):
                    work[spare, 0, k] = (work[top, 0, k] + work[top, 1, k] + work[top, 2, k]) / 3
                middle = (
                    _distance(edges, balls, runs, first, end, work[spare, 0], 2 * scale) / scale
                )
                least = min(min(work[top, 0, 3], work[top, 1, 3]), min(work[top, 2, 3], middle))
                is_bent = abs(middle - work[spare, 0, 3]) > levels[0] / 3 and least < widest
            if is_bent:
                # The inner quarter takes its parent's place, and the others go on top of it.
                for corner in range(3):
                    for k in range(4):
                        work[spare, corner, k] = (
                            work[top, corner, k] + work[top, (corner + 1) % 3, k]
                        ) / 2
                    gap = _distance(edges, balls, runs, first, end, work[spare, corner], 2 * scale)
                    work[spare, corner, 3] = gap / scale
                depths[top] += 1
                for corner in range(3):
                    depths[top + 1 + corner] = depths[top]
                    for k in range(4):
                        outer = top + 1 + corner
                        work[outer, corner, k] = work[top, corner, k]
                        work[outer, (corner + 1) % 3, k] = work[spare, corner, k]
                        work[outer, (corner + 2) % 3, k] = work[spare, (corner + 2) % 3, k]
                        work[top, corner, k] = work[spare, corner, k]
                top += 3
            else:
                if count < len(parts):
                    parents[count] = face
                    for corner in range(3):
                        for k in range(4):
                            parts[count, corner, k] = work[top, corner, k]
                count, top = count + 1, top - 1
    return count
