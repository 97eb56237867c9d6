"""The design moving in time: an irregular sea, a regular wave, a tsunami or a growing storm."""

import bisect

from client.canvas import filled
from client.drawn import Sheet
from client.results import ask_about
from client.units import to_document

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    query = filled(ports, "event", "duration", "seed", "heading")
    found = ask_about(canvas, ports["result"], ("animation", query))
    if found is None:
        return None
    sheet, times = Sheet(found[0], to_document(ports["result"].data["units"])), found[0]["times"]
    frame = max(bisect.bisect(times, ports["time"] or 0) - 1, 0)
    return {"meshes": sheet.frame(frame, ports["exaggeration"] or 1), "end": times[-1]}
