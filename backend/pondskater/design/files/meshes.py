"""Mesh files."""

import io
from pathlib import Path

import numpy as np

from pondskater.basics import Floats, Ints
from pondskater.design.files.text import decode, read_bytes
from pondskater.errors import DesignError
from pondskater.geometry.solid import triangulate

SUFFIXES = (".stl", ".obj", ".ply")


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
        vertices, faces = _read_obj(decode(data)) if kind == "obj" else _read_other(data, kind)
        if not len(faces):
            raise ValueError("it holds no faces")
        if not np.isfinite(vertices).all() or np.abs(vertices).max() > 1e13:
            raise ValueError("a coordinate is not a finite number")
        if faces.min() < 0 or faces.max() >= len(vertices):
            raise ValueError("a face names a vertex that does not exist")
    except (ValueError, IndexError, KeyError, TypeError, OverflowError) as error:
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


def _read_other(data: bytes, kind: str) -> tuple[Floats, Ints]:
    from trimesh.exchange import ply, stl

    if kind == "ply":
        parts = [ply.load_ply(io.BytesIO(data), fix_texture=False, skip_materials=True)]
    else:
        if len(data) != 84 + 50 * int.from_bytes(data[80:84], "little"):
            data = decode(data).lower().encode("ascii", "replace")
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
