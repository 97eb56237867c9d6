"""From a design to the bodies that the solver takes."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.design.criteria import DEFAULT_SET, Limit, named_set
from pondskater.design.design import METRES, Design
from pondskater.design.files.wave_tables import WaveTable
from pondskater.design.quantities import QUANTITIES
from pondskater.design.resolve.buildings import resolve_building
from pondskater.design.resolve.floaters import FloaterResolver
from pondskater.design.resolve.loads import Case, resolve_cases, resolve_loads
from pondskater.design.resolve.placement import carriers
from pondskater.design.resolve.plates import with_plate
from pondskater.design.resolve.site import resolve_records, resolve_site
from pondskater.design.resolve.solids import named_solids
from pondskater.environment.wind import Wind
from pondskater.geometry.solid import Solid
from pondskater.notes import Notes, figure
from pondskater.quality import Resolution
from pondskater.response.model import Body, Climate


@dataclass(frozen=True)
class Scheme:
    bodies: list[Body]
    building_names: list[str]
    """In the design's order."""
    climate: Climate
    everyday: Climate | None
    records: WaveTable | None
    """With their heights at the design, so after any breakwater."""
    cases: list[Case]
    limits: list[Limit]
    scale: float
    """Metres per unit of the designer's coordinates."""


def resolve(design: Design, notes: Notes, resolution: Resolution | None = None) -> Scheme:
    """Without a resolution, only what rigid hydrostatics need is made."""
    if design.units is None:
        notes.assume("Coordinates are in metres.")
    scale, (climate, transmission) = METRES[design.units or "m"], resolve_site(design.site, notes)
    criteria = design.criteria or DEFAULT_SET
    limits = (named_set(criteria) if isinstance(criteria, str) else criteria).all_limits()
    limits_damage = any(QUANTITIES[limit.quantity].kind == "damage" for limit in limits)
    hulls = named_solids(design, design.floaters, "floater", "", notes)
    towers = named_solids(design, design.buildings, "building", "", notes)
    standing_on, loads = (
        carriers(hulls, towers, notes),
        resolve_loads(design.loads, "", hulls, scale, notes),
    )

    bodies, windy = [], climate.wind.speed > 0
    for index, (name, solid) in enumerate(hulls.items()):
        resolver = FloaterResolver(design, index, name, solid, notes)
        buildings = [
            resolve_building(building, key, towers[key].moved(-resolver.origin), windy, notes)
            for building, key in zip(design.buildings, towers, strict=True)
            if standing_on[key] == name
        ]
        body = resolver.body(buildings, loads[name], climate.sea.density)
        if resolution is not None:
            body = with_plate(
                resolver.with_damage(body, limits_damage), resolver, climate.sea, resolution
            )
        bodies.append(body)
        _question_size(name, solid, design.units or "m", notes)
    if resolution is None:
        return Scheme(bodies, list(towers), climate, None, None, [], limits, scale)
    if len(bodies) > 1:
        notes.warn("Each floater is solved alone: they neither touch nor shelter each other.")
    if design.criteria is None:
        notes.assume(f'Criteria: the set "{DEFAULT_SET}".')
    everyday = None
    if design.site and (usual := design.site.everyday):
        everyday = climate.with_waves(
            transmission * usual.significant_wave_height, usual.peak_period
        )
        everyday = replace(everyday, wind=Wind(usual.wind_speed))
    records, cases = (
        resolve_records(design, transmission, notes),
        resolve_cases(design.load_cases, bodies, hulls, scale, notes),
    )
    return Scheme(bodies, list(towers), climate, everyday, records, cases, limits, scale)


def _question_size(name: str, solid: Solid, units: str, notes: Notes) -> None:
    length = float(np.ptp(solid.bounds, axis=0).max())
    if not 1 <= length <= 2000:
        notes.warn(
            f'Floater "{name}" is {figure(length)} m long. If it should not be, set the units: '
            f'they are "{units}".'
        )
