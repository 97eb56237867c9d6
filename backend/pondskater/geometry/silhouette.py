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
    # Each height gets a stretch of one long line to itself, so one sort merges every interval.
    shift = level * 4 * np.abs(segments[..., :2]).max()
    for row, heading in enumerate(headings):
        across = segments[..., 1] * np.cos(heading) - segments[..., 0] * np.sin(heading)
        order = np.argsort(across.min(axis=1) + shift)
        start, end = (across.min(axis=1) + shift)[order], (across.max(axis=1) + shift)[order]
        start[1:] = np.maximum(start[1:], np.maximum.accumulate(end)[:-1])
        seen = np.maximum(end - start, 0)
        widths[row] = np.bincount(level[order], seen, len(heights))
        moments = np.bincount(level[order], seen * ((start + end) / 2 - shift[order]), len(heights))
        middles[row] = moments / np.maximum(widths[row], 1e-300)
    return widths, middles
