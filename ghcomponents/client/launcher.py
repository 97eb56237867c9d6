"""Finds Pondskater's command on this machine, and runs it."""

import io
import json
import os
import subprocess

from client.canvas import Refusal

MYPY = False
if MYPY:
    from typing import Any, Dict, List

DEFAULT_PORT = 0  # The builder fills this in.
HOW_TO_INSTALL = (
    "The Pondskater service is not installed. In its folder, run: "
    "python -m pip install . and then: python -m pondskater grasshopper install"
)


def home_folder():
    # type: () -> str
    user = os.environ.get("USERPROFILE") or os.path.expanduser("~")
    return os.environ.get("PONDSKATER_HOME") or os.path.join(user, ".pondskater")


def read_settings():
    # type: () -> Dict[str, Any]
    try:
        with io.open(os.path.join(home_folder(), "settings.json"), encoding="utf-8") as source:
            return dict(json.loads(source.read()))
    except (EnvironmentError, ValueError, TypeError):
        return {}


def service_port():
    # type: () -> int
    return int(os.environ.get("PONDSKATER_PORT") or read_settings().get("port") or DEFAULT_PORT)


def launch(arguments, output, errors):
    # type: (List[str], Any, Any) -> subprocess.Popen[bytes]
    command = read_settings().get("command")
    if not command or not os.path.exists(command[0]):
        raise Refusal(HOW_TO_INSTALL, passing=True)
    # Rhino's own Python settings would send ours to the wrong library.
    environment = dict(os.environ)
    for name in ("PYTHONHOME", "PYTHONPATH"):
        environment.pop(name, None)
    environment["PYTHONIOENCODING"] = "utf-8"
    no_window = 0x08000000 if os.name == "nt" else 0
    try:
        with open(os.devnull, "rb") as nothing:
            return subprocess.Popen(
                command + arguments,
                stdin=nothing,
                stdout=output,
                stderr=errors,
                env=environment,
                cwd=home_folder(),
                creationflags=no_window,
            )
    except EnvironmentError:
        raise Refusal(HOW_TO_INSTALL, passing=True)
