"""A building's solid, cut into the layers that its beam is made of."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.cache import cached
from pondskater.environment.bluff_bodies import WAYS, BluffBody
from pondskater.geometry.cutting import sections
from pondskater.geometry.integrals import Moments, slice_moments, volume_moments
from pondskater.geometry.plan import plan_angle
from pondskater.geometry.solid import Solid

LAYERS = 24
_STEEPEST = 12.0
"""The most that the logarithm of a building's density changes over its height."""


@dataclass(frozen=True)
class Storeys:
    volumes: Floats
    """Of each layer, from the base up."""
    centres: Floats
    inertias: Floats
    """Of each layer's volume about its own centre."""
    volume: Moments
    axis: Floats
    """The beam's nodes: the middle of the building at its base, between layers, and at its top."""
    corners: Floats
    """The outermost points at each node's height: (nodes, k, 3)."""

    @property
    def height(self) -> float:
        return float(self.axis[-1, 2] - self.axis[0, 2])


@cached
def cut_storeys(solid: Solid) -> Storeys:
    centre = solid.bounds.mean(axis=0)
    triangles = solid.triangles - centre
    levels = np.linspace(solid.bounds[0, 2], solid.bounds[1, 2], LAYERS + 1) - centre[2]
    layers = slice_moments(triangles, levels[1:-1])
    volumes = np.array([max(layer.total, 0) for layer in layers])
    filled = volumes > 1e-12 * solid.size**3
    middles = np.array([layer.first for layer in layers])[filled] / volumes[filled, None]
    axis = np.column_stack(
        [*(np.interp(levels, middles[:, 2], middles[:, k]) for k in (0, 1)), levels]
    )

    # Each node takes the floor just below it, and the base the one just above.
    inset = 1e-4 * (levels[1] - levels[0])
    segments, index = sections(triangles, np.append(levels[0] + inset, levels[1:] - inset))
    angle = plan_angle(triangles)
    reach = segments[:, 0] @ directions(angle + np.pi / 8 * np.arange(1, 16, 2)).T
    corners = np.repeat(axis[:, None], 8, axis=1)
    for way in range(8):
        order = np.argsort(reach[:, way], kind="stable")
        corners[index[order], way, :2] = segments[order, 0, :2]
    # A box has four corners, however many ways it is looked at.
    corners = corners[
        :, np.abs(corners - np.roll(corners, 1, axis=1)).max(axis=(0, 2)) > 1e-6 * solid.size
    ]
    centres, seconds = axis[:-1].copy(), np.array([layer.second for layer in layers])
    centres[filled] = middles
    seconds -= volumes[:, None, None] * centres[:, :, None] * centres[:, None]
    inertias = (np.einsum("nii->n", seconds)[:, None, None] * np.eye(3) - seconds) * filled[
        :, None, None
    ]
    whole = volume_moments(triangles).moved(centre)
    return Storeys(
        volumes * filled, centres + centre, inertias, whole, axis + centre, corners + centre
    )


@cached
def bluff_body(solid: Solid) -> BluffBody:
    """Its sections at the middle of each layer."""
    storeys = cut_storeys(solid)
    middles = (storeys.axis[1:] + storeys.axis[:-1]) / 2
    triangles = solid.triangles - middles[0]
    segments, index = sections(triangles, middles[:, 2] - middles[0, 2])
    starts, ends = (segments[:, k] + middles[0] - middles[index] for k in (0, 1))
    areas = np.bincount(index, np.cross(starts, ends)[:, 2] / 2, LAYERS).clip(1e-12)
    angle, order = plan_angle(triangles), np.argsort(index, kind="stable")
    ways = directions(angle + 2 * np.pi / WAYS * np.arange(WAYS))
    reaches, (cut, firsts) = np.zeros((LAYERS, WAYS)), np.unique(index[order], return_index=True)
    if len(cut):
        reaches[cut] = np.maximum.reduceat(starts[order] @ ways.T, firsts)
    # From the middle of each section's own box, since the axis may lie off a leaning one.
    box = [0, WAYS // 4]
    centres = (reaches[:, box] - np.roll(reaches, WAYS // 2, axis=1)[:, box]) / 2 @ ways[box]
    return BluffBody(storeys.height, areas, reaches - centres @ ways.T, angle)


def centred_at(storeys: Storeys, centre: Floats) -> Storeys:
    """With the layers weighted so that an even density puts the centre of gravity at `centre`.

    The weights grow or fall exponentially with height. What that leaves moves all layers alike.
    """
    rises = (storeys.centres[:, 2] - storeys.volume.centre[2]) / storeys.height
    low, high, factors = -_STEEPEST, _STEEPEST, np.ones(LAYERS)
    for _ in range(40):
        middle = (low + high) / 2
        factors = np.exp(middle * rises)
        height = np.average(storeys.centres[:, 2], weights=factors * storeys.volumes)
        low, high = (middle, high) if height < centre[2] else (low, middle)
    volumes, inertias = factors * storeys.volumes, factors[:, None, None] * storeys.inertias
    centres = storeys.centres + centre - np.average(storeys.centres, 0, volumes)
    own = inertias.sum(axis=0)
    second = np.trace(own) / 2 * np.eye(3) - own + centres.T * volumes @ centres
    whole = Moments(float(volumes.sum()), volumes @ centres, second)
    return replace(storeys, volumes=volumes, centres=centres, inertias=inertias, volume=whole)
