"""The steady positions: in calm water, and under the mean wind from each heading."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import GRAVITY, Floats
from pondskater.hydrostatics.buoyancy import Immersion, levelling
from pondskater.hydrostatics.equilibrium import settle
from pondskater.response.model import Body
from pondskater.response.windage import Windage
from pondskater.structure.tower import OWN

_LINEAR_LEAN = np.radians(0.25)
"""Below this extra lean, GM gives the position and the hull is not cut again."""


@dataclass(frozen=True)
class Poses:
    """One steady position for each heading."""

    rotations: Floats
    levels: Floats
    bending: list[Floats]
    """Each building's own freedoms: (headings, freedoms)."""

    @property
    def ups(self) -> Floats:
        return self.rotations[:, 2]

    def heights(self, points: Floats) -> Floats:
        """Of points of the hull above the water: (headings, points)."""
        return self.ups @ points.T - self.levels[:, None]


def still_pose(body: Body, still: Immersion) -> Poses:
    unloaded = [0.0] * len(body.buildings)
    return _poses(body, still.rotation[None], np.array([still.level]), unloaded)


def wind_poses(body: Body, still: Immersion, windage: Windage, margin: Floats) -> Poses | None:
    """None if the wind capsizes the body. `margin` holds points where the hull's form changes."""
    loads = [load.sum(axis=1)[:, OWN] for load in windage.building_loads]
    shifts = np.zeros_like(windage.travel)
    for building, load in zip(body.buildings, loads, strict=True):
        shifts += load @ building.tower.flexibility @ building.first_moment.T / body.mass.total
    arms = windage.travel[:, :2] * windage.moment[:, None] / (GRAVITY * body.mass.total)
    stiffness = body.weight.metacentric_heights(still)
    leans = np.linalg.solve(stiffness, (arms + shifts @ still.rotation[:2].T).T).T
    near = still.to_water(margin)
    rotations, levels = [], []
    for lean, shift, arm in zip(leans, shifts, arms, strict=True):
        if (
            np.hypot(*lean) < _LINEAR_LEAN
            and (np.abs(near[:, :2] @ lean) < np.abs(near[:, 2])).all()
        ):
            up = still.up - lean @ still.rotation[:2]
            up /= np.linalg.norm(up)
            rotations.append(levelling(up))
            levels.append(up @ still.flotation)
            continue
        cut = settle(body.hull, replace(body.weight, centre=body.weight.centre + shift), still, arm)
        if cut is None:
            return None
        rotations.append(cut.rotation)
        levels.append(cut.level)
    return _poses(body, np.array(rotations), np.array(levels), loads)


def _poses(
    body: Body, rotations: Floats, levels: Floats, loads: list[Floats] | list[float]
) -> Poses:
    bending = [
        (load - GRAVITY * rotations[:, 2] @ building.first_moment) @ building.tower.flexibility
        for building, load in zip(body.buildings, loads, strict=True)
    ]
    return Poses(rotations, levels, bending)
