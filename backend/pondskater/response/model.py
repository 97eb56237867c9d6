"""What the solver is given: every default resolved, in metres, near the origin."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pondskater.basics import GRAVITY, Floats
from pondskater.environment.sea import Sea
from pondskater.environment.wind import Wind
from pondskater.geometry.integrals import Moments
from pondskater.geometry.solid import Solid
from pondskater.hydrostatics.buoyancy import Hull
from pondskater.hydrostatics.equilibrium import Weight
from pondskater.structure.tower import OWN, Tower


@dataclass(frozen=True)
class Climate:
    sea: Sea
    wind: Wind
    headings: Floats | None
    """In radians. None is all round."""

    @property
    def is_calm(self) -> bool:
        return self.sea.significant_height == 0 and self.wind.speed == 0


@dataclass(frozen=True)
class Superstructure:
    """A building on its floater."""

    name: str
    solid: Solid
    tower: Tower
    force_coefficient: float

    @property
    def first_moment(self) -> Floats:
        """How the building's own freedoms move its mass times its centre: (3, freedoms)."""
        return self.tower.chain.mass_matrix[:3, OWN]


@dataclass(frozen=True)
class Body:
    """A floater with all that it carries, in its own frame."""

    name: str
    origin: Floats
    """Where that frame lies among the designer's coordinates, in metres."""
    hull: Hull
    own_mass: float
    ballast: float
    mass: Moments
    """Of the hull, ballast, loads and buildings together."""
    buildings: tuple[Superstructure, ...]
    viscous_damping: float | None
    force_coefficient: float

    @cached_property
    def weight(self) -> Weight:
        compliance = np.zeros((3, 3))
        for building in self.buildings:
            moment = building.first_moment
            compliance += GRAVITY * moment @ building.tower.flexibility @ moment.T
        return Weight(self.mass.centre, compliance / self.mass.total)
