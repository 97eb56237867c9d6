"""Rhino's geometry as a design's shapes and points."""

import Rhino
import System
from Rhino.Geometry import Box, Brep, Extrusion, Mesh, MeshingParameters, SubD, Surface

from client.canvas import Refusal, kind_of, present, unpack
from client.units import design_units, to_document

MYPY = False
if MYPY:
    from typing import Any, Dict, Iterable, List

    from Rhino.Geometry import Point3d


def coordinates(points):
    # type: (Iterable[Point3d]) -> List[List[float]]
    factor = to_document(design_units())
    return [[point.X / factor, point.Y / factor, point.Z / factor] for point in points]


def shapes_of(geometry):
    # type: (Iterable[Any]) -> List[Dict[str, Any]]
    shapes = []
    for item in present(geometry):
        if kind_of(item):
            shapes.append(unpack(item, "shape"))
            continue
        mesh = meshed(item)
        corners = list(mesh.Faces.ToIntArray(True))
        faces = [corners[start : start + 3] for start in range(0, len(corners), 3)]
        vertices = coordinates(mesh.Vertices.ToPoint3dArray())
        shapes.append({"mesh": {"vertices": vertices, "faces": faces}})
    return shapes


def meshed(item):
    # type: (Any) -> Mesh
    if isinstance(item, System.Guid):
        found = Rhino.RhinoDoc.ActiveDoc.Objects.FindId(item)  # type: ignore  (two stubs for Guid)
        if found is None:
            raise Refusal("A referenced object is no longer in the document. Set it again.")
        item = found.Geometry
    if isinstance(item, Mesh):
        return item
    if isinstance(item, SubD):
        return Mesh.CreateFromSubD(item, 4)
    if isinstance(item, (Box, Extrusion, Surface)):
        item = item.ToBrep()
    if not isinstance(item, Brep):
        raise Refusal(
            "This is no solid (%s). Give a closed Brep, extrusion, SubD, mesh or box."
            % type(item).__name__
        )
    settings = MeshingParameters(0.9)
    settings.SimplePlanes = True
    settings.JaggedSeams = False
    whole = Mesh()
    for piece in Mesh.CreateFromBrep(item, settings) or []:
        whole.Append(piece)
    if not whole.Faces.Count:
        raise Refusal("Rhino could not mesh a Brep. Repair it: the Check command shows where.")
    return whole
