"""A hexagonal prism round the origin. Put your own geometry in its place."""

import math

MYPY = False
if MYPY:
    from typing import Any, List


def outline(side):
    # type: (float) -> List[List[float]]
    return [[side * math.cos(k * math.pi / 3), side * math.sin(k * math.pi / 3)] for k in range(6)]


def sketch(side, height):
    # type: (float, float) -> Any
    from Rhino.Geometry import Mesh, Point3d

    mesh = Mesh()
    mesh.Vertices.UseDoublePrecisionVertices = True
    for z in (0.0, height):
        for x, y in outline(side):
            mesh.Vertices.Add(Point3d(x, y, z))
    for here in range(6):
        ahead = (here + 1) % 6
        mesh.Faces.AddFace(here, ahead, ahead + 6)
        mesh.Faces.AddFace(here, ahead + 6, here + 6)
    for here in range(1, 5):
        mesh.Faces.AddFace(0, here + 1, here)
        mesh.Faces.AddFace(6, here + 6, here + 7)
    mesh.Normals.ComputeNormals()
    return mesh
