"""A hull, of any closed shape."""

from client.canvas import Parcel, filled, kind_of, present, unpack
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
    floater = dict(filled(ports, "name", "mass", "draft", "viscous_damping"), shape=shapes)  # type: Ports
    floater.update(filled(ports, "material", "damage"))
    if ports["plate_stiffness"] is not None:
        floater["plate_stiffness"] = ports["plate_stiffness"] or "rigid"
    if ports["bulkhead_spacing"] is not None:
        floater["caisson"] = filled(ports, "bulkhead_spacing")
    if present(ports["flooding_points"]):
        floater["flooding_points"] = coordinates(present(ports["flooding_points"]))
    for space in present(ports["spaces"]):
        kind = "tank" if kind_of(space) == "tank" else "compartment"
        floater[kind + "s"] = floater.get(kind + "s", []) + [unpack(space, kind)]
    if ports["centre_of_gravity"] is not None:
        floater["centre_of_gravity"] = coordinates([ports["centre_of_gravity"]])[0]
    return {"floater": Parcel("floater", floater, ports["name"] or "")}
