"""Where Spiering's screening method allows a tower, by height and width."""

from client.canvas import filled
from client.jobs import forget
from client.results import ask_alone, map_of

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if not ports["site"]:
        return forget(canvas)
    query = filled(ports, "site", "draft", "platform_height", "wave_height")
    drawing = ask_alone(canvas, "chart-drawing", dict(query, steps=60))
    return drawing and map_of(drawing, ports)
