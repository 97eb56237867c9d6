"""The deflected shape, coloured by how far each point moves."""

from client.canvas import filled
from client.results import drawing_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    sheet = drawing_of(canvas, ports["result"], "deflection", filled(ports, "case", "exaggeration"))
    return sheet and sheet.coloured()
