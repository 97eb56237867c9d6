"""A building's defaults."""

from dataclasses import replace

import numpy as np
import shapely

from pondskater.basics import GRAVITY, Floats
from pondskater.cache import LruCache, cached, key_of
from pondskater.design import parts
from pondskater.design.parts import Building
from pondskater.environment.across_wind import SLENDER
from pondskater.environment.bluff_bodies import BluffBody
from pondskater.errors import DesignError
from pondskater.geometry.booleans import union
from pondskater.geometry.integrals import volume_moments
from pondskater.geometry.plan import outline
from pondskater.geometry.solid import Solid
from pondskater.hydrostatics.damage import inside
from pondskater.model.bodies import Superstructure
from pondskater.model.hanging import Hung, nearest_pieces, shares_of
from pondskater.model.towers import Exposure, braced, resolve_footing, resolve_stiffness
from pondskater.notes import Notes, figure, tonnes
from pondskater.structure.constructions import (
    CONSTRUCTIONS,
    CONTENTS,
    HOUSE_STOREY,
    TOWER_FLOOR_LOAD,
    TOWER_STOREY,
    concrete_share,
    floor_areas,
    light_mass,
    tower_mass,
)
from pondskater.structure.damper import Damper
from pondskater.structure.storeys import bluff_body, centred_at, cut_storeys
from pondskater.structure.tower import Chain, HungMass, tower_of_stiffness

DAMPING_RATIO = 0.01
FORCE_COEFFICIENT = 1.5
"""Of the wind on a hull's topsides."""
DAMPER_MASS_RATIO = 0.01
_LEAST_DAMPING = 1e-3
_OF_A_HUNG_BUILDING = {
    *("name", "shape", "mass", "floor_load", "storey_height", "construction", "centre_of_gravity")
}
_known: LruCache[tuple[Superstructure, Notes]] = LruCache(
    48e6, lambda each: 1e6 + 200 * len(each[0].solid.faces)
)
"""In bytes, of which a tower's matrices take most. An edit leaves most buildings as they were."""


def resolve_building(
    building: Building,
    name: str,
    solid: Solid,
    centre: Floats | None,
    hung: list[Hung],
    exposure: Exposure,
    notes: Notes,
) -> Superstructure:
    """`centre` is its given centre of gravity. That and what is hung are in the solid's frame."""

    def resolved() -> tuple[Superstructure, Notes]:
        own = Notes()
        return _resolve_building(building, name, solid, centre, hung, exposure, own), own

    key = key_of([building.model_dump_json(exclude={"shape"}), name, solid, centre, exposure])
    found, own = resolved() if hung else _known.get(key, resolved)
    notes.take(own)
    return found


def _resolve_building(
    building: Building,
    name: str,
    solid: Solid,
    centre: Floats | None,
    hung: list[Hung],
    exposure: Exposure,
    notes: Notes,
) -> Superstructure:
    storeys, (mass, defaults) = cut_storeys(solid), _mass_of(building, solid)
    bluff, share = bluff_body(solid), _concrete_share(building, solid)
    footing = resolve_footing(building, name, storeys, share >= 0.5)
    floor_area = _floor_area(building, solid)
    if share > 0:
        _note_shafts(name, solid, bluff, notes)
    if centre is not None:
        _refuse_outside(centre, solid, name)
        storeys = centred_at(storeys, centre)
    chain = Chain(storeys, mass, hung=tuple(HungMass(each.mass, each.point) for each in hung))
    chain = braced(chain, building, footing, notes)
    damping = building.damping_ratio
    damping = DAMPING_RATIO if damping is None else max(damping, _LEAST_DAMPING)
    stiffness, words = resolve_stiffness(chain, building, footing, damping, bluff, exposure)
    defaults += words
    if building.damping_ratio is None:
        defaults.append(f"{damping:.0%} damping")
    elif building.damping_ratio < _LEAST_DAMPING:
        defaults.append(f"{damping:.1%} damping, the least that is solved")
    if building.force_coefficient is None and exposure.wind.speed > 0:
        defaults.append(_describe_coefficients(bluff))
    if defaults:
        notes.assume(f'Building "{name}": {"; ".join(defaults)}.')
    notes.assume(
        "Buildings are beams with their mass spread evenly, unless they give its centre. They "
        "twist at 72/46 of their bending frequency, and give no buoyancy."
    )
    tower = tower_of_stiffness(chain, stiffness, damping)
    if building.damper is not None:
        tower = tower.with_damper(_resolve_damper(building.damper, name, chain, notes))
    pieces = [each.piece for each in hung if each.piece is not None]
    return Superstructure(
        name=name,
        solid=union([solid, *pieces])[0] if pieces else solid,
        tower=tower,
        bluff=bluff,
        given_coefficient=building.force_coefficient,
        storey_height=_storey_height(building, solid),
        is_estimated=building.mass is None and building.floor_load is None,
        footing=footing,
        floor_area=floor_area,
        construction=_construction(building, solid),
        hung=tuple(hung),
    )


def sunk_into(building: Superstructure, hulls: list[Solid]) -> Superstructure:
    """With the mean depth to which its footprint lies inside these hulls, as a house's in a tub."""
    solid = building.solid
    foot, height = solid.bounds[0, 2], float(np.ptp(solid.bounds[:, 2]))
    around = [each for each in hulls if each.bounds[1, 2] > foot + 1e-6 * solid.size]
    shared = [part for each in around if (part := inside(each, solid)) is not None]
    if not shared:
        return building
    volume = sum(volume_moments(each.triangles).total for each in shared)
    deepest = max(each.bounds[1, 2] for each in shared) - foot
    return replace(building, sunk=min(volume / building.footprint.area, deepest, 0.999 * height))


def _note_shafts(name: str, solid: Solid, bluff: BluffBody, notes: Notes) -> None:
    """Towers that are drawn as one building sway far more than the one beam that they become."""
    upper = solid.bounds[0, 2] + 0.7 * bluff.height
    shafts = [each.area for each in outline(solid.triangles, upper)] if bluff.has_gaps else []
    if shafts[1:] and bluff.height > SLENDER[1] * max(shafts) ** 0.5:
        notes.warn(
            f'Building "{name}" has {len(shafts)} separate shafts, which are taken as one stiff '
            "beam. Give each as a building of its own, or their sway and strength read too well."
        )


def resolve_hanging(
    building: Building,
    name: str,
    solid: Solid,
    centre: Floats | None,
    seats: dict[str, Floats],
    notes: Notes,
) -> dict[str, Hung]:
    """Each host's part of it. `seats` are where it meets them in plan."""
    label, (mass, defaults) = f'Building "{name}"', _mass_of(building, solid)
    middle = solid.bounds.mean(axis=0)
    even: Floats = middle + volume_moments(solid.triangles - middle).centre
    centre = even if centre is None else centre
    _refuse_outside(centre, solid, name)
    hosts = " and ".join(f'"{each}"' for each in seats)
    notes.assume(
        f"{label} hangs on {hosts}, which take{'s' * (len(seats) == 1)} its weight and its wind. "
        "It is rigid and ties nothing together, and its own strength is not checked."
    )
    for words in defaults:
        notes.assume(f"{label}: {words}.")
    for key in sorted(set(building.model_dump(exclude_defaults=True)) - _OF_A_HUNG_BUILDING):
        notes.assume(f"{label}: its {key} is not used, since it hangs on others.")
    places = np.array(list(seats.values()))
    shares, points = shares_of(centre, places)
    area, pieces = _floor_area(building, solid), nearest_pieces(solid, places)
    return {
        host: Hung(
            name=name,
            piece=pieces[number],
            mass=mass * float(shares[number]),
            point=points[number],
            height=float(np.ptp(solid.bounds[:, 2])),
            floor_area=area * float(shares[number]),
            construction=_construction(building, solid),
            is_estimated=building.mass is None and building.floor_load is None,
        )
        for number, host in enumerate(seats)
    }


@cached
def _describe_coefficients(bluff: BluffBody) -> str:
    headings = bluff.angle + np.pi / 8 * np.arange(8)
    breadths = bluff.breadths(headings)
    means = (bluff.coefficients(headings) * breadths).sum(axis=1) / breadths.sum(axis=1)
    span = " to ".join(dict.fromkeys(f"{each:.2f}" for each in (means.min(), means.max())))
    return f"a wind force coefficient of {span}, from its sections"


def _mass_of(building: Building, solid: Solid) -> tuple[float, list[str]]:
    if building.mass is not None:
        return building.mass, []
    mass, basis = _estimate_mass(building, solid)
    return mass, [f"{tonnes(mass)}, {basis}"]


def _storey_height(building: Building, solid: Solid) -> float:
    is_tower = _concrete_share(building, solid) == 1
    return building.storey_height or (TOWER_STOREY if is_tower else HOUSE_STOREY)


def _floor_area(building: Building, solid: Solid) -> float:
    """In m². A tower has a floor for every storey's worth of its volume."""
    share, area = _concrete_share(building, solid), 0.0
    if share > 0:
        area += share * tower_mass(solid, GRAVITY, building.storey_height or TOWER_STOREY)
    if share < 1:
        area += (1 - share) * floor_areas(solid, building.storey_height or HOUSE_STOREY).sum()
    return float(area)


def _construction(building: Building, solid: Solid) -> dict[str, float]:
    if building.construction is not None:
        return {building.construction: 1.0}
    share = _concrete_share(building, solid)
    return {"concrete": share, "timber": 1 - share}


def _concrete_share(building: Building, solid: Solid) -> float:
    if building.construction is not None:
        return float(building.construction == "concrete")
    return concrete_share(float(np.ptp(solid.bounds[:, 2])))


def _estimate_mass(building: Building, solid: Solid) -> tuple[float, str]:
    """In kg, with words for where it comes from."""
    load, storey = building.floor_load or TOWER_FLOOR_LOAD, building.storey_height or TOWER_STOREY
    heavy, share = tower_mass(solid, load, storey), _concrete_share(building, solid)
    by_volume = f"from {load / 1000:g} kN/m² on storeys of {storey:g} m"
    if building.floor_load is not None:
        return heavy, by_volume
    if share == 1:
        return heavy, f"as concrete, {by_volume}"
    kind, storey = building.construction or "timber", building.storey_height or HOUSE_STOREY
    construction, areas = CONSTRUCTIONS[kind], floor_areas(solid, storey)
    light = light_mass(solid, construction, storey)
    if share > 0:
        return light + share * (heavy - light), (
            f"by its height {share:.0%} of the way from timber ({tonnes(light)}) to concrete "
            f"({tonnes(heavy)})"
        )
    count = int(np.count_nonzero(areas > 1e-9 * areas.max()))
    return light, (
        f"as {kind}, with {figure(areas.sum())} m² of floor in {count} "
        f"storey{'s' * (count > 1)} at {construction.floor:g} kg/m², {CONTENTS:g} kg/m² of "
        f"contents and a roof of {construction.roof:g} kg/m²"
    )


def _refuse_outside(centre: Floats, solid: Solid, name: str) -> None:
    outside = float(np.linalg.norm(centre - np.clip(centre, *solid.bounds)))
    if outside > 1e-6 * solid.size:
        raise DesignError(
            f'Building "{name}" has its centre of gravity {figure(outside)} m outside it. It is a '
            "point in the same coordinates and units as the shape: move it.",
            "buildings",
        )


def _resolve_damper(damper: parts.Damper, name: str, chain: Chain, notes: Notes) -> Damper:
    label, defaults = f'The damper in "{name}"', []
    mass = damper.mass or (damper.mass_ratio or DAMPER_MASS_RATIO) * chain.mass
    if mass > 0.2001 * chain.mass:
        raise DesignError(
            f"{label} weighs {tonnes(mass)}, over a fifth of the building's {tonnes(chain.mass)}. "
            "Give a lighter one, in kg.",
            "buildings",
        )
    if damper.mass is None and damper.mass_ratio is None:
        defaults.append(f"{tonnes(mass)}, {DAMPER_MASS_RATIO:.0%} of the building")
    stroke = damper.max_stroke
    if stroke is None:
        floor = shapely.MultiPoint(chain.storeys.corners[-1, :, :2].tolist()).convex_hull
        centre = shapely.Point(chain.storeys.axis[-1, :2])
        stroke = max(float(shapely.distance(centre, floor.boundary)), 0.01) if floor.area else 0.01
        defaults.append(f"{figure(stroke)} m of room, to the edge of the top floor")
    if damper.period is None:
        defaults.append("Den Hartog's tuning, to the mode that the top feels most")
    elif damper.damping_ratio is None:
        defaults.append("Den Hartog's damping, for the nearest mode")
    if defaults:
        notes.assume(f"{label}: {'; '.join(defaults)}.")
    frequency = None if damper.period is None else 2 * np.pi / damper.period
    return Damper(mass, stroke, frequency, damper.damping_ratio)
