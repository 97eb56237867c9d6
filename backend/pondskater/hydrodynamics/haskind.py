"""Wave forces from the radiated flows alone, by Haskind's relation.

    F = −ρg ∫ (ψ n − φ ∂ψ/∂n) dS

ψ is the incoming wave and φ a mode's potential. A scattered wave must be resolved along a wall, but
φ hardly changes along it. So panels that are narrow across the hull's edges serve for waves that
are shorter than the panels are long, as long as ψ is integrated exactly over them.
"""

from collections.abc import Callable

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats, directions
from pondskater.geometry.panelling import Panelling
from pondskater.geometry.panels import linear_form
from pondskater.hydrodynamics.flow import Flow
from pondskater.hydrodynamics.opposites import Opposites
from pondskater.hydrodynamics.plane_wave_kernels import over_rectangles
from pondskater.hydrodynamics.simd import LANES

_ROOT_3 = np.float32(np.sqrt(3))
_FELT_SEABED = 3.0
"""A seabed that is more than this many radians of the wave under the keel is left out."""


def potential_reader(_: Floats) -> Callable[[Flow], Complexes]:
    """Reads each mode's φ on the hull's panels, and then the gaps' motion: (rows, modes)."""

    def read(flow: Flow) -> Complexes:
        (hull, freedoms), headings = flow.mode_fluxes.shape, flow.incoming.shape[1]
        mixing = flow.to_heads[:freedoms, : flow.to_heads.shape[1] - headings] / flow.to_heads[0, 0]
        return np.vstack([-flow.unknowns[:hull, :freedoms] @ mixing, mixing[mixing.shape[1] :]])

    return read


class Haskind:
    """Each panel is taken as the rectangle that has its second moments."""

    def __init__(self, panelling: Panelling, fluxes: Floats, depth: float) -> None:
        hull, panels = slice(panelling.hull_count), panelling.panels
        points = linear_form(panels.points[hull]) * np.c_[[1, _ROOT_3, _ROOT_3]]
        vectors = 4 * linear_form(panels.vectors[hull])
        self._count, spare = len(points), ((0, -len(points) % LANES), (0, 0), (0, 0))
        self._points, self._vectors = (
            np.ascontiguousarray(np.pad(each, spare).transpose(1, 2, 0), np.float32)
            for each in (points, vectors)
        )
        fluxes = np.pad(4 * linear_form(fluxes), spare)
        self._fluxes = np.ascontiguousarray(fluxes.transpose(1, 0, 2), np.float32)
        self._depth = depth
        self._clearance = depth + panels.points[hull, :, 2].min()

    def forces(self, wavenumbers: Floats, headings: Floats, potentials: Complexes) -> Complexes:
        """Per unit density and amplitude: (frequencies, headings, modes).

        `potentials` are what `potential_reader` gives, for each frequency.
        """
        hull, count, modes = self._points.shape[2], self._count, potentials.shape[-1]
        opposites = Opposites(headings)
        headings = opposites.headings
        travel = directions(headings)[:, :2].astype(np.float32)
        direct, mirrored = (self._growths(wavenumbers, sign) for sign in (1, -1))
        means = np.empty((2, len(headings), 4, hull), np.float32)
        rows, fluxes = means.reshape(2 * len(headings), -1), self._fluxes.reshape(3 * hull, -1)
        pushes = np.empty((len(wavenumbers), len(rows), fluxes.shape[1]), np.float32)
        through = np.empty((len(wavenumbers), len(rows), modes), np.complex64)
        for index, k in enumerate(wavenumbers.astype(np.float32)):
            means[:] = 0
            over_rectangles(k, 1, travel, self._points, self._vectors, direct[index], means)
            if k * self._clearance < _FELT_SEABED:
                over_rectangles(k, -1, travel, self._points, self._vectors, mirrored[index], means)
            pushes[index] = rows[:, : 3 * hull] @ fluxes
            through[index].view(np.float32)[:] = rows[:, 3 * hull :][:, :count] @ potentials[
                index, :count
            ].view(np.float32)
        found = pushes[..., :modes] + pushes[..., modes:] @ potentials[:, count:] - through
        return -GRAVITY * opposites.combined(*np.split(found, 2, axis=1))

    def _growths(self, wavenumbers: Floats, sign: int) -> Floats:
        """Of the part of ψ that grows as e^(sign·kz): its size at each panel's highest point, and
        how far it falls along each side: (frequencies, 3, panels)."""
        k, heights = wavenumbers[:, None].astype(np.float32), self._points[:, 2]
        spans, below = np.abs(heights[1:]), np.float32(0 if sign > 0 else 2 * self._depth)
        top = np.minimum(sign * heights[0] + spans.sum(axis=0) - below, 0.1 * spans.sum(axis=0))
        found = np.exp(np.maximum(k[:, None] * np.vstack([top, -spans]), -30))
        found[:, 0] /= 1 + np.exp(-2 * k * np.float32(self._depth))
        return found
