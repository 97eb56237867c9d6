"""Connectors and moorings. A floater's pose is its shift and small turn about its own origin.

Its rise is that origin's height above the still water.
"""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats, rigid_displacements
from pondskater.structure.catenary import line_forces


@dataclass(frozen=True)
class Link:
    """A spring of six freedoms, along and about its axes: along the joint, across it, and up."""

    name: str
    ends: tuple[int, int]
    origins: Floats
    point: Floats
    axes: Floats
    stiffness: Floats
    damping: Floats
    capacity: tuple[float | None, float | None]
    corners: Floats
    """Both ends of the edge that the two share, at the deck and at the keel."""
    gap: float
    step: float
    """Between the decks, as drawn."""

    def rows(self, origins: Floats, point: Floats | None = None) -> Floats:
        """From both floaters' motions about `origins` to their relative motion: (6, 12)."""
        arms = (self.point if point is None else point) - origins
        own = [
            np.vstack([self.axes @ rigid_displacements(arm), self.axes @ np.eye(6)[3:]])
            for arm in arms
        ]
        return np.hstack([-own[0], own[1]])

    def strain(self, poses: Floats, point: Floats | None = None) -> Floats:
        """For poses (..., floaters, 6)."""
        moved = poses[..., self.ends, :] - np.outer(self.origins[:, 2], np.eye(6)[2])
        return moved.reshape(*moved.shape[:-2], 12) @ self.rows(self.origins, point).T

    @property
    def freedoms(self) -> Floats:
        return (6 * np.array(self.ends)[:, None] + np.arange(6)).ravel()


@dataclass(frozen=True)
class Tether:
    """A line, or a pile if it has no length. Points are from its floater's origin."""

    name: str
    floater: int
    point: Floats
    anchor: Floats
    length: float | None
    stiffness: float
    weight: float
    breaking_load: float | None

    def arm(self, pose: Floats) -> Floats:
        """Yaw may be large on a slack mooring, so it is taken exactly."""
        x, y, z = self.point + rigid_displacements(self.point)[:, 3:5] @ pose[3:5]
        cos, sin = np.cos(pose[5]), np.sin(pose[5])
        return np.array([cos * x - sin * y, sin * x + cos * y, z])

    def pull(self, place: Floats, depth: float) -> Floats:
        """The force on the floater when the fairlead is at `place`."""
        away = place[:2] - self.anchor
        if self.length is None:
            return np.append(-self.stiffness * away, 0)
        span = max(float(np.hypot(*away)), 1e-9)
        inward, downward = line_forces(
            span, max(place[2] + depth, 1e-6), self.length, self.stiffness, self.weight
        )
        return np.append(-inward * away / span, -downward)

    def load(self, pose: Floats, depth: float) -> Floats:
        arm = self.arm(pose)
        return self.pull(pose[:3] + arm, depth) @ rigid_displacements(arm)

    def spring(self, pose: Floats, depth: float) -> Floats:
        """The stiffness at the fairlead: (3, 3)."""
        place = pose[:3] + self.arm(pose)
        here = self.pull(place, depth)
        return (
            np.array([here - self.pull(place + step, depth) for step in 1e-4 * np.eye(3)]).T / 1e-4
        )

    def stiffness_about(self, pose: Floats, depth: float, centre: Floats) -> Floats:
        """For motions about `centre`, which is measured from the floater's origin."""
        arm = self.arm(pose) - centre
        force, rows = self.pull(pose[:3] + self.arm(pose), depth), rigid_displacements(arm)
        stiffness = rows.T @ self.spring(pose, depth) @ rows
        # A steady pull resists turning, as its arm swings.
        stiffness[3:, 3:] += force @ arm * np.eye(3) - np.outer(arm, force)
        return (stiffness + stiffness.T) / 2
