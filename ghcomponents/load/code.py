"""A mass at a point, such as a crane."""

from client.canvas import Parcel, Refusal, filled
from client.shapes import coordinates

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["at"] is None and ports["mass"] is None:
        return None
    if ports["at"] is None or ports["mass"] is None:
        raise Refusal("A load needs both a point and a mass. Wire in the other.")
    load = dict(filled(ports, "name", "mass"), at=coordinates([ports["at"]])[0])
    return {"load": Parcel("load", load, ports["name"] or "")}
