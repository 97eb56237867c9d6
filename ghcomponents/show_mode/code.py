"""One natural mode of the floating design."""

from client.canvas import filled
from client.drawn import swing
from client.results import drawing_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    sheet = drawing_of(canvas, ports["result"], "mode", filled(ports, "mode", "exaggeration"))
    return sheet and {
        "meshes": sheet.meshes(weights=swing(ports["phase"])),
        "caption": sheet.caption,
    }
