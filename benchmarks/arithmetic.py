"""The share of one core's peak arithmetic that the wave kernel and the factorisation reach."""

import time
from typing import Any
from unittest.mock import patch

import numpy as np
from pondskater.basics import Floats
from pondskater.geometry.panels import Panels
from pondskater.hydrodynamics import influence, wave_kernel
from pondskater.parallel import single_threaded_blas
from scipy.linalg import lapack

from benchmarks.baseline import Rows, median_seconds

_PER_PAIR = 4 * (4 + 2) * 2 * 2
"""The fewest operations for a pair at a frequency. Each of four lines of the spline takes four
levels and two sums, which are multiply-adds of a real and a complex number."""


def arithmetic_rows(panels: Panels, hull_count: int, frequencies: Floats) -> Rows:
    """The peak is that of a large product of single-precision matrices."""
    random, count, factorise = np.random.default_rng(0), len(panels), vars(lapack)["cgetrf"]
    square = random.random((2000, 2000), np.float32)
    system = np.asfortranarray(
        random.random((count, count, 2), np.float32).view(np.complex64)[..., 0]
    )
    with single_threaded_blas():
        peak = 2 * len(square) ** 3 / median_seconds(lambda _: square @ square, 7)
        factorising = 8 / 3 * count**3 / median_seconds(lambda _: factorise(system), 21)
    shares = {
        "The factorisation": factorising,
        "The wave kernel's sums": _kernel_rate(panels, hull_count, frequencies),
    }
    return [
        (f"{name}, of a core's {peak / 1e9:.0f} Gflop/s", "", f"{rate / peak:.0%}")
        for name, rate in shares.items()
    ]


def _kernel_rate(panels: Panels, hull_count: int, frequencies: Floats) -> float:
    """Finding the weights is not counted as arithmetic."""
    count, kernel, seconds = len(panels), wave_kernel.waves, []

    def clocked(*arguments: Any) -> None:
        start = time.thread_time()
        kernel(*arguments)
        seconds.append(time.thread_time() - start)

    own = influence.Influence(panels, hull_count, np.inf, panels.centres)
    out = np.ones((len(frequencies), 1, 2, count, count), np.complex64)
    with patch.object(influence, "waves", clocked):
        own.fill(frequencies, np.arange(count)[:, None], np.ones((1, 1), np.float32), out)
    return _PER_PAIR * count**2 * len(frequencies) / sum(seconds)
