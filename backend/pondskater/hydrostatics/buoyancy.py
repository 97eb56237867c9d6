"""The part of a hull below any plane."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pondskater.basics import UP, Floats, skew
from pondskater.geometry.cutting import clip
from pondskater.geometry.integrals import Moments, cone_volumes, volume_moments
from pondskater.geometry.solid import Solid
from pondskater.geometry.topology import components


def levelling(up: Floats) -> Floats:
    """The least rotation that turns the hull's direction `up` to the vertical."""
    if up[2] < -1 + 1e-12:
        return np.diag([1.0, -1.0, -1.0])
    axis = skew(np.array([up[1], -up[0], 0.0]))
    return np.eye(3) + axis + axis @ axis / (1 + up[2])


@dataclass(frozen=True)
class Immersion:
    """A hull below the plane up·x = level. Points are in the hull's own frame."""

    up: Floats
    level: float
    rotation: Floats
    """From the hull's frame to a level one."""
    volume: float
    centre: Floats
    area: float
    flotation: Floats
    """The centre of the waterplane."""
    second_moments: Floats
    """∫x xᵀ of the waterplane about its centre, in the level frame: (2, 2)."""

    def to_water(self, points: Floats) -> Floats:
        """Into the level frame whose origin is the centre of the waterplane."""
        return (points - self.flotation) @ self.rotation.T

    def metacentric_heights(self, gravity_centre: Floats) -> Floats:
        """GM as a matrix: the righting arm per radian of lean in each direction."""
        return self.second_moments / self.volume - self.up @ (
            gravity_centre - self.centre
        ) * np.eye(2)


@dataclass(frozen=True)
class Cuts:
    """A hull below each of several planes, in its own frame."""

    volumes: Floats
    first_moments: Floats
    """Each volume times its centre: (planes, 3)."""
    areas: Floats
    flotations: Floats
    second_moments: Floats
    """∫x xᵀ of each waterplane about its centre: (planes, 3, 3)."""


class Hull:
    """A solid prepared for many cuts."""

    def __init__(self, solid: Solid) -> None:
        self.solid = solid
        self.volume = solid.volume

    @cached_property
    def _mesh(self) -> tuple[Floats, Floats]:
        # Imported here so that importing the package does not load numba.
        from pondskater.hydrostatics.kernels import summed_runs

        triangles = np.ascontiguousarray(self.solid.triangles, float)
        return triangles, summed_runs(triangles)

    def cuts(self, ups: Floats, levels: Floats) -> Cuts:
        """Cuts by the planes up·x = level, for `ups` (planes, 3)."""
        from pondskater.hydrostatics.kernels import cut_at_levels

        found = cut_at_levels(*self._mesh, np.array(ups, float, order="C"), np.array(levels, float))
        return Cuts(
            volumes=found[:, 0],
            first_moments=found[:, 1:4],
            areas=found[:, 4],
            flotations=found[:, 5:8],
            second_moments=found[:, 8:].reshape(-1, 3, 3),
        )

    def levels(self, volume: float, ups: Floats, near: Floats) -> Floats:
        """The level that holds a volume, for each of `ups`. The search starts at a point `near`."""
        from pondskater.hydrostatics.kernels import levels_for_volume

        ups = np.array(ups, float, order="C")
        return levels_for_volume(*self._mesh, ups, ups @ near, float(volume))

    def immerse(self, up: Floats, level: float) -> Immersion:
        found, rotation = self.cuts(up[None], np.array([level])), levelling(up)
        volume, flotation = float(found.volumes[0]), found.flotations[0]
        return Immersion(
            up=up,
            level=level,
            rotation=rotation,
            volume=volume,
            centre=found.first_moments[0] / volume if volume > 0 else flotation,
            area=float(found.areas[0]),
            flotation=flotation,
            second_moments=rotation[:2] @ found.second_moments[0] @ rotation[:2].T,
        )

    def displace(self, volume: float, up: Floats = UP, near: Floats | None = None) -> Immersion:
        """The cut that holds a volume. `near` is a point that the plane should pass close to."""
        if near is None:
            heights = self.solid.vertices @ up
            level = heights.min() + np.ptp(heights) * volume / self.volume
            return self.displace(volume, up, up * level)
        return self.immerse(up, float(self.levels(volume, up[None], near)[0]))

    def across_ledge(self, cut: Immersion, share: float = 0.01) -> list[Immersion] | None:
        """Cuts a share of the draft above and below, the narrower first, if they differ much."""
        reach = share * min(cut.level - self.solid.bounds[0, 2], self.solid.size / 10)
        levels = cut.level + np.array([-reach, reach])
        areas = self.cuts(np.array([cut.up, cut.up]), levels).areas
        if not 1e-6 * areas.max() < areas.min() < 0.93 * areas.max():
            return None
        return [self.immerse(cut.up, float(level)) for level in levels[np.argsort(areas)]]

    def upright(self, volume: float) -> Immersion:
        """With a ledge at the water level it has the lesser waterplane, not rounding's choice."""
        cut = self.displace(volume)
        return (self.across_ledge(cut, 1e-4) or [cut])[0]

    def moments_below(self, cut: Immersion) -> Moments:
        triangles = self.solid.triangles - cut.flotation
        return volume_moments(clip(triangles, triangles @ cut.up)[0]).moved(cut.flotation)

    def basin_below(self, level: float) -> Floats | None:
        """A point on the floor of a hollow that lies below a level but is shut off from the sea."""
        vertices, faces = self.solid.vertices, self.solid.faces
        start, end = faces.ravel(), faces[:, [1, 2, 0]].ravel()
        wet = vertices[:, 2] < level
        linked = wet[start] & wet[end]
        labels = components(len(vertices), start[linked], end[linked])
        if labels[wet].min() == labels[wet].max():
            return None
        triangles = self.solid.triangles - level * UP
        parts, parents = clip(triangles, triangles[..., 2])
        lowest = faces[parents, np.argmin(triangles[parents, :, 2], axis=1)]
        volumes = np.bincount(labels[lowest], cone_volumes(parts))
        if volumes.min() > -1e-3 * volumes.max():
            return None
        return vertices[labels == np.argmin(volumes)].mean(axis=0)
