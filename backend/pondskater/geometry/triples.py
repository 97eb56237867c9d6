"""Arithmetic along an axis of three, which NumPy's own functions do several times as slowly."""

import numpy as np

from pondskater.basics import Floats, Ints


def cross(first: Floats, second: Floats) -> Floats:
    found = np.empty(np.broadcast(first, second).shape)
    for axis, (u, v) in enumerate([(1, 2), (2, 0), (0, 1)]):
        found[..., axis] = first[..., u] * second[..., v] - first[..., v] * second[..., u]
    return found


def dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("...k,...k->...", first, second)


def length(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def lowest(corners: Floats) -> Floats:
    """Of the three corners of each triangle: (n, 3, ...)."""
    return np.minimum(np.minimum(corners[:, 0], corners[:, 1]), corners[:, 2])


def highest(corners: Floats) -> Floats:
    return np.maximum(np.maximum(corners[:, 0], corners[:, 1]), corners[:, 2])


def total(corners: Floats) -> Floats:
    return corners[:, 0] + corners[:, 1] + corners[:, 2]


def bounds_of(points: Floats) -> Floats:
    """The lowest and the highest corner of the box round some points."""
    columns = points.reshape(-1, points.shape[-1]).T
    return np.array([[each.min() for each in columns], [each.max() for each in columns]])


def extremes_by(labels: Ints, columns: list[Floats]) -> tuple[Floats, Floats]:
    """The least and the most of some values (n, 3) at corners, for each label: (labels, values)."""
    low, high = (np.full((len(columns), labels.max() + 1), each) for each in (np.inf, -np.inf))
    for least, most, values in zip(low, high, columns, strict=True):
        np.minimum.at(least, labels, lowest(values))
        np.maximum.at(most, labels, highest(values))
    return low.T, high.T
