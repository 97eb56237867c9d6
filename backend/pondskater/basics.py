"""Array types, physical constants and the cross-product matrix, shared by every package."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]
Complexes = NDArray[Any]
Ints = NDArray[Any]
Mask = NDArray[np.bool_]

GRAVITY = 9.81
UP = np.array([0.0, 0.0, 1.0])
_CROSSING = np.cross(np.eye(3), np.eye(3)[:, None]).reshape(3, 9)
_SAME = np.eye(3)
_SLIDING = np.eye(3, 6).ravel()
_TURNING = np.pad(-_CROSSING.reshape(3, 3, 3), ((0, 0), (0, 0), (3, 0))).reshape(3, 18)


def skew(vectors: Floats) -> Floats:
    """The matrices S with S b = a × b, one for each vector a."""
    return (vectors.reshape(-1, 3) @ _CROSSING).reshape(*vectors.shape, 3)


def rigid_displacements(points: Floats) -> Floats:
    """How points move in surge, sway, heave, roll, pitch and yaw about the origin: (..., 3, 6)."""
    shapes = points.reshape(-1, 3) @ _TURNING + _SLIDING
    return shapes.reshape(*points.shape, 6)


def rotations_by(turns: Floats) -> Floats:
    """The matrices (..., 3, 3) that turn about each vector by its length (Rodrigues)."""
    halves = np.sqrt((turns * turns).sum(axis=-1) + 1e-300)[..., None, None] / 2
    cross = skew(turns) * (np.sin(halves) / halves)
    return _SAME + np.cos(halves) * cross + cross @ cross / 2


def turns_of(rotations: Floats) -> Floats:
    """The inverse of `rotations_by`, for turns under 180°."""
    twice = rotations[..., [2, 0, 1], [1, 2, 0]] - rotations[..., [1, 2, 0], [2, 0, 1]]
    length = np.linalg.norm(twice, axis=-1, keepdims=True)
    angles = np.arctan2(length, np.trace(rotations, axis1=-2, axis2=-1)[..., None] - 1)
    return twice * angles / np.maximum(length, 1e-300)


def yaw_of(rotations: Floats) -> Floats:
    """The turn about the vertical that is left of each rotation once its tilt is taken out."""
    return np.arctan2(
        rotations[..., 1, 0] - rotations[..., 0, 1], rotations[..., 0, 0] + rotations[..., 1, 1]
    )


def block_diagonal(blocks: Iterable[Floats]) -> Floats:
    """As SciPy's `block_diag`, which takes ten times as long on small blocks."""
    blocks = list(blocks)
    found = np.zeros((sum(each.shape[0] for each in blocks), sum(each.shape[1] for each in blocks)))
    row = column = 0
    for each in blocks:
        found[row : row + each.shape[0], column : column + each.shape[1]] = each
        row, column = row + each.shape[0], column + each.shape[1]
    return found


def applied(matrices: Floats, vectors: Floats) -> Floats:
    """Each matrix times its vector."""
    return (matrices @ vectors[..., None])[..., 0]


def directions(headings: Floats) -> Floats:
    """Horizontal unit vectors for headings in radians: (..., 3)."""
    found = np.zeros((*np.shape(headings), 3))
    found[..., 0], found[..., 1] = np.cos(headings), np.sin(headings)
    return found


def sum_by(labels: Ints, values: Floats, count: int) -> Floats:
    """The sum of the rows of `values` that carry each label."""
    columns = values.reshape(len(values), int(np.prod(values.shape[1:]))).T
    sums = [np.bincount(labels, column, count) for column in columns]
    return np.stack(sums, axis=-1).reshape(count, *values.shape[1:])


def expand(counts: Ints) -> tuple[Ints, Ints]:
    """Each index repeated `counts` times, and the running number of each repeat."""
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]


def phasor(phase: Floats) -> Complexes:
    """e^(i·phase) in single precision, which is several times quicker."""
    phase = phase.astype(np.float32, copy=False)
    wave = np.empty(phase.shape, np.complex64)
    wave.real, wave.imag = np.cos(phase), np.sin(phase)
    return wave
