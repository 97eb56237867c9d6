"""The compartments of a hull, and which of them flood together."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import Floats, Mask
from pondskater.cache import cached
from pondskater.geometry.booleans import from_manifold, to_manifold
from pondskater.geometry.plan import own_angle, turn_about_z
from pondskater.geometry.solid import Solid, box
from pondskater.hydrostatics.buoyancy import Hull

if TYPE_CHECKING:
    from manifold3d import Manifold


@dataclass(frozen=True, eq=False)
class Compartment:
    name: str
    solid: Solid
    permeability: float

    @cached_property
    def hull(self) -> Hull:
        return Hull(self.solid)


@cached
def inside(hull: Solid, solid: Solid) -> Solid | None:
    """The part of a solid that is within the hull."""
    shared = to_manifold(hull) ^ to_manifold(solid)
    return from_manifold(shared) if shared.volume() > 1e-9 * hull.size**3 else None


def grid_compartments(hull: Solid, spacing: float, permeability: float) -> list[Compartment]:
    """Equal cells no wider than `spacing`, in the hull's own axes. B3 is column 2, row 3."""
    turn = turn_about_z(own_angle(hull))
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


def adjacent(first: Floats, second: Floats) -> Mask:
    """Which boxes (n, 2, 3) share a wall or a deck with which others (m, 2, 3): (n, m)."""
    overlap = np.minimum(first[:, None, 1], second[:, 1]) - np.maximum(
        first[:, None, 0], second[:, 0]
    )
    # Rooms drawn inside their walls lie a wall's thickness apart.
    wall = 0.15 * np.minimum(np.diff(first, axis=1), np.diff(second, axis=1)[:, 0])
    return (overlap > -wall).all(axis=2) & ((overlap > wall).sum(axis=2) >= 2)


def generated_compartments(hull: Solid, spacing: float, permeability: float) -> list[Compartment]:
    """The grid's cells. Floats that are apart each have their own, and so has a deck over them."""
    floats, decks = floats_and_decks(hull)
    if len(floats) < 2:
        return grid_compartments(hull, spacing, permeability)
    found, turn = [], turn_about_z(own_angle(hull))
    for kind, pieces in (("float", floats), ("deck", decks)):
        pieces = sorted(
            pieces, key=lambda each: (each.vertices @ turn).min(axis=0).round(4).tolist()
        )
        for number, piece in enumerate(pieces, 1):
            name = f"{kind} {number}" if pieces[1:] else kind
            cells = grid_compartments(piece, spacing, permeability)
            found += [
                replace(cell, name=f"{name} {cell.name}" if cells[1:] else name) for cell in cells
            ]
    return found


@cached
def floats_and_decks(hull: Solid) -> tuple[list[Solid], list[Solid]]:
    """The hull's pieces below and above the largest flat underside that parts it, if one does."""
    whole, areas = to_manifold(hull), hull.vectors
    heights, (keel, top) = hull.triangles[:, 0, 2], hull.bounds[:, 2]
    is_soffit = areas[:, 2] < -(1 - 1e-6) * np.linalg.norm(areas, axis=1)
    is_soffit &= heights > (keel + top) / 2

    def pieces(manifold: "Manifold") -> list[Solid]:
        least = 1e-6 * whole.volume()
        return [from_manifold(each) for each in manifold.decompose() if each.volume() > least]

    apart = pieces(whole)
    if is_soffit.any():
        levels, which = np.unique(heights[is_soffit].round(6), return_inverse=True)
        level = levels[np.argmin(np.bincount(which, areas[is_soffit, 2]))] - 1e-5 * hull.size
        above, below = whole.split_by_plane((0.0, 0.0, 1.0), float(level))
        if len(floats := pieces(below)) > len(apart):
            return floats, pieces(above)
    return apart, []
