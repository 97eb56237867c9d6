"""From a design to the bodies that the solver takes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pondskater.design.criteria import DEFAULT_SET, Limit, named_set
from pondskater.design.design import METRES, Design
from pondskater.design.parts import Building, Floater
from pondskater.design.resolve.buildings import resolve_building
from pondskater.design.resolve.floaters import FloaterResolver
from pondskater.design.resolve.placement import carriers, load_carrier
from pondskater.design.resolve.site import resolve_site
from pondskater.design.resolve.solids import build_solid
from pondskater.geometry.integrals import Moments
from pondskater.geometry.solid import Solid
from pondskater.notes import Notes, figure
from pondskater.response.model import Body, Climate


@dataclass(frozen=True)
class Scheme:
    bodies: list[Body]
    building_names: list[str]
    """In the design's order."""
    climate: Climate
    limits: list[Limit]
    scale: float
    """Metres per unit of the designer's coordinates."""


def resolve(design: Design, notes: Notes) -> Scheme:
    if design.units is None:
        notes.assume("Coordinates are in metres.")
    scale, climate = METRES[design.units or "m"], resolve_site(design.site, notes)
    hulls = _solids(design, design.floaters, "floater", notes)
    towers = _solids(design, design.buildings, "building", notes)
    standing_on = carriers(hulls, towers, notes)
    loads = []
    for index, load in enumerate(design.loads):
        label, at = (
            f'Load "{load.name}"' if load.name else f"Load {index + 1}",
            np.array(load.at) * scale,
        )
        loads.append((load_carrier(hulls, label, at, f"loads[{index}].at", notes), load.mass, at))

    bodies, windy = [], climate.wind.speed > 0
    for index, (floater, (name, solid)) in enumerate(
        zip(design.floaters, hulls.items(), strict=True)
    ):
        origin = solid.bounds.mean(axis=0)
        buildings = [
            resolve_building(building, key, towers[key].moved(-origin), windy, notes)
            for building, key in zip(design.buildings, towers, strict=True)
            if standing_on[key] == name
        ]
        masses = [Moments.of_point(mass, at - origin) for on, mass, at in loads if on == name]
        resolver = FloaterResolver(
            floater, name, f"floaters[{index}]", solid.moved(-origin), origin, notes
        )
        bodies.append(resolver.body(buildings, masses, scale, climate.sea.density))
        _question_size(name, solid, design.units or "m", notes)
    if len(bodies) > 1:
        notes.warn("Each floater is solved alone: they neither touch nor shelter each other.")

    if design.criteria is None:
        notes.assume(f'Criteria: the set "{DEFAULT_SET}".')
    criteria = design.criteria or DEFAULT_SET
    criteria = named_set(criteria) if isinstance(criteria, str) else criteria
    return Scheme(bodies, list(towers), climate, criteria.all_limits(), scale)


def _solids(
    design: Design, parts: Sequence[Floater | Building], kind: str, notes: Notes
) -> dict[str, Solid]:
    """By name. Parts that share a name are numbered."""
    solids: dict[str, Solid] = {}
    for index, part in enumerate(parts):
        name = part.name or f"{kind} {index + 1}"
        while name in solids:
            name = f"{name} {index + 1}"
        label = f'{kind.capitalize()} "{name}"'
        solids[name] = build_solid(design, part.shape, label, f"{kind}s[{index}].shape", notes)
    return solids


def _question_size(name: str, solid: Solid, units: str, notes: Notes) -> None:
    length = float(np.ptp(solid.bounds, axis=0).max())
    if not 1 <= length <= 2000:
        notes.warn(
            f'Floater "{name}" is {figure(length)} m long. If it should not be, set the units: '
            f'they are "{units}".'
        )
