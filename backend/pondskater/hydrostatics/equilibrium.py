"""The position in which a hull comes to rest, at any angle."""

from dataclasses import dataclass, field

import numpy as np

from pondskater.basics import Floats
from pondskater.hydrostatics.buoyancy import Hull, Immersion

_LARGEST_STEP = np.radians(3)


@dataclass(frozen=True)
class Weight:
    """All that a hull carries, in its own frame."""

    centre: Floats
    compliance: Floats = field(default_factory=lambda: np.zeros((3, 3)))
    """What bends under its own weight moves the centre by −compliance · up."""

    def centre_at(self, up: Floats) -> Floats:
        return self.centre - self.compliance @ up

    def metacentric_heights(self, cut: Immersion) -> Floats:
        """The GM matrix, less what bending takes away."""
        level = cut.rotation[:2]
        return cut.metacentric_heights(self.centre_at(cut.up)) - level @ self.compliance @ level.T

    def offset(self, cut: Immersion) -> Floats:
        """From the centre of buoyancy to that of gravity, in plan."""
        return cut.rotation[:2] @ (self.centre_at(cut.up) - cut.centre)


def settle(
    hull: Hull, weight: Weight, start: Immersion, arm: Floats | None = None
) -> Immersion | None:
    """Follows the energy downhill from `start` to the first stable position.

    `arm` is a steady heeling moment over the weight, pointing the way it leans the hull.
    Returns None if the hull goes past 90°.
    """
    cut, reach, previous = start, _LARGEST_STEP, np.zeros(2)
    tolerance = 1e-11 * hull.solid.size
    for _ in range(300):
        offset = weight.offset(cut) + (0 if arm is None else arm)
        stiffness, axes = np.linalg.eigh(weight.metacentric_heights(cut))
        push = axes.T @ offset
        if np.abs(push).max() < tolerance and stiffness[0] > -1e3 * tolerance:
            return cut
        # On a ridge Newton's step would climb, so there the hull is let fall instead.
        falling = np.where(push < 0, -reach, reach)
        stable = stiffness > -1e3 * tolerance
        lean = axes @ np.where(stable, push / np.maximum(stiffness, 1e3 * tolerance), falling)
        reach = reach / 2 if lean @ previous < 0 else min(1.2 * reach, _LARGEST_STEP)
        previous = lean = lean * min(1, reach / max(np.linalg.norm(lean), 1e-300))
        up = cut.up - lean @ cut.rotation[:2]
        if up[2] <= 0:
            return None
        cut = hull.displace(start.volume, up / np.linalg.norm(up), cut.flotation)
    return cut


def tilt_of(up: Floats) -> Floats:
    """The angle by which the hull's own z leans, as a vector pointing the way it leans."""
    sine = np.linalg.norm(up[..., :2], axis=-1, keepdims=True)
    return -up[..., :2] * np.arctan2(sine, up[..., 2:]) / np.maximum(sine, 1e-300)
