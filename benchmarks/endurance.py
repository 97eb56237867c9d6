"""A long session of dragging: do the curves jump, and does memory grow?

Run: python -m benchmarks.endurance
"""

import json
from collections.abc import Callable
from typing import Any

import numpy as np

from benchmarks.corpus import circle, ship
from benchmarks.ordinary import Design
from benchmarks.service import Service, encoded, running_service, tower
from tools.examples.kit import box

STEPS = 200


def _ship(share: float) -> dict[str, Any]:
    hull = ship(150, 100 + 40 * share, 12)
    return tower(
        shape={"mesh": {"vertices": hull.vertices.tolist(), "faces": hull.faces.tolist()}}, mass=6e7
    )


def _home(
    hulls: list[dict[str, Any]], house: dict[str, Any], masses: tuple[float, float]
) -> Design:
    return {
        "site": {"significant_wave_height": 0.12, "peak_period": 1.6, "water_depth": 3.5},
        "floaters": [{"shape": hulls, "mass": masses[0]}],
        "buildings": [{"shape": house, "mass": masses[1]}],
    }


def _houseboat(mass: float = 2.5e4, aside: float = 0.1) -> Design:
    return _home([box([16, 7, 2.2])], box([11, 5, 5], [0.5, aside, 2.2]), (1.1e5, mass))


def _catamaran(share: float) -> Design:
    hulls = [box([14 + 2 * share, 2.2, 1.6], [0, y, 0]) for y in (-2.9, 2.9)]
    return _home(hulls, box([11, 8, 3], [0, 0, 1.6]), (2.6e4, 2.2e4))


DRAGS: dict[str, Callable[[float], dict[str, Any]]] = {
    "a box's width": lambda share: tower(100 + 60 * share),
    "a box's mass": lambda share: tower(mass=4e7 + 5e7 * share),
    "a disc's width": lambda share: tower(
        shape={"prism": {"outline": circle(58 + 20 * share).tolist(), "bottom": 0, "top": 12}}
    ),
    "a curved hull's width": _ship,
    "a houseboat's house heavier": lambda share: _houseboat(mass=2e4 + 1.5e4 * share),
    "a houseboat's house aside": lambda share: _houseboat(aside=0.8 * share),
    "a catamaran's length": _catamaran,
}


def largest_jump(service: Service, make: Callable[[float], dict[str, Any]]) -> float:
    """Of top acceleration and peak tilt, beyond the trend of the steps round it."""
    results = [json.loads(service.post(encoded(make(share)))) for share in np.linspace(0, 1, STEPS)]
    values = [
        [r["buildings"][0]["top"]["acceleration"]["felt"]["rms"], r["floaters"][0]["tilt"]["peak"]]
        for r in results
    ]
    steps = np.diff(np.log(values), axis=0)
    trend = np.median(
        np.lib.stride_tricks.sliding_window_view(
            np.pad(steps, ((3, 3), (0, 0)), "reflect"), 7, axis=0
        ),
        axis=-1,
    )
    return float(np.abs(steps - trend).max())


def main() -> None:
    with running_service() as service:
        for name, make in DRAGS.items():
            print(
                f"Dragging {name}: the largest jump is {largest_jump(service, make):.1%}",
                flush=True,
            )
        for count in range(len(DRAGS) * STEPS, 2001):
            service.post(encoded(tower(90 + count // 2 / 20, 60 + count / 30, mass=5e7, draft=9)))
            if count % 400 == 0:
                print(f"After {count} requests: {service.megabytes():.0f} MB", flush=True)


if __name__ == "__main__":
    main()
