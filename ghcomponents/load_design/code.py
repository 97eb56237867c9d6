"""Reads a design (.json), a Rhino model (.3dm) or a hull mesh."""

import json
import os
import subprocess

from client.canvas import Parcel, Refusal
from client.files import full_path
from client.jobs import forget, latest
from client.launcher import launch

MYPY = False
if MYPY:
    from typing import Any, Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    if not ports["path"]:
        return forget(canvas)
    path = full_path(canvas, ports["path"])
    if not os.path.isfile(path):
        raise Refusal('There is no file "%s". Check its name and folder.' % path)

    def read(channel, turn):
        # type: (str, int) -> Any
        # The service reads no files, so the command line does.
        process = launch(["export", path], subprocess.PIPE, subprocess.PIPE)
        text, remarks = [part.decode("utf-8").strip() for part in process.communicate()]
        if process.returncode:
            raise Refusal(remarks)
        return json.loads(text), remarks.splitlines()

    found, is_current = latest(canvas, (path, os.path.getmtime(path)), [read])
    if not is_current:
        return None
    for words in found[1]:
        canvas.warn(words)
    return {"design": Parcel("design", found[0], os.path.basename(path))}
