"""Talks to the service, and starts it when it is down."""

import json
import os
import socket
import sys
import threading
import time

import scriptcontext  # type: ignore  (Rhino's own, which has no stubs)

from client.canvas import Refusal
from client.launcher import home_folder, launch, service_port

if sys.version_info[0] >= 3:
    from http.client import HTTPConnection, HTTPException
    from urllib.parse import urlencode
else:
    from urllib import urlencode  # type: ignore

    from httplib import HTTPConnection, HTTPException  # type: ignore

MYPY = False
if MYPY:
    from typing import Any, Dict, Optional, Tuple

VERSION = "unbuilt"  # The builder fills this in.
STARTING_SECONDS = 90


class Superseded(Exception):
    """The service dropped this request for a later one."""


def exchange(method, path, body, seconds):
    # type: (str, str, Optional[bytes], float) -> Tuple[int, Optional[str], bytes]
    """Status, the service's version, and content. A bare connection knows of no proxy."""
    headers = {"Content-Type": "application/json"}
    if os.environ.get("PONDSKATER_TOKEN"):
        headers["Authorization"] = "Bearer " + os.environ["PONDSKATER_TOKEN"]
    connection = HTTPConnection("127.0.0.1", service_port(), timeout=seconds)
    try:
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        return response.status, response.getheader("X-Pondskater"), response.read()
    finally:
        connection.close()


def running_version():
    # type: () -> Optional[str]
    """None if nothing listens on our port."""
    try:
        version = exchange("GET", "/v1/health", None, 8)[1]
    except (socket.timeout, HTTPException):
        version = None
    except (socket.error, EnvironmentError):
        return None
    if version is None:
        raise Refusal(
            "Another program has port %d. Close it, or run: "
            "python -m pondskater grasshopper install --port %d"
            % (service_port(), service_port() + 1),
            passing=True,
        )
    return version


def ensure_running():
    # type: () -> str
    """Returns the service's version."""
    with scriptcontext.sticky.setdefault("pondskater starting", threading.Lock()):
        version = running_version()
        if version:
            return version
        path = os.path.join(home_folder(), "service.log")
        with open(path if os.path.isdir(home_folder()) else os.devnull, "wb") as log:
            process = launch(["serve", "--port", str(service_port())], log, log)
        deadline = time.time() + STARTING_SECONDS
        while time.time() < deadline:
            ended = process.poll() is not None
            version = running_version()
            if version:
                return version
            if ended:
                break
            time.sleep(0.1)
        raise Refusal(
            "The Pondskater service did not start. The reason is in " + path, passing=True
        )


def version_warning(version):
    # type: (Optional[str]) -> Optional[str]
    if version in (None, VERSION):
        return None
    return (
        "This component is version %s and the service is %s. Restart the service, "
        "or reinstall the plugin and place the component again." % (VERSION, version)
    )


def encode(data):
    # type: (Any) -> bytes
    # IronPython's escaping of non-ASCII text is unreliable, so the text is sent as UTF-8.
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode("utf-8")


def post(route, query, body):
    # type: (str, Dict[str, Any], bytes) -> Tuple[Any, str]
    """The answer as text, and the service's version. A lost connection gets one more try."""
    pairs = [
        (key, value.encode("utf-8") if hasattr(value, "encode") else json.dumps(value))
        for key, value in sorted(query.items())
    ]
    path = "/v1/%s?%s" % (route, urlencode(pairs))
    for _ in range(2):
        version = ensure_running()
        try:
            status, _, content = exchange("POST", path, body, 3600)
        except (socket.error, EnvironmentError, HTTPException):
            time.sleep(0.3)
            continue
        if status == 200:
            return content.decode("utf-8"), version
        if status == 409:
            raise Superseded()
        raise refusal_from(status, content, version)
    raise Refusal("The service stopped while solving. Recompute to try again.", passing=True)


def refusal_from(status, content, version):
    # type: (int, bytes, str) -> Refusal
    try:
        error = json.loads(content.decode("utf-8"))["error"]  # type: Any
    except (ValueError, KeyError, TypeError):
        error = {"message": "The service refused the request (%d). Send coarser meshes." % status}
    words = " ".join(filter(None, [error["message"], version_warning(version)]))
    return Refusal(words, passing=status != 400, point=error.get("point"))


def post_json(route, query, body):
    # type: (str, Dict[str, Any], bytes) -> Tuple[Any, str]
    text, version = post(route, query, body)
    return json.loads(text), version
