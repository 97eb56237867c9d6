"""Flooding, by lost buoyancy: a flooded compartment no longer counts as hull."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from pondskater.basics import Floats
from pondskater.geometry.booleans import from_manifold, to_manifold
from pondskater.geometry.plan import plan_angle, turn_about_z
from pondskater.geometry.solid import Solid, box, join
from pondskater.hydrostatics.buoyancy import Hull, Immersion
from pondskater.hydrostatics.equilibrium import Weight, settle


@dataclass(frozen=True)
class Compartment:
    name: str
    solid: Solid
    permeability: float


@dataclass(frozen=True)
class Flooded:
    names: tuple[str, ...]
    sinks: bool
    cut: Immersion | None = None
    """None if it sinks or capsizes."""
    gm: float | None = None


def inside(hull: Solid, solid: Solid) -> Solid | None:
    """The part of a solid that is within the hull."""
    shared = to_manifold(hull) ^ to_manifold(solid)
    return from_manifold(shared) if shared.volume() > 1e-9 * hull.size**3 else None


def grid_compartments(hull: Solid, spacing: float, permeability: float) -> list[Compartment]:
    """Equal cells no wider than `spacing`, in the hull's own axes. B3 is column 2, row 3."""
    turn = turn_about_z(plan_angle(hull.triangles))
    low, high = hull.transformed(turn.T).bounds
    counts = np.ceil((high - low)[:2] / spacing - 1e-6).astype(int)
    size, found = np.append((high - low)[:2] / counts, 3 * (high - low)[2]), []
    for i, j in np.ndindex(*counts):
        cell = box(size.tolist(), (low + size * [i + 0.5, j + 0.5, -1 / 3]).tolist()).transformed(
            turn
        )
        if (solid := inside(hull, cell)) is not None:
            letters = chr(65 + i // 26 - 1) * (i >= 26) + chr(65 + i % 26)
            found.append(Compartment(f"{letters}{j + 1}", solid, permeability))
    return found


def damage_cases(
    compartments: list[Compartment], angle: float, pairs: bool
) -> list[tuple[Compartment, ...]]:
    """Each one, and then each two whose boxes in the hull's axes share a wall or a deck."""
    cases: list[tuple[Compartment, ...]] = [(each,) for each in compartments]
    if not pairs:
        return cases
    turn = turn_about_z(-angle)
    low, high = np.array([each.solid.transformed(turn).bounds for each in compartments]).transpose(
        1, 0, 2
    )
    overlap = np.minimum(high[:, None], high) - np.maximum(low[:, None], low)
    # Rooms drawn inside their walls lie a wall's thickness apart.
    wall = 0.15 * np.minimum((high - low)[:, None], high - low)
    adjacent = (overlap > -wall).all(axis=2) & ((overlap > wall).sum(axis=2) >= 2)
    indices = combinations(range(len(compartments)), 2)
    return cases + [(compartments[i], compartments[j]) for i, j in indices if adjacent[i, j]]


def flood(
    hull: Hull, weight: Weight, upright: Immersion, opened: tuple[Compartment, ...]
) -> Flooded:
    names = tuple(each.name for each in opened)
    shares = [np.ones(len(hull.solid.faces))]
    shares += [np.full(len(each.solid.faces), -each.permeability) for each in opened]
    left = Hull(join([hull.solid, *(each.solid for each in opened)]), np.concatenate(shares))
    if left.volume <= upright.volume * (1 + 1e-9):
        return Flooded(names, sinks=True)
    cut = settle(left, weight, left.displace(upright.volume, near=upright.flotation))
    if cut is None:
        return Flooded(names, sinks=False)
    heights: Floats = np.linalg.eigvalsh(weight.metacentric_heights(cut))
    return Flooded(names, False, cut, float(heights[0]))
