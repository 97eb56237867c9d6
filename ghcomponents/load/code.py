"""A mass at a point, such as a crane."""

from client.canvas import Parcel, filled, present
from client.shapes import coordinates

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    load = filled(ports, "name", "mass", "pressure")
    if ports["at"] is not None:
        load["at"] = coordinates([ports["at"]])[0]
    if present(ports["outline"]):
        load["outline"] = coordinates(present(ports["outline"]))
    if not load:
        return None
    return {"load": Parcel("load", load, ports["name"] or "")}
