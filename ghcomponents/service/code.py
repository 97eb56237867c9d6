"""Starts or stops the service that does the solving, and says how it is."""

import time

from client.jobs import latest, stream_of
from client.launcher import service_port
from client.service import ensure_running, exchange, running_version, version_warning

MYPY = False
if MYPY:
    from typing import Optional

    from client.canvas import Canvas, Ports


def run(canvas, ports):
    # type: (Canvas, Ports) -> Optional[Ports]
    action = "stop" if ports["stop"] else "start" if ports["start"] else None
    stream = stream_of(canvas)
    # A button is true only for an instant, and its release must not replace what it asked for.
    pending = stream.request if stream.request and not stream.is_current else None
    request = pending if pending and not action else (action, bool(ports["look"]))

    def step(channel, turn):
        # type: (str, int) -> Ports
        return {"version": act(request[0])}

    answer, _ = latest(canvas, request, [step])
    if answer is None:
        return None
    version, mismatch = answer["version"], version_warning(answer["version"])
    if mismatch:
        canvas.warn(mismatch)
    words = "Pondskater %s is running on port %d." % (version, service_port())
    return {"running": bool(version), "status": words if version else "The service is stopped."}


def act(action):
    # type: (Optional[str]) -> Optional[str]
    if action == "start":
        return ensure_running()
    if action == "stop" and running_version():
        exchange("POST", "/v1/stop", b"", 8)
        time.sleep(1.5)
    return running_version()
