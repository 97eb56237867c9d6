"""The response to a wake. It is a known train of waves, so its maxima are found in time."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace

import numpy as np

from pondskater.basics import Complexes, Floats, Ints
from pondskater.environment.dispersion import wavenumber
from pondskater.environment.wakes import ENVELOPE, Wake
from pondskater.model.conditions import Weather
from pondskater.solve.drag import Drag
from pondskater.solve.dynamics import Dynamics
from pondskater.solve.excitation import Waves
from pondskater.solve.mean import Mean
from pondskater.solve.response import Response, respond
from pondskater.solve.statistics import Covariance, Statistic, largest_deviation

_REPEAT = 192
"""The periods after which the Fourier series repeats the train. Its ringing has died by then."""
_REACH = 4.0
"""Of the frequencies either side of the wake's, in standard deviations of its spectrum."""
_STEPS = 512
"""In one repeat. They sample the envelope, and not the single waves."""
_AS_RANDOM = 8 / (3 * np.pi) / np.sqrt(8 / np.pi)
"""The standard deviation of a random speed that has the drag of a harmonic one of amplitude 1."""


class _TrainDrag(Drag):
    """Takes as much energy over the whole train as the quadratic drag does."""

    def speeds(self, frequencies: Floats, motions: Complexes) -> Floats:
        assert self._water is not None
        own = (-1j * frequencies[:, None] * motions[..., 0]).transpose(0, 2, 1)
        through = (self._water - self._patches.motions @ own).astype(np.complex64)
        sizes = np.abs(np.fft.fft(through, _STEPS // 4))
        squares = sizes**2
        found = (squares * sizes).sum(axis=2) / np.maximum(squares.sum(axis=2), 1e-20)
        return np.maximum(_AS_RANDOM * found.astype(float), 1e-6)


class TrainCovariance(Covariance):
    """Gives the ellipse that some outputs trace when they are largest, whatever the statistic."""

    def __init__(self, frequencies: Floats, harmonics: Complexes, period: float) -> None:
        """`harmonics` are Fourier coefficients: (headings, frequencies, n, 1)."""
        super().__init__(lambda: [(frequencies, harmonics)], period)
        self.frequencies = frequencies
        self.harmonics = harmonics[..., 0]

    def of_freedoms(self, rows: Floats, statistic: Statistic) -> Floats:
        """When the outputs (k, n) are largest, widened to reach the peak along each of their axes.

        Heave peaks with the train, and a resonant roll some waves later.
        """
        envelopes = np.fft.fft(self.harmonics, _STEPS, axis=1)
        when = (np.abs(envelopes @ rows.T) ** 2).sum(axis=2).argmax(axis=1)
        then = envelopes[np.arange(self.headings), when]
        moment = self.moment(0)[0]
        variances, axes = np.linalg.eigh(rows @ moment @ rows.T)
        ways = rows.T @ axes
        peaks = (np.abs(envelopes @ ways) ** 2).max(axis=1, keepdims=True)
        missing = (peaks - np.abs(then[:, None] @ ways) ** 2).clip(0)
        floor = 1e-12 * variances[:, -1:] + 1e-300
        shapes = moment @ ways / np.maximum(variances, floor)[:, None]
        ellipse = np.real(then[:, :, None] * then[:, None].conj())
        return ellipse + shapes * missing @ shapes.transpose(0, 2, 1)

    def displacement(self, rows: Floats, statistic: Statistic) -> Floats:
        return _widest_ellipses(self._outputs(rows))

    def damped(self, springs: Floats, dampers: Floats, statistic: Statistic) -> Floats:
        rates = -1j * self.frequencies * self._outputs(dampers)
        return _widest_ellipses(self._outputs(springs) + rates)

    def _outputs(self, rows: Floats) -> Complexes:
        """(headings, ..., k, frequencies)."""
        return np.moveaxis(np.tensordot(self.harmonics, rows, (2, -1)), 1, -1)


def _widest_ellipses(outputs: Complexes) -> Floats:
    """From Fourier coefficients (headings, ..., k, frequencies) to (headings, ..., k, k)."""
    found = []
    for each in outputs:
        envelopes = np.moveaxis(np.fft.fft(each, _STEPS), -1, 0)
        ellipses = np.real(envelopes[..., :, None] * envelopes[..., None, :].conj())
        sizes = np.trace(ellipses, axis1=-2, axis2=-1)
        sizes = largest_deviation(ellipses) if each.shape[-2] == 2 else sizes
        when = sizes.argmax(axis=0)[None, ..., None, None]
        found.append(np.take_along_axis(ellipses, when, axis=0)[0])
    return np.array(found)


@dataclass(frozen=True, eq=False)
class WakeResponse(Response):
    """Its harmonics are the Fourier coefficients of the motion."""

    def _train(self, harmonics: Complexes) -> TrainCovariance:
        return TrainCovariance(self.waves.frequencies, harmonics, self.weather.sea.peak_period)

    def covariance(
        self,
        index: int,
        building: int | None = None,
        weight: Callable[[Floats], Floats] | None = None,
    ) -> Covariance:
        if (key := (index, building, weight)) not in self._known:
            harmonics = self.motions[0].of_body(index, building)
            if weight is not None:
                harmonics = harmonics * weight(self.waves.frequencies)[:, None, None]
            self._known[key] = self._train(harmonics)
        return self._known[key]

    def of_outputs(self, freedoms: Ints, rows: Floats) -> Covariance:
        return self._train(self.motions[0].outputs(freedoms, rows))

    def relative_motion(self, index: int, points: Floats, statistic: Statistic) -> Floats:
        if (key := ("train", index, points.tobytes())) not in self._known:
            harmonics = (
                self.relative_elevation(index, points).harmonics()[:, :, 0].transpose(1, 2, 0)
            )
            heights = [np.abs(np.fft.fft(each, _STEPS)).max(axis=1) for each in harmonics]
            self._known[key] = np.array(heights, float)
        return self._known[key]


def respond_to_wake(
    dynamics: Dynamics, weather: Weather, wake: Wake, means: list[Mean]
) -> WakeResponse:
    """A wake is long-crested, whatever the sea is."""
    step, count = 2 * np.pi / wake.period / _REPEAT, int(_REACH * _REPEAT / (2 * np.pi * ENVELOPE))
    frequencies = step * (_REPEAT + np.arange(-count, count + 1))
    index = dynamics.spreading.index
    waves = Waves(
        frequencies,
        wavenumber(frequencies, weather.sea.depth),
        replace(dynamics.spreading, index=index[:, [index.shape[1] // 2]], weights=np.ones(1)),
        step * wake.spectrum(frequencies)[:, None],
    )
    found = respond(dynamics, weather, means, waves, _TrainDrag)
    return WakeResponse(**{each.name: getattr(found, each.name) for each in fields(found)})
