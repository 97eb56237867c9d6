"""A hexagonal prism round the origin. Put your own geometry in its place."""

import math

MYPY = False
if MYPY:
    from typing import Any, List, Tuple


def hexagon(side, height):
    # type: (float, float) -> Tuple[List[List[float]], List[List[int]]]
    angles = [k * math.pi / 3 for k in range(6)]
    vertices = [[side * math.cos(a), side * math.sin(a), z] for z in (0.0, height) for a in angles]
    faces = []
    for here in range(6):
        ahead = (here + 1) % 6
        faces += [[here, ahead, ahead + 6], [here, ahead + 6, here + 6]]
    for here in range(1, 5):
        faces += [[0, here + 1, here], [6, here + 6, here + 7]]
    return vertices, faces


def sketch(side, height):
    # type: (float, float) -> Any
    from Rhino.Geometry import Mesh, Point3d

    vertices, faces = hexagon(side, height)
    mesh = Mesh()
    mesh.Vertices.UseDoublePrecisionVertices = True
    for x, y, z in vertices:
        mesh.Vertices.Add(Point3d(x, y, z))
    for a, b, c in faces:
        mesh.Faces.AddFace(a, b, c)
    mesh.Normals.ComputeNormals()
    return mesh
