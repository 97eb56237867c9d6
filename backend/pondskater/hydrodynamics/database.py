"""Added mass, damping, excitation, drift and the water's surface, at any frequency."""

from functools import cached_property, partial

import numpy as np
import shapely

from pondskater.basics import GRAVITY, Complexes, Floats, Ints, directions, rigid_displacements
from pondskater.environment.dispersion import wave_frequency, wavenumber
from pondskater.geometry.symmetry import mirror_images
from pondskater.hydrodynamics.carrying import find_carriers
from pondskater.hydrodynamics.drag import DragPatches, drag_patches
from pondskater.hydrodynamics.drift import FarField, kochin_angles, kochin_reader, summed_by_part
from pondskater.hydrodynamics.haskind import Haskind, potential_reader
from pondskater.hydrodynamics.interpolation import ROUGH, Weights, interpolation_errors
from pondskater.hydrodynamics.lattice import LatticeSolver
from pondskater.hydrodynamics.sampling import (
    highest_frequency,
    sample,
    sample_short_waves,
)
from pondskater.hydrodynamics.short_waves import Shelter, off_resonance
from pondskater.hydrodynamics.solver import Coefficients, PanelSolver, Problem, Solver
from pondskater.hydrodynamics.surface import Stations, Surface
from pondskater.hydrodynamics.wetted import Wetted
from pondskater.parallel import parallel_map
from pondskater.quality import Resolution

_ALL = slice(None)
_LAST_STRETCH = np.linspace(0.9, 1, 5)
"""Of the frequencies that were solved, as shares of the highest."""


def quickest_solver(wetted: Wetted, depth: float, cutoff: float) -> Solver:
    panelling, lattice, count = wetted.panelling, wetted.lattice, len(wetted.panelling.panels)
    images, has_rim = mirror_images(panelling.panels, panelling.angle), panelling.has_rim
    if (
        lattice is not None
        and not has_rim
        and lattice.pairs < count * len(images)
        and lattice.plane_waves(float(wavenumber(np.array(cutoff), depth))) < count / 8
    ):
        return LatticeSolver(panelling, lattice, depth)
    return PanelSolver(panelling.panels, panelling.hull_count, depth, images, has_rim)


class HydrodynamicDatabase:
    """Runs the panel method once, and interpolates. All results are per unit density.

    Up to `resolved` the panels follow the scattered waves. From there to `cutoff` they follow only
    the radiated ones, and the force is Haskind's. Above that, added mass is held, and damping and
    force go over to their short-wave limits.
    """

    def __init__(
        self,
        wetted: Wetted,
        depth: float,
        headings: Floats,
        lowest: float,
        resolution: Resolution,
        parts: Ints | None = None,
        felt: float = 0.0,
    ) -> None:
        """`parts` numbers the members that drift together. Without it, drift is not prepared.

        Below the frequency `felt` no sea has any weight.
        """
        self.depth, self.headings = depth, headings
        self.panelling = panelling = wetted.panelling
        self.hulls, self._walls, self._parts = wetted.hulls, wetted.walls, parts
        self.has_gaps, self.ledge_share = wetted.has_gaps, wetted.ledge_share
        self.resolved = self.cutoff = highest_frequency(panelling.size, depth)
        self.lowest = min(lowest, self.resolved / 6)
        self._shortest = float(wavenumber(np.array(self.resolved), depth))
        solver = quickest_solver(wetted, depth, self.resolved)
        self._short: Coefficients | None = None
        bands = [partial(self._solve_resolved, solver, wetted, resolution, felt)]
        if panelling.has_rim:
            bands.append(partial(self._solve_short, solver, wetted, resolution))
        # Side by side, each band's steps on one core fill the other's pauses.
        solved = (
            parallel_map(lambda band: band(), bands)
            if solver.is_small
            else [each() for each in bands]
        )
        self.frequencies = np.concatenate(
            [solved[0].frequencies, *(each.frequencies[1:] for each in solved[1:])]
        )
        self._note_resonances(solved, wetted.inertia)
        self._keep_radiation(solved, wetted.inertia)
        last = self.cutoff * _LAST_STRETCH[::2]
        forces = self._solved_forces(last, _ALL)
        self._last = off_resonance(forces)[None]
        self._remainder = off_resonance(forces - self._wall_forces(last, _ALL))[None]
        self._remainder /= self._lead_phase(last[-1:])

    def _solve_resolved(
        self, solver: Solver, wetted: Wetted, resolution: Resolution, felt: float
    ) -> Coefficients:
        parts, depth, headings = self._parts, self.depth, self.headings
        stations, angles = Stations(wetted), kochin_angles(self.panelling, self._shortest)
        readers = [stations.reader(depth)]
        if parts is not None:
            readers.append(kochin_reader(self.panelling, depth, parts[wetted.owners], angles))
        problem = Problem(headings, wetted.fluxes, wetted.gaps, readers)
        band = (self.lowest, self.resolved)
        found = sample(solver, band, problem, wetted.inertia, resolution, felt)
        self._weights, nodes = Weights(found, wetted.inertia, depth), found.frequencies
        self._keep_forces(found, wetted)
        readings = [np.array(each) for each in zip(*found.readings, strict=True)]
        self.surface = Surface(
            stations, self._walls, headings, depth, nodes, readings[0], self._node_weights
        )
        self._far_field = None
        if parts is not None:
            offsets = np.array([member.offset[:2] for member in wetted.members])
            centres = np.array([offsets[parts == each].mean(axis=0) for each in np.unique(parts)])
            self._far_field = FarField(nodes, angles, headings, depth, readings[1], centres)
        return found

    def _solve_short(self, solver: Solver, wetted: Wetted, resolution: Resolution) -> Coefficients:
        problem = Problem(self.headings[:1], wetted.fluxes, wetted.gaps, [potential_reader])
        highest = wave_frequency(2 * np.pi / self.panelling.shortest_wave, self.depth)
        band = (self.resolved, highest)
        self._short = found = sample_short_waves(solver, band, problem, wetted.inertia, resolution)
        self.cutoff = float(found.frequencies[-1])
        self._short_weights = Weights(found, wetted.inertia, self.depth)
        self._haskind = Haskind(self.panelling, wetted.fluxes, self.depth)
        self._potentials = np.array(found.readings, np.complex64)[:, 0].view(np.float32)
        return found

    def _note_resonances(self, solved: list[Coefficients], inertia: Floats) -> None:
        self.rough = np.inf
        """Above this frequency there are resonances that the frequencies solved do not follow."""
        self.traps_water = False
        """Whether added mass anywhere changes faster than ω⁴, as only trapped water makes it."""
        for found in solved:
            middles, errors = interpolation_errors(found, inertia)
            self.rough = float(middles[errors > ROUGH].min(initial=self.rough))
            own = np.diagonal(found.added_mass, axis1=1, axis2=2)
            swing = np.abs(np.diff(np.arcsinh(own / inertia), axis=0)).max(axis=1)
            self.traps_water |= bool((swing > 4 * np.diff(np.log(found.frequencies))).any())

    def _keep_radiation(self, solved: list[Coefficients], inertia: Floats) -> None:
        """The square root of the damping is what is interpolated, so it cannot turn negative."""
        self._added_mass = np.concatenate([each.added_mass for each in solved])
        scale = np.sqrt(inertia)
        damping = np.concatenate([each.damping for each in solved]) / np.outer(scale, scale)
        values, axes = np.linalg.eigh(damping)
        self.negative_damping = float(
            max(0.0, -values[: len(solved[0].damping)].min()) / values.max()
        )
        axes *= np.maximum(values, 0)[:, None] ** 0.25
        self._damping_root = axes @ axes.transpose(0, 2, 1) * scale

    def _keep_forces(self, found: Coefficients, wetted: Wetted) -> None:
        """Short waves act on the side that they meet first. Without that phase, force is smooth."""
        travel = directions(self.headings)[:, :2]
        reaches = [shapely.get_coordinates(plan) @ travel.T for plan in wetted.plans]
        leads = np.column_stack(
            [0.8 * reach.min(axis=0) + 0.2 * reach.max(axis=0) for reach in reaches]
        )
        self._is_cluster = len(reaches) > 1
        self._has_joints = self._is_cluster and not wetted.moves_as_one
        self._lead, self._mode_counts = leads, wetted.mode_counts
        phase, k = self._lead_phase(found.frequencies), wavenumber(found.frequencies, self.depth)
        rates = [each.rates(k, self.headings, self.depth) for each in find_carriers(wetted)]
        self._forces = found.forces / phase
        self._rates = (np.concatenate(rates, axis=3) / phase[:, :, None]).astype(np.complex64)
        self._lift = -GRAVITY * wetted.fluxes[..., : len(wetted.inertia)].sum((0, 1), float)

    @property
    def encloses_water(self) -> bool:
        """Whether the waterline has a hole, whose ring runs clockwise."""
        return any(not shapely.LinearRing(ring).is_ccw for ring in self.panelling.waterline)

    @property
    def is_crowded(self) -> bool:
        """Whether its hulls are so many that each has only a few panels."""
        return self._is_cluster and self.panelling.hull_count < 100 * len(self.hulls)

    @property
    def resonates_between_hulls(self) -> bool:
        return self._is_cluster and self.traps_water

    @property
    def weight(self) -> int:
        """Roughly the bytes that it holds."""
        arrays = [
            self._added_mass,
            self._damping_root,
            self._forces,
            self._rates,
            self.panelling.panels.triangles,
        ]
        arrays += [self._far_field.functions] if self._far_field else []
        return sum(each.nbytes for each in arrays) + self.surface.weight + 1_000_000

    def _node_weights(self, frequencies: Floats) -> Floats:
        """They are held beyond the ends: (frequencies, nodes)."""
        return self._weights(np.clip(frequencies, self.lowest, self.resolved))

    def _between_nodes(self, values: Floats, frequencies: Floats) -> Floats:
        """`values` are at the frequencies that were resolved, and then at the short waves."""
        weights = self._node_weights(frequencies)
        if self._short is not None:
            is_short = frequencies[:, None] > self.resolved
            beyond = self._short_weights(frequencies.clip(self.resolved, self.cutoff))
            weights = np.concatenate([weights * ~is_short, beyond * is_short], axis=1)
        return (weights @ values.reshape(len(values), -1)).reshape(-1, *values.shape[1:])

    @cached_property
    def _held(self) -> tuple[Floats, Floats]:
        """Added mass and damping above the cutoff. A resonance at the last one must not be held."""
        added, root = self._added_mass[-1], self._damping_root[-1]
        if self._short is not None:
            last = self._short_weights(np.maximum(self.cutoff * _LAST_STRETCH, self.resolved))
            added, root = (
                np.median(np.tensordot(last, values[-last.shape[1] :], 1), axis=0)
                for values in (self._added_mass, self._damping_root)
            )
        return added, root.T @ root

    def _solved_forces(
        self, frequencies: Floats, which: list[int] | slice, misfits: Floats | None = None
    ) -> Complexes:
        """Right from `lowest` to `cutoff`."""
        phase = self._lead_phase(np.maximum(frequencies, self.lowest), which)
        at_nodes = self._forces[:, which]
        if misfits is not None:
            by_mode = np.repeat(misfits, self._mode_counts, axis=0).T
            at_nodes = at_nodes + (self._rates[:, which] * by_mode).sum(axis=2)
        flat = np.ascontiguousarray(at_nodes, complex).reshape(len(at_nodes), -1).view(float)
        forces = (self._node_weights(frequencies) @ flat).view(complex).reshape(phase.shape) * phase
        short = (frequencies > self.resolved) & (frequencies <= self.cutoff)
        if self._short is not None and short.any():
            weights = self._short_weights(frequencies[short]).astype(np.float32)
            potentials = np.tensordot(weights, self._potentials, 1).view(np.complex64)
            k = wavenumber(frequencies[short], self.depth)
            forces[short] = self._haskind.forces(k, self.headings[which], potentials)
        return forces

    def added_mass(self, frequencies: Floats) -> Floats:
        found, solved = (
            np.empty((len(frequencies), *self._held[0].shape)),
            frequencies <= self.cutoff,
        )
        found[solved] = self._between_nodes(self._added_mass, frequencies[solved])
        found[~solved] = self._held[0]
        return found

    def damping(self, frequencies: Floats) -> Floats:
        held, short = np.clip(frequencies, self.lowest, self.cutoff), frequencies > self.cutoff
        fade = np.minimum(held / frequencies, frequencies / held)[:, None, None]
        found = (fade ** (8 if self._has_joints else 3)) * self._held[1]
        root = self._between_nodes(self._damping_root, frequencies[~short]) * fade[~short] ** 1.5
        found[~short] = root.transpose(0, 2, 1) @ root
        if self._has_joints and short.any():
            rates, which = frequencies[short], np.flatnonzero(short)[:, None, None, None]
            for modes, walls in self._walls.damping(rates, wavenumber(rates, self.depth)):
                found[which, modes[..., None], modes[:, None]] += (
                    1 - fade[short, None] ** 8
                ) * walls
        return found

    def excitation(
        self, frequencies: Floats, which: list[int] | slice = _ALL, misfits: Floats | None = None
    ) -> Complexes:
        """Per metre of amplitude, from some or all headings: (frequencies, headings, modes).

        `misfits` are each member's heave, roll and pitch from the pose that was solved.
        """
        held = np.clip(frequencies, self.lowest, self.cutoff)
        short, long = frequencies > self.cutoff, frequencies < self.lowest
        forces = np.empty((len(frequencies), *self._last[0, which].shape), complex)
        forces[~short] = self._solved_forces(frequencies[~short], which, misfits)
        if short.any():
            fade = (self.cutoff / frequencies[short, None, None]) ** 4
            limit = self._wall_forces(frequencies[short], which)
            if self._has_joints:
                # Force and damping must fade as one (Haskind), or a mode of the cluster could be
                # driven by waves that it does not radiate, and resonate falsely.
                forces[short] = fade * self._last[:, which] + np.sqrt(1 - fade**2) * limit
            else:
                phase = self._lead_phase(frequencies[short], which)
                forces[short] = limit + self._remainder[:, which] * fade * phase
        if long.any():
            # A very long wave only raises the water, tilts it, and accelerates it.
            ratio = (frequencies[long] / self.lowest)[:, None, None]
            slope = wavenumber(frequencies[long], self.depth) / wavenumber(held[long], self.depth)
            inertial = (np.real(forces[long]) - self._lift) * ratio**2
            forces[long] = self._lift + inertial + 1j * np.imag(forces[long]) * slope[:, None, None]
        return forces

    def drift(self, frequencies: Floats, motions: Complexes) -> Floats:
        """The mean force in x and y and the yaw moment about the origin, for a unit of amplitude
        squared: (frequencies, headings, parts, 3).

        `frequencies` rise, and `motions` are the RAOs (frequencies, headings, modes) at them.
        """
        far_field, walls = self._far_field, self._walls
        assert far_field is not None and self._parts is not None
        found = np.zeros((len(frequencies), len(self.headings), len(far_field.centres), 3))
        solved = np.flatnonzero((frequencies >= self.lowest) & (frequencies <= self.resolved))
        found[solved] = far_field.drift(frequencies[solved], motions[solved], self._lead_phase)
        if (short := frequencies > self.resolved).any():
            # What reflection leaves out at the last frequency that was solved fades from there.
            last = solved[-1:] if len(solved) else np.flatnonzero(short)[:1]
            both = np.append(frequencies[last], frequencies[short])
            k = wavenumber(both, self.depth)
            pushes = walls.drift(k, self.headings, self._shelter.passing(k))
            parts = self._parts[walls.owners]
            limit = summed_by_part(pushes, walls.middles, walls.normals, parts, found.shape[2])
            fade = (both[0] / both[1:, None, None, None]) ** 4 * bool(len(solved))
            found[short] = limit[1:] + (found[last] - limit[0]) * fade
        return found

    @cached_property
    def patches(self) -> list[DragPatches]:
        """Of each hull, in its own frame."""
        known: dict[tuple[int, bytes], DragPatches] = {}
        for panelling, exposed in self.hulls:
            if (key := (id(panelling), exposed.tobytes())) not in known:
                known[key] = drag_patches(panelling, rigid_displacements, exposed)
        return [known[id(panelling), exposed.tobytes()] for panelling, exposed in self.hulls]

    @cached_property
    def _shelter(self) -> Shelter:
        walls = self._walls
        return walls.shelter(
            walls.middles, walls.normals, self.headings, 2 * np.pi / self._shortest
        )

    def _wall_forces(self, frequencies: Floats, which: list[int] | slice) -> Complexes:
        k = wavenumber(frequencies, self.depth)
        return self._walls.forces(k, self.headings[which], self._shelter.passing(k, which))

    def _lead_phase(self, frequencies: Floats, which: list[int] | slice = _ALL) -> Complexes:
        by_member = np.exp(
            1j * wavenumber(frequencies, self.depth)[:, None, None] * self._lead[which]
        )
        return np.repeat(by_member, self._mode_counts, axis=2)
