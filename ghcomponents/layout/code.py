"""Repeats a floater, with all that it carries, in a square or hexagonal pattern."""

from client.canvas import Parcel, filled, unpack

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["floater"] is None or ports["count"] is None or ports["gap"] is None:
        return None
    layout = dict(filled(ports, "count", "gap", "columns"), pattern=ports["pattern"] or "square")  # type: Ports
    if ports["joint"] is not None:
        layout["joint"] = unpack(ports["joint"], "joint")
    floater = dict(unpack(ports["floater"], "floater"), layout=layout)
    return {"modules": Parcel("floater", floater, "%s modules" % ports["count"])}
