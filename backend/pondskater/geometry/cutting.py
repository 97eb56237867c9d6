"""Cuts triangles along the contours of a value that is linear over each of them."""

import numpy as np

from pondskater.basics import Floats, Ints, Mask, expand
from pondskater.geometry.triples import highest, lowest, total

_TURNS = np.array([[0, 1, 2], [1, 2, 0], [2, 0, 1]])


def cut_corners(triangles: Floats, values: Floats) -> tuple[Floats, Floats, Floats, Mask]:
    """Cuts triangles whose values change sign.

    Returns each triangle turned so that its lone corner comes first, the points where the
    contour leaves the first and the last edge, and whether the lone corner is the negative one.
    """
    below = values < 0
    lone_below = below.sum(axis=1) == 1
    order = _TURNS[np.argmax(below == lone_below[:, None], axis=1)]
    rows = np.arange(len(triangles))[:, None]
    turned, values = triangles[rows, order], values[rows, order]
    shares = values[:, :1] / (values[:, :1] - values[:, 1:])
    points = turned[:, :1] + shares[..., None] * (turned[:, 1:] - turned[:, :1])
    return turned, points[:, 0], points[:, 1], lone_below


def clip(triangles: Floats, values: Floats) -> tuple[Floats, Ints]:
    """The parts where the value is negative, and the triangle that each came from."""
    count = total((values < 0).view(np.int8))
    whole, crossed = np.flatnonzero(count == 3), np.flatnonzero((count == 1) | (count == 2))
    turned, first, last, tip = cut_corners(triangles[crossed], values[crossed])
    parts = [
        triangles.take(whole, axis=0),
        np.stack([turned[:, 0], first, last], axis=1)[tip],
        np.stack([first, turned[:, 1], turned[:, 2]], axis=1)[~tip],
        np.stack([first, turned[:, 2], last], axis=1)[~tip],
    ]
    parents = [whole, crossed[tip], crossed[~tip], crossed[~tip]]
    return np.concatenate(parts), np.concatenate(parents)


def split(triangles: Floats, values: Floats, levels: Floats) -> tuple[Floats, Ints, Ints]:
    """Cuts at every one of the ascending `levels`.

    Returns the parts, the triangle that each came from, and its band: the number of levels
    below it.
    """
    from pondskater.geometry.kernels import cut_into_bands

    low, high = lowest(values), highest(values)
    firsts = np.searchsorted(levels, low, side="right")
    lasts = np.maximum(np.searchsorted(levels, high, side="left"), firsts)
    limits = np.concatenate([[low.min() - 1], levels, [high.max() + 1]])
    room = len(triangles) + 7 * int((lasts - firsts).sum())
    parts, (parents, bands) = np.empty((room, 3, 3)), np.empty((2, room), np.int64)
    given = (np.ascontiguousarray(each, float) for each in (triangles, values))
    count = cut_into_bands(
        *given, limits, firsts, lasts, np.empty((7, 3, 4)), parts, parents, bands
    )
    return parts[:count], parents[:count], bands[:count]


def sections(triangles: Floats, heights: Floats) -> tuple[Floats, Ints]:
    """The outline at each ascending height, as segments that run anticlockwise round the solid.

    Returns the segments (n, 2, 3) and the index of the height that each lies at.
    """
    z = triangles[..., 2]
    firsts = np.searchsorted(heights, lowest(z), side="right")
    owners, steps = expand(np.searchsorted(heights, highest(z), side="right") - firsts)
    index = firsts[owners] + steps
    _, first, last, tip = cut_corners(triangles[owners], z[owners] - heights[index, None])
    segments = np.stack([first, last], axis=1)
    segments[tip] = segments[tip, ::-1]
    return segments, index
