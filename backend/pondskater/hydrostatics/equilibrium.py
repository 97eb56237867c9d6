"""The position in which a hull comes to rest, at any angle."""

from dataclasses import dataclass, field
from typing import SupportsFloat

import numpy as np

from pondskater.basics import UP, Floats
from pondskater.hydrostatics.buoyancy import Hull, Immersion
from pondskater.hydrostatics.tanks import Tank

_LARGEST_STEP = np.radians(3)
_MOST_STEPS = 2000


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
    Returns None if the hull goes past 90°. A step is kept only if the energy falls along it.
    """

    def pull(cut: Immersion) -> Floats:
        return (weight.offset(cut) + (0 if arm is None else arm)) @ cut.rotation[:2]

    cut, here, reach = start, pull(start), _LARGEST_STEP
    flat = 1e-8 * hull.solid.size
    tolerance = max(float(tolerance), 1e-3 * flat)
    for _ in range(_MOST_STEPS):
        stiffness, axes = np.linalg.eigh(weight.metacentric_heights(cut))
        axes = axes.T @ cut.rotation[:2]
        push = axes @ here
        if np.abs(push).max() < tolerance and stiffness[0] > -flat:
            return cut
        if reach < 1e-10 and np.abs(push).max() < flat:
            return cut  # In a crease of the energy, as where a ledge meets the water.
        lean = _downhill(
            push, np.where(stiffness > -flat, np.maximum(stiffness, flat), stiffness), reach
        )
        up = cut.up - lean @ axes
        trial = hull.displace(start.volume, up / np.linalg.norm(up), cut.flotation)
        there = pull(trial)
        gained, promised = (here + there) @ (lean @ axes) / 2, lean @ (push - stiffness * lean / 2)
        length = float(np.linalg.norm(lean))
        reach = length / 4 if gained < promised / 4 else min(2 * reach, _LARGEST_STEP)
        if gained > 0:
            if up[2] <= 0:
                return None
            cut, here = trial, there
    raise ArithmeticError("no resting position was found")


def _downhill(push: Floats, stiffness: Floats, reach: float) -> Floats:
    """The lean within reach that loses most energy, along axes of rising stiffness."""
    if stiffness[0] > 0 and np.linalg.norm(push / stiffness) <= reach:
        return push / stiffness
    # Stiffening both axes alike shortens Newton's step, and turns it from climbing a ridge.
    extra = stiffness - min(stiffness[0], 0)
    shift = max(float((np.abs(push) / reach - extra).max()), 1e-14 * np.abs(stiffness).max())
    lean = push / (extra + shift)
    for _ in range(7):
        length = np.linalg.norm(lean)
        if length < 1.01 * reach:
            break
        shift += (length / reach - 1) * length**2 / (lean**2 / (extra + shift)).sum()
        lean = push / (extra + shift)
    if np.linalg.norm(lean) < 0.99 * reach:
        # Balanced on the very top of the ridge, it is let fall.
        lean[0] = np.sqrt(reach**2 - lean[1] ** 2) * (-1 if push[0] < 0 else 1)
    return lean


def tilt_of(up: Floats) -> Floats:
    """The angle by which the hull's own z leans, as a vector pointing the way it leans."""
    sine = np.linalg.norm(up[..., :2], axis=-1, keepdims=True)
    return -up[..., :2] * np.arctan2(sine, up[..., 2:]) / np.maximum(sine, 1e-300)
