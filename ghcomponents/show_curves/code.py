"""Response per metre of wave amplitude against wave period, as polylines."""

from client.canvas import filled
from client.results import ask_about, chart_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    query = dict(filled(ports, "curve"), view="curves")
    found = ask_about(canvas, ports["result"], ("draw", query))
    return found and chart_of(found[0], ports)
