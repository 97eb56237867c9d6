"""The smallest platform, tallest building, thinnest section or least carbon or cost that passes.

Passing sizes come in islands. So the whole range is scanned at `sketch`, every dip that might
reach the limit is followed to its bottom, and only then is an edge found, at `fine`.
"""

from collections.abc import Callable
from functools import cache
from itertools import groupby
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from pondskater.api import Progress, as_design, check
from pondskater.checks.result import Record, Result
from pondskater.design.base import Number, Part, folded
from pondskater.design.criteria import DEFAULT_SET
from pondskater.design.design import Design
from pondskater.design.reshaping import HOW_IT_STRETCHES, Reshaper
from pondskater.errors import DesignError
from pondskater.model.resolve import resolve_parts
from pondskater.notes import Notes, figure
from pondskater.parallel import parallel_map
from pondskater.quality import Quality
from pondskater.studies.dimensions import DIMENSIONS
from pondskater.studies.trials import HOPELESS, band_of, tried, usage

Goal = Literal["platform", "building", "slab", "wall", "carbon", "cost"]
Size = Annotated[Number, Field(ge=1e-4, le=2e4)]

_GOALS = {
    "platform": ("floater_width", 0.4, 3.0, "smallest platform that passes is {:g} m wide"),
    "building": ("building_height", 0.25, 4.0, "tallest building that passes is {:g} m high"),
    "slab": ("slab_thickness", 0.4, 4.0, "thinnest slab that passes is {:g} m thick"),
    "wall": ("wall_thickness", 0.4, 4.0, "thinnest wall that passes is {:g} m thick"),
}
_IN_TURN: tuple[Goal, ...] = ("platform", "slab", "wall")
"""What the least carbon or cost is sought over."""
_STRIDE = 0.05
"""Of the scan, as a share of the size."""
_PROMISING = 1.5
"""A dip in usage that comes this low is followed."""


class SizingQuery(Part):
    goal: Annotated[Goal, BeforeValidator(folded)] = Field(
        default="platform",
        description="The smallest platform, the tallest building, the thinnest slab or wall, or "
        "the least carbon or cost.",
    )
    smallest: Size | None = Field(default=None, description="The least size to try, in m.")
    largest: Size | None = Field(default=None, description="The greatest size to try, in m.")
    step: Size | None = Field(default=None, description="The answer's resolution in m.")


class Sizing(Record):
    """The best size that passes everything."""

    goal: Goal = Field(description="What was sized.")
    summary: str = Field(description="The outcome in words.")
    size: float | None = Field(
        description="The width, height or thickness in m. Null if none passes."
    )
    passing_ranges: list[tuple[float, float]] = Field(description="Roughly, at sketch, in m.")
    sizes: list[float] = Field(description="All that were solved at sketch, in m.")
    utilisations: list[float | None] = Field(
        description="For each size, the worst ratio of demand to capacity, if it stands."
    )
    design: dict[str, Any] | None = Field(description="At that size, standing alone.")
    result: Result | None = Field(description="Of that design, at fine.")
    assumptions: list[str] = Field(description="Every default that was used.")
    warnings: list[str] = Field(description="Every step outside a method's range.")


class _Search:
    """Sizes are counted from the most wanted one."""

    def __init__(self, design: Design, query: SizingQuery) -> None:
        self.reshaper, (name, low, high, _) = Reshaper(design), _GOALS[query.goal]
        self.dimension = DIMENSIONS[name]
        now = self.dimension.now(self.reshaper)
        self.step = query.step or float(
            f"{now / (50 if query.goal in ('slab', 'wall') else 200):.1g}"
        )
        low = query.smallest or self.step * np.ceil(low * now / self.step)
        high = query.largest or high * now
        if not 0 <= (high - low) / self.step < 1e6:
            raise DesignError(
                f"Sizing cannot go from {low:g} to {high:g} m in steps of {self.step:g} m. Give a "
                "smallest size below the largest, and a step that suits them.",
                "smallest",
            )
        sizes = np.round(np.arange(low, high + self.step / 1e3, self.step), 6).tolist()
        self.sizes: list[float] = sizes[::-1] if query.goal == "building" else sizes
        self.seen: dict[int, float] = {}
        self.result = cache(self._solved)

    def design(self, index: int) -> dict[str, Any]:
        return self.dimension.set(self.reshaper, self.sizes[index])

    def _solved(self, index: int, quality: Quality) -> Result | None:
        return tried(check, self.design(index), quality)

    def usage(self, index: int, quality: Quality = "sketch") -> float:
        result = self.result(index, quality)
        found = HOPELESS if result is None else usage(result)
        if quality == "sketch":
            self.seen[index] = found
        return found

    def may_pass(self, index: int) -> bool:
        result = self.result(index, "sketch")
        return result is not None and self.usage(index) * (1 - band_of(result)) <= 1

    def scan(self) -> None:
        strides = np.floor(np.abs(np.log(np.divide(self.sizes, self.sizes[0]))) / _STRIDE)
        marks = sorted({*np.unique(strides, return_index=True)[1].tolist(), len(self.sizes) - 1})
        usages = [np.inf, *parallel_map(self.usage, marks), np.inf]
        for i, mark in enumerate(marks):
            if 1 < usages[i + 1] < min(usages[i], usages[i + 2], _PROMISING):
                self._follow_dip(marks[max(i - 1, 0)], mark, marks[min(i + 1, len(marks) - 1)])

    def _follow_dip(self, low: int, best: int, high: int) -> None:
        while max(best - low, high - best) > 1:
            trial = (low + best) // 2 if best - low > high - best else (best + high) // 2
            if self.usage(trial) < self.usage(best):
                low, best, high = (low, trial, best) if trial < best else (best, trial, high)
            else:
                low, high = (trial, high) if trial < best else (low, trial)

    def winner(self) -> int | None:
        """Within the sketch's error band of passing, each size that it has seen is confirmed."""
        failing = -1
        for index in sorted(self.seen):
            if self.may_pass(index) and self.usage(index, "fine") <= 1:
                return self._edge(failing, index)
            failing = index
        return None

    def leanest(self, winner: int, spent: Callable[[Result | None], float]) -> int:
        """A thicker slab may need so many fewer bars that it takes less than the thinnest."""
        passing = [index for index, used in self.seen.items() if used <= 1]
        for index in sorted(passing, key=lambda index: spent(self.result(index, "sketch"))):
            if spent(self.result(index, "sketch")) >= spent(self.result(winner, "sketch")):
                break
            if self.usage(index, "fine") <= 1:
                return index
        return winner

    def _edge(self, failing: int, passing: int) -> int:
        while passing - failing > 1:
            middle = (failing + passing) // 2
            if self.may_pass(middle) and self.usage(middle, "fine") <= 1:
                passing = middle
            else:
                failing = middle
        return passing

    def ranges(self) -> list[tuple[float, float]]:
        in_order = sorted(self.seen, key=lambda index: self.sizes[index])
        runs = groupby(in_order, lambda index: self.seen[index] <= 1)
        sizes = [[self.sizes[index] for index in run] for passes, run in runs if passes]
        return [(run[0], run[-1]) for run in sizes]


def size(
    design: Design | dict[str, Any],
    goal: Goal = "platform",
    *,
    smallest: float | None = None,
    largest: float | None = None,
    step: float | None = None,
    progress: Progress | None = None,
) -> Sizing:
    """Scales the floaters' plan or section, or the buildings' height, and confirms it at `fine`.

    The `goal` is platform, building, slab, wall, carbon or cost. `smallest`, `largest` and `step`
    are the range and the resolution of the size, in m. For the least carbon or cost, the range is
    that of the platform's width.
    """
    query = SizingQuery(goal=goal, smallest=smallest, largest=largest, step=step)
    design, say = as_design(design), progress or (lambda _: None)
    resolve_parts(design, Notes())  # A design that is refused as it stands gets its own message.
    if query.goal in ("carbon", "cost"):
        return _leanest(design, query, say)
    if query.goal in ("slab", "wall"):
        design = _judged_for_strength(design)
    return _sized(design, query, say)


def _judged_for_strength(design: Design) -> Design:
    """Nothing else would stop a section from thinning."""
    criteria = design.to_dict().get("criteria") or DEFAULT_SET
    criteria = {"extends": [criteria]} if isinstance(criteria, str) else criteria
    extends = list(dict.fromkeys([*criteria.get("extends", []), "strength"]))
    return Design.from_dict(Reshaper(design).copy() | {"criteria": criteria | {"extends": extends}})


def _leanest(design: Design, query: SizingQuery, say: Progress) -> Sizing:
    """Sizes the width, the slabs and the walls in turn, and keeps each step that saves."""
    if query.goal == "cost" and not (design.prices and design.prices.model_dump(exclude_none=True)):
        raise DesignError('The least cost needs unit prices. Give some in "prices".', "prices")

    def spent(result: Result | None) -> float:
        return np.inf if result is None else getattr(result.quantities, query.goal)

    design, steps = _judged_for_strength(design), []
    best: Sizing | None = None
    for goal in (*_IN_TURN, "platform"):
        if len(steps) == len(_IN_TURN) and steps[0].result is not None:
            break  # The width is tried again only if the section had to be mended first.
        own = (
            query.model_copy(update={"goal": goal})
            if goal == "platform"
            else SizingQuery(goal=goal)
        )
        steps.append(found := _sized(design, own, say, spent))
        if found.design is not None and spent(found.result) < spent(best and best.result):
            best, design = found, Design.from_dict(found.design)
    widths = [each for each in steps if each.goal == "platform"][-1]
    if best is None or best.result is None:
        return widths.model_copy(update={"goal": query.goal})
    reshaper = Reshaper(design)
    width, slab, wall = (DIMENSIONS[_GOALS[goal][0]].now(reshaper) for goal in _IN_TURN)
    least = spent(best.result)
    total = f"{figure(least / 1000)} t CO₂e" if query.goal == "carbon" else figure(least)
    summary = (
        f"The least {query.goal} found is {total}, on a platform {figure(width)} m wide with slabs "
        f"of {figure(slab)} m and walls of {figure(wall)} m. {best.result.summary}"
    )
    method = "The width, the slabs and the walls are sized in turn, so a leaner mix may exist."
    assumptions = [method, *(each.assumptions[0] for each in steps), *best.assumptions]
    update = {"goal": query.goal, "summary": summary, "size": width}
    update |= {key: getattr(widths, key) for key in ("passing_ranges", "sizes", "utilisations")}
    return best.model_copy(update=update | {"assumptions": list(dict.fromkeys(assumptions))})


def _sized(
    design: Design,
    query: SizingQuery,
    say: Progress,
    spent: Callable[[Result | None], float] | None = None,
) -> Sizing:
    search = _Search(design, query)
    say(f"Scanning the range of the {search.dimension.meaning}" if spent else "Scanning the range")
    search.scan()
    say("Confirming at fine")
    winner, notes = search.winner(), design.reading_notes()
    if spent is not None and winner is not None:
        winner = search.leanest(winner, spent)
    result = None if winner is None else search.result(winner, "fine")
    span = f"{min(search.sizes):g} to {max(search.sizes):g} m"
    notes.assume(
        f"The {search.dimension.meaning} was tried from {span}, to {search.step:g} m. The scan "
        f"takes steps of {_STRIDE:.0%} and follows dips, so it can miss a narrower island."
    )
    notes.assume(HOW_IT_STRETCHES)
    if winner == 0:
        notes.warn("The answer is at the end of the range, so a better one may lie beyond it.")
    if refused := sum(search.result(index, "sketch") is None for index in search.seen):
        notes.warn(f"{refused} sizes could not be solved, as when a building overhangs its deck.")
    tried_sizes = sorted(search.seen, key=lambda index: search.sizes[index])
    return Sizing(
        goal=query.goal,
        summary=_summary(search, query.goal, winner, span),
        size=None if winner is None else search.sizes[winner],
        passing_ranges=search.ranges(),
        sizes=[search.sizes[index] for index in tried_sizes],
        utilisations=[u if (u := search.seen[i]) < HOPELESS else None for i in tried_sizes],
        design=None if winner is None else search.design(winner),
        result=result,
        assumptions=notes.assumptions + (result.assumptions if result else []),
        warnings=list(dict.fromkeys(notes.warnings + (result.warnings if result else []))),
    )


def _summary(search: _Search, goal: Goal, winner: int | None, span: str) -> str:
    if winner is not None and (result := search.result(winner, "fine")):
        return f"The {_GOALS[goal][3].format(search.sizes[winner])}. {result.summary}"
    best = min(search.seen, key=lambda index: search.seen[index])
    closest = search.result(best, "fine" if search.may_pass(best) else "sketch")
    detail = f" At {search.sizes[best]:g} m, the closest: {closest.summary}" if closest else ""
    return f"No {goal} from {span} passes.{detail}"
