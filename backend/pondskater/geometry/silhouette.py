"""The width that a solid shows to the wind at each height."""

import numpy as np

from pondskater.basics import Floats
from pondskater.geometry.cutting import sections


def silhouette(triangles: Floats, heights: Floats, headings: Floats) -> tuple[Floats, Floats]:
    """The width seen along each heading at each height, and its middle: (headings, heights).

    Gaps that one can see through do not count. The middle is measured to the heading's left.
    """
    segments, level = sections(triangles, heights)
    widths, middles = np.zeros((2, len(headings), len(heights)))
    if not len(segments):
        return widths, middles
    order = np.argsort(level, kind="stable")
    segments, level = segments[order], level[order]
    # Each height gets a stretch of one long line to itself, so one sort merges every interval.
    shift = level * 4 * np.abs(segments[..., :2]).max()
    for rows in np.array_split(
        np.arange(len(headings)), min(len(headings), 1 + len(segments) * len(headings) // 200_000)
    ):
        left = np.column_stack([-np.sin(headings[rows]), np.cos(headings[rows])])
        first, second = left @ segments[:, 0, :2].T + shift, left @ segments[:, 1, :2].T + shift
        # Where intervals overlap, sorting their starts and their ends apart leaves the same cover.
        start, end = np.sort(np.minimum(first, second)), np.sort(np.maximum(first, second))
        start[:, 1:] = np.maximum(start[:, 1:], end[:, :-1])
        seen = np.maximum(end - start, 0)
        found, firsts = np.unique(level, return_index=True)
        total = np.add.reduceat(seen, firsts, axis=1)
        moments = np.add.reduceat(seen * ((start + end) / 2 - shift), firsts, axis=1)
        widths[rows[:, None], found], middles[rows[:, None], found] = (
            total,
            moments / np.maximum(total, 1e-300),
        )
    return widths, middles
