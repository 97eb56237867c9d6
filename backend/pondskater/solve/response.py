"""The motions in one weather, linearised about each heading's mean pose, and with its drag."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from pondskater.basics import Complexes, Floats, Ints
from pondskater.cache import LruCache
from pondskater.environment.dispersion import wavenumber
from pondskater.model.conditions import Weather
from pondskater.solve.drag import Drag
from pondskater.solve.dynamics import Dynamics
from pondskater.solve.elevation import RelativeElevation
from pondskater.solve.equations import (
    Equations,
    Variation,
    condensed_forces,
    each_frequency,
    most_kept,
)
from pondskater.solve.excitation import Excitation, Waves, gust_excitation, incoming_waves
from pondskater.solve.mean import Mean
from pondskater.solve.statistics import (
    BuildingCovariance,
    Covariance,
    Statistic,
    crossing_rates,
    flattened,
    quadratic_form,
)
from pondskater.solve.system import RIGID, LinearSystem, stiffness_at

_DRAG_ROUNDS = 30
_KEPT_BYTES = 2e7


@dataclass(frozen=True)
class Motion:
    """The response to one excitation, in the shape of its forces."""

    system: LinearSystem
    excitation: Excitation
    harmonics: Complexes
    _arranged: LruCache[Any] = field(default_factory=lambda: LruCache(2), init=False, repr=False)
    """Copies of the last body's harmonics, which each of its buildings would make again."""

    @property
    def frequencies(self) -> Floats:
        return self.excitation.frequencies

    def outputs(self, freedoms: Ints, rows: Floats) -> Complexes:
        """Of rows (k, n) over some of the model's freedoms, in one product."""
        own = np.ascontiguousarray(self.harmonics.transpose(2, 0, 1, 3)[freedoms])
        found = (rows @ own.reshape(len(own), -1).view(float)).view(complex)
        return found.reshape(len(rows), *own.shape[1:]).transpose(1, 2, 0, 3)

    def of_body(self, index: int, building: int | None = None) -> Complexes:
        """One body's freedoms, followed by one of its buildings' own."""
        body = self.harmonics[:, :, self.system.model.freedoms[index]]
        if building is None:
            return body
        return np.concatenate([body, self.of_building(index, building)], axis=2)

    def of_building(self, index: int, building: int) -> Complexes:
        """Its own freedoms."""
        mount, loads = self.system.bodies[index].mounts[building], self.excitation.tower_forces
        coupling, receptance = mount.condensation(self.frequencies)
        own = self.from_body(index, -receptance @ coupling)
        if loads is None:
            return own
        return own + each_frequency(receptance, loads[index][building].harmonics())

    def from_body(self, index: int, matrices: Complexes) -> Complexes:
        """For each frequency, a matrix times one body's freedoms."""
        body = self._arranged.get(
            (index, "by frequency"),
            lambda: np.ascontiguousarray(self.of_body(index).transpose(1, 2, 0, 3)),
        )
        return each_frequency(matrices, body.transpose(2, 0, 1, 3))

    def flat_body(self, index: int) -> Floats:
        return self._arranged.get((index, "flat"), lambda: flattened(self.of_body(index)))


@dataclass(frozen=True, eq=False)
class Response:
    dynamics: Dynamics
    weather: Weather
    waves: Waves
    motions: list[Motion]
    """In the waves, and then in gusts if there is wind."""
    variations: list[Variation]
    """By body: what its mean pose and its drag add for each heading."""
    drags: dict[int, Floats]
    """By floater: each patch's force per speed, in N·s/m: (headings, patches)."""
    is_settled: bool
    """Whether the drag fits the speeds that it leads to."""
    _known: dict[Any, Any] = field(default_factory=dict)
    _raos: LruCache[Motion] = field(
        default_factory=lambda: LruCache(_KEPT_BYTES, lambda motion: motion.harmonics.nbytes)
    )

    @property
    def system(self) -> LinearSystem:
        return self.dynamics.system

    def covariance(
        self,
        index: int,
        building: int | None = None,
        weight: Callable[[Floats], Floats] | None = None,
    ) -> Covariance:
        """Of one body's freedoms, followed by one building's. `weight` scales by frequency."""
        if (key := (index, building, weight)) not in self._known:
            motions, period = self.motions, self.weather.sea.peak_period
            if building is None:
                self._known[key] = Covariance(
                    lambda: ((each.frequencies, each.of_body(index)) for each in motions),
                    period,
                    weight,
                )
            else:
                self._known[key] = BuildingCovariance(
                    self.covariance(index, None, weight),
                    lambda source: motions[source].flat_body(index),
                    lambda: ((m.frequencies, m.of_building(index, building)) for m in motions),
                )
        return self._known[key]

    def of_outputs(self, freedoms: Ints, rows: Floats) -> Covariance:
        """Of rows (k, n) over some of the model's freedoms."""
        return Covariance(
            lambda: ((each.frequencies, each.outputs(freedoms, rows)) for each in self.motions),
            self.weather.sea.peak_period,
        )

    def rise(self, index: int, points: Floats, statistic: Statistic) -> Floats:
        """How far points (n, 3) of a hull, in its own frame, rise and fall: (headings, n), in m."""
        own = self.system.bodies[index]
        rows = own.displacements(own.frame.to_level(points))[:, 2:]
        return np.sqrt(
            np.maximum(self.covariance(index).displacement(rows, statistic)[..., 0, 0], 0)
        )

    def relative_motion(self, index: int, points: Floats, statistic: Statistic) -> Floats:
        """Likewise against the disturbed water at each point."""
        variances, rates = self.relative_moments(index, points)
        squares = statistic.squared_factors(rates, self.weather.sea.peak_period)
        return np.sqrt(np.maximum((squares[..., None] * variances).sum(axis=0), 0))

    def relative_moments(self, index: int, points: Floats) -> tuple[Floats, Floats]:
        """From the waves and the gusts: variances (2, headings, n), and rates (2, headings)."""
        if (key := (index, points.tobytes())) not in self._known:
            own, moment = self.system.bodies[index], self.covariance(index).moment
            rows = own.displacements(own.frame.to_level(points))[:, 2]
            variances = quadratic_form(moment(0).reshape(-1, own.size, own.size), rows[:, None])
            variances = variances.reshape(2, -1, len(points))
            rate_variances = (moment(2) * (rows.T @ rows)).sum(axis=(2, 3))
            if self.weather.sea.significant_height > 0:
                variances[0], rates = self.relative_elevation(index, points).moments()
                rate_variances[0] = rates.sum(axis=1)
            self._known[key] = variances, crossing_rates(variances.sum(axis=2), rate_variances)
        return self._known[key]

    def relative_elevation(self, index: int, points: Floats) -> RelativeElevation:
        """Of the water over points of a hull."""
        own, water = self.system.bodies[index], self.dynamics.water
        points = own.frame.to_level(points)
        places, rises = (points + self.system.offset(index))[:, :2], own.displacements(points)[:, 2]
        return RelativeElevation(water, self.waves, self._wave_motions, index, places, rises)

    @cached_property
    def _wave_motions(self) -> Floats:
        harmonics = self.motions[0].harmonics.transpose(1, 0, 3, 2)
        found = np.empty((*harmonics.shape[:3], 2, harmonics.shape[3]), np.float32)
        found[..., 0, :], found[..., 1, :] = np.real(harmonics), np.imag(harmonics)
        return found

    def rao(self, heading: int, frequencies: Floats, direction: int | None = None) -> Motion:
        """The response to waves of unit amplitude from one heading, with the sea state's drag.

        `direction` is one of those that the heading spreads over. By default it is the middle one.
        """
        dynamics, spreading = self.dynamics, self.waves.spreading
        if direction is None:
            direction = int(spreading.index[heading, spreading.index.shape[1] // 2])
        forces = dynamics.water.excitation(frequencies, [direction])[:, 0]
        for index, drag in self.drags.items():
            patches, start = dynamics.water.patches[index], self.variations[index].start
            flow = patches.water_velocity(
                frequencies, spreading.directions[[direction]], self.weather.sea.depth
            )
            forces[:, start : start + RIGID] += flow[0] * drag[heading] @ patches.motions
        harmonics = np.empty((*forces.shape, 1), complex)
        count = 1 + len(frequencies) * forces.shape[1] ** 2 // 2_000_000
        for which in np.array_split(np.arange(len(frequencies)), min(count, len(frequencies))):
            matrices, rate = dynamics.impedance(frequencies[which]), frequencies[which, None, None]
            for each in self.variations:
                own = each.stiffness[heading] - 1j * rate * each.damping[heading]
                matrices[:, each.freedoms, each.freedoms] += own
            harmonics[which] = np.linalg.solve(matrices, forces[which, :, None])
        return Motion(self.system, Excitation(frequencies, harmonics[None]), harmonics[None])

    def curves(self, heading: int, frequencies: Floats, direction: int | None = None) -> Motion:
        """Likewise, and kept for a while for the next body that asks."""
        key = (heading, direction, frequencies.tobytes())
        return self._raos.get(key, lambda: self._reusing(heading, frequencies, direction))

    def _reusing(self, heading: int, frequencies: Floats, direction: int | None) -> Motion:
        """A long-crested sea has been solved at most of the frequencies that a curve asks for."""
        solved, amplitudes = self.waves.frequencies, self.waves.amplitudes
        nearest = np.searchsorted(solved, frequencies).clip(max=len(solved) - 1)
        known = (solved[nearest] == frequencies) & (amplitudes[nearest, 0] > 1e-100)
        if amplitudes.shape[1] > 1 or known.all() or not known.any():
            return self.rao(heading, frequencies, direction)
        harmonics = np.empty((1, len(frequencies), self.system.model.size, 1), complex)
        harmonics[0, known] = self.motions[0].harmonics[heading, nearest[known]]
        harmonics[0, known] /= amplitudes[nearest[known], None]
        harmonics[:, ~known] = self.rao(heading, frequencies[~known], direction).harmonics
        return Motion(self.system, Excitation(frequencies, harmonics), harmonics)

    def arrival(self, index: int, frequencies: Floats, direction: float) -> Complexes:
        """The incoming wave at a body's centre, for unit waves that travel towards `direction`."""
        reach = self.system.offset(index)[:2] @ [np.cos(direction), np.sin(direction)]
        return np.exp(1j * reach * wavenumber(frequencies, self.weather.sea.depth))


def respond(
    dynamics: Dynamics,
    weather: Weather,
    means: list[Mean],
    waves: Waves | None = None,
    drag_of: type[Drag] | None = None,
) -> Response:
    """`means` are those of all the group's assemblies, in this weather.

    With none, the motions are about the still position, in the waves alone. A wake brings its own
    `waves`, and its own way to linearise the drag.
    """
    system, sea = dynamics.system, weather.sea
    variations = _about_mean_poses(system, means, len(dynamics.headings))
    resonances = dynamics.resonances(variations)
    length = 2 * max(
        np.linalg.norm((own.hull.vertices + system.offset(index))[:, :2], axis=1).max()
        for index, own in enumerate(system.bodies[: len(system.model.floaters)])
    )
    waves = waves or incoming_waves(
        sea, dynamics.spreading, float(length), resonances, dynamics.step
    )
    in_waves = _Iteration(dynamics, variations, waves, partial(drag_of or Drag, sea=sea))
    motion, used, is_settled = in_waves.motion(waves.excitation(dynamics.water))
    motions, coefficients = [motion], {i: drag.coefficients for i, drag in in_waves.drags.items()}
    if weather.wind.speed > 0 and means:
        # Gusts get a drag of their own. The waves' would damp them, and flatter a higher sea.
        gusts = gust_excitation(system, means, weather.wind, resonances, dynamics.step)
        in_gusts = _Iteration(dynamics, variations, waves, partial(Drag, sea=sea, is_moving=False))
        motion, _, settles = in_gusts.motion(gusts)
        motions, is_settled = [*motions, motion], is_settled and settles
    return Response(dynamics, weather, waves, motions, used, coefficients, is_settled)


class _Iteration:
    """Solves again and again, until the drag fits the speeds that it leads to."""

    def __init__(
        self, dynamics: Dynamics, springs: list[Variation], waves: Waves, drag: Callable[..., Drag]
    ) -> None:
        self._dynamics, self._springs, self._waves, self._drag = dynamics, springs, waves, drag
        self.drags: dict[int, Drag] = {}

    def motion(self, excitation: Excitation) -> tuple[Motion, list[Variation], bool]:
        """The motion, the variations that gave it, and whether the drag settled."""
        dynamics, patches = self._dynamics, self._dynamics.water.patches
        frequencies, forces = excitation.frequencies, condensed_forces(dynamics.system, excitation)
        # A city's equations are too many to keep, so its drag is fitted on some frequencies only.
        stride = -(-len(frequencies) // most_kept(forces.shape[2]))
        some, waves = slice(stride // 2, None, stride), self._waves.thinned(stride)
        self.drags = {index: self._drag(each, waves=waves) for index, each in patches.items()}
        variations = self._damped(excitation)
        part = forces if stride == 1 else np.sqrt(stride) * forces[:, some]
        equations, found = Equations(dynamics.impedance, frequencies[some], part, variations), None
        for step in range(_DRAG_ROUNDS + 1):
            found = equations.solve(variations, _pushes(equations, self.drags.items()), found)
            speeds = {
                index: drag.speeds(frequencies[some], found[:, :, equations.rigid[index]])
                for index, drag in self.drags.items()
            }
            is_settled = all(self.drags[index].fits(each) for index, each in speeds.items())
            if is_settled or step == _DRAG_ROUNDS:
                if stride > 1:
                    equations = Equations(dynamics.impedance, frequencies, forces, variations)
                    whole = (
                        (index, self._drag(patches[index], waves=self._waves).fitted_as(drag))
                        for index, drag in self.drags.items()
                    )
                    found = equations.solve(variations, _pushes(equations, whole), None)
                motion = Motion(dynamics.system, excitation, equations.completed(found))
                return motion, variations, is_settled
            for index, each in speeds.items():
                self.drags[index].refit(each, is_first=not step)
            variations = self._damped(excitation)
        raise AssertionError("The last round returns.")

    def _damped(self, excitation: Excitation) -> list[Variation]:
        found = []
        for index, each in enumerate(self._springs):
            damping = each.damping.copy()
            damping[:, :RIGID, :RIGID] += self.drags[index].damping if index in self.drags else 0
            damping[:, :RIGID, :RIGID] += excitation.damping[index] if excitation.damping else 0
            found.append(replace(each, damping=damping))
        return found


def _pushes(equations: Equations, drags: Iterable[tuple[int, Drag]]) -> Complexes | None:
    """Of the moving water, on the varied freedoms."""
    pushed = None
    for index, drag in drags:
        if isinstance(forces := drag.forces, np.ndarray):
            if pushed is None:
                shape = (*forces.shape[:2], len(equations.varied), forces.shape[3])
                pushed = np.zeros(shape, complex)
            pushed[:, :, equations.rigid[index]] = forces
    return pushed


def _about_mean_poses(system: LinearSystem, means: list[Mean], headings: int) -> list[Variation]:
    """By body: how much stiffer it is at each heading's mean pose than when still."""
    none = np.zeros((headings, RIGID, RIGID))
    found = {i: Variation(own.start, none, none) for i, own in enumerate(system.model.freedoms)}
    for mean in means:
        still = mean.still
        assert still.poses is not None
        for own, index in enumerate(still.members):
            change = stiffness_at(still, own, mean.poses, mean.loads)
            change -= stiffness_at(still, own, still.poses, None)
            size = change.shape[-1] if still.model.is_moored([own]) else RIGID
            found[index] = Variation(
                system.model.freedoms[index].start,
                change[:, :size, :size],
                np.zeros((headings, size, size)),
            )
    return [found[index] for index in range(len(system.bodies))]
