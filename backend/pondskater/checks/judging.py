"""Takes one group through all its conditions, one at a time, and keeps what the result needs."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from pondskater.checks.accuracy import error_band
from pondskater.checks.checks import Finding, Rule, Tally, make_check
from pondskater.checks.failures import (
    Failure,
    failures_of,
    flooding_failures,
    gravest,
)
from pondskater.checks.figures import worst_of
from pondskater.checks.floaters import describe_case, extreme_of
from pondskater.checks.meter import Meter
from pondskater.checks.registry import Scope
from pondskater.checks.result import CaseResult, ConditionResult
from pondskater.checks.strength import with_strength
from pondskater.checks.validity import note_condition
from pondskater.model.conditions import Condition, Weather
from pondskater.notes import Notes
from pondskater.parallel import checkpoint
from pondskater.quality import Quality
from pondskater.solve.state import Afloat, Solver
from pondskater.solve.statistics import PEAK
from pondskater.structure.mooring import Line


@dataclass
class Judge:
    """A large design's conditions do not all fit in memory, so only the base loading's are kept."""

    solver: Solver
    rules: list[Rule]
    quality: Quality
    notes: Notes
    say: Callable[[str], None]
    describes: bool = True
    """Whether to find the figures of each load case and broken line too, which no check reads."""
    is_solved: bool = True
    """Whether every loading has its motions in the storm, at every water level."""
    tally: Tally = field(default_factory=Tally)
    failures: list[Failure] = field(default_factory=list)
    conditions: list[ConditionResult] = field(default_factory=list)
    bases: list[tuple[Meter, ConditionResult]] = field(default_factory=list)
    """The base loading in the storm, at each water level."""
    cases: dict[int, list[CaseResult]] = field(default_factory=dict)
    """By loading, for each floater."""
    with_one_broken: dict[int, list[tuple[float | None, float | None]]] = field(
        default_factory=dict
    )
    """By mooring: its peak and extreme tension with each line broken, in the base loading."""
    band: float = 0.0
    doubts: Notes = field(default_factory=Notes)
    """Why the widest band of any condition is so wide."""

    def judge_all(self) -> None:
        site = self.solver.environment
        for level in site.levels:
            base: Afloat | None = None
            for number, loading in enumerate(self.solver.group.loadings):
                afloat = self.solver.afloat(
                    Condition(loading, level, loading.weather or site.storm), base
                )
                if loading.combination:
                    self._judge(afloat)[0].release()
                    continue
                base = base or afloat
                storm, result = self._judge(afloat)
                self.is_solved &= all(each.tilts(PEAK) is not None for each in storm.floaters)
                if afloat is base:
                    self.bases.append((storm, result))
                elif self.describes:
                    own = [
                        with_strength(describe_case(each), each, extreme_of(each))
                        for each in storm.floaters
                    ]
                    self.cases[number] = worst_of([self.cases.get(number, own), own])
                self._break_lines(afloat, storm, afloat is base and self.describes)
                if afloat is not base:
                    storm.release()
        for words in self.doubts.warnings:
            self.notes.warn(words)
        for words in self.doubts.assumptions:
            self.notes.assume(words)

    def _break_lines(self, intact: Afloat, storm: Meter, is_described: bool) -> None:
        for number, line in enumerate(intact.model.moorings):
            if not isinstance(line, Line):
                continue
            condition = replace(intact.condition, broken=number)
            # What fails even with all its lines has been told already.
            meter, _ = self._judge(self.solver.afloat(condition, intact), any(storm.state.failures))
            others = [each for each in range(len(intact.model.moorings)) if each != number]
            for other, own in zip(others, meter.moorings, strict=True):
                if is_described and line.body in own.still.members:
                    tensions = [own.reached(each) for each in (PEAK, extreme_of(own.on))]
                    self.with_one_broken.setdefault(other, []).append((tensions[0], tensions[1]))
            meter.release()

    def _judge(self, afloat: Afloat, is_told: bool = False) -> tuple[Meter, ConditionResult]:
        """In the storm, and in any other weather that a rule asks for. Returns the storm's."""
        is_broken, storm = afloat.condition.broken is not None, afloat.condition.weather
        rules = [r for r in self.rules if (r.quantity.scope is Scope.BROKEN_LINE) == is_broken]
        found = []
        for weather, own in self._weathers(afloat, rules).items():
            checkpoint()
            meter = Meter(afloat.in_weather(weather))
            if afloat.condition.circumstances or weather != storm:
                self.say(f"Solving {meter.state.condition.name}")
            whole = [rule for rule in own if rule.quantity.scope is not Scope.FLOODED]
            failures = failures_of(meter)
            if afloat.condition.loading.combination:
                # Factored loads are a test, and not what happens to the design.
                failures = [replace(each, status="fail") for each in failures]
            band = self._note(meter)
            name = meter.state.condition.name
            found.append((meter, self._record(meter, whole, failures, name, band)))
            self.failures += [] if is_told else failures
            floods = any(body.damage != "none" for body in afloat.model.floaters)
            if flooded := [rule for rule in own if rule not in whole]:
                self.failures += (lost := flooding_failures(meter))
                name = ", ".join([*afloat.condition.circumstances, "flooded", "calm water"])
                self._record(meter, flooded, lost, name * floods, 0.0)
            if len(found) > 1:
                found.pop()[0].release()
        return found[0]

    def _weathers(self, afloat: Afloat, rules: list[Rule]) -> dict[Weather, list[Rule]]:
        """The storm first, each with the rules that are judged in it."""
        site, loading = self.solver.environment, afloat.condition.loading
        found: dict[Weather, list[Rule]] = {afloat.condition.weather: []}
        for rule in rules:
            weathers = [loading.weather] if loading.weather else [rule.weather, *site.wakes]
            for weather in (each for each in weathers if rule.applies(loading, each)):
                found.setdefault(weather, []).append(rule)
                acting = replace(afloat.condition, weather=weather).acting
                is_read = rule.quantity.follows_the_sea and rule.quantity.scope is Scope.WEATHER
                if is_read and not weather.is_steady and (lull := site.lull(acting)):
                    found.setdefault(lull, []).append(rule)
        return found

    def _note(self, meter: Meter) -> float:
        """Notes what is doubtful in a condition, and returns its error band."""
        doubts = Notes()
        band = error_band(meter, self.quality, doubts)
        if band > self.band:
            self.band, self.doubts = band, doubts
        note_condition(meter, self.notes)
        return band

    def _record(
        self, meter: Meter, rules: list[Rule], failures: list[Failure], name: str, band: float
    ) -> ConditionResult:
        state, checks = meter.state, []
        for rule in rules:
            for reading in rule.quantity.read(meter, rule.statistic):
                if not (reading.is_optional and rule.is_usual):
                    checks.append(make_check(reading, rule, state.condition, state.headings, band))
                    self.tally.add(Finding(checks[-1], rule, reading, self.solver, state.condition))
        used = [check.utilisation for check in checks if check.utilisation is not None]
        result = ConditionResult(
            name=name,
            status=gravest(failures, checks),
            utilisation=None if failures else max(used, default=None),
        )
        self.conditions += [result] if name else []
        return result
