"""What it costs to refuse input beyond the limits. Run: python -m benchmarks.oversized"""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from benchmarks.service import encoded, running_service, tower

MB = 2**20


def _mesh(count: int) -> bytes:
    mesh = {"vertices": [[0, 0, 0], [1, 0, 0], [0, 1, 0]], "faces": [[0, 1, 2]] * count}
    return encoded(tower(shape={"mesh": mesh}))


def _many(count: int, **keys: Any) -> bytes:
    return encoded({"floaters": [tower()["floaters"][0] | keys] * count})


REQUESTS: dict[str, Callable[[], bytes]] = {
    "A body of 90 MB": lambda: b" " * 90 * MB,
    "A body of 300 MB": lambda: b" " * 300 * MB,
    "Lists nested 900,000 deep": lambda: b"[" * 900_000 + b"]" * 900_000,
    "47 MB of numbers": lambda: b"[" + b"1," * 23 * MB + b"1]",
    "A name of 47 MB": lambda: encoded(tower(name="x" * 47 * MB)),
    "900,000 faces": lambda: _mesh(900_000),
    "3,000,000 faces": lambda: _mesh(3_000_000),
    "50,000 floaters": lambda: _many(50_000),
    "A layout of 400 modules": lambda: _many(
        1, layout={"pattern": "square", "count": 400, "gap": 9}
    ),
}
FILES: dict[str, Callable[[], bytes]] = {
    "large.stl": lambda: bytes(80) + (3 * 10**6).to_bytes(4, "little") + bytes(150 * 10**6),
    "large.obj": lambda: b"v 0 0 0" + b"\nf 1 1 1" * 20 * MB,
    "large.json": lambda: _mesh(8_000_000),
}


def request_row(name: str, body: bytes) -> list[str]:
    with running_service() as service:
        start, words = time.perf_counter(), "NOT REFUSED"
        try:
            service.post(body)
        except RuntimeError as refusal:
            words = json.loads(refusal.args[0])["error"]["message"]
        except ConnectionError:
            words = "The connection is closed."
        seconds = time.perf_counter() - start
        return [name, f"{seconds:.1f} s", f"{service.megabytes(peak=True):.0f} MB", words[:60]]


def file_row(path: Path) -> list[str]:
    start, peak = time.perf_counter(), 0
    command = [sys.executable, "-m", "pondskater", "check", str(path), "--json"]
    process = psutil.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, process.memory_info().rss)
        time.sleep(0.005)
    words = json.loads(process.communicate()[0])["error"]["message"]
    return [path.name, f"{time.perf_counter() - start:.1f} s", f"{peak / MB:.0f} MB", words[:60]]


if __name__ == "__main__":
    print("| Input | Refused in | Peak memory | With |\n|---|---|---|---|")
    for label, make in REQUESTS.items():
        print(f"| {' | '.join(request_row(label, make()))} |", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        for label, make in FILES.items():
            (Path(scratch) / label).write_bytes(make())
            print(f"| {' | '.join(file_row(Path(scratch) / label))} |", flush=True)
