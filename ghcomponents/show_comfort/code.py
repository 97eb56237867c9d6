"""Floors and decks coloured by peak acceleration."""

from client.canvas import filled
from client.results import drawing_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    sheet = drawing_of(canvas, ports["result"], "comfort", filled(ports, "vertical"))
    return sheet and sheet.coloured()
