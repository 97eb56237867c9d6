"""Round columns for Floater: plain, stepped, faired or flanged."""

from client.canvas import Parcel, present
from client.shapes import coordinates
from client.units import design_units, to_document

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    bottom, top, lower = ports["bottom"], ports["top"], ports["diameter"]
    if bottom is None or top is None or lower is None:
        return None
    profile, upper = [[bottom, lower]], lower
    if ports["flange"]:
        rim = bottom + ports["flange"] / 20.0
        profile = [[bottom, ports["flange"]], [rim, ports["flange"]], [rim, lower]]
    if ports["step"] is not None:
        upper = ports["upper_diameter"] or lower
        profile += [[ports["step"], lower], [ports["step"] + (ports["fairing"] or 0), upper]]
    factor = to_document(design_units())
    profile = [[z / factor, size / factor] for z, size in profile + [[top, upper]]]
    return {
        "shapes": [
            Parcel("shape", {"column": {"at": at[:2], "profile": profile}}, "column")
            for at in coordinates(present(ports["at"])) or [[0.0, 0.0]]
        ]
    }
