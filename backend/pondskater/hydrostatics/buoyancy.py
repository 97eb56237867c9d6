"""The part of a hull below any plane."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import UP, Floats, skew
from pondskater.geometry.cutting import clip, cut_corners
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


class Hull:
    """A solid prepared for many cuts: each costs a sum, and work on the waterline's faces only."""

    def __init__(self, solid: Solid, shares: Floats | None = None) -> None:
        """`shares` weighs each face. Those of a flooded space count against the rest."""
        self.solid = solid
        self._shares = np.ones(len(solid.faces)) if shares is None else shares
        self._cones = _cone_moments(solid.triangles) * self._shares[:, None]
        self._corners = np.ascontiguousarray(solid.faces.T)
        self.volume = float(self._cones[:, 0].sum())

    def immerse(self, up: Floats, level: float) -> Immersion:
        heights = self.solid.vertices @ up - level
        wet = (heights < 0).view(np.uint8)
        count = wet[self._corners[0]] + wet[self._corners[1]] + wet[self._corners[2]]
        crossed = np.flatnonzero((count == 1) | (count == 2))
        turned, first, last, tip = cut_corners(
            self.solid.triangles[crossed], heights[self.solid.faces[crossed]]
        )
        sign = np.where(tip, 1.0, -1.0) * self._shares[crossed]
        sums = (count >= 2) @ self._cones
        sums += sign @ _cone_moments(np.stack([turned[:, 0], first, last], axis=1))

        rotation = levelling(up)
        a, b = last @ rotation[:2].T, first @ rotation[:2].T
        fans = sign * (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
        area = float(fans.sum())
        middle = fans @ (a + b) / (3 * area) if area > 0 else np.zeros(2)
        second = sum((p.T * fans) @ p for p in (a, b, a + b)) / 12 - area * np.outer(middle, middle)
        flotation = np.append(middle, level) @ rotation
        cap = area * level / 3
        volume = float(sums[0] + cap)
        centre = (sums[1:] + 0.75 * cap * flotation) / volume if volume > 0 else flotation
        return Immersion(up, level, rotation, volume, centre, area, flotation, second)

    def displace(self, volume: float, up: Floats = UP, near: Floats | None = None) -> Immersion:
        """The cut that holds a volume. `near` is a point that the plane should pass close to."""
        heights = self.solid.vertices @ up
        low, high = float(heights.min()), float(heights.max())
        level = low + (high - low) * volume / self.volume if near is None else float(near @ up)
        found = self.immerse(up, level)
        for _ in range(80):
            excess = found.volume - volume
            if abs(excess) <= 1e-11 * volume:
                break
            low, high = (low, min(high, level)) if excess > 0 else (max(low, level), high)
            level = level - excess / found.area if found.area > 0 else np.inf
            level = level if low < level < high else (low + high) / 2
            found = self.immerse(up, level)
        return found

    def across_ledge(self, cut: Immersion, share: float = 0.01) -> list[Immersion] | None:
        """Cuts a share of the draft above and below, the narrower first, if they differ much."""
        reach = share * min(cut.level - self.solid.bounds[0, 2], self.solid.size / 10)
        both = [self.immerse(cut.up, cut.level + step) for step in (-reach, reach)]
        both.sort(key=lambda each: each.area)
        return both if 1e-6 * both[1].area < both[0].area < 0.93 * both[1].area else None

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


def _cone_moments(triangles: Floats) -> Floats:
    volumes = cone_volumes(triangles)[:, None]
    return np.concatenate([volumes, volumes * triangles.sum(axis=1) / 4], axis=1)
