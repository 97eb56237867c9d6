"""The steady loads on an assembly from each heading: wind, current and the waves' mean drift."""

from dataclasses import dataclass, fields

import numpy as np

from pondskater.basics import Floats, Ints, directions
from pondskater.model.model import Model
from pondskater.solve.windage import Windage, spans_across


@dataclass(frozen=True)
class SteadyLoads:
    """All forces but the drift run along their heading."""

    travel: Floats
    """(headings, 3)."""
    forces: Floats
    """On each body, in N: (headings, bodies)."""
    moments: Floats
    """Σ force × place: in plan from its origin, and above the water: (headings, bodies, 3)."""
    shifts: Floats
    """Of each body's centre of gravity, as the wind bends its buildings: (headings, bodies, 3)."""
    bending: Floats
    """On all bending shapes: (headings, shapes)."""
    drifts: Floats
    """The waves' push in x and y, at the water, and its yaw moment: (headings, bodies, 3)."""

    @property
    def in_plan(self) -> Floats:
        """The whole force, in N: (headings, 3)."""
        return self.travel * self.forces.sum(axis=1)[:, None] + self.drifts.sum(axis=1) * [1, 1, 0]

    def __getitem__(self, which: Ints) -> "SteadyLoads":
        return SteadyLoads(*(getattr(self, each.name)[which] for each in fields(self)))


@dataclass(frozen=True)
class Holding:
    """What keeps an assembly without moorings in place: the water, at half its draft."""

    shares: Floats
    """Each body's part, by its displacement."""
    places: Floats
    """Of the bodies' origins in plan, from the centre of those shares: (bodies, 3)."""
    depth: float


def find_holding(model: Model, windage: list[Windage]) -> Holding:
    shares = np.zeros(len(model.bodies))
    shares[: len(model.floaters)] = [body.laden.total for body in model.floaters]
    shares /= shares.sum()
    places = np.array([body.origin - model.bodies[0].origin for body in model.bodies]) * [1, 1, 0]
    pairs = zip(model.floaters, windage, strict=False)
    draft = max(own.level - body.hull.solid.bounds[0, 2] for body, own in pairs)
    return Holding(shares, places - shares @ places, draft / 2)


def share_drift(model: Model, drift: Floats, headings: Floats) -> Floats:
    """From an assembly's drift (headings, 3) about the designer's origin to each body's own.

    Each floater takes a part by its width across the waves, and what moment is left likewise.
    """
    afloat = list(range(len(model.floaters)))
    low, high = spans_across(model, afloat, headings)
    shares = np.zeros((len(headings), len(model.bodies)))
    shares[:, afloat] = (high - low) / (high - low).sum(axis=1, keepdims=True)
    x, y = (shares @ np.array([body.origin[:2] for body in model.bodies])).T
    left = drift[:, 2] - x * drift[:, 1] + y * drift[:, 0]
    return shares[..., None] * np.column_stack([drift[:, :2], left])[:, None]


def steady_loads(
    model: Model, windage: list[Windage], drift: Floats | None, headings: Floats
) -> SteadyLoads:
    """`model` is one assembly, and `drift` is as `share_drift` takes it."""
    travel, count = directions(headings), len(headings)
    forces = np.zeros((count, len(model.bodies)))
    moments, shifts = np.zeros((2, count, len(model.bodies), 3))
    bending = []
    for index, (body, own) in enumerate(zip(model.bodies, windage, strict=True)):
        for part in (*own.in_wind, *own.current):
            forces[:, index] += part.forces.sum(axis=1)
            moments[:, index] += (part.forces[:, None] @ (part.points - [0, 0, own.level]))[:, 0]
        winds = own.building_loads
        unloaded = np.zeros((count, len(body.plate_load)))
        shifts[:, index] = body.shift_under(unloaded, winds)
        shapes = np.zeros((0, 0)) if body.flexure is None else body.flexure.shapes
        bending.append(body.elasticity.condensed(unloaded, winds) @ shapes)
    holding = find_holding(model, windage)
    drifts = np.zeros_like(moments)
    if model.moorings and drift is not None:
        drifts = share_drift(model, drift, headings)
    if not model.moorings:
        reactions = np.outer(forces.sum(axis=1), holding.shares)
        forces -= reactions
        moments[..., 2] += holding.depth * reactions
        twisting = (moments.sum(axis=1) + forces @ holding.places) * [1, 1, 0]
        moments -= holding.shares[:, None] * twisting[:, None]
    return SteadyLoads(travel, forces, moments, shifts, np.hstack(bending), drifts)
