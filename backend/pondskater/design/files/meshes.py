"""Mesh files."""

import io
from pathlib import Path

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.design.files.text import decode, read_bytes
from pondskater.errors import DesignError
from pondskater.geometry.solid import triangulate
from pondskater.geometry.stitching import WIDE_GAPS, stitch

SUFFIXES = (".stl", ".obj", ".ply", ".gdf")


def require_mesh_file(path: Path, also: tuple[str, ...] = ()) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise DesignError(
            f'Cannot read "{path.name}": its type is unknown. '
            f"Give one of {', '.join(also + SUFFIXES)}."
        )


def read_mesh(path: Path) -> tuple[Floats, Ints]:
    """Vertices and triangles, as they are in the file."""
    require_mesh_file(path, also=(".3dm",))
    data, kind = read_bytes(path), path.suffix.lower()[1:]
    try:
        own = {"obj": _read_obj, "gdf": _read_gdf}.get(kind)
        vertices, faces = own(decode(data)) if own else _read_other(data, kind)
        if not len(faces):
            raise ValueError("it holds no faces")
        if not np.isfinite(vertices).all() or np.abs(vertices).max() > 1e13:
            raise ValueError("a coordinate is not a finite number")
        if faces.min() < 0 or faces.max() >= len(vertices):
            raise ValueError("a face names a vertex that does not exist")
    except (
        ValueError,
        IndexError,
        KeyError,
        TypeError,
        OverflowError,
        AttributeError,
        AssertionError,
    ) as error:
        raise DesignError(
            f'Cannot read "{path.name}" as {kind.upper()}: {str(error)[:120]}. Export it again.'
        ) from None
    return vertices, faces


def _read_obj(text: str) -> tuple[Floats, Ints]:
    """trimesh fans every polygon from one corner, which folds a concave deck over itself."""
    vertices, polygons = [], []
    lines = "\n".join(text.splitlines()).replace("\\\n", " ").split("\n")
    for number, line in enumerate(lines, 1):
        kind, *words = line.partition("#")[0].lower().split() or [""]
        try:
            if kind == "v":
                x, y, z = map(float, words[:3])
                vertices.append((x, y, z))
            elif kind == "f":
                corners = [int(word.partition("/")[0]) for word in words]
                polygons.append([c - 1 if c >= 0 else len(vertices) + c for c in corners])
        except ValueError:
            raise ValueError(f'line {number} ("{line[:40]}") is not numbers with points') from None
        if kind == "surf":
            raise ValueError("it holds NURBS surfaces, where a polygon mesh is needed")
    points = np.array(vertices, float).reshape(-1, 3)
    return points, triangulate(points, polygons)


def _read_gdf(text: str) -> tuple[Floats, Ints]:
    """WAMIT's low-order panels: a title, the scale, the symmetry flags, the count, the corners."""
    _, _, flags, count, *rest = text.replace(",", " ").splitlines()
    words, size = " ".join(rest).lower().replace("d", "e").split(), 12 * int(count.split()[0])
    if not 0 < size <= len(words):
        raise ValueError(f"it promises {size // 12} panels but holds {len(words) // 12}")
    quads = np.array(words[:size], float).reshape(-1, 4, 3)
    for axis, flag in zip((0, 1), flags.split()[:2], strict=True):
        if int(flag):
            quads = np.concatenate([quads, quads[:, ::-1] * np.where(np.arange(3) == axis, -1, 1)])
    # Panels in the waterplane are a solver's lid, and no deck.
    heights = quads[..., 2] / max(np.abs(quads).max(), 1e-300)
    if heights.max() < 1e-6:
        quads = quads[heights.min(axis=1) < -1e-6]
    points = quads.reshape(-1, 3)
    faces = triangulate(points, np.arange(len(points)).reshape(-1, 4).tolist())
    return stitch(points, faces, WIDE_GAPS)[:2]


def _read_other(data: bytes, kind: str) -> tuple[Floats, Ints]:
    from trimesh.exchange import ply, stl

    if kind == "ply":
        parts = [ply.load_ply(io.BytesIO(data), fix_texture=False, skip_materials=True)]
    else:
        if len(data) != 84 + 50 * int.from_bytes(data[80:84], "little"):
            data = "\n".join(decode(data).lower().splitlines()).encode("ascii", "replace")
            if b"endsolid" not in data:
                raise ValueError("it is cut short, or is no STL")
        loaded = stl.load_stl(io.BytesIO(data))
        parts = list(loaded["geometry"].values()) if "geometry" in loaded else [loaded]
    vertices, polygons = [np.zeros((0, 3))], []
    for part in parts:
        start = sum(map(len, vertices))
        polygons += [
            [start + corner for corner in face] for face in np.asarray(part["faces"]).tolist()
        ]
        vertices.append(np.asarray(part["vertices"], float))
    points = np.concatenate(vertices)
    return points, triangulate(points, polygons)
