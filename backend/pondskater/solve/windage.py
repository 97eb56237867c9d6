"""The steady load of wind on topsides and buildings, and of current on hulls, strip by strip."""

from dataclasses import dataclass, replace

import numpy as np

from pondskater.basics import UP, Floats, directions
from pondskater.cache import cached
from pondskater.environment.bluff_bodies import BluffBody
from pondskater.environment.wind import Wind
from pondskater.geometry.plan import outermost
from pondskater.geometry.silhouette import silhouette
from pondskater.geometry.solid import Solid
from pondskater.model.conditions import Weather
from pondskater.model.model import Members, Model
from pondskater.structure.storeys import LAYERS
from pondskater.structure.tower import Chain

_HULL_STRIPS = 6
CURRENT_DRAG = 1.0
_PUSHES, _ARMS = np.eye(3)[[0, 1, 1]], np.eye(3, k=-2)
"""Unit forces along x and y at the origin, and along y at x = 1."""


@dataclass(frozen=True)
class Strips:
    """Horizontal strips of one solid, in its body's frame, for each heading."""

    heights: Floats
    """Above the water, in metres: (strips,)."""
    widths: Floats
    """Of the whole silhouette that the strip is part of: (headings, strips)."""
    points: Floats
    """(headings, strips, 3)."""
    forces: Floats
    """The mean force along the heading, in N: (headings, strips)."""

    def unit_loads(self, chain: Chain, ways: Floats, columns: Floats) -> Floats:
        """Of a unit force on each strip, along each heading's way (headings, 3), on a building.

        The result is (headings, strips, n), over `columns` (freedoms, n).
        """
        planar, rows = self._factors(chain, ways)
        return (planar.swapaxes(0, 1) @ (rows @ columns)).swapaxes(0, 1)

    def total_loads(self, chain: Chain, ways: Floats, forces: Floats) -> Floats:
        """Likewise of `forces` (headings, strips) together: (headings, freedoms)."""
        planar, rows = self._factors(chain, ways)
        return np.tensordot(planar * forces[..., None], rows, 2)

    def _factors(self, chain: Chain, ways: Floats) -> tuple[Floats, Floats]:
        """A level force is two shears and a torque (headings, strips, 3), and each of those loads
        the freedoms alike from any heading (strips, 3, freedoms)."""
        planar = np.empty(self.points.shape)
        planar[..., :2] = ways[:, None, :2]
        planar[..., 2] = self.points[..., 0] * ways[:, 1:2] - self.points[..., 1] * ways[:, :1]
        points = self.points[0, :, None] * UP + _ARMS
        rows = chain.loads(points, np.broadcast_to(_PUSHES, points.shape))
        rows[:, 2] -= rows[:, 1]
        return planar, rows


@dataclass(frozen=True)
class Windage:
    """Of one body."""

    hull: list[Strips]
    """The wind on its topsides. A dry body has none."""
    buildings: list[Strips]
    building_loads: list[Floats]
    """The mean load on each building's freedoms: (headings, freedoms)."""
    current: list[Strips]
    """On the wetted hull, if there is a current."""
    level: float
    """The water's height in the body's frame."""

    @property
    def in_wind(self) -> list[Strips]:
        return [*self.hull, *self.buildings]

    @property
    def force(self) -> Floats:
        """Of the wind, for each heading."""
        return np.sum([part.forces.sum(axis=1) for part in self.in_wind], axis=0)


def wind_strips(
    solid: Solid,
    level: float,
    count: int,
    coefficient: float | BluffBody,
    wind: Wind,
    headings: Floats,
) -> Strips:
    """F = ½ρ·v(z)²·cf·A on the silhouette above the water (EN 1991-1-4, 5.3)."""
    low, high = solid.bounds[:, 2]
    edges = np.linspace(min(max(low, level), high), high, count + 1)
    widths, points = _seen(solid, edges, headings)
    heights = points[0, :, 2] - level
    if isinstance(coefficient, BluffBody):
        shares = (points[0, :, 2] - low) / (high - low)
        pressure = wind.pressure(heights) * coefficient.coefficients_at(shares, headings)
    else:
        pressure = wind.pressure(heights) * coefficient
    return Strips(heights, widths, points, pressure * widths * np.diff(edges))


def _current_strips(solid: Solid, level: float, weather: Weather, headings: Floats) -> Strips:
    edges = np.linspace(min(solid.bounds[0, 2], level), level, _HULL_STRIPS + 1)
    widths, points = _seen(solid, edges, headings)
    pressure = 0.5 * weather.sea.density * weather.current**2
    return Strips(
        points[0, :, 2] - level, widths, points, CURRENT_DRAG * pressure * widths * np.diff(edges)
    )


@cached
def _seen(solid: Solid, edges: Floats, headings: Floats) -> tuple[Floats, Floats]:
    levels, centre = (edges[1:] + edges[:-1]) / 2, solid.bounds.mean(axis=0) * [1, 1, 0]
    widths, middles = silhouette(solid.triangles - centre, levels, headings)
    points = centre + middles[..., None] * directions(headings + np.pi / 2)[:, None]
    points[..., 2] = levels
    return widths, points


def spans_across(model: Model, members: list[int], headings: Floats) -> Floats:
    """How far some floaters reach to the left of each heading, from the first one's origin.

    The result is (2, headings, floaters): the least and the greatest.
    """
    left, origin = directions(headings + np.pi / 2), model.bodies[members[0]].origin
    spans = []
    for index in members:
        body = model.floaters[index]
        corners = outermost(body.hull.solid.vertices, angle=body.form.angle)
        reach = (corners + (body.origin - origin)) @ left.T
        spans.append([reach.min(axis=0), reach.max(axis=0)])
    return np.transpose(spans, (1, 2, 0))


def find_windage(
    model: Model, members: Members, level: float, weather: Weather, headings: Floats
) -> dict[int, Windage]:
    """Of bodies that are linked rigidly, as drawn. `level` is the water's height as drawn.

    Their hulls show one silhouette, as they would if they were drawn as one.
    """
    leader, solid = model.floaters[model.leader(members)], model.joined_solid(members)
    own_level, afloat = level - leader.origin[2], model.afloat(members)
    whole = [
        wind_strips(
            solid, own_level, _HULL_STRIPS, leader.force_coefficient, weather.wind, headings
        )
    ]
    whole += [_current_strips(solid, own_level, weather, headings)] if weather.current else []
    spans = spans_across(model, afloat, headings)
    shared = [_shared_out(model, afloat, leader.origin, each, spans) for each in whole]
    found, travel = {}, directions(headings)
    for index in members:
        body, buildings, loads = model.bodies[index], [], []
        own_level = level - body.origin[2]
        for each in body.buildings:
            part = wind_strips(
                each.exposed, own_level, 2 * LAYERS, each.force_coefficient, weather.wind, headings
            )
            buildings.append(part)
            loads.append(part.total_loads(each.tower.chain, travel, part.forces))
        hull = [each[index] for each in shared if index in each]
        found[index] = Windage(hull[:1], buildings, loads, hull[1:], own_level)
    return found


def _shared_out(
    model: Model, afloat: list[int], origin: Floats, whole: Strips, spans: Floats
) -> dict[int, Strips]:
    """Each floater takes a share of the strips that cross it, by the width that it shows."""
    bodies, levels = [model.floaters[index] for index in afloat], whole.points[0, :, 2]
    boxes = np.array([body.hull.solid.bounds + (body.origin - origin) for body in bodies])
    crosses = (boxes[:, 0, 2] <= levels[:, None]) & (levels[:, None] <= boxes[:, 1, 2])
    shares = (spans[1] - spans[0])[:, None] * (crosses + 1e-12)
    shares /= shares.sum(axis=2, keepdims=True)
    centres = boxes.mean(axis=1) * [1, 1, 0]
    # All are moved alike, so that together they act where the whole silhouette's force does.
    offsets = whole.points - shares @ centres
    return {
        index: replace(
            whole,
            points=offsets + centres[number] - (body.origin - origin),
            forces=whole.forces * shares[..., number],
        )
        for number, (index, body) in enumerate(zip(afloat, bodies, strict=True))
    }
