"""Joins two floaters, at a point or along an edge."""

from client.canvas import Parcel, filled, present, unpack
from client.shapes import coordinates

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["joint"] is None or not ports["first"] or not ports["second"]:
        return None
    connector = dict(unpack(ports["joint"], "joint"), between=[ports["first"], ports["second"]])  # type: Ports
    connector.update(filled(ports, "name"))
    points = coordinates(present(ports["place"]))
    if points:
        connector.update({"at": points[0]} if len(points) == 1 else {"edge": points})
    return {"connector": Parcel("connector", connector, ports["name"] or "")}
