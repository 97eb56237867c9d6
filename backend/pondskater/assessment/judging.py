"""Holds one floater against the limits: in its storm, its everyday sea and its load cases."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from pondskater.assessment.checks import make_check
from pondskater.assessment.gauges import Gauge
from pondskater.assessment.readings import Reading, read, read_curves, read_damage
from pondskater.assessment.result import Check, Damage
from pondskater.design.criteria import Limit
from pondskater.design.quantities import QUANTITIES
from pondskater.design.resolve.scheme import Scheme
from pondskater.environment.wind import Wind
from pondskater.hydrostatics.righting import weakest_axis
from pondskater.notes import Notes, figure
from pondskater.response.analysis import Analysis, in_load_case, in_other_weather
from pondskater.response.stability import Stability
from pondskater.response.statistics import PEAK_FACTOR, expected_maximum

HOURS_IN_A_YEAR = 8766.0
_SURVIVAL = Limit(
    quantity="damaged_freeboard", min=0, source="A flooded hull must keep its deck dry"
)


class Judge:
    def __init__(
        self,
        scheme: Scheme,
        index: int,
        analysis: Analysis,
        damage: Damage | None,
        notes: Notes,
        band: float,
    ) -> None:
        self.band = band
        self.scheme, self.index, self.storm, self.damage, self.notes = (
            scheme,
            index,
            analysis,
            damage,
            notes,
        )
        self._gauges: dict[tuple[int, float], Gauge] = {}

    def gauge(self, analysis: Analysis, duration: float | None = None) -> Gauge:
        factor = PEAK_FACTOR
        if duration is not None:
            factor = expected_maximum(duration, analysis.climate.sea.peak_period / 1.29)
        return self._gauges.setdefault((id(analysis), factor), Gauge(analysis, factor))

    @cached_property
    def cases(self) -> dict[str, Analysis]:
        found, climate = {}, self.storm.climate
        for case in self.scheme.cases:
            own = climate if case.current is None else replace(climate, current=case.current)
            name = case.name if case.name not in found else f"{case.name} {len(found) + 1}"
            found[name] = in_load_case(self.storm, case.bodies[self.index], own)
        return found

    @cached_property
    def everyday(self) -> Analysis | None:
        return (
            None
            if self.scheme.everyday is None
            else in_other_weather(self.storm, self.scheme.everyday)
        )

    @cached_property
    def curves(self) -> list[Stability]:
        """Both ways about the weakest axis, and about the one across it."""
        body = self.storm.body
        if body.upright is None:
            return []
        first = weakest_axis(body.rigid_weight, body.upright)
        self.notes.assume(
            "GZ curves are of the rigid hull, watertight throughout, without load cases."
        )
        return [
            Stability(body, self.storm.climate.wind, first + turn * np.pi / 2)
            for turn in (0, 2, 1, 3)
        ]

    def checks(self) -> list[Check]:
        limits = self.scheme.limits
        if self.damage is not None and all(
            limit.quantity != _SURVIVAL.quantity for limit in limits
        ):
            limits = [*limits, _SURVIVAL]
        return [check for limit in limits for check in self._judge(limit)]

    def _judge(self, limit: Limit) -> list[Check]:
        quantity, kind, name = limit.quantity, QUANTITIES[limit.quantity].kind, self.storm.body.name
        if kind == "curve":
            return [make_check(read_curves(name, self.curves, quantity), limit)]
        if kind == "damage":
            return [make_check(read_damage(name, self.damage, quantity), limit)]
        everyday = (
            self.everyday
            if limit.sea == "everyday" or (kind == "comfort" and not limit.sea)
            else None
        )
        if everyday is None and (
            limit.sea == "everyday" or quantity.startswith(("weighted", "seasick"))
        ):
            self.notes.assume("The site gives no everyday sea, so comfort is judged in its storm.")
        gauge = self.gauge(everyday or self.storm, limit.duration)
        readings = read(gauge, quantity)
        if everyday is not None:
            readings = [reading.within("everyday sea") for reading in readings]
        if limit.duration is not None:
            self.notes.assume(
                f"For the limit on {quantity.replace('_', ' ')}, a peak is the expected maximum in "
                f"{figure(limit.duration)} s: the mean plus {figure(gauge.factor)} standard "
                "deviations."
            )
        checks = [make_check(reading, limit, self.band) for reading in readings]
        if kind != "comfort" and everyday is None and checks:
            for case, analysis in self.cases.items():
                (reading,) = read(self.gauge(analysis, limit.duration), quantity)
                checks.append(make_check(reading.within(case), limit, self.band))
            checks = [
                max(
                    checks,
                    key=lambda c: np.inf if c.utilisation is None else round(c.utilisation, 9),
                )
            ]
        if self.scheme.records is not None and self.storm.dynamics is not None:
            for check, exceeded in zip(checks, self._hours_exceeded(limit), strict=True):
                check.hours_exceeded, check.hours_met = exceeded, HOURS_IN_A_YEAR - exceeded
        return checks

    @cached_property
    def _sea_states(self) -> tuple[np.ndarray, np.ndarray, list[list[Analysis]]]:
        """Solves a grid of periods and heights that spans the records."""
        records, climate = (
            self.scheme.records,
            self.scheme.everyday or replace(self.storm.climate, wind=Wind(0)),
        )
        assert records is not None
        self.notes.assume(
            "Hours per year take each recorded sea from its worst heading, with "
            f"{'the everyday wind' if climate.wind.speed else 'no wind'} and no load case."
        )
        periods = np.unique(np.maximum(records.periods, 0.5))
        count = int(np.log(periods[-1] / periods[0]) / 0.12) + 2
        periods = periods if len(periods) <= count else np.geomspace(periods[0], periods[-1], count)
        heights = max(records.heights.max(), 1e-3) * np.array([0, 0.1, 0.35, 1])
        calm = in_other_weather(self.storm, climate.with_waves(0, periods[0]))
        states = [
            [calm] + [in_other_weather(calm, climate.with_waves(h, t)) for h in heights[1:]]
            for t in periods
        ]
        return periods, heights, states

    def _hours_exceeded(self, limit: Limit) -> list[float]:
        records, (periods, heights, states) = self.scheme.records, self._sea_states
        assert records is not None

        def spare(reading: Reading) -> float:
            if reading.value is None:
                return -1e9
            return (
                reading.value - limit.min
                if limit.min is not None
                else (limit.max or 0) - reading.value
            )

        grid = np.array(
            [
                [
                    list(map(spare, read(self.gauge(state, limit.duration), limit.quantity)))
                    for state in row
                ]
                for row in states
            ]
        )
        by_period = np.array(
            [
                np.interp(np.log(records.periods), np.log(periods), one)
                for one in np.eye(len(periods))
            ]
        )
        by_height = np.array(
            [np.interp(records.heights, heights, one) for one in np.eye(len(heights))]
        )
        exceeded = np.einsum("pr,hr,phc->cr", by_period, by_height, grid) < 0
        return np.minimum(HOURS_IN_A_YEAR * (exceeded @ records.shares), HOURS_IN_A_YEAR).tolist()
