import numpy as np
import pytest
from pondskater.environment.dispersion import evanescent_wavenumbers, wavenumber
from pondskater.geometry.panels import gather_panels
from pondskater.hydrodynamics.green import GAP_NODES, make_grid, wave_tables
from pondskater.hydrodynamics.influence import Influence
from scipy import special


def john(radius, z, zeta, frequency, depth, terms=4000):
    """The whole Green function as an eigenfunction series (John 1950), summed by brute force."""
    deep, k = frequency**2 / 9.81, wavenumber(np.array(frequency), depth)
    roots = evanescent_wavenumbers(np.array([frequency]), depth, terms)[0]
    wave = (k**2 - deep**2) / ((k**2 - deep**2) * depth + deep) * special.hankel1(0, k * radius)
    local = (
        (roots**2 + deep**2) / ((roots**2 + deep**2) * depth - deep) * special.k0(roots * radius)
    )
    wave *= np.cosh(k * (z + depth)) * np.cosh(k * (zeta + depth))
    return 2j * np.pi * wave + 4 * local @ (
        np.cos(roots * (z + depth)) * np.cos(roots * (zeta + depth))
    )


@pytest.mark.parametrize("frequency", [0.1, 0.9, 1.5])
def test_tables_match_johns_series_near_and_far(frequency):
    grid, depth = make_grid(100, 10, 2, 0.25), 30.0
    first, second = np.split(wave_tables(grid, np.array([frequency]), depth)[0], [-3], axis=1)
    total, gap = grid.summed.nodes[-2], grid.draft * np.sqrt(GAP_NODES[1])
    z, zeta = (gap - total) / 2, (-gap - total) / 2
    for row, radius in enumerate(grid.radial.nodes + grid.nearest):
        if radius > 0.5:
            rankine = (1 / np.hypot(radius, [gap, total, 2 * depth - total])).sum()
            ours = rankine + first[row, -2, 0] + second[row, 1, 0]
            assert ours == pytest.approx(john(radius, z, zeta, frequency, depth), rel=1e-4)


@pytest.mark.parametrize("count", [3, 21])
@pytest.mark.parametrize("side", [(0, 1.1, 0), (0, 0, -0.7), (0.2, 0.8, -0.5)])
def test_a_floor_a_wall_and_a_slope_match_johns_series_summed_over_them(side, count):
    """The counts of targets and frequencies fill no whole number of the kernel's vectors."""
    depth, frequencies, side = 4.0, np.linspace(0.4, 4.0, 9), np.array(side)
    corner, along = np.array([0, 0, -0.3]), np.array([1.3, 0, 0])
    corners = corner + np.array([0 * side, along, along + side, side])
    panels = gather_panels(corners[[[0, 1, 2], [0, 2, 3]]], np.zeros(2, int))
    turns, ranges = 2.4 * np.arange(count), np.geomspace(2.5, 14, count)
    targets = np.column_stack([ranges * np.cos(turns), ranges * np.sin(turns), -0.02 * ranges])
    out = np.empty((len(frequencies), 1, 2, 1, count), np.complex64)
    alone = np.zeros((1, 1), int), np.ones((1, 1), np.float32)
    Influence(panels, 1, depth, targets).fill(frequencies, *alone, out)

    nodes, weights = np.polynomial.legendre.leggauss(3)
    points = corner + (1 + nodes[:, None, None]) / 2 * along + (1 + nodes[:, None]) / 2 * side
    weights, step = np.outer(weights, weights).ravel() / 4, 1e-4 * np.cross(along, side)

    def mean(target, shift, frequency):
        own = points.reshape(-1, 3) + shift
        radii = np.linalg.norm((own - target)[:, :2], axis=1)
        pairs = zip(radii, own[:, 2], strict=True)
        return weights @ [john(r, target[2], z, frequency, depth, 12) for r, z in pairs]

    for index in (0, 4, 8):
        for target, ours in list(zip(targets, out[index, 0, :, 0].T, strict=True))[::2]:
            ahead, behind = (mean(target, each, frequencies[index]) for each in (step, -step))
            source, dipole = panels.areas[0] * (ahead + behind) / 2, (ahead - behind) / 2e-4
            assert ours[0] == pytest.approx(source, rel=0.01)
            assert -ours[1] == pytest.approx(dipole, rel=0.01, abs=0.005 * abs(source))
