"""From harmonic responses to standard deviations, peaks and expected maxima."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats

Moment = Callable[[int], Floats]
"""From an order to that spectral moment of some outputs."""
Responses = Iterable[tuple[Floats, Complexes]]
"""The frequencies and the harmonics of the waves' response, and then of the gusts'."""

PEAK_FACTOR = 2.448
"""The amplitude that 5% of waves exceed, in standard deviations: √(−2 ln 0.05)."""
GUST_AVERAGING = 600.0
"""The time in seconds over which the wind's speed is a mean."""
_LEAST_GUST_RATE, _LEAST_GUST_FACTOR = 0.08, 3.0
"""In Hz, and in standard deviations (EN 1991-1-4, B.5 and B.4)."""
_ZERO_CROSSING = 1.29
"""A JONSWAP sea's peak period over its mean period between up-crossings."""


@dataclass(frozen=True)
class Statistic:
    """How far beyond its mean a random motion is taken.

    Without durations that is `factor` standard deviations. With them it is the expected maximum:
    the waves' and the gusts' parts each have their own factor, and add as squares.
    """

    factor: float = PEAK_FACTOR
    wave_duration: float | None = None
    gust_duration: float | None = None

    @classmethod
    def maximum(cls, duration: float) -> "Statistic":
        """In weather that lasts `duration` seconds."""
        return cls(wave_duration=duration, gust_duration=duration)

    @classmethod
    def of_storm(cls, duration: float) -> "Statistic":
        """A storm's wind speed is that of its worst ten minutes."""
        return cls(wave_duration=duration, gust_duration=min(duration, GUST_AVERAGING))

    def squared_factors(self, rates: Floats, peak_period: float) -> Floats:
        """For the waves and the gusts, from their up-crossing rates in Hz: (2, headings)."""
        if self.wave_duration is None or self.gust_duration is None:
            return np.full(rates.shape, self.factor**2)
        cycles = self.wave_duration * np.maximum(rates[0], _ZERO_CROSSING / peak_period)
        gusts = self.gust_duration * np.maximum(rates[1], _LEAST_GUST_RATE)
        return np.array([expected_maximum(cycles), gust_peak_factor(gusts)]) ** 2


RMS, PEAK = Statistic(1.0), Statistic()


def expected_maximum(cycles: Floats) -> Floats:
    """The mean of the largest of so many peaks, in standard deviations (Davenport 1964)."""
    root = np.sqrt(2 * np.log(np.maximum(cycles, 3.0)))
    return root + np.euler_gamma / root


def gust_peak_factor(cycles: Floats) -> Floats:
    """k_p of EN 1991-1-4 (B.4)."""
    root = np.sqrt(2 * np.log(np.maximum(cycles, 3.0)))
    return np.maximum(root + 0.6 / root, _LEAST_GUST_FACTOR)


def crossing_rates(variances: Floats, rate_variances: Floats) -> Floats:
    """In Hz, by Rice's formula."""
    return np.sqrt(np.maximum(rate_variances, 0) / np.maximum(variances, 1e-200)) / (2 * np.pi)


class Covariance:
    """The spectral moments of some freedoms, from which any output that is linear in them follows.

    Methods take outputs as rows (..., k, n), and give their covariances (headings, ..., k, k),
    scaled so that a standard deviation is the statistic that was asked for.
    """

    def __init__(
        self,
        responses: Callable[[], Responses],
        peak_period: float,
        weight: Callable[[Floats], Floats] | None = None,
    ) -> None:
        """A city's `responses` are too many to keep, so they are asked for when they are needed.

        The moments of order 0, 2 and 4 are found at once.
        """
        self.peak_period, self._responses, self._weight = peak_period, responses, weight
        self._moments = self._find(0)
        _, self.headings, _, self.size = self._moments[0].shape

    def moment(self, order: int) -> Floats:
        """From the waves and from the gusts: (2, headings, n, n)."""
        if order not in self._moments:
            self._moments |= self._find(order)
        return self._moments[order]

    def _find(self, lowest: int) -> dict[int, Floats]:
        by_source, orders = [], range(lowest, lowest + 6, 2)
        for frequencies, harmonics in self._responses():
            gains = 1.0 if self._weight is None else self._weight(frequencies) ** 2
            weights = gains * frequencies ** np.array(orders)[:, None]
            weights = np.repeat(weights, 2 * harmonics.shape[3], axis=1)
            by_source.append(self._products(len(by_source), flattened(harmonics), weights))
        by_source += [np.zeros_like(by_source[0])] * (2 - len(by_source))
        return dict(zip(orders, np.stack(by_source, axis=1), strict=True))

    def _products(self, source: int, flat: Floats, weights: Floats) -> Floats:
        return _weighted_products(flat, flat, weights)

    def displacement(self, rows: Floats, statistic: Statistic) -> Floats:
        return self._scaled(self.moment, rows, statistic)

    def by_heading(self, rows: Floats, statistic: Statistic) -> Floats:
        """As `displacement`, where each heading has rows of its own: (headings, ..., k, n)."""
        if np.allclose(rows, rows[0], rtol=0, atol=1e-9 * np.abs(rows).max()):
            return self.displacement(rows[0], statistic)
        headings = np.arange(len(rows))
        return self.displacement(rows, statistic)[headings, headings]

    def acceleration(self, rows: Floats, statistic: Statistic) -> Floats:
        return self._scaled(lambda order: self.moment(order + 4), rows, statistic)

    def felt(self, rows: Floats, leans: Floats, statistic: Statistic) -> Floats:
        """Acceleration along a floor, with the part of gravity that its lean brings in."""
        both = np.concatenate([rows, np.broadcast_to(GRAVITY * leans, rows.shape)], axis=-1)

        def moment(order: int) -> Floats:
            return _in_blocks(self.moment(order + 4), self.moment(order + 2), self.moment(order))

        return self._scaled(moment, both, statistic)

    def damped(self, springs: Floats, dampers: Floats, statistic: Statistic) -> Floats:
        """Of the force in springs and dampers side by side."""
        if not dampers.any():
            return self.displacement(springs, statistic)

        def moment(order: int) -> Floats:
            return _in_blocks(self.moment(order), 0 * self.moment(order), self.moment(order + 2))

        return self._scaled(moment, np.concatenate([springs, dampers], axis=-1), statistic)

    def of_freedoms(self, rows: Floats, statistic: Statistic) -> Floats:
        """The covariance (headings, n, n) of the freedoms, scaled as it is for these outputs."""
        return self._combined(self.moment, rows, statistic)

    def _scaled(self, moment: Moment, rows: Floats, statistic: Statistic) -> Floats:
        return quadratic_form(self._combined(moment, rows, statistic), rows)

    def _combined(self, moment: Moment, rows: Floats, statistic: Statistic) -> Floats:
        """The outputs that are asked for together share one up-crossing rate."""
        variance = moment(0)
        if statistic.wave_duration is None:
            return statistic.factor**2 * variance.sum(axis=0)
        flat = rows.reshape(-1, rows.shape[-1])
        gram, shape = (flat.T @ flat).ravel(), (2, variance.shape[1], -1)
        rates = crossing_rates(*(each.reshape(shape) @ gram for each in (variance, moment(2))))
        squares = statistic.squared_factors(rates, self.peak_period)[..., None, None]
        return squares[0] * variance[0] + squares[1] * variance[1]


class BuildingCovariance(Covariance):
    """Of a body's freedoms and then one building's. All its buildings share the body's part."""

    def __init__(
        self, body: Covariance, of_body: Callable[[int], Floats], own: Callable[[], Responses]
    ) -> None:
        """`of_body` gives the body's harmonics from one source, `flattened`."""
        self._body, self._of_body = body, of_body
        super().__init__(own, body.peak_period, body._weight)

    def moment(self, order: int) -> Floats:
        rows, shared = super().moment(order), slice(self._body.size)
        found = np.empty((2, self.headings, self.size, self.size))
        found[..., shared, shared] = self._body.moment(order)
        found[..., shared.stop :, :] = rows
        found[..., shared, shared.stop :] = rows[..., shared].swapaxes(2, 3)
        return found

    def _products(self, source: int, flat: Floats, weights: Floats) -> Floats:
        parts = [_weighted_products(flat, each, weights) for each in (self._of_body(source), flat)]
        return np.concatenate(parts, axis=3)


def flattened(harmonics: Complexes) -> Floats:
    """(n, headings, the real and imaginary parts of every component of every frequency)."""
    flat = np.ascontiguousarray(harmonics.transpose(2, 0, 1, 3), complex)
    return flat.reshape(*flat.shape[:2], -1).view(float)


def _weighted_products(first: Floats, second: Floats, weights: Floats) -> Floats:
    # Imported here so that a design that sinks is answered without the compiler.
    from pondskater.solve.moment_kernel import sum_products

    moments = np.empty((3, first.shape[1], len(first), len(second)))
    sum_products(first, second, weights, first is second, moments)
    return moments


def _in_blocks(first: Floats, shared: Floats, last: Floats) -> Floats:
    rows = [np.concatenate([first, shared], axis=-1), np.concatenate([shared, last], axis=-1)]
    return np.concatenate(rows, axis=-2)


def quadratic_form(moment: Floats, rows: Floats) -> Floats:
    """rows · moment · rowsᵀ for each heading, with all headings side by side in two products."""
    headings, size, parts = len(moment), moment.shape[-1], rows.shape[-2]
    spread = rows.reshape(-1, size) @ moment.transpose(1, 2, 0).reshape(size, -1)
    found = rows.reshape(-1, 1, parts, size) @ spread.reshape(-1, parts, size, headings)
    return found.transpose(3, 0, 1, 2).reshape(headings, *rows.shape[:-1], parts)


def largest_deviation(covariance: Floats) -> Floats:
    """Along the direction in which it is largest, for covariances of size one or two."""
    first, last = covariance[..., 0, 0], covariance[..., -1, -1]
    shared = covariance[..., 0, 1] if covariance.shape[-1] == 2 else 0
    radius = np.sqrt(((first - last) / 2) ** 2 + shared**2)
    return np.sqrt(np.maximum((first + last) / 2 + radius, 0))


def largest_length(mean: Floats, covariance: Floats) -> Floats:
    """The mean plus one deviation of vectors (..., k), in the worst direction.

    That direction lies between the mean's and the main axis of the motion about it.
    """
    if mean.shape[-1] == 2:
        from pondskater.solve.moment_kernel import longest_in_plane

        given = np.empty((5, *np.broadcast_shapes(mean.shape[:-1], covariance.shape[:-2])))
        given[0], given[1] = mean[..., 0], mean[..., 1]
        given[2], given[3], given[4] = (covariance[..., i, j] for i, j in [(0, 0), (1, 1), (0, 1)])
        return longest_in_plane(given.reshape(5, -1)).reshape(given.shape[1:])
    main = np.linalg.eigh(covariance)[1][..., -1]
    main = main * np.where((main * mean).sum(axis=-1, keepdims=True) < 0, -1, 1)
    steady = mean / np.maximum(np.linalg.norm(mean, axis=-1, keepdims=True), 1e-300)
    shares = np.linspace(0, 1, 7)[:, None]
    ways = shares * main[..., None, :] + (1 - shares) * steady[..., None, :]
    ways /= np.maximum(np.linalg.norm(ways, axis=-1, keepdims=True), 1e-300)
    deviations = np.sqrt(np.maximum((ways @ covariance * ways).sum(axis=-1), 0))
    return ((ways * mean[..., None, :]).sum(axis=-1) + deviations).max(axis=-1)
