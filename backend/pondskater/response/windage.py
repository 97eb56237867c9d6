"""The wind's load on a hull's topsides and on each building, strip by strip."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.environment.wind import AIR_DENSITY, Wind
from pondskater.geometry.silhouette import silhouette
from pondskater.geometry.solid import Solid
from pondskater.hydrostatics.buoyancy import Immersion
from pondskater.response.model import Body
from pondskater.structure.storeys import LAYERS

_HULL_STRIPS = 6


@dataclass(frozen=True)
class Strips:
    """Horizontal strips of one solid, in the hull's frame, for each heading."""

    heights: Floats
    """Above the water."""
    widths: Floats
    points: Floats
    forces: Floats
    """The mean force along the heading: (headings, strips)."""


@dataclass(frozen=True)
class Windage:
    travel: Floats
    hull: Strips
    buildings: list[Strips]
    building_loads: list[Floats]
    """Each strip's mean force on each of its building's freedoms: (headings, strips, freedoms)."""
    holding_depth: float
    """Where the steady force is held, below the water."""

    @property
    def force(self) -> Floats:
        return np.sum([part.forces.sum(axis=1) for part in (self.hull, *self.buildings)], axis=0)

    @property
    def moment(self) -> Floats:
        parts = (self.hull, *self.buildings)
        return np.sum([part.forces @ (part.heights + self.holding_depth) for part in parts], axis=0)


def find_windage(body: Body, upright: Immersion, wind: Wind, headings: Floats) -> Windage:
    """F = ½ρ·v(z)²·cf·A on the silhouette of each solid as drawn (EN 1991-1-4, 5.3)."""
    travel = directions(headings)
    left = directions(headings + np.pi / 2)

    def strips(solid: Solid, count: int, coefficient: float) -> Strips:
        low, high = solid.bounds[:, 2]
        edges = np.linspace(min(max(low, upright.level), high), high, count + 1)
        levels = (edges[1:] + edges[:-1]) / 2
        centre = solid.bounds.mean(axis=0) * [1, 1, 0]
        widths, middles = silhouette(solid.triangles - centre, levels, headings)
        points = centre + middles[..., None] * left[:, None]
        points[..., 2] = levels
        heights = levels - upright.level
        pressure = 0.5 * AIR_DENSITY * wind.mean_speed(heights) ** 2
        return Strips(heights, widths, points, coefficient * pressure * widths * np.diff(edges))

    buildings, loads = [], []
    for building in body.buildings:
        part, chain = (
            strips(building.solid, 2 * LAYERS, building.force_coefficient),
            building.tower.chain,
        )
        buildings.append(part)
        loads.append(chain.loads(part.points, part.forces[..., None] * travel[:, None]))
    hull = strips(body.hull.solid, _HULL_STRIPS, body.force_coefficient)
    return Windage(
        travel, hull, buildings, loads, (upright.level - body.hull.solid.bounds[0, 2]) / 2
    )
