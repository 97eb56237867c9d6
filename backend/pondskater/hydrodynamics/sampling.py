"""Chooses the frequencies at which the panel method is run."""

from dataclasses import replace

import numpy as np

from pondskater.basics import Floats
from pondskater.environment.dispersion import wave_frequency, wavenumber
from pondskater.environment.sea import Sea
from pondskater.geometry.charts import find_charts
from pondskater.geometry.cutting import clip
from pondskater.geometry.plan import outline
from pondskater.geometry.small_floats import FEWEST, MANY, MOST, count_floats
from pondskater.geometry.solid import Solid, area_vectors
from pondskater.hydrodynamics.interpolation import interpolation_errors
from pondskater.hydrodynamics.solver import Coefficients, Problem, Solver
from pondskater.quality import Resolution

PANELS_PER_WAVE = 4.0
"""Coarser panels than this invent force, so the panel method stops there."""
_TAIL = 1.8
"""Waves above this many times the peak frequency hold 6% of a sea's variance."""
_MOST_FOR_SHORT_WAVES = 1.3
_IDLE_WEIGHT = 0.25
"""Of an interpolation error among waves that are longer than any of the site's."""
_UNSOUND = 0.03
"""Negative damping of this share of a mode's inertia shows a false resonance."""
_FEWEST_NODES = 6
"""Frequencies in a band, since a quintic spline checks them."""
_SWING, _NARROWEST, _SHARPENINGS = 0.5, 0.002, 2
"""Among short waves, a step is cut up if a mode's inertia changes by this share across it and it
is this wide in log ω. That is done this many times at most."""
_SMALL_FLOAT = 2.0
"""A float of up to this many metres counts as small in any sea."""
_CHARTS, _MOST_GROWTH = 40, 2.6
"""The separate surfaces that the usual panels can serve, and the most that more of them add."""


def highest_frequency(panel_size: float, depth: float) -> float:
    return wave_frequency(2 * np.pi / (PANELS_PER_WAVE * panel_size), depth)


def shortest_wave(hulls: list[Solid], counts: list[int], sea: Sea, resolution: Resolution) -> float:
    """The length in metres of the shortest wave of a sea that is worth solving.

    It is infinite if ordinary panels resolve it, or if there are too many to add to.
    """
    length = 2 * np.pi / wavenumber(np.array(_TAIL * sea.peak_frequency), sea.depth)
    widest = max(np.sqrt(_wetted_area(h) / count) for h, count in zip(hulls, counts, strict=True))
    is_costly = sum(counts) > _MOST_FOR_SHORT_WAVES * resolution.cluster_panels
    if not sea.significant_height or is_costly or length > 2.5 * PANELS_PER_WAVE * widest:
        return np.inf
    # Seas that are nearly alike share one solve.
    return float(2 ** (np.floor(4 * np.log2(length)) / 4))


def _wetted_area(hull: Solid) -> float:
    wetted = clip(hull.triangles, hull.triangles[..., 2])[0]
    return float(np.linalg.norm(area_vectors(wetted), axis=1).sum())


def panel_counts(hulls: list[Solid], sea: Sea, resolution: Resolution) -> list[int]:
    """Each hull gets what it would get alone, as far as the budget for all of them allows."""
    known: dict[bytes, int] = {}
    for hull in hulls:
        if (key := hull.vertices.tobytes()) not in known:
            known[key] = _suited_to_sea(resolution, hull, sea).panels
    wanted = np.array([known[hull.vertices.tobytes()] for hull in hulls])
    usual = np.clip(
        resolution.cluster_panels / len(hulls), resolution.panels / 3.5, resolution.panels
    )
    extra = wanted - resolution.panels
    spare = max(wanted.max(), resolution.most_panels) + resolution.panels
    spare -= resolution.panels * len(hulls)
    share = np.clip(spare / max(extra.sum(), 1), 0, 1)
    return (usual + share * extra).astype(int).tolist()


def _on_small_floats(resolution: Resolution, hull: Solid, sea: Sea) -> int:
    """A few panels for each of many floats, or 0 if the hull is not made of such."""
    if len(hull.faces) <= 4 * MANY:
        return 0
    floats, size = count_floats(hull)
    length = 2 * np.pi / wavenumber(np.array(sea.peak_frequency), sea.depth)
    if floats <= MANY or size > max(_SMALL_FLOAT, length / (4 * PANELS_PER_WAVE)):
        return 0
    return floats * int(np.clip(1.5 * resolution.cluster_panels / floats, FEWEST, MOST))


def _suited_to_sea(resolution: Resolution, hull: Solid, sea: Sea) -> Resolution:
    """With more panels, for many columns or where the usual ones would miss the sea's peak."""
    if panels := _on_small_floats(resolution, hull, sea):
        return replace(resolution, panels=panels)
    columns = len(outline(hull.triangles, 0.0)) if len(hull.faces) > 100 else 1
    if columns * resolution.panels / 6 > resolution.most_panels:
        return replace(resolution, panels=int(min(columns, 200) * (30 + resolution.panels / 12)))
    if columns > 2:
        # Braces and flanges each take their panels, which would leave the broad faces too few.
        share = min(len(find_charts(hull, resolution.panels).area) / _CHARTS, _MOST_GROWTH)
        if share * resolution.panels > resolution.most_panels:
            return replace(resolution, panels=int(share * resolution.panels))
    resolution = replace(
        resolution, panels=max(resolution.panels, columns * resolution.panels // 6)
    )
    if sea.significant_height == 0:
        return resolution
    size = 2 * np.pi / wavenumber(np.array(1.3 * sea.peak_frequency), sea.depth) / PANELS_PER_WAVE
    # Grading spends about three quarters of the panels on the edges.
    wanted = np.clip(4 * _wetted_area(hull) / size**2, resolution.panels, resolution.most_panels)
    return replace(resolution, panels=int(wanted))


def sample(
    solver: Solver,
    band: tuple[float, float],
    problem: Problem,
    inertia: Floats,
    resolution: Resolution,
    felt: float = 0.0,
) -> Coefficients:
    """Solves across a band, then again wherever the curves turn too fast to interpolate.

    Below the frequency `felt` no sea has any weight.
    """
    hull = slice(solver.hull_count)
    points = solver.panels.points[hull]
    length = 2 * np.linalg.norm(points[..., :2], axis=-1).max()
    # Waves between hulls that are far apart are too weak to be worth following.
    length = min(length, 6 * np.sqrt(solver.panels.areas[hull].sum()))
    trial = np.geomspace(*band, 400)
    phase = 30 * np.arcsinh(wavenumber(trial, solver.depth) * length / 30)
    strides = np.interp(trial, [0.8 * felt, felt], [resolution.idle_step, 1])
    count = (
        np.cumsum(np.gradient(np.log(trial) + phase / 3.5) / strides) / resolution.frequency_step
    )
    steps = np.linspace(count[0], count[-1], max(7, int(np.ceil(count[-1] - count[0])) + 1))
    found = solver.solve_problem(np.interp(steps, count, trial), problem)
    is_costly = len(solver.panels) > 2 * resolution.cluster_panels
    # Only small floats have no lid. The many ripples between them hardly move the whole raft.
    is_costly = is_costly or len(solver.panels) == solver.hull_count > resolution.cluster_panels
    rounds = (
        [4] * (resolution.refinements // 5) if is_costly else [8] * (resolution.refinements // 2)
    )
    tolerance = resolution.interpolation_tolerance
    return _refined(solver, found, problem, inertia, rounds, tolerance, felt)


def _refined(
    solver: Solver,
    found: Coefficients,
    problem: Problem,
    inertia: Floats,
    rounds: list[int],
    tolerance: float,
    felt: float = 0.0,
) -> Coefficients:
    """`rounds` has the most frequencies that each round may add."""
    for most in rounds:
        middles, errors = interpolation_errors(found, inertia)
        errors *= np.interp(middles, [0.8 * felt, felt], [_IDLE_WEIGHT, 1])
        # Trapped water has ever more and narrower resonances. The lowest in the sea matter most.
        worst = np.argsort(-errors / np.maximum(middles, 1.5 * felt) ** 4)
        worst = worst[errors[worst] > tolerance][:most]
        if not len(worst):
            break
        found = found.merged(solver.solve_problem(np.sort(middles[worst]), problem))
    return found


def sample_short_waves(
    solver: Solver,
    band: tuple[float, float],
    problem: Problem,
    inertia: Floats,
    resolution: Resolution,
) -> Coefficients:
    """Solves across a band in which the radiated flows change slowly, but for sloshing."""
    count = _FEWEST_NODES if band[1] < 1.3 * band[0] else 8
    found = solver.solve_problem(np.geomspace(*band, count), problem)
    rounds, tolerance = resolution.refinements // 3, 1.5 * resolution.interpolation_tolerance
    found = _refined(solver, found, problem, inertia, [8] * rounds, tolerance)
    for _ in range(_SHARPENINGS):
        if not len(more := _in_swings(found, inertia)):
            break
        found = found.merged(solver.solve_problem(more, problem))
    return _sound(found, inertia)


def _in_swings(found: Coefficients, inertia: Floats) -> Floats:
    """Up to eight frequencies, in the steps across which a mode's inertia swings most.

    Sloshing between hulls is narrower than any step. A frequency that falls on it would spread it
    over two steps, and the floater would resonate in them.
    """
    nodes, own = found.frequencies, found.own_impedances
    sizes = inertia + np.minimum(np.abs(own[1:]), np.abs(own[:-1]))
    swings = (np.abs(np.diff(own, axis=0)) / sizes).max(axis=1)
    worst = np.argsort(-swings)
    worst = worst[((swings > _SWING) & (np.diff(np.log(nodes)) > _NARROWEST))[worst]][:8]
    shares = np.linspace(0, 1, 2 + min(3, 8 // max(len(worst), 1)))[1:-1]
    return np.sort((nodes[worst] + np.outer(shares, np.diff(nodes)[worst])).ravel())


def _sound(found: Coefficients, inertia: Floats) -> Coefficients:
    """Without the frequencies at which a row of panels rings with a wave two panels long."""
    mass, damping = (np.diagonal(each, 0, 1, 2) for each in (found.added_mass, found.damping))
    gains = (-damping / found.frequencies[:, None] / (inertia + np.abs(mass))).max(axis=1)
    gains[0] = -np.inf
    return found.select(np.flatnonzero(gains <= max(_UNSOUND, np.sort(gains)[_FEWEST_NODES - 1])))
