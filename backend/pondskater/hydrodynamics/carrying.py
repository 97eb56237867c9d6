"""How the incoming wave's own force changes as a hull heaves, rolls or pitches a little.

That force is −∫ u·∇p dV + ∫ p u_z dA, over the displaced water and the waterplane. Moving the hull
outwards by w adds −∫ w u·∇p dS over the hull, and a term round a waterline that flares.
"""

from dataclasses import dataclass

import numpy as np

from pondskater.basics import GRAVITY, Complexes, Floats, directions, rigid_displacements
from pondskater.environment.dispersion import pressure_decay
from pondskater.hydrodynamics.opposites import Opposites
from pondskater.hydrodynamics.wetted import Wetted

_UPRIGHT = slice(2, 5)
_FLATTEST = 0.1
"""The least share of a waterline panel's normal that is taken to lie in plan."""


@dataclass(frozen=True)
class Carrier:
    """One member's panels, as far as its heave, roll and pitch move them outwards."""

    centres: Floats
    spreads: Floats
    """The variance of each panel's extent in plan: (panels, 2, 2)."""
    on_gradient: Floats
    """w·u·dS: (3 axes, panels, 3 × modes)."""
    on_pressure: Floats
    """The waterline's term: (panels, 3 × modes)."""

    def rates(self, wavenumbers: Floats, headings: Floats, depth: float) -> Complexes:
        """Per unit density and amplitude: (frequencies, headings, 3, modes)."""
        opposites, k = Opposites(headings), wavenumbers.astype(np.float32)[:, None, None]
        travel = directions(opposites.headings)[:, :2].astype(np.float32)
        cosh, sinh = pressure_decay(k, self.centres[:, 2], depth)
        squares = (travel[:, :, None] * travel[:, None]).reshape(-1, 4)
        means = np.exp(np.maximum(-(k**2) / 2 * (squares @ self.spreads.reshape(-1, 4).T), -25))
        phases = k * (travel @ self.centres[:, :2].T)
        waves = np.stack([np.cos(phases), np.sin(phases)]) * means

        def summed(decay: Floats, loads: Floats) -> Floats:
            rows = (waves * decay).reshape(-1, len(loads))
            return (rows @ loads).reshape(*waves.shape[:3], -1)

        level = summed(cosh, np.hstack([self.on_pressure, *self.on_gradient[:2]]))
        pressure, along_x, along_y = np.split(level, 3, axis=3)
        own = pressure - k * summed(sinh, self.on_gradient[2])
        along = k * (travel[:, :1] * along_x + travel[:, 1:] * along_y)
        found = opposites.combined(own[0] + along[1], own[1] - along[0])
        return GRAVITY * found.reshape(*found.shape[:2], 3, -1)


def find_carriers(wetted: Wetted) -> list[Carrier]:
    """By member."""
    panels, shore, hull = wetted.panelling.panels, wetted.shore, wetted.panelling.hull_count
    vectors = panels.vectors[:hull].sum(axis=1)
    in_plan = np.maximum(np.linalg.norm(vectors[:, :2], axis=1), _FLATTEST * panels.areas[:hull])
    rims = np.bincount(shore.panels, shore.lengths, hull) / in_plan
    carriers = []
    for index, member in enumerate(wetted.members):
        own = np.flatnonzero(wetted.owners[:hull] == index)
        points = panels.points[own] - member.offset
        centres = points.mean(axis=1)
        arms, moves = (points - centres[:, None])[..., :2], member.shapes(centres)
        outward, at_surface = (
            np.einsum("pd,pdm->pm", vectors[own], rigid_displacements(each)[..., _UPRIGHT])
            for each in (centres, centres * [1, 1, 0])
        )
        parts = [
            centres + member.offset,
            arms.transpose(0, 2, 1) @ arms / 4,
            np.einsum("pa,pdm->dpam", outward, moves).reshape(3, len(own), -1),
            np.einsum("p,pa,pm->pam", rims[own], at_surface, moves[:, 2]).reshape(len(own), -1),
        ]
        carriers.append(Carrier(*(each.astype(np.float32) for each in parts)))
    return carriers
