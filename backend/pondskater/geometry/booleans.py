"""Unions and simplification of solids, through manifold3d."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from pondskater.basics import Floats, sum_by
from pondskater.cache import cached
from pondskater.geometry.solid import GeometryError, Solid, area_vectors, join, unit
from pondskater.geometry.triples import dot, highest

if TYPE_CHECKING:
    from manifold3d import Manifold

_CONTACT = 2e-6
"""Faces this close, as a share of the whole's size, touch. Single precision parts them as far."""
_HAIRLINE = 1e-4
"""A slot this narrow between two parts is a slip of the hand."""
_MOST_PIECES = 5000


def to_manifold(solid: Solid) -> "Manifold":
    from manifold3d import Manifold, Mesh64

    vertices = np.array(solid.vertices, np.float64, order="C")
    return Manifold(Mesh64(vertices, np.array(solid.faces, np.uint64, order="C")))


def from_manifold(manifold: "Manifold") -> Solid:
    mesh = manifold.to_mesh64()
    return Solid(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, int))


def simplified(solid: Solid, tolerance: float) -> Solid:
    """With fewer faces, none further than `tolerance` from where it was."""
    light = to_manifold(solid).simplify(tolerance)
    return solid if light.is_empty() else from_manifold(light)


def without_slivers(solid: Solid) -> Solid:
    """A face too thin to have a direction would look like a crease to the panelling."""
    corners, tolerance = solid.triangles, _CONTACT * solid.size
    edges = corners - corners.take([1, 2, 0], axis=1)
    if (4 * dot(solid.vectors, solid.vectors) > tolerance**2 * highest(dot(edges, edges))).all():
        return solid
    centre = solid.bounds.mean(axis=0)
    return replace(simplified(solid.moved(-centre), 2 * tolerance).moved(centre), rim=solid.rim)


def require_few_pieces(count: int) -> None:
    if count > _MOST_PIECES:
        raise GeometryError(
            f"is in {count:,} separate pieces, and the most is {_MOST_PIECES:,}",
            "Draw it as a few solids, without its fittings.",
        )


@cached
def union(shells: Sequence[Solid]) -> tuple[Solid, list[str]]:
    """One solid in which what touches or overlaps is counted once, and words for what was done."""
    require_few_pieces(len(shells))
    whole = join(shells)
    low, high = np.array([shell.bounds for shell in shells]).transpose(1, 0, 2)
    near = (low[:, None] <= high + _HAIRLINE * whole.size).all(axis=2)
    if (near & near.T).sum() == len(shells):
        return whole, []
    centre = whole.bounds.mean(axis=0)
    shells = [shell.moved(-centre) for shell in shells]
    merged = _merge(shells)
    ends = np.cumsum([len(shell.vertices) for shell in shells])[:-1]
    steps = np.split(_outward_steps(join(shells)), ends)

    def swollen_by(distance: float) -> "Manifold":
        pairs = zip(shells, steps, strict=True)
        return _merge([Solid(each.vertices + distance * step, each.faces) for each, step in pairs])

    # Rounding can leave a film of water between faces that touch. Swelling the parts closes it.
    for share in (1e-4 * _CONTACT, _CONTACT):
        swollen = swollen_by(share * whole.size)
        if swollen.surface_area() < merged.surface_area() * (1 - 1e-4):
            merged = swollen.simplify(4 * share * whole.size)
    solid, words = from_manifold(merged), "were merged, so any overlap counts once"
    reach = _HAIRLINE * whole.size / 2
    swollen = swollen_by(reach)
    if swollen.surface_area() < 0.99 * merged.surface_area():
        solid = _swell(from_manifold(swollen.simplify(reach / 4)), -reach)
        words = "were merged across hairline gaps"
    return solid.moved(centre), [f"its {len(shells)} parts {words}"]


def _merge(shells: Sequence[Solid]) -> "Manifold":
    from manifold3d import Error, Manifold, OpType

    merged = Manifold.batch_boolean([to_manifold(shell) for shell in shells], OpType.Add)
    if merged.status() != Error.NoError or merged.is_empty():
        raise GeometryError(
            "has overlapping parts that could not be merged", "Join them with a boolean union."
        )
    # A void sealed in by the parts keeps the water out, so it counts as inside.
    pieces = merged.decompose()
    skins = [piece for piece in pieces if piece.volume() > 0]
    return merged if len(skins) == len(pieces) else Manifold.batch_boolean(skins, OpType.Add)


def _swell(shell: Solid, distance: float) -> Solid:
    return Solid(shell.vertices + distance * _outward_steps(shell), shell.faces)


def _outward_steps(shell: Solid) -> Floats:
    """For each vertex, the step that moves all the faces round it outwards by about one."""
    normals = np.repeat(unit(area_vectors(shell.triangles)), 3, axis=0)
    corners, count = shell.faces.ravel(), len(shell.vertices)
    products = sum_by(corners, normals[:, :, None] * normals[:, None], count) + 1e-3 * np.eye(3)
    return np.linalg.solve(products, sum_by(corners, normals, count)[..., None])[..., 0]
