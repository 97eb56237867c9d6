"""The design moving in a regular wave."""

from client.canvas import filled
from client.drawn import swing
from client.results import drawing_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    sheet = drawing_of(
        canvas,
        ports["result"],
        "wave",
        filled(ports, "period", "height", "heading", "exaggeration"),
    )
    if sheet is None:
        return None
    weights = swing(ports["phase"])
    return {
        "meshes": sheet.meshes(weights=weights),
        "water": sheet.meshes(["water"], weights),
        "caption": sheet.caption,
    }
