"""A building's solid, cut into the layers that its beam is made of."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.cache import cached, key_of
from pondskater.environment.bluff_bodies import WAYS, BluffBody
from pondskater.geometry.cutting import sections
from pondskater.geometry.integrals import Moments, slice_moments, volume_moments
from pondskater.geometry.plan import own_angle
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
    angle: float
    """The direction that its walls favour, in radians."""
    original: "Storeys | None" = None
    """Those that were moved to make these, and that copies of the building share."""
    offset: Floats = field(default_factory=lambda: np.zeros(3))

    @cached_property
    def digest(self) -> Hashable:
        return key_of(
            [
                self.volumes,
                self.centres,
                self.inertias,
                self.volume,
                self.axis,
                self.corners,
                self.angle,
            ]
        )

    def moved(self, offset: Floats) -> "Storeys":
        places = {
            key: getattr(self, key) + offset for key in ("centres", "axis", "corners", "offset")
        }
        return replace(
            self, volume=self.volume.moved(offset), original=self.original or self, **places
        )

    @property
    def height(self) -> float:
        return float(self.axis[-1, 2] - self.axis[0, 2])


def cut_storeys(solid: Solid) -> Storeys:
    return _centred_storeys(solid.centred).moved(solid.middle)


@cached
def _centred_storeys(solid: Solid) -> Storeys:
    triangles = solid.triangles
    levels = np.linspace(solid.bounds[0, 2], solid.bounds[1, 2], LAYERS + 1)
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
    angle = own_angle(solid)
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
    return Storeys(
        volumes * filled, centres, inertias, volume_moments(triangles), axis, corners, angle
    )


def bluff_body(solid: Solid) -> BluffBody:
    """Its sections at the middle of each layer."""
    return _centred_bluff_body(solid.centred)


@cached
def _centred_bluff_body(solid: Solid) -> BluffBody:
    storeys = _centred_storeys(solid)
    middles = (storeys.axis[1:] + storeys.axis[:-1]) / 2
    triangles = solid.triangles - middles[0]
    segments, index = sections(triangles, middles[:, 2] - middles[0, 2])
    starts, ends = (segments[:, k] + middles[0] - middles[index] for k in (0, 1))
    areas = np.bincount(index, np.cross(starts, ends)[:, 2] / 2, LAYERS).clip(1e-12)
    angle, order = own_angle(solid), np.argsort(index, kind="stable")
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
    return _weighted(storeys.original or storeys, centre - storeys.offset).moved(storeys.offset)


@cached
def _weighted(storeys: Storeys, centre: Floats) -> Storeys:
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
