"""Panels as the wave solver sees them: each a patch of the hull's own triangles."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.geometry.patches import Patches
from pondskater.geometry.topology import renumber

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])


@dataclass(frozen=True)
class Panels:
    """The potential is constant over a panel, but its shape is the designer's, exactly."""

    triangles: Floats
    starts: Ints
    """Panel i is triangles[starts[i]:starts[i + 1]]."""
    centres: Floats
    areas: Floats
    radii: Floats
    points: Floats
    """Four Gauss points on each panel: (panels, 4, 3)."""
    vectors: Floats
    """The area vector that each Gauss point stands for, pointing into the water."""

    def __len__(self) -> int:
        return len(self.areas)


def linear_form(values: Floats) -> Floats:
    """From values (panels, 4, n) at the Gauss points to their mean and two slopes (panels, 3, n).

    The slopes are over one standard deviation along each of a panel's main axes.
    """
    return np.vstack([np.ones(4), _CORNERS.T]) / 4 @ values


def gather_panels(triangles: Floats, labels: Ints) -> Panels:
    """One panel for each label, in the order of the labels."""
    from pondskater.geometry.kernels import add_spreads, move_onto_panels

    facets = Patches.of(triangles)
    order = np.flatnonzero(facets.areas > 1e-15 * facets.areas.sum())
    # NumPy sorts the smallest integers far more quickly.
    order = order[np.argsort(labels[order].astype(np.min_scalar_type(labels.max())), kind="stable")]
    triangles, facets = triangles.take(order, axis=0), facets.select(order)
    labels = renumber(labels[order])[1]
    starts, whole = np.append(0, np.cumsum(np.bincount(labels))), facets.joined(labels)
    areas, centres = whole.areas.copy(), whole.centres.copy()
    sums, reaches = np.zeros((len(areas), 2, 3, 3)), np.zeros(len(areas))
    add_spreads(triangles, facets.rows, labels, centres, sums, reaches)
    spread, bend = sums[:, 0] / areas[:, None, None], sums[:, 1]
    # Four points at one standard deviation along both main axes match the second moments.
    variances, axes = np.linalg.eigh(spread)
    deviations = np.sqrt(np.maximum(variances[:, 1:], 1e-12 * variances[:, 2:]))
    axes = axes[:, :, 1:]
    points = centres[:, None] + _CORNERS @ (axes * deviations[:, None]).transpose(0, 2, 1)
    slopes = (axes / deviations[:, None]).transpose(0, 2, 1) @ bend
    # A point on another panel would repeat that one's equation, and the system would be singular.
    on_surface = centres.copy()
    move_onto_panels(triangles, facets.rows, starts, variances[:, 2].copy(), on_surface)
    on_surface[:, 2] = np.minimum(on_surface[:, 2], centres[:, 2] / 20)
    points[..., 2] = np.minimum(points[..., 2], 0)
    vectors = (whole.vectors[:, None] + _CORNERS @ slopes) / 4
    return Panels(triangles, starts, on_surface, areas, np.sqrt(reaches), points, vectors)
