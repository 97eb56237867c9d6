"""Gathers measurements, checks and notes into the result."""

from pondskater.assessment import words
from pondskater.assessment.accuracy import error_band
from pondskater.assessment.buildings import measure_building
from pondskater.assessment.checks import worst_first
from pondskater.assessment.fates import explain_damage, explain_fate
from pondskater.assessment.floaters import measure_case, measure_floater
from pondskater.assessment.flooding import measure_damage
from pondskater.assessment.judging import Judge
from pondskater.assessment.result import Check, Result, Status
from pondskater.assessment.validity import note_method, note_sea
from pondskater.design.resolve.scheme import Scheme
from pondskater.notes import Notes
from pondskater.quality import Quality
from pondskater.response.analysis import Analysis, Fate

_STATUS: dict[Fate, Status] = {
    Fate.SINKS: "sinks",
    Fate.BUCKLES: "unstable",
    Fate.TOPPLES: "unstable",
    Fate.BLOWN_OVER: "unstable",
    Fate.AGROUND: "fail",
}


def assess(scheme: Scheme, analyses: list[Analysis], quality: Quality, notes: Notes) -> Result:
    floaters, buildings, checks, stories = [], {}, [], []
    note_sea(scheme.climate, notes)
    fates, bands = set(), [error_band(each, quality, notes) for each in analyses]
    for number, analysis in enumerate(analyses):
        damage = measure_damage(analysis)
        judge = Judge(scheme, number, analysis, damage, notes, bands[number])
        gauge = judge.gauge(analysis)
        floaters.append(floater := measure_floater(gauge, scheme.scale))
        floater.damage = damage
        floater.load_cases = [
            measure_case(name, judge.gauge(case)) for name, case in judge.cases.items()
        ]
        for index, building in enumerate(analysis.body.buildings):
            buildings[building.name] = measure_building(gauge, index)
        checks += judge.checks()
        note_method(analysis, floater, notes)
        for name, state in [("", analysis), *judge.cases.items()]:
            if state.fate is not Fate.FLOATS:
                story, failures = explain_fate(
                    state, measure_floater(judge.gauge(state), scheme.scale)
                )
                stories.append(f'In the load case "{name}": {story}' if name else story)
                checks, fates = checks + failures, fates | {state.fate}
                break
        if damage is not None and damage.worst.status != "floats" and analysis.fate is Fate.FLOATS:
            stories.append(explain_damage(floater.name, damage))
            fates.add(Fate.SINKS if damage.worst.status == "sinks" else Fate.TOPPLES)
    checks = worst_first(checks)
    status: Status = "pass" if all(check.passed for check in checks) else "fail"
    for fate in reversed(_STATUS):
        status = _STATUS[fate] if fate in fates else status
    return Result(
        status=status,
        quality=quality,
        error_band=max(bands),
        summary=" ".join(stories) or _summary(checks),
        floaters=floaters,
        buildings=[buildings[name] for name in scheme.building_names],
        checks=checks,
        assumptions=notes.assumptions,
        warnings=stories + notes.warnings,
    )


def _summary(checks: list[Check]) -> str:
    if not checks:
        return "It floats upright. None of its limits applies to it."
    first, failed = checks[0], sum(words.outcome(check) == "FAIL" for check in checks)
    if first.value is None:
        return f"Not shown to pass: {words.title(first)} could not be evaluated ({first.where})."
    value = words.amount(first.value, first.unit)
    detail = f"{words.title(first)}: {value}, which must be {words.limit(first)}."
    detail += " That is too close to call." * first.too_close
    if failed:
        return f"Fails {failed} of {len(checks)} checks. The worst is {detail}"
    count = "its one check" if len(checks) == 1 else f"all {len(checks)} checks"
    return f"Passes {count}. The closest is {detail}"
