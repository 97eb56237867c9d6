"""A connector as six springs, in its place between two floaters."""

import numpy as np
import shapely

from pondskater.basics import GRAVITY, UP, Floats
from pondskater.cache import cached
from pondskater.design import links
from pondskater.errors import DesignError
from pondskater.geometry.solid import unit
from pondskater.geometry.triples import cross
from pondskater.model.bodies import FloatingBody
from pondskater.model.placement import floater_number
from pondskater.notes import Notes
from pondskater.structure.connector import Connector

_RIGID = 1e4
"""A rigid joint is this many times stiffer than the water under a floater."""
_AS_ONE = 100.0
"""An elastic joint this many times stiffer than the water, every way, makes one hull of two."""
_LEVER = 0.9
"""A joint's lever arm over its height. Koekoek (2010) has 1.5 m in 1.65."""
_SEAT = (np.arange(12) + 0.5) / 12
_HELD = {"rigid": [1, 1, 1, 1, 1, 1], "hinge": [1, 1, 1, 0, 1, 1], "ball": [1, 1, 1, 0, 0, 0]}


def resolve_connector(
    bodies: list[FloatingBody],
    plans: np.ndarray,
    connector: links.Connector,
    where: str,
    scale: float,
    notes: Notes,
) -> Connector:
    name = connector.name or " to ".join(connector.between)
    label = f'Connector "{name}"'
    i, j = (floater_number(bodies, each, label, f"{where}.between") for each in connector.between)
    if i == j or (connector.at and connector.edge):
        raise DesignError(
            f'{label} needs two different floaters, and "at" or "edge" but not both. Mend that.',
            where,
        )
    pair = (bodies[i], bodies[j])
    size = min(body.hull.solid.size for body in pair)
    apart = unit((pair[1].origin - pair[0].origin) * [1, 1, 0])
    gap, shared, along = _shared_edge(plans[i], plans[j], apart, size)
    tops = [body.origin[2] + body.hull.solid.bounds[:, 2] for body in pair]
    keel, deck = max(tops[0][0], tops[1][0]), min(tops[0][1], tops[1][1])
    ends = shared + (keel + deck) / 2 * UP
    if connector.edge or connector.at:
        ends = np.array(connector.edge or [connector.at] * 2) * scale
        if (
            max(plans[k].distance(shapely.Point(ends.mean(axis=0)[:2])) for k in (i, j))
            > gap + size / 2
        ):
            raise DesignError(
                f"{label} lies far from its floaters. Move it to where they meet.", where
            )
        along = unit(ends[1] - ends[0]) if np.ptp(ends[:, :2], axis=0).any() else along
    else:
        notes.assume("Connectors without a place lie along the shared edge, at half its height.")
    across = unit(cross(UP, along))
    along, across = (along, across) if across @ apart >= 0 else (-along, -across)
    length = float(np.linalg.norm(ends[1] - ends[0]))

    def spread_along(values: Floats) -> Floats:
        """A spring spread along an edge also resists turning across it."""
        return np.append(values, np.array([0, values[2], values[1]]) * length**2 / 12)

    area = min(plans[i].area, plans[j].area)
    levers = np.repeat([1, max(length, size / 3) ** 2 / 12], 3)
    water = pair[0].water_density * GRAVITY * area * levers
    if connector.type == "elastic":
        held = np.zeros(6, bool)
        stiffness = spread_along(np.array(connector.stiffness)) + np.pad(
            connector.rotational_stiffness or (0, 0, 0), (3, 0)
        )
    else:
        kind = "hinge" if connector.type == "ball" and length else connector.type
        held = np.array(_HELD[kind], bool)
        stiffness = _RIGID * water * held
    capacities = (
        connector.tension_capacity,
        connector.compression_capacity,
        connector.shear_capacity,
    )
    lever_arm = connector.lever_arm or max(_LEVER * float(deck - keel), 0.01)
    if connector.lever_arm is None and any(capacities) and stiffness[3]:
        notes.assume(f"Connectors resist a moment over {_LEVER:.0%} of the hulls' shared height.")
    return Connector(
        name=name,
        ends=(i, j),
        point=ends.mean(axis=0),
        seat=ends[0] + np.outer(_SEAT, ends[1] - ends[0]),
        axes=np.array([along, across, cross(along, across)]),
        stiffness=stiffness,
        damping=spread_along(np.array(connector.damping or (0.0, 0.0, 0.0))),
        held=held,
        is_rigid=bool((stiffness >= _AS_ONE * water).all()),
        corners=np.concatenate([shared + deck * UP, shared + keel * UP]),
        gap=gap,
        step=float(tops[1][1] - tops[0][1]),
        force_capacity=connector.force_capacity,
        moment_capacity=connector.moment_capacity,
        capacities=capacities,
        lever_arm=lever_arm,
    )


@cached
def _shared_edge(
    first: shapely.Polygon, second: shapely.Polygon, apart: Floats, size: float
) -> tuple[float, Floats, Floats]:
    """The gap between two plans, and the ends and the direction of the line along it."""
    gap, sideways = float(first.distance(second)), cross(apart, UP)
    facing = shapely.get_coordinates(
        [
            one.boundary.intersection(other.buffer(gap + 1e-3 * size))
            for one, other in ((first, second), (second, first))
        ]
    )
    facing = np.pad(facing, ((0, 0), (0, 1)))
    is_long = np.ptp(facing @ sideways) > gap + 0.05 * size
    along = np.linalg.eigh(np.cov(facing.T))[1][:, -1] if is_long else sideways
    reach, middle = facing @ along, (facing.min(axis=0) + facing.max(axis=0)) / 2
    return gap, middle + np.outer([reach.min(), reach.max()] - middle @ along, along), along
