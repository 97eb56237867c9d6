"""A building's solid, cut into the layers that its beam is made of."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats
from pondskater.geometry.cutting import sections
from pondskater.geometry.integrals import Moments, slice_moments
from pondskater.geometry.plan import outermost, plan_angle
from pondskater.geometry.solid import Solid

LAYERS = 24


@dataclass(frozen=True)
class Storeys:
    layers: list[Moments]
    """The volume of each layer, from the base up."""
    axis: Floats
    """The beam's nodes: the middle of the building at its base, between layers, and at its top."""
    corners: Floats
    """The outermost points at each node's height: (nodes, k, 3)."""

    @property
    def height(self) -> float:
        return float(self.axis[-1, 2] - self.axis[0, 2])

    @property
    def volume(self) -> Moments:
        return sum(self.layers[1:], self.layers[0])


def cut_storeys(solid: Solid) -> Storeys:
    centre = solid.bounds.mean(axis=0)
    triangles = solid.triangles - centre
    levels = np.linspace(solid.bounds[0, 2], solid.bounds[1, 2], LAYERS + 1) - centre[2]
    layers = slice_moments(triangles, levels[1:-1])
    filled = [i for i, layer in enumerate(layers) if layer.total > 1e-12 * solid.size**3]
    middles = np.array([layers[i].centre for i in filled])
    axis = np.column_stack(
        [*(np.interp(levels, middles[:, 2], middles[:, k]) for k in (0, 1)), levels]
    )

    # Each node takes the floor just below it, and the base the one just above.
    inset = 1e-4 * (levels[1] - levels[0])
    segments, index = sections(triangles, np.append(levels[0] + inset, levels[1:] - inset))
    angle = plan_angle(triangles)
    corners = np.repeat(axis[:, None], 8, axis=1)
    for node in np.unique(index):
        corners[node, :, :2] = np.resize(outermost(segments[index == node, 0], 8, angle), (8, 3))[
            :, :2
        ]
    return Storeys([layer.moved(centre) for layer in layers], axis + centre, corners + centre)
