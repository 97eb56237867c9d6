"""The hydrodynamic database of a group, which conditions and edits share on a ladder of poses."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import TypeVar

import numpy as np

from pondskater.basics import Complexes, Floats, Ints
from pondskater.cache import LruCache
from pondskater.environment.sea import Sea
from pondskater.geometry.solid import Solid
from pondskater.hydrodynamics.database import HydrodynamicDatabase
from pondskater.hydrodynamics.drag import DragPatches
from pondskater.hydrodynamics.sampling import panel_counts, shortest_wave
from pondskater.hydrodynamics.sealing import OVERLAP, share_of_panels
from pondskater.hydrodynamics.wetted import Member, Wetted, wet_hulls
from pondskater.hydrostatics.margins import keel_points
from pondskater.model.bodies import FloatingBody
from pondskater.quality import Resolution
from pondskater.solve.rungs import Rung, nearest_rungs
from pondskater.solve.system import LinearSystem

LONGEST_WAVE = 0.45
"""As a share of the peak frequency. The spectrum holds under 1e-12 of its variance below it."""
_FELT = 0.7
"""Likewise. Below this it holds under 1%."""
_LOWEST_FREQUENCY = 0.12
_sizes: LruCache[tuple[list[int], float]] = LruCache(256)
_MOST_BLENDED = 4
"""With more floaters a second solve is slow, and their gaps are solved in one way only."""

Values = TypeVar("Values", Floats, Complexes)
Blend = list[tuple[HydrodynamicDatabase, float]]
"""Databases of the same hulls, each with its share. The greatest share comes first."""
_solved: LruCache[Blend] = LruCache(60e6, lambda blend: sum(each.weight for each, _ in blend))


@dataclass(frozen=True, eq=False)
class Water:
    """A database over all the model's freedoms, in SI units. Dry bodies have zeros."""

    blend: Blend
    density: float
    system: LinearSystem
    """That it was solved for."""
    wet: list[int]
    """The numbers of the floaters that are in the water."""
    misfits: Floats
    """Their heave, roll and pitch from the rungs that were solved: (floaters, 3)."""
    _forces: LruCache[Complexes] = field(
        default_factory=lambda: LruCache(1), init=False, repr=False
    )

    @property
    def database(self) -> HydrodynamicDatabase:
        return self.blend[0][0]

    def blended(self, read: Callable[[HydrodynamicDatabase], Values]) -> Values:
        if len(self.blend) == 1:
            return read(self.database)
        return np.sum([share * read(each) for each, share in self.blend], axis=0)

    @cached_property
    def freedoms(self) -> Ints:
        return self.system.model.freedoms_of(self.wet)

    def added_mass(self, frequencies: Floats) -> Floats:
        """(frequencies, freedoms, freedoms)."""
        return self._spread(self.blended(lambda own: own.added_mass(frequencies)))

    def damping(self, frequencies: Floats) -> Floats:
        return self._spread(self.blended(lambda own: own.damping(frequencies)))

    def excitation(self, frequencies: Floats, directions: list[int] | None = None) -> Complexes:
        """Per metre of amplitude, from some or all directions: (frequencies, directions, n)."""
        which = slice(None) if directions is None else directions
        # A moored floater is solved twice in each sea: for its drift, and about its mean pose.
        found = self._forces.get(
            (frequencies.tobytes(), directions and tuple(directions)),
            lambda: self.blended(lambda own: own.excitation(frequencies, which, self.misfits)),
        )
        forces = np.zeros((*found.shape[:2], self.system.model.size), complex)
        forces[..., self.freedoms] = self.density * found
        return forces

    def in_heave(self, heaves: list[int], frequencies: Floats) -> tuple[Floats, Floats]:
        """The added mass and the damping of some floaters that heave as one, by those freedoms."""
        nodes, added_mass, damping = self._at_nodes
        together = np.isin(np.arange(added_mass.shape[1]), heaves).astype(float)
        fading = np.minimum(nodes[-1] / frequencies, 1) ** 3
        found = [
            np.interp(frequencies, nodes, each @ together @ together)
            for each in (added_mass, damping)
        ]
        return found[0], found[1] * fading

    @cached_property
    def _at_nodes(self) -> tuple[Floats, Floats, Floats]:
        nodes = self.database.frequencies
        return nodes, self.added_mass(nodes), self.damping(nodes)

    def _spread(self, matrices: Floats) -> Floats:
        """From the database's modes and unit density. It takes the matrices over."""
        size = self.system.model.size
        matrices *= self.density
        if len(self.freedoms) == size:
            return matrices
        spread = np.zeros((len(matrices), size, size))
        spread[:, self.freedoms[:, None], self.freedoms] = matrices
        return spread

    @cached_property
    def patches(self) -> dict[int, DragPatches]:
        """By floater, for those that drag damps."""
        return {
            index: self.database.patches[number].moved(self.system.offset(index))
            for number, index in enumerate(self.wet)
            if self.system.model.floaters[index].viscous_damping is None
        }


def _wet(system: LinearSystem) -> list[int]:
    floaters = system.bodies[: len(system.model.floaters)]
    return [i for i, own in enumerate(floaters) if own.hull.bounds[0, 2] < -1e-6 * own.body.size]


def _rounded(values: Floats, size: float) -> Floats:
    grid = 2.0 ** np.floor(np.log2(2e-7 * size))
    return np.round(values / grid) * grid + 0.0


def _watched(body: FloatingBody) -> Floats:
    """Its decks and soffit, which do not move with the water level."""
    watched = body.watched
    return np.concatenate([watched.deck, *([] if watched.soffit is None else [watched.soffit])])


def _members(system: LinearSystem, wet: list[int], rungs: list[Rung]) -> list[Member]:
    """The floaters on their rungs, rounded so that like ones give like bytes."""
    middle, members = np.mean([rung.frame.place for rung in rungs], axis=0), []
    keels: dict[tuple[int, float], Floats] = {}
    for index, rung in zip(wet, rungs, strict=True):
        body, own = system.model.floaters[index], replace(system.bodies[index], frame=rung.frame)
        if (key := (id(body.hull), float(rung.frame.centre[2]))) not in keels:
            keels[key] = keel_points(body.hull.solid, key[1])
        places = rung.frame.to_level(np.concatenate([_watched(body), keels[key]]))[:, :2]
        members.append(
            Member(
                hull=Solid(_rounded(own.hull.vertices, body.size), own.hull.faces),
                offset=_rounded(rung.frame.place - middle, body.size),
                shapes=own.displacements,
                watched=_rounded(places, 1000 * body.size),
            )
        )
    return members


def _digest(system: LinearSystem, wet: list[int], rungs: list[Rung]) -> bytes:
    """Of all that `_members` takes."""
    digest = hashlib.blake2b()
    for index, rung in zip(wet, rungs, strict=True):
        body, frame = system.model.floaters[index], rung.frame
        parts = [frame.rotation, frame.centre, frame.place - rungs[0].frame.place, _watched(body)]
        if (flexure := body.flexure) is not None:
            parts += [flexure.shapes, flexure.slab.plate.points, np.array(flexure.slab.neutral)]
        digest.update(body.hull.solid.digest + b"".join(part.tobytes() for part in parts))
    return digest.digest()


def _wetted(
    members: list[Member], counts: list[int], shortest: float
) -> list[tuple[Wetted, float]]:
    """With columns in the narrow gaps, with panels, or both, so that nothing jumps between them."""
    if len(members) > _MOST_BLENDED:
        return [(wet_hulls(members, counts, shortest), 1.0)]
    with_columns = wet_hulls(members, counts, shortest, OVERLAP)
    if not (share := share_of_panels(with_columns.columns)):
        return [(with_columns, 1.0)]
    both = [(with_columns, 1 - share), (wet_hulls(members, counts, shortest, 1 / OVERLAP), share)]
    return sorted(both, key=lambda each: -each[1])


def solve_water(
    system: LinearSystem,
    sea: Sea,
    directions: Floats,
    resolution: Resolution,
    is_moored: bool = False,
    longest_period: float | None = None,
) -> Water:
    """From the cache if these hulls have been solved on these rungs.

    `sea` sizes the panels, and `longest_period` is the peak period of the site's longest waves.
    What is solved is the input that makes the key, so a result never depends on what was asked
    before. Drift is prepared only if something `is_moored`.
    """
    model, wet = system.model, _wet(system)
    floaters = [(model.floaters[index], system.bodies[index].frame) for index in wet]
    rungs = nearest_rungs(floaters, sea.depth, resolution)
    digest = _digest(system, wet, rungs)
    members = cache(lambda: _members(system, wet, rungs))

    def sized() -> tuple[list[int], float]:
        hulls = [member.hull for member in members()]
        counts = panel_counts(hulls, sea, resolution)
        return counts, shortest_wave(hulls, counts, sea, resolution)

    sizing = (digest, sea.depth, resolution, sea.peak_period, bool(sea.significant_height))
    counts, shortest = _sizes.get(sizing, sized)
    lowest = min(_LOWEST_FREQUENCY, LONGEST_WAVE * sea.peak_frequency)
    felt = _FELT * 2 * np.pi / (longest_period or np.inf)
    # Seas that are nearly alike share one solve.
    felt = felt and float(2 ** (np.floor(4 * np.log2(felt)) / 4))
    as_one = any(set(wet) <= set(block) for block in model.blocks)
    as_one = as_one and model.size == 6 * len(system.bodies)
    assembly = {i: number for number, each in enumerate(model.assemblies) for i in each}
    drifting = np.unique([assembly[i] for i in wet], return_inverse=True)[1] if is_moored else None

    def solved() -> Blend:
        site = (sea.depth, directions, lowest, resolution, drifting, felt)
        return [
            (HydrodynamicDatabase(replace(wetted, moves_as_one=as_one), *site), share)
            for wetted, share in _wetted(members(), counts, shortest)
        ]

    key = (digest, directions.tobytes(), sea.depth, lowest, felt, resolution, as_one, shortest)
    key += (*counts, None if drifting is None else drifting.tobytes())
    misfits = np.array([rung.misfit for rung in rungs])
    return Water(_solved.get(key, solved), sea.density, system, wet, misfits)


def members_of(system: LinearSystem) -> list[Member]:
    """The floaters that are in the water, just as they lie."""
    wet = _wet(system)
    return _members(system, wet, [Rung(system.bodies[i].frame, np.zeros(3)) for i in wet])
