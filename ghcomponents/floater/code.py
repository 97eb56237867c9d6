"""A hull, of any closed shape."""

from client.canvas import Parcel, filled
from client.shapes import coordinates, shapes_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    shapes = shapes_of(ports["geometry"])
    if not shapes:
        return None
    floater = dict(filled(ports, "name", "mass", "draft", "viscous_damping"), shape=shapes)
    if ports["centre_of_gravity"] is not None:
        floater["centre_of_gravity"] = coordinates([ports["centre_of_gravity"]])[0]
    return {"floater": Parcel("floater", floater, ports["name"] or "")}
