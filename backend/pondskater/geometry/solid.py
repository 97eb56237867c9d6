"""A closed triangle mesh, and the simple shapes that make one."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.cache import cached
from pondskater.geometry.topology import renumber
from pondskater.geometry.triples import bounds_of, cross, dot, length

_FLAT, _WARPED = 1e-6, 1e-3
"""How far a quad's diagonals pass each other, over its size: at most if flat, and if warped."""
_MOST_FANNED = 20_000


class GeometryError(ValueError):
    """A shape that is no solid. `point` is where the fault lies, if it has a place."""

    def __init__(self, cause: str, fix: str, point: Floats | None = None) -> None:
        super().__init__(cause)
        self.cause, self.fix, self.point = cause, fix, point


@dataclass(frozen=True)
class Solid:
    """Triangles that enclose a volume, anticlockwise when seen from outside."""

    vertices: Floats
    faces: Ints
    rim: Floats | None = None
    """If it was drawn without a top: the lowest point of that opening."""

    @cached_property
    def triangles(self) -> Floats:
        return self.vertices.take(self.faces, axis=0)

    @cached_property
    def vectors(self) -> Floats:
        """Each face's normal, as long as its area."""
        return area_vectors(self.triangles)

    @cached_property
    def volume(self) -> float:
        return float(dot(self.triangles[:, 0] - self.middle, self.vectors).sum() / 3)

    @cached_property
    def bounds(self) -> Floats:
        """The lowest and the highest corner of the bounding box."""
        return bounds_of(self.vertices)

    @cached_property
    def size(self) -> float:
        return float(np.linalg.norm(self.bounds[1] - self.bounds[0]))

    @cached_property
    def digest(self) -> bytes:
        """Equal for equal meshes, as a key to what is worked out from them."""
        digest = hashlib.sha256(b"%d %d" % (len(self.vertices), len(self.faces)))
        for part in (self.vertices, self.faces, *([] if self.rim is None else [self.rim])):
            digest.update(np.ascontiguousarray(part).data)
        return digest.digest()

    @cached_property
    def centred(self) -> "Solid":
        """With the middle of its box at the origin, and rounded to twelve digits.

        Copies in different places thus become equal, and share what is worked out from them.
        """
        step = 2.0 ** np.floor(np.log2(1e-12 * self.size))
        return Solid(np.round((self.vertices - self.middle) / step) * step + 0.0, self.faces)

    @property
    def middle(self) -> Floats:
        return (self.bounds[0] + self.bounds[1]) / 2

    def moved(self, offset: Floats) -> "Solid":
        return Solid(self.vertices + offset, self.faces)

    def transformed(self, matrix: Floats) -> "Solid":
        """Turned or scaled about the origin."""
        return Solid(self.vertices @ matrix.T, self.faces)


def area_vectors(triangles: Floats) -> Floats:
    """Each triangle's normal, as long as its area."""
    first, second, third = triangles.transpose(1, 2, 0)
    sides = (np.subtract(each, first, order="C").T for each in (second, third))
    return 0.5 * cross(*sides)


def unit(vectors: Floats) -> Floats:
    """Vectors scaled to length one. Those of no length stay zero."""
    return vectors / np.maximum(length(vectors), 1e-300)[..., None]


def join(solids: Sequence[Solid]) -> Solid:
    """One mesh that holds them all, overlaps included."""
    starts = np.cumsum([0] + [len(solid.vertices) for solid in solids[:-1]])
    faces = [solid.faces + start for solid, start in zip(solids, starts, strict=True)]
    return Solid(np.concatenate([solid.vertices for solid in solids]), np.concatenate(faces))


def compact(vertices: Floats, faces: Ints) -> Solid:
    """Without the vertices that no face uses."""
    used, renumbered = renumber(faces.ravel())
    return Solid(vertices.take(used, axis=0), renumbered.reshape(-1, 3))


def box(size: Sequence[float], base: Sequence[float] = (0, 0, 0)) -> Solid:
    """A box whose underside is centred on `base`."""
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * np.array(size[:2]) / 2
    cap = np.array([[0, 1, 2], [0, 2, 3]])
    return _extrude(corners, cap, 0.0, size[2]).moved(np.array(base, float))


@cached
def prism(outline: Floats, bottom: float, top: float) -> Solid:
    """An outline in plan, in either direction, raised from `bottom` to `top`."""
    import shapely

    outline = outline[np.any(outline != np.roll(outline, 1, axis=0), axis=1)]
    if len(outline) < 3 or np.linalg.matrix_rank(outline - outline[0]) < 2:
        raise GeometryError("has an outline with no area", "Give three corners not in one line.")
    ring = shapely.LinearRing(outline - outline[0])
    if not ring.is_simple:
        raise GeometryError(
            "has an outline that crosses itself", "List its corners in order round the edge."
        )
    outline = outline if ring.is_ccw else outline[::-1]
    return _extrude(outline, fill_loops([np.pad(outline, ((0, 0), (0, 1)))]), bottom, top)


def _extrude(outline: Floats, cap: Ints, bottom: float, top: float) -> Solid:
    count = len(outline)
    vertices = np.column_stack([np.tile(outline, (2, 1)), np.repeat([bottom, top], count)])
    here = np.arange(count)
    ahead = np.roll(here, -1)
    walls = [[here, ahead, ahead + count], [here, ahead + count, here + count]]
    faces = [cap[:, ::-1], cap + count, *(np.column_stack(wall) for wall in walls)]
    return Solid(vertices.astype(float), np.concatenate(faces))


def fill_loops(loops: Sequence[Floats]) -> Ints:
    """Triangles over a flat outer loop and its holes, as indices into the loops end to end."""
    import manifold3d

    origin = loops[0][0]
    normals = [cross(loop - origin, np.roll(loop, -1, 0) - origin).sum(0) for loop in loops]
    normal = unit(normals[0])
    across = unit(cross(normal, np.eye(3)[np.argmin(np.abs(normal))]))
    axes = np.column_stack([across, cross(normal, across)])
    starts = np.cumsum([0] + [len(loop) for loop in loops])
    orders = [np.arange(starts[i], starts[i + 1]) for i in range(len(loops))]
    # The triangulator takes a clockwise loop as a hole.
    orders = [o[::-1] if i and normals[i] @ normal > 0 else o for i, o in enumerate(orders)]
    flat = (np.concatenate(loops) - origin) @ axes
    faces = manifold3d.triangulate([flat[order] for order in orders])
    return np.concatenate(orders)[np.asarray(faces, int).reshape(-1, 3)]


def triangulate(vertices: Floats, polygons: Sequence[Sequence[int]]) -> Ints:
    """Triangles for faces of any number of corners, concave ones too."""
    triangles = [np.array([face for face in polygons if len(face) == 3], int).reshape(-1, 3)]
    quads = np.array([face for face in polygons if len(face) == 4], int).reshape(-1, 4)
    first, second = (area_vectors(vertices[quads[:, half]]) for half in ([0, 1, 2], [0, 2, 3]))
    folded = np.einsum("ij,ij->i", first, second) < 0
    quads[folded] = np.roll(quads[folded], 1, axis=1)
    triangles += [quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]]
    for face in polygons:
        if len(face) > 4:
            triangles.append(np.array(face)[fill_loops([vertices[list(face)]])])
    return np.concatenate(triangles)


def triangulated(vertices: Floats, polygons: Sequence[Sequence[int]]) -> Solid:
    """As `triangulate`, but a warped quad is cut alike whichever corner it starts from.

    Four triangles round its middle enclose just what the twisted surface through its edges does.
    In a fine mesh the shorter diagonal comes near enough, with half the faces.
    """
    if set(map(len, polygons)) <= {3}:
        return Solid(vertices, np.fromiter(chain.from_iterable(polygons), int).reshape(-1, 3))
    quads = np.array([face for face in polygons if len(face) == 4], int).reshape(-1, 4)
    corners = vertices[quads]
    first, second = corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]
    normals = unit(cross(first, second))
    lengths = np.linalg.norm([first, second], axis=2)
    warps = np.abs(np.einsum("ij,ij->i", corners[:, 1] - corners[:, 0], normals))
    edges = np.roll(corners, -1, axis=1) - corners
    turns = np.einsum("ijk,ik->ij", cross(edges, np.roll(edges, -1, axis=1)), normals)
    warps *= (turns > 0).all(axis=1) / np.maximum(lengths.max(axis=0), 1e-300)
    if not (warps > _FLAT).any():
        return Solid(vertices, triangulate(vertices, polygons))
    turned = (warps > _FLAT) & (lengths[1] < lengths[0])
    quads[turned] = np.roll(quads[turned], 1, axis=1)
    is_fanned = (warps > _WARPED) & ((warps > _WARPED).sum() <= _MOST_FANNED)
    fanned, middles = quads[is_fanned], len(vertices) + np.arange(is_fanned.sum())
    fans = [np.column_stack([fanned[:, i - 1], fanned[:, i], middles]) for i in range(4)]
    rest = [face for face in polygons if len(face) != 4] + quads[~is_fanned].tolist()
    return Solid(
        np.concatenate([vertices, corners[is_fanned].mean(axis=1)]),
        np.concatenate([triangulate(vertices, rest), *fans]),
    )


def lofted(rings: Floats) -> Solid:
    """Through level, anticlockwise rings of points (rings, points, 3), from the bottom up."""
    count, sides = rings.shape[:2]
    here = np.arange((count - 1) * sides)
    ahead = here - here % sides + (here + 1) % sides
    first, last, centre = np.arange(sides), np.arange(sides) + (count - 1) * sides, count * sides
    faces = [
        np.column_stack([here, ahead, ahead + sides]),
        np.column_stack([here, ahead + sides, here + sides]),
        np.column_stack([np.full(sides, centre), np.roll(first, -1), first]),
        np.column_stack([np.full(sides, centre + 1), last, np.roll(last, -1)]),
    ]
    return Solid(
        np.vstack([rings.reshape(-1, 3), rings[[0, -1]].mean(axis=1)]), np.concatenate(faces)
    )


def column(at: Sequence[float], profile: Floats, sides: int = 24) -> Solid:
    """For rows of z and diameter. The polygon is widened to have the circle's area."""
    profile = profile[np.append(True, np.diff(profile, axis=0).any(axis=1))]
    step = 2 * np.pi / sides
    round_ = np.exp(1j * step * (np.arange(sides) + 0.5)) * np.sqrt(step / np.sin(step)) / 2
    plan = profile[:, 1:] * round_ + complex(*at)
    return lofted(
        np.stack([np.real(plan), np.imag(plan), profile[:, :1] + np.zeros(sides)], axis=-1)
    )
