"""A group afloat, ready for any weather: its linear system, its water and its modes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pondskater.basics import Complexes, Floats
from pondskater.environment.sea import Spreading
from pondskater.solve.equations import Variation
from pondskater.solve.excitation import Resonances
from pondskater.solve.modes import LEAST_DAMPING, Modes, modal_damping, natural_modes
from pondskater.solve.system import RIGID, LinearSystem
from pondskater.solve.trapped_resonances import MOST_FREEDOMS, trapped_poles
from pondskater.solve.water import Water

PLATE_DAMPING = 0.01
"""The share of critical damping in a plate's bending, where drag stands in for the rest."""
_RESOLVED_MODES = 40
"""With more modes than this they overlap, and the grid is crowded evenly where they lie."""
_BROAD, _EVEN_STEP = 0.05, 0.06
"""A damping ratio that the usual grid resolves, and the step in log ω of that even crowding."""
_QUICK, _MOST_IN_RANGE = 1.0, 60
"""A mode over this many rad/s moves too little for drag to damp it. The range that the headings
move it over gets up to so many points."""
_MOVED_MODES = 12
"""The lowest modes, which the mean pose may move."""


@dataclass(frozen=True, eq=False)
class Dynamics:
    """What does not depend on the height of the waves or the speed of the wind."""

    system: LinearSystem
    water: Water
    headings: Floats
    spreading: Spreading
    step: float
    """Scales the spacing of the grids on which spectra are integrated."""

    @cached_property
    def modes(self) -> Modes:
        """About the still position."""
        return natural_modes(self.system, self.water)

    @cached_property
    def damping(self) -> Floats:
        """Besides radiation and drag: (freedoms, freedoms)."""
        system, model = self.system, self.system.model
        ratios = np.full(model.size, LEAST_DAMPING)
        for members in model.assemblies:
            for index in members:
                body = model.floaters[
                    index if index < len(model.floaters) else model.leader(members)
                ]
                own = model.freedoms[index]
                ratios[own] = max(body.viscous_damping or 0.0, LEAST_DAMPING)
                if body.viscous_damping is None:
                    ratios[own.start + RIGID : own.stop] = PLATE_DAMPING
        if ratios.max() > LEAST_DAMPING:
            return system.damping + modal_damping(system, self.water, ratios)
        springs = np.concatenate([np.diag(own.stiffness) for own in system.bodies]).clip(0)
        return system.damping + np.diag(2 * LEAST_DAMPING * np.sqrt(springs * np.diag(system.mass)))

    def impedance(self, frequencies: Floats) -> Complexes:
        """K − ω²(M + A) − iωB about the still position, without drag: (frequencies, n, n)."""
        rate = frequencies[:, None, None]
        found = np.empty((len(rate), *self.damping.shape), complex)
        added, damping = self.water.added_mass(frequencies), self.water.damping(frequencies)
        added *= rate**2
        damping += self.damping
        np.subtract(self.system.coupling, added, out=np.real(found))
        np.multiply(-rate, damping, out=np.imag(found))
        for own, freedoms in zip(self.system.bodies, self.system.model.freedoms, strict=True):
            found[:, freedoms, freedoms] += own.dry_impedance(frequencies)
        return found

    @property
    def follows_trapped_water(self) -> bool:
        return self.system.model.size <= max(MOST_FREEDOMS, *(b.size for b in self.system.bodies))

    @cached_property
    def _trapped(self) -> Complexes:
        database = self.water.database
        if not (database.traps_water and self.follows_trapped_water):
            return np.zeros(0, complex)
        return trapped_poles(self.impedance, database.frequencies)

    def resonances(self, variations: list[Variation]) -> Resonances:
        """Its own, and where each heading's mean pose moves them to."""
        modes, peaks = self.modes, np.real(self._trapped)
        frequencies = modes.frequencies
        widths = frequencies * (modes.damping_ratios + LEAST_DAMPING)
        loose, wandering = self._moved(variations)
        if (frequencies < 15).sum() > _RESOLVED_MODES:
            # Buildings keep their own narrow peaks, which like ones share.
            towers = (modes.shapes[:, self.system.model.size :] ** 2).sum(axis=1) > 0.5
            loose = np.append(loose, frequencies[~towers & (modes.damping_ratios < _BROAD)])
            frequencies, widths = frequencies[towers], widths[towers]
        even = np.exp(_EVEN_STEP * np.unique(np.round(np.log(loose) / _EVEN_STEP)))
        return Resonances(
            np.concatenate([frequencies, even, peaks]),
            np.concatenate(
                [widths, _EVEN_STEP * even, np.imag(self._trapped) + LEAST_DAMPING * peaks]
            ),
            modes.highest_excited,
            wandering,
        )

    def _moved(self, variations: list[Variation]) -> tuple[Floats, Floats]:
        """The frequencies that the lowest modes have from some heading, and not when still.

        The quick ones are too narrow for an even crowding, and come as `Resonances.wandering`.
        """
        modes = self.modes
        shapes = np.concatenate([modes.free_shapes, modes.shapes[:_MOVED_MODES]])
        still = np.pad(modes.frequencies[:_MOVED_MODES], (len(modes.free_shapes), 0))
        stiffness = np.diag(still**2) + sum(
            shapes[:, each.freedoms] @ each.stiffness @ shapes[:, each.freedoms].T
            for each in variations
        )
        found = np.sqrt(np.maximum(np.linalg.eigvalsh(stiffness), 0))
        ratios = np.pad(modes.damping_ratios[:_MOVED_MODES], (len(modes.free_shapes), 0))
        is_moved = np.abs(found - still) > still * np.maximum(ratios, 0.01)
        low, high = np.minimum(found.min(axis=0), still), np.maximum(found.max(axis=0), still)
        widths = still * (ratios + LEAST_DAMPING)
        breadths = 0.65 * (high - low) + widths
        wanders = (still > _QUICK) & (high - low > widths) & (ratios < _BROAD)
        points = np.minimum(4 * breadths[wanders] / widths[wanders], _MOST_IN_RANGE)
        wandering = np.array([(low + high)[wanders] / 2, breadths[wanders], points])
        return found[is_moved & (found > 2e-3) & (ratios < 2 * _BROAD)], wandering
