"""Gathers every group's figures, checks and notes into the result."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import TypeVar

from pondskater.checks import words
from pondskater.checks.bill import describe_bill
from pondskater.checks.checks import Finding, Rule, rank, reported
from pondskater.checks.codes import note_codes
from pondskater.checks.failures import GRAVEST_FIRST, Failure, gravest
from pondskater.checks.figures import Figures, describe
from pondskater.checks.floaters import describe_position
from pondskater.checks.hours import HOURS_IN_A_YEAR, hours_exceeded
from pondskater.checks.judging import Judge
from pondskater.checks.meter import BodyMeter, Meter
from pondskater.checks.result import (
    Check,
    ConditionResult,
    MooringResult,
    RecordsResult,
    Result,
    Status,
)
from pondskater.checks.strength import note_strength
from pondskater.checks.undermining import note_rules, note_site
from pondskater.checks.validity import note_figures, note_method
from pondskater.checks.weights import blame_estimates, list_weights
from pondskater.model.conditions import STORM
from pondskater.model.resolve import Problem
from pondskater.notes import Notes
from pondskater.quality import Quality
from pondskater.solve.state import Solver

_MOST_CURVES = 3
"""Of many floaters, the first few get response curves."""
Named = TypeVar("Named")


@dataclass(frozen=True)
class Verdict:
    result: Result
    findings: list[Finding]
    """What lies behind each of the result's checks that has a limit."""
    bodies: list[BodyMeter]
    """In the design's order: the base loading in the storm, at the worse water level."""
    water_level: float
    """The height in metres at which the water is drawn."""


@dataclass(frozen=True)
class Judgement:
    """A result's checks, without its figures and its words."""

    status: Status
    checks: list[Check]
    error_band: float
    is_solved: bool
    """Whether every loading has its motions in the storm."""


def judge_only(solvers: list[Solver], rules: list[Rule], quality: Quality) -> Judgement:
    judges = [Judge(each, rules, quality, Notes(), lambda _: None, False) for each in solvers]
    for judge in judges:
        judge.judge_all()
        for meter, _ in judge.bases:
            meter.release()
    findings = reported([each for judge in judges for each in judge.tally.findings()])
    return _judgement(judges, findings)


def _judgement(judges: list[Judge], findings: list[Finding]) -> Judgement:
    failures = _told_once(judges)
    checks = [each.check for each in findings] + [each.check for each in failures if each.check]
    checks.sort(key=rank)
    band, is_solved = max(each.band for each in judges), all(each.is_solved for each in judges)
    return Judgement(gravest(failures, checks), checks, band, is_solved)


def assess(
    problem: Problem,
    solvers: list[Solver],
    rules: list[Rule],
    quality: Quality,
    notes: Notes,
    say: Callable[[str], None],
) -> Verdict:
    note_site(problem, notes)
    judges = [Judge(solver, rules, quality, notes, say) for solver in solvers]
    shown, figures, findings = [], [], []
    with_curves = {body.name for body in problem.whole.floaters[:_MOST_CURVES]}
    for judge in judges:
        judge.judge_all()
        levels = [meter for meter, _ in sorted(judge.bases, key=lambda pair: _gravity(pair[1]))]
        shown += levels[0].bodies
        figures.append(_figures(judge, levels, with_curves, problem.scale))
        note_method(levels[0], notes)
        findings += _findings(judge, levels, problem)
        for meter in levels:
            meter.release()
    findings = reported(findings)
    note_rules(rules, findings, problem.environment, notes)
    note_codes(findings, problem.environment, notes)

    whole, failures = problem.whole, _told_once(judges)
    order = {(body.name, type(body)): number for number, body in enumerate(whole.bodies)}
    bodies = sorted(shown, key=lambda own: order[own.body.name, type(own.body)])
    afloat = [own.body.origin[2] + own.frame.centre[2] for own in bodies if own.frame]
    water_level = float(afloat[0]) if afloat else 0.0
    floaters = _in_order([b.name for b in whole.floaters], [f for g in figures for f in g.floaters])
    for floater, own in zip(floaters, bodies, strict=False):
        floater.position = describe_position(own, water_level, problem.scale)

    judgement, stories = _judgement(judges, findings), [each.story for each in failures]
    weights = list_weights(whole, problem.scale)
    blame = blame_estimates(whole, weights, failures, findings)
    result = Result(
        status=judgement.status,
        quality=quality,
        error_band=judgement.error_band,
        summary=blame + (" ".join(stories[:3]) or _summary(judgement.checks)),
        floaters=floaters,
        buildings=_in_order(problem.building_names, [b for g in figures for b in g.buildings]),
        connectors=_in_order(
            [each.name for each in whole.connectors], [c for g in figures for c in g.connectors]
        ),
        moorings=_in_order(
            [each.name for each in whole.moorings], [m for g in figures for m in g.moorings]
        ),
        gangways=[each for group in figures for each in group.gangways],
        checks=judgement.checks,
        conditions=_merged([each for judge in judges for each in judge.conditions]),
        records=problem.records and RecordsResult(**asdict(problem.records.summary)),
        weights=weights,
        assumptions=[],
        warnings=[],
    )
    note_figures(result, whole, problem.environment.levels[0].depth, notes)
    note_strength(result, whole, notes)
    result.quantities = describe_bill(result, whole, problem.prices, notes)
    result.assumptions, result.warnings = notes.assumptions, stories + notes.warnings
    return Verdict(result, findings, bodies, water_level)


def _gravity(condition: ConditionResult) -> tuple[int, float]:
    """The least for the worst."""
    used = condition.utilisation
    return GRAVEST_FIRST.index(condition.status), -(float("inf") if used is None else used)


def _figures(judge: Judge, levels: list[Meter], with_curves: set[str], scale: float) -> Figures:
    figures = describe(levels, with_curves, scale)
    for index, floater in enumerate(figures.floaters):
        floater.load_cases = [each[index] for each in judge.cases.values()]
    for number, tensions in judge.with_one_broken.items():
        _add_broken(figures.moorings[number], tensions)
    return figures


def _add_broken(mooring: MooringResult, tensions: list[tuple[float | None, float | None]]) -> None:
    if all(None not in pair for pair in tensions):
        mooring.peak_with_one_broken = max(peak or 0.0 for peak, _ in tensions)
        mooring.extreme_with_one_broken = max(extreme or 0.0 for _, extreme in tensions)


def _findings(judge: Judge, levels: list[Meter], problem: Problem) -> list[Finding]:
    findings = judge.tally.findings()
    if problem.records is not None and all(each.state.response for each in levels):
        afloat = [each.state.afloat for each in levels]
        hours = hours_exceeded(afloat, judge.rules, problem.records, judge.notes)
        for each in findings:
            if (exceeded := hours.get((each.rule, each.reading.subject))) is not None:
                each.check.hours_exceeded = exceeded
                each.check.hours_met = HOURS_IN_A_YEAR - exceeded
    return findings


def _in_order(names: list[str], records: list[Named]) -> list[Named]:
    by_name: dict[str, list[Named]] = {}
    for record in records:
        by_name.setdefault(record.name, []).append(record)  # type: ignore
    return [by_name[name].pop(0) for name in names]


def _told_once(judges: list[Judge]) -> list[Failure]:
    """The gravest first. The result's conditions name every other one in which they happen."""
    first: dict[tuple[str, str], Failure] = {}
    for each in (failure for judge in judges for failure in judge.failures):
        first.setdefault((each.subject, each.kind), each)
    return sorted(first.values(), key=lambda each: GRAVEST_FIRST.index(each.status))


def _merged(conditions: list[ConditionResult]) -> list[ConditionResult]:
    """Groups share the names of their conditions, and the worst of each name stands for them."""
    by_name: dict[str, ConditionResult] = {}
    for each in conditions:
        by_name[each.name] = min(by_name.get(each.name, each), each, key=_gravity)
    return sorted(by_name.values(), key=_gravity)


def _summary(checks: list[Check]) -> str:
    if not checks:
        return "It floats upright. None of its limits applies to it."
    first, failed = checks[0], sum(words.outcome(check) == "FAIL" for check in checks)
    if first.value is None:
        return f"Not shown to pass: {words.title(first)} could not be evaluated ({first.where})."
    is_plain = first.condition in (STORM, "calm water")
    detail = (
        f"{words.title(first)}{f' ({first.condition})' * (not is_plain)}: {words.value(first)}, "
        f"which must be {words.limit(first)}."
    )
    detail += " That is too close to call." * first.too_close
    if failed:
        return f"Fails {failed} of {len(checks)} checks. The worst is {detail}"
    count = "its one check" if len(checks) == 1 else f"all {len(checks)} checks"
    return f"Passes {count}. The closest is {detail}"
