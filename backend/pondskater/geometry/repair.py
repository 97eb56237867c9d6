"""Turns meshes as modellers export them into closed shells, or says what is wrong."""

from dataclasses import replace

import numpy as np

from pondskater.basics import Floats, Ints, Mask
from pondskater.geometry.booleans import require_few_pieces, without_slivers
from pondskater.geometry.crossing import self_crossing
from pondskater.geometry.integrals import cone_volumes
from pondskater.geometry.openings import lids
from pondskater.geometry.solid import GeometryError, Solid, area_vectors, compact, join, unit
from pondskater.geometry.stitching import distinct, stitch
from pondskater.geometry.topology import (
    closed_runs,
    components,
    half_edges,
    is_manifold,
    open_edges,
)
from pondskater.geometry.triples import cross, highest, length, lowest, total

_MOST_SHEETS = 2000
_LEFT_OUT = "faces inside the solid were left out"
_CROSSED = "has faces that cross or lie on each other"
_UNCROSS = "Give its parts as separate solids, or join them with a boolean union."


def closed_shells(
    vertices: Floats, faces: Ints, open_below: bool = False
) -> tuple[list[Solid], list[str]]:
    """The outward-facing skin of each separate piece of a mesh, and the repairs it took.

    An open top is closed, and so is an open bottom if that is allowed.
    """
    if not len(faces) or is_manifold(faces):
        return _shells(vertices, faces, open_below)
    points, same = distinct(vertices)
    if found := _one_by_one(points, same[faces], []):
        return found
    try:
        return _shells(vertices, faces, open_below)
    except GeometryError:
        if found := _one_by_one(*stitch(vertices, faces)):
            return found
        raise


def _one_by_one(
    vertices: Floats, faces: Ints, repairs: list[str]
) -> tuple[list[Solid], list[str]] | None:
    """A file lists its solids in turn. Where they share edges, only that tells them apart."""
    *runs, rest = closed_runs(faces) if len(faces) else [faces]
    if not 1 < len(runs) <= _MOST_SHEETS or len(rest) * len(faces) > 1_000_000:
        return None
    shells = []
    for part in (compact(vertices, run) for run in runs):
        try:
            own, mended = _shells(part.vertices, part.faces, open_below=False)
        except GeometryError:
            return None
        shells, repairs = shells + own, repairs + mended
    skin, near_corners = join(shells).triangles, (0.97 * np.eye(3) + 0.01) @ vertices[rest]
    if any(_is_outside(skin, point) for point in near_corners.reshape(-1, 3)):
        return None
    return shells, repairs + [_LEFT_OUT] * bool(len(rest))


def _shells(vertices: Floats, faces: Ints, open_below: bool) -> tuple[list[Solid], list[str]]:
    faces, repairs = _drop_useless(faces)
    if len(faces) and not is_manifold(faces) and len(open_edges(faces)):
        # A duplicate would hide the open edges of its twin.
        vertices, same = distinct(vertices)
        faces, twins = _drop_useless(same[faces])
        vertices, faces, stitched = stitch(vertices, faces) if len(faces) else (vertices, faces, [])
        faces, dropped = _drop_useless(faces)
        repairs = list(dict.fromkeys(repairs + twins + stitched + dropped))
    if not len(faces):
        raise GeometryError("has no face with an area", "Give a closed solid.")
    size, rim = np.ptp(compact(vertices, faces).bounds, axis=0).max(), None
    least = 1e-12 * size**3
    cells, enclosed, leaking = _sort_faces(vertices, faces, size)
    if leaking.any():
        # A lone deck is all rim, and a lid on it would only hide it.
        rising = np.ptp(vertices[faces, 2], axis=1) > 1e-6 * size
        hull = faces[leaking & np.isin(cells[:, 0], cells[rising & leaking])]
        top, bottom = (lids(vertices, hull, way) for way in (1, -1))
        cover = np.concatenate([top, bottom[: len(bottom) * open_below]])
        if len(cover):
            faces = np.concatenate([faces, cover])
            rim = vertices[top.ravel()[np.argmin(vertices[top.ravel(), 2])]] if len(top) else None
            repairs.append(f"its open {'top' if len(top) else 'bottom'} was closed")
            cells, enclosed, leaking = _sort_faces(vertices, faces, size)
    if leaking.any():
        raise _open_error(vertices, faces[leaking])
    outside = enclosed[cells] > least
    if not outside.any():
        raise GeometryError("is flat: it encloses no volume", "Give it a thickness.")
    if outside[:, 1].any():
        repairs.append("faces that pointed inwards were turned")
    if not outside.any(axis=1).all():
        repairs.append(_LEFT_OUT)
    require_few_pieces(int((enclosed > least).sum()))
    sides, labels = np.concatenate([faces, faces[:, ::-1]])[outside.T.ravel()], cells.T[outside.T]
    order = np.argsort(labels, kind="stable")
    skins = np.split(sides[order], np.flatnonzero(np.diff(labels[order])) + 1)
    shells = [replace(compact(vertices, skin), rim=rim) for skin in skins]
    _refuse_crossing(shells, vertices[faces[~outside.any(axis=1)]])
    sound = [without_slivers(shell) for shell in shells]
    if any(len(new.faces) < len(old.faces) for new, old in zip(sound, shells, strict=True)):
        repairs.append("slivers were removed")
    return sound, repairs


def _refuse_crossing(shells: list[Solid], left_out: Floats) -> None:
    """Sorting faces by their edges goes wrong where they cross between edges."""
    points = [self_crossing(shell.triangles) for shell in shells]
    if len(left_out):
        skin, areas = join(shells).triangles, np.linalg.norm(area_vectors(left_out), axis=1)
        largest = np.argsort(-areas)[: np.clip(500_000 // len(skin), 4, 64)]
        # Off the centre, which may lie on an edge of the skin.
        inner = [0.29, 0.34, 0.37] @ left_out[largest[areas[largest] > 1e-4 * shells[0].size ** 2]]
        points += [point for point in inner if _is_outside(skin, point)]
    for point in points:
        if point is not None:
            raise GeometryError(_CROSSED, _UNCROSS, point)


def _is_outside(skin: Floats, point: Floats) -> bool:
    """A point on the skin is not, so it is tried a little way off in two opposite directions."""
    step = 1e-4 * np.ptp(skin[:, 0], axis=0).max() * np.array([0.53, 0.61, 0.59])
    return all(_winding(skin, point + way * step) < 0.5 for way in (1, -1))


def _sort_faces(vertices: Floats, faces: Ints, size: float) -> tuple[Ints, Floats, Mask]:
    """The cell on either side of each face, each cell's volume, and the faces open to the sea."""
    cells, triangles = (
        _cells(vertices, faces),
        (vertices - vertices[faces[0, 0]]).take(faces, axis=0),
    )
    # Seen from outside a skin encloses a positive volume; seen from within, a negative one.
    enclosed, least = (
        np.bincount(cells.ravel(), np.outer(cone_volumes(triangles), [1, -1]).ravel()),
        1e-12 * size**3,
    )
    leaking = (cells[:, 0] == cells[:, 1]) & (enclosed[cells[:, 0]] > -least)
    leaking[leaking] = length(area_vectors(triangles[leaking])) > 1e-10 * size**2
    sides = (enclosed[cells] > least) @ [1, -1]
    if leaking.any() and sides.any():
        # A deck or a bulkhead that is not joined to the skin round it is no leak.
        skin = np.concatenate([triangles[sides > 0], triangles[sides < 0, ::-1]])
        for cell in np.unique(cells[leaking, 0])[: min(_MOST_SHEETS, 8 + 10**7 // len(skin))]:
            sheet = np.flatnonzero(leaking & (cells[:, 0] == cell))
            leaking[sheet] = not all(
                _winding(skin, triangles[face].mean(axis=0)) > 0.4
                for face in sheet[:: 1 + len(sheet) // 8]
            )
    return cells, enclosed, leaking


def _winding(triangles: Floats, point: Floats) -> float:
    """One inside a closed surface, and zero outside."""
    a, b, c = unit(triangles - point).transpose(1, 0, 2)
    return float(
        np.arctan2((a * np.cross(b, c)).sum(axis=1), 1 + (a * b + b * c + c * a).sum(axis=1)).sum()
        / (2 * np.pi)
    )


def _drop_useless(faces: Ints) -> tuple[Ints, list[str]]:
    low, high = lowest(faces), highest(faces)
    middle = total(faces) - low - high
    proper, count = np.flatnonzero((low < middle) & (middle < high)), high.max(initial=0) + 1
    sides, high = (low * count + middle)[proper], high[proper]
    order = np.lexsort([high, sides])
    repeated = order[1:][(np.diff(sides[order]) == 0) & (np.diff(high[order]) == 0)]
    kept = faces.take(np.delete(proper, repeated), axis=0)
    return kept, ["duplicate faces were dropped"][: len(repeated)]


def _cells(vertices: Floats, faces: Ints) -> Ints:
    """Labels the space in front of and behind each face: (faces, 2).

    Round every edge the faces are sorted by angle, and the two sides that look at each other
    share a label. That holds however the faces point and however many meet.
    """
    start, end, key = half_edges(faces)
    order = np.argsort(key)
    firsts = np.flatnonzero(np.diff(key[order], prepend=-1))
    # Two faces look at each other in either order.
    counts = np.diff(firsts, append=len(order))
    is_crowded = np.repeat(counts > 2, counts)
    edges = np.sort(order[is_crowded])
    low, high = (vertices[pick(start[edges], end[edges])] for pick in (np.minimum, np.maximum))
    axis = unit(high - low)
    across = unit(cross(axis, np.eye(3)[np.argmin(np.abs(axis), axis=1)]))
    wing = vertices[faces[edges // 3, (edges + 2) % 3]] - low
    angle = np.arctan2((wing * cross(axis, across)).sum(1), (wing * across).sum(1))
    order[is_crowded] = edges[np.lexsort([angle, key[edges]])]
    following = np.arange(1, len(order) + 1)
    following[np.append(firsts[1:], len(order)) - 1] = firsts
    leading_side = 2 * (order // 3) + (start > end)[order]
    return components(2 * len(faces), leading_side, leading_side[following] ^ 1).reshape(-1, 2)


def _open_error(vertices: Floats, faces: Ints) -> GeometryError:
    edges = open_edges(faces)
    start, end, _ = half_edges(faces)
    if not len(edges):
        keys = half_edges(faces)[2]
        _, first, counts = np.unique(keys, return_index=True, return_counts=True)
        busiest = first[np.argmax(counts)]
        return GeometryError(_CROSSED, _UNCROSS, vertices[[start[busiest], end[busiest]]].mean(0))
    middles = (vertices[start[edges]] + vertices[end[edges]]) / 2
    return GeometryError(
        f"is not closed: {len(edges)} edges border a hole",
        "Close it (in Rhino: ShowEdges, then Cap or FillMeshHoles).",
        middles[np.argmin(middles[:, 2])],
    )
