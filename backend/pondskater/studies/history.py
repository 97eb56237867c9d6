"""Motion in time: an irregular sea, a regular wave, a tsunami or a growing storm."""

import csv
import io
from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field
from scipy import fft
from scipy.interpolate import CubicSpline

from pondskater.api import Solution, solve
from pondskater.assessment.gauges import worst
from pondskater.assessment.result import Record
from pondskater.basics import GRAVITY, Complexes, Floats, directions
from pondskater.design.base import Number, Part, folded
from pondskater.design.design import Design
from pondskater.environment import events
from pondskater.environment.dispersion import wavenumber
from pondskater.errors import DesignError
from pondskater.notes import Notes, figure
from pondskater.quality import Quality
from pondskater.response.analysis import Analysis
from pondskater.response.statistics import PEAK_FACTOR
from pondskater.spreadsheet import as_text
from pondskater.structure.storeys import LAYERS
from pondskater.studies.screening import LABEL, TowerQuery
from pondskater.three_mass.transient import long_wave_forces, march

Event = Literal["irregular", "regular", "tsunami", "storm"]
MOST_STEPS = 1_000_000
_OCEAN_DEPTH = 2000.0
"""The depth that a tsunami crosses where the site gives none (Spiering)."""


class HistoryQuery(Part):
    event: Annotated[Event, BeforeValidator(folded)] = Field(
        default="irregular", description="The event: irregular, regular, tsunami or storm."
    )
    duration: Annotated[Number, Field(gt=0, le=1e6)] | None = Field(
        default=None, description="The time in s."
    )
    step: Annotated[Number, Field(ge=1e-3, le=1e4)] | None = Field(
        default=None, description="The time step in s."
    )
    seed: int = Field(default=0, ge=0, description="The seed of the waves' phases.")
    height: Annotated[Number, Field(gt=0, le=100)] | None = Field(
        default=None, description="The wave's height in m."
    )
    period: Annotated[Number, Field(ge=0.2, le=1e4)] | None = Field(
        default=None, description="The wave's period in s."
    )
    heading: Number | None = Field(
        default=None, description="The heading in degrees; the nearest solved is used."
    )

    def times(self, period: float) -> Floats:
        usual = {
            "irregular": 100 * period,
            "regular": 5 * period,
            "tsunami": period,
            "storm": events.STORM_GROWTH,
        }
        duration = self.duration or usual[self.event]
        step = self.step or max(
            period / {"tsunami": 1000, "storm": 10}.get(self.event, 32), duration / MOST_STEPS
        )
        if not 2 <= duration / step <= MOST_STEPS:
            raise DesignError(
                f"A history takes 2 to {MOST_STEPS:,} steps. Change the duration or the step.",
                "step",
            )
        return step * np.arange(int(duration / step + 1e-9))


class History(Record):
    time: list[float]
    series: dict[str, list[float]] = Field(description="Each named with its unit.")
    assumptions: list[str]
    warnings: list[str]

    def to_csv(self) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerow(["time (s)", *map(as_text, self.series)])
        np.savetxt(
            text,
            np.column_stack([self.time, *self.series.values()]),
            ["%.10g"] + ["%.6g"] * len(self.series),
            ",",
        )
        return text.getvalue()


@dataclass(frozen=True)
class Waves:
    """The incoming wave at the first floater, as harmonics from one or more directions."""

    times: Floats
    frequencies: Floats
    bins: Floats | None
    """Their places in a discrete Fourier series of `length` steps, unless there is only one."""
    length: int
    amplitudes: Complexes
    """(directions, frequencies)."""
    envelope: Floats | float
    heading: int

    def synthesise(self, harmonics: Complexes) -> Floats:
        """From complex amplitudes (frequencies, n) to values (times, n)."""
        if self.bins is None:
            return np.real(np.exp(-1j * np.outer(self.times, self.frequencies)) @ harmonics)
        spectrum = np.zeros((self.length, harmonics.shape[1]), complex)
        # A wave shorter than two steps is still sampled truly, by the bin that it folds onto.
        np.add.at(spectrum, self.bins % self.length, harmonics)
        values = np.real(np.asarray(fft.fft(spectrum, axis=0))[: len(self.times)])
        return values * np.reshape(self.envelope, (-1, 1))


def make_waves(solution: Solution, query: HistoryQuery, notes: Notes) -> Waves:
    analysis, sea = solution.analyses[0], solution.scheme.climate.sea
    if any(each.dynamics is None for each in solution.analyses) or analysis.dynamics is None:
        raise DesignError(f"The design has no motions to follow. {solution.result.summary}")
    curves = solution.result.floaters[0].response_curves
    wanted = np.radians(
        query.heading if query.heading is not None else curves.heading if curves else 0
    )
    heading = worst(np.cos(analysis.headings - wanted))[0]
    notes.assume(
        f"The waves travel towards {np.degrees(analysis.headings[heading]) % 360:.0f}°. There is "
        "no wind."
    )
    notes.assume(
        "Motions are linear and about the still position, with the drag of the site's own sea."
    )
    if query.event in ("irregular", "storm") and (query.height or query.period):
        raise DesignError(
            f"The {query.event} event takes the site's sea. Leave out the height and the period.",
            "height",
        )
    period = query.period or (
        events.TSUNAMI_PERIOD if query.event == "tsunami" else sea.peak_period
    )
    times = query.times(period)
    if query.event == "regular":
        height = query.height or PEAK_FACTOR * sea.significant_height / 2 or 1.0
        notes.assume(f"The wave is {figure(height)} m high, with a period of {figure(period)} s.")
        return Waves(
            times, np.array([2 * np.pi / period]), None, 0, np.array([[height / 2]]), 1.0, heading
        )
    step = times[1]
    length = int(
        fft.next_fast_len(
            max(len(times), int((4 if query.event == "tsunami" else 50) * period / step))
        )
        or 0
    )
    spacing = 2 * np.pi / (length * step)
    sampled = analysis.dynamics.waves.loading.frequencies
    if length > 5 * MOST_STEPS or (
        query.event != "tsunami" and sampled[-1] / spacing > 2 * MOST_STEPS
    ):
        raise DesignError(
            "That history would take too many waves. Shorten it, or take longer steps.", "duration"
        )
    if query.event == "tsunami":
        height, bins = query.height or events.TSUNAMI_HEIGHT, np.arange(length // 2)
        notes.assume(
            f"The tsunami is one crest {height:g} m high, of period {period:g} s. Its current is "
            "not included."
        )
        amplitudes = np.asarray(fft.ifft(events.tsunami(step * np.arange(length), height, period)))[
            bins
        ] * np.where(bins, 2, 1)
        return Waves(
            times, np.maximum(bins, 1e-3) * spacing, bins, length, amplitudes[None], 1.0, heading
        )
    bins = np.arange(int(sampled[0] / spacing) + 1, int(sampled[-1] / spacing) + 1)
    shares, random = analysis.dynamics.waves.fan.weights, np.random.default_rng(query.seed)
    sizes = np.sqrt(2 * spacing * np.outer(shares, sea.spectrum(bins * spacing)))
    envelope = events.storm_growth(times, times[-1]) if query.event == "storm" else 1.0
    return Waves(
        times,
        bins * spacing,
        bins,
        length,
        sizes * np.exp(2j * np.pi * random.random(sizes.shape)),
        envelope,
        heading,
    )


def harmonics(solution: Solution, analysis: Analysis, waves: Waves) -> list[Complexes]:
    """The floater's freedoms, and then with each building's modes: (frequencies, n)."""
    dynamics, first = analysis.dynamics, solution.analyses[0]
    assert dynamics is not None and analysis.still is not None and first.still is not None
    heading = worst(np.cos(analysis.headings - first.headings[waves.heading]))[0]
    parts, frequencies = dynamics.waves.fan.index[heading], waves.frequencies
    parts = parts if len(waves.amplitudes) > 1 else parts[[len(parts) // 2]]
    sampled = dynamics.waves.loading.frequencies
    # A long history has far more waves than it takes to resolve the response.
    nodes = frequencies
    if len(frequencies) > 3000 and frequencies[0] >= sampled[0]:
        nodes = np.interp(
            np.linspace(0, len(sampled) - 1, 6 * len(sampled)), np.arange(len(sampled)), sampled
        )
    offset = (
        analysis.body.origin + analysis.still.flotation - first.body.origin - first.still.flotation
    )
    totals: list[Any] = [0] * (1 + len(analysis.body.buildings))
    for direction, amplitudes in zip(parts, waves.amplitudes, strict=True):
        motion = dynamics.in_regular_waves(heading, nodes, direction)
        reach = directions(dynamics.waves.fan.directions[direction]) @ offset
        arriving = amplitudes * np.exp(
            1j * reach * wavenumber(frequencies, analysis.climate.sea.depth)
        )
        for index, found in enumerate(
            [motion.floater, *map(motion.with_tower, range(len(totals) - 1))]
        ):
            values = (
                found[0, :, :, 0]
                if nodes is frequencies
                else CubicSpline(nodes, found[0, :, :, 0])(frequencies)
            )
            totals[index] = totals[index] + values * arriving[:, None]
    return totals


def history_of(solution: Solution, query: HistoryQuery) -> History:
    notes = Notes(warnings=list(solution.result.warnings))
    waves = make_waves(solution, query, notes)
    squares, columns = waves.frequencies[:, None] ** 2, {"wave (m)": waves.amplitudes.sum(axis=0)}
    if (
        len(waves.times) * (1 + 4 * len(solution.analyses) + 5 * len(solution.result.buildings))
        > 20 * MOST_STEPS
    ):
        raise DesignError(
            "That history has too many values. Shorten it, or take longer steps.", "duration"
        )
    for analysis in solution.analyses:
        assert analysis.dynamics is not None
        name, system, (floater, *towers) = (
            analysis.body.name,
            analysis.dynamics.system,
            harmonics(solution, analysis, waves),
        )
        columns |= {
            f"{name} heave (m)": floater[:, 2],
            f"{name} vertical acceleration (m/s²)": -squares[:, 0] * floater[:, 2],
        }
        columns |= {
            f"{name} {turn} (deg)": floater[:, index] * 180 / np.pi
            for index, turn in [(3, "roll"), (4, "pitch")]
        }
        for building, mount, freedoms in zip(
            analysis.body.buildings, system.mounts, towers, strict=True
        ):
            ends = np.array([0, LAYERS])
            base, top = mount.displacements(mount.tower.chain.storeys.axis[ends], ends) @ freedoms.T
            felt = -squares.T * top[:2] - GRAVITY * mount.leans(ends[1]) @ freedoms.T
            for axis, letter in enumerate("xy"):
                columns[f"{building.name} top deflection {letter} (m)"] = top[axis] - base[axis]
                columns[f"{building.name} top felt acceleration {letter} (m/s²)"] = felt[axis]
            columns[f"{building.name} top vertical acceleration (m/s²)"] = -squares[:, 0] * top[2]
    series = {
        name: waves.synthesise(values[:, None])[:, 0].tolist() for name, values in columns.items()
    }
    return History(
        time=waves.times.tolist(),
        series=series,
        assumptions=notes.assumptions,
        warnings=notes.warnings,
    )


def history(
    design: Design | dict[str, Any],
    event: Event = "irregular",
    *,
    quality: Quality = "fine",
    **options: Any,
) -> History:
    """The motion in time. `options` are duration, step, seed, height, period and heading."""
    query = HistoryQuery(event=event, **options)
    return history_of(solve(design, quality), query)


def screening_history(tower: TowerQuery, query: HistoryQuery) -> History:
    """The lumped model in a tsunami, or in its design wave and wind as they grow from calm."""
    notes = Notes(assumptions=[LABEL])
    model = tower.model(notes)
    if query.event not in ("tsunami", "storm") or model.modes[0][0] <= 0:
        raise DesignError(
            "This method follows a stable tower in a tsunami or a storm only.", "event"
        )
    sea, is_storm = model.sea, query.event == "storm"
    times = query.times(sea.period if is_storm else query.period or events.TSUNAMI_PERIOD)
    step = float(times[1])
    if is_storm:
        swing = events.storm_growth(times, times[-1]) * np.sin(sea.frequency * times)
        # Straight lines between samples of a sine, and differences of one, each lose a known share.
        loss = np.sinc(step / sea.period) ** 4
        wave, forces = swing * sea.wave_height / 2, np.outer(swing / loss, model.forces())
    else:
        wave = events.tsunami(
            times, query.height or events.TSUNAMI_HEIGHT, query.period or events.TSUNAMI_PERIOD
        )
        forces = long_wave_forces(model, wave, step, _OCEAN_DEPTH)
    moved = march(model, step, forces)
    rates = np.pad(np.diff(moved, 2, axis=0) / step**2, ((1, 1), (0, 0)), "edge")
    series = {
        "wave (m)": wave,
        "platform heave (m)": moved[:, 0],
        "platform vertical acceleration (m/s²)": rates[:, 0],
        "platform pitch (deg)": np.degrees(moved[:, 2 * model.count]),
        "top displacement (m)": model.at_the_top(moved),
        "top acceleration (m/s²)": model.at_the_top(rates),
    }
    return History(
        time=times.tolist(),
        series={k: v.tolist() for k, v in series.items()},
        assumptions=notes.assumptions,
        warnings=notes.warnings,
    )
