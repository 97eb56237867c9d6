"""Which floater carries each building, load and link."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from pondskater.basics import Floats
from pondskater.cache import cached
from pondskater.errors import DesignError, suggestion
from pondskater.geometry.columns import shadow
from pondskater.geometry.solid import Solid
from pondskater.geometry.triples import highest, lowest
from pondskater.model.bodies import Body
from pondskater.model.hanging import touching
from pondskater.notes import Notes, figure, place

Y_UP = "The model seems to have Y up: turn it by 90° about X, so that Z is up."
_GAP = 0.25
"""A building that hovers no more than this, in metres, stands on what is under it."""


@dataclass(frozen=True)
class Support:
    floaters: tuple[str, ...]
    """The names of the floaters that carry a building."""
    lowest: str
    """The building that stands on them: itself, or the one at the bottom of its stack."""
    seats: dict[str, Floats] = field(default_factory=dict)
    """If it hangs on other buildings: where in plan it meets each. It then has no floaters."""


def supports(
    hulls: dict[str, Solid], buildings: dict[str, Solid], notes: Notes
) -> dict[str, Support]:
    """By building."""
    found: dict[str, Support] = {}
    for name in sorted(buildings, key=lambda name: buildings[name].bounds[0, 2]):
        solid, base = buildings[name], buildings[name].bounds[0, 2]
        decks = {
            key: top for key, hull in hulls.items() if (top := _under(solid, hull)) is not None
        }
        bearing = [key for key, top in decks.items() if base - _GAP <= top < solid.bounds[1, 2]]
        where = f"buildings[{list(buildings).index(name)}].shape"
        if bearing:
            found[name] = Support(tuple(bearing), name)
            for key in bearing:
                _note_fit(name, solid, key, hulls[key], decks[key], notes)
            continue
        tops = {key: _under(solid, buildings[key]) for key in found}
        lower = next((k for k, top in tops.items() if top is not None and top >= base - _GAP), None)
        hosts = {key: buildings[key] for key, each in found.items() if not each.seats}
        seats = touching(solid, hosts, _GAP)
        # What is tall, and rests on the roofs of others, stands on them.
        rests = all(base > hosts[key].bounds[1, 2] - _GAP for key in seats)
        extent = np.ptp(solid.bounds, axis=0)
        spans = len(seats) > 1 and (not rests or 2 * extent[2] <= extent[:2].max())
        if spans or (lower is None and seats and not rests):
            found[name] = Support((), name, seats)
            continue
        if lower is None:
            hint = f" {Y_UP}" * any(_stands_with_y_up(solid, hull) for hull in hulls.values())
            raise DesignError(f'Building "{name}" {_why_unsupported(solid, decks)}{hint}', where)
        found[name] = found[lower]
        if found[name].seats:
            continue
        notes.warn(
            f'Building "{name}" stands on "{lower}", which is taken as rigid beneath it. '
            "To let them bend as one, give them as one building with a list of shapes."
        )
    return found


def load_carrier(hulls: dict[str, Solid], label: str, at: Floats, where: str, notes: Notes) -> str:
    """The name of the floater that is nearest to a point in plan."""
    beside = {
        name: float(np.linalg.norm((at - np.clip(at, *hull.bounds))[:2]))
        for name, hull in hulls.items()
    }
    name, *rivals = [key for key in sorted(hulls) if beside[key] <= min(beside.values()) + 1e-9]
    if rivals:
        # Their boxes overlap, as those of hexagons do.
        name = min([name, *rivals], key=lambda k: shadow(hulls[k]).distance(shapely.Point(at[:2])))
    outside = float(np.linalg.norm(at - np.clip(at, *hulls[name].bounds)))
    if beside[name] > hulls[name].size or outside > 1000 + hulls[name].size:
        raise DesignError(
            f"{label} is {figure(outside)} m from the nearest floater. Move it on board.", where
        )
    if beside[name] > _GAP:
        notes.warn(f'{label} hangs {figure(beside[name])} m beyond the edge of "{name}".')
    return name


@cached
def _under(building: Solid, support: Solid) -> float | None:
    """The highest point of the upward faces of `support` that lie under a building's foot."""
    base, height = building.bounds[0, 2], np.ptp(building.bounds[:, 2])
    foot = building.vertices[building.vertices[:, 2] <= base + min(_GAP, height / 10), :2]
    low, high = foot.min(axis=0), foot.max(axis=0)
    is_up = support.vectors[:, 2] > 1e-9 * support.size**2 / len(support.faces)
    faces = support.triangles[is_up]
    faces = faces[((highest(faces[..., :2]) >= low) & (lowest(faces[..., :2]) <= high)).all(axis=1)]
    outline = shapely.convex_hull(shapely.multipoints(foot - low))
    # A foot that only touches the deck's edge does not stand on it.
    outline = outline.buffer(-1e-4 * outline.area**0.5) if outline.area > 0 else outline
    over = shapely.intersects(outline, shapely.polygons(faces[..., :2] - low))
    return float(faces[over, :, 2].max()) if over.any() else None


def _note_fit(
    name: str, solid: Solid, floater: str, hull: Solid, deck: float, notes: Notes
) -> None:
    gap = solid.bounds[0, 2] - deck
    if gap > 1e-3:
        notes.assume(
            f'Building "{name}" hovers {figure(gap)} m above the deck, and is joined to it.'
        )
    elif gap < -1e-3:
        say = notes.assume if gap > -_GAP or solid.bounds[0, 2] > hull.bounds[0, 2] else notes.warn
        say(
            f'Building "{name}" reaches up to {figure(-gap)} m into "{floater}". '
            "It is taken as drawn, and fixed at its lowest point."
        )


def _stands_with_y_up(building: Solid, hull: Solid) -> bool:
    turn = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])
    deck = _under(building.transformed(turn), hull.transformed(turn))
    return deck is not None and abs(deck - building.bounds[0, 1]) <= _GAP


def _why_unsupported(solid: Solid, decks: dict[str, float]) -> str:
    if not decks:
        centre = place(solid.bounds.mean(axis=0)[:2])
        return f"stands on nothing: no floater lies under it at {centre} m. Move it onto a deck."
    name, deck = max(decks.items(), key=lambda pair: pair[1])
    gap = solid.bounds[0, 2] - deck
    if gap > 0:
        return f'stands on nothing: it is {figure(gap)} m above "{name}". Lower it onto the deck.'
    return f'is wholly below the deck of "{name}". Raise it by {figure(-gap)} m.'


def floater_number(bodies: Sequence[Body], name: str, owner: str, where: str) -> int:
    names = [body.name for body in bodies]
    if name not in names:
        raise DesignError(
            f'{owner} names the floater "{name}", and there is none. {suggestion(name, names)}',
            where,
        )
    return names.index(name)
