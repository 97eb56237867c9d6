"""The position in which a hull comes to rest, at any angle."""

from dataclasses import dataclass, field
from typing import SupportsFloat

import numpy as np

from pondskater.basics import UP, Floats
from pondskater.hydrostatics.buoyancy import Hull, Immersion
from pondskater.hydrostatics.tanks import Tank

_LARGEST_STEP = np.radians(3)


@dataclass(frozen=True)
class Weight:
    """All that a hull carries, in its own frame."""

    centre: Floats
    compliance: Floats = field(default_factory=lambda: np.zeros((3, 3)))
    """What bends under its own weight moves the centre by −compliance · up."""
    tanks: tuple[Tank, ...] = ()
    """Those that are slack. `centre` has their liquid lying level."""
    total: float = 1.0

    def centre_at(self, up: Floats) -> Floats:
        centre = self.centre - self.compliance @ up
        for tank in self.tanks:
            centre = centre + tank.mass / self.total * (
                tank.liquid(up).centre - tank.liquid(UP).centre
            )
        return centre

    def free_surface(self, up: Floats) -> Floats:
        """What the liquids take from the GM matrix."""
        losses = [tank.density * tank.liquid(up).second_moments for tank in self.tanks]
        return sum(losses, np.zeros((2, 2))) / self.total

    def metacentric_heights(self, cut: Immersion) -> Floats:
        """The GM matrix, less what bending and free surfaces take away."""
        level = cut.rotation[:2]
        bending = level @ self.compliance @ level.T
        return (
            cut.metacentric_heights(self.centre_at(cut.up))
            - (bending + bending.T) / 2
            - self.free_surface(cut.up)
        )

    def offset(self, cut: Immersion) -> Floats:
        """From the centre of buoyancy to that of gravity, in plan."""
        return cut.rotation[:2] @ (self.centre_at(cut.up) - cut.centre)


def settle(
    hull: Hull,
    weight: Weight,
    start: Immersion,
    arm: Floats | None = None,
    tolerance: SupportsFloat = 0.0,
) -> Immersion | None:
    """Follows the energy downhill from `start` to the first stable position.

    `arm` is a steady heeling moment over the weight, pointing the way it leans the hull.
    Returns None if the hull goes past 90°.
    """
    cut, reach, previous = start, _LARGEST_STEP, np.zeros(2)
    flat = 1e-8 * hull.solid.size
    tolerance = max(float(tolerance), 1e-3 * flat)
    for _ in range(300):
        offset = weight.offset(cut) + (0 if arm is None else arm)
        stiffness, axes = np.linalg.eigh(weight.metacentric_heights(cut))
        push = axes.T @ offset
        if np.abs(push).max() < tolerance and stiffness[0] > -flat:
            return cut
        # On a ridge Newton's step would climb, so there the hull is let fall instead.
        falling = np.where(push < 0, -reach, reach)
        stable = stiffness > -flat
        lean = axes @ np.where(stable, push / np.maximum(stiffness, flat), falling)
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
