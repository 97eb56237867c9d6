"""The weight of a concrete caisson, from its wall thicknesses (Ko 2015, appendix 6)."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import GRAVITY
from pondskater.geometry.integrals import cone_volumes
from pondskater.geometry.solid import Solid, area_vectors

CONCRETE_DENSITY = 25e3 / GRAVITY


@dataclass(frozen=True)
class Caisson:
    wall: float
    slab: float
    """The thickness of the bottom, and of the deck."""
    bulkhead: float
    bulkhead_spacing: float


def _proportions(solid: Solid) -> tuple[float, float, float]:
    """Volume, area in plan and area of the walls."""
    areas = area_vectors(solid.triangles)
    volume = float(cone_volumes(solid.triangles).sum())
    return volume, np.abs(areas[:, 2]).sum() / 2, np.linalg.norm(areas[:, :2], axis=1).sum()


def usual_caisson(solid: Solid) -> Caisson:
    """Ko's section, which is 14 m deep, thinned in proportion for a smaller hull."""
    volume, plan, walls = _proportions(solid)
    least = min(volume / plan, 4 * volume / walls)
    thickness = float(min(np.clip(least / 14, 0.15, 1.0), least / 6))
    return Caisson(thickness, thickness, thickness / 2, 15.0)


def caisson_mass(solid: Solid, caisson: Caisson) -> float:
    """Two slabs, and between them the outer walls and a square grid of bulkheads."""
    volume, plan, walls = _proportions(solid)
    clear = max(0.0, 1 - 2 * caisson.slab * plan / volume)
    bulkheads = max(0.0, 2 * volume / caisson.bulkhead_spacing - walls / 2)
    concrete = 2 * caisson.slab * plan + clear * (
        walls * caisson.wall + bulkheads * caisson.bulkhead
    )
    return float(CONCRETE_DENSITY * min(concrete, volume))
