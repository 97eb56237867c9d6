"""Writes the design as JSON, for the command line, Python or a colleague."""

from client.canvas import unpack
from client.files import full_path, write_whole
from client.service import encode

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["design"] is None or not ports["path"] or not ports["write"]:
        return None
    path = full_path(canvas, ports["path"], ".json")
    write_whole(path, encode(unpack(ports["design"], "design")))
    return {"file": path}
