"""The natural modes of the floating system, with the added mass of each one's own frequency."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import linear_sum_assignment

from pondskater.basics import Floats
from pondskater.solve.equilibrium import PLANAR
from pondskater.solve.system import LinearSystem
from pondskater.solve.water import Water

LEAST_DAMPING = 2e-4
"""The share of critical damping that every floater is given, so that no response is infinite."""
_FREE = 1e-7
"""A mode whose ω² is less than this has no spring."""
_COUPLED = 6.0
"""Modes over this many times the cutoff are too stiff to feel the added mass change."""
_MOST_MIXED = 40
"""Where more modes than this overlap, the grid of frequencies is crowded evenly."""
_WORK = 3e6
"""The most modes times their number cubed for which each is refined at its own frequency."""


@dataclass(frozen=True)
class Modes:
    """From the lowest up. The ringing of the springs that stand in for rigid joints is left out."""

    frequencies: Floats
    """In rad/s."""
    shapes: Floats
    """(modes, freedoms of `whole_matrices`), with unit modal mass."""
    damping_ratios: Floats
    """From radiation, the connectors and the buildings' own damping."""
    free_shapes: Floats
    """Likewise for the ways in which it can move in plan without a spring."""
    quickest_sway: float
    """The highest of its buildings' first frequencies."""

    @property
    def highest_excited(self) -> float:
        """Of the first few modes, and of each building's first, however many lie below that."""
        count = max(8 - len(self.free_shapes), 5)
        return max(float(self.frequencies[:count].max()), self.quickest_sway)


def natural_modes(system: LinearSystem, water: Water) -> Modes:
    size = system.model.size
    towers = [each for own in system.tower_freedoms for each in own]
    frequencies, shapes, free = _wet_modes(*system.whole_matrices, towers, system, water)
    bodies, forces = shapes[:, :size], np.empty_like(shapes)
    forces[:, :size] = bodies @ system.damping
    for tower, (_, mount) in zip(towers, system.mounts, strict=True):
        forces[:, tower] = shapes[:, tower] @ mount.damping
    near, which = _binned(frequencies, _bin_width(frequencies, system))
    for number, damping in enumerate(water.damping(near)):
        forces[which == number, :size] += bodies[which == number] @ damping
    sways = [float(mount.tower.modes[0][0]) for _, mount in system.mounts]
    ratios = _half_widths(frequencies, shapes, forces) / frequencies
    return Modes(frequencies, shapes, ratios, free, max(sways, default=0.0))


def _half_widths(frequencies: Floats, shapes: Floats, forces: Floats) -> Floats:
    """Of the modes' peaks, from the `forces` that damp each at a unit of speed.

    Two modes of nearly one frequency come out as any mixture of the two, each with their mean
    damping. But the damping unmixes them, and one of the true peaks may be far narrower.
    """
    widths = np.einsum("mi,mi->m", forces, shapes) / 2
    steps = np.diff(frequencies) > np.maximum(widths[1:], widths[:-1])
    for own in np.split(np.arange(len(widths)), np.flatnonzero(steps) + 1):
        if 1 < len(own) <= _MOST_MIXED:
            poles = np.linalg.eigvals(
                np.diag(frequencies[own]) + 0.5j * forces[own] @ shapes[own].T
            )
            nearest = linear_sum_assignment(np.abs(frequencies[own, None] - np.real(poles)))[1]
            widths[own] = np.clip(np.imag(poles)[nearest], 0, widths[own])
    return widths


def modal_damping(system: LinearSystem, water: Water, ratios: Floats) -> Floats:
    """The matrix that damps the bodies' modes by shares of critical, their buildings rigid.

    `ratios` holds a share for each freedom, and a mode takes those of the freedoms in it.
    """
    frequencies, shapes, _ = _wet_modes(system.mass, system.stiffness, [], system, water)
    # At resonance a mode's inertia equals its springs' force, without their joints' rounding.
    springs = shapes @ system.mass
    near, which = _binned(frequencies, _bin_width(frequencies, system))
    for number, added in enumerate(water.added_mass(near)):
        springs[which == number] += shapes[which == number] @ added
    springs *= frequencies[:, None] ** 2
    shares = shapes**2 * np.diag(system.mass)
    rates = 2 * (shares @ ratios) / shares.sum(axis=1) / frequencies
    return (springs.T * rates / (springs * shapes).sum(axis=1)) @ springs


def _bin_width(frequencies: Floats, system: LinearSystem) -> float:
    """Among very many modes, neighbours share the water's coefficients."""
    return 1e-9 if len(frequencies) * system.model.size**2 < _WORK else 0.2


def _binned(frequencies: Floats, width: float) -> tuple[Floats, Floats]:
    """One frequency for all that lie within `width` of each other in log ω, and whose is which."""
    which, first, number = np.zeros(len(frequencies), int), 0.0, -1
    for index in np.argsort(frequencies):
        if frequencies[index] > first * (1 + width):
            first, number = frequencies[index], number + 1
        which[index] = number
    return np.bincount(which, frequencies) / np.bincount(which), which


def _wet_modes(
    mass: Floats, stiffness: Floats, towers: list[slice], system: LinearSystem, water: Water
) -> tuple[Floats, Floats, Floats]:
    """The frequencies, the shapes, and the shapes that have no spring.

    `towers` are the buildings' places in the matrices.
    """
    size, cutoff = system.model.size, water.database.cutoff
    limit = water.added_mass(np.array([cutoff]))[0]
    # Above the cutoff the added mass is constant, so one ordinary eigenproblem finds those modes.
    squares, shapes = _eigenmodes(mass, stiffness, limit, towers)
    ringing = (shapes[:, :size] @ system.held * shapes[:, :size]).sum(axis=1) > 0.5 * squares
    kept = ~ringing | (squares < 1)
    unmoored = sum(not system.model.is_moored(each) for each in system.model.assemblies)
    free = max(int((squares < _FREE).sum()), len(PLANAR) * unmoored)
    squares, shapes = np.maximum(squares[kept], _FREE), shapes[kept]
    squares[:free] = 0
    low = int((squares < (_COUPLED * cutoff) ** 2).sum())
    found, mixing = _refined(squares[:low], shapes[:low, :size], limit, free, water)
    frequencies = np.concatenate([found, np.sqrt(squares[low:])])
    order = np.argsort(frequencies, kind="stable")
    sprung = np.concatenate([mixing @ shapes[:low], shapes[low:]])
    return frequencies[order], sprung[order], shapes[:free]


def _eigenmodes(
    mass: Floats, stiffness: Floats, added_mass: Floats, towers: list[slice]
) -> tuple[Floats, Floats]:
    """Each mode's ω², and its shape with unit modal mass: (modes, freedoms).

    Buildings touch only their bodies. So the rows that turn the mass into the identity are a small
    root for each building, and `top` for the bodies, with the buildings' share taken out.
    """
    size = len(added_mass)
    roots = [np.linalg.inv(np.linalg.cholesky(mass[each, each])) for each in towers]
    top = np.eye(size, len(mass))
    for each, root in zip(towers, roots, strict=True):
        top[:, each] = -mass[:size, each] @ root.T @ root
    top = np.linalg.solve(np.linalg.cholesky(top @ mass[:, :size]), top)
    values, axes = np.linalg.eigh(np.eye(size) + top[:, :size] @ added_mass @ top[:, :size].T)
    top = (axes / np.sqrt(np.maximum(values, 0.1))).T @ top

    def whitened(matrix: Floats) -> Floats:
        rows = [root @ matrix[each] for each, root in zip(towers, roots, strict=True)]
        return np.concatenate([top @ matrix, *rows])

    squares, axes = np.linalg.eigh(whitened(whitened((stiffness + stiffness.T) / 2).T))
    shapes = top.T @ axes[:size]
    for each, root in zip(towers, roots, strict=True):
        shapes[each] += root.T @ axes[each]
    return squares, shapes.T


def _refined(
    squares: Floats, shapes: Floats, limit: Floats, free: int, water: Water
) -> tuple[Floats, Floats]:
    """The i-th mode is the lowest ω at which the i-th eigenvalue of K − ω²(M + A(ω)) is zero.

    It is sought among the modes that have the added mass `limit`. Returns the frequencies of
    those with a spring, and how each mixes the given shapes.
    """
    count, database = len(squares), water.database
    frequencies, mixing = np.sqrt(squares[free:]), np.eye(count)[free:]
    is_small = count**4 < _WORK

    def pencil(rates: Floats) -> tuple[Floats, Floats]:
        inertia = np.eye(count) + shapes @ (water.added_mass(rates) - limit) @ shapes.T
        return np.diag(squares) - rates[:, None, None] ** 2 * inertia, inertia

    def residuals(rates: Floats) -> Floats:
        parts = np.array_split(rates, 1 if is_small else len(rates))
        return np.concatenate([np.linalg.eigvalsh(pencil(part)[0]) for part in parts])[:, free:]

    nodes = database.frequencies[::-1][:: 1 + count // 300][::-1]
    longer = np.geomspace(1e-3 * database.lowest, database.lowest, 8 if is_small else 3)[:-1]
    scan = np.concatenate([longer, nodes])
    scanned = residuals(scan)
    slow = np.flatnonzero((scanned[1:] < 0).any(axis=0))
    if not len(slow):
        return frequencies, mixing
    upper = np.argmax(scanned[1:, slow] < 0, axis=0) + 1
    low, high = scan[upper - 1] ** 2, scan[upper] ** 2
    a, b, at_a, at_b = low, high, scanned[upper - 1, slow], scanned[upper, slow]
    for rounds_left in range(3 if is_small else 0, -1, -1):
        slope = at_b - at_a
        step = np.divide(at_b * (b - a), slope, out=np.zeros_like(b), where=slope != 0)
        a, at_a, b = b, at_b, np.clip(b - step, low, high)
        if rounds_left:
            at_b = residuals(np.sqrt(b))[np.arange(len(slow)), slow]
    frequencies[slow] = np.sqrt(b)
    # Equal frequencies share one matrix, so that their shapes stay apart.
    near, which = _binned(frequencies[slow], 1e-4 if is_small else 0.05 * (1 + count // 100))
    for number, rate in enumerate(near):
        (matrix,), (inertia,) = pencil(rate[None])
        own = slow[which == number]
        found = np.linalg.eigh(matrix)[1][:, own + free].T
        mixing[own] = (
            found / np.sqrt(np.maximum((found @ inertia * found).sum(axis=1), 0.1))[:, None]
        )
    return frequencies, mixing
