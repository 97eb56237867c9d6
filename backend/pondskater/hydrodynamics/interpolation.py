"""Weights that interpolate between the frequencies at which the panel method was run."""

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline
from scipy.ndimage import maximum_filter1d

from pondskater.basics import Complexes, Floats
from pondskater.cache import LruCache, cached
from pondskater.environment.dispersion import wavenumber
from pondskater.hydrodynamics.solver import Coefficients

ROUGH = 0.03
"""An interpolation error above this means a resonance that the frequencies do not follow."""
_RINGING = 0.02
"""From this error to three times it, the spline gives way to straight lines."""
_NARROW_STEP = 0.03
"""An error counts for less across a smaller step in log ω, which holds little of a sea."""
_KEPT_BYTES = 2e5


def _spline_errors(found: Coefficients, inertia: Floats) -> Floats:
    """How far a cubic and a quintic spline differ in each step.

    They agree at the middle itself if a resonance lies just there.
    """
    return _errors_in(found.frequencies, found.own_impedances, inertia)


@cached
def _errors_in(nodes: Floats, diagonal: Complexes, inertia: Floats) -> Floats:
    points = nodes[:-1] + np.outer([0.25, 0.5, 0.75], np.diff(nodes))
    cubic, quintic = (make_interp_spline(nodes, diagonal, k)(points) for k in (3, 5))
    return (np.abs(cubic - quintic) / (inertia + np.abs(cubic))).max(axis=(0, 2))


def interpolation_errors(found: Coefficients, inertia: Floats) -> tuple[Floats, Floats]:
    """The middle of each step, and how much its error counts."""
    nodes = found.frequencies
    middles = (nodes[1:] + nodes[:-1]) / 2
    widths = np.minimum(np.diff(nodes) / middles / _NARROW_STEP, 1)
    return middles, _spline_errors(found, inertia) * widths


class Weights:
    """A cubic spline's, which go over to straight lines beside a resonance that is not followed.

    A spline rings there, and may pair a large force with no damping. Straight lines cannot: the
    force's square is convex, so what keeps Haskind's relation at two nodes keeps it between them.
    The spline is in the wavenumber, to which a long wave's force is proportional at any depth.
    """

    def __init__(self, found: Coefficients, inertia: Floats, depth: float) -> None:
        self._depth, nodes = depth, wavenumber(found.frequencies, depth)
        self._spline = CubicSpline(nodes, np.eye(len(nodes)))
        # A spline rings on into the steps beside the one in which its error shows.
        errors = maximum_filter1d(_spline_errors(found, inertia), 3)
        straight = np.clip((errors / _RINGING - 1) / 2, 0, 1)[:, None]
        slopes = np.diff(np.eye(len(nodes)), axis=0) / np.diff(nodes)[:, None]
        self._spline.c[:3] *= 1 - straight
        self._spline.c[2] += straight * slopes
        self._known: LruCache[Floats] = LruCache(_KEPT_BYTES, lambda weights: weights.nbytes + 2000)

    def __call__(self, frequencies: Floats) -> Floats:
        """(frequencies, nodes). They are kept, since every coefficient asks for the same ones."""
        return self._known.get(
            frequencies.tobytes(), lambda: self._spline(wavenumber(frequencies, self._depth))
        )
