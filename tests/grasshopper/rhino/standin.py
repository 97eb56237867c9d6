"""Stands in for the few Rhino and Grasshopper calls that the components make.

It runs under Python 2.7 and 3. Importing it registers the modules.
"""

import sys
import types


def module(name, **members):
    made = sys.modules.setdefault(name, types.ModuleType(name))
    vars(made).update(members)
    parent, _, child = name.rpartition(".")
    if parent:
        setattr(module(parent), child, made)
    return made


class Bag(object):
    def __init__(self, *values, **members):
        self.values = values
        vars(self).update(members)


class Point3d(object):
    def __init__(self, x, y, z):
        self.X, self.Y, self.Z = x, y, z


class Items(list):
    Add = list.append
    Count = property(len)

    def AddFace(self, a, b, c):
        self.append((a, b, c))

    def ToPoint3dArray(self):
        return list(self)

    def ToIntArray(self, as_triangles):
        return [corner for face in self for corner in face]

    def ToPolylineCurve(self):
        return Bag(points=list(self))


class Mesh(object):
    def __init__(self):
        self.Vertices, self.Faces, self.VertexColors = Items(), Items(), Items()
        self.Normals = Bag(ComputeNormals=lambda: True)

    def Append(self, other):
        self.Faces.extend(tuple(i + len(self.Vertices) for i in face) for face in other.Faces)
        self.Vertices.extend(other.Vertices)

    @staticmethod
    def CreateFromBrep(brep, settings):
        """As in Rhino, one unwelded mesh for each face."""
        pieces = []
        for quad in [
            (0, 1, 3, 2),
            (4, 6, 7, 5),
            (0, 4, 5, 1),
            (2, 3, 7, 6),
            (0, 2, 6, 4),
            (1, 5, 7, 3),
        ]:
            pieces.append(Mesh())
            pieces[-1].Vertices.extend(brep.corners[i] for i in quad)
            pieces[-1].Faces.extend([(0, 1, 2), (0, 2, 3)])
        return pieces

    @staticmethod
    def CreateFromSubD(subd, density):
        whole = Mesh()
        for piece in Mesh.CreateFromBrep(subd, None):
            whole.Append(piece)
        return whole


class Boxlike(object):
    def __init__(self, plane, xs, ys, zs):
        self.spans = xs, ys, zs
        self.corners = [Point3d(x, y, z) for x in xs.values for y in ys.values for z in zs.values]


class Brep(Boxlike):
    pass


class SubD(Boxlike):
    pass


class Box(Boxlike):
    def ToBrep(self):
        return Brep(None, *self.spans)


class Surface(Boxlike):
    def ToBrep(self):
        return Brep(None, *self.spans)


class Extrusion(Surface):
    pass


class Plane(Bag):
    WorldXY = None


class TextEntity(object):
    def Explode(self):
        return [Bag(text=self.PlainText, height=self.TextHeight, plane=self.Plane)]


class DataTree(dict):
    def EnsurePath(self, path):
        self.setdefault(path, [])

    def Add(self, value, path):
        self[path].append(value)


class Guid(Bag):
    pass


class Document(object):
    """A Grasshopper document. Scheduled solutions wait until the test runs them."""

    def __init__(self):
        self.scheduled = []
        self.FilePath = None

    def ScheduleSolution(self, delay, callback):
        self.scheduled.append(callback)


class Component(object):
    RunCount = 1

    def __init__(self, document, identity):
        self.InstanceGuid, self.document = identity, document
        self.Message, self.messages, self.expired = "", [], True

    def AddRuntimeMessage(self, level, words):
        self.messages.append([level, words])

    def OnPingDocument(self):
        return self.document

    def ExpireSolution(self, recompute):
        assert not recompute
        self.expired = True


# A unit system here is its length in metres.
RHINO_DOC = Bag(ModelUnitSystem=1.0, Objects=Bag(FindId=lambda guid: Bag(Geometry=guid.values[0])))
module(
    "Rhino",
    RhinoDoc=Bag(ActiveDoc=RHINO_DOC),
    UnitSystem=Bag(Meters=1.0),
    RhinoMath=Bag(UnitScale=lambda a, b: a / b),
)
module(
    "Rhino.Geometry",
    Interval=Bag,
    Vector3d=Point3d,
    MeshingParameters=Bag,
    Polyline=Items,
    PolylineCurve=Bag,
)
for kind in (Point3d, Mesh, Brep, SubD, Box, Surface, Extrusion, Plane, TextEntity):
    module("Rhino.Geometry", **{kind.__name__: kind})
module("System", Guid=Guid, Object=object)
module("System.Drawing", Color=Bag(FromArgb=lambda *channels: channels))
module("Grasshopper", DataTree={object: DataTree})
module(
    "Grasshopper.Kernel",
    GH_Document=Bag(GH_ScheduleDelegate=lambda callback: callback),
    GH_RuntimeMessageLevel=Bag(Warning="orange", Error="red"),
)
module("Grasshopper.Kernel.Data", GH_Path=int)
module("scriptcontext", sticky={})
