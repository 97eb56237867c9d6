"""Which faces and vertices of a mesh are joined."""

import numpy as np

from pondskater.basics import Ints
from pondskater.cache import cached


def half_edges(faces: Ints) -> tuple[Ints, Ints, Ints]:
    """Start, end and undirected key of every edge of every face. Face f has 3f to 3f + 2."""
    start, end = faces.ravel(), faces.take([1, 2, 0], axis=1).ravel()
    return start, end, np.minimum(start, end) * (int(faces.max()) + 1) + np.maximum(start, end)


def open_edges(faces: Ints) -> Ints:
    """The half-edges that no other face shares."""
    _, first, counts = np.unique(half_edges(faces)[2], return_index=True, return_counts=True)
    return first[counts == 1]


@cached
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
    from pondskater.geometry.kernels import link

    labels = np.arange(count)
    link(labels, np.ascontiguousarray(first, np.int64), np.ascontiguousarray(second, np.int64))
    return labels


def renumber(labels: Ints) -> tuple[Ints, Ints]:
    """The labels that are used, and each item's place among them. None is negative."""
    if labels.max(initial=0) > 8 * len(labels):
        return np.unique(labels, return_inverse=True)
    is_used = np.bincount(labels) > 0
    return np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[labels]


def is_manifold(faces: Ints) -> bool:
    """Whether every edge has just two faces."""
    keys = np.sort(half_edges(faces)[2])
    return np.array_equal(keys[::2], keys[1::2]) and bool(np.diff(keys[::2]).all())


def closed_runs(faces: Ints) -> list[Ints]:
    """The faces in order, cut wherever those so far leave no edge open.

    The last run is what is left over, and is empty if all close. Each edge has a random code,
    and two of the same cancel.
    """
    edges, which = np.unique(half_edges(faces)[2], return_inverse=True)
    codes = np.random.default_rng(0).integers(1, 2**63, len(edges))
    ends = np.flatnonzero(np.bitwise_xor.accumulate(codes[which])[2::3] == 0) + 1
    return np.split(faces, ends)
