"""Runs the application under waitress."""

import ctypes
import gc
import logging
import os
import platform
import socket
import threading

from waitress.server import create_server

from pondskater.api import check
from pondskater.errors import DesignError
from pondskater.service.app import MOST_BYTES, create_app
from pondskater.service.guards import LOOPBACK
from pondskater.service.scheduler import MOST_WAITING
from pondskater.version import VERSION

_WARM_UP = {
    "site": {"preset": "bay", "water_depth": 20},
    "floaters": [
        {"shape": {"prism": {"outline": [[0, 0], [40, 0], [20, 35]], "bottom": 0, "top": 5}}}
    ],
    "buildings": [{"shape": {"box": {"size": [5, 5, 5], "base": [20, 12, 5]}}}],
}


def run(host: str, port: int) -> None:
    """Serves until interrupted, or until asked to stop."""
    token = os.environ.get("PONDSKATER_TOKEN") or None
    if host not in LOOPBACK and token is None:
        raise DesignError(
            f'Serving on "{host}" would let other machines in. Set PONDSKATER_TOKEN to a secret '
            "first, or leave --host out.",
            "host",
        )
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise DesignError(
            f"Cannot listen on {host} port {port}: {os.strerror(error.errno or 0)}. "
            "Stop the program that has it, or choose another with --port.",
            "port",
        ) from None
    _share_memory_between_threads()
    stopping = threading.Event()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        # The pause lets the answer to the request to stop go out.
        create_app(token, lambda: threading.Timer(0.2, stopping.set).start()),
        sockets=[listener],
        threads=MOST_WAITING + 4,
        ident="pondskater",
        # Bodies stay in memory, so that no request writes a file. Flask refuses large ones first.
        max_request_body_size=2 * MOST_BYTES,
        inbuf_overflow=2 * MOST_BYTES + 1,
        outbuf_overflow=2**30,
    )
    threading.Thread(target=server.run, daemon=True).start()
    print(f"Pondskater {VERSION} is at http://{host}:{listener.getsockname()[1]}", flush=True)
    try:
        check(_WARM_UP, "sketch")
        # Reading a large mesh makes many lists, and the collector would keep scanning them.
        gc.freeze()
        gc.set_threshold(200_000)
        print("Ready. Press Ctrl+C to stop.", flush=True)
        while not stopping.wait(0.5):
            pass
    except KeyboardInterrupt:
        pass


def _share_memory_between_threads() -> None:
    """glibc keeps a heap for every thread, and each would grow to the size of a whole solve."""
    if platform.libc_ver()[0] == "glibc":
        most_arenas = -8
        ctypes.CDLL(None).mallopt(most_arenas, 2)
