"""Several hulls as one problem, so that they scatter waves onto each other and shelter each other.

A narrow gap is sealed: its walls lose their panels, so it has no resonance. They take the
pressure of the panels at its mouth, and the water that they squeeze out leaves there.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from pondskater.basics import Floats, Mask, rigid_displacements
from pondskater.geometry.panelling import Panelling, panel_hull
from pondskater.geometry.panels import Panels, gather_panels
from pondskater.geometry.solid import Solid, unit
from pondskater.hydrodynamics.lattice import LATTICE_BYTES, Lattice
from pondskater.hydrodynamics.short_waves import Walls, find_walls
from pondskater.hydrodynamics.solver import PAIR_BYTES, refuse_too_large
from pondskater.hydrodynamics.wave_loads import Wetted, inertia_of, mean_draft

NARROW = 0.06
"""A gap under this share of the smaller hull's breadth is sealed."""


@dataclass(frozen=True)
class Member:
    hull: Solid
    """In its own level frame, with the water at z = 0."""
    offset: Floats


def panel_members(members: list[Member], count: int) -> list[Panelling]:
    """Identical modules are panelled once."""
    known: dict[bytes, Panelling] = {}
    keys = [member.hull.vertices.tobytes() + member.hull.faces.tobytes() for member in members]
    for key, member in zip(keys, members, strict=True):
        if key not in known:
            known[key] = panel_hull(member.hull, count)
    return [known[key] for key in keys]


class _Neighbours:
    def __init__(self, members: list[Member], panellings: list[Panelling]) -> None:
        self.plans = np.array(
            [
                shapely.build_area(
                    shapely.MultiLineString([ring + member.offset[:2] for ring in each.waterline])
                )
                for member, each in zip(members, panellings, strict=True)
            ]
        )
        self.reach = NARROW * 4 * shapely.area(self.plans) / shapely.length(self.plans)
        self.keels = np.array([member.hull.bounds[0, 2] for member in members])
        self.tree = shapely.STRtree(self.plans)

    def hide(self, index: int, points: Floats, normals: Floats) -> Mask:
        """Which points on one hull face another across a narrow gap."""
        ends = np.stack([points[:, :2], points[:, :2] + self.reach[index] * normals[:, :2]], axis=1)
        point, other = self.tree.query(shapely.linestrings(ends), "intersects")
        near = (
            shapely.distance(self.plans[other], shapely.points(points[point, :2]))
            <= self.reach[other]
        )
        facing = (
            (other != index)
            & near
            & (points[point, 2] > self.keels[other])
            & (np.abs(normals[point, 2]) < 0.5)
        )
        return np.isin(np.arange(len(points)), point[facing])


def wet_cluster(members: list[Member], panellings: list[Panelling]) -> tuple[Wetted, list[Mask]]:
    """The modes are each member's six rigid ones. Also returns which of its panels are exposed."""
    neighbours, size = _Neighbours(members, panellings), max(each.size for each in panellings)
    exposed = [
        ~neighbours.hide(
            index,
            each.panels.centres[: each.hull_count] + member.offset,
            unit(each.panels.vectors[: each.hull_count].sum(axis=1)),
        )
        for index, (member, each) in enumerate(zip(members, panellings, strict=True))
    ]
    # What even the leanest solver cannot hold is refused before anything large is made.
    count = sum(len(each.panels) for each in panellings) - sum((~kept).sum() for kept in exposed)
    refuse_too_large(count, min(LATTICE_BYTES, PAIR_BYTES / 4) * float(count) ** 2)
    own_fluxes, walls, inertias = [], [], []
    for index, (member, each) in enumerate(zip(members, panellings, strict=True)):
        points, vectors = (
            each.panels.points[: each.hull_count],
            each.panels.vectors[: each.hull_count],
        )
        shapes = rigid_displacements(points)
        own_fluxes.append(np.einsum("pqd,pqdm->pqm", vectors, shapes))
        inertias.append(inertia_of(points, vectors, shapes))
        found = find_walls(each.waterline, size, mean_draft(points, vectors), rigid_displacements)
        places = np.pad(found.middles + member.offset[:2], ((0, 0), (0, 1)), constant_values=-1e-3)
        outer = ~neighbours.hide(
            index, places, unit(np.pad(found.steps[:, ::-1] * [1, -1], ((0, 0), (0, 1))))
        )
        spread = ((0, 0), (6 * index, 6 * (len(members) - index - 1)))
        walls.append(
            (
                places[outer, :2],
                found.steps[outer],
                np.pad(found.flux[outer], spread),
                np.pad(found.flux_gradient[outer], spread),
                found.draft,
            )
        )

    panels, hull_count = _joined(members, panellings, exposed)
    starts = np.cumsum([0, *(int(kept.sum()) for kept in exposed)])
    fluxes, tree = (
        np.zeros((hull_count, 4, 6 * len(members)), np.float32),
        KDTree(panels.points[:hull_count].mean(axis=1)),
    )
    for index, (member, each, kept, own) in enumerate(
        zip(members, panellings, exposed, own_fluxes, strict=True)
    ):
        modes = slice(6 * index, 6 * index + 6)
        fluxes[starts[index] : starts[index + 1], :, modes] += own[kept]
        sealed = (each.panels.points[: each.hull_count][~kept] + member.offset).mean(axis=1)
        if len(sealed):
            # A sealed wall's mouth is the bottom on both sides of the gap. The last of the near
            # panels gets nothing, so that it does not matter which of two equals that is.
            sealed[:, 2] = neighbours.keels[index]
            gaps, nearest = (np.asarray(part) for part in tree.query(sealed, 7))
            shares = (1 + 1e-6 - gaps / gaps[:, -1:]) / np.maximum(
                gaps, neighbours.reach[index]
            ) ** 2
            shares /= 4 * shares.sum(axis=1, keepdims=True)
            squeezed = shares[..., None, None] * own[~kept].sum(axis=1)[:, None, None]
            np.add.at(fluxes[..., modes], nearest, squeezed)
    waterline = [
        ring + member.offset[:2]
        for member, each in zip(members, panellings, strict=True)
        for ring in each.waterline
    ]
    middles, steps, flux, gradient = (
        np.concatenate(part) for part in list(zip(*walls, strict=True))[:4]
    )
    outer_walls = Walls(middles, steps, float(np.mean([wall[4] for wall in walls])), flux, gradient)
    outlines = [shapely.get_coordinates(plan) for plan in neighbours.plans]
    whole = Panelling(panels, hull_count, size, waterline, panellings[0].angle)
    lattice = None
    if all(each is panellings[0] for each in panellings):
        offsets = np.array([member.offset for member in members])
        lattice = Lattice(panellings[0], offsets, np.array(exposed))
    return Wetted(whole, fluxes, np.concatenate(inertias), outer_walls, outlines, lattice), exposed


def _joined(
    members: list[Member], panellings: list[Panelling], exposed: list[Mask]
) -> tuple[Panels, int]:
    """Every hull's exposed panels, and then every lid."""
    hull_count = int(sum(map(np.sum, exposed)))
    triangles, labels, hulls, lids = [], [], 0, hull_count
    for member, each, kept in zip(members, panellings, exposed, strict=True):
        lid_count = len(each.panels) - each.hull_count
        numbers = np.concatenate(
            [np.where(kept, hulls + np.cumsum(kept) - 1, -1), lids + np.arange(lid_count)]
        )
        numbers = np.repeat(numbers, np.diff(each.panels.starts))
        triangles.append(each.panels.triangles[numbers >= 0] + member.offset)
        labels.append(numbers[numbers >= 0])
        hulls, lids = hulls + int(kept.sum()), lids + lid_count
    return gather_panels(np.concatenate(triangles), np.concatenate(labels)), hull_count
