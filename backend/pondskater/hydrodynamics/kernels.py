"""The compiled loop that integrates 1/r, the Rankine part of the Green function, over panels."""

import math

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.compilation import cached_jit

_compiled = cached_jit(nogil=True, fastmath=True, error_model="numpy")

EXACT_RANGE = 3.0
"""Within this many radii of a panel, 1/r is integrated exactly over its triangles."""
_SMALL = 3.0
"""A triangle that is this many times its longest side away takes three Gauss points."""
_Near = tuple[Floats, Ints, Floats, Floats]
"""The panels' triangles, starts, centres and radii."""
_Far = tuple[Floats, Floats, Floats]
"""Their points, vectors and areas."""
_single = np.float32


@_compiled
def _triangle(corners: Floats, t: int, x: float, y: float, z: float) -> tuple[float, float, float]:
    """∫1/r and ∫∂(1/r)/∂n over a flat triangle (Hess and Smith), and its normal's z."""
    ax, ay, az = corners[t, 0, 0] - x, corners[t, 0, 1] - y, corners[t, 0, 2] - z
    bx, by, bz = corners[t, 1, 0] - x, corners[t, 1, 1] - y, corners[t, 1, 2] - z
    cx, cy, cz = corners[t, 2, 0] - x, corners[t, 2, 1] - y, corners[t, 2, 2] - z
    nx = (by - ay) * (cz - az) - (bz - az) * (cy - ay)
    ny = (bz - az) * (cx - ax) - (bx - ax) * (cz - az)
    nz = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    twice_area = math.sqrt(nx * nx + ny * ny + nz * nz)
    triple = ax * nx + ay * ny + az * nz
    first, second = (
        (bx - ax) ** 2 + (by - ay) ** 2 + (bz - az) ** 2,
        (cx - ax) ** 2 + (cy - ay) ** 2 + (cz - az) ** 2,
    )
    if ax * ax + ay * ay + az * az > _SMALL**2 * max(first, second):
        potential, cubes = 0.0, 0.0
        for _ in range(3):
            inverse = 2 / math.sqrt((ax + bx) ** 2 + (ay + by) ** 2 + (az + bz) ** 2)
            potential, cubes = potential + inverse, cubes + inverse * inverse * inverse
            ax, ay, az, bx, by, bz, cx, cy, cz = bx, by, bz, cx, cy, cz, ax, ay, az
        return potential * twice_area / 6, -triple * cubes / 6, nz / twice_area
    a = math.sqrt(ax * ax + ay * ay + az * az)
    b = math.sqrt(bx * bx + by * by + bz * bz)
    c = math.sqrt(cx * cx + cy * cy + cz * cz)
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
def _from_afar(
    targets: Floats, j: int, far: _Far, image: tuple[float, float], found: Floats
) -> None:
    """By the panel's four Gauss points. `image` turns each target's z into an image's."""
    points, vectors, areas = far
    found[:] = 0
    for q in range(4):
        x, y, z = points[j, q, 0], points[j, q, 1], points[j, q, 2] - image[1]
        nx, ny, nz = _single(vectors[j, q, 0]), _single(vectors[j, q, 1]), _single(vectors[j, q, 2])
        area = _single(areas[j] / 4)
        for i in range(targets.shape[1]):
            dx, dy = _single(targets[0, i] - x), _single(targets[1, i] - y)
            dz = _single(image[0] * targets[2, i] - z)
            inverse = _single(1) / np.sqrt(dx * dx + dy * dy + dz * dz + _single(1e-20))
            found[0, i] += inverse * area
            found[1, i] += (dx * nx + dy * ny + dz * nz) * inverse * inverse * inverse
            found[2, i] += inverse * nz


@_compiled
def _from_near(
    targets: Floats, j: int, near: _Near, image: tuple[float, float], found: Floats
) -> None:
    """Puts the sums over the panel's triangles in place of those that are too near."""
    triangles, starts, centres, radii = near
    reach = EXACT_RANGE * radii[j]
    if image[1] and abs(image[1]) / 2 + centres[j, 2] > reach:
        return
    for i in range(targets.shape[1]):
        x, y, z = targets[0, i], targets[1, i], image[0] * targets[2, i] + image[1]
        dx, dy, dz = x - centres[j, 0], y - centres[j, 1], z - centres[j, 2]
        if dx * dx + dy * dy + dz * dz < reach**2:
            source, dipole, upward = 0.0, 0.0, 0.0
            for t in range(starts[j], starts[j + 1]):
                potential, angle, nz = _triangle(triangles, t, x, y, z)
                source += potential
                dipole += angle
                upward += potential * nz
            found[0, i], found[1, i], found[2, i] = source, dipole, upward


@_compiled
def rankine(
    targets: Floats,
    seabed: float,
    panels: Ints,
    near: _Near,
    far: _Far,
    fixed: Floats,
    solid_angles: Floats,
) -> None:
    """Adds some panels' rows to `Influence.fixed`, and fills in their solid angles.

    `targets` are (3, n). `seabed` is the z of the surface's image in the seabed, or 0 if none.
    """
    found = np.empty((3, targets.shape[1]), np.float32)
    for j in panels:
        for number in range(3 if seabed else 2):
            image = (-1.0 if number else 1.0, seabed if number == 2 else 0.0)
            _from_afar(targets, j, far, image, found)
            _from_near(targets, j, near, image, found)
            for i in range(targets.shape[1]):
                fixed[0, j, i] += found[0, i]
            if j < len(solid_angles):
                for i in range(targets.shape[1]):
                    fixed[1, j, i] -= found[1, i]
            if number == 1:
                for i in range(targets.shape[1]):
                    fixed[2, j, i] = found[2, i]
                if j < len(solid_angles):
                    for i in range(targets.shape[1]):
                        solid_angles[j, i] = fixed[1, j, i]
