"""Gives floaters their plates, and decides whether their bending matters."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import GRAVITY, Floats
from pondskater.cache import LruCache
from pondskater.environment.sea import Sea
from pondskater.errors import DesignError
from pondskater.geometry.columns import column_ends
from pondskater.geometry.plan import footprint, outline, turn_about_z
from pondskater.model.bodies import FloatingBody, PlateChoice
from pondskater.model.floaters import FloaterResolver
from pondskater.model.model import Members, Model
from pondskater.notes import Notes, figure
from pondskater.quality import Resolution
from pondskater.structure.elasticity import Elasticity
from pondskater.structure.flexure import choose_flexure, wet_frequency
from pondskater.structure.slab import Slab, foot_motion

if TYPE_CHECKING:
    from shapely import Polygon
    from shapely.geometry.base import BaseGeometry

    from pondskater.structure.plate import Plate

POISSON_RATIO = 0.2
_NOTICEABLE = 0.02
_MOST_CONTRAST = 1000.0
"""Between the rigidities of a plate's parts."""
_FREE_BEAM = 4.73
"""The wavenumber of a free beam's first mode, times its length."""
_SHARED_MODES = 6
"""The flexible floaters of a group share this many times the modes that one would get."""
MOST_FLEXIBLE = 40
"""In one group. The hydrodynamic database grows as the square of the freedoms."""
_plates: "LruCache[Plate]" = LruCache(16)


def with_plate_choice(body: FloatingBody, resolver: FloaterResolver) -> FloatingBody:
    floater, notes, label = resolver.floater, resolver.notes, resolver.label
    given = floater.plate_stiffness
    if given == "rigid":
        return body
    plans = outline(body.hull.solid.triangles, body.upright.level)
    if reason := _why_no_plate(body, plans, is_asked=given is not None):
        say = notes.assume if given is None else notes.warn
        say(f"{label} is no plate ({reason}), so it is taken as rigid.")
        return body
    poisson = POISSON_RATIO if floater.poisson_ratio is None else floater.poisson_ratio
    if given is not None:
        if floater.poisson_ratio is None:
            notes.assume(f"{label}: Poisson's ratio {poisson}.")
        regions = _regions(resolver, plans[0], given)
        return replace(body, plate=PlateChoice(plans[0], given, poisson, None, regions))
    rigidity = resolver.section.rigidity(body.hull.volume / _plan_area(body), poisson, _width(body))
    section = (
        f"D = {rigidity:.3g} N·m, from an uncracked {floater.material or 'concrete'} section with "
        f"{resolver.describe_section()}"
    )
    regions, is_stepped = _regions(resolver, plans[0], rigidity), _is_stepped(body)
    section += ", at its mean depth. Each part has that of its own depth" * is_stepped
    return replace(
        body, plate=PlateChoice(plans[0], rigidity, poisson, section, regions, is_stepped)
    )


def _regions(
    resolver: FloaterResolver, plan: "Polygon", rigidity: float
) -> "tuple[tuple[BaseGeometry, float], ...]":
    import shapely

    found = []
    for number, each in enumerate(resolver.floater.plate_regions):
        where = f"{resolver.where}.plate_regions[{number}]"
        region = shapely.Polygon((np.array(each.outline) * resolver.scale - resolver.origin)[:, :2])
        if not region.is_valid or region.intersection(plan).area <= 0:
            raise DesignError(
                f"{resolver.label} has a plate region whose outline crosses itself or lies beside "
                "it. Give its corners in order, in the same coordinates as the shape.",
                f"{where}.outline",
            )
        if not 1 / _MOST_CONTRAST <= each.plate_stiffness / rigidity <= _MOST_CONTRAST:
            raise DesignError(
                f"{resolver.label} has a plate region with a stiffness of "
                f"{each.plate_stiffness:.3g} N·m, beside {rigidity:.3g} for the rest. Keep it "
                f"within {_MOST_CONTRAST:g} times that, or draw two floaters and join them.",
                f"{where}.plate_stiffness",
            )
        found.append((region.intersection(plan), each.plate_stiffness / rigidity))
    return tuple(found)


def _is_stepped(body: FloatingBody) -> bool:
    """Whether its underside is flat, at more than one level."""
    solid = body.hull.solid
    areas = solid.vectors
    is_flat = -areas[:, 2] > 0.999 * np.linalg.norm(areas, axis=1)
    if -areas[is_flat, 2].sum() < 0.9 * _plan_area(body):
        return False
    return bool(np.ptp(solid.triangles[is_flat, 0, 2]) > 0.02 * np.ptp(solid.bounds[:, 2]))


def _relative_rigidity(body: FloatingBody, choice: PlateChoice) -> Callable[[Floats], Floats]:
    import shapely

    solid, section = body.hull.solid, body.scantlings.section
    width = _width(body)

    def relative(points: Floats) -> Floats:
        found = np.ones(len(points))
        if choice.follows_depth:
            bottom, top = column_ends(solid, points)
            depths, which = np.unique((top - bottom).round(3).clip(1e-3), return_inverse=True)
            rigidities = np.array([section.rigidity(d, choice.poisson, width) for d in depths])
            found = np.maximum(rigidities[which] / choice.rigidity, 1 / _MOST_CONTRAST)
        for region, factor in choice.regions:
            found[shapely.contains_xy(region, points[:, 0], points[:, 1])] = factor
        return found

    return relative


def with_plates(
    model: Model, sea: Sea, resolution: Resolution, is_limited: bool, notes: Notes
) -> Model:
    """Under one loading. `is_limited` says that the criteria limit a plate's bending."""
    bodies, reasons, known = list(model.bodies), {}, {}
    for members in model.blocks:
        for index in model.afloat(members):
            body = model.floaters[index]
            if body.plate is None:
                continue
            # The copies in a layout share all that this depends on.
            key = (id(body.hull), id(body.masses))
            if key not in known:
                slab = _slab(body, body.plate, resolution)
                known[key] = slab, body.plate.section and _why_bending_matters(body, slab, sea)
            slab, reason = known[key]
            bodies[index] = replace(body, slab=slab)
            reasons[index] = (
                "its stiffness is given" * (body.plate.section is None or bool(body.plate.regions))
                or reason
                or "the criteria limit its bending" * is_limited
                or _why_it_bends_with_others(model, members, body, body.plate)
            )
    plated, count = replace(model, bodies=tuple(bodies)), sum(map(bool, reasons.values()))
    most = min(resolution.plate_modes, _SHARED_MODES * resolution.plate_modes // max(count, 1))
    for index, reason in reasons.items():
        body = plated.floaters[index]
        assert body.slab is not None
        if reason and count > MOST_FLEXIBLE:
            bodies[index] = replace(body, is_stiffened=True)
        elif reason:
            water, attached = body.water_density * GRAVITY, _attached(plated, index)
            flexure = choose_flexure(body.slab, water, max(most, 6), attached)
            bodies[index] = replace(body, flexure=flexure)
    _note_plates(plated, reasons, count, notes)
    return replace(model, bodies=tuple(bodies))


def _note_plates(model: Model, reasons: dict[int, str], flexible: int, notes: Notes) -> None:
    if flexible > MOST_FLEXIBLE:
        notes.warn(
            f"The bending of {flexible} neighbouring floaters matters, and at most "
            f"{MOST_FLEXIBLE} can bend. They are solved as rigid, and limits on their bending "
            "cannot be evaluated. Check a smaller part of the design too."
        )
        return
    alike: dict[tuple[int, str], list[int]] = {}
    for index, reason in reasons.items():
        alike.setdefault((id(model.floaters[index].hull), reason), []).append(index)
    for (_, reason), members in alike.items():
        plate = model.floaters[members[0]].plate
        if plate is not None and plate.section is not None:
            how = (
                f"flexible, since {reason}" if reason else "rigid, since its bending hardly matters"
            )
            notes.assume(
                f'Floater "{model.label(members)}" is taken as {how}. It has {plate.section}.'
            )


def _attached(model: Model, index: int) -> list[Floats]:
    """The modal loads on one plate of each way that its connectors and moorings can pull."""
    seats = [seat for each in model.connectors for seat in model.seats(each) if seat[0] == index]
    points = [each.point for each in model.moorings if each.body == index]
    return [model.plate_motion(*seat)[2:5] for seat in seats] + [
        model.plate_motion(index, point[None], point)[2:3] for point in points
    ]


def _why_it_bends_with_others(
    model: Model, members: Members, body: FloatingBody, plate: PlateChoice
) -> str:
    """Pieces that are each stiff may be soft as the one long hull that they make."""
    floaters = [model.floaters[index] for index in model.afloat(members)]
    corners = np.concatenate([each.hull.solid.bounds + each.origin for each in floaters])
    length = np.ptp(corners[:, :2], axis=0).max()
    bending = plate.rigidity * (_FREE_BEAM / length) ** 4
    is_soft = body.water_density * GRAVITY > _NOTICEABLE * bending
    return "it is part of a longer hull" * bool(is_soft and length > 1.2 * body.size)


def _plan_area(body: FloatingBody) -> float:
    return float(np.abs(body.hull.solid.vectors[:, 2]).sum() / 2)


def _width(body: FloatingBody) -> float:
    """Across its narrower axis, in metres."""
    corners = body.hull.solid.vertices @ turn_about_z(body.form.angle)
    return float(np.ptp(corners, axis=0)[:2].min())


def _why_no_plate(body: FloatingBody, plans: "list[Polygon]", is_asked: bool) -> str | None:
    """A stiffness that the user gave is followed for stockier shapes than a default is."""
    import shapely

    if len(plans) != 1:
        return "its waterplane is in several parts"
    height, area = np.ptp(body.hull.solid.bounds[:, 2]), _plan_area(body)
    length = 2 * shapely.minimum_bounding_radius(plans[0])
    if height > length / (2 if is_asked else 5):
        return f"it is {figure(height)} m deep and only {figure(length)} m across"
    least = 0.3 if is_asked else 0.6
    fill = body.hull.volume / (area * height)
    if plans[0].area / area < least or fill < (
        0.3 if fill < least and _is_stepped(body) else least
    ):
        return "its depth is far from even"
    return None


def _slab(body: FloatingBody, choice: PlateChoice, resolution: Resolution) -> Slab:
    import shapely

    from pondskater.structure.plate import Plate

    solid, prints = body.hull.solid, [building.footprint for building in body.buildings]
    # Rounded, so that the last digits of the draft do not make a new plate.
    plan = shapely.normalize(
        shapely.set_precision(choice.plan, 2.0 ** np.floor(np.log2(1e-6 * solid.size)))
    )
    angle, poisson = round(body.form.angle, 9), choice.poisson
    spots, cells = (
        [*body.pressed_spots, *(each for each, _ in choice.regions)],
        resolution.plate_cells,
    )
    varies: list[object] = [factor for _, factor in choice.regions]
    if choice.follows_depth:
        spots.append(footprint(solid))
        varies += [solid.digest, body.scantlings.section]
    relative = _relative_rigidity(body, choice) if varies else None
    key = (plan.wkb, angle, poisson, cells, *(spot.wkb for spot in spots), *varies)
    plate = _plates.get(key, lambda: Plate(plan, angle, poisson, cells, spots, relative))  # type: ignore
    bare = Slab(plate, choice.rigidity, *column_ends(solid, plate.points), [])
    bases = [building.tower.chain.storeys.axis[0] for building in body.buildings]
    return replace(
        bare,
        feet=[
            foot_motion(plate, each, base, bare.neutral)
            for each, base in zip(prints, bases, strict=True)
        ],
    )


def _why_bending_matters(body: FloatingBody, slab: Slab, sea: Sea) -> str:
    upright, water = body.upright, body.water_density * GRAVITY
    springs, towers = slab.springs(water), [each.tower for each in body.buildings]
    if any(each.buckles for each in towers) or not Elasticity(towers, springs, slab.feet).stands:
        return "a building may topple on it"
    if water / springs[0] > _NOTICEABLE:
        return "it is soft beside the water under it"
    first = wet_frequency(slab, body.laden.total, body.water_density)
    if sea.significant_height > 0 and first < 4 * sea.peak_frequency:
        return "the waves reach its first bending mode"
    sag = np.ptp(slab.plate.on_grid(body.sag_of(slab)))
    if sag > _NOTICEABLE * min(slab.top.max() - upright.level, upright.level - slab.bottom.min()):
        return f"it sags by {figure(sag)} m"
    for building, foot in zip(body.buildings, slab.feet, strict=True):
        # Dunkerley's sum gives the tower's frequency on a base that rocks.
        rocking = (
            np.diag(building.tower.chain.mass_matrix)[3:5] * (foot[3:5] ** 2 @ (1 / springs))
        ).max()
        fixed = building.tower.modes[0][0] ** -2
        if rocking > 2 * _NOTICEABLE * fixed and rocking + fixed > 12.0**-2:
            return f'it lets "{building.name}" rock'
    return ""
