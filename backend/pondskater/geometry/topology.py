"""Which faces and vertices of a mesh are joined."""

import numpy as np

from pondskater.basics import Ints


def half_edges(faces: Ints) -> tuple[Ints, Ints, Ints]:
    """Start, end and undirected key of every edge of every face. Face f has 3f to 3f + 2."""
    start, end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
    return start, end, np.minimum(start, end) * (int(faces.max()) + 1) + np.maximum(start, end)


def open_edges(faces: Ints) -> Ints:
    """The half-edges that no other face shares."""
    _, first, counts = np.unique(half_edges(faces)[2], return_index=True, return_counts=True)
    return first[counts == 1]


def opposite_edges(faces: Ints) -> Ints:
    """For each half-edge of a closed, oriented mesh, one that runs the other way."""
    start, end, key = half_edges(faces)
    forward, backward = np.flatnonzero(start < end), np.flatnonzero(start > end)
    forward, backward = forward[np.argsort(key[forward])], backward[np.argsort(key[backward])]
    opposite = np.empty(len(key), int)
    opposite[forward], opposite[backward] = backward, forward
    return opposite


def components(count: int, first: Ints, second: Ints) -> Ints:
    """Labels from 0 for `count` items, equal where pairs link them."""
    labels = np.arange(count)
    while True:
        a, b = labels[first], labels[second]
        apart = a != b
        if not apart.any():
            return np.unique(labels, return_inverse=True)[1]
        first, second, a, b = first[apart], second[apart], a[apart], b[apart]
        labels[np.maximum(a, b)] = np.minimum(a, b)
        while not np.array_equal(roots := labels[labels], labels):
            labels = roots
