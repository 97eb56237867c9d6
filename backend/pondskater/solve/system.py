"""The linear system about the still position: mass and stiffness over the model's freedoms.

Each body's freedoms are in its level frame. Each building adds its own, which are condensed onto
its body frequency by frequency, so many buildings cost little.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pondskater.basics import (
    GRAVITY,
    UP,
    Complexes,
    Floats,
    applied,
    block_diagonal,
    rigid_displacements,
    rotations_by,
    skew,
    yaw_of,
)
from pondskater.cache import remembered
from pondskater.geometry.solid import Solid
from pondskater.model.bodies import Body, FloatingBody
from pondskater.model.model import Model
from pondskater.solve.poses import Poses
from pondskater.solve.statics import turned_rows
from pondskater.solve.steady_loads import SteadyLoads
from pondskater.solve.still import Frame, Still
from pondskater.structure.connector import strain_rows, swing_stiffness
from pondskater.structure.flexure import Flexure
from pondskater.structure.mount import Mount, lean_of, mount_tower
from pondskater.structure.tower import BASE

RIGID = 6


@dataclass(frozen=True, eq=False)
class BodySystem:
    """One body's own part. Points are in its level frame."""

    body: Body
    frame: Frame
    mass: Floats
    stiffness: Floats
    """From the water, its weight, its plate and its moorings."""
    mounts: list[Mount]

    @property
    def size(self) -> int:
        return len(self.mass)

    @cached_property
    def hull(self) -> Solid:
        assert isinstance(self.body, FloatingBody)
        solid = self.body.hull.solid
        return Solid(self.frame.to_level(solid.vertices), solid.faces)

    def displacements(self, points: Floats) -> Floats:
        """How its freedoms move points (..., 3) of the hull: (..., 3, freedoms)."""
        rigid, flexure = rigid_displacements(points), self.body.flexure
        if flexure is None:
            return rigid
        bent = flexure.slab.displacements(self.frame.to_body(points), flexure.shapes)
        return np.concatenate([rigid, self.frame.rotation @ bent], axis=-1)

    @property
    def lean(self) -> Floats:
        """How its freedoms lean it, towards x and y: (2, freedoms)."""
        return lean_of(np.eye(self.size)[3:6])

    def leans(self, points: Floats) -> Floats:
        """Likewise for the deck at points (n, 3), which a plate's slope adds to."""
        leans, flexure = np.tile(self.lean, (len(points), 1, 1)), self.body.flexure
        if flexure is not None:
            surface = flexure.slab.plate.surface(self.frame.to_body(points), flexure.shapes)
            leans[..., RIGID:] = -surface[:, 1:]
        return leans

    def dry_impedance(self, frequencies: Floats) -> Complexes:
        """K − ω²M − iωB without the water's inertia and damping, the buildings condensed."""
        impedance = (self.stiffness - frequencies[:, None, None] ** 2 * self.mass).astype(complex)
        for mount in self.mounts:
            coupling, receptance = mount.condensation(frequencies)
            impedance -= coupling.transpose(0, 2, 1) @ receptance @ coupling
        return impedance


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """Of a whole group."""

    model: Model
    bodies: list[BodySystem]
    coupling: Floats
    """The connectors' stiffness: (freedoms, freedoms)."""
    held: Floats
    """The part of that which only stands in for rigid joints."""
    damping: Floats
    """The connectors' own."""

    @cached_property
    def centre(self) -> Floats:
        """The point at which the incoming wave has its crest at time zero."""
        places = [own.frame.place for own in self.bodies[: len(self.model.floaters)]]
        return np.mean(places, axis=0) * [1, 1, 0]

    def offset(self, index: int) -> Floats:
        """Of a body's level frame from that point, in plan."""
        return (self.bodies[index].frame.place - self.centre) * [1, 1, 0]

    @cached_property
    def mass(self) -> Floats:
        """With the buildings rigid."""
        return block_diagonal(own.mass for own in self.bodies)

    @cached_property
    def stiffness(self) -> Floats:
        return self.coupling + block_diagonal(own.stiffness for own in self.bodies)

    @property
    def mounts(self) -> list[tuple[int, Mount]]:
        """Every building, with its body's number."""
        return [(index, mount) for index, own in enumerate(self.bodies) for mount in own.mounts]

    @cached_property
    def tower_freedoms(self) -> list[list[slice]]:
        """Each building's place in `whole_matrices`, by body."""
        start, found = self.model.size, []
        for own in self.bodies:
            found.append([slice(start, start := start + mount.size) for mount in own.mounts])
        return found

    @cached_property
    def whole_matrices(self) -> tuple[Floats, Floats]:
        """Mass and stiffness over the model's freedoms and then every building's."""
        mass = block_diagonal([self.mass, *(mount.mass for _, mount in self.mounts)])
        springs = block_diagonal([self.stiffness, *(m.stiffness for _, m in self.mounts)])
        for own, base, towers in zip(
            self.bodies, self.model.freedoms, self.tower_freedoms, strict=True
        ):
            for mount, tower in zip(own.mounts, towers, strict=True):
                mass[tower, base] = mount.mass_coupling
                mass[base, tower] = mount.mass_coupling.T
                springs[tower, base] = mount.stiffness_coupling
                springs[base, tower] = mount.stiffness_coupling.T
        return mass, springs

    def of_body(self, whole: Floats, index: int, building: int | None = None) -> Floats:
        """From the freedoms of `whole_matrices` to one body's, followed by one building's."""
        own = whole[..., self.model.freedoms[index]]
        if building is None:
            return own
        return np.concatenate([own, whole[..., self.tower_freedoms[index][building]]], axis=-1)

    def middle(self, members: tuple[int, ...]) -> Floats:
        """The centre of some bodies' waterplanes, from the water's centre."""
        afloat = self.model.afloat(members)
        areas = [self.model.floaters[index].upright.area + 1e-12 for index in afloat]
        return np.average([self.offset(index) for index in afloat], axis=0, weights=areas)

    def rigid_motions(self, members: tuple[int, ...]) -> Floats:
        """How some bodies move as one, about their `middle`: (freedoms, 6)."""
        centre, motions = self.middle(members), np.zeros((self.model.size, 6))
        for index in members:
            start, frame = self.model.freedoms[index].start, self.bodies[index].frame
            motions[start : start + 3] = rigid_displacements(frame.place - self.centre - centre)
            motions[start + 3 : start + 6, 3:] = np.eye(3)
        return motions

    @remembered
    def _connector(self, number: int) -> tuple[Floats, Floats, list[Floats]]:
        return _connector_rows(self.model, [own.frame for own in self.bodies], number)

    def connector_rows(self, number: int) -> Floats:
        """From its two bodies' freedoms to a connector's strain: (6, freedoms of both)."""
        return self._connector(number)[0]

    def corner_rows(self, number: int) -> Floats:
        """Likewise to their relative shift at its corners, along its axes: (corners, 3, n)."""
        connector, moves = self.model.connectors[number], []
        axes = self._connector(number)[1]
        for sign, end in zip((-1, 1), connector.ends, strict=True):
            own = self.bodies[end]
            points = own.frame.to_level(connector.corners - own.body.origin)
            moves.append(sign * axes @ own.displacements(points))
        return np.concatenate(moves, axis=2)


def _connector_rows(
    model: Model, frames: list[Frame], number: int
) -> tuple[Floats, Floats, list[Floats]]:
    """The rows (6, freedoms of both), the connector's axes and its arms."""
    connector = model.connectors[number]
    own, seats = [frames[end] for end in connector.ends], model.seats(connector)
    arms = [frame.to_level(arm) for frame, (*_, arm) in zip(own, seats, strict=True)]
    apart = own[1].place - own[0].place + arms[1] - arms[0]
    arms = [arms[0] + apart / 2, arms[1] - apart / 2]
    left, _, right = np.linalg.svd(own[0].rotation + own[1].rotation)
    axes = connector.axes @ (left @ right).T
    bending = [
        turned_rows(frame.rotation, model.bending_at(*seat))
        for frame, seat in zip(own, seats, strict=True)
    ]
    return strain_rows(axes, arms, bending), axes, arms


def assemble(model: Model, stills: list[Still]) -> LinearSystem:
    """`stills` are those of all the model's assemblies."""
    by_number = {
        index: _body_system(still, own)
        for still in stills
        for own, index in enumerate(still.members)
    }
    bodies = [by_number[index] for index in range(len(model.bodies))]
    coupling, held, damping = np.zeros((3, model.size, model.size))
    frames = [own.frame for own in bodies]
    for still in stills:
        assert still.poses is not None
        numbers = [n for n, each in enumerate(model.connectors) if each.ends[0] in still.members]
        for number, loads in zip(numbers, still.poses.connector_loads[0], strict=True):
            connector = model.connectors[number]
            rows, axes, arms = _connector_rows(model, frames, number)
            block = np.ix_(*[model.freedoms_of(connector.ends)] * 2)
            coupling[block] += rows.T * connector.stiffness @ rows
            held[block] += rows.T * (connector.stiffness * connector.held) @ rows
            damping[block] += rows.T * connector.damping @ rows
            for end, sign, arm in zip(connector.ends, (1, -1), arms, strict=True):
                turning = slice(model.freedoms[end].start + 3, model.freedoms[end].start + 6)
                coupling[turning, turning] += swing_stiffness(sign * loads[:3] @ axes, arm)
    return LinearSystem(model, bodies, coupling, held, damping)


def stiffness_at(still: Still, index: int, poses: Poses, loads: SteadyLoads | None) -> Floats:
    """The part of one body's stiffness that depends on its pose: (poses, freedoms, freedoms).

    That is the water, its weight as a rigid body, its moorings and the steady loads. It is taken
    about the point that is the centre of its waterplane in calm water, in axes that yaw with it.
    """
    statics, body, frame = still.statics, still.model.bodies[index], still.frames[index]
    assert statics is not None
    rotations = poses.rotations[:, index]
    centres, stiffness = (
        applied(rotations, frame.centre),
        np.zeros((len(poses), *[body.freedoms] * 2)),
    )
    turning = lean_of(np.eye(3, 2)).T @ rotations[:, :2]
    gravity, compliances = body.rigid_weight.shifted(rotations[:, 2])
    rise = (applied(rotations, gravity) - centres)[:, 2, None, None]
    lost = rise * np.eye(2) + turning @ compliances @ turning.transpose(0, 2, 1)
    stiffness[:, 3:5, 3:5] = -GRAVITY * body.mass.total * lost
    if isinstance(body, FloatingBody):
        cuts = body.hull.cuts(rotations[:, 2], -poses.places[:, index, 2])
        water = body.water_density * GRAVITY
        heave = rigid_displacements(applied(rotations, cuts.flotations) - centres)[:, 2]
        lift = applied(rotations, cuts.first_moments)[:, 2] - cuts.volumes * centres[:, 2]
        stiffness[:, :6, :6] += (
            water * cuts.areas[:, None, None] * heave[:, :, None] * heave[:, None]
        )
        stiffness[:, 3:5, 3:5] += water * turning @ cuts.second_moments @ turning.transpose(0, 2, 1)
        stiffness[:, 3:5, 3:5] += water * lift[:, None, None] * np.eye(2)
    for number, mooring in enumerate(still.model.moorings):
        if mooring.body == index:
            pull, springs, arms, rows = statics.grip(poses, number)
            rows[:, :3, :6] = rigid_displacements(arms - centres)
            stiffness += rows.transpose(0, 2, 1) @ springs @ rows
            stiffness[:, 3:6, 3:6] += swing_stiffness(pull[:, :3], arms - centres)
    if loads is not None and still.model.moorings:
        lever = applied(rotations_by(np.outer(yaw_of(rotations), UP)), loads.moments[:, index])
        lever -= loads.forces[:, index, None] * centres
        stiffness[:, 5, 5] += (lever * loads.travel).sum(axis=1)
    axes = np.tile(np.eye(body.freedoms), (len(poses), 1, 1))
    axes[:, :3, :3] = axes[:, 3:6, 3:6] = yawed_since(frame, rotations)
    return axes.transpose(0, 2, 1) @ stiffness @ axes


def yawed_since(frame: Frame, rotations: Floats) -> Floats:
    """The turns (n, 3, 3) about the vertical from a body's level frame to some poses of it."""
    return rotations_by(np.outer(yaw_of(rotations) - yaw_of(frame.rotation), UP))


def _body_system(still: Still, index: int) -> BodySystem:
    assert still.poses is not None
    body, frame = still.model.bodies[index], still.frames[index]
    flexure, size = body.flexure, body.freedoms
    mass, stiffness = np.zeros((2, size, size))
    mounts = []
    for number, building in enumerate(body.buildings):
        chain = building.tower.chain
        foot = rigid_displacements(frame.to_level(chain.storeys.axis[0]))
        base = np.concatenate([frame.rotation.T @ foot, frame.rotation.T @ np.eye(6)[3:]])
        if flexure is not None:
            base = np.hstack([base, flexure.slab.feet[number] @ flexure.shapes])
        # Turning about the vertical changes no height. The tower's weight is taken along its own
        # z, so on a listing floater that must be enforced, or yaw would gain a false spring.
        tilting = base * (np.arange(size) != 5)
        mass += base.T @ chain.mass_matrix[BASE, BASE] @ base
        stiffness += tilting.T @ chain.weight_stiffness[BASE, BASE] @ tilting
        mounts.append(mount_tower(building.tower, frame.rotation, base, tilting))
    if flexure is not None:
        mass[:, RIGID:] += _bending_mass(body, flexure, frame)
        mass[RIGID:, :RIGID] = mass[:RIGID, RIGID:].T
        stiffness[RIGID:, RIGID:] += np.diag(flexure.springs)
    moments = body.mass.moved(-frame.centre).turned(frame.rotation)
    offset = skew(moments.first)
    mass[:RIGID, :RIGID] = np.block(
        [[moments.total * np.eye(3), -offset], [offset, moments.inertia]]
    )
    stiffness[:RIGID, :RIGID] = 0
    stiffness += stiffness_at(still, index, still.poses, None)[0]
    return BodySystem(body, frame, mass, stiffness, mounts)


def _bending_mass(body: Body, flexure: Flexure, frame: Frame) -> Floats:
    """The mass matrix's columns for the shapes, without the buildings: (6 + shapes, shapes)."""
    plate = flexure.slab.plate
    on_grid, points, masses = flexure.slab.lumped(list(body.masses))
    rises = np.concatenate(
        [plate.on_grid(flexure.shapes), plate.surface(points, flexure.shapes)[:, 0]]
    )
    places = np.pad(
        np.concatenate([plate.points, points]),
        ((0, 0), (0, 1)),
        constant_values=flexure.slab.neutral,
    )
    rigid = frame.rotation[:, 2] @ rigid_displacements(frame.to_level(places))
    return np.hstack([rigid, rises]).T * np.concatenate([on_grid, masses]) @ rises
