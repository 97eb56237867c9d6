"""How each floater sits in the water."""

from client.picking import columns

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["result"] is None:
        return None
    return columns(
        ports["result"],
        "floaters",
        names="name",
        draft="draft",
        gm="gm",
        effective_gm="effective_gm",
        freeboard="freeboard.still",
        least_freeboard="freeboard.least",
        tilt="tilt.still",
        displacement="displacement",
        ballast="ballast",
    )
