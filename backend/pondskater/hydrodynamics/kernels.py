"""The compiled loops over pairs of panels. They are cached on disk and release the GIL."""

import math

import numpy as np
from numba import njit

from pondskater.basics import Complexes, Floats, Ints

_compiled = njit(cache=True, nogil=True, fastmath=True, error_model="numpy")

EXACT_RANGE = 3.0
"""Within this many radii of a panel, 1/r is integrated exactly over its triangles."""


@_compiled
def _triangle(corners: Floats, x: float, y: float, z: float) -> tuple[float, float, float]:
    """∫1/r and ∫∂(1/r)/∂n over a flat triangle (Hess and Smith), and its normal's z."""
    ax, ay, az = corners[0, 0] - x, corners[0, 1] - y, corners[0, 2] - z
    bx, by, bz = corners[1, 0] - x, corners[1, 1] - y, corners[1, 2] - z
    cx, cy, cz = corners[2, 0] - x, corners[2, 1] - y, corners[2, 2] - z
    nx = (by - ay) * (cz - az) - (bz - az) * (cy - ay)
    ny = (bz - az) * (cx - ax) - (bx - ax) * (cz - az)
    nz = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    twice_area = math.sqrt(nx * nx + ny * ny + nz * nz)
    a = math.sqrt(ax * ax + ay * ay + az * az)
    b = math.sqrt(bx * bx + by * by + bz * bz)
    c = math.sqrt(cx * cx + cy * cy + cz * cz)
    triple = ax * nx + ay * ny + az * nz
    dots = (ax * bx + ay * by + az * bz) * c + (ax * cx + ay * cy + az * cz) * b
    angle = -2 * math.atan2(triple, a * b * c + dots + (bx * cx + by * cy + bz * cz) * a)
    nx, ny, nz = nx / twice_area, ny / twice_area, nz / twice_area
    potential = triple / twice_area * angle
    for _ in range(3):
        length = math.sqrt((bx - ax) ** 2 + (by - ay) ** 2 + (bz - az) ** 2)
        if a + b - length > 1e-12 * length:
            lever = nx * (ay * bz - az * by) + ny * (az * bx - ax * bz) + nz * (ax * by - ay * bx)
            potential += lever / length * math.log((a + b + length) / (a + b - length))
        ax, ay, az, a, bx, by, bz, b, cx, cy, cz, c = bx, by, bz, b, cx, cy, cz, c, ax, ay, az, a
    return potential, angle, nz


@_compiled
def rankine(
    targets: Floats,
    triangles: Floats,
    starts: Ints,
    centres: Floats,
    areas: Floats,
    radii: Floats,
    points: Floats,
    vectors: Floats,
    out: Floats,
) -> None:
    """Fills `out` (3, targets, panels) with ∫1/r, ∫∂(1/r)/∂n and ∫n_z/r."""
    for i in range(len(targets)):
        x, y, z = targets[i, 0], targets[i, 1], targets[i, 2]
        for j in range(len(areas)):
            source, dipole, upward = 0.0, 0.0, 0.0
            dx, dy, dz = x - centres[j, 0], y - centres[j, 1], z - centres[j, 2]
            if dx * dx + dy * dy + dz * dz < (EXACT_RANGE * radii[j]) ** 2:
                for t in range(starts[j], starts[j + 1]):
                    potential, angle, nz = _triangle(triangles[t], x, y, z)
                    source += potential
                    dipole += angle
                    upward += potential * nz
            else:
                for q in range(4):
                    dx, dy, dz = x - points[j, q, 0], y - points[j, q, 1], z - points[j, q, 2]
                    inverse = 1 / math.sqrt(dx * dx + dy * dy + dz * dz)
                    along = dx * vectors[j, q, 0] + dy * vectors[j, q, 1] + dz * vectors[j, q, 2]
                    source += inverse * areas[j] / 4
                    dipole += along * inverse * inverse * inverse
                    upward += inverse * vectors[j, q, 2]
            out[0, i, j] = source
            out[1, i, j] = dipole
            out[2, i, j] = upward


@_compiled
def _stencil(value: float, mapping: Floats, count: int, weights: Floats) -> int:
    """Writes the cubic's weights on four grid lines round a value, and returns the first line."""
    place = value * mapping[0] + mapping[1] * math.log(1 + value * mapping[2])
    first = min(max(int(place) - 1, 0), count - 4)
    t = place - first
    weights[0] = -(t - 1) * (t - 2) * (t - 3) / 6
    weights[1] = t * (t - 2) * (t - 3) / 2
    weights[2] = -t * (t - 1) * (t - 3) / 2
    weights[3] = t * (t - 1) * (t - 2) / 6
    return first


@_compiled
def _interpolate(
    table: Floats, row: int, column: int, across: Floats, down: Floats, out: Floats
) -> None:
    for k in range(len(out)):
        out[k] = 0
    for a in range(4):
        w0, w1 = across[a] * down[0], across[a] * down[1]
        w2, w3 = across[a] * down[2], across[a] * down[3]
        t0, t1 = table[row + a, column], table[row + a, column + 1]
        t2, t3 = table[row + a, column + 2], table[row + a, column + 3]
        for k in range(len(out)):
            out[k] += w0 * t0[k] + w1 * t1[k] + w2 * t2[k] + w3 * t3[k]


@_compiled
def waves(
    centres: Floats,
    areas: Floats,
    points: Floats,
    vectors: Floats,
    first: Floats,
    second: Floats,
    mappings: Floats,
    nearest: float,
    fixed: Floats,
    deep: Floats,
    hull_count: int,
    sources: Complexes,
    system: Complexes,
) -> None:
    """Fills the two influence matrices of each frequency, as (frequencies, source, target).

    `first` and `second` are the wave tables with real and imaginary parts side by side, and
    `fixed` holds the Rankine parts as (3, source, target).
    """
    count, width = len(areas), 2 * len(deep)
    across, down = np.empty(4, np.float32), np.empty(4, np.float32)
    found = np.empty(3 * width, np.float32)
    source, dipole = np.empty(width, np.float32), np.empty(width, np.float32)
    for j in range(count):
        area = np.float32(areas[j] / 4)
        for i in range(count):
            x, y, z = centres[i, 0], centres[i, 1], centres[i, 2]
            for k in range(width):
                source[k] = 0
                dipole[k] = 0
            # One point would do for 1/r, but on wide hulls it makes the damping negative.
            for q in range(4):
                dx, dy, zeta = points[j, q, 0] - x, points[j, q, 1] - y, points[j, q, 2]
                radius = max(math.sqrt(dx * dx + dy * dy), nearest)
                outward = np.float32((dx * vectors[j, q, 0] + dy * vectors[j, q, 1]) / radius)
                row = _stencil(radius - nearest, mappings[0], len(first), across)
                for part in range(2 if len(second) else 1):
                    table = second if part else first
                    height = abs(z - zeta) if part else -(z + zeta)
                    upward = np.float32(
                        -vectors[j, q, 2] if part and zeta < z else vectors[j, q, 2]
                    )
                    column = _stencil(height, mappings[1 + part], table.shape[1], down)
                    _interpolate(table, row, column, across, down, found)
                    for k in range(width):
                        source[k] += area * found[k]
                        dipole[k] += outward * found[width + k] + upward * found[2 * width + k]
            for f in range(len(deep)):
                single = complex(source[2 * f] + fixed[0, j, i], source[2 * f + 1])
                if j < hull_count:
                    sources[f, j, i] = single
                    real = fixed[1, j, i] - 2 * deep[f] * fixed[2, j, i] - dipole[2 * f]
                    system[f, j, i] = complex(real, -dipole[2 * f + 1])
                else:
                    system[f, j, i] = fixed[1, j, i] + deep[f] * single
