"""A tuned mass damper at the top of a building."""

from client.canvas import Parcel, filled

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    damper = filled(ports, *ports)
    return {"damper": Parcel("damper", damper)} if damper else None
