"""The service's drawings as Rhino geometry."""

import math

from Rhino.Geometry import Mesh, Plane, Point3d, Polyline, PolylineCurve, TextEntity, Vector3d
from System.Drawing import Color

MYPY = False
if MYPY:
    from typing import Any, Dict, List, Optional, Sequence


class Sheet(object):
    """Places a drawing: scaled by `factor`, and moved to `origin`."""

    def __init__(self, drawing, factor, origin=None):
        # type: (Dict[str, Any], float, Optional[Point3d]) -> None
        self.drawing = drawing
        self.factor = factor
        self.offset = (0.0, 0.0, 0.0) if origin is None else (origin.X, origin.Y, origin.Z)
        self.caption = drawing["caption"]

    def point(self, at):
        # type: (Sequence[float]) -> Point3d
        x, y, z = [self.factor * at[axis] + self.offset[axis] for axis in range(3)]
        return Point3d(x, y, z)

    def meshes(self, kinds=("floater", "building"), weights=()):
        # type: (Sequence[str], Sequence[float]) -> List[Mesh]
        return [
            self._mesh(each, weights) for each in self.drawing["meshes"] if each["kind"] in kinds
        ]

    def frame(self, index, gain):
        # type: (int, float) -> List[Mesh]
        drawn = self.drawing["meshes"]
        return [
            self._mesh(each, [gain * weight for weight in each["frames"][index]]) for each in drawn
        ]

    def _mesh(self, drawn, weights):
        # type: (Dict[str, Any], Sequence[float]) -> Mesh
        vertices = drawn["vertices"]
        for weight, shape in zip(weights, drawn["shapes"]):
            vertices = [
                (v[0] + weight * s[0], v[1] + weight * s[1], v[2] + weight * s[2])
                for v, s in zip(vertices, shape)
            ]
        mesh = Mesh()
        mesh.Vertices.UseDoublePrecisionVertices = True
        for vertex in vertices:
            mesh.Vertices.Add(self.point(vertex))
        for a, b, c in drawn["faces"]:
            mesh.Faces.AddFace(a, b, c)
        for red, green, blue in drawn["colours"]:
            mesh.VertexColors.Add(Color.FromArgb(red, green, blue))
        mesh.Normals.ComputeNormals()
        return mesh

    def lines(self):
        # type: () -> List[PolylineCurve]
        curves = []
        for line in self.drawing["lines"]:
            polyline = Polyline()
            for at in line["points"]:
                polyline.Add(self.point(at))
            curves.append(polyline.ToPolylineCurve())
        return curves

    def lettering(self):
        # type: () -> List[Any]
        """The labels as curves, since Grasshopper previews no text."""
        up = Vector3d(0, 0, 1) if self.drawing["upright"] else Vector3d(0, 1, 0)
        curves = []  # type: List[Any]
        for label in self.drawing["labels"]:
            text = TextEntity()
            text.Plane = Plane(self.point(label["at"]), Vector3d(1, 0, 0), up)
            text.PlainText = label["text"]
            text.TextHeight = self.factor * label["height"]
            curves.extend(text.Explode() or [])
        return curves

    def coloured(self):
        # type: () -> Dict[str, Any]
        """The outputs of a component that shows coloured meshes."""
        legend = self.meshes(["legend"]) + self.lettering()  # type: List[Any]
        return {"meshes": self.meshes(), "legend": legend, "caption": self.caption}

    def charted(self):
        # type: () -> Dict[str, Any]
        """The outputs of a component that shows a chart."""
        curves, names = self.lines(), [line["name"] for line in self.drawing["lines"]]
        return {"curves": curves[1:], "names": names[1:], "axes": curves[:1] + self.lettering()}


def swing(phase):
    # type: (Optional[float]) -> List[float]
    """The weights on a swinging mesh's two shapes, at a phase in degrees."""
    angle = math.radians(phase or 0)
    return [math.cos(angle), math.sin(angle)]
