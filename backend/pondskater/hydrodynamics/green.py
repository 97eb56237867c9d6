"""Tables of the wave part of the free-surface Green function.

With r the distance to the source, r₁ to its image in the surface and r₂ to its image in the
seabed, G = 1/r + 1/r₁ + 1/r₂ + T₁(R, Z) + T₂(R, |z − ζ|), where R is the horizontal distance
and Z = −(z + ζ). Deep water has no 1/r₂ and no T₂. The formulas are those of Wehausen and
Laitone, Surface Waves (1960), 13.17 to 13.19.

All frequencies share one grid that just covers the hull, so the kernel finds each pair of
panels in it once. A table holds T and ∂T/∂ζ. The second leaves out the term 2K/r₁ of T₁,
which is singular and so is integrated exactly with the Rankine part.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import special

from pondskater.basics import GRAVITY, Complexes, Floats, expand
from pondskater.environment.dispersion import evanescent_wavenumbers, wavenumber

_GROWTH = 0.4
"""The step in the logarithm of distance between grid lines near the source."""
_PHASE_STEP = 0.7
"""The most that a wave's phase advances between grid lines."""
GAP_NODES = (1 - np.cos(np.pi * (np.arange(3) + 0.5) / 3)) / 2
"""T₂ is smooth and even in z − ζ. It is tabled at these squares of that, over the draft's."""
_GAUSS = np.polynomial.legendre.leggauss(10)


@dataclass(frozen=True)
class Axis:
    """Grid lines at whole numbers of x·linear + log(1 + x/scale)·logarithmic."""

    linear: float
    logarithmic: float
    scale: float
    nodes: Floats

    @property
    def mapping(self) -> Floats:
        return np.array([self.linear, self.logarithmic, 1 / self.scale])


def _axis(length: float, linear: float, logarithmic: float, scale: float) -> Axis:
    reach = length * linear + logarithmic * np.log1p(length / scale)
    count = max(5, int(np.ceil(reach)))
    linear, logarithmic = linear * count / reach, logarithmic * count / reach
    nodes = np.zeros(count + 1)
    for _ in range(14):
        excess = nodes * linear + logarithmic * np.log1p(nodes / scale) - np.arange(count + 1)
        nodes -= excess / (linear + logarithmic / (scale + nodes))
    return Axis(linear, logarithmic, scale, nodes)


@dataclass(frozen=True)
class Grid:
    nearest: float
    """Smaller horizontal distances count as this one. The radial axis starts here."""
    radial: Axis
    summed: Axis
    """For Z."""
    draft: float

    @property
    def mappings(self) -> Floats:
        return np.array([self.radial.mapping, self.summed.mapping, [1 / self.draft, 0, 0]])


def make_grid(extent: float, draft: float, finest: float, highest_wavenumber: float) -> Grid:
    """A grid for a hull of this extent in plan, whose narrowest panel is `finest` across."""
    scale = finest / 20
    return Grid(
        scale / 2,
        # A spline's slope is poor near its end, so the axis runs on a little.
        _axis(
            extent + min(0.4 * extent, 1 / highest_wavenumber),
            highest_wavenumber / _PHASE_STEP,
            1 / _GROWTH,
            scale,
        ),
        _axis(2 * draft, 0, 1 / _GROWTH, scale),
        draft,
    )


def wave_splines(grid: Grid, frequencies: Floats, depth: float) -> Complexes:
    """As `wave_tables`, but along R and Z it holds the coefficients of cubic B-splines."""
    tables, levels = wave_tables(grid, frequencies, depth), len(grid.summed.nodes)
    values = np.ascontiguousarray(tables).view(float)
    values = np.concatenate([_to_spline(levels) @ values[:, :, :levels], values[:, :, levels:]], 2)
    found = _to_spline(values.shape[1]) @ values.reshape(*values.shape[:2], -1)
    return found.reshape(2, -1, *values.shape[2:]).view(complex)


@cache
def _to_spline(count: int) -> Floats:
    """From values to the coefficients, two more, whose fifth differences vanish at both ends."""
    own = np.eye(count + 2)
    through = (own[:-2] + 4 * own[1:-1] + own[2:]) / 6
    return np.linalg.inv(np.vstack([through, np.diff(own, 5, axis=0)[[0, -1]]]))[:, :count]


def wave_tables(grid: Grid, frequencies: Floats, depth: float) -> Complexes:
    """(2, R, levels of T₁ and then of T₂, frequencies). T₂'s slope is over |z − ζ|, to be even."""
    radii, sums = grid.radial.nodes + grid.nearest, grid.summed.nodes
    gaps = grid.draft * np.sqrt(GAP_NODES)
    deep = frequencies**2 / GRAVITY
    near, far = radii[radii < depth / 2], radii[radii >= depth / 2]
    table = _deep_water(near, sums, deep)
    if np.isinf(depth):
        return table
    inner = _seabed_integrals(near, sums, gaps, deep, depth)
    inner[:, :, : len(sums)] += table
    heights = np.append(2 * depth - sums, gaps)
    outer = _eigenfunctions(far, heights, frequencies, depth) - _rankine(far, heights)
    surface = _rankine(far, -sums)
    outer[:, :, : len(sums)] -= surface
    outer[1, :, : len(sums)] -= 2 * deep * surface[0]
    table = np.hstack([inner, outer])
    table[1, :, len(sums) :] /= gaps[:, None]
    return table


def _rankine(radii: Floats, heights: Floats) -> Floats:
    """1/√(R² + v²) and its derivative by v."""
    inverse = 1 / np.sqrt(radii[:, None] ** 2 + heights**2)
    return np.array([inverse, -heights * inverse**2 * inverse])[..., None]


def _deep_water(radii: Floats, sums: Floats, deep: Floats) -> Complexes:
    """T₁ = 2πiK e^(−KZ) H₀(KR) − 2K ∫ e^(K(t − Z)) / √(R² + t²) dt, for t from −∞ to Z."""
    pieces = np.ceil(np.diff(sums) * deep.max() / 16).astype(int)
    owners, steps = expand(pieces)
    rising = sums[owners] + np.diff(sums)[owners] * steps / pieces[owners]
    first = min(sums[1], 1 / deep.max())
    falling = -first * 2.0 ** np.arange(np.ceil(np.log2(25 / deep.min() / first)), -1, -1)
    edges = np.concatenate([falling, rising, sums[-1:]])
    halves = np.diff(edges)[:, None] / 2
    nodes = edges[:-1, None] + halves * (1 + _GAUSS[0])
    # Each piece is summed as seen from its own end, and fades from there to every level beyond.
    to_end = np.exp(-np.minimum((halves * (1 - _GAUSS[0]))[..., None] * deep, 200))
    weights = (halves * _GAUSS[1])[:, None] / np.sqrt(radii[:, None] ** 2 + nodes[:, None] ** 2)
    behind = edges[1:, None] - sums
    fading = (behind <= 0) * np.exp(np.clip(deep[:, None, None] * behind, -200, 0))
    local = (np.ascontiguousarray((weights @ to_end).T) @ fading).transpose(1, 2, 0)
    decay = np.pi * 1j * np.exp(-np.minimum(sums[:, None] * deep, 200))
    value = 2 * deep * (decay * _outgoing(radii, deep)[:, None] - local)
    return np.array([value, deep * value])


def _outgoing(radii: Floats, wavenumbers: Floats) -> Complexes:
    """The Hankel function H₀(kR)."""
    phase = radii[:, None] * wavenumbers
    return special.j0(phase) + 1j * special.y0(phase)


@cache
def _ray() -> tuple[Complexes, Complexes]:
    """The values of k·h along which the seabed's integrals run, and for each the terms of the
    series of J₀(kR) in (R/h)², times the weight in the trapezium rule: (terms, values)."""
    step, orders = 0.28, np.arange(60)[:, None]
    k = np.exp(np.arange(np.log(1e-7), np.log(60), step) - 0.25j * np.pi)
    return k, step * k * (-(k**2) / 4) ** orders / special.factorial(orders) ** 2


def _seabed_integrals(
    radii: Floats, sums: Floats, gaps: Floats, deep: Floats, depth: float
) -> Complexes:
    """What the seabed adds to T₁, and then T₂, for R < h/2.

    The integrals over k run along a ray 45° below the real axis. That passes under the poles,
    as outgoing waves require, and far enough from them for the trapezium rule in log k.
    """
    k, series = _ray()
    bessel = np.vander((radii / depth) ** 2, len(series), increasing=True) @ series / depth
    k = k[:, None] / depth
    open_water = (k + deep) / (k - deep)
    finite = (k + deep) / (k - deep - (k + deep) * np.exp(-2 * k * depth))
    rising = finite[:, None] * np.exp(-k * np.append(sums, 2 * depth - gaps))[..., None]
    rising[:, : len(sums)] -= open_water[:, None] * np.exp(-k * sums)[..., None]
    falling = (
        finite[:, None] * np.exp(-k * np.append(4 * depth - sums, 2 * depth + gaps))[..., None]
    )
    both = [
        np.tensordot(bessel, rising + falling, 1),
        np.tensordot(bessel * k.T, rising - falling, 1),
    ]
    return np.array(both)


def _eigenfunctions(radii: Floats, heights: Floats, frequencies: Floats, depth: float) -> Complexes:
    """John's series Φ(R, v), with G = Φ(R, |z − ζ|) + Φ(R, 2h − Z). It is quick for R ≥ h/2."""
    deep, k = frequencies**2 / GRAVITY, wavenumber(frequencies, depth)
    fade = np.exp(-2 * k * depth)
    scale = 2j * np.pi * k**2 / (4 * k**2 * fade * depth + deep * (1 + fade) ** 2)
    rising = scale * np.exp(k * (heights[:, None] - 2 * depth))
    falling = scale * np.exp(-k * (heights[:, None] + 2 * depth))
    table = _outgoing(radii, k)[:, None] * np.array([[rising + falling], [k * (rising - falling)]])
    roots = evanescent_wavenumbers(frequencies, depth, 10)
    squares = roots**2 + deep[:, None] ** 2
    factors = 2 * squares / (squares * depth - deep[:, None])
    reach, phases = radii[:, None] * roots[:, None], roots[..., None] * heights
    local, felt = np.zeros_like(reach), reach < 20
    local[felt] = special.k0(reach[felt])
    shapes = np.array([np.cos(phases), -roots[..., None] * np.sin(phases)])
    return table + ((factors[:, None] * local) @ shapes).transpose(0, 2, 3, 1)


def radiating_strength(k: float, depth: float) -> float:
    """The c in Im G = c·J₀(kR)·Z(z)·Z(ζ), where Z is a wave's decay with depth."""
    if np.isinf(depth):
        return 2 * np.pi * k
    fade = np.exp(-2 * k * depth)
    return 2 * np.pi * k / (4 * k * depth * fade / (1 + fade) ** 2 + np.tanh(k * depth))
