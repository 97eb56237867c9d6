"""An estimate of how far the wind bends a tower on a fixed base, from which it gets its stiffness.

The mean is solved statically. Gusts and the force across the wind each drive the first mode, as in
annex B of EN 1991-1-4.
"""

import numpy as np

from pondskater.basics import Floats, directions
from pondskater.cache import cached
from pondskater.environment.across_wind import Shedder
from pondskater.environment.bluff_bodies import BluffBody
from pondskater.environment.wind import Wind, admittance
from pondskater.structure.storeys import LAYERS
from pondskater.structure.tower import OWN, Chain, Pattern, buckling_stiffness

DRIFT = 1 / 500
"""The top's own deflection over the height (Spiering 2022)."""
_RESERVE = 1.2
"""A margin for what the estimate leaves out: a floater that leans, higher modes, and the headings
between its own."""
_PEAK, _WAYS = 2.448, 12
_FREQUENCIES = np.geomspace(2e-3, 60.0, 120)
_SHARES = (np.arange(LAYERS) + 0.5) / LAYERS
_TRIALS = np.geomspace(1, 1000, 140)
"""Factors on the stiffness."""
_MOST_DYNAMIC = 30.0
"""No peak is more than this many times the mean."""


def stiffness_for_drift(
    chain: Chain,
    least: float,
    damping: float,
    body: BluffBody,
    coefficient: float | None,
    wind: Wind,
    foot: float,
) -> float:
    """The least EI from `least` up that keeps the peak within `DRIFT`.

    `foot` is the height of its foot above the water. A `coefficient` replaces the body's own.
    """
    allowed = DRIFT * body.height / _RESERVE
    # Whatever its shape, a tower bends about as far as its force would move a third of its mass.
    per_frequency = chain.mass * chain.pattern.needed_rigidity(1, 0, False)
    most = _MOST_DYNAMIC * _mean_forces(body, coefficient, wind, foot).sum(axis=1).max()
    if most * per_frequency < allowed * least * chain.mass / 3:
        return least
    means, sideways, gusts, across = _drive(chain.pattern, body, coefficient, wind, foot)
    net = np.maximum(_TRIALS - buckling_stiffness(chain) / least, 1e-9)
    natural = np.sqrt(net * least / per_frequency)
    along, aside = (_variances(each, natural, damping)[:, None] for each in (gusts, across))
    swings = np.sqrt(along * means**2 + aside * sideways**2)
    peaks = (means + _PEAK * swings).reshape(-1, len(net)).max(axis=0) / (least * net)
    falling = np.maximum.accumulate(peaks[::-1] + 1e-300)
    return float(least * np.exp(np.interp(np.log(allowed), np.log(falling), np.log(_TRIALS[::-1]))))


def _headings(body: BluffBody) -> Floats:
    return body.angle + np.pi / 8 * np.arange(8)


@cached
def _mean_forces(body: BluffBody, coefficient: float | None, wind: Wind, foot: float) -> Floats:
    """In newtons: (headings, layers)."""
    headings = _headings(body)
    pressures = wind.pressure(foot + body.height * _SHARES) * body.height / LAYERS
    coefficients = body.coefficients(headings) if coefficient is None else coefficient
    return body.breadths(headings) * pressures * coefficients


@cached
def _drive(
    chain: Pattern, body: BluffBody, coefficient: float | None, wind: Wind, foot: float
) -> tuple[Floats, Floats, Floats, Floats]:
    """The top's shift along and across the wind at an EI of one, and the spectra of each's load.

    The shifts are (headings, ways, 1), and the spectra (headings, frequencies).
    """
    headings, height = _headings(body), body.height
    breadths, speeds = body.breadths(headings), wind.mean_speed(foot + height * _SHARES)
    forces = _mean_forces(body, coefficient, wind, foot)
    sways = np.flatnonzero(~chain.twists)
    own = np.ix_(sways, sways)
    middles = (chain.storeys.axis[1:] + chain.storeys.axis[:-1]) / 2
    moves = chain.displacements(middles, np.arange(1, LAYERS + 1))[:, :2, OWN][..., sways]
    top = chain.displacements(chain.storeys.axis[-1], np.array(LAYERS))[:2, OWN][:, sways]
    springs = chain.springs[own]
    # How a unit force at each layer, along x and y, moves the top: (2, layers, 2).
    reach = np.tensordot(np.linalg.solve(springs, top.T).T, moves, (1, 2))
    travel, left = directions(headings)[:, :2], directions(headings + np.pi / 2)[:, :2]
    # A top that is softer one way does not move with the force, so it is followed in every way.
    ways = directions(body.angle + np.pi / _WAYS * np.arange(_WAYS))[:, :2]
    means = np.abs(np.einsum("kld,hl,hd->hk", reach, forces, travel) @ ways.T)
    pattern = breadths * speeds**2 / (breadths * speeds**2 @ _SHARES)[:, None]
    sideways = np.einsum("kld,hl,hd->hk", reach, pattern, left) @ ways.T

    level = np.array(foot + 0.6 * height)
    decay = wind.decay(_FREQUENCIES, level)
    # A mode that is largest at the top feels about two thirds of the height.
    gusts = wind.gust_spectrum(_FREQUENCIES, level) * admittance(decay * height * 2 / 3)
    gusts = gusts * admittance(decay * breadths.mean(axis=1)[:, None])
    gusts *= (2 / wind.mean_speed(level)) ** 2
    across = Shedder.of(body, headings).spectra(_FREQUENCIES, wind, foot + height)
    across *= across_share(coefficient) ** 2
    return means[..., None], sideways[..., None], gusts, across


def across_share(coefficient: float | None) -> float:
    """A given force coefficient under a smooth cylinder's lessens the force across the wind."""
    return 1.0 if coefficient is None else min(1.0, coefficient / 0.5)


def _variances(spectra: Floats, natural: Floats, damping: float) -> Floats:
    """Background and resonance, from spectra of the static deflection: (headings, natural)."""
    logs = np.log(_FREQUENCIES)
    resonant = np.exp([np.interp(np.log(natural), logs, np.log(s + 1e-300)) for s in spectra])
    background = np.trapezoid(spectra, _FREQUENCIES)[:, None]
    return background + np.pi * natural / (4 * damping) * resonant
