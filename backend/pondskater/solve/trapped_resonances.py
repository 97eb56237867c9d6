"""The resonances that water trapped in or between hulls adds to the floater's own.

Near one, the added mass swings through every value, and so passes those at which the floater
resonates again. Such peaks are narrow: a grid that is not told of them hits or misses by luck.
"""

from collections.abc import Callable

import numpy as np

from pondskater.basics import Complexes, Floats, Mask

MOST_FREEDOMS = 72
"""With more, the search would cost more than the solution."""
_NARROW = 0.04
"""Of half a peak's width over its frequency. The usual grid resolves a broader one."""


def trapped_poles(impedance: Callable[[Floats], Complexes], nodes: Floats) -> Complexes:
    """Where the impedance is singular: each peak's frequency, plus i times half its width.

    `nodes` are the frequencies in rad/s at which the panel method was run.
    """
    scan = np.interp(np.arange(2 * len(nodes) - 1) / 2, np.arange(len(nodes)), nodes)
    matrices, steps = impedance(scan), np.diff(scan)[:, None]
    changes = _change(matrices[:-1], matrices[1:])
    # Most steps are too far from any pole to need their eigenvalues.
    furthest = 1.1 * np.hypot(1, _NARROW * scan[1:, None] / steps)
    near = _may_exceed_one(changes * furthest[..., None])
    shares = _singular_shares(changes[near])
    found = scan[:-1, None][near] + shares * steps[near]
    between = np.abs(np.real(shares) - 0.5) < 0.6
    found = found[between & (np.abs(found.imag) < _NARROW * found.real)]
    if not len(found):
        return found
    # The chords have placed them roughly, and tangents finish the work.
    for _ in range(2):
        here = np.clip(found.real, nodes[0], nodes[-1])
        shares = _singular_shares(_change(*np.split(impedance(np.append(here, 1.0001 * here)), 2)))
        near = here[:, None] * (1 + 1e-4 * shares)
        found = near[np.arange(len(near)), np.abs(near - found[:, None]).argmin(axis=1)]
    found = found[np.abs(found.imag) < _NARROW * found.real]
    return found.real + 1j * np.abs(found.imag)


def _change(first: Complexes, second: Complexes) -> Complexes:
    return np.linalg.solve(first, first - second)


def _singular_shares(changes: Complexes) -> Complexes:
    """Every s at which first + s·(second − first) is singular."""
    values = np.linalg.eigvals(changes)
    return 1 / np.where(np.abs(values) < 1e-12, 1e-12, values)


def _may_exceed_one(matrices: Complexes) -> Mask:
    """Of their largest eigenvalue, whose 32nd power is no more than the norm of theirs."""
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(5):
            matrices = matrices @ matrices
        return ~(np.abs(matrices).sum(axis=2).max(axis=1) < 1)
