"""Sketch against fine, and fine against much finer. Run: python -m benchmarks.accuracy [N]

The much finer run is slow, so it takes every Nth design; the default is every fourth.
"""

import sys
from dataclasses import replace
from typing import Any
from unittest.mock import patch

import numpy as np
import pondskater as ps
from pondskater.quality import RESOLUTIONS, Quality

from benchmarks.corpus import corpus

FINE = RESOLUTIONS["fine"]
FINER = replace(
    FINE,
    panels=2400,
    most_panels=3000,
    frequency_step=0.28,
    integration_step=0.6,
    plate_cells=400,
    plate_modes=70,
)


def answers(design: dict[str, Any], quality: Quality) -> tuple[np.ndarray, bool]:
    """Top acceleration and peak tilt, and whether a warning casts doubt on them."""
    result = ps.check(design, quality)
    values = [result.buildings[0].top.acceleration.felt.peak, result.floaters[0].tilt.peak]
    return np.array(values, float), any("uncertain" in words for words in result.warnings)


def summarise(title: str, rows: list[tuple[float, bool]]) -> None:
    errors, warned = (np.array(column) for column in zip(*rows, strict=True))
    print(
        f"| {title} | {len(rows)} | {np.median(errors):.1%} | {(errors <= 0.05).mean():.0%} | "
        f"{errors.max():.1%} "
        f"| {warned.sum()} | {np.quantile(errors[~warned], 0.9):.1%} | "
        f"{errors[~warned].max():.1%} |"
    )


def main(every: int) -> None:
    sketches, fines = [], []
    for index, design in enumerate(corpus()):
        (sketch, doubted), (fine, fine_doubted) = answers(design, "sketch"), answers(design, "fine")
        sketches.append((np.abs(sketch / fine - 1).max(), doubted))
        words = (
            f"{design['name']}: sketch "
            f"{np.round(100 * (sketch / fine - 1), 1)}{' warned' * doubted}"
        )
        if every and index % every == 0:
            with patch.dict(RESOLUTIONS, fine=FINER):
                fines.append((np.abs(fine / answers(design, "fine")[0] - 1).max(), fine_doubted))
            words += f", fine {fines[-1][0]:.1%}{' warned' * fine_doubted}"
        print(words, file=sys.stderr, flush=True)
    print(
        "| Comparison | Designs | Median | Within 5% | Worst | Warned | Unwarned, 9 in 10 | "
        "Unwarned, worst |"
    )
    print("|---|---|---|---|---|---|---|---|")
    summarise("`sketch` against `fine`", sketches)
    if fines:
        summarise("`fine` against much finer", fines)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 4)
