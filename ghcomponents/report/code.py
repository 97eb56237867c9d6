"""Writes the report: one HTML file that works offline and prints well."""

import webbrowser

from client.canvas import unpack
from client.files import full_path, write_whole
from client.jobs import forget, latest, stream_of
from client.service import post

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if ports["result"] is None:
        return forget(canvas)
    if not ports["write"]:
        # A button is released before the report is ready, so what it asked for is still shown.
        request = stream_of(canvas).request
        return {"file": latest(canvas, request, [])[0]} if request else None
    solved, show = unpack(ports["result"], "result"), ports["show"]
    path, quality = (
        full_path(canvas, ports["path"] or "report", ".html"),
        solved["result"]["quality"],
    )

    def write(channel, turn):
        # type: (str, int) -> str
        write_whole(path, post("report", {"quality": quality}, solved["body"])[0].encode("utf-8"))
        if show:
            webbrowser.open(path if "\\" in path else "file://" + path)
        return path

    return {
        "file": latest(canvas, (solved["body"], quality, path, show), [write], solved["wait"])[0]
    }
