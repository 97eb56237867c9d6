"""Connectors, moorings and layouts of modules."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import affinity

from pondskater.basics import GRAVITY, UP, Floats, directions
from pondskater.design.links import Connector, Layout, Mooring
from pondskater.errors import DesignError, suggestion
from pondskater.geometry.columns import shadow
from pondskater.geometry.plan import plan_angle
from pondskater.geometry.solid import area_vectors, unit
from pondskater.hydrostatics.damage import inside
from pondskater.notes import Notes, figure
from pondskater.response.model import Body
from pondskater.response.restraint import Restraint
from pondskater.structure.links import Link, Tether

_RIGID = 1e4
"""A rigid joint is this many times stiffer than the water under a floater."""
_HELD = {"rigid": [1, 1, 1, 1, 1, 1], "hinge": [1, 1, 1, 0, 1, 1], "ball": [1, 1, 1, 0, 0, 0]}


def lay_out(body: Body, layout: Layout) -> tuple[list[Body], list[Connector]]:
    """Copies share the module's solids, towers and all that is worked out from them."""
    solid = body.hull.solid
    if layout.pattern == "square":
        columns = layout.columns or int(np.ceil(np.sqrt(layout.count)))
        ways = directions(plan_angle(solid.triangles) + np.array([0, np.pi / 2]))
        cells, steps = [(n % columns, n // columns) for n in range(layout.count)], [(1, 0), (0, 1)]
    else:
        areas = area_vectors(solid.triangles) @ [1, 1j, 0]
        ways = directions(
            np.angle(np.abs(areas) @ np.exp(6j * np.angle(areas))) / 6 + np.array([0, np.pi / 3])
        )
        grid = [(i, j) for i in range(-12, 13) for j in range(-12, 13)]
        cells = sorted(
            grid,
            key=lambda c: (
                c[0] ** 2 + c[0] * c[1] + c[1] ** 2,
                np.arctan2(c[1], c[0]) % (2 * np.pi),
            ),
        )[: layout.count]
        steps = [(1, 0), (0, 1), (-1, 1)]
    pitches = ways * (np.ptp(solid.vertices @ ways.T, axis=0) + layout.gap)[:, None]
    names = {cell: f"{body.name} {number}" for number, cell in enumerate(cells, 1)}
    copies = [
        replace(
            body,
            name=name,
            origin=body.origin + np.array(cell) @ pitches,
            buildings=tuple(replace(b, name=f"{b.name} {number}") for b in body.buildings),
        )
        for number, (cell, name) in enumerate(names.items(), 1)
    ]
    pairs = [
        (names[i, j], names[i + a, j + b])
        for i, j in cells
        for a, b in steps
        if (i + a, j + b) in names
    ]
    joint = layout.joint.model_dump() if layout.joint else None
    return copies, [
        Connector.from_dict({**joint, "between": pair}) for pair in pairs
    ] if joint else []


def resolve_restraint(
    bodies: list[Body],
    connectors: list[Connector],
    moorings: list[Mooring],
    depth: float,
    scale: float,
    notes: Notes,
) -> Restraint:
    if len(bodies) == 1 and not connectors and not moorings:
        return Restraint(bodies, [], [], depth)
    shadows = {
        id(body.hull): shadow(body.hull.solid) for body in {id(b.hull): b for b in bodies}.values()
    }
    plans = np.array(
        [affinity.translate(shadows[id(body.hull)], *body.origin[:2]) for body in bodies]
    )
    _refuse_overlap(bodies, plans)
    links = [
        _link(bodies, plans, each, f"connectors[{i}]", scale, notes)
        for i, each in enumerate(connectors)
    ]
    tethers = [_tether(bodies, plans, each, i, depth, scale) for i, each in enumerate(moorings)]
    restraint = Restraint(bodies, links, tethers, depth)
    _refuse_mechanism(restraint)
    return restraint


def _refuse_overlap(bodies: list[Body], plans: np.ndarray) -> None:
    for i, j in shapely.STRtree(plans).query(plans, "intersects").T:
        one, other = plans[int(i)], plans[int(j)]
        if i < j and one.intersection(other).area > 1e-4 * min(one.area, other.area):
            first, second = bodies[i], bodies[j]
            # Each floats at its own level, so one drawn over the other would meet it too.
            lowered = second.hull.solid.moved((second.origin - first.origin) * [1, 1, 0])
            if inside(first.hull.solid, lowered) is not None:
                raise DesignError(
                    f'Floaters "{first.name}" and "{second.name}" overlap. Move them apart, or '
                    "give them as one floater with a list of shapes.",
                    "floaters",
                )


def _number(bodies: list[Body], name: str, owner: str, where: str) -> int:
    names = [body.name for body in bodies]
    if name not in names:
        raise DesignError(
            f'{owner} names the floater "{name}", and there is none. '
            f"{suggestion(name, names[:30] if len(names) > 400 else names)}",
            where,
        )
    return names.index(name)


def _link(
    bodies: list[Body],
    plans: np.ndarray,
    connector: Connector,
    where: str,
    scale: float,
    notes: Notes,
) -> Link:
    name = connector.name or " to ".join(connector.between)
    label = f'Connector "{name}"'
    i, j = (_number(bodies, each, label, f"{where}.between") for each in connector.between)
    if i == j or (connector.at and connector.edge):
        raise DesignError(
            f'{label} needs two different floaters, and "at" or "edge" but not both. Mend that.',
            where,
        )
    pair, gap = (bodies[i], bodies[j]), float(plans[i].distance(plans[j]))
    size = min(body.hull.solid.size for body in pair)
    facing = shapely.get_coordinates(
        [
            plans[a].boundary.intersection(plans[b].buffer(gap + 1e-3 * size))
            for a, b in ((i, j), (j, i))
        ]
    )
    facing = np.pad(facing, ((0, 0), (0, 1)))
    apart = unit((pair[1].origin - pair[0].origin) * [1, 1, 0])
    spread = np.linalg.eigh(np.cov(facing.T))
    along = (
        spread[1][:, -1]
        if np.ptp(facing @ np.cross(apart, UP)) > gap + 0.05 * size
        else np.cross(apart, UP)
    )
    (keel, deck), tops = (
        np.zeros(2),
        [body.origin[2] + body.hull.solid.bounds[:, 2] for body in pair],
    )
    keel, deck = max(tops[0][0], tops[1][0]), min(tops[0][1], tops[1][1])
    reach, middle = facing @ along, (facing.min(axis=0) + facing.max(axis=0)) / 2
    shared = middle + np.outer([reach.min(), reach.max()] - middle @ along, along)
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
    across = unit(np.cross(UP, along))
    along, across = (along, across) if across @ apart >= 0 else (-along, -across)
    length = float(np.linalg.norm(ends[1] - ends[0]))

    def spread_along(values: Floats) -> Floats:
        """A spring spread along an edge also resists turning across it."""
        return np.append(values, np.array([0, values[2], values[1]]) * length**2 / 12)

    if connector.type == "elastic":
        stiffness = spread_along(np.array(connector.stiffness)) + np.pad(
            connector.rotational_stiffness or (0, 0, 0), (3, 0)
        )
    else:
        stiff = _RIGID * min(
            body.water_density * GRAVITY * plans[k].area
            for body, k in zip(pair, (i, j), strict=True)
        )
        held = _HELD["hinge" if connector.type == "ball" and length else connector.type]
        stiffness = stiff * np.array(held) * np.repeat([1, max(length, size / 3) ** 2 / 12], 3)
    corners = np.concatenate([shared + deck * UP, shared + keel * UP])
    return Link(
        name,
        (i, j),
        np.array([body.origin for body in pair]),
        ends.mean(axis=0),
        np.array([along, across, np.cross(along, across)]),
        stiffness,
        spread_along(np.array(connector.damping or (0.0, 0.0, 0.0))),
        (connector.force_capacity, connector.moment_capacity),
        corners,
        gap,
        float(tops[1][1] - tops[0][1]),
    )


def _tether(
    bodies: list[Body], plans: np.ndarray, mooring: Mooring, number: int, depth: float, scale: float
) -> Tether:
    name, where, at = (
        mooring.name or f"mooring {number + 1}",
        f"moorings[{number}]",
        np.array(mooring.at) * scale,
    )
    label, distances = f'Mooring "{name}"', shapely.distance(plans, shapely.Point(at[:2]))
    index = (
        int(np.argmin(distances))
        if mooring.floater is None
        else _number(bodies, mooring.floater, label, f"{where}.floater")
    )
    body = bodies[index]
    if distances[index] > body.hull.solid.size / 4:
        raise DesignError(
            f'{label} is {figure(distances[index])} m from "{body.name}". Move its "at" onto the '
            "hull.",
            f"{where}.at",
        )
    point = at - body.origin
    if mooring.anchor is None or mooring.length is None:
        return Tether(
            name, index, point, point[:2], None, mooring.stiffness or 0, 0, mooring.breaking_load
        )
    if np.isinf(depth):
        raise DesignError(
            f"{label} needs a seabed for its anchor. Give the site a water_depth.",
            "site.water_depth",
        )
    anchor = np.array(mooring.anchor) * scale - body.origin[:2]
    rise = depth + point[2] - (body.upright.level if body.upright else 0)
    needed = float(np.hypot(np.linalg.norm(anchor - point[:2]), rise))
    if needed > mooring.length * (1.1 if mooring.type == "taut" else 1.002):
        raise DesignError(
            f"{label} is {mooring.length:g} m long, but its anchor is {figure(needed)} m away. "
            "Lengthen it, or move the anchor.",
            f"{where}.length",
        )
    return Tether(
        name,
        index,
        point,
        anchor,
        mooring.length,
        mooring.axial_stiffness or 0,
        mooring.weight or 0,
        mooring.breaking_load,
    )


def _refuse_mechanism(restraint: Restraint) -> None:
    """Water holds nothing in plan, so the links and moorings must."""
    if not restraint.links:
        return
    anchored = np.zeros((len(restraint.bodies), 6))
    anchored[:, 2:5], anchored[np.unique(restraint.groups, return_index=True)[1]] = 1, 1
    anchored[[tether.floater for tether in restraint.tethers]] = 1
    scale = restraint.scales**-0.5
    values, shapes = np.linalg.eigh(
        restraint.link_stiffness * np.outer(scale, scale) + np.diag(anchored.ravel())
    )
    if values[0] < 1e-7:
        moved = (shapes[:, 0] * scale).reshape(-1, 6)
        loose = max(
            restraint.links,
            key=lambda link: np.abs(link.rows(link.origins) @ moved[list(link.ends)].ravel()).max(),
        )
        first, second = (restraint.bodies[end].name for end in loose.ends)
        raise DesignError(
            f'Connector "{loose.name}" makes a mechanism: "{second}" can swing or slide freely '
            f'against "{first}". Add a second joint, or use a hinge.',
            "connectors",
        )
