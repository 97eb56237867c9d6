"""Solving a design that a search has made, and how close it is to passing."""

from collections.abc import Callable
from typing import Any, TypeVar

from pondskater.checks.result import Result
from pondskater.checks.verdict import Judgement
from pondskater.errors import DesignError
from pondskater.parallel import checkpoint
from pondskater.quality import Quality

HOPELESS = 1e6
"""The usage of a design that sinks, topples or cannot be solved."""
_LEAST_BAND = 0.02
"""A flexible floater's statics differ a little between the qualities, even in a calm."""

Outcome = TypeVar("Outcome", Result, Judgement)


def tried(
    solve: Callable[[dict[str, Any], Quality], Outcome], design: dict[str, Any], quality: Quality
) -> Outcome | None:
    """None if the change has made it impossible, as when a building overhangs its deck."""
    checkpoint()
    try:
        return solve(design, quality)
    except DesignError:
        return None


def stands(result: Result | Judgement) -> bool:
    """Whether it floats upright, off the seabed and held by its moorings, so that it is solved."""
    if isinstance(result, Judgement):
        is_solved = result.is_solved
    else:
        cases = [case for floater in result.floaters for case in (floater, *floater.load_cases)]
        is_solved = all(case.tilt.peak is not None for case in cases)
    return is_solved and result.status in ("pass", "fail")


def usage(result: Result | Judgement, name: str | None = None) -> float:
    """The worst utilisation of the checks of one name, or of all. It is over 1 if one fails."""
    if not stands(result):
        return HOPELESS
    if name is None and result.status != "pass" and all(each.passed for each in result.checks):
        return HOPELESS  # It is lost in a condition that none of its limits is read in.
    usages = [
        HOPELESS if each.utilisation is None else max(each.utilisation, 1.0001 * (not each.passed))
        for each in result.checks
        if name in (None, each.name)
    ]
    return max(usages, default=0.0)


def band_of(result: Result | Judgement, name: str | None = None) -> float:
    """Of the checks of one name, or of all. A steady value owes nothing to the motions."""
    moves = any(each.statistic for each in result.checks if name in (None, each.name))
    return max(result.error_band * moves, _LEAST_BAND)
