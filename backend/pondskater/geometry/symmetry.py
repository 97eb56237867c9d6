"""Finds the mirror planes that a set of panels has."""

import numpy as np
from scipy.spatial import KDTree

from pondskater.basics import Ints
from pondskater.geometry.panels import Panels
from pondskater.geometry.plan import turn_about_z

_MISMATCH = 0.004
"""As a share of a panel's size. The solver's error is of the same order."""


def mirror_images(panels: Panels, angle: float) -> Ints:
    """One row for each panel that is solved for: it, then its images. There are 1, 2 or 4 columns.

    The planes tried are the vertical ones through the origin, along and across `angle`.
    """
    turn = turn_about_z(angle)
    centres, vectors = panels.centres @ turn, panels.vectors.sum(axis=1) @ turn
    images, tree = np.arange(len(panels))[:, None], KDTree(centres)
    for flip in ([-1, 1, 1], [1, -1, 1]):
        gaps, partners = tree.query(centres * flip)
        twisted = np.linalg.norm(vectors[partners] - vectors * flip, axis=1)
        if (gaps < _MISMATCH * np.sqrt(panels.areas)).all() and (
            twisted < 4 * _MISMATCH * panels.areas
        ).all():
            images = np.hstack([images, np.asarray(partners)[images]])
    return images[images[:, 0] == images.min(axis=1)]
