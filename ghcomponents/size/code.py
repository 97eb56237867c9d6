"""The smallest platform, or the tallest building, that passes everything."""

from client.canvas import Parcel, as_tree, filled
from client.results import study

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    query = filled(ports, "goal", "smallest", "largest")
    found = study(canvas, ports["result"] if ports["start"] else None, "size", query)
    if found is None:
        return None
    if found["size"] is None:
        canvas.warn(found["summary"])
    return {
        "summary": found["summary"],
        "size": found["size"],
        "ranges": as_tree(found["passing_ranges"]),
        "design": found["design"] and Parcel("design", found["design"]),
    }
