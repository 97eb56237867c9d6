"""A plate together with the hull that it stands for, and what weighs on it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import Floats
from pondskater.geometry.integrals import Moments

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from pondskater.structure.plate import Plate


@dataclass(frozen=True)
class Burden:
    """A mass, and how it lies in plan: in the hull below a plane, over a region, or at a point."""

    moments: Moments
    below: tuple[Floats, float] | None = None
    """The plane's upward normal and its level."""
    region: "BaseGeometry | None" = None


@dataclass(frozen=True)
class Slab:
    plate: "Plate"
    rigidity: float
    bottom: Floats
    """The hull's underside and top at the plate's integration points."""
    top: Floats
    feet: list[Floats]
    """How each mode shifts and turns the base of each building: (6, modes)."""

    @property
    def neutral(self) -> float:
        return float(np.average((self.top + self.bottom) / 2, weights=self.plate.weights))

    def springs(self, water: float) -> Floats:
        """Each mode's stiffness, on water that weighs `water` per volume."""
        return self.rigidity * self.plate.energies + water

    def displacements(self, points: Floats, shapes: Floats | None = None) -> Floats:
        """Of points (..., 3) of the hull, whose sections stay normal to the plate."""
        flat = points.reshape(-1, 3)
        surface = self.plate.surface(flat, shapes)
        sideways = -(flat[:, 2] - self.neutral)[:, None, None] * surface[:, 1:]
        return np.concatenate([sideways, surface[:, :1]], axis=1).reshape(*points.shape, -1)

    def lumped(self, burdens: list[Burden]) -> tuple[Floats, Floats, Floats]:
        """Masses at the plate's integration points, then other points in plan and their masses."""
        on_grid, points, masses = np.zeros(len(self.top)), [np.zeros((0, 2))], [np.zeros(0)]
        for burden in burdens:
            total = burden.moments.total
            if burden.below is not None:
                up, level = burden.below
                ceiling = np.minimum((level - self.plate.points @ up[:2]) / up[2], self.top)
                volumes = np.maximum(ceiling - self.bottom, 0) * self.plate.weights
                if volumes.any():
                    on_grid += total * volumes / volumes.sum()
                    continue
            if burden.region is not None:
                places, shares = self.plate.cover(burden.region)
                points, masses = [*points, places], [*masses, total * shares]
            elif total:
                points, masses = (
                    [*points, burden.moments.centre[None, :2]],
                    [*masses, np.array([total])],
                )
        return on_grid, np.concatenate(points), np.concatenate(masses)


def foot_motion(plate: "Plate", footprint: "BaseGeometry", base: Floats, neutral: float) -> Floats:
    """A building's base follows the plane fitted to the deck under its footprint."""
    rise, along, across = plate.fitted_plane(footprint, base)
    arm = base[2] - neutral
    return np.stack([-arm * along, -arm * across, rise, across, -along, 0 * rise])
