"""The vertical bending moment and shear of a hull's whole section, in calm water and in a sea.

Hulls that are joined rigidly are one girder. If they all bend, the loads are those that bend their
plates, whose modes the panel method has solved. A rigid hull has no such modes. Its loads are
summed: weight, inertia, buildings and links exactly, and the water by its motion relative to the
hull, as in strip theory (Korvin-Kroukovsky and Jacobs 1957).
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats, directions, phasor
from pondskater.cache import remembered
from pondskater.environment.dispersion import pressure_decay
from pondskater.model.bodies import FloatingBody
from pondskater.model.model import Members
from pondskater.solve.base_loads import base_harmonics, steady_base_loads
from pondskater.solve.mean import Mean
from pondskater.solve.poses import BodyPoses, Poses
from pondskater.solve.state import State
from pondskater.solve.statistics import Statistic, crossing_rates
from pondskater.structure.hull_girder import Girder
from pondskater.structure.plate_cuts import PlateCuts
from pondskater.structure.slab import MassItem

if TYPE_CHECKING:
    from pondskater.solve.response import Motion, Response

Term = tuple[Complexes, Floats]
"""Loads in the shape of an excitation's forces, and the rows from those to the outputs."""

_TERMS_AT_ONCE = 24
_VERTICAL = slice(2, 5)
"""Of six loads or motions: heave, roll and pitch."""
_BLOCK_BYTES = 4e5
_WALL_SIDED = 0.6
"""The least share of its wetted plan that a hull's waterplane is, for the sum to hold."""
_COLUMNS_FIT = 0.2
"""How far the volume of a hull's columns may be off. Tubes and legs slip between them."""


@dataclass(frozen=True, eq=False)
class SectionLoads:
    """Outputs are the `Girder`'s. `members` are numbers in the group, the leader first."""

    state: State
    members: Members

    @cached_property
    def _floaters(self) -> list[FloatingBody]:
        return [self.state.afloat.model.floaters[index] for index in self.members]

    @cached_property
    def girder(self) -> Girder:
        leader = self._floaters[0]
        if not self.members[1:]:
            return leader.form.girder
        offsets = np.array([each.origin - leader.origin for each in self._floaters])
        return Girder([each.hull.solid for each in self._floaters], offsets, leader.form.angle)

    @property
    def _assembly(self) -> int:
        return self.state.afloat.places[self.members[0]][0]

    @cached_property
    def _owns(self) -> list[int]:
        return [self.state.afloat.places[index][1] for index in self.members]

    @cached_property
    def bends(self) -> bool:
        return all(each.flexure is not None for each in self._floaters)

    @cached_property
    def _wetted(self) -> list[Floats]:
        """The volume under water of each hull's columns."""
        cuts = self.state.afloat.stills[self._assembly].cuts
        pairs = zip(self.girder.columns, self._owns, strict=True)
        return [columns.below(cuts[own].up, cuts[own].level) for columns, own in pairs]

    @cached_property
    def is_known(self) -> bool:
        """False for a hull that does not float, or that stands on columns, tubes or legs."""
        still = self.state.afloat.stills[self._assembly]
        if still.poses is None or still.failure is not None:
            return False
        for columns, volumes, own in zip(
            self.girder.columns, self._wetted, self._owns, strict=True
        ):
            cut = still.cuts[own]
            fits = abs(volumes.sum() - cut.volume) < _COLUMNS_FIT * cut.volume
            if not (fits and cut.area > _WALL_SIDED * columns.areas[volumes > 0].sum()):
                return self.bends
        return True

    @cached_property
    def still(self) -> Floats:
        """(outputs,)."""
        still = self.state.afloat.stills[self._assembly]
        assert still.poses is not None
        return self._steady(still.poses, still.bodies, None)[0]

    @cached_property
    def means(self) -> Floats:
        """(headings, outputs)."""
        mean = self.state.means[self._assembly]
        assert mean is not None
        return self._steady(mean.poses, mean.bodies, mean)

    def largest(self, statistic: Statistic) -> Floats:
        """The size of each output: (headings, outputs)."""
        return np.abs(self.means) + self.swings(statistic)

    @remembered
    def swings(self, statistic: Statistic) -> Floats:
        """The moments share one rate of up-crossings, and so do the shears."""
        variances, rate_variances = (
            each.reshape(*each.shape[:2], 2, -1) for each in self._spectral
        )
        rates = crossing_rates(variances.sum(axis=3), rate_variances.sum(axis=3))
        squares = statistic.squared_factors(rates, self.state.weather.sea.peak_period)
        return np.sqrt((squares[..., None] * variances).sum(axis=0)).reshape(len(self.means), -1)

    @cached_property
    def _spectral(self) -> Floats:
        """The moments of order 0 and 2, from waves and gusts: (2, 2, headings, outputs)."""
        response = self.state.response
        assert response is not None
        found = np.zeros((2, 2, *self.means.shape))
        for source, motion in enumerate(response.motions[:2]):
            if source == 0 and not response.weather.sea.significant_height:
                continue
            terms = self._bent(motion) if self.bends else self._summed(response, motion)
            rates = np.repeat(motion.frequencies**2, 2 * motion.harmonics.shape[3])
            found[:, source] = _moments(terms, rates)
        return found

    @cached_property
    def _plates(self) -> list[PlateCuts]:
        pairs = zip(self._floaters, self.girder.offsets, strict=True)
        return [PlateCuts(body.flexure, self.girder, at) for body, at in pairs if body.flexure]

    @remembered
    def _joints(self, is_moving: bool) -> dict[int, Floats]:
        """By connector: from its six loads to what the plates' modes miss of the outputs."""
        found, model = {}, self.state.afloat.model
        for number, connector in enumerate(model.connectors):
            if connector.is_bearing or not set(connector.ends) & set(self.members):
                continue
            missed = [
                sign * self._plates[self.members.index(end)].missed(seat, point, is_moving)
                for sign, (end, seat, point) in zip((1, -1), model.seats(connector), strict=True)
                if end in self.members
            ]
            found[number] = np.kron(np.eye(2), connector.axes) @ np.sum(missed, axis=0)
        return found

    def _bent(self, motion: "Motion") -> Iterator[Term]:
        for index, plate in zip(self.members, self._plates, strict=True):
            yield motion.of_body(index)[:, :, 6:], plate.of_shapes
        for number, missed in self._joints(True).items():
            yield _connector_loads(motion, number, np.eye(6)), missed

    def _of_connectors(self, poses: Poses, rows: dict[int, Floats]) -> Floats | float:
        members = self.state.afloat.stills[self._assembly].members
        connectors = self.state.afloat.model.connectors
        linked = [number for number, each in enumerate(connectors) if each.ends[0] in members]
        return sum(poses.connector_loads[:, linked.index(key)] @ rows[key] for key in rows)

    def _steady(self, poses: Poses, bodies: list[BodyPoses], mean: Mean | None) -> Floats:
        if self.bends:
            pairs = zip(self._owns, self._plates, strict=True)
            bent = np.sum([bodies[own].sag @ each.of_modes for own, each in pairs], axis=0)
            return bent + self._of_connectors(poses, self._joints(False))
        still, girder = self.state.afloat.stills[self._assembly], self.girder
        assert still.statics is not None
        found = np.zeros((len(poses), 2 * len(girder.ways)))
        for hull, (body, own) in enumerate(zip(self._floaters, self._owns, strict=True)):
            lift = body.water_density * still.cuts[own].volume / self._wetted[hull].sum()
            found += GRAVITY * lift * self._wetted[hull] @ girder.of_columns[hull]
            found -= GRAVITY * self._inertias[hull][0]
            for number, rows in enumerate(self._feet[hull]):
                wind = mean and mean.windage[own].building_loads[number]
                found += steady_base_loads(bodies[own], number, wind)[:, _VERTICAL] @ rows
            for number, mooring in enumerate(still.model.moorings):
                if mooring.body == own:
                    rows = girder.of_seat(mooring.point[None, :2] + girder.offsets[hull])
                    found += still.statics.grip(poses, number)[0][:, _VERTICAL] @ rows
        links = {number: sums.T @ seat for number, (sums, seat) in self._links.items()}
        return found + self._of_connectors(poses, links)

    @cached_property
    def _feet(self) -> list[list[Floats]]:
        """By hull and building: from its lift and its two moments to the outputs."""
        found = []
        for body, offset in zip(self._floaters, self.girder.offsets, strict=True):
            found.append([self.girder.of_region(each.footprint, offset) for each in body.buildings])
        return found

    @cached_property
    def _links(self) -> dict[int, tuple[Floats, Floats]]:
        """By connector to other bodies: from its six loads to the vertical three, and from those
        to the outputs."""
        found, origin = {}, self._floaters[0].origin
        for number, connector in enumerate(self.state.afloat.model.connectors):
            first, second = (end in self.members for end in connector.ends)
            if first != second:
                rows = self.girder.of_seat((connector.seat - origin)[:, :2])
                loads = np.kron(np.eye(2), connector.axes)[:, _VERTICAL]
                found[number] = (1 if first else -1) * loads.T, rows
        return found

    @cached_property
    def _inertias(self) -> list[Floats]:
        """By hull: the outputs of its masses times 1, x and y in its own frame (3, outputs)."""
        return [
            np.sum([self._of_mass(hull, item) for item in body.masses], axis=0)
            for hull, body in enumerate(self._floaters)
        ]

    def _of_mass(self, hull: int, item: MassItem) -> Floats:
        girder, mass = self.girder, item.moments.total
        columns, offset = girder.columns[hull], girder.offsets[hull]
        if item.below is not None and (volumes := columns.below(*item.below)).any():
            terms = np.column_stack([np.ones(len(volumes)), columns.points])
            return mass * terms.T * volumes / volumes.sum() @ girder.of_columns[hull]
        centre = item.moments.centre[:2] if mass else np.zeros(2)
        if item.region is None or item.region.is_empty:
            return mass * np.outer([1, *centre], girder.of_lifts(centre[None] + offset))
        return mass * np.outer([1, *centre], girder.of_region(item.region, offset)[0])

    def _summed(self, response: "Response", motion: "Motion") -> Iterator[Term]:
        system, water = response.system, self._impedances(response, motion.frequencies)
        for hull, index in enumerate(self.members):
            columns, own = self.girder.columns[hull], system.bodies[index]
            # Its rise at its origin, and its slopes along x and y.
            rises = own.displacements(own.frame.to_level(np.eye(4, 3, -1)[:3]))[:, 2, :6]
            plane = np.array([rises[0], rises[1] - rises[0], rises[2] - rises[0]])
            heave = motion.outputs(system.model.freedoms_of([index])[:6], plane)
            heave, parts = heave.astype(np.complex64), heave.shape[3]
            areas = columns.areas * (self._wetted[hull] > 0)
            terms = np.column_stack([np.ones(len(areas)), columns.points])
            for gains, rows in (
                (motion.frequencies**2, self._inertias[hull]),
                (-water, terms.T * areas @ self.girder.of_columns[hull]),
            ):
                yield np.repeat(gains.astype(np.complex64)[:, None, None], parts, 2) * heave, rows
            if motion is response.motions[0]:
                lifts = self._wave_lifts(response, hull, areas, water)
                yield from zip(lifts, self.girder.of_lines(hull), strict=True)
            for number, feet in enumerate(self._feet[hull]):
                yield base_harmonics(motion, index, number, _VERTICAL), feet
        for number, (sums, seat) in self._links.items():
            yield _connector_loads(motion, number, sums), seat

    def _impedances(self, response: "Response", frequencies: Floats) -> Complexes:
        """The pressure per metre that the water rises against the bottom, in N/m³."""
        water, freedoms = response.dynamics.water, response.system.model.freedoms
        area = sum(
            c.areas @ (v > 0) for c, v in zip(self.girder.columns, self._wetted, strict=True)
        )
        added, damping = water.in_heave([freedoms[i].start + 2 for i in self.members], frequencies)
        added, damping = added / area, damping / area
        # Sagging moves less water than heaving does: at most ρ/κ, with one wave along the hull.
        length = float(np.ptp(self.girder.stations[self.girder.ways == 0]))
        length = max(length, float(np.ptp(self.girder.stations[self.girder.ways == 1])))
        # Trapped water can make the added mass negative, and the same bound holds then.
        share = 1 / (1 + 2 * np.pi * np.abs(added) / (water.density * length))
        return water.density * GRAVITY - share * frequencies * (frequencies * added + 1j * damping)

    def _wave_lifts(
        self, response: "Response", hull: int, areas: Floats, impedances: Complexes
    ) -> list[Complexes]:
        """Of the incoming wave at the bottom, on the rows of columns along each axis."""
        waves, columns, index = response.waves, self.girder.columns[hull], self.members[hull]
        frame, k = response.system.bodies[index].frame, waves.wavenumbers
        travel = directions(waves.spreading.directions)
        origin = frame.to_level(np.zeros(3)) + response.system.offset(index)
        along = travel @ frame.rotation[:, :2] @ self.girder.axes.T
        draft = self._wetted[hull].sum() / max(areas.sum(), 1e-300)
        heads = pressure_decay(k, np.array(-draft), response.weather.sea.depth)[0]
        heads = impedances * heads * phasor(np.outer(travel @ origin, k))
        turns = []
        for way, line in enumerate(columns.lines):
            rates = np.outer(along[:, way], k)
            heads = heads * np.sinc(rates * columns.steps[way] / (2 * np.pi))
            turns.append(phasor(np.multiply.outer(line, rates, dtype=np.float32)))
        grid, lifts = areas.reshape(len(columns.lines[0]), -1).astype(np.float32), []
        for own, other, rows in zip(turns, turns[::-1], (grid, grid.T), strict=True):
            line = (rows @ other.reshape(len(other), -1).view(np.float32)).view(np.complex64)
            line = line.reshape(own.shape)
            line *= own
            line *= heads.astype(np.complex64)
            spread = np.take(line, waves.spreading.index, axis=1)
            spread *= waves.amplitudes.T.astype(np.complex64)
            lifts.append(spread.transpose(1, 3, 0, 2))
        return lifts


def _moments(terms: Iterator[Term], rates: Floats) -> Floats:
    """Of order 0 and 2: (2, headings, outputs). `rates` are the harmonics' squared frequencies."""
    loads, rows = _stacked(list(islice(terms, _TERMS_AT_ONCE)))
    # A town's terms are too many to hold, so they are summed to the outputs as they come.
    total = None
    while batch := list(islice(terms, _TERMS_AT_ONCE)):
        total = np.tensordot(rows, loads, (0, 0)) if total is None else total
        loads, rows = _stacked(batch)
        total += np.tensordot(rows, loads, (0, 0))
    weights = np.array([np.ones(len(rates)), rates], np.float32)
    if total is not None:
        return (np.square(total, out=total) @ weights.T).T
    found = np.empty((loads.shape[1], rows.shape[1], 2))
    step = max(int(_BLOCK_BYTES / (4 * rows.shape[1] * len(rates))), 1)
    for first in range(0, len(found), step):
        outputs = rows.T @ loads[:, first : first + step].transpose(1, 0, 2)
        found[first : first + step] = np.square(outputs, out=outputs) @ weights.T
    return found.transpose(2, 0, 1)


def _stacked(terms: list[Term]) -> tuple[Floats, Floats]:
    """The loads (n, headings, every real and imaginary part) and their rows (n, outputs)."""
    loads = [each.transpose(2, 0, 1, 3) for each, _ in terms]
    flat = np.empty((sum(map(len, loads)), *loads[0].shape[1:]), np.complex64)
    np.concatenate(loads, out=flat, casting="same_kind")
    rows = np.concatenate([each for _, each in terms], dtype=np.float32)
    return flat.reshape(*flat.shape[:2], -1).view(np.float32), rows


def _connector_loads(motion: "Motion", number: int, sums: Floats) -> Complexes:
    """Sums (k, 6) of its loads on its first body, in the shape of an excitation's forces."""
    model = motion.system.model
    connector, freedoms = model.connectors[number], model.freedoms_of(model.connectors[number].ends)
    strains = motion.system.connector_rows(number)
    found = motion.outputs(freedoms, sums * connector.stiffness @ strains)
    if connector.damping.any():
        damped = motion.outputs(freedoms, sums * connector.damping @ strains)
        found -= 1j * motion.frequencies[:, None, None] * damped
    return found
