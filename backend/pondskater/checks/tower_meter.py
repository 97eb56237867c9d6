"""Measures what a building puts on its foot in one solved condition, and how far it bends."""

from functools import cached_property

import numpy as np
import shapely

from pondskater.basics import GRAVITY, Floats
from pondskater.cache import remembered
from pondskater.checks.meter import NODES, BodyMeter
from pondskater.model.bodies import FloatingBody
from pondskater.solve.base_loads import base_harmonics, steady_base_loads
from pondskater.solve.statistics import Covariance, Statistic, largest_length
from pondskater.structure.scantlings import box_moduli
from pondskater.structure.strength import disc_moments, factored
from pondskater.structure.tower import OWN

WALLS_SHARE = 0.5
"""Of a building's weight, on the walls that brace it. Columns carry the rest."""
_CORNERS = np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])
_SIDES = np.array([[1, 0], [-1, 0], [0, 1], [0, -1]])


@remembered
def tower_meter(own: BodyMeter, number: int) -> "TowerMeter":
    return TowerMeter(own, number)


class TowerMeter:
    """Its figures are for each heading. They may be asked for only if the floater `moves`."""

    def __init__(self, own: BodyMeter, number: int) -> None:
        self.own, self.number = own, number
        self.building = own.body.buildings[number]
        self.footing = self.building.footing

    @remembered
    def bending(self, statistic: Statistic | None) -> Floats:
        """How far its top lies off the axis of its foot, in metres. No statistic is the mean."""
        own, chain = self.own, self.building.tower.chain
        assert own.at_mean is not None
        top = chain.storeys.axis[-1]
        means = (
            own.at_mean.towers[self.number][:, OWN] @ chain.displacements(top, NODES[-1])[:2, OWN].T
        )
        if statistic is None:
            return np.linalg.norm(means, axis=1)
        rows = own.system.mounts[self.number].top[0].copy()
        rows[:, : own.system.size] = 0
        return largest_length(means, own.covariance(self.number).displacement(rows, statistic))

    @cached_property
    def _steady(self) -> tuple[Floats, Floats]:
        """Its six loads on its base in calm water, and at each mean pose."""
        own, mean = self.own, self.own.state.means[self.own.assembly]
        assert own.at_rest is not None and own.at_mean is not None and mean is not None
        wind = mean.windage[own.own].building_loads[self.number]
        return (
            steady_base_loads(own.at_rest, self.number)[0],
            steady_base_loads(own.at_mean, self.number, wind),
        )

    @cached_property
    def _covariance(self) -> Covariance:
        response = self.own.state.response
        assert response is not None
        motions, place = response.motions, (self.own.index, self.number)
        return Covariance(
            lambda: ((each.frequencies, base_harmonics(each, *place)) for each in motions),
            response.weather.sea.peak_period,
        )

    def base(self, is_moment: bool, statistic: Statistic | None) -> Floats:
        """The shear in N or the overturning moment in N·m. No statistic is the mean."""
        rows = np.eye(6)[3:5] if is_moment else np.eye(6)[:2]
        means = self._steady[1] @ rows.T
        if statistic is None:
            return np.linalg.norm(means, axis=1)
        return largest_length(means, self._covariance.displacement(rows, statistic))

    def _design_value(self, lift: float, turning: Floats, statistic: Statistic) -> float:
        """The largest of its lift times `lift`, plus its two overturning moments times a row."""
        ways = self.footing.bracing.ways[0]
        rows = np.zeros((len(turning), 6))
        rows[:, 2], rows[:, 3:5] = lift, turning @ (ways[::-1] * [[1], [-1]]).T
        swings = np.sqrt(self._covariance.displacement(rows[:, None], statistic)[..., 0, 0].clip(0))
        still, means = self._steady
        return float(factored(rows @ still, (means @ rows.T + swings).max(axis=0)).max())

    def _design_values(self, lifts: Floats, turning: Floats, statistic: Statistic) -> Floats:
        """Likewise at the foot of each layer, from `lifts` (layers,) and `turning` (layers, k, 2).

        Storeys that are no narrower than its foot carry less than it does, and get zero.
        """
        found = np.zeros(len(lifts))
        if self.footing.narrows:
            own, tower = self.own, self.building.tower
            assert own.at_rest is not None and own.at_mean is not None
            axes = self.footing.bracing.ways[:, ::-1] * [[1], [-1]]
            rows = turning @ axes.transpose(0, 2, 1) @ tower.storey_moments
            moving = (rows @ own.system.mounts[self.number].expansion[OWN])[..., None, :]
            variances = own.covariance(self.number).displacement(moving, statistic)[..., 0, 0]
            weight = -GRAVITY * (lifts * tower.chain.carried)[:, None]
            still, means = (
                weight + np.tensordot(each.towers[self.number][:, OWN], rows, (1, 2))
                for each in (own.at_rest, own.at_mean)
            )
            found = factored(still[0], (means + np.sqrt(variances.clip(0))).max(axis=0)).max(axis=1)
        found[0] = self._design_value(lifts[0], turning[0], statistic)
        return found

    @remembered
    def needed_walls(self, statistic: Statistic) -> Floats:
        """The thickness in metres at which each layer's worst corner has the design stress."""
        walls = self.footing.walls
        lifts, turning = -WALLS_SHARE / walls.perimeters, _CORNERS / walls.moduli[:, None]
        return self._design_values(lifts, turning, statistic) / self.footing.grade.stress

    @remembered
    def uplifts(self, statistic: Statistic) -> Floats:
        """The design force in N that must hold one side down, at the foot of each layer."""
        levers = self.footing.walls.levers
        lifts = np.full(len(levers), WALLS_SHARE / 2)
        return self._design_values(lifts, _SIDES / levers[:, None], statistic).clip(0)

    def compression(self, statistic: Statistic) -> tuple[float, float]:
        """The largest share of its walls' strength, and its height in metres above the foot."""
        return self._worst(self.needed_walls(statistic) / self.footing.thicknesses)

    def uplift(self, statistic: Statistic) -> tuple[float, float]:
        """Likewise of what holds a side down."""
        return self._worst(self.uplifts(statistic) / self.footing.uplift_capacities)

    def _worst(self, shares: Floats) -> tuple[float, float]:
        layer = int(np.argmax(shares))
        return float(shares[layer]), self.building.bluff.height * layer / len(shares)

    def moment_in_hull(self, statistic: Statistic) -> float:
        """The design moment in N·m/m under its foot, if its floater were a stiff disc.

        The disc is the share of the floater's plan that carries this building.
        """
        body = self.own.floater
        whole = body.form.plan.area * self.building.tower.chain.moments.total / body.built_mass
        force, couple = disc_moments(self.building.footprint.area, whole)
        return self._design_value(-force, couple * _SIDES, statistic)

    @cached_property
    def seats(self) -> list[tuple[FloatingBody, float]]:
        """Each floater that it stands on, with the perimeter in metres of what it covers there."""
        own, model = self.own, self.own.state.afloat.model
        if isinstance(own.body, FloatingBody):
            return [(own.body, self.building.footprint.length)]
        seats = [
            (model.floaters[each.ends[0]], shapely.MultiPoint(each.seat[:, :2]).convex_hull.length)
            for each in model.connectors
            if each.is_bearing and each.ends[1] == own.index
        ]
        # Where a seat ends at a hull's edge, no slab is there to be sheared.
        share = min(self.building.footprint.length / sum(length for _, length in seats), 1)
        return [(body, share * length) for body, length in seats]

    @property
    def stands_on_slabs(self) -> bool:
        return all(body.is_boxlike for body, _ in self.seats)

    @remembered
    def punching(self, statistic: Statistic) -> float:
        """The design shear round its foot, over what the hull's slabs and webs take there."""
        sides, perimeter = self.footing.bracing.sides[0], sum(length for _, length in self.seats)
        moduli = box_moduli(sides) * perimeter / (2 * sides.sum())
        # The water under its foot takes its share of all that the hulls carry.
        carried = sum(body.laden.total - body.own_mass - body.ballast for body, _ in self.seats)
        covered = self.building.footprint.area / sum(body.form.plan.area for body, _ in self.seats)
        weight = -self._steady[0][2]
        net = max(1 - GRAVITY * carried * min(covered, 1) / weight, 0)
        demand = self._design_value(-net / perimeter, _CORNERS / moduli, statistic)
        foot = self.own.body.origin + self.building.tower.chain.storeys.axis[0]
        demands = [(demand, perimeter / 4)]
        if (box := self.footing.bracing.box) < 1:
            # A core brings its share of the weight, and of the moment, down on a smaller ring.
            ring, near = box * perimeter, box if self.footing.bracing.system == "outrigger" else 1
            lift = -WALLS_SHARE * max(1 - (1 - net) * box**2 / WALLS_SHARE, 0) / ring
            turning = near * _CORNERS / self.footing.walls.moduli[0]
            demands.append((self._design_value(lift, turning, statistic), ring / 4))
        return max(
            load / _punching_capacity(body, foot, side)
            for load, side in demands
            for body, _ in self.seats
        )


def _punching_capacity(body: FloatingBody, foot: Floats, side: float) -> float:
    """In N per metre round a foot. Concrete slabs add their own shear, and plating none.

    A foot that is smaller than a cell stands on one slab, and only in part on the rest.
    """
    girder, grade = body.form.girder, body.scantlings.grade
    columns = girder.columns[0]
    apart = np.linalg.norm(columns.points - (foot - body.origin)[:2], axis=1)
    nearest = np.argmin(np.where(columns.areas > 0, apart, np.inf))
    depth = np.maximum(columns.top - columns.bottom, 1e-3)[[nearest]]
    cuts = body.scantlings.cuts(depth, np.maximum(girder.sections[0].max(keepdims=True), 1e-3))
    per_slab = grade.plain_shear * grade.is_concrete
    whole = float((cuts.webs * cuts.lever * grade.shear)[0]) + (cuts.bottom + cuts.deck) * per_slab
    alone = (cuts.deck or cuts.bottom) * per_slab
    share = min(side / min(body.scantlings.span, girder.sections[0].max()), 1)
    return float(alone + share * (whole - alone))
