"""Loads that come and go: a crowd on one side, snow, a current."""

from client.canvas import Parcel, filled, present, unpack

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    case = filled(ports, "name", "crowd", "crowd_side", "snow", "current_speed")
    if present(ports["loads"]):
        case["loads"] = [unpack(load, "load") for load in present(ports["loads"])]
    return {"case": Parcel("load case", case, ports["name"] or "")} if case else None
