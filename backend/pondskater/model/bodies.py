"""The bodies of a model: every default resolved, in metres, each in a frame of its own."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, Self

import numpy as np

from pondskater.basics import GRAVITY, UP, Floats
from pondskater.environment.bluff_bodies import BluffBody
from pondskater.geometry.columns import shadow
from pondskater.geometry.integrals import Moments
from pondskater.geometry.plan import footprint, own_angle
from pondskater.geometry.solid import Solid
from pondskater.hydrostatics.buoyancy import Hull, Immersion
from pondskater.hydrostatics.damage import Compartment
from pondskater.hydrostatics.margins import Watched
from pondskater.hydrostatics.tanks import Tank
from pondskater.hydrostatics.weight import Weight
from pondskater.structure.elasticity import Elasticity
from pondskater.structure.flexure import Flexure
from pondskater.structure.gangway import Gangway
from pondskater.structure.hull_girder import Girder
from pondskater.structure.scantlings import Footing, Scantlings
from pondskater.structure.slab import MassItem, Slab
from pondskater.structure.tower import Tower

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from pondskater.model.hanging import Hung

_BOXLIKE = 0.6
"""The least share of its plan that is waterplane, and of its box that is hull, for a section."""


@dataclass(frozen=True, eq=False)
class Superstructure:
    """A building, in the frame of the body that it is fixed to."""

    name: str
    solid: Solid
    tower: Tower
    bluff: BluffBody
    given_coefficient: float | None
    storey_height: float
    is_estimated: bool
    """Whether its mass is a default."""
    footing: Footing
    floor_area: float
    construction: dict[str, float]
    """The share of each that it is built of."""
    hung: "tuple[Hung, ...]" = ()
    """Its parts of the buildings that hang on it. Its solid and its chain include them."""
    sunk: float = 0.0
    """How deep its foot lies inside its hull, in metres."""

    @cached_property
    def exposed(self) -> Solid:
        """What the wind reaches of it."""
        if not self.sunk:
            return self.solid
        rim = [-np.inf, -np.inf, self.solid.bounds[0, 2] + self.sunk]
        return Solid(np.maximum(self.solid.vertices, rim), self.solid.faces)

    @property
    def is_of_one_construction(self) -> bool:
        return max(self.construction.values()) == 1

    @property
    def force_coefficient(self) -> float | BluffBody:
        return self.bluff if self.given_coefficient is None else self.given_coefficient

    @property
    def first_moment(self) -> Floats:
        """How the building's freedoms move its mass times its centre: (3, freedoms)."""
        return self.tower.chain.mass_matrix[:3]

    @cached_property
    def footprint(self) -> "BaseGeometry":
        return footprint(self.solid)


@dataclass(frozen=True, eq=False, kw_only=True)
class Body:
    """Six rigid freedoms, with the masses and buildings that move with them.

    A plain body is dry: it is the base of a building that stands on several floaters.
    """

    name: str
    origin: Floats
    """Where its frame lies among the designer's coordinates, in metres."""
    size: float
    """Its diagonal in metres."""
    masses: tuple[MassItem, ...] = ()
    """Every mass but the buildings."""
    buildings: tuple[Superstructure, ...] = ()
    tanks: tuple[Tank, ...] = ()
    flexure: Flexure | None = None
    """Its bending shapes, which are freedoms too. A rigid body has none."""

    def carrying(self, masses: list[MassItem]) -> Self:
        return replace(self, masses=(*self.masses, *masses)) if masses else self

    @property
    def freedoms(self) -> int:
        return 6 + (0 if self.flexure is None else len(self.flexure.springs))

    @property
    def plate_modes(self) -> int:
        return 0

    @cached_property
    def mass(self) -> Moments:
        parts = [each.moments for each in self.masses]
        parts += [each.tower.chain.moments for each in self.buildings]
        return sum(parts[1:], parts[0])

    @cached_property
    def built_mass(self) -> float:
        """Of its buildings, in kg."""
        return sum(each.tower.chain.moments.total for each in self.buildings)

    @cached_property
    def elasticity(self) -> Elasticity:
        towers = [each.tower for each in self.buildings]
        return Elasticity(towers, np.zeros(0), [np.zeros((6, 0))] * len(towers))

    @property
    def stands(self) -> bool:
        """False if a building's weight overcomes itself, or the plate beneath it."""
        return not any(each.tower.buckles for each in self.buildings) and self.elasticity.stands

    @cached_property
    def plate_load(self) -> Floats:
        """Buoyancy less weight on each of the plate's modes, without the buildings."""
        return np.zeros(0)

    @cached_property
    def rigid_weight(self) -> Weight:
        """With nothing bending. Liquids still shift."""
        slack = tuple(tank for tank in self.tanks if tank.is_slack)
        return Weight(self.mass.centre, tanks=slack, total=self.mass.total)

    @cached_property
    def weight(self) -> Weight:
        """With the plate and the buildings bending under it, and the dampers sliding."""
        ups = np.vstack([np.eye(3), 0 * UP])
        loads = [-GRAVITY * ups @ each.first_moment for each in self.buildings]
        shifts = self.shift_under(np.outer([0, 0, 0, 1], self.plate_load), loads)
        dampers = [each.tower.damper for each in self.buildings if each.tower.damper]
        sliding = sum(each.mass * each.slide for each in dampers) / self.mass.total
        return replace(
            self.rigid_weight,
            centre=self.mass.centre + shifts[3],
            compliance=np.diag([sliding, sliding, 0]) - shifts[:3].T,
        )

    def shift_under(self, plate_loads: Floats, tower_loads: list[Floats]) -> Floats:
        """How far rows of loads move the centre of gravity sideways, by bending: (rows, 3)."""
        freedoms = self.elasticity.solve(plate_loads, tower_loads)[1]
        moved = [
            each @ building.first_moment.T
            for each, building in zip(freedoms, self.buildings, strict=True)
        ]
        return sum(moved, np.zeros((len(plate_loads), 3))) * [1, 1, 0] / self.mass.total


@dataclass(frozen=True)
class PlateChoice:
    """A floater's plate, before any loading decides whether its bending matters."""

    plan: "BaseGeometry"
    rigidity: float
    poisson: float
    section: str | None
    """In words, where the rigidity is an estimate. One that was given always bends."""
    regions: "tuple[tuple[BaseGeometry, float], ...]" = ()
    """Parts of the plan, each with its rigidity over that of the rest. Later ones lie on top."""
    follows_depth: bool = False
    """True if the rigidity is that of its section at each place's own depth."""


class Form:
    """What is worked out from a hull's shape alone, and shared by its copies and loadings."""

    def __init__(self, solid: Solid) -> None:
        self._solid = solid

    @cached_property
    def girder(self) -> Girder:
        return Girder([self._solid], np.zeros((1, 3)), self.angle)

    @cached_property
    def plan(self) -> "BaseGeometry":
        return shadow(self._solid)

    @cached_property
    def angle(self) -> float:
        """The direction of its own axes, in radians."""
        return own_angle(self._solid)


@dataclass(frozen=True, eq=False, kw_only=True)
class FloatingBody(Body):
    """A floater with all that it carries. Its frame lies at the middle of its hull."""

    hull: Hull
    form: Form
    scantlings: Scantlings
    water_density: float
    own_mass: float
    viscous_damping: float | None
    force_coefficient: float
    ballast: float = 0.0
    has_water_ballast: bool = False
    payload: float = 0.0
    """The mass of the design's own loads, unless ballast makes up for them."""
    borne: tuple[MassItem, ...] = ()
    """Its shares of the buildings that stand on several floaters. Bearings bring their weight
    to it, so these serve only to size its ballast and to describe it."""
    openings: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    gangways: tuple[Gangway, ...] = ()
    marks: Watched | None = None
    plate: PlateChoice | None = None
    slab: Slab | None = None
    """Its plate under this loading. That bends the rest only if the body has a `flexure`."""
    is_stiffened: bool = False
    """True if its bending matters, but there is no room for more freedoms."""
    compartments: tuple[Compartment, ...] = ()
    is_hollow: bool = True
    """False if it is solid or filled with foam."""
    damage: Literal["none", "single", "adjacent"] = "none"

    @property
    def watched(self) -> Watched:
        assert self.marks is not None, "the model places them once the floaters are linked"
        return self.marks

    @property
    def plate_modes(self) -> int:
        return 0 if self.slab is None else len(self.slab.plate.energies)

    @cached_property
    def laden(self) -> Moments:
        """Its mass with its shares of the buildings that span."""
        return sum((each.moments for each in self.borne), self.mass)

    @cached_property
    def is_boxlike(self) -> bool:
        """Whether a section of slabs and walls describes it, as it does not tubes or columns."""
        plan, height = self.form.plan, np.ptp(self.hull.solid.bounds[:, 2])
        fill = min(self.upright.area / plan.area, self.hull.volume / (plan.area * height))
        return self.plate is not None or bool(plan.geom_type == "Polygon" and fill >= _BOXLIKE)

    @property
    def solid_ballast(self) -> float:
        """In kg. Ballast in tanks or in cells is water."""
        return 0.0 if self.has_water_ballast else self.ballast

    @property
    def capacity(self) -> float:
        """The mass in kg that it displaces when wholly under water."""
        return self.water_density * self.hull.volume

    @cached_property
    def upright(self) -> Immersion:
        """As it would float level by itself, or nearly awash if it cannot."""
        volume = self.laden.total / self.water_density
        floats = volume < self.hull.volume * (1 - 1e-9)
        return self.hull.upright(volume if floats else 0.98 * self.hull.volume)

    @cached_property
    def elasticity(self) -> Elasticity:
        if self.flexure is None:
            return Body.elasticity.func(self)
        slab, towers = self.flexure.slab, [each.tower for each in self.buildings]
        return Elasticity(towers, slab.springs(self.water_density * GRAVITY), slab.feet)

    @cached_property
    def plate_load(self) -> Floats:
        return np.zeros(0) if self.flexure is None else self._load_on(self.flexure.slab)

    def _load_on(self, slab: Slab) -> Floats:
        on_grid, points, masses = slab.lumped([*self.masses, self.buoyancy])
        return -GRAVITY * (
            slab.plate.grid_load(on_grid) + slab.plate.loads(points, masses[None])[0]
        )

    def sag_of(self, slab: Slab, pulls: Floats | float = 0.0) -> Floats:
        """A plate's modes under the still weights and further modal loads, to first order."""
        pairs = zip(self.buildings, slab.feet, strict=True)
        loads = self._load_on(slab) - GRAVITY * sum(
            each.first_moment[2, :6] @ foot for each, foot in pairs
        )
        return (loads + pulls) / slab.springs(self.water_density * GRAVITY)

    @cached_property
    def pressed_spots(self) -> "list[BaseGeometry]":
        """Where buildings and the heavier loads bear on the deck."""
        from shapely import Point

        heavy = [
            each
            for each in (*self.masses, *self.borne)
            if each.below is None and each.moments.total > 0.005 * self.mass.total
        ]
        regions = [each.region or Point(each.moments.centre[:2]) for each in heavy]
        return [
            region.convex_hull
            for region in (*(each.footprint for each in self.buildings), *regions)
        ]

    @property
    def buoyancy(self) -> MassItem:
        """The water that it displaces upright, as a negative mass."""
        cut = self.upright
        return MassItem(Moments.of_point(-self.laden.total, cut.centre), below=(cut.up, cut.level))
