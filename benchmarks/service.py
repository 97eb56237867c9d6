"""A service of our own on a free loopback port, to time requests against."""

import http.client
import json
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Service:
    port: int
    process: int

    def post(self, body: bytes, path: str = "/v1/check?quality=sketch") -> bytes:
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request("POST", path, body)
        answer = connection.getresponse()
        content = answer.read()
        connection.close()
        if answer.status != 200:
            raise RuntimeError(content)
        return content

    def megabytes(self, peak: bool = False) -> float:
        """Resident memory, which is read on Linux only."""
        status = Path(f"/proc/{self.process}/status")
        found = (
            re.search(rf"{'VmHWM' if peak else 'VmRSS'}:\s*(\d+)", status.read_text())
            if status.exists()
            else None
        )
        return int(found[1]) / 1024 if found else float("nan")


@contextmanager
def running_service() -> Iterator[Service]:
    command = [sys.executable, "-m", "pondskater", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        try:
            port = int(process.stdout.readline().rpartition(":")[2])
            process.stdout.readline()
            yield Service(port, process.pid)
        finally:
            process.terminate()


def tower(width: float = 100, height: float = 100, **floater: Any) -> dict[str, Any]:
    """The first reference case, at 30 m depth with wind and all headings."""
    site = {
        "water_depth": 30,
        "significant_wave_height": 2,
        "peak_period": 10,
        "peak_enhancement": 1,
        "wind_speed": 30,
    }
    platform = {
        "shape": {"box": {"size": [width, 100, 12]}},
        "mass": 8.35e7,
        "plate_stiffness": "rigid",
        "viscous_damping": 0,
    }
    building = {
        "shape": {"box": {"size": [24, 24, height], "base": [0, 0, 12]}},
        "mass": 1.9e7,
        "bending_stiffness": 1.4e13,
    }
    return {"site": site, "floaters": [platform | floater], "buildings": [building]}


def encoded(design: dict[str, Any]) -> bytes:
    return json.dumps(design).encode()
