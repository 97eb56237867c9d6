"""What a building weighs, from what it is built of and the floors that fit in its solid."""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import GRAVITY, Floats
from pondskater.cache import cached
from pondskater.geometry.columns import shadow
from pondskater.geometry.integrals import slice_moments
from pondskater.geometry.plan import footprint
from pondskater.geometry.solid import Solid

TOWER_FLOOR_LOAD, TOWER_STOREY = 13_040.0, 4.0
"""In N/m² and m: the concrete tower of Spiering (2022)."""
HOUSE_STOREY = 3.0
CONTENTS = 40.0
"""Furniture and belongings in kg/m². A round estimate."""
HEADROOM = (1.5, 2.4)
"""In metres. A floor counts not at all under the first, and in full under the second."""
TALLEST_HOUSE, LOWEST_TOWER = 12.0, 24.0
"""In metres. Between them the default passes from timber to concrete, so that it never jumps."""


@dataclass(frozen=True)
class Construction:
    floor: float
    """A floor with its walls, in kg/m²."""
    roof: float
    """In kg/m² of plan."""


CONSTRUCTIONS = {
    # Two storeys and a roof make the 180 kg/m² of floor that is the European median for timber
    # and for steel houses without their concrete (Fishman and others, RASMI).
    "timber": Construction(floor=150.0, roof=60.0),
    "steel": Construction(floor=150.0, roof=60.0),
    # Estimated as 0.4 m³ of wood at 480 kg/m³ for each m², and 130 kg of screed and cladding.
    "mass-timber": Construction(floor=320.0, roof=150.0),
}


def floor_levels(solid: Solid, storey: float) -> Floats:
    """The z of each floor, whole storeys apart from the foot up."""
    foot, top = solid.bounds[:, 2]
    return foot + storey * np.arange(max(1, np.ceil((top - foot - HEADROOM[0]) / storey)))


def floor_areas(solid: Solid, storey: float) -> Floats:
    """Of each floor in m²: the solid's mean section over the range of `HEADROOM` above it."""
    return _floor_areas(solid.centred, storey)


@cached
def _floor_areas(centred: Solid, storey: float) -> Floats:
    low, high = np.array(HEADROOM) * min(1.0, storey / HOUSE_STOREY)
    cuts = (floor_levels(centred, storey)[:, None] + [low, high]).ravel()
    layers = slice_moments(centred.triangles, cuts)[1::2]
    areas = np.array([max(layer.total, 0.0) for layer in layers]) / (high - low)
    areas[0] = max(areas[0], footprint(centred).area)
    return areas


def light_mass(solid: Solid, construction: Construction, storey: float) -> float:
    """In kg: its floors with their contents, and its roof."""
    floors = floor_areas(solid, storey).sum() * (construction.floor + CONTENTS)
    return float(floors + construction.roof * shadow(solid.centred).area)


def tower_mass(solid: Solid, floor_load: float, storey: float) -> float:
    """In kg: a floor load in N/m² on every storey's worth of its volume."""
    return floor_load * solid.volume / storey / GRAVITY


def concrete_share(height: float) -> float:
    """How far the default construction has passed from timber to concrete."""
    return float(np.clip((height - TALLEST_HOUSE) / (LOWEST_TOWER - TALLEST_HOUSE), 0, 1))
