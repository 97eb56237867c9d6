"""The whole path: a design in, a result out."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from pondskater.checks.checks import Finding, rules_for
from pondskater.checks.meter import BodyMeter
from pondskater.checks.registry import Scope, quantities
from pondskater.checks.result import Result
from pondskater.checks.verdict import Judgement, assess, judge_only
from pondskater.design.criteria import DEFAULT_SET, Limit, combinations_of, limits_of
from pondskater.design.design import Design
from pondskater.design.workload import refuse_too_much
from pondskater.errors import DesignError
from pondskater.model.conditions import Condition
from pondskater.model.resolve import Demands, Problem, resolve
from pondskater.notes import Notes
from pondskater.parallel import single_threaded_blas
from pondskater.quality import RESOLUTIONS, Quality
from pondskater.solve.state import Solver

Progress = Callable[[str], None]


@dataclass(frozen=True)
class Solution:
    """A result with the working behind it, from which drawings and advice are made."""

    design: Design
    problem: Problem
    limits: list[Limit]
    result: Result
    findings: list[Finding]
    bodies: list[BodyMeter]
    """The floaters in the design's order, and then the bases of buildings that span several.
    They are in the base loading and the storm, at the worse water level."""
    water_level: float
    """The height in metres at which the water is drawn."""

    @property
    def floaters(self) -> list[BodyMeter]:
        return self.bodies[: len(self.result.floaters)]


def check(
    design: Design | dict[str, Any],
    quality: Quality = "fine",
    *,
    progress: Progress | None = None,
) -> Result:
    """Solves a design in every condition, and judges it against its criteria.

    A design that sinks or capsizes gets a result. Only input that cannot be solved raises
    `DesignError`. `progress` is called with a few words as each stage begins.
    """
    return solve(design, quality, progress).result


def as_design(design: Design | dict[str, Any]) -> Design:
    return design if isinstance(design, Design) else Design.from_dict(design)


def solve(
    design: Design | dict[str, Any], quality: str, progress: Progress | None = None
) -> Solution:
    if quality != "sketch" and quality != "fine":
        raise DesignError(f'The quality "{quality}" is unknown. Use sketch or fine.', "quality")
    design, say = as_design(design), progress or (lambda _: None)
    with single_threaded_blas():
        notes = design.reading_notes()
        problem, limits, solvers = _prepared(design, quality, notes, say)
        rules = rules_for(limits, problem.environment)
        verdict = assess(problem, solvers, rules, quality, notes, say)
    return Solution(
        design,
        problem,
        limits,
        verdict.result,
        verdict.findings,
        verdict.bodies,
        verdict.water_level,
    )


def judge(design: Design | dict[str, Any], quality: Quality) -> Judgement:
    """The same checks as `check` gives, and sooner, for searches that read nothing else."""
    with single_threaded_blas():
        problem, limits, solvers = _prepared(as_design(design), quality, Notes(), lambda _: None)
        return judge_only(solvers, rules_for(limits, problem.environment), quality)


def _prepared(
    design: Design, quality: Quality, notes: Notes, say: Progress
) -> tuple[Problem, list[Limit], list[Solver]]:
    refuse_too_much(design, quality)
    limits = limits_of(design.criteria or DEFAULT_SET)
    limited = [quantities()[limit.quantity] for limit in limits]
    demands = Demands(
        flooding=any(each.scope is Scope.FLOODED for each in limited),
        bending=any(each.needs_bending for each in limited),
        compartments=any(each.needs_compartments for each in limited),
        combinations=tuple(combinations_of(design.criteria or DEFAULT_SET)),
    )
    say("Reading the geometry")
    problem = resolve(design, notes, RESOLUTIONS[quality], demands)
    if design.criteria is None:
        notes.assume(
            f'Criteria: the set "{DEFAULT_SET}", which is "spiering" with survival at the '
            "storm's maximum."
        )
    whole = problem.whole
    say(f'Solving "{whole.label(range(len(whole.bodies)))}" in its waves and wind')
    site = (problem.environment, RESOLUTIONS[quality], problem.records is not None)
    solvers = [_with_tuned_dampers(Solver(group, *site), say) for group in problem.groups]
    return problem, limits, solvers


def _with_tuned_dampers(solver: Solver, say: Progress) -> Solver:
    """They are tuned for the base loading, in the sea in which comfort is judged."""
    group, site = solver.group, solver.environment
    dampers = [each.tower.damper for body in group.model.bodies for each in body.buildings]
    if not any(each and each.tuning is None for each in dampers):
        return solver
    from pondskater.solve.tuning import with_tuned_dampers

    say("Tuning the dampers")
    for level in reversed(site.levels):
        condition = Condition(group.loadings[0], level, site.everyday or site.storm)
        if (locked := solver.afloat(condition).in_weather(condition.weather).response) is not None:
            return replace(solver, group=with_tuned_dampers(group, locked))
    return solver
