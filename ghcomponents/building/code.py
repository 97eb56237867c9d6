"""A building that stands on a floater."""

from client.canvas import Parcel, filled, unpack
from client.shapes import shapes_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    shapes = shapes_of(ports["geometry"])
    if not shapes:
        return None
    building = dict(filled(ports, *[name for name in ports if name != "geometry"]), shape=shapes)
    if "damper" in building:
        building["damper"] = unpack(building["damper"], "damper")
    return {"building": Parcel("building", building, ports["name"] or "")}
